mod generated;
mod limits;
mod listing;
mod mistakes;
mod running;
mod typing;

use super::French;
use crate::companions::Options;
use crate::companions::testing::{self, RunResult};
use crate::diagnostic::Code;
use crate::i18n::Language;

fn problems(text: &str) -> Vec<Code> {
    testing::problems(&French, text)
}

fn run(text: &str, input: &[&str]) -> RunResult {
    testing::run(&French, text, Options::default(), input)
}

/// What a program prints, joined on one line.
fn printed(text: &str) -> String {
    testing::printed(&French, text).trim_end().replace('\n', " ")
}

fn fault(text: &str, input: &[&str]) -> String {
    run(text, input).fault.expect("a fault").diagnostic.message.text(Language::English)
}
