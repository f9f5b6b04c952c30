launch-cannot-open = PILS Studio cannot open its window: { $cause }
    Everything but the window works without one. Try `pils run explorer`, or `pils --help`.
launch-no-display = there is no display (neither DISPLAY nor WAYLAND_DISPLAY is set).
launch-no-opengl = OpenGL is missing, or older than version 2. Install the graphics card’s driver.
    On Debian or Ubuntu, these draw without one: libgl1 libegl1 libgl1-mesa-dri.
launch-crashed = PILS Studio has closed because of a bug of its own. Start it again to get your unsaved changes back.
launch-system-fails = the display cannot be reached, or a system library is missing. The system says: { $detail }
    On Debian or Ubuntu, the window needs: libxkbcommon-x11-0 libgl1 libegl1 libxcursor1 libxi6 libxrandr2.

## Menus
menu-file = File
menu-edit = Edit
menu-view = View
menu-run = Run
menu-world = World
menu-selection = Selection
menu-help = Help
menu-new-other = New in another language
menu-recent = Open recent
menu-no-recent = None yet
menu-forget-recent = Clear this list
menu-examples = Examples
menu-strategies = Strategies
menu-worlds = Worlds
menu-bugs = Find the bug
menu-layouts = Layout
menu-panes = Go to pane
menu-appearance = Theme
menu-language = Language
menu-keyboard = Move the keyboard
menu-backward = Backward
menu-step-limit = Limit on loops
menu-step-limit-hint = Loop passes and calls in one turn
verb-new-strategy = New strategy
verb-new-world = New world
verb-open = Open…
verb-save = Save
verb-save-as = Save as…
verb-export-nbc = Export NBC…
verb-export-rxe = Export for the brick (.rxe)…
verb-close-tab = Close the tab
verb-next-tab = Next tab
verb-previous-tab = Previous tab
verb-quit = Quit
verb-next-pane = Next pane
verb-previous-pane = Previous pane
verb-menus = Menus
verb-rearrange = Rearrange the panes
verb-reset-layout = Reset this layout
verb-dismiss-notices = Dismiss the messages
verb-system-theme = As the system
verb-light = Light
verb-dark = Dark
verb-high-contrast = High contrast
verb-system-language = As the system
verb-english = English
verb-french = Français
verb-zoom-in = Larger text
verb-zoom-out = Smaller text
verb-reset-zoom = Normal text size
verb-show-path = Show the path
verb-dim-unseen = Dim what the robot cannot see
verb-show-addresses = Show memory as σ and ε
verb-play = Play
verb-pause = Pause
verb-stop = Stop
verb-first-turn = First turn
verb-previous-turn = Previous turn
verb-next-turn = Next turn
verb-last-turn = End of the game
verb-first-step = First step
verb-previous-step = Previous step
verb-next-step = Next step
verb-last-step = End of the run
verb-clause = Step to the next clause
verb-over = Step over
verb-into = Step into
verb-out = Step out
verb-expression = Step by sub-expression
verb-clause-back = Back to the previous clause
verb-over-back = Back over
verb-into-back = Back into
verb-out-back = Back out
verb-expression-back = Back by sub-expression
verb-continue = Continue to a breakpoint
verb-continue-back = Back to a breakpoint
verb-run-to-cursor = Run to the cursor
verb-palette = All commands…
verb-reference = Language reference
verb-about = About PILS Studio

## Layouts and panes
layout-learn = Learn
layout-code = Code
layout-debug = Debug
layout-design = Design
layout-export = Export
layout-companion = Run
pane-editor = Editor
pane-problems = Problems
pane-arena = Arena
pane-timeline = Timeline
pane-robot = Robot
pane-why = Why?
pane-game = Game
pane-memory = Memory
pane-what-if = What if?
pane-learn = Lesson
pane-designer = World designer
pane-nbc = NBC
pane-export = Export to the brick

## The frame
shell-no-text = No file is open
shell-no-text-advice = Start a new one from the File menu, or open one of its examples.
shell-game-under-way = The game is still being played.
shell-at-first-turn = This is the first turn.
shell-at-end = The game is over.
shell-rearranging = Drag a pane by its tab, and drop it beside or onto another.
shell-working = Still running…
shell-stop-now = Stop now
shell-nothing-runs = Nothing is running.
shell-pane = { $title } pane
shell-stopped = Stopped before the end. It starts again at the next edit.
shell-closed = { $name } is no longer open.
shell-new-name = program.{ $extension }
shell-new-strategy-name = strategy.b314
shell-only-pils = This is for PILS files only.
shell-go-to-code = Show it in the code
shell-border = Border between panes
shell-more-tabs = More tabs
shell-key = { $key }
shell-done = Done
shell-close = Close
shell-place = Line { $line }, column { $column }
shell-problem-count = { $errors ->
    [0] No errors
    [one] 1 error
   *[other] { $errors } errors
}{ $warnings ->
    [0] { "" }
    [one] , 1 warning
   *[other] , { $warnings } warnings
}
shell-palette-hint = Type a command or an example
shell-palette-empty = Nothing has that name.
shell-under = { $title }: { $label }
shell-note-value = → { $value }
shell-note-endless = This loop did not end
shell-bad-condition = This breakpoint always stops. { $mistake }
shell-choose-lessons = Open a folder of lessons
shell-template-comment = Each turn, the first true clause acts.
shell-about = Program a robot on a zombie island, and see why it acts. The PILS language was designed by James Ortiz for a course at the University of Namur. PILS Studio is free software, under the MIT licence. Its fonts are Inter, Hack and DejaVu, and its icons are Lucide.
shell-unfinished = This could not be finished, through a fault in PILS Studio.
shell-task-failed = Some background work failed, through a fault in PILS Studio. Your texts are safe. The cause: { $cause }
