editor-undo = Annuler
editor-redo = Rétablir
editor-cut = Couper
editor-copy = Copier
editor-paste = Coller
editor-select-all = Tout sélectionner
editor-find = Rechercher…
editor-find-and-replace = Remplacer…
editor-find-next = Résultat suivant
editor-find-previous = Résultat précédent
editor-go-to-line = Aller à la ligne…
editor-next-problem = Aller au problème suivant
editor-quick-fix = Corriger le problème de cette ligne
editor-toggle-comment = Commenter ou décommenter
editor-indent = Augmenter le retrait
editor-outdent = Diminuer le retrait
editor-move-up = Monter les lignes
editor-move-down = Descendre les lignes
editor-duplicate-lines = Dupliquer les lignes
editor-delete-lines = Supprimer les lignes
editor-toggle-wrap = Couper ou non les longues lignes
editor-toggle-breakpoint = Ajouter ou retirer un point d’arrêt
editor-edit-breakpoint = Point d’arrêt avec condition…
editor-clear-breakpoints = Retirer tous les points d’arrêt
editor-run-here = Exécuter jusqu’à cette ligne
editor-nothing-to-undo = Il n’y a rien à annuler.
editor-nothing-to-redo = Il n’y a rien à rétablir.
editor-no-breakpoints = Ce fichier n’a pas de point d’arrêt.

editor-code = Éditeur de code
editor-scroll-down = Défiler verticalement
editor-scroll-across = Défiler horizontalement
editor-too-large = Cette modification n’a pas été faite : un programme ne peut pas dépasser { $limit } Mio.

editor-breakpoint-on-line = Point d’arrêt à la ligne { $line }
editor-breakpoint-add-hint = Clique pour que la partie s’arrête à cette ligne.
editor-breakpoint-hint = La partie s’arrête ici. Clique pour retirer ce point d’arrêt, ou fais un clic droit pour lui donner une condition.
editor-breakpoint-condition-hint = La partie s’arrête ici quand `{ $condition }`. Fais un clic droit pour changer cela.
editor-condition-title = S’arrêter à la ligne { $line } seulement quand :
editor-condition-field = Une condition, comme life < 20
editor-condition-set = Valider

editor-clause =
    { $number ->
        [0] Clause par défaut
       *[other] Clause { $number }
    }
editor-clause-true = { $clause } : sa garde est vraie
editor-clause-false = { $clause } : sa garde est fausse
editor-clause-ran = { $clause } : elle s’exécute à ce tour
editor-clause-not-reached = { $clause } : pas atteinte à ce tour

editor-close-bar = Fermer cette barre
editor-find-field = Texte à trouver
editor-replace-field = Remplacer par
editor-replace = Remplacer
editor-replace-all = Tout remplacer
editor-show-replace = Remplacer aussi
editor-match-case = Respecter les majuscules
editor-whole-word = Mots entiers seulement
editor-match-of = { $index } sur { $count }
editor-matches =
    { $count ->
        [0] Introuvable
        [one] 1 trouvé
       *[other] { $count } trouvés
    }
editor-line-field = Aller à la ligne
editor-line-range = de 1 à { $count }

editor-close-tab = Fermer { $name }
editor-new-tab = Nouvel onglet
editor-new-strategy = Nouvelle stratégie
editor-new-world = Nouveau monde
editor-open-file = Ouvrir un fichier…
editor-tab-example = Un exemple. Modifie-le à ta guise : l’enregistrer en fait ta propre copie.
editor-tab-untitled = Pas encore enregistré dans un fichier.

editor-menu-go = Aller
editor-menu-lines = Lignes
editor-menu-folding = Repli
editor-previous-problem = Aller au problème précédent
editor-go-to-symbol = Aller à une clause ou à un nom…
editor-explain = Expliquer ce mot
editor-select-lines = Sélectionner les lignes
editor-open-line = Commencer une ligne en dessous
editor-fold = Replier ce bloc
editor-unfold = Déplier ce bloc
editor-fold-all = Tout replier
editor-unfold-all = Tout déplier
editor-only-pils = Cela ne fonctionne que dans les stratégies et les mondes PILS.
editor-no-comments = Ce langage n’a pas de commentaires.
editor-no-problems = Ce texte n’a aucun problème.
editor-no-fix = Il n’y a pas de correction toute faite pour cette ligne.
editor-learn-more = Expliquer
editor-problem-on-line = Problème à la ligne { $line }
editor-fixes = Corrections
editor-nothing-to-explain = Place le curseur sur un mot pour savoir ce qu’il veut dire.

editor-fold-line = Replier le bloc de la ligne { $line }
editor-unfold-line = Déplier le bloc de la ligne { $line }
editor-hidden-lines = { $count ->
    [one] 1 ligne masquée
   *[other] { $count } lignes masquées
}{ $holds ->
    [problem] , avec un problème
    [breakpoint] , avec un point d’arrêt
   *[code] {""}
}
editor-outline = Plan
editor-no-outline = Pas de plan
editor-outline-advice = Ouvre une stratégie ou un monde PILS pour lister ses noms et ses clauses.
editor-too-large-for-tree = Ce texte est trop grand ou trop embrouillé pour avoir un plan et se replier.
editor-symbol-field = Chercher une clause ou un nom
editor-no-places = Rien ne correspond.
editor-place = { $role ->
    [declares] déclaration, ligne { $line }
    [sets] écriture, ligne { $line }
    [reads] lecture, ligne { $line }
   *[none] ligne { $line }
}

editor-complete = Afficher les suggestions
editor-show-signature = Montrer ce qu’attendent ces parenthèses
editor-go-to-definition = Aller à la déclaration
editor-find-uses = Chercher où ce nom est utilisé
editor-go-to-partner = Aller au done ou à la parenthèse qui correspond
editor-rename = Renommer…
editor-format = Mettre le texte en forme
editor-move-clause-up = Monter la clause
editor-move-clause-down = Descendre la clause
editor-completions = Suggestions
editor-take-with-tab = Appuie sur Tab pour l’insérer.
editor-take-with-enter = Appuie sur Tab ou Entrée pour l’insérer.
editor-no-completions = Il n’y a rien à proposer ici.
editor-no-signature = Place le curseur entre les parenthèses d’un appel ou les crochets d’un tableau.
editor-no-definition = Place le curseur sur un nom que ce programme déclare.
editor-no-name = Place le curseur sur le nom d’une variable ou d’une fonction.
editor-no-partner = Le curseur n’est ni dans un bloc ni entre des parenthèses.
editor-no-world = Aucun monde nommé `{ $name }` ne peut être ouvert.
editor-tidy = Ce texte est déjà bien mis en forme.
editor-too-large-to-assist = Cela ne fonctionne que sur les textes de { $limit } Mio au plus.
editor-uses = Utilisations du nom
editor-uses-field = { $count ->
    [one] Trouvé à un seul endroit
   *[other] Trouvé à { $count } endroits : tape un mot pour filtrer
}
editor-rename-title = { $count ->
    [one] Renommer `{ $name }` en :
   *[other] Renommer `{ $name }`, à { $count } endroits, en :
}
editor-rename-field = Nouveau nom
editor-rename-do = Renommer
editor-go-back = Revenir en arrière
editor-no-way-back = Il n’y a pas de position précédente.
editor-outline-field = Filtrer
