designer-new-name = world.wld
designer-action = { $action ->
   *[inspect] Inspect
    [pencil] Pencil
    [line] Line
    [outline] Rectangle
    [rectangle] Filled rectangle
    [flood] Flood fill
    [eraser] Eraser
    [picker] Picker
    [select] Select and move
    [next-brush] Next square
    [previous-brush] Previous square
    [mirror-east] Mirror east and west
    [mirror-north] Mirror north and south
    [flip-east] Flip east and west
    [flip-north] Flip north and south
    [clockwise] Rotate right
    [anticlockwise] Rotate left
    [select-all] Select all squares
    [copy] Copy squares
    [cut] Cut squares
    [paste] Paste squares
    [delete] Clear squares
    [cancel] Deselect
    [undo] Undo last change
    [redo] Redo last change
    [resize] Resize the board…
    [route] Show the shortest route
    [path] Show the strategy’s path
    [distances] Show turns from the start
    [playtest] Test-play
    [new-world] New world from a template
}
designer-hint = { $tool ->
   *[inspect] Click a square to go to the code that set it. Choose a square to paint.
    [pencil] Click or drag to paint. Right-click picks a square, Space drags the view.
    [line] Drag from one end to the other. Esc cancels.
    [outline] Drag from corner to corner. Esc cancels.
    [rectangle] Drag from corner to corner. Esc cancels.
    [flood] Click to paint all the matching squares that touch.
    [eraser] Click or drag to leave bare dirt.
    [picker] Click a square to paint with it.
    [select] Drag to select squares, then drag them to move them.
}
designer-pasting-hint = Click to put the copy down. X and Y flip it, Z rotates it, Esc cancels.
designer-playing-hint = You are the robot. Enter starts again, Esc goes back to painting.
designer-line = Line { $line }
designer-unset = No instruction sets this square, so it is dirt.
designer-while-playing = Stop test-playing to paint.
designer-nothing-copied = Copy some squares first.
designer-nothing-selected = Drag over some squares first.
designer-nothing-to-undo = There is nothing to undo.
designer-nothing-to-redo = There is nothing to redo.
designer-close = Close
designer-no-world = Open a strategy or a world first.
designer-no-board = No board yet
designer-no-board-advice = It appears as soon as the world’s code runs.
designer-broken = The code has an error. This is its last good board: fix the error to paint.
designer-faulted = The code stops before the board is built. { $fault }
designer-rename = Rename it
designer-rename-hint = Adds a number to that name all through the code, then paints.
designer-set-aside = Set the code aside
designer-set-aside-hint = The whole board becomes paint. Your code stays in the file, but no longer runs.
designer-cuts = Cuts
designer-cuts-hint = How many cuts clear the vines that you paint.
designer-calm = Calm
designer-calm-hint = A calm zombie does nothing until it is hit.
designer-can-it-be-won = Can it be won?
designer-surveying = Looking for a way…
designer-graals = There are { $count } graals. Any of them wins.
designer-stranded = { $count ->
   *[other] { $count } items are out of reach.
    [one] 1 item is out of reach.
}
designer-side = Size
designer-side-hint = Squares along each side ({ $keys }). Enter applies it.
designer-apply-side = Resize
designer-cancel-side = Cancel
designer-keep-board = Keep the board as it is
designer-keep-board-hint = Otherwise code that reads the grid size builds for the new size: borders move, mazes grow.
designer-rule = { $rule ->
   *[startLife] Life at the start
    [turnLimit] Turn limit
    [radioTurns] Radio lasts
}
designer-rule-hint = { $rule ->
   *[startLife] The life points of both robots, from 1 to 100.
    [turnLimit] The turns before time runs out.
    [radioTurns] The turns that a radio’s answer lasts. 0 is until the next use.
}
designer-seed = Seed
designer-seed-hint = Each seed makes this world build another board.
designer-next-seed = Next seed
designer-previous-seed = Previous seed
designer-seeds = Compare seeds
designer-seed-number = Seed { $seed }
designer-next-sheet = Later seeds
designer-previous-sheet = Earlier seeds
designer-card-turns = { $turns ->
   *[other] { $turns } turns
    [one] 1 turn
}
designer-card-lost = no way
designer-card-unknown = unsure
designer-card-fault = fault
designer-templates = Start a new world
designer-turn = Turn { $turn } of { $limit }
designer-restart = Start again
designer-leave = Back to painting
designer-fog = Fog
designer-fog-hint = Shows only the 9×9 squares that a strategy sees.
designer-keys = { $action ->
   *[move] Arrows
    [shoot] Shift+arrows
    [wait] Space
    [heal] F, S
    [ask] M, R
}
designer-keys-do = { $action ->
   *[move] move, cut, hit
    [shoot] shoot
    [wait] wait
    [heal] fruits, soda
    [ask] map, radio
}
