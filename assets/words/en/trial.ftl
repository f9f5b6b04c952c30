trial-bad-seeds = `{ $text }` is not a range of seeds. Write two whole numbers, such as `--seeds 1..1000`.
trial-backward-seeds = `{ $text }` runs backward. Write `{ $turned }`.
trial-too-many = That makes { $games } games, and the limit is { $most }. Choose fewer seeds.
trial-unplayable = This board cannot be played.
trial-no-ennemi = { $world } has no `ennemi`, and a match needs two starting squares.
trial-skipped = { $count ->
    [one] Seed { $seed } gives no game, and is left out.
   *[other] { $count } boards give no game, and are left out. The first has seed { $seed }.
}
trial-no-seed = { $world } does not declare `seed as integer`, so every seed gives the same board.
trial-try-world = These change with the seed:
trial-percent = { $whole }%
trial-percent-tenth = { $whole }.{ $tenth }%
trial-outcome = { $outcome ->
    [graal] Reached the graal
    [timeout] Out of time
    [beaten] Beaten to the graal
    [dead] Fell
   *[fault] Fault
}
trial-outcome-count = { $outcome }: { $count }
trial-headline = { $strategy } in { $world }, seeds { $seeds }: won { $wins } of { $games } ({ $share }).
trial-won = won { $wins } of { $games }
trial-outcomes = Outcomes
trial-turns = Turns per game
trial-turns-legend = Turns per game (█ won, ░ not won)
trial-bin = { $first } to { $last } turns: { $won } won, { $lost } not won
trial-spread = Wins (solid bars) take { $least } to { $most } turns, and half of them { $median } or fewer.
trial-clauses = How often each clause fired
trial-worst = The worst games
trial-slowest = The slowest wins
trial-regressions = Won before your edit, and lost now
trial-seed = Seed { $seed }
trial-turn-count = { $turns ->
    [one] { $turns } turn
   *[other] { $turns } turns
}
trial-debug-game = Debug seed { $seed }: { $outcome }
trial-before = · was { $share }
trial-unchanged = · your edit changed no result
trial-newly-won = { $count } newly won
trial-newly-lost = { $count } newly lost
trial-faster = { $count } faster
trial-slower = { $count } slower
trial-seeds-from = Seeds from
trial-seeds-to = to
trial-progress = { $played } of { $games }
trial-stop = Stop these games
trial-stopped = Stopped before the last game. Any results below are older ones.
trial-again = Play them again
trial-stale = The text has errors, so these results are those of its last good version.
trial-nothing = Nothing to try yet
trial-nothing-advice = Open a strategy that has no errors. It will be played on a thousand boards.

tournament-too-few = A tournament needs at least two strategies.
tournament-forfeits = { $name } cannot run, so it loses its matches.
tournament-broken-world = { $world } has errors, and is left out.
tournament-has-errors = has errors
tournament-draw = Draw: time ran out on turn { $turns }.
tournament-both-broken = Both lose: neither can run.
tournament-won = { $reason ->
    [graal] { $winner } reached the graal on turn { $turns }.
    [dead] { $winner } wins: { $loser } fell on turn { $turns }.
    [fault] { $winner } wins: { $loser } had a fault on turn { $turns }.
   *[broken] { $winner } wins: { $loser } cannot run.
}
tournament-standings = Standings
tournament-strategy = Strategy
tournament-points = Points
tournament-games = Played
tournament-wins = Won
tournament-draws = Drawn
tournament-losses = Lost
tournament-world = World
tournament-seed = Seed
tournament-player = Player
tournament-ennemi = Ennemi
tournament-against = against { $rank }
tournament-legend = A win gives 3 points and a draw 1. Choose a **won–drawn–lost** score to list its matches.
tournament-pair = { $one } against { $other }
tournament-matches-of = Matches of { $name }
tournament-board = { $world }, seed { $seed }, where { $name } moves first
tournament-board-short = { $world }, seed { $seed }
tournament-replay = Replay { $board }
tournament-strategies = { $count ->
    [one] { $count } strategy
   *[other] { $count } strategies
}
tournament-worlds = { $count ->
    [one] { $count } world
   *[other] { $count } worlds
}
tournament-nothing = No match to play
tournament-nothing-advice = Tick at least two strategies and one world above. Files that you open join the lists.
trial-pane = Trials
tournament-pane = Tournament
