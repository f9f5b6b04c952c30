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
