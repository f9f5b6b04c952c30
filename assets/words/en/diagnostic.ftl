## Fixes
fix-write = Write `{ $text }`
fix-add = Add `{ $text }`
fix-remove = Remove it
fix-parentheses = Add the parentheses

## Characters and words
unexpected-character = `{ $found }` means nothing in PILS.
typographic-character = `{ $found }` is a typographic sign, often pasted from a document. Type `{ $meant }` instead.
unclosed-comment = This comment is never closed: it needs a `*/`.
stray-comment-end = This `*/` closes no comment. Comments cannot be put inside each other.
foreign-comment = A comment starts with `//`, not `#`.
name-characters = `{ $name }` cannot be a name: a name has only plain letters and digits, with no accent and no `_`.
name-starts-with-digit = `{ $name }` is neither a number nor a name: a name starts with a letter.
no-text = PILS has no text in quotes.
no-decimals = PILS has only whole numbers.
number-too-large = This number does not fit: integers go from -2147483648 to 2147483647.
keyword-case = Keywords are written in small letters: `{ $meant }`, not `{ $found }`.
keyword-language = The words of PILS are English: write `{ $meant }` for `{ $found }`.
keyword-spelling = PILS writes this `{ $meant }`, not `{ $found }`.
keyword-as-name = `{ $name }` is a word of PILS. Choose another name.

## Operators
less-or-equal = There is no `{ $found }` in PILS. Say it with `not` and `>`.
greater-or-equal = There is no `{ $found }` in PILS. Say it with `not` and `<`.
not-equal = There is no `{ $found }` in PILS. Say it with `not` and `=`.
double-equals = PILS compares with one `=`, not with `{ $found }`.
colon-equals = There is no `:=` in PILS. A variable is changed with `set … to`.
logical-symbol = Write `{ $meant }` in place of `{ $found }`.
negated-name = A minus sign can only start a number. Write `{ $meant }`.
split-index = Both indexes go in one pair of brackets: `[x, y]`.

## Structure
expected = Expected { $expected }, but found { $found }.
syntax-code = `{ $text }`
syntax-end-of-file = the end of the file
syntax-an-operator = an operator
syntax-a-declaration = a declaration such as `steps as integer;`
syntax-an-instruction = an instruction (`next`, `set`, `if`, `while`, `compute` or `skip`)
syntax-a-clause = a clause (`when … do` or `by default do`)
syntax-one-name = `as` (each variable has its own declaration)
syntax-a-name = a name
syntax-a-type = a type (`integer`, `boolean` or `square`)
syntax-a-size = the array’s size, in digits
syntax-a-result = what the function gives (`: integer`, `: boolean`, `: square` or `: void`)
syntax-comma-or = `,` or `{ $closer }`
syntax-an-item = `map`, `radio`, `fruits` or `soda`
syntax-an-action = an action (`move`, `shoot`, `use` or `do nothing`)
syntax-a-direction = a direction (`north`, `east`, `south` or `west`)
syntax-a-value = a value
missing-word = `{ $word }` is needed after `{ $after }`.
missing-value = A value is needed after `{ $after }`.
missing-semicolon = This declaration needs a `;` at its end.
stray-semicolon = Only the declaration of a variable ends with `;`.
missing-done = This `{ $opener }` has no `done` to end it.
stray-done = This `done` has nothing to end.
stray-else = This `else` has no `if`. It goes before the `done` of its `if`.
nested-when = A `when` cannot stand inside a block. In there, use `if … then`.
missing-next = An action starts with `next`.
missing-when = A clause starts with `when`.
missing-set = A variable is changed with `set … to`.
missing-compute = A call on its own starts with `compute`.
set-needs-to = `set` takes `to`. The sign `=` only compares.
sets-input = The game sets `{ $name }`; a program can only read it.
empty-block = A block needs at least one instruction. To do nothing, write `skip`.
only-return = A function needs at least one instruction before its `return`. A `skip` will do.
missing-header = A program starts with `declare and retain`.
missing-rules = The clauses of a strategy come after `when your turn`.
missing-default = A program ends with `by default do … done`.
after-default = `by default` is the last clause: nothing can come after it.
outside-clause = This instruction is outside any clause. Put it between a `do` and its `done`.
misplaced-declaration = Declarations go at the top, after `declare and retain`, or before a `do`, after `declare local`.
misplaced-return = `return` can only be the last line of a function. Elsewhere, set the function’s name to give its result.
import-name = `import` takes a file name made of letters and digits, such as `island.wld`.
import-in-world = Only a strategy can import a world. Is `when your turn` missing?
too-many-dimensions = An array has one or two dimensions.
too-deep = Blocks, parentheses and calls are nested too deeply here: the limit is { $limit }.
too-many-problems = There are more than { $limit } errors, so the rest are not shown. Is this a PILS file?

## Names and types
check-kind = { $kind ->
   *[integer] a number
    [boolean] true or false
    [square] a square
}
unknown-name = `{ $name }` is not declared.
misspelt-name = `{ $name }` is not declared. Did you mean `{ $meant }`?
local-in-guard = A guard does not see its clause’s locals: `{ $name }` only exists once the clause fires.
unknown-function = There is no function named `{ $name }`.
not-a-function = `{ $name }` is a variable, so it cannot be called.
function-as-variable = `{ $name }` is a function, not a variable. Call it with parentheses: `{ $name }(…)`.
duplicate-name = The name `{ $name }` is already taken, on line { $line }.
arena-type = `arena` is the name of the board: a global of type `square[n, n]`, with two equal sides.
arena-size = The arena’s side is { $side }, but it must be from 1 to the limit of { $limit }.
array-parameter = A parameter cannot be an array. Make the array a global instead.
index-count = { $count ->
    [0] `{ $name }` is not an array, so it takes no index.
    [1] `{ $name }` takes one index: `{ $name }[i]`.
   *[2] `{ $name }` takes two indexes: `{ $name }[x, y]`.
}
argument-count = `{ $name }` takes { $expected ->
    [0] no value
    [one] one value
   *[other] { $expected } values
}, but is given { $found }.
type-mismatch = `{ $user }` needs { $expected }, but `{ $value }` is { $found }.
condition-type = A condition is true or false, but `{ $value }` is { $found }. Compare it with something.
chained-comparison = Comparisons cannot be chained. Compare twice, joined by `and`.
bare-alternative = Each side of `{ $operator }` needs its own comparison.
compares-types = These cannot be compared: `{ $left }` is { $left_kind }, and `{ $right }` is { $right_kind }.
void-value = `{ $call }` gives no value, so it can only stand alone after `compute`.
return-in-void = `{ $name }` is declared `void`, so it cannot return a value.
return-needs-value = `{ $name }` must return { $expected }, not `void`.
sets-square = `{ $name }` is a kind of square. To use it as a variable, declare it.
too-much-memory = `{ $name }` is too large: with it, the globals pass the limit of { $limit } memory cells.

## Worlds
missing-world = `{ $name }` was not found beside this file, nor among the bundled worlds.
world-needed = The game needs `{ $name }`, which was not found beside this file, nor among the bundled worlds.
unreadable-world = { $error }
not-a-world = `{ $name }` is a strategy (it has `when your turn`), but a world is needed.
not-a-strategy = `{ $name }` is a world (it has no `when your turn`), but a strategy is needed.
bad-setting = `{ $name }` is { $value }, but it must be from 1 to { $most }, or 0 for the default.
no-player = The board has no `player`. It needs exactly one to be played.
many-players = The board has { $count } `player` squares. It needs exactly one to be played.
many-ennemis = The board has { $count } `ennemi` squares. It can be played with one at most.

## Warnings
not-takes-all = `not` takes everything to its right: this means `not ({ $operand })`.
mixed-and-or = `and` and `or` are read from left to right, so `{ $first }` is worked out first. Parentheses make that clear.
empty-array = This array has no cells, so any use of it will be a fault.
index-outside = This index of `{ $name }` goes from 0 to { $last }, so { $index } will be a fault.
outside-view = `{ $name }` goes from 0 to { $last }, with the robot at [4, 4], so { $index } will be a fault.
divides-by-zero = This divides by zero, which will be a fault.
huge-locals = `{ $name }` passes the limit of { $limit } memory cells, so running this will be a fault.
shadowed-clause = This clause never fires: `{ $guard }`, on line { $line }, always wins first.
after-next = This never runs: the `next` above ends the turn.
endless-loop = Once started, this loop never ends: nothing in it changes `{ $name }`.
counter-not-reset = `{ $name }` is not set back before this loop, so it only runs on the first pass of the loop around it.

## Faults
fault-division = Division by zero: `{ $text }` is { $left } { $operator } 0.
fault-index = `{ $name }[{ $indexes }]` does not exist: `{ $name }` is declared `{ $type }`, and indexes start at 0.
fault-unset = The result of `{ $name }` is used, but it was never set.
fault-steps = This did not end: it passed the limit of { $limit } loop passes and calls.
fault-depth = Calls go too deep: the limit is { $limit } calls inside each other.
fault-memory = Out of memory: the limit is { $limit } cells alive at once.
fault-called = in `{ $call }`, called on line { $line }
fault-more-calls = … and { $count } more calls
stream-not-a-number = Value { $position } of the input, `{ $text }`, is not a 32-bit integer.
stream-not-a-boolean = Value { $position } of the input is { $value }, but `{ $name }` is a boolean: 0 or 1.
stream-not-a-square = Value { $position } of the input is { $value }, but `{ $name }` is a square: 0 to 16.
