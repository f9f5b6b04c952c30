editor-undo = Undo
editor-redo = Redo
editor-cut = Cut
editor-copy = Copy
editor-paste = Paste
editor-select-all = Select all
editor-find = Find…
editor-find-and-replace = Replace…
editor-find-next = Find next
editor-find-previous = Find previous
editor-go-to-line = Go to line…
editor-next-problem = Go to the next problem
editor-quick-fix = Fix the problem on this line
editor-toggle-comment = Comment or uncomment
editor-indent = Indent
editor-outdent = Outdent
editor-move-up = Move the lines up
editor-move-down = Move the lines down
editor-duplicate-lines = Duplicate the lines
editor-delete-lines = Delete the lines
editor-toggle-wrap = Wrap or unwrap long lines
editor-toggle-breakpoint = Add or remove a breakpoint
editor-edit-breakpoint = Breakpoint with a condition…
editor-clear-breakpoints = Remove all breakpoints
editor-run-here = Run to this line
editor-nothing-to-undo = There is nothing to undo.
editor-nothing-to-redo = There is nothing to redo.
editor-no-breakpoints = This file has no breakpoints.

editor-code = Code editor
editor-scroll-down = Scroll up and down
editor-scroll-across = Scroll sideways
editor-too-large = That change was not made: a program can be at most { $limit } MiB.

editor-breakpoint-on-line = Breakpoint on line { $line }
editor-breakpoint-add-hint = Click to make the game pause at this line.
editor-breakpoint-hint = The game pauses here. Click to remove this breakpoint, or right-click to give it a condition.
editor-breakpoint-condition-hint = The game pauses here when `{ $condition }`. Right-click to change that.
editor-condition-title = Pause at line { $line } only when:
editor-condition-field = A condition, such as life < 20
editor-condition-set = Set

editor-clause =
    { $number ->
        [0] Default clause
       *[other] Clause { $number }
    }
editor-clause-true = { $clause }: its guard is true
editor-clause-false = { $clause }: its guard is false
editor-clause-ran = { $clause }: it runs on this turn
editor-clause-not-reached = { $clause }: not reached on this turn

editor-close-bar = Close this bar
editor-find-field = Text to find
editor-replace-field = Replace with
editor-replace = Replace
editor-replace-all = Replace all
editor-show-replace = Replace too
editor-match-case = Match upper and lower case
editor-whole-word = Whole words only
editor-match-of = { $index } of { $count }
editor-matches =
    { $count ->
        [0] Not found
       *[other] { $count } found
    }
editor-line-field = Go to line
editor-line-range = from 1 to { $count }

editor-close-tab = Close { $name }
editor-new-tab = New tab
editor-new-strategy = New strategy
editor-new-world = New world
editor-open-file = Open a file…
editor-tab-example = An example. Change it as you like: saving makes a copy of your own.
editor-tab-untitled = Not saved in a file yet.
