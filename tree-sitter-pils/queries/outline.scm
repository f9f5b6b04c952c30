; What the outline lists, each with the text that names it.

(import file: (_) @name) @import
(program (variable) @name @variable)
(ERROR (variable) @name @variable)
(function name: (_) @name) @function
(clause guard: (_) @name) @clause
(default_clause) @default
