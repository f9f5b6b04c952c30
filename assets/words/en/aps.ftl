aps-name = APS1
aps-guide =
    A program is a block: commands in `[ ]`, with a `;` between them. The last one is a statement.
    Declarations: `CONST n int 5`, `VAR x bool`, `FUN f int [n:int] e` and `PROC p [n:int] [ … ]`. With `FUN REC` and `PROC REC`, they can call themselves.
    Statements: `ECHO e`, `SET x e`, `CALL p e`, `IF e [ … ] [ … ]` and `WHILE e [ … ]`.
    Expressions: `42`, `true`, a name, `(f 1 2)`, `(if b 1 0)` and the function `[n:int] e`.
    Primitives: `add`, `sub`, `mul`, `div`, `eq`, `lt`, `not`, `and`, `or`.
    Types: `int`, `bool`, `(int * int -> bool)`, and `(int -> void)` for a procedure. Point at a name to see its type.

## Reading
aps-program = A program is one block: it starts with `[` and ends with the matching `]`.
aps-unclosed = This `{ $opener }` has no `{ $closer }` to close it.
aps-missing-semicolon = A `;` is needed between two commands.
aps-stray-semicolon = A `;` stands between two commands, so the last one of a block has none.
aps-last-command = A block cannot end with a declaration. Add a statement after it, such as `ECHO`.
aps-missing-else = `IF` takes two blocks, with nothing between them: one for true, then one for false.
aps-two-ifs = `IF` is a statement that chooses between two blocks, and `(if …)` is an expression that chooses between two values. The other one is needed here.
aps-operator = APS has no `{ $found }`. Write `({ $name } …)`, with the operands after the name.
aps-missing-parentheses = An application stands in parentheses, with the function inside them: `({ $name } …)`.
aps-bare-arrow = A function’s type stands in parentheses, as in `(int * int -> bool)`.
aps-no-arguments = Every function and procedure takes at least one argument.
aps-lone-parentheses = Parentheses always apply a function to one argument or more. They cannot just group.
aps-keyword-as-name = `{ $name }` is a word of APS. Choose another name.
aps-later-level = `{ $found }` belongs to a later level of APS. This is APS1: it has no `var` parameters, no arrays and no `RETURN`.
aps-a-block = a block in `[ ]`
aps-a-command = a command (`CONST`, `FUN`, `VAR`, `PROC`, `ECHO`, `SET`, `IF`, `WHILE` or `CALL`)
aps-a-separator = `;` or `]`
aps-a-type = a type (`int`, `bool` or one like `(int -> int)`)
aps-an-expression = an expression
aps-a-name = a name
aps-parameters = parameters such as `[x:int]`
aps-comma-or-bracket = `,` or `]`
aps-star-or-arrow = `*` or `->`

## Names and types
aps-unknown-name = `{ $name }` is not declared here.
aps-misspelt-name = `{ $name }` is not declared here. Did you mean `{ $meant }`?
aps-needs-rec = `{ $name }` can only call itself if it is declared with `REC`.
aps-type-mismatch = The type needed for { $user } is `{ $expected }`, but `{ $value }` has type `{ $found }`.
aps-result-of = the result of `{ $name }`
aps-argument-of = argument { $rank } of `{ $name }`
aps-branches = Both branches of an `if` need the same type: the first has `{ $expected }`, but `{ $value }` has `{ $found }`.
aps-not-a-function = `{ $value }` has type `{ $found }`, so it cannot be applied.
aps-argument-count = `{ $value }` has type `{ $found }`, so it takes { $expected ->
    [one] one argument
   *[other] { $expected } arguments
}, not { $count }.
aps-applies-procedure = `{ $value }` is a procedure. It gives no value, and is run with `CALL`.
aps-not-a-procedure = `CALL` needs a procedure, but `{ $value }` has type `{ $found }`.
aps-not-a-variable = Only a `VAR` can be `SET`, and `{ $name }` is not one.
aps-variable-type = A `VAR` holds an `int` or a `bool`, not `{ $found }`.
aps-unset = `{ $name }` is read before any `SET`, so it counts as `{ $value }`.

## Faults
aps-fault-division = Division by zero: `{ $text }` is `{ $values }`.
aps-fault-overflow = Overflow: `{ $text }` is `{ $values }`, which does not fit in 64 bits.

## What each rule does
aps-rule-prog = The program starts, with ρ and σ empty.
aps-rule-block = A block is entered.
aps-rule-decs = The next command is a declaration: the rest of the block will see it.
aps-rule-stats = The next command is a statement.
aps-rule-end = The block ends. What it declared leaves ρ, and σ is cut back to σ/ρ.
aps-rule-end-of-program = No command is left: the program ends.
aps-rule-const = ρ binds `{ $name }` to `{ $value }`.
aps-rule-var = σ gets a new address, `{ $address }`, and ρ binds `{ $name }` to it.
aps-rule-closure = ρ binds `{ $name }` to a closure, which keeps the present ρ.
aps-rule-recursive = ρ binds `{ $name }` to a recursive closure, which keeps the present ρ and knows itself.
aps-rule-echo = `{ $value }` is added to the output.
aps-rule-set = ρ({ $name }) is `{ $address }`, where σ now holds `{ $value }`.
aps-rule-first-block = The condition is true, so the first block runs.
aps-rule-second-block = The condition is false, so the second block runs.
aps-rule-first-branch = The condition is true, so the first branch gives the value.
aps-rule-second-branch = The condition is false, so the second branch gives the value.
aps-rule-loop-again = The condition is true, so the block runs, and then the loop again.
aps-rule-loop-ends = The condition is false, so the loop ends.
aps-rule-num = The number `{ $value }` is its own value.
aps-rule-bool = `{ $value }` is the value inN({ $number }).
aps-rule-abs = An abstraction gives a closure, which keeps the present ρ.
aps-rule-variable = ρ({ $name }) is `{ $address }`, where σ holds `{ $value }`.
aps-rule-constant = ρ({ $name }) is `{ $value }`.
aps-rule-prim = `{ $values }` gives `{ $value }`.
aps-rule-prim-fails = `{ $values }` has no value.
aps-rule-shortcut = The first operand of `{ $name }` is `{ $value }`, which decides: the second is skipped.
aps-rule-apply = The body of `{ $name }` runs in its closure’s ρ, with `{ $arguments }`.

## Tables
aps-environment = Environment ρ
aps-memory = Memory σ
aps-column-name = Name
aps-column-type = Type
aps-column-value = Value
aps-column-address = Address
aps-column-variable = Variable
aps-derivation = Rules under way, the innermost first
aps-column-rule = Rule
aps-column-code = Code
aps-column-known = Values
