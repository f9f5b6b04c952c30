//! Watching the machine. An observer costs no more than the attention that it asks for.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Address, CodegenMode, Machine, Pc};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TraceLevel {
    /// It can only cancel. Turns run fused.
    None,
    /// It hears of each operation of this grain, through `on_operation`.
    Operations(CodegenMode),
    /// It follows the fine grain, but is only sure to hear of the writes to arrays.
    ArrayWrites,
    /// It follows the fine grain, through `before` and `on_write`.
    Steps,
}

/// Where a turn is.
#[derive(Clone, Copy, Debug, Default)]
pub struct TurnPosition {
    pub pc: Pc,
    pub frames: usize,
    pub steps: u64,
}

pub trait Observer {
    const TRACE_LEVEL: TraceLevel = TraceLevel::Steps;

    /// Before each operation, which is at `machine.pc()`. False pauses the machine there.
    #[inline(always)]
    fn before_step(&mut self, _machine: &Machine) -> bool {
        true
    }

    /// Before a `set` or a `return` writes a cell.
    #[inline(always)]
    fn on_write(&mut self, _machine: &Machine, _address: Address) {}

    /// As `before`, and several times quicker, since the machine is not made ready to be looked at.
    #[inline(always)]
    fn on_operation(&mut self, _now: TurnPosition) -> bool {
        true
    }

    /// Asked every few milliseconds of work. True pauses the machine.
    #[inline(always)]
    fn is_cancelled(&self) -> bool {
        false
    }
}

pub struct Unobserved;

impl Observer for Unobserved {
    const TRACE_LEVEL: TraceLevel = TraceLevel::None;
}

impl Unobserved {
    /// The result of work that only an observer could have stopped.
    pub fn finish<T>(work: impl FnOnce(&mut Self) -> Option<T>) -> T {
        work(&mut Self).expect("nothing pauses a machine that no one observes")
    }
}

/// Lets one thread stop another's work. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    #[inline]
    pub fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

impl Observer for CancelToken {
    const TRACE_LEVEL: TraceLevel = TraceLevel::None;

    #[inline]
    fn is_cancelled(&self) -> bool {
        self.is_set()
    }
}
