//! Logo: a turtle that moves, turns and lifts its pen. A program means the list of its states.

mod machine;
mod parser;
mod schemas;
#[cfg(test)]
mod tests;
mod turtle;

use super::lexer::Kind;
use super::{Checked, Class, Companion, Facts, Ground};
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
    fn facts(&self) -> &'static Facts {
        &Facts {
            name: "logo-name",
            guide: "logo-guide",
            extension: "logo",
            comment: None,
            template: include_str!("../../../assets/templates/new.logo"),
            ground: Some(Ground::Paper),
            has_listing: false,
            schemas: schemas::ALL,
        }
    }

    fn highlight(&self, text: &str) -> Vec<(Span, Class)> {
        let classes = parser::LEXICON.tokens(text).filter_map(|token| {
            let class = match token.kind {
                Kind::Word if parser::COMMANDS.contains(&token.text) => Class::Keyword,
                Kind::Number => Class::Number,
                Kind::Sign => Class::Punctuation,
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
