lsp-world-has-errors = Ce monde a une erreur à sa ligne { $line }. { $error }
lsp-move-clause-up = Monter cette clause
lsp-move-clause-down = Descendre cette clause
