//! Timing our side and a peer's in turn, so that both meet the same machine.

use std::time::Duration;

const ROUNDS: usize = 25;

/// Whether the command line's filter, if there is one, names this benchmark.
pub fn matches_filter(name: &str) -> bool {
    let mut filters = std::env::args().skip(1).filter(|argument| !argument.starts_with('-'));
    let is_measuring = std::env::args().any(|argument| argument == "--bench");
    is_measuring
        && filters.next().is_none_or(|filter| filter.split('|').any(|part| name.contains(part)))
}

/// Runs `work`, and measures it in processor time, as Lua's `os.clock` does.
pub fn timed<T>(work: impl FnOnce() -> T) -> (Duration, T) {
    let start = cpu_time::ThreadTime::now();
    let result = work();
    (start.elapsed(), result)
}

/// Prints each side's best time, and gives the second over the first. Their results must agree.
pub fn compare<T: PartialEq + std::fmt::Debug>(
    name: &str,
    (first_name, mut first): (&str, impl FnMut() -> (Duration, T)),
    (second_name, mut second): (&str, impl FnMut() -> (Duration, T)),
) -> f64 {
    let mut best = [Duration::MAX; 2];
    for _ in 0..ROUNDS {
        let one = first();
        let other = second();
        assert_eq!(one.1, other.1, "{name}: the results differ");
        best = [best[0].min(one.0), best[1].min(other.0)];
    }
    let ratio = best[1].div_duration_f64(best[0]);
    println!("{name:<28} {first_name} {:.2?}, {second_name} {:.2?}: {ratio:.2}×", best[0], best[1]);
    ratio
}
