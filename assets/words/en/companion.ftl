## Problems that the companion languages share
companion-character = `{ $found }` means nothing in this language.
companion-expected = Expected { $expected }, but found { $found }.
companion-misspelt = This word is written `{ $meant }`, not `{ $found }`.
companion-no-comments = This language has no comments.
companion-number = This number does not fit: integers go from -9223372036854775808 to 9223372036854775807.
companion-too-deep = Blocks and parentheses are nested too deeply here: the limit is { $limit }.
companion-too-many-problems = There are more than { $limit } errors, so the rest are not shown. Does the file have the right extension?
companion-code = `{ $text }`
companion-end-of-file = the end of the file
companion-end-of-line = the end of the line
