//! The values that a number may have.

use crate::nxt::firmware::{Relation, Scalar};
use crate::nxt::op::Arithmetic;

/// An interval of integers. Both ends are included, and fit 32 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    low: i64,
    high: i64,
}

impl Range {
    pub const ANY: Self = Self { low: i32::MIN as i64, high: i32::MAX as i64 };
    pub const BOOLEAN: Self = Self { low: 0, high: 1 };

    pub fn exactly(number: i32) -> Self {
        Self { low: number.into(), high: number.into() }
    }

    pub fn of_type(scalar: Scalar) -> Self {
        let count = 1 << (8 * scalar.bytes());
        match scalar {
            Scalar::Long | Scalar::SignedLong => Self::ANY,
            _ if scalar.is_signed() => Self { low: -count / 2, high: count / 2 - 1 },
            _ => Self { low: 0, high: count - 1 },
        }
    }

    pub fn constant(self) -> Option<i32> {
        (self.low == self.high).then_some(self.low as i32)
    }

    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// Joins two ranges, sending an end that moves to its extreme, so that the analysis of a loop
    /// converges.
    pub fn widened(self, other: Self) -> Self {
        Self {
            low: if other.low < self.low { Self::ANY.low } else { self.low },
            high: if other.high > self.high { Self::ANY.high } else { self.high },
        }
    }

    /// The values of this range that stand in `relation` to some value of `other`.
    pub fn narrowed(self, relation: Relation, other: Self) -> Option<Self> {
        let excluded = |end| i64::from(other.low == end && other.high == end);
        let (low, high) = match relation {
            Relation::Less => (self.low, other.high - 1),
            Relation::AtMost => (self.low, other.high),
            Relation::Greater => (other.low + 1, self.high),
            Relation::AtLeast => (other.low, self.high),
            Relation::Equal => (other.low, other.high),
            Relation::Different => (self.low + excluded(self.low), self.high - excluded(self.high)),
        };
        let low = low.max(self.low);
        let high = high.min(self.high);
        (low <= high).then_some(Self { low, high })
    }

    pub fn compute(self, operator: Arithmetic, right: Self) -> Self {
        if let (Some(left), Some(right)) = (self.constant(), right.constant()) {
            return Self::exactly(operator.apply(left, right));
        }
        let corners = |apply: fn(i64, i64) -> i64| {
            let values = [self.low, self.high]
                .map(|left| [right.low, right.high].map(|right| apply(left, right)));
            let points =
                values.as_flattened().iter().map(|&value| Self { low: value, high: value });
            points.reduce(Self::union).unwrap_or(Self::ANY)
        };
        let result = match operator {
            Arithmetic::Add => corners(|left, right| left + right),
            Arithmetic::Subtract => corners(|left, right| left - right),
            Arithmetic::Multiply => corners(|left, right| left * right),
            Arithmetic::Divide if right.low > 0 => corners(|left, right| left / right),
            Arithmetic::Remainder if right.low > 0 => Self {
                low: self.low.clamp(1 - right.high, 0),
                high: self.high.clamp(0, right.high - 1),
            },
            Arithmetic::And | Arithmetic::Or if self.union(right).is_within(Self::BOOLEAN) => {
                Self::BOOLEAN
            }
            _ => Self::ANY,
        };
        result.stored_in(Self::ANY)
    }

    /// The range after a store into a type. A value that does not fit wraps, and may then be any of
    /// the type's.
    pub fn stored_in(self, type_range: Self) -> Self {
        if self.is_within(type_range) { self } else { type_range }
    }

    fn is_within(self, other: Self) -> bool {
        self.union(other) == other
    }
}
