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
learn-restart-hint = Remet le code de départ. « Annuler » te rend le tien, et tu gardes tes étoiles.
learn-code-closed = Ouvre d’abord ton code.
learn-open-code = Ouvrir mon code
learn-hint = Indice { $number } sur { $count }
learn-show-hint = Indice
learn-no-more-hints = Tu as vu tous les indices.
learn-check = Tester mon robot
learn-checking = Test en cours…
learn-next = Leçon suivante
learn-finished = Retour à la carte
learn-goals = { $count ->
    [one] Objectifs
   *[other] Objectifs, sur chacune des { $count } îles
}
learn-failed = Pas encore. Continue !
learn-passed = Bravo ! Auras-tu toutes les étoiles ?
learn-perfect = Parfait !
learn-watch = Voir
learn-islands = Îles
learn-watch-island = Voir l’île { $number } (graine { $seed })
