lsp-world-has-errors = This world has a mistake on its line { $line }. { $error }
lsp-move-clause-up = Move this clause up
lsp-move-clause-down = Move this clause down
