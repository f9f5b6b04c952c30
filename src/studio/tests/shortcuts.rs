//! The list of commands and the keymap, tried with the events that a real keyboard sends.

use egui::os::OperatingSystem;
use egui::{Event, Key, Modifiers};

use super::{STRIP, WALKER, Window, walker};
use crate::debug::TurnIndex;
use crate::language::ProgramKind;
use crate::studio::model::commands::key_input::is_character;
use crate::studio::model::commands::keymap::{Binding, KeyboardFocus, Keymap, Platform, Scope};
use crate::studio::model::commands::{DesignerAction, EditorAction, UiCommand, command_log};
use crate::studio::model::designer_status::Tool;
use crate::studio::model::layout::{Layout, Pane};
use crate::studio::model::playback::PlaybackCommand;

const PLATFORMS: [Platform; 2] = [Platform::Pc, Platform::Mac];
const FOCUSES: [KeyboardFocus; 4] = [
    KeyboardFocus::Editor,
    KeyboardFocus::Designer,
    KeyboardFocus::TextField,
    KeyboardFocus::Elsewhere,
];
const NONE: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const ALT: Modifiers = Modifiers::ALT;
const CTRL: Modifiers = Modifiers::CTRL;
const COMMAND: Modifiers = Modifiers::COMMAND;

fn key_event(modifiers: Modifiers, key: Key, place: Key, pressed: bool) -> Event {
    Event::Key { key, physical_key: Some(place), pressed, repeat: false, modifiers }
}

/// What egui-winit sends when a key goes down, and again at each repeat.
fn key_down(platform: Platform, modifiers: Modifiers, key: Key) -> Vec<Event> {
    let modifiers = Keymap::for_platform(platform).normalize(modifiers);
    match key {
        Key::X if modifiers.command_only() => return vec![Event::Cut],
        Key::C if modifiers.command_only() => return vec![Event::Copy],
        Key::V if modifiers.command_only() => return vec![Event::Paste("pasted".to_owned())],
        _ => {}
    }
    let mut events = vec![key_event(modifiers, key, key, true)];
    if is_character(key) && !modifiers.ctrl && !modifiers.command {
        events.push(Event::Text(match platform {
            Platform::Mac if modifiers.alt => "Ω".to_owned(),
            _ if modifiers.shift => key.symbol_or_name().to_uppercase(),
            _ => key.symbol_or_name().to_lowercase(),
        }));
    }
    events
}

impl Window {
    fn on(platform: Platform) -> Self {
        let window = walker();
        if platform == Platform::Mac {
            window.harness.ctx.set_os(OperatingSystem::Mac);
        }
        window
    }

    fn send_in_one_frame(&mut self, events: Vec<Event>) {
        self.harness.input_mut().events.extend(events);
        self.harness.step();
    }

    /// Presses and releases a key. Returns the commands that ran.
    fn strike(&mut self, platform: Platform, modifiers: Modifiers, key: Key) -> Vec<UiCommand> {
        command_log::take(&self.harness.ctx);
        self.send_in_one_frame(key_down(platform, modifiers, key));
        self.send_in_one_frame(vec![key_event(modifiers, key, key, false)]);
        self.settle();
        command_log::take(&self.harness.ctx)
    }

    fn text_of(&self, name: &str) -> Option<String> {
        let document = self.studio().documents.iter().find(|document| document.name() == name);
        document.map(|document| document.text())
    }

    /// Brings back the strategy as it was, at its third turn, with a word selected.
    fn reset_strategy(&mut self) {
        let studio = self.harness.state_mut().as_mut().unwrap();
        let document = studio.documents.active_mut().unwrap();
        if document.text() != WALKER {
            document.set_text(WALKER);
        }
        studio.settings.layout = Layout::Code;
        self.select("life");
        self.perform(PlaybackCommand::GoToTurn(TurnIndex(2)));
        assert!(self.studio().panes.editor.has_focus(&self.harness.ctx));
    }
}

fn without_spaces(text: &str) -> String {
    text.split_whitespace().collect()
}

fn try_every_binding_in_the_editor(platform: Platform) {
    use EditorAction::{Copy, Cut, DeleteLines, Paste};
    use UiCommand::*;
    let mut window = Window::on(platform);
    for binding @ &Binding { command, scope, keys } in &Keymap::for_platform(platform).bindings {
        if scope == Scope::Designer {
            continue;
        }
        window.reset_strategy();
        if command == Stop {
            window.send_in_one_frame(key_down(platform, NONE, Key::F5));
        }
        let events = key_down(platform, keys.modifiers, keys.logical_key);
        let ran = window.strike(platform, keys.modifiers, keys.logical_key);
        let text = window.text_of("walker.b314").unwrap_or_else(|| WALKER.to_owned());
        match events[..] {
            [Event::Cut] => assert_eq!(text, WALKER.replace("life", "")),
            [Event::Paste(_)] => assert_eq!(text, WALKER.replace("life", "pasted")),
            [Event::Copy] => assert_eq!((command, text.as_str()), (Edit(Copy), WALKER)),
            _ => assert_eq!(ran, [command], "{binding:?}"),
        }
        if !matches!(command, Edit(Cut | Paste | DeleteLines)) {
            assert!(text.contains("life"), "{binding:?} left {text}");
        }
        if let [_, Event::Text(_)] = events[..] {
            assert_eq!(without_spaces(&text), without_spaces(WALKER), "{binding:?}");
        }
        if matches!(command, Open | SaveAs | Palette | Menus | Quit | CloseTab | New(_) | Play) {
            window = Window::on(platform);
        }
    }
}

#[test]
fn every_key_of_a_pc_runs_its_command_and_types_nothing() {
    try_every_binding_in_the_editor(Platform::Pc);
}

#[test]
fn every_key_of_a_mac_runs_its_command_and_types_nothing() {
    try_every_binding_in_the_editor(Platform::Mac);
}

#[test]
fn every_key_of_the_designer_runs_its_command_and_leaves_no_text() {
    for platform in PLATFORMS {
        let mut window = Window::on(platform);
        for binding in &Keymap::for_platform(platform).bindings {
            let action = DesignerAction::from_command(binding.command);
            if !binding.scope.includes(KeyboardFocus::Designer) || action.is_none() {
                continue;
            }
            window.perform(UiCommand::Design(DesignerAction::SelectAll));
            command_log::take(&window.harness.ctx);
            let (modifiers, key) = (binding.keys.modifiers, binding.keys.logical_key);
            window.send_in_one_frame(key_down(platform, modifiers, key));
            assert_eq!(command_log::take(&window.harness.ctx), [binding.command], "{binding:?}");
            let left = window.harness.ctx.input(|input| input.events.clone());
            assert!(!left.iter().any(|event| matches!(event, Event::Text(_))), "{binding:?}");
            window.send_in_one_frame(vec![key_event(modifiers, key, key, false)]);
            if window.studio().panes.designer.status().is_playtesting {
                window.strike(platform, NONE, Key::Escape);
            }
            window.settle();
            let studio = window.harness.state_mut().as_mut().unwrap();
            studio.documents.active_mut().unwrap().set_text(STRIP);
            window.settle();
        }
    }
}

#[test]
fn select_all_then_format_keeps_the_program_however_long_the_key_is_held() {
    let mut window = walker();
    window.strike(Platform::Pc, COMMAND, Key::A);
    // The key repeats, and goes on repeating once Shift and Alt are released.
    for modifiers in [ALT | SHIFT, ALT | SHIFT, ALT | SHIFT, NONE] {
        window.send_in_one_frame(key_down(Platform::Pc, modifiers, Key::F));
    }
    window.send_in_one_frame(vec![key_event(NONE, Key::F, Key::F, false)]);
    window.settle();
    let formatted = window.text_of("walker.b314").unwrap();
    assert_ne!(formatted, WALKER);
    assert_eq!(without_spaces(&formatted), without_spaces(WALKER));

    window.strike(Platform::Pc, COMMAND, Key::A);
    window.strike(Platform::Pc, NONE, Key::F);
    assert_eq!(window.text_of("walker.b314").unwrap(), "f");
}

#[test]
fn a_letter_that_leads_to_a_field_is_not_typed_there() {
    let mut window = walker();
    window.command("world pencil");
    for _ in 0..4 {
        window.send_in_one_frame(key_down(Platform::Pc, NONE, Key::S));
    }
    window.send_in_one_frame(vec![key_event(NONE, Key::S, Key::S, false)]);
    window.settle();
    assert!(window.harness.ctx.text_edit_focused());
    // With an `s` in it, the field would hold no number.
    window.press(NONE, Key::End);
    window.press(NONE, Key::Backspace);
    window.type_text("9");
    window.press(NONE, Key::Enter);
    let world = window.text_of("strip.wld").unwrap();
    assert!(world.contains("square[9, 9]"), "{world}");
}

#[test]
fn no_two_bindings_share_their_keys_where_both_work() {
    for keymap in PLATFORMS.map(Keymap::for_platform) {
        for focus in FOCUSES {
            let mut seen = std::collections::HashSet::new();
            for binding in keymap.bindings.iter().filter(|binding| binding.scope.includes(focus)) {
                let keys = (keymap.normalize(binding.keys.modifiers), binding.keys.logical_key);
                assert!(seen.insert(keys), "{binding:?}");
            }
        }
    }
}

#[test]
fn every_bound_command_is_in_one_menu() {
    let listed = Vec::from_iter(UiCommand::all());
    let bindings = PLATFORMS.iter().flat_map(|platform| &Keymap::for_platform(*platform).bindings);
    for command in bindings.map(|binding| binding.command).chain(UiCommand::all()) {
        assert_eq!(listed.iter().filter(|other| **other == command).count(), 1, "{command:?}");
    }
}

#[test]
fn the_palette_lists_every_command_under_a_name_of_its_own() {
    use egui_kittest::kittest::{NodeT, Queryable};
    for language in ["english", "français"] {
        let mut window = walker();
        window.command(language);
        window.press(COMMAND | SHIFT, Key::P);
        let list = window.harness.get_by_role(egui::Role::TextInput).accesskit_node().parent();
        let mut rows = Vec::new();
        let mut nodes = Vec::from_iter(list);
        while let Some(node) = nodes.pop() {
            nodes.extend(node.children());
            if node.role() == egui::Role::Button {
                rows.extend(node.label());
            }
        }
        // Examples and recent files end in an extension.
        rows.retain(|row| !row.contains('.') || row.contains("Ctrl") || row.contains("(."));
        let count = rows.len();
        rows.sort();
        rows.dedup();
        assert_eq!(rows.len(), count);
        let is_listed = |command: &UiCommand| match command {
            UiCommand::Show(pane) => !Pane::COMPANIONS.contains(pane),
            _ => *command != UiCommand::Palette,
        };
        assert_eq!(count, UiCommand::all().filter(is_listed).count(), "{rows:#?}");
    }
}

#[test]
fn a_designer_command_brings_the_board_from_any_layout_and_gives_it_the_keyboard() {
    let mut window = walker();
    for layout in Layout::ALL {
        window.perform(UiCommand::Layout(layout));
        window.command("world eraser");
        let status = window.studio().panes.designer.status();
        assert_eq!((status.tool, status.has_keyboard), (Tool::Eraser, true), "{layout:?}");
        window.strike(Platform::Pc, NONE, Key::B);
        assert_eq!(window.studio().panes.designer.status().tool, Tool::Pencil);
    }
    window.perform(UiCommand::Layout(Layout::Code));
    window.click("World");
    window.click("Test-play");
    window.assert_shows("Turn 1 of");
    window.perform(UiCommand::New(ProgramKind::World));
    window.command("world resize");
    assert!(window.harness.ctx.text_edit_focused());
}

#[test]
fn the_edit_menu_acts_on_whichever_of_the_board_and_the_text_had_the_keyboard() {
    let mut window = walker();
    window.command("world pencil");
    for item in ["Select all", "Cut"] {
        window.click("Edit");
        window.click(item);
    }
    let cleared = window.text_of("strip.wld").unwrap();
    assert!(cleared != STRIP && cleared.contains("declare"), "{cleared}");
    window.command("undo");
    assert_eq!(window.text_of("strip.wld").unwrap(), STRIP);

    window.click("Code editor");
    for item in ["Select all", "Cut"] {
        window.click("Edit");
        window.click(item);
    }
    assert_eq!(window.text_of("strip.wld").unwrap(), "");
}

#[test]
fn the_digits_of_an_azerty_keyboard_open_layouts_and_the_text_size_keeps_its_keys() {
    let command = |modifiers, key, place| {
        let event = key_event(modifiers, key, place, true);
        Keymap::for_platform(Platform::Pc).command_for(&event, KeyboardFocus::Editor)
    };
    let layout = |layout| Some(UiCommand::Layout(layout));
    assert_eq!(command(COMMAND, Key::Minus, Key::Num6), layout(Layout::Trials));
    assert_eq!(command(COMMAND | SHIFT, Key::Num6, Key::Num6), layout(Layout::Trials));
    assert_eq!(command(COMMAND, Key::Quote, Key::Num4), layout(Layout::Design));
    // The `)` key, for which egui has no name, and the keypad's minus.
    assert_eq!(command(COMMAND, Key::Minus, Key::Minus), Some(UiCommand::ZoomOut));
    assert_eq!(command(COMMAND | SHIFT, Key::Plus, Key::Equals), Some(UiCommand::ZoomIn));
    // Swiss keyboards have the plus above the 1.
    assert_eq!(command(COMMAND | SHIFT, Key::Plus, Key::Num1), Some(UiCommand::ZoomIn));
    // The keypad's 1 without Num Lock.
    assert_eq!(command(COMMAND, Key::End, Key::Num1), None);
    for key in Key::ALL {
        assert_eq!(command(COMMAND | ALT, *key, *key), None, "AltGr with {key:?}");
    }
}

#[test]
fn a_mac_keeps_its_own_keys() {
    use Key::*;
    let arrows = [ArrowUp, ArrowDown, ArrowLeft, ArrowRight];
    let reserved: [(Modifiers, &[Key]); 9] = [
        (NONE, &[F11]),
        (SHIFT, &[F11]),
        (COMMAND, &[H, M, Space, Tab, Backtick, F1, F3, F5]),
        (COMMAND | SHIFT, &[Q, Tab]),
        (COMMAND | ALT, &[H, M, D, Space, Escape, F5]),
        (COMMAND | CTRL, &[D, F, Q, Space]),
        (CTRL, &[Space, F1, F2, F3, F4, F5, F6, F7, F8]),
        (CTRL, &arrows),
        (CTRL | SHIFT, &arrows),
    ];
    let keymap = Keymap::for_platform(Platform::Mac);
    for (modifiers, keys) in reserved {
        for key in keys {
            let event = key_event(keymap.normalize(modifiers), *key, *key, true);
            for focus in FOCUSES {
                assert_eq!(keymap.command_for(&event, focus), None, "{event:?}");
            }
        }
    }
}
