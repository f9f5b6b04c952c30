aps-name = APS1
aps-guide =
    Un programme est un bloc : des commandes entre `[ ]`, séparées par des `;`. La dernière est une instruction.
    Déclarations : `CONST n int 5`, `VAR x bool`, `FUN f int [n:int] e` et `PROC p [n:int] [ … ]`. Avec `FUN REC` et `PROC REC`, elles sont récursives.
    Instructions : `ECHO e`, `SET x e`, `CALL p e`, `IF e [ … ] [ … ]` et `WHILE e [ … ]`.
    Expressions : `42`, `true`, un nom, `(f 1 2)`, `(if b 1 0)` et la fonction `[n:int] e`.
    Primitives : `add`, `sub`, `mul`, `div`, `eq`, `lt`, `not`, `and`, `or`.
    Types : `int`, `bool`, `(int * int -> bool)`, et `(int -> void)` pour une procédure. Survole un nom pour voir son type.

## Reading
aps-program = Un programme est un seul bloc : il commence par `[` et finit au `]` qui lui répond.
aps-unclosed = Il manque un `{ $closer }` pour fermer ce `{ $opener }`.
aps-missing-semicolon = Il faut un `;` entre deux commandes.
aps-stray-semicolon = Un `;` sépare deux commandes : la dernière d’un bloc n’en a pas.
aps-last-command = Un bloc ne peut pas finir par une déclaration. Ajoute une instruction après, par exemple `ECHO`.
aps-missing-else = `IF` prend deux blocs, sans rien entre eux : un pour vrai, puis un pour faux.
aps-two-ifs = `IF` est une instruction qui choisit entre deux blocs, et `(if …)` une expression qui choisit entre deux valeurs. Ici, il faut l’autre.
aps-operator = APS n’a pas de `{ $found }`. Écris `({ $name } …)`, avec les opérandes après le nom.
aps-missing-parentheses = Une application s’écrit entre parenthèses, avec la fonction à l’intérieur : `({ $name } …)`.
aps-bare-arrow = Le type d’une fonction s’écrit entre parenthèses, comme `(int * int -> bool)`.
aps-no-arguments = Une fonction ou une procédure prend toujours au moins un argument.
aps-lone-parentheses = Des parenthèses appliquent toujours une fonction à un argument ou plus. Elles ne servent pas à grouper.
aps-keyword-as-name = `{ $name }` est un mot d’APS. Choisis un autre nom.
aps-later-level = `{ $found }` appartient à un niveau plus avancé d’APS. Ceci est APS1, sans paramètres `var`, sans tableaux et sans `RETURN`.
aps-a-block = un bloc entre `[ ]`
aps-a-command = une commande (`CONST`, `FUN`, `VAR`, `PROC`, `ECHO`, `SET`, `IF`, `WHILE` ou `CALL`)
aps-a-separator = `;` ou `]`
aps-a-type = un type (`int`, `bool` ou un type comme `(int -> int)`)
aps-an-expression = une expression
aps-a-name = un nom
aps-parameters = des paramètres comme `[x:int]`
aps-comma-or-bracket = `,` ou `]`
aps-star-or-arrow = `*` ou `->`

## Names and types
aps-unknown-name = `{ $name }` n’est pas déclaré ici.
aps-misspelt-name = `{ $name }` n’est pas déclaré ici. Voulais-tu dire `{ $meant }` ?
aps-needs-rec = `{ $name }` ne peut s’appeler que si sa déclaration porte `REC`.
aps-type-mismatch = Il faut le type `{ $expected }` pour { $user }, mais `{ $value }` est de type `{ $found }`.
aps-result-of = le résultat de `{ $name }`
aps-argument-of = l’argument { $rank } de `{ $name }`
aps-branches = Les deux branches d’un `if` doivent avoir le même type : la première est de type `{ $expected }`, mais `{ $value }` de type `{ $found }`.
aps-not-a-function = `{ $value }` est de type `{ $found }` : on ne peut pas l’appliquer.
aps-argument-count = `{ $value }` est de type `{ $found }`, et prend donc { $expected ->
    [one] un argument
   *[other] { $expected } arguments
}, pas { $count }.
aps-applies-procedure = `{ $value }` est une procédure. Elle ne donne pas de valeur, et s’appelle avec `CALL`.
aps-not-a-procedure = `CALL` attend une procédure, mais `{ $value }` est de type `{ $found }`.
aps-not-a-variable = `SET` ne change qu’un `VAR`, et `{ $name }` n’en est pas un.
aps-variable-type = Un `VAR` contient un `int` ou un `bool`, pas `{ $found }`.
aps-unset = `{ $name }` est lu avant tout `SET`, et compte donc pour `{ $value }`.

## Faults
aps-fault-division = Division par zéro : `{ $text }` vaut `{ $values }`.
aps-fault-overflow = Dépassement : `{ $text }` vaut `{ $values }`, qui ne tient pas sur 64 bits.

## What each rule does
aps-rule-prog = Le programme commence, avec ρ et σ vides.
aps-rule-block = On entre dans un bloc.
aps-rule-decs = La commande suivante est une déclaration : la suite du bloc la verra.
aps-rule-stats = La commande suivante est une instruction.
aps-rule-end = Le bloc finit. Ce qu’il a déclaré quitte ρ, et σ est restreinte à σ/ρ.
aps-rule-end-of-program = Il ne reste aucune commande : le programme finit.
aps-rule-const = ρ lie `{ $name }` à `{ $value }`.
aps-rule-var = σ reçoit une nouvelle adresse, `{ $address }`, et ρ y lie `{ $name }`.
aps-rule-closure = ρ lie `{ $name }` à une fermeture, qui garde le ρ actuel.
aps-rule-recursive = ρ lie `{ $name }` à une fermeture récursive, qui garde le ρ actuel et se connaît elle-même.
aps-rule-echo = `{ $value }` s’ajoute à la sortie.
aps-rule-set = ρ({ $name }) est `{ $address }`, où σ contient maintenant `{ $value }`.
aps-rule-first-block = La condition est vraie : on exécute le premier bloc.
aps-rule-second-block = La condition est fausse : on exécute le second bloc.
aps-rule-first-branch = La condition est vraie : la première branche donne la valeur.
aps-rule-second-branch = La condition est fausse : la seconde branche donne la valeur.
aps-rule-loop-again = La condition est vraie : on exécute le bloc, puis de nouveau la boucle.
aps-rule-loop-ends = La condition est fausse : la boucle finit.
aps-rule-num = Le nombre `{ $value }` est sa propre valeur.
aps-rule-bool = `{ $value }` est la valeur inN({ $number }).
aps-rule-abs = Une abstraction donne une fermeture, qui garde le ρ actuel.
aps-rule-variable = ρ({ $name }) est `{ $address }`, où σ contient `{ $value }`.
aps-rule-constant = ρ({ $name }) est `{ $value }`.
aps-rule-prim = `{ $values }` donne `{ $value }`.
aps-rule-prim-fails = `{ $values }` n’a pas de valeur.
aps-rule-shortcut = Le premier opérande de `{ $name }` vaut `{ $value }`, ce qui décide : le second est sauté.
aps-rule-apply = Le corps de `{ $name }` s’exécute dans le ρ de sa fermeture, avec `{ $arguments }`.

## Tables
aps-environment = Environnement ρ
aps-memory = Mémoire σ
aps-column-name = Nom
aps-column-type = Type
aps-column-value = Valeur
aps-column-address = Adresse
aps-column-variable = Variable
aps-derivation = Règles en cours, de l’intérieur vers l’extérieur
aps-column-rule = Règle
aps-column-code = Code
aps-column-known = Valeurs
