## Problems that the companion languages share
companion-character = `{ $found }` means nothing in this language.
companion-expected = Expected { $expected }, but found { $found }.
companion-misspelt = This word is written `{ $meant }`, not `{ $found }`.
companion-no-comments = This language has no comments.
companion-number = This number does not fit: integers go from -9223372036854775808 to 9223372036854775807.
companion-too-deep = Blocks and parentheses are nested too deeply here: the limit is { $limit }.
companion-too-many-problems = There are more than { $limit } errors, so the rest are not shown. Does the file have the right extension?
companion-no-memory = This text is too large for the memory that is left to the window. `pils check` and `pils run` need less.
companion-code = `{ $text }`
companion-end-of-file = the end of the file
companion-end-of-line = the end of the line

## Pointing at the text
companion-type-here = Here `{ $name }` has type `{ $ty }`.
companion-unreached = No path leads here, so this is neither checked nor compiled.

## The command line
companion-pils = PILS
companion-not-pils = `{ $name }` is not PILS (its language: { $language }), and PILS is needed here. `pils check` and `pils run` take this file on its own.
companion-no-option = `{ $option }` does not apply to `{ $name }` (its language: { $language }).
companion-no-listing = `{ $name }` has nothing to build (its language: { $language }). Run it with `pils run`.

## The panes
companion-pane-picture = Picture
companion-pane-state = State
companion-pane-steps = Steps
companion-pane-output = Output
companion-nothing-ran = Nothing has run yet
companion-open-one = Open a program in one of the other languages, from New or Examples.
companion-has-errors = The program runs once its errors are fixed.
companion-under-way = The program is still being run.
companion-at-start = This is the first step.
companion-at-end = This is the end of the run.
companion-stale = Earlier version
companion-stale-why = The text has errors, so this is the last version that ran.
companion-done = Finished
companion-done-why = { $count ->
    [one] It took one step.
   *[other] It took { $count } steps.
} Press **Play** to watch, or step through it.
companion-waiting = Waiting
companion-asks = The program waits for an answer, in the Output pane.
companion-running = Still running
companion-running-why = The first { $count } steps can already be stepped through.
companion-stopped = Stopped
companion-stopped-why = The first { $count } steps can be stepped through. Go to the end to run the rest.
companion-stopped-early = The new run was stopped, so this is the one before. Go to the end to run it.
companion-fault = Fault
companion-no-conditions = always stops: only PILS has conditions
companion-more-rows = { $count ->
    [0] empty
   *[other] … and { $count } more
}
companion-no-output = Nothing is printed yet.
companion-output-cut = only the end is shown
companion-answer = Answer
companion-answer-hint = type it, then Enter
companion-ask-again = Answer again
companion-steps-per-second = { $count ->
    [one] One step a second
   *[other] { $count } steps a second
}
companion-step-of = Step { $step } of { $count }
companion-step-of-more = Step { $step } of { $count } so far
companion-after-steps = { $count ->
    [one] After one step
   *[other] After { $count } steps
}
companion-timeline = Timeline of the run
companion-timeline-hint = Time goes to the right, and the program’s lines go down. Green marks output.
companion-drawing = The drawing. The turtle is at { $position }, heading at { $heading }°.
companion-grid = The grid. The walker is at { $position }, heading at { $heading }°.
companion-trail-cut = Only the first { $count } moves are drawn.
companion-fit = Show the whole path
companion-guide = Guide
