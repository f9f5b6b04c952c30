//! Stepping through a run, forward and backward, with the specification's ε and σ.

use std::ops::Range;

use super::source::range;
use super::{Error, ErrorKind, Location, Message, Program, Settings, Value};
use crate::debug::{self, Breakpoint, Debuggee, Moment, Motion, TimeDirection, TurnIndex};
use crate::language::{Action, ProgramKind};
use crate::vm::{Address, CancelToken};

/// A position in a run, which can move forward and backward. Nothing that it does changes the run.
#[derive(Debug)]
pub struct Debugger {
    debuggee: Debuggee,
    moment: Moment,
    stop: Option<Stop>,
    cancel: CancelToken,
}

/// How far a [`Debugger`] moves. A fault on the way stops it sooner.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// One sub-expression.
    Expression,
    /// One instruction, into calls.
    Into,
    /// One instruction, over calls.
    Over,
    /// Out of the current call; outside any, out of the turn.
    Out,
    /// To each guard, and into the clause that fires.
    Clause,
    /// To any of these lines, counted from 1.
    ToLines(Vec<usize>),
}

/// The machine, paused.
#[derive(Debug)]
pub struct Stop(debug::Stop);

/// One context of ε, the stack of names.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Context {
    /// What it belongs to: the program, a clause, or a call with its arguments.
    pub title: Message,
    /// Its names. At most 300 variables are listed, but σ has the cells of all.
    pub bindings: Vec<Binding>,
}

/// A name in a [`Context`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Binding {
    /// The name.
    pub name: String,
    /// Its type as PILS writes it, such as `square[9, 9]`.
    pub type_name: String,
    /// The addresses of its cells in σ.
    pub addresses: Range<usize>,
    /// Whether it is a sensed value, which the game sets.
    pub is_sensed: bool,
    /// Whether the top context has the same name.
    pub is_shadowed: bool,
}

/// One cell of σ, the memory.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// Its name, such as `steps` or `seen[1, 2]`.
    pub name: String,
    /// Its value. None is ⊥, a function's result that has not been set.
    pub value: Option<Value>,
}

impl Program {
    /// Starts a debugger at a world's first instruction. Its run counts as one turn. A strategy's
    /// debugger comes from its [`Replay`](crate::Replay).
    pub fn debug_world(&self, settings: &Settings) -> Result<Debugger, Error> {
        let options = settings.setup_options();
        let world = self.of_kind(ProgramKind::World)?;
        Debugger::new(Debuggee::world(&world, options.seed, options.steps), settings.observer())
    }
}

impl Debugger {
    pub(super) fn new(debuggee: Debuggee, cancel: CancelToken) -> Result<Self, Error> {
        if !debuggee.code().can_be_stepped() {
            return Err(Error::from_message(ErrorKind::Program, debug::too_long_message()));
        }
        let mut debugger = Self { debuggee, moment: Moment::default(), stop: None, cancel };
        debugger.go_to(Moment::default())?;
        Ok(debugger)
    }

    /// The machine where it stands. None at the end of the run, and on a turn in which this side
    /// does not decide.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }

    /// Moves forward. With nothing on the way, it goes to the end of the run.
    pub fn step(&mut self, step: Step) -> Result<(), Error> {
        self.travel(step, TimeDirection::Forward)
    }

    /// Moves backward. With nothing on the way, it goes to the start of the run.
    pub fn step_back(&mut self, step: Step) -> Result<(), Error> {
        self.travel(step, TimeDirection::Backward)
    }

    /// Moves to the start of a turn, counted from 1. A number past the last is the end of the run.
    pub fn go_to_turn(&mut self, number: usize) -> Result<(), Error> {
        let turn = TurnIndex(number.saturating_sub(1)).min(self.debuggee.end());
        self.go_to(Moment::start_of(turn))
    }

    fn travel(&mut self, step: Step, direction: TimeDirection) -> Result<(), Error> {
        let motion = match step {
            Step::Expression => Motion::Expression,
            Step::Into => Motion::Into,
            Step::Over => Motion::Over,
            Step::Out => Motion::Out,
            Step::Clause => Motion::Clause,
            Step::ToLines(lines) => Motion::Until(
                lines.into_iter().map(|line| Breakpoint { line, condition: None }).collect(),
            ),
        };
        let depth = self.stop.as_ref().map_or(0, |stop| stop.0.machine.call_depth());
        let moment = self.debuggee.step(self.moment, depth, &motion, direction, &self.cancel);
        self.go_to(moment.ok_or_else(Error::cancelled)?)
    }

    fn go_to(&mut self, moment: Moment) -> Result<(), Error> {
        let stop = self.debuggee.stop(moment, &self.cancel);
        if self.cancel.is_set() {
            return Err(Error::cancelled());
        }
        self.moment = stop.as_ref().map_or(moment, |stop| stop.moment);
        self.stop = stop.map(Stop);
        Ok(())
    }
}

impl Stop {
    /// The turn's number, from 1.
    pub fn turn(&self) -> usize {
        self.0.moment.turn.number()
    }

    /// The text to highlight: the fault, the value just computed, or the instruction to come.
    pub fn range(&self) -> Range<Location> {
        range(&self.0.machine.program().source, self.0.span())
    }

    /// The value of the sub-expression that has just been evaluated.
    pub fn computed(&self) -> Option<Value> {
        self.0.computed.map(|(_, value)| Value::new(value))
    }

    /// The turn's action, when this is its last operation and does not fault.
    pub fn action(&self) -> Option<Action> {
        Some(self.0.ending.as_ref()?.as_ref().ok()?.action())
    }

    /// The fault in words, when this operation has one.
    pub fn fault(&self) -> Option<Message> {
        self.0.fault_message().map(Message)
    }

    /// ε: the contexts, from the bottom one, which has the sensed values and the globals. A deep
    /// recursion has 100,000, so each is made when it is asked for.
    pub fn contexts(&self) -> impl DoubleEndedIterator<Item = Context> + ExactSizeIterator {
        (0..self.0.context_count()).map(|index| {
            let context = self.0.context(index);
            let bindings = context.bindings.into_iter().map(|binding| Binding {
                name: binding.name,
                type_name: binding.ty.to_string(),
                addresses: binding.address.number()
                    ..binding.address.number() + binding.ty.shape.cells(),
                is_sensed: binding.is_sensed,
                is_shadowed: binding.is_shadowed,
            });
            Context { title: Message(context.title), bindings: bindings.collect() }
        })
    }

    /// The number of cells in σ. Their addresses count from 1, as in the specification.
    pub fn cell_count(&self) -> usize {
        self.0.machine.cells().len()
    }

    /// σ: the cell at an address. None when no name has it.
    pub fn cell(&self, address: usize) -> Option<Cell> {
        let address = Address(address.checked_sub(1)?);
        let binding = self.0.binding_at(address)?;
        let value = self.0.value(&binding, address.0 - binding.address.0);
        Some(Cell { name: binding.cell_name(address), value: value.map(Value::new) })
    }

    /// Evaluates a PILS expression here. Its calls run on a copy, so nothing changes.
    pub fn evaluate(&self, expression: &str) -> Result<Value, Error> {
        debug::watch(expression, &self.0.machine)
            .map(Value::new)
            .map_err(|reason| Error::from_message(ErrorKind::Input, reason))
    }
}
