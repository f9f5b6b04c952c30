welcome-command = Écran d’accueil
welcome-tagline = Programme ton robot. Évite les zombies. Trouve le graal.
welcome-title = { $card ->
   *[learn] Apprendre à coder
    [robot] Essayer un robot
    [world] Créer un monde
}
welcome-text = { $card ->
   *[learn] Commence ici ! Guide ton robot pas à pas.
    [robot] Regarde jouer un robot tout prêt, et modifie-le.
    [world] Dessine ton île, puis pars l’explorer.
}
