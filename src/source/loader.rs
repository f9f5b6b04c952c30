//! How imported worlds reach the compiler, which does no I/O of its own.

use std::collections::HashMap;
use std::path::Path;

use super::{FileError, Origin, Source, bundled, find_file};

/// Finds the worlds that a strategy imports.
pub trait Loader {
    /// The file that `import name` means in a strategy of this origin, if there is one.
    fn import(&self, importer: &Origin, name: &str) -> Result<Option<Source>, FileError>;
}

/// The loader that looks beside the strategy, then among the open texts and the bundled worlds.
#[derive(Clone, Debug, Default)]
pub struct FileLoader {
    /// Texts open in an editor. Each stands in for its file, saved or not.
    pub open: Vec<Source>,
    /// The linked world of each strategy that has one.
    pub links: HashMap<Origin, WorldLink>,
}

/// The world that an import means in a strategy that has no folder to look in yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WorldLink {
    /// The name after `import`, which need not be the world's own.
    pub import: String,
    pub world: Origin,
}

impl FileLoader {
    pub fn new(open: Vec<Source>) -> Self {
        Self { open, links: HashMap::new() }
    }

    /// The open text of this source's origin, else the source itself.
    pub fn current(&self, source: Source) -> Source {
        self.open_source(source.origin()).unwrap_or(source)
    }

    fn open_source(&self, origin: &Origin) -> Option<Source> {
        self.open.iter().find(|open| same_origin(open.origin(), origin)).cloned()
    }

    fn find_beside(&self, importer: &Origin, name: &str) -> Result<Option<Source>, FileError> {
        match importer {
            Origin::File(path) => {
                let folder = path.parent().unwrap_or(Path::new(""));
                let found = find_file(folder, name);
                let origin = Origin::File(found.clone().unwrap_or_else(|| folder.join(name)));
                self.open_source(&origin)
                    .map(Ok)
                    .or_else(|| Some(Source::read(&found?)))
                    .transpose()
            }
            Origin::Bundled(path) => {
                let folder = path.rsplit_once('/').map(|(folder, _)| folder);
                let found = folder.and_then(|folder| bundled::file(&format!("{folder}/{name}")));
                Ok(found.map(|source| self.current(source)))
            }
            Origin::Memory(_) => self.find_linked(importer, name),
        }
    }

    fn find_linked(&self, importer: &Origin, name: &str) -> Result<Option<Source>, FileError> {
        let link = self.links.get(importer).filter(|link| link.import.eq_ignore_ascii_case(name));
        let Some(WorldLink { world, .. }) = link else { return Ok(None) };
        if let Some(open) = self.open_source(world) {
            return Ok(Some(open));
        }
        match world {
            Origin::File(path) if path.is_file() => Source::read(path).map(Some),
            Origin::Bundled(path) => Ok(bundled::file(path)),
            _ => Ok(None),
        }
    }

    /// The open text with this name, provided that it or the importer has no folder.
    fn open_named(&self, importer: &Origin, name: &str) -> Option<Source> {
        let has_folder = |origin: &Origin| matches!(origin, Origin::File(_));
        let mut named =
            self.open.iter().filter(|open| open.origin().file_name().eq_ignore_ascii_case(name));
        named.find(|open| !(has_folder(importer) && has_folder(open.origin()))).cloned()
    }
}

fn same_origin(one: &Origin, other: &Origin) -> bool {
    one == other
        || matches!((one, other), (Origin::File(one), Origin::File(other))
            if one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other)))
}

impl Loader for FileLoader {
    fn import(&self, importer: &Origin, name: &str) -> Result<Option<Source>, FileError> {
        let beside = self.find_beside(importer, name)?;
        Ok(beside.or_else(|| self.open_named(importer, name)).or_else(|| bundled::file(name)))
    }
}
