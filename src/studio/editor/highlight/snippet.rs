//! Colours for a piece of PILS that is not a whole program.

use std::cell::RefCell;
use std::collections::HashMap;

use egui::text::{LayoutJob, TextFormat};
use egui::{Align, Ui};
use ropey::Rope;

use super::{Tokens, grammar};
use crate::source::Span;
use crate::studio::theme::code::{self, Token};
use crate::studio::theme::{self, font};

/// What may have to stand before and after a snippet to make it a program.
const SURROUNDINGS: [(&str, &str); 6] = [
    ("", ""),
    ("declare and retain ", "\nby default do skip done"),
    ("declare and retain compute ", "\nby default do skip done"),
    ("declare and retain next ", "\nby default do skip done"),
    ("declare and retain when your turn ", "\nby default do skip done"),
    ("declare and retain when your turn ", ""),
];

/// Snippets are parsed on the UI thread, so only this many bytes get colours.
const LONGEST: usize = 8 << 10;
const REMEMBERED: usize = 1024;

/// A line, an expression or any other snippet of PILS, in the editor's font and colours.
pub fn highlight(ui: &Ui, snippet: &str) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut append = |text: &str, token| {
        let format = TextFormat::simple(font::mono(), code::color(theme::palette(ui), token));
        if !text.is_empty() {
            job.append(text, 0.0, TextFormat { valign: Align::Center, ..format });
        }
    };
    let mut done = 0;
    for (span, token) in remembered_tokens(&snippet[..snippet.floor_char_boundary(LONGEST)]) {
        if let Some((gap, text)) = snippet.get(done..span.start).zip(snippet.get(span.range())) {
            append(gap, Token::Plain);
            append(text, token);
            done = span.end;
        }
    }
    append(&snippet[done..], Token::Plain);
    job
}

/// Panes ask for the same snippets on every frame.
fn remembered_tokens(snippet: &str) -> Tokens {
    thread_local!(static MEMORY: RefCell<HashMap<String, Tokens>> = RefCell::default());
    MEMORY.with_borrow_mut(|memory| {
        if memory.len() > REMEMBERED {
            memory.clear();
        }
        memory.entry(snippet.to_owned()).or_insert_with(|| tokens(snippet)).clone()
    })
}

pub(super) fn tokens(snippet: &str) -> Tokens {
    let readings =
        SURROUNDINGS.iter().map(|(before, after)| tokens_between(before, snippet, after));
    let mut first = None;
    for (tokens, is_program) in readings.flatten() {
        if is_program {
            return tokens;
        }
        first.get_or_insert(tokens);
    }
    first.unwrap_or_default()
}

/// The tokens of `text`, and whether the three parts make a program.
pub(super) fn tokens_between(before: &str, text: &str, after: &str) -> Option<(Tokens, bool)> {
    let whole = Rope::from([before, text, after].concat());
    let tree = grammar::parse(&whole, None)?;
    let shift = before.len();
    let mut tokens = grammar::tokens(&tree, &whole, Span::new(shift, shift + text.len()));
    for (span, _) in &mut tokens {
        *span = Span::new(span.start - shift, span.end - shift);
    }
    Some((tokens, !tree.root_node().has_error()))
}
