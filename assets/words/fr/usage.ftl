# An argument has the id usage-COMMAND-ARGUMENT, or else usage-any-ARGUMENT.

## The frame of the help
usage-heading = Utilisation :
# The `:` after a heading is added later.
usage-commands = Commandes{"\u00A0"}
usage-group = { $group ->
    [arguments] Arguments
    [robot] Le robot
   *[options] Options
}{"\u00A0"}
usage-placeholder = { $name ->
    [COMMAND] COMMANDE
    [FILE] FICHIER
    [LESSON] LEÇON
    [OUT] SORTIE
    [PERCENT] POURCENT
    [STRATEGY] STRATÉGIE
    [W] MONDE
   *[other] { $name }
}
usage-default = { $help } [par défaut : { $value }]

## Programs and commands
usage-pils = Vérifie, joue et compile des programmes PILS. `pils-studio` ouvre la fenêtre.
usage-pils-studio = Programme un robot sur une île de zombies. `pils` fait de même sans écran.
usage-check = Vérifier des programmes, et dire ce qui ne va pas
usage-turn = Jouer un tour : des entiers sur l’entrée standard, le flux de sortie sur la sortie standard
usage-world = Construire un monde et le dessiner
usage-run = Jouer une partie, ou exécuter un programme .logo, .traj, .aps ou .fr
usage-explain = Dire pourquoi chaque clause a été choisie, ou non
usage-build = Compiler pour la brique LEGO NXT
usage-brick = Exécuter un fichier .rxe sur la brique virtuelle
usage-grade = Noter des stratégies d’après une leçon
usage-trial = Faire jouer une stratégie sur le plateau de chaque graine, et résumer
usage-tournament = Faire jouer chaque stratégie contre toutes les autres
usage-fmt = Mettre en forme des mondes et des stratégies, sur place
usage-lsp = Servir d’autres éditeurs, par le Language Server Protocol
usage-help = Expliquer le code d’un problème, ou une commande

## Arguments that several commands have
usage-any-help = Afficher l’aide
usage-any-version = Afficher la version
usage-any-lang = La langue des messages [par défaut : celle du système]
usage-any-steps = La limite de tours de boucle et d’appels, pour un tour ou la construction d’un monde [par défaut : 10000000]
usage-any-strategy = Le fichier d’une stratégie, ou le nom d’une stratégie fournie
usage-any-world = Jouer dans ce monde, un fichier ou un nom fourni, au lieu des imports
usage-any-opponent = La stratégie du rival
usage-any-seed = La valeur du `seed` du monde [par défaut : 0]
usage-any-turns = Remplace la limite de tours du monde
usage-any-threads = Combien de fils d’exécution jouent [par défaut : un par cœur]

## Arguments of one command
usage-pils-input = La forme du cours : le programme à compiler en NBC
usage-pils-output = La forme du cours : où écrire le NBC
usage-pils-studio-files = Les programmes à ouvrir
usage-pils-studio-lang = La langue de la fenêtre [par défaut : la dernière choisie, sinon celle du système]
usage-check-files = Des mondes, des stratégies, et des programmes .logo, .traj, .aps ou .fr
usage-check-json = Afficher une liste de {"{"}file, line, column, severity, code, message{"}"}
usage-turn-file = Une stratégie ou un monde
usage-world-file = Le fichier d’un monde, ou le nom d’un monde fourni
usage-world-seed = La valeur du `seed` du monde
usage-world-png = Dessiner le plateau dans ce fichier PNG, au lieu du texte
usage-world-json = Afficher {"{"}size, squares, reachable, shortest, in_time, exact{"}"} ; squares[x][y] est un nom
usage-run-strategy = Le fichier d’une stratégie, le nom d’une stratégie fournie, ou un programme .logo, .traj, .aps ou .fr
usage-run-json = Afficher {"{"}outcome, turns, life, position, actions, clauses{"}"} pour le dernier monde joué
usage-run-positions = Pour un programme .logo : n’afficher que les positions
usage-explain-turn = Expliquer ce tour, compté depuis 1 à travers tous les mondes, au lieu de toute la partie
usage-explain-json = Afficher les mêmes réponses en JSON
usage-build-file = Une stratégie, un monde, ou un programme .fr, qui donne son listing
usage-build-output = Où écrire : un fichier pour la brique s’il finit par .rxe, sinon du NBC [par défaut : la sortie standard]
usage-build-target = Un robot joue tout seul ; un stream joue un tour pour chaque flux reçu [par défaut : robot s’il y a un monde où jouer]
usage-build-seed = La valeur du `seed` du monde
usage-build-no-optimize = Garder chaque vérification, fonction et variable temporaire
usage-build-left = Le port du moteur gauche
usage-build-right = Le port du moteur droit
usage-build-wheel = Le diamètre d’une roue
usage-build-track = Du milieu d’une roue au milieu de l’autre
usage-build-square = Le côté d’une case au sol
usage-build-power = La puissance des moteurs
usage-brick-file = Un fichier .rxe, venu de `pils build` ou de `nbc`
usage-brick-json = Pour un robot : afficher ce que donne `pils run --json`, et les lignes de l’écran
usage-grade-lesson = Le dossier d’une leçon, ou le nom ou le numéro d’une leçon fournie
usage-grade-strategies = Les fichiers à noter. Un dossier vaut pour tous les fichiers .b314 qu’il contient
usage-grade-csv = Afficher du CSV : file, stars, out_of, status, won, games, turns, note
usage-trial-seeds = Les valeurs du `seed` du monde, bornes comprises [par défaut : 1..1000]
usage-trial-json = Afficher du JSON : les totaux, et chaque partie
usage-trial-csv = Afficher du CSV : une ligne par partie
usage-tournament-strategies = Deux stratégies ou plus : des fichiers, ou des noms fournis
usage-tournament-world = Les mondes, fichiers ou noms fournis. Il faut à chacun un player et un ennemi
usage-tournament-matches = Lister chaque match, au lieu du classement
usage-tournament-seeds = Les valeurs du `seed` des mondes, bornes comprises [par défaut : 1..10]
usage-tournament-json = Afficher du JSON : le classement, et chaque match
usage-tournament-csv = Afficher du CSV : une ligne par stratégie, ou par match avec --matches
usage-fmt-files = Des mondes et des stratégies
usage-fmt-check = Ne rien changer, et sortir avec 1 si un fichier devait changer
usage-lsp-stdio = Ne change rien : l’entrée et la sortie standard sont toujours utilisées
usage-help-topic = Un code comme `missing-done`, `codes` pour en avoir la liste, ou une commande

## Mistakes in a command line
misuse-more = Pour en savoir plus, lance `{ $call } --help`.
misuse-no-command = Donne soit une commande, soit `-i FICHIER -o SORTIE`. `pils --help` donne la liste des commandes.
misuse-unknown-command = Il n’y a pas de commande `{ $word }`.
misuse-unknown-option = Il n’y a pas d’option `{ $word }` ici.
misuse-misspelt = { $said } Voulais-tu dire `{ $meant }` ?
misuse-spare = `{ $argument }` est un argument de trop.
misuse-missing = Il manque ceci : `{ $missing }`.
misuse-no-value = Il faut une valeur à `{ $argument }`.
misuse-takes-no-value = `{ $argument }` ne prend pas de valeur, mais reçoit `{ $value }`.
misuse-bad-value = `{ $value }` n’est pas une valeur permise pour `{ $argument }`.
misuse-out-of-range = `{ $argument }` va de { $least } à { $most }, et ne peut donc pas valoir { $value }.
misuse-too-large = { $value } est trop grand pour `{ $argument }`.
misuse-not-whole = `{ $argument }` prend un nombre entier en chiffres, pas `{ $value }`.
misuse-not-a-number = `{ $argument }` prend un nombre comme 4.5, pas `{ $value }`.
misuse-repeated = `{ $argument }` ne peut être donné qu’une fois.
misuse-conflict = `{ $argument }` et `{ $other }` ne vont pas ensemble. Donne l’un des deux.
misuse-not-text = Un argument n’est pas du texte UTF-8 valide.
misuse-other = Cette ligne de commande n’est pas comprise.
