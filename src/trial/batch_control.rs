//! Control of a batch of games: its threads, its progress and its cancelling.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;

use crate::i18n::{Message, msg};
use crate::vm::CancelToken;

/// The most games in one trial or tournament.
pub const MAX_GAMES: u64 = 1_000_000;

/// Refuses a batch of more than [`MAX_GAMES`].
pub fn check_game_count(games: u64) -> Result<(), Message> {
    if games > MAX_GAMES {
        return Err(msg!("trial-too-many", games = games.to_string(), most = MAX_GAMES));
    }
    Ok(())
}

/// The thread count, progress counter and cancel flag of a batch of games. Clones share the counter
/// and the flag.
#[derive(Clone, Debug, Default)]
pub struct BatchControl {
    /// The number of threads. None is one for each core.
    pub threads: Option<usize>,
    pub cancel: CancelToken,
    played: Arc<AtomicU64>,
}

impl BatchControl {
    /// The number of games that have ended.
    pub fn played(&self) -> u64 {
        self.played.load(Ordering::Relaxed)
    }

    /// Plays games numbered from 0, and gives their results in that order. Each thread has a memo
    /// for what neighbouring games share. None when cancelled.
    pub(super) fn play<Memo: Default, T: Send>(
        &self,
        games: usize,
        play: impl Fn(usize, &mut Memo, &mut CancelToken) -> Option<T> + Sync,
    ) -> Option<Vec<T>> {
        let start = || (Memo::default(), self.cancel.clone());
        let one = |(memo, cancel): &mut (Memo, CancelToken), index| {
            let result = (!cancel.is_set()).then(|| play(index, memo, cancel))?;
            self.played.fetch_add(1, Ordering::Relaxed);
            result
        };
        match ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0)).build() {
            Ok(pool) => pool.install(|| {
                // Short runs, since a few slow games in a row would leave the other cores idle.
                let indexes = (0..games).into_par_iter();
                let longest = games.div_ceil(64 * pool.current_num_threads());
                indexes.with_max_len(longest).map_init(start, one).collect()
            }),
            Err(_) => {
                let mut own = start();
                (0..games).map(|index| one(&mut own, index)).collect()
            }
        }
    }
}
