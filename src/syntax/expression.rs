//! Expressions. Operators wait on a stack, so only brackets make the parser recurse.

use super::ast::{Node, NodeId, NodeKind};
use super::block::OPENINGS;
use super::cursor::Parser;
use super::token::{Kind, Slip};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Keyword as K, Operator, Square};
use crate::source::{Span, TextEdit};
use crate::words::msg;

/// An operator whose right operand is still being read.
pub enum Pending {
    Not(Span),
    /// The `!` of other languages, which does not reach past an `and` or an `or`.
    Bang(Span),
    Binary {
        left: NodeId,
        operator: Operator,
        written: Kind,
        span: Span,
    },
}

impl Pending {
    /// `not` is looser than every operator, so it waits for the end of the expression.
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
    /// The expression of an instruction or a guard. If a syntax error cuts it short, what was read
    /// of it is not what its author meant, so it is kept from the checker.
    pub fn whole_expression(&mut self) -> NodeId {
        let root = self.expression();
        let is_whole = self.starts_line()
            || OPENINGS.contains(&self.kind())
            || self.at_boundary()
            || self.ends_oddly();
        if self.is_lost() || !is_whole {
            let first = self.ast.node(root).first.index();
            self.ast.nodes[first..].iter_mut().for_each(|node| node.kind = NodeKind::Broken);
        }
        root
    }

    /// Explains what follows an expression on its line, and tells if the expression is whole.
    #[cold]
    fn ends_oddly(&mut self) -> bool {
        let (span, after) = (self.token().span, self.ahead(1));
        match self.kind() {
            Kind::Semicolon | Kind::Keyword(K::And) => return true,
            _ if self.at_action() || self.token().lookalike.is_some() => return true,
            Kind::Comma if self.behind() == Kind::Number && after.kind == Kind::Number => {
                self.fail(self.spare(Code::NoDecimals, span.to(after.span)));
            }
            Kind::CloseParenthesis | Kind::CloseBracket => {
                let stray = self.spare(Code::Expected, span).worded("expected-no-closer");
                self.fail(stray.with("found", self.kind().text()));
            }
            _ if self.at_operand() && !self.at_instruction() => self.refuse("expected-operator"),
            _ => {}
        }
        false
    }

    pub fn expression(&mut self) -> NodeId {
        let outer = self.pending.len();
        loop {
            while self.at(K::Not) {
                let is_bang = self.token().lookalike == Some(Slip::Symbol);
                let not =
                    if is_bang { Pending::Bang(self.skip()) } else { Pending::Not(self.bump()) };
                self.pending.push(not);
            }
            let mut value = self.operand();
            if self.at(K::Is)
                && matches!(self.peek(1), Kind::Operator(next) if next.is_comparison())
            {
                self.drop_spare();
            }
            let next = self.operator();
            while self.pending.len() > outer
                && let Some(waiting) = self.pending.pop_if(|waiting| !waiting.yields_to(next))
            {
                value = self.apply(waiting, value, self.pending.len() == outer && next.is_none());
            }
            let Some(operator) = next else { return value };
            let (written, span) = self.take_operator();
            self.pending.push(Pending::Binary { left: value, operator, written, span });
        }
    }

    fn operator(&self) -> Option<Operator> {
        match self.kind() {
            Kind::Operator(operator) | Kind::Negation(operator) => Some(operator),
            Kind::Keyword(K::And) if self.joins_instructions() => None,
            Kind::Keyword(K::And) => Some(Operator::And),
            Kind::Keyword(K::Or) => Some(Operator::Or),
            Kind::Keyword(K::Is) | Kind::Assign => Some(Operator::Equal),
            Kind::Keyword(K::Not) if self.peek(1) == Kind::EQUALS => Some(Operator::Equal),
            _ => None,
        }
    }

    /// `set n to 1 and next move north`
    fn joins_instructions(&self) -> bool {
        matches!(self.peek(1), Kind::Keyword(K::Set | K::Next))
            && !self.ahead(1).starts_line
            && self.keywords_as_names.is_empty()
    }

    /// Whether the `not` after the `=` here has a mere square to its right.
    fn denies_square(&self) -> bool {
        Square::from_name(self.peek(2).text()).is_some()
            && !matches!(self.peek(3), Kind::EQUALS | Kind::Keyword(K::Is | K::Count))
    }

    /// Two tokens may stand for one operator that PILS lacks: `is not`, `< =`.
    fn take_operator(&mut self) -> (Kind, Span) {
        let written = match (self.kind(), self.peek(1)) {
            (Kind::Keyword(K::Is), Kind::Keyword(K::Not)) | (Kind::Keyword(K::Not), _) => {
                Kind::Negation(Operator::Equal)
            }
            (Kind::EQUALS, Kind::Keyword(K::Not)) if self.denies_square() => {
                Kind::Negation(Operator::Equal)
            }
            (Kind::Operator(Operator::Less), Kind::Operator(Operator::Equal)) => {
                Kind::Negation(Operator::Greater)
            }
            (Kind::Operator(Operator::Greater), Kind::Operator(Operator::Equal)) => {
                Kind::Negation(Operator::Less)
            }
            (single, _) => return (single, self.bump()),
        };
        (written, self.skip().to(self.skip()))
    }

    fn apply(&mut self, waiting: Pending, right: NodeId, is_whole: bool) -> NodeId {
        let end = self.previous();
        match waiting {
            Pending::Not(keyword) => {
                self.push(NodeKind::Not(right), keyword.to(end), self.ast.node(right).first)
            }
            Pending::Bang(sign) => {
                self.bang(sign);
                let id = self.push(NodeKind::Not(right), sign.to(end), self.ast.node(right).first);
                self.ast.parenthesised.push((id, sign.to(end).into()));
                id
            }
            Pending::Binary { left, operator, written, span } => {
                let whole = self.ast.outer(left).to(end);
                if matches!(written, Kind::Negation(_) | Kind::Keyword(K::Is) | Kind::Assign) {
                    self.foreign_operator(written, span, whole, is_whole);
                }
                self.push(
                    NodeKind::Binary(operator, [left, right]),
                    whole,
                    self.ast.node(left).first,
                )
            }
        }
    }

    /// A `not` in its place would take all that follows, unless it stands in parentheses.
    #[cold]
    fn bang(&mut self, sign: Span) {
        let mut wrong = self.respelling(Code::LogicalSymbol, sign, "not");
        if self.operator().is_some() {
            let start =
                if self.source.text()[sign.end..].starts_with(' ') { "(not" } else { "(not " };
            let edits =
                [TextEdit::replace(sign, start), TextEdit::insert(self.previous().end, ")")];
            wrong = wrong.with_fix(msg!("fix-write", text = "(not …)"), edits);
        }
        self.report_habit(sign, wrong);
    }

    #[cold]
    fn foreign_operator(&mut self, written: Kind, span: Span, comparison: Span, is_whole: bool) {
        let Kind::Negation(opposite) = written else {
            return self.report(self.respelling(Code::DoubleEquals, span, "="));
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
        let (left, right) = (side(comparison.start, span.start), side(span.end, comparison.end));
        let meant = format!("not {left} {} {right}", opposite.text());
        let lacking = Diagnostic::new(code, span).with("found", self.source.excerpt(span));
        self.report(
            lacking.with("meant", meant.as_str()).with_fix(msg!("fix-write", text = meant), edits),
        );
    }

    pub fn next_id(&self) -> NodeId {
        NodeId(self.ast.nodes.len() as u32)
    }

    pub fn push(&mut self, kind: NodeKind, span: Span, first: NodeId) -> NodeId {
        let id = self.next_id();
        self.ast.nodes.push(Node { kind, span: span.into(), first });
        id
    }
}
