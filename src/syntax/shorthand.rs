//! Recovers from conditions written as people say them: `zombie is north`, `graal is north or
//! east`, `life > 9 and < 50`.

use super::action::direction_of;
use super::ast::{Node, NodeKind};
use super::parser::Parser;
use super::token::TokenKind;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Direction, Input, Keyword as K, NEARBY_SIDE, Square};

/// The indexes in `nearby` of the square next to the robot.
fn neighbour_indexes(direction: Direction) -> String {
    let middle = NEARBY_SIDE as i32 / 2;
    let (east, north) = direction.offset();
    format!("{}, {}", middle + east, middle + north)
}

impl Parser<'_> {
    /// Whether a square is said to be in a direction, as only `ennemi` and `graal` can be.
    pub fn at_square_with_direction(&self) -> bool {
        self.peek(1) == K::Is.into()
            && direction_of(self.peek(2)).is_some()
            && self.square_at(0).is_some()
    }

    fn square_at(&self, count: usize) -> Option<Square> {
        let token = self.peek_token(count);
        Square::from_name(if token.kind == TokenKind::Name {
            self.source.slice(token.span)
        } else {
            token.kind.text()
        })
    }

    /// Recovers from `zombie is north`, or `north is zombie`. Returns whether it is there.
    #[cold]
    pub fn neighbour_shorthand(&mut self) -> bool {
        let read =
            |square, direction| self.square_at(square).zip(direction_of(self.peek(direction)));
        let is_joined = matches!(self.peek(1), TokenKind::Keyword(K::Is) | TokenKind::EQUALS);
        let Some((square, direction)) = read(0, 2).or(read(2, 0)).filter(|_| is_joined) else {
            return false;
        };
        let span = self.token().span.to(self.peek_token(2).span);
        self.position += 3;
        let meant = format!("nearby[{}] = {}", neighbour_indexes(direction), square.name());
        self.report(
            self.spelling_error(Code::Expected, span, &meant).with_message_id("expected-neighbour"),
        );
        true
    }

    /// Recovers from the direction in `nearby[north]`. Returns whether it is there.
    #[cold]
    pub fn direction_as_index(&mut self) -> bool {
        let is_alone = self.previous_kind() == TokenKind::OpenBracket
            && self.peek(1) == TokenKind::CloseBracket;
        let is_nearby =
            self.position >= 2 && self.tokens[self.position - 2].kind == K::Nearby.into();
        let Some(direction) = self.direction_here().filter(|_| is_alone && is_nearby) else {
            return false;
        };
        let span = self.skip();
        self.fail(
            self.spelling_error(Code::Expected, span, &neighbour_indexes(direction))
                .with_message_id("expected-no-direction"),
        );
        true
    }

    /// Recovers from a condition after `and` or `or` whose subject is left out. Returns whether it
    /// is there.
    #[cold]
    pub fn without_subject(&mut self) -> bool {
        let start = self.token().span;
        let joint = self.previous_kind();
        let Some(before) =
            self.last_condition().filter(|_| matches!(joint, TokenKind::Keyword(K::And | K::Or)))
        else {
            return false;
        };
        let has_is = self.at(K::Is);
        let has_direction = direction_of(self.peek(usize::from(has_is))).is_some();
        let subject = match (before.kind, self.kind()) {
            (NodeKind::Input(input @ (Input::EnnemiIs(_) | Input::GraalIs(_))), _)
                if has_direction =>
            {
                self.position += 1 + usize::from(has_is);
                let name = if matches!(input, Input::GraalIs(_)) { K::Graal } else { K::Ennemi };
                format!("{} {}", name.text(), if has_is { "" } else { "is " })
            }
            (
                NodeKind::Binary(first, [left, _]),
                TokenKind::Operator(second) | TokenKind::NegatedComparison(second),
            ) if first.is_comparison() && second.is_comparison() => {
                self.skip();
                self.nested(Self::operand);
                format!("{} ", self.source.slice(self.ast.outer_span(left)))
            }
            _ => return false,
        };
        let bare = Diagnostic::new(Code::BareAlternative, self.span_since(start))
            .with("operator", joint.text());
        let bare = bare.with("value", self.source.excerpt(self.span_since(start)));
        self.report_grouped(start, bare.with_insertion(start.start, &subject));
        true
    }

    /// The latest complete condition, among the last few nodes.
    fn last_condition(&self) -> Option<&Node> {
        const MAX_LOOKBACK: usize = 12;
        let mut latest = self.ast.nodes.iter().rev().take(MAX_LOOKBACK);
        latest.find(|node| match node.kind {
            NodeKind::Binary(operator, _) => !operator.is_logical(),
            kind => !matches!(kind, NodeKind::Broken),
        })
    }
}
