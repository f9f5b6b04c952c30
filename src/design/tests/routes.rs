//! The shortest route, against a search of every game.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Dice, cases, seeded, try_paint};
use crate::design::{Change, Resize, Survey, Verdict};
use crate::game::{Bag, Island, Level, Outcome, Position, Side};
use crate::language::{Action, ProgramKind, Square};
use crate::source::bundled;
use crate::testing::world_text;
use crate::vm::Cancel;

fn survey_of(text: &str, seed: i32) -> Survey {
    Survey::of(&seeded(text, seed).world, &Cancel::default()).unwrap()
}

fn survey(rows: &[&str], settings: &str) -> Survey {
    survey_of(&world_text(rows, "startLife as integer; turnLimit as integer;", settings), 0)
}

#[track_caller]
fn shortest(rows: &[&str], settings: &str) -> Option<u32> {
    let survey = survey(rows, settings);
    assert!(survey.is_exact);
    survey.route().map(|route| route.turns())
}

/// Plays every action in every position, a turn at a time.
fn brute_force(level: &Arc<Level>) -> Option<u32> {
    let vines: Vec<_> = level.world.board.find(Square::Vines).collect();
    let (mut islands, mut seen) =
        (vec![Island::new(level.clone(), Bag::default(), None)], HashSet::new());
    while !islands.is_empty() {
        for before in std::mem::take(&mut islands) {
            for action in Action::all() {
                let mut island = before.clone();
                island.play(action, &mut Vec::new());
                let key = || {
                    let cuts: Vec<_> = vines.iter().map(|at| island.cuts_left(*at)).collect();
                    let ennemi = island.agent(Side::Ennemi).map(|ennemi| ennemi.life);
                    (island.board().squares().to_vec(), island.player().clone(), ennemi, cuts)
                };
                match island.outcome() {
                    Some(Outcome::Graal) => return Some(island.turns()),
                    None if seen.insert(key()) => islands.push(island),
                    _ => {}
                }
            }
        }
    }
    None
}

fn random_world(dice: &mut Dice) -> String {
    let themes = ["..##vv~~~d", "..##^^^^vfsb", "..###vva+", "..##vv~~^^^dbsa", ".#^^^^^vs"];
    let (theme, side) = (dice.pick(&themes).as_bytes(), 4 + dice.below(2));
    let mut cells: Vec<_> = (0..side * side).map(|_| dice.pick(theme)).collect();
    for extra in [b'E', b'E', b'G'] {
        if dice.one_in(3) && !cells.contains(&extra) {
            cells[dice.below(side * side)] = extra;
        }
    }
    cells[dice.below(side)] = b'G';
    cells[side * side - 1 - dice.below(side)] = b'P';
    let rows: Vec<_> = cells.chunks(side).map(|row| str::from_utf8(row).unwrap()).collect();
    let life =
        if theme.contains(&b'^') { dice.pick(&[1, 2, 3, 4]) } else { dice.pick(&[35, 70, 100]) };
    let mut code = format!("set startLife to {life} set turnLimit to {}\n", 10 + dice.below(9));
    for cell in 0..side * side {
        code += &format!("set density[{}, {}] to {}\n", cell / side, cell % side, dice.below(4));
    }
    let globals =
        format!("startLife as integer; turnLimit as integer; density as integer[{side}, {side}];");
    world_text(&rows, &globals, &code)
}

#[test]
fn the_route_is_as_short_as_any_game_and_wins_when_played() {
    let mut won = 0;
    for case in 0..cases(120) {
        let text = random_world(&mut Dice::new(case));
        let (survey, level) = (survey_of(&text, 0), crate::testing::level_of(&text));
        assert!(survey.is_exact, "case {case}\n{text}");
        let in_time = survey.route().filter(|_| survey.is_in_time());
        assert_eq!(in_time.map(|route| route.turns()), brute_force(&level), "case {case}\n{text}");
        let Some(route) = in_time else { continue };
        let mut island = Island::new(level, Bag::default(), None);
        route.actions.iter().for_each(|action| island.play(*action, &mut Vec::new()));
        assert_eq!((island.outcome(), island.turns()), (Some(Outcome::Graal), route.turns()));
        won += 1;
    }
    assert!((cases(120) / 4..cases(120)).contains(&won), "{won} were won");
}

#[test]
fn a_search_that_meets_its_limit_says_so_and_still_gives_a_true_route() {
    let mut dice = Dice::new(2);
    let mut row = |_| (0..24).map(|_| dice.pick(&['.', '.', 'v', '^', '^', '^', 's'])).collect();
    let mut rows: Vec<String> = (0..24).map(&mut row).collect();
    rows[0].replace_range(..2, "Ps");
    rows[23].replace_range(23.., "G");
    let rows: Vec<_> = rows.iter().map(String::as_str).collect();
    let world = seeded(&world_text(&rows, "startLife as integer;", "set startLife to 2"), 0).world;
    let (hurried, full) = (Survey::until(&world, 0, &Cancel::default()), Survey::complete(&world));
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
    assert_eq!(survey(&["P^^^G"], life).verdict, Verdict::Deadly);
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
    assert!(survey(&["P..G"], "set turnLimit to 3").is_in_time());
    assert!(!survey(&["P..G"], "set turnLimit to 2").is_in_time());
    assert_eq!(shortest(&["P..G"], "set turnLimit to 2"), Some(3));
    let thick = world_text(&["PvG"], "density as integer[3, 3];", "set density[1, 0] to 2000000");
    assert_eq!(survey_of(&thick, 0).verdict, Verdict::Endless(2_000_002));
}

#[test]
fn a_world_says_why_it_cannot_be_won() {
    assert_eq!(survey(&["P~G"], "").verdict, Verdict::Blocked);
    assert_eq!(survey(&["P.."], "").verdict, Verdict::NoGraal);
    assert_eq!(survey(&["..G"], "").verdict, Verdict::Unplayable);
    assert_eq!(survey(&["PPG"], "").verdict, Verdict::Unplayable);
}

#[test]
fn items_past_water_or_past_the_graal_are_stranded() {
    let survey = survey(&["m~vPZGf"], "");
    assert_eq!(survey.stranded, [Position::new(0, 0), Position::new(6, 0)]);
    assert_eq!([2, 1, 5].map(|x| survey.distance(Position::new(x, 0))), [Some(4), None, Some(2)]);
}

#[test]
fn the_generators_can_be_won_whatever_the_seed_and_at_other_sizes() {
    for name in ["maze", "cave", "tropics"] {
        let source = bundled::named(name, ProgramKind::World).unwrap();
        let mut routes = HashSet::new();
        for seed in (-2..cases(3) as i32).chain([i32::MAX]) {
            let survey = survey_of(source.text(), seed);
            routes
                .insert(survey.route().unwrap_or_else(|| panic!("{name} {seed}")).squares.clone());
        }
        assert!(routes.len() > 3, "{name}");
        for side in [16, 31] {
            let resize = Change::Side(side, Resize::FollowCode);
            let resized = try_paint(&seeded(source.text(), 1), &resize).unwrap().draft;
            assert!(Survey::complete(&resized.world).route().is_some(), "{name} at {side}");
        }
    }
}
