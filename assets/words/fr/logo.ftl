logo-name = Logo
logo-guide =
    Un programme est une liste de commandes : `[ MOVE 50; TURN 90 ]`. La tortue part de (0, 0), tournée vers le haut.
    `MOVE 50` avance, et `MOVE -50` recule.
    `TURN 90` tourne à gauche, en degrés, et `TURN -90` à droite.
    `PENUP` lève le crayon, et `PENDOWN` le baisse.

## Problems
logo-brackets = Un programme s’écrit entre `[` et `]`.
logo-missing-semicolon = Il faut un `;` entre deux commandes.
logo-stray-semicolon = Un `;` ne se met qu’entre deux commandes : la dernière n’en a pas.
logo-unknown-command = `{ $found }` n’est pas une commande. Ce Logo connaît `MOVE`, `TURN`, `PENUP` et `PENDOWN`.
logo-whole-number = Les longueurs et les angles sont des nombres entiers.
logo-bare-list = Ceci s’exécute, mais la grammaire de Logo met les commandes entre `[` et `]`, séparées par des `;`.
logo-fix-brackets = Ajouter les crochets
logo-fix-punctuation = Ajouter les crochets et les points-virgules
logo-a-command = une commande (`MOVE`, `TURN`, `PENUP` ou `PENDOWN`)
logo-a-separator = `;` ou `]`
logo-a-length = une longueur, comme dans `MOVE 50`
logo-an-angle = un angle en degrés, comme dans `TURN 90`

## Steps
logo-rule-start = La tortue part de `(0, 0)`, tournée vers le haut, crayon baissé.
logo-rule-draw = La tortue trace un trait de { $length }, jusqu’à `{ $position }`.
logo-rule-move = La tortue avance de { $length } sans tracer, jusqu’à `{ $position }`.
logo-rule-left = La tortue tourne de { $degrees }° à gauche : son cap devient { $heading }°.
logo-rule-right = La tortue tourne de { $degrees }° à droite : son cap devient { $heading }°.
logo-rule-pen-up = Le crayon se lève : les déplacements ne laissent plus de trace.
logo-rule-pen-down = Le crayon se baisse : les déplacements laissent une trace.
logo-states = États, du dernier au premier
logo-after = Après
logo-heading = α
logo-x = x
logo-y = y
