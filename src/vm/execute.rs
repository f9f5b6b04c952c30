//! The main loop. It keeps its few variables in the processor's registers, and leaves whatever is
//! rare to its caller: faults, limits, and frames that have cells.

use super::bytecode::{Listing, Pc};
use super::calls::{Frame, State, keep_the_rest, restore_the_rest};
use super::layout::{Array, KEPT_BLOCK};
use super::observer::Observer;
use super::op::{NAMED_ARGUMENTS, Op, Reg, quotient};
use crate::check::Scope;
use crate::language::limits;

/// Why the loop stopped, at `state.pc`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// The one operation that was asked for has run.
    Stepped,
    /// This operation would begin a loop pass or a call.
    OutOfFuel,
    /// This operation faults, or is not for the loop.
    Declined,
}

/// Runs until it has made `fuel` loop passes and calls, or one operation for a stepping observer.
#[inline(always)]
pub fn execute<O: Observer>(
    state: &mut State,
    listing: &Listing,
    arrays: &[Array],
    granted: u64,
    observer: &mut O,
) -> Exit {
    let most_frames = limits::CALL_DEPTH + usize::from(state.has_entered_clause());
    let State { memory, frames, stack, .. } = state;
    let (ops, cells) = (&listing.ops[..], &mut memory.cells[..]);
    // With this known, no access to a register is checked.
    assert!(cells.len() >= Reg::COUNT);
    let (mut pc, mut fuel, base) = (state.pc.index(), granted, memory.extent.start);

    macro_rules! r {
        ($register:expr) => {
            cells[$register.index()]
        };
    }
    macro_rules! store {
        ($place:expr, $from:expr, $is_local:expr) => {{
            let place = $place;
            cells[place] = r![$from];
            if $is_local && memory.written.len() < memory.extent.most_written {
                memory.written.push(place as u32);
            }
        }};
    }
    let first = |is_local: bool, start: u32| start as usize + if is_local { base } else { 0 };

    let exit = loop {
        macro_rules! go {
            ($next:expr) => {{
                pc = $next;
                if O::IS_STEPPING { break Exit::Stepped } else { continue }
            }};
        }
        macro_rules! jump_if {
            ($condition:expr, $target:expr, $passes:expr) => {
                if $condition {
                    let Some(left) = fuel.checked_sub(u64::from($passes)) else {
                        break Exit::OutOfFuel;
                    };
                    fuel = left;
                    go!($target.index())
                }
            };
        }
        macro_rules! checked {
            ($index:expr, $size:expr) => {
                match $index.cast_unsigned() {
                    index if index < u32::from($size) => index as usize,
                    _ => break Exit::Declined,
                }
            };
        }
        if !O::IS_STEPPING {
            observer.on_operation(Pc(pc as u32));
        }
        match ops[pc] {
            Op::Skip => {}
            Op::Literal { to, value } => r![to] = value,
            Op::Move { to, from } => r![to] = r![from],
            Op::Clear { first, end } => cells[first.index()..end.index()].fill(0),
            Op::Load { to, is_local, start } => r![to] = cells[first(is_local, start)],
            Op::Store { from, is_local, start } => store!(first(is_local, start), from, is_local),
            Op::Not { to, from } => r![to] = r![from] ^ 1,
            Op::And { to, left, right } => r![to] = r![left] & r![right],
            Op::Or { to, left, right } => r![to] = r![left] | r![right],
            Op::Equal { to, left, right } => r![to] = i32::from(r![left] == r![right]),
            Op::Less { to, left, right } => r![to] = i32::from(r![left] < r![right]),
            Op::Add { to, left, right } => r![to] = r![left].wrapping_add(r![right]),
            Op::Subtract { to, left, right } => r![to] = r![left].wrapping_sub(r![right]),
            Op::Multiply { to, left, right } => r![to] = r![left].wrapping_mul(r![right]),
            Op::MultiplyAdd { to, left, right, plus } => {
                r![to] = r![left].wrapping_mul(r![right]).wrapping_add(r![plus]);
            }
            Op::Divide { to, left, right } => match r![right] {
                0 => break Exit::Declined,
                divisor => r![to] = r![left].wrapping_div(divisor),
            },
            Op::Remainder { to, left, right } => match r![right] {
                0 => break Exit::Declined,
                divisor => r![to] = r![left].wrapping_rem(divisor),
            },
            Op::DivideBy { to, left, factor, shift } => r![to] = quotient(r![left], factor, shift),
            Op::RemainderBy { to, left, divisor, factor, shift } => {
                let whole = quotient(r![left], factor, shift).wrapping_mul(divisor);
                r![to] = r![left].wrapping_sub(whole);
            }
            Op::LoadRow { to, index, plus, is_local, start, length } => {
                let index = checked!(r![index].wrapping_add(plus.into()), length);
                r![to] = cells[first(is_local, start) + index];
            }
            Op::StoreRow { from, index, plus, is_local, start, length } => {
                let index = checked!(r![index].wrapping_add(plus.into()), length);
                store!(first(is_local, start) + index, from, is_local);
            }
            Op::LoadGrid { to, row, column, is_local, start, rows, columns } => {
                let cell = checked!(r![row], rows) * usize::from(columns);
                let cell = cell + checked!(r![column], columns);
                r![to] = cells[first(is_local, start) + cell];
            }
            Op::StoreGrid { from, row, column, is_local, start, rows, columns } => {
                let cell = checked!(r![row], rows) * usize::from(columns);
                let cell = cell + checked!(r![column], columns);
                store!(first(is_local, start) + cell, from, is_local);
            }
            Op::Locate { to, row, column, array } => {
                let array = &arrays[array.0 as usize];
                let (rows, columns) = array.sizes();
                let cell = checked!(r![row], rows) * columns as usize;
                let cell = cell + checked!(r![column], columns);
                r![to] = (first(array.is_local, array.start as u32) + cell) as i32;
            }
            Op::LoadAt { to, place } => r![to] = cells[r![place] as usize],
            Op::StoreAt { from, place, is_local } => store!(r![place] as usize, from, is_local),
            Op::Jump { target, passes } => jump_if!(true, target, passes),
            Op::IfEqual { left, right, target, passes } => {
                jump_if!(r![left] == r![right], target, passes)
            }
            Op::IfUnequal { left, right, target, passes } => {
                jump_if!(r![left] != r![right], target, passes)
            }
            Op::IfLess { left, right, target, passes } => {
                jump_if!(r![left] < r![right], target, passes)
            }
            Op::IfNotLess { left, right, target, passes } => {
                jump_if!(r![left] >= r![right], target, passes)
            }
            Op::Repeat { counter, step, left, right, expected, target } => {
                r![counter] = r![counter].wrapping_add(r![step]);
                // The plain test comes next. It deals with an empty tank.
                if (r![left] < r![right]) == expected && fuel > 0 {
                    fuel -= 1;
                    go!(target.index())
                }
            }
            Op::Call { function, named, first, to } => {
                let callee = listing.callees[function.0 as usize];
                let top = memory.top + callee.cells as usize;
                if fuel == 0 {
                    break Exit::OutOfFuel;
                }
                if frames.len() >= most_frames || top > limits::MEMORY_CELLS {
                    break Exit::Declined;
                }
                let arguments = [r![named[0]], r![named[1]], r![named[2]]];
                frames.push(Frame {
                    scope: Scope::Function(function),
                    caller: Pc(pc as u32),
                    has_result: false,
                    has_extent: false,
                    base: memory.top as u32,
                    kept: std::array::from_fn(|index| cells[index]),
                    kept_on_stack: keep_the_rest(cells, first, stack),
                    result: to,
                });
                if callee.parameters as usize > NAMED_ARGUMENTS {
                    let others = NAMED_ARGUMENTS..callee.parameters as usize;
                    let waiting = first.index() + others.start..first.index() + others.end;
                    cells.copy_within(waiting, others.start);
                }
                cells[..NAMED_ARGUMENTS].copy_from_slice(&arguments);
                (memory.top, fuel) = (top, fuel - 1);
                go!(callee.start.index())
            }
            Op::Return { from } => {
                let Some(frame) = frames.pop() else { break Exit::Declined };
                let value = r![from];
                cells[..KEPT_BLOCK].copy_from_slice(&frame.kept);
                restore_the_rest(cells, frame.kept_on_stack, stack);
                (r![frame.result], memory.top) = (value, frame.base as usize);
                go!(frame.caller.index() + 1)
            }
            Op::Push { .. }
            | Op::Enter { .. }
            | Op::LoadResult { .. }
            | Op::StoreResult { .. }
            | Op::Leave
            | Op::TakeResult { .. }
            | Op::EnterClause(_)
            | Op::Next(_)
            | Op::End => break Exit::Declined,
        }
        go!(pc + 1)
    };
    state.pc = Pc(pc as u32);
    state.steps += granted - fuel;
    exit
}
