//! Reading within the size limit, and saving so that a failure loses nothing.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::FileFormat;
use super::encoding::decode_owned;
use crate::i18n::{Message, msg};
use crate::language::limits;

/// A file that could not be read or written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FileError {
    Read { path: PathBuf, cause: Message },
    Write { path: PathBuf, cause: Message },
    TooLarge { path: PathBuf },
}

impl FileError {
    pub fn reading(path: &Path, error: &io::Error) -> Self {
        Self::Read { path: path.to_owned(), cause: cause(error) }
    }

    pub fn writing(path: &Path, error: &io::Error) -> Self {
        let is_gone = error.kind() == ErrorKind::NotFound;
        let cause = if is_gone { msg!("source-folder-gone") } else { cause(error) };
        Self::Write { path: path.to_owned(), cause }
    }

    pub fn message(&self) -> Message {
        let shown = |path: &Path| dunce::simplified(path).display().to_string();
        match self {
            Self::Read { path, cause } => {
                msg!("source-cannot-read", path = shown(path), cause = cause.clone())
            }
            Self::Write { path, cause } => {
                msg!("source-cannot-write", path = shown(path), cause = cause.clone())
            }
            Self::TooLarge { path } => {
                msg!("source-too-large", path = shown(path), limit = limits::SOURCE_BYTES >> 20)
            }
        }
    }
}

fn cause(error: &io::Error) -> Message {
    match error.kind() {
        ErrorKind::NotFound => msg!("source-not-found"),
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => msg!("source-not-allowed"),
        ErrorKind::IsADirectory => msg!("source-is-folder"),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => msg!("source-disk-full"),
        ErrorKind::NotADirectory => msg!("source-not-folder"),
        ErrorKind::InvalidFilename => msg!("source-bad-name"),
        _ => msg!("source-system-says", error = error.to_string()),
    }
}

/// Reads a file. It stops at the size limit, so that an endless device is refused too.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| {
            let most = limits::SOURCE_BYTES as u64 + 1;
            bytes.reserve(file.metadata().map_or(0, |found| found.len().min(most)) as usize);
            file.take(most).read_to_end(&mut bytes)
        })
        .map_err(|error| FileError::reading(path, &error))?;
    if bytes.len() > limits::SOURCE_BYTES {
        return Err(FileError::TooLarge { path: path.to_owned() });
    }
    Ok(bytes)
}

pub fn read_text(path: &Path) -> Result<(String, FileFormat), FileError> {
    Ok(decode_owned(read_bytes(path)?))
}

/// The file of this name in a folder: the exact name, then in any letter case.
pub fn find_file(folder: &Path, name: &str) -> Option<PathBuf> {
    let exact = folder.join(name);
    if exact.is_file() {
        return Some(exact);
    }
    let names = fs::read_dir(or_current(folder)).ok()?.flatten().map(|entry| entry.file_name());
    let paths =
        names.filter(|found| found.eq_ignore_ascii_case(name)).map(|found| folder.join(found));
    paths.filter(|path| path.is_file()).min()
}

fn or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

/// Saves a file atomically: writes beside it and renames, so that it is either wholly old or wholly
/// new. Links are followed, and permissions kept.
pub fn save_bytes(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    save_with(path, |file| file.write_all(bytes))
}

/// Like [`save_bytes`], for contents that are too large to hold at once.
pub fn save_with(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), FileError> {
    let fill = |file: &File| {
        let mut buffered = BufWriter::new(file);
        write(&mut buffered).and_then(|()| buffered.flush())
    };
    replace_atomically(path, fill).map_err(|error| FileError::writing(path, &error))
}

fn replace_atomically(path: &Path, fill: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    match &existing {
        // A pipe or a device, such as /dev/stdout, must be written to and not replaced.
        Some(metadata) if !metadata.is_file() => return fill(&File::create(path)?),
        Some(metadata) if metadata.permissions().readonly() => {
            return Err(ErrorKind::PermissionDenied.into());
        }
        // The rename asks only the folder, and would replace a file that is another user's.
        Some(_) => drop(retry_while(is_held, || File::options().write(true).open(path))?),
        None => {}
    }
    let target = link_target(path)?;
    let folder = or_current(target.parent().unwrap_or(Path::new("")));
    // Made like any new file: tempfile's own permissions would hide it from other users.
    let temporary =
        tempfile::Builder::new().prefix(".pils-").make_in(folder, |path| File::create_new(path))?;
    if let Some(metadata) = existing {
        copy_permissions(&metadata, temporary.as_file());
    }
    fill(temporary.as_file())?;
    temporary.as_file().sync_all()?;
    let mut temporary = temporary.into_temp_path();
    retry_while(is_held, || fs::rename(&temporary, &target))?;
    temporary.disable_cleanup(true);
    // So that the new name outlives a power cut. Not every system can open a folder.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Whether an error may only mean that another program has the file open. On Windows, virus
/// scanners and OneDrive hold each new file for a moment.
fn is_held(error: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows)
        && matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION | LOCK_VIOLATION))
}

/// Repeats an operation while its error is a passing one, for a little over a second at most.
fn retry_while<T>(
    is_passing: impl Fn(&io::Error) -> bool,
    mut operation: impl FnMut() -> io::Result<T>,
) -> io::Result<T> {
    const PAUSES_MS: [u64; 7] = [10, 20, 40, 80, 160, 320, 640];
    for pause in PAUSES_MS {
        match operation() {
            Err(error) if is_passing(&error) => std::thread::sleep(Duration::from_millis(pause)),
            result => return result,
        }
    }
    operation()
}

/// The path at which a chain of links ends, whether or not there is a file yet.
fn link_target(path: &Path) -> io::Result<PathBuf> {
    const MAX_LINKS: usize = 40;
    let mut target = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&target) else { return Ok(target) };
        target = target.parent().unwrap_or(Path::new("")).join(next);
    }
    dunce::canonicalize(path)
}

/// Copies the owner and permissions, as far as possible: a USB stick has none, and only root may
/// give a file away.
fn copy_permissions(old: &fs::Metadata, new: &File) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        let _ = fchown(new, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(new, None, Some(old.gid())));
    }
    let _ = new.set_permissions(old.permissions());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_found_in_any_letter_case() {
        let folder = tempfile::tempdir().unwrap();
        save_bytes(&folder.path().join("Cave.WLD"), b"x").unwrap();
        assert_eq!(read_bytes(&find_file(folder.path(), "cave.wld").unwrap()).unwrap(), b"x");
        assert_eq!(find_file(folder.path(), "maze.wld"), None);
    }

    #[test]
    fn only_a_passing_error_is_tried_again() {
        let is_busy = |error: &io::Error| error.kind() == ErrorKind::ResourceBusy;
        for (kind, succeeds) in [(ErrorKind::ResourceBusy, true), (ErrorKind::NotFound, false)] {
            let mut results = [Err(kind.into()), Err(kind.into()), Ok(())].into_iter();
            assert_eq!(retry_while(is_busy, || results.next().unwrap()).is_ok(), succeeds);
        }
    }

    #[cfg(windows)]
    #[test]
    fn a_file_that_another_program_holds_is_replaced_once_it_is_let_go() {
        let folder = tempfile::tempdir().unwrap();
        let [old, new] = ["old", "new"].map(|name| folder.path().join(name));
        fs::write(&old, "old").unwrap();
        fs::write(&new, "new").unwrap();
        let mut exclusive = File::options();
        std::os::windows::fs::OpenOptionsExt::share_mode(&mut exclusive, 0);
        let mut scanner = Some(exclusive.read(true).open(&old).unwrap());
        assert!(save_bytes(&old, b"lost").is_err());
        let mut tries = 0;
        let renamed = retry_while(is_held, || {
            tries += 1;
            let result = fs::rename(&new, &old);
            scanner.take();
            result
        });
        assert!(renamed.is_ok() && tries > 1);
        assert_eq!(fs::read(old).unwrap(), b"new");
    }

    #[cfg(windows)]
    #[test]
    fn a_message_shows_a_path_as_users_write_it() {
        let error = FileError::TooLarge { path: r"\\?\C:\work\a.wld".into() };
        let plain = FileError::TooLarge { path: r"C:\work\a.wld".into() };
        assert_eq!(error.message(), plain.message());
    }

    #[cfg(unix)]
    #[test]
    fn saving_through_a_link_keeps_the_link() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("file");
        let link = folder.path().join("link");
        fs::write(&file, "old").unwrap();
        std::os::unix::fs::symlink(&file, &link).unwrap();
        save_bytes(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(file).unwrap(), b"new");
    }

    #[cfg(unix)]
    #[test]
    fn a_link_whose_file_is_gone_stays_a_link() {
        let folder = tempfile::tempdir().unwrap();
        let [link, circle] = ["link", "circle"].map(|name| folder.path().join(name));
        std::os::unix::fs::symlink("file", &link).unwrap();
        std::os::unix::fs::symlink("circle", &circle).unwrap();
        save_bytes(&link, b"new").unwrap();
        assert!(save_bytes(&circle, b"new").is_err());
        assert!(link.is_symlink() && circle.is_symlink());
        assert_eq!(fs::read(folder.path().join("file")).unwrap(), b"new");
    }
}
