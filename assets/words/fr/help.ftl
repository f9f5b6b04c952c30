help-wrong = Incorrect
help-right = Correct
help-pointer = Pour une explication plus longue, avec des exemples, lance `pils help { $code }`.
help-unknown = `{ $topic }` n’est ni une commande ni le code d’un problème. `pils help codes` donne la liste des codes.
help-misspelt = `{ $topic }` n’est ni une commande ni le code d’un problème. Voulais-tu dire `{ $meant }` ?
