//! The command palette: every command and example, found by typing part of its name.

use egui::{Key, Modifiers, RichText, ScrollArea, TextEdit, Ui};

use super::menus::{example_lists, name_and_folder};
use crate::i18n::{Message, msg, tr};
use crate::studio::model::commands::{Command, Menu, UiCommand};
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme;
use crate::studio::ui::theme::{size, space};
use crate::syntax::without_accents;

const WIDTH: f32 = 520.0;
const LIST_HEIGHT: f32 = 360.0;

/// The state of the command palette.
#[derive(Default)]
pub struct Palette {
    query: String,
    selected: usize,
}

struct Entry {
    label: String,
    keys: String,
    disabled_reason: Option<String>,
    command: Command,
}

fn entries(ui: &Ui, cx: &PaneContext) -> Vec<Entry> {
    let language = cx.language;
    let under =
        |title: Message, label: String| tr!(language, "shell-under", title = title, label = label);
    let mut commands = Vec::new();
    for menu in Menu::ALL {
        for group in menu.groups() {
            // Alone, a label such as "Line" would not say that it is the designer's.
            let title = match menu {
                Menu::World => Some(menu.title()),
                _ => group.submenu.map(|title| msg!(title)),
            };
            for command in group.commands {
                if command == UiCommand::Palette || !command.is_applicable(cx) {
                    continue;
                }
                let label = command.label(cx).text(language);
                commands.push(Entry {
                    label: match &title {
                        Some(title) => under(title.clone(), label),
                        None => label,
                    },
                    keys: command.shortcut_text(ui.ctx(), language),
                    disabled_reason: command.disabled_reason(cx).map(|why| why.text(language)),
                    command: command.into(),
                });
            }
        }
    }
    let examples = example_lists().into_iter().flat_map(|(title, sources)| {
        sources.into_iter().map(move |source| (title.clone(), source))
    });
    let examples = examples.map(|(title, source)| Entry {
        label: under(title, source.origin().file_name()),
        keys: String::new(),
        disabled_reason: None,
        command: Command::OpenSource(source),
    });
    let recent = cx.settings.recent.iter().map(|path| {
        let (name, folder) = name_and_folder(path);
        let command = Command::OpenFile(path.clone());
        Entry {
            label: under(msg!("menu-recent"), name),
            keys: folder,
            disabled_reason: None,
            command,
        }
    });
    commands.into_iter().chain(recent).chain(examples).collect()
}

impl Palette {
    /// Shows the palette. Returns false once a command is chosen.
    pub fn show(&mut self, ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) -> bool {
        ui.set_width(WIDTH);
        let [up, down, enter] = [Key::ArrowUp, Key::ArrowDown, Key::Enter]
            .map(|key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
        let hint = tr!(cx.language, "shell-palette-hint");
        let field = ui.add(
            TextEdit::singleline(&mut self.query)
                .hint_text(&hint)
                .desired_width(f32::INFINITY)
                .margin(space::S),
        );
        field.widget_info(|| egui::WidgetInfo::labeled(egui::Role::TextInput, true, &hint));
        field.request_focus();
        let simple = |text: &str| without_accents(text).to_lowercase();
        let mut found = entries(ui, cx);
        found.retain(|entry| {
            self.query.split_whitespace().all(|word| simple(&entry.label).contains(&simple(word)))
        });
        if found.is_empty() {
            ui.label(
                RichText::new(tr!(cx.language, "shell-palette-empty"))
                    .color(theme::palette(ui).text_weak),
            );
            return true;
        }
        let moved = self.selected + found.len() + usize::from(down) - usize::from(up);
        self.selected = if field.changed() { 0 } else { moved % found.len() };
        let mut chosen = enter.then_some(self.selected);
        let height = LIST_HEIGHT.min(ui.ctx().content_rect().height() / 2.0);
        ScrollArea::vertical().min_scrolled_height(height).max_height(height).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (index, entry) in found.iter().enumerate() {
                let row = egui::Button::selectable(index == self.selected, &entry.label)
                    .shortcut_text(&entry.keys);
                let row = ui.add_enabled(
                    entry.disabled_reason.is_none(),
                    row.min_size(egui::vec2(ui.available_width(), size::CONTROL)),
                );
                if index == self.selected && (up || down || field.changed()) {
                    row.scroll_to_me(None);
                }
                chosen = row
                    .on_disabled_hover_text(entry.disabled_reason.clone().unwrap_or_default())
                    .clicked()
                    .then_some(index)
                    .or(chosen);
            }
        });
        let chosen = chosen
            .map(|index| found.swap_remove(index))
            .filter(|entry| entry.disabled_reason.is_none());
        chosen.map(|entry| output.push(entry.command)).is_none()
    }
}
