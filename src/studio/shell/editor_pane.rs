//! The editor pane: what the checker and the debugger draw on the text, and what clicks in it mean.

use std::ops::Range;

use egui::Ui;

use super::context::PaneContextMut;
use crate::check::{Clause, ClauseId, Program};
use crate::debug::TurnIndex;
use crate::debug::{Breakpoint, ClauseVerdict, Debuggee};
use crate::game::Side;
use crate::i18n::{Message, msg, tr};
use crate::source::{Loader, Span};
use crate::studio::model::commands::{Command, UiCommand};
use crate::studio::model::documents::{Document, Revision};
use crate::studio::model::layout::Layout;
use crate::studio::model::lessons::RunPhase;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::{PlaybackCommand, View};
use crate::studio::panes::designer::Designer;
use crate::studio::panes::editor::{ClauseBar, Decorations, Editor, GuardMark, Note, TabRequest};
use crate::studio::ui::theme::{Icon, Tone, space};
use crate::studio::ui::widgets;

/// The most marks of one kind. They are placed anew at each frame, so one very long line gets only
/// its first ones.
const MAX_MARKS: usize = 500;

pub fn show(
    ui: &mut Ui,
    editor: &mut Editor,
    designer: &Designer,
    cx_mut: &mut PaneContextMut,
    output: &mut PaneOutput,
) {
    let language = cx_mut.language;
    ui.spacing_mut().item_spacing.y = 0.0;
    if cx_mut.read_only().lesson().is_some() {
        ui.add_space(space::S);
    } else {
        output.commands.extend(editor.show_tabs(ui, cx_mut.documents, language).map(|request| {
            match request {
                TabRequest::Close(id) => Command::Close(id),
                TabRequest::New(kind) => UiCommand::New(kind).into(),
                TabRequest::Open => UiCommand::Open.into(),
            }
        }));
    }
    let decorations = (cx_mut.documents.active()).map(|document| {
        let cx = cx_mut.read_only();
        let mut decorations = decorate(document, editor.near_view(document), designer, &cx);
        decorations.has_problem_box = cx.layout() == Layout::Learn;
        decorations
    });
    let Some((document, decorations)) = cx_mut.documents.active_mut().zip(decorations) else {
        return widgets::empty_state(
            ui,
            Icon::FileCode,
            tr!(language, "shell-no-text"),
            tr!(language, "shell-no-text-advice"),
        );
    };
    let editor_output = editor.show(ui, document, &decorations, language);
    let origin = document.origin();
    output.hover.text_offset = editor_output.hovered;
    output.commands.extend(editor_output.explain.map(Command::Explain));
    if let Some(name) = &editor_output.open_import {
        match cx_mut.derived.files().import(&origin, name) {
            Ok(Some(world)) => output.push(Command::OpenSource(world)),
            _ => editor.show_notice(document, msg!("editor-no-world", name = name.as_str())),
        }
    }
    output.commands.extend(
        editor_output
            .run_to
            .map(|line| PlaybackCommand::RunTo { line: document.location(line.start).line }.into()),
    );
    let Some(view) = cx_mut
        .playback
        .playhead
        .game_view()
        .filter(|view| *view.debuggee.program().source.origin() == origin)
    else {
        return;
    };
    let program = view.debuggee.program();
    let clause = |number: usize| {
        program.clause_ids().find(|id| program.clause_number(*id) as usize == number)
    };
    output.hover.clause = editor_output.hovered_clause.and_then(clause).or(output.hover.clause);
    if let (Some(clause), Debuggee::Agent(recording, side)) =
        (editor_output.clicked_clause.and_then(clause), &view.debuggee)
    {
        output.commands.extend(
            recording
                .next_firing(*side, clause, view.moment.turn)
                .map(|turn| PlaybackCommand::GoToTurn(turn).into()),
        );
    }
    let is_current = cx_mut
        .derived
        .revision_of(&program.source)
        .is_some_and(|(_, revision)| revision == document.revision());
    if let Some((offset, report)) =
        editor_output.hovered.filter(|_| is_current).zip(view.report.as_ref())
    {
        output.hover.square = report.square_at(offset).or(output.hover.square);
    }
}

fn decorate(document: &Document, near: Span, designer: &Designer, cx: &PaneContext) -> Decorations {
    if document.companion().is_some() {
        return cx.playback.companion.decorations(document, cx);
    }
    let derived = cx.derived;
    let origin = document.origin();
    let checked = derived.checked().iter().find(|checked| checked.id == document.id());
    let problems = derived
        .problems()
        .iter()
        .filter(|problem| checked.is_some_and(|checked| problem.source == checked.compiled.source));
    let mut decorations = Decorations {
        diagnostics: problems.map(|problem| problem.diagnostic.clone()).collect(),
        diagnostics_revision: checked.map(|checked| checked.revision),
        highlighted: cx
            .hover
            .spans
            .iter()
            .filter_map(|place| derived.map_span(place, document))
            .collect(),
        ..Decorations::default()
    };
    decorations.diagnostics.extend(cx.lesson().and_then(|open| open.shown_loss()?.fault.clone()));
    if let Some((revision, spans)) = designer.highlighted_spans(document) {
        decorations
            .highlighted
            .extend(spans.into_iter().filter_map(|span| document.map_span(span, revision)));
    }
    if let Some(view) = cx
        .playback
        .playhead
        .view()
        .filter(|view| *view.debuggee.program().source.origin() == origin)
    {
        DebugDecorator { view, document, near_view: near, cx, decorations: &mut decorations }
            .decorate();
    }
    decorations
}

/// Adds the decorations of a debugger view to its program's text.
struct DebugDecorator<'a> {
    view: &'a View,
    document: &'a Document,
    /// The part of the text in which clauses and what never ran are marked.
    near_view: Span,
    cx: &'a PaneContext<'a>,
    decorations: &'a mut Decorations,
}

impl DebugDecorator<'_> {
    fn program(&self) -> &Program {
        self.view.debuggee.program()
    }

    fn decorate(&mut self) {
        let Some((_, revision)) = self.cx.derived.revision_of(&self.program().source) else {
            return;
        };
        // The lit spans are already in today's text, so the others are brought there too.
        let document = self.document;
        let view = self.view;
        let place = move |span| document.map_span(span, revision);
        if let Debuggee::Agent(_, side) = view.debuggee {
            self.clauses(side, revision);
        }
        self.conditions();
        let Some(stop) = &view.stop else { return };
        if view.is_stepping {
            self.decorations.current = place(stop.span());
            let computed = stop.computed.map(|(_, value)| {
                (Tone::Accent, msg!("shell-note-value", value = value.to_string()))
            });
            let note = stop
                .endless
                .map(|_| msg!("shell-note-endless"))
                .or(stop.fault_message())
                .map(|fault| (Tone::Danger, fault))
                .or(computed);
            self.note(self.decorations.current, note);
        }
        let hovered = self.cx.hover.text_offset.filter(|_| revision == document.revision());
        let value = hovered.and_then(|offset| stop.value_at(offset));
        self.decorations.hover = value.map(|(span, value)| {
            (span, format!("`{} = {value}`", view.debuggee.program().source.excerpt(span)))
        });
    }

    fn note(&mut self, span: Option<Span>, note: Option<(Tone, Message)>) {
        let text = |message: Message| message.text(self.cx.language).replace('`', "");
        let note = span.zip(note).map(|(span, (tone, message))| Note {
            offset: span.start,
            text: text(message),
            tone,
        });
        self.decorations.notes.extend(note);
    }

    fn clauses(&mut self, side: Side, revision: Revision) {
        let program = self.view.debuggee.program();
        let document = self.document;
        let place = |span| document.map_span(span, revision);
        let shows_marks = self.cx.lesson().is_none_or(|open| {
            let has_moved = self.view.moment.turn != TurnIndex(0) || self.view.is_stepping;
            revision == document.revision() && (has_moved || open.phase != RunPhase::Untried)
        });
        let bar = |id| {
            Some(ClauseBar {
                span: place(program.clause(id).span())?,
                number: program.clause_number(id) as usize,
                mark: self.guard_mark(id).filter(|_| shows_marks),
            })
        };
        let near = self.range_near_view(&program.clauses, Clause::span, revision);
        self.decorations.clauses = near.filter_map(|id| bar(ClauseId(id as u32))).collect();
        let pointed =
            self.cx.hover.clause.filter(|clause| (clause.0 as usize) < program.clauses.len());
        self.decorations
            .highlighted
            .extend(pointed.and_then(|clause| place(program.clause(clause).head)));
        // In a lesson, what never runs on this island may be needed on another.
        if self.cx.lesson().is_some() {
            return;
        }
        let stats = self.cx.derived.game().filter(|game| {
            game.recording.program(side).is_some_and(|played| played.source == program.source)
        });
        let never_ran =
            stats.and_then(|game| game.stats(side)).map_or(&[][..], |stats| &stats.never_ran);
        let near = &never_ran[self.range_near_view(never_ran, |span| *span, revision)];
        self.decorations.dimmed = near.iter().copied().filter_map(place).collect();
    }

    /// The range of `all` that is now near the view. `all` is in the order of an earlier revision's
    /// text.
    fn range_near_view<T>(
        &self,
        all: &[T],
        span: impl Fn(&T) -> Span,
        revision: Revision,
    ) -> Range<usize> {
        let now =
            |one: &T| self.document.map_span_inclusive(span(one), revision).unwrap_or_default();
        let first = all.partition_point(|one| now(one).end < self.near_view.start);
        let count = all[first..].partition_point(|one| now(one).start <= self.near_view.end);
        first..first + count.min(MAX_MARKS)
    }

    /// The mark of a clause's guard. While stepping, it has none until it has been decided.
    fn guard_mark(&self, clause: ClauseId) -> Option<GuardMark> {
        let verdict = self.view.report.as_ref()?.explanation()?.verdict(clause);
        let stop = self.view.stop.as_ref().filter(|_| self.view.is_stepping);
        let is_decided = stop.is_none_or(|stop| stop.has_fired() || clause < stop.machine.clause());
        match verdict {
            _ if !is_decided => None,
            ClauseVerdict::Fired => Some(GuardMark::True),
            ClauseVerdict::False => Some(GuardMark::False),
            ClauseVerdict::Faulted => None,
            ClauseVerdict::NotReached { .. } => Some(GuardMark::NotReached),
        }
    }

    /// Adds a note on the line of each breakpoint whose condition has an error.
    fn conditions(&mut self) {
        for set in self.document.breakpoints().into_iter().filter(|set| set.condition.is_some()) {
            let mistake = Breakpoint { line: set.line, condition: set.condition }
                .probe(self.view.debuggee.code())
                .err();
            self.note(
                Some(set.span),
                mistake
                    .map(|mistake| (Tone::Warning, msg!("shell-bad-condition", mistake = mistake))),
            );
        }
    }
}
