export-empty = Rien à exporter
export-empty-advice = Ouvre une stratégie ou un monde, et son code pour la brique LEGO NXT apparaît ici.
export-no-code = Pas encore de code pour la brique
export-no-code-advice = Il apparaîtra ici une fois le problème ci-dessus corrigé.
export-compiling = Le programme est en cours de compilation.
export-errors = Le programme contient des erreurs.
export-error = { $file }, ligne { $line } : { $message }
export-no-world = Le robot a besoin d’un monde où jouer. Ajoute une ligne comme `import island.wld`, ou choisis la cible Flux.
export-stale = Ci-dessous, la dernière version qui pouvait être exportée.

export-target = Cible
export-target-name = { $target ->
   *[robot] Robot
    [stream] Flux
}
export-purpose = { $purpose ->
   *[game] La brique emporte le plateau et joue seule la partie, en roulant sur le sol.
    [picture] La brique dessine ce monde sur son écran.
    [turns] La brique reçoit des nombres d’un ordinateur, joue un tour, et lui en renvoie.
}

export-code = Code
export-source = Source
export-nbc = NBC
export-link-hint = Clique sur une ligne pour voir son NBC
export-lines = { $count ->
    [one] { $count } ligne
   *[other] { $count } lignes
}

export-copy = Copier le NBC
export-copy-hint = Met tout le texte NBC dans le presse-papiers.
export-copied = Le texte NBC est dans le presse-papiers.
export-save-nbc = Exporter .nbc
export-save-nbc-hint = Un texte à lire, ou à donner à l’assembleur nbc.
export-save-rxe = Exporter .rxe
export-save-rxe-hint = Un fichier prêt pour la brique.
export-save-title = Exporter pour le NXT
export-saved = Enregistré sous `{ $name }`.
export-over-program = `{ $name }` est le nom d’un programme PILS : rien n’a été enregistré. Choisis un nom qui finit par .nbc ou .rxe.
export-send = Envoyer à la brique
export-send-hint = Par USB, avec l’outil nbc.
export-sending = Envoi à la brique…
export-dismiss = Fermer ce message

export-fit = Place sur la brique
export-file = Fichier
export-memory = Mémoire
export-share = { $used } sur { $limit } octets
export-bytes = { $bytes } octets
export-stack = La récursion reçoit les { $bytes } octets qui restent.
export-untried = Testé sur la brique virtuelle seulement, jamais sur une vraie.

export-robot = Ton robot
export-left = Moteur gauche
export-right = Moteur droit

export-brick = Brique virtuelle
export-run = Lancer sur la brique virtuelle
export-running = La brique travaille…
export-screen = L’écran de la brique : { $text }
export-agrees = Le simulateur fait la même chose.
export-differs = Le simulateur fait autre chose.
export-tone = Son de { $hertz } Hz
export-play = Regarder le robot rouler
export-pause = Mettre le robot en pause
export-turn = Tour affiché
export-input = Flux d’entrée
export-input-advice = Les 98 valeurs que le programme perçoit, puis ses variables globales, par exemple `1 2 9`. Les valeurs absentes valent 0.
export-answer = La réponse de la brique : le code de l’action, puis les variables globales
