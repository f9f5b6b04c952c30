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
mod operators;
mod probe;
mod program;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use imports::{Compiled, ImportedWorld};
pub use probe::Probe;
pub use program::*;

use crate::source::Source;
use crate::syntax;
use checker::Checker;

/// Checks one text, without looking at its imports.
pub fn compile(source: &Source) -> Compiled {
    let (ast, diagnostics) = syntax::parse(source);
    let (program, mut diagnostics) = Checker::new(source, &ast, diagnostics).program();
    let is_valid = diagnostics.errors() == 0;
    if is_valid {
        lint::run(&program, &mut diagnostics);
    }
    Compiled {
        source: source.clone(),
        kind: program.kind,
        imports: program.imports.clone(),
        program: is_valid.then(|| Arc::new(program)),
        diagnostics: diagnostics.sorted(),
        worlds: Vec::new(),
    }
}
