//! The language with French keywords: flow typing, unions, closures, and a stack machine of its own.
//!
//! The parser builds a tree. The checker follows each variable's type along the flow, and finds what
//! can be reached and what each function captures. The compiler writes the intermediate language, and
//! the machine runs it, one instruction at each step.

mod check;
mod code;
mod codes;
mod compile;
mod expression;
mod flow;
mod infer;
mod lexer;
mod machine;
mod parser;
mod picture;
mod primitive;
mod schemas;
mod statement;
#[cfg(test)]
mod tests;
mod tree;
mod types;
mod value;

use std::sync::Arc;

use super::{Checked, Class, Companion, Facts, Listing, Machine, Options, Program};
use crate::source::{Source, Span};

pub struct French;

impl Companion for French {
    fn facts(&self) -> &'static Facts {
        &Facts {
            name: "fr-name",
            guide: "fr-guide",
            extension: "fr",
            comment: Some("#"),
            template: include_str!("../../../assets/templates/new.fr"),
            ground: None,
            has_listing: true,
            schemas: schemas::ALL,
        }
    }

    fn highlight(&self, text: &str) -> Vec<(Span, Class)> {
        lexer::highlight(text)
    }

    fn check(&self, source: &Source) -> Checked {
        let (tree, mut types, mut diagnostics) = parser::parse(source);
        // Types are not checked in a tree with holes, where they would only echo the first mistake.
        let (findings, insight) = (diagnostics.errors() == 0)
            .then(|| check::check(&tree, &mut types, &mut diagnostics))
            .unzip();
        let compile = || Some(compile::compile(tree, &findings?));
        Checked::new(source, diagnostics, compile).with(insight.unwrap_or_default())
    }
}

impl Program for code::Code {
    fn start(self: Arc<Self>, options: Options) -> Box<dyn Machine> {
        Box::new(machine::StackMachine::new(self, options.steps))
    }

    fn listing(&self) -> Option<&dyn Listing> {
        Some(self)
    }
}
