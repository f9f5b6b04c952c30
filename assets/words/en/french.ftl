fr-name = French-keyword language
fr-guide =
    Each statement has its line: `x = 1`, `x += 2`, `x++`, `f(x)`, `retour x`. A `#` starts a comment.
    Control: `si c {"{"} … {"}"} sinon {"{"} … {"}"}`, `tq c {"{"} … {"}"}` and `boucle {"{"} … {"}"} tq c`.
    A function is a value: `f = fn(n: Entier) -> Entier {"{"} … {"}"}`. It copies the variables that it reads.
    Operators: `+ - * / %`, `== <> < <= > >=`, `et`, `ou`.
    Primitives: `ecrire`, `ecrire_ln`, `lire_e("n ? ")`, `assert`, `non`, `flottant`, `entier`.
    Types: `Entier`, `Flottant`, `Nombre`, `Chaine`, `Booleen`, `Vrai`, `Faux`, `Unit`, `Tous`, `A | B`, `Fn(A) -> R`. Point at a name to see its type there.

## Reading
fr-unclosed = This `{ $opener }` has no `{ $closer }` to close it.
fr-unclosed-text = This text needs a `"` before the end of its line.
fr-foreign = In this language, that is written `{ $meant }`, not `{ $found }`.
fr-one-per-line = Each statement has a line of its own, with no `;`.
fr-line-start = The statement above ended with its line. To go on, put this `{ $found }` at the end of that line.
fr-stray-sinon = This `sinon` has no `si`. It must come right after the block of one.
fr-chained-comparison = Comparisons cannot be chained. Compare twice, joined by `et`.
fr-single-equals = `=` sets a variable, and `==` compares.
fr-double-sign = `{ $found }` is a statement of its own, as in `n{ $found }`. For two signs, write `{ $meant }`.
fr-call-parentheses = `{ $name }` is a function. Call it with parentheses: `{ $name }(…)`.
fr-named-function = A function gets its name from a variable: write `{ $meant }`.
fr-bad-name = `{ $name }` cannot be a name: a name starts with a small letter, and has no accents.
fr-keyword-as-name = `{ $name }` is a word of the language. Choose another name.
fr-unknown-type = `{ $name }` is not a type. The types are `Entier`, `Flottant`, `Nombre`, `Chaine`, `Booleen`, `Vrai`, `Faux`, `Unit`, `Tous` and `Fn`.
fr-duplicate-parameter = This function already has a parameter named `{ $name }`.
fr-float-too-large = This number is too large for a `Flottant`.
fr-lone-value = A value alone is not a statement. Give it to a variable, print it, or put `retour` before it.
fr-a-name = a name
fr-a-value = a value
fr-a-type = a type, such as `Entier`
fr-a-statement = a statement
fr-a-parameter-type = the parameter’s type, as in `{ $name }: Entier`
fr-comma-or-parenthesis = `,` or `)`
fr-fix-new-line = Start a new line
fr-fix-convert = Convert with `flottant`

## Names and types
fr-unknown-name = `{ $name }` has no value here: nothing sets it before this point.
fr-misspelt-name = `{ $name }` has no value here. Did you mean `{ $meant }`?
fr-set-later = `{ $name }` is only set later, on line { $line }. A function sees the variables that exist at its `fn`, so two functions cannot call each other.
fr-maybe-unset = `{ $name }` may have no value here: some path reaches this point without setting it.
fr-mixed-numbers = `{ $sign }` needs two `Entier` or two `Flottant`, but has `{ $left }` and `{ $right }`. Convert with `flottant` or `entier`.
fr-operands = `{ $sign }` does not work on `{ $left }` and `{ $right }`.
fr-operand = `{ $sign }` needs a number, but `{ $value }` has type `{ $found }`.
fr-condition = A `Booleen` is needed here, but `{ $value }` has type `{ $found }`.
fr-not-a-function = `{ $value }` has type `{ $found }`, so it cannot be called.
fr-argument-count = `{ $value }` has type `{ $found }`, so it takes { $expected ->
    [0] no argument
    [one] one argument
   *[other] { $expected } arguments
}, not { $count }.
fr-argument-type = Argument { $rank } of `{ $name }` must fit `{ $expected }`, but `{ $value }` has type `{ $found }`.
fr-return-type = This function’s result must fit `{ $expected }`, but `{ $value }` has type `{ $found }`.
fr-missing-return = This function must return `{ $found }`, but it can reach its end without a `retour`.
fr-too-intricate = Following the types here passes the limit on the checker’s work. Hand fewer values from variable to variable in one loop, or nest less deeply.
fr-too-large = The program passes the limit on its size here: it has millions of statements, operations and functions.
fr-no-effect = `{ $value }` alone does nothing. A call needs parentheses.
fr-never-equal = Values of types `{ $left }` and `{ $right }` are never equal, so this `{ $sign }` always gives the same answer.

## Faults
fr-fault-division = Division by zero: `{ $values }`.
fr-fault-overflow = Overflow: `{ $values }` does not fit in the 64 bits of an `Entier`.
fr-fault-float = Overflow: `{ $values }` is too large for a `Flottant`.
fr-fault-assert = An assertion failed: `assert{ $call }` was given `faux`.
fr-fault-no-input = `lire_e` needs a line, but the input has ended.
fr-fault-input = `lire_e` needs a whole number that fits in 64 bits, but read "{ $line }".
fr-fault-long-texts = This did not end: it passed the limit of { $limit } loop passes and calls, where working on { $bytes } bytes of text counts as one.

## What each instruction does
fr-do-push = Pushes `{ $value }`.
fr-do-pop = Drops `{ $value }`, which is not used.
fr-do-load = Pushes `{ $value }`, the value of `{ $name }`.
fr-do-store = Pops `{ $value }` into `{ $name }`.
fr-do-primitive = Pushes the primitive `{ $name }`.
fr-do-close = Makes a function of the routine `{ $name }`{ $count ->
    [0] , which captures nothing
    [one] , and of the value on top, which it captures
   *[other] , and of the { $count } values on top, which it captures
}.
fr-do-jump = Jumps by { $offset }.
fr-do-branch = Pops `{ $value }`, and so jumps by { $offset }.
fr-do-no-branch = Pops `{ $value }`, and so does not jump.
fr-do-apply = Pops the primitive and its arguments, and pushes the result of `{ $values }`.
fr-do-call = Calls `{ $call }` in a new frame.
fr-do-ask = Writes the prompt, and waits for a whole number.
fr-do-read = Pushes the number that was typed.
fr-do-return = Leaves the frame, and gives `{ $value }` to the caller.
fr-do-end = The program ends.

## Tables
fr-operands-title = Operand stack, the top first
fr-variables-title = Variable stack
fr-column-index = No.
fr-column-routine = Frame
fr-column-name = Name
fr-column-value = Value
