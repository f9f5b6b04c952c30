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

editor-menu-go = Go
editor-menu-lines = Lines
editor-menu-folding = Folding
editor-previous-problem = Go to the previous problem
editor-go-to-symbol = Go to a clause or a name…
editor-explain = Explain this word
editor-select-lines = Select the lines
editor-open-line = Start a line below
editor-fold = Fold this block
editor-unfold = Unfold this block
editor-fold-all = Fold everything
editor-unfold-all = Unfold everything
editor-only-pils = This works only in PILS strategies and worlds.
editor-no-comments = This language has no comments.
editor-no-problems = This text has no problems.
editor-no-fix = There is no ready-made fix for this line.
editor-learn-more = Explain
editor-problem-on-line = Problem on line { $line }
editor-fixes = Fixes
editor-nothing-to-explain = Put the cursor on a word to learn what it means.

editor-fold-line = Fold the block at line { $line }
editor-unfold-line = Unfold the block at line { $line }
editor-hidden-lines = { $count ->
    [one] 1 hidden line
   *[other] { $count } hidden lines
}{ $holds ->
    [problem] , with a problem
    [breakpoint] , with a breakpoint
   *[code] {""}
}
editor-outline = Outline
editor-no-outline = No outline
editor-outline-advice = Open a PILS strategy or world to list its names and clauses.
editor-too-large-for-tree = This text is too large or too tangled to be outlined and folded.
editor-symbol-field = Find a clause or a name
editor-no-places = Nothing matches.
editor-place = { $role ->
    [declares] declared, line { $line }
    [sets] set, line { $line }
    [reads] used, line { $line }
   *[none] line { $line }
}

editor-complete = Suggest what to write
editor-show-signature = Show what these brackets take
editor-go-to-definition = Go to the declaration
editor-find-uses = Find the uses of this name
editor-go-to-partner = Go to the matching done or bracket
editor-rename = Rename…
editor-format = Format the text
editor-move-clause-up = Move the clause up
editor-move-clause-down = Move the clause down
editor-completions = Suggestions
editor-take-with-tab = Press Tab to insert it.
editor-take-with-enter = Press Tab or Enter to insert it.
editor-no-completions = There is nothing to suggest here.
editor-no-signature = Put the cursor between the brackets of a call or of an array.
editor-no-definition = Put the cursor on a name that this program declares.
editor-no-name = Put the cursor on the name of a variable or a function.
editor-no-partner = The cursor is in no block, and between no brackets.
editor-no-world = No world called `{ $name }` can be opened.
editor-tidy = This text is already tidy.
editor-too-large-to-assist = This works on texts of up to { $limit } MiB.
editor-uses = Uses of the name
editor-uses-field = { $count ->
    [one] Found in one place
   *[other] Found in { $count } places: type to filter
}
editor-rename-title = { $count ->
    [one] Rename `{ $name }` to:
   *[other] Rename `{ $name }`, in { $count } places, to:
}
editor-rename-field = New name
editor-rename-do = Rename
editor-go-back = Go back
editor-no-way-back = There is no earlier place to go back to.
editor-outline-field = Filter
