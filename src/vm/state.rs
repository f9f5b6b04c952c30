//! The machine's state, and the operations that open and close frames.

use super::bytecode::{Bytecode, CodegenMode, Listing, Pc};
use super::fault::FaultKind;
use super::frames::{Frame, Frames, SavedRegister};
use super::layout::SAVED_REGISTERS;
use super::memory::Memory;
use super::op::Reg;
use crate::check::{FunctionId, Program, Scope};
use crate::language::limits::{self, StepLimit};

/// Everything in a machine that changes as it runs.
#[derive(Clone, Debug)]
pub struct MachineState {
    pub memory: Memory,
    pub frames: Frames,
    /// The pushed arguments, and the registers saved for callers.
    pub stack: Vec<i32>,
    /// The result of the call that has just returned.
    pub returned: Option<i32>,
    pub mode: CodegenMode,
    pub pc: Pc,
    pub steps: u64,
    pub limit: StepLimit,
}

impl MachineState {
    pub fn new(code: &Bytecode, limit: StepLimit) -> Self {
        let mut memory = Memory::new(code.layout.sigma_start, code.program.stream_length());
        let pool = &code.listing(CodegenMode::Fused).pool;
        memory.cells[code.layout.pool..][..pool.len()].copy_from_slice(pool);
        let frames = Frames::default();
        let stack = Vec::new();
        Self {
            memory,
            frames,
            stack,
            returned: None,
            mode: CodegenMode::Fine,
            pc: Pc(0),
            steps: 0,
            limit,
        }
    }

    #[inline]
    pub fn has_entered_clause(&self) -> bool {
        matches!(self.frames.first(), Some(Frame { scope: Scope::Clause(_), .. }))
    }

    pub fn call_depth(&self) -> usize {
        self.frames.len() - usize::from(self.has_entered_clause())
    }

    /// Copies the far globals to the registers that stand for them during a run.
    #[inline]
    pub fn load_far_globals(&mut self, listing: &Listing) {
        let cells = &mut self.memory.cells;
        for (global, copy) in &listing.far_globals {
            cells[copy.index()] = cells[*global];
        }
    }

    /// Copies the far globals back from their registers.
    #[inline]
    pub fn store_far_globals(&mut self, listing: &Listing) {
        let cells = &mut self.memory.cells;
        for (global, copy) in &listing.far_globals {
            cells[*global] = cells[copy.index()];
        }
    }

    /// Whether the limits let a frame of so many cells be opened.
    pub fn has_room_for(&self, cells: usize) -> bool {
        self.call_depth() < limits::CALL_DEPTH && self.memory.top + cells <= limits::MEMORY_CELLS
    }

    /// Counts a call, and checks the limits that do not depend on its frame.
    pub fn begin_call(&mut self) -> Result<(), FaultKind> {
        self.steps += 1;
        if self.steps > self.limit.0 {
            return Err(FaultKind::Steps(self.limit));
        }
        if self.call_depth() >= limits::CALL_DEPTH {
            return Err(FaultKind::Depth);
        }
        // Operands that wait for a call take memory too, though they have no address.
        if self.stack.len() > limits::MEMORY_CELLS { Err(FaultKind::Memory) } else { Ok(()) }
    }

    /// Calls a function that has cells in its frame, and gives its first operation.
    pub fn enter_function(
        &mut self,
        program: &Program,
        listing: &Listing,
        id: FunctionId,
        first: Reg,
    ) -> Result<Pc, FaultKind> {
        self.begin_call()?;
        let function = program.function(id);
        let count = function.parameters.len();
        self.open_frame(Scope::Function(id), function.context.cells)?;
        if listing.mode == CodegenMode::Fine {
            let offset = usize::from(function.result.is_some());
            for (position, value) in self.stack.drain(self.stack.len() - count..).enumerate() {
                self.memory.write_local(offset + position, value);
            }
        }
        if let Some(frame) = self.frames.last_mut() {
            let saved = self.memory.cells.get(SAVED_REGISTERS..first.index()).unwrap_or_default();
            self.stack.extend_from_slice(saved);
            frame.saved_on_stack = saved.len() as u16;
        }
        if listing.mode == CodegenMode::Fused {
            self.memory.cells.copy_within(first.index()..first.index() + count, 0);
        }
        Ok(listing.callees[id.0 as usize].start)
    }

    pub fn open_frame(&mut self, scope: Scope, cells: usize) -> Result<(), FaultKind> {
        let base = self.memory.top as u32;
        if !self.memory.open(cells) {
            return Err(FaultKind::Memory);
        }
        self.frames.push(Frame {
            scope,
            caller: self.pc,
            has_extent: true,
            base,
            saved: std::array::from_fn(|index| SavedRegister(self.memory.cells[index])),
            ..Frame::UNUSED
        });
        Ok(())
    }

    /// Ends the top call, and gives the operation that made it.
    pub fn leave_function(&mut self) -> Pc {
        self.returned = None;
        let Some(frame) = self.frames.last().copied() else { return self.pc };
        if frame.has_result {
            self.returned = Some(self.memory.cells[self.memory.extent.start]);
        }
        self.drop_frame();
        self.memory.cells[..SAVED_REGISTERS].copy_from_slice(&frame.saved.map(|saved| saved.0));
        let saved = self.stack.drain(self.stack.len() - usize::from(frame.saved_on_stack)..);
        self.memory.cells[SAVED_REGISTERS..]
            .iter_mut()
            .zip(saved)
            .for_each(|(cell, value)| *cell = value);
        frame.caller
    }

    #[inline]
    pub fn drop_frame(&mut self) {
        let Some(frame) = self.frames.pop() else { return };
        if frame.has_extent {
            self.memory.close();
        }
        self.memory.top = frame.base as usize;
    }

    /// The value that a parameter of a frame's function has now.
    pub fn parameter(&self, frame: usize, position: usize, offset: usize) -> i32 {
        if self.mode == CodegenMode::Fine {
            return self.memory.sigma()[self.frames[frame].base().0 + offset];
        }
        let later = &self.frames[frame + 1..];
        let Some(callee) = later.first() else { return self.memory.cells[position] };
        let on_stack: usize = later.iter().map(|frame| usize::from(frame.saved_on_stack)).sum();
        let saved = callee.saved.get(position).map(|saved| saved.0);
        saved
            .unwrap_or_else(|| self.stack[self.stack.len() - on_stack + position - SAVED_REGISTERS])
    }
}
