use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::*;
use crate::diagnostic::Code;
use crate::i18n::msg;
use crate::source::{Source, Span};
use crate::studio::app::files::Files;
use crate::studio::app::problems::go_to_problem;
use crate::studio::model::documents::Documents;

const TEXT: &str = "skip\ncompute ennemy";
const WORD: Span = Span { start: 13, end: 19 };

fn window(source: Source) -> Harness<'static, Documents> {
    let diagnostic =
        Diagnostic { message: msg!("editor-code"), ..Diagnostic::new(Code::UnknownName, WORD) };
    let problems = [Problem { source, diagnostic: diagnostic.with_replacement(WORD, "ennemi") }];
    let mut harness =
        theme::harness(vec2(500.0, 200.0), Documents::default(), move |ui, documents| {
            if let Some(request) = show(ui, &problems, Language::English) {
                go_to_problem(&request, documents, &mut Files::new(ui.ctx(), None));
            }
        });
    harness.run();
    harness
}

#[test]
fn a_click_opens_the_file_at_the_place() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("island.wld");
    std::fs::write(&path, TEXT).unwrap();
    let mut harness = window(Source::read(&path).unwrap());
    harness.get_by_label("Go to island.wld, line 2").click_accesskit();
    harness.run();
    let document = harness.state().active().unwrap();
    assert_eq!((document.path(), document.selection().span()), (Some(path.as_path()), WORD));
}

#[test]
fn a_fix_applies_once_and_only_to_its_own_text() {
    let mut harness = window(Source::in_memory("test.b314", TEXT));
    harness.get_by_label_contains("“ennemi”").click();
    harness.run();
    assert_eq!(harness.state().active().unwrap().text(), "skip\ncompute ennemi");

    let other = "a text that has changed since";
    harness.state_mut().active_mut().unwrap().set_text(other);
    harness.get_by_label_contains("“ennemi”").click();
    harness.run();
    assert_eq!(harness.state().active().unwrap().text(), other);
}

#[test]
fn a_button_asks_for_the_codes_explanation() {
    let diagnostic = Diagnostic::new(Code::MissingWhen, WORD);
    let problems = [Problem { source: Source::in_memory("test.b314", TEXT), diagnostic }];
    let mut harness = theme::harness(vec2(500.0, 200.0), None, move |ui, request| {
        *request = show(ui, &problems, Language::French).or(Option::take(request));
    });
    harness.run();
    harness.get_by_label("Expliquer").click();
    harness.run();
    assert_eq!(*harness.state(), help::page("missing-when").map(ProblemRequest::Explain));
}

fn window_on(text: &str) -> Harness<'static, Documents> {
    let problems = crate::check::compile(&Source::in_memory("test.wld", text)).problems();
    let mut harness =
        theme::harness(vec2(500.0, 300.0), Documents::default(), move |ui, documents| {
            if let Some(request) = show(ui, &problems, Language::English) {
                go_to_problem(&request, documents, &mut Files::new(ui.ctx(), None));
            }
        });
    harness.run();
    harness
}

#[test]
fn one_click_fixes_all_the_errors_of_a_kind() {
    let open = "declare and retain\nby default do\n  if true then\n    if true then\n      skip";
    let mut harness = window_on(open);
    harness.get_by_label("Fix all 3").click();
    harness.run();
    assert_eq!(harness.state().active().unwrap().text(), format!("{open}\n    done\n  done\ndone"));
}

#[test]
fn a_long_list_builds_only_the_rows_near_the_view_and_the_keyboard_reaches_the_others() {
    let mut harness =
        window_on(&format!("declare and retain by default do\n{}done", "skip;\n".repeat(150)));
    assert!(harness.query_all_by_label("Explain").count() < 30);
    assert!(harness.query_by_label("Go to test.wld, line 30").is_none());
    for _ in 0..90 {
        harness.key_press(egui::Key::Tab);
        harness.run();
    }
    assert!(harness.query_by_label("Go to test.wld, line 30").is_some());
}
