//! Colours for a piece of PILS that is not a whole program.

use std::cell::RefCell;
use std::collections::HashMap;

use egui::text::{LayoutJob, TextFormat};
use egui::{Align, Ui};
use ropey::Rope;
use tree_sitter::Tree;

use super::{Tokens, companion, grammar};
use crate::companions::Dialect;
use crate::source::Span;
use crate::studio::ui::theme;
use crate::studio::ui::theme::code::HighlightKind;
use crate::studio::ui::theme::{code, font};

/// What may have to stand before and after a snippet to make it a program.
const WRAPPERS: [(&str, &str); 6] = [
    ("", ""),
    ("declare and retain ", "\nby default do skip done"),
    ("declare and retain compute ", "\nby default do skip done"),
    ("declare and retain next ", "\nby default do skip done"),
    ("declare and retain when your turn ", "\nby default do skip done"),
    ("declare and retain when your turn ", ""),
];

/// How many bytes of a snippet get colours. It is small because snippets are parsed on the UI
/// thread.
const LONGEST: usize = 4 << 10;
const CACHE_SIZE: usize = 1024;

/// A line, an expression or any other snippet of PILS, in the editor's font and colours.
pub fn highlight(ui: &Ui, snippet: &str) -> LayoutJob {
    coloured(ui, snippet, cached_tokens(&snippet[..snippet.floor_char_boundary(LONGEST)]))
}

/// Like [`highlight`], for a companion language.
pub fn highlight_companion(ui: &Ui, dialect: Dialect, snippet: &str) -> LayoutJob {
    let window = Span::new(0, snippet.floor_char_boundary(LONGEST));
    coloured(ui, snippet, companion::tokens(dialect, &Rope::from(snippet), window))
}

fn coloured(ui: &Ui, snippet: &str, tokens: Tokens) -> LayoutJob {
    let mut job = LayoutJob::default();
    let mut append = |text: &str, token| {
        let format = TextFormat::simple(font::mono(), code::color(theme::palette(ui), token));
        if !text.is_empty() {
            job.append(text, 0.0, TextFormat { valign: Align::Center, ..format });
        }
    };
    let mut done = 0;
    for (span, token) in tokens {
        if let Some((gap, text)) = snippet.get(done..span.start).zip(snippet.get(span.range())) {
            append(gap, HighlightKind::Plain);
            append(text, token);
            done = span.end;
        }
    }
    append(&snippet[done..], HighlightKind::Plain);
    job
}

/// A snippet's tokens, cached because panes ask for the same snippets on every frame.
fn cached_tokens(snippet: &str) -> Tokens {
    thread_local!(static MEMORY: RefCell<HashMap<String, Tokens>> = RefCell::default());
    MEMORY.with_borrow_mut(|memory| {
        if memory.len() > CACHE_SIZE {
            memory.clear();
        }
        memory.entry(snippet.to_owned()).or_insert_with(|| tokens(snippet)).clone()
    })
}

pub fn tokens(snippet: &str) -> Tokens {
    let mut parses = WRAPPERS
        .iter()
        .filter_map(|(before, after)| ParsedSnippet::between(before, snippet, after));
    let best = parses.clone().find(|parsed| !parsed.tree.root_node().has_error());
    best.or_else(|| parses.next()).map(ParsedSnippet::tokens).unwrap_or_default()
}

/// A piece of text, parsed with other text around it.
pub struct ParsedSnippet {
    whole: Rope,
    tree: Tree,
    piece: Span,
}

impl ParsedSnippet {
    pub fn between(before: &str, piece: &str, after: &str) -> Option<Self> {
        let whole = Rope::from([before, piece, after].concat());
        let piece = Span::new(before.len(), before.len() + piece.len());
        Some(Self { tree: grammar::parse(&whole, None)?, whole, piece })
    }

    /// The piece's tokens, with offsets from its start.
    pub fn tokens(self) -> Tokens {
        let shift =
            |span: Span| Span::new(span.start - self.piece.start, span.end - self.piece.start);
        let tokens = grammar::tokens(&self.tree, &self.whole, self.piece).unwrap_or_default();
        tokens.into_iter().map(|(span, token)| (shift(span), token)).collect()
    }
}
