//! The primitive operators: their names, their types, and the function π.

use super::types::Type;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Not,
    And,
    Or,
    Eq,
    Lt,
    Add,
    Sub,
    Mul,
    Div,
}

impl Primitive {
    pub const ALL: [Self; 9] = {
        use Primitive::*;
        [Not, And, Or, Eq, Lt, Add, Sub, Mul, Div]
    };

    pub fn name(self) -> &'static str {
        ["not", "and", "or", "eq", "lt", "add", "sub", "mul", "div"][self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|primitive| primitive.name() == name)
    }

    /// The primitive that other languages write with this operator.
    pub fn from_operator(sign: &str) -> Option<Self> {
        Some(match sign {
            "!" => Self::Not,
            "&&" => Self::And,
            "||" => Self::Or,
            "=" | "==" => Self::Eq,
            "<" => Self::Lt,
            "+" => Self::Add,
            "-" => Self::Sub,
            "*" => Self::Mul,
            "/" => Self::Div,
            _ => return None,
        })
    }

    /// The types of its operands and of its result.
    pub fn signature(self) -> (&'static [Type], Type) {
        match self {
            Self::Not => (&[Type::BOOL], Type::BOOL),
            Self::And | Self::Or => (&[Type::BOOL, Type::BOOL], Type::BOOL),
            Self::Eq | Self::Lt => (&[Type::INT, Type::INT], Type::BOOL),
            Self::Add | Self::Sub | Self::Mul | Self::Div => (&[Type::INT, Type::INT], Type::INT),
        }
    }

    /// Computes the result, or None for an overflow or a division by zero. Booleans are 1 and 0. A
    /// lone operand is given twice.
    pub fn apply(self, left: i64, right: i64) -> Option<i64> {
        match self {
            Self::Not => Some(left ^ 1),
            Self::And => Some(left & right),
            Self::Or => Some(left | right),
            Self::Eq => Some((left == right).into()),
            Self::Lt => Some((left < right).into()),
            Self::Add => left.checked_add(right),
            Self::Sub => left.checked_sub(right),
            Self::Mul => left.checked_mul(right),
            Self::Div => left.checked_div(right),
        }
    }
}
