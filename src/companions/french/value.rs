//! Values, and the primitives that only compute.

use std::cmp::Ordering;

use super::primitive::Primitive;
use super::tree::Constant;
use crate::companions::heap::Handle;
use crate::companions::ids::Id;

/// A run-time value. A `Flottant` is always finite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Unit,
    Boolean(bool),
    Integer(i64),
    Float(f64),
    /// A text as the program spells it.
    Literal(Id<Constant>),
    /// A text that was made while running.
    Text(Handle),
    Primitive(Primitive),
    /// A routine's index, and the values that it captured.
    Closure(u32, Handle),
}

impl Value {
    pub fn closure_handle(&mut self) -> Option<&mut Handle> {
        if let Self::Closure(_, handle) = self { Some(handle) } else { None }
    }

    pub fn text_handle(&mut self) -> Option<&mut Handle> {
        if let Self::Text(handle) = self { Some(handle) } else { None }
    }
}

/// Why a primitive failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    DivisionByZero,
    IntegerOverflow,
    FloatOverflow,
    Assertion,
}

/// Formats a float with the fewest digits that read back as the same number, always with a point.
pub fn float_text(number: f64) -> String {
    let text = number.to_string();
    if text.contains('.') { text } else { text + ".0" }
}

/// Applies a primitive that neither reads nor writes, to anything but two texts.
pub fn compute(primitive: Primitive, operands: &[Value]) -> Result<Value, Failure> {
    use Value::{Boolean, Float, Integer};
    let integer = |number: Option<i64>| number.map(Integer).ok_or(Failure::IntegerOverflow);
    match (primitive, operands) {
        (Primitive::Equal, [left, right]) => Ok(Boolean(left == right)),
        (Primitive::Different, [left, right]) => Ok(Boolean(left != right)),
        (Primitive::Divide | Primitive::Remainder, [_, Integer(0) | Float(0.0)]) => {
            Err(Failure::DivisionByZero)
        }
        (_, &[Integer(left), Integer(right)]) => integer(match primitive {
            Primitive::Add => left.checked_add(right),
            Primitive::Subtract => left.checked_sub(right),
            Primitive::Multiply => left.checked_mul(right),
            Primitive::Divide => left.checked_div(right),
            Primitive::Remainder => Some(left.wrapping_rem(right)),
            _ => return Ok(compare(primitive, left.cmp(&right))),
        }),
        (_, &[Float(left), Float(right)]) => floats(primitive, left, right),
        (Primitive::Assert, [Boolean(truth)]) => {
            truth.then_some(Value::Unit).ok_or(Failure::Assertion)
        }
        (Primitive::Not, [Boolean(truth)]) => Ok(Boolean(!truth)),
        (Primitive::Negate, [Integer(number)]) => integer(number.checked_neg()),
        (Primitive::Negate, [Float(number)]) => Ok(Float(-number)),
        (Primitive::ToFloat, [Integer(number)]) => Ok(Float(*number as f64)),
        (Primitive::ToInteger, [Float(number)]) => integer((*number as i128).try_into().ok()),
        (Primitive::ToFloat, [same @ Float(_)]) | (Primitive::ToInteger, [same @ Integer(_)]) => {
            Ok(*same)
        }
        _ => unreachable!("the checker lets no {primitive:?} be applied to {operands:?}"),
    }
}

fn floats(primitive: Primitive, left: f64, right: f64) -> Result<Value, Failure> {
    let result = match primitive {
        Primitive::Add => left + right,
        Primitive::Subtract => left - right,
        Primitive::Multiply => left * right,
        Primitive::Divide => left / right,
        Primitive::Remainder => left % right,
        _ => return Ok(compare(primitive, left.partial_cmp(&right).unwrap_or(Ordering::Equal))),
    };
    result.is_finite().then_some(Value::Float(result)).ok_or(Failure::FloatOverflow)
}

pub fn compare(primitive: Primitive, order: Ordering) -> Value {
    Value::Boolean(match primitive {
        Primitive::Equal => order.is_eq(),
        Primitive::Different => order.is_ne(),
        Primitive::Less => order.is_lt(),
        Primitive::AtMost => order.is_le(),
        Primitive::Greater => order.is_gt(),
        Primitive::AtLeast => order.is_ge(),
        _ => unreachable!("{primitive:?} is no comparison"),
    })
}
