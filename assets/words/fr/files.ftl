files-open-title = Ouvrir un fichier
files-save-title = Enregistrer sous
files-filter = Programmes
files-open = Ouvrir
files-save = Enregistrer
files-replace = Le remplacer
files-choose-folder = Choisir ce dossier
files-cancel = Annuler
files-parent = Remonter d’un dossier
files-home = Ton dossier personnel
files-no-such-place = Ce dossier n’existe pas.
files-name-field = Nom ou chemin
files-nothing-here = Rien à choisir dans ce dossier.
files-exists = { $name } existe déjà. Le remplacer ?
files-missing = { $path } est introuvable.
files-waiting = Fais ton choix dans la fenêtre qui vient de s’ouvrir. Si tu n’en vois aucune, tu peux choisir ici.
files-choose-here = Choisir ici
files-drop = Dépose le fichier pour l’ouvrir

files-unsaved-title = Enregistrer les modifications de { $name } ?
files-unsaved-text = Sinon, elles seront perdues.
files-discard = Ne pas enregistrer
files-changed-title = Un autre programme a modifié { $name }
files-changed-text = Ta version, ici, est différente. Si tu charges l’autre, Édition › Annuler ramène la tienne.
files-keep-mine = Garder ma version
files-overwrite = Enregistrer ma version
files-keep-both = Garder les deux
files-only-mine = Seulement dans la tienne
files-only-theirs = Seulement dans l’autre
files-other-name = { $stem } (autre)
files-later = Plus tard
files-reload = Charger l’autre

files-notices = Messages
files-still-opening = Ouverture de { $path } en cours…
files-still-saving = Enregistrement de { $path } en cours… Tu peux continuer à écrire, ou choisir « Enregistrer sous ».
files-settings-aside = Certains réglages sont illisibles : ils sont abîmés, ou viennent d’une version plus récente. Ils sont gardés dans { $path }.
files-settings-locked = Tes réglages ne seront pas retenus. { $cause }
files-dismiss = Fermer ce message
files-not-text = { $path } n’est pas un fichier texte, et ne peut donc pas être un programme.
files-new = { $path } n’existe pas encore. L’enregistrer le créera.
files-gone = { $name } a été déplacé ou supprimé. Son texte est encore dans son onglet : enregistre-le pour le garder.
files-not-saved = { $cause } Ton texte est toujours là : essaie « Enregistrer sous ».
files-open-elsewhere = { $name } a des modifications non enregistrées dans un autre onglet.
files-now-utf8 = { $name } a été enregistré en UTF-8, car un de ses caractères n’existe pas en { $encoding }.
files-lesson-copied = Une copie a été enregistrée sous { $path }. Ici, tu travailles toujours sur le code de la leçon.
files-world-copied = Le monde de ton programme, { $name }, a été enregistré dans le même dossier.
files-world-renamed = Ce dossier contient déjà un autre { $old }. Ton monde s’y appelle donc { $name }, et le programme enregistré l’importe sous ce nom.
files-world-not-copied = Ton programme a été enregistré, mais sans son monde. { $cause }
files-recovered =
    { $count ->
        [one] Tes modifications non enregistrées ont été récupérées.
       *[other] Tes modifications non enregistrées ont été récupérées, dans { $count } onglets.
    }
files-recovery-unreadable = Les onglets gardés dans { $path } sont illisibles : ce fichier est abîmé, ou vient d’une version plus récente. Il est resté tel quel.
files-no-recovery = Les modifications non enregistrées ne peuvent pas être mises à l’abri : enregistre souvent. { $cause }
