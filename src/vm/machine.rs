//! The machine's interface: running a turn, pausing, and inspecting its state.

use std::sync::Arc;

use super::bytecode::{Bytecode, CodegenMode, Listing, Pc};
use super::execute::Interpreter;
use super::fault::Fault;
use super::frames::Frame;
use super::memory::Address;
use super::observer::{Observer, TraceLevel, TurnPosition};
use super::op::{Op, Reg};
use super::slow_path::{RunResult, handle_exit};
use super::state::MachineState;
use super::threading::Exit;
use crate::check::{ClauseId, FunctionId, Program, Scope, VariableId};
use crate::language::limits::StepLimit;
use crate::language::{Action, INPUT_COUNT, Inputs};
use crate::source::Span;

/// The result of a turn that ended without a fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decision {
    /// The action chosen. None when no `next` was met.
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
    /// The observer paused it. Running again resumes.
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

/// A virtual machine that runs one program, turn by turn, keeping its globals in between. The first
/// observer of a turn decides its [`CodegenMode`], and only the fine mode shows locals in σ.
#[derive(Clone, Debug)]
pub struct Machine {
    code: Arc<Bytecode>,
    pub(super) state: MachineState,
    is_mid_turn: bool,
}

impl Machine {
    pub fn new(code: Arc<Bytecode>, limit: StepLimit) -> Self {
        Self { state: MachineState::new(&code, limit), code, is_mid_turn: false }
    }

    pub fn code(&self) -> &Arc<Bytecode> {
        &self.code
    }

    pub fn program(&self) -> &Program {
        &self.code.program
    }

    #[inline]
    pub(super) fn listing(&self) -> &Listing {
        self.code.listing(self.state.mode)
    }

    pub fn pc(&self) -> Pc {
        self.state.pc
    }

    /// The text that one of this turn's operations stands for: its expression, else its instruction.
    pub fn span(&self, pc: Pc) -> Span {
        let listing = self.listing();
        listing.node(pc).map_or(listing.statement(pc).head, |node| self.program().node(node).span)
    }

    /// The number of loop passes and calls so far in this turn.
    pub fn steps(&self) -> u64 {
        self.state.steps
    }

    /// The open frames, the oldest first.
    #[inline]
    pub fn frames(&self) -> &[Frame] {
        &self.state.frames
    }

    /// The value computed by the operation that ran last, which is at `previous`.
    pub fn computed_by(&self, previous: Pc) -> Option<i32> {
        Some(self.state.memory.cells[self.listing().destination(previous)?.index()])
    }

    /// Every cell of σ that is alive.
    pub fn cells(&self) -> &[i32] {
        self.state.memory.sigma()
    }

    /// Roughly the memory that a copy takes between turns.
    pub fn bytes(&self) -> usize {
        self.state.memory.bytes()
    }

    pub fn globals(&self) -> &[i32] {
        &self.cells()[INPUT_COUNT..self.program().stream_length()]
    }

    /// The inputs and the globals.
    pub fn stream_mut(&mut self) -> &mut [i32] {
        let length = self.program().stream_length();
        &mut self.state.memory.sigma_mut()[..length]
    }

    /// Frees what the last turn left, and moves to the start of the next.
    #[inline]
    pub fn rewind(&mut self) {
        let state = &mut self.state;
        while state.frames.count > 0 {
            state.drop_frame();
        }
        state.stack.clear();
        state.pc = Pc(0);
        state.steps = 0;
        state.mode = CodegenMode::Fine;
        self.is_mid_turn = false;
    }

    /// Rewinds, and gives the inputs to fill.
    #[inline]
    pub fn begin_turn(&mut self) -> &mut Inputs {
        if self.is_mid_turn {
            self.rewind();
        }
        self.state.memory.sigma_mut().first_chunk_mut().expect("σ starts with the inputs")
    }

    /// Rewinds, to step through a clause's guard as if those before it had been false.
    pub fn skip_to_clause(&mut self, clause: ClauseId) {
        self.rewind();
        self.state.pc = self.listing().clause_starts[clause.0 as usize];
        self.is_mid_turn = true;
    }

    /// The clause that is running, or whose guard is.
    #[inline]
    pub fn clause(&self) -> ClauseId {
        match self.frames().first() {
            Some(Frame { scope: Scope::Clause(clause), .. }) => *clause,
            first => self.listing().clause_at(first.map_or(self.pc(), |frame| frame.caller)),
        }
    }

    /// Whether the guards are over, and a clause's instructions are running.
    pub fn has_entered_clause(&self) -> bool {
        self.state.has_entered_clause()
    }

    /// How many calls are under way.
    pub fn call_depth(&self) -> usize {
        self.state.call_depth()
    }

    /// Where a variable starts. None when it is out of sight, or is a result that is not set.
    pub fn address_of(&self, id: VariableId) -> Option<Address> {
        let variable = self.program().variable(id);
        if variable.scope == Scope::Global {
            return Some(Address::global(variable.offset));
        }
        let frame = self.frames().last().filter(|frame| frame.scope == variable.scope)?;
        let is_in_sigma = self.state.mode == CodegenMode::Fine;
        (is_in_sigma && (frame.has_result || !variable.is_result))
            .then(|| Address(frame.base().0 + variable.offset))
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
            fn before_step(&mut self, machine: &Machine) -> bool {
                machine.frames().len() > self.0
            }
        }
        if self.state.mode == CodegenMode::Fused {
            self.rewind();
        }
        let pc = self.pc();
        let mut until_return = UntilDepth(self.frames().len());
        let Self { code, state, is_mid_turn } = self;
        state.steps = 0;
        state.limit = limit;
        *is_mid_turn = true;
        state.stack.extend(arguments);
        let entered =
            state.enter_function(&code.program, code.listing(CodegenMode::Fine), function, Reg(0));
        self.state.pc = entered.map_err(|kind| Fault::new(kind, self))?;
        let has_met_next = self.run(&mut until_return).ended().transpose()?.is_some();
        self.state.pc = pc;
        Ok(self.state.returned.filter(|_| !has_met_next))
    }

    /// Runs to the end of the turn.
    #[cfg(any(test, feature = "bench"))]
    pub fn decide(&mut self) -> Result<Decision, Box<Fault>> {
        crate::vm::Unobserved::finish(|observer| self.run(observer).ended())
    }

    /// Runs until the turn ends, faults, or is paused by the observer.
    #[inline(always)]
    pub fn run<O: Observer>(&mut self, observer: &mut O) -> Halt {
        let is_new_turn = !std::mem::replace(&mut self.is_mid_turn, true);
        self.state.memory.reserve_registers();
        let ended = if matches!(O::TRACE_LEVEL, TraceLevel::ArrayWrites | TraceLevel::Steps) {
            let code = self.code.clone();
            let listing = code.listing(self.state.mode);
            self.state.load_far_globals(listing);
            let ended = self.run_stepping(listing, &code, observer);
            self.state.store_far_globals(listing);
            ended
        } else {
            let Self { code, state, .. } = self;
            let listing = code.listing(match O::TRACE_LEVEL {
                _ if !is_new_turn => state.mode,
                TraceLevel::Operations(mode) => mode,
                _ => CodegenMode::Fused,
            });
            state.mode = listing.mode;
            state.load_far_globals(listing);
            let ended = Self::run_fast(state, listing, code, observer);
            state.store_far_globals(listing);
            ended
        };
        match ended {
            Ok(Some(next)) => Halt::Decided(Decision { next, clause: self.clause() }),
            Ok(None) => Halt::Paused,
            Err(kind) => Halt::Faulted(Box::new(Fault::new(kind, self))),
        }
    }

    #[inline(always)]
    fn run_fast<O: Observer>(
        state: &mut MachineState,
        listing: &Listing,
        code: &Bytecode,
        observer: &mut O,
    ) -> RunResult {
        let slice = listing.steps_between_polls;
        let mut next_poll = state.steps + slice;
        loop {
            if state.steps >= next_poll {
                if observer.is_cancelled() {
                    return Ok(None);
                }
                next_poll = state.steps + slice;
            }
            let fuel = next_poll.min(state.limit.0).saturating_sub(state.steps);
            let earlier = state.steps;
            let (mut run, registers) = Interpreter::new(state, listing, code);
            let (exit, steps) = match O::TRACE_LEVEL {
                TraceLevel::None => run.run_fast(registers, fuel),
                _ => run.trace(registers, fuel, |now| {
                    observer.on_operation(TurnPosition { steps: earlier + now.steps, ..now })
                }),
            };
            let Interpreter { pc, top, depth, .. } = run;
            state.pc = Pc(pc as u32);
            state.memory.top = top;
            state.frames.count = depth;
            state.steps += steps;
            if O::TRACE_LEVEL != TraceLevel::None && exit == Exit::Paused {
                return Ok(None);
            }
            if let Some(next) = handle_exit(exit, state, listing, code)? {
                return Ok(Some(next));
            }
        }
    }

    fn run_stepping<O: Observer>(
        &mut self,
        listing: &Listing,
        code: &Bytecode,
        observer: &mut O,
    ) -> RunResult {
        while !observer.is_cancelled() && observer.before_step(self) {
            if let Some(address) = self.written_by(listing.slots[self.state.pc.index()].op) {
                observer.on_write(self, address);
            }
            let state = &mut self.state;
            let fuel = state.limit.0.saturating_sub(state.steps);
            let (mut run, registers) = Interpreter::new(state, listing, code);
            let (exit, steps) = if O::TRACE_LEVEL == TraceLevel::ArrayWrites {
                let mut is_first = true;
                run.trace(registers, fuel.min(listing.steps_between_polls), |now| {
                    let is_write = matches!(listing.slots[now.pc.index()].op, Op::StoreAt { .. });
                    std::mem::take(&mut is_first) || !is_write
                })
            } else {
                run.step(registers, fuel)
            };
            let Interpreter { pc, top, depth, .. } = run;
            state.pc = Pc(pc as u32);
            state.memory.top = top;
            state.frames.count = depth;
            state.steps += steps;
            if let Some(next) = handle_exit(exit, state, listing, code)? {
                return Ok(Some(next));
            }
        }
        Ok(None)
    }

    /// The cell of σ that an operation of the fine listing is about to write.
    #[inline(always)]
    fn written_by(&self, op: Op) -> Option<Address> {
        let memory = &self.state.memory;
        let place = match op {
            Op::Store { is_local: false, start, .. } => start as usize,
            Op::Store { is_local: true, start, .. } => memory.extent.start + start as usize,
            Op::StoreAt { place, .. } => memory.cells[place.index()] as usize,
            Op::StoreResult { .. } => memory.extent.start,
            _ => return None,
        };
        Some(Address(place - self.code.layout.sigma_start))
    }
}
