//! Trajectories: a walker on a grid, with repeats, conditions and named moves.
//!
//! A program is a flat list of operations, so that neither running nor printing it recurses.

mod condition;
mod inspect;
mod machine;
mod parser;
mod printer;
mod program;
mod schemas;
#[cfg(test)]
mod tests;
mod walker;

use super::lexer::TokenKind;
use super::{CanvasKind, Checked, Companion, LanguageInfo, TokenClass};
use crate::source::{Source, Span};
use walker::Direction;

pub(super) mod codes {
    crate::companions::codes::codes! {
        Error {
            DIRECTION_ORDER "traj-direction-order"
            EMPTY_BLOCK "traj-empty-block"
            KEYWORD_AS_NAME "traj-keyword-as-name"
            MISSING_COMMA "traj-missing-comma"
            MISSING_END "traj-missing-end"
            MISSING_FROM "traj-missing-from"
            NEGATIVE_COUNT "traj-negative-count"
            RECURSIVE "traj-recursive"
            STRAY_COMMA "traj-stray-comma"
            STRAY_END "traj-stray-end"
            UNKNOWN_NAME "traj-unknown-name"
        }
        Warning {
            REPEAT_WITHOUT_DONE "traj-repeat-without-done"
        }
    }
}

pub struct Trajectories;

impl Companion for Trajectories {
    fn info(&self) -> &'static LanguageInfo {
        &LanguageInfo {
            name: "traj-name",
            guide: "traj-guide",
            extension: "traj",
            comment: None,
            template: include_str!("../../../assets/templates/new.traj"),
            canvas_kind: Some(CanvasKind::Grid),
            has_listing: false,
            schemas: schemas::ALL,
        }
    }

    fn highlight(&self, text: &str) -> Vec<(Span, TokenClass)> {
        let classes = parser::LEXICON.tokens(text).filter_map(|token| {
            let class = match (token.kind, token.text) {
                (TokenKind::Word, "step" | "turn" | "left" | "right") => TokenClass::Primitive,
                (TokenKind::Word, "X" | "Y" | "D") => TokenClass::Type,
                (TokenKind::Word, word) if Direction::named(word).is_some() => TokenClass::Constant,
                (TokenKind::Word, word) if parser::is_reserved(word) => TokenClass::Keyword,
                (TokenKind::Word, _) => TokenClass::Name,
                (TokenKind::Number, _) => TokenClass::Number,
                (TokenKind::Symbol, "(" | ")" | "," | ";") => TokenClass::Punctuation,
                (TokenKind::Symbol, _) => TokenClass::Operator,
                _ => return None,
            };
            Some((token.span, class))
        });
        classes.collect()
    }

    fn check(&self, source: &Source) -> Checked {
        let (program, diagnostics) = parser::parse(source);
        Checked::new(source, diagnostics, || Some(program))
    }
}
