//! Compiling a game to an `.rxe` file, beside `nbc` assembling the NBC of the same game.

use std::process::Command;

use criterion::Criterion;
use pils::internals::check::compile;
use pils::internals::game::{Level, World};
use pils::internals::language::ProgramKind;
use pils::internals::nxt::{ExportSubject, Options, export};
use pils::internals::source::{FileLoader, bundled};

pub fn run(criterion: &mut Criterion) {
    let source = bundled::named("explorer", ProgramKind::Strategy).unwrap();
    let compiled = compile(&source).with_imports(&FileLoader::default());
    let options = Options::default();
    let world = World::build(&compiled.world_programs().unwrap()[0], 0, options.steps).unwrap();
    let game = ExportSubject::Game(compiled.checked().unwrap(), vec![Level::new(world).unwrap()]);

    let mut group = criterion.benchmark_group("nxt");
    group.bench_function("export", |bencher| bencher.iter(|| export(&game, &options).unwrap()));
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("in.nbc"), export(&game, &options).unwrap().listing.text())
        .unwrap();
    let mut nbc = Command::new("nbc");
    nbc.args(["-n", "-sm-", "-O=out.rxe", "in.nbc"]).current_dir(&folder);
    if nbc.status().is_ok() {
        group.bench_function("nbc", |bencher| {
            bencher.iter(|| assert!(nbc.status().unwrap().success()))
        });
    }
    group.finish();
}
