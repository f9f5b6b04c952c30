//! The caption above the picture: the rule that the next step applies, or how the run ended.

use egui::{Align, Frame, Layout, ScrollArea, Ui, Vec2, vec2};

use super::{formula, guide};
use crate::companions::recording::RunEnd;
use crate::companions::{Dialect, Schema};
use crate::i18n::{Language, Message, msg};
use crate::studio::model::playback::companion::{RunView, Session};
use crate::studio::ui::theme::{Icon, Tone, font, size, space};
use crate::studio::ui::{theme, widgets};

/// The caption's height without a formula. It fits a sentence of two lines, so that the picture
/// stays still from step to step.
const TEXT_HEIGHT: f32 = size::CONTROL + space::XS + 2.0 * font::LINE_HEIGHT + 2.0 * MARGIN.y;
const MARGIN: Vec2 = vec2(space::S, space::XS);
/// The largest fraction of the pane that the caption takes. A formula that needs more is left out,
/// and a long fault scrolls.
const MAX_HEIGHT_FRACTION: f32 = 0.45;

enum Title {
    Rule(&'static Schema),
    Status(Tone, Icon, &'static str),
}

/// Shows the caption and returns its height.
pub fn show(
    ui: &mut Ui,
    session: &Session,
    shown: &RunView,
    dialect: Dialect,
    language: Language,
) -> f32 {
    let palette = theme::palette(ui);
    let (title, lines) = contents(session, shown);
    let room = (ui.available_height() * MAX_HEIGHT_FRACTION).max(TEXT_HEIGHT);
    let formula = match title {
        Title::Rule(schema) => {
            let width = ui.available_width() - 2.0 * MARGIN.x;
            Some((schema, formula::height(ui, dialect.info().schemas, width)))
        }
        Title::Status(..) => None,
    };
    let formula = formula.filter(|(_, height)| TEXT_HEIGHT + space::XS + height <= room);
    let least = TEXT_HEIGHT + formula.map_or(0.0, |(_, height)| space::XS + height);
    let contents = |ui: &mut Ui| {
        ui.set_min_height(least - 2.0 * MARGIN.y);
        ui.spacing_mut().item_spacing.y = space::XS;
        heading(ui, &title, dialect, language);
        if let Some((schema, height)) = formula {
            formula::show(ui, schema, height);
        }
        for (index, line) in lines.iter().enumerate() {
            let color = if index == 0 { palette.text } else { palette.text_weak };
            widgets::prose(ui, &line.text(language), color);
        }
    };
    let area = ScrollArea::vertical().auto_shrink([false, true]).min_scrolled_height(0.0);
    let area = area.max_height(room);
    let shown = area.show(ui, |ui| Frame::new().inner_margin(MARGIN).show(ui, contents));
    shown.content_size.y.min(room)
}

fn heading(ui: &mut Ui, title: &Title, dialect: Dialect, language: Language) {
    let row = vec2(ui.available_width(), size::CONTROL);
    ui.allocate_ui_with_layout(row, Layout::left_to_right(Align::Center), |ui| {
        match *title {
            Title::Rule(schema) => widgets::chip(ui, Tone::Accent, None, schema.name),
            Title::Status(tone, icon, id) => {
                widgets::chip(ui, tone, Some(icon), msg!(id).text(language))
            }
        };
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            guide::button(ui, dialect, language)
        });
    });
}

fn contents(session: &Session, RunView { run, view }: &RunView) -> (Title, Vec<Message>) {
    let status = |tone, icon, id, says| (Title::Status(tone, icon, id), vec![says]);
    let stale = |why| status(Tone::Warning, Icon::History, "companion-stale", msg!(why));
    let counted = |id| msg!(id, count = run.recording.end);
    match (&view.next, &run.recording.ending) {
        _ if session.has_errors() => stale("companion-stale-why"),
        _ if !session.is_current(run) && !session.is_busy() => stale("companion-stopped-early"),
        (Some((_, rule)), _) => (Title::Rule(rule.schema), vec![rule.description.clone()]),
        (None, RunEnd::Done) => {
            let says = counted("companion-done-why");
            status(Tone::Success, Icon::CircleCheck, "companion-done", says)
        }
        (None, RunEnd::NeedsInput(_)) => {
            status(Tone::Accent, Icon::Keyboard, "companion-waiting", msg!("companion-asks"))
        }
        (None, RunEnd::Truncated) if session.is_recording() => {
            let says = counted("companion-running-why");
            status(Tone::Warning, Icon::Hourglass, "companion-running", says)
        }
        (None, RunEnd::Truncated) => {
            let says = counted("companion-stopped-why");
            status(Tone::Warning, Icon::CircleStop, "companion-stopped", says)
        }
        (None, RunEnd::Fault(fault)) => {
            let lines = [&fault.diagnostic.message].into_iter().chain(&fault.call_stack);
            let title = Title::Status(Tone::Danger, Icon::OctagonAlert, "companion-fault");
            (title, lines.cloned().collect())
        }
    }
}
