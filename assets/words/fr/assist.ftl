## What a name is
assist-global = Une variable globale. Tout le programme la voit, et elle garde sa valeur d’un tour à l’autre.
assist-local = Une variable locale. Elle repart de zéro à chaque exécution de sa fonction ou de sa clause.
assist-parameter = Un paramètre. Chaque appel de la fonction lui donne une valeur.
assist-function = Une fonction. L’appeler donne un résultat.
assist-void-function = Une fonction sans résultat. Appelle-la avec `compute`.
assist-result = Le résultat de cette fonction : la valeur que reçoit celui qui l’appelle.

## What the words of PILS mean
assist-keyword = { $word ->
   *[retain] Commence tout programme. Les variables globales, les fonctions et les imports viennent ensuite.
    [local] Déclare des variables qui n’existent que dans cette fonction ou cette clause.
    [turn] Fait du programme une stratégie. À chaque tour, les clauses qui suivent sont essayées de haut en bas.
    [when] Commence une clause. Elle agit si sa garde est vraie et qu’aucune clause plus haut n’a agi.
    [default] La dernière clause. Elle agit quand aucune autre n’agit. Dans un monde, elle construit le plateau.
    [import] Dit dans quel monde joue la stratégie.
    [as] Déclare un nom, et dit ce qu’il contient : `pas as integer;`.
    [integer] Le type des nombres entiers, comme `3` ou `-12`. Au départ, il vaut `0`.
    [boolean] Le type des réponses : `true` (vrai) ou `false` (faux). Au départ, il vaut `false`.
    [square] Le type du contenu d’une case, comme `rock` ou `zombie`. Au départ, il vaut `dirt`.
    [function] Donne un nom à des instructions, pour pouvoir les appeler de partout.
    [void] Dit qu’une fonction ne donne pas de résultat.
    [return] Donne le résultat de la fonction. Il ne peut venir que juste avant son `done`.
    [do] Ouvre un bloc d’instructions, que `done` referme.
    [done] Referme le bloc ouvert par `do` ou par `then`.
    [if] N’exécute ses instructions que si la condition est vraie.
    [then] Ouvre les instructions à exécuter quand la condition du `if` est vraie.
    [else] Ouvre les instructions à exécuter quand la condition du `if` est fausse.
    [while] Répète ses instructions tant que la condition est vraie, le tout en un seul tour.
    [set] Donne une nouvelle valeur à une variable : `set pas to pas + 1`.
    [to] Sépare une variable de sa nouvelle valeur, après `set`.
    [compute] Appelle une fonction pour ce qu’elle fait, sans garder de résultat.
    [skip] Ne fait rien, et passe à la suite. Il remplit un bloc, qui ne peut pas être vide.
    [next] Choisit l’action du robot, et termine le tour aussitôt.
    [move] Après `next` : avance d’une case vers le nord, l’est, le sud ou l’ouest.
    [shoot] Après `next` : tire une fois vers le nord, l’est, le sud ou l’ouest.
    [use] Après `next` : utilise une carte (`map`), une `radio`, des `fruits` ou un `soda`.
    [north] Le nord : le haut du plateau, où `latitude` augmente.
    [east] L’est : la droite, où `longitude` augmente.
    [south] Le sud : le bas du plateau, où `latitude` diminue.
    [west] L’ouest : la gauche, où `longitude` diminue.
    [true] Vrai : la réponse « oui ».
    [false] Faux : la réponse « non ».
    [not] Le contraire de tout ce qui le suit. Mets des parenthèses pour limiter sa portée.
    [nearby] Ce que le robot voit autour de lui. Il est en `nearby[4, 4]` : à l’est se trouve `nearby[5, 4]`, et au nord `nearby[4, 5]`.
    [count] Après un objet : combien le robot en porte, comme dans `soda count`.
    [is] Après `graal` ou `ennemi` : demande dans quelle direction il se trouve, comme dans `graal is north`.
}
assist-operator = { $operator ->
   *[And] Et : vrai quand les deux côtés sont vrais.
    [Or] Ou : vrai quand au moins un côté est vrai.
    [Equal] Vrai quand les deux côtés sont égaux. Ce signe pose seulement une question : pour changer une variable, utilise `set`.
    [Less] Vrai quand le nombre de gauche est plus petit que celui de droite.
    [Greater] Vrai quand le nombre de gauche est plus grand que celui de droite.
    [Add] Additionne deux nombres.
    [Subtract] Soustrait, ou rend un nombre négatif, comme dans `-1`.
    [Multiply] Multiplie deux nombres.
    [Divide] Divise, sans garder les décimales : `7 / 2` vaut `3`.
    [Remainder] Le reste d’une division : `7 % 2` vaut `1`.
}
assist-toward = { $direction ->
   *[north] au nord
    [east] à l’est
    [south] au sud
    [west] à l’ouest
}
assist-input = { $input ->
   *[latitude] La ligne du robot, à partir de 0 tout en bas. Elle augmente vers le nord.
    [longitude] La colonne du robot, à partir de 0 tout à gauche. Elle augmente vers l’est.
    [grid] Le nombre de cases de chaque côté du plateau.
    [life] Les points de vie du robot, 100 au maximum. À 0, la partie est perdue.
    [map] Le nombre de cartes que porte le robot.
    [radio] Le nombre de radios que porte le robot.
    [ammo] Le nombre de tirs qui restent au robot.
    [fruits] Le nombre de fruits que porte le robot.
    [soda] Le nombre de sodas que porte le robot.
    [ennemi] Dit si le rival était { $toward } lors du dernier `next use radio`. Avant cela, c’est faux.
    [graal] Dit si le graal était { $toward } lors du dernier `next use map`. Avant cela, c’est faux.
}
assist-action = { $action ->
   *[do] Laisse passer ce tour.
    [move] Avance sur la case { $toward }. Le robot y ramasse un objet, coupe les ronces, ou frappe celui qui lui barre la route.
    [shoot] Tire { $toward }, jusqu’à { $range } cases, et enlève { $damage } points de vie au premier touché. Il faut des munitions.
}
assist-square = { $square ->
   *[dirt] Du sable. Le robot peut marcher dessus.
    [rock] Un rocher. Il arrête le robot et ses tirs. Tout ce qui est hors du plateau est du rocher.
    [vines] Des ronces. Le robot les coupe en avançant dessus : il faut en général trois coups pour passer.
    [zombie] Un zombie. Il poursuit ceux qui s’approchent, et chaque morsure enlève { $bite } points de vie.
    [ennemi] Le rival : l’autre robot, qui veut aussi le graal.
    [player] Ton robot. Un monde doit en avoir exactement un.
    [map] Une carte. Une fois la carte lue, `graal is north` et les trois autres questions disent où est le graal.
    [radio] Une radio. Une fois la radio utilisée, `ennemi is north` et les trois autres questions disent où est le rival.
    [ammo] Des munitions. Les ramasser donne { $shots } tirs.
    [fruits] Des fruits. Les manger redonne { $fruits } points de vie.
    [soda] Un soda. Le boire redonne { $soda } points de vie.
    [graal] Le graal. Le premier robot qui marche dessus gagne.
    [fire] Du feu. Un robot sans bottes perd de la vie à chaque tour qu’il y passe.
    [water] De l’eau. Seul un robot qui a un kit de plongée peut y entrer.
    [boots] Des bottes. Une fois ramassées, elles protègent du feu.
    [diving] Un kit de plongée. Une fois ramassé, il permet de traverser l’eau.
    [bonus] Un bonus. Le robot frappe plus fort, et perd moins de vie.
}
assist-setting = { $name ->
   *[arena] Le plateau du monde. Dans `arena[x, y]`, x augmente vers l’est et y vers le nord, à partir de 0.
    [seed] Le jeu fixe ce nombre avant de construire le monde : un même fichier peut ainsi donner plusieurs plateaux.
    [startLife] La vie des robots au départ, de 1 à 100. 0 veut dire 100.
    [turnLimit] Le nombre de tours que peut durer la partie. 0 veut dire 1000.
    [radioTurns] Le nombre de tours que dure la réponse d’une radio. 0 veut dire jusqu’à la prochaine utilisation.
    [density] Le nombre de coups qui dégagent les ronces de chaque case. 0 veut dire 3.
    [calm] Là où c’est vrai, le zombie qui part de cette case ne fait rien tant qu’on ne le frappe pas.
}
assist-new-strategy = Une stratégie complète, pour commencer.
assist-new-world = Un monde complet, pour commencer.

## Why not
assist-syntax-error = Le texte reste tel quel tant que l’erreur de la ligne { $line } n’est pas corrigée. { $error }
assist-too-long = Le texte reste tel quel : une fois mis en forme, il dépasserait { $limit } Mio.
assist-not-a-name = Place le curseur sur une de tes variables ou de tes fonctions pour la renommer.
assist-undeclared = `{ $name }` n’est pas déclaré : il n’y a rien à renommer.
assist-reserved = Le jeu donne un sens au nom `{ $name }` : cela changerait le programme.
assist-empty-name = Tape le nouveau nom.
assist-invalid-name = `{ $name }` ne peut pas être un nom. Un nom commence par une lettre, et n’a que des lettres et des chiffres, sans accent.
assist-keyword-name = `{ $name }` est un mot de PILS. Choisis un autre nom.
assist-clash = `{ $name }` est déjà déclaré, à la ligne { $line }.
assist-capture = À la ligne { $line }, `{ $name }` ne désignerait plus la même chose. Choisis un autre nom.
assist-breaks = Avec le nom `{ $name }`, le programme aurait des erreurs. Choisis un autre nom.
assist-not-in-clause = Place le curseur dans une clause `when` pour la déplacer.
assist-unclosed-clause = Il manque un `done` à la clause de la ligne { $line }, ou elle en a un de trop. Corrige-la d’abord.
assist-first-clause = Cette clause est déjà la première.
assist-default-is-last = `by default` doit rester la dernière clause.
