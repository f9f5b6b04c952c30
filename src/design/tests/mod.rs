mod painting;
mod routes;
mod sessions;
mod tools;
mod worlds;

use super::{Change, Draft, Painted, Refusal, paint};
use crate::game::Position;
use crate::language::Square;
use crate::language::limits::StepLimit;
use crate::source::Source;
use crate::testing::Dice;
use crate::vm::Cancel;
use crate::words::Language;

fn seeded(text: &str, seed: i32) -> Draft {
    let source = Source::in_memory("test.wld", text);
    let built = Draft::build(&source, seed, StepLimit::default(), &Cancel::default());
    built.unwrap_or_else(|why| panic!("{why:?} in\n{text}"))
}

fn draft(text: &str) -> Draft {
    seeded(text, 0)
}

fn try_paint(draft: &Draft, change: &Change) -> Result<Painted, Refusal> {
    paint(draft, change, Language::English, &Cancel::default())
}

fn dot(x: i32, y: i32, square: Square) -> Change {
    Change::Tiles(vec![(Position::new(x, y), square.into())])
}

/// How many cases a property test tries. `PILS_CASES` asks for a longer run.
fn cases(usual: u64) -> u64 {
    std::env::var("PILS_CASES").map_or(usual, |count| count.parse().unwrap())
}
