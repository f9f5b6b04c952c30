//! Between the tabs and the disk: opening, saving, closing, following changes, and recovery.
//!
//! The shell calls [`Files::restore`] once, [`Files::update`] and [`Files::keep`] around every
//! frame, and [`Files::may_quit`] when the window is asked to close.

mod browser;
mod dialog;
mod difference;
mod disk;
mod notices;
mod opening;
mod picker;
mod questions;
mod recovery;
mod saving;
mod session;
mod watcher;

use std::collections::{HashMap, HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::time::Duration;

use egui::{Context, Event, ViewportCommand};
use ropey::Rope;

pub use picker::{FilePicker, PathRequest};

use self::disk::{Disk, Report, Task};
use self::notices::Notices;
use self::questions::Question;
use self::recovery::Recovery;
use self::saving::Saving;
use self::watcher::Watcher;
use crate::studio::documents::{Document, DocumentId, Documents};
use crate::studio::theme::Tone;
use crate::words::{Language, Message, msg};

/// Why a path is being asked for.
#[derive(Clone, Copy)]
enum Errand {
    Open,
    Save(Saving),
}

/// What the shell must know after a frame.
#[derive(Default)]
pub struct FilesOutput {
    /// A world beside an open file changed on disk, so an import may now give something else.
    pub worlds_changed: bool,
    /// The files that were opened or saved, the latest last.
    pub used: Vec<PathBuf>,
}

pub struct Files {
    ctx: Context,
    picker: FilePicker,
    /// With `true` once the picker has been asked.
    errand: Option<(Errand, bool)>,
    last_folder: Option<PathBuf>,
    questions: VecDeque<Question>,
    /// For each tab, the text on disk about which the user chose to decide later.
    put_off: HashMap<DocumentId, Rope>,
    /// For each tab whose file is gone, what the file held.
    deleted: HashMap<DocumentId, Rope>,
    /// The tabs whose files may have changed.
    unchecked: HashSet<DocumentId>,
    /// Saves that wait for the end of an earlier one of the same tab.
    next_saves: HashMap<DocumentId, Saving>,
    /// For each tab, what was said of its last save, if that failed.
    failures: HashMap<DocumentId, Message>,
    disk: Disk,
    output: FilesOutput,
    notices: Notices,
    watcher: Watcher,
    recovery: Option<Recovery>,
    /// The window is closing, and each edited tab is being asked about in turn.
    quitting: bool,
}

impl Files {
    /// Without a data folder nothing is recovered, and quitting asks about each edited tab.
    pub fn new(ctx: &Context, data_folder: Option<&Path>) -> Self {
        let mut notices = Notices::default();
        let started = data_folder.map(|folder| Recovery::start(&folder.join("recovery"), ctx));
        let recovery =
            started.and_then(|started| started.map_err(|error| notices.no_recovery(&error)).ok());
        Self {
            ctx: ctx.clone(),
            picker: FilePicker::default(),
            errand: None,
            last_folder: None,
            questions: VecDeque::new(),
            put_off: HashMap::new(),
            deleted: HashMap::new(),
            unchecked: HashSet::new(),
            next_saves: HashMap::new(),
            failures: HashMap::new(),
            disk: Disk::default(),
            output: FilesOutput::default(),
            notices,
            watcher: Watcher::new(ctx),
            recovery,
            quitting: false,
        }
    }

    /// Reopens the tabs of the last window, and the unsaved edits of any that is no longer open.
    pub fn restore(&mut self, documents: &mut Documents) {
        let Some(recovery) = &mut self.recovery else { return };
        let restored = recovery.restore(documents);
        self.unchecked.extend(restored.conflicts);
        if restored.edited > 0 {
            self.notices.add(Tone::Accent, msg!("files-recovered", count = restored.edited));
        }
        for path in restored.unreadable {
            let message = msg!("files-recovery-unreadable", path = path.display().to_string());
            self.notices.add(Tone::Warning, message);
        }
    }

    /// Shows the dialogs and notices, opens dropped files, and follows the disk.
    pub fn update(&mut self, documents: &mut Documents, language: Language) -> FilesOutput {
        let ctx = self.ctx.clone();
        for file in ctx.input(|input| input.raw.dropped_files.clone()) {
            self.open(file.path(), documents);
        }
        self.follow_disk(documents);
        self.run_errand(documents, language);
        if self.errand.is_none() {
            self.ask_question(documents, language);
        }
        self.go_on_quitting(documents);
        self.notices.show(&ctx, self.disk.delay(&ctx), language);
        notices::show_drop_target(&ctx, language);
        std::mem::take(&mut self.output)
    }

    /// After a frame's edits, so that they are safe even if no other frame follows.
    pub fn keep(&mut self, documents: &Documents) {
        if let Some(error) = self.recovery.as_mut().and_then(|recovery| recovery.keep(documents)) {
            self.notices.no_recovery(&error);
            self.ctx.request_repaint();
        }
    }

    /// Writes the recovery file now. Says whether that worked.
    pub fn keep_now(&mut self, documents: &Documents) -> bool {
        self.recovery.as_mut().is_some_and(|recovery| recovery.flush(documents))
    }

    /// Shows a message in the corner of the window.
    pub fn tell(&mut self, tone: Tone, message: Message) {
        self.notices.add(tone, message);
    }

    pub fn dismiss_notices(&mut self) {
        self.notices = Notices::default();
    }

    /// Whether a file is being read or written.
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.disk.is_busy()
    }

    fn take_reports(&mut self, patience: Duration, documents: &mut Documents) {
        while let Some(report) = self.disk.take(patience) {
            self.ctx.request_repaint();
            match report {
                Report::Opened(path, found) => self.opened(path, found, documents),
                Report::Saved(saving, path, result) => self.saved(saving, path, result, documents),
                Report::Checked(id, found) => {
                    if let Some(document) = documents.get_mut(id) {
                        self.checked(document, found);
                    }
                }
            }
        }
    }

    /// Whether a dialog is open, during which the shell's keys should rest.
    pub fn is_asking(&self) -> bool {
        self.errand.is_some() || !self.questions.is_empty()
    }

    /// Whether a path is wanted, and no dialog is there yet to take the keys.
    pub fn is_dialog_coming(&self) -> bool {
        self.errand.is_some_and(|(_, asked)| !asked) || self.picker.is_starting()
    }

    /// Closes a tab, after a question if it has unsaved edits.
    pub fn close(&mut self, id: DocumentId, documents: &mut Documents) {
        if documents.get(id).is_some_and(Document::is_dirty) {
            documents.activate(id);
            self.ask(Question::unsaved(id));
        } else {
            documents.remove(id);
        }
        self.ctx.request_repaint();
    }

    /// True once every edit is safe. Otherwise the shell cancels the closing: the user is asked
    /// about each edited tab, and then the window is asked to close again.
    pub fn may_quit(&mut self, documents: &mut Documents) -> bool {
        self.take_reports(disk::WHILE, documents);
        self.quitting = !self.keep_now(documents) && documents.iter().any(Document::is_dirty);
        self.ctx.request_repaint();
        !self.quitting
    }

    fn go_on_quitting(&mut self, documents: &mut Documents) {
        if self.quitting && !self.is_asking() {
            let edited = documents.iter().find(|document| document.is_dirty()).map(Document::id);
            match edited {
                Some(id) if self.disk.place_of(Task::Save(id)).is_some() => {}
                Some(id) => self.close(id, documents),
                None => self.ctx.send_viewport_cmd(ViewportCommand::Close),
            }
        }
    }

    fn follow_disk(&mut self, documents: &mut Documents) {
        self.take_reports(Duration::ZERO, documents);
        self.watcher.watch(documents.iter().filter_map(Document::path));
        // Network folders send no news, so coming back to the window checks again.
        let is_back = self.ctx.input(|input| input.events.contains(&Event::WindowFocused(true)));
        if is_back {
            self.watcher.renew();
        }
        let changes = self.watcher.take_changes();
        if changes.open_files || is_back {
            self.unchecked.extend(documents.iter().map(Document::id));
        }
        self.output.worlds_changed |= changes.worlds;
        self.start_checks(documents);
    }

    fn start_errand(&mut self, errand: Errand) {
        self.errand.get_or_insert((errand, false));
        self.ctx.request_repaint();
    }

    fn run_errand(&mut self, documents: &mut Documents, language: Language) {
        let Some((errand, asked)) = self.errand else { return };
        if !asked {
            let request = match errand {
                Errand::Open => opening::request(language),
                Errand::Save(saving) => saving.request(documents, language),
            };
            let beside = documents.by_recency().find_map(|document| document.path()?.parent());
            self.picker.ask(&self.ctx, request.starting_in(beside.or(self.last_folder.as_deref())));
            self.errand = Some((errand, true));
        }
        let Some(paths) = self.picker.show(&self.ctx, language) else { return };
        self.errand = None;
        self.quitting &= !paths.is_empty();
        for path in paths {
            self.last_folder = path.parent().map(Path::to_owned);
            match errand {
                Errand::Open => self.open(&path, documents),
                Errand::Save(saving) => self.save_to(saving, &path, documents),
            }
        }
        self.hand_back_keyboard(documents);
    }

    fn hand_back_keyboard(&self, documents: &mut Documents) {
        documents.active_mut().into_iter().for_each(Document::focus);
        self.ctx.request_repaint();
    }
}

#[cfg(test)]
mod tests;
