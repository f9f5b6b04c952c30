//! The brick's one pool of memory: who has which bytes, though not what they hold.
//!
//! As in the firmware, a block grows in place if it can and otherwise moves to the end, so it
//! briefly takes room twice; and the pool is compacted only when the end is reached.

use super::error::BrickError;
use crate::nxt::firmware::{
    ALIGNMENT, DOPE_VECTOR_BYTES, DOPE_VECTOR_GROWTH, POOL_BYTES, spare_dope_vectors,
};

/// What a block of the pool is allocated to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockOwner {
    DopeVectors,
    Array(usize),
    Message(u64),
}

/// An allocated range of the pool.
#[derive(Clone, Copy)]
pub struct Block {
    pub owner: BlockOwner,
    pub start: usize,
    pub bytes: usize,
}

/// A model of the firmware's allocator, which runs out of memory when a real brick would.
pub struct Pool {
    /// Where the scalars end.
    static_end: usize,
    end: usize,
    /// The allocated blocks, sorted by start.
    blocks: Vec<Block>,
    vectors: usize,
    free_vectors: usize,
}

impl Pool {
    pub fn new(
        floor: usize,
        end: usize,
        blocks: Vec<Block>,
        vectors: usize,
    ) -> Result<Self, BrickError> {
        let mut pool = Self { static_end: floor, end, blocks, vectors, free_vectors: 0 };
        let spare = spare_dope_vectors(vectors);
        // While loading, the firmware does not compact.
        if !pool.append(BlockOwner::DopeVectors, (vectors + spare) * DOPE_VECTOR_BYTES) {
            return Err(BrickError::OutOfMemory);
        }
        pool.vectors += spare;
        pool.free_vectors = spare;
        Ok(pool)
    }

    pub fn resize(&mut self, owner: BlockOwner, bytes: usize) -> Result<(), BrickError> {
        if self.resize_in_place(owner, bytes) || self.append(owner, bytes) {
            return Ok(());
        }
        self.compact();
        let done = self.resize_in_place(owner, bytes) || self.append(owner, bytes);
        done.then_some(()).ok_or(BrickError::OutOfMemory)
    }

    pub fn add_message(&mut self, owner: BlockOwner, bytes: usize) -> Result<(), BrickError> {
        if self.free_vectors == 0 {
            self.vectors += DOPE_VECTOR_GROWTH;
            self.free_vectors = DOPE_VECTOR_GROWTH;
            self.resize(BlockOwner::DopeVectors, self.vectors * DOPE_VECTOR_BYTES)?;
        }
        self.free_vectors -= 1;
        self.resize(owner, bytes)
    }

    pub fn remove_message(&mut self, owner: BlockOwner) {
        self.blocks.retain(|block| block.owner != owner);
        self.free_vectors += 1;
    }

    fn resize_in_place(&mut self, owner: BlockOwner, bytes: usize) -> bool {
        let Some(index) = self.blocks.iter().rposition(|block| block.owner == owner) else {
            return bytes == 0;
        };
        let next = self.blocks.get(index + 1).map_or(self.end, |next| next.start);
        let fits = self.blocks[index].start + bytes <= next;
        if fits {
            self.blocks[index].bytes = bytes;
        }
        fits
    }

    fn append(&mut self, owner: BlockOwner, bytes: usize) -> bool {
        let start = self.end.next_multiple_of(ALIGNMENT);
        if start + bytes >= POOL_BYTES {
            return false;
        }
        self.blocks.retain(|block| block.owner != owner);
        self.blocks.push(Block { owner, start, bytes });
        self.end = start + bytes;
        true
    }

    fn compact(&mut self) {
        self.end = self.static_end;
        for block in &mut self.blocks {
            block.start = self.end.next_multiple_of(ALIGNMENT);
            self.end = block.start + block.bytes;
        }
    }
}
