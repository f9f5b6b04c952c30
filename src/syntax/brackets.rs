//! Lists in brackets: indexes, sizes and arguments.

use super::ast::{NodeId, NodeKind};
use super::cursor::Parser;
use super::token::Kind;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Keyword as K, Scalar};
use crate::source::TextEdit;
use crate::words::msg;

impl Parser<'_> {
    /// `[a, b]`, if it is there. The `[a][b]` and `(a, b)` of other languages are reported, and read as that.
    pub fn brackets<T>(&mut self, item: fn(&mut Self) -> T) -> Vec<T> {
        let (start, mut items) = (self.token().span, Vec::new());
        if self.pass(Kind::OpenParenthesis) {
            self.list(&mut items, item, Kind::CloseParenthesis);
            let edits = [TextEdit::replace(start, "["), TextEdit::replace(self.previous(), "]")];
            let round = Diagnostic::new(Code::WrongBrackets, self.since(start));
            self.report(round.with_fix(msg!("fix-write", text = "[…]"), edits));
        } else if self.pass(Kind::OpenBracket) {
            self.dotted_pair();
            self.list(&mut items, item, Kind::CloseBracket);
            while self.at(Kind::OpenBracket) {
                let joint = self.previous().to(self.token().span);
                let split = Diagnostic::new(Code::SplitIndex, joint);
                self.report_habit(
                    start,
                    split.with_fix(
                        msg!("fix-write", text = "[…, …]"),
                        [TextEdit::replace(joint, ", ")],
                    ),
                );
                self.skip();
                self.list(&mut items, item, Kind::CloseBracket);
            }
        }
        items
    }

    /// Items split by commas, and the sign that closes them.
    pub fn list<T>(&mut self, items: &mut Vec<T>, item: fn(&mut Self) -> T, closer: Kind) {
        loop {
            items.push(self.nested(item));
            if !self.pass(Kind::Comma) && (self.at(closer) || !self.separate_otherwise(closer)) {
                break;
            }
        }
        self.close_bracket(closer, true);
    }

    /// `[x, y]`, if it is there
    pub fn indexes(&mut self) -> Vec<NodeId> {
        self.brackets(Self::expression)
    }

    /// `[4.5]` has a dot for its comma.
    fn dotted_pair(&mut self) {
        let span = self.token().span;
        if self.at(Kind::Number)
            && self.peek(1) == Kind::CloseBracket
            && self.source.slice(span).contains('.')
        {
            self.reports.diagnostics.forget(span);
            self.fail(self.respelling(
                Code::KeywordSpelling,
                span,
                &self.source.slice(span).replace('.', ", "),
            ));
        }
    }

    /// The end of the index just read, where a comparison after it has been taken in: `[x, y = rock`.
    fn end_of_index(&self) -> Option<usize> {
        let mut node = NodeId(self.next_id().0.checked_sub(1)?);
        (self.ast.outer(node).end == self.previous().end).then_some(())?;
        while let NodeKind::Binary(operator, [left, _]) = self.ast.node(node).kind
            && operator.result() == Scalar::Boolean
            && !self.ast.is_parenthesised(node)
        {
            node = left;
        }
        Some(self.ast.outer(node).end)
    }

    /// Goes on with a list whose comma is missing, or is a `;`.
    #[cold]
    fn separate_otherwise(&mut self, closer: Kind) -> bool {
        if self.is_lost() || !self.is_closed_later(closer) {
            return false;
        }
        if matches!(self.kind(), Kind::Semicolon | Kind::Colon) {
            let sign = self.skip();
            self.respell(sign, ",");
            return true;
        }
        if self.at_operand() {
            self.fail(self.missing_word(","));
        }
        false
    }

    /// Whether the bracket that is open has its closer before the expression's end.
    fn is_closed_later(&self, closer: Kind) -> bool {
        let mut depth = 0;
        for token in self.upcoming().take_while(|token| !token.starts_line) {
            match token.kind {
                kind if kind == closer && depth == 0 => return true,
                Kind::OpenParenthesis | Kind::OpenBracket => depth += 1,
                Kind::CloseParenthesis | Kind::CloseBracket => depth -= 1,
                Kind::Keyword(K::Do | K::Then | K::To | K::Done) => break,
                _ => {}
            }
        }
        false
    }

    pub fn close_bracket(&mut self, closer: Kind, is_list: bool) -> bool {
        if self.pass(closer) {
            return true;
        }
        if self.is_closed_later(closer) {
            let wording =
                if self.at_operand() && !is_list { "expected-operator" } else { "expected-closer" };
            self.refuse(wording);
            self.skip_to(&[closer]);
            self.pass(closer);
        } else if matches!(self.kind(), Kind::CloseParenthesis | Kind::CloseBracket)
            && !self.is_open_outside()
        {
            let wrong = self.respelling(Code::WrongBrackets, self.token().span, closer.text());
            self.fail(wrong.worded("wrong-closer").replacing(self.token().span, closer.text()));
            self.skip();
        } else {
            let end =
                self.end_of_index().filter(|_| closer == Kind::CloseBracket && !self.is_lost());
            let after = end.map_or(self.previous(), |end| {
                self.tokens[self.tokens.partition_point(|token| token.span.end < end)].span
            });
            self.fail(self.missing_after(after, closer.text()));
        }
        false
    }

    /// Whether the closing bracket here has an opening one of its own on this line.
    fn is_open_outside(&self) -> bool {
        let opener =
            if self.at(Kind::CloseBracket) { Kind::OpenBracket } else { Kind::OpenParenthesis };
        let before = self.tokens[..self.position]
            .iter()
            .rev()
            .take(200)
            .take_while(|token| !token.starts_line);
        let changes = before
            .map(|token| i32::from(token.kind == opener) - i32::from(token.kind == self.kind()));
        changes.sum::<i32>() > 0
    }
}
