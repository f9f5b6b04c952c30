//! The Output pane: what the program has printed so far, and its input field.

use egui::{Align, Frame, Id, Key, Label, Layout, Panel, RichText, ScrollArea, TextEdit, Ui, vec2};

use crate::i18n::{Language, tr};
use crate::studio::model::playback::PlaybackCommand;
use crate::studio::model::playback::companion::Session;
use crate::studio::ui::theme::{Icon, font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};

const LONGEST_ANSWER: usize = 1_000;

#[derive(Default)]
pub struct OutputView {
    typed: String,
}

impl OutputView {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        language: Language,
    ) -> Option<PlaybackCommand> {
        let shown = session.shown();
        let palette = theme::palette(ui);
        let is_asking = session.is_asking();
        let frame = Frame::new().inner_margin(vec2(space::S, space::XS));
        let mut request = None;
        if is_asking {
            let takes_focus = session.take_input_focus_request();
            let field =
                |ui: &mut Ui| ui.horizontal(|ui| self.input_field(ui, takes_focus, language)).inner;
            request = Panel::bottom("companion-input").frame(frame).show(ui, field).inner;
        }
        frame.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let has_answers =
                shown.is_some_and(|shown| !shown.run.recording.inputs.input_lines.is_empty());
            let is_cut = shown.is_some_and(|shown| shown.view.is_output_truncated);
            if heading(ui, is_cut, has_answers, language) {
                request = Some(PlaybackCommand::ClearAnswers);
            }
            match shown.map_or("", |shown| &shown.view.output) {
                "" => {
                    _ = widgets::prose(ui, &tr!(language, "companion-no-output"), palette.text_weak)
                }
                text => lines(ui, text),
            }
        });
        request
    }

    fn input_field(
        &mut self,
        ui: &mut Ui,
        takes_focus: bool,
        language: Language,
    ) -> Option<PlaybackCommand> {
        let title = widgets::section(ui, tr!(language, "companion-answer"));
        let field = TextEdit::singleline(&mut self.typed)
            .id(Id::unique("companion-answer"))
            .font(font::mono())
            .char_limit(LONGEST_ANSWER)
            .hint_text(tr!(language, "companion-answer-hint"))
            .desired_width(f32::INFINITY);
        let field = ui.add(field).labelled_by(title.id);
        if takes_focus {
            field.request_focus();
        }
        let is_sent = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        is_sent.then(|| PlaybackCommand::Answer(std::mem::take(&mut self.typed)))
    }
}

/// Shows the pane's heading. Returns whether the button to answer again was clicked.
fn heading(ui: &mut Ui, is_cut: bool, has_answers: bool, language: Language) -> bool {
    let row = vec2(ui.available_width(), size::CONTROL);
    let contents = |ui: &mut Ui| {
        let button = Button::new(tr!(language, "companion-ask-again")).with_icon(Icon::RotateCcw);
        let is_clicked = has_answers && button.quiet().show(ui).clicked();
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.label(font::strong(tr!(language, "companion-pane-output")));
            if is_cut {
                let remark = RichText::new(tr!(language, "companion-output-cut"));
                ui.add(Label::new(remark.color(theme::palette(ui).text_weak)).truncate());
            }
        });
        is_clicked
    };
    ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Center), contents).inner
}

/// Shows the output. Only visible rows are laid out, so long lines are wrapped by counting
/// characters.
fn lines(ui: &mut Ui, text: &str) {
    let (character, height) = ui.fonts_mut(|fonts| {
        (fonts.glyph_width(&font::mono(), '0'), fonts.row_height(&font::mono()))
    });
    let width = (((ui.available_width() - space::S) / character) as usize).max(1);
    let mut rows = Vec::new();
    for mut line in text.lines() {
        while let Some((end, _)) = line.char_indices().nth(width) {
            rows.push(&line[..end]);
            line = &line[end..];
        }
        rows.push(line);
    }
    ui.spacing_mut().item_spacing.y = font::LINE_HEIGHT - height;
    let area =
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).stick_to_bottom(true);
    area.show_rows(ui, height, rows.len(), |ui, visible| {
        for row in &rows[visible] {
            ui.add(Label::new(RichText::new(*row).font(font::mono())).extend().selectable(true));
        }
    });
}
