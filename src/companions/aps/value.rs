//! The semantic domains: values, environments and the cells of the memory.

use super::primitive::Primitive;
use super::tree::{Binding, Routine};
use super::types::Type;
use crate::companions::heap::Handle;
use crate::companions::ids::Id;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Int(i64),
    Bool(bool),
    /// An index of σ.
    Address(u32),
    Primitive(Primitive),
    Closure(Id<Routine>, Frame),
}

impl Value {
    pub fn number(self) -> i64 {
        match self {
            Self::Int(number) => number,
            Self::Bool(truth) => truth.into(),
            _ => unreachable!("the typing rules let no {self:?} be a number"),
        }
    }

    pub fn of_type(ty: Type, number: i64) -> Self {
        if ty == Type::BOOL { Self::Bool(number != 0) } else { Self::Int(number) }
    }

    pub fn handle(&mut self) -> Option<&mut Handle> {
        match self {
            Self::Closure(_, frame) => frame.handle(),
            _ => None,
        }
    }
}

/// Where a call's slots are stored: on the stack for a procedure or the program, on the heap for a
/// function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Frame {
    Stack(u32),
    Heap(Handle),
}

impl Frame {
    pub fn handle(&mut self) -> Option<&mut Handle> {
        match self {
            Self::Heap(handle) => Some(handle),
            Self::Stack(_) => None,
        }
    }
}

/// ρ: the newest of its names, and the frame that has it.
#[derive(Clone, Copy)]
pub struct Environment {
    pub newest: Option<Id<Binding>>,
    pub frame: Frame,
}

/// A cell of σ. It has no value while it is *any*.
#[derive(Clone, Copy)]
pub struct Cell {
    pub variable: Id<Binding>,
    pub value: Option<Value>,
}
