//! Carries out the editor's actions.

use egui::{Context, ViewportCommand};

use super::assists::Question as Asked;
use super::bar::{Condition, Question};
use super::card::Says;
use super::find::Wish;
use super::{Decorations, Editor, EditorAction, line_edits, typing};
use crate::assist::Way;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::studio::documents::{Document, Lines, Selection};
use crate::words::msg;

impl Editor {
    pub fn perform(&mut self, ctx: &Context, action: EditorAction, document: &mut Document) {
        use EditorAction::{Redo, Undo};
        let revision = document.revision();
        match action.obstacle(document) {
            Some(_) if matches!(action, Undo | Redo) => {}
            Some(obstacle) => self.tell(document, obstacle),
            None => self.act(ctx, action, document),
        }
        if document.revision() != revision {
            document.scroll_to_cursor();
        }
        // Undo also serves the world's painter, whose own keys must go on working.
        self.wants_keyboard |= !matches!(action, Undo | Redo) && !self.bar.is_taking_keyboard();
        ctx.request_repaint();
    }

    fn act(&mut self, ctx: &Context, action: EditorAction, document: &mut Document) {
        use EditorAction::*;
        let line = document.rope().line_at(document.cursor());
        if matches!(action, GoToDefinition | FindUses | GoToSymbol | GoToLine | GoToPartner) {
            self.view(document).trail.mark(document);
        }
        match action {
            Undo => document.undo(),
            Redo => document.redo(),
            Cut => self.cut(ctx, document),
            Copy => self.copy(ctx, document),
            Paste => ctx.send_viewport_cmd(ViewportCommand::RequestPaste),
            SelectAll => document.select(Selection::of(Span::new(0, document.rope().len_bytes()))),
            SelectLines => line_edits::select(document),
            FindNext | FindPrevious if self.bar.find.has_query() => {
                self.bar.find.wish =
                    Some(if action == FindNext { Wish::Next } else { Wish::Previous });
                self.bar.ask(Question::Find, false);
            }
            Find | Replace | FindNext | FindPrevious => {
                self.bar.find.start_from(document);
                self.bar.find.replacing = action == Replace;
                self.ask(Question::Find);
            }
            GoToLine => self.ask(Question::Line(String::new())),
            NextProblem | PreviousProblem | QuickFix | GoToSymbol | Fold | FoldAll => {
                self.postponed = Some((document.id(), action));
            }
            Explain => self.show_card(document, Says::Explanation),
            Complete => self.assists.complete(document),
            ShowSignature => self.assists.show_signature(),
            GoToDefinition => self.assists.ask(document, Asked::Definition),
            FindUses => self.assists.ask(document, Asked::References),
            GoToPartner => self.assists.ask(document, Asked::Partner(document.companion())),
            GoBack => match self.view(document).trail.back(document) {
                Some(span) => document.reveal(span),
                None => self.tell(document, msg!("editor-no-way-back")),
            },
            Rename => self.assists.ask(document, Asked::Renameable),
            Format => self.assists.ask(document, Asked::Format),
            MoveClauseUp => self.assists.ask(document, Asked::MoveClause(Way::Up)),
            MoveClauseDown => self.assists.ask(document, Asked::MoveClause(Way::Down)),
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
        self.ask(Question::Condition(Condition::of_line(document, line)));
    }

    /// Opens the bar, and gives it the keyboard.
    pub(super) fn ask(&mut self, question: Question) {
        self.bar.ask(question, true);
        self.wants_keyboard = false;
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
        let problems = || decorations.placed(document).diagnostics;
        match action {
            NextProblem | PreviousProblem => self.go_to_problem(action, &problems(), document),
            QuickFix => self.offer_fixes(problems(), document),
            _ if self.act_on_structure(ctx, action, document) => {}
            _ => self.postponed = Some((document.id(), action)),
        }
    }

    /// It goes round the ends of the text.
    fn go_to_problem(
        &mut self,
        way: EditorAction,
        problems: &[Diagnostic],
        document: &mut Document,
    ) {
        let selected = document.selection().span();
        let spans = problems.iter().map(|problem| problem.span);
        let found = match way {
            EditorAction::NextProblem => spans.min_by_key(|span| (*span <= selected, *span)),
            _ => spans.max_by_key(|span| (*span < selected, *span)),
        };
        let Some(span) = found else { return self.tell(document, msg!("editor-no-problems")) };
        document.reveal(span);
        self.show_card(document, Says::Problems);
    }

    /// Those of the cursor's line, the nearest first.
    fn offer_fixes(&mut self, mut problems: Vec<Diagnostic>, document: &mut Document) {
        let cursor = document.cursor();
        let line = document.rope().line_around(cursor);
        problems.retain(|Diagnostic { fix, span, .. }| {
            fix.is_some() && span.start <= line.end && line.start <= span.end
        });
        problems.sort_by_key(|Diagnostic { span, .. }| {
            span.start.saturating_sub(cursor) + cursor.saturating_sub(span.end)
        });
        match problems.is_empty() {
            true => self.tell(document, msg!("editor-no-fix")),
            false => self.show_card(document, Says::Fixes(problems, Default::default())),
        }
    }
}
