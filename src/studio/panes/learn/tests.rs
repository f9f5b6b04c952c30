use std::fs;
use std::time::{Duration, Instant};

use egui::vec2;
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use tempfile::tempdir;

use super::*;
use crate::campaign::LessonFiles;
use crate::studio::ui::theme::harness;

/// The pane, and as much of a shell as it takes to open a file for it.
struct Shell {
    learn: Learn,
    files: FileLoader,
    requests: Vec<LearnRequest>,
}

fn window(data: &Path, language: Language) -> Harness<'static, Shell> {
    let shell =
        Shell { learn: Learn::new(data), files: FileLoader::default(), requests: Vec::new() };
    harness(vec2(360.0, 1600.0), shell, move |ui, shell| {
        for request in shell.learn.show(ui, language, &shell.files) {
            if let LearnRequest::Open { lesson_files, .. } = &request {
                shell.files.open = vec![Source::read(&lesson_files.strategy).unwrap()];
            }
            shell.requests.push(request);
        }
    })
}

/// Runs frames until the label appears, since workers take an unknown time.
#[track_caller]
fn wait_for(window: &mut Harness<'_, Shell>, label: &str) {
    let deadline = Instant::now() + Duration::from_secs(120);
    while window.query_by_label_contains(label).is_none() {
        assert!(Instant::now() < deadline, "{label:?} never showed");
        std::thread::sleep(Duration::from_millis(10));
        window.step();
    }
    window.run_steps(3);
}

#[track_caller]
fn click(window: &mut Harness<'_, Shell>, label: &str) {
    wait_for(window, label);
    window.get_by_label_contains(label).click();
    window.run_steps(2);
}

fn edit(window: &mut Harness<'_, Shell>, old: &str, new: &str) {
    let code = &mut window.state_mut().files.open[0];
    *code = Source::new(code.origin().clone(), code.text().replace(old, new));
}

#[test]
fn a_newcomer_earns_stars_and_finds_them_at_the_next_start() {
    let data = tempdir().unwrap();
    let mut first = window(data.path(), Language::English);
    click(&mut first, "Start");
    click(&mut first, "Check my robot");
    wait_for(&mut first, "Time ran out");
    edit(&mut first, "do nothing", "move eest");
    click(&mut first, "Check my robot");
    wait_for(&mut first, "Line 7: ");
    edit(&mut first, "eest", "east");
    click(&mut first, "Check my robot");
    wait_for(&mut first, "Perfect!");
    click(&mut first, "Next lesson");
    let code = data.path().join("lessons/01-first-steps/first-steps.b314");
    assert!(first.state().requests.contains(&LearnRequest::Save(code)));

    let mut second = window(data.path(), Language::French);
    wait_for(&mut second, "Prendre le virage");
    click(&mut second, "Toutes les leçons");
    wait_for(&mut second, "Premiers pas, 3 étoiles");
}

#[test]
fn the_duel_has_its_rival_again_at_the_next_start() {
    let data = tempdir().unwrap();
    let mut first = window(data.path(), Language::English);
    click(&mut first, "Lesson 14:");
    let mut second = window(data.path(), Language::English);
    // As if the editor had restored its tab before the lessons were read.
    second.state_mut().learn = Learn::new(data.path());
    second.state_mut().files = first.state().files.clone();
    second.step();
    wait_for(&mut second, "Check my robot");
    let last = second.state().requests.last();
    assert!(matches!(
        last,
        Some(LearnRequest::Open { lesson_files: LessonFiles { opponent: Some(_), .. }, .. })
    ));
}

#[test]
fn hints_open_one_at_a_time() {
    let data = tempdir().unwrap();
    let mut window = window(data.path(), Language::English);
    click(&mut window, "Lesson 2:");
    assert!(window.query_by_label("Hint 1 of 3").is_none());
    click(&mut window, "Hint");
    assert!(
        window.query_by_label("Hint 1 of 3").is_some()
            && window.query_by_label("Hint 2 of 3").is_none()
    );
}

#[test]
fn the_island_that_was_lost_can_be_watched() {
    let data = tempdir().unwrap();
    let mut window = window(data.path(), Language::English);
    click(&mut window, "Lesson 9:");
    // The graal of the first island is four squares away, and those of the others are nearer.
    edit(&mut window, "if nearby[4, y] = graal", "if nearby[4, 8] = graal or latitude > 5");
    click(&mut window, "Check my robot");
    wait_for(&mut window, "Not yet");
    window.get_by_label("Watch").click();
    window.run_steps(2);
    assert!(matches!(window.state().requests.last(), Some(LearnRequest::Watch { seed: 1, .. })));
}

#[test]
fn a_teachers_folder_opens_like_the_campaign_and_is_remembered() {
    let data = tempdir().unwrap();
    let folder = tempdir().unwrap();
    let bundled = Path::new(env!("CARGO_MANIFEST_DIR")).join("worlds/lessons/01-first-steps");
    for name in ["lesson.toml", "world.wld", "starter.en.b314"] {
        fs::copy(bundled.join(name), folder.path().join(name)).unwrap();
    }
    fs::write(folder.path().join("brief.md"), "# Homework\nGo **east**.").unwrap();
    Learn::new(data.path()).open_folder(folder.path());

    let mut window = window(data.path(), Language::English);
    click(&mut window, "Lesson 1: Homework");
    wait_for(&mut window, "Go east.");
}
