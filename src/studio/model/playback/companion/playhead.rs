//! Playback of a companion language's recording: playing, seeking and stepping.

use std::collections::VecDeque;
use std::sync::Arc;

use egui::{Context, CursorIcon, Response};

use crate::companions::recording::{Breakpoints, MomentView, Recording, RunEnd, SearchGoal};
use crate::debug::TimeDirection;
use crate::source::Span;
use crate::studio::model::commands::Command;
use crate::studio::model::documents::Revision;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::source_span::SourceSpan;
use crate::studio::model::worker::Worker;
use crate::vm::CancelToken;

/// The most seconds that one frame counts for, so that a slow frame does not make playback jump.
const LONGEST_FRAME: f32 = 0.1;
/// The most queued steps, so that a held key does not keep stepping long after its release.
const MAX_QUEUED: usize = 8;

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

    /// Links a row to a span of the text: hovering highlights the span, and a click selects it.
    pub fn link(&self, row: &Response, span: Span, output: &mut PaneOutput) {
        let place = SourceSpan::new(&self.run.recording.inputs.source, span);
        if row.clicked() {
            output.push(Command::Reveal(place));
        } else if row.hovered() {
            row.ctx.set_cursor_icon(CursorIcon::PointingHand);
            output.hover.spans.push(place);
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
pub struct Playback {
    pub shown: Option<RunView>,
    pub position: Position,
    run: Option<Run>,
    queue: VecDeque<Seek>,
    seeker: Worker<(RunView, Position)>,
    /// The seek that is in progress, or that reached the end of a cut recording. It is repeated on
    /// the next recording.
    unfinished: Option<Seek>,
    /// Whether the user has moved, and the editor has yet to be told.
    has_moved: bool,
    /// The steps that are due. None unless playing.
    steps_due: Option<f32>,
}

impl Playback {
    pub fn run(&self) -> Option<&Run> {
        self.run.as_ref()
    }

    pub fn is_playing(&self) -> bool {
        self.steps_due.is_some()
    }

    pub fn is_busy(&self) -> bool {
        self.seeker.is_busy() || (self.run.is_some() && !self.queue.is_empty())
    }

    /// Replaces the recording, keeping the position or repeating the unfinished seek.
    pub fn load(&mut self, run: Run) {
        self.run = Some(run);
        self.seeker.cancel();
        self.queue.push_front(self.unfinished.take().unwrap_or(Seek::To(self.position)));
    }

    /// Seeks to a position, cancelling playback and any pending seek.
    pub fn go_to(&mut self, position: Position) {
        self.stop();
        self.position = position;
        self.has_moved = true;
        self.queue.push_back(Seek::To(position));
    }

    pub fn search(
        &mut self,
        goal: SearchGoal,
        time_direction: TimeDirection,
        breakpoints: Breakpoints,
    ) {
        self.steps_due = None;
        self.has_moved = true;
        if self.queue.len() < MAX_QUEUED {
            self.queue.push_back(Seek::Search(goal, time_direction, breakpoints));
        }
    }

    pub fn run_from(&mut self, moment: u64, breakpoints: Breakpoints) {
        self.stop();
        self.has_moved = true;
        self.queue.push_back(Seek::NextBreakpoint(moment, breakpoints));
    }

    pub fn play(&mut self) {
        self.steps_due = Some(0.0);
    }

    pub fn stop(&mut self) {
        self.seeker.cancel();
        self.queue.clear();
        self.unfinished = None;
        self.steps_due = None;
    }

    /// Advances playback by a frame. Returns whether the user's move has led to a new view.
    pub fn update(
        &mut self,
        context: &Context,
        speed: f32,
        breakpoints: impl Fn() -> Breakpoints,
    ) -> bool {
        let arrived = self.seeker.poll();
        let has_moved = arrived.is_some() && (self.has_moved || self.is_playing());
        if let Some((shown, position)) = arrived {
            let next = shown.view.next.as_ref().map(|(place, _)| *place);
            let goes_on = shown.run.recording.ending == RunEnd::Truncated;
            self.steps_due.take_if(|_| next.map_or(!goes_on, |place| breakpoints().stop_at(place)));
            self.unfinished.take_if(|seek| {
                !(goes_on && next.is_none() && matches!(seek, Seek::NextBreakpoint(..)))
            });
            self.shown = Some(shown);
            self.position = position;
            self.has_moved &= !self.queue.is_empty() || self.unfinished.is_some();
        }
        let is_busy = self.is_busy();
        if let Some(steps_due) = &mut self.steps_due {
            context.request_repaint();
            let elapsed = context.input(|input| input.stable_dt).min(LONGEST_FRAME);
            *steps_due = (*steps_due + elapsed * speed).min(1.0 + LONGEST_FRAME * speed);
            if *steps_due >= 1.0 && !is_busy {
                let steps = SearchGoal::Steps(*steps_due as u64);
                self.queue.push_back(Seek::Search(steps, TimeDirection::Forward, breakpoints()));
                *steps_due = steps_due.fract();
            }
        }
        self.start_next_seek(context);
        has_moved
    }

    fn start_next_seek(&mut self, context: &Context) {
        let Some(run) = self.run.clone().filter(|_| !self.seeker.is_busy()) else { return };
        let (Some(seek), from) = (self.queue.pop_front(), self.position.moment()) else { return };
        self.unfinished = Some(seek.clone());
        self.seeker.run(context, move |cancel| {
            let position = seek.destination(&run.recording, from, cancel)?;
            let view = run.recording.view(position.moment(), cancel)?;
            Some((RunView { run, view }, position))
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
