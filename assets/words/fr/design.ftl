design-png-is-world = { $name } est le monde lui-même. Donne un autre nom à l’image.
