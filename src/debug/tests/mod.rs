mod answers;
mod losses;
mod properties;
mod stepping;

use std::sync::Arc;

use super::*;
use crate::game::{GameSetup, Side};
use crate::i18n::Language;
use crate::testing::setup;
use crate::vm::CancelToken;

fn never() -> CancelToken {
    CancelToken::default()
}

fn record(setup: GameSetup) -> Arc<Recording> {
    Arc::new(Recording::new(setup, &never()).unwrap())
}

/// Records a game of at most 20 turns.
fn game(rows: &[&str], declarations: &str, clauses: &str) -> Arc<Recording> {
    record(GameSetup { turn_limit: Some(20), ..setup(rows, declarations, clauses) })
}

fn player(recording: &Arc<Recording>) -> Debuggee {
    Debuggee::agent(recording, Side::Player).unwrap()
}

/// A message's English text, after checking that French has it too.
fn said(message: &Message) -> String {
    message.text(Language::French);
    message.text(Language::English)
}
