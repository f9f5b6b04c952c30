; When two patterns capture the same text, the later one wins. The first ones match lone words,
; so that half-typed text keeps its colours.

(name) @variable
(comment) @comment
(number) @number
(world_file) @string

[
  "declare" "and" "retain" "local" "import" "as" "function" "return"
  "when" "your" "turn" "by" "default" "do" "done"
  "if" "then" "else" "while" "set" "to" "compute" "or" "not"
  (skip)
] @keyword

["next" "move" "shoot" "use" "nothing"] @function.builtin

["boolean" "integer" "square" (void)] @type

["latitude" "longitude" "life" "grid" "size" "count" "is" "nearby"] @variable.builtin

[
  "true" "false" "north" "south" "east" "west"
  "dirt" "rock" "vines" "zombie" "player" "ennemi" "graal" "map" "radio" "ammo" "fruits" "soda"
] @constant.builtin

["+" "-" "*" "/" "%" "=" "<" ">"] @operator

["(" ")" "[" "]" "," ";" ":"] @punctuation

; These are squares unless the program declares them.
((name) @constant.builtin
  (#any-of? @constant.builtin "radar" "fire" "water" "boots" "diving" "bonus"))

; While it recovers from an error, the parser may read a keyword as a name.
((name) @keyword
  (#any-of? @keyword
    "declare" "and" "retain" "local" "import" "as" "function" "return"
    "when" "your" "turn" "by" "default" "do" "done"
    "if" "then" "else" "while" "set" "to" "compute" "or" "not" "skip"))
((name) @function.builtin (#any-of? @function.builtin "next" "move" "shoot" "use" "nothing"))
((name) @type (#any-of? @type "boolean" "integer" "square" "void"))
((name) @variable.builtin
  (#any-of? @variable.builtin "latitude" "longitude" "life" "grid" "size" "count" "is" "nearby"))
((name) @constant.builtin
  (#any-of? @constant.builtin
    "true" "false" "north" "south" "east" "west"
    "dirt" "rock" "vines" "zombie" "player" "ennemi" "graal" "map" "radio" "ammo" "fruits" "soda"))

(function name: (name) @function)
(call function: (name) @function)
(negative_number "-" @number)
("do" @function.builtin . "nothing")
(sensor ["map" "radio" "ammo" "fruits" "soda" "ennemi" "graal"] @variable.builtin)
