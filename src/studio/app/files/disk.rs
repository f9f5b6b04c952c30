//! Reading and writing off the UI thread. Each job has a thread to itself, so that a folder that
//! does not answer holds up no other.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::Context;
use ropey::Rope;

use super::saving::{SaveRequest, SavedFile};
use crate::i18n::{Message, msg};
use crate::source::{self, FileError, FileFormat};
use crate::studio::model::documents::DocumentId;
use crate::studio::model::task::Task;
use crate::studio::ui::environment::Environment;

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
    Saved(SaveRequest, PathBuf, Result<SavedFile, SaveError>),
}

/// Reads and decodes a file. The `known` format is kept if it gives the same bytes, since plain
/// ASCII does not say what its encoding is.
fn read(path: &Path, known: FileFormat) -> ReadResult {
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
pub fn read_with_timeout(ctx: &Context, path: &Path, known: FileFormat) -> Option<FileContents> {
    let path = path.to_owned();
    let mut task = Task::<(), _>::spawn_io(ctx, (), move || read(&path, known));
    task.wait(Environment::of(ctx).disk_blocking_timeout);
    match task.take()? {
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
fn write(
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

/// Where the tabs' files are read and written.
pub trait FileSystem: Send + Sync {
    fn read(&self, path: &Path, known: FileFormat) -> ReadResult;

    fn write(
        &self,
        path: &Path,
        new: FileContents,
        seen: Option<&Rope>,
    ) -> Result<FileContents, SaveError>;
}

/// The computer's own files.
pub struct Disk;

impl FileSystem for Disk {
    fn read(&self, path: &Path, known: FileFormat) -> ReadResult {
        read(path, known)
    }

    fn write(
        &self,
        path: &Path,
        new: FileContents,
        seen: Option<&Rope>,
    ) -> Result<FileContents, SaveError> {
        write(path, new, seen)
    }
}

/// What a disk job is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum JobPurpose {
    Open,
    Check(DocumentId),
    Save(DocumentId),
}

struct Job {
    purpose: JobPurpose,
    path: PathBuf,
    since: Instant,
    task: Task<(), JobResult>,
}

impl Job {
    /// The result of a job that has ended. One that panicked is a read or a save that failed.
    fn into_result(mut self) -> Option<JobResult> {
        let Some(failure) = self.task.failure() else { return self.task.take() };
        Some(match self.purpose {
            JobPurpose::Open => JobResult::Opened(self.path, ReadResult::Unreadable(failure)),
            JobPurpose::Check(id) => JobResult::Checked(id, ReadResult::Unreadable(failure)),
            JobPurpose::Save(id) => {
                let save = SaveRequest { id, then_close: false };
                JobResult::Saved(save, self.path, Err(SaveError::Failed(failure)))
            }
        })
    }
}

/// The reads and writes that are under way.
pub struct DiskJobs {
    jobs: Vec<Job>,
    pub file_system: Arc<dyn FileSystem>,
}

impl Default for DiskJobs {
    fn default() -> Self {
        Self { jobs: Vec::new(), file_system: Arc::new(Disk) }
    }
}

impl DiskJobs {
    pub fn start(
        &mut self,
        ctx: &Context,
        purpose: JobPurpose,
        path: &Path,
        work: impl FnOnce(&dyn FileSystem, PathBuf) -> JobResult + Send + 'static,
    ) {
        let file_system = self.file_system.clone();
        let target = path.to_owned();
        let task = Task::spawn_io(ctx, (), move || work(&*file_system, target));
        self.jobs.push(Job { purpose, path: path.to_owned(), since: Instant::now(), task });
    }

    /// The path that the job with this purpose is working on, if it is running.
    pub fn path_of(&self, purpose: JobPurpose) -> Option<&Path> {
        self.jobs.iter().find(|job| job.purpose == purpose).map(|job| job.path.as_path())
    }

    /// Ignores a job's result. The job itself goes on. Returns whether it was running.
    pub fn forget(&mut self, purpose: JobPurpose) -> bool {
        self.jobs.extract_if(.., |job| job.purpose == purpose).count() > 0
    }

    /// Takes the result of one finished job. It waits for opens and saves until they are `timeout`
    /// old, but not for checks.
    pub fn take_result(&mut self, timeout: Duration) -> Option<JobResult> {
        let ended = self.jobs.iter_mut().position(|job| match job.purpose {
            JobPurpose::Check(_) => job.task.poll(),
            _ => job.task.wait(timeout.saturating_sub(job.since.elapsed())),
        })?;
        self.jobs.remove(ended).into_result()
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        !self.jobs.is_empty()
    }

    /// A message that names the open or save that the user is waiting for, once it has taken long
    /// enough to notice.
    pub fn slow_job_message(&self, ctx: &Context) -> Option<Message> {
        let job = self.jobs.iter().find(|job| !matches!(job.purpose, JobPurpose::Check(_)))?;
        if let Some(left) = SLOW_NOTICE_DELAY.checked_sub(job.since.elapsed()) {
            ctx.request_repaint_after(left);
            return None;
        }
        let id = if job.purpose == JobPurpose::Open {
            "files-still-opening"
        } else {
            "files-still-saving"
        };
        Some(msg!(id, path = job.path.display().to_string()))
    }
}
