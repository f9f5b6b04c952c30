//! A whole run, and any moment of it. A moment is a count of steps; going there is a replay from the
//! nearest snapshot.

mod overview;
mod replay;
mod search;
#[cfg(test)]
mod tests;
mod trail;

use std::sync::{Arc, Mutex};

pub use overview::Overview;
pub use search::{Breakpoints, SearchGoal};
pub use trail::{Segment, Trail};

use super::{Fault, Options, Pose, Program, Rule, StepLocation, StepResult, Table};
use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};
use crate::vm::CancelToken;
use replay::Replay;

/// The most snapshots kept. Past this many, every other one is dropped.
const MAX_SNAPSHOTS: usize = 96;
const FIRST_INTERVAL: u64 = 1 << 10;
const MAX_WARNINGS: usize = 200;

/// Everything that determines a run.
#[derive(Clone)]
pub struct RunInputs {
    pub source: Source,
    pub program: Arc<dyn Program>,
    pub options: Options,
    /// The lines that the user has typed.
    pub input_lines: Vec<String>,
}

/// How a recorded run ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RunEnd {
    Done,
    Fault(Box<Fault>),
    /// The program waits for one more line of input, at this span.
    NeedsInput(Span),
    /// The recording stops here, but the program goes on.
    Truncated,
}

/// A recorded run, with the snapshots from which any moment of it is replayed.
pub struct Recording {
    pub inputs: RunInputs,
    /// The last moment.
    pub end: u64,
    pub ending: RunEnd,
    pub warnings: Vec<Diagnostic>,
    pub trail: Trail,
    pub overview: Overview,
    /// The snapshots, in the order of time.
    snapshots: Vec<Replay>,
    /// The replay as the last query left it, since the next query is usually just ahead.
    cached_replay: Mutex<Option<Replay>>,
}

/// What the panes show of one moment.
#[derive(Clone, Debug, PartialEq)]
pub struct MomentView {
    pub moment: u64,
    /// The step that comes next. There is none at the end.
    pub next: Option<(StepLocation, Rule)>,
    pub tables: Vec<Table>,
    pub pose: Option<Pose>,
    pub listing_line: Option<usize>,
    /// The end of what has been printed, with the input lines where they were typed.
    pub output: String,
    pub is_output_truncated: bool,
}

impl Recording {
    /// Records a run of at most `most_steps` steps. None when cancelled.
    pub fn new(inputs: RunInputs, most_steps: u64, cancel: &CancelToken) -> Option<Self> {
        let mut replay = Replay::new(&inputs);
        let mut trail = Trail::new(replay.machine.pose());
        let mut overview = Overview::new(&inputs.source);
        let mut snapshots = Vec::new();
        let mut interval = FIRST_INTERVAL;
        let mut warnings = Vec::new();
        let ending = loop {
            if cancel.is_set() {
                return None;
            } else if replay.moment == most_steps {
                break RunEnd::Truncated;
            }
            let moment = replay.moment;
            let location = replay.machine.location();
            let printed = replay.printed_bytes();
            let step = replay.step(&inputs);
            overview.add(moment, location, replay.printed_bytes() > printed);
            trail.add(moment, || replay.machine.pose());
            if warnings.len() < MAX_WARNINGS && !replay.output.warnings.is_empty() {
                warnings.append(&mut replay.output.warnings);
            }
            match step {
                StepResult::Running => {}
                StepResult::NeedsInput => break RunEnd::NeedsInput(replay.machine.location().span),
                StepResult::Finished => break RunEnd::Done,
                StepResult::Faulted(fault) => break RunEnd::Fault(fault),
            }
            // The interval is a power of two.
            if replay.moment & (interval - 1) == 0 {
                snapshots.extend(replay.snapshot());
                if snapshots.len() > MAX_SNAPSHOTS {
                    interval *= 2;
                    snapshots.retain(|snapshot| snapshot.moment % interval == 0);
                }
            }
        };
        let end = replay.moment;
        let latest = Mutex::new(Some(replay));
        Some(Self {
            inputs,
            end,
            ending,
            warnings,
            trail,
            overview,
            snapshots,
            cached_replay: latest,
        })
    }

    /// The state at a moment, or at the end if the moment is past it. None when cancelled.
    pub fn view(&self, moment: u64, cancel: &CancelToken) -> Option<MomentView> {
        let replay = self.replay_to(moment.min(self.end), cancel)?;
        let machine = &*replay.machine;
        let has_next = replay.moment < self.end;
        let view = MomentView {
            moment: replay.moment,
            next: has_next.then(|| (machine.location(), machine.rule())),
            tables: machine.tables(),
            pose: machine.pose(),
            listing_line: machine
                .listing_line()
                .filter(|_| has_next || self.ending != RunEnd::Done),
            output: replay.tail().to_owned(),
            is_output_truncated: replay.printed_bytes() > replay.tail().len() as u64,
        };
        self.cache_replay(replay);
        Some(view)
    }

    /// Frees the cached replay, to make room for another run. The next query starts from a
    /// snapshot.
    pub fn free_machine(&self) {
        drop(self.take_cached_replay());
    }

    fn take_cached_replay(&self) -> Option<Replay> {
        self.cached_replay.lock().ok()?.take()
    }

    fn snapshot_before(&self, moment: u64) -> Option<&Replay> {
        self.snapshots[..self.snapshots.partition_point(|snapshot| snapshot.moment <= moment)]
            .last()
    }

    fn replay_to(&self, moment: u64, cancel: &CancelToken) -> Option<Replay> {
        let snapshot = self.snapshot_before(moment);
        let useful = snapshot.map_or(0, |snapshot| snapshot.moment)..=moment;
        let latest = self.take_cached_replay();
        let mut replay = (latest.filter(|latest| useful.contains(&latest.moment)))
            .or_else(|| snapshot?.snapshot())
            .unwrap_or_else(|| Replay::new(&self.inputs));
        while replay.moment < moment {
            if cancel.is_set() {
                self.cache_replay(replay);
                return None;
            }
            replay.step(&self.inputs);
        }
        Some(replay)
    }

    fn cache_replay(&self, replay: Replay) {
        if let Ok(mut latest) = self.cached_replay.lock() {
            *latest = Some(replay);
        }
    }
}
