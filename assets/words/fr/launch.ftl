launch-cannot-open = PILS Studio ne peut pas ouvrir sa fenêtre : { $cause }
    Tout le reste marche sans fenêtre. Essaie `pils run explorer`, ou `pils --help`.
launch-no-display = il n’y a pas d’écran (ni DISPLAY ni WAYLAND_DISPLAY n’est défini).
launch-no-opengl = OpenGL est absent, ou antérieur à la version 2. Installe le pilote de la carte graphique.
launch-no-opengl-linux = OpenGL est absent, ou antérieur à la version 2. Installe le pilote de la carte graphique.
    Sous Debian ou Ubuntu, ces paquets dessinent sans lui : libgl1 libegl1 libgl1-mesa-dri.
launch-no-direct3d = ni OpenGL 2 ni Direct3D 12 ne fonctionnent ici. Installe le pilote de la carte graphique, ou mets Windows à jour.
    Le système répond : { $detail }
launch-system-fails = l’écran est inaccessible. Le système répond : { $detail }
launch-system-fails-linux = l’écran est inaccessible, ou il manque une bibliothèque système. Le système répond : { $detail }
    Sous Debian ou Ubuntu, la fenêtre a besoin de : libxkbcommon-x11-0 libgl1 libegl1 libxcursor1 libxi6 libxrandr2.

## Crashes

launch-crashed = PILS Studio s’est fermé à cause d’un de ses bugs. Ton travail n’est pas perdu : relance-le pour retrouver tes modifications non enregistrées.
launch-crashed-unsaved = PILS Studio s’est fermé à cause d’un de ses bugs. Tes fichiers enregistrés sont intacts, mais tes dernières modifications n’ont pas pu être conservées.
launch-report = Ce rapport aidera à corriger le bug :
    { $path }
launch-no-report = Aucun rapport n’a pu être écrit.
