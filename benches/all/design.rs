//! design

pub fn run(_: &mut criterion::Criterion) {}
