//! Stepping, forward and backward: a replay that looks for the first, or the last, moment of a kind.

use std::collections::HashMap;
use std::ops::Range;

use super::debuggee::ReplayObserver;
use super::watch::evaluate;
use super::{Debuggee, Moment, Stop, TurnIndex};
use crate::check::{NodeKind, Scope, WatchExpression};
use crate::i18n::{Message, msg};
use crate::language::Scalar;
use crate::source::Span;
use crate::vm::{Address, Boundary, Bytecode, CancelToken, CodegenMode, Machine, Observer, Pc};

/// The direction in time of a step or a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeDirection {
    Forward,
    Backward,
}

/// A line to stop at, with an optional condition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breakpoint {
    /// The line's number, from 1.
    pub line: usize,
    pub condition: Option<String>,
}

/// How far one step of the debugger goes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Motion {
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
    /// To any of these lines.
    Until(Vec<Breakpoint>),
}

impl Breakpoint {
    /// The start of the first instruction on its line, else of the one that spans the line or
    /// follows it.
    fn pc(&self, code: &Bytecode) -> Option<Pc> {
        code.can_be_stepped().then_some(())?;
        let line = code.program.source.line_span(self.line);
        let statements = code.listing(CodegenMode::Fine).statements().iter();
        let starts = statements.filter(|statement| statement.head.end > line.start);
        let rank = |head: Span| (!(line.start..=line.end).contains(&head.start), head.start);
        starts.min_by_key(|statement| rank(statement.head)).map(|statement| statement.start)
    }

    /// Its condition, checked in the scope of its line.
    pub fn probe(&self, code: &Bytecode) -> Result<Option<WatchExpression>, Message> {
        let (Some(text), Some(pc)) = (&self.condition, self.pc(code)) else { return Ok(None) };
        let probe = WatchExpression::new(&code.program, code.site(pc).scope, text)
            .map_err(|error| error.message)?;
        if probe.ty != Scalar::Boolean {
            return Err(msg!("debug-condition-not-boolean", text = text.as_str()));
        }
        Ok(Some(probe))
    }
}

/// The kind of moment that a search looks for.
enum SearchTarget {
    Expression,
    Instruction {
        deepest: usize,
    },
    /// Any pause at all, in a caller.
    Return {
        deepest: usize,
    },
    Clause,
    TurnStart,
    Lines(HashMap<Pc, Vec<Option<WatchExpression>>>),
    /// A write to this cell, or the opening of the frame that holds it.
    Write(Address),
}

impl SearchTarget {
    fn new(motion: &Motion, time_direction: TimeDirection, depth: usize, code: &Bytecode) -> Self {
        match (motion, depth.checked_sub(1)) {
            (Motion::Expression, _) => Self::Expression,
            (Motion::Into, _) => Self::Instruction { deepest: usize::MAX },
            (Motion::Over, _) => Self::Instruction { deepest: depth },
            (Motion::Out, None) => Self::TurnStart,
            (Motion::Out, Some(deepest)) if time_direction == TimeDirection::Forward => {
                Self::Return { deepest }
            }
            (Motion::Out, Some(deepest)) => Self::Instruction { deepest },
            (Motion::Clause, _) => Self::Clause,
            (Motion::Until(breakpoints), _) => {
                let mut lines = HashMap::<_, Vec<_>>::new();
                for (pc, breakpoint) in breakpoints
                    .iter()
                    .filter_map(|breakpoint| Some((breakpoint.pc(code)?, breakpoint)))
                {
                    // A condition with a mistake always stops, so that it gets noticed.
                    lines.entry(pc).or_default().push(breakpoint.probe(code).unwrap_or(None));
                }
                Self::Lines(lines)
            }
        }
    }

    fn matches(&self, machine: &Machine, previous: Option<Pc>) -> bool {
        let code = machine.code();
        let site = code.site(machine.pc());
        let before = previous.map(|pc| code.site(pc));
        let is_pause =
            || site.boundary.is_some() || before.is_some_and(|before| has_computed(code, &before));
        match self {
            Self::Expression => is_pause(),
            Self::Instruction { deepest } => {
                site.boundary.is_some() && machine.call_depth() <= *deepest
            }
            Self::Return { deepest } => machine.call_depth() <= *deepest && is_pause(),
            Self::Clause => {
                let has_fired = matches!(site.scope, Scope::Clause(_))
                    && before.is_some_and(|before| before.scope == Scope::Global);
                has_fired || matches!(site.boundary, Some(Boundary::Clause(_)))
            }
            Self::TurnStart => previous.is_none(),
            Self::Lines(lines) => {
                site.boundary.and_then(|_| lines.get(&machine.pc())).is_some_and(|conditions| {
                    let holds = |probe: &WatchExpression| {
                        evaluate(probe, machine).is_ok_and(|value| value.raw != 0)
                    };
                    conditions.iter().any(|condition| condition.as_ref().is_none_or(holds))
                })
            }
            Self::Write(_) => false,
        }
    }
}

/// Whether an operation gave a value worth a pause, which a literal's is not.
pub(super) fn has_computed(code: &Bytecode, site: &crate::vm::SourceSite) -> bool {
    site.gives_value
        && site
            .node
            .is_some_and(|node| !matches!(code.program.node(node).kind, NodeKind::Literal(_)))
}

/// The observer that looks for a target within a window of moments.
struct Search<'a> {
    target: &'a SearchTarget,
    window: Range<Moment>,
    time_direction: TimeDirection,
    /// The moment of the next operation.
    now: Moment,
    previous: Option<Pc>,
    found: Option<Moment>,
    cancel: &'a CancelToken,
}

impl Search<'_> {
    /// Records the operation that ran last as a match, and returns true, if it is inside the
    /// window.
    fn record_previous(&mut self) -> bool {
        let moment = Moment { tick: self.now.tick.saturating_sub(1), ..self.now };
        let is_inside = self.window.contains(&moment);
        self.found = is_inside.then_some(moment).or(self.found);
        is_inside
    }
}

impl Observer for Search<'_> {
    fn before_step(&mut self, machine: &Machine) -> bool {
        if let (SearchTarget::Write(address), Some(frame)) = (self.target, machine.frames().last())
        {
            let holds_it = (frame.base().0..machine.cells().len()).contains(&address.0);
            if holds_it && self.previous == Some(frame.caller) {
                self.record_previous();
            }
        }
        if self.now >= self.window.end {
            return false;
        }
        if self.now >= self.window.start && self.target.matches(machine, self.previous) {
            self.found = Some(self.now);
            if self.time_direction == TimeDirection::Forward {
                return false;
            }
        }
        self.previous = Some(machine.pc());
        self.now.tick += 1;
        true
    }

    fn on_write(&mut self, _: &Machine, address: Address) {
        if matches!(self.target, SearchTarget::Write(target) if *target == address) {
            self.record_previous();
        }
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_set()
    }
}

impl ReplayObserver for Search<'_> {
    fn begin_turn(&mut self, turn: TurnIndex) {
        self.now = Moment::start_of(turn);
        self.previous = None;
    }

    /// Counts a fault as a match, so that no step goes past it without showing it.
    fn on_fault(&mut self) -> bool {
        let is_met = !matches!(self.target, SearchTarget::Write(_)) && self.record_previous();
        !is_met || self.time_direction == TimeDirection::Backward
    }
}

impl Debuggee {
    /// The moment that a motion leads to, from a moment at this depth of calls. With nothing on the
    /// way, that is the end or the start. None when cancelled.
    pub fn step(
        &self,
        from: Moment,
        depth: usize,
        motion: &Motion,
        time_direction: TimeDirection,
        cancel: &CancelToken,
    ) -> Option<Moment> {
        let target = SearchTarget::new(motion, time_direction, depth, self.code());
        let end = Moment::start_of(self.end());
        let found = match time_direction {
            TimeDirection::Forward => {
                let after = Moment { tick: from.tick.saturating_add(1), ..from };
                self.search(&target, after..end, time_direction, cancel).unwrap_or(end)
            }
            TimeDirection::Backward => self
                .search_backward(&target, Moment::default()..from.min(end), cancel)
                .unwrap_or_default(),
        };
        (!cancel.is_set()).then_some(found)
    }

    /// The first breakpoint at this moment or after it, or the first fault.
    pub fn next_breakpoint(
        &self,
        from: Moment,
        breakpoints: Vec<Breakpoint>,
        cancel: &CancelToken,
    ) -> Option<Moment> {
        let from = if breakpoints.is_empty() {
            from.max(Moment::start_of(self.next_fault(from.turn)?))
        } else {
            from
        };
        let target =
            SearchTarget::new(&Motion::Until(breakpoints), TimeDirection::Forward, 0, self.code());
        self.search(&target, from..Moment::start_of(self.end()), TimeDirection::Forward, cancel)
    }

    /// The start of the instruction that gave a cell the value that it has at this stop: a `set`, or
    /// the call that made it. None when it still has the value that it started with.
    pub fn last_write(
        &self,
        stop: &Stop,
        address: Address,
        cancel: &CancelToken,
    ) -> Option<Moment> {
        let start = Moment::start_of(self.first_turn_of_world(stop.moment.turn));
        let write =
            self.search_backward(&SearchTarget::Write(address), start..stop.moment, cancel)?;
        let instruction =
            SearchTarget::Instruction { deepest: self.stop(write, cancel)?.machine.call_depth() };
        self.search_backward(&instruction, start..Moment { tick: write.tick + 1, ..write }, cancel)
    }

    fn search(
        &self,
        target: &SearchTarget,
        window: Range<Moment>,
        time_direction: TimeDirection,
        cancel: &CancelToken,
    ) -> Option<Moment> {
        let from = window.start.turn;
        let mut search = Search {
            target,
            window,
            time_direction,
            now: Moment::default(),
            previous: None,
            found: None,
            cancel,
        };
        self.replay(from, &mut search, cancel);
        search.found
    }

    /// Finds the last match in a window. It looks in the last turn first, since most steps end
    /// there, then goes back a snapshot at a time.
    fn search_backward(
        &self,
        target: &SearchTarget,
        window: Range<Moment>,
        cancel: &CancelToken,
    ) -> Option<Moment> {
        let mut end = window.end;
        let mut turn = if end.tick > 0 { end.turn } else { end.turn.previous()? };
        while end > window.start && !cancel.is_set() {
            let start = Moment::start_of(turn).max(window.start);
            if let Some(found) = self.search(target, start..end, TimeDirection::Backward, cancel) {
                return Some(found);
            }
            end = start;
            turn = self.snapshot_turn(start.turn.previous()?);
        }
        None
    }
}
