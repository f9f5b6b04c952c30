//! The menu bar's menus.

use std::path::Path;

use egui::{DragValue, Popup, RichText, Role, ScrollArea, Ui, WidgetInfo};

use super::focus::Focus;
use crate::companions;
use crate::i18n::{Message, msg, tr};
use crate::language::ProgramKind;
use crate::language::limits::StepLimit;
use crate::source::{Source, bundled};
use crate::studio::model::commands::{Command, Menu, UiCommand};
use crate::studio::model::layout::SizeClass;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::ui::theme::{Icon, font, space};

/// The folder of `worlds/` whose strategies each have a beginner's bug.
const BUGS: &str = "bugs";

pub fn show(ui: &mut Ui, focus: &mut Focus, cx: &PaneContext, output: &mut PaneOutput) {
    let mut buttons = Vec::new();
    for menu in Menu::ALL {
        if !is_applicable(menu, cx) || (menu == Menu::World && is_compact(ui)) {
            continue;
        }
        let title = menu.title().text(cx.language);
        buttons.push(submenu(ui, title, |ui| entries(ui, menu, cx, output)));
    }
    focus.register_menus(&buttons);
}

fn is_applicable(menu: Menu, cx: &PaneContext) -> bool {
    menu.commands().any(|command| command.is_applicable(cx))
}

/// Whether the bar lacks room for the World menu, which is then a submenu of Edit.
fn is_compact(ui: &Ui) -> bool {
    SizeClass::of(ui.ctx()) == SizeClass::Compact
}

/// Shows a menu, which scrolls if the window is too low for it.
fn submenu(ui: &mut Ui, title: String, contents: impl FnOnce(&mut Ui)) -> egui::Response {
    let height = ui.ctx().content_rect().height() - 2.0 * space::XL;
    let scrolled = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.y = space::XS / 2.0;
        ScrollArea::vertical().min_scrolled_height(height).max_height(height).show(ui, contents);
    };
    ui.menu_button(title, scrolled).response
}

fn entries(ui: &mut Ui, menu: Menu, cx: &PaneContext, output: &mut PaneOutput) {
    let mut follows_submenu = false;
    for (index, group) in menu.groups().into_iter().enumerate() {
        if index > 0 && !(group.submenu.is_some() && follows_submenu) {
            ui.separator();
        }
        follows_submenu = group.submenu.is_some();
        let has_marks = group.commands.iter().any(|command| command.is_checked(cx).is_some());
        let mut items = |ui: &mut Ui| {
            for command in group.commands.iter().filter(|command| command.is_applicable(cx)) {
                item(ui, *command, has_marks, cx, output);
            }
        };
        match group.submenu {
            Some(title) => drop(submenu(ui, tr!(cx.language, title), items)),
            None => items(ui),
        }
        if group.commands.contains(&UiCommand::Open) {
            submenu(ui, tr!(cx.language, "menu-recent"), |ui| recent(ui, cx, output));
            submenu(ui, tr!(cx.language, "menu-examples"), |ui| examples(ui, cx, output));
        }
    }
    if menu == Menu::Edit && is_compact(ui) && is_applicable(Menu::World, cx) {
        let title = Menu::World.title().text(cx.language);
        submenu(ui, title, |ui| entries(ui, Menu::World, cx, output));
    }
    if menu == Menu::Run {
        ui.separator();
        step_limit(ui, cx, output);
    }
}

/// Shows a command. With `has_marks`, it leaves room for a check mark, to line up with its neighbours.
pub fn item(
    ui: &mut Ui,
    command: UiCommand,
    has_marks: bool,
    cx: &PaneContext,
    output: &mut PaneOutput,
) {
    let reason = command.disabled_reason(cx).map(|reason| reason.text(cx.language));
    let keys = command.shortcut_text(ui.ctx(), cx.language);
    let label = command.label(cx).text(cx.language);
    let mark = |is_on| {
        font::icon(Icon::Check).color(if is_on {
            ui.visuals().hyperlink_color
        } else {
            egui::Color32::TRANSPARENT
        })
    };
    let button = match has_marks {
        true => egui::Button::new((mark(command.is_checked(cx) == Some(true)), label.as_str())),
        false => egui::Button::new(label.as_str()),
    };
    let response = ui.add_enabled(reason.is_none(), button.shortcut_text(keys));
    response.widget_info(|| match command.is_checked(cx) {
        Some(is_on) => {
            WidgetInfo::selected(Role::MenuItemCheckBox, reason.is_none(), is_on, &label)
        }
        None => WidgetInfo::labeled(Role::MenuItem, reason.is_none(), &label),
    });
    if response.on_disabled_hover_text(reason.unwrap_or_default()).clicked() {
        choose(ui, command, output);
    }
}

/// Pushes a command and closes the menus. A click closes them by itself, but a key does not.
fn choose(ui: &Ui, command: impl Into<Command>, output: &mut PaneOutput) {
    Popup::close_all(ui.ctx());
    output.push(command);
}

fn recent(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    for path in &cx.settings.recent {
        let (name, folder) = name_and_folder(path);
        let button = ui.add(egui::Button::new(&name).shortcut_text(folder)).accessible_name(name);
        if button.on_hover_text(path.display().to_string()).clicked() {
            choose(ui, Command::OpenFile(path.clone()), output);
        }
    }
    if cx.settings.recent.is_empty() {
        ui.weak(tr!(cx.language, "menu-no-recent"));
        return;
    }
    ui.separator();
    if ui.button(tr!(cx.language, "menu-forget-recent")).clicked() {
        choose(ui, Command::ClearRecentFiles, output);
    }
}

pub fn name_and_folder(path: &Path) -> (String, String) {
    let name = |path: &Path| path.file_name().unwrap_or_default().display().to_string();
    (name(path), path.parent().map(name).unwrap_or_default())
}

/// Each list of examples, under its title. PILS comes first.
pub fn example_lists() -> Vec<(Message, Vec<Source>)> {
    let pils = [
        (msg!("menu-strategies"), bundled::all(ProgramKind::Strategy)),
        (msg!("menu-worlds"), bundled::all(ProgramKind::World)),
        (msg!("menu-bugs"), bundled::all_in(BUGS, ProgramKind::Strategy)),
    ];
    let others = companions::ALL.iter().map(|dialect| (dialect.name(), dialect.examples()));
    pils.into_iter().chain(others).collect()
}

fn examples(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    for (title, sources) in example_lists() {
        submenu(ui, title.text(cx.language), |ui| {
            for source in sources {
                if ui.button(source.origin().file_name()).clicked() {
                    choose(ui, Command::OpenSource(source), output);
                }
            }
        });
    }
}

fn step_limit(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let stays_open = egui::containers::menu::MenuConfig::new()
        .close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    egui::containers::menu::SubMenuButton::new(tr!(cx.language, "menu-step-limit"))
        .config(stays_open)
        .ui(ui, |ui| {
            let mut limit = cx.derived.choices.steps.0;
            let label = ui.label(RichText::new(tr!(cx.language, "menu-step-limit-hint")).weak());
            if ui
                .add(
                    DragValue::new(&mut limit)
                        .range(1..=u32::MAX)
                        .speed(10_000)
                        .update_while_editing(false),
                )
                .labelled_by(label.id)
                .changed()
            {
                output.push(Command::SetStepLimit(StepLimit(limit)));
            }
        });
}
