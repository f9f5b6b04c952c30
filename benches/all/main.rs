//! Every benchmark, each beside its peer. One binary, since linking is slow.

mod arena;
mod debug;
mod design;
mod editor;
mod nxt;

criterion::criterion_group!(all, arena::run, debug::run, design::run, editor::run, nxt::run);
criterion::criterion_main!(all);
