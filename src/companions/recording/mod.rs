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
pub use search::{Breakpoints, Goal};
pub use trail::{Stroke, Trail};

use super::{Fault, Options, Place, Pose, Program, Rule, Step, Table};
use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};
use crate::vm::Cancel;
use replay::Replay;

/// Past this many, every other snapshot is dropped.
const MOST_SNAPSHOTS: usize = 96;
const FIRST_INTERVAL: u64 = 1 << 10;
const MOST_WARNINGS: usize = 200;

/// All that decides a run.
#[derive(Clone)]
pub struct Script {
    pub source: Source,
    pub program: Arc<dyn Program>,
    pub options: Options,
    /// The lines that the user has typed.
    pub answers: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Done,
    Fault(Box<Fault>),
    /// It waits for one more answer.
    Asks(Span),
    /// The recording stops here, but the program goes on.
    Cut,
}

pub struct Recording {
    pub script: Script,
    /// The last moment.
    pub end: u64,
    pub ending: Ending,
    pub warnings: Vec<Diagnostic>,
    pub trail: Trail,
    pub overview: Overview,
    /// In the order of time.
    snapshots: Vec<Replay>,
    /// Where the last question left off, since the next one is usually just ahead.
    latest: Mutex<Option<Replay>>,
}

/// What the panes show of one moment.
#[derive(Clone, Debug, PartialEq)]
pub struct View {
    pub moment: u64,
    /// The step that comes next. There is none at the end.
    pub next: Option<(Place, Rule)>,
    pub tables: Vec<Table>,
    pub pose: Option<Pose>,
    pub listing_line: Option<usize>,
    /// The end of what has been printed, with the answers where they were typed.
    pub output: String,
    pub is_output_cut: bool,
}

impl Recording {
    /// Runs at most that many steps. None when cancelled.
    pub fn new(script: Script, most_steps: u64, cancel: &Cancel) -> Option<Self> {
        let mut replay = Replay::new(&script);
        let (mut trail, mut overview) =
            (Trail::new(replay.machine.pose()), Overview::new(&script.source));
        let (mut snapshots, mut interval) = (Vec::new(), FIRST_INTERVAL);
        let mut warnings = Vec::new();
        let ending = loop {
            if cancel.is_set() {
                return None;
            } else if replay.moment == most_steps {
                break Ending::Cut;
            }
            let (moment, place, printed) =
                (replay.moment, replay.machine.place(), replay.printed());
            let step = replay.step(&script);
            overview.add(moment, place, replay.printed() > printed);
            trail.add(moment, || replay.machine.pose());
            if warnings.len() < MOST_WARNINGS && !replay.output.warnings.is_empty() {
                warnings.append(&mut replay.output.warnings);
            }
            match step {
                Step::Continues => {}
                Step::Asks => break Ending::Asks(replay.machine.place().span),
                Step::Ends => break Ending::Done,
                Step::Faults(fault) => break Ending::Fault(fault),
            }
            // The interval is a power of two.
            if replay.moment & (interval - 1) == 0 {
                snapshots.extend(replay.snapshot());
                if snapshots.len() > MOST_SNAPSHOTS {
                    interval *= 2;
                    snapshots.retain(|snapshot| snapshot.moment % interval == 0);
                }
            }
        };
        let (end, latest) = (replay.moment, Mutex::new(Some(replay)));
        Some(Self { script, end, ending, warnings, trail, overview, snapshots, latest })
    }

    /// A moment past the end is the end. None when cancelled.
    pub fn view(&self, moment: u64, cancel: &Cancel) -> Option<View> {
        let replay = self.replay_to(moment.min(self.end), cancel)?;
        let machine = &*replay.machine;
        let has_next = replay.moment < self.end;
        let view = View {
            moment: replay.moment,
            next: has_next.then(|| (machine.place(), machine.rule())),
            tables: machine.tables(),
            pose: machine.pose(),
            listing_line: machine
                .listing_line()
                .filter(|_| has_next || self.ending != Ending::Done),
            output: replay.tail().to_owned(),
            is_output_cut: replay.printed() > replay.tail().len() as u64,
        };
        self.keep(replay);
        Some(view)
    }

    /// Makes room for another run. The next question is answered from a snapshot.
    pub fn free_machine(&self) {
        drop(self.take_latest());
    }

    fn take_latest(&self) -> Option<Replay> {
        self.latest.lock().ok()?.take()
    }

    fn snapshot_before(&self, moment: u64) -> Option<&Replay> {
        self.snapshots[..self.snapshots.partition_point(|snapshot| snapshot.moment <= moment)]
            .last()
    }

    fn replay_to(&self, moment: u64, cancel: &Cancel) -> Option<Replay> {
        let snapshot = self.snapshot_before(moment);
        let useful = snapshot.map_or(0, |snapshot| snapshot.moment)..=moment;
        let latest = self.take_latest();
        let mut replay = (latest.filter(|latest| useful.contains(&latest.moment)))
            .or_else(|| snapshot?.snapshot())
            .unwrap_or_else(|| Replay::new(&self.script));
        while replay.moment < moment {
            if cancel.is_set() {
                self.keep(replay);
                return None;
            }
            replay.step(&self.script);
        }
        Some(replay)
    }

    fn keep(&self, replay: Replay) {
        if let Ok(mut latest) = self.latest.lock() {
            *latest = Some(replay);
        }
    }
}
