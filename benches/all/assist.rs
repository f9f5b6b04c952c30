//! Formatting and completion at two sizes, beside checking the same text. Their cost is linear if
//! their throughput is the same at both.

use criterion::{BenchmarkId, Criterion, Throughput};
use pils::internals::assist::{Analysis, format};
use pils::internals::check::compile;
use pils::internals::source::Source;

/// A strategy with six badly formatted lines for each clause.
fn strategy(clauses: usize) -> Source {
    let globals: String = (0..clauses).map(|n| format!("v{n} as integer ;\n")).collect();
    let clause = |n| {
        format!(
            "// Rule {n}\nwhen v{n}<life and nearby[4,5]=rock do\nset v{n} to v{n}+1\nnext move east\ndone\n"
        )
    };
    let rules: String = (0..clauses).map(clause).collect();
    let end = "by default do set v0 to life done";
    Source::in_memory("large", format!("declare and retain\n{globals}when your turn\n{rules}{end}"))
}

pub fn run(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("assist");
    group.sample_size(10);
    for lines in [6_000, 96_000] {
        let source = strategy(lines / 6);
        let analysis = Analysis::new(&source);
        let end = source.text().len();
        group.throughput(Throughput::Bytes(end as u64));
        let mut measure = |name, work: &dyn Fn() -> usize| {
            group.bench_function(BenchmarkId::new(name, lines), |bencher| bencher.iter(work));
        };
        measure("check", &|| compile(&source).diagnostics.len());
        measure("format", &|| format(&source).unwrap().len());
        measure("analyse", &|| Analysis::new(&source).source().line_count());
        measure("complete", &|| analysis.completions(end - "ife done".len(), &[]).items.len());
        measure("rename", &|| analysis.rename(end - " to life done".len(), "steps").unwrap().len());
    }
    group.finish();
}
