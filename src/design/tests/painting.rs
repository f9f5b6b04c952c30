//! What painting writes, and what it makes of a person's edits.

use super::{dot, seeded, trace, try_paint};
use crate::design::shapes::line;
use crate::design::{
    Area, BoardChange, Mirror, PaintError, ResizeMode, Rule, Tile, TracedWorld, rename,
};
use crate::game::Position;
use crate::language::Square::{self, Dirt, Fire, Graal, Player, Rock, Vines, Water};
use crate::source::apply_edits;

const PLAIN: &str = "\
declare and retain
    arena as square[9, 9]; // the board

by default do
    set arena[1, 1] to player
done
";

fn painted(text: &str, changes: &[BoardChange]) -> String {
    let step = |traced: TracedWorld, change| try_paint(&traced, change).unwrap().traced;
    changes.iter().fold(trace(text), step).source().text().to_owned()
}

fn block(from: (i32, i32), to: (i32, i32), tile: impl Into<Tile>) -> BoardChange {
    let area = Area::between(Position::new(from.0, from.1), Position::new(to.0, to.1));
    BoardChange::Tiles(Mirror::default().stamp(area.squares(), tile.into(), 1000))
}

/// The statements of the last painted function.
fn strokes(text: &str) -> Vec<&str> {
    let lines = text.rsplit("@painted").next().unwrap().lines().skip(2).map(str::trim);
    lines.take_while(|line| *line != "done").collect()
}

fn square(text: &str, x: i32, y: i32) -> Square {
    trace(text).world.board.get(Position::new(x, y))
}

#[test]
fn a_square_painted_twice_is_written_once() {
    let expected = "\
declare and retain
    arena as square[9, 9]; // the board

    // @painted here. You may edit it too.
    painted as function (): void do
        set arena[4, 5] to graal
    done

by default do
    set arena[1, 1] to player
    compute painted()
done
";
    assert_eq!(painted(PLAIN, &[dot(4, 5, Rock), dot(4, 5, Graal)]), expected);
}

#[test]
fn dots_that_line_up_become_one_loop_and_it_goes_when_they_are_erased() {
    let text = painted(PLAIN, &[dot(2, 5, Rock), dot(4, 5, Rock), dot(3, 5, Rock)]);
    assert_eq!(strokes(&text), ["compute fill(2, 5, 4, 5, rock)"]);
    let erased = painted(&text, &[block((0, 4), (8, 8), Dirt)]);
    assert_eq!(strokes(&erased), ["skip"]);
    assert!(!erased.contains("fill"), "{erased}");
}

#[test]
fn a_stroke_that_changes_nothing_writes_nothing() {
    assert_eq!(
        painted(
            PLAIN,
            &[dot(1, 1, Player), dot(5, 5, Dirt), BoardChange::Rule(Rule::StartLife, 100)]
        ),
        PLAIN
    );
}

#[test]
fn placing_the_player_moves_the_one_there_is() {
    let text = painted(PLAIN, &[dot(3, 3, Player), dot(4, 4, Player)]);
    assert_eq!(strokes(&text), ["set arena[1, 1] to dirt", "set arena[4, 4] to player"]);
}

#[test]
fn density_calm_and_rules_declare_their_globals() {
    let thick = block((0, 7), (2, 8), Tile::new(Vines, 5, false));
    let calm = block((4, 4), (4, 4), Tile::new(Square::Zombie, 0, true));
    let text = painted(PLAIN, &[thick, calm, BoardChange::Rule(Rule::TurnLimit, 50)]);
    let expected = [
        "set turnLimit to 50",
        "compute fill(0, 7, 2, 8, vines)",
        "set arena[4, 4] to zombie",
        "compute fillDensity(0, 7, 2, 8, 5)",
        "set calm[4, 4] to true",
    ];
    assert_eq!(strokes(&text), expected);
    assert!(
        text.contains("// the board\n    density as integer[9, 9];\n    calm as boolean[9, 9];")
    );
}

#[test]
fn strokes_that_a_person_wrote_are_understood_and_their_comments_kept() {
    let text = painted(PLAIN, &[block((2, 5), (4, 5), Rock)])
        .replace("painted(", "decor(")
        .replace("painted as", "decor as")
        .replace(
            "4, 5, rock)",
            "6,5,rock) // the wall\n        // a pond\n        set arena[0,0]  to water",
        );
    let text = painted(&text, &[dot(7, 5, Rock), dot(8, 8, Fire)]);
    let expected = [
        "compute fill(2, 5, 6,5,rock) // the wall",
        "set arena[7, 5] to rock",
        "set arena[8, 8] to fire",
        "// a pond",
        "set arena[0,0]  to water",
    ];
    assert_eq!(strokes(&text), expected);
}

#[test]
fn code_that_a_person_put_among_the_strokes_stays() {
    let own = "set arena[grid size - 1, 0] to graal";
    let text = painted(PLAIN, &[dot(2, 2, Rock)])
        .replace("set arena[2, 2]", &format!("{own}\n        set arena[2, 2]"));
    assert_eq!(strokes(&painted(&text, &[dot(2, 2, Vines)])), [own, "set arena[2, 2] to vines"]);
}

#[test]
fn paint_goes_over_code_written_after_it() {
    let text = painted(PLAIN, &[dot(2, 2, Rock)])
        .replace("painted()\n", "painted()\n    set arena[3, 3] to fire\n");
    let text = painted(&text, &[dot(3, 3, Water)]);
    assert!(
        text.ends_with("player\n    set arena[3, 3] to fire\n    compute painted()\ndone\n"),
        "{text}"
    );
    assert_eq!(strokes(&text), ["set arena[2, 2] to rock", "set arena[3, 3] to water"]);
}

#[test]
fn a_painted_function_that_a_person_has_taken_over_is_left_alone() {
    let text = painted(PLAIN, &[dot(2, 2, Rock)]);
    let takeovers = [
        text.replace("@painted", "mine"),
        text.replace("    compute painted()\n", ""),
        text.replace("compute painted()", "if true then compute painted() done"),
        text.replace("to rock", "to rock next move east"),
    ];
    for text in takeovers {
        let text = painted(&text, &[dot(2, 2, Fire)]);
        assert!(
            text.contains("set arena[2, 2] to rock") && text.contains("painted2 as function"),
            "{text}"
        );
        assert_eq!(square(&text, 2, 2), Fire);
    }
}

#[test]
fn an_edited_helper_is_no_longer_trusted() {
    let text =
        painted(PLAIN, &[block((2, 5), (4, 5), Rock)]).replace("set x to x + 1", "set x to x + 2");
    let text = painted(&text, &[block((0, 7), (3, 7), Rock)]);
    assert_eq!(
        strokes(&text),
        ["compute fill(2, 5, 4, 5, rock)", "compute fill2(0, 7, 3, 7, rock)"]
    );
}

#[test]
fn paint_on_a_seeded_world_holds_for_every_seed() {
    let text = "declare and retain seed as integer; by default do
        set arena[seed, 0] to rock set arena[seed, 8] to player
        if seed = 3 then next do nothing done done";
    let text = painted(
        text,
        &[block((0, 0), (2, 0), Rock), dot(3, 0, Dirt), dot(5, 5, Player), dot(6, 6, Player)],
    );
    for seed in 0..4 {
        let board = seeded(&text, seed).world.board;
        assert_eq!([0, 1, 2, 3].map(|x| board.get(Position::new(x, 0))), [Rock, Rock, Rock, Dirt]);
        assert_eq!(board.find(Player).collect::<Vec<_>>(), [Position::new(6, 6)]);
    }
}

#[test]
fn a_square_whose_name_is_taken_can_be_painted_after_a_rename() {
    let text = "declare and retain fire as integer; by default do set fire to 1 /* fire */ done";
    assert_eq!(
        try_paint(&trace(text), &dot(0, 0, Fire)).unwrap_err(),
        PaintError::NameTaken("fire")
    );
    let renamed = apply_edits(text, &rename(&trace(text), "fire"));
    assert_eq!(
        renamed,
        "declare and retain fire2 as integer; by default do set fire2 to 1 /* fire */ done"
    );
    assert_eq!(square(&painted(&renamed, &[dot(0, 0, Fire)]), 0, 0), Fire);
}

#[test]
fn resizing_keeps_the_board_or_lets_the_code_follow() {
    let text = "declare and retain by default do set arena[grid size - 1, 0] to graal done";
    let text = painted(text, &[dot(2, 2, Rock)]);
    let kept = painted(&text, &[BoardChange::Side(12, ResizeMode::KeepBoard)]);
    assert_eq!(
        [square(&kept, 8, 0), square(&kept, 11, 0), square(&kept, 2, 2)],
        [Graal, Dirt, Rock]
    );
    let free = painted(&text, &[BoardChange::Side(12, ResizeMode::FollowCode)]);
    assert_eq!(
        [square(&free, 8, 0), square(&free, 11, 0), square(&free, 2, 2)],
        [Dirt, Graal, Rock]
    );
}

#[test]
fn code_that_would_fault_at_a_new_size_is_named_and_can_be_set_aside() {
    let text = PLAIN.replace("player", "player set arena[8, 8] to graal");
    let Err(PaintError::Fault(fault)) =
        try_paint(&trace(&text), &BoardChange::Side(5, ResizeMode::KeepBoard))
    else {
        panic!("it was not refused");
    };
    assert!(fault.program.source.slice(fault.span).contains("arena[8, 8]"));
    let aside = painted(&text, &[BoardChange::Side(5, ResizeMode::DisableCode)]);
    assert_eq!(strokes(&aside), ["set arena[1, 1] to player"]);
    assert_eq!(trace(&aside).drawing.side(), 5);
}

#[test]
fn a_diagonal_is_one_loop_and_can_be_cut_in_two() {
    let rocks =
        |from, to| BoardChange::Tiles(Mirror::default().stamp(line(from, to), Rock.into(), 9));
    let text = painted(PLAIN, &[rocks(Position::new(8, 0), Position::new(0, 8))]);
    assert_eq!(strokes(&text), ["compute diagonal(0, 8, 8, 0, rock)"]);
    assert_eq!(
        strokes(&painted(&text, &[dot(4, 4, Dirt)])),
        ["compute diagonal(0, 8, 3, 5, rock)", "compute diagonal(5, 3, 8, 0, rock)"]
    );
    let text = painted(PLAIN, &[rocks(Position::new(2, 3), Position::new(6, 7))]);
    assert_eq!(strokes(&text), ["compute diagonal(2, 3, 6, 7, rock)"]);
}
