//! Connects the tabs to the disk: opening, saving, closing, following changes, and recovery.
//!
//! The shell calls [`Files::restore`] once, [`Files::update`] and [`Files::autosave`] around every
//! frame, and [`Files::may_quit`] when the window is asked to close.

mod browser;
mod dialog;
mod disk;
mod notices;
mod opening;
mod picker;
mod prompts;
mod recovery;
mod saving;
mod session;
mod watcher;
mod world_copies;

use std::collections::{HashMap, HashSet, VecDeque};
use std::path::{Path, PathBuf};
use std::time::Duration;

use egui::{Context, Event, ViewportCommand};
use ropey::Rope;

pub use picker::{FilePicker, PathRequest};

use self::disk::{DiskJobs, JobPurpose, JobResult};
pub use self::notices::NoticePlace;
use self::notices::Notices;
use self::prompts::Prompt;
use self::recovery::Recovery;
use self::saving::SaveRequest;
use self::watcher::Watcher;
use crate::i18n::{Language, Message, msg};
use crate::studio::model::documents::{Document, DocumentId, Documents};
use crate::studio::model::versions::VersionEvent;
use crate::studio::ui::environment::Environment;
use crate::studio::ui::theme::Tone;

/// Why a path is being asked for.
#[derive(Clone, Copy)]
enum PickerPurpose {
    Open,
    Save(SaveRequest),
}

/// What the shell must know after a frame.
#[derive(Default)]
pub struct FilesOutput {
    /// A world beside an open file changed on disk, so an import may now give something else.
    pub worlds_changed: bool,
    /// The files that were opened or saved, the latest last.
    pub used: Vec<PathBuf>,
}

/// A text that a file or its tab held, to be kept among the file's earlier versions.
pub struct FileVersion {
    pub path: PathBuf,
    pub text: Rope,
    pub event: VersionEvent,
}

/// The window's file operations, with their dialogs and notices.
pub struct Files {
    ctx: Context,
    picker: FilePicker,
    /// Why a path is wanted, and whether the picker has been opened for it yet.
    picker_purpose: Option<(PickerPurpose, bool)>,
    last_folder: Option<PathBuf>,
    /// The folder of the lessons' files, which "save as" copies and never moves.
    lessons_folder: Option<PathBuf>,
    prompts: VecDeque<Prompt>,
    /// For each tab, the text on disk about which the user chose to decide later.
    postponed: HashMap<DocumentId, Rope>,
    /// For each tab whose file is gone, what the file held.
    deleted: HashMap<DocumentId, Rope>,
    /// The tabs whose files may have changed.
    unchecked: HashSet<DocumentId>,
    /// Saves that wait for the end of an earlier one of the same tab.
    next_saves: HashMap<DocumentId, SaveRequest>,
    /// For each tab whose last save failed, the error message.
    failures: HashMap<DocumentId, Message>,
    disk: DiskJobs,
    output: FilesOutput,
    versions: Vec<FileVersion>,
    notices: Notices,
    pub notice_place: NoticePlace,
    watcher: Watcher,
    recovery: Option<Recovery>,
    /// Whether the window is closing, and each edited tab is being asked about in turn.
    quitting: bool,
}

impl Files {
    /// Creates the file manager. Without a data folder nothing is recovered, and quitting asks
    /// about each edited tab.
    pub fn new(ctx: &Context, data_folder: Option<&Path>) -> Self {
        let mut notices = Notices::default();
        let started = data_folder.map(|folder| Recovery::start(&folder.join("recovery"), ctx));
        let recovery = started
            .and_then(|started| started.map_err(|error| notices.add_recovery_error(&error)).ok());
        Self {
            ctx: ctx.clone(),
            picker: FilePicker::default(),
            picker_purpose: None,
            last_folder: None,
            lessons_folder: data_folder.map(|folder| folder.join("lessons")),
            prompts: VecDeque::new(),
            postponed: HashMap::new(),
            deleted: HashMap::new(),
            unchecked: HashSet::new(),
            next_saves: HashMap::new(),
            failures: HashMap::new(),
            disk: DiskJobs::default(),
            output: FilesOutput::default(),
            versions: Vec::new(),
            notices,
            notice_place: NoticePlace::default(),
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
        self.poll_disk(documents);
        self.show_picker(documents, language);
        if self.picker_purpose.is_none() {
            self.show_prompt(documents, language);
        }
        self.continue_quitting(documents);
        self.notices.show(&ctx, self.disk.slow_job_message(&ctx), self.notice_place, language);
        notices::show_drop_target(&ctx, language);
        std::mem::take(&mut self.output)
    }

    /// Schedules a write of the recovery file. Call it after a frame's edits, so that they are safe
    /// even if no other frame follows.
    pub fn autosave(&mut self, documents: &Documents) {
        if let Some(error) =
            self.recovery.as_mut().and_then(|recovery| recovery.autosave(documents))
        {
            self.notices.add_recovery_error(&error);
            self.ctx.request_repaint();
        }
    }

    /// Writes the recovery file now. Says whether that worked.
    pub fn autosave_now(&mut self, documents: &Documents) -> bool {
        self.recovery.as_mut().is_some_and(|recovery| recovery.flush(documents))
    }

    /// Shows a message in the corner of the window.
    pub fn notify(&mut self, tone: Tone, message: Message) {
        self.notices.add(tone, message);
    }

    /// The texts that were saved or replaced since the last call, the oldest first.
    pub fn take_versions(&mut self) -> Vec<FileVersion> {
        std::mem::take(&mut self.versions)
    }

    fn add_version(&mut self, path: &Path, text: &Rope, event: VersionEvent) {
        self.versions.push(FileVersion { path: path.to_owned(), text: text.clone(), event });
    }

    pub fn dismiss_notices(&mut self) {
        self.notices = Notices::default();
    }

    /// Whether a file is being read or written.
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.disk.is_busy()
    }

    fn handle_results(&mut self, timeout: Duration, documents: &mut Documents) {
        while let Some(report) = self.disk.take_result(timeout) {
            self.ctx.request_repaint();
            match report {
                JobResult::Opened(path, found) => self.on_opened(path, found, documents),
                JobResult::Saved(save, path, result) => {
                    self.on_saved(save, path, result, documents)
                }
                JobResult::Checked(id, found) => {
                    if let Some(document) = documents.get_mut(id) {
                        self.on_checked(document, found);
                    }
                }
            }
        }
    }

    /// Whether a dialog is open, during which the shell should ignore its shortcuts.
    pub fn is_dialog_open(&self) -> bool {
        self.picker_purpose.is_some() || !self.prompts.is_empty()
    }

    /// Whether a path is wanted, and no dialog is there yet to take the keys.
    pub fn is_dialog_pending(&self) -> bool {
        self.picker_purpose.is_some_and(|(_, asked)| !asked) || self.picker.is_starting()
    }

    /// Closes a tab, after a prompt if it has unsaved edits.
    pub fn close(&mut self, id: DocumentId, documents: &mut Documents) {
        if documents.get(id).is_some_and(Document::is_dirty) {
            documents.activate(id);
            self.queue_prompt(Prompt::unsaved(id));
        } else {
            documents.remove(id);
        }
        self.ctx.request_repaint();
    }

    /// Returns whether every edit is safe, so that the window may close. If not, the shell cancels
    /// the closing: the user is asked about each edited tab, and then the window is asked to close
    /// again.
    pub fn may_quit(&mut self, documents: &mut Documents) -> bool {
        self.handle_results(Environment::of(&self.ctx).disk_blocking_timeout, documents);
        self.quitting = !self.autosave_now(documents) && documents.iter().any(Document::is_dirty);
        self.ctx.request_repaint();
        !self.quitting
    }

    fn continue_quitting(&mut self, documents: &mut Documents) {
        if self.quitting && !self.is_dialog_open() {
            let edited = documents.iter().find(|document| document.is_dirty()).map(Document::id);
            match edited {
                Some(id) if self.disk.path_of(JobPurpose::Save(id)).is_some() => {}
                Some(id) => self.close(id, documents),
                None => self.ctx.send_viewport_cmd(ViewportCommand::Close),
            }
        }
    }

    fn poll_disk(&mut self, documents: &mut Documents) {
        self.handle_results(Duration::ZERO, documents);
        self.watcher.watch(documents.iter().filter_map(Document::path));
        // Network folders report no changes, so coming back to the window checks again.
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

    fn belongs_to_lesson(&self, document: &Document) -> bool {
        let paths = document.path().zip(self.lessons_folder.as_ref());
        paths.is_some_and(|(path, folder)| path.starts_with(folder))
    }

    fn request_picker(&mut self, purpose: PickerPurpose) {
        self.picker_purpose.get_or_insert((purpose, false));
        self.ctx.request_repaint();
    }

    fn show_picker(&mut self, documents: &mut Documents, language: Language) {
        let Some((purpose, asked)) = self.picker_purpose else { return };
        if !asked {
            let request = match purpose {
                PickerPurpose::Open => opening::request(language),
                PickerPurpose::Save(save) => save.path_request(documents, language),
            };
            let mut own = documents.by_recency().filter(|tab| !self.belongs_to_lesson(tab));
            let beside = own.find_map(|document| document.path()?.parent());
            self.picker.ask(&self.ctx, request.starting_in(beside.or(self.last_folder.as_deref())));
            self.picker_purpose = Some((purpose, true));
        }
        let Some(paths) = self.picker.show(&self.ctx, language) else { return };
        self.picker_purpose = None;
        self.quitting &= !paths.is_empty();
        for path in paths {
            self.last_folder = path.parent().map(Path::to_owned);
            match purpose {
                PickerPurpose::Open => self.open(&path, documents),
                PickerPurpose::Save(save) => self.save_to(save, &path, documents),
            }
        }
        self.focus_editor(documents);
    }

    fn focus_editor(&self, documents: &mut Documents) {
        if let Some(document) = documents.active_mut() {
            document.focus();
        }
        self.ctx.request_repaint();
    }
}

#[cfg(test)]
mod tests;
