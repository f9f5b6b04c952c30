## Why, and the whole game
why-no-game = No game to explain
why-headline = **Turn { $turn }.** { $what }
why-verdict = { $clause }: { $verdict ->
    [fired] fired
    [false] false
    [fault] fault
   *[not-reached] not reached
}
why-go-to-turn = Go to turn { $turn }
why-go-to-fault = Go to the fault
why-your-robot = Your robot
why-the-rival = The rival
why-rival-idle = The rival’s strategy does not run on this turn: the game is decided, or the rival has fallen, had a fault or is not on this board.
why-ending = { $outcome ->
    [graal] Well done! Go back to any turn to see why its clause fired.
   *[other] Go back a few turns to see what led to this.
}
why-fired-before = The last turn on which it fired
why-fires-next = The next turn on which it fires
why-fired-on = Already fired on turn { $turn }
why-fires-on = Will fire on turn { $turn }
why-whole-game = { $outcome }.
why-firings = Times each clause fired
why-fired-times = { $clause } fired { $count ->
    [one] once
   *[other] { $count } times
}
why-all-ran = Every line ran at least once.

## What if
what-if-intro = Change a value on turn { $turn }. The game itself stays as it is.
what-if-no-turn = No turn to try
what-if-no-turn-advice = Go back to a turn on which the strategy runs.
what-if-add = Another value
what-if-reset = Reset
what-if-unchanged = Nothing is changed.
what-if-fault = There would be a fault. { $fault }
what-if-same = { $number ->
    [0] The default
   *[other] Clause { $number }
} would still fire: `{ $action }`.
what-if-other = { $number ->
    [0] The default
   *[other] Clause { $number }
} would fire: `{ $action }`.

## Memory
memory-nothing-runs = Nothing is running
memory-forward = forward
memory-backward = backward
memory-addresses-hint = Show contexts and addresses, as the specification does, or names and values alone.
memory-section = The section of the PILS specification whose rule applies
memory-turn-starts = Turn { $turn } starts: the input fills the sensed values and the globals.
memory-ended = The run is over. Step to go through it again.
memory-way-back = Step back to before the fault
memory-epsilon = ε environment
memory-sigma = σ memory
memory-input = Input
memory-output = Output
memory-no-output = Empty until the turn ends.
memory-free = free
memory-context = Context { $number }
memory-sensed-values = Sensed values
memory-shadowed = { $name }, shadowed
memory-older-calls = { $count ->
    [0] Back to the newest calls
    [one] Show 1 older call
   *[other] Show older calls ({ $count })
}
memory-grid = Cells of { $name }
memory-sensed = The game sets this at each turn.
memory-who-set = Who set this? Click to go there.
memory-never-set = Nothing has set `{ $name }` so far: it still has the value that it started with.
memory-watches = Watches
memory-add-watch = life + 1, then Enter
memory-remove-watch = Stop watching { $text }
