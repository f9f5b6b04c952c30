use egui::{Event, Key, Modifiers, PointerButton, Pos2, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::session::DesignerSession;
use super::{Designer, DesignerInput, DesignerRequest};
use crate::design::{Area, Clip, Drawing};
use crate::game::{Position, World};
use crate::i18n::{Language, tr};
use crate::language::limits::StepLimit;
use crate::source::TextEdit;
use crate::studio::model::documents::{Document, Documents};
use crate::studio::tests::Window;
use crate::studio::ui::theme;

const SMALL: &str = "declare and retain
    arena as square[4, 4];
by default do
    set arena[0, 0] to player
    set arena[3, 0] to graal
done
";

#[derive(Default)]
struct State {
    designer: Designer,
    documents: Documents,
    seed: i32,
}

struct Pane(Harness<'static, State>);

impl Pane {
    fn on(text: &str) -> Self {
        let mut state = State::default();
        state.documents.open_untitled("test.wld", text);
        Self::with(state)
    }

    fn with(state: State) -> Self {
        let mut pane = Self(theme::harness(vec2(860.0, 640.0), state, |ui, state| {
            state.designer.update(ui.ctx(), &mut state.documents);
            let input = DesignerInput {
                world: state.documents.active_id(),
                seed: state.seed,
                steps: StepLimit::default(),
                language: Language::English,
            };
            if let Some(DesignerRequest::Seed(seed)) =
                state.designer.show(ui, &mut state.documents, &mut (), &input)
            {
                state.seed = seed;
            }
        }));
        pane.settle();
        pane
    }

    fn settle(&mut self) {
        let mut quiet_frames = 0;
        for _ in 0..60_000 {
            self.0.step();
            quiet_frames = if self.0.state().designer.is_busy() { 0 } else { quiet_frames + 1 };
            if quiet_frames == 4 {
                return;
            }
            std::thread::sleep(std::time::Duration::from_millis(2));
        }
        panic!("the workers never finished");
    }

    fn document(&mut self) -> &mut Document {
        self.0.state_mut().documents.active_mut().unwrap()
    }

    fn session(&self) -> &DesignerSession {
        let state = self.0.state();
        &state.designer.sessions[&state.documents.active_id().unwrap()]
    }

    /// The board that the document's text builds, north first.
    fn rows(&mut self) -> String {
        let program = crate::testing::program(&self.document().text());
        rows(&Drawing::of(&World::build(&program, 0, StepLimit::default()).unwrap()))
    }

    fn point(&self, (x, y): (i32, i32)) -> Pos2 {
        self.session().mapping.unwrap().center(Position::new(x, y))
    }

    fn hover(&mut self, at: (i32, i32)) {
        self.0.hover_at(self.point(at));
        self.0.run_steps(2);
    }

    fn button(&mut self, at: (i32, i32), pressed: bool) {
        self.hover(at);
        let pos = self.point(at);
        let button = PointerButton::Primary;
        self.0.event(Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE });
        self.0.step();
    }

    fn drag(&mut self, from: (i32, i32), to: (i32, i32)) {
        self.button(from, true);
        self.button(to, false);
        self.settle();
    }

    fn click(&mut self, label: &str) {
        self.0.get_all_by_label(label).next().unwrap().click();
        self.settle();
    }

    fn keys(&mut self, modifiers: Modifiers, keys: &[Key]) {
        for key in keys {
            self.0.key_press_modifiers(modifiers, *key);
            self.settle();
        }
    }

    fn press(&mut self, keys: &[Key]) {
        self.keys(Modifiers::NONE, keys);
    }

    /// Types into the field that has the keyboard.
    fn enter(&mut self, text: &str) {
        self.keys(Modifiers::COMMAND, &[Key::A]);
        self.0.event(Event::Text(text.to_owned()));
        self.press(&[Key::Enter]);
    }

    fn says(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }
}

fn rows(drawing: &Drawing) -> String {
    Clip::copy(drawing, Area::of_board(drawing.side())).text().trim_end().replace('\n', " ")
}

#[test]
fn each_tool_has_a_key_and_is_one_undo_step() {
    let mut pane = Pane::on(SMALL);
    pane.click("rock");
    let strokes = [
        (Key::B, (0, 3), (3, 3), "#### .... .... P..G"),
        (Key::L, (0, 1), (2, 3), "..#. .#.. #... P..G"),
        (Key::O, (0, 1), (3, 3), "#### #..# #### P..G"),
        (Key::P, (1, 1), (2, 3), ".##. .##. .##. P..G"),
        (Key::F, (1, 1), (1, 1), "#### #### #### P##G"),
        (Key::E, (2, 0), (3, 0), ".... .... .... P..."),
    ];
    for (key, from, to, expected) in strokes {
        pane.press(&[key]);
        pane.drag(from, to);
        assert_eq!(pane.rows(), expected);
        pane.keys(Modifiers::COMMAND, &[Key::Z]);
        assert_eq!(pane.document().text(), SMALL);
    }
}

#[test]
fn a_stroke_shows_before_it_is_written_and_survives_typing_meanwhile() {
    let mut pane = Pane::on(SMALL);
    pane.click("water");
    pane.button((1, 1), true);
    pane.button((1, 2), false);
    assert_eq!(rows(pane.session().sync.shown().unwrap()), ".... .~.. .~.. P..G");
    assert_eq!(pane.document().text(), SMALL);
    pane.document().apply(&[TextEdit::insert(0, "// typed\n")]);
    pane.settle();
    assert_eq!(pane.rows(), ".... .~.. .~.. P..G");
    assert!(pane.document().text().starts_with("// typed\ndeclare"));
}

#[test]
fn escape_drops_a_stroke() {
    let mut pane = Pane::on(SMALL);
    pane.click("rock");
    pane.button((1, 1), true);
    pane.press(&[Key::Escape]);
    pane.button((2, 2), false);
    pane.settle();
    assert_eq!(pane.document().text(), SMALL);
}

#[test]
fn the_picker_and_the_mirror_paint_graals_but_the_robot_only_moves() {
    let mut pane = Pane::on(SMALL);
    pane.click("Picker");
    pane.drag((3, 0), (3, 0));
    pane.press(&[Key::M]);
    pane.drag((0, 3), (0, 3));
    pane.click("robot");
    pane.drag((1, 1), (1, 2));
    assert_eq!(pane.rows(), "G..G .P.. .... ...G");
    assert!(pane.says("There are 3 graals"));
}

#[test]
fn a_selection_moves_turns_and_is_pasted() {
    let mut pane =
        Pane::on(&SMALL.replace("done", "set arena[0, 3] to rock set arena[1, 3] to water done"));
    pane.click("Select and move");
    pane.drag((0, 3), (1, 3));
    pane.drag((0, 3), (2, 2));
    assert_eq!(pane.rows(), ".... ..#~ .... P..G");
    pane.press(&[Key::X]);
    assert_eq!(pane.rows(), ".... ..~# .... P..G");
    pane.0.event(Event::Copy);
    pane.0.event(Event::Paste("~#".to_owned()));
    pane.press(&[Key::Z]);
    pane.drag((0, 2), (0, 2));
    assert_eq!(pane.rows(), "~... #.~# .... P..G");
    pane.press(&[Key::Delete]);
    assert_eq!(pane.rows(), ".... ..~# .... P..G");
}

#[test]
fn pointing_at_a_square_names_its_statement_and_a_click_goes_there() {
    let mut pane = Pane::on(SMALL);
    pane.hover((3, 0));
    assert!(pane.says("Line 5") && pane.says("set arena[3, 0] to graal"));
    pane.drag((3, 0), (3, 0));
    let selected = pane.document().selection().span();
    assert_eq!(&SMALL[selected.range()], "set arena[3, 0] to graal");
    let state = pane.0.state();
    assert_eq!(
        state.designer.highlighted_spans(state.documents.active().unwrap()).unwrap().1,
        [selected]
    );

    let world = state.documents.active_id().unwrap();
    pane.0.state_mut().documents.open_untitled("other.wld", SMALL);
    pane.settle();
    let state = pane.0.state();
    assert_eq!(state.designer.highlighted_spans(state.documents.get(world).unwrap()), None);
}

#[test]
fn the_verdict_follows_the_paint() {
    let mut pane = Pane::on(SMALL);
    assert!(pane.says("Can be won in 3 turns"));
    pane.click("vines");
    pane.drag((1, 0), (1, 0));
    assert!(pane.says("Can be won in 5 turns"));
    pane.click("water");
    pane.drag((2, 0), (2, 3));
    assert!(pane.says("The graal cannot be reached"));
}

#[test]
fn test_play_follows_the_rules_and_changes_no_text() {
    let mut pane = Pane::on(SMALL);
    pane.click("Test-play");
    pane.press(&[Key::ArrowDown, Key::ArrowRight, Key::Space, Key::ArrowRight, Key::ArrowRight]);
    assert!(pane.says("Graal in 5 turns"));
    pane.press(&[Key::Enter]);
    assert!(pane.says("Turn 1 of 1000"));
    pane.press(&[Key::Escape]);
    assert!(pane.says("Can it be won?"));
    assert_eq!(pane.document().text(), SMALL);
}

#[test]
fn the_form_sets_a_rule_and_resizes() {
    let mut pane = Pane::on(SMALL);
    pane.0.get_by_label("Turn limit").focus();
    pane.enter("2");
    assert!(pane.document().text().contains("set turnLimit to 2"));
    assert!(pane.says("Takes 3 turns, but time runs out after 2"));
    pane.drag((1, 1), (1, 1));
    pane.press(&[Key::S]);
    pane.enter("3");
    assert!(pane.says("would fail"));
    pane.click("Set the code aside");
    assert_eq!(pane.rows(), "... ... P..");
}

#[test]
fn a_taken_name_is_explained_and_can_be_freed() {
    let mut pane = Pane::on(&SMALL.replace("by default", "fire as integer; by default"));
    pane.click("fire");
    pane.drag((1, 1), (1, 1));
    assert!(pane.says("uses the name"));
    pane.click("Rename it");
    assert_eq!(pane.rows(), ".... .... .^.. P..G");
}

#[test]
fn broken_text_keeps_the_last_board_and_is_not_painted_on() {
    let mut pane = Pane::on(SMALL);
    pane.click("rock");
    pane.document().apply(&[TextEdit::insert(SMALL.len(), "oops")]);
    pane.settle();
    pane.drag((1, 1), (1, 1));
    assert!(pane.says("The code has an error"));
    assert_eq!(rows(pane.session().sync.shown().unwrap()), ".... .... .... P..G");
    assert_eq!(pane.document().text(), format!("{SMALL}oops"));
}

#[test]
fn a_template_opens_and_its_seed_is_picked_from_a_sheet() {
    let mut pane = Pane::with(State::default());
    pane.click("Maze generator");
    let first = rows(pane.session().sync.shown().unwrap());
    pane.click("Next seed");
    assert_eq!(pane.0.state().seed, 1);
    pane.click("Compare seeds");
    pane.click("Seed 7");
    assert_eq!(pane.0.state().seed, 7);
    assert_ne!(rows(pane.session().sync.shown().unwrap()), first);
}

#[test]
fn in_the_window_the_strategy_plays_again_after_each_stroke() {
    let mut window = Window::new();
    window.click("Design");
    window.assert_shows("Graal in 50 turns");
    window.click("dirt");
    window.press(Modifiers::NONE, Key::F);
    // The middle of the board is the lake, which the explorer no longer has to go round.
    window.click(&tr!(Language::English, "arena-board"));
    assert!(!window.shows("Graal in 50 turns"));
    window.press(Modifiers::COMMAND, Key::Z);
    window.assert_shows("Graal in 50 turns");
}
