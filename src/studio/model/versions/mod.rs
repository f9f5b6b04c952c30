//! Earlier versions of files and of lessons' code, kept in the data folder in the background.

mod store;
#[cfg(test)]
mod tests;
mod thinning;
mod version;

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};

use egui::Context;
use ropey::Rope;

pub use self::store::VersionList;
use self::store::VersionStore;
pub use self::thinning::best_index;
pub use self::version::{GameResult, Reason, Version, VersionEvent};
use super::task::Task;
use crate::source::FileError;
use crate::studio::ui::environment::Environment;

/// The longest text of which versions are kept, unless it has earned stars.
pub const MAX_TEXT_BYTES: usize = 1 << 20;

/// A request to keep texts as versions of a file.
struct WriteRequest {
    file: PathBuf,
    /// The oldest first. They are copied into `details` off the UI thread.
    texts: Vec<Rope>,
    details: Version,
}

/// The store, and the requests that wait for it. Whichever job holds it carries them out in order.
struct Writer {
    store: VersionStore,
    requests: Receiver<WriteRequest>,
}

/// The window's access to the earlier versions.
pub struct Versions {
    context: Context,
    requests: Sender<WriteRequest>,
    writer: Arc<Mutex<Writer>>,
    writes: Vec<Task<(), Result<(), FileError>>>,
    /// The time of the newest version. Each gets a later one, which keeps them in order.
    last_time: i64,
}

impl Versions {
    pub fn new(context: &Context, data_folder: &Path) -> Self {
        let (requests, inbox) = channel();
        let writer = Writer { store: VersionStore::new(data_folder), requests: inbox };
        Self {
            context: context.clone(),
            requests,
            writer: Arc::new(Mutex::new(writer)),
            writes: Vec::new(),
            last_time: 0,
        }
    }

    /// Keeps a text as a version of a file.
    pub fn keep(&mut self, file: &Path, text: Rope, event: VersionEvent, game: Option<GameResult>) {
        let details = Version { game, ..Version::of_event(event) };
        if text.len_bytes() <= MAX_TEXT_BYTES || details.earned_stars() > 0 {
            self.send(file, vec![text], details);
        }
    }

    /// Keeps a lesson's code for good, unless a version already accounts for the lesson's stars.
    pub fn keep_for_earlier_stars(&mut self, file: &Path, texts: Vec<Rope>, stars: usize) {
        let details = Version::of_event(VersionEvent::Saved);
        self.send(file, texts, Version { earlier_stars: Some(stars), ..details });
    }

    fn send(&mut self, file: &Path, mut texts: Vec<Rope>, mut details: Version) {
        texts.retain(|text| text.len_bytes() > 0);
        if texts.is_empty() {
            return;
        }
        details.time = chrono::Utc::now().timestamp_millis().max(self.last_time + 1);
        self.last_time = details.time + texts.len() as i64;
        let _ = self.requests.send(WriteRequest { file: file.to_owned(), texts, details });
        let writer = self.writer.clone();
        self.writes.push(Task::spawn_io(&self.context, (), move || {
            writer.lock().unwrap_or_else(PoisonError::into_inner).write_pending()
        }));
    }

    /// Starts reading a file's versions, those that are still to be written included.
    pub fn list(&self, file: &Path) -> Task<(), VersionList> {
        let writer = self.writer.clone();
        let file = file.to_owned();
        Task::spawn_io(&self.context, (), move || {
            let writer = writer.lock().unwrap_or_else(PoisonError::into_inner);
            let _ = writer.write_pending();
            writer.store.list(&file)
        })
    }

    /// The error of a write that has ended since the last call, if any.
    pub fn take_error(&mut self) -> Option<FileError> {
        let ended = self.writes.extract_if(.., |write| write.poll());
        ended.filter_map(|mut write| write.take()?.err()).last()
    }
}

/// Gives the last writes some time to end before the program does.
impl Drop for Versions {
    fn drop(&mut self) {
        let timeout = Environment::of(&self.context).recovery_timeout;
        for write in &mut self.writes {
            if !write.wait(timeout) {
                break;
            }
        }
    }
}

impl Writer {
    /// Carries out every request that waits. Returns the first error.
    fn write_pending(&self) -> Result<(), FileError> {
        let requests: Vec<_> = self.requests.try_iter().collect();
        if requests.is_empty() {
            return Ok(());
        }
        let _lock = self.store.lock();
        let mut result = Ok(());
        for request in requests {
            result = result.and(self.write(request));
        }
        self.store.limit_size();
        result
    }

    fn write(&self, WriteRequest { file, texts, details }: WriteRequest) -> Result<(), FileError> {
        if let Some(stars) = details.earlier_stars {
            let accounts_for_stars = |version: &Version| {
                version.earned_stars() >= stars || version.earlier_stars >= Some(stars)
            };
            if self.store.list(&file).versions.iter().any(accounts_for_stars) {
                return Ok(());
            }
        }
        for (time, text) in (details.time..).zip(texts) {
            self.store.keep(&file, Version { time, text: text.into(), ..details.clone() })?;
        }
        Ok(())
    }
}
