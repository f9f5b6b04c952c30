//! Trajectories: a walker on a grid, with repeats, conditions and named moves.
//!
//! A program is a flat list of operations, so that neither running nor printing it recurses.

mod condition;
mod machine;
mod parser;
mod picture;
mod printer;
mod program;
mod schemas;
#[cfg(test)]
mod tests;
mod walker;

use super::lexer::Kind;
use super::{Checked, Class, Companion, Facts, Ground};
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
    fn facts(&self) -> &'static Facts {
        &Facts {
            name: "traj-name",
            guide: "traj-guide",
            extension: "traj",
            comment: None,
            template: include_str!("../../../assets/templates/new.traj"),
            ground: Some(Ground::Grid),
            has_listing: false,
            schemas: schemas::ALL,
        }
    }

    fn highlight(&self, text: &str) -> Vec<(Span, Class)> {
        let classes = parser::LEXICON.tokens(text).filter_map(|token| {
            let class = match (token.kind, token.text) {
                (Kind::Word, "step" | "turn" | "left" | "right") => Class::Primitive,
                (Kind::Word, "X" | "Y" | "D") => Class::Type,
                (Kind::Word, word) if Direction::named(word).is_some() => Class::Constant,
                (Kind::Word, word) if parser::is_reserved(word) => Class::Keyword,
                (Kind::Word, _) => Class::Name,
                (Kind::Number, _) => Class::Number,
                (Kind::Sign, "(" | ")" | "," | ";") => Class::Punctuation,
                (Kind::Sign, _) => Class::Operator,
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
