mod painting;
mod routes;
mod sessions;
mod tools;
mod worlds;

use super::{BoardChange, PaintError, Painted, TracedWorld, paint};
use crate::game::Position;
use crate::i18n::Language;
use crate::language::Square;
use crate::language::limits::StepLimit;
use crate::source::Source;
use crate::testing::SeededRng;
use crate::vm::CancelToken;

fn seeded(text: &str, seed: i32) -> TracedWorld {
    let source = Source::in_memory("test.wld", text);
    let built = TracedWorld::build(&source, seed, StepLimit::default(), &CancelToken::default());
    built.unwrap_or_else(|why| panic!("{why:?} in\n{text}"))
}

fn trace(text: &str) -> TracedWorld {
    seeded(text, 0)
}

fn try_paint(traced: &TracedWorld, change: &BoardChange) -> Result<Painted, PaintError> {
    paint(traced, change, Language::English, &CancelToken::default())
}

fn dot(x: i32, y: i32, square: Square) -> BoardChange {
    BoardChange::Tiles(vec![(Position::new(x, y), square.into())])
}

/// How many cases a property test tries. `PILS_CASES` asks for a longer run.
fn cases(usual: u64) -> u64 {
    std::env::var("PILS_CASES").map_or(usual, |count| count.parse().unwrap())
}
