//! How well the parser recovers: each token of the bundled programs is deleted in turn.

use super::*;
use crate::source::Span;
use crate::syntax::lex;

/// Counts of deletions, by how well each was reported.
#[derive(Debug, Default)]
struct Tally {
    /// Deletions that leave a valid program, as that of a `not` does.
    harmless: usize,
    harmful: usize,
    /// Exactly one error, wherever it is.
    single: usize,
    /// Exactly one error, on the token's line or the next or the previous.
    near: usize,
    /// As `near`, but it may also be the error's fix that stands there, as a missing `done`'s does.
    near_or_fix_near: usize,
}

impl Tally {
    fn of_every(stride: usize) -> Self {
        let mut tally = Self::default();
        let programs = bundled_programs();
        let tokens = programs.iter().flat_map(|source| {
            let spans = lex(source.text()).tokens.into_iter().map(|token| token.span);
            spans.filter(|span| !span.range().is_empty()).map(move |span| (source, span))
        });
        for (source, span) in tokens.step_by(stride) {
            tally.add(source, span);
        }
        tally
    }

    fn add(&mut self, source: &Source, token: Span) {
        let mut text = source.text().to_owned();
        text.replace_range(token.range(), " ");
        let broken = Source::in_memory("test", text);
        let mut errors = compile(&broken).diagnostics;
        errors.retain(Diagnostic::is_error);
        let is_near =
            |span: Span| broken.line_of(span.start).abs_diff(source.line_of(token.start)) <= 1;
        self.harmless += usize::from(errors.is_empty());
        self.harmful += usize::from(!errors.is_empty());
        if let [error] = &errors[..] {
            self.single += 1;
            self.near += usize::from(is_near(error.span));
            self.near_or_fix_near += usize::from(
                is_near(error.span) || error.edits().iter().any(|edit| is_near(edit.span)),
            );
        }
    }

    fn assert_floors(&self) {
        let all = self.harmful + self.harmless;
        assert!(self.near * 100 >= all * 90, "{self:?}");
        assert!(self.single * 100 >= self.harmful * 98, "{self:?}");
    }
}

#[test]
fn a_deleted_token_gives_one_error_near_its_place() {
    Tally::of_every(13).assert_floors();
}

#[test]
#[ignore = "takes a minute; prints the figures of docs/messages.md"]
fn every_deletion() {
    let tally = Tally::of_every(1);
    println!("{tally:?}");
    tally.assert_floors();
}
