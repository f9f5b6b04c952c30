//! A world alone, for the `robot` target: its board is drawn on the screen.

use super::{field, point, status, system_call, wait_and_stop};
use crate::game::{Board, Position};
use crate::language::Square;
use crate::nxt::assembly::{Assembly, ClumpId, VarRole, VarShape};
use crate::nxt::code_builder::{CodeBuilder, to_i32};
use crate::nxt::firmware::{Relation, SCREEN_HEIGHT, SCREEN_WIDTH, Scalar, Service};
use crate::nxt::op::Arithmetic;

pub fn generate(assembly: &mut Assembly, board: &Board) {
    let pixels = pixels(board);
    let count = to_i32(pixels.len());
    let pixels = VarShape::Table { element: Scalar::SignedWord, values: pixels };
    let pixels = assembly.declare("rt_pixels", pixels, VarRole::Board);
    let [index, pixel] = ["rt_cell", "rt_pixel"].map(|name| assembly.declare_integer(name));
    let status = status(assembly);
    let [at, x, y] = point(assembly);
    let clear_first = field(assembly, "clear", Scalar::Long);

    let mut code = CodeBuilder::default();
    let next = assembly.new_label();
    code.set(index, 0);
    code.place_label(next);
    code.index(pixel, pixels, index);
    code.compute(x, pixel, Arithmetic::Remainder, to_i32(SCREEN_WIDTH));
    code.compute(y, pixel, Arithmetic::Divide, to_i32(SCREEN_WIDTH));
    code.push(system_call(assembly, Service::DrawPoint, "rt_point", &[status, at, clear_first]));
    code.add(index, 1);
    code.jump_if(index, Relation::Less, count, next);
    wait_and_stop(&mut code);
    assembly.define(ClumpId::MAIN, code);
}

/// The dark pixels of the board and of a frame around it, each as `y * width + x`.
fn pixels(board: &Board) -> Vec<i32> {
    let side = board.side() as usize;
    let room = SCREEN_HEIGHT - 2;
    // A board larger than the screen shows only some of its squares.
    let scale = (room / side).max(1);
    let span = room - if side <= room { room % side } else { 0 };
    let is_dark = |x: usize, y: usize| {
        let square = board.get(Position::new(to_i32(x * side / span), to_i32(y * side / span)));
        let (column, row) = (x % scale * 4 / scale, y % scale * 4 / scale);
        glyph(square) >> (4 * row + 3 - column) & 1 == 1
    };
    let left = (SCREEN_WIDTH - span) / 2 - 1;
    let bottom = (room - span) / 2;
    let framed = (0..span + 2).flat_map(|y| (0..span + 2).map(move |x| (x, y)));
    let is_inside = |at: usize| (1..=span).contains(&at);
    let dark = framed.filter(|&(x, y)| !is_inside(x) || !is_inside(y) || is_dark(x - 1, y - 1));
    dark.map(|(x, y)| to_i32((bottom + y) * SCREEN_WIDTH + left + x)).collect()
}

/// A square's bitmap: four rows of four pixels, from the top. Every square but dirt keeps a pixel
/// when only the even rows and columns are drawn.
fn glyph(square: Square) -> u16 {
    match square {
        Square::Dirt => 0,
        Square::Rock => 0b1111_1111_1111_1111,
        Square::Vines => 0b0010_0010_1000_1000,
        Square::Water => 0b0000_0101_0000_1010,
        Square::Fire => 0b0100_0100_1110_1110,
        Square::Zombie => 0b0000_1010_0100_1010,
        Square::Player => 0b0000_1110_1010_1110,
        Square::Ennemi => 0b0000_0100_1010_1110,
        Square::Graal => 0b1110_1110_0100_1110,
        _ => 0b0000_0110_0110_0000,
    }
}
