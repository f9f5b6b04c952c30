//! The machine's instructions. Each fits in 16 bytes.

use super::bytecode::Pc;
use crate::check::{ClauseId, FunctionId};
use crate::language::Action;

/// A register: one of the first 65,536 cells of memory, which are reached with no bounds check. It
/// holds a working value, a constant, an input or a global.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reg(pub u16);

impl Reg {
    pub const COUNT: usize = 1 << u16::BITS;

    #[inline(always)]
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// An index into [`Bytecode::arrays`](super::Bytecode).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ArrayId(pub u32);

/// How many arguments a `Call` names. The others wait in the registers that follow `first`.
pub const NAMED_ARGUMENTS: usize = 3;

/// The kind of a jump: a loop pass, a far jump, or a short one over this many operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct JumpKind(pub u8);

impl JumpKind {
    pub const PASS: Self = Self(u8::MAX);
    pub const FAR: Self = Self(u8::MAX - 1);
}

/// One operation of the machine. A `start` counts from the frame when `is_local`, else from the
/// start of memory.
#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Skip,
    Literal { to: Reg, value: i32 },
    Move { to: Reg, from: Reg },
    /// Zeroes the registers of a frame's locals.
    Clear { first: Reg, end: Reg },
    Load { to: Reg, is_local: bool, start: u32 },
    Store { from: Reg, is_local: bool, start: u32 },

    Not { to: Reg, from: Reg },
    And { to: Reg, left: Reg, right: Reg },
    Or { to: Reg, left: Reg, right: Reg },
    Equal { to: Reg, left: Reg, right: Reg },
    Less { to: Reg, left: Reg, right: Reg },
    Add { to: Reg, left: Reg, right: Reg },
    Subtract { to: Reg, left: Reg, right: Reg },
    Multiply { to: Reg, left: Reg, right: Reg },
    /// `left * right + plus`.
    MultiplyAdd { to: Reg, left: Reg, right: Reg, plus: Reg },
    Divide { to: Reg, left: Reg, right: Reg },
    Remainder { to: Reg, left: Reg, right: Reg },
    /// Divides by a positive constant, as a multiplication: see [`reciprocal`].
    DivideBy { to: Reg, left: Reg, factor: u32, shift: u8 },
    RemainderBy { to: Reg, left: Reg, divisor: i32, factor: u32, shift: u8 },
    /// The remainder by a power of two, of which `mask` is one less.
    RemainderByMask { to: Reg, left: Reg, mask: i32 },

    /// Loads the element at `index + plus` of a one-dimensional array.
    LoadRow { to: Reg, index: Reg, plus: i16, is_local: bool, start: u32, length: u32 },
    StoreRow { from: Reg, index: Reg, plus: i16, is_local: bool, start: u32, length: u32 },
    LoadGrid { to: Reg, row: Reg, column: Reg, is_local: bool, start: u32, rows: u16, columns: u16 },
    StoreGrid { from: Reg, row: Reg, column: Reg, is_local: bool, start: u32, rows: u16, columns: u16 },
    /// Checks the indexes of any array, and gives the cell's place in memory. A row's `row` is 0.
    Locate { to: Reg, row: Reg, column: Reg, array: ArrayId },
    LoadAt { to: Reg, place: Reg },
    StoreAt { from: Reg, place: Reg, is_local: bool },

    Jump { kind: JumpKind, target: Pc },
    LiteralThenJump { kind: JumpKind, to: Reg, value: i32, target: Pc },
    IfEqual { kind: JumpKind, left: Reg, right: Reg, target: Pc },
    IfUnequal { kind: JumpKind, left: Reg, right: Reg, target: Pc },
    IfLess { kind: JumpKind, left: Reg, right: Reg, target: Pc },
    IfNotLess { kind: JumpKind, left: Reg, right: Reg, target: Pc },
    /// The end of a counted loop: adds, then begins a pass if `left < right` is as `expected`.
    Repeat { counter: Reg, step: Reg, left: Reg, right: Reg, expected: bool, target: Pc },

    /// Calls a function that lives in registers alone. The caller's first `saved` registers are
    /// saved.
    Call { cells: u8, saved: u8, function: u8, named: [Reg; NAMED_ARGUMENTS], to: Reg, start: Pc },
    /// Stands for a call whose function follows in place: it counts a step, and checks the limits.
    Inlined { cells: u8 },
    /// A `Call` with more to do: it pushes the other registers before `first`, and has more arguments.
    WideCall { function: FunctionId, named: [Reg; NAMED_ARGUMENTS], first: Reg },
    Return { from: Reg },
    /// Pops what a `WideCall` pushed.
    Restore { first: Reg },
    /// Opens the frame of a clause whose locals live in registers alone.
    BeginClause { cells: u8, clause: ClauseId },

    // Those below are rare or slow, and are run by the machine itself.
    /// Pushes an argument for a function whose parameters live in its frame.
    Push { from: Reg },
    /// Calls a function that has cells in its frame. Arguments were pushed, or wait from `first`
    /// on.
    Enter { function: FunctionId, first: Reg },
    LoadResult { to: Reg },
    StoreResult { from: Reg },
    Leave,
    /// Loads the result of the call that has just returned.
    TakeResult { to: Reg, function: FunctionId },
    /// Opens the frame of a clause that has cells in it.
    EnterClause(ClauseId),
    Next(Action),
    /// Ends a clause that met no `next`.
    End,
}

const _: () = assert!(size_of::<Op>() == 16);

impl Op {
    /// The register in which it leaves a value of the program.
    pub fn destination(&mut self) -> Option<&mut Reg> {
        use Op::*;
        match self {
            Literal { to, .. }
            | Move { to, .. }
            | Load { to, .. }
            | Not { to, .. }
            | And { to, .. }
            | Or { to, .. }
            | Equal { to, .. }
            | Less { to, .. }
            | Add { to, .. }
            | Subtract { to, .. }
            | Multiply { to, .. }
            | MultiplyAdd { to, .. }
            | Divide { to, .. }
            | Remainder { to, .. }
            | DivideBy { to, .. }
            | RemainderBy { to, .. }
            | RemainderByMask { to, .. }
            | LoadRow { to, .. }
            | LoadGrid { to, .. }
            | LoadAt { to, .. }
            | Call { to, .. }
            | LoadResult { to }
            | TakeResult { to, .. } => Some(to),
            _ => None,
        }
    }

    /// Sets the target of this jump, which is at `pc`.
    pub fn set_target(&mut self, pc: Pc, aimed: Pc) {
        use Op::*;
        if let Jump { kind, target }
        | LiteralThenJump { kind, target, .. }
        | IfEqual { kind, target, .. }
        | IfUnequal { kind, target, .. }
        | IfLess { kind, target, .. }
        | IfNotLess { kind, target, .. } = self
        {
            *target = aimed;
            if let Some(skipped) =
                aimed.0.checked_sub(pc.next().0).filter(|_| *kind == JumpKind::FAR)
            {
                *kind = JumpKind(skipped.min(JumpKind::FAR.0.into()) as u8);
            }
        }
    }
}

/// The factor and shift with which [`quotient`] divides by a positive number (Granlund and
/// Montgomery, 1994).
pub fn reciprocal(divisor: i32) -> (u32, u8) {
    let shift = 31 + divisor.cast_unsigned().next_power_of_two().trailing_zeros();
    (((1_u64 << shift) / divisor as u64 + 1) as u32, shift as u8)
}

#[inline(always)]
pub fn quotient(dividend: i32, factor: u32, shift: u8) -> i32 {
    let floor = (i64::from(dividend) * i64::from(factor)).wrapping_shr(u32::from(shift));
    (floor + i64::from(dividend < 0)) as i32
}
