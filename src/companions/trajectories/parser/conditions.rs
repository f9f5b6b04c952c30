//! The parser's rules for conditions. Comparisons that are sugar are desugared as they are read.

use super::Parser;
use crate::companions::codes::quoted;
use crate::companions::trajectories::codes::DIRECTION_ORDER;
use crate::companions::trajectories::condition::{Axis, Condition};
use crate::diagnostic::Diagnostic;
use crate::i18n::msg;

const COMPARISONS: [&str; 7] = ["=", "<>", "!=", "<", "<=", ">", ">="];

impl Parser<'_> {
    /// Parses a condition such as `X = 1 or not Y > 2 and D = East`. None once a mistake is
    /// reported.
    pub(super) fn condition(&mut self) -> Option<Condition> {
        self.chain("or", Condition::Any, |parser| {
            parser.chain("and", Condition::All, Self::negation)
        })
    }

    fn chain(
        &mut self,
        keyword: &'static str,
        join: fn(Vec<Condition>) -> Condition,
        operand: fn(&mut Self) -> Option<Condition>,
    ) -> Option<Condition> {
        let mut parts = vec![operand(self)?];
        while self.eat_one_of(&[keyword]).is_some() {
            parts.push(operand(self)?);
        }
        if parts.len() == 1 { parts.pop() } else { Some(join(parts)) }
    }

    /// `not (X = 1)`
    fn negation(&mut self) -> Option<Condition> {
        let count = std::iter::from_fn(|| self.eat_one_of(&["not"])).count();
        let inner = if self.cursor.eat("(") {
            let inner = self.nested(")", Self::condition)??;
            if !self.cursor.eat(")") {
                let missing = self.cursor.expected(quoted(")"));
                self.cursor.report(missing.with_insertion(self.cursor.previous.span.end, ")"));
            }
            inner
        } else {
            self.comparison()?
        };
        Some(if count == 0 { inner } else { Condition::Not(count, Box::new(inner)) })
    }

    /// `X <= 3`
    fn comparison(&mut self) -> Option<Condition> {
        let subject = self.expect_one_of(&["X", "Y", "D"], msg!("traj-a-condition"))?;
        let sign_span = self.cursor.token.span;
        let sign = self.expect_one_of(&COMPARISONS, msg!("traj-a-comparison"))?;
        let plain = if subject == "D" {
            if !matches!(sign, "=" | "<>" | "!=") {
                self.cursor.report(Diagnostic::new(DIRECTION_ORDER, sign_span).with("sign", sign));
            }
            Condition::Faces(self.direction()?)
        } else {
            let axis = if subject == "X" { Axis::X } else { Axis::Y };
            let value = self.number()?;
            match sign {
                "<=" | ">" => Condition::AtMost(axis, value.into()),
                "<" | ">=" => Condition::AtMost(axis, i128::from(value) - 1),
                _ => Condition::Equals(axis, value),
            }
        };
        Some(if matches!(sign, "<>" | "!=" | ">" | ">=") { plain.negated() } else { plain })
    }
}
