//! The machine's memory: the registers, then σ, which is the inputs, the globals, and a stack of
//! frames.

use std::cell::RefCell;

use super::op::Reg;
use crate::language::{INPUT_COUNT, limits};

/// The most cells of a frame that is cleared from end to end. A larger one is cleared where it was
/// written. Otherwise a loop that calls a function with a huge local array would take hours to
/// reach its limit.
const SMALL_FRAME: usize = 256;

/// The most spare register blocks that a thread keeps: enough for a world and both sides of its
/// game.
const MAX_SPARES: usize = 3;

thread_local! {
    /// Spare blocks of registers, all 0. Zeroing a new one can take longer than a whole game.
    static SPARES: RefCell<Vec<Vec<i32>>> = const { RefCell::new(Vec::new()) };
}

/// The address of a cell of σ, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address(pub usize);

impl Address {
    /// The address of the global cell at this offset.
    pub fn global(offset: usize) -> Self {
        Self(INPUT_COUNT + offset)
    }

    /// The address as the specification counts, from 1.
    pub fn number(self) -> usize {
        self.0 + 1
    }
}

/// A machine's cells, and the extents of its open frames.
#[derive(Debug)]
pub struct Memory {
    /// All cells. Those above the last extent are 0, ready for the next.
    pub cells: Vec<i32>,
    /// Where σ starts.
    sigma_start: usize,
    /// How many cells of σ are alive. A frame that lives in registers counts, but has no extent.
    pub top: usize,
    pub extent: Extent,
    outer: Vec<Extent>,
    /// Cells written in the extents that are open.
    pub written: Vec<u32>,
}

/// The cells of one frame.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub start: usize,
    end: usize,
    first_written: usize,
    /// The length at which `written` stops growing. By then, clearing the whole frame costs little
    /// more than its writes did.
    pub max_written: usize,
}

impl Memory {
    pub fn new(sigma_start: usize, stream: usize) -> Self {
        let end = sigma_start + stream;
        let extent = Extent { start: end, end, first_written: 0, max_written: 0 };
        let outer = Vec::new();
        let written = Vec::new();
        Self { cells: vec![0; end], sigma_start, top: stream, extent, outer, written }
    }

    /// Grows the memory to hold every register. A machine at rest holds no more than it uses, so
    /// that its copies are small.
    #[inline]
    pub fn reserve_registers(&mut self) {
        if self.cells.len() < Reg::COUNT {
            self.move_to_spare();
        }
    }

    #[cold]
    fn move_to_spare(&mut self) {
        let mut cells = SPARES.with_borrow_mut(Vec::pop).unwrap_or_else(|| vec![0; Reg::COUNT]);
        cells[..self.cells.len()].copy_from_slice(&self.cells);
        self.cells = cells;
    }

    pub fn sigma(&self) -> &[i32] {
        &self.cells[self.sigma_start..self.extent.end]
    }

    #[inline]
    pub fn sigma_mut(&mut self) -> &mut [i32] {
        &mut self.cells[self.sigma_start..self.extent.end]
    }

    pub fn bytes(&self) -> usize {
        self.extent.end * size_of::<i32>()
    }

    /// Opens an extent on top. False past the limit.
    pub fn open(&mut self, cells: usize) -> bool {
        let Some(top) = self.top.checked_add(cells).filter(|top| *top <= limits::MEMORY_CELLS)
        else {
            return false;
        };
        let start = self.sigma_start + self.top;
        let end = self.sigma_start + top;
        let first_written = self.written.len();
        let max_written = first_written + if cells > SMALL_FRAME { cells / 16 } else { 0 };
        let opened = Extent { start, end, first_written, max_written };
        self.outer.push(std::mem::replace(&mut self.extent, opened));
        self.top = top;
        if self.cells.len() < end {
            self.cells.resize(end, 0);
        }
        true
    }

    /// Writes a cell of the top extent.
    pub fn write_local(&mut self, offset: usize, value: i32) {
        let place = self.extent.start + offset;
        self.cells[place] = value;
        if self.written.len() < self.extent.max_written {
            self.written.push(place as u32);
        }
    }

    pub fn close(&mut self) {
        let Some(outer) = self.outer.pop() else { return };
        let closed = std::mem::replace(&mut self.extent, outer);
        if self.written.len() < closed.max_written {
            for at in &self.written[closed.first_written..] {
                self.cells[*at as usize] = 0;
            }
        } else if closed.start < closed.end {
            self.cells[closed.start..closed.end].fill(0);
        }
        self.written.truncate(closed.first_written);
    }
}

/// Copies only the cells that are alive.
impl Clone for Memory {
    fn clone(&self) -> Self {
        Self {
            cells: self.cells[..self.extent.end].to_vec(),
            outer: self.outer.clone(),
            written: self.written.clone(),
            ..*self
        }
    }
}

impl Drop for Memory {
    fn drop(&mut self) {
        if self.cells.len() == Reg::COUNT {
            self.cells[..self.extent.end].fill(0);
            // The spares are gone when the thread is ending.
            let _ = SPARES.try_with(|spares| {
                let mut spares = spares.borrow_mut();
                if spares.len() < MAX_SPARES {
                    spares.push(std::mem::take(&mut self.cells));
                }
            });
        }
    }
}
