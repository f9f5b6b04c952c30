design-png-is-world = { $name } est le monde lui-même. Donne un autre nom à l’image.

## Commentaires écrits dans les mondes
design-painted-comment = ici. Tu peux le modifier.
design-set-aside-comment = Supprime la ligne suivante pour réactiver le code.
design-template-comment = Peins le plateau, ou écris ici.
design-template = { $template ->
   *[blank] Vide
    [walled] Jardin clos
    [sea] Banc de sable
    [duel] Duel
    [maze] Labyrinthes
    [cave] Grottes
    [tropics] Îles
}

## Pourquoi un changement ne peut pas être écrit
design-name-taken = Ce monde utilise déjà le nom `{ $name }` pour autre chose : la peinture ne peut pas s’en servir.
design-would-fault = Après ce changement, `{ $text }` échouerait. { $fault }
design-too-long = Le fichier dépasserait { $limit } Mio.
design-unwritable = Ce changement ne peut pas être écrit dans le code de ce monde.

## Peut-on gagner ?
design-won = { $turns ->
    [one] Gagnable en 1 tour
   *[other] Gagnable en { $turns } tours
}
design-won-at-most = Gagnable en { $turns } tours, peut-être moins
design-undecided = Aucun chemin trouvé, mais il y en a trop pour tout essayer
design-unplayable = Pas encore jouable
design-no-graal = Il n’y a pas de graal à atteindre
design-blocked = Le graal est hors d’atteinte
design-too-far = Il faut { $turns } tours, mais la limite est de { $limit }
design-deadly = Le robot ne survit à aucun chemin
design-left-out = Non comptés : les zombies, et tout ce que fait le rival.
