//! The companion languages' panes, driven through the whole window.

use egui::{Key, Modifiers};

use crate::studio::tests::Window;

const NONE: Modifiers = Modifiers::NONE;
const HOPS: &str = "from (X = 0, Y = 0, D = East)
with hop =
step 2,
turn left
do
repeat 3 times
hop,
step
done
done
";
/// A program that would run for minutes.
fn endless() -> String {
    format!(
        "from (X = 0, Y = 0, D = East)\nrepeat 9999999 times\n{}step done",
        "turn left,\n".repeat(2_000)
    )
}

fn open(name: &str, text: &str) -> Window {
    Window::with_files(&[(name, text)])
}

fn next_step(window: &Window) -> Option<String> {
    let shown = window.studio().playback.companion.shown()?;
    Some(shown.run.recording.inputs.source.excerpt(shown.span()?))
}

#[track_caller]
fn goes_to(window: &mut Window, modifiers: Modifiers, key: Key, text: &str) {
    window.press(modifiers, key);
    assert_eq!(next_step(window).as_deref(), Some(text));
}

fn set_breakpoint(window: &mut Window, text: &str) {
    window.select(text);
    window.press(NONE, Key::F9);
}

#[test]
fn a_drawing_and_its_states_follow_the_text() {
    let mut window = open("a.logo", "[ MOVE 30; TURN -90; MOVE 7 ]");
    window.assert_shows("The turtle is at (7, 30), heading at 0°");
    window.assert_shows("TURN -90 · 0° · 0 · 30");
    window.replace("7", "8");
    window.assert_shows("The turtle is at (8, 30)");
    window.assert_shows("0 8 30");
}

#[test]
fn a_mistake_is_listed_and_the_last_picture_stays() {
    let mut window = open("a.logo", "[ MOVE 30; TURN 90 ]");
    window.replace(";", " ");
    window.assert_shows("goes between two commands");
    window.assert_shows("Earlier version");
    window.assert_shows("The turtle is at (0, 30)");
    window.press(NONE, Key::F11);
    assert_eq!(next_step(&window), None);
    open("b.logo", "[ MOVE ]").assert_shows("Nothing has run yet");
}

#[test]
fn steps_go_both_ways_and_name_their_rule() {
    let mut window = open("a.traj", HOPS);
    goes_to(&mut window, NONE, Key::F10, "from (X = 0, Y = 0, D = East)");
    for text in ["with hop", "repeat 3 times", "hop", "step"] {
        goes_to(&mut window, NONE, Key::F10, text);
    }
    window.assert_shows("(2, 0, North) → (2, 1, North)");
    window.assert_shows("hop · step 2, turn left · ∅");
    goes_to(&mut window, Modifiers::ALT, Key::F11, "turn left");
    goes_to(&mut window, Modifiers::ALT | Modifiers::SHIFT, Key::F11, "hop");
    goes_to(&mut window, NONE, Key::F11, "step 2");
    goes_to(&mut window, Modifiers::SHIFT, Key::F11, "step");
    window.assert_shows("Step 7 of 19");
}

#[test]
fn continue_stops_at_breakpoints_both_ways() {
    let mut window = open("a.traj", HOPS);
    set_breakpoint(&mut window, "turn left");
    for pass in ["1 / 3", "2 / 3", "3 / 3"] {
        goes_to(&mut window, Modifiers::COMMAND, Key::F5, "turn left");
        window.assert_shows(pass);
    }
    goes_to(&mut window, Modifiers::ALT, Key::F5, "turn left");
    window.assert_shows("2 / 3");
    window.press(NONE, Key::F9);
    window.select("hop,");
    goes_to(&mut window, Modifiers::COMMAND, Key::F10, "hop");
    window.press(Modifiers::COMMAND, Key::F5);
    window.assert_shows("Finished");
}

#[test]
fn play_pauses_at_a_breakpoint_and_ends_at_the_end() {
    let mut window = open("a.logo", "[ MOVE 1;\nTURN 2;\nMOVE 3 ]");
    set_breakpoint(&mut window, "TURN");
    for stop in [Some("TURN 2"), None] {
        window.harness.key_press(Key::F5);
        window.run_until(|window| window.studio().playback.is_playing());
        window.run_until(|window| !window.studio().playback.is_playing());
        window.settle();
        assert_eq!(next_step(&window).as_deref(), stop);
    }
}

#[test]
fn the_timeline_chooses_a_step_which_edits_and_tabs_keep() {
    let mut window = open("a.traj", HOPS);
    window.click("Timeline of the run");
    window.press(NONE, Key::ArrowLeft);
    let moment = |window: &Window| window.studio().playback.companion.shown().unwrap().view.moment;
    let chosen = moment(&window);
    assert!((8..=9).contains(&chosen));
    window.replace("3 times", "4 times");
    window.assert_shows(&format!("Step {} of 24", chosen + 1));
    window.press(Modifiers::COMMAND, Key::N);
    assert_eq!(window.studio().playback.companion.dialect(), None);
    window.press(Modifiers::COMMAND, Key::PageUp);
    assert_eq!(moment(&window), chosen);
}

#[test]
fn a_row_leads_to_its_text() {
    let mut window = open("a.logo", "[ MOVE 30;\nTURN -90 ]");
    window.click("TURN -90 · 0° · 0 · 30");
    let document = window.studio().documents.active().unwrap();
    assert_eq!(document.location(document.cursor()).line, 2);
}

#[test]
fn tab_reaches_the_rows_that_are_out_of_sight() {
    let mut window = open("a.logo", &format!("[ {}MOVE 1 ]", "MOVE 1; ".repeat(59)));
    let row = |number: usize| format!("MOVE 1 · 90° · 0 · {number}");
    window.find(&row(60)).focus();
    window.settle();
    for (modifiers, last) in [(NONE, 20), (Modifiers::SHIFT, 60)] {
        for _ in 0..40 {
            window.press(modifiers, Key::Tab);
        }
        assert!(window.find(&row(last)).is_focused());
    }
}

#[test]
fn a_fault_is_shown_in_its_place() {
    let window =
        open("a.traj", "from (X = 0, Y = 0, D = East) with far = step 99999999999 do far done");
    assert_eq!(next_step(&window).as_deref(), Some("step 99999999999"));
    assert_eq!(window.studio().playback.companion.problems().len(), 1);
    window.assert_shows("in far, called on line 1");
}

#[test]
fn a_long_run_can_be_stopped_stepped_through_and_edited() {
    let mut window = open("a.traj", HOPS);
    window.select(HOPS);
    window.harness.event(egui::Event::Paste(endless()));
    window.run_until(|window| window.shows("can already be stepped through"));
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::F5);
    window.assert_shows("Stopped");
    goes_to(&mut window, Modifiers::ALT, Key::F11, "turn left");
    window.replace("9999999", "1");
    window.assert_shows("After 2005 steps");
}

#[test]
fn a_path_far_from_the_origin_can_be_zoomed() {
    for (name, text) in [
        ("a.traj", "from (X = 9223372036854775000, Y = -9223372036854775807, D = East) step 9"),
        ("a.logo", "[ MOVE 1; PENUP; TURN 33; MOVE 9223372036854775807 ]"),
    ] {
        let mut window = open(name, text);
        for button in ["Zoom in", "Zoom out", "Zoom out", "Show the whole path"] {
            window.click(button);
        }
        window.assert_shows("Finished");
    }
}

const SUM: &str = "a = lire_e(\"first? \")\nb = lire_e(\"second? \")\necrire_ln(a + b)\n";

fn answer(window: &mut Window, line: &str) {
    window.type_text(line);
    window.press(NONE, Key::Enter);
}

#[test]
fn a_program_asks_in_the_output_pane_and_its_answers_are_kept() {
    let mut window = open("a.fr", SUM);
    window.assert_shows("Waiting");
    window.press(Modifiers::COMMAND, Key::F5);
    answer(&mut window, "40");
    answer(&mut window, "2");
    for text in ["first? 40", "second? 2", "42", "Finished"] {
        window.assert_shows(text);
    }
    window.replace("+", "*");
    window.assert_shows("80");
    window.click("Answer again");
    assert!(window.shows("Waiting") && !window.shows("40"));
    assert_eq!(window.studio().documents.active().unwrap().text(), SUM.replace('+', "*"));
}

#[test]
fn after_an_answer_the_run_goes_on_to_a_breakpoint() {
    let mut window = open("a.fr", SUM);
    set_breakpoint(&mut window, "b =");
    window.press(Modifiers::COMMAND, Key::F5);
    answer(&mut window, "1");
    assert!(next_step(&window).is_some() && !window.shows("second? 1") && !window.shows("Waiting"));
    window.assert_shows("first? 1");
}

#[test]
fn typing_a_question_leaves_the_keyboard_to_the_editor() {
    let mut window = open("a.fr", "a = 1\n");
    window.replace("1", "lire_e(\"?\")");
    window.assert_shows("Waiting");
    window.type_text("+");
    assert_eq!(window.studio().documents.active().unwrap().text(), "a = lire_e(\"?\")+\n");
}

#[test]
fn the_listing_follows_the_steps() {
    let mut window = open("a.fr", &format!("{}x = 77\n", "y = 1\n".repeat(60)));
    assert!(!window.shows("EPL 77"));
    set_breakpoint(&mut window, "x =");
    goes_to(&mut window, Modifiers::COMMAND, Key::F5, "x = 77");
    window.assert_shows("EPL 77 @61:");
}

#[test]
fn a_step_shows_its_rule_as_a_formula() {
    let mut window = open("a.aps", "[ VAR n int;\nSET n 41 ]");
    set_breakpoint(&mut window, "SET");
    window.press(Modifiers::COMMAND, Key::F5);
    for _ in 0..2 {
        window.press(NONE, Key::F11);
    }
    window.assert_shows("ρ(x) = inA(a); ρ, σ ⊢ e ⇝ v; ρ, σ ⊢ SET x e ⇝ σ[a := v]");
    window.assert_shows("SET · SET n 41 · 41");
}

#[test]
fn every_formula_has_its_glyphs() {
    let window = open("a.logo", "[]");
    for schema in crate::companions::ALL.iter().flat_map(|dialect| dialect.info().schemas) {
        let text = schema.premises.concat() + schema.conclusion + schema.name;
        let font = crate::studio::ui::theme::font::body();
        let mut missing = text.clone();
        window.harness.ctx.fonts_mut(|fonts| missing.retain(|c| !fonts.has_glyph(&font, c)));
        assert_eq!(missing, "", "{text}");
    }
}

#[test]
fn each_language_has_a_guide_which_stands_in_for_a_run() {
    let mut window = open("a.fr", "x = 1");
    window.click("Guide");
    window.assert_shows("boucle\u{a0}{\u{a0}…\u{a0}}\u{a0}tq\u{a0}c");
    open("a.logo", "[ MOVE ]").assert_shows("PENDOWN");
}

#[test]
fn an_environment_and_a_memory_are_the_picture() {
    let mut window = open("a.aps", "[ VAR n int;\nSET n 41;\nECHO (add n 1) ]");
    window.assert_shows("42");
    set_breakpoint(&mut window, "ECHO");
    window.press(Modifiers::COMMAND, Key::F5);
    for text in ["ρ", "σ", "· 41"] {
        window.assert_shows(text);
    }
}
