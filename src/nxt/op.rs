//! Instructions, and what each one reads, writes and jumps to.

use std::collections::HashMap;

use super::assembly::{ClumpId, Var};
use super::firmware::{Output, Relation, Service};

/// A jump target, unique in its assembly.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Label(pub usize);

/// A variable or a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Var(Var),
    Number(i32),
}

impl Operand {
    pub fn var(self) -> Option<Var> {
        match self {
            Self::Var(var) => Some(var),
            Self::Number(_) => None,
        }
    }
}

impl From<Var> for Operand {
    fn from(var: Var) -> Self {
        Self::Var(var)
    }
}

impl From<i32> for Operand {
    fn from(number: i32) -> Self {
        Self::Number(number)
    }
}

/// A binary arithmetic or bitwise operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
}

impl Arithmetic {
    /// What the firmware computes from signed operands.
    #[inline(always)]
    pub fn apply(self, left: i32, right: i32) -> i32 {
        match self {
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide if right == 0 => 0,
            Self::Divide => left.wrapping_div(right),
            Self::Remainder if right == 0 => left,
            Self::Remainder => left.wrapping_rem(right),
            Self::And => left & right,
            Self::Or => left | right,
        }
    }
}

/// A relation between two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comparison {
    pub left: Operand,
    pub relation: Relation,
    pub right: Operand,
}

impl Comparison {
    pub fn new(left: impl Into<Operand>, relation: Relation, right: impl Into<Operand>) -> Self {
        Self { left: left.into(), relation, right: right.into() }
    }

    pub fn negated(self) -> Self {
        Self { relation: self.relation.negated(), ..self }
    }

    /// Its value, if both sides are numbers.
    pub fn constant(self) -> Option<bool> {
        match (self.left, self.right) {
            (Operand::Number(left), Operand::Number(right)) => {
                Some(self.relation.holds(left.into(), right.into()))
            }
            _ => None,
        }
    }
}

/// An operation of the back end's intermediate representation.
#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    Label(Label),
    Move {
        to: Var,
        from: Operand,
    },
    Compute {
        to: Var,
        left: Operand,
        operator: Arithmetic,
        right: Operand,
    },
    Compare {
        to: Var,
        test: Comparison,
    },
    Index {
        to: Var,
        array: Var,
        index: Operand,
    },
    /// Replaces an element in place. A `value` that is an array replaces as many elements.
    Replace {
        array: Var,
        index: Operand,
        value: Operand,
    },
    /// Makes `array` hold `length` zeros.
    Clear {
        array: Var,
        length: Operand,
    },
    Subset {
        to: Var,
        array: Var,
        start: Operand,
        length: Operand,
    },
    Length {
        to: Var,
        array: Var,
    },
    /// Writes a number in decimal.
    Digits {
        to: Var,
        number: Operand,
    },
    /// Joins texts. The firmware garbles the result if `to` is one of the `parts`.
    Join {
        to: Var,
        parts: Vec<Var>,
    },
    Jump(Label),
    Branch {
        test: Comparison,
        target: Label,
    },
    Call(ClumpId),
    /// A call of a clump that stops the program.
    Abort(ClumpId),
    Return,
    Stop,
    /// The end of the main thread.
    Exit,
    System {
        service: Service,
        record: Var,
    },
    SetOutput {
        port: Operand,
        properties: Vec<(Output, Operand)>,
    },
    GetOutput {
        to: Var,
        port: Operand,
        property: Output,
    },
    Wait {
        milliseconds: Operand,
    },
}

/// An operation with its source line.
#[derive(Clone, Debug, PartialEq)]
pub struct Instruction {
    pub op: Op,
    /// The line of the source that it comes from, counted from 1.
    pub line: Option<u32>,
}

impl Op {
    /// The variables whose values it uses. Changing part of an array does not use the rest.
    pub fn reads(&self) -> Vec<Var> {
        let operands = match self {
            Self::Move { from: only, .. }
            | Self::Digits { number: only, .. }
            | Self::GetOutput { port: only, .. }
            | Self::Wait { milliseconds: only } => vec![*only],
            Self::Clear { length, .. } => vec![Var::ZERO.into(), *length],
            Self::Compute { left, right, .. } => vec![*left, *right],
            Self::Compare { test, .. } | Self::Branch { test, .. } => vec![test.left, test.right],
            Self::Index { array, index, .. } => vec![(*array).into(), *index],
            Self::Replace { index, value, .. } => vec![*index, *value],
            Self::Subset { array, start, length, .. } => vec![(*array).into(), *start, *length],
            Self::Length { array: only, .. } | Self::System { record: only, .. } => {
                return vec![*only];
            }
            Self::Join { parts, .. } => return parts.clone(),
            Self::SetOutput { port, properties } => {
                properties.iter().map(|(_, value)| *value).chain([*port]).collect()
            }
            Self::Label(_)
            | Self::Jump(_)
            | Self::Call(_)
            | Self::Abort(_)
            | Self::Return
            | Self::Stop
            | Self::Exit => return Vec::new(),
        };
        operands.into_iter().filter_map(Operand::var).collect()
    }

    /// The variable that it changes. An instruction that has one does nothing else.
    pub fn writes(&self) -> Option<Var> {
        match self {
            Self::Move { to, .. }
            | Self::Compute { to, .. }
            | Self::Compare { to, .. }
            | Self::Index { to, .. }
            | Self::Replace { array: to, .. }
            | Self::Clear { array: to, .. }
            | Self::Subset { to, .. }
            | Self::Length { to, .. }
            | Self::Digits { to, .. }
            | Self::Join { to, .. }
            | Self::GetOutput { to, .. } => Some(*to),
            _ => None,
        }
    }

    /// The variable whose whole former value it discards.
    pub fn overwrites(&self) -> Option<Var> {
        self.writes().filter(|_| !matches!(self, Self::Replace { .. }))
    }

    pub fn target(&self) -> Option<Label> {
        match self {
            Self::Jump(target) | Self::Branch { target, .. } => Some(*target),
            _ => None,
        }
    }

    pub fn retarget(&mut self, label: Label) {
        if let Self::Jump(target) | Self::Branch { target, .. } = self {
            *target = label;
        }
    }

    pub fn callee(&self) -> Option<ClumpId> {
        match self {
            Self::Call(clump) | Self::Abort(clump) => Some(*clump),
            _ => None,
        }
    }

    /// Whether the next instruction can run after it.
    pub fn falls_through(&self) -> bool {
        !matches!(self, Self::Jump(_) | Self::Abort(_) | Self::Return | Self::Stop | Self::Exit)
    }
}

/// Where each label stands in `code`.
pub fn label_positions(code: &[Instruction]) -> HashMap<Label, usize> {
    let labels =
        code.iter().enumerate().filter_map(|(position, instruction)| match instruction.op {
            Op::Label(label) => Some((label, position)),
            _ => None,
        });
    labels.collect()
}
