//! Playback of a companion language's recording: playing, seeking and stepping.

use std::sync::Arc;

use egui::Context;

use crate::companions::recording::{Breakpoints, MomentView, Recording, RunEnd, SearchGoal};
use crate::debug::TimeDirection;
use crate::source::Span;
use crate::studio::model::documents::Revision;
use crate::studio::model::playback::clock::PlayClock;
use crate::studio::model::playback::seeker::Seeker;
use crate::vm::CancelToken;

/// A recording, and the revision of the text that it was made from.
#[derive(Clone)]
pub struct Run {
    pub recording: Arc<Recording>,
    pub revision: Revision,
}

/// A run, and the view of its moment that is on screen.
pub struct RunView {
    pub run: Run,
    pub view: MomentView,
}

impl RunView {
    /// The span of the next step, of the fault, or of the request for input.
    pub fn span(&self) -> Option<Span> {
        match (&self.view.next, &self.run.recording.ending) {
            (Some((place, _)), _) => Some(place.span),
            (None, RunEnd::Fault(fault)) => Some(fault.diagnostic.span),
            (None, RunEnd::NeedsInput(span)) => Some(*span),
            _ => None,
        }
    }
}

/// A position in a run, which is kept when the text changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Position {
    /// The end of the run, however many steps it takes.
    #[default]
    End,
    At(u64),
}

/// A request to move to another position.
#[derive(Clone)]
enum Seek {
    To(Position),
    Search(SearchGoal, TimeDirection, Breakpoints),
    /// To the first breakpoint from this moment on, this moment included.
    NextBreakpoint(u64, Breakpoints),
}

/// The current position in a recording, and the seeks that are pending.
#[derive(Default)]
pub struct RunCursor {
    pub shown: Option<RunView>,
    pub position: Position,
    run: Option<Run>,
    seeker: Seeker<Seek, (RunView, Position)>,
    /// The seek that is in progress, or that reached the end of a cut recording. It is repeated on
    /// the next recording.
    unfinished: Option<Seek>,
    /// Whether the user has moved, and the editor has yet to be told.
    has_moved: bool,
    /// None unless playing.
    clock: Option<PlayClock>,
}

impl RunCursor {
    pub fn run(&self) -> Option<&Run> {
        self.run.as_ref()
    }

    pub fn is_playing(&self) -> bool {
        self.clock.is_some()
    }

    pub fn is_busy(&self) -> bool {
        self.run.is_some() && self.seeker.is_busy()
    }

    /// Replaces the recording, keeping the position or repeating the unfinished seek.
    pub fn load(&mut self, run: Run) {
        self.run = Some(run);
        self.seeker.replace_current(self.unfinished.take().unwrap_or(Seek::To(self.position)));
    }

    /// Seeks to a position, cancelling playback and any pending seek.
    pub fn go_to(&mut self, position: Position) {
        self.stop();
        self.position = position;
        self.has_moved = true;
        self.seeker.push(Seek::To(position));
    }

    pub fn search(
        &mut self,
        goal: SearchGoal,
        time_direction: TimeDirection,
        breakpoints: Breakpoints,
    ) {
        self.clock = None;
        self.has_moved = true;
        self.seeker.push(Seek::Search(goal, time_direction, breakpoints));
    }

    pub fn run_from(&mut self, moment: u64, breakpoints: Breakpoints) {
        self.stop();
        self.has_moved = true;
        self.seeker.push(Seek::NextBreakpoint(moment, breakpoints));
    }

    pub fn play(&mut self) {
        self.clock = Some(PlayClock::default());
    }

    pub fn stop(&mut self) {
        self.seeker.cancel();
        self.unfinished = None;
        self.clock = None;
    }

    /// Advances playback by a frame. Returns whether the user's move has led to a new view.
    pub fn update(
        &mut self,
        context: &Context,
        speed: f32,
        breakpoints: impl Fn() -> Breakpoints,
    ) -> bool {
        let arrived = self.seeker.take_view();
        let has_moved = arrived.is_some() && (self.has_moved || self.is_playing());
        if let Some((shown, position)) = arrived {
            let next = shown.view.next.as_ref().map(|(place, _)| *place);
            let goes_on = shown.run.recording.ending == RunEnd::Truncated;
            self.clock.take_if(|_| next.map_or(!goes_on, |place| breakpoints().stop_at(place)));
            self.unfinished.take_if(|seek| {
                !(goes_on && next.is_none() && matches!(seek, Seek::NextBreakpoint(..)))
            });
            self.shown = Some(shown);
            self.position = position;
            self.has_moved &= self.seeker.is_busy() || self.unfinished.is_some();
        }
        if let Some(clock) = &mut self.clock {
            clock.tick(context, speed);
            if !self.seeker.is_busy()
                && let Some(steps) = clock.take_due()
            {
                let goal = SearchGoal::Steps(steps as u64);
                self.seeker.push(Seek::Search(goal, TimeDirection::Forward, breakpoints()));
            }
        }
        self.start_next_seek(context);
        has_moved
    }

    fn start_next_seek(&mut self, context: &Context) {
        let Some(run) = self.run.clone() else { return };
        let from = self.position.moment();
        self.seeker.start_next(context, |seek| {
            self.unfinished = Some(seek.clone());
            move |cancel| {
                let position = seek.destination(&run.recording, from, cancel)?;
                let view = run.recording.view(position.moment(), cancel)?;
                Some((RunView { run, view }, position))
            }
        });
    }
}

impl Seek {
    fn destination(
        self,
        recording: &Recording,
        from: u64,
        cancel: &CancelToken,
    ) -> Option<Position> {
        let moment = match self {
            Self::To(position) => return Some(position),
            Self::Search(goal, time_direction, breakpoints) => {
                recording.search(from, goal, time_direction, &breakpoints, cancel)?
            }
            Self::NextBreakpoint(start, breakpoints) => {
                recording.next_breakpoint(start, &breakpoints, cancel)?
            }
        };
        let is_over = moment == recording.end && recording.ending != RunEnd::Truncated;
        Some(if is_over { Position::End } else { Position::At(moment) })
    }
}

impl Position {
    pub fn moment(self) -> u64 {
        match self {
            Self::End => u64::MAX,
            Self::At(moment) => moment,
        }
    }
}
