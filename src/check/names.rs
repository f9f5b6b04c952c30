//! Looking names up, and what to say when there is nothing behind one.

use super::checker::{Checker, Given};
use super::program::VariableId;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Scalar, Square};
use crate::source::{Span, TextEdit};
use crate::syntax::{is_valid_name, nearest};
use crate::words::msg;

pub enum Meaning {
    Variable(VariableId),
    Square(Square),
    /// Its declaration had a mistake.
    Broken,
    Nothing,
}

impl<'a> Checker<'a> {
    pub fn lookup(&self, span: Span) -> Meaning {
        let name = self.text(span);
        match self.locals.get(name).or_else(|| self.globals.get(name)) {
            Some(variable) => variable.map_or(Meaning::Broken, Meaning::Variable),
            None => Square::from_name(name).map_or(Meaning::Nothing, Meaning::Square),
        }
    }

    /// The parser has reported a malformed name, and may have missed a declaration.
    fn is_worth_reporting(&mut self, name: &'a str) -> bool {
        is_valid_name(name)
            && !self.ast.is_partial
            && !self.diagnostics.is_full()
            && self.unknown_names.insert(name)
    }

    /// With a type, the fix declares it.
    pub fn unknown_variable(&mut self, span: Span, ty: Option<Scalar>) -> Given {
        let name = self.text(span);
        if !self.is_worth_reporting(name) {
            return Given::Unknown;
        }
        let about = |code| Diagnostic::new(code, span).with("name", self.source.excerpt(span));
        let known = self
            .locals
            .keys()
            .chain(self.globals.keys())
            .copied()
            .chain(Square::ALL.map(Square::name));
        let diagnostic = if self.hidden_locals.iter().any(|local| self.text(local.name) == name) {
            about(Code::LocalInGuard)
        } else if self.signatures.contains_key(name) {
            about(Code::FunctionAsVariable)
        } else if let Some(meant) = nearest(name, known) {
            about(Code::MisspeltName).with("meant", meant).replacing(span, meant)
        } else if let Some(ty) = ty.filter(|_| self.ast.header != Span::default()) {
            let declaration = format!("{name} as {};", ty.name());
            let edit = TextEdit::insert(self.ast.header.end, format!("\n    {declaration}"));
            about(Code::UnknownName).with_fix(msg!("fix-add", text = declaration), [edit])
        } else {
            about(Code::UnknownName)
        };
        self.fail(diagnostic)
    }

    pub fn unknown_function(&mut self, span: Span) -> Given {
        let name = self.text(span);
        if !self.is_worth_reporting(name) {
            return Given::Unknown;
        }
        let about = |code| Diagnostic::new(code, span).with("name", self.source.excerpt(span));
        let diagnostic = match (self.lookup(span), nearest(name, self.signatures.keys().copied())) {
            (Meaning::Variable(_), _) => about(Code::NotAFunction),
            (Meaning::Broken, _) => return Given::Unknown,
            (_, Some(meant)) => {
                about(Code::MisspeltName).with("meant", meant).replacing(span, meant)
            }
            (_, None) => about(Code::UnknownFunction),
        };
        self.fail(diagnostic)
    }
}
