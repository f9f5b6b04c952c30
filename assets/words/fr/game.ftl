square-label = { $square ->
   *[dirt] sable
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
outcome-graal = { $turns ->
    [one] Graal en 1 tour
   *[other] Graal en { $turns } tours
}
outcome-beaten = Le rival a gagné au tour { $turns }
outcome-dead = Plus de points de vie au tour { $turns }
outcome-fault = Erreur au tour { $turns }
outcome-timeout = { $turns ->
    [one] Pas de graal après 1 tour
   *[other] Pas de graal après { $turns } tours
}
game-cancelled = L’exécution a été annulée avant la fin.
game-no-world = `{ $name }` n’importe aucun monde, et aucun n’a été donné.
