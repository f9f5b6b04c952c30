//! Detects changes on disk. It watches folders, since other editors save by renaming.

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use egui::Context;
use notify::{RecommendedWatcher, RecursiveMode, Watcher as _};

use crate::language::ProgramKind;
use crate::studio::model::task::Task;

/// The quiet time before a change is reported, which lets a program that writes in several steps
/// finish.
const DEBOUNCE: Duration = Duration::from_millis(150);
/// The longest that a report is delayed, even if the writes never pause.
const MAX_DEBOUNCE: Duration = Duration::from_secs(1);

/// Which kinds of file have changed.
#[derive(Clone, Copy, Default)]
pub struct Changes {
    pub open_files: bool,
    pub worlds: bool,
}

impl Changes {
    fn add(&mut self, other: Self) {
        self.open_files |= other.open_files;
        self.worlds |= other.worlds;
    }
}

/// A message to the watcher's thread.
enum WatcherMessage {
    Watch(Vec<PathBuf>),
    Event(notify::Event),
    Quit,
}

/// Watches the folders of the open files, on a thread of its own.
pub struct Watcher {
    ctx: Context,
    /// The channel to the thread, which starts with the first file.
    sender: Option<Sender<WatcherMessage>>,
    files: Vec<PathBuf>,
    /// The listener, which reports changes as progress.
    listener: Task<(), (), Changes>,
}

impl Watcher {
    pub fn new(ctx: &Context) -> Self {
        Self { ctx: ctx.clone(), sender: None, files: Vec::new(), listener: Task::default() }
    }

    pub fn take_changes(&mut self) -> Changes {
        let mut all = Changes::default();
        while let Some(changes) = self.listener.next_progress() {
            all.add(changes);
        }
        all
    }

    pub fn watch<'a>(&mut self, files: impl Iterator<Item = &'a Path>) {
        let files: Vec<_> = files.collect();
        if self.files != files {
            self.files = files.into_iter().map(Path::to_owned).collect();
            if self.sender.is_none() {
                self.start();
            }
            self.renew();
        }
    }

    /// Registers the watches again. A watch ends when its folder is deleted, and does not come back
    /// with it.
    pub fn renew(&self) {
        if let Some(sender) = &self.sender {
            drop(sender.send(WatcherMessage::Watch(self.files.clone())));
        }
    }

    fn start(&mut self) {
        let (sender, inbox) = channel();
        let events = sender.clone();
        self.sender = Some(sender);
        self.listener = Task::spawn_service(&self.ctx, (), move |reporter| {
            let forward = move |event: notify::Result<notify::Event>| {
                // Reading a file is an event too.
                let event = event.ok().filter(|event| !event.kind.is_access());
                if let Some(event) = event {
                    drop(events.send(WatcherMessage::Event(event)));
                }
            };
            let system = notify::recommended_watcher(forward).ok();
            let mut listener = Listener { system, names: HashSet::new(), folders: HashSet::new() };
            while let Some(detected) = listener.next(&inbox) {
                reporter.send(detected)?;
            }
            Some(())
        });
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        if let Some(sender) = &self.sender {
            drop(sender.send(WatcherMessage::Quit));
        }
    }
}

/// The state of the watcher's thread.
struct Listener {
    system: Option<RecommendedWatcher>,
    /// The names of the open files. Changes to others must not wake the window.
    names: HashSet<OsString>,
    folders: HashSet<PathBuf>,
}

impl Listener {
    /// Blocks until something has changed and the events have paused. Returns None when the window
    /// closes.
    fn next(&mut self, inbox: &Receiver<WatcherMessage>) -> Option<Changes> {
        let mut all = Changes::default();
        let mut heard = None::<(Instant, Instant)>;
        loop {
            let due = heard.map(|(first, last)| (last + DEBOUNCE).min(first + MAX_DEBOUNCE));
            let message = match due.map(|due| due.checked_duration_since(Instant::now())) {
                None => inbox.recv().ok(),
                Some(left) => left.and_then(|left| inbox.recv_timeout(left).ok()),
            };
            let detected = match message {
                None => return heard.map(|_| all),
                Some(WatcherMessage::Quit) => return None,
                Some(WatcherMessage::Event(event)) => self.classify(&event),
                Some(WatcherMessage::Watch(files)) => {
                    self.watch(files);
                    // A file may have changed between its reading and now.
                    Changes { open_files: true, worlds: false }
                }
            };
            if detected.open_files || detected.worlds {
                all.add(detected);
                let now = Instant::now();
                heard = Some((heard.map_or(now, |(first, _)| first), now));
            }
        }
    }

    fn classify(&self, event: &notify::Event) -> Changes {
        let any = |test: &dyn Fn(&Path) -> bool| {
            let concerned = |path: &PathBuf| test(path) || self.folders.contains(path);
            event.need_rescan() || event.paths.iter().any(concerned)
        };
        let world = ProgramKind::World.extension();
        Changes {
            open_files: any(&|path| path.file_name().is_some_and(|name| self.names.contains(name))),
            worlds: any(&|path| {
                path.extension().is_some_and(|end| end.eq_ignore_ascii_case(world))
            }),
        }
    }

    /// Watches the folders of these files, and no others. A folder that cannot be watched is still
    /// read again when the window regains the focus.
    fn watch(&mut self, mut paths: Vec<PathBuf>) {
        let targets: Vec<_> = paths.iter().filter_map(|file| file.canonicalize().ok()).collect();
        paths.extend(targets);
        self.names = paths.iter().filter_map(|path| Some(path.file_name()?.into())).collect();
        let folders = paths.iter().filter_map(|path| path.parent()?.canonicalize().ok()).collect();
        let before = std::mem::replace(&mut self.folders, folders);
        let Some(system) = &mut self.system else { return };
        for folder in before.difference(&self.folders) {
            let _ = system.unwatch(folder);
        }
        for folder in &self.folders {
            let _ = system.watch(folder, RecursiveMode::NonRecursive);
        }
    }
}
