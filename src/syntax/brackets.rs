//! Lists in brackets: indexes, sizes and arguments.

use super::ast::{NodeId, NodeKind};
use super::parser::Parser;
use super::token::TokenKind;
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::msg;
use crate::language::{Keyword as K, Scalar};
use crate::source::TextEdit;

impl Parser<'_> {
    /// Parses `[a, b]`, if it is there. The `[a][b]` and `(a, b)` of other languages are reported,
    /// and read as that.
    pub fn brackets<T>(&mut self, item: fn(&mut Self) -> T) -> Vec<T> {
        let start = self.token().span;
        let mut items = Vec::new();
        if self.skip_if(TokenKind::OpenParenthesis) {
            self.list(&mut items, item, TokenKind::CloseParenthesis);
            let edits =
                [TextEdit::replace(start, "["), TextEdit::replace(self.previous_span(), "]")];
            let round = Diagnostic::new(Code::WrongBrackets, self.span_since(start));
            self.report(round.with_fix(msg!("fix-write", text = "[…]"), edits));
        } else if self.skip_if(TokenKind::OpenBracket) {
            self.dotted_pair();
            self.list(&mut items, item, TokenKind::CloseBracket);
            while self.at(TokenKind::OpenBracket) {
                let joint = self.previous_span().to(self.token().span);
                let split = Diagnostic::new(Code::SplitIndex, joint);
                self.report_grouped(
                    start,
                    split.with_fix(
                        msg!("fix-write", text = "[…, …]"),
                        [TextEdit::replace(joint, ", ")],
                    ),
                );
                self.skip();
                self.list(&mut items, item, TokenKind::CloseBracket);
            }
        }
        items
    }

    /// Parses items separated by commas, and their closing bracket.
    pub fn list<T>(&mut self, items: &mut Vec<T>, item: fn(&mut Self) -> T, closer: TokenKind) {
        loop {
            items.push(self.nested(item));
            if !self.skip_if(TokenKind::Comma)
                && (self.at(closer) || !self.recover_separator(closer))
            {
                break;
            }
        }
        self.close_bracket(closer, true);
    }

    /// Parses `[x, y]`, if it is there.
    pub fn indexes(&mut self) -> Vec<NodeId> {
        self.brackets(Self::expression)
    }

    /// Reports `[4.5]`, which has a dot for its comma.
    fn dotted_pair(&mut self) {
        let span = self.token().span;
        if self.at(TokenKind::Number)
            && self.peek(1) == TokenKind::CloseBracket
            && self.source.slice(span).contains('.')
        {
            self.reporter.diagnostics.remove_within(span);
            self.fail(self.spelling_error(
                Code::KeywordSpelling,
                span,
                &self.source.slice(span).replace('.', ", "),
            ));
        }
    }

    /// The offset at which the index just read should end, when an unclosed bracket took in a
    /// comparison: `[x, y = rock`.
    fn end_of_index(&self) -> Option<usize> {
        let mut node = NodeId(self.next_id().0.checked_sub(1)?);
        (self.ast.outer_span(node).end == self.previous_span().end).then_some(())?;
        while let NodeKind::Binary(operator, [left, _]) = self.ast.node(node).kind
            && operator.result_type() == Scalar::Boolean
            && !self.ast.is_parenthesised(node)
        {
            node = left;
        }
        Some(self.ast.outer_span(node).end)
    }

    /// Recovers from a comma that is missing, or is a `;` or a `:`. Returns whether the list goes
    /// on.
    #[cold]
    fn recover_separator(&mut self, closer: TokenKind) -> bool {
        if self.is_recovering() || !self.is_closed_later(closer) {
            return false;
        }
        if matches!(self.kind(), TokenKind::Semicolon | TokenKind::Colon) {
            let sign = self.skip();
            self.report_spelling(sign, ",");
            return true;
        }
        if self.at_operand() {
            self.fail(self.missing_word(","));
        }
        false
    }

    /// Whether the bracket that is open has its closer before the expression's end.
    fn is_closed_later(&self, closer: TokenKind) -> bool {
        let mut depth = 0;
        for token in self.lookahead().take_while(|token| !token.starts_line) {
            match token.kind {
                kind if kind == closer && depth == 0 => return true,
                TokenKind::OpenParenthesis | TokenKind::OpenBracket => depth += 1,
                TokenKind::CloseParenthesis | TokenKind::CloseBracket => depth -= 1,
                TokenKind::Keyword(K::Do | K::Then | K::To | K::Done) => break,
                _ => {}
            }
        }
        false
    }

    pub fn close_bracket(&mut self, closer: TokenKind, is_list: bool) -> bool {
        if self.skip_if(closer) {
            return true;
        }
        if self.is_closed_later(closer) {
            let wording =
                if self.at_operand() && !is_list { "expected-operator" } else { "expected-closer" };
            self.fail_with(wording);
            self.skip_to(&[closer]);
            self.skip_if(closer);
        } else if matches!(self.kind(), TokenKind::CloseParenthesis | TokenKind::CloseBracket)
            && !self.is_open_outside()
        {
            let wrong = self.spelling_error(Code::WrongBrackets, self.token().span, closer.text());
            self.fail(
                wrong
                    .with_message_id("wrong-closer")
                    .with_replacement(self.token().span, closer.text()),
            );
            self.skip();
        } else {
            let end = self
                .end_of_index()
                .filter(|_| closer == TokenKind::CloseBracket && !self.is_recovering());
            let after = end.map_or(self.previous_span(), |end| {
                self.tokens[self.tokens.partition_point(|token| token.span.end < end)].span
            });
            self.fail(self.missing_after(after, closer.text()));
        }
        false
    }

    /// Whether the closing bracket here has an opening one of its own on this line.
    fn is_open_outside(&self) -> bool {
        let opener = if self.at(TokenKind::CloseBracket) {
            TokenKind::OpenBracket
        } else {
            TokenKind::OpenParenthesis
        };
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
