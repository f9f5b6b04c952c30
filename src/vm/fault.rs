//! Faults, the runtime errors of a program, with their place, values and call stack.

use std::sync::Arc;

use super::bytecode::{Bytecode, Listing};
use super::machine::Machine;
use super::op::{Op, Reg};
use super::state::MachineState;
use crate::check::{ClauseId, FunctionId, NodeKind, Program, Scope, VariableId};
use crate::diagnostic::{Code, Diagnostic, Problem};
use crate::i18n::{Message, msg};
use crate::language::limits::{self, StepLimit};
use crate::language::{NEARBY_TYPE, Operator, Shape};
use crate::source::Span;

/// The most calls that a fault's backtrace keeps. A runaway recursion has 100,000.
const MAX_CALLS_KEPT: usize = 12;

/// What went wrong in a fault, with the values involved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FaultKind {
    Division {
        left: i32,
        operator: Operator,
    },
    /// An index out of range. No array means `nearby`. A row has no first index.
    Index {
        array: Option<VariableId>,
        first: Option<i32>,
        last: i32,
    },
    UnsetResult(FunctionId),
    Steps(StepLimit),
    Depth,
    Memory,
}

/// A runtime error, which ends a turn.
#[derive(Clone, Debug)]
pub struct Fault {
    pub kind: FaultKind,
    pub span: Span,
    /// The call stack, innermost first: each call with its parameters' values, and where it was
    /// made.
    pub calls: Vec<(String, Span)>,
    pub calls_left_out: usize,
    /// The clause that had fired. None for a fault in a guard.
    pub clause: Option<ClauseId>,
    pub program: Arc<Program>,
}

impl PartialEq for Fault {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, self.span, &self.calls, self.calls_left_out)
            == (other.kind, other.span, &other.calls, other.calls_left_out)
    }
}

impl Fault {
    pub(super) fn new(kind: FaultKind, machine: &Machine) -> Self {
        let frames = machine.frames().iter().enumerate().rev();
        let calls = frames.filter_map(|(index, frame)| {
            Some((call_text(machine, index)?, machine.span(frame.caller)))
        });
        let inlined = machine.listing().inlined_at(machine.pc()).map(|call| {
            let value =
                |position: usize, _| machine.state.memory.cells[call.parameters[position].index()];
            (format_call(machine.program(), call.function, value), machine.span(call.caller))
        });
        let depth = machine.call_depth() + usize::from(inlined.is_some());
        let calls: Vec<_> = inlined.into_iter().chain(calls).take(MAX_CALLS_KEPT).collect();
        let calls_left_out = depth - calls.len();
        Self {
            kind,
            span: machine.span(machine.pc()),
            calls,
            calls_left_out,
            clause: machine.has_entered_clause().then(|| machine.clause()),
            program: machine.code().program.clone(),
        }
    }

    pub fn message(&self) -> Message {
        let program = &self.program;
        match self.kind {
            FaultKind::Division { left, operator } => {
                msg!(
                    "fault-division",
                    text = program.source.excerpt(self.span),
                    left = left,
                    operator = operator.text()
                )
            }
            FaultKind::Index { array, first, last } => {
                let array = array.map(|id| program.variable(id));
                let (name, ty) =
                    array.map_or(("nearby", NEARBY_TYPE), |array| (&array.name, array.ty));
                let indexes =
                    first.map_or_else(|| last.to_string(), |first| format!("{first}, {last}"));
                missing_cell_message(name, ty.shape, indexes)
            }
            FaultKind::UnsetResult(function) => {
                msg!("fault-unset", name = program.function(function).name.as_str())
            }
            FaultKind::Steps(limit) => msg!("fault-steps", limit = limit.0),
            FaultKind::Depth => msg!("fault-depth", limit = limits::CALL_DEPTH),
            FaultKind::Memory => msg!("fault-memory", limit = limits::MEMORY_CELLS),
        }
    }

    /// The backtrace: one line for each call, the innermost first.
    pub fn backtrace(&self) -> Vec<Message> {
        let line = |span: &Span| self.program.source.line_of(span.start);
        let calls = self
            .calls
            .iter()
            .map(|(call, span)| msg!("fault-called", call = call.as_str(), line = line(span)));
        calls
            .chain(
                (self.calls_left_out > 0)
                    .then(|| msg!("fault-more-calls", count = self.calls_left_out)),
            )
            .collect()
    }

    pub fn problem(&self) -> Problem {
        let diagnostic =
            Diagnostic { message: self.message(), ..Diagnostic::new(Code::Fault, self.span) };
        Problem { source: self.program.source.clone(), diagnostic }
    }
}

/// Finds the fault that made a handler decline the current operation.
#[cold]
pub(super) fn diagnose(state: &mut MachineState, listing: &Listing, code: &Bytecode) -> FaultKind {
    let value = |register: Reg| state.memory.cells[register.index()];
    let array = match listing.node(state.pc).map(|node| code.program.node(node).kind) {
        Some(NodeKind::Read { variable, .. }) => Some(variable),
        Some(_) => None,
        None => listing.statement(state.pc).target,
    };
    let division = |left, operator| FaultKind::Division { left: value(left), operator };
    match listing.slots[state.pc.index()].op {
        Op::Divide { left, .. } => division(left, Operator::Divide),
        Op::Remainder { left, .. } => division(left, Operator::Remainder),
        Op::LoadRow { index, plus, .. } | Op::StoreRow { index, plus, .. } => {
            FaultKind::Index { array, first: None, last: value(index).wrapping_add(plus.into()) }
        }
        Op::LoadGrid { row, column, .. } | Op::StoreGrid { row, column, .. } => {
            FaultKind::Index { array, first: Some(value(row)), last: value(column) }
        }
        Op::Locate { row, column, array, .. } => {
            let array = code.arrays[array.0 as usize];
            let first = (array.shape.dimensions() == 2).then(|| value(row));
            FaultKind::Index { array: array.variable, first, last: value(column) }
        }
        _ => state.begin_call().err().unwrap_or(FaultKind::Memory),
    }
}

/// The call of the frame at this index as text, such as `facto(x = 3)`. None for a clause's frame.
pub fn call_text(machine: &Machine, frame: usize) -> Option<String> {
    let Scope::Function(id) = machine.frames().get(frame)?.scope else { return None };
    let value = |position, offset| machine.state.parameter(frame, position, offset);
    Some(format_call(machine.program(), id, value))
}

/// Formats a call with its parameters' values. `value` gets a parameter's position and its offset
/// in the frame.
fn format_call(program: &Program, id: FunctionId, value: impl Fn(usize, usize) -> i32) -> String {
    let function = program.function(id);
    let parameters = function.parameters.iter().enumerate().map(|(position, id)| {
        let parameter = program.variable(*id);
        let raw = value(position, parameter.offset);
        format!("{} = {}", parameter.name, parameter.ty.scalar.value(raw))
    });
    format!("{}({})", function.name, parameters.collect::<Vec<_>>().join(", "))
}

/// Says that an array has no cell at `indexes`, and which cells it has.
pub fn missing_cell_message(name: &str, shape: Shape, indexes: String) -> Message {
    match shape.cells().checked_sub(1) {
        Some(last) => msg!(
            "fault-index",
            name = name,
            indexes = indexes,
            first = shape.cell_name(name, 0),
            last = shape.cell_name(name, last)
        ),
        None => msg!("fault-index-empty", name = name, indexes = indexes),
    }
}
