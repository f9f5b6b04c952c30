//! Logo: a turtle that moves, turns and lifts its pen. A program means the list of its states.

mod machine;
mod parser;
mod schemas;
#[cfg(test)]
mod tests;
mod turtle;

use super::lexer::TokenKind;
use super::{CanvasKind, Checked, Companion, LanguageInfo, TokenClass};
use crate::source::{Source, Span};

pub(super) mod codes {
    crate::companions::codes::codes! {
        Error {
            BRACKETS "logo-brackets"
            MISSING_SEMICOLON "logo-missing-semicolon"
            STRAY_SEMICOLON "logo-stray-semicolon"
            UNKNOWN_COMMAND "logo-unknown-command"
            WHOLE_NUMBER "logo-whole-number"
        }
        Warning {
            BARE_LIST "logo-bare-list"
        }
    }
}

pub struct Logo;

impl Companion for Logo {
    fn info(&self) -> &'static LanguageInfo {
        &LanguageInfo {
            name: "logo-name",
            guide: "logo-guide",
            extension: "logo",
            comment: None,
            template: include_str!("../../../assets/templates/new.logo"),
            canvas_kind: Some(CanvasKind::Paper),
            has_listing: false,
            schemas: schemas::ALL,
        }
    }

    fn highlight(&self, text: &str) -> Vec<(Span, TokenClass)> {
        let classes = parser::LEXICON.tokens(text).filter_map(|token| {
            let class = match token.kind {
                TokenKind::Word if parser::COMMANDS.contains(&token.text) => TokenClass::Keyword,
                TokenKind::Number => TokenClass::Number,
                TokenKind::Symbol => TokenClass::Punctuation,
                _ => return None,
            };
            Some((token.span, class))
        });
        classes.collect()
    }

    fn check(&self, source: &Source) -> Checked {
        let (commands, diagnostics) = parser::parse(source.text());
        Checked::new(source, diagnostics, || Some(machine::Trace::new(source, commands)))
    }
}
