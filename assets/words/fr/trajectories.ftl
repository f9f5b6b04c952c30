traj-name = Trajectoires
traj-guide =
    Un programme commence par `from (X = 0, Y = 0, D = East)`. Ses instructions suivent, séparées par des `,`.
    `step` et `step 5` avancent. `turn left` et `turn right` font un quart de tour.
    `repeat 4 times … done` répète.
    `when X < 3 and not D = North do … done` pose une condition. Elle compare avec `=`, `<>`, `<`, `<=`, `>` ou `>=`, et relie avec `not`, `and`, `or`.
    `with hop = … do … done` nomme les premières instructions, pour s’en servir dans les secondes.

## Problems
traj-direction-order = Les directions n’ont pas d’ordre : `{ $sign }` ne peut pas les comparer. Utilise `=` ou `<>`.
traj-empty-block = Il faut au moins une instruction après `{ $after }`.
traj-keyword-as-name = `{ $name }` est un mot du langage. Choisis un autre nom.
traj-missing-comma = Il faut une `,` entre deux instructions.
traj-missing-end = Ce `{ $opener }` n’a pas de `{ $closer }` pour le terminer.
traj-missing-from = Un programme dit d’abord d’où part le marcheur : `from (X = 0, Y = 0, D = East)`.
traj-negative-count = Un nombre de fois ne peut pas être négatif. Pour reculer, tourne deux fois.
traj-recursive = `{ $name }` ne peut pas s’utiliser lui-même : le nom n’existe qu’après son `do`.
traj-stray-comma = Une `,` ne se met qu’entre deux instructions : la dernière n’en a pas.
traj-stray-end = Ce `{ $word }` est de trop : il n’a rien à terminer ici.
traj-unknown-name = `{ $name }` est inconnu ici. Un nom n’existe qu’entre le `do` et le `done` de son `with`.
traj-repeat-without-done = Ceci s’exécute, mais la grammaire termine un `repeat` par `done`, même après des parenthèses.
traj-a-number = un nombre entier
traj-a-count = un nombre de fois, comme dans `repeat 4 times`
traj-a-direction = une direction (`North`, `East`, `South` ou `West`)
traj-a-side = `left` ou `right`
traj-a-name = un nom
traj-a-condition = une condition sur `X`, `Y` ou `D`, comme `X = 3`
traj-a-comparison = `=`, `<>`, `<`, `<=`, `>` ou `>=`
traj-a-separator = `,` ou la fin du bloc
traj-an-instruction = une instruction (`step`, `turn`, `repeat`, `when`, `with` ou un nom)
traj-fault-steps = Ce trajet est trop long : il dépasse ici la limite de { $limit } tours de boucle et appels.
traj-fault-edge = Ce pas déborde : `X` et `Y` vont de -9223372036854775808 à 9223372036854775807.

## Steps
traj-rule-from = Le marcheur part de `{ $state }`, et Γ est vide.
traj-rule-move = `{ $before }` → `{ $after }`
traj-rule-repeat-0 = Il ne reste aucun tour : le `repeat` se termine.
traj-rule-repeat = { $count ->
    [one] Il reste un tour : le corps s’exécute une dernière fois.
   *[other] Il reste { $count } tours : le corps s’exécute, puis le `repeat` avec un tour de moins.
}
traj-rule-when-true = En `{ $state }`, la condition est vraie : le corps s’exécute.
traj-rule-when-false = En `{ $state }`, la condition est fausse : le corps est sauté.
traj-rule-with = Γ reçoit `{ $name }` : une fermeture de ses instructions et de Γ tel qu’il est maintenant.
traj-rule-call = `{ $name }` s’exécute, dans le Γ que garde sa fermeture.
traj-rule-arrive = Le trajet se termine en `{ $state }`.
traj-state = Marcheur
traj-x = X
traj-y = Y
traj-d = D
traj-environment = Environnement Γ
traj-column-name = Nom
traj-column-body = Instructions
traj-column-held = Son Γ
traj-pending = En cours
traj-column-instruction = Instruction
traj-column-pass = Tour
