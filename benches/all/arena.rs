//! arena

pub fn run(_: &mut criterion::Criterion) {}
