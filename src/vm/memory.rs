//! σ: the inputs, the globals, then a stack of frames.

use std::ops::{Index, IndexMut};

use crate::language::{INPUT_COUNT, limits};

/// A frame with more cells than this is cleared where it was written, not from end to end.
/// Otherwise a loop that calls a function with a huge local array would take hours to reach its limit.
const SMALL_FRAME: usize = 256;

/// A memory cell, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address(pub usize);

impl Address {
    /// That of the global cell at this offset.
    pub fn global(offset: usize) -> Self {
        Self(INPUT_COUNT + offset)
    }

    /// As the specification counts, from 1.
    pub fn number(self) -> usize {
        self.0 + 1
    }
}

#[derive(Debug)]
pub struct Memory {
    /// Those above `top` are 0, ready for the next frame.
    cells: Vec<i32>,
    top: usize,
    /// Array cells written in the frames that are alive.
    written: Vec<u32>,
}

/// What is needed to free a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    pub base: usize,
    first_written: usize,
}

impl Memory {
    pub fn new(cells: usize) -> Self {
        Self { cells: vec![0; cells], top: cells, written: Vec::new() }
    }

    pub fn alive(&self) -> &[i32] {
        &self.cells[..self.top]
    }

    /// None past the limit.
    pub fn allocate(&mut self, cells: usize) -> Option<Extent> {
        let extent = Extent { base: self.top, first_written: self.written.len() };
        self.top = self.top.checked_add(cells).filter(|top| *top <= limits::MEMORY_CELLS)?;
        if self.cells.len() < self.top {
            self.cells.resize(self.top, 0);
        }
        Some(extent)
    }

    /// Past this many writes, clearing the whole frame costs little more than they did.
    fn is_worth_noting(&self, frame: Extent) -> bool {
        let cells = self.top - frame.base;
        cells > SMALL_FRAME && self.written.len() - frame.first_written < cells / 16
    }

    pub fn note_write(&mut self, frame: Extent, address: usize) {
        if self.is_worth_noting(frame) {
            self.written.push(address as u32);
        }
    }

    /// Frees the top frame, whose scalars lie at these offsets.
    pub fn free(&mut self, frame: Extent, scalars: impl Iterator<Item = usize>) {
        if self.is_worth_noting(frame) {
            let written =
                self.written[frame.first_written..].iter().map(|address| *address as usize);
            for address in written.chain(scalars.map(|offset| frame.base + offset)) {
                self.cells[address] = 0;
            }
        } else {
            self.cells[frame.base..self.top].fill(0);
        }
        self.written.truncate(frame.first_written);
        self.top = frame.base;
    }
}

/// Copies only the cells that are alive.
impl Clone for Memory {
    fn clone(&self) -> Self {
        Self { cells: self.alive().to_vec(), top: self.top, written: self.written.clone() }
    }
}

impl<I: std::slice::SliceIndex<[i32]>> Index<I> for Memory {
    type Output = I::Output;

    fn index(&self, index: I) -> &I::Output {
        &self.cells[index]
    }
}

impl<I: std::slice::SliceIndex<[i32]>> IndexMut<I> for Memory {
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        &mut self.cells[index]
    }
}
