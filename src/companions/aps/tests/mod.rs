mod evaluation;
mod generated;
mod limits;
mod mistakes;
mod typing;

use super::Aps;
use crate::companions::Options;
use crate::companions::testing::{self, RunResult};
use crate::diagnostic::Code;
use crate::i18n::Language;

fn problems(text: &str) -> Vec<Code> {
    testing::problems(&Aps, text)
}

fn run(text: &str) -> RunResult {
    testing::run(&Aps, text, Options::default(), &[])
}

/// What a program prints, joined on one line.
fn printed(text: &str) -> String {
    testing::printed(&Aps, text).trim_end().replace('\n', " ")
}

fn fault(text: &str) -> String {
    run(text).fault.expect("a fault").diagnostic.message.text(Language::English)
}
