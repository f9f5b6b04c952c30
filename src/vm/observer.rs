//! Watching the machine. Each observer gets its own copy of the loop, so an empty hook costs nothing.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Address, Machine, Pc};

pub trait Observer {
    /// Whether it follows the fine grain, through `before` and `on_write`. If not, turns run fused.
    const IS_STEPPING: bool = true;

    /// Before each operation, which is at `machine.pc()`. False pauses the machine there.
    #[inline(always)]
    fn before(&mut self, _machine: &Machine) -> bool {
        true
    }

    /// Before a `set` or a `return` writes a cell.
    #[inline(always)]
    fn on_write(&mut self, _machine: &Machine, _address: Address) {}

    /// All that an observer that is not stepping hears of each operation.
    #[inline(always)]
    fn on_operation(&mut self, _pc: Pc) {}

    /// Asked every few milliseconds of work. True pauses the machine.
    #[inline(always)]
    fn is_cancelled(&self) -> bool {
        false
    }
}

pub struct Unobserved;

impl Observer for Unobserved {
    const IS_STEPPING: bool = false;
}

impl Unobserved {
    /// The result of work that only an observer could have stopped.
    pub fn finish<T>(work: impl FnOnce(&mut Self) -> Option<T>) -> T {
        work(&mut Self).expect("nothing pauses a machine that no one observes")
    }
}

/// Lets one thread stop another's work. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    #[inline]
    pub fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

impl Observer for Cancel {
    const IS_STEPPING: bool = false;

    #[inline]
    fn is_cancelled(&self) -> bool {
        self.is_set()
    }
}
