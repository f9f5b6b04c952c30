//! Looking names up, and what to say when a name is used as what it is not.

use super::checker::Checker;
use super::program::{NodeId, VariableId};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Shape, Square};
use crate::source::{Span, TextEdit};
use crate::words::msg;

pub enum Meaning {
    Variable(VariableId),
    Square(Square),
    /// Its declaration had a mistake.
    Broken,
    Nothing,
}

impl Checker<'_> {
    pub fn lookup(&self, span: Span) -> Meaning {
        let name = self.text(span);
        match self.locals.get(name).or_else(|| self.globals.get(name)) {
            Some(variable) => variable.map_or(Meaning::Broken, Meaning::Variable),
            None => Square::from_name(name).map_or(Meaning::Nothing, Meaning::Square),
        }
    }

    fn about(&self, code: Code, name: Span) -> Diagnostic {
        Diagnostic::new(code, name).with("name", self.source.excerpt(name))
    }

    /// Offers another pair of brackets after the name that starts a span.
    fn bracketing(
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

    /// A name with no variable behind it is read. The span includes its indexes.
    #[cold]
    pub fn unknown_variable(&mut self, name: Span, span: Span, indexes: &[NodeId]) {
        let Some(signature) = self.signatures.get(self.text(name)) else {
            return self.note_unknown(name, Some(indexes));
        };
        let uncalled = self.about(Code::FunctionAsVariable, name);
        self.report(match signature.parameters.as_deref() {
            _ if !indexes.is_empty() => self.bracketing(uncalled, name, span, ["(", ")"]),
            Some([]) => uncalled.inserting(name.end, "()"),
            _ => uncalled,
        });
    }

    /// A name with no variable behind it is set.
    #[cold]
    pub fn unknown_target(&mut self, name: Span, indexes: &[NodeId]) {
        if self.signatures.contains_key(self.text(name)) {
            self.report(self.about(Code::FunctionAsVariable, name).worded("sets-function"));
        } else {
            self.note_unknown(name, Some(indexes));
            self.note_set(name);
        }
    }

    #[cold]
    pub fn unknown_function(&mut self, name: Span, span: Span) {
        match self.lookup(name) {
            Meaning::Variable(variable) => {
                let wrong = self.about(Code::NotAFunction, name);
                self.report(match self.variables[variable.0 as usize].ty.shape {
                    Shape::Single => wrong,
                    _ => self.bracketing(wrong.worded("array-as-function"), name, span, ["[", "]"]),
                });
            }
            Meaning::Broken => {}
            Meaning::Square(_) | Meaning::Nothing => self.note_unknown(name, None),
        }
    }
}
