//! Carries out the editor's actions.

use egui::{Context, ViewportCommand};

use super::assists::AssistRequest;
use super::cursor_popup::PopupContent;
use super::find::FindAction;
use super::prompt_bar::{ConditionPrompt, Prompt};
use super::{Decorations, Editor, line_edits, typing};
use crate::assist::MoveDirection;
use crate::diagnostic::Diagnostic;
use crate::i18n::msg;
use crate::source::Span;
use crate::studio::model::commands::EditorAction;
use crate::studio::model::documents::{Document, RopeExt, Selection};

impl Editor {
    /// Performs an action on a document, or shows why it is disabled.
    pub fn perform(&mut self, ctx: &Context, action: EditorAction, document: &mut Document) {
        use EditorAction::{Redo, Undo};
        #[cfg(test)]
        crate::studio::model::commands::command_log::record(
            ctx,
            crate::studio::model::commands::UiCommand::Edit(action),
        );
        let revision = document.revision();
        match action.disabled_reason(document) {
            Some(_) if matches!(action, Undo | Redo) => {}
            Some(reason) => self.show_notice(document, reason),
            None => self.dispatch(ctx, action, document),
        }
        if document.revision() != revision {
            document.scroll_to_cursor();
        }
        // Undo works from any pane, and leaves the keyboard there.
        self.wants_focus |= !matches!(action, Undo | Redo) && !self.prompt_bar.is_taking_focus();
        ctx.request_repaint();
    }

    fn dispatch(&mut self, ctx: &Context, action: EditorAction, document: &mut Document) {
        use EditorAction::*;
        let line = document.rope().line_at(document.cursor());
        if matches!(action, GoToDefinition | FindUses | GoToSymbol | GoToLine | GoToMatchingBracket)
        {
            self.view(document).jumps.push(document);
        }
        match action {
            Undo => document.undo(),
            Redo => document.redo(),
            Cut => self.cut(ctx, document),
            Copy => self.copy(ctx, document),
            Paste => ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
            SelectAll => document.select(Selection::of(Span::new(0, document.rope().len_bytes()))),
            SelectLines => line_edits::select(document),
            FindNext | FindPrevious if self.prompt_bar.find.has_query() => {
                self.prompt_bar.find.pending =
                    Some(if action == FindNext { FindAction::Next } else { FindAction::Previous });
                self.prompt_bar.open(Prompt::Find, false);
            }
            Find | Replace | FindNext | FindPrevious => {
                self.prompt_bar.find.use_selection_as_query(document);
                self.prompt_bar.find.replacing = action == Replace;
                self.open_prompt(Prompt::Find);
            }
            GoToLine => self.open_prompt(Prompt::Line(String::new())),
            NextProblem | PreviousProblem | QuickFix | GoToSymbol | Fold | FoldAll => {
                self.postponed = Some((document.id(), action));
            }
            Explain => self.open_popup(document, PopupContent::Explanation),
            Complete => self.assists.complete(document),
            ShowSignature => self.assists.show_signature(),
            GoToDefinition => self.assists.request(document, AssistRequest::Definition),
            FindUses => self.assists.request(document, AssistRequest::References),
            GoToMatchingBracket => {
                self.assists.request(document, AssistRequest::MatchingBracket(document.companion()))
            }
            GoBack => match self.view(document).jumps.back(document) {
                Some(span) => document.reveal(span),
                None => self.show_notice(document, msg!("editor-no-way-back")),
            },
            Rename => self.assists.request(document, AssistRequest::Renameable),
            Format => self.assists.request(document, AssistRequest::Format),
            MoveClauseUp => {
                self.assists.request(document, AssistRequest::MoveClause(MoveDirection::Up))
            }
            MoveClauseDown => {
                self.assists.request(document, AssistRequest::MoveClause(MoveDirection::Down))
            }
            Unfold => self.view(document).folds.open(document.rope(), line),
            UnfoldAll => self.view(document).folds.open_all(),
            ToggleComment => line_edits::toggle_comment(document),
            Indent => line_edits::indent(document),
            Outdent => line_edits::outdent(document),
            MoveLinesUp => line_edits::move_up(document),
            MoveLinesDown => line_edits::move_down(document),
            DuplicateLines => line_edits::duplicate(document),
            DeleteLines => line_edits::delete(document),
            OpenLine => typing::open_line(document),
            ToggleWrap => self.wraps = !self.wraps,
            ToggleBreakpoint => document.toggle_breakpoint(line + 1),
            EditBreakpoint => self.edit_condition(document, line + 1),
            ClearBreakpoints => document.clear_breakpoints(),
        }
    }

    pub(super) fn edit_condition(&mut self, document: &Document, line: usize) {
        self.open_prompt(Prompt::Condition(ConditionPrompt::for_line(document, line)));
    }

    /// Opens the bar, and gives it the keyboard.
    pub(super) fn open_prompt(&mut self, prompt: Prompt) {
        self.prompt_bar.open(prompt, true);
        self.wants_focus = false;
    }

    pub(super) fn perform_postponed(
        &mut self,
        ctx: &Context,
        decorations: &Decorations,
        document: &mut Document,
    ) {
        use EditorAction::{NextProblem, PreviousProblem, QuickFix};
        let Some((_, action)) = self.postponed.take().filter(|(id, _)| *id == document.id()) else {
            return;
        };
        let problems = || decorations.mapped_to(document).diagnostics;
        match action {
            NextProblem | PreviousProblem => self.go_to_problem(action, &problems(), document),
            QuickFix => self.offer_fixes(problems(), document),
            _ if self.perform_structure_action(ctx, action, document) => {}
            _ => self.postponed = Some((document.id(), action)),
        }
    }

    /// Selects the next or the previous problem, wrapping around the ends of the text.
    fn go_to_problem(
        &mut self,
        direction: EditorAction,
        problems: &[Diagnostic],
        document: &mut Document,
    ) {
        let selected = document.selection().span();
        let spans = problems.iter().map(|problem| problem.span);
        let found = match direction {
            EditorAction::NextProblem => spans.min_by_key(|span| (*span <= selected, *span)),
            _ => spans.max_by_key(|span| (*span < selected, *span)),
        };
        let Some(span) = found else {
            return self.show_notice(document, msg!("editor-no-problems"));
        };
        document.reveal(span);
        self.open_popup(document, PopupContent::Problems);
    }

    /// Lists the quick fixes of the cursor's line, the nearest first.
    fn offer_fixes(&mut self, mut problems: Vec<Diagnostic>, document: &mut Document) {
        let cursor = document.cursor();
        let line = document.rope().line_span_at(cursor);
        problems.retain(|Diagnostic { fix, span, .. }| {
            fix.is_some() && span.start <= line.end && line.start <= span.end
        });
        problems.sort_by_key(|Diagnostic { span, .. }| {
            span.start.saturating_sub(cursor) + cursor.saturating_sub(span.end)
        });
        match problems.is_empty() {
            true => self.show_notice(document, msg!("editor-no-fix")),
            false => self.open_popup(document, PopupContent::Fixes(problems, Default::default())),
        }
    }
}
