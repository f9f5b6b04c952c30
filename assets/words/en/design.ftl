design-png-is-world = { $name } is the world itself. Give the picture another name.

## Comments written into worlds
design-painted-comment = here. You may edit it too.
design-set-aside-comment = Remove the next line to run the code below again.
design-template-comment = Paint the board, or write code here.
design-template = { $template ->
   *[blank] Blank
    [walled] Walled garden
    [sea] Sandbank
    [duel] Duel
    [maze] Maze generator
    [cave] Cave generator
    [tropics] Island generator
}

## Why a change cannot be written
design-name-taken = This world uses the name `{ $name }` for something of its own, so painting cannot.
design-would-fault = After that change, `{ $text }` would fail. { $fault }
design-too-long = That would make the file larger than { $limit } MiB.
design-unwritable = That change cannot be written into this world’s code.

## Can it be won?
design-won = { $turns ->
    [one] Can be won in 1 turn
   *[other] Can be won in { $turns } turns
}
design-won-at-most = Can be won in { $turns } turns, maybe fewer
design-undecided = No way found, but there are too many to try them all
design-unplayable = Cannot be played yet
design-no-graal = There is no graal to reach
design-blocked = The graal cannot be reached
design-too-far = Takes { $turns } turns, but time runs out after { $limit }
design-deadly = The robot survives no route
design-left-out = Left out: zombies, and anything that the rival does.
