## Problems that the companion languages share
companion-character = `{ $found }` ne veut rien dire dans ce langage.
companion-expected = Il fallait { $expected }, mais il y a { $found }.
companion-misspelt = Ce mot s’écrit `{ $meant }`, et non `{ $found }`.
companion-no-comments = Ce langage n’a pas de commentaires.
companion-number = Ce nombre est trop grand : les entiers vont de -9223372036854775808 à 9223372036854775807.
companion-too-deep = Les blocs et les parenthèses sont trop imbriqués ici : la limite est de { $limit }.
companion-too-many-problems = Il y a plus de { $limit } erreurs : les suivantes ne sont pas affichées. Le fichier a-t-il la bonne extension ?
companion-no-memory = Ce texte est trop grand pour la mémoire qui reste à la fenêtre. `pils check` et `pils run` en demandent moins.
companion-code = `{ $text }`
companion-end-of-file = la fin du fichier
companion-end-of-line = la fin de la ligne

## Pointing at the text
companion-type-here = Ici, `{ $name }` est de type `{ $ty }`.
companion-unreached = Aucun chemin ne mène ici : ce code n’est ni vérifié ni compilé.

## The command line
companion-pils = PILS
companion-not-pils = `{ $name }` n’est pas du PILS (son langage : { $language }), et il faut ici du PILS. `pils check` et `pils run` acceptent ce fichier seul.
companion-no-option = `{ $option }` ne s’applique pas à `{ $name }` (son langage : { $language }).
companion-no-listing = Il n’y a rien à compiler dans `{ $name }` (son langage : { $language }). Exécute-le avec `pils run`.

## The panes
companion-pane-picture = Vue
companion-pane-state = État
companion-pane-steps = Pas
companion-pane-output = Sortie
companion-nothing-ran = Rien ne s’est encore exécuté
companion-open-one = Ouvre un programme d’un des autres langages, depuis Nouveau ou Exemples.
companion-has-errors = Le programme s’exécutera une fois ses erreurs corrigées.
companion-under-way = Le programme est encore en cours d’exécution.
companion-at-start = C’est le premier pas.
companion-at-end = C’est la fin de l’exécution.
companion-stale = Version précédente
companion-stale-why = Le texte a des erreurs : voici la dernière version qui s’est exécutée.
companion-done = Terminé
companion-done-why = { $count ->
    [one] Il a fallu un pas.
   *[other] Il a fallu { $count } pas.
} Appuie sur **Jouer** pour regarder, ou avance pas à pas.
companion-waiting = En attente
companion-asks = Le programme attend une réponse, dans le panneau Sortie.
companion-running = En cours
companion-running-why = On peut déjà parcourir les { $count } premiers pas.
companion-stopped = Arrêté
companion-stopped-why = On peut parcourir les { $count } premiers pas. Va à la fin pour exécuter la suite.
companion-stopped-early = La nouvelle exécution a été arrêtée : voici la précédente. Va à la fin pour la relancer.
companion-fault = Erreur à l’exécution
companion-no-conditions = s’arrête toujours : seul PILS a des conditions
companion-more-rows = { $count ->
    [0] vide
   *[other] … et { $count } de plus
}
companion-no-output = Rien n’est encore affiché.
companion-output-cut = seule la fin est affichée
companion-answer = Réponse
companion-answer-hint = tape-la, puis Entrée
companion-ask-again = Répondre à nouveau
companion-steps-per-second = { $count } pas par seconde
companion-step-of = Pas { $step } sur { $count }
companion-step-of-more = Pas { $step } sur { $count } pour l’instant
companion-after-steps = Après { $count } pas
companion-timeline = Chronologie de l’exécution
companion-timeline-hint = Le temps va vers la droite, les lignes du programme vers le bas. Le vert marque les affichages.
companion-drawing = Le dessin. La tortue est en { $position }, cap à { $heading }°.
companion-grid = La grille. Le marcheur est en { $position }, cap à { $heading }°.
companion-trail-cut = Seuls les { $count } premiers déplacements sont tracés.
companion-fit = Montrer tout le trajet
companion-guide = Guide
