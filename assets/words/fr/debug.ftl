debug-clause = { $number ->
    [0] la clause par défaut
   *[other] la clause { $number }
}
debug-fired = { $number ->
    [0] La clause par défaut
   *[other] La clause { $number }
} a été choisie : `{ $action }`.
debug-faulted = Erreur à la ligne { $line }. { $fault }
debug-no-next = Le robot n’a rien fait, car { $clause } a atteint son `done`, ligne { $line }, sans passer par un `next`.

## Why, and why not
debug-why-default = Aucune garde au-dessus n’était vraie.
debug-why-only-clause = C’est la seule clause : elle est choisie à chaque tour.
debug-why-fired = C’est la première garde vraie : { $reasons }.
debug-why-next-in-guard = Une fonction appelée par sa garde a rencontré un `next`, qui termine aussitôt le tour.
debug-why-false = Fausse : { $reasons }.
debug-why-faulted = Sa garde a provoqué une erreur : elle n’a pas de valeur.
debug-why-after-fault = Pas atteinte : la garde de { $winner } a provoqué une erreur.
debug-why-default-unused = Pas atteinte : { $winner } a été choisie.
debug-why-shadowed = Elle aurait été vraie, mais { $winner } passe avant et l’a emporté.
debug-why-false-anyway = Pas atteinte, car { $winner } l’a emporté. Elle aurait été fausse : { $reasons }.
debug-why-unanswered = Pas atteinte, car { $winner } l’a emporté. Sa garde aurait terminé le tour, par une erreur ou un `next`.
debug-too-long = Ce programme est trop long pour être suivi pas à pas : la limite est de { $limit } valeurs et opérateurs.
debug-unknown = sa valeur n’est pas connue
debug-was = `{ $text }` valait `{ $value }`
debug-square-was = `{ $text }` ({ $place }) valait `{ $value }`
debug-but = `{ $text }`, mais { $facts }
debug-since = `{ $text }`, car { $facts }
debug-negated-because = { $said } ({ $reasons }), et `not` inverse cela
debug-was-when = { $said }, alors que { $facts }
debug-negated = { $said }, et `not` inverse cela
debug-and = { $first } et { $second }
debug-or = { $first } ou { $second }
debug-comma = { $first }, { $second }
debug-semicolon = { $first } ; { $second }
debug-and-more = entre autres
debug-own-square = la case du robot
debug-offset = { $count ->
    [one] une case
   *[other] { $count } cases
} { $direction ->
   *[north] au nord
    [east] à l’est
    [south] au sud
    [west] à l’ouest
}

## Classic slips
debug-hint-not = `not` prend tout ce qui est à sa droite : ceci est `not ({ $operand })`. Avec des parenthèses autour de `not { $first }`, cela aurait valu `{ $value }`.
debug-hint-counter = `{ $name }` n’est jamais remis à zéro : il ne fait qu’augmenter, et vaut maintenant { $value }. Une variable globale garde sa valeur d’un tour à l’autre.
debug-hint-axes = Les axes semblent inversés. La garde regarde `{ $looked }` ({ $place }), mais la case { $direction ->
   *[north] au nord
    [east] à l’est
    [south] au sud
    [west] à l’ouest
} est `{ $meant }` : x d’abord, puis y.

## What an action did
debug-effect-rock = Le robot a foncé dans un rocher : il n’a pas bougé.
debug-effect-edge = Le robot s’est cogné au bord du plateau : il n’a pas bougé.
debug-effect-water = Le robot n’a pas de kit de plongée : il n’a pas pu entrer dans l’eau.
debug-effect-lacked = Le robot n’a pas de { $item ->
    [ammo] munitions
    [map] carte
   *[other] { $item }
} : rien ne s’est passé.
debug-effect-missed = Le tir n’a touché personne : il porte à 4 cases et s’arrête aux rochers et aux ronces.
debug-effect-cut = { $left ->
    [0] Le robot a fini de couper les ronces.
    [one] Le robot a coupé les ronces. Encore un coup et la voie est libre.
   *[other] Le robot a coupé les ronces. Encore { $left } coups et la voie est libre.
}
debug-effect-took = Le robot a ramassé : { $item }.
debug-effect-map = Le robot a lu la carte : `graal is` dit maintenant de quel côté est le graal.
debug-effect-radio = Le robot a écouté la radio : `ennemi is` dit maintenant de quel côté est le rival.
debug-effect-healed = { $life ->
    [0] La vie du robot était déjà au maximum : c’est du gaspillage.
   *[other] Le robot a regagné { $life } { $life ->
        [one] point
       *[other] points
    } de vie.
}
debug-effect-hit = Le robot a enlevé { $damage } points de vie au { $victim }.
debug-effect-felled = Le robot a enlevé { $damage } points de vie au { $victim }, qui est tombé.
debug-effect-hurt = Un { $by } lui a enlevé { $damage } points de vie.
debug-effect-burned = Le feu lui a enlevé 1 point de vie.
debug-effect-graal = Le robot a atteint le graal !

## The whole game
debug-finding-fault = Erreur au tour { $turn }, ligne { $line }. { $fault }
debug-finding-stuck = Le robot est bloqué en { $place } à partir du tour { $turn }.
debug-finding-circle = Le robot tourne en rond à partir du tour { $turn } : il revient en { $place } tous les { $period } tours.
debug-finding-no-next = { $count ->
    [one] Le tour { $turn } s’est terminé sans `next`, dans { $clause } : le robot n’a rien fait.
   *[other] { $count } tours se sont terminés sans `next` : le robot n’a rien fait. Le premier est le tour { $turn }, dans { $clause }.
}
debug-finding-shadowed = La clause { $number } n’a jamais été choisie. Elle était vraie pendant { $count ->
    [one] un tour
   *[other] { $count } tours
}, mais { $winner } passe avant et l’a toujours emporté. Pour lui donner la priorité, remonte-la.
debug-finding-never-true = La clause { $number } n’a jamais été choisie : sa garde n’a jamais été vraie.
debug-never-ran = { $count ->
    [one] La ligne { $lines } n’a jamais été exécutée.
   *[other] Lignes jamais exécutées : { $lines }.
}
debug-endless = La boucle `{ $head }`, ligne { $line }, ne s’est pas terminée : elle a été arrêtée après { $passes } passages.

## Stepping
debug-context-global = Valeurs perçues et variables globales
debug-context-clause = Variables locales de { $clause }
debug-context-call = { $call }
debug-condition-not-boolean = `{ $text }` n’est ni vrai ni faux.
debug-watch-division = Division par zéro.
debug-watch-no-result = La fonction n’a pas donné de résultat.
debug-rule-value = `{ $text }` vaut `{ $value }`.
debug-rule-no-value = `{ $text }` n’a pas de valeur.
debug-rule-guard = Les gardes sont essayées dans l’ordre : la première vraie est choisie.
debug-rule-default = Aucune garde n’était vraie : la clause par défaut est choisie.
debug-rule-skip = `skip` ne change rien.
debug-rule-if = `if` teste sa condition, puis exécute une branche.
debug-rule-while = `while` exécute son corps tant que sa condition est vraie.
debug-rule-set = `set` trouve l’adresse, calcule la valeur et la range dans σ.
debug-rule-compute = `compute` calcule une valeur sans la garder.
debug-rule-next = `next` termine le tour : l’action et les variables globales vont dans la sortie.
debug-rule-return = `return` range le résultat de la fonction.
debug-rule-leave = La fonction se termine : son contexte quitte ε et ses cases sont libérées.
debug-rule-end = Aucun `next` n’a été rencontré : l’action est `do nothing`.
