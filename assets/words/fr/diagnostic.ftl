## Fixes
fix-write = Écrire `{ $text }`
fix-write-everywhere = Écrire `{ $text }` partout
fix-add = Ajouter `{ $text }`
fix-remove = Le supprimer
fix-parentheses = Ajouter les parenthèses
fix-all = Faire les { $count } changements
fix-move-up = Remonter ce code à sa place
fix-move-clause-up = Remonter cette clause avant `by default`
fix-no-value = La déclarer sans valeur
fix-one-comment = En faire un seul commentaire

## Characters and words
unexpected-character = `{ $found }` ne veut rien dire en PILS. Supprime-le, ou mets-le dans un commentaire.
unexpected-power = PILS n’a pas de signe pour les puissances. Multiplie plutôt, comme dans `n * n`.
unexpected-colour = Ceci est un code de couleur de terminal, copié avec le texte. Supprime-le, avec les autres s’il y en a.
typographic-character = `{ $found }` est un signe typographique, souvent collé depuis un document. Tape `{ $meant }` à la place.
unclosed-comment = Ce commentaire n’est jamais fermé : il cache donc tout le reste du fichier. Termine-le par `*/`.
stray-comment-end = Ce `*/` ne ferme aucun commentaire. Un commentaire s’arrête à son premier `*/` : on ne peut donc pas en mettre un dans un autre.
foreign-comment = Un commentaire commence par `//`, pas par `{ $found }`.
name-characters = `{ $name }` ne peut pas être un nom : un nom n’a que des lettres et des chiffres, sans accent ni `_`.
name-starts-with-digit = `{ $name }` n’est ni un nombre ni un nom : un nom commence par une lettre.
no-text = PILS n’a pas de texte entre guillemets. Écris les mots comme `rock` sans guillemets.
no-decimals = PILS n’a que des nombres entiers. Arrondis celui-ci, ou compte dans une unité plus petite.
number-too-large = Ce nombre est trop grand : les entiers vont de -2147483648 à 2147483647. Choisis-en un plus petit.
keyword-case = Les mots-clés s’écrivent en minuscules : `{ $meant }`, pas `{ $found }`.
keyword-language = Les mots de PILS sont anglais : écris `{ $meant }` au lieu de `{ $found }`.
keyword-spelling = En PILS, cela s’écrit `{ $meant }`, pas `{ $found }`.
keyword-as-name = `{ $name }` est un mot de PILS : il ne peut donc pas servir de nom. Choisis-en un autre.
action-spelling = En PILS, cette action s’écrit `{ $meant }`.

## Operators
less-or-equal = Il n’y a pas de `{ $found }` en PILS. Dis « pas plus grand » avec `not` et `>` : `{ $meant }`.
greater-or-equal = Il n’y a pas de `{ $found }` en PILS. Dis « pas plus petit » avec `not` et `<` : `{ $meant }`.
not-equal = Il n’y a pas de `{ $found }` en PILS. Dis « pas égal » avec `not` et `=` : `{ $meant }`.
double-equals = PILS compare avec un seul `=`, pas avec `{ $found }`.
colon-equals = Il n’y a pas de `{ $found }` en PILS. On change une variable avec `set { $name } to …`.
logical-symbol = PILS dit cela avec un mot : écris `{ $meant }` à la place de `{ $found }`.
negated-name = Un signe moins ne peut commencer qu’un nombre. Pour avoir l’opposé d’autre chose, soustrais-le : `{ $meant }`.
split-index = Les deux numéros vont dans une seule paire de crochets : `[x, y]`.
wrong-brackets = Les numéros de case et les tailles vont entre crochets, comme dans `nearby[4, 5]`.
wrong-closer = Ce `{ $found }` ne va pas avec le signe qu’il ferme. Écris `{ $meant }`.
braces = PILS n’a pas d’accolades. Un bloc commence par `do`, ou `then` après un `if`, et se termine par `done`.
else-if = PILS n’a pas de `{ $found }` d’un seul tenant : le `if` qui suit un `else` est un `if` complet, et chacun a besoin de son propre `done`.
foreign-instruction = PILS n’a pas de `{ $found }`. Sa seule boucle est `while … do … done`, avec un compteur que tu fais avancer toi-même.
foreign-jump = PILS n’a pas de `{ $found }`. Une boucle s’arrête quand sa condition est fausse, et `next` termine le tour.
foreign-switch = PILS n’a pas de `{ $found }`. Choisis avec un `if … then … done` pour chaque cas.
foreign-print = PILS n’a pas de `{ $found }`, car le robot n’écrit rien. Pour voir une valeur, mets-la dans une variable globale et observe celle-ci.
initial-value = Une déclaration donne un type, pas une valeur : `steps as integer;`. Une variable commence à `0`, `false` ou `dirt`, et `set` la change ensuite.

## Structure
expected = `{ $found }` n’est pas { $wanted }. { $advice }
expected-missing = Il manque { $wanted } après `{ $after }`. { $advice }
syntax-wanted = { $wanted ->
    [action] une action
    [clause] le début d’une clause
    [declaration] une déclaration
    [direction] une direction
    [instruction] une instruction
    [item] un objet à utiliser
    [name] le nom d’une variable
    [result] un type de résultat
    [size] la taille d’un tableau
    [type] un type
   *[value] une valeur
}
syntax-advice = { $wanted ->
    [action] Dis ce que fait le robot à ce tour, comme dans `next move north`.
    [clause] Sous `when your turn`, tout se trouve dans des clauses comme `when life < 20 do … done`.
    [declaration] Donne à chaque variable un nom et un type, comme dans `steps as integer;`.
    [direction] Donne un point cardinal en anglais, comme `north`.
    [instruction] Une instruction commence par un mot qui dit ce qu’elle fait, comme dans `next move north` ou `set steps to 0`.
    [item] Nomme une chose que le robot porte, comme dans `next use soda`.
    [name] Dis ce qu’il faut changer, comme dans `set steps to 0`.
    [result] Dis ce que la fonction donne, comme dans `: integer`, ou écris `: void` si elle ne donne rien.
    [size] Écris-la en chiffres, comme dans `integer[10]` : elle est fixée avant que le programme ne tourne.
    [type] Dis ce que contient la variable, par exemple `integer` pour un nombre entier.
   *[value] Écris par exemple un nombre ou une variable.
}
expected-nothing = `{ $found }` n’a pas sa place ici. Supprime-le.
expected-operator = `{ $after }` et `{ $found }` se suivent sans rien entre eux. Ajoute un opérateur, par exemple `=`.
expected-closer = `{ $found }` ne peut pas se trouver ici, entre parenthèses ou crochets. Supprime-le, ou ferme-les avant lui.
expected-no-closer = Ce `{ $found }` ne ferme rien. Supprime-le, ou ajoute avant lui le signe qui ouvre.
expected-no-direction = `{ $found }` est une direction, pas une valeur : elle ne peut suivre qu’une action, `ennemi is` ou `graal is`. Pour regarder une case, utilise `nearby[x, y]`.
expected-no-ammo = Les munitions se dépensent en tirant, pas avec `use`. Écris une action comme `next shoot north`.
expected-neighbour = Seuls `ennemi` et `graal` se perçoivent par leur direction. Pour regarder la case voisine du robot, écris `{ $meant }`.
expected-end-of-head = `{ $found }` ne va pas après `{ $after }`, là où le bloc devrait commencer. Supprime-le, ou relie-le au reste par un opérateur.
expected-end-of-instruction = L’instruction est complète après `{ $after }` : `{ $found }` est donc en trop. Supprime-le, ou commence une nouvelle instruction.
expected-end-of-declaration = La déclaration est complète après `{ $after }` : `{ $found }` est donc en trop. Termine-la à cet endroit par `;`.
expected-one-name = Chaque nom a son propre type. Écris `as` et le type après chacun.
expected-as = `{ $name }` n’a pas de type. Dis ce qu’il contient, comme dans `{ $name } as integer`.
expected-name-first = Il manque un nom avant `{ $found }`. Une déclaration commence par ce qu’elle nomme, comme dans `steps as integer`.
expected-result = `{ $name }` ne dit pas ce qu’elle donne. Ajoute un type, comme `: integer`, ou `: void` si elle ne donne rien.
expected-no-array-result = Une fonction donne une seule valeur, pas un tableau. Fais-lui plutôt remplir un tableau global.
expected-no-declare = `{ $found }` n’a pas sa place ici : le `declare and retain` du début vaut pour toutes les variables globales. Supprime-le.
expected-rules-once = `when your turn` ne s’écrit qu’une fois, au-dessus de toutes les clauses. Supprime celui-ci.
expected-no-rules-block = `when your turn` est un titre, pas une clause : il n’a pas de `do` à lui. Les clauses le suivent, jusqu’à `by default do … done`.
missing-word = Il faut `{ $word }` après `{ $after }`{ $why ->
    [then] , pour finir la condition et commencer ce qui en dépend.
    [do] , pour commencer les instructions.
    [to] , avant la nouvelle valeur.
    [as] , avant le type.
    [local] , car les variables propres à un bloc suivent `declare local`.
    [nothing] , car l’action qui attend est `next do nothing`.
    [size] , car le côté du plateau est `grid size`.
    [default] , car la dernière clause commence par `by default`.
    [parameters] , car les paramètres d’une fonction sont entre parenthèses, même s’il n’y en a aucun.
    [index] , car les numéros de case et les tailles vont entre crochets.
    [closer] , pour fermer ce qui est ouvert.
    [comma] , pour séparer les éléments de la liste.
    [result] , avant le type du résultat.
   *[other] , car un programme commence par `declare and retain`.
}
wrong-opening = Le bloc de ce `{ $opener }` commence par `{ $meant }`, pas par `{ $found }`.
colon-block = En PILS, un `:` et l’indentation ne font pas un bloc. Il commence par `do`, ou `then` après un `if`, et se termine par `done`.
missing-opener = Cette condition a un bloc, mais aucun mot devant elle. Commence-la par `{ $word }`.
missing-semicolon = Il faut un `;` à la fin de cette déclaration, comme pour chaque variable.
stray-semicolon = Seule la déclaration d’une variable se termine par `;`. Supprime celui-ci.
missing-done = Ce `{ $opener }` n’a pas de `done` pour le terminer. Son bloc semble s’arrêter à la ligne { $line } : ajoute `done` à cet endroit.
stray-done = Ce `done` n’a rien à terminer : chaque bloc en a exactement un, et un `if` le partage avec son `else`. Supprime-le.
stray-else = Ce `else` n’a pas de `if`. Un `if` a au plus un `else`, qui se place avant son `done`.
nested-when = Un `when` ne peut pas se trouver dans un bloc. Là, utilise `if … then`.
missing-next = Une action commence par `next`, qui termine le tour : `{ $meant }`.
missing-when = Une clause commence par `when`, avant sa condition.
missing-set = On change une variable avec `set { $name } to …`. Le signe `=` ne sert qu’à comparer.
missing-set-word = On change une variable avec `set { $name } to …`, et il manque ici le `set`.
no-update = Il n’y a pas de `{ $found }` en PILS. Écris le calcul en entier, avec `set { $name } to …`.
missing-compute = Un appel n’est pas une instruction à lui seul. Commence-le par `compute`.
set-needs-to = `set` s’emploie avec `to`. Le signe `=` ne sert qu’à comparer.
sets-input = C’est le jeu qui donne sa valeur à `{ $name }` ; un programme peut seulement le lire. Pour garder une valeur à toi, déclare une variable.
empty-block = Un bloc a besoin d’au moins une instruction. Pour ne rien faire, écris `skip`.
only-return = Une fonction a besoin d’au moins une instruction avant son `return`. Un `skip` suffit.
missing-header = Un programme commence par `declare and retain`, même s’il n’a rien à déclarer.
above-header = Seuls des commentaires peuvent précéder `declare and retain`. Commence cette ligne par `//`, ou supprime-la.
empty-program = Il n’y a pas encore de programme ici. Un programme commence par `declare and retain`, et finit par `by default do … done`.
missing-rules = Les clauses d’une stratégie viennent après `when your turn`. Ajoute-le au-dessus de la première.
missing-default = Un programme se termine par `by default do … done`, qui s’exécute quand aucune autre clause n’est choisie.
after-default = `by default` est la dernière clause : rien ne peut venir après. Place cette clause au-dessus.
second-default = Un programme n’a qu’un seul `by default`, sa dernière clause. Réunis les deux, ou donne une condition au premier avec `when`.
outside-clause = Cette instruction est hors de toute clause. Place-la entre un `do` et son `done`.
if-as-clause = Un `if` ne peut pas se trouver hors d’une clause. Ici, choisis avec `when … do … done`.
misplaced-declaration = Cette déclaration vient trop tard. Les déclarations vont en haut, après `declare and retain`, ou avant un `do`, après `declare local`.
misplaced-return = `return` ne peut être que la dernière ligne d’une fonction. Ailleurs, donne le résultat avec `set { $name } to …`.
return-outside-function = `return` ne termine qu’une fonction. Pour terminer le tour, utilise une action comme `next do nothing`.
bare-return = `return` doit être suivi du résultat, ou de `void` dans une fonction qui n’en donne pas.
import-name = `import` prend un nom de fichier fait de lettres et de chiffres, comme `island.wld`.
import-in-world = Seule une stratégie peut importer un monde. Manque-t-il `when your turn` ?
too-many-dimensions = Un tableau a une ou deux dimensions. S’il en faut plus, utilise plusieurs tableaux.
too-deep = Les blocs, parenthèses et appels sont trop imbriqués ici : la limite est de { $limit }. Déplace une partie dans une fonction.
too-many-problems = Il y a plus de { $limit } erreurs ; les autres ne sont pas affichées. Est-ce bien un fichier PILS ?

## Names and types
check-kind = { $kind ->
   *[integer] un nombre
    [boolean] vrai ou faux
    [square] une case
}
unknown-name = `{ $name }` n’est pas déclaré. Une variable reçoit son type en haut du programme avant d’être utilisée.
unknown-name-here = `{ $name }` n’est pas déclaré ici : celui de la ligne { $line } n’existe que dans sa fonction ou sa clause. Pour le partager, fais-en une variable globale.
arena-in-strategy = `{ $name }` n’est pas déclaré : seul un monde voit tout le plateau. Une stratégie regarde autour d’elle avec `nearby[x, y]`.
misspelt-name = `{ $name }` n’est pas déclaré. Voulais-tu dire `{ $meant }` ?
local-in-guard = Une garde ne voit pas les variables locales de sa clause : `{ $name }` n’existe qu’une fois la clause choisie. Fais-en une variable globale.
unknown-function = Aucune fonction ne s’appelle `{ $name }`. Déclare-la en haut, avec `{ $name } as function(…)`.
not-a-function = `{ $name }` est une variable : on ne peut pas l’appeler. Lis-la sans parenthèses.
array-as-function = `{ $name }` est un tableau, pas une fonction. Ses numéros de case vont entre crochets : `{ $name }[…]`.
function-as-variable = `{ $name }` est une fonction, pas une variable. Appelle-la avec des parenthèses : `{ $name }(…)`.
sets-function = `{ $name }` est une fonction : on ne peut pas la modifier ici. Seule une fonction qui n’est pas `void` donne une valeur à son propre nom, pour en faire son résultat.
duplicate-name = Le nom `{ $name }` est déjà pris, à la ligne { $line }. Renomme l’un des deux.
arena-type = `arena` est le nom du plateau : une variable globale de type `square[n, n]`, aux deux côtés égaux.
arena-size = Le côté du plateau est { $side }, mais il doit aller de 1 à la limite de { $limit }.
array-parameter = Un paramètre ne peut pas être un tableau. Fais plutôt du tableau une variable globale.
index-count = { $count ->
    [0] `{ $name }` n’est pas un tableau : il ne prend pas de numéro de case.
    [1] `{ $name }` prend un numéro : `{ $name }[i]`.
   *[2] `{ $name }` prend deux numéros : `{ $name }[x, y]`.
}
argument-count = `{ $name }` { $expected ->
    [0] ne prend aucune valeur
    [one] prend une valeur
   *[other] prend { $expected } valeurs
}, mais en reçoit { $found }. Donnes-en une par paramètre, dans l’ordre.
type-mismatch = `{ $user }` attend { $expected }, mais `{ $value }` est { $found }. Une sorte de valeur ne se change jamais en une autre : change la valeur, ou ce qui la reçoit.
condition-type = Une condition est vraie ou fausse, mais `{ $value }` est { $found }. Fais une comparaison, comme `{ $value } { $kind ->
    [square] = rock
   *[integer] > 0
}`.
chained-comparison = On ne peut pas enchaîner les comparaisons. Compare deux fois, en reliant par `and`.
bare-alternative = Chaque côté de `{ $operator }` a besoin de sa propre comparaison : `{ $value }` tout seul n’est ni vrai ni faux.
missing-count = `{ $name }` tout seul est une sorte de case. Pour savoir combien le robot en a, écris `{ $name } count`.
compares-types = `=` compare des choses de même sorte, mais `{ $left }` est { $left_kind }, et `{ $right }` est { $right_kind }. Change l’un des deux côtés.
void-value = `{ $call }` ne donne aucune valeur : cet appel ne peut être que seul après `compute`. Pour l’utiliser ici, donne un type de résultat à la fonction.
return-in-void = `{ $name }` est déclarée `void` : elle ne peut pas retourner de valeur. Donne-lui un type de résultat, ou supprime le `return`.
return-needs-value = `{ $name }` doit retourner { $expected }, pas `void`. Retourne cette valeur, ou déclare la fonction `void`.
sets-square = `{ $name }` est une sorte de case. Pour en faire une variable, déclare-la.
too-much-memory = `{ $name }` est trop grand : avec lui, les variables globales dépassent la limite de { $limit } cases de mémoire. Réduis-le.

## Worlds
missing-world = `{ $name }` est introuvable à côté de ce fichier et parmi les mondes fournis. Vérifie son nom, et son dossier.
world-needed = La partie a besoin de `{ $name }`, introuvable à côté de ce fichier et parmi les mondes fournis. Vérifie son nom, ou choisis un autre monde.
unreadable-world = { $error }
not-a-world = `{ $name }` est une stratégie (il contient `when your turn`), mais il faut un monde.
not-a-strategy = `{ $name }` est un monde (il ne contient pas `when your turn`), mais il faut une stratégie.
bad-setting = `{ $name }` vaut { $value }, mais doit aller de 1 à { $most }, ou valoir 0 pour le réglage par défaut.
no-player = Le plateau n’a pas de `player`. Il en faut exactement un pour jouer. Mets `player` sur une case.
many-players = Le plateau a { $count } cases `player`. Il en faut exactement une pour jouer.
many-ennemis = Le plateau a { $count } cases `ennemi`. Il en faut au plus une pour jouer.

## Warnings
not-takes-all = `not` prend tout ce qui est à sa droite : ceci veut dire `not ({ $operand })`. Pour ne nier que la première partie, écris `({ $first })`.
mixed-and-or = `and` et `or` se lisent de gauche à droite : `{ $first }` est donc calculé d’abord. Ajoute des parenthèses pour que ce soit clair.
empty-array = Ce tableau n’a aucune case : toute utilisation provoquera une erreur. Donne-lui une taille d’au moins 1.
index-outside = Dans `{ $name }`, ce numéro va de 0 à { $last } : { $index } provoquera une erreur. Compte à partir de 0, ou agrandis le tableau.
outside-view = `{ $name }` va de 0 à { $last }, avec le robot en [4, 4] : { $index } provoquera une erreur. La case juste au nord est [4, 5].
divides-by-zero = Ceci divise par zéro, ce qui provoquera une erreur. Divise par un autre nombre.
huge-locals = `{ $name }` dépasse la limite de { $limit } cases de mémoire : l’exécuter provoquera une erreur. Réduis-le.
shadowed-clause = Cette clause n’est jamais choisie : `{ $guard }`, à la ligne { $line }, l’emporte toujours avant. Place la clause la plus précise au-dessus de la plus large.
shadowed-by-same = Cette clause n’est jamais choisie : la garde `{ $guard }` est écrite deux fois, ici et à la ligne { $line }. Supprime l’une des deux clauses, ou change sa garde.
shadowed-by-several = Cette clause n’est jamais choisie : `{ $guard }`, à la ligne { $line }, ou une autre garde au-dessus l’emporte toujours avant. Place la clause la plus précise au-dessus des plus larges.
never-true = Cette clause n’est jamais choisie : les parties de sa garde ne peuvent pas être toutes vraies à la fois. Voulais-tu dire `or` au lieu de `and` ?
after-next = Ceci n’est jamais exécuté : le `next` au-dessus termine le tour. Place-le avant le `next`.
loop-runs-once = Cette boucle n’arrive jamais à un second passage : son `next` termine le tour. Le jeu répète tes clauses à chaque tour : un `if` suffit.
endless-loop = Une fois lancée, cette boucle ne finit jamais : rien n’y change `{ $name }`. Ajoute un `set` qui la rapproche de sa fin.
endless-wait = Une fois lancée, cette boucle ne finit jamais : ce que le robot perçoit ne change pas pendant un tour. Utilise `if`, et regarde de nouveau au tour suivant.
endless-away = Une fois lancée, cette boucle ne finit jamais : chaque passage éloigne `{ $name }` de sa fin. As-tu échangé `+` et `-`, ou `<` et `>` ?
endless-repeat = Rien ne change dans cette boucle : si son premier passage ne rencontre aucun `next`, elle ne finit jamais. Utilise `if`, et regarde de nouveau au tour suivant.
endless-always = Cette boucle ne finit jamais : sa condition est toujours vraie, et elle ne contient aucun `next`. Le jeu répète lui-même tes clauses à chaque tour : il ne faut pas de boucle pour cela.
counter-not-reset = `{ $name }` n’est pas remis à sa valeur de départ avant cette boucle : elle ne tourne qu’au premier passage de la boucle qui l’entoure. Donne-lui sa première valeur juste au-dessus.
counter-left-over = Cette boucle ne tourne jamais : `{ $name }` est resté là où la boucle de la ligne { $line } l’a laissé. Remets-le d’abord à sa valeur de départ.
no-next = Un des chemins qui passent ici ne rencontre aucun `next` : le robot ne fait alors rien, et les clauses suivantes ne sont pas essayées. Donne aussi une action à ce chemin.
no-next-at-all = Cette clause n’a pas de `next` : quand elle est choisie, le robot ne fait rien, et les clauses suivantes ne sont pas essayées. Termine-la par une action.
unset-result = `{ $name }` peut se terminer sans résultat, et l’utiliser provoque alors une erreur. Donne-lui une valeur dès le début, avec `set { $name } to …`.
unset-result-always = `{ $name }` ne donne jamais son résultat : l’utiliser provoquera une erreur. Ajoute `set { $name } to …`, ou déclare-la `void`.
unset-result-read = `{ $name }` est lu ici alors qu’il n’a peut-être pas encore de valeur, ce qui provoque une erreur : un résultat ne commence pas à 0. Donne-lui d’abord une valeur.
unused-name = `{ $name }` est déclaré, mais ne sert pas encore. Donne-lui une valeur avec `set`, puis utilise cette valeur.
unused-value = `{ $name }` reçoit une valeur, mais n’est jamais lu, et une variable locale est oubliée à la fin de son bloc. Pour la garder d’un tour à l’autre, fais-en une variable globale.
unused-parameter = Le paramètre `{ $name }` n’est jamais lu : la valeur donnée pour lui ne change rien. Utilise-le, ou supprime-le.
unused-function = `{ $name }` n’est jamais appelée : elle ne s’exécute donc jamais. Appelle-la depuis une clause, ou supprime-la.

## Faults
fault-division = Division par zéro : `{ $text }` vaut { $left } { $operator } 0.
fault-index = `{ $name }[{ $indexes }]` n’existe pas : ce tableau va de `{ $first }` à `{ $last }`.
fault-index-empty = `{ $name }[{ $indexes }]` n’existe pas : ce tableau n’a aucune case.
fault-unset = Le résultat de `{ $name }` est utilisé, mais il n’a jamais reçu de valeur.
fault-steps = Ceci ne s’est pas terminé : la limite de { $limit } tours de boucle et appels est dépassée.
fault-depth = Il y a trop d’appels : la limite est de { $limit } appels imbriqués.
fault-memory = Plus de mémoire : la limite est de { $limit } cases en même temps.
fault-called = dans `{ $call }`, appelé à la ligne { $line }
fault-more-calls = … et { $count } autres appels
stream-not-a-number = La valeur { $position } de l’entrée, `{ $text }`, n’est pas un entier de 32 bits.
stream-not-a-boolean = La valeur { $position } de l’entrée est { $value }, mais `{ $name }` est un booléen : 0 ou 1.
stream-not-a-square = La valeur { $position } de l’entrée est { $value }, mais `{ $name }` est une case : de 0 à 16.
