//! A frame of a 1,000×1,000 board at 1920×1080 while it pans, up to the triangles for the GPU.
//!
//! The peer is egui by itself, painting one plain rectangle for each square in sight.

use std::hint::black_box;

use criterion::Criterion;
use egui::{Context, Event, Modifiers, PointerButton, Pos2, RawInput, Rect, Ui, pos2, vec2};
use pils::internals::game::{Board, Position};
use pils::internals::language::Square;
use pils::internals::studio::ui::theme;
use pils::internals::studio::views::board::{BoardOptions, BoardView, Mapping, square_color};

const SIDE: i32 = 1000;
const MIDDLE: Pos2 = pos2(960.0, 540.0);

/// Terrain that changes every few squares, which is the most work for art that joins up.
fn board() -> Board {
    const TERRAIN: [Square; 5] =
        [Square::Dirt, Square::Rock, Square::Dirt, Square::Water, Square::Vines];
    let mut board = Board::filled(SIDE as u32, Square::Dirt);
    for x in 0..SIDE {
        for y in 0..SIDE {
            board.set(
                Position::new(x, y),
                TERRAIN[(x / 3 * 7 + y / 2 * 3) as usize % TERRAIN.len()],
            );
        }
    }
    board
}

fn frame(context: &Context, events: Vec<Event>, show: impl FnMut(&mut Ui)) {
    let screen_rect = Some(Rect::from_center_size(MIDDLE, vec2(1920.0, 1080.0)));
    let mut output = context.run_ui(RawInput { screen_rect, events, ..RawInput::default() }, show);
    output.textures_delta.clear();
    black_box(context.tessellate(output.shapes, output.pixels_per_point));
}

fn paint_rectangles(ui: &Ui, board: &Board, mapping: &Mapping) {
    let (columns, rows) = mapping.visible();
    let squares = columns.flat_map(|x| rows.clone().map(move |y| Position::new(x, y)));
    ui.painter().extend(
        squares
            .map(|at| egui::Shape::rect_filled(mapping.rect(at), 0, square_color(board.get(at)))),
    );
}

pub fn run(criterion: &mut Criterion) {
    let board = board();
    let mut group = criterion.benchmark_group("arena");
    group.sample_size(10);
    // At 15 pixels a square, the most art is in sight.
    for (name, zoom) in [("whole board", 1.0), ("15 px", 14.5), ("32 px", 31.0)] {
        let context = Context::default();
        let mut view = BoardView::default();
        let mut mapping = None;
        theme::install(&context);
        let mut show = |events| {
            frame(&context, events, |ui| {
                mapping = Some(view.show(ui, &board, &BoardOptions::default(), |_| ()).mapping)
            });
        };
        let press = Event::PointerButton {
            pos: MIDDLE,
            button: PointerButton::Primary,
            pressed: true,
            modifiers: Modifiers::NONE,
        };
        for event in
            [Event::PointerMoved(MIDDLE), Event::PointerMoved(MIDDLE), Event::Zoom(zoom), press]
        {
            show(vec![event]);
        }
        let mut shift = 20.0;
        group.bench_function(format!("{name}/ours"), |bencher| {
            bencher.iter(|| {
                shift = -shift;
                show(vec![Event::PointerMoved(MIDDLE + vec2(shift, 0.0))]);
            });
        });
        let mapping = mapping.expect("a frame was drawn");
        assert_eq!(mapping.is_detailed(), zoom > 1.0);
        group.bench_function(format!("{name}/plain rectangles"), |bencher| {
            bencher
                .iter(|| frame(&context, Vec::new(), |ui| paint_rectangles(ui, &board, &mapping)));
        });
    }
    group.finish();
}
