//! The slow path: what handlers decline and leave to the machine, which is rare or slow operations,
//! and faults.

use super::bytecode::{Bytecode, Listing};
use super::fault::{FaultKind, diagnose};
use super::frames::Frame;
use super::op::Op;
use super::state::MachineState;
use super::threading::Exit;
use crate::check::Scope;
use crate::language::Action;

/// The result of running: `Ok(None)` while the turn goes on, `Ok(Some(next))` once it has ended,
/// with its action if it met a `next`, or a fault.
pub type RunResult = Result<Option<Option<Action>>, FaultKind>;

/// Handles the operation at which a chain of handlers stopped.
#[inline(always)]
pub fn handle_exit(
    exit: Exit,
    state: &mut MachineState,
    listing: &Listing,
    code: &Bytecode,
) -> RunResult {
    match (exit, listing.slots[state.pc.index()].op) {
        (Exit::Declined, Op::Next(action)) => Ok(Some(Some(action))),
        _ => run_slow_path(exit, state, listing, code),
    }
}

fn run_slow_path(
    exit: Exit,
    state: &mut MachineState,
    listing: &Listing,
    code: &Bytecode,
) -> RunResult {
    match exit {
        Exit::OutOfFuel if state.steps >= state.limit.0 => {
            state.steps += 1;
            return Err(FaultKind::Steps(state.limit));
        }
        Exit::Cut | Exit::OutOfFuel | Exit::Paused => return Ok(None),
        Exit::Declined => {}
    }
    let cells = &mut state.memory.cells;
    let mut next = state.pc.next();
    match listing.slots[state.pc.index()].op {
        Op::Push { from } => state.stack.push(cells[from.index()]),
        Op::Enter { function, first } => {
            next = state.enter_function(&code.program, listing, function, first)?
        }
        Op::LoadResult { to } => match state.frames.last() {
            Some(Frame { scope: Scope::Function(function), has_result: false, .. }) => {
                return Err(FaultKind::UnsetResult(*function));
            }
            _ => cells[to.index()] = cells[state.memory.extent.start],
        },
        Op::StoreResult { from } => {
            let value = cells[from.index()];
            state.memory.write_local(0, value);
            if let Some(frame) = state.frames.last_mut() {
                frame.has_result = true;
            }
        }
        Op::Leave => next = state.leave_function().next(),
        Op::TakeResult { to, function } => {
            cells[to.index()] = state.returned.ok_or(FaultKind::UnsetResult(function))?;
        }
        Op::EnterClause(clause) => {
            state.open_frame(Scope::Clause(clause), code.program.clause(clause).context.cells)?
        }
        Op::End => return Ok(Some(None)),
        op if listing.cells_opened_by(op).is_some_and(|cells| state.has_room_for(cells)) => {
            state.frames.reserve_one();
            return Ok(None);
        }
        Op::BeginClause { .. } => return Err(FaultKind::Memory),
        _ => return Err(diagnose(state, listing, code)),
    }
    state.pc = next;
    Ok(None)
}
