//! What the panes show of one moment. It is worked out in the background.

use std::sync::Arc;

use crate::debug::{
    Debuggee, Moment, Motion, Recording, Stop, TimeDirection, TurnIndex, TurnReport, watch,
};
use crate::game::{Board, Side, World};
use crate::i18n::{Message, msg};
use crate::language::Value;
use crate::studio::model::derived::HEAVY_CELLS;
use crate::vm::{Address, CancelToken, Machine};

/// All that the panes show of one moment of a game or of a world's run.
pub struct View {
    pub debuggee: Debuggee,
    pub moment: Moment,
    /// Whether the moment was reached by stepping or by a breakpoint, not by choosing a turn.
    pub is_stepping: bool,
    /// The report on the turn. None for a world.
    pub report: Option<Arc<TurnReport>>,
    /// The machine's state at this moment. None when nothing runs then.
    pub stop: Option<Arc<Stop>>,
    /// The stop that was shown before, to light what has changed. None if it was heavy.
    pub before: Option<Arc<Stop>>,
    /// The first global or local cell that differs from `before`.
    pub changed: Option<Address>,
    /// A world's board, as far as it is built.
    pub board: Option<Board>,
    pub watches: Vec<(String, Result<Value, Message>)>,
    /// Why the last request led nowhere.
    pub remark: Option<Message>,
}

impl View {
    /// The input stream of the stop's turn.
    pub fn input(&self) -> &[i32] {
        let kept = || self.stop.as_ref().map_or(&[][..], |stop| &stop.input);
        start_of(&self.debuggee, self.report.as_deref()).map_or_else(kept, Machine::cells)
    }

    fn report_on(
        &self,
        recording: &Arc<Recording>,
        side: Side,
        turn: TurnIndex,
    ) -> Option<Arc<TurnReport>> {
        let is_same_game =
            matches!(&self.debuggee, Debuggee::Agent(own, _) if Arc::ptr_eq(own, recording));
        self.report
            .clone()
            .filter(|report| is_same_game && (report.side, report.turn) == (side, turn))
    }
}

/// The machine at the start of the turn, where one is held anyway. A stop then needs no copy of its
/// input.
fn start_of<'a>(debuggee: &'a Debuggee, report: Option<&'a TurnReport>) -> Option<&'a Machine> {
    match debuggee {
        Debuggee::World(machine) => Some(machine),
        Debuggee::Agent(..) => Some(&report?.explained.as_ref()?.0),
    }
}

/// A request to move to another moment.
#[derive(Clone, Debug)]
pub enum Seek {
    Turn(TurnIndex),
    Moment(Moment),
    Step(Motion, TimeDirection),
    LastWrite(Address),
    /// The same moment, with other watches.
    Refresh,
}

/// All that is needed to compute the next [`View`] in the background.
pub struct ViewRequest {
    pub debuggee: Debuggee,
    pub seek: Seek,
    pub from: Option<Arc<View>>,
    pub watches: Vec<String>,
}

impl ViewRequest {
    /// Computes the view. Returns None when cancelled.
    pub fn compute(self, cancel: &CancelToken) -> Option<View> {
        let (moment, is_stepping, remark) = self.destination(cancel)?;
        let Self { debuggee, from, watches, .. } = self;
        let from = from.filter(|from| Arc::ptr_eq(from.debuggee.code(), debuggee.code()));
        let report = match &debuggee {
            Debuggee::Agent(recording, side) => {
                let known =
                    from.as_ref().and_then(|from| from.report_on(recording, *side, moment.turn));
                Some(known.or_else(|| recording.report(moment.turn, *side, cancel).map(Arc::new))?)
            }
            Debuggee::World(_) => None,
        };
        // At the end, memory is shown as the last turn left it.
        let last = debuggee.end().previous().filter(|last| moment.turn > *last).map(Moment::end_of);
        let stop = debuggee.stop(last.unwrap_or(moment), cancel).map(|mut stop| {
            if start_of(&debuggee, report.as_deref()).is_some() {
                stop.input = Vec::new();
            }
            Arc::new(stop)
        });
        let moment = stop.as_ref().filter(|_| last.is_none()).map_or(moment, |stop| stop.moment);
        let board =
            stop.as_ref().filter(|_| report.is_none()).map(|stop| World::board_of(&stop.machine));
        let value = |text: &str| {
            watch(text, &stop.as_ref().ok_or_else(|| msg!("memory-nothing-runs"))?.machine)
        };
        let watches = watches
            .into_iter()
            .map(|text| (value(&text), text))
            .map(|(value, text)| (text, value))
            .collect();
        let before = from.and_then(|from| {
            if from.moment == moment { from.before.clone() } else { from.stop.clone() }
        });
        let changed =
            stop.as_ref().zip(before.as_ref()).and_then(|(now, before)| now.first_change(before));
        let before = before.filter(|before| before.machine.cells().len() <= HEAVY_CELLS);
        let is_stepping = is_stepping && last.is_none();
        (!cancel.is_set()).then_some(View {
            debuggee,
            moment,
            is_stepping,
            report,
            stop,
            before,
            changed,
            board,
            watches,
            remark,
        })
    }

    fn destination(&self, cancel: &CancelToken) -> Option<(Moment, bool, Option<Message>)> {
        let end = self.debuggee.end();
        let (here, is_stepping) = self
            .from
            .as_ref()
            .map_or((Moment::default(), false), |from| (from.moment, from.is_stepping));
        let stop = self.from.as_ref().and_then(|from| from.stop.as_deref());
        let moment = match &self.seek {
            Seek::Turn(turn) => return Some((Moment::start_of(end.min(*turn)), false, None)),
            Seek::Refresh => return Some((here, is_stepping, None)),
            Seek::Moment(moment) => *moment,
            Seek::Step(motion, TimeDirection::Forward) if !is_stepping => {
                // The first step shows where the turn starts. At the end, it starts over.
                let start = if here.turn < end { here } else { Moment::default() };
                match motion {
                    Motion::Until(breakpoints) => self
                        .debuggee
                        .next_breakpoint(start, breakpoints.clone(), cancel)
                        .unwrap_or(Moment::start_of(end)),
                    _ => start,
                }
            }
            Seek::Step(motion, time_direction) => {
                let depth =
                    stop.filter(|_| is_stepping).map_or(0, |stop| stop.machine.call_depth());
                self.debuggee.step(here, depth, motion, *time_direction, cancel)?
            }
            Seek::LastWrite(address) => match self.debuggee.last_write(stop?, *address, cancel) {
                Some(moment) => moment,
                None => {
                    let name = stop?.binding_at(*address)?.cell_name(*address);
                    return Some((here, is_stepping, Some(msg!("memory-never-set", name = name))));
                }
            },
        };
        Some((moment, true, None))
    }
}
