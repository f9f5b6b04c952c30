## Comments at the top of the NBC text

nxt-heading = Written by PILS Studio, for the standard NXT firmware 1.28.
nxt-heading-stream = Reads a stream from mailbox 1, runs one turn, and answers in its response mailbox.
nxt-heading-game = Plays the whole game by itself. Set the robot down facing north.
nxt-heading-picture = Draws the board on the screen.

## The brick's screen: 16 characters a line, without accents or apostrophes

nxt-screen-turn = Turn
nxt-screen-life = Life
nxt-screen-outcome = { $outcome ->
    [graal] Graal found!
    [dead] No life left
   *[timeout] Time is up
}
nxt-screen-fault = Fault
nxt-screen-line = Line
nxt-screen-cause = { $kind ->
    [division] Division by zero
    [index] Out of range
    [unset] Result not set
    [steps] Too many steps
    [depth] Too many calls
    [cells] Too much memory
   *[stack] Stack is full
}
nxt-screen-index = Index
nxt-screen-size = Size
nxt-screen-refused = Bad input
nxt-screen-position = Position

## Fitting the brick

nxt-too-much-memory = This program does not fit the brick: it needs { $used } bytes of memory, and the brick has { $limit }.
nxt-too-much-code = This program does not fit the brick: its code takes { $used } words, and the limit is { $limit }.
nxt-far-too-much-code = This program does not fit the brick: its code takes far more than the limit of { $limit } words.
nxt-too-large-file = This program does not fit the brick: its file takes up to { $used } bytes, and the brick stores { $limit }.
nxt-too-many-variables = This program does not fit the brick: describing its variables takes { $used } bytes, and the limit is { $limit }.
nxt-largest = Its largest variables:
nxt-variable = `{ $declaration }`
nxt-board = the board
nxt-size-of = { $name }: { $bytes ->
    [one] 1 byte
   *[other] { $bytes } bytes
}

## The robot's settings

nxt-wheel = Wheel diameter
nxt-track = Between the wheels
nxt-square = Square size
nxt-power = Power
nxt-same-port = The two motors need two different ports.
nxt-bad-setting = “{ $setting }” must be from { $least } to { $most }.

## The virtual brick

nxt-not-a-program = This is not a program for the NXT brick. Make one with `pils build FILE -o FILE.rxe`.
nxt-damaged = This file is damaged: something is wrong in { $part }.
nxt-part-header = its header or its length
nxt-part-variables = its table of variables
nxt-part-arrays = its arrays
nxt-part-clumps = its table of clumps
nxt-part-code = its code, at word { $word }
nxt-unsupported = The virtual brick does not support { $feature }. It runs only what PILS programs need.
nxt-feature-type = floats, mutexes, or arrays of anything but integers
nxt-feature-threads = several threads
nxt-feature-recursion = a subroutine that is called while it is running
nxt-feature-instruction = instruction { $opcode } as it is used at word { $word }
nxt-feature-service = system call { $number }
nxt-feature-motor = this way of using a motor
nxt-out-of-memory = The program needs more than the brick's { $limit } bytes of memory.
nxt-aborted = The firmware aborted the program at word { $word } of its code.
nxt-endless = The program ran for too long without an answer. `--steps` sets the limit.
nxt-strange-message = The program wrote a message that no PILS program writes.
nxt-no-answer = The program read its input, and gave no output stream.
nxt-refused = Value { $position } of the input is { $value }, but { $largest ->
    [1] a boolean must be 0 or 1.
   *[other] a square must be from 0 to { $largest }.
}
nxt-fault = Fault at line { $line }: { $cause }.
nxt-cause = { $kind ->
    [division] division by zero
    [index] index { $index } is out of range, since the size is { $size }
    [unset] the function's result was never set
    [steps] too many loop passes and calls in one turn
    [depth] too many calls inside each other
    [cells] too many memory cells at once
   *[stack] this recursion is too deep for the brick's memory, so its stack is full
}
nxt-output = { $values }
nxt-stopped = The program ran to its end.
nxt-abandoned = The game goes on. Only its first { $turns } turns are shown here.

## Sending to a real brick

nxt-sent = `{ $name }` is on the brick. Start it from My Files, then Software files.
nxt-no-tool = The `nbc` tool, which talks to the brick, is not installed. Install it (on Debian or Ubuntu: `sudo apt install nbc`), or save the .rxe file and send it with another tool.
nxt-no-brick = No brick took the program. Switch the brick on, plug in its USB cable, check that it has room for the file, and try again. On Linux, your account must be in the `plugdev` group.
nxt-send-failed = The `nbc` tool could not be run: { $cause }

## The command line

nxt-about-file = { $name }: { $message }
nxt-output-is-input = { $name } is one of the files being compiled. Choose another name for the output.
nxt-built = Built for `{ $target }`. On the brick: a file of { $file } bytes, and { $memory } of its { $limit } bytes of memory.
