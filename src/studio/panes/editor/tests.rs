//! In these texts, `‸` is the cursor and `⌞` the other end of the selection.

mod assists;
mod closers;
mod companions;
mod completion;
mod decorations;
mod folding;
mod indenting;
mod keys;
mod mouse;
mod problem_box;
mod search;
mod type_ahead;
mod wrapping;

use egui::{Event, Key, Modifiers, Pos2, pos2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::layout::Row;
use super::*;
use crate::studio::model::commands::UiCommand;
use crate::studio::model::documents::{Documents, RopeExt, Selection};
use crate::studio::ui::theme;

const CTRL: Modifiers = Modifiers::COMMAND;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL_SHIFT: Modifiers = CTRL.plus(SHIFT);
const NONE: Modifiers = Modifiers::NONE;

#[derive(Default)]
struct State {
    editor: Editor,
    documents: Documents,
    decorations: Decorations,
    outputs: Vec<EditorOutput>,
    requests: Vec<TabRequest>,
    copied: String,
    dialog_open: bool,
    /// Whether the text is checked at each frame, and its problems shown as in a lesson.
    is_lesson: bool,
}

struct Window(Harness<'static, State>);

impl Window {
    fn with(marked: &str) -> Self {
        Self::named("test.b314", marked)
    }

    fn named(name: &str, marked: &str) -> Self {
        let mut state = State::default();
        let place = |mark, other| marked.replace(other, "").find(mark);
        let cursor = place('‸', '⌞').unwrap_or(0);
        let selection = Selection { anchor: place('⌞', '‸').unwrap_or(cursor), cursor };
        state.documents.open_untitled(name, &marked.replace(['‸', '⌞'], ""));
        state.documents.active_mut().unwrap().select(selection);
        state.editor.focus();
        let mut harness = theme::harness(vec2(640.0, 400.0), state, |ui, state| {
            let State { editor, documents, decorations, .. } = state;
            state.requests.extend(editor.show_tabs(ui, documents, Language::English));
            let document = documents.active_mut().unwrap();
            if state.is_lesson {
                *decorations = problem_box::lesson_decorations(document);
            }
            state.outputs.push(editor.show(ui, document, decorations, Language::English));
            if state.dialog_open {
                egui::Modal::new(Id::unique("dialog")).show(ui.ctx(), |ui| ui.label("A dialog"));
            }
            for command in ui.ctx().output(|output| output.commands.clone()) {
                if let egui::OutputCommand::CopyText(text) = command {
                    state.copied = text;
                }
            }
        });
        harness.run();
        Self(harness)
    }

    fn document(&mut self) -> &mut Document {
        self.0.state_mut().documents.active_mut().unwrap()
    }

    fn marked(&mut self) -> String {
        let mut text = self.document().text();
        let selection = self.document().selection();
        let mut marks = vec![(selection.cursor, '‸')];
        marks.extend((!selection.is_empty()).then_some((selection.anchor, '⌞')));
        marks.sort_unstable();
        for (offset, mark) in marks.into_iter().rev() {
            text.insert(offset, mark);
        }
        text
    }

    fn span_of(&mut self, part: &str) -> Span {
        let start = self.document().text().find(part).unwrap();
        Span::new(start, start + part.len())
    }

    fn send(&mut self, event: Event) -> &mut Self {
        self.0.event(event);
        self.settle()
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.0.key_press_modifiers(modifiers, key);
        self.settle()
    }

    /// One key at a time, as a keyboard sends it: the press, its text, then the release.
    fn type_keys(&mut self, text: &str) -> &mut Self {
        for character in text.chars() {
            match character {
                '\n' => self.press(NONE, Key::Enter),
                '\t' => self.press(NONE, Key::Tab),
                _ => self.type_character(character),
            };
        }
        self
    }

    fn type_character(&mut self, character: char) -> &mut Self {
        let text = character.to_string();
        let event = |pressed| {
            let key = Key::from_name(&text)?;
            Some(Event::Key { key, physical_key: None, pressed, repeat: false, modifiers: NONE })
        };
        let events = [event(true), Some(Event::Text(text.clone())), event(false)];
        self.0.input_mut().events.extend(events.into_iter().flatten());
        self.settle()
    }

    fn click(&mut self, label: &str) -> &mut Self {
        self.0.get_by_label(label).click();
        self.settle()
    }

    fn perform(&mut self, action: EditorAction) -> &mut Self {
        let ctx = self.0.ctx.clone();
        let State { editor, documents, .. } = self.0.state_mut();
        editor.perform(&ctx, action, documents.active_mut().unwrap());
        self.settle()
    }

    /// Runs until every answer has come, and is drawn.
    fn settle(&mut self) -> &mut Self {
        let start = std::time::Instant::now();
        self.0.step();
        while self.0.state().editor.is_busy()
            || self.0.try_run().is_err()
            || self.0.state().editor.is_busy()
        {
            assert!(start.elapsed().as_secs() < 60, "the editor never comes to rest");
            std::thread::sleep(std::time::Duration::from_micros(200));
            self.0.step();
        }
        self
    }

    fn shows(&self, label: &str) -> bool {
        self.0.query_all_by_label_contains(label).next().is_some()
    }

    fn viewport(&mut self) -> view::Viewport {
        let id = self.document().id();
        self.0.state().editor.views[&id].viewport.clone()
    }

    /// Just right of where the cursor would stand at this offset, if its row is in view.
    fn find_position(&mut self, offset: usize) -> Option<Pos2> {
        let viewport = self.viewport();
        let rope = self.document().rope().clone();
        let ui = Ui::new(self.0.ctx.clone(), Id::unique("ruler"), egui::UiBuilder::new());
        let rows =
            viewport.slots(&rope).into_iter().map(|slot| Row::new(&ui, &rope, slot, &viewport));
        let page = layout::VisibleRows { rows: rows.collect(), viewport };
        Some(page.cursor_box(offset)?.center() + vec2(1.0, 0.0))
    }

    fn position_of(&mut self, offset: usize) -> Pos2 {
        self.find_position(offset).unwrap()
    }

    fn shows_cursor(&mut self) -> bool {
        let cursor = self.document().cursor();
        let viewport = self.viewport();
        viewport.columns().contains(&viewport.wrap.column(self.document().rope(), cursor))
            && self.find_position(cursor).is_some_and(|position| viewport.rect.contains(position))
    }

    /// How many characters the last frame drew.
    fn characters_drawn(&self) -> usize {
        let count = |clipped: &egui::epaint::ClippedShape| match &clipped.shape {
            egui::Shape::Text(text) => text.galley.text().chars().count(),
            _ => 0,
        };
        self.0.output().shapes.iter().map(count).sum()
    }
}

#[test]
fn assistive_technology_reads_and_writes_the_text() {
    let mut window = Window::with("skip‸");
    window.0.get_by_label("Code editor").type_text(" é");
    window.0.run();
    assert_eq!(window.0.get_by_label("Code editor").value().as_deref(), Some("skip é"));
    window.0.get_by_label("Code editor").set_text_value_accesskit("new");
    window.0.run();
    assert_eq!(window.document().text(), "new");
}

#[test]
fn an_idle_editor_asks_for_no_frame() {
    let mut window = Window::with("declare and retain‸");
    window.type_keys("\nx").0.run_steps(30);
    assert!(window.0.state().editor.has_focus(&window.0.ctx));
    let delays = window.0.output().viewport_output.values().map(|output| output.repaint_delay);
    assert_eq!(delays.min(), Some(std::time::Duration::MAX));
}

#[test]
fn only_what_is_in_view_is_laid_out() {
    let many_lines = "\n".repeat(limits::SOURCE_BYTES - 2);
    let one_line = "set x to 1 ".repeat(limits::SOURCE_BYTES / 12);
    for (text, wraps) in [(&many_lines, true), (&one_line, true), (&one_line, false)] {
        let mut window = Window::with(text);
        window.0.state_mut().editor.wraps = wraps;
        window.press(CTRL, Key::End).type_keys("é");
        assert!(window.shows_cursor());
        assert!(window.characters_drawn() < 1_500, "{}", window.characters_drawn());

        let end = window.document().cursor();
        let position = window.position_of(end - 'é'.len_utf8());
        window.click_at(position, 1);
        assert_eq!(window.document().cursor(), text.len());
    }
}

#[test]
fn a_text_that_cannot_grow_says_why() {
    let mut window = Window::with(&"\n".repeat(limits::SOURCE_BYTES));
    window.type_keys("x");
    assert_eq!(window.document().rope().len_bytes(), limits::SOURCE_BYTES);
    window.0.get_by_label_contains("at most 16 MiB");
}

#[test]
fn revealing_selects_and_scrolling_does_not() {
    let mut window = Window::with(&format!("top{}bottom", "\n".repeat(300)));
    let top = window.span_of("top");
    let bottom = window.span_of("bottom");
    window.document().reveal(bottom);
    window.0.run();
    assert!(window.shows_cursor());
    window.document().scroll_to(top);
    window.0.run();
    assert_eq!((window.viewport().top, window.document().selection().span()), (0.0, bottom));
}

#[test]
fn the_keyboard_comes_back_after_a_dialog() {
    let mut window = Window::with("");
    window.0.state_mut().dialog_open = true;
    window.0.run();
    window.type_keys("a").document().focus();
    window.0.state_mut().dialog_open = false;
    window.0.run_steps(3);
    assert_eq!(window.type_keys("b").marked(), "b‸");
}

#[test]
fn tabs_switch_and_ask_to_close() {
    let mut window = Window::with("first");
    let second = window.0.state_mut().documents.open_untitled("island.wld", "second");
    window.0.run();
    window.click("test.b314").type_keys("!");
    assert_eq!(window.document().text(), "!first");
    window.click("Close island.wld").click("New tab").click("Open a file…");
    assert_eq!(window.0.state().requests, [TabRequest::Close(second), TabRequest::Open]);
}

#[test]
fn the_active_tab_stays_in_view_when_the_pane_narrows() {
    let mut window = Window::with("");
    for _ in 0..8 {
        window.0.state_mut().documents.open_untitled("island.wld", "");
    }
    for width in [640.0, 300.0] {
        window.0.set_size(vec2(width, 400.0)).run_steps(4);
        let tab = window.0.get_by_label("island8.wld").rect();
        assert!(tab.left() >= 0.0 && tab.right() <= width, "{tab:?}");
    }
}

#[test]
fn letters_are_drawn_in_their_tokens_colours() {
    use theme::code::{HighlightKind, color};
    let window = Window::with("\t/*é*/ if 1");
    let mesh = window.0.output().shapes.iter().find_map(|clipped| match &clipped.shape {
        egui::Shape::Text(text) if text.galley.text().contains("if") => {
            Some(&text.galley.rows[0].visuals.mesh)
        }
        _ => None,
    });
    let drawn: Vec<_> =
        mesh.unwrap().vertices.iter().step_by(4).map(|corner| corner.color).collect();
    let tokens =
        [&[HighlightKind::Comment; 5][..], &[HighlightKind::Keyword; 2], &[HighlightKind::Number]]
            .concat();
    let palette = theme::Palette::of(&window.0.ctx);
    assert_eq!(drawn, tokens.into_iter().map(|token| color(palette, token)).collect::<Vec<_>>());
}

#[test]
fn every_action_has_its_words() {
    for command in UiCommand::all() {
        if let UiCommand::Edit(action) = command {
            assert!(!action.label().text(Language::French).starts_with("editor-"));
        }
    }
}
