welcome-command = Welcome screen
welcome-tagline = Program your robot. Dodge the zombies. Find the graal.
welcome-title = { $card ->
   *[learn] Learn to code
    [robot] Try a robot
    [world] Make a world
}
welcome-text = { $card ->
   *[learn] Start here! Guide your robot, one lesson at a time.
    [robot] Watch a finished robot play, then change it.
    [world] Paint your own island, then play on it.
}
