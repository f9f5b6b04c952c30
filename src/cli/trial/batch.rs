//! What `pils trial` and `pils tournament` share: their options, their progress, and skipped seeds.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::cli::console::{Console, Failure, Status};
use crate::language::limits;
use crate::trial::{Crew, MOST_GAMES, Rules, Seeds, Unplayable};
use crate::words::{msg, tr};

const REFRESH: Duration = Duration::from_millis(100);
const MOST_THREADS: i64 = 1024;

#[derive(clap::Args)]
pub struct Batch {
    #[arg(long, value_name = "A..B", allow_hyphen_values = true)]
    seeds: Option<String>,
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(limits::TURNS)))]
    turns: Option<u32>,
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MOST_THREADS))]
    threads: Option<u16>,
    #[arg(long)]
    pub json: bool,
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
}

impl Batch {
    pub fn seeds(&self, default: Seeds) -> Result<Seeds, Failure> {
        let seeds = self.seeds.as_deref().map_or(Ok(default), str::parse);
        seeds.map_err(|message| Failure::Said(Status::Usage, message))
    }

    pub fn rules(&self, console: &Console) -> Rules {
        Rules { turn_limit: self.turns, steps: console.steps }
    }

    /// Plays that many games, with a progress bar if standard error is a terminal. Ctrl+C cancels.
    pub fn play<T>(&self, games: u64, play: impl FnOnce(&Crew) -> Option<T>) -> Result<T, Failure> {
        if games > MOST_GAMES {
            return Err(Failure::Said(
                Status::Usage,
                msg!("trial-too-many", games = games.to_string(), most = MOST_GAMES),
            ));
        }
        let mut crew = Crew::default();
        crew.threads = self.threads.map(usize::from);
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}  {eta}");
        let bar = ProgressBar::new(games)
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        let ((playing, ended), crew) = (channel::<()>(), &crew);
        let results = std::thread::scope(|scope| {
            // Without a thread for it, there is merely no bar.
            let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
                while ended.recv_timeout(REFRESH) == Err(RecvTimeoutError::Timeout) {
                    bar.set_position(crew.played());
                }
                bar.finish_and_clear();
            });
            let _playing = playing;
            play(crew)
        });
        results.ok_or(Failure::Silent(Status::Fault))
    }
}

/// Says why boards were skipped. That is a failure when nothing at all was played.
pub fn report_skipped(
    console: &Console,
    obstacle: &Unplayable,
    (count, first_seed): (usize, i32),
    has_played: bool,
) -> Result<(), Failure> {
    let failure = match obstacle.clone() {
        Unplayable::Fault(fault) => Failure::Fault(fault),
        Unplayable::Flaws(flaws) => Failure::Problems(flaws),
        Unplayable::NoEnnemi(_) => Failure::Said(Status::ProgramErrors, obstacle.message()),
    };
    console.say(&tr!(
        console.language,
        "trial-skipped",
        count = count,
        seed = first_seed.to_string()
    ));
    let status = console.explain(failure);
    if has_played { Ok(()) } else { Err(Failure::Silent(status)) }
}
