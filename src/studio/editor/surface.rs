//! One frame of the text and its gutter: input, then layout, then drawing.

use egui::{CursorIcon, EventFilter, Rect, Response, Sense, Ui, UiBuilder, Vec2};

use super::gutter::{Gutter, GutterClick};
use super::layout::{self, Page};
use super::paint::{self, Scene};
use super::popups::{self, MenuChoice};
use super::view::{self, Viewport};
use super::{Decorations, Editor, EditorOutput, access, scrollbar};
use crate::source::Span;
use crate::studio::documents::{Document, Lines, Scroll};
use crate::studio::theme;
use crate::words::Language;

impl Editor {
    pub(super) fn show_surface(
        &mut self,
        ui: &mut Ui,
        document: &mut Document,
        decorations: &Decorations,
        language: Language,
    ) -> EditorOutput {
        let (_, whole) = ui.allocate_space(ui.available_size().max(Vec2::ZERO));
        let mut ui = ui.new_child(UiBuilder::new().max_rect(whole));
        ui.shrink_clip_rect(whole);
        ui.painter().rect_filled(whole, 0, theme::palette(&ui).panel);

        let gutter = self.divide(&ui, whole, document, decorations);
        let area = self.read_input(&ui, whole, document);
        let decorations = decorations.placed(document);
        let mut output = self.draw(&ui, &area, &gutter, document, &decorations, language);
        self.show_scrollbars(&ui, document, &decorations, language);

        match popups::context_menu(&area, document, language) {
            Some(MenuChoice::Action(action)) => {
                self.focus();
                self.perform(ui.ctx(), action, document);
            }
            Some(MenuChoice::RunHere) => {
                let (rope, line) = (document.rope(), document.rope().line_at(document.cursor()));
                output.run_to =
                    Some(Span::new(rope.indentation(line).end, rope.line_span(line).end));
            }
            None => {}
        }
        self.hold_keyboard(&ui, &area, document);
        output
    }

    fn viewport(&mut self, document: &Document) -> &mut Viewport {
        &mut self.views.entry(document.id()).or_default().viewport
    }

    /// Shares the room between the gutter, the text and the scrollbar.
    fn divide(
        &mut self,
        ui: &Ui,
        whole: Rect,
        document: &Document,
        decorations: &Decorations,
    ) -> Gutter {
        let view = self.views.entry(document.id()).or_default();
        view.has_clause_lane |= !decorations.clauses.is_empty();
        view.viewport.cell = view::cell_width(ui);
        let lines = document.rope().len_lines();
        let gutter = Gutter::new(whole.left(), lines, view.viewport.cell, view.has_clause_lane);
        let right = gutter.right().max(whole.right() - scrollbar::THICKNESS);
        view.viewport
            .resize(Rect::from_x_y_ranges(gutter.right()..=right, whole.y_range()), self.wraps);
        gutter
    }

    fn read_input(&mut self, ui: &Ui, whole: Rect, document: &mut Document) -> Response {
        let viewport = &mut self.views.entry(document.id()).or_default().viewport;
        let area = ui.interact(viewport.rect, self.id, Sense::click_and_drag());
        let area = area.on_hover_and_drag_cursor(CursorIcon::Text);
        access::read_requests(ui, &area, document);
        self.pointer.read(ui, &area, viewport, document);
        scrollbar::read_wheel(ui, whole, viewport, document.rope());
        if let Some(wish) = document.take_scroll() {
            viewport.scroll(ui, document, wish);
            self.wants_keyboard |= wish == Scroll::Reveal;
        }
        viewport.clamp(document.rope());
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
        let view = self.views.entry(document.id()).or_default();
        let (rope, viewport) = (document.rope(), view.viewport);
        let slots = viewport.slots(rope);
        let parts = slots.iter().map(|slot| layout::part_in_view(rope, slot.stretch, &viewport).0);
        let parts: Vec<_> = parts.collect();
        let tokens = view.highlighter.tokens(ui.ctx(), document, &parts);
        let found = self.bar.found_in(ui, document, &parts);
        let page = paint::lay_out(ui, document, viewport, &slots, &tokens, &decorations.dimmed);
        let scene = Scene {
            page: &page,
            document,
            decorations,
            tokens: &tokens,
            found: &found,
            composing: &self.composing,
            focused: area.has_focus(),
            palette: theme::palette(ui),
        };
        scene.paint(ui, ui.max_rect());
        access::describe(ui, area, &page, document, language);
        access::invite_composition(ui, area, &page, document);

        let mut output = EditorOutput { hovered: hovered(area, &page), ..EditorOutput::default() };
        gutter.show_clauses(ui, self.id, &scene, language, &mut output);
        let click = gutter.show_lines(ui, self.id, &scene, language);
        self.is_typing &= ui.input(|input| input.pointer.delta() == Vec2::ZERO);
        if !self.is_typing
            && let Some(fix) = popups::tooltips(ui, self.id, &scene, language)
        {
            document.apply(&fix.edits);
            self.focus();
        }
        match click {
            Some(GutterClick::Toggle(line)) => document.toggle_breakpoint(line),
            Some(GutterClick::EditCondition(line)) => self.edit_condition(document, line),
            None => return output,
        }
        ui.ctx().request_repaint();
        output
    }

    fn show_scrollbars(
        &mut self,
        ui: &Ui,
        document: &Document,
        decorations: &Decorations,
        language: Language,
    ) {
        let (id, rope, palette) = (self.id, document.rope(), theme::palette(ui));
        let marks = decorations.diagnostics.iter().map(|diagnostic| {
            (rope.line_at(diagnostic.span.start), palette.ink(paint::tone_of(diagnostic)))
        });
        scrollbar::show(ui, id, self.viewport(document), rope, marks, language);
    }

    /// Escape first closes the menu and the bar and drops the selection. After that it lets go of the keyboard,
    /// so that Tab can reach the rest of the window.
    fn hold_keyboard(&mut self, ui: &Ui, area: &Response, document: &Document) {
        // egui takes the focus away on any click outside the text, as in the gutter.
        let clicked_beside = area.lost_focus()
            && ui.input(|input| input.pointer.any_pressed() || input.pointer.any_click())
            && ui.rect_contains_pointer(ui.max_rect());
        // A dialog still holds the window for one frame after it closes.
        let is_free = ui.memory(|memory| memory.top_modal_layer().is_none());
        let wanted = is_free && (std::mem::take(&mut self.wants_keyboard) || clicked_beside);
        if wanted && !self.bar.is_taking_keyboard() && !self.has_focus(ui.ctx()) {
            area.request_focus();
            ui.ctx().request_repaint();
        }
        if self.has_focus(ui.ctx()) {
            let escape = area.context_menu_opened()
                || self.bar.is_open()
                || !document.selection().is_empty();
            let filter =
                EventFilter { tab: true, horizontal_arrows: true, vertical_arrows: true, escape };
            ui.memory_mut(|memory| memory.set_focus_lock_filter(self.id, filter));
        } else {
            self.composing.clear();
        }
    }
}

fn hovered(area: &Response, page: &Page) -> Option<usize> {
    let position = area.hover_pos()?;
    page.rows.iter().find(|row| row.y_range().contains(position.y))?.character_at(position.x)
}
