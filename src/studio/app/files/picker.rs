//! Asking for a path: with the system's dialog, or with our own where there is none.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::{Context, Event, Id};

use super::browser::FileBrowser;
use super::dialog;
use crate::i18n::{Language, tr};
use crate::studio::model::task::Task;
use crate::studio::ui::environment::Environment;
use crate::studio::ui::widgets::Button;

/// The shortest time in which a user can cancel the system's dialog. rfd gives the same answer for
/// "cancelled" and for "there is no dialog", but nobody cancels faster than this, nor without
/// leaving our window.
const MIN_CANCEL_TIME: Duration = Duration::from_millis(500);

/// Whether the system is sure to have a file dialog. On Linux it is another program, which may be
/// missing or may never show.
const HAS_OWN_DIALOG: bool = cfg!(any(windows, target_os = "macos"));

/// What a file dialog chooses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum PathKind {
    Files,
    Folder,
    /// A place to save, with the name to suggest.
    NewFile(String),
}

/// The options of a file dialog.
#[derive(Clone, Debug)]
pub struct PathRequest {
    pub(super) kind: PathKind,
    pub(super) title: String,
    /// What the files are called, and their extensions.
    pub(super) filter: Option<(String, Vec<String>)>,
    pub(super) folder: Option<PathBuf>,
}

impl PathRequest {
    fn new(kind: PathKind, title: impl Into<String>) -> Self {
        Self { kind, title: title.into(), filter: None, folder: None }
    }

    pub fn open(title: impl Into<String>) -> Self {
        Self::new(PathKind::Files, title)
    }

    pub fn folder(title: impl Into<String>) -> Self {
        Self::new(PathKind::Folder, title)
    }

    /// A request for a path to save to. The dialog asks before it returns the path of a file that
    /// exists.
    pub fn save(title: impl Into<String>, name: impl Into<String>) -> Self {
        Self::new(PathKind::NewFile(name.into()), title)
    }

    /// Limits the files shown to these extensions, which come without their dot and match in either
    /// letter case.
    pub fn filter(self, label: impl Into<String>, extensions: &[&str]) -> Self {
        let cases = extensions.iter().flat_map(|text| [text.to_lowercase(), text.to_uppercase()]);
        Self { filter: Some((label.into(), cases.collect())), ..self }
    }

    pub fn starting_in(self, folder: Option<&Path>) -> Self {
        Self { folder: folder.map(Path::to_owned), ..self }
    }

    /// Adds the suggested name's extension to a path that has none.
    pub(super) fn with_default_extension(&self, path: &Path) -> PathBuf {
        match &self.kind {
            PathKind::NewFile(name) if path.extension().is_none() => {
                path.with_extension(Path::new(name).extension().unwrap_or_default())
            }
            _ => path.to_owned(),
        }
    }

    /// Shows the system's dialog, and blocks until it closes.
    fn show_system_dialog(&self, blank: rfd::FileDialog) -> Option<Vec<PathBuf>> {
        let mut dialog = blank.set_title(&self.title);
        if let Some((label, extensions)) = &self.filter {
            dialog = dialog.add_filter(label, extensions);
            // A Mac merges all the filters into one list of extensions, and has no wildcard.
            if !cfg!(target_os = "macos") {
                dialog = dialog.add_filter("*", &["*"]);
            }
        }
        if let Some(folder) = &self.folder {
            dialog = dialog.set_directory(folder);
        }
        match &self.kind {
            PathKind::Files => dialog.pick_files(),
            PathKind::Folder => Some(vec![dialog.pick_folder()?]),
            PathKind::NewFile(name) => {
                let typed = dialog.set_file_name(name).save_file()?;
                // The dialog asked about replacing the typed name, not the completed one.
                let completed =
                    Some(self.with_default_extension(&typed)).filter(|path| !path.exists());
                Some(vec![completed.unwrap_or(typed)])
            }
        }
    }
}

enum PickerState {
    System {
        request: Box<PathRequest>,
        since: Instant,
        has_lost_focus: bool,
        /// The dialog. It ends without a result if the system has none.
        dialog: Task<(), Vec<PathBuf>>,
    },
    BuiltIn(Box<FileBrowser>),
}

/// Asks for paths with the system's dialog, and falls back to the built-in one.
#[derive(Default)]
pub struct FilePicker(Option<PickerState>);

impl FilePicker {
    /// Makes this window the parent of the system's dialogs, so that they stay in front of it.
    pub fn set_parent_window(window: &eframe::CreationContext) {
        let blank = rfd::FileDialog::new().set_parent(window);
        window.egui_ctx.data_mut(|data| data.insert_temp(Id::NULL, blank));
    }

    pub fn ask(&mut self, ctx: &Context, request: PathRequest) {
        ctx.request_repaint();
        if !Environment::of(ctx).uses_system_dialogs {
            self.0 = Some(PickerState::BuiltIn(FileBrowser::new(request).into()));
            return;
        }
        let since = Instant::now();
        let options = request.clone();
        let blank = ctx.data(|data| data.get_temp(Id::NULL)).unwrap_or_default();
        let dialog = Task::spawn_service(ctx, (), move |_| {
            options
                .show_system_dialog(blank)
                .or_else(|| (since.elapsed() > MIN_CANCEL_TIME).then(Vec::new))
        });
        let request = Box::new(request);
        self.0 = Some(PickerState::System { request, since, has_lost_focus: false, dialog });
    }

    /// Whether a path has been asked for, and not given yet.
    pub fn is_open(&self) -> bool {
        self.0.is_some()
    }

    /// Whether it is still unknown if the system has a dialog.
    pub(super) fn is_starting(&self) -> bool {
        matches!(&self.0, Some(PickerState::System { since, .. }) if since.elapsed() < MIN_CANCEL_TIME)
    }

    /// Shows the dialog; call it on every frame. Returns the chosen paths once, or an empty list if
    /// the user cancelled.
    pub fn show(&mut self, ctx: &Context, language: Language) -> Option<Vec<PathBuf>> {
        if let Some(PickerState::System { has_lost_focus, .. }) = &mut self.0 {
            *has_lost_focus |=
                ctx.input(|input| input.events.contains(&Event::WindowFocused(false)));
        }
        let paths = match self.0.as_mut()? {
            PickerState::BuiltIn(browser) => browser.show(ctx, language)?,
            PickerState::System { request, since, has_lost_focus, dialog } => match dialog.take() {
                Some(paths) if HAS_OWN_DIALOG || *has_lost_focus || !paths.is_empty() => paths,
                None if dialog.is_running()
                    && !wants_built_in_dialog(ctx, request, *since, language) =>
                {
                    return None;
                }
                _ => {
                    let browser = FileBrowser::new(PathRequest::clone(request));
                    self.0 = Some(PickerState::BuiltIn(browser.into()));
                    ctx.request_repaint();
                    return None;
                }
            },
        };
        self.0 = None;
        ctx.request_repaint();
        Some(paths)
    }
}

/// Offers the built-in dialog while the system's is awaited, in case that never shows. Returns
/// whether the user took the offer.
fn wants_built_in_dialog(
    ctx: &Context,
    request: &PathRequest,
    since: Instant,
    language: Language,
) -> bool {
    // A window that has lost the keyboard has the system's dialog in front of it.
    if HAS_OWN_DIALOG || !ctx.input(|input| input.focused) {
        return false;
    }
    if let Some(left) = MIN_CANCEL_TIME.checked_sub(since.elapsed()) {
        ctx.request_repaint_after(left);
        return false;
    }
    let (clicked, _) = dialog::show(ctx, Id::unique("files-waiting"), &request.title, |ui| {
        ui.label(tr!(language, "files-waiting"));
        dialog::buttons(ui, |ui| Button::new(tr!(language, "files-choose-here")).show(ui).clicked())
    });
    clicked
}
