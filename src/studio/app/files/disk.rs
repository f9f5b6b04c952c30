//! Reading and writing off the UI thread. Each job has a thread to itself, so that a folder that
//! does not answer holds up no other.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use egui::Context;
use ropey::Rope;

use super::saving::SaveRequest;
use crate::i18n::{Message, msg};
use crate::source::{self, FileError, FileFormat};
use crate::studio::model::documents::DocumentId;

/// How long a frame waits for a read or a save that the user has just started. Tests wait as long
/// as it takes.
pub const FRAME_TIMEOUT: Duration = Duration::from_millis(if cfg!(test) { 60_000 } else { 25 });
/// How long the window may block on the disk, as when it starts and quits.
pub const BLOCKING_TIMEOUT: Duration = Duration::from_secs(if cfg!(test) { 60 } else { 2 });
const SLOW_NOTICE_DELAY: Duration = Duration::from_millis(500);

/// A file's text at one moment.
#[derive(Clone)]
pub struct FileContents {
    pub text: Rope,
    pub format: FileFormat,
}

/// The result of reading a file as text.
pub enum ReadResult {
    Text(FileContents),
    Missing(Message),
    /// A pipe, a device or a folder.
    Special(Message),
    Unreadable(Message),
}

/// Why a file was not saved.
pub enum SaveError {
    /// The file holds a text that the user has not seen.
    Conflict(FileContents),
    Failed(Message),
}

/// The result of a finished disk job.
pub enum JobResult {
    Opened(PathBuf, ReadResult),
    Checked(DocumentId, ReadResult),
    Saved(SaveRequest, PathBuf, Result<FileContents, SaveError>),
}

/// Reads and decodes a file. The `known` format is kept if it gives the same bytes, since plain
/// ASCII does not say what its encoding is.
pub fn read(path: &Path, known: FileFormat) -> ReadResult {
    let not_text = || msg!("files-not-text", path = path.display().to_string());
    match path.metadata() {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
            return ReadResult::Missing(FileError::reading(path, &error).message());
        }
        Ok(found) if found.is_dir() => {
            let error = FileError::reading(path, &std::io::ErrorKind::IsADirectory.into());
            return ReadResult::Special(error.message());
        }
        Ok(found) if !found.is_file() => return ReadResult::Special(not_text()),
        _ => {}
    }
    let bytes = match source::read_bytes(path) {
        Ok(bytes) => bytes,
        Err(error) => return ReadResult::Unreadable(error.message()),
    };
    let (text, format) = source::decode(&bytes);
    if is_binary(&text) {
        return ReadResult::Unreadable(not_text());
    }
    let is_known = format != known && known.encode(&text) == (bytes, known);
    ReadResult::Text(FileContents {
        text: text.into(),
        format: if is_known { known } else { format },
    })
}

/// Reads a file on another thread. Returns None if it has no text, or if the read times out.
pub fn read_with_timeout(path: &Path, known: FileFormat) -> Option<FileContents> {
    let (sender, answer) = channel();
    let path = path.to_owned();
    std::thread::Builder::new().spawn(move || drop(sender.send(read(&path, known)))).ok()?;
    match answer.recv_timeout(BLOCKING_TIMEOUT).ok()? {
        ReadResult::Text(version) => Some(version),
        _ => None,
    }
}

fn is_binary(text: &str) -> bool {
    const SAMPLE: usize = 4096;
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls =
        sample.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace());
    sample.contains(&0) && controls.count() > sample.len() / 50 + 1
}

/// Encodes and saves a text. With `seen`, the file is only replaced if it holds that text, or the
/// new one, or nothing.
pub fn write(
    path: &Path,
    mut new: FileContents,
    seen: Option<&Rope>,
) -> Result<FileContents, SaveError> {
    match seen.map(|seen| (seen, read(path, new.format))) {
        Some((seen, ReadResult::Text(old))) if old.text != *seen && old.text != new.text => {
            return Err(SaveError::Conflict(old));
        }
        Some((_, ReadResult::Text(old))) => new.format = old.format,
        Some((_, ReadResult::Unreadable(why))) => return Err(SaveError::Failed(why)),
        _ => {}
    }
    let (bytes, format) = new.format.encode(&String::from(&new.text));
    if bytes.len() > crate::language::limits::SOURCE_BYTES {
        // It could never be opened again.
        return Err(SaveError::Failed(FileError::TooLarge { path: path.to_owned() }.message()));
    }
    source::save_bytes(path, &bytes).map_err(|error| SaveError::Failed(error.message()))?;
    Ok(FileContents { format, ..new })
}

/// What a disk job is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Open,
    Check(DocumentId),
    Save(DocumentId),
}

struct Job {
    task: Task,
    path: PathBuf,
    since: Instant,
    receiver: Receiver<JobResult>,
}

/// The reads and writes that are under way.
#[derive(Default)]
pub struct DiskJobs {
    jobs: Vec<Job>,
    /// A lock that a test holds to stall the jobs.
    #[cfg(test)]
    pub gate: std::sync::Arc<std::sync::RwLock<()>>,
}

impl DiskJobs {
    pub fn start(
        &mut self,
        ctx: &Context,
        task: Task,
        path: &Path,
        work: impl FnOnce(PathBuf) -> JobResult + Clone + Send + 'static,
    ) {
        let (sender, answer) = channel();
        let ctx = ctx.clone();
        let target = path.to_owned();
        let job = move || {
            let _ = sender.send(work(target));
            ctx.request_repaint();
        };
        #[cfg(test)]
        let job = {
            let gate = self.gate.clone();
            move || {
                drop(gate.read());
                job();
            }
        };
        // A save must happen even where no thread is to be had.
        if std::thread::Builder::new().name("disk".into()).spawn(job.clone()).is_err() {
            job();
        }
        self.jobs.push(Job {
            task,
            path: path.to_owned(),
            since: Instant::now(),
            receiver: answer,
        });
    }

    /// The path that this task is working on, if it is running.
    pub fn path_of(&self, task: Task) -> Option<&Path> {
        self.jobs.iter().find(|job| job.task == task).map(|job| job.path.as_path())
    }

    /// Drops a task, so that its result is ignored. Returns whether it was running.
    pub fn forget(&mut self, task: Task) -> bool {
        self.jobs.extract_if(.., |job| job.task == task).count() > 0
    }

    /// Takes the result of one finished job. It waits for opens and saves until they are `timeout`
    /// old, but not for checks.
    pub fn take_result(&mut self, timeout: Duration) -> Option<JobResult> {
        #[cfg(test)]
        let timeout = if self.gate.try_read().is_ok() { timeout } else { Duration::ZERO };
        let mut index = 0;
        while let Some(job) = self.jobs.get(index) {
            let timeout = if let Task::Check(_) = job.task { Duration::ZERO } else { timeout };
            match job.receiver.recv_timeout(timeout.saturating_sub(job.since.elapsed())) {
                Err(RecvTimeoutError::Timeout) => index += 1,
                answer => {
                    self.jobs.remove(index);
                    if let Ok(report) = answer {
                        return Some(report);
                    }
                }
            }
        }
        None
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        !self.jobs.is_empty() && self.gate.try_read().is_ok()
    }

    /// A message that names the open or save that the user is waiting for, once it has taken long
    /// enough to notice.
    pub fn slow_job_message(&self, ctx: &Context) -> Option<Message> {
        let job = self.jobs.iter().find(|job| !matches!(job.task, Task::Check(_)))?;
        if let Some(left) = SLOW_NOTICE_DELAY.checked_sub(job.since.elapsed()) {
            ctx.request_repaint_after(left);
            return None;
        }
        let id = if job.task == Task::Open { "files-still-opening" } else { "files-still-saving" };
        Some(msg!(id, path = job.path.display().to_string()))
    }
}
