//! The longer explanation of each problem code, with a wrong and a right example.
//!
//! The pages stand in `assets/help/<extension>/*.txt`, one folder for each programming language
//! (`pils` for both worlds and strategies). [`Page`] describes their format.

mod page;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use include_dir::{Dir, include_dir};

pub use page::{Example, ExampleKind, Page};

static FOLDER: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/help");
static PAGES: LazyLock<Vec<Page>> = LazyLock::new(|| {
    let files = FOLDER.dirs().flat_map(|folder| {
        let name = folder.path().to_str().unwrap_or_default();
        folder.files().filter_map(move |file| Some((name, file.contents_utf8()?)))
    });
    let mut pages: Vec<_> =
        files.flat_map(|(folder, text)| Page::parse_all(folder, text)).collect();
    pages.sort_by_key(|page| (!page.is_about_pils(), page.folder, page.code));
    pages
});

/// Every page: those of PILS first, by code.
pub fn pages() -> &'static [Page] {
    &PAGES
}

/// The page of a code, by the name that [`Code::name`](crate::diagnostic::Code::name) gives.
pub fn page(code: &str) -> Option<&'static Page> {
    pages().iter().find(|page| page.code == code)
}
