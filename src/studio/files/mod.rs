//! Between the tabs and the disk: opening, saving, closing, following changes, and recovery.
//!
//! The shell calls [`Files::restore`] once, [`Files::update`] on every frame, and
//! [`Files::may_quit`] when the window is asked to close.

mod browser;
mod dialog;
mod notices;
mod opening;
mod picker;
mod questions;
mod recovery;
mod saving;
mod session;
mod watcher;

use std::collections::{HashMap, VecDeque};
use std::path::{Path, PathBuf};

use egui::{Context, Event, ViewportCommand};

pub use picker::{FilePicker, PathRequest};

use self::notices::Notices;
use self::questions::Question;
use self::recovery::Recovery;
use self::saving::Saving;
use self::watcher::Watcher;
use crate::studio::documents::{Document, DocumentId, Documents};
use crate::studio::theme::Tone;
use crate::words::{Language, msg};

/// Why a path is being asked for.
#[derive(Clone, Copy)]
enum Errand {
    Open,
    Save(Saving),
}

/// What the shell must know after a frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FilesOutput {
    /// A world beside an open file changed on disk, so an import may now give something else.
    pub worlds_changed: bool,
}

pub struct Files {
    ctx: Context,
    picker: FilePicker,
    /// With `true` once the picker has been asked.
    errand: Option<(Errand, bool)>,
    last_folder: Option<PathBuf>,
    questions: VecDeque<Question>,
    /// For each tab, the text on disk about which the user chose to decide later.
    put_off: HashMap<DocumentId, String>,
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
        self.questions.extend(restored.conflicts.into_iter().map(Question::changed_on_disk));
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
        let output = self.follow_disk(documents);
        self.run_errand(documents, language);
        if self.errand.is_none() {
            self.ask_question(documents, language);
        }
        self.go_on_quitting(documents);
        if let Some(error) = self.recovery.as_mut().and_then(|recovery| recovery.keep(documents)) {
            self.notices.no_recovery(&error);
        }
        self.notices.show(&ctx, language);
        notices::show_drop_target(&ctx, language);
        output
    }

    /// Whether a dialog is open, during which the shell's keys should rest.
    pub fn is_asking(&self) -> bool {
        self.errand.is_some() || !self.questions.is_empty()
    }

    /// Closes a tab, after a question if it has unsaved edits.
    pub fn close(&mut self, id: DocumentId, documents: &mut Documents) {
        if documents.get(id).is_some_and(Document::is_dirty) {
            documents.activate(id);
            self.ask(Question::Unsaved(id));
        } else {
            documents.remove(id);
        }
        self.ctx.request_repaint();
    }

    /// True once every edit is safe. Otherwise the shell cancels the closing: the user is asked
    /// about each edited tab, and then the window is asked to close again.
    pub fn may_quit(&mut self, documents: &Documents) -> bool {
        let kept = self.recovery.as_mut().is_some_and(|recovery| recovery.flush(documents).is_ok());
        self.quitting = !kept && documents.iter().any(Document::is_dirty);
        self.ctx.request_repaint();
        !self.quitting
    }

    fn go_on_quitting(&mut self, documents: &mut Documents) {
        if self.quitting && !self.is_asking() {
            let edited = documents.iter().find(|document| document.is_dirty()).map(Document::id);
            match edited {
                Some(id) => self.close(id, documents),
                None => self.ctx.send_viewport_cmd(ViewportCommand::Close),
            }
        }
    }

    fn follow_disk(&mut self, documents: &mut Documents) -> FilesOutput {
        self.watcher.watch(documents.iter().filter_map(Document::path));
        let mut changes = self.watcher.take_changes();
        // Network folders send no news, so coming back to the window checks again.
        changes.open_files |=
            self.ctx.input(|input| input.events.contains(&Event::WindowFocused(true)));
        if changes.open_files {
            let ids: Vec<_> = documents.iter().map(Document::id).collect();
            ids.into_iter().for_each(|id| self.refresh(id, documents));
        }
        FilesOutput { worlds_changed: changes.worlds }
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
                Errand::Open => drop(self.open(&path, documents)),
                Errand::Save(saving) => self.write(saving, &path, documents),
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
