//! A workaround for a cap on the address space, as `ulimit -v` sets on shared computers.

/// Restarts the program with a single malloc arena if the address space is capped.
///
/// glibc reserves 64 MiB of addresses for each thread that allocates, which alone fills a cap of 1
/// GiB. Only an environment variable that is set before the start turns that off.
pub fn restart_if_capped() {
    use std::os::unix::process::CommandExt;

    const ARENAS: &str = "MALLOC_ARENA_MAX";
    let limits = std::fs::read_to_string("/proc/self/limits").unwrap_or_default();
    if is_capped(&limits)
        && std::env::var_os(ARENAS).is_none()
        && let Ok(program) = std::env::current_exe()
    {
        // It only returns if it fails, and then we go on as we are.
        let _ = std::process::Command::new(program)
            .args(std::env::args_os().skip(1))
            .env(ARENAS, "1")
            .exec();
    }
}

fn is_capped(limits: &str) -> bool {
    let line = limits.lines().find_map(|line| line.strip_prefix("Max address space"));
    line.and_then(|line| line.split_whitespace().next()).is_some_and(|soft| soft != "unlimited")
}

#[cfg(test)]
mod tests {
    use super::is_capped;

    #[test]
    fn the_soft_limit_decides() {
        assert!(is_capped("Max stack size 8 8 bytes\nMax address space   1073741824  unlimited"));
        assert!(!is_capped("Max stack size 8 8 bytes\nMax address space   unlimited  unlimited"));
    }
}
