//! The active text's check and recording, kept up to date.

mod orders;

use std::cell::Cell;
use std::collections::HashMap;
use std::sync::Arc;

use egui::Context;

use super::playback::{Playback, Position, Run, Shown};
use crate::companions::recording::{Breakpoints, Ending, Recording, Script};
use crate::companions::{self, Checked, Dialect, Options};
use crate::diagnostic::Problem;
use crate::language::limits::StepLimit;
use crate::source::Origin;
use crate::studio::documents::{Document, DocumentId, Documents, Revision};
use crate::studio::scene::Place;
use crate::studio::worker::Worker;

/// These are recorded first, so that a program that takes long can be stepped through at once.
const FIRST_STEPS: u64 = 200_000;

/// What the results are to be about.
#[derive(Clone, PartialEq)]
struct Question {
    id: DocumentId,
    dialect: Dialect,
    origin: Origin,
    revision: Revision,
    steps: StepLimit,
}

/// How the user last set the program going, and so how it goes on after an answer.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Pace {
    #[default]
    Whole,
    Playing,
    Stepping,
}

#[derive(Default)]
pub struct Session {
    question: Option<Question>,
    checked: Option<(Checked, Revision)>,
    answers: Vec<String>,
    pace: Pace,
    /// The user has set the program going since the last edit, and no question has come of it yet.
    was_set_going: bool,
    /// A question has come of the user's command, and its field has yet to take the keyboard.
    turns_to_question: Cell<bool>,
    /// The moment of an answer whose recording is being made.
    resumed: Option<u64>,
    problems: Vec<Problem>,
    playback: Playback,
    checker: Worker<(Checked, Revision)>,
    recorder: Worker<Run>,
    /// The most steps of a recording that is still to be started.
    wanted: Option<u64>,
    /// The position and the answers of the tabs that were left.
    left: HashMap<DocumentId, (Position, Vec<String>)>,
}

impl Session {
    /// The language of the active text. None for PILS.
    pub fn dialect(&self) -> Option<Dialect> {
        self.question.as_ref().map(|question| question.dialect)
    }

    /// Those of the check, then those that the run met.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    pub fn is_playing(&self) -> bool {
        self.playback.is_playing()
    }

    pub fn is_busy(&self) -> bool {
        self.is_recording() || self.playback.is_busy()
    }

    pub(super) fn is_recording(&self) -> bool {
        self.checker.is_busy() || self.recorder.is_busy() || self.wanted.is_some()
    }

    /// The last good run stays on screen while the text has errors.
    pub(super) fn shown(&self) -> Option<&Shown> {
        self.playback.shown.as_ref()
    }

    /// A question that comes of an edit must not take the keyboard from the editor.
    pub(super) fn take_turn_to_question(&self) -> bool {
        self.turns_to_question.take()
    }

    /// Whether a run is of the text and the answers as they now are.
    pub(super) fn is_current(&self, run: &Run) -> bool {
        let revision = self.question.as_ref().map(|question| question.revision);
        Some(run.revision) == revision && run.recording.script.answers == self.answers
    }

    pub(super) fn has_errors(&self) -> bool {
        self.checked.as_ref().is_some_and(|(checked, _)| checked.program.is_none())
    }

    /// The last check and its revision, if it is of this document.
    pub(super) fn checked(&self, document: &Document) -> Option<&(Checked, Revision)> {
        self.question.as_ref().filter(|question| question.id == document.id())?;
        self.checked.as_ref()
    }

    /// Whether the moment on screen is one at which the program waits for a line.
    pub fn is_asking(&self) -> bool {
        let asks = |Shown { run, view }: &Shown| {
            let Recording { ending, script, .. } = &*run.recording;
            view.next.is_none()
                && matches!(ending, Ending::Asks(_))
                && script.answers == self.answers
        };
        !self.has_errors() && self.shown().is_some_and(asks)
    }

    /// Called at each frame. Gives the place that a step has just reached.
    pub fn update(
        &mut self,
        context: &Context,
        documents: &Documents,
        steps: StepLimit,
        speed: f32,
    ) -> Option<Place> {
        self.follow(context, documents, steps);
        if let Some(checked) = self.checker.poll() {
            self.problems = checked.0.problems();
            self.checked = Some(checked);
            self.record_again();
        }
        if let Some(run) = self.recorder.poll() {
            self.take(run, documents);
        }
        self.record(context);
        let run = self.playback.run().cloned();
        let has_moved =
            self.playback.update(context, speed, || breakpoints(run.as_ref(), documents));
        if self.was_set_going && !self.is_busy() && self.is_asking() {
            (self.was_set_going, self.turns_to_question) = (false, true.into());
        }
        let shown = self.shown().filter(|_| has_moved)?;
        Some(Place::new(&shown.run.recording.script.source, shown.span()?))
    }

    fn follow(&mut self, context: &Context, documents: &Documents, steps: StepLimit) {
        let question = documents.active().and_then(|document| {
            let (id, origin, revision) = (document.id(), document.origin(), document.revision());
            Some(Question { id, dialect: companions::of_origin(&origin)?, origin, revision, steps })
        });
        if question == self.question {
            return;
        }
        let subject = |question: &Question| (question.id, question.dialect);
        if question.as_ref().map(subject) != self.question.as_ref().map(subject) {
            self.switch_to(question.as_ref().map(|question| question.id), documents);
        }
        self.recorder.cancel();
        (self.wanted, self.resumed, self.was_set_going) = (None, None, false);
        self.turns_to_question.set(false);
        if let Some((question, document)) = question.as_ref().zip(documents.active()) {
            let (dialect, snapshot) = (question.dialect, document.snapshot());
            self.checker.start(context, move |_| {
                Some((dialect.check_if_room(&snapshot.source()), snapshot.revision))
            });
        }
        self.question = question;
    }

    fn switch_to(&mut self, id: Option<DocumentId>, documents: &Documents) {
        let mut left = std::mem::take(&mut self.left);
        let state = (self.playback.position, std::mem::take(&mut self.answers));
        left.extend(self.question.as_ref().map(|question| (question.id, state)));
        left.retain(|id, _| documents.get(*id).is_some());
        let (position, answers) = id.and_then(|id| left.remove(&id)).unwrap_or_default();
        // A check cannot be stopped halfway, so one worker takes them all in turn.
        let mut checker = std::mem::take(&mut self.checker);
        checker.cancel();
        *self = Self { left, answers, checker, ..Self::default() };
        self.playback.position = position;
    }

    fn record_again(&mut self) {
        self.recorder.cancel();
        self.wanted = Some(FIRST_STEPS);
        if self.has_errors() {
            self.playback.stop();
        }
    }

    fn record(&mut self, context: &Context) {
        let most_steps = self.wanted.take_if(|_| !self.checker.is_busy());
        let (Some(most_steps), Some((checked, revision)), Some(question)) =
            (most_steps, &self.checked, &self.question)
        else {
            return;
        };
        let Some(program) = checked.program.clone() else { return };
        let options = Options { steps: question.steps, ..Options::default() };
        let script = Script {
            source: checked.source.clone(),
            program,
            options,
            answers: self.answers.clone(),
        };
        let revision = *revision;
        let earlier = self.playback.run().map(|run| run.recording.clone());
        self.recorder.run(context, move |cancel| {
            earlier.into_iter().for_each(|earlier| earlier.free_machine());
            Some(Run { recording: Arc::new(Recording::new(script, most_steps, cancel)?), revision })
        });
    }

    fn take(&mut self, run: Run, documents: &Documents) {
        let Recording { script, ending, warnings, .. } = &*run.recording;
        let problem = |diagnostic| Problem { source: script.source.clone(), diagnostic };
        self.problems = self.checked.iter().flat_map(|(checked, _)| checked.problems()).collect();
        for warning in warnings.iter().cloned().map(problem) {
            let place = |problem: &Problem| (problem.diagnostic.code, problem.diagnostic.span);
            if self.problems.iter().all(|listed| place(listed) != place(&warning)) {
                self.problems.push(warning);
            }
        }
        match ending {
            Ending::Fault(fault) => self.problems.push(fault.problem(&script.source)),
            Ending::Cut => self.wanted = Some(u64::MAX),
            Ending::Done | Ending::Asks(_) => {}
        }
        let end = run.recording.end;
        let is_cut = *ending == Ending::Cut;
        // The first steps of a run would only take the user back from an answer given after them.
        if is_cut && self.resumed.is_some_and(|moment| moment >= end) {
            return;
        }
        self.playback.load(run);
        if let Some(moment) = self.resumed.take() {
            self.resume(moment, documents);
        }
    }
}

fn breakpoints(run: Option<&Run>, documents: &Documents) -> Breakpoints {
    let Some((run, document)) = run.zip(documents.active()) else { return Breakpoints::default() };
    Breakpoints::new(
        &run.recording.script.source,
        document.breakpoints().iter().map(|set| set.line),
    )
}
