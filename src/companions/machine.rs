//! A running program, whatever its language.

use super::{Pose, Schema, Table};
use crate::diagnostic::{Code, Diagnostic, Problem};
use crate::i18n::{Message, msg};
use crate::language::limits::{self, StepLimit};
use crate::source::{Source, Span};

/// The size limit of a snapshot. A machine that holds more gives none.
pub const SNAPSHOT_BYTES: usize = 1 << 20;

/// A running program, advanced one step at a time.
///
/// It is deterministic: the same program, options and input give the same steps. Each step is
/// brief, so a driver cancels a run by not asking for the next.
pub trait Machine: Send + Sync {
    /// Where the next step is. It is asked at every step, so it must be cheap.
    fn location(&self) -> StepLocation;

    /// What the next step will do.
    fn rule(&self) -> Rule;

    /// Takes one step. It is not called again once the run has finished or faulted, though `tables`
    /// still is.
    fn step(&mut self, output: &mut Output) -> StepResult;

    /// Supplies input after [`StepResult::NeedsInput`]: a line without its line end, or None at the
    /// end of the input.
    fn provide_input(&mut self, _line: Option<&str>) {}

    /// The machine's state, as tables of at most [`Table::MAX_ROWS`] rows each.
    fn tables(&self) -> Vec<Table>;

    /// Where its turtle or walker stands.
    fn pose(&self) -> Option<Pose> {
        None
    }

    /// The index of the next step's line in the program's listing.
    fn listing_line(&self) -> Option<usize> {
        None
    }

    /// A copy, which shortens replays. None if it would take more than [`SNAPSHOT_BYTES`].
    fn snapshot(&self) -> Option<Box<dyn Machine>>;
}

/// The options of a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The limit on loop passes and calls, which the machine counts itself.
    pub steps: StepLimit,
    /// Whether Logo prints positions without the heading, as in its first exercise.
    pub positions_only: bool,
}

/// Where a step is, in the text and in the call stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StepLocation {
    pub span: Span,
    /// How many calls are under way.
    pub depth: usize,
    /// Whether this is the first step of a statement, of a loop's test or of a function's body.
    /// Breakpoints and Step Over stop only at these.
    pub is_statement: bool,
}

/// The semantic rule that a step applies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub schema: &'static Schema,
    /// One sentence that describes the step, with the current values.
    pub description: Message,
}

/// The result of one step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StepResult {
    Running,
    /// The prompt is written, and [`Machine::provide_input`] must be called before the next step.
    NeedsInput,
    /// That was the last step.
    Finished,
    Faulted(Box<Fault>),
}

/// The text and warnings that steps produce. The driver may empty it at any time, so a machine
/// never reads it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Output {
    pub text: String,
    /// Run-time warnings. A machine gives each one once for each place in the text.
    pub warnings: Vec<Diagnostic>,
}

/// A run-time error, with its call stack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    pub diagnostic: Diagnostic,
    /// One line for each call, the innermost first.
    pub call_stack: Vec<Message>,
}

impl Fault {
    pub fn new(message: Message, span: Span) -> Self {
        let diagnostic = Diagnostic { message, ..Diagnostic::new(Code::Fault, span) };
        Self { diagnostic, call_stack: Vec::new() }
    }

    pub fn too_many_steps(limit: StepLimit, span: Span) -> Self {
        Self::new(msg!("fault-steps", limit = limit.0), span)
    }

    pub fn too_deep(span: Span) -> Self {
        Self::new(msg!("fault-depth", limit = limits::CALL_DEPTH), span)
    }

    pub fn out_of_memory(span: Span) -> Self {
        Self::new(msg!("fault-memory", limit = limits::MEMORY_CELLS), span)
    }

    /// Attaches the call stack: each call's text and where it was made, the innermost first. Only
    /// the first few are read and kept.
    pub fn with_call_stack(
        mut self,
        source: &Source,
        calls: impl ExactSizeIterator<Item = (String, Span)>,
    ) -> Self {
        const MAX_CALLS_KEPT: usize = 12;
        let left_out = calls.len().saturating_sub(MAX_CALLS_KEPT);
        let called = |(call, span): (String, Span)| {
            msg!("fault-called", call = call, line = source.line_of(span.start))
        };
        self.call_stack = calls.take(MAX_CALLS_KEPT).map(called).collect();
        self.call_stack.extend((left_out > 0).then(|| msg!("fault-more-calls", count = left_out)));
        self
    }

    pub fn problem(&self, source: &Source) -> Problem {
        Problem { source: source.clone(), diagnostic: self.diagnostic.clone() }
    }
}

impl From<Fault> for StepResult {
    fn from(fault: Fault) -> Self {
        Self::Faulted(Box::new(fault))
    }
}
