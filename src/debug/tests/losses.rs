use super::*;
use crate::game::Position;

/// The cause of the loss, its turn from 1, its square, and the turns that are watched.
fn loss(rows: &[&str], clauses: &str) -> (String, usize, Position, usize) {
    let loss = game(rows, "", clauses).loss(&never()).unwrap();
    (said(&loss.cause), loss.turn.number(), loss.at, loss.watch_until.0)
}

const EAST: &str = "by default do next move east done";

#[test]
fn a_stuck_robot_names_what_stops_it_and_is_watched_for_three_turns() {
    let rock = ("Your robot is stuck against a rock.".to_owned(), 3, Position::new(3, 0), 5);
    assert_eq!(loss(&["P..#G"], EAST), rock);
    assert!(loss(&["P.~G"], EAST).0.ends_with("water’s edge."));
    assert!(loss(&["dP~G"], EAST).0.contains("diving kit"));
    assert!(loss(&["GP."], EAST).0.contains("edge of the board"));
    assert!(loss(&["P.G"], "by default do next shoot east done").0.contains("no ammo"));
    assert!(loss(&["P.G"], "by default do next use map done").0.contains("a map"));
    let idle = loss(&["P.G"], "by default do next do nothing done");
    assert_eq!((idle.0.contains("stays where it is"), idle.1, idle.3), (true, 1, 3));
}

#[test]
fn a_robot_that_walks_in_a_circle_is_watched_for_two_laps() {
    let back = format!("when nearby[5, 4] = rock do next move west done {EAST}");
    let (cause, turn, _, watched) = loss(&["P..#G"], &back);
    assert_eq!((cause.contains("back and forth"), turn, watched), (true, 2, 5));
    let round = "when nearby[5, 4] = dirt and nearby[4, 5] = dirt do next move east done
        when nearby[4, 5] = dirt do next move north done
        when nearby[3, 4] = dirt do next move west done
        by default do next move south done";
    let (cause, _, _, watched) = loss(&["..#G", "P.##"], round);
    assert_eq!((cause.contains("circles"), watched), (true, 8));
}

#[test]
fn other_losses_are_watched_to_their_end() {
    let bitten = game(&["PZ#G"], "", "by default do next do nothing done");
    let found = bitten.loss(&never()).unwrap();
    assert_eq!((said(&found.cause).contains("zombie"), found.watch_until), (true, bitten.end()));
    assert!(loss(&["P.......................G"], EAST).0.contains("20 turns"));
    let faulty = "when 1 / longitude = 1 do next move east done by default do next move east done";
    assert!(loss(&["P.G"], faulty).0.contains("broke down on line 3"));
    assert_eq!(game(&["P.G"], "", EAST).loss(&never()), None);
}
