learn-campaign = The campaign
learn-reading = Reading the lessons…
learn-open-folder = Open a teacher’s lessons…
learn-close-folder = Take these lessons off the map
learn-stars = { $earned } of { $count } stars
learn-start = Start
learn-continue = Continue
learn-tile = Lesson { $number }: { $title }, { $earned } { $earned ->
    [one] star
   *[other] stars
}
learn-all-lessons = All lessons
learn-place = Lesson { $number } of { $count }
learn-best = Your best: { $earned } of { $count } stars
learn-restart = Start this lesson again
learn-restart-hint = Puts the starter code back. You keep your stars, and your code stays in the earlier versions.
learn-hint = Hint { $number } of { $count }
learn-show-hint = Hint
learn-no-more-hints = You have seen all the hints.
learn-next = Next lesson
learn-finished = Back to the map
learn-code-unreadable = Your code for this lesson could not be opened.
learn-choose-first = Choose a lesson first.
learn-goals = { $count ->
    [one] Goals
   *[other] Goals, on all { $count } islands
}
learn-run = Run
learn-hurry = Faster
learn-skip = Skip to the end
learn-why = Why?
learn-turn = Turn { $turn }
learn-memory = What your robot remembers:
learn-island = Island { $number }{ $state ->
    [won] : won
    [lost] : lost
   *[untried] { "" }
}
learn-watch-island = Watch island { $number }
learn-on-island = **Island { $number }.** { $sentence }
learn-press-run = Press **Run** to see your robot try.
learn-last-try = The dashed path is your last try. Press **Run** to try your new code.
learn-thinking = Your robot is thinking…
learn-watching = Watch your robot!
learn-paused = Paused. Press **Continue** to see the rest.
learn-refused = **Your robot cannot start.** { $cause }
learn-won-here-only = Your robot wins here, but not on island { $number }.
learn-some-stars = **Well done!** { $earned } of { $count } stars. Can you get them all?
learn-all-stars = **Perfect!** You have every star.
learn-passed = Well done!
learn-perfect = Perfect!
learn-at-breakpoint = Paused at the breakpoint on line { $line }. To remove it, click left of that line’s number.
learn-own-world = A lesson is always played on its own islands. To keep the world that you painted, use Save As in Design.
learn-world-set-aside = You had changed this lesson’s world. Your version is kept as `{ $name }`, in File → Open recent.
learn-last-loss = **Last try.** { $cause }
learn-mend-first = **Your robot cannot start.** Mend the error on line { $line } first.
learn-not-tried = Your robot has not been here yet: it never finishes on island { $number }.
learn-restarted = The starter code is back. Yours is kept in File → Earlier versions.
learn-course-passed = **You have finished every lesson!** Go back for the stars that are left, or make an island of your own in Design.
learn-course-perfect = **Every lesson, and every star!** Now make an island of your own in Design.
