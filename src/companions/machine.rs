//! A running program, whatever its language.

use super::{Pose, Schema, Table};
use crate::diagnostic::{Code, Diagnostic, Problem};
use crate::i18n::{Message, msg};
use crate::language::limits::{self, StepLimit};
use crate::source::{Source, Span};

/// A machine that holds more than this gives no snapshot.
pub const SNAPSHOT_BYTES: usize = 1 << 20;

/// Deterministic: the same program, options and answers give the same steps. Each step is brief,
/// so whoever drives a machine cancels it by not asking for the next.
pub trait Machine: Send + Sync {
    /// Where the next step is. It is asked at every step, so it must be cheap.
    fn location(&self) -> StepLocation;

    /// What the next step will do.
    fn rule(&self) -> Rule;

    /// Not called again once it has ended or faulted, though the tables are still asked for.
    fn step(&mut self, output: &mut Output) -> StepResult;

    /// Follows [`Step::Asks`], with a line that has no line end, or None at the end of the input.
    fn provide_input(&mut self, _line: Option<&str>) {}

    /// Its state. Each table has at most [`Table::MAX_ROWS`] rows.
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The machine counts its own loop passes and calls.
    pub steps: StepLimit,
    /// Logo's first exercise: print no heading.
    pub positions_only: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StepLocation {
    pub span: Span,
    /// How many calls are under way.
    pub depth: usize,
    /// The first step of a statement, of a loop's test or of a function's body. Breakpoints and
    /// Step Over stop only at these.
    pub is_statement: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub schema: &'static Schema,
    /// One sentence, with the values at hand.
    pub description: Message,
}

/// What came of a step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StepResult {
    Running,
    /// The prompt is written, and the next step needs [`Machine::answer`] to be called first.
    NeedsInput,
    /// That was the last step.
    Finished,
    Faulted(Box<Fault>),
}

/// What steps add to. The driver empties it as it likes, so a machine never reads it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Output {
    pub text: String,
    /// A machine gives each warning once for each place.
    pub warnings: Vec<Diagnostic>,
}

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

    /// Takes each call's text and where it was made, the innermost first. Only a few are looked at.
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
