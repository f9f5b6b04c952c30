//! How large a program and its run may grow.

pub const SOURCE_BYTES: usize = 16 * 1024 * 1024;
/// The deepest nesting of blocks, parentheses, indexes and calls in a text.
pub const NESTING: usize = 256;
/// The stack size of a thread that compiles. An unoptimised build spends a lot of stack on each
/// level of nesting.
pub const STACK_BYTES: usize = 16 << 20;
pub const ARENA_SIDE: u32 = 1_000;
/// The most memory cells alive at once, the inputs included.
pub const MEMORY_CELLS: usize = 16_000_000;
pub const CALL_DEPTH: usize = 100_000;
pub const TURNS: u32 = 1_000_000;

/// How many loop passes and calls one turn, or the building of a world, may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StepLimit(pub u64);

impl Default for StepLimit {
    fn default() -> Self {
        Self(10_000_000)
    }
}
