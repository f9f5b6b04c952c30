//! The library's public API, used from outside.

use std::io;
use std::num::NonZeroUsize;

use pils::{
    Action, ClauseVerdict, Course, Direction, ErrorKind, Language, Loader, Outcome, Program,
    Settings, Side, Source, Square, Step, Stop, Value,
};

use crate::support::Folder;

const STRIP: &str = "declare and retain arena as square[5, 5];
by default do
    set arena[0, 1] to player
    set arena[1, 1] to soda
    set arena[3, 1] to graal
done
";

const WALKER: &str = "declare and retain
    steps as integer;
    plusOne as function(n as integer): integer
    do
        set plusOne to n + 1
    done
    import strip.wld
when your turn
    when life < 10 do next use soda done
    when steps < 5 do
        set steps to plusOne(steps)
        next move east
    done
    when life > 0 do next move north done
    by default do next do nothing done
";

/// A world whose graal is `seed` squares east of the player, and which faults past 4.
const SEEDED: &str = "declare and retain arena as square[5, 5]; seed as integer;
by default do set arena[0, 0] to player set arena[seed, 0] to graal done";

const EAST: &str = "declare and retain when your turn by default do next move east done";

struct Worlds;

impl Loader for Worlds {
    fn load(&self, importer: &Source, name: &str) -> io::Result<Option<Source>> {
        assert_eq!(importer.name(), "walker.b314");
        match name {
            "strip.wld" => Ok(Some(source(name, STRIP))),
            "locked.wld" => Err(io::Error::other("the database is closed")),
            _ => Ok(None),
        }
    }
}

fn source(name: &str, text: &str) -> Source {
    Source::from_text(name, text).unwrap()
}

fn walker() -> Program {
    source("walker.b314", WALKER).compile_with(&Worlds).unwrap()
}

fn in_world(text: &str) -> Settings {
    let mut settings = Settings::default();
    settings.world = Some(Program::from_text("world.wld", text).unwrap());
    settings
}

fn place(stop: Option<&Stop>) -> (usize, usize) {
    let stop = stop.unwrap();
    (stop.turn(), stop.range().start.line)
}

#[test]
fn imports_come_from_the_callers_loader_alone() {
    let played = walker().play(&Settings::default()).unwrap();
    assert_eq!((played.outcome, played.turns, &*played.world), (Outcome::Graal, 3, "strip.wld"));
    assert_eq!(Action::from_code(played.actions[0]), Some(Action::Move(Direction::East)));
    assert_eq!(Action::from_code(13), None);

    let importing =
        |name| source("walker.b314", &WALKER.replace("strip", name)).compile_with(&Worlds);
    let bundled = importing("island").unwrap();
    assert!(bundled.warnings().iter().any(|problem| problem.code() == "missing-world"));
    let problems = match importing("locked") {
        Ok(program) => program.warnings(),
        Err(error) => error.problems().to_vec(),
    };
    let unreadable = problems.iter().find(|problem| problem.code() == "unreadable-world").unwrap();
    assert!(unreadable.message(Language::English).contains("the database is closed"));
}

#[test]
fn a_problem_has_a_range_and_a_fix() {
    let problems =
        source("a.wld", "// é\r\ndeclare and retain by default do\r\n  Skip done").check();
    let range = problems[0].range();
    assert_eq!((range.start.line, range.start.column, range.end.column), (3, 3, 7));
    assert_eq!(&problems[0].source().text()[range.start.offset..range.end.offset], "Skip");
    let fix = problems[0].fixes()[0];
    assert_eq!((&fix.edits()[0].range, &*fix.edits()[0].text), (&range, "skip"));
    assert_eq!(fix.apply(), "// é\ndeclare and retain by default do\n  skip done");
    assert!(Program::from_text("a.wld", &fix.apply()).is_ok());
}

#[test]
fn formatting_changes_white_space_and_stops_at_a_syntax_error() {
    let tidy = source("a.wld", STRIP).format().unwrap();
    assert!(tidy.contains("\n    set arena[0, 1] to player\n"));
    assert_eq!(source("a.wld", &STRIP.replace("[0, 1]", " [ 0,1 ]")).format().unwrap(), tidy);
    let error = source("a.wld", &STRIP.replace("done", "")).format().unwrap_err();
    assert_eq!((error.kind(), error.problems()[0].code()), (ErrorKind::Program, "missing-done"));
}

#[test]
fn a_world_says_why_it_cannot_be_played() {
    let empty = Program::from_text("a.wld", &STRIP.replace("player", "rock")).unwrap();
    let world = empty.build_world(&Settings::default()).unwrap();
    assert_eq!(world.board().square(0, 1), Square::Rock);
    assert_eq!(world.problems()[0].code(), "no-player");
}

#[test]
fn a_replay_has_the_state_and_the_sensed_values_of_each_turn() {
    let replay = walker().record(&Settings::default()).unwrap();
    assert_eq!((replay.outcome(), replay.turns(), replay.last_turn()), (Outcome::Graal, 3, 3));
    let positions = [0, 1, 2, 3, usize::MAX]
        .map(|turns| replay.state_after(turns).unwrap().player().position());
    assert_eq!(positions, [(0, 1), (1, 1), (2, 1), (3, 1), (3, 1)]);

    let turn = replay.turn(Side::Player, 1).unwrap().unwrap();
    assert_eq!(turn.action, Some(Action::Move(Direction::East)));
    assert_eq!(turn.before.board().square(1, 1), Square::Soda);
    assert_eq!(turn.after.player().count(Square::Soda), 1);
    assert_eq!(turn.after.ennemi(), None);
    assert_eq!((turn.sensed.life(), turn.sensed.grid_size()), (100, 5));
    assert_eq!((turn.sensed.longitude(), turn.sensed.latitude()), (0, 1));
    assert_eq!((turn.sensed.nearby(5, 4), turn.sensed.nearby(9, 4)), (Some(Square::Soda), None));
    assert_eq!((turn.sensed.count(Square::Soda), turn.sensed.count(Square::Rock)), (Some(0), None));
    assert!(!turn.sensed.graal_is(Direction::East));
    assert_eq!(walker().turn(turn.sensed.stream(), &Settings::default()).unwrap(), [2, 1]);

    for (side, number) in [(Side::Player, 0), (Side::Player, 4), (Side::Ennemi, 1)] {
        assert!(replay.turn(side, number).unwrap().is_none());
    }
    assert!(replay.debugger(Side::Ennemi).unwrap().is_none());
}

#[test]
fn a_turn_says_why_each_clause_fired_or_did_not() {
    let replay = walker().record(&Settings::default()).unwrap();
    let turn = replay.turn(Side::Player, 2).unwrap().unwrap();
    assert_eq!(turn.summary.to_string(), "Clause 2 fired: `move east`.");
    let verdicts: Vec<_> =
        turn.clauses.iter().map(|found| (found.clause.number, found.verdict)).collect();
    let shadowed = ClauseVerdict::NotReached { would_hold: Some(true) };
    assert_eq!(
        verdicts,
        [(1, ClauseVerdict::False), (2, ClauseVerdict::Fired), (3, shadowed), (0, shadowed)]
    );
    let parts: Vec<_> =
        turn.clauses[0].parts.iter().map(|part| (&*part.text, part.value)).collect();
    assert_eq!(
        parts,
        [("life < 10", Some(Value::Boolean(false))), ("life", Some(Value::Integer(100)))]
    );
    assert!(turn.clauses[0].why.text(Language::French).contains("100"));
    assert_eq!(replay.statistics(Side::Player).unwrap().unwrap().firings, [0, 3, 0, 0]);
}

#[test]
fn the_debugger_steps_both_ways_and_shows_memory() {
    let replay = walker().record(&Settings::default()).unwrap();
    let mut debugger = replay.debugger(Side::Player).unwrap().unwrap();
    debugger.go_to_turn(3).unwrap();
    debugger.step(Step::ToLines(vec![11])).unwrap();
    debugger.step(Step::Into).unwrap();
    assert_eq!(place(debugger.stop()), (3, 5));

    let stop = debugger.stop().unwrap();
    let call = stop.contexts().next_back().unwrap();
    assert_eq!(call.title.to_string(), "plusOne(n = 2)");
    let cells = call.bindings.iter().map(|binding| stop.cell(binding.addresses.start).unwrap());
    let cells: Vec<_> = cells.map(|cell| (cell.name, cell.value)).collect();
    assert_eq!(cells, [("plusOne".to_owned(), None), ("n".to_owned(), Some(Value::Integer(2)))]);
    assert_eq!(stop.cell(99).unwrap().name, "steps");
    assert_eq!(
        [0, stop.cell_count() + 1, usize::MAX].map(|address| stop.cell(address)),
        [None, None, None]
    );
    assert_eq!(stop.evaluate("n * 10 + steps").unwrap(), Value::Integer(22));
    assert_eq!(stop.evaluate("1 / 0").unwrap_err().kind(), ErrorKind::Input);

    debugger.step(Step::Expression).unwrap();
    assert_eq!(debugger.stop().unwrap().computed(), Some(Value::Integer(2)));
    debugger.step(Step::ToLines(Vec::new())).unwrap();
    assert!(debugger.stop().is_none());
    debugger.step_back(Step::Over).unwrap();
    assert_eq!(place(debugger.stop()), (3, 12));
    assert_eq!(debugger.stop().unwrap().action(), Some(Action::Move(Direction::East)));
}

#[test]
fn a_worlds_debugger_stops_at_its_fault() {
    let mut settings = Settings::default();
    settings.seed = 7;
    let mut debugger = Program::from_text("a.wld", SEEDED).unwrap().debug_world(&settings).unwrap();
    debugger.step(Step::ToLines(Vec::new())).unwrap();
    let stop = debugger.stop().unwrap();
    assert!(stop.fault().unwrap().to_string().contains('7'));
    assert_eq!(stop.evaluate("arena[0, 0]").unwrap(), Value::Square(Square::Player));
}

#[test]
fn a_cancelled_token_stops_every_kind_of_run() {
    let mut settings = in_world(STRIP);
    settings.steps = u64::MAX;
    let text = EAST.replace("next", "while true do skip done next");
    let endless = Program::from_text("endless.b314", &text).unwrap();
    let replay = walker().record(&settings).unwrap();
    let lesson = Course::bundled().lesson("1").unwrap();
    let grader = lesson.grader(&settings).unwrap();
    let played = std::thread::scope(|scope| {
        let playing = scope.spawn(|| endless.play(&settings));
        settings.cancel.cancel();
        playing.join().unwrap()
    });
    let errors = [
        played.err(),
        endless.turn(&[], &settings).err(),
        endless.record(&settings).err(),
        endless.trial(1..=5, &settings).unwrap().run().err(),
        grader.grade(&endless.source()).err(),
        replay.turn(Side::Player, 1).err(),
        replay.debugger(Side::Player).err(),
    ];
    assert_eq!(errors.map(|error| error.unwrap().kind()), [ErrorKind::Cancelled; 7]);
}

#[test]
fn a_bundled_lesson_grades_its_starter_and_a_solution() {
    let lesson = Course::bundled().lesson("first-steps").unwrap();
    let grader = lesson.grader(&Settings::default()).unwrap();
    let solved = grader.grade(&source("east.b314", EAST)).unwrap();
    assert_eq!((solved.stars(), solved.attempts[0].turns), (3, 4));
    assert_eq!(solved.note(Language::English), "");
    let idle = grader.grade(&lesson.starter(Language::French)).unwrap();
    assert_eq!((idle.stars(), idle.attempts[0].outcome), (0, Outcome::Timeout));
    assert!(grader.grade(&source("broken.b314", "when")).unwrap().refusal.is_some());
}

#[test]
fn a_teachers_folder_grades_and_names_its_broken_lessons() {
    let folder = Folder::with(&[
        ("1-run/lesson.toml", "seeds = [1, 3]\ngoals = [{ turns = 2 }]"),
        ("1-run/world.wld", SEEDED),
        ("1-run/brief.md", "# Run"),
        ("1-run/starter.b314", EAST),
        ("2-broken/lesson.toml", ""),
    ]);
    let course = Course::open(folder.path());
    assert!(course.errors()[0].to_string().contains("world.wld"));
    let [lesson] = &course.lessons()[..] else { panic!("one lesson can be read") };
    assert_eq!((lesson.title(Language::English), lesson.seeds()), ("Run", &[1, 3][..]));
    let grade = lesson.grader(&Settings::default()).unwrap().grade(&source("a", EAST)).unwrap();
    assert_eq!((grade.stars(), grade.goals[1].seed), (1, Some(3)));
}

#[test]
fn a_trial_plays_each_seed_and_skips_those_with_no_board() {
    let east = Program::from_text("east.b314", EAST).unwrap();
    let mut settings = in_world(SEEDED);
    settings.turns = Some(3);
    let mut trial = east.trial(1..=5, &settings).unwrap();
    trial.set_threads(NonZeroUsize::new(2));
    let results = trial.run().unwrap();
    let games: Vec<_> = results.games().map(|game| (game.seed, game.turns)).collect();
    assert_eq!(games, [(1, 1), (2, 2), (3, 3), (4, 3)]);
    assert_eq!((results.wins(), results.firings(), results.skipped()), (3, &[9][..], &[5][..]));
    assert_eq!(results.skip_reason().unwrap().kind(), ErrorKind::Fault);
    assert_eq!((trial.progress(), trial.uses_seed()), (5, true));

    for (first, last) in [(2, 1), (i32::MIN, i32::MAX)] {
        assert_eq!(east.trial(first..=last, &settings).unwrap_err().kind(), ErrorKind::Input);
    }
    let error = east.trial(1..=2, &Settings::default()).unwrap_err();
    assert_eq!(error.to_string(), "`east.b314` imports no world, and none was given.");
}
