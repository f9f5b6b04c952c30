//! Where a step or a continue leads, in either direction.

use super::Recording;
use crate::companions::StepLocation;
use crate::debug::TimeDirection;
use crate::source::{Source, Span};
use crate::vm::CancelToken;

/// The spans of the lines that have a breakpoint, in the order of the text.
#[derive(Clone, Debug, Default)]
pub struct Breakpoints(Vec<Span>);

impl Breakpoints {
    pub fn new(source: &Source, lines: impl IntoIterator<Item = usize>) -> Self {
        let mut lines: Vec<_> = lines.into_iter().map(|line| source.line_span(line)).collect();
        lines.sort();
        Self(lines)
    }

    pub fn stop_at(&self, location: StepLocation) -> bool {
        let offset = location.span.start;
        let line = || self.0.get(self.0.partition_point(|line| line.end <= offset));
        location.is_statement && line().is_some_and(|line| line.contains(offset))
    }
}

/// What ends a search, besides a breakpoint and either end of the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SearchGoal {
    /// That many steps away.
    Steps(u64),
    /// A statement that is in no deeper call.
    Over,
    /// A step of the caller.
    Out,
    Breakpoint,
}

impl Recording {
    /// Finds the moment at which a step or a continue from `from` stops. None when cancelled.
    pub fn search(
        &self,
        from: u64,
        goal: SearchGoal,
        time_direction: TimeDirection,
        breakpoints: &Breakpoints,
        cancel: &CancelToken,
    ) -> Option<u64> {
        let from = from.min(self.end);
        let steps = if let SearchGoal::Steps(steps) = goal { steps } else { u64::MAX };
        let farthest = match time_direction {
            TimeDirection::Forward => from.saturating_add(steps).min(self.end),
            TimeDirection::Backward => from.saturating_sub(steps),
        };
        let depth = match goal {
            SearchGoal::Over | SearchGoal::Out => self.depth_at(from, cancel)?,
            _ if steps == 1 || breakpoints.0.is_empty() => return Some(farthest),
            _ => 0,
        };
        let stops = |location: StepLocation| match goal {
            _ if breakpoints.stop_at(location) => true,
            SearchGoal::Over => location.is_statement && location.depth <= depth,
            SearchGoal::Out => location.depth < depth,
            _ => false,
        };
        match time_direction {
            TimeDirection::Forward => self.first_stop(from + 1, farthest, stops, cancel),
            TimeDirection::Backward => self.last_stop(farthest, from, stops, cancel),
        }
    }

    /// The first moment at or after `start` that is at a breakpoint, or else the end. None when
    /// cancelled.
    pub fn next_breakpoint(
        &self,
        start: u64,
        breakpoints: &Breakpoints,
        cancel: &CancelToken,
    ) -> Option<u64> {
        match breakpoints.0.is_empty() {
            true => Some(self.end),
            false => {
                self.first_stop(start, self.end, |location| breakpoints.stop_at(location), cancel)
            }
        }
    }

    /// The call depth at a moment. At the end, that of the last step.
    fn depth_at(&self, moment: u64, cancel: &CancelToken) -> Option<usize> {
        let replay = self.replay_to(moment.min(self.end.saturating_sub(1)), cancel)?;
        let depth = replay.machine.location().depth;
        self.cache_replay(replay);
        Some(depth)
    }

    /// The first moment in `start..end` at which `stops` holds, or else `end`.
    fn first_stop(
        &self,
        start: u64,
        end: u64,
        stops: impl Fn(StepLocation) -> bool,
        cancel: &CancelToken,
    ) -> Option<u64> {
        let mut replay = self.replay_to(start.min(end), cancel)?;
        while replay.moment < end && !stops(replay.machine.location()) && !cancel.is_set() {
            replay.step(&self.inputs);
        }
        let moment = replay.moment;
        self.cache_replay(replay);
        (!cancel.is_set()).then_some(moment)
    }

    /// The last moment in `start..end` at which `stops` holds, or else `start`. It replays from one
    /// snapshot to the next, the latest first.
    fn last_stop(
        &self,
        start: u64,
        mut end: u64,
        stops: impl Fn(StepLocation) -> bool,
        cancel: &CancelToken,
    ) -> Option<u64> {
        while end > start {
            let stretch =
                self.snapshot_before(end - 1).map_or(0, |snapshot| snapshot.moment).max(start);
            let mut replay = self.replay_to(stretch, cancel)?;
            let mut found = None;
            while replay.moment < end {
                if cancel.is_set() {
                    return None;
                } else if stops(replay.machine.location()) {
                    found = Some(replay.moment);
                }
                replay.step(&self.inputs);
            }
            if found.is_some() {
                return found;
            }
            end = stretch;
        }
        Some(start)
    }
}
