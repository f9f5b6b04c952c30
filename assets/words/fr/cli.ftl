cli-error = erreur
cli-warning = avertissement
cli-fix = correction
cli-failure = erreur : { $message }
cli-checked = { $errors ->
    [0] Aucune erreur
    [one] 1 erreur
   *[other] { $errors } erreurs
}{ $warnings ->
    [0] .
    [one] , 1 avertissement.
   *[other] , { $warnings } avertissements.
}
cli-no-world = { $name } n’importe aucun monde. Ajoute une ligne comme `import island.wld`, ou donne --world.
cli-played = { $world } : { $outcome }. Vie { $life }, en { $position }.
cli-no-such-turn = Il n’y a pas de tour { $turn } : les tours de cette partie vont de 1 à { $last }.
cli-turn = Tour { $turn }, en ({ $x }, { $y }), avec { $life } points de vie.
