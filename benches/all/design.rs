//! The designer's whole pane at 1920×1080, up to the triangles for the GPU, and its searches.

use std::collections::VecDeque;
use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::Criterion;
use egui::{Context, Event, Key, Modifiers, PointerButton, Pos2, RawInput, Rect, pos2, vec2};
use pils::internals::design::{BoardChange, Reachability, TracedWorld, paint};
use pils::internals::game::{Board, Position, World};
use pils::internals::i18n::Language;
use pils::internals::language::limits::StepLimit;
use pils::internals::language::{Direction, ProgramKind, Square};
use pils::internals::source::{Source, bundled};
use pils::internals::studio::model::documents::Documents;
use pils::internals::studio::panes::designer::{Designer, DesignerInput};
use pils::internals::studio::ui::theme;
use pils::internals::vm::CancelToken;

const MIDDLE: Pos2 = pos2(840.0, 540.0);

/// A 1,000×1,000 world of random rock, vines and fire, cut in two by a river, with the diving kit
/// out of the way.
const HUGE: &str = "declare and retain
    arena as square[1000, 1000]; turnLimit as integer; i as integer; dice as integer; roll as integer;
by default do
    set turnLimit to 100000
    while i < 1000000 do
        set dice to dice * 1103515245 + 12345
        set roll to (dice / 65536 + 32768) % 100
        if roll < 15 then set arena[i / 1000, i % 1000] to rock done
        if roll > 89 then set arena[i / 1000, i % 1000] to vines done
        if roll = 50 then set arena[i / 1000, i % 1000] to fire done
        if i / 1000 = 600 then set arena[600, i % 1000] to water done
        set i to i + 1
    done
    set arena[5, 5] to player set arena[100, 900] to diving set arena[990, 500] to graal
done";

struct Pane {
    context: Context,
    designer: Designer,
    documents: Documents,
}

impl Pane {
    fn on(text: &str) -> Self {
        let mut pane = Self {
            context: Context::default(),
            designer: Designer::default(),
            documents: Documents::default(),
        };
        theme::install(&pane.context);
        pane.documents.open_untitled("bench.wld", text);
        pane.frame([Event::PointerMoved(MIDDLE)]);
        pane.settle();
        pane
    }

    fn frame(&mut self, events: impl Into<Vec<Event>>) {
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(1920.0, 1080.0)));
        let raw = RawInput { screen_rect, events: events.into(), ..RawInput::default() };
        let input = DesignerInput {
            world: self.documents.active_id(),
            seed: 0,
            steps: StepLimit::default(),
            language: Language::English,
        };
        let mut output = self.context.run_ui(raw, |ui| {
            self.designer.show(ui, &mut self.documents, &mut (), &input);
        });
        output.textures_delta.clear();
        black_box(self.context.tessellate(output.shapes, output.pixels_per_point));
    }

    fn settle(&mut self) {
        let mut quiet_frames = 0;
        while quiet_frames < 2 {
            self.frame([]);
            quiet_frames = if self.designer.is_busy() { 0 } else { quiet_frames + 1 };
        }
    }

    fn key(&mut self, key: Key, modifiers: Modifiers) {
        self.frame([true, false].map(|pressed| Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers,
        }));
        self.settle();
    }

    fn has_changed(&self) -> bool {
        self.documents.active().is_some_and(|document| document.can_undo())
    }

    /// The time until the stroke is on screen, or until it is in the text too.
    fn time_stroke(&mut self, until_written: bool) -> Duration {
        let end = MIDDLE + vec2(200.0, 120.0);
        self.frame([Event::PointerMoved(MIDDLE), button(MIDDLE, true)]);
        let start = Instant::now();
        self.frame([Event::PointerMoved(end), button(end, false)]);
        self.frame([]);
        while until_written && !self.has_changed() {
            std::thread::yield_now();
            self.designer.update(&self.context, &mut self.documents);
        }
        let time = start.elapsed();
        self.settle();
        assert!(self.has_changed());
        self.key(Key::Z, Modifiers::COMMAND);
        time
    }
}

fn button(pos: Pos2, pressed: bool) -> Event {
    Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    }
}

/// Measures a brush stroke. The peer is the same pane when nothing happens.
fn stroke(criterion: &mut Criterion) {
    let mut pane =
        Pane::on(bundled::named("island", ProgramKind::World).expect("it is bundled").text());
    pane.key(Key::B, Modifiers::NONE);
    let mut group = criterion.benchmark_group("design/27x27");
    group.sample_size(10);
    group.bench_function("still frame", |bencher| bencher.iter(|| pane.frame([])));
    for (name, until_written) in [("stroke shown", false), ("stroke written", true)] {
        group.bench_function(name, |bencher| {
            bencher.iter_custom(|count| (0..count).map(|_| pane.time_stroke(until_written)).sum());
        });
    }
    group.finish();
}

/// Measures panning and zooming, with the route and the distances drawn.
fn camera(criterion: &mut Criterion) {
    let mut pane = Pane::on(HUGE);
    pane.key(Key::D, Modifiers::NONE);
    let mut group = criterion.benchmark_group("design/1000x1000");
    group.sample_size(10);
    for (name, zoom) in [("far", 2.0), ("near", 12.0)] {
        pane.frame([Event::PointerMoved(MIDDLE), Event::Zoom(zoom), button(MIDDLE, true)]);
        let mut factor = 1.1_f32;
        group.bench_function(format!("pan and zoom, {name}"), |bencher| {
            bencher.iter(|| {
                factor = factor.recip();
                pane.frame([Event::PointerMoved(MIDDLE * factor), Event::Zoom(factor)]);
            });
        });
    }
    group.finish();
}

/// A breadth-first walk that knows only rock.
fn plain_search(board: &Board, start: Position) -> Vec<bool> {
    let mut is_seen = vec![false; board.squares().len()];
    let mut pending = VecDeque::from([start]);
    while let Some(at) = pending.pop_front() {
        for next in Direction::ALL.map(|direction| at.step(direction)) {
            let index = board.index(next).filter(|_| board.get(next) != Square::Rock);
            if index.is_some_and(|index| !std::mem::replace(&mut is_seen[index], true)) {
                pending.push_back(next);
            }
        }
    }
    is_seen
}

/// Measures the workers' jobs. The peers are building the world once, and a plain search.
fn workers(criterion: &mut Criterion) {
    let steps = StepLimit::default();
    let cancel = CancelToken::default();
    let traced = TracedWorld::build(&Source::in_memory("bench.wld", HUGE), 0, steps, &cancel)
        .expect("it builds");
    let change = BoardChange::Tiles(vec![(Position::new(7, 7), Square::Soda.into())]);
    let reachability = Reachability::of_uncancellable(&traced.world);
    assert!(reachability.is_exact && reachability.route().is_some());
    let mut group = criterion.benchmark_group("design/1000x1000");
    group.sample_size(10);
    group.bench_function("build", |bencher| {
        bencher.iter(|| World::build(&traced.world.program, 0, steps))
    });
    group.bench_function("write a stroke", |bencher| {
        bencher.iter(|| paint(&traced, &change, Language::English, &cancel))
    });
    group.bench_function("plain search", |bencher| {
        bencher.iter(|| plain_search(&traced.world.board, Position::new(5, 5)))
    });
    group.bench_function("shortest route", |bencher| {
        bencher.iter(|| Reachability::of_uncancellable(&traced.world))
    });
    group.finish();
}

pub fn run(criterion: &mut Criterion) {
    stroke(criterion);
    camera(criterion);
    workers(criterion);
}
