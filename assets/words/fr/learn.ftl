learn-campaign = La campagne
learn-reading = Lecture des leçons…
learn-open-folder = Ouvrir les leçons d’un enseignant…
learn-close-folder = Retirer ces leçons de la carte
learn-stars = { $earned } { $earned ->
    [one] étoile
   *[other] étoiles
} sur { $count }
learn-start = Commencer
learn-continue = Continuer
learn-tile = Leçon { $number } : { $title }, { $earned } { $earned ->
    [one] étoile
   *[other] étoiles
}
learn-all-lessons = Toutes les leçons
learn-place = Leçon { $number } sur { $count }
learn-best = Ton record : { $earned } sur { $count }
learn-restart = Recommencer cette leçon
learn-restart-hint = Remet le code de départ. Tu gardes tes étoiles, et ton code reste dans les versions précédentes.
learn-hint = Indice { $number } sur { $count }
learn-show-hint = Indice
learn-no-more-hints = Tu as vu tous les indices.
learn-next = Leçon suivante
learn-finished = Retour à la carte
learn-code-unreadable = Impossible d’ouvrir ton code pour cette leçon.
learn-choose-first = Choisis d’abord une leçon.
learn-goals = { $count ->
    [one] Objectifs
   *[other] Objectifs, sur les { $count } îles
}
learn-run = Lancer
learn-hurry = Accélérer
learn-skip = Aller directement à la fin
learn-why = Pourquoi ?
learn-turn = Tour { $turn }
learn-memory = Ce que ton robot a en mémoire :
learn-island = Île { $number }{ $state ->
    [won] { " " }: réussie
    [lost] { " " }: ratée
   *[untried] { "" }
}
learn-watch-island = Regarder l’île { $number }
learn-on-island = **Île { $number }.** { $sentence }
learn-press-run = Clique sur **Lancer** pour voir ce que fait ton robot.
learn-last-try = Les pointillés montrent ton dernier essai. Clique sur **Lancer** pour essayer ton nouveau code.
learn-thinking = Ton robot réfléchit…
learn-watching = Regarde bien ton robot !
learn-paused = En pause. Clique sur **Continuer** pour voir la suite.
learn-refused = **Ton robot ne peut pas partir.** { $cause }
learn-won-here-only = Ton robot réussit ici, mais pas sur l’île { $number }.
learn-some-stars = **Bravo !** { $earned } { $earned ->
    [one] étoile
   *[other] étoiles
} sur { $count }. Sauras-tu toutes les gagner ?
learn-all-stars = **Parfait !** Tu as gagné toutes les étoiles.
learn-passed = Bravo !
learn-perfect = Parfait !
learn-at-breakpoint = En pause sur le point d’arrêt de la ligne { $line }. Pour l’enlever, clique à gauche du numéro de la ligne.
learn-own-world = Une leçon se joue toujours sur ses propres îles. Pour garder le monde que tu as dessiné, utilise « Enregistrer sous » dans Créer.
learn-world-set-aside = Tu avais modifié le monde de cette leçon. Ta version est gardée sous le nom `{ $name }`, dans les fichiers récents du menu Fichier.
learn-last-loss = **Dernier essai.** { $cause }
learn-mend-first = **Ton robot ne peut pas partir.** Corrige d’abord l’erreur de la ligne { $line }.
learn-not-tried = Ton robot n’est pas encore venu ici : il n’en finit pas sur l’île { $number }.
learn-restarted = Le code de départ est revenu. Le tien est gardé dans Fichier → Versions précédentes.
learn-course-passed = **Tu as réussi toutes les leçons !** Va chercher les étoiles qui restent, ou dessine ta propre île dans Créer.
learn-course-perfect = **Toutes les leçons, et toutes les étoiles !** Dessine maintenant ta propre île dans Créer.
