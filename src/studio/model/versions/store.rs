//! The versions on disk: a folder for each text, and a file for each version, named by its text's
//! fingerprint. So no text is kept twice, and a damaged file loses one version only.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{Version, thinning};
use crate::source::{FileError, save_bytes};
use crate::studio::model::documents::fingerprint;

/// The version of the format. It grows only when an older release would misread a file.
const FORMAT: u32 = 1;
const EXTENSION: &str = "json";
/// The most bytes that all the versions take.
const MAX_BYTES: u64 = 64 << 20;
/// The room that the smallest file takes on a disk.
const BLOCK_BYTES: u64 = 4 << 10;

/// The contents of a version's file.
#[derive(Serialize, Deserialize)]
struct VersionFile {
    version: u32,
    #[serde(flatten)]
    contents: Version,
}

/// Why a version's file gives no version.
#[derive(PartialEq, Eq)]
enum ReadError {
    Missing,
    Damaged,
    Newer,
}

/// The versions of one text.
#[derive(Debug, Default)]
pub struct VersionList {
    /// The newest first.
    pub versions: Vec<Version>,
    /// The files that are damaged, or from a newer release.
    pub unreadable: Vec<PathBuf>,
}

/// The `versions` folder. Its methods read and write, so they are for a background job.
pub struct VersionStore {
    data_folder: PathBuf,
    pub(super) max_bytes: u64,
}

impl VersionStore {
    pub fn new(data_folder: &Path) -> Self {
        Self { data_folder: data_folder.to_owned(), max_bytes: MAX_BYTES }
    }

    fn root(&self) -> PathBuf {
        self.data_folder.join("versions")
    }

    /// The folder of a file's versions. A lesson's is named by its key, so that the data folder can
    /// be moved.
    fn folder_of(&self, file: &Path) -> PathBuf {
        if let Ok(inside) = file.strip_prefix(self.data_folder.join("lessons")) {
            return self.root().join("lessons").join(inside);
        }
        // The file itself may be gone.
        let parent = file.parent().and_then(|parent| parent.canonicalize().ok());
        let real = parent.zip(file.file_name()).map(|(parent, name)| parent.join(name));
        let real = real.as_deref().unwrap_or(file).to_string_lossy();
        self.root().join("files").join(fingerprint(&real.into()))
    }

    /// Makes other windows wait until the result is dropped. Where locks do not work, each write is
    /// still atomic.
    pub fn lock(&self) -> Option<File> {
        fs::create_dir_all(self.root()).ok()?;
        let path = self.root().join("lock");
        let file = File::options().create(true).truncate(false).write(true).open(path).ok()?;
        file.lock().ok()?;
        Some(file)
    }

    pub fn list(&self, file: &Path) -> VersionList {
        list_folder(&self.folder_of(file))
    }

    /// Adds a version of a file, and thins that file's older ones.
    pub fn keep(&self, file: &Path, mut version: Version) -> Result<(), FileError> {
        let folder = self.folder_of(file);
        let path = path_in(&folder, &version);
        match read(&path) {
            Ok(older) => {
                version.merge(&older);
                if version == older {
                    return Ok(());
                }
            }
            // That release has this very text.
            Err(ReadError::Newer) => return Ok(()),
            Err(ReadError::Missing | ReadError::Damaged) => {}
        }
        let file = VersionFile { version: FORMAT, contents: version };
        let bytes = fs::create_dir_all(&folder)
            .and_then(|()| Ok(serde_json::to_vec(&file)?))
            .map_err(|error| FileError::writing(&folder, &error))?;
        save_bytes(&path, &bytes)?;
        for old in thinning::thin(&mut list_folder(&folder).versions) {
            let _ = fs::remove_file(path_in(&folder, &old));
        }
        Ok(())
    }

    /// Removes the oldest versions of all, if the store has outgrown its size. It goes down to
    /// three quarters, since finding them reads every file.
    pub fn limit_size(&self) {
        let folders = folders_under(self.root());
        let files = folders.iter().flat_map(|folder| version_paths(folder));
        let mut bytes: u64 = files.map(|path| size_on_disk(&path)).sum();
        if bytes <= self.max_bytes {
            return;
        }
        let mut removable = Vec::new();
        for folder in &folders {
            let versions = list_folder(folder).versions;
            for (index, version) in versions.iter().enumerate() {
                if !thinning::is_permanent(&versions, index) {
                    removable.push((version.time, path_in(folder, version)));
                }
            }
        }
        removable.sort();
        for (_, path) in removable {
            if bytes <= self.max_bytes / 4 * 3 {
                break;
            }
            let size = size_on_disk(&path);
            if fs::remove_file(&path).is_ok() {
                bytes = bytes.saturating_sub(size);
                // This only removes a folder that is empty.
                let _ = path.parent().map(fs::remove_dir);
            }
        }
    }
}

fn path_in(folder: &Path, version: &Version) -> PathBuf {
    folder.join(fingerprint(&version.text.as_str().into())).with_extension(EXTENSION)
}

fn version_paths(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == EXTENSION))
}

/// A folder and all those inside it. Links are not followed.
fn folders_under(root: PathBuf) -> Vec<PathBuf> {
    let mut found = Vec::new();
    let mut unvisited = vec![root];
    while let Some(folder) = unvisited.pop() {
        for entry in fs::read_dir(&folder).into_iter().flatten().flatten() {
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                unvisited.push(entry.path());
            }
        }
        found.push(folder);
    }
    found
}

fn size_on_disk(path: &Path) -> u64 {
    path.metadata().map_or(0, |found| found.len().next_multiple_of(BLOCK_BYTES))
}

fn list_folder(folder: &Path) -> VersionList {
    let mut list = VersionList::default();
    if fs::read_dir(folder).is_err_and(|error| error.kind() != ErrorKind::NotFound) {
        list.unreadable.push(folder.to_owned());
    }
    for path in version_paths(folder) {
        match read(&path) {
            Ok(version) => list.versions.push(version),
            // Another window has just thinned it out.
            Err(ReadError::Missing) => {}
            Err(ReadError::Damaged | ReadError::Newer) => list.unreadable.push(path),
        }
    }
    list.versions.sort_by_key(|version| Reverse(version.time));
    list
}

fn read(path: &Path) -> Result<Version, ReadError> {
    #[derive(Deserialize)]
    struct Header {
        version: u32,
    }
    let bytes = match fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) if error.kind() == ErrorKind::NotFound => return Err(ReadError::Missing),
        Err(_) => return Err(ReadError::Damaged),
    };
    if serde_json::from_slice::<Header>(&bytes).is_ok_and(|header| header.version > FORMAT) {
        return Err(ReadError::Newer);
    }
    let file: VersionFile = serde_json::from_slice(&bytes).map_err(|_| ReadError::Damaged)?;
    let is_intact = path.parent().is_some_and(|folder| path_in(folder, &file.contents) == path);
    if is_intact { Ok(file.contents) } else { Err(ReadError::Damaged) }
}
