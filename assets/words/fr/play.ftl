play-has-errors = `{ $name }` contient des erreurs.
play-world-faults = `{ $name }` provoque une erreur à l’exécution.
play-stopped = Arrêté avant la fin. Appuie sur Jouer pour réessayer.
play-broke-down = PILS Studio n’a pas pu jouer cette partie, à cause d’un de ses bugs ou d’un manque de mémoire.
play-no-strategy = Choisis une stratégie pour la voir jouer dans ce monde.
play-last-good-board = { $reason } Voici le dernier plateau valide.
play-last-good-game = { $reason } Voici la dernière partie valide.
play-chain-cut = `{ $name }` est introuvable : la partie s’arrête avant.
play-world-replaced = `{ $missing }` est introuvable : le robot joue dans `{ $name }`.
play-no-import = Cette stratégie n’importe aucun monde : elle joue dans `{ $name }`.
play-no-board = Pas encore de plateau
play-no-board-advice = Le plateau apparaît ici dès qu’un monde, ou une stratégie qui en importe un, est ouvert et sans erreur.
play-no-robot = Dès qu’une stratégie joue, sa vie, son sac et ce qu’elle voit apparaissent ici.
play-no-timeline = Dès qu’une stratégie joue, ses tours apparaissent ici.
play-go-to-end = Aller à la fin
play-open-texts = Fichiers ouverts
play-examples = Exemples
play-imported-world = Le monde importé
play-choose-world = Choisis le monde où jouer.
play-no-strategy-chosen = Aucune stratégie
play-choose-strategy = Choisis la stratégie qui joue dans ce monde.
play-idle-rival = Rival inactif
play-choose-opponent = Choisis une stratégie pour le rival.
play-swap = Échanger les cases de départ
play-seed = Graine
play-speed = Vitesse
play-turns-per-second = { $count ->
    [one] 1 tour par seconde
   *[other] { $count } tours par seconde
}
play-turn-of = Tour { $turn } sur { $last }
play-end-of = Fin, après le tour { $last }
play-parting-hint = La modification change la partie à partir du tour { $turn }. Le trajet en pointillé est celui d’avant : { $before }.
play-step-hint = Tour { $turn } : { $clause }, { $action }. Vie { $life }.
play-at-breakpoint = En pause sur le point d’arrêt de la ligne { $line }. Clique sur Jouer pour continuer.
play-ghost-legend = En pointillé : le trajet avant ta modification. Le nouveau s’en écarte au cercle, au tour { $turn }.
