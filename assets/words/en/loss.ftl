loss-blocked = { $square ->
    [water] Your robot is stuck at the water’s edge.
   *[rock] Your robot is stuck against a rock.
}
loss-edge = Your robot is stuck against the edge of the board.
loss-lacks = { $item ->
    [ammo] Your robot keeps trying to shoot, but it has no ammo.
    [map] Your robot keeps trying to use a map, but it has none.
    [radio] Your robot keeps trying to use a radio, but it has none.
    [fruits] Your robot keeps trying to eat fruits, but it has none.
   *[soda] Your robot keeps trying to drink a soda, but it has none.
}
loss-back-and-forth = Your robot goes back and forth between two squares.
loss-circle = Your robot goes round in circles.
loss-rival-fight = Your rival won the fight.
loss-fire = Your robot burned in the fire.
loss-rival-first = Your rival reached the graal first.
loss-too-long = Your robot was still on its way after the { $turns } turns that it is given.
loss-needs-diving-kit = Your robot is stuck at the water’s edge: it needs the diving kit to swim.
loss-endless = Your robot thinks for ever on line { $line }: a loop never ends.
loss-fault = Your robot broke down on line { $line }.
loss-idle = Your robot stays where it is.
loss-zombie = A zombie defeated your robot.
