campaign-no-lesson = There is no lesson in { $folder }. A lesson is a folder with a file named `{ $file }`.
campaign-missing-file = The lesson in { $folder } needs a file named `{ $file }`.
campaign-malformed = { $path } has a mistake on line { $line }: { $cause }
campaign-newer-format = { $path } was made for a newer PILS Studio. Update this one to open it.
campaign-seed-count = In { $path }, `seeds` must list from 1 to { $limit } numbers.
campaign-goal-count = In { $path }, `goals` can list { $limit } goals at most. The first star is always for the graal.
campaign-broken = { $file } cannot be used, so this lesson cannot be played. { $cause }
campaign-problem-at = Line { $line }: { $cause }
campaign-has-errors = This file has errors.

campaign-goal-win = Reach the graal
campaign-goal-turns = Take at most { $count } { $count ->
    [one] turn
   *[other] turns
}
campaign-goal-life = { $count ->
    [100] Finish with all your life points
    [one] Finish with at least 1 life point
   *[other] Finish with at least { $count } life points
}
campaign-goal-zombies = Defeat { $count } { $count ->
    [one] zombie
   *[other] zombies
}
campaign-goal-collect = Pick up the { $item ->
    [diving] diving kit
   *[other] { $item }
}
campaign-goal-no-waste = Never bump into things or wait
campaign-goal-clauses = { $count ->
    [0] Use no `when` clause
    [one] Use only one `when` clause
   *[other] Use at most { $count } `when` clauses
}
campaign-goal-instructions = { $count ->
    [1] Use only one instruction
   *[other] Use at most { $count } instructions
}
campaign-goal-function = Use a function
campaign-goal-loop = Use a `while` loop
campaign-goal-array = Use an array

campaign-missed-count = Your program has { $count }.
campaign-missed-construct = Your program does not use one yet.
campaign-missed-turns = Your robot took { $count } turns.
campaign-missed-life = Your robot arrived with { $count } life { $count ->
    [one] point
   *[other] points
}.
campaign-missed-zombies = Your robot defeated { $count }.
campaign-missed-item = Your robot left it behind.
campaign-missed-waste = Turn { $turn } did nothing.
campaign-ending = { $outcome ->
    [graal] Your robot reached the graal on turn { $turn }.
    [beaten] Your rival got there first, on turn { $turn }.
    [dead] Your robot ran out of life on turn { $turn }.
   *[timeout] Time ran out after turn { $turn }.
}
campaign-fault = Your program stopped at line { $line }: { $cause }
campaign-too-slow = Your program thinks too long: a game may take { $limit } loop passes and calls in all.

grade-no-lesson = `{ $name }` is neither a lesson’s folder nor a bundled lesson. Those are: { $names }.
grade-many-lessons = { $name } holds several lessons. Give the folder of one: { $names }.
grade-empty-folder = There is no `.b314` file in this folder.
grade-missed = { "[" }{ $goal }] { $reason }
grade-missed-on-seed = { "[" }{ $goal }, seed { $seed }] { $reason }
grade-summary = { $title }: { $passed } of { $count } passed.
