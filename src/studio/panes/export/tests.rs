use std::fs;

use egui::accesskit::Toggled;
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};

use super::*;
use crate::check::compile;
use crate::nxt::{BrickRun, Port};
use crate::source::{FileLoader, Origin, Source};
use crate::studio::app::export::ExportSaver;
use crate::studio::model::task::Jobs;
use crate::testing::world_text;

const WALKER: &str = "declare and retain import w.wld
n as integer;
when your turn
when n > 20 do next use soda done
by default do
    set n to n + longitude
    next move east
done";

struct State {
    exporter: Exporter,
    saver: ExportSaver,
    compiled: Arc<Compiled>,
    request: Option<Request>,
    is_nbc_pane: bool,
}

type Window = Harness<'static, State>;

fn compiled(origin: Origin, text: &str) -> Arc<Compiled> {
    let files = FileLoader::new(vec![Source::in_memory("w.wld", world_text(&["P.aG"], "", ""))]);
    Arc::new(compile(&Source::new(origin, text)).with_imports(&files))
}

fn window_on(origin: Origin, text: &str) -> Window {
    let mut exporter = Exporter::default();
    exporter.actions.tool = "/no/such/tool".into();
    let state = State {
        exporter,
        saver: ExportSaver::default(),
        compiled: compiled(origin, text),
        request: None,
        is_nbc_pane: false,
    };
    let mut window = theme::harness(vec2(1280.0, 720.0), state, |ui, state| {
        let input = Input {
            compiled: Some(&state.compiled),
            seed: 0,
            cursor_line: None,
            language: Language::English,
        };
        state.exporter.update();
        if let Some(request) = state.exporter.take_save_request() {
            state.saver.ask_for_path(ui.ctx(), request, input.language);
        }
        if let Some(outcome) = state.saver.update(ui.ctx(), input.language) {
            state.exporter.set_save_outcome(outcome);
        }
        let show = if state.is_nbc_pane { Exporter::show_nbc } else { Exporter::show };
        state.request = show(&mut state.exporter, ui, &input).or(state.request);
    });
    settle(&mut window);
    window
}

fn window(text: &str) -> Window {
    window_on(Origin::Memory("walker.b314".into()), text)
}

fn settle(window: &mut Window) {
    window.run_steps(4);
    while window.state().exporter.is_busy() || Jobs::of(&window.ctx).has_unfinished() {
        std::thread::sleep(std::time::Duration::from_millis(5));
        window.step();
    }
    window.run_steps(6);
}

fn click(window: &mut Window, label: &str) {
    window.get_by_label(label).click();
    settle(window);
}

fn edit(window: &mut Window, text: &str) {
    let origin = window.state().compiled.source.origin().clone();
    window.state_mut().compiled = compiled(origin, text);
    settle(window);
}

fn is_selected(window: &Window, text: &str) -> bool {
    window.get_by_label_contains(text).accesskit_node().toggled() == Some(Toggled::True)
}

#[test]
fn source_and_nbc_are_linked_both_ways() {
    let mut window = window(WALKER);
    click(&mut window, "Source 7: next move east");
    assert!(is_selected(&window, "set out_action, 2") && !is_selected(&window, "add g_n"));
    window.get_by_label_contains("add g_n").click();
    settle(&mut window);
    assert!(is_selected(&window, "Source 6:") && !is_selected(&window, "Source 7:"));
}

#[test]
fn the_nbc_pane_is_live_and_leads_back_to_the_editor() {
    let mut window = window(WALKER);
    window.state_mut().is_nbc_pane = true;
    edit(&mut window, &WALKER.replace("east", "west"));
    window.get_by_label_contains("set out_action, 4").click();
    settle(&mut window);
    assert_eq!(
        window.state().request,
        Some(Request::Reveal(Span::at(WALKER.find("next move").unwrap())))
    );
}

#[test]
fn a_broken_text_keeps_the_last_nbc_but_exports_nothing() {
    let mut window = window(WALKER);
    edit(&mut window, &WALKER.replace("longitude", "nowhere"));
    window.get_by_label_contains("walker.b314, line 6");
    window.get_by_label_contains("add g_n");
    assert!(window.get_by_label("Save .rxe").accesskit_node().is_disabled());
}

#[test]
fn after_a_panic_in_the_build_the_previous_program_is_not_offered() {
    let mut window = window(WALKER);
    let ctx = window.ctx.clone();
    let state = window.state_mut();
    state.compiled =
        compiled(state.compiled.source.origin().clone(), &WALKER.replace("east", "west"));
    let key = BuildKey {
        compiled: state.compiled.clone(),
        target: Target::Robot,
        seed: 0,
        steps: state.exporter.steps,
        robot: state.exporter.settings.robot,
        language: Language::English,
    };
    state.exporter.builder.start(&ctx, key, |_, _| panic!("no luck"));
    state.exporter.ask_to_save(&ctx, ExportFormat::Rxe);
    settle(&mut window);
    window.get_by_label_contains("could not be finished");
    assert!(window.query_by_label("Save").is_none());
    for label in ["Copy NBC", "Save .rxe", "Send to brick"] {
        assert!(window.get_by_label(label).accesskit_node().is_disabled(), "{label}");
    }

    edit(&mut window, WALKER);
    assert!(!window.get_by_label("Save .rxe").accesskit_node().is_disabled());
}

#[test]
fn a_program_that_cannot_fit_is_refused_by_name() {
    let window = window("declare and retain big as integer[99, 99]; by default do skip done");
    window.get_by_label_contains("big as integer[99, 99]: 39204 bytes");
    assert!(window.get_by_label("Send to brick").accesskit_node().is_disabled());
}

#[test]
fn the_virtual_brick_plays_the_game() {
    let mut window = window(WALKER);
    click(&mut window, "Run on the virtual brick");
    window.get_by_label("The brick’s screen: Turn 3 Life 100 move east Graal found!");
    window.get_by_label_contains("The simulator does the same");
}

#[test]
fn the_virtual_brick_answers_a_typed_stream() {
    let mut window = window(WALKER);
    click(&mut window, "Stream");
    click(&mut window, "Run on the virtual brick");
    let field = window.get_by_role(egui::Role::MultilineTextInput);
    field.focus();
    field.type_text("0 7");
    settle(&mut window);
    window.get_by_label("2 7");
}

#[test]
fn the_saved_file_drives_the_ports_of_the_form() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = window_on(Origin::File(folder.path().join("walker.b314")), WALKER);
    window.get_all_by_label("C").next().unwrap().click();
    settle(&mut window);
    let robot = window.state().exporter.settings.robot;
    assert_eq!((robot.left, robot.right), (Port::C, Port::B));
    click(&mut window, "Save .rxe");
    click(&mut window, "Save");
    let run =
        BrickRun::execute(&fs::read(folder.path().join("walker.rxe")).unwrap(), None, &mut &[][..])
            .unwrap();
    assert_eq!(run.stops[0], [0, -180, 180]);
    window.get_by_label_contains("walker.rxe");
}

#[test]
fn copying_gives_the_whole_text() {
    let mut window = window(WALKER);
    window.get_by_label("Copy NBC").click();
    let copied = (0..8).find_map(|_| {
        window.step();
        window.output().platform_output.commands.iter().find_map(|command| match command {
            egui::OutputCommand::CopyText(text) => Some(text.clone()),
            _ => None,
        })
    });
    assert!(
        copied.is_some_and(|text| text.starts_with("// walker.b314") && text.ends_with("ends\n"))
    );
}

#[cfg(unix)]
#[test]
fn sending_says_what_to_do_without_a_tool_or_a_brick() {
    let mut window = window(WALKER);
    let folder = tempfile::tempdir().unwrap();
    click(&mut window, "Send to brick");
    window.get_by_label_contains("is not installed");
    for (script, words) in [("exit 2", "No brick"), ("exit 0", "walker.rxe")] {
        window.state_mut().exporter.actions.tool =
            crate::nxt::send::mock_tool(folder.path(), script);
        click(&mut window, "Send to brick");
        window.get_by_label_contains(words);
    }
}
