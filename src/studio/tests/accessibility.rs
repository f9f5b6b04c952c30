//! The window without a mouse, without sight, in French, and on a projector.

use std::collections::BTreeSet;

use egui::Role;
use egui::accesskit::Action;

use super::*;
use crate::companions;
use crate::language::ProgramKind::World;
use crate::studio::model::commands::{LessonCommand, UiCommand};
use crate::studio::model::layout::{Layout, Pane, SizeClass};

impl Window {
    /// Shows each pane in turn, in each layout that has it, then each menu and dialog.
    fn visit_every_view(&mut self, mut visit: impl FnMut(&Self, String)) {
        for layout in Layout::ALL {
            self.perform(UiCommand::Layout(layout));
            if layout == Layout::Learn {
                visit(self, "the map of lessons".to_owned());
                self.enter_lesson(5);
            }
            for pane in layout.arrangement(SizeClass::Wide).panes() {
                self.perform(UiCommand::Show(pane));
                visit(self, format!("{layout:?}, {pane:?}"));
            }
            if layout == Layout::Learn {
                self.perform(LessonCommand::Leave);
                self.perform(UiCommand::Layout(Layout::Code));
                self.perform(UiCommand::CloseTab);
            }
        }
        for dialect in companions::ALL {
            self.perform(UiCommand::NewCompanion(*dialect));
            for pane in Pane::COMPANIONS {
                self.perform(UiCommand::Show(pane));
                visit(self, format!("{dialect:?}, {pane:?}"));
            }
        }
        self.perform(UiCommand::Layout(Layout::Code));
        for command in [
            UiCommand::Menus,
            UiCommand::Palette,
            UiCommand::About,
            UiCommand::SaveAs,
            UiCommand::New(World),
        ] {
            self.perform(command);
            visit(self, format!("{command:?}"));
            self.press(Modifiers::NONE, Key::Escape);
        }
    }

    fn focused(&self) -> String {
        let node = self.harness.root().children_recursive().find(|node| node.is_focused());
        node.and_then(|node| node.accesskit_node().label()).unwrap_or_default()
    }

    #[track_caller]
    fn press_until(&mut self, modifiers: Modifiers, key: Key, name: &str) {
        let mut met = Vec::new();
        while self.focused() != name {
            assert!(met.len() < 60, "no {name:?} among {met:?}");
            self.press(modifiers, key);
            met.push(self.focused());
        }
    }

    fn keys(&mut self, keys: &[Key]) {
        for key in keys {
            self.press(Modifiers::NONE, *key);
        }
    }
}

#[test]
fn every_control_has_a_name_and_takes_the_keyboard() {
    for zoom in [1, 6] {
        let mut window = Window::new();
        let mut faults = BTreeSet::new();
        let mut count = 0;
        for _ in 1..zoom {
            window.perform(UiCommand::ZoomIn);
        }
        window.visit_every_view(|window, place| {
            for node in window.harness.root().children_recursive() {
                let node = node.accesskit_node();
                let [clicks, focuses] = [Action::Click, Action::Focus]
                    .map(|action| node.data().supports_action(action));
                let name = node.label().or(node.value().filter(|_| node.role() == Role::Label));
                count += usize::from(focuses);
                if focuses
                    && !name.as_ref().is_some_and(|name| name.contains(char::is_alphanumeric))
                {
                    faults.insert(format!(
                        "{place}: unnamed {:?} {name:?} at {:?}",
                        node.role(),
                        node.bounding_box()
                    ));
                }
                // Rows are reached through their list, and the editor's gutter by its commands.
                let parts = [Role::ListItem, Role::ListBoxOption, Role::Label, Role::ScrollBar];
                let gutter = ["Breakpoint on", "Fold the", "Clause ", "Default clause"];
                let is_control = !parts.contains(&node.role())
                    && !gutter
                        .iter()
                        .any(|start| name.as_ref().is_some_and(|name| name.starts_with(start)));
                if clicks && !focuses && is_control && !node.is_disabled() {
                    faults.insert(format!("{place}: no keyboard for {:?} {name:?}", node.role()));
                }
            }
        });
        assert!(faults.is_empty() && count > 500, "{count} controls: {faults:#?}");
    }
}

#[test]
fn no_english_is_left_in_the_french_window() {
    let words = |text: &str| -> BTreeSet<String> {
        text.split(|c: char| !c.is_alphabetic())
            .filter(|word| word.len() > 2)
            .map(str::to_lowercase)
            .collect()
    };
    let [english, french] =
        Language::ALL.map(|language| words(&crate::i18n::catalogue_text(language)));
    let mut window = walker();
    let mut shown = BTreeSet::new();
    window.perform(UiCommand::Language(Some(Language::French)));
    window.visit_every_view(|window, _| {
        let code = window.studio().documents.iter().map(|tab| tab.name() + " " + &tab.text());
        let code = words(&Vec::from_iter(code.chain(["ammo count, grid size".into()])).join(" "));
        for shape in &window.harness.output().shapes {
            prose(&shape.shape, &mut |text| {
                shown.extend(
                    words(text).difference(&code).map(|word| (word.clone(), text.to_owned())),
                );
            });
        }
    });
    let left = shown.iter().filter(|(word, _)| english.contains(word) && !french.contains(word));
    // The examples keep the names of their files.
    let left: Vec<_> =
        left.filter(|(_, text)| !text.contains(".b314") && !text.contains(".wld")).collect();
    assert!(left.is_empty() && shown.len() > 300, "of {}: {left:#?}", shown.len());
}

#[test]
fn no_french_word_is_cut_off() {
    let mut cut = BTreeSet::new();
    for zoom in [1, 4] {
        let mut window = Window::new();
        window.perform(UiCommand::Language(Some(Language::French)));
        for _ in 1..zoom {
            window.perform(UiCommand::ZoomIn);
        }
        window.visit_every_view(|window, place| {
            // Rows of tabs scroll sideways.
            let tabs = window.harness.query_all_by_role(Role::Tab);
            let tabs: Vec<_> = tabs.filter_map(|tab| tab.accesskit_node().label()).collect();
            for shape in &window.harness.output().shapes {
                let room = shape.clip_rect.intersect(window.harness.ctx.content_rect());
                cut_text(&shape.shape, room, &mut |text| {
                    if !tabs.iter().any(|tab| tab.contains(text)) {
                        cut.insert(format!("{zoom}, {place}: {text}"));
                    }
                });
            }
        });
    }
    assert!(cut.is_empty(), "{cut:#?}");
}

/// Visits each text, other than code, that is truncated or overflows the side of `room`.
fn cut_text(shape: &egui::Shape, room: egui::Rect, visit: &mut dyn FnMut(&str)) {
    match shape {
        egui::Shape::Vec(shapes) => {
            for shape in shapes {
                cut_text(shape, room, visit);
            }
        }
        egui::Shape::Text(text) => {
            let rect = text.visual_bounding_rect();
            let job = &text.galley.job;
            let is_code = |section: &egui::text::LayoutSection| {
                section.format.font_id.family == egui::FontFamily::Monospace
            };
            let sticks_out = (rect.left() < room.left() - 1.0 || rect.right() > room.right() + 1.0)
                && room.y_range().contains(rect.center().y);
            if (text.galley.elided || sticks_out)
                && !job.sections.iter().all(is_code)
                && job.text.contains(char::is_alphabetic)
            {
                visit(&job.text);
            }
        }
        _ => {}
    }
}

/// Visits each piece of painted text that is not code.
fn prose(shape: &egui::Shape, visit: &mut dyn FnMut(&str)) {
    match shape {
        egui::Shape::Vec(shapes) => {
            for shape in shapes {
                prose(shape, visit);
            }
        }
        egui::Shape::Text(text) => {
            let job = &text.galley.job;
            for section in &job.sections {
                if section.format.font_id.family != egui::FontFamily::Monospace {
                    visit(&job.text[section.byte_range.start.0..section.byte_range.end.0]);
                }
            }
        }
        _ => {}
    }
}

#[test]
fn the_keyboard_goes_round_the_panes_and_the_menus() {
    let mut window = walker();
    let mut round = Vec::new();
    for _ in 0..7 {
        window.press(Modifiers::COMMAND, Key::F6);
        round.push(window.focused());
    }
    let panes = ["Problems pane", "Arena pane", "Timeline pane", "Robot pane", "Why? pane"];
    assert_eq!(round, [&panes[..], &["File", "Code editor"]].concat());
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::F6);
    assert_eq!(window.focused(), "File");
}

#[test]
fn a_menu_is_used_by_keys_and_gives_the_keyboard_back() {
    let mut window = walker();
    window.perform(UiCommand::Show(Pane::Editor));
    window.press(Modifiers::ALT, Key::F);
    window.press_until(Modifiers::NONE, Key::ArrowRight, "Run");
    window.press_until(Modifiers::NONE, Key::ArrowDown, "Next turn");
    window.keys(&[Key::Enter]);
    assert_eq!((window.turn(), window.focused().as_str()), (2, "Code editor"));
    window.command("show the path");
    assert_eq!(window.focused(), "Code editor");
}

#[test]
fn the_timeline_and_the_board_follow_the_keys() {
    let mut window = walker();
    window.perform(UiCommand::Show(Pane::Timeline));
    window.press_until(Modifiers::NONE, Key::Tab, "Timeline");
    window.keys(&[Key::End, Key::ArrowLeft]);
    assert_eq!(window.turn(), 6);
    window.keys(&[Key::Home]);
    window.perform(UiCommand::Show(Pane::Arena));
    window.press_until(Modifiers::NONE, Key::Tab, "Board");
    window.keys(&[Key::ArrowRight; 4]);
    assert!(window.find("Board").value().unwrap().starts_with("(3, 0)"));
    window.keys(&[Key::Enter]);
    assert_eq!(window.turn(), 4);
}

#[test]
fn a_world_is_painted_by_keys() {
    let mut window = walker();
    window.perform(UiCommand::Layout(Layout::Design));
    window.perform(UiCommand::Show(Pane::Designer));
    window.press_until(Modifiers::NONE, Key::Tab, "Board");
    let up = Key::ArrowUp;
    let right = Key::ArrowRight;
    window.keys(&[Key::B, up, Key::Enter, Key::L, up, Key::Enter, right, right, Key::Enter]);
    let board = &window.studio().derived.world().unwrap().board;
    let is_rock = |at: &_| board.get(*at) == crate::language::Square::Rock;
    let rocks = (0..49).map(|index| board.position(index)).filter(is_rock).map(|at| (at.x, at.y));
    assert_eq!(rocks.collect::<Vec<_>>(), [(3, 3), (3, 4), (4, 4), (5, 4)]);
}

#[test]
fn a_cell_of_memory_is_reached_by_keys() {
    let mut window = walker();
    window.keys(&[Key::F6, Key::F6]);
    window.perform(UiCommand::Layout(Layout::Debug));
    window.perform(UiCommand::Show(Pane::Memory));
    window.press_until(Modifiers::NONE, Key::Tab, "σ memory");
    window.keys(&[Key::End, Key::ArrowUp, Key::Enter]);
    assert_eq!(window.stopped_at().unwrap(), "set steps to twice(steps) + 1");
}

#[test]
fn tab_reaches_a_lesson_below_the_edge_and_enter_opens_it() {
    let mut window = Window::new();
    window.harness.set_size(vec2(800.0, 400.0));
    window.perform(UiCommand::Show(Pane::Learn));
    window.run_until(|window| window.labels().iter().any(|label| label.starts_with("Lesson 14")));
    let last = window.labels().into_iter().find(|label| label.starts_with("Lesson 14")).unwrap();
    assert!(!window.shows(&last));
    window.press_until(Modifiers::NONE, Key::Tab, &last);
    window.assert_shows(&last);
    window.keys(&[Key::Enter]);
    assert!(window.studio().documents.active().unwrap().path().unwrap().starts_with(window.path()));
}

#[test]
fn zoom_enlarges_until_the_least_room_is_left_and_loses_no_pane() {
    let mut window = Window::new();
    window.perform(UiCommand::Language(Some(Language::French)));
    for _ in 0..9 {
        window.press(Modifiers::COMMAND, Key::Plus);
    }
    assert_eq!(
        (window.harness.ctx.zoom_factor(), window.studio().tiling.size_class),
        (2.0, SizeClass::Compact)
    );
    for pane in Pane::ALL {
        window.perform(UiCommand::Show(pane));
        let title = pane.title().text(Language::French);
        window.assert_shows(&format!("Panneau {title}"));
        let mut tab = window.harness.query_all_by_role_and_label(Role::Tab, &title);
        assert!(tab.all(|tab| tab.rect().right() <= 1280.0), "{title}");
        drop(tab);
        // The map of lessons has its own main button.
        let buttons: &[_] = if pane == Pane::Learn {
            &["Aide", "Commencer"]
        } else {
            &["Aide", "Jouer", "Arrêter"]
        };
        for name in buttons {
            window.assert_shows(name);
        }
    }
    window.press(Modifiers::COMMAND, Key::Minus);
    assert_eq!(window.harness.ctx.zoom_factor(), 1.75);
}

#[test]
fn the_arrows_move_a_border_and_that_is_remembered() {
    let mut window = walker();
    let width = |window: &Window| window.find("Arena pane").rect().width();
    let before = width(&window);
    window.perform(UiCommand::Show(Pane::Why));
    for _ in 0..2 {
        window.press(Modifiers::NONE, Key::Tab);
        window.press_until(Modifiers::NONE, Key::Tab, "Border between panes");
    }
    window.keys(&[Key::ArrowLeft; 2]);
    assert!(width(&window.restart()) > before + 40.0);
}
