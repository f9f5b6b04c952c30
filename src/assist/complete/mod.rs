//! Completion. The tokens before the cursor give the [`site`], and the [`collector`] gathers the
//! items for it.

mod collector;
mod site;
mod snippet;
mod values;

pub use snippet::Snippet;

use super::Analysis;
use super::nesting::NestingState;
use crate::i18n::Message;
use crate::source::Span;
use crate::syntax::TokenKind;
use collector::CompletionCollector;

/// The category of a completion, which picks its icon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Keyword,
    Template,
    Variable,
    Function,
    Input,
    Value,
    Action,
    Type,
    File,
}

/// One item of the completion list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub label: String,
    pub kind: CompletionKind,
    /// Its type in PILS, if it has one.
    pub detail: String,
    pub help: Option<Message>,
    pub snippet: Snippet,
}

/// The completion list at an offset.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Completions {
    /// The text that an accepted item replaces.
    pub span: Span,
    /// The items that match what is typed, the best first.
    pub items: Vec<Completion>,
}

impl Analysis {
    /// The completions at an offset. `worlds` are the names of the files that `import` could mean,
    /// besides the bundled ones.
    pub fn completions(&self, offset: usize, worlds: &[String]) -> Completions {
        let offset = self.source.text().floor_char_boundary(offset);
        let span = self.word_being_typed(offset);
        let typed = self.source.slice(Span::new(span.start, offset));
        if self.is_in_comment(offset) || typed.starts_with(|first: char| first.is_ascii_digit()) {
            return Completions { span, items: Vec::new() };
        }
        let before = self.tokens_before(span.start);
        let nesting = NestingState::after(before);
        let mut collector = CompletionCollector::new(self, &nesting, span, worlds);
        for site in self.completion_sites(&nesting, before.len(), span.start) {
            collector.add_for(site);
        }
        let typed = typed.to_lowercase();
        let rated = collector
            .items
            .into_iter()
            .filter_map(|item| Some((match_label(&typed, &item.label)?, item)));
        let mut rated: Vec<_> = rated.collect();
        rated.sort_by_key(|(fit, _)| *fit);
        Completions { span, items: rated.into_iter().map(|(_, item)| item).collect() }
    }

    /// The span of the word at the cursor. It includes what follows the cursor only if the whole
    /// word already means something.
    fn word_being_typed(&self, offset: usize) -> Span {
        let text = &self.source.text()[..offset];
        // The dot is that of `import island.w`.
        let start = text.trim_end_matches(|c: char| c.is_alphanumeric() || "_.".contains(c)).len();
        let is_known = |index: &usize| {
            let span = self.tokens[*index].span;
            span.start == start
                && start < offset
                && (self.kind_of(*index) != TokenKind::Name || self.symbol_at(*index).is_some())
        };
        let whole = self.token_at(offset).filter(is_known).map(|index| self.tokens[index].span);
        Span::new(start, whole.map_or(offset, |whole| whole.end.max(offset)))
    }
}

/// How a label matches what is typed, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum MatchKind {
    Exact,
    Prefix,
    /// A later word matches: `north` in `graal is north`, or `south` in `goingSouth`.
    LaterWord,
}

fn match_label(typed: &str, label: &str) -> Option<MatchKind> {
    let starts = |at: usize| {
        label.get(at..at + typed.len()).is_some_and(|part| part.eq_ignore_ascii_case(typed))
    };
    if starts(0) {
        return Some(if label.len() == typed.len() { MatchKind::Exact } else { MatchKind::Prefix });
    }
    // The `done` that ends a template's label is no reason to offer it.
    let searched = label.trim_start_matches('…').split('…').next().unwrap_or_default();
    let skipped = label.len() - label.trim_start_matches('…').len();
    let mut later = searched.char_indices().filter_map(|(at, character)| match character {
        ' ' => Some(skipped + at + 1),
        _ => character.is_ascii_uppercase().then_some(skipped + at),
    });
    (typed.len() > 2 && later.any(starts)).then_some(MatchKind::LaterWord)
}
