//! A clump's code, while it is being written.

use super::assembly::{ClumpId, Var};
use super::firmware::Relation;
use super::op::{Arithmetic, Comparison, Instruction, Label, Op, Operand};

/// The most instructions that are kept: ten times what a brick holds. A longer program is refused
/// at once.
pub const MAX_INSTRUCTIONS: usize = 200_000;

/// Collects a clump's instructions, and tags each with the current source line.
#[derive(Default)]
pub struct CodeBuilder {
    pub instructions: Vec<Instruction>,
    /// The source line of the instructions to come.
    pub line: Option<u32>,
}

impl CodeBuilder {
    pub fn push(&mut self, op: Op) {
        if self.instructions.len() <= MAX_INSTRUCTIONS {
            self.instructions.push(Instruction { op, line: self.line });
        }
    }

    pub fn place_label(&mut self, label: Label) {
        self.push(Op::Label(label));
    }

    pub fn set(&mut self, to: Var, from: impl Into<Operand>) {
        self.push(Op::Move { to, from: from.into() });
    }

    pub fn compute(
        &mut self,
        to: Var,
        left: impl Into<Operand>,
        operator: Arithmetic,
        right: impl Into<Operand>,
    ) {
        self.push(Op::Compute { to, left: left.into(), operator, right: right.into() });
    }

    pub fn add(&mut self, to: Var, amount: impl Into<Operand>) {
        self.compute(to, to, Arithmetic::Add, amount);
    }

    pub fn index(&mut self, to: Var, array: Var, index: impl Into<Operand>) {
        self.push(Op::Index { to, array, index: index.into() });
    }

    pub fn replace(&mut self, array: Var, index: impl Into<Operand>, value: impl Into<Operand>) {
        self.push(Op::Replace { array, index: index.into(), value: value.into() });
    }

    pub fn clear(&mut self, array: Var, length: usize) {
        self.push(Op::Clear { array, length: to_i32(length).into() });
    }

    pub fn digits(&mut self, to: Var, number: impl Into<Operand>) {
        self.push(Op::Digits { to, number: number.into() });
    }

    pub fn join(&mut self, to: Var, parts: &[Var]) {
        self.push(Op::Join { to, parts: parts.to_vec() });
    }

    pub fn jump(&mut self, target: Label) {
        self.push(Op::Jump(target));
    }

    pub fn jump_if(
        &mut self,
        left: impl Into<Operand>,
        relation: Relation,
        right: impl Into<Operand>,
        target: Label,
    ) {
        self.push(Op::Branch { test: Comparison::new(left, relation, right), target });
    }

    /// Jumps to the target whose position in `targets` is the value of `selector`.
    pub fn dispatch(&mut self, selector: Var, targets: &[Label]) {
        for (position, &target) in targets.iter().enumerate().skip(1) {
            self.jump_if(selector, Relation::Equal, to_i32(position), target);
        }
        if let Some(&first) = targets.first() {
            self.jump(first);
        }
    }

    pub fn call(&mut self, clump: ClumpId) {
        self.push(Op::Call(clump));
    }

    pub fn wait(&mut self, milliseconds: i32) {
        self.push(Op::Wait { milliseconds: milliseconds.into() });
    }
}

/// Converts a count to the brick's number type, saturating. A count that large belongs to a program
/// that cannot fit.
pub fn to_i32(count: usize) -> i32 {
    i32::try_from(count).unwrap_or(i32::MAX)
}
