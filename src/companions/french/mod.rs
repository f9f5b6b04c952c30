//! The language with French keywords: flow typing, unions, closures, and a stack machine of its own.
//!
//! The parser builds a tree. The checker follows each variable's type along the flow, and finds what
//! can be reached and what each function captures. The compiler writes the intermediate language, and
//! the machine runs it, one instruction at each step.

mod bytecode;
mod check;
mod codes;
mod compile;
mod expression;
mod flow;
mod infer;
mod inspect;
mod lexer;
mod machine;
mod parser;
mod primitive;
mod schemas;
mod statement;
#[cfg(test)]
mod tests;
mod tree;
mod types;
mod value;

use std::sync::Arc;

use super::{Checked, Companion, LanguageInfo, Listing, Machine, Options, Program, TokenClass};
use crate::source::{Source, Span};

pub struct French;

impl Companion for French {
    fn info(&self) -> &'static LanguageInfo {
        &LanguageInfo {
            name: "fr-name",
            guide: "fr-guide",
            extension: "fr",
            comment: Some("#"),
            template: include_str!("../../../assets/templates/new.fr"),
            canvas_kind: None,
            has_listing: true,
            schemas: schemas::ALL,
        }
    }

    fn highlight(&self, text: &str) -> Vec<(Span, TokenClass)> {
        lexer::highlight(text)
    }

    fn check(&self, source: &Source) -> Checked {
        let (tree, mut types, mut diagnostics) = parser::parse(source);
        // Types are not checked in a tree with holes, where they would only echo the first mistake.
        let (analysis, annotations) = (diagnostics.error_count() == 0)
            .then(|| check::check(&tree, &mut types, &mut diagnostics))
            .unzip();
        let compile = || Some(compile::compile(tree, &analysis?));
        Checked::new(source, diagnostics, compile).with_annotations(annotations.unwrap_or_default())
    }
}

impl Program for bytecode::Bytecode {
    fn start(self: Arc<Self>, options: Options) -> Box<dyn Machine> {
        Box::new(machine::StackMachine::new(self, options.steps))
    }

    fn listing(&self) -> Option<&dyn Listing> {
        Some(self)
    }
}
