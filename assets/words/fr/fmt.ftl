fmt-other-language = `{ $path }` n’est pas du PILS ({ $language }). Seuls les mondes et les stratégies peuvent être mis en forme.
fmt-not-a-file = `{ $path }` n’est pas un fichier ordinaire : il ne peut pas être mis en forme sur place.
fmt-has-errors = `{ $path }` reste tel quel. Corrige d’abord sa syntaxe.
fmt-refused = `{ $path }` : { $reason }
