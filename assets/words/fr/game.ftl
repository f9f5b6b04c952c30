square-label = { $square ->
   *[dirt] terre
    [rock] rocher
    [vines] ronces
    [zombie] zombie
    [ennemi] rival
    [player] robot
    [map] carte
    [radio] radio
    [ammo] munitions
    [fruits] fruits
    [soda] soda
    [graal] graal
    [fire] feu
    [water] eau
    [boots] bottes
    [diving] kit de plongée
    [bonus] bonus
}
