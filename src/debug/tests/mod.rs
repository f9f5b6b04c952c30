mod answers;
mod properties;
mod stepping;

use std::sync::Arc;

use super::*;
use crate::game::{Setup, Side};
use crate::testing::setup;
use crate::vm::Cancel;
use crate::words::Language;

fn never() -> Cancel {
    Cancel::default()
}

fn record(setup: Setup) -> Arc<Recording> {
    Arc::new(Recording::new(setup, &never()).unwrap())
}

/// A game of at most 20 turns.
fn game(rows: &[&str], declarations: &str, clauses: &str) -> Arc<Recording> {
    record(Setup { turn_limit: Some(20), ..setup(rows, declarations, clauses) })
}

fn player(recording: &Arc<Recording>) -> Debuggee {
    Debuggee::agent(recording, Side::Player).unwrap()
}

/// In English, once it is known that French has it too.
fn said(message: &Message) -> String {
    message.text(Language::French);
    message.text(Language::English)
}
