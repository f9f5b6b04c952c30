//! Shapes, clips, templates, and the links between squares and statements.

use super::trace;
use crate::design::shapes::{flood_fill, line};
use crate::design::{
    Area, Clip, ClipTransform, Mirror, Reachability, Template, squares_set_by, statement_at,
};
use crate::game::Position;
use crate::i18n::Language;
use crate::language::Square;
use crate::testing::world_text;
use crate::vm::CancelToken;

fn at(x: i32, y: i32) -> Position {
    Position::new(x, y)
}

#[test]
fn a_line_has_both_ends_and_no_gap() {
    assert_eq!(
        line(at(4, 1), at(0, 0)).collect::<Vec<_>>(),
        [at(4, 1), at(3, 1), at(2, 1), at(1, 0), at(0, 0)]
    );
    assert_eq!(line(at(2, 2), at(2, 2)).collect::<Vec<_>>(), [at(2, 2)]);
}

#[test]
fn a_flood_does_not_leak_through_corners() {
    let drawing = trace(&world_text(&["#..", ".#.", "..#"], "", "")).drawing;
    assert_eq!(flood_fill(&drawing, at(0, 0)), [at(0, 0), at(0, 1), at(1, 0)]);
}

#[test]
fn a_mirror_repeats_terrain_but_not_agents() {
    let mirror = Mirror { east_west: true, north_south: true };
    let squares = |square: Square| -> Vec<_> {
        mirror.stamp([at(0, 1)], square.into(), 5).into_iter().map(|(at, _)| at).collect()
    };
    assert_eq!(squares(Square::Rock), [at(0, 1), at(0, 3), at(4, 1), at(4, 3)]);
    assert_eq!(squares(Square::Player), [at(0, 1)]);
}

#[test]
fn a_clip_flips_and_rotates() {
    let drawing = trace(&world_text(&["#v~", "PG."], "", "")).drawing;
    let clip = Clip::copy(&drawing, Area::between(at(0, 0), at(2, 1)));
    assert_eq!(clip.transformed(ClipTransform::FlipEastWest).text(), "~v#\n.GP\n");
    assert_eq!(clip.transformed(ClipTransform::FlipNorthSouth).text(), "PG.\n#v~\n");
    assert_eq!(clip.transformed(ClipTransform::Clockwise).text(), "P#\nGv\n.~\n");
    assert_eq!(
        clip.transformed(ClipTransform::Clockwise).transformed(ClipTransform::Anticlockwise),
        clip
    );
}

#[test]
fn areas_meet_only_where_both_are() {
    let board = Area::of_board(5);
    assert_eq!(
        Area::between(at(3, -2), at(9, 1)).intersection(board),
        Some(Area::between(at(3, 0), at(4, 1)))
    );
    assert_eq!(Area::between(at(5, 0), at(9, 1)).intersection(board), None);
}

#[test]
fn every_template_can_be_won() {
    for template in Template::ALL {
        let world = trace(&template.text(Language::French)).world;
        assert!(
            Reachability::of(&world, &CancelToken::default()).unwrap().route().is_some(),
            "{template:?}"
        );
    }
}

const LINKED: &str = "declare and retain x as integer;
    put as function (y as integer): void do
        set arena[x, y] to rock
    done
by default do
    while x < 3 do
        compute put(0)
        set x to x + 1
    done
    compute put(5)
    set arena[1, 0] to graal
done";

#[test]
fn a_square_knows_the_statement_that_set_it_last() {
    let traced = trace(LINKED);
    let write_site = |x, y| {
        let write_site = traced.write_site(at(x, y))?;
        Some((
            traced.source().slice(write_site.set),
            write_site.call.map(|call| traced.source().slice(call)),
        ))
    };
    assert_eq!(write_site(0, 0), Some(("set arena[x, y] to rock", Some("compute put(0)"))));
    assert_eq!(write_site(1, 0), Some(("set arena[1, 0] to graal", None)));
    assert_eq!(write_site(8, 8), None);
}

#[test]
fn a_statement_lights_the_squares_that_it_sets() {
    let traced = trace(LINKED);
    let lit = |word: &str| -> Vec<_> {
        let span = statement_at(&traced.world.program, LINKED.find(word).unwrap()).unwrap();
        let is_set = squares_set_by(&traced, span, &CancelToken::default()).unwrap();
        traced
            .world
            .board
            .iter()
            .zip(is_set)
            .filter(|(_, is_set)| *is_set)
            .map(|((at, _), _)| at)
            .collect()
    };
    assert_eq!(lit("while"), [at(0, 0), at(1, 0), at(2, 0)]);
    assert_eq!(lit("    compute put(0)"), lit("while"));
    assert_eq!(lit("put(5)"), [at(3, 5)]);
    assert_eq!(lit("arena[x, y]").len(), 4);
    assert_eq!(lit("x + 1"), []);
}
