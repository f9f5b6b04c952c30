source-cannot-read = Impossible de lire { $path } : { $cause }.
source-cannot-write = Impossible d’écrire { $path } : { $cause }.
source-too-large = { $path } est trop gros : la limite pour un fichier est de { $limit } Mio.
source-not-found = ce fichier ou ce dossier n’existe pas
source-not-allowed = il est protégé
source-is-folder = c’est un dossier
source-disk-full = le disque est plein
source-system-says = le système répond « { $error } »
