//! A frame in which a key is typed in the middle of a text, up to the triangles for the GPU.
//!
//! `editor/keys` and `editor/limits` type in the whole window, with its workers running, and compare
//! each frame with one of a 60 Hz screen. The others compare the editor alone with egui's own
//! `TextEdit`, in a scroll area and without colours.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{BenchmarkId, Criterion, SamplingMode};
use egui::text::{CCursor, CCursorRange};
use egui::{
    Context, Event, Id, Key, Modifiers, Pos2, RawInput, Rect, ScrollArea, TextEdit, Ui, vec2,
};
use pils::internals::i18n::Language;
use pils::internals::source::{FileFormat, Span};
use pils::internals::studio::app::Studio;
use pils::internals::studio::model::documents::{Document, Storage};
use pils::internals::studio::model::settings::Settings;
use pils::internals::studio::panes::editor::{Decorations, Editor};
use pils::internals::studio::ui::theme;

use crate::ratio::{matches_filter, timed};

const FRAME: Duration = Duration::from_micros(16_667);
/// The time between two keys: about the repeat rate of a key held down.
const BETWEEN_KEYS: Duration = Duration::from_millis(33);
/// The text that is typed and erased again, so that the document goes through broken and working
/// states.
const TYPED: &str = "\nset steps to nearby[4, 5] + 1\nif life > 3 then\nskip\ndone";

/// A world of about this size. No two instructions are alike, as egui lays out equal lines only
/// once.
fn world(bytes: usize, separator: char) -> String {
    let mut text = format!("declare and retain{separator}");
    for index in 0.. {
        if text.len() > bytes - 100 {
            break;
        }
        text += &format!("  set arena[{}, {}] to rock{separator}", index / 1000, index % 1000);
    }
    text + "by default do skip done"
}

/// Returns a closure that types a letter or erases it again, and draws the frame.
fn typing_driver(mut show: impl FnMut(&mut Ui)) -> impl FnMut() {
    let context = Context::default();
    theme::install(&context);
    let mut frame = move |events| {
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(960.0, 1080.0)));
        let input = RawInput { screen_rect, events, ..RawInput::default() };
        let mut output = context.run_ui(input, &mut show);
        output.textures_delta.clear();
        black_box(context.tessellate(output.shapes, output.pixels_per_point));
    };
    for _ in 0..3 {
        frame(Vec::new());
    }
    let mut keys = [Event::Text("x".into()), press(Key::Backspace)].into_iter().cycle();
    move || frame(keys.next().into_iter().collect())
}

fn ours(text: &str) -> impl FnMut() + use<> {
    let mut document =
        Document::new(Storage::Untitled("large.wld".into()), text, FileFormat::default());
    document.reveal(Span::at(text.len() / 2));
    let mut editor = Editor::default();
    let mut revision = document.revision();
    typing_driver(move |ui| {
        let typed = ui.input(|input| !input.events.is_empty());
        editor.show(ui, &mut document, &Decorations::default(), Language::English);
        assert_eq!(typed, std::mem::replace(&mut revision, document.revision()) != revision);
    })
}

fn text_edit(text: &str) -> impl FnMut() + use<> {
    let mut text = text.to_owned();
    let id = Id::unique("peer");
    typing_driver(move |ui| {
        if TextEdit::load_state(ui.ctx(), id).is_none() {
            let mut state = egui::text_edit::TextEditState::default();
            state.cursor.set_char_range(Some(CCursorRange::one(CCursor::new(text.len() / 2))));
            state.store(ui.ctx(), id);
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        let typed = ui.input(|input| !input.events.is_empty());
        let edit = TextEdit::multiline(&mut text).id(id).code_editor().desired_width(f32::INFINITY);
        assert_eq!(typed, ScrollArea::vertical().show(ui, |ui| ui.add(edit)).inner.changed());
    })
}

/// A strategy of about this many lines. Its first clauses never fire, so that each turn goes
/// through all of them.
fn strategy(lines: usize) -> String {
    let mut text = "declare and retain\n  import island.wld\n  steps as integer;\n".to_owned();
    text += "when your turn\n";
    for index in 0..(lines - 6) / 4 {
        text += &format!("  when steps = -{} and life > {} do\n", index + 1, index % 90);
        text += &format!("    set steps to steps + {index}\n    next move north\n  done\n");
    }
    text + "  by default do next move east done\n"
}

/// The whole window, at 1920×1080.
struct Window {
    context: Context,
    studio: Studio,
    opened: Instant,
    _folder: tempfile::TempDir,
}

impl Window {
    /// Opens a text, with the cursor at the end of a line near the middle, or in the middle of a
    /// long one.
    fn open(name: &str, text: &str) -> Self {
        let context = Context::default();
        let folder = tempfile::tempdir().expect("a folder");
        let path = folder.path().join(name);
        std::fs::write(&path, text).expect("room for the text");
        theme::install(&context);
        let studio =
            Studio::new(&context, folder.path().join("data"), Settings::default(), &[path]);
        let mut window = Self { context, studio, opened: Instant::now(), _folder: folder };
        let middle = text.len() / 2;
        let place = text[middle..].find("\n    next").map_or(middle, |further| middle + further);
        window.document().reveal(Span::at(place));
        window
    }

    fn document(&mut self) -> &mut Document {
        self.studio.parts().0.active_mut().expect("an open text")
    }

    fn frame(&mut self, events: Vec<Event>) -> Duration {
        let start = Instant::now();
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(1920.0, 1080.0)));
        let time = Some(self.opened.elapsed().as_secs_f64());
        let input = RawInput { screen_rect, time, events, ..RawInput::default() };
        let mut output = self.context.run_ui(input, |ui| self.studio.show(ui));
        output.textures_delta.clear();
        black_box(self.context.tessellate(output.shapes, output.pixels_per_point));
        start.elapsed()
    }

    /// Draws until the text is checked and its game is played. Gives the slowest of those frames
    /// but the first ones, which load the fonts and the pictures.
    fn settle(&mut self) -> Duration {
        let mut slowest = Duration::ZERO;
        let mut frames = 0;
        while frames < 30 || self.studio.parts().1.is_busy() {
            let taken = self.frame(Vec::new());
            slowest = if frames < 3 { slowest } else { slowest.max(taken) };
            frames += 1;
            std::thread::sleep(FRAME);
        }
        slowest
    }

    /// Types, erases back to the first text, and so on. Gives the times of each key's frame, sorted:
    /// by the clock, and on the processor, which a busy machine does not lengthen.
    /// The frames between two keys, which take the workers' results, are drawn too.
    fn type_keys(&mut self, count: usize) -> [Vec<Duration>; 2] {
        let start = self.document().cursor();
        let mut typed = TYPED.chars();
        let mut times = Vec::new();
        let mut processor_times = Vec::new();
        for _ in 0..count {
            if typed.as_str().is_empty() && self.document().cursor() == start {
                typed = TYPED.chars();
            }
            let event = match typed.next() {
                Some('\n') => press(Key::Enter),
                Some(character) => Event::Text(character.into()),
                None => press(Key::Backspace),
            };
            let revision = self.document().revision();
            let cursor = self.document().cursor();
            let pressed = Instant::now();
            let (processor_time, time) = timed(|| self.frame(vec![event]));
            times.push(time);
            processor_times.push(processor_time);
            // A closing bracket is typed over, which only moves the cursor.
            let has_acted =
                self.document().revision() != revision || self.document().cursor() != cursor;
            assert!(has_acted, "the key must reach the editor");
            std::thread::sleep(FRAME.saturating_sub(pressed.elapsed()));
            self.frame(Vec::new());
            std::thread::sleep(BETWEEN_KEYS.saturating_sub(pressed.elapsed()));
        }
        times.sort();
        processor_times.sort();
        [times, processor_times]
    }
}

fn press(key: Key) -> Event {
    Event::Key { key, modifiers: Modifiers::NONE, physical_key: None, pressed: true, repeat: false }
}

fn in_frames(time: Duration) -> String {
    format!("{:.2} ({:.1} ms)", time.div_duration_f64(FRAME), time.as_secs_f64() * 1e3)
}

fn keys() {
    for (lines, goal) in [(2_000, 0.5), (20_000, 1.0)] {
        let name = format!("editor/keys/{lines} lines");
        if matches_filter(&name) {
            let mut window = Window::open("long.b314", &strategy(lines));
            window.settle();
            assert!(window.studio.parts().1.game().is_some(), "the strategy must play");
            for (times, clock) in window.type_keys(600).iter().zip(["clock", "processor"]) {
                let [median, slow] =
                    [50, 99].map(|rank| in_frames(times[times.len() * rank / 100]));
                println!(
                    "{name}, {clock}, in 60 Hz frames: median {median}, 99th percentile {slow}, goal {goal}"
                );
            }
        }
    }
}

fn limits() {
    const LARGE: usize = (16 << 20) - 1_000;
    fn setting(value: String) -> String {
        format!("declare and retain n as integer; by default do set n to {value} done")
    }
    type Maker = fn() -> String;
    let texts: [(&str, Maker); 8] = [
        ("16 MiB", || world(LARGE, '\n')),
        ("16 MiB on one line", || world(LARGE, ' ')),
        ("a chain of 8 million terms", || setting("1+".repeat(LARGE / 2) + "1")),
        ("a chain of 500,000 terms", || setting("1+".repeat(500_000) + "1")),
        ("a million open brackets", || setting("(".repeat(1_000_000))),
        ("50,000 nested blocks", || setting("1 ".to_owned() + &"if true then\n".repeat(50_000))),
        ("50,000 problems", || setting("1 ".to_owned() + &"set oops to @\n".repeat(50_000))),
        ("1 MiB that is not PILS", || "if (x) { y[1] = \"do\" ; } done )\n".repeat(31_000)),
    ];
    for (name, text) in texts {
        let name = format!("editor/limits/{name}");
        if matches_filter(&name) {
            let mut window = Window::open("large.wld", &text());
            let opening = window.settle();
            let [times, _] = window.type_keys(100);
            let slowest = in_frames(window.settle().max(opening).max(times[times.len() - 1]));
            let median = in_frames(times[times.len() / 2]);
            println!("{name}, in 60 Hz frames: median key {median}, slowest frame {slowest}");
        }
    }
}

pub fn run(criterion: &mut Criterion) {
    keys();
    limits();
    let mut group = criterion.benchmark_group("editor/alone");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    // `TextEdit` keeps the triangles of every line, so it is spared the largest text.
    let texts = [
        ("4 KiB", 4 << 10, '\n', true),
        ("1 MiB", 1 << 20, '\n', true),
        ("1 MiB on one line", 1 << 20, ' ', true),
        ("16 MiB", 16 << 20, '\n', false),
    ];
    for (name, bytes, separator, has_peer) in texts {
        let mut editor = None;
        let mut peer = None;
        let text = world(bytes, separator);
        group.bench_function(BenchmarkId::new("ours", name), |bencher| {
            bencher.iter(editor.get_or_insert_with(|| ours(&text)));
        });
        if has_peer {
            group.bench_function(BenchmarkId::new("TextEdit", name), |bencher| {
                bencher.iter(peer.get_or_insert_with(|| text_edit(&text)));
            });
        }
    }
    group.finish();
}
