//! The conditions of `when`, desugared.

use std::fmt;

use super::walker::{Direction, Walker};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    X,
    Y,
}

/// A condition on the walker's state. Chains are flat, so only parentheses make it deep.
#[derive(Debug)]
pub enum Condition {
    Any(Vec<Condition>),
    All(Vec<Condition>),
    /// A condition under this many `not`.
    Not(usize, Box<Condition>),
    Faces(Direction),
    Equals(Axis, i64),
    /// A coordinate's upper bound. Its type is wider than a coordinate's, since `X < n` is `X <= n
    /// - 1`.
    AtMost(Axis, i128),
}

impl Condition {
    pub fn negated(self) -> Self {
        Self::Not(1, Box::new(self))
    }

    pub fn holds(&self, walker: Walker) -> bool {
        let coordinate = |axis: &Axis| if *axis == Axis::X { walker.x } else { walker.y };
        match self {
            Self::Any(parts) => parts.iter().any(|part| part.holds(walker)),
            Self::All(parts) => parts.iter().all(|part| part.holds(walker)),
            Self::Not(count, inner) => inner.holds(walker) == (count % 2 == 0),
            Self::Faces(direction) => walker.direction == *direction,
            Self::Equals(axis, value) => coordinate(axis) == *value,
            Self::AtMost(axis, bound) => i128::from(coordinate(axis)) <= *bound,
        }
    }
}

/// Prints a condition with every operand in parentheses.
impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut chain = |parts: &[Self], keyword: &str| {
            let mut parts = parts.iter().enumerate();
            parts.try_for_each(|(index, part)| {
                write!(f, "{}({part})", if index == 0 { "" } else { keyword })
            })
        };
        match self {
            Self::Any(parts) => chain(parts, " or "),
            Self::All(parts) => chain(parts, " and "),
            Self::Not(count, inner) => {
                write!(f, "{}{inner}{}", "not (".repeat(*count), ")".repeat(*count))
            }
            Self::Faces(direction) => write!(f, "D = {}", direction.name()),
            Self::Equals(axis, value) => write!(f, "{axis:?} = {value}"),
            Self::AtMost(axis, bound) => write!(f, "{axis:?} <= {bound}"),
        }
    }
}
