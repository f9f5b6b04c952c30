//! The designer's status line, and the banner that says why painting has stopped.

use egui::{Align, Frame, Label, Layout, Rect, RichText, Ui, UiBuilder};

use super::session::{DesignerContext, DesignerSession};
use crate::design::{self, BoardChange, PaintError, ResizeMode, WorldBuildError};
use crate::i18n::{Language, tr};
use crate::source::{Source, Span};
use crate::studio::ui::theme::{Icon, Tone, font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};

/// Shows the status line: the statement that set the square under the pointer, or else how to use
/// the tool.
pub fn status(ui: &mut Ui, session: &DesignerSession, cx: &DesignerContext) {
    let language = cx.language;
    let side = session.sync.shown().map_or(1, |shown| shown.side());
    let row = egui::vec2(ui.available_width(), font::LINE_HEIGHT);
    ui.allocate_ui_with_layout(row, Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_height(font::LINE_HEIGHT);
        if let (Some(write_site), Some(built)) = (session.write_site(), session.sync.current()) {
            if let Some(call) = write_site.call {
                statement(ui, built.traced.source(), call, language);
                widgets::icon(ui, Icon::ChevronRight, theme::palette(ui).text_weak);
            }
            return statement(ui, built.traced.source(), write_site.set, language);
        }
        let text = match session.gestures.marquee(side) {
            _ if session.playtest.is_some() => tr!(language, "designer-playing-hint"),
            _ if session.gestures.is_pasting() => tr!(language, "designer-pasting-hint"),
            Some(area) if session.gestures.is_active() => {
                format!("{} × {}", area.width(), area.height())
            }
            _ if session.hovered.is_some()
                && !session.gestures.is_active()
                && session.sync.current().is_some() =>
            {
                tr!(language, "designer-unset")
            }
            _ => super::buttons::tool_hint(cx.settings.tool, language),
        };
        ui.add(Label::new(RichText::new(text).weak()).truncate());
    });
}

fn statement(ui: &mut Ui, source: &Source, span: Span, language: Language) {
    let line = tr!(language, "designer-line", line = source.line_of(span.start));
    ui.add(Label::new(RichText::new(line).weak()).truncate());
    ui.add(Label::new(RichText::new(source.excerpt(span)).monospace()).truncate());
}

/// Shows the build error or the refused change, if any. The banner floats over the top of the
/// canvas, so that the board does not jump while one types.
pub fn banner(ui: &mut Ui, room: Rect, session: &mut DesignerSession, cx: &mut DesignerContext) {
    if session.sync.build_error().is_none() && session.sync.refused.is_none() {
        return;
    }
    let mut ui = ui.new_child(UiBuilder::new().max_rect(room.shrink(space::S)));
    Frame::new().fill(theme::palette(&ui).panel).corner_radius(size::RADIUS).show(&mut ui, |ui| {
        match session.sync.build_error() {
            Some(error) => show_build_error(ui, error, cx),
            None => show_refusal(ui, session, cx),
        }
    });
}

fn show_build_error(ui: &mut Ui, error: &WorldBuildError, cx: &mut DesignerContext) {
    let problem = match error {
        WorldBuildError::Errors(problems) => {
            problems.iter().find(|problem| problem.diagnostic.is_error()).cloned()
        }
        WorldBuildError::Fault(fault) => Some(fault.problem()),
        WorldBuildError::Cancelled => {
            return drop(widgets::banner(ui, Tone::Warning, tr!(cx.language, "shell-stopped")));
        }
    };
    let Some(problem) = problem else { return };
    let language = cx.language;
    let span = problem.diagnostic.span;
    let text = match error {
        WorldBuildError::Fault(_) => {
            tr!(language, "designer-faulted", fault = problem.diagnostic.message)
        }
        _ => tr!(language, "designer-broken"),
    };
    let go = Button::new(tr!(language, "designer-line", line = problem.source.line_of(span.start)));
    if widgets::banner_with(ui, Tone::Warning, text, |ui| go.show(ui).clicked()).inner {
        cx.documents.activate(cx.id);
        if let Some(document) = cx.document() {
            document.reveal(span);
        }
    }
}

fn show_refusal(ui: &mut Ui, session: &mut DesignerSession, cx: &mut DesignerContext) {
    let Some((change, refusal)) = &session.sync.refused else { return };
    let language = cx.language;
    let remedy = match (change, refusal) {
        (_, PaintError::NameTaken(_)) => Some(("designer-rename", "designer-rename-hint")),
        (
            BoardChange::Side(_, ResizeMode::KeepBoard | ResizeMode::FollowCode),
            PaintError::Fault(_),
        ) => Some(("designer-set-aside", "designer-set-aside-hint")),
        _ => None,
    };
    let buttons = |ui: &mut Ui| {
        let is_closed = Button::icon(Icon::X, tr!(language, "designer-close")).show(ui).clicked();
        let button =
            remedy.map(|(label, hint)| Button::new(tr!(language, label)).hint(tr!(language, hint)));
        (is_closed, button.is_some_and(|button| button.show(ui).clicked()))
    };
    let (is_closed, is_remedied) =
        widgets::banner_with(ui, Tone::Warning, refusal.message().text(language), buttons).inner;
    match session.sync.refused.take_if(|_| is_closed || is_remedied).filter(|_| is_remedied) {
        Some((change, PaintError::NameTaken(name))) => {
            if let Some((built, document)) = session.sync.current().zip(cx.document()) {
                document.apply(&design::rename(&built.traced, name));
                session.sync.queue_change(change);
            }
        }
        Some((BoardChange::Side(side, _), _)) => {
            session.sync.queue_change(BoardChange::Side(side, ResizeMode::DisableCode))
        }
        _ => {}
    }
}
