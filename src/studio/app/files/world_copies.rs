//! The worlds that go with a strategy when it is saved into another folder.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use ropey::Rope;

use crate::i18n::{Message, msg};
use crate::source::{
    FileError, FileFormat, FileLoader, Loader, Origin, Source, Span, TextEdit, apply_edits,
    find_file, save_bytes,
};
use crate::studio::model::documents::{Document, DocumentId, Documents, Revision, Snapshot};
use crate::studio::ui::theme::Tone;
use crate::syntax::{TokenKind, lex};

/// The open PILS texts, which stand in for their files.
pub struct OpenTexts {
    snapshots: Vec<Snapshot>,
    /// The tabs without edits. An example among them is the bundled one, in whatever language its
    /// comments are shown.
    unedited: Vec<Origin>,
}

impl OpenTexts {
    pub fn of(documents: &Documents) -> Self {
        let pils = documents.by_recency().filter(|document| document.companion().is_none());
        let unedited = documents.iter().filter(|document| !document.is_dirty());
        Self {
            snapshots: pils.map(Document::snapshot).collect(),
            unedited: unedited.map(Document::origin).collect(),
        }
    }

    fn loader(&self) -> FileLoader {
        FileLoader {
            open: self.snapshots.iter().map(Snapshot::source).collect(),
            links: self.snapshots.iter().filter_map(Snapshot::link_entry).collect(),
        }
    }
}

/// One world that a strategy would no longer find.
struct WorldCopy {
    /// The name by which it was imported.
    import: String,
    /// The name that it has in the new folder.
    name: String,
    world: Source,
    error: Option<FileError>,
}

/// What must be written beside a strategy, and changed in it, for it to play the same worlds.
pub struct WorldCopies {
    /// The strategy's text, with the worlds' new names.
    pub strategy: Rope,
    id: DocumentId,
    /// The revision of the strategy that `renames` apply to.
    revision: Revision,
    renames: Vec<TextEdit>,
    folder: PathBuf,
    copies: Vec<WorldCopy>,
}

impl WorldCopies {
    /// Works out the copies for a strategy that is to be saved at `path`. It reads the disk.
    pub fn plan(strategy: &Snapshot, open: &OpenTexts, path: &Path) -> Self {
        let mut plan = Self {
            strategy: strategy.rope.clone(),
            id: strategy.id,
            revision: strategy.revision,
            renames: Vec::new(),
            folder: path.parent().unwrap_or(path).to_owned(),
            copies: Vec::new(),
        };
        if is_in_folder(&strategy.origin, &plan.folder) {
            return plan;
        }
        let source = strategy.source();
        let imports = import_spans(&source);
        let names: Vec<_> = imports.iter().map(|span| source.slice(*span)).collect();
        let loader = open.loader();
        for (span, import) in imports.iter().zip(&names) {
            let is_planned = |copy: &WorldCopy| copy.import.eq_ignore_ascii_case(import);
            if !plan.copies.iter().any(is_planned)
                && let Ok(Some(world)) = loader.import(&strategy.origin, import)
                && !is_found_from(path, import, &world, open)
            {
                let name = plan.free_name(import, &world, &names);
                plan.copies.push(WorldCopy {
                    import: (*import).to_owned(),
                    name,
                    world,
                    error: None,
                });
            }
            if let Some(copy) = plan.copies.iter().find(|copy| is_planned(copy))
                && copy.name != copy.import
            {
                plan.renames.push(TextEdit::replace(*span, copy.name.clone()));
            }
        }
        plan.strategy = apply_edits(source.text(), &plan.renames).into();
        plan
    }

    /// The import's own name if the folder lacks it. Else that name with a number, such that it is
    /// no other import's, and is free or already holds this world.
    fn free_name(&self, import: &str, world: &Source, imports: &[&str]) -> String {
        let (stem, extension) = import.rsplit_once('.').unwrap_or((import, ""));
        let mut name = import.to_owned();
        for number in 2.. {
            let copies = self.copies.iter().map(|copy| copy.name.as_str());
            let mut taken = imports.iter().copied().chain(copies);
            let is_taken = name != import && taken.any(|other| other.eq_ignore_ascii_case(&name));
            let is_free = match find_file(&self.folder, &name) {
                Some(path) => holds(&path, world),
                None => self.folder.join(&name).symlink_metadata().is_err(),
            };
            if is_free && !is_taken {
                break;
            }
            name = format!("{stem}{number}.{extension}");
        }
        name
    }

    /// Writes the worlds. No file is ever replaced.
    pub fn write(&mut self) {
        for copy in &mut self.copies {
            if !find_file(&self.folder, &copy.name).is_some_and(|path| holds(&path, &copy.world)) {
                copy.error = write_new(&self.folder.join(&copy.name), &copy.world).err();
            }
        }
    }

    /// What to tell the user about each world.
    pub fn notices(&self) -> impl Iterator<Item = (Tone, Message)> {
        self.copies.iter().map(|WorldCopy { import, name, error, .. }| match error {
            Some(error) => (Tone::Danger, msg!("files-world-not-copied", cause = error.message())),
            None if name == import => {
                (Tone::Accent, msg!("files-world-copied", name = name.as_str()))
            }
            None => (
                Tone::Warning,
                msg!("files-world-renamed", old = import.as_str(), name = name.as_str()),
            ),
        })
    }

    /// Renames the imports in the strategy's tab. A world's tab that had no file gets its copy, so
    /// that editing it still changes the game.
    pub fn update_tabs(&self, documents: &mut Documents) {
        if let Some(document) = documents.get_mut(self.id) {
            let current = |edit: &TextEdit| {
                let span = document.map_span(edit.span, self.revision)?;
                Some(TextEdit::replace(span, edit.text.clone()))
            };
            let renames: Vec<_> = self.renames.iter().filter_map(current).collect();
            document.apply(&renames);
        }
        for copy in self.copies.iter().filter(|copy| copy.error.is_none()) {
            let path = self.folder.join(&copy.name);
            if !matches!(copy.world.origin(), Origin::File(_))
                && documents.find_path(&path).is_none()
                && let Some(id) = documents.find(copy.world.origin())
            {
                documents.move_to_file(id, &path);
                if let Some(tab) = documents.get_mut(id) {
                    tab.set_saved(copy.world.text().into(), FileFormat::default());
                }
            }
        }
    }
}

/// The worlds' names in a text, which may have mistakes.
fn import_spans(source: &Source) -> Vec<Span> {
    let tokens = lex(source.text()).tokens.into_iter();
    tokens.filter(|token| token.kind == TokenKind::FileName).map(|token| token.span).collect()
}

fn is_in_folder(origin: &Origin, folder: &Path) -> bool {
    let Origin::File(path) = origin else { return false };
    let parent = path.parent().and_then(|parent| parent.canonicalize().ok());
    parent.is_some() && parent == folder.canonicalize().ok()
}

/// Whether an import in the file `strategy` gives this world with no tab open: the same text, or
/// the very file that its tab will be saved to.
fn is_found_from(strategy: &Path, import: &str, world: &Source, open: &OpenTexts) -> bool {
    let is_own_file = world.origin().file_name().eq_ignore_ascii_case(import)
        && strategy.parent().is_some_and(|folder| is_in_folder(world.origin(), folder));
    let found = FileLoader::default().import(&Origin::File(strategy.to_owned()), import);
    let Ok(Some(found)) = found else { return is_own_file };
    let is_unedited = found.origin() == world.origin() && open.unedited.contains(world.origin());
    is_own_file || is_unedited || found.text() == world.text()
}

fn holds(path: &Path, world: &Source) -> bool {
    Source::read(path).is_ok_and(|found| found.text() == world.text())
}

fn write_new(path: &Path, world: &Source) -> Result<(), FileError> {
    File::create_new(path).map_err(|error| FileError::writing(path, &error))?;
    save_bytes(path, world.text().as_bytes()).inspect_err(|_| drop(fs::remove_file(path)))
}
