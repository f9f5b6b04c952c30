//! One frame of the text and its gutter: input, then layout, then drawing.

use egui::{CursorIcon, Event, EventFilter, Rect, Response, Sense, Ui, UiBuilder, Vec2};

use super::cursor_popup::{CursorPopup, PopupContent};
use super::folds::Fold;
use super::gutter::Gutter;
use super::layout::{self, VisibleRows};
use super::paint::{self, PaintContext};
use super::popups::{self, MenuChoice};
use super::problem_box::{BoxInput, ProblemBox};
use super::view::{self, Viewport};
use super::{Decorations, Editor, EditorOutput, accessibility, fold_marks, motion, scrollbar};
use crate::diagnostic::Fix;
use crate::help;
use crate::i18n::Language;
use crate::source::Span;
use crate::studio::model::commands::EditorAction;
use crate::studio::model::documents::{Document, RopeExt, ScrollRequest};
use crate::studio::ui::theme;

/// A click on something that is drawn beside the text or over it. Lines count from 0.
pub enum Click {
    Breakpoint(usize),
    Condition(usize),
    Fold(Fold),
    Unfold(usize),
    Fix(Fix),
    Explain(&'static help::Page),
    Completion(usize),
}

impl Editor {
    pub(super) fn show_text_area(
        &mut self,
        ui: &mut Ui,
        document: &mut Document,
        decorations: &Decorations,
        language: Language,
    ) -> EditorOutput {
        let (_, whole) = ui.allocate_space(ui.available_size().max(Vec2::ZERO));
        let mut ui = ui.new_child(UiBuilder::new().max_rect(whole));
        ui.shrink_clip_rect(whole);

        let gutter = self.lay_out_area(&ui, whole, document, decorations);
        let area = self.read_input(&ui, whole, document);
        let checked = decorations.diagnostics_revision;
        let mut decorations = decorations.mapped_to(document);
        self.assists.update(document);
        let unfinished = self.assists.unfinished_span(document).filter(|_| area.has_focus());
        if let Some(lines) = unfinished {
            decorations.diagnostics.retain(|problem| !lines.covers(Span::at(problem.span.start)));
        }
        self.problem_at_cursor = decorations.help_page_at(document.selection().span());
        let view = self.view(document);
        if decorations.has_problem_box {
            let input = BoxInput {
                problems: &decorations.diagnostics,
                checked,
                is_unfinished: unfinished.is_some(),
                has_focus: area.has_focus(),
                language,
            };
            view.problem_box.update(&mut ui, document, &mut view.viewport, &input);
        } else {
            view.problem_box = ProblemBox::default();
            view.viewport.gap = None;
            view.viewport.headroom = 0.0;
        }
        let mut output = self.draw(&ui, &area, &gutter, document, &decorations, language);
        self.show_problem_box(&mut ui, document, language, &mut output);
        self.show_scrollbars(&ui, document, &decorations, language);

        match popups::context_menu(&area, document, language) {
            Some(MenuChoice::Action(action)) => {
                self.focus();
                self.perform(ui.ctx(), action, document);
            }
            Some(MenuChoice::RunHere) => {
                let rope = document.rope();
                let line = document.rope().line_at(document.cursor());
                output.run_to =
                    Some(Span::new(rope.indentation(line).end, rope.line_span(line).end));
            }
            None => {}
        }
        self.update_focus(&ui, &area);
        output
    }

    fn viewport(&mut self, document: &Document) -> &mut Viewport {
        &mut self.views.entry(document.id()).or_default().viewport
    }

    /// Shares the room between the gutter, the text and the scrollbar.
    fn lay_out_area(
        &mut self,
        ui: &Ui,
        whole: Rect,
        document: &Document,
        decorations: &Decorations,
    ) -> Gutter {
        let wraps = self.wraps;
        let view = self.view(document);
        view.has_clause_lane |= !decorations.clauses.is_empty();
        view.has_clause_lane &= document.companion().is_none();
        view.viewport.cell_width = view::cell_width(ui);
        let lines = document.rope().len_lines();
        let gutter =
            Gutter::new(whole.left(), lines, view.viewport.cell_width, view.has_clause_lane);
        let right = gutter.right().max(whole.right() - scrollbar::THICKNESS);
        view.viewport.resize(Rect::from_x_y_ranges(gutter.right()..=right, whole.y_range()), wraps);
        gutter
    }

    fn read_input(&mut self, ui: &Ui, whole: Rect, document: &mut Document) -> Response {
        let viewport = &mut self.views.entry(document.id()).or_default().viewport;
        let area = ui.interact(viewport.rect, self.id, Sense::click_and_drag());
        let area = area.on_hover_and_drag_cursor(CursorIcon::Text);
        accessibility::handle_requests(ui, &area, document);
        self.pointer.handle_input(ui, &area, viewport, document);
        scrollbar::read_wheel(ui, whole, viewport, document.rope());
        if self.pointer.take_link_click() && document.companion().is_none() {
            self.perform(ui.ctx(), EditorAction::GoToDefinition, document);
        }
        let request = document.take_scroll_request();
        self.wants_focus |= request == Some(ScrollRequest::Reveal);
        self.view(document).scroll(ui, document, request);
        area
    }

    fn draw(
        &mut self,
        ui: &Ui,
        area: &Response,
        gutter: &Gutter,
        document: &mut Document,
        decorations: &Decorations,
        language: Language,
    ) -> EditorOutput {
        self.close_outdated_popup(document);
        let hover_info = self.assists.hover(document);
        let view = self.view(document);
        let rope = document.rope();
        let boxed = view.problem_box.span();
        let viewport = view.viewport.clone();
        let slots = viewport.slots(rope);
        let parts = slots.iter().map(|slot| layout::part_in_view(rope, slot.segment, &viewport).0);
        let parts: Vec<_> = parts.collect();
        view.visible_span = parts.iter().copied().reduce(Span::to).unwrap_or_default();
        let around = view.highlighter.view_syntax(ui.ctx(), document, &parts);
        let found = self.prompt_bar.matches_in(ui, document, &parts);
        let page =
            paint::lay_out(ui, document, viewport, &slots, &around.tokens, &decorations.dimmed);
        let cx = PaintContext {
            page: &page,
            document,
            decorations,
            boxed,
            tokens: &around.tokens,
            breakpoints: &document.breakpoints(),
            matches: &found,
            tab_stops: &self.assists.remaining_tab_stops(),
            hover_info: hover_info.as_ref(),
            preedit: &self.preedit.clone(),
            focused: area.has_focus(),
            palette: theme::palette(ui),
        };
        cx.paint(ui, ui.max_rect());
        accessibility::describe(ui, area, &page, document, language);
        accessibility::enable_ime(ui, area, &page, document);

        let mut output =
            EditorOutput { hovered: hovered_offset(area, &page), ..EditorOutput::default() };
        if matches!(self.popup, Some(CursorPopup { content: PopupContent::Explanation, .. })) {
            let word = motion::word_around(rope, document.cursor());
            let is_blank = rope.get_byte(word.start).is_none_or(|byte| byte.is_ascii_whitespace());
            output.hovered = Some(if is_blank { document.cursor() } else { word.start });
            self.assists.send_requests(ui.ctx(), document, output.hovered);
        } else if ui.input(|input| input.modifiers.command) {
            cx.paint_link(ui, output.hovered);
        }
        gutter.show_clauses(ui, self.id, &cx, language, &mut output);
        let on_line = gutter.show_lines(ui, self.id, &cx, language);
        let on_fold =
            fold_marks::show(ui, self.id, gutter.fold_lane(), &cx, &around.folds, language);
        let on_popup = self.show_popups(ui, &cx, language);
        if let Some(click) = on_line.or(on_fold).or(on_popup) {
            self.handle_click(click, document, &mut output);
            ui.ctx().request_repaint();
        }
        output
    }

    fn show_problem_box(
        &mut self,
        ui: &mut Ui,
        document: &mut Document,
        language: Language,
        output: &mut EditorOutput,
    ) {
        let id = self.id;
        let view = self.view(document);
        if let Some(click) = view.problem_box.show(ui, id, document, &view.viewport, language) {
            self.handle_click(click, document, output);
            ui.ctx().request_repaint();
        }
    }

    fn show_popups(&mut self, ui: &Ui, cx: &PaintContext, language: Language) -> Option<Click> {
        let is_move = |event: &Event| matches!(event, Event::PointerMoved(_));
        self.is_typing &= !ui.input(|input| input.events.iter().any(is_move));
        self.popup_rects.clear();
        let is_boxed = cx.boxed == Some(cx.document.selection().span());
        self.popup.take_if(|popup| is_boxed && matches!(popup.content, PopupContent::Problems));
        if let Some(popup) = &mut self.popup {
            let is_early =
                matches!(popup.content, PopupContent::Explanation) && self.assists.is_busy();
            let (rect, clicked) = (!is_early).then(|| popup.show(ui, self.id, cx, language))??;
            self.popup_rects.push(rect);
            return clicked;
        }
        let clicked = self.show_assists(ui, cx, language);
        if self.is_typing || !self.popup_rects.is_empty() {
            return clicked;
        }
        popups::show_tooltips(ui, self.id, cx, language)
    }

    fn handle_click(&mut self, click: Click, document: &mut Document, output: &mut EditorOutput) {
        match click {
            Click::Breakpoint(line) => document.toggle_breakpoint(line + 1),
            Click::Condition(line) => self.edit_condition(document, line + 1),
            Click::Fold(fold) => self.view(document).folds.close(document, [fold]),
            Click::Unfold(line) => self.view(document).folds.open(document.rope(), line),
            Click::Completion(index) => {
                self.assists.accept(index, document);
                self.focus();
            }
            Click::Explain(page) => {
                output.explain = Some(page);
                self.popup = None;
            }
            Click::Fix(fix) => {
                document.apply(&fix.edits);
                self.focus();
            }
        }
    }

    fn show_scrollbars(
        &mut self,
        ui: &Ui,
        document: &Document,
        decorations: &Decorations,
        language: Language,
    ) {
        let id = self.id;
        let rope = document.rope();
        let palette = theme::palette(ui);
        let marks = decorations.diagnostics.iter().map(|diagnostic| {
            (rope.line_at(diagnostic.span.start), palette.foreground(paint::tone_of(diagnostic)))
        });
        scrollbar::show(ui, id, self.viewport(document), rope, marks, language);
    }

    fn update_focus(&mut self, ui: &Ui, area: &Response) {
        // egui takes the focus away on any click outside the text, as in the gutter.
        let clicked_beside = area.lost_focus()
            && ui.input(|input| input.pointer.any_pressed() || input.pointer.any_click())
            && (ui.rect_contains_pointer(ui.max_rect()) || self.is_pointer_on_popup(ui));
        // A dialog still holds the window for one frame after it closes.
        let is_free = ui.memory(|memory| memory.top_modal_layer().is_none());
        let wanted = is_free && (std::mem::take(&mut self.wants_focus) || clicked_beside);
        if wanted && !self.prompt_bar.is_taking_focus() && !self.has_focus(ui.ctx()) {
            area.request_focus();
            ui.ctx().request_repaint();
        }
        if self.has_focus(ui.ctx()) {
            let tab = !self.tab_leaves;
            let filter =
                EventFilter { tab, horizontal_arrows: true, vertical_arrows: true, escape: true };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(self.id, filter));
        } else {
            self.preedit.clear();
            self.tab_leaves = false;
            if !self.wants_focus && !self.is_pointer_on_popup(ui) {
                self.popup = None;
                self.assists.close_popups();
            }
        }
    }

    fn is_pointer_on_popup(&self, ui: &Ui) -> bool {
        let pointer = ui.ctx().pointer_latest_pos();
        pointer.is_some_and(|pointer| self.popup_rects.iter().any(|rect| rect.contains(pointer)))
    }
}

fn hovered_offset(area: &Response, page: &VisibleRows) -> Option<usize> {
    let position = area.hover_pos()?;
    page.rows.iter().find(|row| row.y_range().contains(position.y))?.character_at(position.x)
}
