//! APS1, with APS0: a typed functional core, and an imperative one around it.
//!
//! The parser builds a tree, the checker applies the typing rules and finds what each name stands
//! for, and the machine applies one evaluation rule at each step.

mod check;
mod codes;
mod derivation;
mod expression;
mod inspect;
mod lexicon;
mod machine;
mod parser;
mod primitive;
mod rules;
mod schemas;
#[cfg(test)]
mod tests;
mod tree;
mod types;
mod value;

use std::sync::Arc;

use super::{Checked, Companion, LanguageInfo, Machine, Options, Program, TokenClass};
use crate::source::{Source, Span};
use tree::Tree;

pub struct Aps;

impl Companion for Aps {
    fn info(&self) -> &'static LanguageInfo {
        &LanguageInfo {
            name: "aps-name",
            guide: "aps-guide",
            extension: "aps",
            comment: None,
            template: include_str!("../../../assets/templates/new.aps"),
            canvas_kind: None,
            has_listing: false,
            schemas: schemas::ALL,
        }
    }

    fn highlight(&self, text: &str) -> Vec<(Span, TokenClass)> {
        lexicon::highlight(text)
    }

    fn check(&self, source: &Source) -> Checked {
        let (mut tree, mut diagnostics) = parser::parse(source);
        // Types are not checked in a tree with holes, where they would only echo the first mistake.
        let annotations =
            (diagnostics.error_count() == 0).then(|| check::check(&mut tree, &mut diagnostics));
        Checked::new(source, diagnostics, || Some(tree))
            .with_annotations(annotations.unwrap_or_default())
    }
}

impl Program for Tree {
    fn start(self: Arc<Self>, options: Options) -> Box<dyn Machine> {
        Box::new(machine::Evaluator::new(self, options.steps))
    }
}
