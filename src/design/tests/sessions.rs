//! Random sequences of tools, on generated worlds and on real ones.

use std::path::Path;

use super::{SeededRng, cases, seeded, try_paint};
use crate::check::compile;
use crate::design::shapes::{flood_fill, line};
use crate::design::{
    Area, BoardChange, Clip, ClipTransform, Drawing, Mirror, PaintError, ResizeMode, Rule, Tile,
    TracedWorld,
};
use crate::game::{Position, World};
use crate::language::limits::StepLimit;
use crate::language::{ProgramKind, Square};
use crate::source::{Source, Span, TextEdit, apply_edits, bundled};
use crate::vm::CancelToken;

fn random_change(rng: &mut SeededRng, drawing: &Drawing) -> BoardChange {
    let side = drawing.side();
    let [one, other, third] = [(); 3]
        .map(|()| Position::new(rng.below(side as usize) as i32, rng.below(side as usize) as i32));
    let square = match rng.one_in(2) {
        true => rng.pick(&Square::ALL),
        false => rng.pick(&[Square::Dirt, Square::Vines, Square::Zombie, Square::Player]),
    };
    let tile = Tile::new(square, rng.below(6) as i32, rng.one_in(2));
    let mirror = Mirror { east_west: rng.one_in(4), north_south: rng.one_in(4) };
    let area = Area::between(one, other);
    let clip = Clip::copy(drawing, Area::between(one, other));
    BoardChange::Tiles(match rng.below(10) {
        0 => mirror.stamp([one], tile, side),
        1 => mirror.stamp(line(one, other), tile, side),
        2 => mirror.stamp(area.outline(), tile, side),
        3 => mirror.stamp(area.squares(), tile, side),
        4 => mirror.stamp(flood_fill(drawing, one), tile, side),
        5 => clip.moved(area, third),
        6 => clip.pasted(third),
        7 => {
            let turned = clip.transformed(rng.pick(&[
                ClipTransform::Clockwise,
                ClipTransform::FlipEastWest,
                ClipTransform::FlipNorthSouth,
            ]));
            turned.moved(area, turned.corner_over(area, side))
        }
        8 => return BoardChange::Rule(rng.pick(&Rule::ALL), rng.pick(&[0, 7, 100])),
        _ => {
            return BoardChange::Side(
                1 + rng.below(side as usize + 4) as u32,
                ResizeMode::KeepBoard,
            );
        }
    })
}

/// Builds a text with nothing of the designer's.
fn run(text: &str, seed: i32) -> Drawing {
    Drawing::of(&World::build(&crate::testing::program(text), seed, StepLimit::default()).unwrap())
}

/// The edits that take these back.
fn inverse(before: &str, edits: &[TextEdit]) -> Vec<TextEdit> {
    let mut edits = edits.to_vec();
    edits.sort_by_key(|edit| edit.span);
    assert!(edits.iter().flat_map(|edit| [edit.span.start, edit.span.end]).is_sorted(), "overlap");
    let mut added = 0;
    let mut removed = 0;
    let invert = |edit: TextEdit| {
        let start = edit.span.start + added - removed;
        added += edit.text.len();
        removed += edit.span.range().len();
        TextEdit::replace(Span::new(start, start + edit.text.len()), &before[edit.span.range()])
    };
    edits.into_iter().map(invert).collect()
}

/// Follows the bytes of a text through edits: `h` for each hand-written one, `-` for the rest.
fn follow(owners: &str, edits: &[TextEdit]) -> String {
    let blank = |edit: &TextEdit| TextEdit::replace(edit.span, "-".repeat(edit.text.len()));
    apply_edits(owners, &edits.iter().map(blank).collect::<Vec<_>>())
}

/// What a person might add at the end of a line, painted or not, and the world that it gives.
fn random_typing(rng: &mut SeededRng, traced: &TracedWorld) -> Option<(TextEdit, TracedWorld)> {
    let source = traced.source();
    let line = source.line_span(1 + rng.below(source.line_count()));
    let typed = rng.pick(&[
        " // note",
        " /* note */",
        "\n  // note",
        "\nset arena[0, grid size - 1] to soda",
        " if true then skip done",
    ]);
    let edit = TextEdit::insert(line.end, typed);
    let typed = Source::in_memory("typed", apply_edits(source.text(), std::slice::from_ref(&edit)));
    Some((
        edit,
        TracedWorld::build(&typed, traced.world.seed, traced.steps, &CancelToken::default())
            .ok()?,
    ))
}

fn paint_at_random(mut traced: TracedWorld, rng: &mut SeededRng, strokes: usize) {
    let original = traced.source().clone();
    let warnings = |source: &Source| {
        compile(source)
            .diagnostics
            .iter()
            // A helper that holds a comment is kept, though nothing calls it any more.
            .filter(|found| !["index-outside", "unused-name"].contains(&found.code.name()))
            .count()
    };
    let mut owners = "h".repeat(original.text().len());
    let mut undos = Vec::new();
    for _ in 0..strokes {
        if let Some((edit, typed)) = rng.one_in(2).then(|| random_typing(rng, &traced)).flatten() {
            owners.insert_str(edit.span.start, &"h".repeat(edit.text.len()));
            undos.push(inverse(traced.source().text(), &[edit]));
            traced = typed;
        }
        let change = random_change(rng, &traced.drawing);
        let text = traced.source().text();
        let painted = match (try_paint(&traced, &change), &change) {
            (Err(PaintError::Fault(_)), BoardChange::Side(side, _)) => {
                try_paint(&traced, &BoardChange::Side(*side, ResizeMode::DisableCode))
            }
            (Err(PaintError::NameTaken(name)), _) => {
                assert!(original.text().contains(&format!("{name} as")), "{name} in\n{text}");
                continue;
            }
            (result, _) => result,
        };
        let painted =
            painted.unwrap_or_else(|refusal| panic!("{refusal:?} for {change:?} on\n{text}"));
        let mut wanted = traced.drawing.clone();
        let edited = apply_edits(text, &painted.edits);
        change.preview(&mut wanted);
        assert_eq!(run(&edited, traced.world.seed), wanted, "{change:?} gave\n{edited}");
        for edit in painted.edits.iter().filter(|edit| owners[edit.span.range()].contains('h')) {
            let is_size = matches!(change, BoardChange::Side(..))
                && text[edit.span.range()].parse() == Ok(traced.drawing.side());
            assert!(is_size, "{edit:?} touches hand-written text in\n{text}");
        }
        assert_eq!(warnings(painted.traced.source()), warnings(traced.source()), "in\n{edited}");
        owners = follow(&owners, &painted.edits);
        undos.push(inverse(text, &painted.edits));
        traced = painted.traced;
    }
    let undone = undos
        .iter()
        .rev()
        .fold(traced.source().text().to_owned(), |text, undo| apply_edits(&text, undo));
    assert_eq!(undone, original.text());
}

const GLOBALS: [&str; 10] = [
    "x as integer;",
    "fire as boolean;",
    "seed as integer;",
    "painted as integer; value as square;",
    "fill as function (y as integer): integer do set fill to y done",
    "painted2 as function (): void do set arena[0, 0] to rock done",
    "density as integer[N, N];",
    "calm as integer;",
    "turnLimit as integer; // réglage\n",
    "/* by default do\n done */",
];

const STATEMENTS: [&str; 9] = [
    "set arena[0, 0] to player",
    "set arena[grid size - 1, 1] to vines // next done\n",
    "set arena[2, 2] to zombie /* é */",
    "set i to 0 while i < grid size do set arena[i, i] to rock set i to i + 1 done",
    "set i to 0 while i < 3 do set arena[i, 0] to soda if i = 1 then next move north done set i to i + 1 done",
    "if arena[0, 0] = player then\n\t// stop here\n\tnext do nothing\ndone",
    "if stop(i > 0) then skip done",
    "if arena[1, 1] = dirt then set arena[1, 2] to graal else set arena[2, 1] to graal done",
    "skip",
];

fn random_world(rng: &mut SeededRng) -> String {
    let gap = rng.pick(&[" ", "\n", "\n\t", "\n\n  "]);
    let side = if rng.one_in(3) { 9 } else { 3 + rng.below(6) };
    let mut parts = vec!["declare and retain", "i as integer;"];
    parts.extend((side != 9).then_some("arena as square[N, /* 1 */ N];"));
    parts.extend(GLOBALS.iter().filter(|_| rng.one_in(3)));
    parts.push("stop as function (now as boolean): boolean do if now then next use map done return now done");
    parts.extend((0..rng.below(3)).map(|_| rng.pick(&STATEMENTS)));
    parts.push(rng.pick(&[
        "by default do",
        "by default declare local water as integer; fill2 as square; do",
    ]));
    parts.extend((0..=rng.below(3)).map(|_| rng.pick(&STATEMENTS)));
    parts.extend(rng.one_in(4).then_some("next do nothing"));
    parts.push(rng.pick(&["done", "done\n", "done // fin"]));
    parts.join(gap).replace('N', &side.to_string())
}

#[test]
fn any_tools_on_a_generated_world_give_the_painted_board_and_keep_its_text() {
    for case in 0..cases(60) {
        let mut rng = SeededRng::new(case);
        paint_at_random(seeded(&random_world(&mut rng), case as i32), &mut rng, 10);
    }
}

#[test]
fn any_tools_on_a_bundled_world_give_the_painted_board_and_keep_its_text() {
    for (case, world) in (0..).zip(bundled::all(ProgramKind::World)) {
        paint_at_random(
            seeded(world.text(), 1),
            &mut SeededRng::new(case),
            cases(4).min(40) as usize,
        );
    }
}

fn worlds_in(folder: &Path, found: &mut Vec<TracedWorld>) {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    for path in paths {
        if path.is_dir() {
            worlds_in(&path, found);
        } else if let Ok(source) = Source::read(&path) {
            found.extend(TracedWorld::build(
                &source,
                0,
                StepLimit::default(),
                &CancelToken::default(),
            ));
        }
    }
}

#[test]
#[ignore = "reads the folder named by PILS_CORPUS"]
fn any_tools_on_a_corpus_world_give_the_painted_board_and_keep_its_text() {
    let mut worlds = Vec::new();
    worlds_in(Path::new(&std::env::var_os("PILS_CORPUS").expect("PILS_CORPUS")), &mut worlds);
    assert!(!worlds.is_empty());
    println!("{} worlds", worlds.len());
    for (case, world) in (0..).zip(worlds) {
        paint_at_random(world, &mut SeededRng::new(case), 30);
    }
}
