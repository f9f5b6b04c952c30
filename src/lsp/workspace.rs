//! The open documents, and the worlds that they can import.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use super::document::Document;
use super::uri::Uri;
use crate::source::{FileLoader, Loader, Origin, Source, save_bytes};

/// The documents that the client has open.
#[derive(Default)]
pub struct Workspace {
    pub documents: BTreeMap<Uri, Document>,
    /// A folder for copies of bundled worlds, since an editor can only be sent to a file.
    bundled_copies: Option<TempDir>,
}

impl Workspace {
    /// A loader in which each open text replaces its file, saved or not.
    pub fn loader(&self) -> FileLoader {
        let open = self
            .documents
            .values()
            .filter(|document| document.dialect.is_none() && !document.is_too_large());
        FileLoader::new(open.map(|document| document.source.clone()).collect())
    }

    /// Marks the documents with imports to be checked again, since a world may have changed.
    pub fn invalidate_importers(&mut self) {
        for document in self.documents.values_mut() {
            document.checked.take_if(|checked| checked.has_imports);
        }
    }

    /// The URI of the open document with this origin.
    pub fn open_uri(&self, origin: &Origin) -> Option<&Uri> {
        let mut documents = self.documents.iter();
        documents.find(|(_, document)| document.source.origin() == origin).map(|(uri, _)| uri)
    }

    /// The URI of an open document or a file. None for a bundled world.
    pub fn uri_of(&self, origin: &Origin) -> Option<Uri> {
        let file = if let Origin::File(path) = origin { Some(Uri::of_path(path)) } else { None };
        self.open_uri(origin).cloned().or(file)
    }

    /// The URI at which the editor can show an imported world.
    pub fn locate_import(&mut self, importer: &Origin, name: &str) -> Option<Uri> {
        let world = self.loader().import(importer, name).ok()??;
        self.uri_of(world.origin()).or_else(|| Some(Uri::of_path(&self.copy_bundled(&world)?)))
    }

    /// Copies a bundled world to a temporary file. It is read-only, since a change to it would be
    /// lost.
    fn copy_bundled(&mut self, world: &Source) -> Option<PathBuf> {
        if self.bundled_copies.is_none() {
            self.bundled_copies = tempfile::Builder::new().prefix("pils-").tempdir().ok();
        }
        let path = self.bundled_copies.as_ref()?.path().join(world.origin().file_name());
        if !path.exists() {
            save_bytes(&path, world.text().as_bytes()).ok()?;
            let mut permissions = fs::metadata(&path).ok()?.permissions();
            permissions.set_readonly(true);
            fs::set_permissions(&path, permissions).ok()?;
        }
        Some(path)
    }

    /// The names of the files beside a document, and of the open texts that it can import.
    pub fn importable_names(&self, origin: &Origin) -> Vec<String> {
        let folder = |origin: &Origin| match origin {
            Origin::File(path) => path.parent().map(PathBuf::from),
            _ => None,
        };
        let own = folder(origin);
        let entries = own.iter().filter_map(|own| fs::read_dir(own).ok()).flatten().flatten();
        let open = self.documents.values().map(|document| document.source.origin());
        let in_reach =
            open.filter(|open| own.is_none() || folder(open).is_none() || folder(open) == own);
        let mut names: Vec<_> = in_reach.map(Origin::file_name).collect();
        names.extend(entries.filter_map(|entry| entry.file_name().into_string().ok()));
        names.sort();
        names
    }
}
