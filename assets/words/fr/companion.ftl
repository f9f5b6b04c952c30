## Problems that the companion languages share
companion-character = `{ $found }` ne veut rien dire dans ce langage.
companion-expected = Il fallait { $expected }, mais il y a { $found }.
companion-misspelt = Ce mot s’écrit `{ $meant }`, et non `{ $found }`.
companion-no-comments = Ce langage n’a pas de commentaires.
companion-number = Ce nombre est trop grand : les entiers vont de -9223372036854775808 à 9223372036854775807.
companion-too-deep = Les blocs et les parenthèses sont trop imbriqués ici : la limite est de { $limit }.
companion-too-many-problems = Il y a plus de { $limit } erreurs : les suivantes ne sont pas affichées. Le fichier a-t-il la bonne extension ?
companion-code = `{ $text }`
companion-end-of-file = la fin du fichier
companion-end-of-line = la fin de la ligne
