//! Observers, which watch, pause or cancel the machine. One costs no more than its [`TraceLevel`]
//! needs.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Address, CodegenMode, Machine, Pc};

/// How closely an observer follows the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TraceLevel {
    /// The observer can only cancel. Turns run fused.
    None,
    /// The observer is told of each operation of this mode's listing, through `on_operation`.
    Operations(CodegenMode),
    /// The fine listing runs, but the observer is only sure to be told of the writes to arrays.
    ArrayWrites,
    /// The fine listing runs, and the observer follows it through `before_step` and `on_write`.
    Steps,
}

/// How far a turn has run: its next operation, number of frames and count of steps.
#[derive(Clone, Copy, Debug, Default)]
pub struct TurnPosition {
    pub pc: Pc,
    pub frames: usize,
    pub steps: u64,
}

/// Callbacks that watch a running machine, and can pause it.
pub trait Observer {
    const TRACE_LEVEL: TraceLevel = TraceLevel::Steps;

    /// Called before each operation, which is at `machine.pc()`. False pauses the machine there.
    #[inline(always)]
    fn before_step(&mut self, _machine: &Machine) -> bool {
        true
    }

    /// Called before a `set` or a `return` writes a cell.
    #[inline(always)]
    fn on_write(&mut self, _machine: &Machine, _address: Address) {}

    /// Called before each operation, like `before_step`, but several times quicker, since the
    /// machine is not made ready to be inspected.
    #[inline(always)]
    fn on_operation(&mut self, _now: TurnPosition) -> bool {
        true
    }

    /// Whether to pause the machine. It is asked every few milliseconds of work.
    #[inline(always)]
    fn is_cancelled(&self) -> bool {
        false
    }
}

/// The observer that watches nothing and never pauses.
pub struct Unobserved;

impl Observer for Unobserved {
    const TRACE_LEVEL: TraceLevel = TraceLevel::None;
}

impl Unobserved {
    /// Runs work that only an observer could stop, and unwraps its result.
    #[cfg(any(test, feature = "bench"))]
    pub fn finish<T>(work: impl FnOnce(&mut Self) -> Option<T>) -> T {
        work(&mut Self).expect("nothing pauses a machine that no one observes")
    }
}

/// A flag through which one thread cancels another's work. Clones share it.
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
