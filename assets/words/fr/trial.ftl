trial-bad-seeds = `{ $text }` n’est pas une plage de graines. Écris deux nombres entiers, par exemple `--seeds 1..1000`.
trial-backward-seeds = `{ $text }` est à l’envers. Écris `{ $turned }`.
trial-too-many = Cela fait { $games } parties, et la limite est de { $most }. Choisis moins de graines.
trial-unplayable = Ce plateau ne peut pas être joué.
trial-no-ennemi = { $world } n’a pas d’`ennemi`, or un match demande deux cases de départ.
trial-skipped = { $count ->
    [one] La graine { $seed } ne donne pas de partie : elle est écartée.
   *[other] { $count } plateaux ne donnent pas de partie : ils sont écartés. Le premier a la graine { $seed }.
}
trial-no-seed = { $world } ne déclare pas `seed as integer` : toutes les graines donnent donc le même plateau.
trial-try-world = Ceux-ci changent avec la graine :
trial-percent = { $whole } %
trial-percent-tenth = { $whole },{ $tenth } %
trial-outcome = { $outcome ->
    [graal] Graal atteint
    [timeout] Temps écoulé
    [beaten] Battu par le rival
    [dead] Éliminé
   *[fault] Erreur d’exécution
}
trial-outcome-count = { $outcome } : { $count }
trial-headline = { $strategy } dans { $world }, graines { $seeds } : { $wins } sur { $games } gagnées ({ $share }).
trial-won = { $wins ->
    [one] { $wins } gagnée sur { $games }
   *[other] { $wins } gagnées sur { $games }
}
trial-outcomes = Résultats
trial-turns = Tours par partie
trial-turns-legend = Tours par partie (█ gagnée, ░ non gagnée)
trial-bin = De { $first } à { $last } tours. Gagnées : { $won }. Non gagnées : { $lost }.
trial-spread = Les victoires (barres pleines) prennent de { $least } à { $most } tours, et la moitié { $median } au plus.
trial-clauses = Nombre de tours par clause
trial-worst = Les pires parties
trial-slowest = Les victoires les plus lentes
trial-regressions = Gagnées avant ta modification, perdues maintenant
trial-seed = Graine { $seed }
trial-turn-count = { $turns ->
    [one] { $turns } tour
   *[other] { $turns } tours
}
trial-debug-game = Déboguer la graine { $seed } : { $outcome }
trial-before = · avant : { $share }
trial-unchanged = · ta modification ne change aucun résultat
trial-newly-won = { $count ->
    [one] { $count } gagnée en plus
   *[other] { $count } gagnées en plus
}
trial-newly-lost = { $count ->
    [one] { $count } perdue en plus
   *[other] { $count } perdues en plus
}
trial-faster = { $count ->
    [one] { $count } plus rapide
   *[other] { $count } plus rapides
}
trial-slower = { $count ->
    [one] { $count } plus lente
   *[other] { $count } plus lentes
}
trial-seeds-from = Graines de
trial-seeds-to = à
trial-progress = { $played } sur { $games }
trial-stop = Arrêter ces parties
trial-stopped = Arrêté avant la dernière partie. Les résultats éventuels ci-dessous sont plus anciens.
trial-again = Les rejouer
trial-stale = Le texte a des erreurs : ces résultats sont ceux de sa dernière version correcte.
trial-nothing = Rien à essayer pour l’instant
trial-nothing-advice = Ouvre une stratégie sans erreur. Elle sera jouée sur mille plateaux.

tournament-too-few = Un tournoi demande au moins deux stratégies.
tournament-forfeits = { $name } ne peut pas s’exécuter : ses matchs sont perdus.
tournament-broken-world = { $world } a des erreurs : ce monde est écarté.
tournament-has-errors = a des erreurs
tournament-draw = Match nul : temps écoulé au tour { $turns }.
tournament-both-broken = Les deux perdent : aucune ne peut s’exécuter.
tournament-won = { $reason ->
    [graal] { $winner } atteint le graal au tour { $turns }.
    [dead] { $winner } gagne : { $loser } tombe au tour { $turns }.
    [fault] { $winner } gagne : erreur d’exécution de { $loser } au tour { $turns }.
   *[broken] { $winner } gagne : { $loser } ne peut pas s’exécuter.
}
tournament-standings = Classement
tournament-strategy = Stratégie
tournament-points = Points
tournament-games = Joués
tournament-wins = Gagnés
tournament-draws = Nuls
tournament-losses = Perdus
tournament-world = Monde
tournament-seed = Graine
tournament-player = Joueur
tournament-ennemi = Rival
tournament-against = contre { $rank }
tournament-legend = Une victoire vaut 3 points, un nul 1. Choisis un score **gagnés–nuls–perdus** pour voir ses matchs.
tournament-pair = { $one } contre { $other }
tournament-matches-of = Matchs de { $name }
tournament-board = { $world }, graine { $seed }, où { $name } joue en premier
tournament-board-short = { $world }, graine { $seed }
tournament-replay = Revoir { $board }
tournament-strategies = { $count ->
    [one] { $count } stratégie
   *[other] { $count } stratégies
}
tournament-worlds = { $count ->
    [one] { $count } monde
   *[other] { $count } mondes
}
tournament-nothing = Aucun match à jouer
tournament-nothing-advice = Coche ci-dessus au moins deux stratégies et un monde. Les fichiers que tu ouvres rejoignent les listes.
trial-pane = Essais
tournament-pane = Tournoi
