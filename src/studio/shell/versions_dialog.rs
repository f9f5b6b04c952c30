//! The dialog that lists a file's earlier versions, compares one with the tab, and restores it.

use chrono::{DateTime, Datelike, Local, NaiveDate, NaiveDateTime, Timelike};
use egui::{
    Align, Align2, FocusDirection, Key, Label, Layout, Modifiers, Response, RichText, Role,
    ScrollArea, Sense, Ui, WidgetInfo, vec2,
};

use crate::i18n::{Language, Message, msg, tr};
use crate::studio::model::commands::Command;
use crate::studio::model::documents::{Document, DocumentId, Revision};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::task::Task;
use crate::studio::model::versions::{MAX_TEXT_BYTES, Reason, Version, VersionList, best_index};
use crate::studio::ui::theme::{Icon, Tone, font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};
use crate::studio::views::diff::DiffView;
use crate::studio::views::outcome::outcome_style;

const MAX_WIDTH: f32 = 1000.0;
const MAX_BODY_HEIGHT: f32 = 560.0;
/// The height that the title, the buttons and the margins around the dialog take.
const FRAME_HEIGHT: f32 = 220.0;
const EMPTY_HEIGHT: f32 = 180.0;
const LIST_WIDTH: f32 = 300.0;
const ROW_HEIGHT: f32 = 52.0;

/// The state of the dialog.
pub struct VersionsDialog {
    document: DocumentId,
    list: Task<(), VersionList>,
    selected: usize,
    /// The difference on screen, with the version and the tab's revision that it is between.
    diff: Option<((usize, Revision), DiffView)>,
}

impl VersionsDialog {
    pub fn new(document: DocumentId, list: Task<(), VersionList>) -> Self {
        Self { document, list, selected: 0, diff: None }
    }

    /// Shows the dialog. Returns false once it is to close.
    pub fn show(&mut self, ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) -> bool {
        let Some(document) = cx.active.filter(|tab| tab.id() == self.document) else {
            return false;
        };
        let language = cx.language;
        if self.list.poll() {
            let mut versions = self.versions().iter();
            self.selected = versions.position(|old| *document.rope() != old.text).unwrap_or(0);
        }
        let window = ui.ctx().content_rect().size();
        let is_empty = self.versions().is_empty() && !self.list.is_running();
        let width = if is_empty { size::PARAGRAPH + 2.0 * space::XL } else { MAX_WIDTH };
        ui.set_width(width.min(window.x - 3.0 * space::XL));
        ui.spacing_mut().item_spacing = vec2(space::S, space::S);
        let open = cx.lessons.open.as_ref();
        let title = match open.filter(|open| open.code_origin() == document.origin()) {
            Some(open) => {
                let title = open.lesson.brief(language).title.as_str();
                tr!(language, "versions-lesson-title", title = title)
            }
            None => tr!(language, "versions-title", name = document.name()),
        };
        ui.add(Label::new(RichText::new(title).font(font::heading())).truncate());
        let top = ui.cursor().top();
        self.show_warnings(ui, document, language);
        let height = MAX_BODY_HEIGHT.min(window.y - FRAME_HEIGHT - (ui.cursor().top() - top));
        if is_empty {
            ui.allocate_ui(vec2(ui.available_width(), EMPTY_HEIGHT), |ui| {
                let advice = tr!(language, "versions-none-advice");
                widgets::empty_state(ui, Icon::History, tr!(language, "versions-none"), advice);
            });
        } else {
            self.show_body(ui, height.max(ROW_HEIGHT), document, language);
        }
        ui.add_space(space::XS);
        let row = vec2(ui.available_width(), size::CONTROL);
        let buttons = |ui: &mut Ui| self.show_buttons(ui, document, language, output);
        ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), buttons).inner
    }

    fn versions(&self) -> &[Version] {
        self.list.result().map_or(&[], |list| &list.versions)
    }

    fn show_warnings(&self, ui: &mut Ui, document: &Document, language: Language) {
        if let Some(list) = self.list.result()
            && let Some(path) = list.unreadable.first()
        {
            let text = tr!(language, "versions-unreadable", count = list.unreadable.len());
            widgets::banner(ui, Tone::Warning, text).on_hover_text(path.display().to_string());
        }
        if document.rope().len_bytes() > MAX_TEXT_BYTES {
            let text = tr!(language, "versions-too-long", limit = MAX_TEXT_BYTES >> 20);
            widgets::banner(ui, Tone::Warning, text);
        }
    }

    fn show_body(&mut self, ui: &mut Ui, height: f32, document: &Document, language: Language) {
        ui.horizontal_top(|ui| {
            let list = vec2(LIST_WIDTH.min(ui.available_width() / 2.0), height);
            ui.allocate_ui_with_layout(list, Layout::top_down(Align::Min), |ui| {
                ui.set_min_size(list);
                self.show_list(ui, height, language);
            });
            let key = (self.selected, document.revision());
            if self.diff.as_ref().is_none_or(|(shown, _)| *shown != key)
                && let Some(version) = self.versions().get(self.selected)
            {
                self.diff =
                    Some((key, DiffView::new(ui.ctx(), document, version.text.as_str().into())));
            }
            if let Some((_, diff)) = &mut self.diff {
                let legend =
                    ["versions-only-current", "versions-only-earlier"].map(|id| tr!(language, id));
                ui.vertical(|ui| diff.show(ui, height, legend, language));
            }
        });
    }

    fn show_list(&mut self, ui: &mut Ui, height: f32, language: Language) {
        let before = self.selected;
        let last = self.versions().len().saturating_sub(1);
        for (key, target) in [
            (Key::ArrowUp, before.saturating_sub(1)),
            (Key::ArrowDown, last.min(before + 1)),
            (Key::Home, 0),
            (Key::End, last),
        ] {
            if ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)) {
                self.selected = target;
                ui.memory_mut(|memory| memory.move_focus(FocusDirection::None));
            }
        }
        let best = best_index(self.versions());
        let mut clicked = None;
        let area = ScrollArea::vertical().id_salt("versions").auto_shrink(false);
        area.min_scrolled_height(height).max_height(height).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = space::XS / 2.0;
            for (index, version) in self.versions().iter().enumerate() {
                let is_selected = index == self.selected;
                let row = show_row(ui, version, is_selected, best == Some(index), language);
                if is_selected && index != before {
                    row.scroll_to_me(None);
                }
                if row.clicked() {
                    clicked = Some(index);
                }
            }
        });
        self.selected = clicked.unwrap_or(self.selected);
    }

    /// Shows the buttons, from the right. Returns false if one of them closes the dialog.
    fn show_buttons(
        &self,
        ui: &mut Ui,
        document: &Document,
        language: Language,
        output: &mut PaneOutput,
    ) -> bool {
        let version = self.versions().get(self.selected);
        let mut default_button = None;
        if let Some(version) = version {
            let is_current = *document.rope() == version.text;
            let restore = Button::primary(tr!(language, "versions-restore"))
                .with_icon(Icon::History)
                .disabled(is_current.then(|| tr!(language, "versions-is-current")))
                .show(ui);
            if restore.clicked() && !is_current {
                output.push(Command::RestoreVersion(self.document, version.text.clone()));
                return false;
            }
            default_button = Some(restore);
        }
        let close = Button::new(tr!(language, "shell-close")).show(ui);
        let default_button = default_button.as_ref().unwrap_or(&close);
        let is_unfocused = ui.memory(|memory| memory.focused().is_none());
        if is_unfocused && default_button.enabled() && !self.list.is_running() {
            default_button.request_focus();
        }
        if version.is_some() {
            let advice = RichText::new(tr!(language, "versions-restore-advice"));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(advice.color(theme::palette(ui).text_weak)).truncate());
            });
        }
        !close.clicked()
    }
}

/// Shows one version: its time, and under it its result, or else why it was kept.
fn show_row(
    ui: &mut Ui,
    version: &Version,
    is_selected: bool,
    is_best: bool,
    language: Language,
) -> Response {
    let palette = theme::palette(ui);
    let time = DateTime::from_timestamp_millis(version.time).unwrap_or_default();
    let time = time_message(time.with_timezone(&Local).naive_local(), Local::now().date_naive());
    let time = time.text(language);
    let (tone, icon, summary) = summary(version);
    let summary = summary.text(language);
    // The arrow keys choose a row, so Tab goes straight to the buttons.
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
    let label = format!("{time}, {summary}");
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_selected, &label));
    let painter = ui.painter_at(rect);
    if is_selected {
        painter.rect(
            rect,
            size::RADIUS,
            palette.accent_soft,
            (1.0, palette.accent),
            egui::StrokeKind::Inside,
        );
    } else if response.hovered() {
        painter.rect_filled(rect, size::RADIUS, palette.hover);
    }
    let colour = palette.foreground(tone);
    let middle = rect.left_center() + vec2(space::L - space::XS, 0.0);
    widgets::paint_icon(&painter, middle, icon, size::ICON + space::XS, colour);
    let start = middle + vec2(space::L - space::XS, 0.0);
    painter.text(start - vec2(0.0, 1.0), Align2::LEFT_BOTTOM, time, font::bold(), palette.text);
    painter.text(start + vec2(0.0, 1.0), Align2::LEFT_TOP, summary, font::body(), colour);
    if is_best {
        let end = rect.right_center() + vec2(-space::M, 1.0);
        painter.text(end, Align2::RIGHT_TOP, tr!(language, "versions-best"), font::bold(), colour);
    }
    response.on_hover_text(reason_style(version.reason).1.text(language))
}

/// What is best worth knowing about a version, with its tone and icon.
fn summary(version: &Version) -> (Tone, Icon, Message) {
    if let Some(stars) = version.stars {
        let tone = if stars.earned > 0 { Tone::Success } else { Tone::Neutral };
        return (
            tone,
            Icon::Star,
            msg!("versions-stars", earned = stars.earned, count = stars.out_of),
        );
    }
    if let Some(count) = version.earlier_stars {
        return (Tone::Accent, Icon::Star, msg!("versions-earlier-stars", count = count));
    }
    if let Some(game) = &version.game
        && let Some(outcome) = game.outcome()
    {
        let (tone, icon) = outcome_style(outcome);
        return (tone, icon, outcome.message(game.turns));
    }
    let (icon, reason) = reason_style(version.reason);
    (Tone::Neutral, icon, reason)
}

fn reason_style(reason: Reason) -> (Icon, Message) {
    match reason {
        Reason::Editing => (Icon::Pencil, msg!("versions-editing")),
        Reason::Saved => (Icon::Save, msg!("versions-saved")),
        Reason::BeforeSave => (Icon::File, msg!("versions-before-save")),
        Reason::BeforeReload => (Icon::File, msg!("versions-before-reload")),
        Reason::BeforeRestore => (Icon::History, msg!("versions-before-restore")),
        Reason::BeforeRestart => (Icon::RotateCcw, msg!("versions-before-restart")),
        Reason::LessonRun => (Icon::Play, msg!("versions-lesson-run")),
    }
}

/// A local time in words, such as "Yesterday, 14:05".
fn time_message(local: NaiveDateTime, today: NaiveDate) -> Message {
    let time =
        msg!("versions-time", hour = local.hour(), minute = format!("{:02}", local.minute()));
    match (today - local.date()).num_days() {
        0 => msg!("versions-today", time = time),
        1 => msg!("versions-yesterday", time = time),
        _ => msg!(
            "versions-date",
            day = local.day(),
            month = msg!("versions-month", month = local.month()),
            year = local.year().to_string(),
            time = time
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_are_written_as_each_language_writes_them() {
        let today = NaiveDate::from_ymd_opt(2026, 3, 9).unwrap();
        let written = |day, language| {
            let time = today.with_day(day).unwrap().and_hms_opt(14, 5, 0).unwrap();
            time_message(time, today).text(language).replace('\u{a0}', " ")
        };
        assert_eq!(written(9, Language::English), "Today, 14:05");
        assert_eq!(written(8, Language::French), "Hier, 14 h 05");
        assert_eq!(written(1, Language::French), "1er mars 2026, 14 h 05");
        assert_eq!(written(2, Language::English), "2 Mar 2026, 14:05");
    }
}
