//! Keeps each window's tabs in a file of its own, so that neither quitting nor a crash loses an edit.
//!
//! A window holds a lock beside its file for as long as it lives. A file whose lock is free
//! belongs to nobody, and the next window to start takes it over.

use std::fs::{self, File, TryLockError};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use egui::Context;

use super::disk::WHILE;
use super::session::{Draft, Restored, Session, Unreadable};
use crate::source::{self, FileError};
use crate::studio::documents::Documents;

/// The most that a crash can cost.
const DELAY: Duration = Duration::from_millis(500);

/// How soon a write that failed is tried again.
const RETRY: Duration = Duration::from_secs(1);

struct Order {
    draft: Draft,
    /// Someone waits to hear whether this one was written.
    receipt: Option<Sender<bool>>,
    /// The files of windows that are gone, with their locks. They go once ours holds their tabs.
    taken: Vec<(PathBuf, File)>,
}

pub struct Recovery {
    path: PathBuf,
    /// Taken when dropped, to let the writer finish.
    writer: Option<(Sender<Order>, JoinHandle<()>)>,
    failures: Receiver<FileError>,
    /// A hash of what was last sent to the writer.
    kept: Option<u64>,
    _lock: File,
}

impl Recovery {
    pub fn start(folder: &Path, ctx: &Context) -> Result<Self, FileError> {
        let (lock, lock_path) =
            new_lock(folder).map_err(|error| FileError::writing(folder, &error))?;
        let path = lock_path.with_extension("json");
        let ((orders, inbox), (complaints, failures)) = (channel(), channel());
        let (target, ctx) = (path.clone(), ctx.clone());
        let thread = std::thread::Builder::new().name("recovery".into()).spawn(move || {
            write_orders(&inbox, &target, |error| {
                let _ = complaints.send(error);
                ctx.request_repaint();
            });
        });
        let thread = thread.map_err(|error| FileError::writing(folder, &error))?;
        Ok(Self { path, writer: Some((orders, thread)), failures, kept: None, _lock: lock })
    }

    /// Has the tabs written soon, if they changed. Gives the news of an earlier failure.
    pub fn keep(&mut self, documents: &Documents) -> Option<FileError> {
        let mut hasher = DefaultHasher::new();
        documents.active_id().hash(&mut hasher);
        for document in documents.iter() {
            (document.revision(), document.is_dirty(), document.breakpoints()).hash(&mut hasher);
            document.saved_text().len_bytes().hash(&mut hasher);
        }
        if self.kept.replace(hasher.finish()) != Some(hasher.finish()) {
            self.send(Order { draft: Draft::of(documents), receipt: None, taken: Vec::new() });
        }
        self.failures.try_recv().ok()
    }

    /// Writes the tabs now. Says whether that worked.
    pub fn flush(&mut self, documents: &Documents) -> bool {
        let (receipt, result) = channel();
        self.send(Order { draft: Draft::of(documents), receipt: Some(receipt), taken: Vec::new() });
        result.recv_timeout(5 * WHILE).unwrap_or(false)
    }

    fn send(&self, order: Order) {
        if let Some((orders, _)) = &self.writer {
            let _ = orders.send(order);
        }
    }

    /// Takes over the files of windows that are gone. Each is removed only once ours holds its tabs.
    pub fn restore(&mut self, documents: &mut Documents) -> Restored {
        let (mut restored, mut taken) = (Restored::default(), Vec::new());
        for path in self.others_newest_first() {
            let Some(lock) = lock_if_free(&path.with_extension("lock")) else { continue };
            match fs::read(&path).map(|bytes| Session::parse(&bytes)) {
                Ok(Ok(session)) => {
                    session.restore(taken.is_empty(), documents, &mut restored);
                    taken.push((path, lock));
                }
                // Another window that started with this one was quicker.
                Err(error) if error.kind() == ErrorKind::NotFound => {}
                Ok(Err(Unreadable::Damaged)) => restored.unreadable.push(set_aside(path)),
                // A later release, or a later start, may still read it.
                Ok(Err(Unreadable::Newer)) | Err(_) => restored.unreadable.push(path),
            }
        }
        self.send(Order { draft: Draft::of(documents), receipt: None, taken });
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

/// The last order is written before the lock is given up.
impl Drop for Recovery {
    fn drop(&mut self) {
        if let Some((orders, thread)) = self.writer.take() {
            drop(orders);
            let _ = thread.join();
        }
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

/// Renames a file so that no later start stumbles on it. Gives where it is then.
fn set_aside(path: PathBuf) -> PathBuf {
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

/// Of the orders that come in quick succession, only the last is written.
fn write_orders(inbox: &Receiver<Order>, path: &Path, complain: impl Fn(FileError)) {
    let mut failed: Option<Order> = None;
    loop {
        let was_failing = failed.is_some();
        let next = match failed.take() {
            None => inbox.recv().ok(),
            Some(old) => match inbox.recv_timeout(RETRY) {
                Ok(newer) => Some(newer.after(old)),
                Err(RecvTimeoutError::Timeout) => Some(old),
                Err(RecvTimeoutError::Disconnected) => None,
            },
        };
        let Some(mut order) = next else { return };
        let deadline = Instant::now() + DELAY;
        while order.receipt.is_none()
            && let Some(left) = deadline.checked_duration_since(Instant::now())
            && let Ok(newer) = inbox.recv_timeout(left)
        {
            order = newer.after(order);
        }
        if let Err(error) = order.write(path) {
            failed = Some(order);
            if !was_failing {
                complain(error);
            }
        }
    }
}

impl Order {
    fn after(mut self, mut older: Self) -> Self {
        self.taken.append(&mut older.taken);
        self
    }

    fn write(&mut self, path: &Path) -> Result<(), FileError> {
        let result = fs::create_dir_all(path.parent().unwrap_or(path))
            .and_then(|()| Ok(serde_json::to_vec(&self.draft.clone().finish())?))
            .map_err(|error| FileError::writing(path, &error))
            .and_then(|bytes| source::save_bytes(path, &bytes));
        for (path, lock) in self.taken.extract_if(.., |_| result.is_ok()) {
            let _ = fs::remove_file(&path);
            drop(lock);
            let _ = fs::remove_file(path.with_extension("lock"));
        }
        if let Some(receipt) = self.receipt.take() {
            let _ = receipt.send(result.is_ok());
        }
        result
    }
}
