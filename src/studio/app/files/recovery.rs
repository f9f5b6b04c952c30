//! Keeps each window's tabs in a file of its own, so that neither quitting nor a crash loses an edit.
//!
//! A window holds a lock beside its file for as long as it lives. A file whose lock is free
//! belongs to nobody, and the next window to start takes it over.

use std::fs::{self, File, TryLockError};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use egui::Context;

use super::session::{Restored, Session, SessionError, SessionSnapshot};
use crate::source::{self, FileError};
use crate::studio::model::documents::Documents;
use crate::studio::model::task::Task;
use crate::studio::ui::environment::Environment;

/// How long edits are batched before a write, and so the most work that a crash can lose.
const DELAY: Duration = Duration::from_millis(500);

/// How soon a write that failed is tried again.
const RETRY: Duration = Duration::from_secs(1);

/// A request to the writer thread.
struct WriteRequest {
    snapshot: SessionSnapshot,
    /// Where to report whether the write succeeded, if a caller is waiting.
    reply: Option<Sender<bool>>,
    /// The recovery files of windows that are gone, with their locks. They are deleted once ours
    /// holds their tabs.
    orphans: Vec<(PathBuf, File)>,
}

/// This window's recovery file, its lock, and the thread that writes it.
pub struct Recovery {
    path: PathBuf,
    ctx: Context,
    /// The channel to the writer. Taken on drop, to let the writer finish.
    requests: Option<Sender<WriteRequest>>,
    /// The writer, which reports its errors as progress.
    writer: Task<(), (), FileError>,
    /// A hash of what was last sent to the writer.
    last_hash: Option<u64>,
    _lock: File,
}

impl Recovery {
    pub fn start(folder: &Path, ctx: &Context) -> Result<Self, FileError> {
        let (lock, lock_path) =
            new_lock(folder).map_err(|error| FileError::writing(folder, &error))?;
        let path = lock_path.with_extension("json");
        let (requests, inbox) = channel();
        let target = path.clone();
        let writer = Task::spawn_service(ctx, (), move |reporter| {
            run_writer(&inbox, &target, |error| _ = reporter.send(error));
            Some(())
        });
        Ok(Self {
            path,
            ctx: ctx.clone(),
            requests: Some(requests),
            writer,
            last_hash: None,
            _lock: lock,
        })
    }

    /// Schedules a write of the tabs, if they have changed. Returns the error of an earlier write,
    /// if any.
    pub fn autosave(&mut self, documents: &Documents) -> Option<FileError> {
        let mut hasher = DefaultHasher::new();
        documents.active_id().hash(&mut hasher);
        for document in documents.iter() {
            (document.revision(), document.is_dirty(), document.breakpoints()).hash(&mut hasher);
            document.saved_text().len_bytes().hash(&mut hasher);
        }
        if self.last_hash.replace(hasher.finish()) != Some(hasher.finish()) {
            self.send(WriteRequest {
                snapshot: SessionSnapshot::of(documents),
                reply: None,
                orphans: Vec::new(),
            });
        }
        self.writer.next_progress()
    }

    /// Writes the tabs now. Says whether that worked.
    pub fn flush(&mut self, documents: &Documents) -> bool {
        let (reply, result) = channel();
        self.send(WriteRequest {
            snapshot: SessionSnapshot::of(documents),
            reply: Some(reply),
            orphans: Vec::new(),
        });
        result.recv_timeout(Environment::of(&self.ctx).recovery_timeout).unwrap_or(false)
    }

    fn send(&self, request: WriteRequest) {
        if let Some(requests) = &self.requests {
            let _ = requests.send(request);
        }
    }

    /// Takes over the files of windows that are gone. Each is removed only once ours holds its tabs.
    pub fn restore(&mut self, documents: &mut Documents) -> Restored {
        let mut restored = Restored::default();
        let mut orphans = Vec::new();
        for path in self.others_newest_first() {
            let Some(lock) = lock_if_free(&path.with_extension("lock")) else { continue };
            match fs::read(&path).map(|bytes| Session::parse(&bytes)) {
                Ok(Ok(session)) => {
                    session.restore(&self.ctx, orphans.is_empty(), documents, &mut restored);
                    orphans.push((path, lock));
                }
                // Another window that started with this one was quicker.
                Err(error) if error.kind() == ErrorKind::NotFound => {}
                Ok(Err(SessionError::Damaged)) => restored.unreadable.push(rename_damaged(path)),
                // A later release, or a later start, may still read it.
                Ok(Err(SessionError::Newer)) | Err(_) => restored.unreadable.push(path),
            }
        }
        self.send(WriteRequest { snapshot: SessionSnapshot::of(documents), reply: None, orphans });
        restored
    }

    fn others_newest_first(&self) -> Vec<PathBuf> {
        let entries = self.path.parent().and_then(|folder| fs::read_dir(folder).ok());
        let paths = entries.into_iter().flatten().flatten().map(|entry| entry.path());
        let mut paths: Vec<_> = paths
            .filter(|path| *path != self.path && path.extension() == self.path.extension())
            .collect();
        paths.sort_by_cached_key(|path| path.metadata().and_then(|found| found.modified()).ok());
        paths.reverse();
        paths
    }
}

/// Waits for the last request to be written before the lock is released.
impl Drop for Recovery {
    fn drop(&mut self) {
        self.requests = None;
        self.writer.wait(Duration::MAX);
    }
}

fn new_lock(folder: &Path) -> io::Result<(File, PathBuf)> {
    fs::create_dir_all(folder)?;
    let mut name = tempfile::Builder::new();
    let (file, path) =
        name.prefix("window-").suffix(".lock").rand_bytes(12).tempfile_in(folder)?.keep()?;
    // Where locks do not work, another window may take our file over; we then write it again.
    let _ = file.try_lock();
    Ok((file, path))
}

/// Renames a damaged file so that later starts skip it. Returns its path afterwards.
fn rename_damaged(path: PathBuf) -> PathBuf {
    let aside = path.with_extension("damaged");
    if aside.exists() || fs::rename(&path, &aside).is_err() {
        return path;
    }
    let _ = fs::remove_file(path.with_extension("lock"));
    aside
}

fn lock_if_free(path: &Path) -> Option<File> {
    let file = File::options().create(true).truncate(false).write(true).open(path).ok()?;
    (!matches!(file.try_lock(), Err(TryLockError::WouldBlock))).then_some(file)
}

/// Runs the writer thread. Of the requests that come in quick succession, only the last is written.
fn run_writer(inbox: &Receiver<WriteRequest>, path: &Path, on_error: impl Fn(FileError)) {
    let mut failed: Option<WriteRequest> = None;
    loop {
        let was_failing = failed.is_some();
        let next = match failed.take() {
            None => inbox.recv().ok(),
            Some(old) => match inbox.recv_timeout(RETRY) {
                Ok(newer) => Some(newer.superseding(old)),
                Err(RecvTimeoutError::Timeout) => Some(old),
                Err(RecvTimeoutError::Disconnected) => None,
            },
        };
        let Some(mut request) = next else { return };
        let deadline = Instant::now() + DELAY;
        while request.reply.is_none()
            && let Some(left) = deadline.checked_duration_since(Instant::now())
            && let Ok(newer) = inbox.recv_timeout(left)
        {
            request = newer.superseding(request);
        }
        if let Err(error) = request.write(path) {
            failed = Some(request);
            if !was_failing {
                on_error(error);
            }
        }
    }
}

impl WriteRequest {
    fn superseding(mut self, mut older: Self) -> Self {
        self.orphans.append(&mut older.orphans);
        self
    }

    fn write(&mut self, path: &Path) -> Result<(), FileError> {
        let result = fs::create_dir_all(path.parent().unwrap_or(path))
            .and_then(|()| Ok(serde_json::to_vec(&self.snapshot.clone().into_session())?))
            .map_err(|error| FileError::writing(path, &error))
            .and_then(|bytes| source::save_bytes(path, &bytes));
        for (path, lock) in self.orphans.extract_if(.., |_| result.is_ok()) {
            let _ = fs::remove_file(&path);
            drop(lock);
            let _ = fs::remove_file(path.with_extension("lock"));
        }
        if let Some(reply) = self.reply.take() {
            let _ = reply.send(result.is_ok());
        }
        result
    }
}
