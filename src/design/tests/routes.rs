//! The shortest route, against a search of every game.

use std::collections::HashSet;
use std::sync::Arc;

use super::{SeededRng, cases, seeded, try_paint};
use crate::design::{BoardChange, Reachability, ResizeMode, RouteVerdict};
use crate::game::{Bag, Level, LevelState, Outcome, Position, Side};
use crate::language::{Action, ProgramKind, Square};
use crate::source::bundled;
use crate::testing::world_text;
use crate::vm::CancelToken;

fn reachability_of(text: &str, seed: i32) -> Reachability {
    Reachability::of(&seeded(text, seed).world, &CancelToken::default()).unwrap()
}

fn reachability_of_rows(rows: &[&str], settings: &str) -> Reachability {
    reachability_of(&world_text(rows, "startLife as integer; turnLimit as integer;", settings), 0)
}

#[track_caller]
fn shortest(rows: &[&str], settings: &str) -> Option<u32> {
    let reachability = reachability_of_rows(rows, settings);
    assert!(reachability.is_exact);
    reachability.route().map(|route| route.turns())
}

/// Plays every action in every position, a turn at a time.
fn brute_force(level: &Arc<Level>) -> Option<u32> {
    let vines: Vec<_> = level.world.board.find(Square::Vines).collect();
    let mut islands = vec![LevelState::new(level.clone(), Bag::default(), None)];
    let mut seen = HashSet::new();
    while !islands.is_empty() {
        for before in std::mem::take(&mut islands) {
            for action in Action::all() {
                let mut level_state = before.clone();
                level_state.play(action, &mut Vec::new());
                let key = || {
                    let cuts: Vec<_> = vines.iter().map(|at| level_state.cuts_left(*at)).collect();
                    let ennemi = level_state.agent(Side::Ennemi).map(|ennemi| ennemi.life);
                    (
                        level_state.board().squares().to_vec(),
                        level_state.player().clone(),
                        ennemi,
                        cuts,
                    )
                };
                match level_state.outcome() {
                    Some(Outcome::Graal) => return Some(level_state.turns()),
                    None if seen.insert(key()) => islands.push(level_state),
                    _ => {}
                }
            }
        }
    }
    None
}

fn random_world(rng: &mut SeededRng) -> String {
    let themes = ["..##vv~~~d", "..##^^^^vfsb", "..###vva+", "..##vv~~^^^dbsa", ".#^^^^^vs"];
    let theme = rng.pick(&themes).as_bytes();
    let side = 4 + rng.below(2);
    let mut cells: Vec<_> = (0..side * side).map(|_| rng.pick(theme)).collect();
    for extra in [b'E', b'E', b'G'] {
        if rng.one_in(3) && !cells.contains(&extra) {
            cells[rng.below(side * side)] = extra;
        }
    }
    cells[rng.below(side)] = b'G';
    cells[side * side - 1 - rng.below(side)] = b'P';
    let rows: Vec<_> = cells.chunks(side).map(|row| str::from_utf8(row).unwrap()).collect();
    let life =
        if theme.contains(&b'^') { rng.pick(&[1, 2, 3, 4]) } else { rng.pick(&[35, 70, 100]) };
    let mut code = format!("set startLife to {life} set turnLimit to {}\n", 10 + rng.below(9));
    for cell in 0..side * side {
        code += &format!("set density[{}, {}] to {}\n", cell / side, cell % side, rng.below(4));
    }
    let globals =
        format!("startLife as integer; turnLimit as integer; density as integer[{side}, {side}];");
    world_text(&rows, &globals, &code)
}

#[test]
fn the_route_is_as_short_as_any_game_and_wins_when_played() {
    let mut won = 0;
    for case in 0..cases(120) {
        let text = random_world(&mut SeededRng::new(case));
        let reachability = reachability_of(&text, 0);
        let level = crate::testing::level_of(&text);
        assert!(reachability.is_exact, "case {case}\n{text}");
        let in_time = reachability.route().filter(|_| reachability.is_in_time());
        assert_eq!(in_time.map(|route| route.turns()), brute_force(&level), "case {case}\n{text}");
        let Some(route) = in_time else { continue };
        let mut level_state = LevelState::new(level, Bag::default(), None);
        for action in &route.actions {
            level_state.play(*action, &mut Vec::new());
        }
        assert_eq!(
            (level_state.outcome(), level_state.turns()),
            (Some(Outcome::Graal), route.turns())
        );
        won += 1;
    }
    assert!((cases(120) / 4..cases(120)).contains(&won), "{won} were won");
}

#[test]
fn a_search_that_meets_its_limit_says_so_and_still_gives_a_true_route() {
    let mut rng = SeededRng::new(2);
    let mut row = |_| (0..24).map(|_| rng.pick(&['.', '.', 'v', '^', '^', '^', 's'])).collect();
    let mut rows: Vec<String> = (0..24).map(&mut row).collect();
    rows[0].replace_range(..2, "Ps");
    rows[23].replace_range(23.., "G");
    let rows: Vec<_> = rows.iter().map(String::as_str).collect();
    let world = seeded(&world_text(&rows, "startLife as integer;", "set startLife to 2"), 0).world;
    let hurried = Reachability::with_work_limit(&world, 0, &CancelToken::default());
    let full = Reachability::of_uncancellable(&world);
    assert!(!hurried.is_exact && full.is_exact);
    assert!(hurried.route().unwrap().turns() >= full.route().unwrap().turns());
}

#[test]
fn vines_on_the_way_to_the_kit_are_cut_once() {
    assert_eq!(shortest(&["dvvP~G"], ""), Some(9 + 3 + 2));
}

#[test]
fn vines_can_be_walked_twice_in_the_same_direction() {
    let rows = [
        "Pvv.~G", //
        "~##.##", //
        "~##.##", //
        "d##.##", //
        ".##.##", //
        "....##",
    ];
    assert_eq!(shortest(&rows, ""), Some(9 + 10 + 3 + 5));
}

#[test]
fn fire_costs_life_unless_there_are_boots_or_a_drink() {
    let life = "set startLife to 3";
    assert_eq!(shortest(&["P^^G"], life), Some(3));
    assert_eq!(reachability_of_rows(&["P^^^G"], life).verdict, RouteVerdict::Deadly);
    assert_eq!(shortest(&["b.P^^^G"], life), Some(8));
    assert_eq!(shortest(&["sP^^^G"], life), Some(7));
}

#[test]
fn an_ennemi_in_the_way_is_beaten_the_quickest_way() {
    assert_eq!(shortest(&["P.EG"], ""), Some(10 + 3));
    assert_eq!(shortest(&["aP.EG"], ""), Some(2 + 4 + 3));
    assert_eq!(shortest(&["aP+EG"], ""), Some(2 + 3 + 3));
}

#[test]
fn a_route_is_in_time_when_it_wins_on_the_last_turn() {
    assert!(reachability_of_rows(&["P..G"], "set turnLimit to 3").is_in_time());
    assert!(!reachability_of_rows(&["P..G"], "set turnLimit to 2").is_in_time());
    assert_eq!(shortest(&["P..G"], "set turnLimit to 2"), Some(3));
    let thick = world_text(&["PvG"], "density as integer[3, 3];", "set density[1, 0] to 2000000");
    assert_eq!(reachability_of(&thick, 0).verdict, RouteVerdict::TooLong(2_000_002));
}

#[test]
fn a_world_says_why_it_cannot_be_won() {
    assert_eq!(reachability_of_rows(&["P~G"], "").verdict, RouteVerdict::Blocked);
    assert_eq!(reachability_of_rows(&["P.."], "").verdict, RouteVerdict::NoGraal);
    assert_eq!(reachability_of_rows(&["..G"], "").verdict, RouteVerdict::Unplayable);
    assert_eq!(reachability_of_rows(&["PPG"], "").verdict, RouteVerdict::Unplayable);
}

#[test]
fn items_past_water_or_past_the_graal_are_stranded() {
    let reachability = reachability_of_rows(&["m~vPZGf"], "");
    assert_eq!(reachability.unreachable_items, [Position::new(0, 0), Position::new(6, 0)]);
    assert_eq!(
        [2, 1, 5].map(|x| reachability.distance(Position::new(x, 0))),
        [Some(4), None, Some(2)]
    );
}

#[test]
fn the_generators_can_be_won_whatever_the_seed_and_at_other_sizes() {
    for name in ["maze", "cave", "tropics"] {
        let source = bundled::named(name, ProgramKind::World).unwrap();
        let mut routes = HashSet::new();
        for seed in (-2..cases(3) as i32).chain([i32::MAX]) {
            let reachability = reachability_of(source.text(), seed);
            routes.insert(
                reachability.route().unwrap_or_else(|| panic!("{name} {seed}")).squares.clone(),
            );
        }
        assert!(routes.len() > 3, "{name}");
        for side in [16, 31] {
            let resize = BoardChange::Side(side, ResizeMode::FollowCode);
            let resized = try_paint(&seeded(source.text(), 1), &resize).unwrap().traced;
            assert!(
                Reachability::of_uncancellable(&resized.world).route().is_some(),
                "{name} at {side}"
            );
        }
    }
}
