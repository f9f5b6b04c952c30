//! Name resolution, and the errors for a name that is used as something it is not.

use super::checker::Checker;
use super::program::{NodeId, VariableId};
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::msg;
use crate::language::{Shape, Square};
use crate::source::{Span, TextEdit};

/// What a name resolves to.
pub enum Resolution {
    Variable(VariableId),
    Square(Square),
    /// A name whose declaration had an error.
    Broken,
    Undeclared,
}

impl Checker<'_> {
    pub fn lookup(&self, span: Span) -> Resolution {
        let name = self.text(span);
        match self.locals.get(name).or_else(|| self.globals.get(name)) {
            Some(variable) => variable.map_or(Resolution::Broken, Resolution::Variable),
            None => Square::from_name(name).map_or(Resolution::Undeclared, Resolution::Square),
        }
    }

    fn name_diagnostic(&self, code: Code, name: Span) -> Diagnostic {
        Diagnostic::new(code, name).with("name", self.source.excerpt(name))
    }

    /// Adds a fix that replaces the brackets after a name with another pair.
    fn with_bracket_fix(
        &self,
        diagnostic: Diagnostic,
        name: Span,
        whole: Span,
        [open, close]: [&str; 2],
    ) -> Diagnostic {
        let inside = self.text(Span::new(name.end, whole.end));
        let Some(at) = inside.find(['(', '[']).map(|at| name.end + at) else { return diagnostic };
        let edits = [
            TextEdit::replace(Span::new(at, at + 1), open),
            TextEdit::replace(Span::new(whole.end - 1, whole.end), close),
        ];
        diagnostic.with_fix(msg!("fix-write", text = format!("{open}…{close}")), edits)
    }

    /// Handles a read of a name that is not a variable. The span includes its indexes.
    #[cold]
    pub fn unknown_variable(&mut self, name: Span, span: Span, indexes: &[NodeId]) {
        let Some(signature) = self.signatures.get(self.text(name)) else {
            return self.record_unknown(name, Some(indexes));
        };
        let uncalled = self.name_diagnostic(Code::FunctionAsVariable, name);
        self.report(match signature.parameters.as_deref() {
            _ if !indexes.is_empty() => self.with_bracket_fix(uncalled, name, span, ["(", ")"]),
            Some([]) => uncalled.with_insertion(name.end, "()"),
            _ => uncalled,
        });
    }

    /// Handles an assignment to a name that is not a variable.
    #[cold]
    pub fn unknown_target(&mut self, name: Span, indexes: &[NodeId]) {
        if self.signatures.contains_key(self.text(name)) {
            self.report(
                self.name_diagnostic(Code::FunctionAsVariable, name)
                    .with_message_id("sets-function"),
            );
        } else {
            self.record_unknown(name, Some(indexes));
            self.record_assignment(name);
        }
    }

    #[cold]
    pub fn unknown_function(&mut self, name: Span, span: Span) {
        match self.lookup(name) {
            Resolution::Variable(variable) => {
                let wrong = self.name_diagnostic(Code::NotAFunction, name);
                self.report(match self.variables[variable.0 as usize].ty.shape {
                    Shape::Single => wrong,
                    _ => self.with_bracket_fix(
                        wrong.with_message_id("array-as-function"),
                        name,
                        span,
                        ["[", "]"],
                    ),
                });
            }
            Resolution::Broken => {}
            Resolution::Square(_) | Resolution::Undeclared => self.record_unknown(name, None),
        }
    }
}
