reference-pane = Référence
reference-search = Chercher un mot
reference-back = Retour
reference-at-contents = Tu es à la table des matières.
reference-none = Aucune page ne contient ces mots
reference-none-advice = Essaie un seul mot, comme `when` ou « boucle ».
reference-chapter = { $chapter ->
   *[start] Premiers pas
    [actions] Ce que fait le robot
    [senses] Ce que sait le robot
    [values] Valeurs et variables
    [instructions] Choix, boucles, fonctions
    [worlds] Les mondes
}
reference-messages = Erreurs et avertissements
reference-messages-of = Erreurs : { $language }
reference-play = Jouer cet exemple
reference-build = Ouvrir ce monde
reference-try-hint = Il s’ouvre dans son propre onglet, où tu peux le modifier.
reference-open = { $side ->
   *[wrong] Ouvrir le programme incorrect
    [right] Ouvrir le programme corrigé
}
reference-words = Les mots de cette page
reference-next = Page suivante
