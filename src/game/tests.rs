//! The rules of `docs/game.md`, each on a small board.

use super::*;
use crate::diagnostic::Code;
use crate::language::limits::StepLimit;
use crate::language::{Action, Direction, Input, NEARBY_OFFSET, Square, UsableItem};
use crate::testing::{level, level_of, program, setup, strategy, world_text};

fn level_state(rows: &[&str], declarations: &str, instructions: &str) -> LevelState {
    LevelState::new(level_of(&world_text(rows, declarations, instructions)), Bag::default(), None)
}

/// Plays one turn for each key: `nesw` move, `NESW` shoot, `mrfd` use map, radio, fruits and soda,
/// `.` waits.
fn play(level_state: &mut LevelState, keys: &str) {
    for key in keys.chars() {
        let action = Action::all().nth(".neswNESWmrfd".find(key).unwrap()).unwrap();
        level_state.play(action, &mut Vec::new());
    }
}

fn after(rows: &[&str], keys: &str) -> LevelState {
    let mut level_state = level_state(rows, "", "");
    play(&mut level_state, keys);
    level_state
}

fn bottom_row(level_state: &LevelState) -> String {
    let letter = |x| {
        ".#vZEPmrafsG^~bd+".as_bytes()[level_state.board().get(Position::new(x, 0)) as usize]
            as char
    };
    (0..level_state.board().side() as i32).map(letter).collect()
}

#[track_caller]
fn check(row: &str, keys: &str, expected: &str, life: i32) {
    let level_state = after(&[row], keys);
    assert_eq!((bottom_row(&level_state).as_str(), level_state.player().life), (expected, life));
}

#[test]
fn the_ground_decides_a_move() {
    check("P#", "ewns", "P#", 100);
    check("P~.", "ee", "P~.", 100);
    check("Pd~.", "eee", "..~P", 100);
    check("P^.", "e..e", ".^P", 97);
    check("Pb^", "ee.", "..P", 100);
    check("Pv", "ee", "Pv", 100);
    check("Pv", "eee", "P.", 100);
}

#[test]
fn a_world_sets_the_density_of_each_vine() {
    let mut level_state =
        level_state(&["Pvv"], "density as integer[3, 3];", "set density[1, 0] to 1");
    play(&mut level_state, "eeee");
    assert_eq!(bottom_row(&level_state), ".Pv");
    let mut ignored =
        self::level_state(&["Pvv"], "density as integer[2, 2];", "set density[1, 0] to 1");
    play(&mut ignored, "e");
    assert_eq!(bottom_row(&ignored), "Pvv");
}

#[test]
fn items_are_taken_and_spent() {
    let mut level_state = level_state(&["Pafs"], "startLife as integer;", "set startLife to 50");
    play(&mut level_state, "fdeeeE");
    assert_eq!((level_state.player().life, level_state.player().bag.count(Square::Ammo)), (50, 2));
    play(&mut level_state, "dd");
    assert_eq!(level_state.player().life, 65);
    play(&mut level_state, "f");
    assert_eq!(level_state.player().life, 100);
}

#[test]
fn a_shot_flies_four_squares_and_stops_at_rock_and_vines() {
    check("Pa~G^Z", "eE", ".P~G^.", 100);
    check("Pa....Z", "eE", ".P....Z", 100);
    check("Pa.v.Z", "eE", ".P.v.Z", 100);
    check("P...Z", "E", "P...Z", 100);
}

#[test]
fn zombies_bite_at_once_and_walk_on_even_turns() {
    check("PZ", "e", "PZ", 90);
    check("PZ", "ee", "P.", 90);
    check("P..Z", ".", "P..Z", 100);
    check("P..Z", "..", "P.Z.", 100);
    check("P..Z", ".....", "PZ..", 90);
    check("P...Z", "....", "P...Z", 100);
    check("P.sZ", "....", "P.sZ", 100);
}

#[test]
fn a_zombie_takes_the_larger_gap_first_and_x_in_a_tie() {
    let zombie = |rows: &[&str]| after(rows, "..").board().find(Square::Zombie).collect::<Vec<_>>();
    assert_eq!(zombie(&[".Z", "P."]), [Position::new(0, 1)]);
    assert_eq!(zombie(&["#Z", "P."]), [Position::new(1, 0)]);
    assert_eq!(zombie(&[".Z", "..", "P."]), [Position::new(1, 1)]);
    // The one that started further west goes first, and takes the square that both want.
    assert_eq!(zombie(&["Z.Z", "#P#"]), [Position::new(1, 1), Position::new(2, 1)]);
}

#[test]
fn a_zombie_prefers_the_player_in_a_tie_and_a_calm_one_waits_to_be_hit() {
    check("EZP", ".", "EZP", 90);
    assert_eq!(after(&["EZ.P"], ".").agent(Side::Ennemi).unwrap().life, 90);
    let mut level_state = level_state(&["PZ"], "calm as boolean[2, 2];", "set calm[1, 0] to true");
    play(&mut level_state, "...");
    assert_eq!(level_state.player().life, 100);
    play(&mut level_state, "e.");
    assert_eq!(level_state.player().life, 80);
}

#[test]
fn a_bonus_adds_to_blows_and_softens_them_down_to_one() {
    check("P+sZ", "eee", "..P.", 92);
    check("P+++++sZ", "eeeeee", "......PZ", 99);
    assert_eq!(after(&["P+E"], "ee").agent(Side::Ennemi).unwrap().life, 80);
    check("P+E", "eeeeee", ".P.", 100);
}

fn flags(level_state: &LevelState, input: fn(Direction) -> Input) -> [i32; 4] {
    Direction::ALL.map(|direction| level_state.inputs(Side::Player)[input(direction).offset()])
}

#[test]
fn a_map_points_at_the_nearest_graal_and_does_not_follow_moves() {
    let rows = ["G.G", "...", "Pm."];
    assert_eq!(flags(&after(&rows, "me"), Input::GraalIs), [0; 4]);
    assert_eq!(flags(&after(&rows, "emw"), Input::GraalIs), [1, 0, 0, 1]);
}

#[test]
fn a_radio_lasts_its_turns_doubled_for_each_further_radio() {
    for (keys, lasts) in [("er", 2), ("eer", 4), ("eeer", 8)] {
        let mut level_state =
            level_state(&["Prrr.E"], "radioTurns as integer;", "set radioTurns to 2");
        play(&mut level_state, keys);
        let mut seen = 0;
        while flags(&level_state, Input::EnnemiIs) == [0, 1, 0, 0] {
            seen += 1;
            play(&mut level_state, ".");
        }
        assert_eq!(seen, lasts);
    }
    assert_eq!(
        flags(&after(&["Pr.E"], &format!("er{}", ".".repeat(50))), Input::EnnemiIs),
        [0, 1, 0, 0]
    );
}

#[test]
fn the_ennemi_sees_itself_as_the_player() {
    let nearby = |i: usize| after(&["PE"], "").inputs(Side::Ennemi)[NEARBY_OFFSET + 9 * i + 4];
    assert_eq!(
        [3, 4, 5].map(nearby),
        [Square::Ennemi, Square::Player, Square::Rock].map(Square::code)
    );
}

const EAST: &str = "by default do next move east done";

#[test]
fn each_outcome_ends_the_game_at_once() {
    let ended = |setup: GameSetup| {
        let played = Game::new(setup).play_to_end();
        assert_eq!(played.decisions.len() as u32, played.game.level_state().turns());
        (played.outcome, played.game.level_state().turns(), played.game.level_state().player().life)
    };
    let rival = |clauses| Some(strategy("", clauses));
    assert_eq!(ended(setup(&[".Z", "PG"], "", EAST)), (Outcome::Graal, 1, 100));
    assert_eq!(
        ended(setup(&["PGE"], "", EAST).against(rival("by default do next move west done"))),
        (Outcome::Graal, 1, 100)
    );
    assert_eq!(ended(setup(&["P.GEG"], "", EAST).against(rival(EAST))), (Outcome::Beaten, 1, 100));
    assert_eq!(ended(setup(&["ZP"], "", EAST)), (Outcome::Dead, 10, 0));
    assert_eq!(ended(setup(&["P"], "", EAST)), (Outcome::Timeout, 1000, 100));
    assert_eq!(
        ended(GameSetup { turn_limit: Some(2), ..setup(&["P.G"], "", EAST) }),
        (Outcome::Graal, 2, 100)
    );
    assert_eq!(
        ended(setup(&["P.."], "", "by default do compute 1 / (1 - longitude) next move east done")),
        (Outcome::Fault, 1, 100)
    );
    let falters = "by default do compute 1 / (life - 100) next move east done";
    assert_eq!(
        ended(GameSetup {
            turn_limit: Some(3),
            ..setup(&["PEG"], "", "by default do skip done").against(rival(falters))
        }),
        (Outcome::Timeout, 3, 100)
    );
}

#[test]
fn the_next_world_keeps_the_bag_and_nothing_else() {
    let first = setup(
        &["Ps^G"],
        "steps as integer;",
        "by default do set steps to steps + 1 next move east done",
    );
    let played =
        Game::new(GameSetup { later_levels: vec![level(&["P.G"])], ..first }).play_to_end();
    let player = played.game.level_state().player();
    assert_eq!((played.outcome, played.actions(), player.life), (Outcome::Graal, vec![2, 2], 100));
    assert_eq!(
        (player.bag.count(UsableItem::Soda.square()), played.game.machine(Side::Player).is_none()),
        (1, true)
    );
    assert_eq!(played.game.globals(Side::Player), [2]);
}

#[test]
fn a_world_knows_its_seed_and_its_size_and_stops_at_next() {
    let text = "declare and retain seed as integer; by default do set arena[seed, grid size - 1] to rock next do nothing set arena[0, 0] to rock done";
    let world = World::build(&program(text), 3, StepLimit::default()).unwrap();
    assert_eq!(world.board.find(Square::Rock).collect::<Vec<_>>(), [Position::new(3, 8)]);
}

#[test]
fn an_unplayable_world_says_why() {
    let flaws = |rows: &[&str], declarations, instructions| {
        let world = World::build(
            &program(&world_text(rows, declarations, instructions)),
            0,
            StepLimit::default(),
        )
        .unwrap();
        Level::new(world).unwrap_err().iter().map(|flaw| flaw.diagnostic.code).collect::<Vec<_>>()
    };
    assert_eq!(flaws(&["EE"], "", ""), [Code::NoPlayer, Code::ManyEnnemis]);
    assert_eq!(flaws(&["PP"], "", ""), [Code::ManyPlayers]);
    assert_eq!(
        flaws(
            &["P"],
            "startLife as integer; turnLimit as integer;",
            "set startLife to 101 set turnLimit to -1"
        ),
        [Code::BadSetting; 2]
    );
}
