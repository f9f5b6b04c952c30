square-label = { $square ->
   *[dirt] dirt
    [rock] rock
    [vines] vines
    [zombie] zombie
    [ennemi] rival
    [player] robot
    [map] map
    [radio] radio
    [ammo] ammo
    [fruits] fruits
    [soda] soda
    [graal] graal
    [fire] fire
    [water] water
    [boots] boots
    [diving] diving kit
    [bonus] bonus
}
outcome-graal = { $turns ->
    [one] Graal in 1 turn
   *[other] Graal in { $turns } turns
}
outcome-beaten = The rival won on turn { $turns }
outcome-dead = Out of life on turn { $turns }
outcome-fault = Fault on turn { $turns }
outcome-timeout = { $turns ->
    [one] No graal after 1 turn
   *[other] No graal after { $turns } turns
}
game-cancelled = The run was cancelled before its end.
game-no-world = `{ $name }` imports no world, and none was given.
