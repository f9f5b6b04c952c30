problems-none = Aucun problème
problems-place = { $file }, ligne { $line }
problems-go-to = Aller à { $place }
problems-quoted = « { $text } »
problems-explain = Expliquer
problems-explain-hint = Pourquoi cela arrive, avec un exemple faux et un exemple juste.
problems-fix-all = Corriger les { $count }
problems-fix-all-hint = Applique la correction de chaque erreur de ce genre dans le fichier. Une seule annulation défait le tout.
