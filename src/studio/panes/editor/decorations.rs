//! What the shell wants drawn on the text, and what the editor tells it in return.

use crate::diagnostic::Diagnostic;
use crate::help;
use crate::source::Span;
use crate::studio::model::documents::{Document, Revision};
use crate::studio::ui::theme::Tone;

/// What the shell draws on a text: diagnostics, clause bars, highlights and notes.
#[derive(Clone, Debug, Default)]
pub struct Decorations {
    pub diagnostics: Vec<Diagnostic>,
    /// The revision that the diagnostics are about, if it may be an earlier one.
    pub diagnostics_revision: Option<Revision>,
    /// Whether a problem is shown in a box under its line.
    pub has_problem_box: bool,
    /// The revision that all the spans below are about, if it may be an earlier one. They follow
    /// their text through the edits made since.
    pub revision: Option<Revision>,
    pub clauses: Vec<ClauseBar>,
    /// What the debugger is about to run.
    pub current: Option<Span>,
    /// What is pointed at in another pane.
    pub highlighted: Vec<Span>,
    /// What never ran.
    pub dimmed: Vec<Span>,
    pub notes: Vec<Note>,
    /// A tooltip for a span, as a rule the one around [`EditorOutput::hovered`].
    pub hover: Option<(Span, String)>,
}

/// A clause's coloured bar in the gutter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClauseBar {
    pub span: Span,
    /// The clause's number: from 1, and 0 for the default clause. It gives the colour too.
    pub number: usize,
    pub mark: Option<GuardMark>,
}

/// The outcome of a clause's guard, as the gutter marks it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GuardMark {
    True,
    False,
    NotReached,
}

/// A few words after the end of a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// Any place on the line.
    pub offset: usize,
    pub text: String,
    pub tone: Tone,
}

/// What happened in the editor during one frame.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct EditorOutput {
    /// The offset of the character under the pointer.
    pub hovered: Option<usize>,
    pub cursor_moved: bool,
    pub hovered_clause: Option<usize>,
    pub clicked_clause: Option<usize>,
    /// The line, without its indentation, for which "Run to here" was chosen.
    pub run_to: Option<Span>,
    /// The name in the `import` on which "Go to definition" was used.
    pub open_import: Option<String>,
    /// The help page of a problem, if the user asked for it.
    pub explain: Option<&'static help::Page>,
}

impl Decorations {
    /// The help page of the most severe problem that covers a selection or a cursor.
    pub(super) fn help_page_at(&self, selected: Span) -> Option<&'static help::Page> {
        let here = self.diagnostics.iter().filter(|problem| problem.span.covers(selected));
        help::page(here.min_by_key(|problem| problem.severity)?.code.name())
    }

    /// A copy with every span mapped to the document's current text.
    pub(super) fn mapped_to(&self, document: &Document) -> Self {
        let now = document.revision();
        let checked = self.diagnostics_revision.unwrap_or(now);
        let revision = self.revision.unwrap_or(now);
        let place = |span| document.map_span(span, revision);
        let diagnostic = |diagnostic: &Diagnostic| {
            let span = document.map_span(diagnostic.span, checked)?;
            // A fix for an earlier text could spoil this one.
            let fix = diagnostic.fix.clone().filter(|_| checked == now);
            Some(Diagnostic { span, fix, message: diagnostic.message.clone(), ..*diagnostic })
        };
        let clause = |bar: &ClauseBar| Some(ClauseBar { span: place(bar.span)?, ..*bar });
        let note = |note: &Note| {
            Some(Note { offset: place(Span::at(note.offset))?.start, ..note.clone() })
        };
        Self {
            diagnostics: self.diagnostics.iter().filter_map(diagnostic).collect(),
            diagnostics_revision: None,
            has_problem_box: self.has_problem_box,
            revision: None,
            clauses: self.clauses.iter().filter_map(clause).collect(),
            current: self.current.and_then(place),
            highlighted: self.highlighted.iter().copied().filter_map(place).collect(),
            dimmed: self.dimmed.iter().copied().filter_map(place).collect(),
            notes: self.notes.iter().filter_map(note).collect(),
            hover: self.hover.clone().and_then(|(span, text)| Some((place(span)?, text))),
        }
    }
}
