## Fixes
fix-write = Écrire `{ $text }`
fix-add = Ajouter `{ $text }`
fix-remove = Le supprimer
fix-parentheses = Ajouter les parenthèses

## Characters and words
unexpected-character = `{ $found }` ne veut rien dire en PILS.
typographic-character = `{ $found }` est un signe typographique, souvent collé depuis un document. Tape `{ $meant }` à la place.
unclosed-comment = Ce commentaire n’est jamais fermé : il lui faut un `*/`.
stray-comment-end = Ce `*/` ne ferme aucun commentaire. On ne peut pas mettre un commentaire dans un autre.
foreign-comment = Un commentaire commence par `//`, pas par `#`.
name-characters = `{ $name }` ne peut pas être un nom : un nom n’a que des lettres et des chiffres, sans accent ni `_`.
name-starts-with-digit = `{ $name }` n’est ni un nombre ni un nom : un nom commence par une lettre.
no-text = PILS n’a pas de texte entre guillemets.
no-decimals = PILS n’a que des nombres entiers.
number-too-large = Ce nombre ne tient pas : les entiers vont de -2147483648 à 2147483647.
keyword-case = Les mots-clés s’écrivent en minuscules : `{ $meant }`, pas `{ $found }`.
keyword-language = Les mots de PILS sont anglais : écris `{ $meant }` pour `{ $found }`.
keyword-spelling = En PILS, cela s’écrit `{ $meant }`, pas `{ $found }`.
keyword-as-name = `{ $name }` est un mot de PILS. Choisis un autre nom.

## Operators
less-or-equal = Il n’y a pas de `{ $found }` en PILS. Dis-le avec `not` et `>`.
greater-or-equal = Il n’y a pas de `{ $found }` en PILS. Dis-le avec `not` et `<`.
not-equal = Il n’y a pas de `{ $found }` en PILS. Dis-le avec `not` et `=`.
double-equals = PILS compare avec un seul `=`, pas avec `{ $found }`.
colon-equals = Il n’y a pas de `:=` en PILS. On change une variable avec `set … to`.
logical-symbol = Écris `{ $meant }` à la place de `{ $found }`.
negated-name = Un signe moins ne peut commencer qu’un nombre. Écris `{ $meant }`.
split-index = Les deux indices vont dans une seule paire de crochets : `[x, y]`.

## Structure
expected = J’attendais { $expected }, mais j’ai trouvé { $found }.
syntax-code = `{ $text }`
syntax-end-of-file = la fin du fichier
syntax-an-operator = un opérateur
syntax-a-declaration = une déclaration comme `pas as integer;`
syntax-an-instruction = une instruction (`next`, `set`, `if`, `while`, `compute` ou `skip`)
syntax-a-clause = une clause (`when … do` ou `by default do`)
syntax-one-name = `as` (chaque variable a sa propre déclaration)
syntax-a-name = un nom
syntax-a-type = un type (`integer`, `boolean` ou `square`)
syntax-a-size = la taille du tableau, en chiffres
syntax-a-result = ce que la fonction donne (`: integer`, `: boolean`, `: square` ou `: void`)
syntax-comma-or = `,` ou `{ $closer }`
syntax-an-item = `map`, `radio`, `fruits` ou `soda`
syntax-an-action = une action (`move`, `shoot`, `use` ou `do nothing`)
syntax-a-direction = une direction (`north`, `east`, `south` ou `west`)
syntax-a-value = une valeur
missing-word = Il faut `{ $word }` après `{ $after }`.
missing-value = Il faut une valeur après `{ $after }`.
missing-semicolon = Il faut un `;` à la fin de cette déclaration.
stray-semicolon = Seule la déclaration d’une variable se termine par `;`.
missing-done = Ce `{ $opener }` n’a pas de `done` pour le terminer.
stray-done = Ce `done` n’a rien à terminer.
stray-else = Ce `else` n’a pas de `if`. Il se place avant le `done` de son `if`.
nested-when = Un `when` ne peut pas se trouver dans un bloc. Là, utilise `if … then`.
missing-next = Une action commence par `next`.
missing-when = Une clause commence par `when`.
missing-set = On change une variable avec `set … to`.
missing-compute = Un appel tout seul commence par `compute`.
set-needs-to = `set` s’emploie avec `to`. Le signe `=` ne sert qu’à comparer.
sets-input = C’est le jeu qui règle `{ $name }` ; un programme peut seulement le lire.
empty-block = Un bloc a besoin d’au moins une instruction. Pour ne rien faire, écris `skip`.
only-return = Une fonction a besoin d’au moins une instruction avant son `return`. Un `skip` suffit.
missing-header = Un programme commence par `declare and retain`.
missing-rules = Les clauses d’une stratégie viennent après `when your turn`.
missing-default = Un programme se termine par `by default do … done`.
after-default = `by default` est la dernière clause : rien ne peut venir après.
outside-clause = Cette instruction est hors de toute clause. Place-la entre un `do` et son `done`.
misplaced-declaration = Les déclarations vont en haut, après `declare and retain`, ou avant un `do`, après `declare local`.
misplaced-return = `return` ne peut être que la dernière ligne d’une fonction. Ailleurs, donne le résultat avec `set` et le nom de la fonction.
import-name = `import` prend un nom de fichier fait de lettres et de chiffres, comme `island.wld`.
import-in-world = Seule une stratégie peut importer un monde. Manque-t-il `when your turn` ?
too-many-dimensions = Un tableau a une ou deux dimensions.
too-deep = Les blocs, parenthèses et appels sont trop imbriqués ici : la limite est de { $limit }.
too-many-problems = Il y a plus de { $limit } erreurs ; les autres ne sont pas affichées. Est-ce bien un fichier PILS ?

## Names and types
check-kind = { $kind ->
   *[integer] un nombre
    [boolean] vrai ou faux
    [square] une case
}
unknown-name = `{ $name }` n’est pas déclaré.
misspelt-name = `{ $name }` n’est pas déclaré. Voulais-tu dire `{ $meant }` ?
local-in-guard = Une garde ne voit pas les variables locales de sa clause : `{ $name }` n’existe qu’une fois la clause choisie.
unknown-function = Aucune fonction ne s’appelle `{ $name }`.
not-a-function = `{ $name }` est une variable : on ne peut pas l’appeler.
function-as-variable = `{ $name }` est une fonction, pas une variable. Appelle-la avec des parenthèses : `{ $name }(…)`.
duplicate-name = Le nom `{ $name }` est déjà pris, à la ligne { $line }.
arena-type = `arena` est le nom du plateau : une variable globale de type `square[n, n]`, aux deux côtés égaux.
arena-size = Le côté du plateau est { $side }, mais il doit aller de 1 à la limite de { $limit }.
array-parameter = Un paramètre ne peut pas être un tableau. Fais plutôt du tableau une variable globale.
index-count = { $count ->
    [0] `{ $name }` n’est pas un tableau : il ne prend pas d’indice.
    [1] `{ $name }` prend un indice : `{ $name }[i]`.
   *[2] `{ $name }` prend deux indices : `{ $name }[x, y]`.
}
argument-count = `{ $name }` { $expected ->
    [0] ne prend aucune valeur
    [one] prend une valeur
   *[other] prend { $expected } valeurs
}, mais en reçoit { $found }.
type-mismatch = `{ $user }` attend { $expected }, mais `{ $value }` est { $found }.
condition-type = Une condition est vraie ou fausse, mais `{ $value }` est { $found }. Compare-le à quelque chose.
chained-comparison = On ne peut pas enchaîner les comparaisons. Compare deux fois, en reliant par `and`.
bare-alternative = Chaque côté de `{ $operator }` a besoin de sa propre comparaison.
compares-types = Comparaison impossible : `{ $left }` est { $left_kind }, et `{ $right }` est { $right_kind }.
void-value = `{ $call }` ne donne aucune valeur : cet appel ne peut être que seul après `compute`.
return-in-void = `{ $name }` est déclarée `void` : elle ne peut pas retourner de valeur.
return-needs-value = `{ $name }` doit retourner { $expected }, pas `void`.
sets-square = `{ $name }` est une sorte de case. Pour en faire une variable, déclare-la.
too-much-memory = `{ $name }` est trop grand : avec lui, les variables globales dépassent la limite de { $limit } cases de mémoire.

## Worlds
missing-world = `{ $name }` est introuvable à côté de ce fichier et parmi les mondes fournis.
world-needed = La partie a besoin de `{ $name }`, introuvable à côté de ce fichier et parmi les mondes fournis.
unreadable-world = { $error }
not-a-world = `{ $name }` est une stratégie (il contient `when your turn`), mais il faut un monde.
not-a-strategy = `{ $name }` est un monde (il ne contient pas `when your turn`), mais il faut une stratégie.
bad-setting = `{ $name }` vaut { $value }, mais doit aller de 1 à { $most }, ou valoir 0 pour le réglage par défaut.
no-player = Le plateau n’a pas de `player`. Il en faut exactement un pour jouer.
many-players = Le plateau a { $count } cases `player`. Il en faut exactement une pour jouer.
many-ennemis = Le plateau a { $count } cases `ennemi`. Il en faut au plus une pour jouer.

## Warnings
not-takes-all = `not` prend tout ce qui est à sa droite : ceci veut dire `not ({ $operand })`.
mixed-and-or = `and` et `or` se lisent de gauche à droite : `{ $first }` est donc calculé d’abord. Des parenthèses le rendent clair.
empty-array = Ce tableau n’a aucune case : toute utilisation provoquera une erreur.
index-outside = Cet indice de `{ $name }` va de 0 à { $last } : { $index } provoquera une erreur.
outside-view = `{ $name }` va de 0 à { $last }, avec le robot en [4, 4] : { $index } provoquera une erreur.
divides-by-zero = Ceci divise par zéro, ce qui provoquera une erreur.
huge-locals = `{ $name }` dépasse la limite de { $limit } cases de mémoire : l’exécuter provoquera une erreur.
shadowed-clause = Cette clause n’est jamais choisie : `{ $guard }`, à la ligne { $line }, l’emporte toujours avant.
after-next = Ceci n’est jamais exécuté : le `next` au-dessus termine le tour.
endless-loop = Une fois lancée, cette boucle ne finit jamais : rien n’y change `{ $name }`.
counter-not-reset = `{ $name }` n’est pas remis à sa valeur de départ avant cette boucle : elle ne tourne qu’au premier passage de la boucle qui l’entoure.

## Faults
fault-division = Division par zéro : `{ $text }` vaut { $left } { $operator } 0.
fault-index = `{ $name }[{ $indexes }]` n’existe pas : `{ $name }` est de type `{ $type }`, et les indices commencent à 0.
fault-unset = Le résultat de `{ $name }` est utilisé, mais il n’a jamais reçu de valeur.
fault-steps = Ceci ne s’est pas terminé : la limite de { $limit } tours de boucle et appels est dépassée.
fault-depth = Les appels vont trop loin : la limite est de { $limit } appels imbriqués.
fault-memory = Plus de mémoire : la limite est de { $limit } cases en même temps.
fault-called = dans `{ $call }`, appelé à la ligne { $line }
fault-more-calls = … et { $count } autres appels
stream-not-a-number = La valeur { $position } de l’entrée, `{ $text }`, n’est pas un entier de 32 bits.
stream-not-a-boolean = La valeur { $position } de l’entrée est { $value }, mais `{ $name }` est un booléen : 0 ou 1.
stream-not-a-square = La valeur { $position } de l’entrée est { $value }, mais `{ $name }` est une case : de 0 à 16.
