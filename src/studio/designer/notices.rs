//! Words around the board: the status line, and the banner that says why painting has stopped.

use egui::{Align, Frame, Label, Layout, Rect, RichText, Ui, UiBuilder};

use super::session::{Desk, Session};
use crate::design::{self, Change, Refusal, Resize, Unbuilt};
use crate::source::{Source, Span};
use crate::studio::theme::{self, Icon, Tone, font, size, space};
use crate::studio::widgets::{self, Button};
use crate::words::{Language, tr};

/// Where the square under the pointer comes from, or else how to use the tool.
pub fn status(ui: &mut Ui, session: &Session, desk: &Desk) {
    let language = desk.language;
    let side = session.easel.shown().map_or(1, |shown| shown.side());
    let row = egui::vec2(ui.available_width(), font::LINE_HEIGHT);
    ui.allocate_ui_with_layout(row, Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_height(font::LINE_HEIGHT);
        if let (Some(author), Some(built)) = (session.author(), session.easel.current()) {
            if let Some(call) = author.call {
                statement(ui, built.draft.source(), call, language);
                widgets::icon(ui, Icon::ChevronRight, theme::palette(ui).text_weak);
            }
            return statement(ui, built.draft.source(), author.set, language);
        }
        let text = match session.hand.frame(side) {
            _ if session.playtest.is_some() => tr!(language, "designer-playing-hint"),
            _ if session.hand.is_pasting() => tr!(language, "designer-pasting-hint"),
            Some(area) if session.hand.is_working() => {
                format!("{} × {}", area.width(), area.height())
            }
            _ if session.hovered.is_some()
                && !session.hand.is_working()
                && session.easel.current().is_some() =>
            {
                tr!(language, "designer-unset")
            }
            _ => desk.kit.tool.hint(language),
        };
        ui.add(Label::new(RichText::new(text).weak()).truncate());
    });
}

fn statement(ui: &mut Ui, source: &Source, span: Span, language: Language) {
    let line = tr!(language, "designer-line", line = source.line_of(span.start));
    ui.add(Label::new(RichText::new(line).weak()).truncate());
    ui.add(Label::new(RichText::new(source.excerpt(span)).monospace()).truncate());
}

/// It floats over the top of the canvas, so that the board does not jump while one types.
pub fn banner(ui: &mut Ui, room: Rect, session: &mut Session, desk: &mut Desk) {
    if session.easel.trouble().is_none() && session.easel.refused.is_none() {
        return;
    }
    let mut ui = ui.new_child(UiBuilder::new().max_rect(room.shrink(space::S)));
    Frame::new().fill(theme::palette(&ui).panel).corner_radius(size::RADIUS).show(&mut ui, |ui| {
        match session.easel.trouble() {
            Some(trouble) => show_trouble(ui, trouble, desk),
            None => show_refusal(ui, session, desk),
        }
    });
}

fn show_trouble(ui: &mut Ui, trouble: &Unbuilt, desk: &mut Desk) {
    let problem = match trouble {
        Unbuilt::Errors(problems) => {
            problems.iter().find(|problem| problem.diagnostic.is_error()).cloned()
        }
        Unbuilt::Fault(fault) => Some(fault.problem()),
        Unbuilt::Cancelled => {
            return drop(widgets::banner(ui, Tone::Warning, tr!(desk.language, "shell-stopped")));
        }
    };
    let Some(problem) = problem else { return };
    let (language, span) = (desk.language, problem.diagnostic.span);
    let text = match trouble {
        Unbuilt::Fault(_) => tr!(language, "designer-faulted", fault = problem.diagnostic.message),
        _ => tr!(language, "designer-broken"),
    };
    let go = Button::new(tr!(language, "designer-line", line = problem.source.line_of(span.start)));
    if widgets::banner_with(ui, Tone::Warning, text, |ui| go.show(ui).clicked()).inner {
        desk.documents.activate(desk.id);
        desk.document().into_iter().for_each(|document| document.reveal(span));
    }
}

fn show_refusal(ui: &mut Ui, session: &mut Session, desk: &mut Desk) {
    let Some((change, refusal)) = &session.easel.refused else { return };
    let language = desk.language;
    let remedy = match (change, refusal) {
        (_, Refusal::NameTaken(_)) => Some(("designer-rename", "designer-rename-hint")),
        (Change::Side(_, Resize::KeepBoard | Resize::FollowCode), Refusal::Fault(_)) => {
            Some(("designer-set-aside", "designer-set-aside-hint"))
        }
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
    match session.easel.refused.take_if(|_| is_closed || is_remedied).filter(|_| is_remedied) {
        Some((change, Refusal::NameTaken(name))) => {
            if let Some((built, document)) = session.easel.current().zip(desk.document()) {
                document.apply(&design::rename(&built.draft, name));
                session.easel.change(change);
            }
        }
        Some((Change::Side(side, _), _)) => {
            session.easel.change(Change::Side(side, Resize::SetCodeAside))
        }
        _ => {}
    }
}
