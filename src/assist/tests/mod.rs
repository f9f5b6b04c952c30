mod changes;
mod completion;
mod formatting;
mod mutations;
mod queries;

use include_dir::Dir;

use super::Analysis;
use crate::source::{Source, bundled};

/// Analyses a text in which `¦` marks the cursor, and returns the cursor's offset too.
fn at(marked: &str) -> (Analysis, usize) {
    let source = Source::in_memory("test", marked.replace('¦', ""));
    (Analysis::new(&source), marked.find('¦').unwrap())
}

/// Every world and strategy under `worlds/`.
fn bundled_programs() -> Vec<Source> {
    fn within(folder: &Dir) -> Vec<Source> {
        let is_pils = |path: &&str| path.ends_with(".wld") || path.ends_with(".b314");
        let paths = folder.files().filter_map(|file| file.path().to_str()).filter(is_pils);
        paths.filter_map(bundled::file).chain(folder.dirs().flat_map(within)).collect()
    }
    within(&bundled::FOLDER)
}
