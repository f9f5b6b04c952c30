## Why, and the whole game
why-no-game = Pas de partie à expliquer
why-headline = **Tour { $turn }.** { $what }
why-verdict = { $clause } : { $verdict ->
    [fired] choisie
    [false] fausse
    [fault] erreur
   *[not-reached] pas atteinte
}
why-go-to-turn = Aller au tour { $turn }
why-go-to-fault = Aller à l’erreur
why-your-robot = Ton robot
why-the-rival = Le rival
why-rival-idle = La stratégie du rival ne s’exécute pas à ce tour : la partie est décidée, ou le rival est tombé, a eu une erreur ou n’est pas sur ce plateau.
why-ending = { $outcome ->
    [graal] Bravo ! Reviens à n’importe quel tour pour voir pourquoi sa clause a été choisie.
   *[other] Reviens quelques tours en arrière pour voir ce qui a mené là.
}
why-fired-before = Le dernier tour où elle a été choisie
why-fires-next = Le prochain tour où elle est choisie
why-fired-on = Déjà choisie au tour { $turn }
why-fires-on = Sera choisie au tour { $turn }
why-whole-game = { $outcome }.
why-firings = Nombre de tours par clause
why-fired-times = { $clause } a été choisie { $count } fois
why-all-ran = Chaque ligne a été exécutée au moins une fois.

## What if
what-if-intro = Change une valeur au tour { $turn }. La vraie partie ne change pas.
what-if-no-turn = Pas de tour à essayer
what-if-no-turn-advice = Reviens à un tour où la stratégie s’exécute.
what-if-add = Une autre valeur
what-if-reset = Rétablir
what-if-unchanged = Rien n’a été changé.
what-if-fault = Il y aurait une erreur. { $fault }
what-if-same = { $number ->
    [0] La clause par défaut
   *[other] La clause { $number }
} serait encore choisie : `{ $action }`.
what-if-other = { $number ->
    [0] La clause par défaut
   *[other] La clause { $number }
} serait choisie : `{ $action }`.

## Memory
memory-nothing-runs = Rien ne s’exécute
memory-forward = en avant
memory-backward = en arrière
memory-addresses-hint = Afficher les contextes et les adresses, comme la spécification, ou seulement les noms et les valeurs.
memory-section = La section de la spécification de PILS dont la règle s’applique
memory-turn-starts = Le tour { $turn } commence : l’entrée remplit les valeurs perçues et les variables globales.
memory-ended = L’exécution est finie. Avance pas à pas pour la reprendre.
memory-way-back = Reculer avant l’erreur
memory-epsilon = ε environnement
memory-sigma = σ mémoire
memory-input = Entrée
memory-output = Sortie
memory-no-output = Vide jusqu’à la fin du tour.
memory-free = libre
memory-context = Contexte { $number }
memory-sensed-values = Valeurs perçues
memory-shadowed = { $name }, masqué
memory-older-calls = { $count ->
    [0] Revenir aux appels récents
    [one] Voir 1 appel plus ancien
   *[other] Voir les appels plus anciens ({ $count })
}
memory-grid = Cases de { $name }
memory-sensed = Le jeu met cette valeur à jour à chaque tour.
memory-who-set = D’où vient cette valeur ? Clique pour voir l’instruction.
memory-never-set = Rien n’a encore modifié `{ $name }` : c’est sa valeur de départ.
memory-watches = Suivi
memory-add-watch = life + 1, puis Entrée
memory-remove-watch = Ne plus suivre { $text }
