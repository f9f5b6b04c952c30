//! The problem codes and diagnostics that every companion's parser shares.

use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::{Message, msg, truncate};
use crate::language::limits;
use crate::source::Span;

/// Declares a constant for each code, and `ALL`: `codes! { Error { UNKNOWN_NAME "aps-unknown-name"
/// } }`.
macro_rules! codes {
    ($($severity:ident { $($constant:ident $name:literal)* })*) => {
        $($(pub const $constant: $crate::diagnostic::Code =
            $crate::diagnostic::Code::Foreign(&$crate::diagnostic::ForeignCode {
                name: $name,
                severity: $crate::diagnostic::Severity::$severity,
            });)*)*

        #[cfg(test)]
        pub const ALL: &[$crate::diagnostic::Code] = &[$($($constant,)*)*];
    };
}
pub(super) use codes;

codes! {
    Error {
        CHARACTER "companion-character"
        EXPECTED "companion-expected"
        MISSPELT "companion-misspelt"
        NO_COMMENTS "companion-no-comments"
        NUMBER "companion-number"
        TOO_DEEP "companion-too-deep"
    }
}

/// The error for a character that the language does not use. A typographic one, as pasted from a
/// document, gets a fix to its ASCII form.
pub fn stray_character(found: &str, span: Span) -> Diagnostic {
    let meant = match found {
        "\u{2010}" | "\u{2011}" | "\u{2013}" | "\u{2014}" | "\u{2212}" => "-",
        "×" | "\u{2217}" => "*",
        "≤" => "<=",
        "≥" => ">=",
        "≠" => "<>",
        "≡" => "=",
        "→" => "->",
        "“" | "”" | "«" | "»" => "\"",
        _ => {
            let shown = |c: char| match c.is_control() {
                true => c.escape_unicode().to_string(),
                false => c.to_string(),
            };
            let shown: String = found.chars().take(20).map(shown).collect();
            return Diagnostic::new(CHARACTER, span).with("found", shown).with_removal();
        }
    };
    let diagnostic = Diagnostic::new(Code::TypographicCharacter, span);
    diagnostic.with("found", found).with("meant", meant).with_replacement(span, meant)
}

/// The error "expected `what`". `found` is the token's text, which is empty at the end of the file.
pub fn expected(what: Message, found: &str, span: Span) -> Diagnostic {
    let found = match found {
        "" => msg!("companion-end-of-file"),
        _ if found.starts_with('\n') => msg!("companion-end-of-line"),
        _ => quoted(found),
    };
    Diagnostic::new(EXPECTED, span).with("expected", what).with("found", found)
}

/// Quotes a piece of code, shortened, for use in a message.
pub fn quoted(text: &str) -> Message {
    msg!("companion-code", text = shortened(text))
}

pub fn shortened(text: &str) -> String {
    const LONGEST: usize = 60;
    truncate(text, LONGEST).into_owned()
}

pub fn misspelt(found: &str, meant: &str, span: Span) -> Diagnostic {
    Diagnostic::new(MISSPELT, span)
        .with("found", found)
        .with("meant", meant)
        .with_replacement(span, meant)
}

/// The error for an integer that does not fit in 64 bits.
pub fn number_too_large(span: Span) -> Diagnostic {
    Diagnostic::new(NUMBER, span)
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(TOO_DEEP, span).with("limit", limits::NESTING)
}

/// Replaces the message of "too many problems", since the shared one asks whether the file is PILS.
pub(super) fn reword_problem_limit(mut diagnostic: Diagnostic) -> Diagnostic {
    if diagnostic.code == Code::TooManyProblems {
        diagnostic.message.id = "companion-too-many-problems";
    }
    diagnostic
}
