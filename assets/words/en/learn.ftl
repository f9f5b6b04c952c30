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
learn-restart-hint = Puts the starter code back. Undo brings yours back, and you keep your stars.
learn-code-closed = Open your code first.
learn-open-code = Open my code
learn-hint = Hint { $number } of { $count }
learn-show-hint = Hint
learn-no-more-hints = You have seen all the hints.
learn-check = Check my robot
learn-checking = Checking…
learn-next = Next lesson
learn-finished = Back to the map
learn-goals = { $count ->
    [one] Goals
   *[other] Goals, on each of { $count } islands
}
learn-failed = Not yet. Keep going!
learn-passed = Well done! Can you get every star?
learn-perfect = Perfect!
learn-watch = Watch
learn-islands = Islands
learn-watch-island = Watch island { $number } (seed { $seed })
