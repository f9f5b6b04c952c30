//! The machine: its state, and the loop that runs one turn.

use std::sync::Arc;

use super::bytecode::{Array, Bytecode, Op, Pc};
use super::fault::{Fault, FaultKind};
use super::memory::{Address, Extent, Memory};
use super::observer::{Observer, Unobserved};
use crate::check::{ClauseId, FunctionId, Program, Scope, VariableId};
use crate::language::limits::{self, StepLimit};
use crate::language::{Action, INPUT_COUNT, Inputs, Shape};

/// How a turn ended well.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decision {
    /// None when no `next` was met.
    pub next: Option<Action>,
    /// The clause that fired, or whose guard met the `next`.
    pub clause: ClauseId,
}

impl Decision {
    pub fn action(self) -> Action {
        self.next.unwrap_or_default()
    }
}

/// Why the machine stopped. It stays at the operation that stopped it, with its frames.
#[derive(Clone, Debug, PartialEq)]
pub enum Halt {
    Decided(Decision),
    Faulted(Box<Fault>),
    /// The observer asked for it. Running again goes on.
    Paused,
}

impl Halt {
    /// How the turn ended, unless it is only paused.
    pub fn ended(self) -> Option<Result<Decision, Box<Fault>>> {
        match self {
            Self::Decided(decision) => Some(Ok(decision)),
            Self::Faulted(fault) => Some(Err(fault)),
            Self::Paused => None,
        }
    }
}

/// The context of a call, or of a clause's locals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    pub scope: Scope,
    /// The operation that opened it.
    pub caller: Pc,
    /// A function's result is ⊥ until then.
    pub has_result: bool,
    extent: Extent,
}

impl Frame {
    pub fn base(&self) -> Address {
        Address(self.extent.base)
    }
}

/// Globals stay from one turn to the next.
#[derive(Clone, Debug)]
pub struct Machine {
    code: Arc<Bytecode>,
    memory: Memory,
    frames: Vec<Frame>,
    stack: Vec<i32>,
    /// The start of the top frame.
    base: usize,
    /// The result of the call that has just returned.
    returned: Option<i32>,
    pc: Pc,
    steps: u64,
    limit: StepLimit,
}

impl Machine {
    pub fn new(code: Arc<Bytecode>, limit: StepLimit) -> Self {
        let memory = Memory::new(code.program.stream_length());
        Self {
            code,
            memory,
            frames: Vec::new(),
            stack: Vec::new(),
            base: 0,
            returned: None,
            pc: Pc(0),
            steps: 0,
            limit,
        }
    }

    pub fn code(&self) -> &Arc<Bytecode> {
        &self.code
    }

    pub fn program(&self) -> &Program {
        &self.code.program
    }

    pub fn pc(&self) -> Pc {
        self.pc
    }

    /// Loop passes and calls so far in this turn.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The oldest first.
    pub fn frames(&self) -> &[Frame] {
        &self.frames
    }

    /// The value computed last.
    pub fn top(&self) -> Option<i32> {
        self.stack.last().copied()
    }

    /// Every cell that is alive.
    pub fn cells(&self) -> &[i32] {
        self.memory.alive()
    }

    pub fn globals(&self) -> &[i32] {
        &self.memory[INPUT_COUNT..self.program().stream_length()]
    }

    /// The inputs and the globals.
    pub fn stream_mut(&mut self) -> &mut [i32] {
        let length = self.program().stream_length();
        &mut self.memory[..length]
    }

    /// Frees what the last turn left, and stands at the start of the next.
    pub fn rewind(&mut self) {
        while !self.frames.is_empty() {
            self.leave();
        }
        self.stack.clear();
        (self.pc, self.steps) = (Pc(0), 0);
    }

    pub fn begin_turn(&mut self, inputs: &Inputs) {
        self.rewind();
        self.memory[..INPUT_COUNT].copy_from_slice(inputs);
    }

    /// Rewinds, to try a clause's guard as if those before it had been false.
    pub fn skip_to_clause(&mut self, clause: ClauseId) {
        self.rewind();
        self.pc = self.code.clause_start(clause);
    }

    /// The clause that is running, or whose guard is.
    pub fn clause(&self) -> ClauseId {
        self.code.clause_at(self.frames.first().map_or(self.pc, |frame| frame.caller))
    }

    /// Where a variable starts. None when it is out of sight, or is a result that is not set.
    pub fn address_of(&self, id: VariableId) -> Option<Address> {
        let variable = self.program().variable(id);
        if variable.scope == Scope::Global {
            return Some(Address::global(variable.offset));
        }
        let frame = self.frames.last().filter(|frame| frame.scope == variable.scope)?;
        (frame.has_result || !variable.is_result)
            .then(|| Address(frame.extent.base + variable.offset))
    }

    /// Calls a function from where the machine stands, for a watch; the turn cannot go on after
    /// that. There is no result when it was never set, or when the function met a `next`.
    pub fn invoke(
        &mut self,
        function: FunctionId,
        arguments: &[i32],
        limit: StepLimit,
    ) -> Result<Option<i32>, Box<Fault>> {
        struct UntilDepth(usize);
        impl Observer for UntilDepth {
            fn before(&mut self, machine: &Machine) -> bool {
                machine.frames.len() > self.0
            }
        }
        let (code, pc, mut until_return) =
            (self.code.clone(), self.pc, UntilDepth(self.frames.len()));
        (self.steps, self.limit) = (0, limit);
        self.stack.extend(arguments);
        self.pc = self.call(&code, function).map_err(|kind| Fault::new(kind, self))?;
        let has_met_next = self.run(&mut until_return).ended().transpose()?.is_some();
        self.pc = pc;
        Ok(self.returned.filter(|_| !has_met_next))
    }

    /// Runs to the end of the turn.
    pub fn decide(&mut self) -> Result<Decision, Box<Fault>> {
        Unobserved::finish(|observer| self.run(observer).ended())
    }

    pub fn run(&mut self, observer: &mut impl Observer) -> Halt {
        let code = self.code.clone();
        match self.execute(&code, observer) {
            Ok(halt) => halt,
            Err(kind) => Halt::Faulted(Box::new(Fault::new(kind, self))),
        }
    }

    fn execute(
        &mut self,
        code: &Bytecode,
        observer: &mut impl Observer,
    ) -> Result<Halt, FaultKind> {
        loop {
            if !observer.before(self) {
                return Ok(Halt::Paused);
            }
            let mut next = Pc(self.pc.0 + 1);
            match code.ops[self.pc.index()] {
                Op::Skip => {}
                Op::Push(value) => self.stack.push(value),
                Op::Pop => drop(self.pop()),
                Op::LoadGlobal(address) => self.load(address as usize),
                Op::LoadLocal(offset) => self.load(self.base + offset as usize),
                Op::LoadResult => self.load_result()?,
                Op::LoadElement(array) => {
                    let address = self.locate(&code.arrays[array.0 as usize])?;
                    self.load(address);
                }
                Op::Locate(array) => {
                    let address = self.locate(&code.arrays[array.0 as usize])?;
                    self.stack.push(address as i32);
                }
                Op::StoreGlobal(address) => self.store(address as usize, observer),
                Op::StoreLocal(offset) => self.store(self.base + offset as usize, observer),
                Op::StoreResult => {
                    self.store(self.base, observer);
                    self.frames.last_mut().into_iter().for_each(|frame| frame.has_result = true);
                }
                Op::StoreAt => drop(self.store_at(observer)),
                Op::StoreInFrame => {
                    let address = self.store_at(observer);
                    self.frames
                        .last()
                        .into_iter()
                        .for_each(|frame| self.memory.note_write(frame.extent, address));
                }
                Op::Not => {
                    let operand = self.pop();
                    self.stack.push(operand ^ 1);
                }
                Op::Binary(operator) => {
                    let (right, left) = (self.pop(), self.pop());
                    self.stack.push(
                        operator
                            .apply(left, right)
                            .ok_or(FaultKind::Division { left, operator })?,
                    );
                }
                Op::Jump(target) => next = target,
                Op::JumpUnless(target) if self.pop() == 0 => next = target,
                Op::JumpUnless(_) => {}
                Op::LoopWhile(_) | Op::Call(_) if observer.is_cancelled() => {
                    return Ok(Halt::Paused);
                }
                Op::LoopWhile(exit) if self.pop() == 0 => next = exit,
                Op::LoopWhile(_) => self.count_step()?,
                Op::Call(function) => next = self.call(code, function)?,
                Op::Return => next = Pc(self.leave().0 + 1),
                Op::TakeResult(function) => {
                    self.stack.push(self.returned.ok_or(FaultKind::UnsetResult(function))?)
                }
                Op::EnterClause(clause) => {
                    self.enter(Scope::Clause(clause), code.program.clause(clause).context.cells)?
                }
                Op::Next(action) => {
                    return Ok(Halt::Decided(Decision {
                        next: Some(action),
                        clause: self.clause(),
                    }));
                }
                Op::End => {
                    return Ok(Halt::Decided(Decision { next: None, clause: self.clause() }));
                }
            }
            self.pc = next;
        }
    }

    /// The emitter never pops more than it pushed.
    #[inline(always)]
    fn pop(&mut self) -> i32 {
        self.stack.pop().unwrap_or_default()
    }

    #[inline(always)]
    fn load(&mut self, address: usize) {
        self.stack.push(self.memory[address]);
    }

    fn load_result(&mut self) -> Result<(), FaultKind> {
        if let Some(Frame { scope: Scope::Function(function), has_result: false, .. }) =
            self.frames.last()
        {
            return Err(FaultKind::UnsetResult(*function));
        }
        self.load(self.base);
        Ok(())
    }

    #[inline(always)]
    fn store(&mut self, address: usize, observer: &mut impl Observer) {
        let value = self.pop();
        observer.on_write(self, Address(address), value);
        self.memory[address] = value;
    }

    /// The address lies under the value.
    #[inline(always)]
    fn store_at(&mut self, observer: &mut impl Observer) -> usize {
        let address = self.stack.swap_remove(self.stack.len() - 2) as usize;
        self.store(address, observer);
        address
    }

    #[inline(always)]
    fn locate(&mut self, array: &Array) -> Result<usize, FaultKind> {
        let last = self.pop();
        let (first, rows, columns) = match array.shape {
            Shape::Grid(rows, columns) => (Some(self.pop()), rows, columns),
            Shape::Row(length) => (None, 1, length),
            Shape::Single => (None, 1, 1),
        };
        let (row, column) = (first.unwrap_or(0).cast_unsigned(), last.cast_unsigned());
        if row >= rows || column >= columns {
            return Err(FaultKind::Index { array: array.variable, first, last });
        }
        let base = if array.is_local { self.base } else { 0 };
        Ok(base + array.offset + row as usize * columns as usize + column as usize)
    }

    #[inline(always)]
    fn count_step(&mut self) -> Result<(), FaultKind> {
        self.steps += 1;
        if self.steps > self.limit.0 { Err(FaultKind::Steps(self.limit)) } else { Ok(()) }
    }

    /// The guards are over, and a clause's instructions are running.
    pub fn has_entered_clause(&self) -> bool {
        matches!(self.frames.first(), Some(Frame { scope: Scope::Clause(_), .. }))
    }

    /// How many calls are under way.
    pub fn call_depth(&self) -> usize {
        self.frames.len()
            - usize::from(matches!(
                self.frames.first(),
                Some(Frame { scope: Scope::Clause(_), .. })
            ))
    }

    fn call(&mut self, code: &Bytecode, id: FunctionId) -> Result<Pc, FaultKind> {
        self.count_step()?;
        if self.call_depth() >= limits::CALL_DEPTH {
            return Err(FaultKind::Depth);
        }
        // Operands that wait for a call take memory too, though they have no address.
        if self.stack.len() > limits::MEMORY_CELLS {
            return Err(FaultKind::Memory);
        }
        let function = code.program.function(id);
        self.enter(Scope::Function(id), function.context.cells)?;
        let first = self.base + usize::from(function.result.is_some());
        for address in (first..first + function.parameters.len()).rev() {
            self.memory[address] = self.pop();
        }
        Ok(code.function_starts[id.0 as usize])
    }

    fn enter(&mut self, scope: Scope, cells: usize) -> Result<(), FaultKind> {
        let extent = self.memory.allocate(cells).ok_or(FaultKind::Memory)?;
        self.frames.push(Frame { scope, caller: self.pc, has_result: false, extent });
        self.base = extent.base;
        Ok(())
    }

    /// Frees the top frame, and gives the operation that opened it.
    fn leave(&mut self) -> Pc {
        let Some(frame) = self.frames.pop() else { return self.pc };
        self.returned = frame.has_result.then(|| self.memory[self.base]);
        let program = &self.code.program;
        let variables =
            program.context(frame.scope).variables.iter().map(|id| program.variable(*id));
        let scalars = variables.filter(|variable| variable.ty.shape == Shape::Single);
        self.memory.free(frame.extent, scalars.map(|variable| variable.offset));
        self.base = self.frames.last().map_or(0, |frame| frame.extent.base);
        frame.caller
    }
}
