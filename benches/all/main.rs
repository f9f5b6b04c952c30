//! Every benchmark, each beside its peer. One binary, since linking is slow.

mod arena;
mod assist;
mod check;
mod debug;
mod design;
mod editor;
mod engine;
mod games;
mod growth;
mod nxt;
mod ratio;
mod start;

criterion::criterion_group!(
    all,
    arena::run,
    assist::run,
    check::run,
    debug::run,
    design::run,
    editor::run,
    engine::run,
    games::run,
    nxt::run,
    start::run
);

fn main() {
    if !start::serve_as_peer() {
        all();
    }
}
