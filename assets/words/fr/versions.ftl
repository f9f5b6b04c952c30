versions-command = Versions précédentes…
versions-name = Versions précédentes
versions-title = Versions précédentes de { $name }
versions-lesson-title = Versions précédentes de « { $title } »
versions-no-file = Enregistre d’abord ce texte : ses versions seront ensuite gardées.
versions-none = Pas encore de version précédente
versions-none-advice = Une version est gardée à chaque enregistrement, à chaque essai dans une leçon, et de temps en temps pendant que tu écris.
versions-too-long = Les versions d’un texte de plus de { $limit } Mio ne sont pas gardées.
versions-restore = Revenir à cette version
versions-restore-advice = Ton texte actuel sera gardé, lui aussi.
versions-restored = Te voilà de retour à cette version. Si tu changes d’avis : Édition › Annuler.
versions-is-current = C’est déjà ton texte actuel.
versions-only-current = Seulement dans ton texte actuel
versions-only-earlier = Seulement dans cette version
versions-stars = { $earned } { $earned ->
    [one] étoile
   *[other] étoiles
} sur { $count }
versions-best = Ton record
versions-earlier-stars = Tu avais déjà { $count } { $count ->
    [one] étoile
   *[other] étoiles
}
versions-editing = Pendant que tu écrivais
versions-saved = Enregistrée
versions-before-save = Avant un enregistrement
versions-before-reload = Avant un rechargement
versions-before-restore = Avant un retour en arrière
versions-before-restart = Avant de recommencer
versions-lesson-run = Essai
versions-unreadable = { $count ->
    [one] Une version est illisible : elle est abîmée, ou vient d’un PILS Studio plus récent. Les autres sont intactes.
   *[other] { $count } versions sont illisibles : elles sont abîmées, ou viennent d’un PILS Studio plus récent. Les autres sont intactes.
}
versions-not-kept = Impossible de garder les versions précédentes de ton travail. { $cause }

versions-today = Aujourd’hui, { $time }
versions-yesterday = Hier, { $time }
versions-date = { $day ->
    [1] 1er
   *[other] { $day }
} { $month } { $year }, { $time }
versions-time = { $hour } h { $minute }
versions-month = { $month ->
    [1] janv.
    [2] févr.
    [3] mars
    [4] avr.
    [5] mai
    [6] juin
    [7] juil.
    [8] août
    [9] sept.
    [10] oct.
    [11] nov.
   *[12] déc.
}

diff-identical = Aucune différence
diff-line = { $side }, ligne { $number } : { $text }
diff-unchanged = { $count ->
    [one] 1 ligne identique
   *[other] { $count } lignes identiques
}
diff-more = { $count ->
    [one] 1 autre ligne n’est pas affichée
   *[other] { $count } autres lignes ne sont pas affichées
}

progress-repaired = Le fichier qui garde tes étoiles était abîmé. Tout ce qui était lisible a été récupéré, et tes prochaines étoiles seront bien gardées. Le fichier abîmé a été mis de côté : { $path }.
progress-newer = Tes anciennes étoiles ont été enregistrées par un PILS Studio plus récent : celui-ci ne peut pas les afficher.
progress-pending = { $cause } Les étoiles que tu gagnes maintenant sont gardées dans un fichier à part.
