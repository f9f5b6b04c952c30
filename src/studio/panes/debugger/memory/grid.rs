//! An array as a grid, laid out like the board: the first index to the east, the second to the north.

use egui::{Align2, Painter, Rect, Role, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, pos2, vec2};

use super::MemoryContext;
use super::rows::{self, Axis, Scroll};
use crate::debug::Binding;
use crate::i18n::tr;
use crate::language::{Scalar, Shape, Value};
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme;
use crate::studio::ui::theme::{Palette, font, space};
use crate::studio::views::board;
use crate::vm::Address;

const MAX_HEIGHT: f32 = 240.0;
/// The range of sizes of a square's or a boolean's tile. The largest with which the whole array
/// fits is used.
const TILE_SIZES: std::ops::RangeInclusive<f32> = 8.0..=24.0;
/// The width of one character of a number.
const DIGIT_WIDTH: f32 = 8.5;

/// What a grid remembers from frame to frame.
#[derive(Clone, Copy, Default)]
struct State {
    scrolls: [Scroll; 2],
    /// The longest number seen so far, so that columns only ever widen.
    digits: usize,
}

pub(super) fn show(ui: &mut Ui, binding: &Binding, memory: MemoryContext, output: &mut PaneOutput) {
    let palette = theme::palette(ui);
    let id = ui.make_persistent_id("grid");
    let known: Option<State> = ui.data(|data| data.get_temp(id));
    let mut state = known.unwrap_or_default();
    let room = ui.available_width() - space::S;
    let (counts, cell) = measure(binding, state.digits.max(2), room);
    let size = vec2(
        (cell.x * counts[0] as f32).min(room) + space::S,
        (cell.y * counts[1] as f32).min(MAX_HEIGHT),
    );
    let (rect, response) = rows::allocate(ui, size);
    response.widget_info(|| {
        WidgetInfo::labeled(
            Role::Grid,
            true,
            tr!(memory.cx.language, "memory-grid", name = binding.name.as_str()),
        )
    });
    let axes =
        [0, 1].map(|dimension| Axis { rows: counts[dimension], pitch: cell[dimension], dimension });
    if known.is_none() && matches!(binding.ty.shape, Shape::Grid(..)) {
        // [0, 0] is at the bottom.
        state.scrolls[1].reveal(counts[1].saturating_sub(1), rect, axes[1]);
    }
    let painter = ui.painter_at(rect);
    let chosen = [0, 1].map(|d| state.scrolls[d].select_with_keys(&response, rect, axes[d]));
    let [across, down] = state.scrolls;
    for (column, row) in across
        .visible(rect, axes[0])
        .flat_map(|column| down.visible(rect, axes[1]).map(move |row| (column, row)))
    {
        let offset = match binding.ty.shape {
            Shape::Grid(..) => column * counts[1] + (counts[1] - 1 - row),
            _ => row * counts[0] + column,
        };
        let Some(value) =
            memory.stop.value(binding, offset).filter(|_| offset < binding.ty.shape.cells())
        else {
            continue;
        };
        let address = Address(binding.address.0 + offset);
        let tile = Rect::from_min_size(
            pos2(across.start(column, rect, axes[0]), down.start(row, rect, axes[1])),
            cell,
        );
        state.digits = state.digits.max(paint_value(&painter, tile, value, palette));
        let is_pointed = memory.cx.hover.address == Some(address);
        if let Some(color) = is_pointed
            .then_some(palette.accent)
            .or(memory.has_changed(address).then_some(palette.warning))
        {
            painter.rect_stroke(tile, 2.0, Stroke::new(2.0, color), StrokeKind::Inside);
        }
        let is_active = match response.hover_pos() {
            Some(pointer) => tile.intersect(rect).contains(pointer),
            None => chosen == [Some(column), Some(row)],
        };
        if is_active {
            memory.handle_cell_hover(&response, binding, address, output);
        }
    }
    for (scroll, axis) in state.scrolls.iter_mut().zip(axes) {
        scroll.update(ui, &response, rect, axis);
    }
    if measure(binding, state.digits.max(2), room).1 != cell || state.scrolls != [across, down] {
        ui.ctx().request_repaint();
    }
    ui.data_mut(|data| data.insert_temp(id, state));
    ui.add_space(space::XS);
}

/// Returns the number of cells across and down, and the size of one. A long row wraps by tens, so
/// that indexes are easy to count.
fn measure(binding: &Binding, digits: usize, room: f32) -> ([usize; 2], Vec2) {
    let number = vec2(DIGIT_WIDTH * digits as f32 + space::S, font::LINE_HEIGHT);
    // A square of numbers that would need scrolling is shown whole instead, as shades.
    let is_small_board = matches!(binding.ty.shape, Shape::Grid(side, other)
        if side == other && side as f32 * TILE_SIZES.start() <= MAX_HEIGHT && side as f32 * number.y > MAX_HEIGHT);
    let is_number = binding.ty.scalar == Scalar::Integer && !is_small_board;
    let counts = match binding.ty.shape {
        Shape::Grid(across, down) => [across as usize, down as usize],
        shape => {
            let fitting = (room / if is_number { number.x } else { *TILE_SIZES.end() }) as usize;
            let across = if fitting >= 10 { fitting / 10 * 10 } else { fitting.clamp(1, 5) }
                .min(shape.cells())
                .max(1);
            [across, shape.cells().div_ceil(across)]
        }
    };
    let fitted = (room / counts[0] as f32).min(if matches!(binding.ty.shape, Shape::Grid(..)) {
        MAX_HEIGHT / counts[1] as f32
    } else {
        f32::MAX
    });
    (
        counts,
        if is_number {
            number
        } else {
            Vec2::splat(fitted.floor().clamp(*TILE_SIZES.start(), *TILE_SIZES.end()))
        },
    )
}

/// Paints a value in its tile. Returns the number of characters that it took.
fn paint_value(painter: &Painter, tile: Rect, value: Value, palette: &Palette) -> usize {
    if let Some(square) = value.square() {
        board::paint_square(painter, tile, square);
        return 0;
    }
    let is_written = value.scalar == Scalar::Integer && tile.width() != tile.height();
    let fill = if value.raw < 0 { palette.danger } else { palette.accent_fill };
    let strength = match value.scalar {
        _ if value.raw == 0 => 0.0,
        _ if is_written => 0.15,
        Scalar::Integer => (0.3 + 0.1 * value.raw.unsigned_abs().ilog2() as f32).min(1.0),
        _ => 1.0,
    };
    painter.rect_filled(tile.shrink(0.5), 1.0, palette.panel.lerp_to_gamma(fill, strength));
    if !is_written {
        if value.raw < 0 {
            painter.hline(tile.x_range().shrink(2.0), tile.center().y, (1.5, palette.text));
        }
        return 0;
    }
    let text = value.to_string();
    let color = if value.raw == 0 { palette.text_weak } else { palette.text };
    painter.text(
        tile.right_center() - vec2(space::XS, 0.0),
        Align2::RIGHT_CENTER,
        &text,
        font::mono(),
        color,
    );
    text.len()
}
