design-png-is-world = { $name } is the world itself. Give the picture another name.
