cli-error = error
cli-warning = warning
cli-fix = fix
cli-failure = error: { $message }
cli-checked = { $errors ->
    [0] No errors
    [one] 1 error
   *[other] { $errors } errors
}{ $warnings ->
    [0] .
    [one] , 1 warning.
   *[other] , { $warnings } warnings.
}
cli-no-world = { $name } imports no world. Add a line such as `import island.wld`, or give --world.
cli-played = { $world }: { $outcome }. Life { $life }, at { $position }.
cli-no-such-turn = There is no turn { $turn }: this game’s turns go from 1 to { $last }.
cli-turn = Turn { $turn }, at ({ $x }, { $y }), with { $life } life.
