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

/// The same throws on every run.
struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: u32) -> u32 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((self.0 ^ self.0 << 21) >> 33) as u32 % limit
    }

    fn one_in(&mut self, count: u32) -> bool {
        self.below(count) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize]
    }
}

/// How many cases a property test tries. `PILS_CASES` asks for a longer run.
fn cases(usual: u64) -> u64 {
    std::env::var("PILS_CASES").map_or(usual, |count| count.parse().unwrap())
}
