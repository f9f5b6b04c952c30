mod evaluation;
mod generated;
mod limits;
mod mistakes;
mod typing;

use super::Aps;
use crate::companions::Options;
use crate::companions::testing::{self, Ran};
use crate::diagnostic::Code;
use crate::words::Language;

fn problems(text: &str) -> Vec<Code> {
    testing::problems(&Aps, text)
}

fn run(text: &str) -> Ran {
    testing::run(&Aps, text, Options::default(), &[])
}

/// On one line.
fn printed(text: &str) -> String {
    testing::printed(&Aps, text).trim_end().replace('\n', " ")
}

fn fault(text: &str) -> String {
    run(text).fault.expect("a fault").diagnostic.message.text(Language::English)
}
