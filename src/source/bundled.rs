//! The `worlds/` folder, embedded in the programs.

use std::path::Path;

use include_dir::{Dir, File, include_dir};

use super::{Origin, Source, decode};
use crate::language::ProgramKind;

pub static FOLDER: Dir = include_dir!("$CARGO_MANIFEST_DIR/worlds");

fn source(file: &File) -> Source {
    let path = file.path().to_string_lossy().replace('\\', "/");
    Source::new(Origin::Bundled(path), decode(file.contents()).0)
}

/// A file by its path inside `worlds/`, in any letter case.
pub fn file(path: &str) -> Option<Source> {
    let folder = match path.rsplit_once('/') {
        Some((folder, _)) => FOLDER.get_dir(folder)?,
        None => &FOLDER,
    };
    let name = Path::new(path).file_name()?;
    let named = |file: &&File| {
        file.path().file_name().is_some_and(|found| found.eq_ignore_ascii_case(name))
    };
    folder.files().find(named).map(source)
}

/// A world or a strategy by its name, with or without the extension.
pub fn named(name: &str, kind: ProgramKind) -> Option<Source> {
    file(&format!("{name}.{}", kind.extension())).or_else(|| file(name))
}

/// The worlds or the strategies at the top of the folder, by name.
pub fn all(kind: ProgramKind) -> Vec<Source> {
    sources_in(&FOLDER, kind)
}

/// The worlds or the strategies of a subfolder, by name.
pub fn all_in(folder: &str, kind: ProgramKind) -> Vec<Source> {
    FOLDER.get_dir(folder).map(|folder| sources_in(folder, kind)).unwrap_or_default()
}

fn sources_in(folder: &Dir, kind: ProgramKind) -> Vec<Source> {
    let of_kind =
        |file: &&File| file.path().extension().is_some_and(|found| found == kind.extension());
    let mut sources: Vec<_> = folder.files().filter(of_kind).map(source).collect();
    sources.sort_by_key(|source| source.origin().file_name());
    sources
}
