loss-blocked = { $square ->
    [water] Ton robot est bloqué au bord de l’eau.
   *[rock] Ton robot est bloqué contre un rocher.
}
loss-edge = Ton robot est bloqué contre le bord du plateau.
loss-lacks = { $item ->
    [ammo] Ton robot s’obstine à tirer, mais il n’a pas de munitions.
    [map] Ton robot s’obstine à lire une carte, mais il n’en a pas.
    [radio] Ton robot s’obstine à écouter la radio, mais il n’en a pas.
    [fruits] Ton robot s’obstine à manger des fruits, mais il n’en a pas.
   *[soda] Ton robot s’obstine à boire un soda, mais il n’en a pas.
}
loss-back-and-forth = Ton robot fait des allers-retours entre deux cases.
loss-circle = Ton robot tourne en rond.
loss-rival-fight = Ton rival a gagné le combat.
loss-fire = Ton robot a brûlé dans le feu.
loss-rival-first = Ton rival a atteint le graal avant toi.
loss-too-long = Ton robot était encore en chemin à la fin de ses { $turns } tours.
loss-needs-diving-kit = Ton robot est bloqué au bord de l’eau : il lui faut le kit de plongée pour nager.
loss-endless = Ton robot réfléchit sans fin à la ligne { $line } : une boucle ne s’arrête jamais.
loss-fault = Ton robot est tombé en panne à la ligne { $line }.
loss-idle = Ton robot reste sur place.
loss-zombie = Un zombie a éliminé ton robot.
