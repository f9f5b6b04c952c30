export-empty = Nothing to export
export-empty-advice = Open a strategy or a world, and its code for the LEGO NXT brick appears here.
export-no-code = No code for the brick yet
export-no-code-advice = It appears here once the problem above is fixed.
export-compiling = The program is being compiled.
export-errors = The program has errors.
export-error = { $file }, line { $line }: { $message }
export-no-world = The robot needs a world to play in. Add a line such as `import island.wld`, or choose the Stream target.
export-stale = Below is the last version that could be exported.

export-target = Target
export-target-name = { $target ->
   *[robot] Robot
    [stream] Stream
}
export-purpose = { $purpose ->
   *[game] The brick carries the board and plays the game by itself, driving on the floor.
    [picture] The brick draws this world on its screen.
    [turns] The brick gets numbers from a computer, runs one turn, and sends numbers back.
}

export-code = Code
export-source = Source
export-nbc = NBC
export-link-hint = Click a line to see its NBC
export-lines = { $count ->
    [one] 1 line
   *[other] { $count } lines
}

export-copy = Copy NBC
export-copy-hint = Puts the whole NBC text on the clipboard.
export-copied = The NBC text is on the clipboard.
export-save-nbc = Save .nbc
export-save-nbc-hint = Text to read, or to give to the nbc assembler.
export-save-rxe = Save .rxe
export-save-rxe-hint = A file that is ready for the brick.
export-save-title = Export for the NXT
export-saved = Saved as `{ $name }`.
export-over-program = `{ $name }` is the name of a PILS program, so nothing was saved. Choose a name that ends in .nbc or .rxe.
export-send = Send to brick
export-send-hint = Over USB, with the nbc tool.
export-sending = Sending to the brick…
export-dismiss = Close this message

export-fit = Room on the brick
export-file = File
export-memory = Memory
export-share = { $used } of { $limit } bytes
export-bytes = { $bytes } bytes
export-stack = Recursion gets the { $bytes } bytes that are left.
export-untried = Tested on the virtual brick only, never on a real one.

export-robot = Your robot
export-left = Left motor
export-right = Right motor

export-brick = Virtual brick
export-run = Run on the virtual brick
export-running = The brick is running…
export-screen = The brick’s screen: { $text }
export-agrees = The simulator does the same.
export-differs = The simulator does something else.
export-tone = Tone of { $hertz } Hz
export-play = Watch the robot drive
export-pause = Pause the robot
export-turn = Turn shown
export-input = Input stream
export-input-advice = The 98 values that the program senses, then its globals, such as `1 2 9`. Missing values are 0.
export-answer = The brick’s answer: the action’s code, then the globals
