debug-clause = { $number ->
    [0] the default
   *[other] clause { $number }
}
debug-fired = { $number ->
    [0] The default
   *[other] Clause { $number }
} fired: `{ $action }`.
debug-faulted = Fault on line { $line }. { $fault }
debug-no-next = The robot did nothing, because { $clause } reached its `done` on line { $line } without a `next`.

## Why, and why not
debug-why-default = No guard above it was true.
debug-why-only-clause = It is the only clause, so it fires on every turn.
debug-why-fired = It is the first true guard: { $reasons }.
debug-why-next-in-guard = A function called by its guard met a `next`, which ends the turn at once.
debug-why-false = False: { $reasons }.
debug-why-faulted = Its guard had a fault, so it has no value.
debug-why-after-fault = Not reached: the guard of { $winner } had a fault.
debug-why-default-unused = Not reached: { $winner } fired.
debug-why-shadowed = It would have been true, but { $winner } comes before it and won.
debug-why-false-anyway = Not reached, since { $winner } won. It would have been false: { $reasons }.
debug-why-unanswered = Not reached, since { $winner } won. Its guard would have ended the turn, with a fault or a `next`.
debug-too-long = This program is too long to follow step by step: the limit is { $limit } values and operators.
debug-unknown = its value is not known
debug-was = `{ $text }` was `{ $value }`
debug-square-was = `{ $text }` ({ $place }) was `{ $value }`
debug-but = `{ $text }`, but { $facts }
debug-since = `{ $text }`, since { $facts }
debug-negated-because = { $said } ({ $reasons }), and `not` reverses that
debug-was-when = { $said }, when { $facts }
debug-negated = { $said }, and `not` reverses that
debug-and = { $first } and { $second }
debug-or = { $first } or { $second }
debug-comma = { $first }, { $second }
debug-semicolon = { $first }; { $second }
debug-and-more = and more
debug-own-square = the robot’s own square
debug-offset = { $count ->
    [one] one square
   *[other] { $count } squares
} { $direction }

## Classic slips
debug-hint-not = `not` takes everything to its right: this is `not ({ $operand })`. With parentheses around `not { $first }`, it would have been `{ $value }`.
debug-hint-counter = `{ $name }` is never reset: it only grows, and is now { $value }. A global keeps its value from one turn to the next.
debug-hint-axes = The axes look swapped. The guard checks `{ $looked }` ({ $place }), but the square to the { $direction } is `{ $meant }`: x comes first, then y.

## What an action did
debug-effect-rock = The robot walked into a rock, so it did not move.
debug-effect-edge = The robot walked into the edge of the board, so it did not move.
debug-effect-water = The robot has no diving kit, so it could not enter the water.
debug-effect-lacked = The robot has no { $item }, so nothing happened.
debug-effect-missed = The shot hit no one: it flies 4 squares, and stops at rock or vines.
debug-effect-cut = { $left ->
    [0] The robot cut through the vines.
    [one] The robot cut the vines. One more cut will clear them.
   *[other] The robot cut the vines. { $left } more cuts will clear them.
}
debug-effect-took = The robot picked up the { $item }.
debug-effect-map = The robot read the map: `graal is` now tells which way the graal lies.
debug-effect-radio = The robot used the radio: `ennemi is` now tells which way the rival is.
debug-effect-healed = { $life ->
    [0] The robot’s life was already full, so that was wasted.
   *[other] The robot got back { $life } life { $life ->
        [one] point
       *[other] points
    }.
}
debug-effect-hit = The robot took { $damage } life points from the { $victim }.
debug-effect-felled = The robot took { $damage } life points from the { $victim }, and defeated it.
debug-effect-hurt = A { $by } took { $damage } of its life points.
debug-effect-burned = The fire took 1 life point.
debug-effect-graal = The robot reached the graal!

## The whole game
debug-finding-fault = Fault on turn { $turn }, line { $line }. { $fault }
debug-finding-stuck = The robot is stuck at { $place } from turn { $turn } on.
debug-finding-circle = The robot walks in a circle from turn { $turn } on: it is back at { $place } every { $period } turns.
debug-finding-no-next = { $count ->
    [one] Turn { $turn } ended with no `next`, in { $clause }, so the robot did nothing.
   *[other] { $count } turns ended with no `next`, so the robot did nothing. The first is turn { $turn }, in { $clause }.
}
debug-finding-shadowed = Clause { $number } never fired. It was true on { $count ->
    [one] one turn
   *[other] { $count } turns
}, but { $winner } comes before it and always won. To give it priority, move it up.
debug-finding-never-true = Clause { $number } never fired: its guard was never true.
debug-never-ran = { $count ->
    [one] Line { $lines } never ran.
   *[other] Lines that never ran: { $lines }.
}
debug-endless = The loop `{ $head }`, on line { $line }, did not end: it was stopped after { $passes } passes.

## Stepping
debug-context-global = Sensed values and globals
debug-context-clause = Locals of { $clause }
debug-context-call = { $call }
debug-condition-not-boolean = `{ $text }` is not true or false.
debug-watch-division = Division by zero.
debug-watch-no-result = The function gave no result.
debug-rule-value = `{ $text }` is `{ $value }`.
debug-rule-no-value = `{ $text }` has no value.
debug-rule-guard = Guards are tried in order: the first true one fires.
debug-rule-default = No guard was true, so the default fires.
debug-rule-skip = `skip` changes nothing.
debug-rule-if = `if` tests its condition, then runs one branch.
debug-rule-while = `while` runs its body again as long as its condition is true.
debug-rule-set = `set` finds the address, works out the value, and stores it in σ.
debug-rule-compute = `compute` works out a value and throws it away.
debug-rule-next = `next` ends the turn: the action and the globals go to the output.
debug-rule-return = `return` stores the function’s result.
debug-rule-leave = The function ends: its context leaves ε, and its cells are freed.
debug-rule-end = No `next` was met, so the action is `do nothing`.
