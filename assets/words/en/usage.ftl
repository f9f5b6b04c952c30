# An argument has the id usage-COMMAND-ARGUMENT, or else usage-any-ARGUMENT.

## The frame of the help
usage-heading = Usage:
usage-commands = Commands
usage-group = { $group ->
    [arguments] Arguments
    [robot] The robot
   *[options] Options
}
usage-placeholder = { $name }
usage-default = { $help } [default: { $value }]

## Programs and commands
usage-pils = Checks, plays and compiles PILS programs. `pils-studio` opens the window.
usage-pils-studio = Program a robot on a zombie island. `pils` does the same without a display.
usage-check = Check programs, and say what is wrong
usage-turn = Run one turn: integers on standard input, the output stream on standard output
usage-world = Build a world and draw it
usage-run = Play a game, or run a .logo, .traj, .aps or .fr program
usage-explain = Say why each clause fired, or did not
usage-build = Compile for the LEGO NXT brick
usage-brick = Run an .rxe file on the virtual brick
usage-grade = Mark strategies against a lesson
usage-trial = Play a strategy on the board of each seed, and sum up
usage-tournament = Play every strategy against every other
usage-fmt = Lay out worlds and strategies, in place
usage-lsp = Serve other editors, by the Language Server Protocol
usage-help = Explain the code of a problem, or a command

## Arguments that several commands have
usage-any-help = Print help
usage-any-version = Print the version
usage-any-lang = The language of messages [default: the system’s]
usage-any-steps = The limit on loop passes and calls, in one turn or in building a world [default: 10000000]
usage-any-strategy = A strategy’s file, or a bundled strategy’s name
usage-any-world = Play in this world, a file or a bundled name, in place of the imports
usage-any-opponent = The ennemi’s strategy
usage-any-seed = The value of the world’s `seed` [default: 0]
usage-any-turns = Replaces the world’s limit on turns
usage-any-threads = How many threads play [default: one for each core]

## Arguments of one command
usage-pils-input = The course’s form: the program to compile to NBC
usage-pils-output = The course’s form: where to write the NBC
usage-pils-studio-files = Programs to open
usage-pils-studio-lang = The language of the window [default: the one chosen last, else the system’s]
usage-check-files = Worlds, strategies, and .logo, .traj, .aps or .fr programs
usage-check-json = Print a list of {"{"}file, line, column, severity, code, message{"}"}
usage-turn-file = A strategy or a world
usage-world-file = A world’s file, or a bundled world’s name
usage-world-seed = The value of the world’s `seed`
usage-world-png = Draw the board in this PNG file, in place of the text
usage-world-json = Print {"{"}size, squares, reachable, shortest, in_time, exact{"}"}; squares[x][y] is a name
usage-run-strategy = A strategy’s file, a bundled strategy’s name, or a .logo, .traj, .aps or .fr program
usage-run-json = Print {"{"}outcome, turns, life, position, actions, clauses{"}"} for the last world played
usage-run-positions = For a .logo program: print only the positions
usage-explain-turn = Explain this turn, counted from 1 through all the worlds, in place of the whole game
usage-explain-json = Print the same answers as JSON
usage-build-file = A strategy, a world, or a .fr program, which gives its listing
usage-build-output = Where to write: a file for the brick if it ends in .rxe, else NBC [default: standard output]
usage-build-target = A robot plays by itself; a stream runs a turn for each stream that it is sent [default: robot when there is a world to play in]
usage-build-seed = The value of the world’s `seed`
usage-build-no-optimize = Keep every check, function and temporary
usage-build-left = The left motor’s port
usage-build-right = The right motor’s port
usage-build-wheel = A wheel’s diameter
usage-build-track = From the middle of one wheel to the middle of the other
usage-build-square = The side of a square on the floor
usage-build-power = The motors’ power
usage-brick-file = An .rxe file, from `pils build` or from `nbc`
usage-brick-json = For a robot: print what `pils run --json` does, and the screen’s lines
usage-grade-lesson = A lesson’s folder, or a bundled lesson’s name or number
usage-grade-strategies = The files to mark. A folder stands for every .b314 file under it
usage-grade-csv = Print CSV: file, stars, out_of, status, won, games, turns, note
usage-trial-seeds = The values of the world’s `seed`, both ends included [default: 1..1000]
usage-trial-json = Print JSON: the totals, and each game
usage-trial-csv = Print CSV: a row for each game
usage-tournament-strategies = Two or more strategies: files, or bundled names
usage-tournament-world = The worlds, files or bundled names. Each needs a player and an ennemi
usage-tournament-matches = List each match, in place of the table
usage-tournament-seeds = The values of the worlds’ `seed`, both ends included [default: 1..10]
usage-tournament-json = Print JSON: the table, and each match
usage-tournament-csv = Print CSV: a row for each strategy, or with --matches for each match
usage-fmt-files = Worlds and strategies
usage-fmt-check = Change nothing, and exit with 1 if a file would change
usage-lsp-stdio = Changes nothing: standard input and output are always used
usage-help-topic = A code such as `missing-done`, `codes` for the list of them, or a command

## Mistakes in a command line
misuse-more = For more, run `{ $call } --help`.
misuse-no-command = Give either a command, or `-i FILE -o OUT`. `pils --help` lists the commands.
misuse-unknown-command = There is no command `{ $word }`.
misuse-unknown-option = There is no option `{ $word }` here.
misuse-misspelt = { $said } Did you mean `{ $meant }`?
misuse-spare = `{ $argument }` is one argument too many.
misuse-missing = This is missing: `{ $missing }`.
misuse-no-value = `{ $argument }` needs a value.
misuse-takes-no-value = `{ $argument }` takes no value, but is given `{ $value }`.
misuse-bad-value = `{ $value }` is not a value that `{ $argument }` takes.
misuse-out-of-range = `{ $argument }` goes from { $least } to { $most }, so it cannot be { $value }.
misuse-too-large = { $value } is too large for `{ $argument }`.
misuse-not-whole = `{ $argument }` takes a whole number in digits, not `{ $value }`.
misuse-not-a-number = `{ $argument }` takes a number such as 4.5, not `{ $value }`.
misuse-repeated = `{ $argument }` can be given only once.
misuse-conflict = `{ $argument }` and `{ $other }` do not go together. Give one of them.
misuse-not-text = An argument is not valid UTF-8 text.
misuse-other = This command line is not understood.
