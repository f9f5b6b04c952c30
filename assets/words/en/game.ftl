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
