campaign-no-lesson = Il n’y a aucune leçon dans { $folder }. Une leçon est un dossier qui contient un fichier `{ $file }`.
campaign-missing-file = Il manque un fichier `{ $file }` à la leçon de { $folder }.
campaign-malformed = { $path } contient une erreur à la ligne { $line } : { $cause }
campaign-newer-format = { $path } a été fait pour un PILS Studio plus récent. Il faut une mise à jour pour l’ouvrir.
campaign-seed-count = Dans { $path }, `seeds` doit donner de 1 à { $limit } nombres.
campaign-goal-count = Dans { $path }, `goals` peut donner { $limit } objectifs au plus. La première étoile récompense toujours le graal.
campaign-broken = { $file } est inutilisable, et cette leçon ne peut donc pas être jouée. { $cause }
campaign-problem-at = Ligne { $line } : { $cause }
campaign-has-errors = Ce fichier contient des erreurs.

campaign-goal-win = Atteindre le graal
campaign-goal-turns = Finir en { $count } { $count ->
    [one] tour
   *[other] tours
} au plus
campaign-goal-life = { $count ->
    [100] Finir avec tous ses points de vie
    [one] Finir avec au moins { $count } point de vie
   *[other] Finir avec au moins { $count } points de vie
}
campaign-goal-zombies = Éliminer { $count } { $count ->
    [one] zombie
   *[other] zombies
}
campaign-goal-collect = Ramasser { $item ->
    [map] la carte
    [radio] la radio
    [ammo] les munitions
    [fruits] les fruits
    [soda] le soda
    [boots] les bottes
    [diving] le kit de plongée
   *[bonus] le bonus
}
campaign-goal-no-waste = Ne jamais se cogner ni attendre
campaign-goal-clauses = { $count ->
    [0] N’utiliser aucune clause `when`
    [one] N’utiliser qu’une seule clause `when`
   *[other] Ne pas dépasser { $count } clauses `when`
}
campaign-goal-instructions = { $count ->
    [1] N’utiliser qu’une seule instruction
   *[other] Ne pas dépasser { $count } instructions
}
campaign-goal-function = Utiliser une fonction
campaign-goal-loop = Utiliser une boucle `while`
campaign-goal-array = Utiliser un tableau

campaign-missed-count = Ton programme en a { $count }.
campaign-missed-construct = Ton programme n’en utilise pas encore.
campaign-missed-turns = Ton robot a mis { $count } tours.
campaign-missed-life = Ton robot est arrivé avec { $count } { $count ->
    [one] point
   *[other] points
} de vie.
campaign-missed-zombies = Ton robot en a éliminé { $count }.
campaign-missed-item = Ton robot n’a pas ramassé cet objet.
campaign-missed-waste = Le tour { $turn } n’a servi à rien.
campaign-ending = { $outcome ->
    [graal] Ton robot a atteint le graal au tour { $turn }.
    [beaten] Ton rival est arrivé le premier, au tour { $turn }.
    [dead] Ton robot a perdu tous ses points de vie au tour { $turn }.
   *[timeout] Au bout de { $turn } tours, le graal n’était toujours pas atteint.
}
campaign-fault = Ton programme s’est arrêté à la ligne { $line } : { $cause }
campaign-too-slow = Ton programme réfléchit trop : une partie a droit à { $limit } tours de boucle et appels en tout.

grade-no-lesson = `{ $name }` n’est ni le dossier d’une leçon, ni une leçon fournie. Celles-ci sont : { $names }.
grade-many-lessons = { $name } contient plusieurs leçons. Il faut le dossier de l’une d’elles : { $names }.
grade-empty-folder = Ce dossier ne contient aucun fichier `.b314`.
grade-missed = { "[" }{ $goal }] { $reason }
grade-missed-on-seed = { "[" }{ $goal }, graine { $seed }] { $reason }
grade-summary = { $title } : leçon réussie par { $passed } sur { $count }.
