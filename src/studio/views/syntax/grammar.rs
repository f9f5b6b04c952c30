//! The compiled grammar and its highlighting query.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use ropey::Rope;
use tree_sitter::{
    Language, Node, ParseOptions, ParseState, Parser, Query, QueryCursor, QueryCursorOptions,
    QueryCursorState, QueryMatch, StreamingIterator, Tree,
};
use tree_sitter_language::LanguageFn;

use super::Tokens;
use crate::source::Span;
use crate::studio::model::documents::RopeExt;
use crate::studio::ui::theme::code::HighlightKind;

/// The time limit of a parse. Recovering from errors in text that is nothing like PILS can take
/// tree-sitter very long.
const LONGEST_PARSE: Duration = Duration::from_secs(5);
/// The time limit of a query, which is quadratic in the width of an error, such as thousands of
/// unclosed parentheses.
const LONGEST_QUERY: Duration = Duration::from_secs(1);

macro_rules! query {
    ($file:literal) => {
        LazyLock::new(|| {
            let source = include_str!(concat!("../../../../tree-sitter-pils/queries/", $file));
            Query::new(&language(), source).ok()
        })
    };
}

static HIGHLIGHTS: LazyLock<Option<Query>> = query!("highlights.scm");
pub static FOLDS: LazyLock<Option<Query>> = query!("folds.scm");
pub static OUTLINE: LazyLock<Option<Query>> = query!("outline.scm");

#[expect(unsafe_code, reason = "the grammar is C")]
pub fn language() -> Language {
    unsafe extern "C" {
        fn tree_sitter_pils() -> *const ();
    }
    // SAFETY: build.rs links this function from the parser that tree-sitter generated.
    unsafe { LanguageFn::from_raw(tree_sitter_pils) }.into()
}

/// Parses a text, or returns `None` if that takes too long. `earlier` is the tree of an earlier
/// text, with the edits since applied to it.
pub fn parse(text: &Rope, earlier: Option<&Tree>) -> Option<Tree> {
    let mut parser = Parser::new();
    parser.set_language(&language()).ok()?;
    let mut read = |offset: usize, _| match text.get_chunk_at_byte(offset) {
        Some((chunk, start, ..)) => &chunk.as_bytes()[offset - start..],
        None => &[],
    };
    let deadline = Instant::now() + LONGEST_PARSE;
    let mut in_time = |_: &ParseState| continue_until(deadline);
    let options = ParseOptions::new().progress_callback(&mut in_time);
    parser.parse_with_options(&mut read, earlier, Some(options))
}

fn continue_until(deadline: Instant) -> ControlFlow<()> {
    if Instant::now() < deadline { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

/// Visits the matches that touch a window of the text. `None` if that took too long.
pub fn for_each_match(
    query: &Query,
    tree: &Tree,
    text: &Rope,
    window: Span,
    mut visit: impl FnMut(&QueryMatch),
) -> Option<()> {
    let deadline = Instant::now() + LONGEST_QUERY;
    let mut in_time = |_: &QueryCursorState| continue_until(deadline);
    let options = QueryCursorOptions::new().progress_callback(&mut in_time);
    let text_of = |node: Node| text.slice_span(span_of(node)).chunks();
    let mut cursor = QueryCursor::new();
    let mut matches = cursor.set_byte_range(window.range()).matches_with_options(
        query,
        tree.root_node(),
        text_of,
        options,
    );
    while let Some(found) = matches.next() {
        visit(found);
    }
    continue_until(deadline).continue_value()
}

pub fn span_of(node: Node) -> Span {
    Span::new(node.start_byte(), node.end_byte())
}

/// The tokens that touch a window of the text, cut to it.
pub fn tokens(tree: &Tree, text: &Rope, window: Span) -> Option<Tokens> {
    let query = HIGHLIGHTS.as_ref()?;
    let mut winners = BTreeMap::new();
    for_each_match(query, tree, text, window, |found| {
        for capture in found.captures() {
            let whole = span_of(capture.node);
            let span = Span::new(whole.start.max(window.start), whole.end.min(window.end));
            let token = token_of(query.capture_names()[capture.index as usize]);
            let winner = winners.entry(span).or_insert((found.pattern_index, token));
            if found.pattern_index > winner.0 {
                *winner = (found.pattern_index, token);
            }
        }
    })?;
    let tokens = winners.into_iter().map(|(span, (_, token))| (span, token));
    Some(tokens.filter(|(span, _)| span.start < span.end).collect())
}

fn token_of(capture: &str) -> HighlightKind {
    match capture {
        "keyword" => HighlightKind::Keyword,
        "function.builtin" => HighlightKind::Action,
        "type" => HighlightKind::Type,
        "variable.builtin" => HighlightKind::Sensor,
        "constant.builtin" | "string" => HighlightKind::Constant,
        "number" => HighlightKind::Number,
        "function" => HighlightKind::Function,
        "comment" => HighlightKind::Comment,
        "punctuation" => HighlightKind::Punctuation,
        _ => HighlightKind::Plain,
    }
}
