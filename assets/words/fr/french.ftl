fr-name = Langage à mots-clés français
fr-guide =
    Chaque instruction a sa ligne : `x = 1`, `x += 2`, `x++`, `f(x)`, `retour x`. Un `#` commence un commentaire.
    Contrôle : `si c {"{"} … {"}"} sinon {"{"} … {"}"}`, `tq c {"{"} … {"}"}` et `boucle {"{"} … {"}"} tq c`.
    Une fonction est une valeur : `f = fn(n: Entier) -> Entier {"{"} … {"}"}`. Elle copie les variables qu’elle lit.
    Opérateurs : `+ - * / %`, `== <> < <= > >=`, `et`, `ou`.
    Primitives : `ecrire`, `ecrire_ln`, `lire_e("n ? ")`, `assert`, `non`, `flottant`, `entier`.
    Types : `Entier`, `Flottant`, `Nombre`, `Chaine`, `Booleen`, `Vrai`, `Faux`, `Unit`, `Tous`, `A | B`, `Fn(A) -> R`. Survole un nom pour voir son type à cet endroit.

## Reading
fr-unclosed = Il manque un `{ $closer }` pour fermer ce `{ $opener }`.
fr-unclosed-text = Il manque un `"` pour fermer ce texte avant la fin de sa ligne.
fr-foreign = Dans ce langage, cela s’écrit `{ $meant }`, pas `{ $found }`.
fr-one-per-line = Chaque instruction a sa propre ligne, sans `;`.
fr-line-start = L’instruction du dessus a fini avec sa ligne. Pour la continuer, mets ce `{ $found }` à la fin de cette ligne-là.
fr-stray-sinon = Ce `sinon` n’a pas de `si`. Il doit suivre tout de suite le bloc d’un `si`.
fr-chained-comparison = On ne peut pas enchaîner les comparaisons. Compare deux fois, avec `et`.
fr-single-equals = `=` affecte une variable, et `==` compare.
fr-double-sign = `{ $found }` est une instruction à part, comme dans `n{ $found }`. Pour deux signes, écris `{ $meant }`.
fr-call-parentheses = `{ $name }` est une fonction. Appelle-la avec des parenthèses : `{ $name }(…)`.
fr-named-function = Une fonction tient son nom d’une variable : écris `{ $meant }`.
fr-bad-name = `{ $name }` ne peut pas être un nom : un nom commence par une minuscule, et n’a pas d’accent.
fr-keyword-as-name = `{ $name }` est un mot du langage. Choisis un autre nom.
fr-unknown-type = `{ $name }` n’est pas un type. Les types sont `Entier`, `Flottant`, `Nombre`, `Chaine`, `Booleen`, `Vrai`, `Faux`, `Unit`, `Tous` et `Fn`.
fr-duplicate-parameter = Cette fonction a déjà un paramètre nommé `{ $name }`.
fr-float-too-large = Ce nombre est trop grand pour un `Flottant`.
fr-lone-value = Une valeur seule n’est pas une instruction. Donne-la à une variable, écris-la, ou mets `retour` devant.
fr-a-name = un nom
fr-a-value = une valeur
fr-a-type = un type, comme `Entier`
fr-a-statement = une instruction
fr-a-parameter-type = le type du paramètre, comme dans `{ $name }: Entier`
fr-comma-or-parenthesis = `,` ou `)`
fr-fix-new-line = Passer à la ligne
fr-fix-convert = Convertir avec `flottant`

## Names and types
fr-unknown-name = `{ $name }` n’a pas de valeur ici : rien ne l’affecte avant.
fr-misspelt-name = `{ $name }` n’a pas de valeur ici. Voulais-tu dire `{ $meant }` ?
fr-set-later = `{ $name }` n’est affecté que plus loin, ligne { $line }. Une fonction voit les variables qui existent à son `fn` : deux fonctions ne peuvent donc pas s’appeler l’une l’autre.
fr-maybe-unset = `{ $name }` peut ne pas avoir de valeur ici : un chemin y arrive sans l’affecter.
fr-mixed-numbers = `{ $sign }` attend deux `Entier` ou deux `Flottant`, mais reçoit `{ $left }` et `{ $right }`. Convertis avec `flottant` ou `entier`.
fr-operands = `{ $sign }` ne s’applique pas à `{ $left }` et `{ $right }`.
fr-operand = `{ $sign }` attend un nombre, mais `{ $value }` est de type `{ $found }`.
fr-condition = Il faut un `Booleen` ici, mais `{ $value }` est de type `{ $found }`.
fr-not-a-function = `{ $value }` est de type `{ $found }` : on ne peut pas l’appeler.
fr-argument-count = `{ $value }` est de type `{ $found }`, et prend donc { $expected ->
    [0] zéro argument
    [one] un argument
   *[other] { $expected } arguments
}, pas { $count }.
fr-argument-type = L’argument { $rank } de `{ $name }` doit convenir à `{ $expected }`, mais `{ $value }` est de type `{ $found }`.
fr-return-type = Le résultat de cette fonction doit convenir à `{ $expected }`, mais `{ $value }` est de type `{ $found }`.
fr-missing-return = Cette fonction doit retourner `{ $found }`, mais elle peut arriver à sa fin sans `retour`.
fr-too-intricate = Suivre les types ici dépasse la limite de travail du vérificateur. Fais passer moins de valeurs de variable en variable dans une même boucle, ou imbrique moins.
fr-too-large = Le programme dépasse ici la limite de taille : il a des millions d’instructions, d’opérations et de fonctions.
fr-no-effect = `{ $value }` seul ne fait rien. Un appel demande des parenthèses.
fr-never-equal = Un `{ $left }` n’est jamais égal à un `{ $right }` : ce `{ $sign }` donne toujours la même réponse.

## Faults
fr-fault-division = Division par zéro : `{ $values }`.
fr-fault-overflow = Dépassement : `{ $values }` ne tient pas sur les 64 bits d’un `Entier`.
fr-fault-float = Dépassement : `{ $values }` est trop grand pour un `Flottant`.
fr-fault-assert = Une assertion a échoué : `assert{ $call }` a reçu `faux`.
fr-fault-no-input = `lire_e` attend une ligne, mais l’entrée est finie.
fr-fault-input = `lire_e` attend un entier qui tient sur 64 bits, mais a lu « { $line } ».
fr-fault-long-texts = Cela ne finit pas : la limite de { $limit } tours de boucle et appels est dépassée, sachant que traiter { $bytes } octets de texte compte pour un.

## What each instruction does
fr-do-push = Empile `{ $value }`.
fr-do-pop = Dépile `{ $value }`, qui ne sert pas.
fr-do-load = Empile `{ $value }`, la valeur de `{ $name }`.
fr-do-store = Dépile `{ $value }` dans `{ $name }`.
fr-do-primitive = Empile la primitive `{ $name }`.
fr-do-close = Crée une fonction avec la routine `{ $name }`{ $count ->
    [0] , sans rien enfermer
    [one] , en enfermant la valeur du sommet
   *[other] , en enfermant les { $count } valeurs du sommet
}.
fr-do-jump = Saute de { $offset }.
fr-do-branch = Dépile `{ $value }`, et saute donc de { $offset }.
fr-do-no-branch = Dépile `{ $value }`, et ne saute donc pas.
fr-do-apply = Dépile la primitive et ses arguments, et empile le résultat de `{ $values }`.
fr-do-call = Appelle `{ $call }` dans un nouveau cadre d’appel.
fr-do-ask = Écrit l’invite, et attend un entier.
fr-do-read = Empile le nombre qui a été tapé.
fr-do-return = Quitte le cadre d’appel, et rend `{ $value }` à l’appelant.
fr-do-end = Le programme finit.

## Tables
fr-operands-title = Pile d’appel, sommet en haut
fr-variables-title = Pile des variables
fr-column-index = N°
fr-column-routine = Cadre
fr-column-name = Nom
fr-column-value = Valeur
