//! The binary operators: how they are written, how tightly they bind, what they compute.

use super::Scalar;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    And,
    Or,
    Equal,
    Less,
    Greater,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Operator {
    pub fn text(self) -> &'static str {
        ["and", "or", "=", "<", ">", "+", "-", "*", "/", "%"][self as usize]
    }

    /// The precedence: a greater one binds tighter. `not` is looser than all of them.
    pub fn precedence(self) -> u8 {
        match self {
            Self::And | Self::Or => 1,
            Self::Equal | Self::Less | Self::Greater => 2,
            Self::Add | Self::Subtract => 3,
            Self::Multiply | Self::Divide | Self::Remainder => 4,
        }
    }

    pub fn is_logical(self) -> bool {
        matches!(self, Self::And | Self::Or)
    }

    pub fn is_comparison(self) -> bool {
        matches!(self, Self::Equal | Self::Less | Self::Greater)
    }

    pub fn divides(self) -> bool {
        matches!(self, Self::Divide | Self::Remainder)
    }

    /// The type of both operands. None for `=`, which takes any two of the same type.
    pub fn operand_type(self) -> Option<Scalar> {
        match self {
            Self::Equal => None,
            Self::And | Self::Or => Some(Scalar::Boolean),
            _ => Some(Scalar::Integer),
        }
    }

    pub fn result_type(self) -> Scalar {
        if self.is_logical() || self.is_comparison() { Scalar::Boolean } else { Scalar::Integer }
    }

    /// Computes the result, wrapped to 32 bits. None for a division by zero.
    #[inline]
    pub fn apply(self, left: i32, right: i32) -> Option<i32> {
        Some(match self {
            Self::And => left & right,
            Self::Or => left | right,
            Self::Equal => i32::from(left == right),
            Self::Less => i32::from(left < right),
            Self::Greater => i32::from(left > right),
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide | Self::Remainder if right == 0 => return None,
            Self::Divide => left.wrapping_div(right),
            Self::Remainder => left.wrapping_rem(right),
        })
    }
}
