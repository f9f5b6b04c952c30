//! Opening files, and reading them again when they change.

use std::path::{Path, PathBuf};

use ropey::Rope;

use super::questions::Question;
use super::{Errand, Files, PathRequest};
use crate::language::ProgramKind;
use crate::source::{self, Format, Origin, Source};
use crate::studio::documents::{Document, DocumentId, Documents, Home};
use crate::studio::theme::Tone;
use crate::words::{Language, Message, msg, tr};

pub(super) fn request(language: Language) -> PathRequest {
    let extensions = [ProgramKind::Strategy, ProgramKind::World].map(ProgramKind::extension);
    PathRequest::open(tr!(language, "files-open-title"))
        .filter(tr!(language, "files-filter"), &extensions)
}

/// Refuses pipes and devices, which could block the window, and files that are plainly not text.
pub(super) fn read(path: &Path) -> Result<(String, Format), Message> {
    const SAMPLE: usize = 4096;
    let not_text = || msg!("files-not-text", path = path.display().to_string());
    if path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir()) {
        return Err(not_text());
    }
    let (text, format) = source::read_text(path).map_err(|error| error.message())?;
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls =
        sample.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace());
    if sample.contains(&0) && controls.count() > sample.len() / 50 + 1 {
        return Err(not_text());
    }
    Ok((text, format))
}

/// The working folder may not be the same at the next start.
fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

impl Files {
    pub fn ask_open(&mut self) {
        self.start_errand(Errand::Open);
    }

    /// Activates the file's tab, or opens one. If it cannot, it tells the user why.
    pub fn open(&mut self, path: &Path, documents: &mut Documents) -> Option<DocumentId> {
        self.ctx.request_repaint();
        let path = absolute(path);
        if let Some(id) = documents.find_path(&path) {
            documents.activate(id);
            return Some(id);
        }
        let (text, format) = read(&path).map_err(|why| self.notices.add(Tone::Danger, why)).ok()?;
        Some(documents.add(Document::new(Home::File(path), &text, format)))
    }

    /// Opens the files named on the command line, with the first one active. A name that is not
    /// a file yet gets an empty tab.
    pub fn open_named(&mut self, paths: &[PathBuf], documents: &mut Documents) {
        let mut first = None;
        for path in paths.iter().map(|path| absolute(path)) {
            let is_new =
                matches!(path.try_exists(), Ok(false)) && path.parent().is_some_and(Path::is_dir);
            let opened = if is_new && documents.find_path(&path).is_none() {
                self.notices
                    .add(Tone::Warning, msg!("files-new", path = path.display().to_string()));
                Some(documents.open(Home::File(path), ""))
            } else {
                self.open(&path, documents)
            };
            first = first.or(opened);
        }
        first.into_iter().for_each(|id| documents.activate(id));
    }

    /// Shows a text that the compiler has read, such as an imported world.
    pub fn open_source(
        &mut self,
        source: &Source,
        documents: &mut Documents,
    ) -> Option<DocumentId> {
        match source.origin() {
            Origin::File(path) => self.open(path, documents),
            Origin::Bundled(_) => Some(documents.open_example(source)),
            origin @ Origin::Memory(name) => {
                let id = documents.find(origin);
                let id = id.unwrap_or_else(|| documents.open_untitled(name, source.text()));
                documents.activate(id);
                Some(id)
            }
        }
    }

    /// Brings a tab up to date with its file, after a question if both have changed.
    pub(super) fn refresh(&mut self, id: DocumentId, documents: &mut Documents) {
        let Some(document) = documents.get_mut(id) else { return };
        let Some(path) = document.path() else { return };
        match read(path) {
            Ok((text, format)) if *document.saved_text() == text || *document.rope() == text => {
                document.set_saved(text.into(), format);
            }
            Ok((text, _)) if document.is_dirty() && self.put_off.get(&id) == Some(&text) => {}
            Ok(_) if document.is_dirty() => self.ask(Question::changed_on_disk(id)),
            Ok(_) => self.reload(document),
            Err(_) if !path.exists() && document.saved_text().len_bytes() > 0 => {
                // The tab now holds the only copy, so it counts as unsaved.
                self.notices.add(Tone::Warning, msg!("files-gone", name = document.name()));
                document.set_saved(Rope::new(), document.format());
            }
            Err(_) => {}
        }
    }

    /// Takes the file's text, as a step that can be undone.
    pub(super) fn reload(&mut self, document: &mut Document) {
        match document.path().map(read) {
            Some(Ok((text, format))) => {
                document.set_text(&text);
                document.set_saved(text.into(), format);
                self.ctx.request_repaint();
            }
            Some(Err(why)) => self.notices.add(Tone::Danger, why),
            None => {}
        }
    }
}
