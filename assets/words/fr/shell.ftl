## Menus
menu-file = Fichier
menu-edit = Édition
menu-view = Affichage
menu-run = Exécution
menu-world = Monde
menu-selection = Sélection
menu-help = Aide
menu-new-other = Nouveau, autre langage
menu-recent = Fichiers récents
menu-no-recent = Aucun pour l’instant
menu-forget-recent = Vider cette liste
menu-examples = Exemples
menu-strategies = Stratégies
menu-worlds = Mondes
menu-bugs = Trouve le bug
menu-layouts = Disposition
menu-panes = Aller au panneau
menu-appearance = Thème
menu-language = Langue
menu-keyboard = Navigation au clavier
menu-backward = En arrière
menu-step-limit = Limite des boucles
menu-step-limit-hint = Tours de boucle et appels par tour de jeu
verb-new-strategy = Nouvelle stratégie
verb-new-world = Nouveau monde
verb-open = Ouvrir…
verb-save = Enregistrer
verb-save-as = Enregistrer sous…
verb-export-nbc = Exporter en NBC…
verb-export-rxe = Exporter pour la brique (.rxe)…
verb-close-tab = Fermer l’onglet
verb-next-tab = Onglet suivant
verb-previous-tab = Onglet précédent
verb-quit = Quitter
verb-next-pane = Panneau suivant
verb-previous-pane = Panneau précédent
verb-menus = Menus
verb-rearrange = Réorganiser les panneaux
verb-reset-layout = Rétablir cette disposition
verb-dismiss-notices = Fermer les messages
verb-system-theme = Comme le système
verb-light = Clair
verb-dark = Sombre
verb-high-contrast = Contraste élevé
verb-system-language = Comme le système
verb-english = English
verb-french = Français
verb-zoom-in = Texte plus grand
verb-zoom-out = Texte plus petit
verb-reset-zoom = Taille normale du texte
verb-show-path = Afficher le trajet
verb-dim-unseen = Assombrir ce que le robot ne voit pas
verb-show-addresses = Afficher la mémoire en σ et ε
verb-play = Jouer
verb-pause = Pause
verb-stop = Arrêter
verb-first-turn = Premier tour
verb-previous-turn = Tour précédent
verb-next-turn = Tour suivant
verb-last-turn = Fin de la partie
verb-first-step = Premier pas
verb-previous-step = Pas précédent
verb-next-step = Pas suivant
verb-last-step = Fin de l’exécution
verb-clause = Avancer à la clause suivante
verb-over = Avancer d’une instruction
verb-into = Avancer dans l’appel
verb-out = Sortir de l’appel
verb-expression = Avancer d’une sous-expression
verb-clause-back = Reculer à la clause précédente
verb-over-back = Reculer d’une instruction
verb-into-back = Reculer dans l’appel
verb-out-back = Reculer hors de l’appel
verb-expression-back = Reculer d’une sous-expression
verb-continue = Continuer jusqu’à un point d’arrêt
verb-continue-back = Reculer jusqu’à un point d’arrêt
verb-run-to-cursor = Exécuter jusqu’au curseur
verb-palette = Toutes les commandes…
verb-reference = Référence du langage
verb-about = À propos de PILS Studio

## Layouts and panes
layout-learn = Apprendre
layout-code = Coder
layout-debug = Déboguer
layout-design = Créer
layout-export = Exporter
layout-companion = Exécuter
pane-editor = Éditeur
pane-problems = Problèmes
pane-arena = Arène
pane-timeline = Frise
pane-robot = Robot
pane-why = Pourquoi ?
pane-game = Partie
pane-memory = Mémoire
pane-what-if = Et si ?
pane-learn = Leçon
pane-designer = Éditeur de mondes
pane-nbc = NBC
pane-export = Export vers la brique

## The frame
shell-no-text = Aucun fichier n’est ouvert
shell-no-text-advice = Crées-en un depuis le menu Fichier, ou ouvre un exemple.
shell-game-under-way = Le calcul de la partie n’est pas terminé.
shell-at-first-turn = C’est le premier tour.
shell-at-end = La partie est finie.
shell-rearranging = Fais glisser un panneau par son onglet, et dépose-le à côté d’un autre ou dessus.
shell-working = Calcul en cours…
shell-stop-now = Arrêter maintenant
shell-nothing-runs = Rien n’est en cours.
shell-pane = Panneau { $title }
shell-stopped = Arrêté avant la fin. Cela reprendra à la prochaine modification.
shell-closed = { $name } n’est plus ouvert.
shell-new-name = programme.{ $extension }
shell-new-strategy-name = strategie.b314
shell-only-pils = Cela ne vaut que pour les fichiers PILS.
shell-go-to-code = Voir dans le code
shell-border = Séparation entre deux panneaux
shell-more-tabs = Autres onglets
shell-key = { $key ->
    [Shift] Maj
    [Delete] Suppr
    [Escape] Échap
    [Enter] Entrée
    [Space] Espace
    [Backspace] Retour
    [Home] Début
    [End] Fin
    [Up] Haut
    [Down] Bas
    [Left] Gauche
    [Right] Droite
    [PageUp] Page préc.
    [PageDown] Page suiv.
    [Minus] Moins
   *[other] { $key }
}
shell-done = Terminé
shell-close = Fermer
shell-place = Ligne { $line }, colonne { $column }
shell-problem-count = { $errors ->
    [0] Aucune erreur
    [one] 1 erreur
   *[other] { $errors } erreurs
}{ $warnings ->
    [0] { "" }
    [one] , 1 avertissement
   *[other] , { $warnings } avertissements
}
shell-palette-hint = Tape une commande ou un exemple
shell-palette-empty = Rien ne porte ce nom.
shell-under = { $title } : { $label }
shell-note-value = → { $value }
shell-note-endless = Cette boucle ne finit pas
shell-bad-condition = Ce point d’arrêt ignore sa condition. { $mistake }
shell-choose-lessons = Ouvrir un dossier de leçons
shell-template-comment = À chaque tour, la première clause vraie agit.
shell-about = Programme un robot sur une île de zombies, et comprends pourquoi il agit. Le langage PILS a été conçu par James Ortiz pour un cours de l’Université de Namur. PILS Studio est un logiciel libre, sous licence MIT. Ses polices sont Inter, Hack et DejaVu, et ses icônes viennent de Lucide.
shell-unfinished = Ce travail n’a pas pu aboutir, à cause d’un défaut de PILS Studio.
shell-task-failed = Un calcul en arrière-plan a échoué à cause d’un défaut de PILS Studio. Tes textes sont intacts. Cause : { $cause }
