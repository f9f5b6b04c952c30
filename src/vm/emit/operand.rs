//! The emitter's operand stack. In fused code an operand costs no operation until one needs it.

use super::Emitter;
use crate::check::VariableId;
use crate::vm::op::{Op, Reg};

/// The most globals that are copied to registers and back around each run.
const MAX_FAR_GLOBALS: usize = 128;

/// A value on the operand stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Constant(i32),
    /// A value in a register: a variable's, or the operand's own temporary.
    Register(Reg),
    /// A register plus a constant.
    Sum(Reg, i32),
}

/// Where a scalar lives.
#[derive(Clone, Copy, Debug)]
pub enum Storage {
    Register(Reg),
    Cell {
        is_local: bool,
        start: u32,
    },
    /// The first cell of the frame, which may be ⊥.
    Result,
}

impl Emitter<'_> {
    /// The temporary register of the operand of this rank.
    pub(super) fn temporary(&self, rank: usize) -> Reg {
        Reg((self.first_temporary + rank) as u16)
    }

    /// Emits an operation that writes the next temporary, and pushes that as an operand.
    pub(super) fn compute(&mut self, op: impl FnOnce(Reg) -> Op) {
        let to = self.temporary(self.operands.len());
        self.push(op(to));
        self.operands.push(Operand::Register(to));
    }

    pub(super) fn peek(&self, from_top: usize) -> Operand {
        self.operands[self.operands.len() - 1 - from_top]
    }

    /// Pops the top operand, and returns a register that holds it.
    pub(super) fn pop(&mut self) -> Reg {
        let register = self.register(self.operands.len() - 1);
        self.operands.pop();
        register
    }

    pub(super) fn pop_pair(&mut self) -> (Reg, Reg) {
        let right = self.pop();
        (self.pop(), right)
    }

    /// Puts an operand in a register, unless it is in one.
    pub(super) fn register(&mut self, rank: usize) -> Reg {
        let pooled = match self.operands[rank] {
            Operand::Register(register) => Some(register),
            Operand::Constant(value) => self.pooled(value),
            Operand::Sum(..) => None,
        };
        pooled.unwrap_or_else(|| self.materialize(rank))
    }

    /// Puts an operand in its own temporary.
    pub(super) fn materialize(&mut self, rank: usize) -> Reg {
        let to = self.temporary(rank);
        self.copy(self.operands[rank], to);
        self.operands[rank] = Operand::Register(to);
        to
    }

    pub(super) fn copy(&mut self, operand: Operand, to: Reg) {
        let op = match operand {
            Operand::Register(from) if from == to => return,
            Operand::Register(from) => Op::Move { to, from },
            Operand::Constant(value) => Op::Literal { to, value },
            Operand::Sum(left, plus) => Op::Add { to, left, right: self.constant(plus) },
        };
        self.push(op);
    }

    /// Pops the top operand into a variable's register.
    pub(super) fn pop_into(&mut self, variable: Reg) {
        let operand = self.peek(0);
        let own = self.temporary(self.operands.len() - 1);
        self.operands.pop();
        if operand == Operand::Register(own) {
            self.redirect(own, variable);
        } else {
            self.copy(operand, variable);
        }
    }

    /// Moves a value out of a register that is of no more use, if possible by retargeting the
    /// operation that computed it.
    pub(super) fn redirect(&mut self, from: Reg, to: Reg) {
        match self.last_op().and_then(Op::destination).filter(|computed| **computed == from) {
            Some(computed) => *computed = to,
            None => self.copy(Operand::Register(from), to),
        }
    }

    /// A constant's register. When the pool is full, that is a spare one, good for one operation.
    fn constant(&mut self, value: i32) -> Reg {
        self.pooled(value).unwrap_or_else(|| {
            let to = Reg(self.code.layout.zero().0 - 1);
            self.push(Op::Literal { to, value });
            to
        })
    }

    pub(super) fn pooled(&mut self, value: i32) -> Option<Reg> {
        if let Some(register) = self.constants.get(&value) {
            return Some(*register);
        }
        let register = self.add_to_pool(value)?;
        self.constants.insert(value, register);
        Some(register)
    }

    fn add_to_pool(&mut self, value: i32) -> Option<Reg> {
        let place = self.code.layout.pool + self.listing.pool.len();
        (place < self.code.layout.sigma_start).then(|| {
            self.listing.pool.push(value);
            Reg(place as u16)
        })
    }

    /// The storage of a cell at a known offset. An offset that does not fit belongs to a frame past
    /// the limit on memory, which is never entered.
    pub(super) fn cell_storage(&self, is_local: bool, start: usize) -> Storage {
        match u16::try_from(start) {
            Ok(register) if self.is_fused() && !is_local => Storage::Register(Reg(register)),
            _ => Storage::Cell { is_local, start: start as u32 },
        }
    }

    pub(super) fn storage_of(&mut self, id: VariableId) -> Storage {
        let index = id.0 as usize;
        let place = self.code.arrays[id.0 as usize];
        let is_far = self.is_fused() && !place.is_local && place.start >= Reg::COUNT;
        if is_far
            && self.variable_registers[index].is_none()
            && self.listing.far_globals.len() < MAX_FAR_GLOBALS
        {
            self.variable_registers[index] = self.add_to_pool(0);
            self.listing
                .far_globals
                .extend(self.variable_registers[index].map(|copy| (place.start, copy)));
        }
        match self.variable_registers[index] {
            Some(register) => Storage::Register(register),
            None if self.program.variable(id).is_result => Storage::Result,
            None => self.cell_storage(place.is_local, place.start),
        }
    }

    pub(super) fn load(&mut self, storage: Storage) {
        match storage {
            Storage::Register(register) => self.operands.push(Operand::Register(register)),
            Storage::Cell { is_local, start } => {
                self.compute(|to| Op::Load { to, is_local, start })
            }
            Storage::Result => self.compute(|to| Op::LoadResult { to }),
        }
    }

    /// Pops the top operand into a scalar's storage.
    pub(super) fn store(&mut self, storage: Storage) {
        let op = match storage {
            Storage::Register(register) => return self.pop_into(register),
            Storage::Cell { is_local, start } => Op::Store { from: self.pop(), is_local, start },
            Storage::Result => Op::StoreResult { from: self.pop() },
        };
        self.push(op);
    }
}
