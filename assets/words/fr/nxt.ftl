## Commentaires en tête du texte NBC

nxt-heading = Écrit par PILS Studio, pour le firmware NXT standard 1.28.
nxt-heading-stream = Lit un flux dans la boîte 1, joue un tour, et répond dans sa boîte de réponse.
nxt-heading-game = Joue seul toute la partie. Pose le robot face au nord.
nxt-heading-picture = Dessine le plateau sur la brique.

## L’écran de la brique : 16 caractères par ligne, sans accent ni apostrophe

nxt-screen-turn = Tour
nxt-screen-life = Vie
nxt-screen-outcome = { $outcome ->
    [graal] Graal atteint !
    [dead] Plus de vie
   *[timeout] Plus de temps
}
nxt-screen-fault = Erreur
nxt-screen-line = Ligne
nxt-screen-cause = { $kind ->
    [division] Division par 0
    [index] Hors limites
    [unset] Resultat absent
    [steps] Trop de pas
    [depth] Trop profond
    [cells] Trop de memoire
   *[stack] Pile pleine
}
nxt-screen-index = Indice
nxt-screen-size = Taille
nxt-screen-refused = Entree refusee
nxt-screen-position = Position

## Tenir dans la brique

nxt-too-much-memory = Ce programme ne tient pas dans la brique : il lui faut { $used } octets de mémoire, et elle en a { $limit }.
nxt-too-much-code = Ce programme ne tient pas dans la brique : son code prend { $used } mots, et la limite est de { $limit }.
nxt-far-too-much-code = Ce programme ne tient pas dans la brique : son code dépasse de loin la limite de { $limit } mots.
nxt-too-large-file = Ce programme ne tient pas dans la brique : son fichier prend jusqu’à { $used } octets, et elle en stocke { $limit }.
nxt-too-many-variables = Ce programme ne tient pas dans la brique : décrire ses variables prend { $used } octets, et la limite est de { $limit }.
nxt-largest = Ses plus grandes variables :
nxt-variable = `{ $declaration }`
nxt-board = le plateau
nxt-size-of = { $name } : { $bytes ->
    [one] { $bytes } octet
   *[other] { $bytes } octets
}

## Les réglages du robot

nxt-wheel = Diamètre des roues
nxt-track = Écart des roues
nxt-square = Côté d’une case
nxt-power = Puissance
nxt-same-port = Il faut deux ports différents pour les deux moteurs.
nxt-bad-setting = « { $setting } » doit valoir de { $least } à { $most }.

## La brique virtuelle

nxt-not-a-program = Ce n’est pas un programme pour la brique NXT. `pils build FICHIER -o FICHIER.rxe` en fabrique un.
nxt-damaged = Ce fichier est abîmé : quelque chose ne va pas dans { $part }.
nxt-part-header = son en-tête ou sa longueur
nxt-part-variables = sa table des variables
nxt-part-arrays = ses tableaux
nxt-part-clumps = sa table des blocs de code
nxt-part-code = son code, au mot { $word }
nxt-unsupported = La brique virtuelle ne prend pas en charge { $feature }. Elle n’exécute que ce dont les programmes PILS ont besoin.
nxt-feature-type = les flottants, les mutex, ni les tableaux d’autre chose que des entiers
nxt-feature-threads = plusieurs fils d’exécution
nxt-feature-recursion = une sous-routine appelée pendant qu’elle tourne
nxt-feature-instruction = l’instruction { $opcode } telle qu’elle sert au mot { $word }
nxt-feature-service = l’appel système { $number }
nxt-feature-motor = cette façon d’utiliser un moteur
nxt-out-of-memory = Le programme demande plus que les { $limit } octets de mémoire de la brique.
nxt-aborted = Le firmware a interrompu le programme au mot { $word } de son code.
nxt-endless = Le programme a tourné trop longtemps sans répondre. `--steps` règle la limite.
nxt-strange-message = Le programme a écrit un message qu’aucun programme PILS n’écrit.
nxt-no-answer = Le programme a lu son entrée, et n’a donné aucun flux de sortie.
nxt-refused = La valeur { $position } de l’entrée est { $value }, mais { $largest ->
    [1] un booléen doit valoir 0 ou 1.
   *[other] une case doit valoir de 0 à { $largest }.
}
nxt-fault = Erreur à la ligne { $line } : { $cause }.
nxt-cause = { $kind ->
    [division] division par zéro
    [index] l’indice { $index } est hors limites, car la taille est { $size }
    [unset] le résultat de la fonction n’a jamais reçu de valeur
    [steps] trop de tours de boucle et d’appels en un seul tour
    [depth] trop d’appels les uns dans les autres
    [cells] trop de cases mémoire à la fois
   *[stack] cette récursion est trop profonde pour la mémoire de la brique : sa pile est pleine
}
nxt-output = { $values }
nxt-stopped = Le programme est allé jusqu’au bout.
nxt-abandoned = La partie continue. Seuls ses { $turns } premiers tours sont montrés ici.

## Envoyer à une vraie brique

nxt-sent = `{ $name }` est sur la brique. Il se lance depuis My Files, puis Software files.
nxt-no-tool = L’outil `nbc`, qui parle à la brique, n’est pas installé. Installe-le (sur Debian ou Ubuntu : `sudo apt install nbc`), ou enregistre le fichier .rxe et envoie-le avec un autre outil.
nxt-no-brick = Aucune brique n’a pris le programme. Elle doit être allumée, branchée en USB, et avoir de la place pour le fichier. Sous Linux, le compte doit être dans le groupe `plugdev`.
nxt-send-failed = L’outil `nbc` n’a pas pu être lancé : { $cause }

## La ligne de commande

nxt-about-file = { $name } : { $message }
nxt-output-is-input = { $name } est l’un des fichiers à compiler. Choisis un autre nom pour la sortie.
nxt-built = Compilé pour `{ $target }`. Sur la brique : un fichier de { $file } octets, et { $memory } de ses { $limit } octets de mémoire.
