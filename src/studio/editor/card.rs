//! The card at the cursor: what a tooltip would say there, the fixes on offer, or why a command did
//! nothing. It goes when the cursor moves or the text changes.

use egui::text::LayoutJob;
use egui::{Id, Key, Ui, vec2};

use super::list::{self, Entry, List, Mark};
use super::paint::Scene;
use super::popups::{self, Side};
use super::surface::Click;
use super::{Editor, access};
use crate::diagnostic::{Diagnostic, Fix};
use crate::studio::documents::{Document, Revision, Selection};
use crate::studio::theme::{self, Icon, font, size};
use crate::studio::widgets;
use crate::words::{Language, Message, tr};

pub struct Card {
    pub says: Says,
    at: (Revision, Selection),
}

pub enum Says {
    Notice(Message),
    /// All that is known of the place.
    Explanation,
    /// Only its problems.
    Problems,
    /// Each has a fix.
    Fixes(Vec<Diagnostic>, List),
}

impl Editor {
    pub(super) fn show_card(&mut self, document: &mut Document, says: Says) {
        self.card = Some(Card { says, at: (document.revision(), document.selection()) });
        self.assists.close_popups();
        document.show_cursor();
    }

    /// Says something at the cursor.
    pub fn tell(&mut self, document: &mut Document, message: Message) {
        self.show_card(document, Says::Notice(message));
    }

    pub(super) fn drop_outdated_card(&mut self, document: &Document) {
        self.card.take_if(|card| card.at != (document.revision(), document.selection()));
    }

    /// Says whether the card took the key.
    pub(super) fn press_in_card(&mut self, key: Key, document: &mut Document) -> bool {
        self.drop_outdated_card(document);
        match (self.card.as_mut().map(|card| &mut card.says), key) {
            (Some(_), Key::Escape) => self.card = None,
            (Some(Says::Fixes(problems, list)), Key::ArrowUp) => list.step(-1, problems.len()),
            (Some(Says::Fixes(problems, list)), Key::ArrowDown) => list.step(1, problems.len()),
            (Some(Says::Fixes(problems, list)), Key::Enter | Key::Tab) => {
                let fix = problems.get(list.selected).and_then(|problem| problem.fix.as_ref());
                fix.into_iter().for_each(|fix| _ = document.apply(&fix.edits));
                self.card = None;
            }
            _ => return false,
        }
        true
    }
}

impl Card {
    /// Gives where it floats, and the button that was clicked.
    pub fn show(
        &mut self,
        ui: &Ui,
        editor: Id,
        scene: &Scene,
        language: Language,
    ) -> Option<(egui::Rect, Option<Click>)> {
        let selected = scene.document.selection().span();
        let anchor = scene.page.boxes(selected).last()?;
        let id = editor.with("card");
        let height = ui.memory(|memory| memory.area_rect(id)).map_or(0.0, |rect| rect.height());
        let shown = popups::float(ui, id, anchor, Side::with_room(ui, anchor, height), |ui| {
            let text = scene.palette.text;
            match &mut self.says {
                Says::Notice(message) => {
                    access::announce(&widgets::prose(ui, &message.text(language), text));
                    None
                }
                Says::Problems => popups::explain_problems(ui, scene, selected, language),
                Says::Explanation => {
                    let clicked = popups::explain(ui, scene, selected, language);
                    if ui.min_rect().height() == 0.0 {
                        let nothing = match scene.document.companion() {
                            Some(_) => tr!(language, "editor-only-pils"),
                            None => tr!(language, "editor-nothing-to-explain"),
                        };
                        access::announce(&widgets::prose(ui, &nothing, text));
                    }
                    clicked
                }
                Says::Fixes(problems, list) => {
                    show_fixes(ui, editor, problems, list, language).map(Click::Fix)
                }
            }
        });
        Some((shown.response.rect, shown.inner))
    }
}

fn show_fixes(
    ui: &mut Ui,
    editor: Id,
    problems: &[Diagnostic],
    list: &mut List,
    language: Language,
) -> Option<Fix> {
    let (palette, id) = (theme::palette(ui), editor.with("fixes"));
    let entry = |_: &Ui, index: usize| {
        let title = problems[index].fix.as_ref().map(|fix| fix.title.text(language));
        let mut label = LayoutJob::default();
        for (part, is_code) in title.unwrap_or_default().split('`').zip([false, true].repeat(8)) {
            let (font, color) =
                if is_code { (font::mono(), palette.accent) } else { (font::body(), palette.text) };
            let format = egui::TextFormat {
                valign: egui::Align::Center,
                ..egui::TextFormat::simple(font, color)
            };
            label.append(part, 0.0, format);
        }
        Entry { mark: Mark::Icon(Icon::WandSparkles, palette.accent), label, detail: String::new() }
    };
    let size = vec2(size::PARAGRAPH, list::height(problems.len()));
    let clicked = list.show(ui, (id, &tr!(language, "editor-fixes")), size, problems.len(), entry);
    access::point_at(ui.ctx(), editor, list.selected_id(id));
    widgets::prose(ui, &problems.get(list.selected)?.message.text(language), palette.text_weak);
    problems[clicked?].fix.clone()
}
