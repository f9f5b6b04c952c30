//! News of changes on disk. It watches folders, since other editors save by renaming.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use egui::Context;
use egui::mutex::Mutex;
use notify::{RecommendedWatcher, RecursiveMode};
use notify_debouncer_full::{DebounceEventResult, Debouncer, RecommendedCache, new_debouncer};

use crate::language::ProgramKind;

/// Lets a program that writes in several steps finish.
const SETTLE: Duration = Duration::from_millis(150);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Changes {
    pub open_files: bool,
    pub worlds: bool,
}

#[derive(Default)]
struct Shared {
    /// The names of the open files. Changes to others must not wake the window.
    names: HashSet<OsString>,
    changes: Changes,
}

impl Shared {
    fn note(&mut self, event: &notify::Event) {
        if event.need_rescan() {
            self.changes = Changes { open_files: true, worlds: true };
        }
        // Reading a file is an event too.
        for path in event.paths.iter().filter(|_| !event.kind.is_access()) {
            let extension = path.extension().unwrap_or_default();
            self.changes.worlds |= extension.eq_ignore_ascii_case(ProgramKind::World.extension());
            self.changes.open_files |=
                path.file_name().is_some_and(|name| self.names.contains(name));
        }
    }
}

pub struct Watcher {
    ctx: Context,
    /// Started with the first file.
    debouncer: Option<Debouncer<RecommendedWatcher, RecommendedCache>>,
    files: Vec<PathBuf>,
    folders: HashSet<PathBuf>,
    shared: Arc<Mutex<Shared>>,
}

impl Watcher {
    pub fn new(ctx: &Context) -> Self {
        let (files, folders, shared) = Default::default();
        Self { ctx: ctx.clone(), debouncer: None, files, folders, shared }
    }

    pub fn take_changes(&self) -> Changes {
        std::mem::take(&mut self.shared.lock().changes)
    }

    /// A folder that cannot be watched is still read again when the window regains the focus.
    pub fn watch<'a>(&mut self, files: impl Iterator<Item = &'a Path>) {
        let files: Vec<_> = files.collect();
        if self.files == files {
            return;
        }
        self.files = files.into_iter().map(Path::to_owned).collect();
        let targets = self.files.iter().filter_map(|file| file.canonicalize().ok());
        let paths: Vec<_> = self.files.iter().cloned().chain(targets).collect();
        self.shared.lock().names =
            paths.iter().filter_map(|path| Some(path.file_name()?.into())).collect();

        let folders = paths.iter().filter_map(|path| path.parent()?.canonicalize().ok()).collect();
        let before = std::mem::replace(&mut self.folders, folders);
        self.debouncer = self.debouncer.take().or_else(|| self.start());
        let Some(debouncer) = &mut self.debouncer else { return };
        for folder in before.difference(&self.folders) {
            let _ = debouncer.unwatch(folder);
        }
        for folder in self.folders.difference(&before) {
            let _ = debouncer.watch(folder, RecursiveMode::NonRecursive);
        }
    }

    fn start(&self) -> Option<Debouncer<RecommendedWatcher, RecommendedCache>> {
        let (ctx, shared) = (self.ctx.clone(), self.shared.clone());
        let hear = move |events: DebounceEventResult| {
            let mut shared = shared.lock();
            events.iter().flatten().for_each(|event| shared.note(event));
            let has_news = shared.changes != Changes::default();
            drop(shared);
            if has_news {
                ctx.request_repaint();
            }
        };
        new_debouncer(SETTLE, None, hear).ok()
    }
}
