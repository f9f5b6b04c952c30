use std::sync::Arc;

use super::tournament::MatchReason;
use super::*;
use crate::game::{Game, Outcome, Position, Side};
use crate::i18n::Language;
use crate::language::ProgramKind;
use crate::language::limits::StepLimit;
use crate::source::bundled;
use crate::testing::{program, strategy, world_text};
use crate::vm::{Bytecode, CancelToken};

const RULES: GameLimits = GameLimits { turn_limit: None, steps: StepLimit(20_000) };

fn doing(instructions: &str) -> Arc<Bytecode> {
    Bytecode::new(strategy("n as integer;", &format!("by default do {instructions} done")))
}

fn level_factory(rows: &[&str], instructions: &str) -> LevelFactory {
    let declarations = "seed as integer; turnLimit as integer;";
    LevelFactory::new(program(&world_text(
        rows,
        declarations,
        &format!("set turnLimit to 30 {instructions}"),
    )))
}

fn trial(strategy: Arc<Bytecode>, first_world: LevelFactory, seeds: Seeds) -> Trial {
    let later_worlds = Vec::new();
    Trial {
        strategy,
        opponent: None,
        first_world,
        later_worlds,
        is_swapped: false,
        seeds,
        limits: RULES,
    }
}

fn example(name: &str, kind: ProgramKind) -> Arc<crate::check::Program> {
    program(bundled::named(name, kind).unwrap().text())
}

fn batch_control(threads: usize) -> BatchControl {
    let mut control = BatchControl::default();
    control.threads = Some(threads);
    control
}

fn game_result(seed: i32, outcome: Outcome, turns: u32) -> GameResult {
    GameResult { seed, outcome, turns, life: 0, position: Position::default() }
}

#[test]
fn seeds_include_both_ends() {
    let count = |text: &str| text.parse::<Seeds>().ok().map(Seeds::count);
    assert_eq!(["1..1000", "0..=9", "-3..-1", "7"].map(count), [1000, 10, 3, 1].map(Some));
    assert_eq!(count("-2147483648..2147483647"), Some(1 << 32));
    assert_eq!(["5..1", "1..", "a..b", "1...3", "", "1..2147483648"].map(count), [None; 6]);
}

#[test]
fn a_trial_plays_the_games_that_are_played_one_by_one_on_any_number_of_threads() {
    let follower = Bytecode::new(example("follower", ProgramKind::Strategy));
    let trial =
        trial(follower, LevelFactory::new(example("maze", ProgramKind::World)), Seeds::new(-3, 8));
    let control = batch_control(3);
    let results = trial.run(&batch_control(1)).unwrap();
    assert_eq!((trial.run(&control).as_ref(), control.played()), (Some(&results), 12));
    let mut firings = [0; 4];
    for (seed, found) in (-3..=8).zip(&results.games) {
        let alone = Game::new(trial.setup(seed, &mut CancelToken::default()).unwrap().unwrap())
            .play_to_end();
        assert_eq!(
            (found.seed, found.outcome, found.turns),
            (seed, alone.outcome, alone.game.level_state().turns())
        );
        for decision in &alone.decisions {
            firings[decision.clause.0 as usize] += 1;
        }
    }
    assert_eq!(results.firings, firings);
}

#[test]
fn a_seed_with_no_board_is_skipped_and_a_fault_is_a_lost_game() {
    let world = level_factory(
        &["P..G"],
        "if seed = 2 then set arena[0, 0] to dirt done compute 1 / (seed - 3) if seed = 4 then set arena[2, 0] to rock done",
    );
    let walker = doing("while nearby[5, 4] = rock do skip done next move east");
    let results = trial(walker, world, Seeds::new(1, 4)).run(&batch_control(2)).unwrap();
    let games: Vec<_> =
        results.games.iter().map(|game| (game.seed, game.outcome, game.turns)).collect();
    assert_eq!(games, [(1, Outcome::Graal, 3), (4, Outcome::Fault, 1)]);
    assert_eq!(results.skipped, [2, 3]);
    assert!(matches!(results.skip_reason, Some(SkipReason::Flaws(_))));
}

#[test]
fn cancelling_stops_games_that_would_never_end() {
    let mut trial =
        trial(doing("while true do skip done"), level_factory(&["PG"], ""), Seeds::new(1, 50));
    trial.limits.steps = StepLimit(u64::MAX);
    let control = batch_control(2);
    std::thread::scope(|scope| {
        let running = scope.spawn(|| trial.run(&control));
        std::thread::sleep(std::time::Duration::from_millis(20));
        control.cancel.cancel();
        assert_eq!(running.join().unwrap(), None);
    });
}

#[test]
fn a_summary_counts_every_game_once_and_puts_the_worst_first() {
    use Outcome::*;
    let games = [
        (Graal, 12),
        (Timeout, 1000),
        (Dead, 80),
        (Graal, 51),
        (Fault, 0),
        (Dead, 50),
        (Graal, 700),
    ];
    let games: Vec<_> = (1..)
        .zip(games)
        .map(|(seed, (outcome, turns))| game_result(seed, outcome, turns))
        .collect();
    let summary = TrialSummary::new(&games);
    assert_eq!((summary.outcomes, summary.winning_turns), ([3, 1, 0, 2, 1], Some([12, 51, 700])));
    assert_eq!(Vec::from_iter(summary.worst.iter().map(|game| game.seed)), [5, 6, 3, 2, 7, 4]);
    assert_eq!(summary.histogram[1], Bin { first: 1, last: 100, won: 2, lost: 2 });
    assert_eq!(summary.histogram.iter().map(|bin| bin.won + bin.lost).sum::<usize>(), 7);
    assert_eq!(summary.percentage().text(Language::French), "42,8\u{a0}%");
    assert_eq!(TrialSummary::new(&[]).histogram, []);
    assert_eq!(
        TrialSummary::new(&[game_result(0, Dead, 0), game_result(1, Dead, u32::MAX)])
            .histogram
            .len(),
        10
    );
}

#[test]
fn a_change_compares_seed_by_seed() {
    use Outcome::*;
    let before = [
        game_result(1, Graal, 9),
        game_result(2, Dead, 4),
        game_result(3, Graal, 9),
        game_result(4, Graal, 9),
    ];
    let now = [
        game_result(1, Dead, 2),
        game_result(2, Graal, 30),
        game_result(3, Graal, 8),
        game_result(5, Dead, 1),
    ];
    let expected = TrialComparison {
        newly_won: 1,
        newly_lost: 1,
        faster: 1,
        slower: 0,
        regressions: vec![now[0]],
    };
    assert_eq!(TrialComparison::between(&before, &now), expected);
}

fn tournament(rows: &[&str], strategies: &[Option<&str>]) -> TournamentResults {
    let entrant = |instructions: &Option<&str>| Entrant {
        name: String::new(),
        code: instructions.map(doing),
    };
    let entrants = strategies.iter().map(entrant).collect();
    let worlds = vec![level_factory(rows, "")];
    let tournament = Tournament { entrants, worlds, seeds: Seeds::new(0, 1), limits: RULES };
    let results = tournament.run(&batch_control(1)).unwrap();
    assert_eq!(tournament.run(&batch_control(4)).as_ref(), Some(&results));
    results
}

const IDLE: Option<&str> = Some("next do nothing");

#[test]
fn each_pair_meets_from_both_squares() {
    let results = tournament(&["P.G..E"], &[Some("next move east"), IDLE]);
    let seen: Vec<_> =
        results.matches.iter().map(|found| (found.sides, found.winner, found.turns)).collect();
    assert_eq!(seen, [([0, 1], Some(Side::Player), 2), ([1, 0], None, 30)].repeat(2));
    let record = |wins, draws, losses| MatchRecord { wins, draws, losses };
    assert_eq!(results.standings(), [(1, 0, record(2, 2, 0)), (2, 1, record(0, 2, 2))]);
}

#[test]
fn whoever_is_broken_faults_loops_or_falls_loses_on_either_side() {
    let attacker = Some("if nearby[5, 4] = ennemi then next move east done next move west");
    for (winner, loser, reason) in [
        (IDLE, None, MatchReason::Broken),
        (IDLE, Some("compute 1 / n"), MatchReason::Fault),
        (IDLE, Some("while n = 0 do skip done"), MatchReason::Fault),
        (attacker, IDLE, MatchReason::Dead),
    ] {
        let results = tournament(&["PE#G"], &[loser, winner]);
        let ends: Vec<_> =
            results.matches.iter().map(|found| (found.winning_entrant(), found.reason)).collect();
        assert_eq!(ends, [(Some(1), reason); 4]);
    }
    let both = tournament(&["PE#G"], &[None, None]).standings();
    assert!(both.iter().all(|(rank, _, record)| (*rank, record.losses) == (1, 4)));
}

#[test]
fn a_board_with_one_starting_square_gives_no_match() {
    let results = tournament(&["P.G"], &[IDLE, IDLE]);
    assert_eq!((results.matches.len(), &results.skipped[..]), (0, &[(0, 0), (0, 1)][..]));
    assert!(matches!(results.skip_reason, Some(SkipReason::NoEnnemi(_))));
}
