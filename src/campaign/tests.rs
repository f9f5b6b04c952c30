use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::sync::Arc;

use tempfile::{TempDir, tempdir};

use super::brief::Block;
use super::*;
use crate::check::{Program, compile};
use crate::game::{Game, GameSetup, Level, Outcome, World};
use crate::i18n::Language;
use crate::language::limits::StepLimit;
use crate::nxt;
use crate::source::{FileLoader, Source, bundled};
use crate::vm::Unobserved;

fn verdict(lesson: &Lesson, strategy: &Source) -> LessonVerdict {
    Judge::new(lesson, StepLimit::default(), &mut Unobserved)
        .unwrap()
        .judge(strategy, &mut Unobserved)
        .unwrap()
}

fn solution(lesson: &Lesson) -> Source {
    bundled::file(&format!("lessons/{}/solution.b314", lesson.name)).unwrap()
}

fn program(source: &Source) -> Arc<Program> {
    compile(source).checked().unwrap()
}

fn first_level(lesson: &Lesson) -> Arc<Level> {
    let world = World::build(&program(&lesson.world), lesson.seeds[0], StepLimit::default());
    Level::new(world.unwrap()).unwrap()
}

fn bundled_lesson(name: &str) -> Arc<Lesson> {
    Arc::clone(Course::bundled().named(name).unwrap())
}

fn strategy(rules: &str) -> Source {
    Source::in_memory("a.b314", format!("declare and retain n as integer; when your turn {rules}"))
}

/// Why each goal was missed, or "met", or "waiting".
fn results(verdict: &LessonVerdict) -> Vec<String> {
    let describe = |result: &GoalResult| match result {
        GoalResult::Met => "met".to_owned(),
        GoalResult::Waiting => "waiting".to_owned(),
        GoalResult::Missed { reason, .. } => reason.text(Language::English),
    };
    verdict.goals.iter().map(describe).collect()
}

/// A teacher's lesson: ammo, a zombie, then the graal, all to the east.
fn write_lesson(folder: &Path, manifest: &str) {
    fs::create_dir_all(folder).unwrap();
    let world = "declare and retain by default do set arena[0, 0] to player set arena[1, 0] to ammo
        set arena[4, 0] to zombie set arena[5, 0] to graal done";
    let starter = "declare and retain when your turn by default do skip done";
    for (name, text) in [
        ("lesson.toml", manifest),
        ("world.wld", world),
        ("brief.md", "# Mine"),
        ("starter.b314", starter),
    ] {
        fs::write(folder.join(name), text).unwrap();
    }
}

fn course_with(manifest: &str) -> (TempDir, Course) {
    let folder = tempdir().unwrap();
    write_lesson(folder.path(), manifest);
    let course = Course::open(folder.path());
    (folder, course)
}

#[test]
fn every_bundled_lesson_is_whole_in_both_languages() {
    let course = Course::bundled();
    assert_eq!((course.lessons.len(), course.errors), (14, Vec::new()));
    for lesson in &course.lessons {
        let [english, french] = Language::ALL.map(|language| lesson.brief(language));
        assert_ne!(english.title, french.title);
        assert!(english.hints.len() >= 2, "{}", lesson.name);
        assert_eq!(
            (english.body.len(), english.hints.len()),
            (french.body.len(), french.hints.len()),
            "{}",
            lesson.name
        );
        let [english, french] = Language::ALL.map(|language| lesson.starter(language));
        assert_ne!(english.text(), french.text());
        for source in [english, french, &solution(lesson)] {
            let problems = compile(source).with_imports(&FileLoader::default()).problems();
            assert_eq!(problems, [], "{}", lesson.name);
        }
    }
}

fn code_blocks(blocks: &[Block]) -> impl Iterator<Item = &str> {
    blocks.iter().filter_map(|block| match block {
        Block::Code(code) => Some(code.as_str()),
        _ => None,
    })
}

#[test]
fn no_line_of_a_lessons_code_wraps_in_a_small_window() {
    const EDITOR_COLUMNS: usize = 44;
    const BRIEF_COLUMNS: usize = 33;
    const HINT_COLUMNS: usize = 30;
    for lesson in Course::bundled().lessons {
        let assert_fits = |code: &str, columns: usize| {
            for line in code.lines() {
                assert!(line.chars().count() <= columns, "{}: {line}", lesson.name);
            }
        };
        for language in Language::ALL {
            let starter = lesson.starter(language).text();
            assert_fits(starter, EDITOR_COLUMNS);
            assert!(!starter.contains('`'), "{}", lesson.name);
            let brief = lesson.brief(language);
            for code in code_blocks(&brief.body) {
                assert_fits(code, BRIEF_COLUMNS);
            }
            for code in brief.hints.iter().flat_map(|hint| code_blocks(hint)) {
                assert_fits(code, HINT_COLUMNS);
            }
        }
    }
}

#[test]
fn the_code_in_the_duels_hints_earns_three_stars() {
    let lesson = bundled_lesson("duel");
    for language in Language::ALL {
        let hints = &lesson.brief(language).hints;
        let [search, fetch, shoot] = [0, 1, 2].map(|at| code_blocks(&hints[at]).next().unwrap());
        let added = format!("{search}\nwhen your turn\n{shoot}\n{fetch}");
        let code = lesson.starter(language).text().replace("when your turn", &added);
        let verdict = verdict(&lesson, &Source::in_memory("a.b314", code));
        assert_eq!(results(&verdict), ["met"; 3]);
    }
}

#[test]
fn goals_are_worded_for_their_number_or_item() {
    let boots = "boots".to_owned().try_into().unwrap();
    for (goal, expected) in [
        (Goal::Life(100), "Finir avec tous ses points de vie"),
        (Goal::Life(40), "Finir avec au moins 40 points de vie"),
        (Goal::Clauses(1), "N’utiliser qu’une seule clause `when`"),
        (Goal::Collect(boots), "Ramasser les bottes"),
    ] {
        assert_eq!(goal.message().text(Language::French), expected);
    }
}

#[test]
fn each_solution_earns_three_stars() {
    for lesson in Course::bundled().lessons {
        assert_eq!(results(&verdict(&lesson, &solution(&lesson))), ["met"; 3], "{}", lesson.name);
    }
}

#[test]
fn each_starter_plays_and_does_not_pass() {
    for lesson in Course::bundled().lessons {
        for language in Language::ALL {
            let verdict = verdict(&lesson, lesson.starter(language));
            assert_eq!((verdict.stars(), &verdict.refusal), (0, &None), "{}", lesson.name);
            assert_ne!(
                verdict.attempts[0].outcome,
                Outcome::Graal,
                "the first island of {} is won",
                lesson.name
            );
        }
    }
}

#[test]
fn solutions_also_win_on_seeds_that_they_were_not_written_for() {
    for lesson in Course::bundled().lessons {
        let mut lesson = Arc::into_inner(lesson).unwrap();
        lesson.seeds = (100..110).chain([-1, -77, i32::MIN, i32::MAX]).collect();
        assert_eq!(results(&verdict(&lesson, &solution(&lesson)))[0], "met", "{}", lesson.name);
    }
}

#[test]
fn after_the_first_three_lessons_a_memorised_route_fails() {
    for lesson in &Course::bundled().lessons[3..] {
        let setup = GameSetup::new(program(&solution(lesson)), first_level(lesson));
        let played = Game::new(setup.against(lesson.opponent.as_ref().map(program))).play_to_end();
        let mut route = String::new();
        for (turn, decision) in played.decisions.iter().enumerate() {
            writeln!(route, "when n = {turn} do set n to n + 1 next {} done", decision.action())
                .unwrap();
        }
        let verdict = verdict(lesson, &strategy(&format!("{route} by default do skip done")));
        assert_eq!(
            (verdict.attempts[0].outcome, verdict.stars()),
            (Outcome::Graal, 0),
            "{}",
            lesson.name
        );
    }
}

#[test]
fn each_solution_fits_the_brick_with_its_world() {
    for lesson in Course::bundled().lessons {
        let subject =
            nxt::ExportSubject::Game(program(&solution(&lesson)), vec![first_level(&lesson)]);
        let refusal = nxt::export(&subject, &nxt::Options::default()).err();
        assert_eq!(refusal.map(|refusal| refusal.text(Language::English)), None, "{}", lesson.name);
    }
}

#[test]
fn each_goal_is_met_at_its_bound_and_missed_past_it() {
    // It waits a turn, then walks, and is bitten while it beats the zombie.
    let walker = strategy("when n = 0 do set n to 1 done by default do next move east done");
    for (goal, expected) in [
        ("{ turns = 8 }", "met"),
        ("{ turns = 7 }", "Your robot took 8 turns."),
        ("{ life = 80 }", "met"),
        ("{ life = 81 }", "Your robot arrived with 80 life points."),
        ("{ zombies = 1 }", "met"),
        ("{ zombies = 2 }", "Your robot defeated 1."),
        ("{ collect = 'ammo' }", "met"),
        ("{ collect = 'soda' }", "Your robot left it behind."),
        ("'no-waste'", "Turn 1 did nothing."),
        ("{ clauses = 1 }", "met"),
        ("{ clauses = 0 }", "Your program has 1."),
        ("{ instructions = 2 }", "met"),
        ("{ instructions = 1 }", "Your program has 2."),
        ("{ uses = 'function' }", "Your program does not use one yet."),
        ("{ uses = 'loop' }", "Your program does not use one yet."),
        ("{ uses = 'array' }", "Your program does not use one yet."),
    ] {
        let (_folder, course) = course_with(&format!("goals = [{goal}]"));
        assert_eq!(results(&verdict(&course.lessons[0], &walker)), ["met", expected], "{goal}");
    }
}

#[test]
fn a_fault_names_its_line_and_no_other_goal_counts() {
    let results = results(&verdict(
        &bundled_lesson("guards"),
        &strategy("by default do\nset n to 1 / n done"),
    ));
    assert!(results[0].starts_with("Your program stopped at line 2: "), "{results:?}");
    assert_eq!(results[1..], ["waiting"; 2]);
}

#[test]
fn a_game_that_thinks_too_long_is_cut_short() {
    let thinker = strategy("by default do set n to 0 while n < 90 do set n to n + 1 done done");
    let (_folder, course) = course_with("");
    let verdict = Judge::new(&course.lessons[0], StepLimit(100), &mut Unobserved)
        .unwrap()
        .judge(&thinker, &mut Unobserved)
        .unwrap();
    assert_eq!(verdict.attempts[0].turns, 12);
    assert!(results(&verdict)[0].contains("thinks too long"));
}

#[test]
fn a_faulty_manifest_is_refused_with_its_cause() {
    for (manifest, expected) in [
        ("format = 1\ngoals = ['fast']", "line 2"),
        ("\n\nseeds = [", "line 3"),
        ("goals = [{ collect = 'rock' }]", "map, radio"),
        ("seeds = []", "from 1 to 100"),
        ("goals = ['no-waste', 'no-waste', 'no-waste']", "2 goals at most"),
        ("format = 2\ngoals = 'anything'", "newer"),
    ] {
        let said = course_with(manifest).1.errors[0].0.text(Language::English);
        assert!(said.contains(expected) && said.contains("lesson.toml"), "{said}");
    }
    assert_eq!(course_with("\u{feff}format = 1\r\ncolour = 'red'\r\n").1.errors, []);
}

#[test]
fn a_teachers_course_is_in_numeric_order_and_survives_a_broken_lesson() {
    let folder = tempdir().unwrap();
    for name in ["10-last", "2-first", "3-broken"] {
        write_lesson(&folder.path().join(name), "");
    }
    fs::remove_file(folder.path().join("3-broken/world.wld")).unwrap();
    fs::rename(folder.path().join("2-first/brief.md"), folder.path().join("2-first/Brief.FR.md"))
        .unwrap();
    let course = Course::open(folder.path());
    assert_eq!(
        course.lessons.iter().map(|lesson| &lesson.name).collect::<Vec<_>>(),
        ["2-first", "10-last"]
    );
    assert_eq!(course.lessons[0].brief(Language::English).title, "Mine");
    assert!(course.errors[0].0.text(Language::English).contains("`world.wld`"));
}

#[test]
fn progress_keeps_the_best_of_every_window_and_what_it_does_not_know() {
    let data = tempdir().unwrap();
    let first = bundled_lesson("1");
    let second = bundled_lesson("2");
    let file = data.path().join("lessons/progress.toml");
    fs::create_dir(data.path().join("lessons")).unwrap();
    fs::write(
        &file,
        "format = 1\navatar = 'fox'\n[lessons.01-first-steps]\nstars = 2\nminutes = 7",
    )
    .unwrap();
    let mut one = Progress::open(data.path());
    let mut other = Progress::open(data.path());
    one.record_stars(&first, 1);
    one.open_hint(&first);
    other.record_stars(&second, 3);
    let later = Progress::open(data.path());
    assert_eq!([later.stars(&first), later.hints_opened(&first), later.stars(&second)], [2, 1, 3]);
    let text = fs::read_to_string(file).unwrap();
    assert!(text.contains("fox") && text.contains("minutes = 7"), "{text}");
}

#[test]
fn progress_of_a_newer_format_is_never_overwritten_and_new_stars_are_kept_beside_it() {
    for text in ["format = 2", "format = 2\nnot toml ["] {
        let data = tempdir().unwrap();
        let lesson = bundled_lesson("1");
        let file = data.path().join("lessons/progress.toml");
        fs::create_dir(data.path().join("lessons")).unwrap();
        fs::write(&file, text).unwrap();
        Progress::open(data.path()).record_stars(&lesson, 3);
        let later = Progress::open(data.path());
        assert!(later.error().is_some());
        assert_eq!((later.stars(&lesson), fs::read_to_string(&file).unwrap().as_str()), (3, text));

        fs::write(&file, "format = 1").unwrap();
        Progress::open(data.path()).open_hint(&lesson);
        assert!(fs::read_to_string(&file).unwrap().contains("stars = 3"));
        assert_eq!(fs::read_dir(data.path().join("lessons")).unwrap().count(), 1);
    }
}

#[test]
fn stars_are_kept_beside_progress_that_is_read_only() {
    let data = tempdir().unwrap();
    let lesson = bundled_lesson("1");
    let mut progress = Progress::open(data.path());
    progress.record_stars(&lesson, 1);
    let file = data.path().join("lessons/progress.toml");
    let mut permissions = file.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&file, permissions).unwrap();
    progress.record_stars(&lesson, 3);
    assert!(progress.error().is_some());
    assert_eq!(Progress::open(data.path()).stars(&lesson), 3);
}

#[test]
fn damaged_progress_is_set_aside_and_salvaged_line_by_line() {
    let data = tempdir().unwrap();
    let lessons = ["1", "2", "3", "4"].map(bundled_lesson);
    let [first, second, third, _] = lessons.each_ref().map(|lesson| &lesson.key);
    let text = format!(
        "format = 1\nfolders = ['class']\n[lessons.{first}]\nstars = 1\nhints = x\n\
         lessons.{second}]\nstars = 3\n[lessons.{third}]\n\0\0\nstars = 2\n[less"
    );
    let folder = data.path().join("lessons");
    fs::create_dir(&folder).unwrap();
    fs::write(folder.join("progress.damaged.toml"), "earlier").unwrap();
    fs::write(folder.join("progress.toml"), &text).unwrap();
    let mut progress = Progress::open(data.path());
    progress.record_stars(&lessons[3], 3);
    assert!(
        progress.error().unwrap().0.text(Language::English).contains("progress.damaged-2.toml")
    );
    assert_eq!(fs::read_to_string(folder.join("progress.damaged-2.toml")).unwrap(), text);
    let later = Progress::open(data.path());
    assert_eq!(lessons.each_ref().map(|lesson| later.stars(lesson)), [1, 0, 2, 3]);
    assert!(later.error().is_none() && later.folders().eq([Path::new("class")]));
}

#[test]
fn the_desk_keeps_the_learners_code_and_restores_the_world() {
    let data = tempdir().unwrap();
    let lesson = bundled_lesson("duel");
    let progress = Progress::open(data.path());
    let lesson_files = progress.create_lesson_files(&lesson, Language::French).unwrap();
    assert_eq!(
        fs::read_to_string(&lesson_files.strategy).unwrap(),
        lesson.starter(Language::French).text()
    );
    assert!(lesson_files.opponent.as_ref().unwrap().is_file());
    let beside = |name| lesson_files.strategy.with_file_name(name);
    fs::write(&lesson_files.strategy, "my code").unwrap();
    fs::write(beside("world.wld"), "my world").unwrap();
    progress.create_lesson_files(&lesson, Language::English).unwrap();
    let texts = ["duel.b314", "world.wld", "old1world.wld"]
        .map(|name| fs::read_to_string(beside(name)).unwrap());
    assert_eq!(texts, ["my code", lesson.world.text(), "my world"]);
    progress.create_lesson_files(&lesson, Language::French).unwrap();
    assert!(fs::read_to_string(beside("world.wld")).unwrap().starts_with("// Barberousse"));
    assert!(!beside("old2world.wld").exists());
}
