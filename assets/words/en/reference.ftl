reference-pane = Reference
reference-search = Search for a word
reference-back = Back
reference-at-contents = This is the table of contents.
reference-none = No page has these words
reference-none-advice = Try one word only, such as `when` or “loop”.
reference-chapter = { $chapter ->
   *[start] First steps
    [actions] What the robot does
    [senses] What the robot knows
    [values] Values and variables
    [instructions] Choices, loops, functions
    [worlds] Worlds
}
reference-messages = Errors and warnings
reference-messages-of = Errors: { $language }
reference-play = Play this example
reference-build = Open this world
reference-try-hint = It opens in a tab of its own, where you can change it.
reference-open = { $side ->
   *[wrong] Open the wrong program
    [right] Open the right program
}
reference-words = The words of this page
reference-next = Next page
