//! A frame in which one key is typed in the middle of a text, up to the triangles for the GPU.
//!
//! The peer is egui's own `TextEdit`, in a scroll area and without colours.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, SamplingMode};
use egui::text::{CCursor, CCursorRange};
use egui::{
    Context, Event, Id, Key, Modifiers, Pos2, RawInput, Rect, ScrollArea, TextEdit, Ui, vec2,
};
use pils::internals::source::{Format, Span};
use pils::internals::studio::documents::{Document, Home};
use pils::internals::studio::editor::{Decorations, Editor};
use pils::internals::studio::theme;
use pils::internals::words::Language;

/// No two instructions are alike, as egui lays out equal lines only once.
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

/// Each call types a letter or erases it again, and draws the frame.
fn typist(mut show: impl FnMut(&mut Ui)) -> impl FnMut() {
    let context = Context::default();
    theme::install(&context);
    let mut frame = move |events| {
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(960.0, 1080.0)));
        let input = RawInput { screen_rect, events, ..RawInput::default() };
        let mut output = context.run_ui(input, &mut show);
        output.textures_delta.clear();
        black_box(context.tessellate(output.shapes, output.pixels_per_point));
    };
    (0..3).for_each(|_| frame(Vec::new()));
    let (key, modifiers) = (Key::Backspace, Modifiers::NONE);
    let erase = Event::Key { key, modifiers, physical_key: None, pressed: true, repeat: false };
    let mut keys = [Event::Text("x".into()), erase].into_iter().cycle();
    move || frame(keys.next().into_iter().collect())
}

fn ours(text: &str) -> impl FnMut() + use<> {
    let mut document = Document::new(Home::Untitled("large.wld".into()), text, Format::default());
    document.reveal(Span::at(text.len() / 2));
    let (mut editor, mut revision) = (Editor::default(), document.revision());
    typist(move |ui| {
        let typed = ui.input(|input| !input.events.is_empty());
        editor.show(ui, &mut document, &Decorations::default(), Language::English);
        assert_eq!(typed, std::mem::replace(&mut revision, document.revision()) != revision);
    })
}

fn text_edit(text: &str) -> impl FnMut() + use<> {
    let (mut text, id) = (text.to_owned(), Id::unique("peer"));
    typist(move |ui| {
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

pub fn run(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("editor");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    // `TextEdit` keeps the triangles of every line, so it is spared the largest text.
    let texts = [
        ("4 KiB", 4 << 10, '\n', true),
        ("1 MiB", 1 << 20, '\n', true),
        ("1 MiB on one line", 1 << 20, ' ', true),
        ("16 MiB", 16 << 20, '\n', false),
    ];
    for (name, bytes, separator, has_peer) in texts {
        let (mut editor, mut peer) = (None, None);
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
