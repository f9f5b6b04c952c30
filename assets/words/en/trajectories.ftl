traj-name = Trajectories
traj-guide =
    A program starts with `from (X = 0, Y = 0, D = East)`. Its instructions follow, with a `,` between them.
    `step` and `step 5` go forward. `turn left` and `turn right` make a quarter turn.
    `repeat 4 times … done` repeats.
    `when X < 3 and not D = North do … done` asks first. It compares with `=`, `<>`, `<`, `<=`, `>` or `>=`, and joins with `not`, `and`, `or`.
    `with hop = … do … done` names the first instructions, for use in the second.

## Problems
traj-direction-order = Directions have no order, so `{ $sign }` cannot compare them. Use `=` or `<>`.
traj-empty-block = At least one instruction is needed after `{ $after }`.
traj-keyword-as-name = `{ $name }` is a word of the language. Choose another name.
traj-missing-comma = A `,` goes between two instructions.
traj-missing-end = This `{ $opener }` has no `{ $closer }` to end it.
traj-missing-from = A program first says where the walker starts: `from (X = 0, Y = 0, D = East)`.
traj-negative-count = A count cannot be negative. To go back, turn twice.
traj-recursive = `{ $name }` cannot use itself: the name only exists after its `do`.
traj-stray-comma = A `,` only goes between two instructions: the last one has none.
traj-stray-end = This `{ $word }` is one too many: it has nothing to end here.
traj-unknown-name = `{ $name }` is unknown here. A name only exists between the `do` and the `done` of its `with`.
traj-repeat-without-done = This runs, but the grammar ends a `repeat` with `done`, even after parentheses.
traj-a-number = a whole number
traj-a-count = a count, as in `repeat 4 times`
traj-a-direction = a direction (`North`, `East`, `South` or `West`)
traj-a-side = `left` or `right`
traj-a-name = a name
traj-a-condition = a condition on `X`, `Y` or `D`, such as `X = 3`
traj-a-comparison = `=`, `<>`, `<`, `<=`, `>` or `>=`
traj-a-separator = `,` or the end of the block
traj-an-instruction = an instruction (`step`, `turn`, `repeat`, `when`, `with` or a name)
traj-fault-steps = This walk is too long: here it passes the limit of { $limit } loop passes and calls.
traj-fault-edge = This step overflows: `X` and `Y` go from -9223372036854775808 to 9223372036854775807.

## Steps
traj-rule-from = The walker starts at `{ $state }`, and Γ is empty.
traj-rule-move = `{ $before }` → `{ $after }`
traj-rule-repeat-0 = No pass is left, so the `repeat` ends.
traj-rule-repeat = { $count ->
    [one] One pass is left: the body runs for the last time.
   *[other] { $count } passes are left: the body runs, then the `repeat` with one fewer.
}
traj-rule-when-true = At `{ $state }` the condition is true, so the body runs.
traj-rule-when-false = At `{ $state }` the condition is false, so the body is passed over.
traj-rule-with = Γ gains `{ $name }`: a closure of its instructions and of Γ as it is now.
traj-rule-call = `{ $name }` runs, in the Γ that its closure holds.
traj-rule-arrive = The walk ends at `{ $state }`.
traj-state = Walker
traj-x = X
traj-y = Y
traj-d = D
traj-environment = Environment Γ
traj-column-name = Name
traj-column-body = Instructions
traj-column-held = Its Γ
traj-pending = Under way
traj-column-instruction = Instruction
traj-column-pass = Pass
