//! Verifies each fix before it is offered, by applying it and checking the text again.
//!
//! A guess that does not help is withdrawn. Other errors that a fix also removes were follow-on
//! errors, and are dropped.

use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Source, apply_edits};

/// The most fixes that are tried. Each attempt checks the whole text again, so `MAX_BYTES` also
/// bounds their total size.
const MAX_ATTEMPTS: usize = 12;
const MAX_BYTES: usize = 256 * 1024;

/// An error's code and text, which identify it when the text around it moves.
type Fingerprint = (Code, String);

/// Tries the errors' fixes with `check`, withdrawing bad guesses and dropping follow-on errors.
pub fn verify_fixes(
    source: &Source,
    diagnostics: &mut Vec<Diagnostic>,
    check: fn(&Source) -> Vec<Diagnostic>,
) {
    for diagnostic in diagnostics.iter_mut() {
        keep_words_apart(source.text(), diagnostic);
    }
    let mut index = 0;
    for _ in 0..MAX_ATTEMPTS.min(MAX_BYTES / source.text().len().max(1)) {
        let is_tried = |found: &Diagnostic| found.is_error() && found.fix.is_some();
        let Some(skipped) = diagnostics[index..].iter().position(is_tried) else { return };
        index += skipped;
        let fixed = Source::in_memory("", apply_edits(source.text(), diagnostics[index].edits()));
        let mut left: Vec<_> = check(&fixed)
            .iter()
            .filter(|found| found.is_error())
            .map(|found| fingerprint(&fixed, found))
            .collect();
        let errors = diagnostics.iter().filter(|found| found.is_error()).map(|found| found.code);
        let is_better = left.len() < errors.clone().count()
            || left.iter().filter(|(code, _)| is_serious(*code)).count()
                < errors.filter(|code| is_serious(*code)).count();
        let stays: Vec<_> = (0..diagnostics.len())
            .map(|other| {
                other == index
                    || !diagnostics[other].is_error()
                    || remove_fingerprint(&mut left, &fingerprint(source, &diagnostics[other]))
            })
            .collect();
        if left.is_empty() {
            index = stays[..index].iter().filter(|stays| **stays).count();
            let mut stays = stays.into_iter();
            diagnostics.retain(|_| stays.next().unwrap_or(true));
        } else if !is_better && is_guess(diagnostics[index].code) {
            diagnostics[index].fix = None;
        }
        index += 1;
    }
}

fn fingerprint(source: &Source, diagnostic: &Diagnostic) -> Fingerprint {
    (diagnostic.code, source.excerpt(diagnostic.span))
}

fn remove_fingerprint(fingerprints: &mut Vec<Fingerprint>, wanted: &Fingerprint) -> bool {
    let found = fingerprints.iter().position(|fingerprint| fingerprint == wanted);
    found.map(|index| fingerprints.swap_remove(index)).is_some()
}

/// Whether an error is more than a wrongly written word. A good fix may reveal one of those, as
/// that of `"enemy"` does.
fn is_serious(code: Code) -> bool {
    !matches!(
        code,
        Code::KeywordCase
            | Code::KeywordLanguage
            | Code::KeywordSpelling
            | Code::StraySemicolon
            | Code::OnlyReturn
    )
}

/// Whether the fix of this error is a guess. The other fixes are right even when they reveal a
/// further error.
fn is_guess(code: Code) -> bool {
    use Code::*;
    !matches!(
        code,
        TypographicCharacter
            | UnclosedComment
            | ForeignComment
            | NameCharacters
            | KeywordCase
            | KeywordLanguage
            | LessOrEqual
            | GreaterOrEqual
            | NotEqual
            | DoubleEquals
            | ColonEquals
            | LogicalSymbol
            | SplitIndex
            | Braces
            | MissingSemicolon
            | MissingNext
            | SetNeedsTo
            | MissingRules
            | TooManyProblems
    )
}

/// Adds spaces to a fix's edits where they would join two words, as in `when(n)<=2` and
/// `skip;skip`.
fn keep_words_apart(text: &str, diagnostic: &mut Diagnostic) {
    for edit in diagnostic.fix.iter_mut().flat_map(|fix| &mut fix.edits) {
        let follows_word = text[..edit.span.start].ends_with(char::is_alphanumeric);
        let precedes_word = text[edit.span.end..].starts_with(char::is_alphanumeric);
        if precedes_word
            && (edit.text.ends_with(char::is_alphanumeric)
                || (edit.text.is_empty() && follows_word))
        {
            edit.text.push(' ');
        }
        if follows_word && edit.text.starts_with(char::is_alphanumeric) {
            edit.text.insert(0, ' ');
        }
    }
}
