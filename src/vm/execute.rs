//! What each operation does. Whatever is rare is declined, and left to the slow path: faults,
//! limits, and frames that have cells.

use std::cell::Cell;

use super::bytecode::{Bytecode, Listing, Pc};
use super::frames::{Frame, SavedRegister};
use super::layout::SAVED_REGISTERS;
use super::op::{JumpKind, NAMED_ARGUMENTS, Op, Reg, quotient};
use super::state::MachineState;
use super::threading::Slot;
use crate::check::{FunctionId, Scope};
use crate::language::{Operator, limits};

/// The register file, which is the start of memory. A `Reg` cannot fall outside it, so no access is
/// checked.
pub type Registers = [Cell<i32>; Reg::COUNT];

/// The machine's state, borrowed and laid out for running operations.
pub struct Interpreter<'a> {
    cells: &'a [Cell<i32>],
    code: &'a Bytecode,
    listing: &'a Listing,
    /// The frames, with as many as may be opened before the slow path checks the limit or makes
    /// more room.
    frames: &'a mut [Frame],
    pub depth: usize,
    stack: &'a mut Vec<i32>,
    written: &'a mut Vec<u32>,
    pub top: usize,
    /// The start of the top frame that has cells.
    base: usize,
    max_written: usize,
    /// How many jumps may still be taken. A loop pass or a call is refused at 0.
    pub fuel: u32,
    /// How many of the jumps taken were neither a loop pass nor a call.
    pub free_jumps: u32,
    /// The slots that a jump may go on to: none when stepping.
    pub jumpable_slots: &'a [Slot],
    /// The index of the operation at which it stopped.
    pub pc: usize,
}

/// Where control goes after an operation.
#[derive(Clone, Copy)]
pub enum Flow {
    Next,
    Branch(JumpKind, Pc),
    Jump(Pc),
    /// A jump that counts as a step: a loop pass or a call.
    Pass(Pc),
    /// A loop pass by an operation that cannot be run again. Without fuel it falls through, and the
    /// plain test after it stops.
    PassOrNext(Pc),
    OutOfFuel,
}

impl<'a> Interpreter<'a> {
    /// Borrows a machine's state for running. The memory must have room for the registers.
    #[inline(always)]
    pub fn new(
        state: &'a mut MachineState,
        listing: &'a Listing,
        code: &'a Bytecode,
    ) -> (Self, &'a Registers) {
        let most_frames = limits::CALL_DEPTH + usize::from(state.has_entered_clause());
        let most_frames = most_frames.min(state.frames.storage.len());
        let MachineState { memory, frames, stack, pc, .. } = state;
        let cells = Cell::from_mut(&mut memory.cells[..]).as_slice_of_cells();
        let run = Self {
            cells,
            code,
            listing,
            frames: &mut frames.storage[..most_frames],
            depth: frames.count,
            stack,
            written: &mut memory.written,
            top: memory.top,
            base: memory.extent.start,
            max_written: memory.extent.max_written,
            fuel: 0,
            free_jumps: 0,
            jumpable_slots: &[],
            pc: pc.index(),
        };
        (run, cells.first_chunk().expect("a machine makes room before it runs"))
    }

    /// Executes one operation, or returns None to decline it. Each handler has this inlined, and
    /// keeps only its own arm.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn apply(&mut self, registers: &Registers, slot: &Slot) -> Option<Flow> {
        let get = |register: Reg| registers[register.index()].get();
        let set = |register: Reg, value: i32| registers[register.index()].set(value);
        let branch = |holds: bool, target: Pc, kind: JumpKind| {
            Some(if holds { Flow::Branch(kind, target) } else { Flow::Next })
        };
        let in_row = |index: Reg, plus: i16, length: u32| {
            checked_index(get(index).wrapping_add(plus.into()), length)
        };
        let in_grid = |row: Reg, column: Reg, rows: u32, columns: u32| {
            Some(
                checked_index(get(row), rows)? * columns as usize
                    + checked_index(get(column), columns)?,
            )
        };
        match slot.op {
            Op::Skip => {}
            Op::Literal { to, value } => set(to, value),
            Op::Move { to, from } => set(to, get(from)),
            Op::Clear { first, end } => {
                for cell in registers.get(first.index()..end.index())? {
                    cell.set(0);
                }
            }
            Op::Load { to, is_local, start } => set(to, self.load(is_local, start, 0)?),
            Op::Store { from, is_local, start } => self.store(is_local, start, 0, get(from))?,
            Op::Not { to, from } => set(to, get(from) ^ 1),
            Op::And { to, left, right } => set(to, get(left) & get(right)),
            Op::Or { to, left, right } => set(to, get(left) | get(right)),
            Op::Equal { to, left, right } => set(to, i32::from(get(left) == get(right))),
            Op::Less { to, left, right } => set(to, i32::from(get(left) < get(right))),
            Op::Add { to, left, right } => set(to, get(left).wrapping_add(get(right))),
            Op::Subtract { to, left, right } => set(to, get(left).wrapping_sub(get(right))),
            Op::Multiply { to, left, right } => set(to, get(left).wrapping_mul(get(right))),
            Op::MultiplyAdd { to, left, right, plus } => {
                set(to, get(left).wrapping_mul(get(right)).wrapping_add(get(plus)));
            }
            Op::Divide { to, left, right } => {
                set(to, Operator::Divide.apply(get(left), get(right))?)
            }
            Op::Remainder { to, left, right } => {
                set(to, Operator::Remainder.apply(get(left), get(right))?);
            }
            Op::DivideBy { to, left, factor, shift } => set(to, quotient(get(left), factor, shift)),
            Op::RemainderBy { to, left, divisor, factor, shift } => {
                let whole = quotient(get(left), factor, shift).wrapping_mul(divisor);
                set(to, get(left).wrapping_sub(whole));
            }
            Op::RemainderByMask { to, left, mask } => {
                // The result has the dividend's sign.
                let bias = (get(left) >> 31) & mask;
                set(to, (get(left).wrapping_add(bias) & mask) - bias);
            }
            Op::LoadRow { to, index, plus, is_local, start, length } => {
                set(to, self.load(is_local, start, in_row(index, plus, length)?)?);
            }
            Op::StoreRow { from, index, plus, is_local, start, length } => {
                self.store(is_local, start, in_row(index, plus, length)?, get(from))?;
            }
            Op::LoadGrid { to, row, column, is_local, start, rows, columns } => {
                let cell = in_grid(row, column, rows.into(), columns.into())?;
                set(to, self.load(is_local, start, cell)?);
            }
            Op::StoreGrid { from, row, column, is_local, start, rows, columns } => {
                let cell = in_grid(row, column, rows.into(), columns.into())?;
                self.store(is_local, start, cell, get(from))?;
            }
            Op::Locate { to, row, column, array } => {
                let array = self.code.arrays.get(array.0 as usize)?;
                let cell = in_grid(row, column, array.rows, array.columns)?;
                set(to, self.place(array.is_local, array.start as u32, cell) as i32);
            }
            Op::LoadAt { to, place } => set(to, self.cells.get(get(place) as usize)?.get()),
            Op::StoreAt { from, place, is_local } => {
                self.store_at(is_local, get(place) as usize, get(from))?;
            }
            Op::Jump { target, kind } => return branch(true, target, kind),
            Op::LiteralThenJump { to, value, target, kind } => {
                set(to, value);
                return branch(true, target, kind);
            }
            Op::IfEqual { left, right, target, kind } => {
                return branch(get(left) == get(right), target, kind);
            }
            Op::IfUnequal { left, right, target, kind } => {
                return branch(get(left) != get(right), target, kind);
            }
            Op::IfLess { left, right, target, kind } => {
                return branch(get(left) < get(right), target, kind);
            }
            Op::IfNotLess { left, right, target, kind } => {
                return branch(get(left) >= get(right), target, kind);
            }
            Op::Repeat { counter, step, left, right, expected, target } => {
                set(counter, get(counter).wrapping_add(get(step)));
                if (get(left) < get(right)) == expected {
                    return Some(Flow::PassOrNext(target));
                }
            }
            Op::Call { .. } | Op::WideCall { .. } | Op::Inlined { .. } if self.fuel == 0 => {
                return Some(Flow::OutOfFuel);
            }
            Op::Inlined { cells } => {
                self.frame_for(cells.into())?;
                self.fuel -= 1;
            }
            Op::Call { cells, saved, ref named, to, function, start } => {
                let scope = Scope::Function(FunctionId(function.into()));
                self.push_frame(slot, scope, cells.into())?.save_registers(registers, saved, to);
                let arguments = [get(named[0]), get(named[1]), get(named[2])];
                registers.iter().zip(arguments).for_each(|(register, value)| register.set(value));
                return Some(Flow::Pass(start));
            }
            Op::WideCall { function, ref named, first } => {
                let arguments = [get(named[0]), get(named[1]), get(named[2])];
                let callee = *self.listing.callees.get(function.0 as usize)?;
                let saved = registers.get(SAVED_REGISTERS..first.index()).unwrap_or_default();
                let scope = Scope::Function(function);
                let cells = callee.cells as usize;
                let frame = self.push_frame(slot, scope, cells)?;
                frame.save_registers(registers, SAVED_REGISTERS as u8, first);
                frame.saved_on_stack = saved.len() as u16;
                self.stack.extend(saved.iter().map(Cell::get));
                for parameter in NAMED_ARGUMENTS as u16..callee.parameters as u16 {
                    set(Reg(parameter), get(Reg(first.0 + parameter)));
                }
                registers.iter().zip(arguments).for_each(|(register, value)| register.set(value));
                return Some(Flow::Pass(callee.start));
            }
            Op::Return { from } => {
                let frame = self.frames.get(self.depth.wrapping_sub(1))?;
                let value = get(from);
                self.depth -= 1;
                for (index, saved) in frame.saved.iter().enumerate() {
                    if index >= frame.saved_count.into() {
                        break;
                    }
                    registers[index].set(saved.0);
                }
                set(frame.result, value);
                self.top = frame.base as usize;
                return Some(Flow::Jump(frame.caller.next()));
            }
            Op::Restore { first } => {
                let saved = registers.get(SAVED_REGISTERS..first.index())?;
                let start = self.stack.len().checked_sub(saved.len())?;
                saved.iter().zip(&self.stack[start..]).for_each(|(cell, value)| cell.set(*value));
                self.stack.truncate(start);
            }
            Op::BeginClause { cells, clause } => {
                self.push_frame(slot, Scope::Clause(clause), cells.into())?;
            }
            Op::Push { .. }
            | Op::Enter { .. }
            | Op::LoadResult { .. }
            | Op::StoreResult { .. }
            | Op::Leave
            | Op::TakeResult { .. }
            | Op::EnterClause(_)
            | Op::Next(_)
            | Op::End => return None,
        }
        Some(Flow::Next)
    }

    #[inline(always)]
    pub fn slots(&self) -> &'a [Slot] {
        &self.listing.slots
    }

    #[inline(always)]
    pub fn pc_of(&self, slot: &Slot) -> usize {
        (std::ptr::from_ref(slot).addr() - self.slots().as_ptr().addr()) / size_of::<Slot>()
    }

    #[inline(always)]
    fn place(&self, is_local: bool, start: u32, cell: usize) -> usize {
        start as usize + cell + if is_local { self.base } else { 0 }
    }

    #[inline(always)]
    fn load(&self, is_local: bool, start: u32, cell: usize) -> Option<i32> {
        Some(self.cells.get(self.place(is_local, start, cell))?.get())
    }

    #[inline(always)]
    fn store(&mut self, is_local: bool, start: u32, cell: usize, value: i32) -> Option<()> {
        self.store_at(is_local, self.place(is_local, start, cell), value)
    }

    #[inline(always)]
    fn store_at(&mut self, is_local: bool, place: usize, value: i32) -> Option<()> {
        self.cells.get(place)?.set(value);
        if is_local && self.written.len() < self.max_written {
            self.written.push(place as u32);
        }
        Some(())
    }

    /// The index for a new frame of this many cells. None past a limit. Also None when the frames
    /// need more room, since growing them here would make every call save the processor's
    /// registers.
    #[inline(always)]
    fn frame_for(&self, cells: usize) -> Option<usize> {
        let has_room = self.top + cells <= limits::MEMORY_CELLS && self.depth < self.frames.len();
        has_room.then_some(self.depth)
    }

    #[inline(always)]
    fn push_frame(&mut self, slot: &Slot, scope: Scope, cells: usize) -> Option<&mut Frame> {
        let rank = self.frame_for(cells)?;
        let caller = Pc(self.pc_of(slot) as u32);
        let frame = &mut self.frames[rank];
        frame.scope = scope;
        frame.caller = caller;
        frame.base = self.top as u32;
        frame.has_result = false;
        frame.has_extent = false;
        frame.saved_on_stack = 0;
        self.depth = rank + 1;
        self.top += cells;
        Some(frame)
    }
}

impl Frame {
    #[inline(always)]
    fn save_registers(&mut self, registers: &Registers, count: u8, result: Reg) {
        self.saved_count = count;
        self.result = result;
        for (index, saved) in self.saved.iter_mut().enumerate() {
            if index >= count.into() {
                break;
            }
            *saved = SavedRegister(registers[index].get());
        }
    }
}

#[inline(always)]
fn checked_index(index: i32, size: u32) -> Option<usize> {
    (index.cast_unsigned() < size).then_some(index.cast_unsigned() as usize)
}
