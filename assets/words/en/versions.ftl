versions-command = Earlier versions…
versions-name = Earlier versions
versions-title = Earlier versions of { $name }
versions-lesson-title = Earlier versions of “{ $title }”
versions-no-file = Save this text first: versions are kept from then on.
versions-none = No earlier version yet
versions-none-advice = A version is kept each time you save or run a lesson, and every few minutes while you write.
versions-too-long = No versions are kept of a text of more than { $limit } MiB.
versions-restore = Restore this version
versions-restore-advice = Your current text is kept too.
versions-restored = That version is back. Undo returns to the text you had before.
versions-is-current = This is the text you have now.
versions-only-current = Only in your current text
versions-only-earlier = Only in this version
versions-stars = { $earned } of { $count } { $count ->
    [one] star
   *[other] stars
}
versions-best = Your best
versions-earlier-stars = You already had { $count } { $count ->
    [one] star
   *[other] stars
}
versions-editing = While you were writing
versions-saved = Saved
versions-before-save = Replaced by a save
versions-before-reload = Replaced by another program
versions-before-restore = Before a restore
versions-before-restart = Before starting again
versions-lesson-run = Run
versions-unreadable = { $count ->
    [one] One version cannot be read: it is damaged, or from a newer PILS Studio. The others are safe.
   *[other] { $count } versions cannot be read: they are damaged, or from a newer PILS Studio. The others are safe.
}
versions-not-kept = Earlier versions of your work cannot be kept. { $cause }

versions-today = Today, { $time }
versions-yesterday = Yesterday, { $time }
versions-date = { $day } { $month } { $year }, { $time }
versions-time = { $hour }:{ $minute }
versions-month = { $month ->
    [1] Jan
    [2] Feb
    [3] Mar
    [4] Apr
    [5] May
    [6] Jun
    [7] Jul
    [8] Aug
    [9] Sep
    [10] Oct
    [11] Nov
   *[12] Dec
}

diff-identical = No difference
diff-line = { $side }, line { $number }: { $text }
diff-unchanged = { $count ->
    [one] 1 identical line
   *[other] { $count } identical lines
}
diff-more = { $count ->
    [one] 1 more line is not shown
   *[other] { $count } more lines are not shown
}

progress-repaired = The file that holds your stars was damaged. All that could be read is back, and your new stars will be kept. The damaged file is now { $path }.
progress-newer = Your earlier stars were saved by a newer PILS Studio, and this one cannot show them.
progress-pending = { $cause } The stars that you earn now are kept in a separate file.
