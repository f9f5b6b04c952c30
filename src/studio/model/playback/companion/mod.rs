//! The active text's check and recording, kept up to date.

mod commands;
mod cursor;

use std::cell::Cell;
use std::collections::HashMap;
use std::sync::Arc;

use egui::Context;

use self::cursor::RunCursor;
pub use self::cursor::{Position, Run, RunView};
use crate::companions::recording::{Breakpoints, Recording, RunEnd, RunInputs};
use crate::companions::{self, Checked, Dialect, Options};
use crate::diagnostic::Problem;
use crate::language::limits::StepLimit;
use crate::source::Origin;
use crate::studio::model::documents::{Document, DocumentId, Documents, Revision};
use crate::studio::model::source_span::SourceSpan;
use crate::studio::model::task::Task;

/// The number of steps that are recorded first, so that a slow program can be stepped through at
/// once.
const FIRST_STEPS: u64 = 200_000;

/// What a check and a recording depend on. A change starts them again.
#[derive(Clone, PartialEq)]
struct SessionKey {
    id: DocumentId,
    dialect: Dialect,
    origin: Origin,
    revision: Revision,
    steps: StepLimit,
}

/// How the user last started the program, which decides how it resumes after an answer.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum RunMode {
    #[default]
    Continuous,
    Playing,
    Stepping,
}

/// The check, recording and playback of the active text, if it is in a companion language.
#[derive(Default)]
pub struct Session {
    key: Option<SessionKey>,
    checked: Option<(Checked, Revision)>,
    answers: Vec<String>,
    run_mode: RunMode,
    /// Whether the user has started the program since the last edit, and it has not asked for input
    /// yet.
    was_started_by_user: bool,
    /// Whether the input field should take the focus, because the user's command led to a request
    /// for input.
    wants_input_focus: Cell<bool>,
    /// The moment of the last answer, from which to resume once the new recording is ready.
    resume_at: Option<u64>,
    problems: Vec<Problem>,
    cursor: RunCursor,
    checker: Task<Revision, (Checked, Revision)>,
    recorder: Task<Revision, Run>,
    /// The step limit of a recording that has yet to be started.
    pending_step_limit: Option<u64>,
    /// The position and the answers of the tabs that were left.
    inactive_tabs: HashMap<DocumentId, (Position, Vec<String>)>,
}

impl Session {
    /// The language of the active text. None for PILS.
    pub fn dialect(&self) -> Option<Dialect> {
        self.key.as_ref().map(|key| key.dialect)
    }

    /// The problems found by the check, then those that the run met.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    pub fn is_busy(&self) -> bool {
        self.is_recording() || self.cursor.is_busy()
    }

    pub fn is_recording(&self) -> bool {
        self.checker.is_running() || self.recorder.is_running() || self.pending_step_limit.is_some()
    }

    /// The run on screen. The last good one stays while the text has errors.
    pub fn shown(&self) -> Option<&RunView> {
        self.cursor.shown.as_ref()
    }

    /// Returns, once, whether the input field should take the focus. A request for input that comes
    /// of an edit must not take it from the editor.
    pub fn take_input_focus_request(&self) -> bool {
        self.wants_input_focus.take()
    }

    /// Whether a run is of the text and the answers as they now are.
    pub fn is_current(&self, run: &Run) -> bool {
        let revision = self.key.as_ref().map(|key| key.revision);
        Some(run.revision) == revision && run.recording.inputs.input_lines == self.answers
    }

    pub fn has_errors(&self) -> bool {
        self.checked.as_ref().is_some_and(|(checked, _)| checked.program.is_none())
    }

    /// The last check and its revision, if it is of this document.
    pub fn checked(&self, document: &Document) -> Option<&(Checked, Revision)> {
        self.key.as_ref().filter(|key| key.id == document.id())?;
        self.checked.as_ref()
    }

    /// Whether the moment on screen is one at which the program waits for a line.
    pub fn is_asking(&self) -> bool {
        let asks = |RunView { run, view }: &RunView| {
            let Recording { ending, inputs, .. } = &*run.recording;
            view.next.is_none()
                && matches!(ending, RunEnd::NeedsInput(_))
                && inputs.input_lines == self.answers
        };
        !self.has_errors() && self.shown().is_some_and(asks)
    }

    /// Updates the session for this frame. Returns the span that a step has just reached.
    pub fn update(
        &mut self,
        context: &Context,
        documents: &Documents,
        steps: StepLimit,
        speed: f32,
    ) -> Option<SourceSpan> {
        self.check_if_changed(context, documents, steps);
        if let Some(checked) = self.checker.take() {
            self.problems = checked.0.problems();
            self.checked = Some(checked);
            self.record_again();
        }
        if let Some(run) = self.recorder.take() {
            self.apply_run(run, documents);
        }
        self.record(context);
        let run = self.cursor.run().cloned();
        let has_moved = self.cursor.update(context, speed, || breakpoints(run.as_ref(), documents));
        if self.was_started_by_user && !self.is_busy() && self.is_asking() {
            self.was_started_by_user = false;
            self.wants_input_focus = true.into();
        }
        let shown = self.shown().filter(|_| has_moved)?;
        Some(SourceSpan::new(&shown.run.recording.inputs.source, shown.span()?))
    }

    pub(super) fn check_if_changed(
        &mut self,
        context: &Context,
        documents: &Documents,
        steps: StepLimit,
    ) {
        let key = documents.active().and_then(|document| {
            let id = document.id();
            let origin = document.origin();
            let revision = document.revision();
            Some(SessionKey {
                id,
                dialect: companions::of_origin(&origin)?,
                origin,
                revision,
                steps,
            })
        });
        if key == self.key {
            return;
        }
        let subject = |key: &SessionKey| (key.id, key.dialect);
        if key.as_ref().map(subject) != self.key.as_ref().map(subject) {
            self.switch_to(key.as_ref().map(|key| key.id), documents);
        }
        self.recorder.reset();
        self.pending_step_limit = None;
        self.resume_at = None;
        self.was_started_by_user = false;
        self.wants_input_focus.set(false);
        if let Some((key, document)) = key.as_ref().zip(documents.active()) {
            let dialect = key.dialect;
            let snapshot = document.snapshot();
            self.checker.start(context, key.revision, move |_| {
                Some((dialect.check_if_memory_allows(&snapshot.source()), snapshot.revision))
            });
        }
        self.key = key;
    }

    fn switch_to(&mut self, id: Option<DocumentId>, documents: &Documents) {
        let mut left = std::mem::take(&mut self.inactive_tabs);
        let state = (self.cursor.position, std::mem::take(&mut self.answers));
        left.extend(self.key.as_ref().map(|key| (key.id, state)));
        left.retain(|id, _| documents.get(*id).is_some());
        let (position, answers) = id.and_then(|id| left.remove(&id)).unwrap_or_default();
        // A check cannot be stopped halfway, so one task takes them all in turn.
        let mut checker = std::mem::take(&mut self.checker);
        checker.reset();
        *self = Self { inactive_tabs: left, answers, checker, ..Self::default() };
        self.cursor.position = position;
    }

    fn record_again(&mut self) {
        self.recorder.reset();
        self.pending_step_limit = Some(FIRST_STEPS);
        if self.has_errors() {
            self.cursor.stop();
        }
    }

    fn record(&mut self, context: &Context) {
        let most_steps = self.pending_step_limit.take_if(|_| !self.checker.is_running());
        let (Some(most_steps), Some((checked, revision)), Some(key)) =
            (most_steps, &self.checked, &self.key)
        else {
            return;
        };
        let Some(program) = checked.program.clone() else { return };
        let options = Options { steps: key.steps, ..Options::default() };
        let inputs = RunInputs {
            source: checked.source.clone(),
            program,
            options,
            input_lines: self.answers.clone(),
        };
        let revision = *revision;
        let earlier = self.cursor.run().map(|run| run.recording.clone());
        self.recorder.start_stoppable(context, revision, move |cancel| {
            if let Some(earlier) = earlier {
                earlier.free_machine();
            }
            Some(Run { recording: Arc::new(Recording::new(inputs, most_steps, cancel)?), revision })
        });
    }

    fn apply_run(&mut self, run: Run, documents: &Documents) {
        let Recording { inputs, ending, warnings, .. } = &*run.recording;
        let problem = |diagnostic| Problem { source: inputs.source.clone(), diagnostic };
        self.problems = self.checked.iter().flat_map(|(checked, _)| checked.problems()).collect();
        for warning in warnings.iter().cloned().map(problem) {
            let place = |problem: &Problem| (problem.diagnostic.code, problem.diagnostic.span);
            if self.problems.iter().all(|listed| place(listed) != place(&warning)) {
                self.problems.push(warning);
            }
        }
        match ending {
            RunEnd::Fault(fault) => self.problems.push(fault.problem(&inputs.source)),
            RunEnd::Truncated => self.pending_step_limit = Some(u64::MAX),
            RunEnd::Done | RunEnd::NeedsInput(_) => {}
        }
        let end = run.recording.end;
        let is_cut = *ending == RunEnd::Truncated;
        // The first steps of a run would only take the user back from an answer given after them.
        if is_cut && self.resume_at.is_some_and(|moment| moment >= end) {
            return;
        }
        self.cursor.load(run);
        if let Some(moment) = self.resume_at.take() {
            self.resume(moment, documents);
        }
    }
}

fn breakpoints(run: Option<&Run>, documents: &Documents) -> Breakpoints {
    let Some((run, document)) = run.zip(documents.active()) else { return Breakpoints::default() };
    Breakpoints::new(
        &run.recording.inputs.source,
        document.breakpoints().iter().map(|set| set.line),
    )
}
