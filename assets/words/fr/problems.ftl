problems-none = Aucun problème
problems-place = { $file }, ligne { $line }
problems-go-to = Aller à { $place }
problems-quoted = « { $text } »
