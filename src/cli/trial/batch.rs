//! What `pils trial` and `pils tournament` share: their options, their progress, and skipped seeds.

use std::num::NonZeroUsize;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::api::Error;
use crate::cli::console::{Console, ExitStatus, Failure};
use crate::i18n::tr;
use crate::language::limits;
use crate::trial::{BatchControl, GameLimits, Seeds, check_game_count};

const REFRESH_INTERVAL: Duration = Duration::from_millis(100);
const MAX_THREADS: i64 = 1024;

#[derive(clap::Args)]
pub struct BatchArguments {
    #[arg(long, value_name = "A..B", allow_hyphen_values = true)]
    seeds: Option<String>,
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(limits::TURNS)))]
    pub turns: Option<u32>,
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    threads: Option<u16>,
    #[arg(long)]
    pub json: bool,
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
}

impl BatchArguments {
    pub fn seeds(&self, default: Seeds) -> Result<Seeds, Failure> {
        let seeds = self.seeds.as_deref().map_or(Ok(default), str::parse);
        seeds.map_err(|message| Failure::Message(ExitStatus::Usage, message))
    }

    pub fn limits(&self, console: &Console) -> GameLimits {
        GameLimits { turn_limit: self.turns, steps: console.steps }
    }

    pub fn threads(&self) -> Option<NonZeroUsize> {
        NonZeroUsize::new(self.threads?.into())
    }

    /// Plays that many games, with a progress bar if standard error is a terminal. Ctrl+C cancels.
    pub fn play<T>(
        &self,
        games: u64,
        play: impl FnOnce(&BatchControl) -> Option<T>,
    ) -> Result<T, Failure> {
        check_game_count(games).map_err(|refusal| Failure::Message(ExitStatus::Usage, refusal))?;
        let mut control = BatchControl::default();
        control.threads = self.threads().map(NonZeroUsize::get);
        let results = with_progress_bar(games, || control.played(), || play(&control));
        results.ok_or(Failure::Silent(ExitStatus::Fault))
    }
}

/// Runs `play`, and meanwhile shows its progress if standard error is a terminal.
pub fn with_progress_bar<T>(
    games: u64,
    progress: impl Fn() -> u64 + Send,
    play: impl FnOnce() -> T,
) -> T {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}  {eta}");
    let bar =
        ProgressBar::new(games).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let (playing, ended) = channel::<()>();
    std::thread::scope(|scope| {
        // Without a thread for it, there is merely no bar.
        let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            while ended.recv_timeout(REFRESH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                bar.set_position(progress());
            }
            bar.finish_and_clear();
        });
        let _playing = playing;
        play()
    })
}

/// Says why boards were skipped. That is a failure when nothing at all was played.
pub fn report_skipped(
    console: &Console,
    reason: Error,
    (count, first_seed): (usize, i32),
    has_played: bool,
) -> Result<(), Failure> {
    console.eprint(&tr!(
        console.language,
        "trial-skipped",
        count = count,
        seed = first_seed.to_string()
    ));
    let status = console.report_failure(reason.into());
    if has_played { Ok(()) } else { Err(Failure::Silent(status)) }
}
