## Fixes
fix-write = Write `{ $text }`
fix-write-everywhere = Write `{ $text }` everywhere
fix-add = Add `{ $text }`
fix-remove = Remove it
fix-parentheses = Add the parentheses
fix-all = Make all { $count } changes
fix-move-up = Move it up to its place
fix-move-clause-up = Move this clause above `by default`
fix-no-value = Declare it without a value
fix-one-comment = Make it one comment

## Characters and words
unexpected-character = `{ $found }` means nothing in PILS. Remove it, or put it in a comment.
unexpected-power = PILS has no sign for powers. Multiply instead, as in `n * n`.
unexpected-colour = This is a terminal’s colour code, copied along with the text. Remove it, with any others.
typographic-character = `{ $found }` is a typographic sign, often pasted from a document. Type `{ $meant }` instead.
unclosed-comment = This comment is never closed, so it hides the rest of the file. End it with `*/`.
stray-comment-end = This `*/` closes no comment. A comment ends at its first `*/`, so one cannot stand inside another.
foreign-comment = A comment starts with `//`, not `{ $found }`.
name-characters = `{ $name }` cannot be a name: a name has only plain letters and digits, with no accent and no `_`.
name-starts-with-digit = `{ $name }` is neither a number nor a name: a name starts with a letter.
no-text = PILS has no text in quotes. Write words such as `rock` without them.
no-decimals = PILS has only whole numbers. Round this one, or count in a smaller unit.
number-too-large = This number does not fit: integers go from -2147483648 to 2147483647. Choose a smaller one.
keyword-case = Keywords are written in small letters: `{ $meant }`, not `{ $found }`.
keyword-language = The words of PILS are English: write `{ $meant }` instead of `{ $found }`.
keyword-spelling = PILS writes this `{ $meant }`, not `{ $found }`.
keyword-as-name = `{ $name }` is a word of PILS, so it cannot be a name. Choose another one.
action-spelling = PILS writes this action `{ $meant }`.

## Operators
less-or-equal = There is no `{ $found }` in PILS. Say “not greater” with `not` and `>`: `{ $meant }`.
greater-or-equal = There is no `{ $found }` in PILS. Say “not less” with `not` and `<`: `{ $meant }`.
not-equal = There is no `{ $found }` in PILS. Say “not equal” with `not` and `=`: `{ $meant }`.
double-equals = PILS compares with one `=`, not with `{ $found }`.
colon-equals = There is no `{ $found }` in PILS. A variable is changed with `set { $name } to …`.
logical-symbol = PILS says this with a word: write `{ $meant }` in place of `{ $found }`.
negated-name = A minus sign can only start a number. To get the opposite of anything else, subtract it: `{ $meant }`.
split-index = Both indexes go in one pair of brackets: `[x, y]`.
wrong-brackets = Indexes and sizes go in square brackets, as in `nearby[4, 5]`.
wrong-closer = This `{ $found }` does not match the bracket that it closes. Write `{ $meant }`.
braces = PILS has no braces. A block starts with `do`, or `then` after an `if`, and ends with `done`.
else-if = PILS has no `{ $found }` in one piece: the `if` after an `else` is a whole `if`, so each needs its own `done`.
foreign-instruction = PILS has no `{ $found }`. Its only loop is `while … do … done`, with a counter that you set yourself.
foreign-jump = PILS has no `{ $found }`. A loop stops when its condition is false, and `next` ends the turn.
foreign-switch = PILS has no `{ $found }`. Choose with one `if … then … done` for each case.
foreign-print = PILS has no `{ $found }`, since the robot writes nothing. To see a value, put it in a global variable and watch that.
initial-value = A declaration gives a type, not a value: `steps as integer;`. A variable starts at `0`, `false` or `dirt`, and `set` changes it later.

## Structure
expected = `{ $found }` is not { $wanted }. { $advice }
expected-missing = After `{ $after }`, { $wanted } is needed. { $advice }
syntax-wanted = { $wanted ->
    [action] an action
    [clause] the start of a clause
    [declaration] a declaration
    [direction] a direction
    [instruction] an instruction
    [item] an item to use
    [name] the name of a variable
    [result] a type of result
    [size] an array’s size
    [type] a type
   *[value] a value
}
syntax-advice = { $wanted ->
    [action] Say what the robot does this turn, as in `next move north`.
    [clause] Below `when your turn`, everything stands in clauses such as `when life < 20 do … done`.
    [declaration] Give each variable a name and a type, as in `steps as integer;`.
    [direction] Name a point of the compass, such as `north`.
    [instruction] An instruction starts with a word that says what it does, as in `next move north` or `set steps to 0`.
    [item] Name something that the robot carries, as in `next use soda`.
    [name] Say what to change, as in `set steps to 0`.
    [result] Say what the function gives back, as in `: integer`, or write `: void` for nothing.
    [size] Write it in digits, as in `integer[10]`: it is fixed before the program runs.
    [type] Say what the variable holds, such as `integer` for a whole number.
   *[value] Write what to work with, such as a number or a variable.
}
expected-nothing = `{ $found }` has no place here. Remove it.
expected-operator = `{ $after }` and `{ $found }` stand side by side. Put an operator between them, such as `=`.
expected-closer = `{ $found }` cannot stand here, inside brackets. Remove it, or close the brackets before it.
expected-no-closer = This `{ $found }` closes nothing. Remove it, or open a bracket before it.
expected-no-direction = `{ $found }` is a direction, not a value: it only follows an action, `ennemi is` or `graal is`. To look at a square, use `nearby[x, y]`.
expected-no-ammo = Ammunition is spent by shooting, not with `use`. Write an action such as `next shoot north`.
expected-neighbour = Only `ennemi` and `graal` are sensed by their direction. To look at the square next to the robot, write `{ $meant }`.
expected-end-of-head = `{ $found }` does not fit after `{ $after }`, where the block should start. Remove it, or join it to the rest with an operator.
expected-end-of-instruction = The instruction is complete after `{ $after }`, so `{ $found }` is left over. Remove it, or start a new instruction.
expected-end-of-declaration = The declaration is complete after `{ $after }`, so `{ $found }` is left over. End it there with `;`.
expected-one-name = Each name has its own type. Write `as` and the type after every one.
expected-as = `{ $name }` has no type. Say what it holds, as in `{ $name } as integer`.
expected-name-first = A name is missing before `{ $found }`. A declaration starts with what it names, as in `steps as integer`.
expected-result = `{ $name }` does not say what it gives back. Add a type, as in `: integer`, or `: void` for nothing.
expected-no-array-result = A function gives one value, not an array. Let it fill a global array instead.
expected-no-declare = `{ $found }` has no place here: the `declare and retain` at the top stands for all the globals. Remove it.
expected-rules-once = `when your turn` stands once, above all the clauses. Remove this one.
expected-no-rules-block = `when your turn` is a heading, not a clause: it has no `do` of its own. Clauses follow it, down to `by default do … done`.
missing-word = `{ $word }` is needed after `{ $after }`{ $why ->
    [then] , to end the condition and start what depends on it.
    [do] , to start the instructions.
    [to] , before the new value.
    [as] , before the type.
    [local] : a block’s own variables follow `declare local`.
    [nothing] : the action that waits is `next do nothing`.
    [size] : the side of the board is `grid size`.
    [default] : the last clause starts with `by default`.
    [parameters] : a function’s parameters stand in parentheses, even when there are none.
    [index] : indexes and sizes stand in square brackets.
    [closer] , to close the bracket that is open.
    [comma] , to keep apart what is listed.
    [result] , before the type of the result.
   *[other] : a program starts with `declare and retain`.
}
wrong-opening = The block of this `{ $opener }` starts with `{ $meant }`, not `{ $found }`.
colon-block = In PILS, a `:` and indentation do not make a block. It starts with `do`, or `then` after an `if`, and ends with `done`.
missing-opener = This condition has a block, but no word before it. Start it with `{ $word }`.
missing-semicolon = This declaration needs a `;` at its end, as that of every variable does.
stray-semicolon = Only the declaration of a variable ends with `;`. Remove this one.
missing-done = This `{ $opener }` has no `done` to end it. Its block seems to stop on line { $line }: add `done` there.
stray-done = This `done` has nothing to end: each block has exactly one, and an `if` shares it with its `else`. Remove it.
stray-else = This `else` has no `if`. An `if` has one `else` at most, which goes before its `done`.
nested-when = A `when` cannot stand inside a block. In there, use `if … then`.
missing-next = An action starts with `next`, which ends the turn: `{ $meant }`.
missing-when = A clause starts with `when`, before its condition.
missing-set = A variable is changed with `set { $name } to …`. The sign `=` only compares.
missing-set-word = A variable is changed with `set { $name } to …`, and the `set` is missing here.
no-update = There is no `{ $found }` in PILS. Write the whole sum out, with `set { $name } to …`.
missing-compute = A call is not an instruction by itself. Start it with `compute`.
set-needs-to = `set` takes `to`. The sign `=` only compares.
sets-input = The game sets `{ $name }`; a program can only read it. To keep a value of your own, declare a variable.
empty-block = A block needs at least one instruction. To do nothing, write `skip`.
only-return = A function needs at least one instruction before its `return`. A `skip` will do.
missing-header = A program starts with `declare and retain`, even when it has nothing to declare.
above-header = Only comments can stand above `declare and retain`. Start this line with `//`, or remove it.
empty-program = There is no program here yet. One starts with `declare and retain`, and ends with `by default do … done`.
missing-rules = The clauses of a strategy come after `when your turn`. Add it above the first one.
missing-default = A program ends with `by default do … done`, which runs when no other clause does.
after-default = `by default` is the last clause: nothing can come after it. Move this clause above it.
second-default = A program has only one `by default`, its last clause. Merge the two, or give the first a condition with `when`.
outside-clause = This instruction is outside any clause. Put it between a `do` and its `done`.
if-as-clause = An `if` cannot stand outside a clause. Here, choose with `when … do … done`.
misplaced-declaration = This declaration comes too late. Declarations go at the top, after `declare and retain`, or before a `do`, after `declare local`.
misplaced-return = `return` can only be the last line of a function. Elsewhere, give the result with `set { $name } to …`.
return-outside-function = `return` only ends a function. To end the turn, use an action such as `next do nothing`.
bare-return = `return` needs the result after it, or `void` in a function that gives none.
import-name = `import` takes a file name made of letters and digits, such as `island.wld`.
import-in-world = Only a strategy can import a world. Is `when your turn` missing?
too-many-dimensions = An array has one or two dimensions. For more, use several arrays.
too-deep = Blocks, parentheses and calls are nested too deeply here: the limit is { $limit }. Move a part into a function.
too-many-problems = There are more than { $limit } errors, so the rest are not shown. Is this a PILS file?

## Names and types
check-kind = { $kind ->
   *[integer] a number
    [boolean] true or false
    [square] a square
}
unknown-name = `{ $name }` is not declared. A variable gets its type at the top of the program before it is used.
unknown-name-here = `{ $name }` is not declared here: the one on line { $line } only exists in its own function or clause. To share it, make it a global.
arena-in-strategy = `{ $name }` is not declared: only a world sees the whole board. A strategy looks around with `nearby[x, y]`.
misspelt-name = `{ $name }` is not declared. Did you mean `{ $meant }`?
local-in-guard = A guard does not see its clause’s locals: `{ $name }` only exists once the clause fires. Make it a global.
unknown-function = There is no function named `{ $name }`. Declare it at the top, with `{ $name } as function(…)`.
not-a-function = `{ $name }` is a variable, so it cannot be called. Read it without parentheses.
array-as-function = `{ $name }` is an array, not a function. Its indexes go in square brackets: `{ $name }[…]`.
function-as-variable = `{ $name }` is a function, not a variable. Call it with parentheses: `{ $name }(…)`.
sets-function = `{ $name }` is a function, so it cannot be set here. Only a function that is not `void` sets its own name, to give its result.
duplicate-name = The name `{ $name }` is already taken, on line { $line }. Rename one of the two.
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
}, but is given { $found }. Give one for each parameter, in their order.
type-mismatch = `{ $user }` needs { $expected }, but `{ $value }` is { $found }. One kind of value never turns into another: change the value, or what takes it.
condition-type = A condition is true or false, but `{ $value }` is { $found }. Compare it with something, as in `{ $value } { $kind ->
    [square] = rock
   *[integer] > 0
}`.
chained-comparison = Comparisons cannot be chained. Compare twice, joined by `and`.
bare-alternative = Each side of `{ $operator }` needs its own comparison: `{ $value }` alone is not true or false.
missing-count = `{ $name }` alone is a kind of square. How many the robot carries is `{ $name } count`.
compares-types = `=` compares things of one kind, but `{ $left }` is { $left_kind }, and `{ $right }` is { $right_kind }. Change one of the two sides.
void-value = `{ $call }` gives no value, so it can only stand alone after `compute`. To use it here, give the function a type of result.
return-in-void = `{ $name }` is declared `void`, so it cannot return a value. Give it a type of result, or remove the `return`.
return-needs-value = `{ $name }` must return { $expected }, not `void`. Return that value, or declare the function `void`.
sets-square = `{ $name }` is a kind of square. To use it as a variable, declare it.
too-much-memory = `{ $name }` is too large: with it, the globals pass the limit of { $limit } memory cells. Make it smaller.

## Worlds
missing-world = `{ $name }` was not found beside this file, nor among the bundled worlds. Check its name, and its folder.
world-needed = The game needs `{ $name }`, which was not found beside this file, nor among the bundled worlds. Check its name, or choose another world.
unreadable-world = { $error }
not-a-world = `{ $name }` is a strategy (it has `when your turn`), but a world is needed.
not-a-strategy = `{ $name }` is a world (it has no `when your turn`), but a strategy is needed.
bad-setting = `{ $name }` is { $value }, but it must be from 1 to { $most }, or 0 for the default.
no-player = The board has no `player`. It needs exactly one to be played. Set one square to `player`.
many-players = The board has { $count } `player` squares. It needs exactly one to be played.
many-ennemis = The board has { $count } `ennemi` squares. It can be played with one at most.

## Warnings
not-takes-all = `not` takes everything to its right: this means `not ({ $operand })`. To deny only the first part, write `({ $first })`.
mixed-and-or = `and` and `or` are read from left to right, so `{ $first }` is worked out first. Parentheses make that clear.
empty-array = This array has no cells, so any use of it will be a fault. Give it a size of 1 or more.
index-outside = This index of `{ $name }` goes from 0 to { $last }, so { $index } will be a fault. Count from 0, or make the array larger.
outside-view = `{ $name }` goes from 0 to { $last }, with the robot at [4, 4], so { $index } will be a fault. The square north of it is [4, 5].
divides-by-zero = This divides by zero, which will be a fault. Divide by another number.
huge-locals = `{ $name }` passes the limit of { $limit } memory cells, so running this will be a fault. Make it smaller.
shadowed-clause = This clause never fires: `{ $guard }`, on line { $line }, always wins first. Put the narrower clause above the wider one.
shadowed-by-same = This clause never fires: the guard `{ $guard }` is there twice, here and on line { $line }. Delete one of the two clauses, or change its guard.
shadowed-by-several = This clause never fires: `{ $guard }`, on line { $line }, or another guard above always wins first. Put the narrower clause above the wider ones.
never-true = This clause never fires: the parts of its guard cannot all be true at once. Did you mean `or` in place of `and`?
after-next = This never runs: the `next` above ends the turn. Move it before the `next`.
loop-runs-once = This loop never gets to a second pass: its `next` ends the turn. The game repeats your clauses each turn, so an `if` is enough.
endless-loop = Once started, this loop never ends: nothing in it changes `{ $name }`. Add a `set` that brings it closer to its end.
endless-wait = Once started, this loop never ends: what the robot senses does not change during a turn. Use `if`, and look again next turn.
endless-away = Once started, this loop never ends: each pass takes `{ $name }` further from its end. Have `+` and `-` traded places, or `<` and `>`?
endless-repeat = Nothing changes in this loop: if its first pass meets no `next`, it never ends. Use `if`, and look again next turn.
endless-always = This loop never ends: its condition is always true, and it holds no `next`. The game itself repeats your clauses each turn, so no loop is needed for that.
counter-not-reset = `{ $name }` is not set back before this loop, so it only runs on the first pass of the loop around it. Give it its first value just above.
counter-left-over = This loop never runs: `{ $name }` is still where the loop on line { $line } left it. Set it back first.
no-next = One way through this meets no `next`, so the robot then does nothing: the clauses below are not tried. Give that way an action too.
no-next-at-all = This clause has no `next`, so the robot does nothing when it fires: the clauses below are not tried. End it with an action.
unset-result = `{ $name }` may end without a result, and using it is then a fault. Give it a value from the start, with `set { $name } to …`.
unset-result-always = `{ $name }` never gives its result, so using it will be a fault. Add `set { $name } to …`, or declare it `void`.
unset-result-read = `{ $name }` is read here when it may not be set yet, which is a fault: a result does not start at 0. Set it first.
unused-name = `{ $name }` is declared, but not used yet. Give it a value with `set`, then read it.
unused-value = `{ $name }` is set, but never read, and a local is forgotten when its block ends. To keep it for later turns, make it a global.
unused-parameter = The parameter `{ $name }` is never read, so the value given for it changes nothing. Use it, or remove it.
unused-function = `{ $name }` is never called, so it never runs. Call it from a clause, or remove it.

## Faults
fault-division = Division by zero: `{ $text }` is { $left } { $operator } 0.
fault-index = `{ $name }[{ $indexes }]` does not exist: this array goes from `{ $first }` to `{ $last }`.
fault-index-empty = `{ $name }[{ $indexes }]` does not exist: this array has no cells.
fault-unset = The result of `{ $name }` is used, but it was never set.
fault-steps = This did not end: it passed the limit of { $limit } loop passes and calls.
fault-depth = Calls go too deep: the limit is { $limit } calls inside each other.
fault-memory = Out of memory: the limit is { $limit } cells alive at once.
fault-called = in `{ $call }`, called on line { $line }
fault-more-calls = … and { $count } more calls
stream-not-a-number = Value { $position } of the input, `{ $text }`, is not a 32-bit integer.
stream-not-a-boolean = Value { $position } of the input is { $value }, but `{ $name }` is a boolean: 0 or 1.
stream-not-a-square = Value { $position } of the input is { $value }, but `{ $name }` is a square: 0 to 16.
