//! From a tree to a [`Program`]: names, types, memory layout and warnings.
//!
//! [`compile`] takes one text; [`Compiled::with_imports`] also checks the worlds that it imports.

mod checker;
mod declarations;
mod expressions;
mod imports;
mod instructions;
mod lint;
mod names;
mod nodes;
mod operators;
mod program;
#[cfg(test)]
mod tests;
mod unknown_names;
mod verify_fixes;
mod watch_expression;

use std::sync::Arc;

pub use imports::{Compiled, ImportedWorld};
pub use nodes::{Node, NodeKind};
pub use program::*;
pub use watch_expression::WatchExpression;

use crate::diagnostic::Diagnostics;
use crate::source::Source;
use crate::syntax;
use checker::Checker;

/// Checks one text, without looking at its imports.
pub fn compile(source: &Source) -> Compiled {
    let (program, mut diagnostics) = check(source);
    let is_valid = diagnostics.error_count() == 0;
    if is_valid {
        lint::run(&program, &mut diagnostics);
    }
    let mut diagnostics = diagnostics.sorted();
    verify_fixes::verify_fixes(source, &mut diagnostics, |fixed| check(fixed).1.sorted());
    Compiled {
        source: source.clone(),
        kind: program.kind,
        imports: program.imports.clone(),
        program: is_valid.then(|| Arc::new(program)),
        diagnostics,
        worlds: Vec::new(),
    }
}

fn check(source: &Source) -> (Program, Diagnostics) {
    let (ast, diagnostics) = syntax::parse(source);
    Checker::new(source, &ast, diagnostics).check_program()
}
