designer-new-name = monde.wld
designer-action = { $action ->
   *[inspect] Inspecter
    [pencil] Crayon
    [line] Ligne
    [outline] Rectangle
    [rectangle] Rectangle plein
    [flood] Remplir
    [eraser] Gomme
    [picker] Pipette
    [select] Sélectionner et déplacer
    [next-brush] Case suivante
    [previous-brush] Case précédente
    [mirror-east] Symétrie est-ouest
    [mirror-north] Symétrie nord-sud
    [flip-east] Retourner d’est en ouest
    [flip-north] Retourner du nord au sud
    [clockwise] Tourner à droite
    [anticlockwise] Tourner à gauche
    [select-all] Sélectionner toutes les cases
    [copy] Copier les cases
    [cut] Couper les cases
    [paste] Coller les cases
    [delete] Vider les cases
    [cancel] Désélectionner
    [undo] Annuler le dernier changement
    [redo] Rétablir le dernier changement
    [resize] Redimensionner le plateau…
    [route] Montrer le plus court chemin
    [path] Montrer le trajet de la stratégie
    [distances] Montrer les tours depuis le départ
    [playtest] Essayer
    [new-world] Nouveau monde d’après un modèle
}
designer-hint = { $tool ->
   *[inspect] Clique sur une case pour voir le code qui l’a posée. Choisis une case pour peindre.
    [pencil] Clique ou fais glisser pour peindre. Le clic droit copie une case, Espace déplace la vue.
    [line] Fais glisser la souris d’un bout à l’autre. Échap annule.
    [outline] Fais glisser la souris d’un coin à l’autre. Échap annule.
    [rectangle] Fais glisser la souris d’un coin à l’autre. Échap annule.
    [flood] Clique pour peindre toutes les cases identiques qui se touchent.
    [eraser] Clique ou fais glisser pour ne laisser que du sable.
    [picker] Clique sur une case pour peindre avec.
    [select] Encadre des cases avec la souris, puis fais-les glisser pour les déplacer.
}
designer-pasting-hint = Clique pour poser la copie. X et Y la retournent, Z la tourne, Échap annule.
designer-playing-hint = Tu es le robot. Entrée recommence, Échap revient à la peinture.
designer-line = Ligne { $line }
designer-unset = Aucune instruction ne pose cette case : c’est donc du sable.
designer-while-playing = Arrête l’essai pour peindre.
designer-nothing-copied = Copie d’abord des cases.
designer-nothing-selected = Sélectionne d’abord des cases.
designer-nothing-to-undo = Il n’y a rien à annuler.
designer-nothing-to-redo = Il n’y a rien à rétablir.
designer-close = Fermer
designer-no-world = Ouvre d’abord une stratégie ou un monde.
designer-no-board = Pas encore de plateau
designer-no-board-advice = Il apparaît dès que le code du monde s’exécute.
designer-broken = Le code contient une erreur. Voici le dernier plateau valide : corrige l’erreur pour peindre.
designer-faulted = Le code s’arrête avant d’avoir construit le plateau. { $fault }
designer-rename = Renommer
designer-rename-hint = Ajoute un numéro à ce nom dans tout le code, puis peint.
designer-set-aside = Désactiver le code
designer-set-aside-hint = Le plateau est gardé comme si tu l’avais peint. Ton code reste dans le fichier, mais ne s’exécute plus.
designer-cuts = Coups
designer-cuts-hint = Le nombre de coups qu’il faut pour couper les ronces que tu peins.
designer-calm = Calme
designer-calm-hint = Un zombie calme ne fait rien tant qu’on ne le frappe pas.
designer-can-it-be-won = Peut-on gagner ?
designer-surveying = Recherche d’un chemin…
designer-graals = Il y a { $count } graals. Chacun fait gagner.
designer-stranded = { $count ->
   *[other] { $count } objets sont hors d’atteinte.
    [one] 1 objet est hors d’atteinte.
}
designer-side = Taille
designer-side-hint = Le nombre de cases par côté ({ $keys }). Entrée l’applique.
designer-apply-side = Appliquer
designer-cancel-side = Annuler
designer-keep-board = Garder le plateau tel quel
designer-keep-board-hint = Sinon, le code qui lit la taille de la grille s’y adapte : les bords se déplacent, les labyrinthes grandissent.
designer-rule = { $rule ->
   *[startLife] Vie au départ
    [turnLimit] Limite de tours
    [radioTurns] Durée de la radio
}
designer-rule-hint = { $rule ->
   *[startLife] Les points de vie des deux robots, de 1 à 100.
    [turnLimit] Le nombre de tours que peut durer la partie.
    [radioTurns] Le nombre de tours que dure la réponse d’une radio. 0 : jusqu’à la prochaine utilisation.
}
designer-seed = Graine
designer-seed-hint = Chaque graine donne un plateau différent.
designer-next-seed = Graine suivante
designer-previous-seed = Graine précédente
designer-seeds = Comparer les graines
designer-seed-number = N° { $seed }
designer-next-sheet = Graines suivantes
designer-previous-sheet = Graines précédentes
designer-card-turns = { $turns ->
   *[other] { $turns } tours
    [one] 1 tour
}
designer-card-lost = perdu
designer-card-unknown = incertain
designer-card-fault = erreur
designer-templates = Commencer un nouveau monde
designer-turn = Tour { $turn } sur { $limit }
designer-restart = Recommencer
designer-leave = Revenir à la peinture
designer-fog = Brouillard
designer-fog-hint = Ne montre que les 9×9 cases que voit une stratégie.
designer-keys = { $action ->
   *[move] Flèches
    [shoot] Maj+flèches
    [wait] Espace
    [heal] F, S
    [ask] M, R
}
designer-keys-do = { $action ->
   *[move] avancer
    [shoot] tirer
    [wait] attendre
    [heal] fruits, soda
    [ask] carte, radio
}
