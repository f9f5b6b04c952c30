//! The call stack.

use std::ops::{Deref, DerefMut};

use super::bytecode::Pc;
use super::layout::SAVED_REGISTERS;
use super::memory::Address;
use super::op::Reg;
use crate::check::Scope;

/// The context of a call, or of a clause's locals.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub scope: Scope,
    /// The operation that opened it.
    pub caller: Pc,
    /// Whether the function's result has been set. It is ⊥ until then.
    pub has_result: bool,
    /// Whether it has cells in memory. False when it lives in registers alone.
    pub(super) has_extent: bool,
    pub(super) base: u32,
    /// The caller's first `saved_count` registers. Those that do not fit here are on the stack.
    pub(super) saved: [SavedRegister; SAVED_REGISTERS],
    pub(super) saved_count: u8,
    pub(super) saved_on_stack: u16,
    /// Where a `Return` leaves its value.
    pub(super) result: Reg,
}

/// The value of a caller's register. Its padding keeps the compiler from copying several at once: a
/// wide read of registers that were just written one by one stalls the processor.
#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
pub(super) struct SavedRegister(pub i32);

impl Frame {
    pub(super) const UNUSED: Self = Self {
        scope: Scope::Global,
        caller: Pc(0),
        has_result: false,
        has_extent: false,
        base: 0,
        saved: [SavedRegister(0); SAVED_REGISTERS],
        saved_count: 0,
        saved_on_stack: 0,
        result: Reg(0),
    };

    pub fn base(&self) -> Address {
        Address(self.base as usize)
    }
}

/// The stack of frames. Its spare capacity holds initialised frames, so that a call writes only
/// what it needs.
#[derive(Debug, Default)]
pub struct Frames {
    pub storage: Vec<Frame>,
    pub count: usize,
}

impl Frames {
    pub fn reserve_one(&mut self) {
        if self.count == self.storage.len() {
            self.storage.resize((2 * self.count).max(4), Frame::UNUSED);
        }
    }

    pub fn push(&mut self, frame: Frame) {
        self.reserve_one();
        self.storage[self.count] = frame;
        self.count += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<&Frame> {
        self.count = self.count.checked_sub(1)?;
        self.storage.get(self.count)
    }
}

impl Deref for Frames {
    type Target = [Frame];

    #[inline]
    fn deref(&self) -> &[Frame] {
        &self.storage[..self.count]
    }
}

impl DerefMut for Frames {
    fn deref_mut(&mut self) -> &mut [Frame] {
        &mut self.storage[..self.count]
    }
}

/// Copies only the frames that are alive.
impl Clone for Frames {
    fn clone(&self) -> Self {
        Self { storage: self.to_vec(), count: self.count }
    }
}
