use egui::{Key, Role, vec2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::Reference;
use super::topics::{Page, Topic, search};
use crate::assist::{self, Term};
use crate::check::compile;
use crate::game::{Game, GameSetup, Level, Side, World};
use crate::i18n::Language;
use crate::language::limits::StepLimit;
use crate::language::{Keyword, ProgramKind};
use crate::source::FileLoader;
use crate::studio::model::commands::ExampleRequest;
use crate::studio::ui::theme;

fn topics() -> impl Iterator<Item = &'static Topic> {
    Page::all().filter_map(|page| if let Page::Topic(topic) = page { Some(topic) } else { None })
}

/// How the example ends, once it has compiled without a warning.
fn ending(topic: &Topic) -> String {
    let files = FileLoader::new(topic.sources());
    for source in &files.open {
        assert_eq!(assist::format(source), Ok(Vec::new()), "{} is not tidy", source.origin());
    }
    let compiled = compile(files.open.last().unwrap()).with_imports(&files);
    let codes: Vec<_> =
        compiled.problems().iter().map(|found| found.diagnostic.code.name()).collect();
    if !codes.is_empty() {
        return codes.join(" ");
    }
    let level = |world| Level::new(World::build(&world, 0, StepLimit::default()).unwrap()).unwrap();
    if compiled.kind == ProgramKind::World {
        level(compiled.checked().unwrap());
        return "playable".to_owned();
    }
    let levels = compiled.world_programs().unwrap().into_iter().map(level).collect();
    let played =
        Game::new(GameSetup::chain(compiled.checked().unwrap(), levels).unwrap()).play_to_end();
    let robot = played.game.level_state().agent(Side::Player).unwrap();
    let (x, y) = (robot.position.x, robot.position.y);
    format!("{:?} at {x}, {y} with {}", played.outcome, robot.life)
}

#[test]
fn every_example_does_what_its_page_says() {
    let wanted = |topic: &Topic| match topic.name {
        "program" | "comments" => "Timeout at 2, 3 with 100",
        "import" => "Graal at 7, 12 with 100",
        "game" => "Fault at 3, 4 with 100",
        "shoot" => "Graal at 8, 4 with 100",
        "heal" => "Graal at 8, 4 with 90",
        "map" => "Graal at 8, 4 with 80",
        "radio" => "Timeout at 8, 1 with 40",
        "arithmetic" => "Timeout at 5, 8 with 100",
        "arena" | "settings" | "seed" => "playable",
        _ => "Graal at 5, 4 with 100",
    };
    let endings = topics().map(|topic| (topic.name, ending(topic), wanted(topic)));
    let wrong: Vec<_> = endings.filter(|(_, found, wanted)| found != wanted).collect();
    assert!(topics().count() > 20 && wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn every_word_of_pils_has_one_topic() {
    for term in Term::all().chain(Keyword::ALL.iter().copied().map(Term::of_word)) {
        assert_eq!(topics().filter(|topic| topic.terms.contains(&term)).count(), 1, "{term:?}");
    }
}

#[test]
fn both_languages_say_as_much() {
    for topic in topics() {
        let [english, french] = Language::ALL.map(|language| topic.text(language));
        assert!(!english.title.is_empty() && english.title != french.title, "{}", topic.name);
        assert_eq!(english.body.len(), french.body.len(), "{}", topic.name);
    }
}

#[test]
fn a_search_puts_the_words_own_page_first() {
    let first = |query, language| search(query, language).first().map(|page| page.name());
    assert_eq!(first(" Graal  is north", Language::English), Some("map"));
    assert_eq!(first("%", Language::English), Some("arithmetic"));
    assert_eq!(first("loop", Language::English), Some("while"));
    assert_eq!(first("REPETER", Language::French), Some("while"));
    assert_eq!(first("plongée", Language::French), Some("squares"));
    assert_eq!(first("漢字", Language::French), None);
    for page in crate::help::pages() {
        assert_eq!(first(page.code, Language::French), Some(page.code));
    }
}

fn pane(language: Language) -> Harness<'static, (Reference, Option<ExampleRequest>)> {
    let state = (Reference::default(), None);
    let mut harness = theme::harness(
        vec2(320.0, 900.0),
        state,
        move |ui, (pane, request): &mut (Reference, _)| {
            *request = pane.show(ui, language).or(Option::take(request));
        },
    );
    harness.run();
    harness
}

#[test]
fn a_reader_searches_reads_plays_and_comes_back() {
    let mut harness = pane(Language::English);
    harness.get_by_role(Role::TextInput).focus();
    harness.run();
    harness.get_by_role(Role::TextInput).type_text("shoot");
    harness.run();
    assert!(harness.query_by_label("A first program").is_none());
    harness.key_press(Key::Enter);
    harness.run();
    harness.get_by_label("Play this example").click();
    harness.run();
    let request = harness.state_mut().1.take().unwrap();
    let names: Vec<_> = request.sources.iter().map(|source| source.origin().file_name()).collect();
    assert_eq!(
        (names.join(" "), request.plays),
        ("garden.wld example-shoot.b314".to_owned(), true)
    );
    for _ in 0..2 {
        harness.get_by_label("Back").click();
        harness.run();
    }
    harness.get_by_label("A first program").click();
    harness.run();
    assert_eq!(harness.state().0.page.map(Page::name), Some("program"));
}

#[test]
fn a_word_opens_its_topic_under_its_meaning() {
    let mut harness = pane(Language::French);
    harness.state_mut().0.open_term(Some(Term::Keyword(Keyword::Else)));
    harness.run();
    let meaning = harness.get_all_by_label_contains("est fausse.").next().unwrap().rect();
    assert!(meaning.bottom() < harness.get_by_label("Choisir\u{a0}: if").rect().top());
}

#[test]
fn no_topic_is_wider_than_a_narrow_pane() {
    let mut harness = pane(Language::French);
    for page in topics().map(Page::Topic) {
        harness.state_mut().0.open_page(page);
        harness.step();
        let widest = harness.get_all_by_role(Role::Label).map(|label| label.rect().right());
        assert!(widest.fold(0.0, f32::max) <= 320.0, "{}", page.name());
    }
}
