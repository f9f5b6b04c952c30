files-open-title = Open a file
files-save-title = Save as
files-filter = Programs
files-open = Open
files-save = Save
files-replace = Replace it
files-choose-folder = Choose this folder
files-cancel = Cancel
files-parent = Up one folder
files-home = Your home folder
files-no-such-place = There is no such folder.
files-name-field = Name or path
files-nothing-here = Nothing to choose in this folder.
files-exists = { $name } exists already. Replace it?
files-missing = { $path } was not found.
files-waiting = Make your choice in the window that has just opened. If you see none, you can choose here.
files-choose-here = Choose here
files-drop = Drop to open

files-unsaved-title = Save your changes to { $name }?
files-unsaved-text = If you don’t, they will be lost.
files-discard = Don’t save
files-changed-title = Another program changed { $name }
files-changed-text = Your version here is different. If you load the other one, Undo brings yours back.
files-keep-mine = Keep my version
files-overwrite = Save my version
files-keep-both = Keep both
files-only-mine = Only in yours
files-only-theirs = Only in the other
files-other-name = { $stem } (other)
files-later = Decide later
files-reload = Load the other one

files-notices = Messages
files-still-opening = Still opening { $path }…
files-still-saving = Still saving { $path }… You can go on typing, or choose “Save as”.
files-settings-aside = Some settings could not be read: they are damaged, or from a newer version. They are kept in { $path }.
files-settings-locked = Your settings will not be remembered. { $cause }
files-dismiss = Dismiss this message
files-not-text = { $path } is not a text file, so it cannot be a program.
files-new = { $path } does not exist yet. Saving will create it.
files-gone = { $name } was moved or deleted. Its text is still in its tab: save it to keep it.
files-not-saved = { $cause } Your text is still here: try “Save as”.
files-open-elsewhere = { $name } has unsaved changes in another tab.
files-now-utf8 = { $name } was saved as UTF-8, because one of its characters does not exist in { $encoding }.
files-lesson-copied = A copy was saved as { $path }. You are still working on the lesson’s own code.
files-world-copied = Your program’s world, { $name }, was saved in the same folder.
files-world-renamed = That folder already has a different { $old }. Your world is there as { $name }, and the saved program imports it by that name.
files-world-not-copied = Your program was saved, but without its world. { $cause }
files-recovered =
    { $count ->
        [one] Your unsaved changes are back.
       *[other] Your unsaved changes are back, in { $count } tabs.
    }
files-recovery-unreadable = The tabs kept in { $path } could not be read: it is damaged, or from a newer version. That file has not been changed.
files-no-recovery = Unsaved changes cannot be kept safe, so save often. { $cause }
