play-has-errors = `{ $name }` has errors.
play-world-faults = `{ $name }` has a fault when it runs.
play-stopped = Stopped before the end. Press Play to try again.
play-broke-down = PILS Studio could not work this game out, because of a bug of its own or a lack of memory.
play-no-strategy = Choose a strategy to watch it play in this world.
play-last-good-board = { $reason } This is the last good board.
play-last-good-game = { $reason } This is the last good game.
play-chain-cut = `{ $name }` was not found, so the game stops before it.
play-world-replaced = `{ $missing }` was not found, so the robot plays in `{ $name }`.
play-no-import = This strategy imports no world, so it plays in `{ $name }`.
play-no-board = No board yet
play-no-board-advice = The board shows here once a world, or a strategy that imports one, is open and has no errors.
play-no-robot = Once a strategy plays, its life, its bag and what it sees show here.
play-no-timeline = Once a strategy plays, its turns show here.
play-go-to-end = Go to the end
play-open-texts = Open files
play-examples = Examples
play-imported-world = The imported world
play-choose-world = Choose the world to play in.
play-no-strategy-chosen = No strategy
play-choose-strategy = Choose the strategy that plays in this world.
play-idle-rival = Idle rival
play-choose-opponent = Choose a strategy for the rival.
play-swap = Trade starting squares
play-seed = Seed
play-speed = Speed
play-turns-per-second = { $count ->
    [one] 1 turn a second
   *[other] { $count } turns a second
}
play-turn-of = Turn { $turn } of { $last }
play-end-of = End, after turn { $last }
play-parting-hint = The edit changes the game from turn { $turn } on. The dashed path is the one before: { $before }.
play-step-hint = Turn { $turn }: { $clause }, { $action }. Life { $life }.
play-at-breakpoint = Paused at the breakpoint on line { $line }. Press Play to go on.
play-ghost-legend = Dashed: the path before your edit. The ring is where the new one leaves it, on turn { $turn }.
