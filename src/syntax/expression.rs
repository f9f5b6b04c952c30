//! Parses expressions. Operators wait on a stack, so only brackets make the parser recurse.

use super::ast::{Node, NodeId, NodeKind};
use super::block::OPENINGS;
use super::parser::Parser;
use super::token::{LookalikeKind, TokenKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::msg;
use crate::language::{Keyword as K, Operator, Square};
use crate::source::{Span, TextEdit};

/// An operator whose right operand is still being read.
pub enum PendingOperator {
    Not(Span),
    /// The `!` of other languages, which does not reach past an `and` or an `or`.
    Bang(Span),
    Binary {
        left: NodeId,
        operator: Operator,
        written: TokenKind,
        span: Span,
    },
}

impl PendingOperator {
    /// Whether it stays on the stack while the next operator is read. `not` is looser than every
    /// operator, so it waits for the end of the expression.
    fn yields_to(&self, next: Option<Operator>) -> bool {
        match (self, next) {
            (_, None) => false,
            (Self::Not(_), Some(_)) => true,
            (Self::Bang(_), Some(next)) => !next.is_logical(),
            (Self::Binary { operator, .. }, Some(next)) => {
                operator.precedence() < next.precedence()
            }
        }
    }
}

impl Parser<'_> {
    /// Parses the expression of an instruction or a guard. If a syntax error cuts it short, its
    /// nodes are marked broken, so that the checker ignores what its author did not mean.
    pub fn whole_expression(&mut self) -> NodeId {
        let root = self.expression();
        let is_whole = self.starts_line()
            || OPENINGS.contains(&self.kind())
            || self.at_boundary()
            || self.check_trailing_tokens();
        if self.is_recovering() || !is_whole {
            let first = self.ast.node(root).first.index();
            for node in &mut self.ast.nodes[first..] {
                node.kind = NodeKind::Broken;
            }
        }
        root
    }

    /// Reports unexpected tokens after an expression on its line. Returns whether the expression is
    /// complete.
    #[cold]
    fn check_trailing_tokens(&mut self) -> bool {
        let span = self.token().span;
        let after = self.peek_token(1);
        match self.kind() {
            TokenKind::Semicolon | TokenKind::Keyword(K::And) => return true,
            _ if self.at_action() || self.token().lookalike.is_some() => return true,
            TokenKind::Comma
                if self.previous_kind() == TokenKind::Number && after.kind == TokenKind::Number =>
            {
                self.fail(self.removal_error(Code::NoDecimals, span.to(after.span)));
            }
            TokenKind::CloseParenthesis | TokenKind::CloseBracket => {
                let stray =
                    self.removal_error(Code::Expected, span).with_message_id("expected-no-closer");
                self.fail(stray.with("found", self.kind().text()));
            }
            _ if self.at_operand() && !self.at_instruction() => self.fail_with("expected-operator"),
            _ => {}
        }
        false
    }

    pub fn expression(&mut self) -> NodeId {
        let outer = self.operator_stack.len();
        loop {
            while self.at(K::Not) {
                let is_bang = self.token().lookalike == Some(LookalikeKind::Symbol);
                let not = if is_bang {
                    PendingOperator::Bang(self.skip())
                } else {
                    PendingOperator::Not(self.bump())
                };
                self.operator_stack.push(not);
            }
            let mut value = self.operand();
            if self.at(K::Is)
                && matches!(self.peek(1), TokenKind::Operator(next) if next.is_comparison())
            {
                self.skip_extra_token();
            }
            let next = self.operator();
            while self.operator_stack.len() > outer
                && let Some(waiting) =
                    self.operator_stack.pop_if(|waiting| !waiting.yields_to(next))
            {
                value = self.reduce(
                    waiting,
                    value,
                    self.operator_stack.len() == outer && next.is_none(),
                );
            }
            let Some(operator) = next else { return value };
            let (written, span) = self.take_operator();
            self.operator_stack.push(PendingOperator::Binary {
                left: value,
                operator,
                written,
                span,
            });
        }
    }

    fn operator(&self) -> Option<Operator> {
        match self.kind() {
            TokenKind::Operator(operator) | TokenKind::NegatedComparison(operator) => {
                Some(operator)
            }
            TokenKind::Keyword(K::And) if self.joins_instructions() => None,
            TokenKind::Keyword(K::And) => Some(Operator::And),
            TokenKind::Keyword(K::Or) => Some(Operator::Or),
            TokenKind::Keyword(K::Is) | TokenKind::Assign => Some(Operator::Equal),
            TokenKind::Keyword(K::Not) if self.peek(1) == TokenKind::EQUALS => {
                Some(Operator::Equal)
            }
            _ => None,
        }
    }

    /// Whether the `and` here joins two instructions: `set n to 1 and next move north`.
    fn joins_instructions(&self) -> bool {
        matches!(self.peek(1), TokenKind::Keyword(K::Set | K::Next))
            && !self.peek_token(1).starts_line
            && self.keywords_as_names.is_empty()
    }

    /// Whether the `not` after the `=` here has a mere square to its right.
    fn not_precedes_square(&self) -> bool {
        Square::from_name(self.peek(2).text()).is_some()
            && !matches!(self.peek(3), TokenKind::EQUALS | TokenKind::Keyword(K::Is | K::Count))
    }

    /// Consumes an operator. Two tokens may stand for one that PILS lacks: `is not`, `< =`.
    fn take_operator(&mut self) -> (TokenKind, Span) {
        let written = match (self.kind(), self.peek(1)) {
            (TokenKind::Keyword(K::Is), TokenKind::Keyword(K::Not))
            | (TokenKind::Keyword(K::Not), _) => TokenKind::NegatedComparison(Operator::Equal),
            (TokenKind::EQUALS, TokenKind::Keyword(K::Not)) if self.not_precedes_square() => {
                TokenKind::NegatedComparison(Operator::Equal)
            }
            (TokenKind::Operator(Operator::Less), TokenKind::Operator(Operator::Equal)) => {
                TokenKind::NegatedComparison(Operator::Greater)
            }
            (TokenKind::Operator(Operator::Greater), TokenKind::Operator(Operator::Equal)) => {
                TokenKind::NegatedComparison(Operator::Less)
            }
            (single, _) => return (single, self.bump()),
        };
        (written, self.skip().to(self.skip()))
    }

    fn reduce(&mut self, waiting: PendingOperator, right: NodeId, is_whole: bool) -> NodeId {
        let end = self.previous_span();
        match waiting {
            PendingOperator::Not(keyword) => {
                self.push_node(NodeKind::Not(right), keyword.to(end), self.ast.node(right).first)
            }
            PendingOperator::Bang(sign) => {
                self.report_bang(sign);
                let id =
                    self.push_node(NodeKind::Not(right), sign.to(end), self.ast.node(right).first);
                self.ast.parenthesised.push((id, sign.to(end).into()));
                id
            }
            PendingOperator::Binary { left, operator, written, span } => {
                let whole = self.ast.outer_span(left).to(end);
                if matches!(
                    written,
                    TokenKind::NegatedComparison(_) | TokenKind::Keyword(K::Is) | TokenKind::Assign
                ) {
                    self.report_foreign_operator(written, span, whole, is_whole);
                }
                self.push_node(
                    NodeKind::Binary(operator, [left, right]),
                    whole,
                    self.ast.node(left).first,
                )
            }
        }
    }

    /// Reports a `!`. When an operator follows, the fix adds parentheses, since a bare `not` would
    /// apply to all the rest.
    #[cold]
    fn report_bang(&mut self, sign: Span) {
        let mut wrong = self.spelling_error(Code::LogicalSymbol, sign, "not");
        if self.operator().is_some() {
            let start =
                if self.source.text()[sign.end..].starts_with(' ') { "(not" } else { "(not " };
            let edits =
                [TextEdit::replace(sign, start), TextEdit::insert(self.previous_span().end, ")")];
            wrong = wrong.with_fix(msg!("fix-write", text = "(not …)"), edits);
        }
        self.report_grouped(sign, wrong);
    }

    #[cold]
    fn report_foreign_operator(
        &mut self,
        written: TokenKind,
        span: Span,
        comparison: Span,
        is_whole: bool,
    ) {
        let TokenKind::NegatedComparison(opposite) = written else {
            return self.report(self.spelling_error(Code::DoubleEquals, span, "="));
        };
        let code = match opposite {
            Operator::Greater => Code::LessOrEqual,
            Operator::Less => Code::GreaterOrEqual,
            _ => Code::NotEqual,
        };
        let (open, close) = if is_whole { ("not ", "") } else { ("(not ", ")") };
        let mut edits = vec![
            TextEdit::insert(comparison.start, open),
            TextEdit::replace(span, opposite.text()),
        ];
        edits.extend((!is_whole).then(|| TextEdit::insert(comparison.end, close)));
        let side = |start, end| self.source.excerpt(Span::new(start, end));
        let left = side(comparison.start, span.start);
        let right = side(span.end, comparison.end);
        let meant = format!("not {left} {} {right}", opposite.text());
        let lacking = Diagnostic::new(code, span).with("found", self.source.excerpt(span));
        self.report(
            lacking.with("meant", meant.as_str()).with_fix(msg!("fix-write", text = meant), edits),
        );
    }

    pub fn next_id(&self) -> NodeId {
        NodeId(self.ast.nodes.len() as u32)
    }

    pub fn push_node(&mut self, kind: NodeKind, span: Span, first: NodeId) -> NodeId {
        let id = self.next_id();
        self.ast.nodes.push(Node { kind, span: span.into(), first });
        id
    }
}
