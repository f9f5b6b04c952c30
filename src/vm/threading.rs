//! Threaded dispatch. Each operation has a handler, which ends by calling the next one's.
//!
//! An optimised build makes those calls jumps. Every kind of operation then has a jump of its own,
//! which a processor predicts far better than the one jump of a `match` in a loop. Rust does not
//! promise it, so a chain of handlers is cut after [`MAX_JUMPS`] windows of [`WINDOW`] operations,
//! and the stack stays small in any build.

use std::slice::Iter;

use super::bytecode::{PackedSite, Pc};
use super::execute::{Flow, Interpreter, Registers};
use super::observer::TurnPosition;
use super::op::{JumpKind, Op};

/// How many operations may follow a jump in one chain. A listing ends with as many spare slots.
const WINDOW: usize = if cfg!(debug_assertions) { 48 } else { 128 };
const _: () = assert!(WINDOW < JumpKind::FAR.0 as usize);
/// How many jumps one chain may take.
const MAX_JUMPS: u64 = if cfg!(debug_assertions) { 4 } else { 128 };

type Handler = fn(&mut Interpreter, &Registers, &Slot, Iter<Slot>) -> Exit;

/// An operation in a listing, with its handler and its source site.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    handler: Handler,
    pub op: Op,
    pub(super) site: PackedSite,
}

// A jump then finds its slot with a shift.
const _: () = assert!(size_of::<Slot>().is_power_of_two() || size_of::<usize>() < 8);

/// Why a chain stopped, at `run.pc`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// The chain has run as far as it may.
    Cut,
    /// This operation would begin a loop pass or a call.
    OutOfFuel,
    /// This operation faults, or is one of the slow ones.
    Declined,
    /// The observer paused it.
    Paused,
}

impl Slot {
    /// Makes a slot that declines to run until [`assign_handlers`] gives it a handler.
    pub(super) fn new(op: Op, site: PackedSite) -> Self {
        Self { handler: |run, _, slot, _| stop(run, slot, Exit::Declined), op, site }
    }
}

/// Gives each slot its handler, and pads the listing with a window of spare slots.
pub fn assign_handlers(slots: &mut Vec<Slot>) {
    slots.reserve_exact(WINDOW);
    slots.extend([Slot::new(Op::End, PackedSite::default()); WINDOW]);
    for pc in 0..slots.len() - WINDOW {
        let op = slots[pc].op;
        let next = slots[pc + 1].op;
        let is_whole_loop = matches!(next, Op::Repeat { target, .. } if target.index() == pc);
        let handler = loop_handler(op)
            .filter(|_| is_whole_loop)
            .or(pair_handler(op, next))
            .or(single_handler(op));
        slots[pc].handler = handler.unwrap_or(slots[pc].handler);
    }
}

impl Interpreter<'_> {
    /// Runs until it has made this many loop passes and calls. Gives how many it made.
    #[inline]
    pub fn run_fast(&mut self, registers: &Registers, most: u64) -> (Exit, u64) {
        let mut steps = 0;
        self.jumpable_slots = self.slots();
        loop {
            let (exit, made) = self.run_chain(registers, WINDOW, (most - steps).min(MAX_JUMPS));
            steps += made;
            if exit == Exit::Declined || (exit == Exit::OutOfFuel && steps == most) {
                return (exit, steps);
            }
        }
    }

    /// Runs like `run_fast`, but reports each operation, with the steps made so far, to
    /// `on_operation`. False pauses it.
    #[inline]
    pub fn trace(
        &mut self,
        registers: &Registers,
        most: u64,
        mut on_operation: impl FnMut(TurnPosition) -> bool,
    ) -> (Exit, u64) {
        let mut steps = 0;
        // It stops before it runs dry, so as not to tell of an operation that will be tried again.
        while steps < most.max(1) {
            if !on_operation(TurnPosition { pc: Pc(self.pc as u32), frames: self.depth, steps }) {
                return (Exit::Paused, steps);
            }
            let (exit, made) = self.step(registers, most - steps);
            steps += made;
            if exit != Exit::Cut {
                return (exit, steps);
            }
        }
        (Exit::Cut, steps)
    }

    /// Runs one operation. Gives 1 if that was a loop pass or a call.
    #[inline]
    pub fn step(&mut self, registers: &Registers, most: u64) -> (Exit, u64) {
        self.run_chain(registers, 1, most.min(1))
    }

    #[inline(always)]
    fn run_chain(&mut self, registers: &Registers, window: usize, fuel: u64) -> (Exit, u64) {
        self.fuel = fuel as u32;
        self.free_jumps = 0;
        let slots = &self.slots()[self.pc..][..window];
        let slot = &slots[0];
        let rest = &slots[1..];
        let exit = (slot.handler)(self, registers, slot, rest.iter());
        (exit, fuel - u64::from(self.fuel + self.free_jumps))
    }
}

#[cold]
#[inline(never)]
fn stop(run: &mut Interpreter, slot: &Slot, exit: Exit) -> Exit {
    run.pc = run.pc_of(slot);
    // Were the result known to handlers, they would call this instead of jumping to it.
    std::hint::black_box(exit)
}

#[inline(always)]
fn jump(run: &mut Interpreter, registers: &Registers, target: Pc) -> Exit {
    match run.jumpable_slots.get(target.index()..target.index() + WINDOW) {
        Some([slot, rest @ ..]) => (slot.handler)(run, registers, slot, rest.iter()),
        _ => cut(run, target),
    }
}

#[inline(always)]
fn cut(run: &mut Interpreter, target: Pc) -> Exit {
    std::hint::cold_path();
    run.pc = target.index();
    Exit::Cut
}

/// Takes a jump that does not count as a step. It takes fuel all the same, since it opens a new
/// window.
#[inline(always)]
fn free_jump(run: &mut Interpreter, registers: &Registers, target: Pc) -> Exit {
    let Some(fuel) = run.fuel.checked_sub(1) else { return cut(run, target) };
    run.fuel = fuel;
    run.free_jumps += 1;
    jump(run, registers, target)
}

/// Opens a new window after the last slot of the current one.
#[cold]
#[inline(never)]
fn renew(run: &mut Interpreter, registers: &Registers, slot: &Slot) -> Exit {
    free_jump(run, registers, Pc(run.pc_of(slot) as u32).next())
}

/// Runs a slot, whose operation is of this pattern, and gives the next one; or else returns.
macro_rules! run_slot {
    ($pattern:pat, $run:ident, $registers:ident, $slot:ident, $rest:ident) => {{
        // This cannot fail, but it tells the compiler which arm of `apply` to keep.
        let flow = if matches!($slot.op, $pattern) { $run.apply($registers, $slot) } else { None };
        // No pass and no far jump skips so few.
        if let Some(Flow::Branch(JumpKind(skipped), _)) = flow
            && let mut rest = $rest.clone()
            && let Some(slot) = rest.nth(skipped.into())
        {
            return (slot.handler)($run, $registers, slot, rest);
        }
        match flow {
            Some(
                Flow::Pass(target)
                | Flow::PassOrNext(target)
                | Flow::Branch(JumpKind::PASS, target),
            ) if $run.fuel > 0 => {
                $run.fuel -= 1;
                return jump($run, $registers, target);
            }
            Some(Flow::Pass(_) | Flow::Branch(JumpKind::PASS, _) | Flow::OutOfFuel) => {
                return stop($run, $slot, Exit::OutOfFuel);
            }
            Some(Flow::PassOrNext(_)) => return renew($run, $registers, $slot),
            Some(Flow::Jump(target) | Flow::Branch(_, target)) => {
                return free_jump($run, $registers, target);
            }
            Some(Flow::Next) => match $rest.next() {
                Some(next) => next,
                None => return renew($run, $registers, $slot),
            },
            None => return stop($run, $slot, Exit::Declined),
        }
    }};
}

/// The handler of operations of these patterns, one after the other.
macro_rules! handler {
    ($($pattern:pat),+) => {
        Some(|run, registers, slot, mut rest| {
            $(let slot = run_slot!($pattern, run, registers, slot, rest);)+
            (slot.handler)(run, registers, slot, rest)
        })
    };
}

/// Chooses by an operation's pattern, among handlers that begin with the patterns in brackets.
macro_rules! choose {
    ($op:expr, $before:tt, [$($pattern:pat,)+]) => {
        match $op {
            $($pattern => choose!(@one $before, $pattern),)+
            _ => None,
        }
    };
    (@one [$($before:pat)?], $pattern:pat) => { handler!($($before,)? $pattern) };
}

/// The handler of one operation. None for the operations that are always declined.
fn single_handler(op: Op) -> Option<Handler> {
    use Op::*;
    choose!(
        op,
        [],
        [
            Skip,
            Literal { .. },
            Move { .. },
            Clear { .. },
            Load { .. },
            Store { .. },
            Not { .. },
            And { .. },
            Or { .. },
            Equal { .. },
            Less { .. },
            Add { .. },
            Subtract { .. },
            Multiply { .. },
            MultiplyAdd { .. },
            Divide { .. },
            Remainder { .. },
            DivideBy { .. },
            RemainderBy { .. },
            RemainderByMask { .. },
            LoadRow { is_local: false, .. },
            LoadRow { .. },
            StoreRow { is_local: false, .. },
            StoreRow { .. },
            LoadGrid { is_local: false, .. },
            LoadGrid { .. },
            StoreGrid { is_local: false, .. },
            StoreGrid { .. },
            Locate { .. },
            LoadAt { .. },
            StoreAt { is_local: false, .. },
            StoreAt { .. },
            Jump { .. },
            LiteralThenJump { .. },
            IfEqual { .. },
            IfUnequal { .. },
            IfLess { .. },
            IfNotLess { .. },
            Repeat { expected: true, .. },
            Repeat { .. },
            Call { .. },
            Inlined { .. },
            WideCall { .. },
            Return { .. },
            Restore { .. },
            BeginClause { .. },
        ]
    )
}

/// The shared handler of two operations that often follow each other, which saves a jump.
fn pair_handler(first: Op, second: Op) -> Option<Handler> {
    use Op::*;
    macro_rules! after {
        ($($first:pat,)+) => {
            match first {
                $($first => choose!(second, [$first], [
                    IfEqual { .. }, IfUnequal { .. }, IfLess { .. }, IfNotLess { .. },
                    Repeat { expected: true, .. }, Add { .. }, Call { .. }, Return { .. },
                    Jump { .. }, LiteralThenJump { .. }, Inlined { .. }, RemainderBy { .. }, LoadRow { is_local: false, .. },
                ]),)+
                _ => None,
            }
        };
    }
    after!(
        Add { .. },
        Remainder { .. },
        RemainderBy { .. },
        RemainderByMask { .. },
        LoadRow { is_local: false, .. },
        LoadGrid { is_local: false, .. },
        StoreRow { is_local: false, .. },
        StoreGrid { is_local: false, .. },
        IfEqual { .. },
        IfUnequal { .. },
        IfLess { .. },
        IfNotLess { .. },
        Literal { .. },
        Inlined { .. },
        BeginClause { .. },
        MultiplyAdd { .. },
    )
}

/// The handler that runs a whole counted loop of one operation, such as one that fills an array.
fn loop_handler(body: Op) -> Option<Handler> {
    use Op::*;
    macro_rules! turning {
        ($($body:pat,)+) => {
            match body {
                $($body => Some(|run, registers, slot, mut rest| {
                    let Some(end) = rest.as_slice().first().filter(|_| run.fuel > 0) else {
                        let slot = run_slot!($body, run, registers, slot, rest);
                        return (slot.handler)(run, registers, slot, rest);
                    };
                    while run.fuel > 0 {
                        if !matches!(slot.op, $body) || run.apply(registers, slot).is_none() {
                            return stop(run, slot, Exit::Declined);
                        }
                        let is_repeat = matches!(end.op, Repeat { .. });
                        if !is_repeat || !matches!(run.apply(registers, end), Some(Flow::PassOrNext(_))) {
                            return renew(run, registers, end);
                        }
                        run.fuel -= 1;
                    }
                    stop(run, slot, Exit::Cut)
                }),)+
                _ => None,
            }
        };
    }
    turning!(StoreRow { is_local: false, .. }, StoreGrid { is_local: false, .. }, Add { .. },)
}
