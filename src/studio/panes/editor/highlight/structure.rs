//! A tree's blocks, for folding, and its declarations and clauses, for the outline.

use ropey::Rope;
use tree_sitter::Tree;

use crate::source::Span;
use crate::studio::model::documents::RopeExt;
use crate::studio::panes::editor::folds::Fold;
use crate::studio::views::syntax::grammar;
use crate::studio::views::syntax::grammar::{FOLDS, OUTLINE, span_of};

/// The most bytes in a label. No row of a list shows more of a guard.
const LONGEST_LABEL: usize = 200;

/// The folds and the symbols of a whole text, in its order.
#[derive(Default)]
pub struct Structure {
    pub folds: Vec<Fold>,
    pub symbols: Vec<Symbol>,
}

/// An entry of the outline: an import, a declaration or a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub kind: SymbolKind,
    /// Its PILS text, on one line.
    pub label: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Import,
    Variable,
    Function,
    /// A clause, by its number: from 1, and 0 for the default clause.
    Clause(usize),
}

impl Structure {
    pub fn of(tree: &Tree, text: &Rope) -> Option<Self> {
        let whole = Span::new(0, text.len_bytes());
        Some(Self { folds: folds(tree, text, &[whole])?, symbols: symbols(tree, text, whole)? })
    }
}

/// The blocks that touch the windows. Of those that start on one line, the first is kept.
pub fn folds(tree: &Tree, text: &Rope, windows: &[Span]) -> Option<Vec<Fold>> {
    let mut blocks = Vec::new();
    for window in windows {
        grammar::for_each_match(FOLDS.as_ref()?, tree, text, *window, |found| {
            let nodes = found.captures().iter().map(|capture| capture.node);
            let tall = nodes.filter(|node| node.start_position().row < node.end_position().row);
            blocks.extend(tall.map(span_of));
        })?;
    }
    blocks.sort_unstable();
    let mut folds: Vec<_> =
        blocks.into_iter().filter_map(|block| Fold::of_block(text, block)).collect();
    folds.dedup_by_key(|fold| fold.body.start);
    Some(folds)
}

fn symbols(tree: &Tree, text: &Rope, whole: Span) -> Option<Vec<Symbol>> {
    let query = OUTLINE.as_ref()?;
    let mut symbols = Vec::new();
    grammar::for_each_match(query, tree, text, whole, |found| {
        let captured = |wanted: &str| {
            let mut captures = found.captures().iter();
            let found = captures.find(|one| query.capture_names()[one.index as usize] == wanted);
            found.map(|capture| span_of(capture.node))
        };
        let name = captured("name").map(|name| label(text, name)).unwrap_or_default();
        let kinds = [
            ("import", SymbolKind::Import, "import "),
            ("variable", SymbolKind::Variable, ""),
            ("function", SymbolKind::Function, ""),
            ("clause", SymbolKind::Clause(1), "when "),
            ("default", SymbolKind::Clause(0), "by default"),
        ];
        symbols.extend(kinds.into_iter().find_map(|(capture, kind, start)| {
            Some(Symbol { span: captured(capture)?, kind, label: format!("{start}{name}") })
        }));
    })?;
    symbols.sort_by_key(|symbol| symbol.span);
    let clauses = symbols.iter_mut().filter(|symbol| symbol.kind == SymbolKind::Clause(1));
    for (clause, number) in clauses.zip(1..) {
        clause.kind = SymbolKind::Clause(number);
    }
    Some(symbols)
}

/// The start of a span's text, on one line.
pub fn label(text: &Rope, span: Span) -> String {
    let start = text.string(Span::new(span.start, span.end.min(span.start + LONGEST_LABEL)));
    start.split_whitespace().collect::<Vec<_>>().join(" ")
}
