## What a name is
assist-global = A global variable. The whole program sees it, and it keeps its value from one turn to the next.
assist-local = A local variable. It starts afresh each time its function or its clause runs.
assist-parameter = A parameter. Each call of the function gives it a value.
assist-function = A function. Calling it gives a result.
assist-void-function = A function with no result. Call it with `compute`.
assist-result = This function’s result: the value that its caller gets.

## What the words of PILS mean
assist-keyword = { $word ->
   *[retain] Starts every program. The global variables, the functions and the imports follow it.
    [local] Declares variables that exist only inside this function or this clause.
    [turn] Makes the program a strategy. Each turn, the clauses below are tried from top to bottom.
    [when] Starts a clause. It runs if its guard is true and no clause above it has run.
    [default] The last clause. It runs when no other does. In a world, it builds the board.
    [import] Says in which world the strategy plays.
    [as] Declares a name, and says what it holds: `steps as integer;`.
    [integer] The type of whole numbers, such as `3` or `-12`. A new one is `0`.
    [boolean] The type of answers: `true` or `false`. A new one is `false`.
    [square] The type of what a square holds, such as `rock` or `zombie`. A new one is `dirt`.
    [function] Gives a name to some instructions, so that they can be called from anywhere.
    [void] Says that a function gives no result.
    [return] Gives the function’s result. It can only be the last thing before its `done`.
    [do] Opens a block of instructions, which `done` closes.
    [done] Closes the block that `do` or `then` opened.
    [if] Runs its instructions only if the condition is true.
    [then] Opens the instructions that run when the condition of the `if` is true.
    [else] Opens the instructions that run when the condition of the `if` is false.
    [while] Repeats its instructions as long as the condition is true, all within one turn.
    [set] Gives a variable a new value: `set steps to steps + 1`.
    [to] Stands between a variable and its new value, after `set`.
    [compute] Calls a function for what it does, and drops any result.
    [skip] Does nothing, and goes on. It fills a block, which cannot be empty.
    [next] Chooses the robot’s action, and ends the turn at once.
    [move] After `next`: goes one square north, east, south or west.
    [shoot] After `next`: fires one shot north, east, south or west.
    [use] After `next`: uses a `map`, a `radio`, `fruits` or a `soda`.
    [north] Up the board, where `latitude` grows.
    [east] To the right, where `longitude` grows.
    [south] Down the board, where `latitude` shrinks.
    [west] To the left, where `longitude` shrinks.
    [true] The answer “yes”.
    [false] The answer “no”.
    [not] The opposite of all that follows it. Use parentheses to make it take less.
    [nearby] What the robot sees around it. It stands at `nearby[4, 4]`: east of it is `nearby[5, 4]`, and north `nearby[4, 5]`.
    [count] After an item: how many the robot carries, as in `soda count`.
    [is] After `graal` or `ennemi`: asks in which direction it lies, as in `graal is north`.
}
assist-operator = { $operator ->
   *[And] True when both sides are true.
    [Or] True when at least one side is true.
    [Equal] True when both sides are the same. It only asks: to change a variable, use `set`.
    [Less] True when the left number is smaller than the right one.
    [Greater] True when the left number is greater than the right one.
    [Add] Adds two numbers.
    [Subtract] Subtracts, or makes a number negative, as in `-1`.
    [Multiply] Multiplies two numbers.
    [Divide] Divides, and drops the decimals: `7 / 2` is `3`.
    [Remainder] What is left after a division: `7 % 2` is `1`.
}
assist-toward = { $direction ->
   *[north] to the north
    [east] to the east
    [south] to the south
    [west] to the west
}
assist-input = { $input ->
   *[latitude] The robot’s row, from 0 at the bottom. It grows to the north.
    [longitude] The robot’s column, from 0 on the left. It grows to the east.
    [grid] The number of squares on each side of the board.
    [life] The robot’s life, up to 100. At 0 the game is lost.
    [map] How many maps the robot carries.
    [radio] How many radios the robot carries.
    [ammo] How many shots the robot has left.
    [fruits] How many fruits the robot carries.
    [soda] How many sodas the robot carries.
    [ennemi] Whether the rival was { $toward } at the last `next use radio`. Before that, it is false.
    [graal] Whether the graal was { $toward } at the last `next use map`. Before that, it is false.
}
assist-action = { $action ->
   *[do] Lets this turn go by.
    [move] Steps on the square { $toward }. The robot takes an item there, cuts vines, or hits whoever is in the way.
    [shoot] Fires { $toward }, up to { $range } squares, and takes { $damage } life points from the first one hit. It needs ammo.
}
assist-square = { $square ->
   *[dirt] Dirt. The robot can walk on it.
    [rock] A rock. It stops the robot and its shots. All that lies off the board is rock.
    [vines] Vines. Moving into them cuts them: it usually takes three cuts to clear the way.
    [zombie] A zombie. It follows whoever comes near, and each bite takes { $bite } life points.
    [ennemi] The rival: the other robot, which also wants the graal.
    [player] Your robot. A world needs exactly one.
    [map] A map. Using it sets `graal is north` and the three other directions, from the next turn on.
    [radio] A radio. Using it sets `ennemi is north` and the three other directions, from the next turn on.
    [ammo] Ammo. Picking it up gives { $shots } shots.
    [fruits] Fruits. Using them gives back { $fruits } life points.
    [soda] A soda. Using it gives back { $soda } life points.
    [graal] The graal. The first robot to step on it wins.
    [fire] Fire. A robot without boots loses life each turn that it stands there.
    [water] Water. Only a robot with a diving kit can enter it.
    [boots] Boots. Once picked up, they protect from fire.
    [diving] A diving kit. Once picked up, it lets the robot cross water.
    [bonus] A bonus. The robot hits harder, and is hurt less.
}
assist-setting = { $name ->
   *[arena] The world’s board. In `arena[x, y]`, x grows to the east and y to the north, from 0.
    [seed] The game sets this number before the world is built, so that one file can give many boards.
    [startLife] The life with which the robots start, from 1 to 100. 0 means 100.
    [turnLimit] How many turns the game may last. 0 means 1,000.
    [radioTurns] How many turns a radio’s answer lasts. 0 means until the next use.
    [density] How many cuts clear the vines on each square. 0 means 3.
    [calm] Where it is true, the zombie that starts there does nothing until it is hit.
}
assist-new-strategy = A whole strategy to start from.
assist-new-world = A whole world to start from.

## Why not
assist-syntax-error = The text is left as it is until the mistake on line { $line } is mended. { $error }
assist-too-long = The text is left as it is: once formatted, it would be larger than { $limit } MiB.
assist-not-a-name = Put the cursor on one of your own variables or functions to rename it.
assist-undeclared = `{ $name }` is not declared, so there is nothing to rename.
assist-reserved = The game gives the name `{ $name }` a meaning, so this would change the program.
assist-empty-name = Type the new name.
assist-invalid-name = `{ $name }` cannot be a name. A name starts with a letter, and has only letters and digits, with no accent.
assist-keyword-name = `{ $name }` is a word of PILS. Choose another name.
assist-clash = `{ $name }` is already declared, on line { $line }.
assist-capture = On line { $line }, `{ $name }` would no longer mean the same thing. Choose another name.
assist-breaks = With the name `{ $name }`, the program would have errors. Choose another name.
assist-not-in-clause = Put the cursor in a `when` clause to move it.
assist-unclosed-clause = The clause on line { $line } lacks a `done`, or has one too many. Mend it first.
assist-first-clause = This clause is already the first.
assist-default-is-last = `by default` must stay the last clause.
