//! nxt

pub fn run(_: &mut criterion::Criterion) {}
