logo-name = Logo
logo-guide =
    A program is a list of commands: `[ MOVE 50; TURN 90 ]`. The turtle starts at (0, 0), facing up.
    `MOVE 50` goes forward, and `MOVE -50` goes back.
    `TURN 90` turns left, in degrees, and `TURN -90` turns right.
    `PENUP` stops drawing, and `PENDOWN` starts again.

## Problems
logo-brackets = A program stands between `[` and `]`.
logo-missing-semicolon = A `;` goes between two commands.
logo-stray-semicolon = A `;` only goes between two commands: the last one has none.
logo-unknown-command = `{ $found }` is not a command. This Logo has `MOVE`, `TURN`, `PENUP` and `PENDOWN`.
logo-whole-number = Lengths and angles are whole numbers.
logo-bare-list = This runs, but Logo’s grammar puts the commands between `[` and `]`, with a `;` between them.
logo-fix-brackets = Add the brackets
logo-fix-punctuation = Add the brackets and semicolons
logo-a-command = a command (`MOVE`, `TURN`, `PENUP` or `PENDOWN`)
logo-a-separator = `;` or `]`
logo-a-length = a length, as in `MOVE 50`
logo-an-angle = an angle in degrees, as in `TURN 90`

## Steps
logo-rule-start = The turtle starts at `(0, 0)`, facing up, with its pen down.
logo-rule-draw = The turtle draws a line of { $length }, to `{ $position }`.
logo-rule-move = The turtle moves by { $length } without drawing, to `{ $position }`.
logo-rule-left = The turtle turns { $degrees }° to its left, and heads at { $heading }°.
logo-rule-right = The turtle turns { $degrees }° to its right, and heads at { $heading }°.
logo-rule-pen-up = The pen is lifted: moves leave no line.
logo-rule-pen-down = The pen is lowered: moves draw.
logo-states = States, the last first
logo-after = After
logo-heading = α
logo-x = x
logo-y = y
