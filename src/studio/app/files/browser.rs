//! The built-in file dialog, for systems that have none.

use std::path::{Path, PathBuf};

use egui::{
    Context, Event, Frame, Id, Key, Label, Margin, RichText, ScrollArea, TextEdit, Ui, vec2,
};

use super::dialog;
use super::picker::{PathKind, PathRequest};
use crate::i18n::{Language, Message, msg, tr};
use crate::source::FileError;
use crate::studio::model::task::Task;
use crate::studio::ui::environment::Environment;
use crate::studio::ui::theme::{Icon, Tone, font, size, space};
use crate::studio::ui::widgets::Button;
use crate::studio::ui::{theme, widgets};

const LIST_HEIGHT: f32 = 280.0;
/// What the rest of the dialog takes of the window's height.
const AROUND_LIST: f32 = 260.0;

struct Entry {
    path: PathBuf,
    name: String,
    is_folder: bool,
}

/// The state of the built-in file dialog.
pub struct FileBrowser {
    request: PathRequest,
    folder: PathBuf,
    entries: Vec<Entry>,
    /// Lists the folder in the background, since a network folder may be slow.
    listing: Task<PathBuf, Result<Vec<Entry>, FileError>>,
    /// The text of the name field: a name in the folder, or any path.
    typed: String,
    just_opened: bool,
    error: Option<Message>,
    /// The file that the user has been warned about replacing.
    replacing: Option<PathBuf>,
}

impl FileBrowser {
    pub fn new(request: PathRequest) -> Self {
        let typed = match &request.kind {
            PathKind::NewFile(name) => name.clone(),
            _ => String::new(),
        };
        let start = request.folder.clone().or_else(|| std::env::current_dir().ok());
        let mut browser = Self {
            request,
            folder: PathBuf::new(),
            entries: Vec::new(),
            listing: Task::default(),
            typed,
            just_opened: true,
            error: None,
            replacing: None,
        };
        browser.enter(start.or_else(std::env::home_dir).unwrap_or_default());
        browser
    }

    fn enter(&mut self, folder: PathBuf) {
        self.folder = folder;
        self.listing.reset();
        self.entries = Vec::new();
        self.error = None;
        self.replacing = None;
    }

    /// Starts listing a folder that was just entered, and takes the listing once it is ready.
    fn update_listing(&mut self, ctx: &Context) {
        if !self.listing.is_for(&self.folder) {
            let folder = self.folder.clone();
            let request = self.request.clone();
            self.listing = Task::spawn_io(ctx, folder.clone(), move || list(&folder, &request));
            self.listing.wait(Environment::of(ctx).listing_timeout);
        }
        match self.listing.take() {
            Some(Ok(entries)) => self.entries = entries,
            Some(Err(error)) => self.error = Some(error.message()),
            None => self.error = self.error.take().or_else(|| self.listing.failure()),
        }
    }

    fn is_listed(&self) -> bool {
        self.listing.is_for(&self.folder) && !self.listing.is_running()
    }

    /// Shows the dialog. Once it closes, returns the chosen path, or an empty list if the user
    /// cancelled.
    pub fn show(&mut self, ctx: &Context, language: Language) -> Option<Vec<PathBuf>> {
        self.update_listing(ctx);
        let title = self.request.title.clone();
        let ((confirmed, cancelled), dismissed) =
            dialog::show(ctx, Id::unique("files-browser"), &title, |ui| {
                self.show_location(ui, language);
                let opened = self.show_entries(ui, language);
                let entered = self.show_name(ui, language);
                self.show_warning(ui, language);
                dialog::buttons(ui, |ui| {
                    let clicked =
                        Button::primary(self.confirm_label().text(language)).show(ui).clicked();
                    let cancelled = Button::new(tr!(language, "files-cancel")).show(ui).clicked();
                    (opened || entered || clicked, cancelled)
                })
            });
        if confirmed || !self.listing.is_for(&self.folder) {
            ctx.request_repaint();
        }
        if cancelled || dismissed {
            return Some(Vec::new());
        }
        confirmed.then(|| self.confirm()).flatten().map(|path| vec![path])
    }

    fn confirm_label(&self) -> Message {
        match self.request.kind {
            PathKind::Files => msg!("files-open"),
            PathKind::Folder => msg!("files-choose-folder"),
            PathKind::NewFile(_) if self.replacing.is_some() => msg!("files-replace"),
            PathKind::NewFile(_) => msg!("files-save"),
        }
    }

    fn show_location(&mut self, ui: &mut Ui, language: Language) {
        ui.horizontal(|ui| {
            let places = [
                (
                    Icon::ArrowUp,
                    tr!(language, "files-parent"),
                    self.folder.parent().map(Path::to_owned),
                ),
                (Icon::House, tr!(language, "files-home"), std::env::home_dir()),
            ];
            for (icon, name, place) in places {
                let disabled_reason = place.is_none().then(|| tr!(language, "files-no-such-place"));
                if Button::icon(icon, name).disabled(disabled_reason).show(ui).clicked() {
                    self.enter(place.unwrap_or_default());
                }
            }
            ui.add(Label::new(self.folder.display().to_string()).truncate());
        });
    }

    /// Shows the folder's entries. Returns whether a file was double-clicked.
    fn show_entries(&mut self, ui: &mut Ui, language: Language) -> bool {
        let palette = theme::palette(ui);
        let height = (ui.ctx().content_rect().height() - AROUND_LIST)
            .clamp(2.0 * size::CONTROL, LIST_HEIGHT);
        let frame = Frame::new().stroke((1.0, palette.border)).corner_radius(size::RADIUS);
        let mut clicked = None;
        frame.inner_margin(space::XS).show(ui, |ui| {
            ui.set_min_size(vec2(ui.available_width(), height));
            ui.spacing_mut().item_spacing.y = 0.0;
            if self.entries.is_empty() && self.is_listed() {
                let text =
                    RichText::new(tr!(language, "files-nothing-here")).color(palette.text_weak);
                Frame::new().inner_margin(space::S).show(ui, |ui| ui.label(text));
                return;
            }
            let area =
                ScrollArea::vertical().id_salt(&self.folder).max_height(height).auto_shrink(false);
            area.show_rows(ui, size::CONTROL, self.entries.len(), |ui, rows| {
                for (index, entry) in rows.clone().zip(&self.entries[rows]) {
                    let response = entry.show(ui, entry.name == self.typed);
                    clicked =
                        response.clicked().then(|| (index, response.double_clicked())).or(clicked);
                }
            });
        });
        let Some((index, twice)) = clicked else { return false };
        let entry = &self.entries[index];
        if !entry.is_folder {
            let again = std::mem::replace(&mut self.typed, entry.name.clone()) == entry.name;
            self.replacing = None;
            return twice && again;
        }
        // The second click of a double click would land in the folder that the first one opened.
        if !twice {
            self.enter(entry.path.clone());
        }
        false
    }

    /// Shows the name field. Returns whether Enter was pressed.
    fn show_name(&mut self, ui: &mut Ui, language: Language) -> bool {
        let name = tr!(language, "files-name-field");
        let edit = TextEdit::singleline(&mut self.typed).hint_text(&name).return_key(None);
        let edit =
            edit.margin(Margin::from(vec2(space::S, space::XS))).desired_width(f32::INFINITY);
        let field = ui.add(edit).accessible_name(&name);
        if !ui.is_sizing_pass() && std::mem::take(&mut self.just_opened) {
            field.request_focus();
            crate::studio::ui::widgets::select_all_in_field(ui.ctx(), field.id, &self.typed);
        }
        dialog::focus_by_default(ui, &field);
        if field.changed() {
            self.error = None;
            self.replacing = None;
        }
        // A held key must not answer the question about replacing a file too.
        let is_enter = |event: &Event| {
            matches!(event, Event::Key { key: Key::Enter, pressed: true, repeat: false, .. })
        };
        ui.memory(|memory| memory.has_focus(field.id))
            && ui.input(|input| input.events.iter().any(is_enter))
    }

    fn show_warning(&self, ui: &mut Ui, language: Language) {
        if let Some(error) = &self.error {
            widgets::banner(ui, Tone::Danger, error.text(language));
        } else if let Some(name) = self.replacing.as_deref().and_then(Path::file_name) {
            let text = tr!(language, "files-exists", name = name.display().to_string());
            widgets::banner(ui, Tone::Warning, text);
        }
    }

    fn typed_path(&self) -> PathBuf {
        // A listed name that is not Unicode can only be reached through its entry.
        if let Some(entry) = self.entries.iter().find(|entry| entry.name == self.typed) {
            return entry.path.clone();
        }
        let typed = Path::new(self.typed.trim());
        match (typed.strip_prefix("~"), std::env::home_dir()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => self.folder.join(typed),
        }
    }

    fn confirm(&mut self) -> Option<PathBuf> {
        let typed = self.typed_path();
        let path = self.request.with_default_extension(&typed);
        let missing = |path: &Path| Some(msg!("files-missing", path = path.display().to_string()));
        match &self.request.kind {
            PathKind::Folder if typed.is_dir() => return Some(typed.components().collect()),
            kind if typed.is_dir() => {
                self.typed =
                    if let PathKind::NewFile(name) = kind { name.clone() } else { String::new() };
                self.enter(dunce::canonicalize(&typed).unwrap_or(typed));
            }
            PathKind::Files if path.exists() => return Some(path),
            PathKind::Files | PathKind::Folder => self.error = missing(&path),
            PathKind::NewFile(_) => match path.parent().filter(|folder| !folder.is_dir()) {
                Some(folder) => self.error = missing(folder),
                None if !path.exists() || self.replacing.as_ref() == Some(&path) => {
                    return Some(path);
                }
                None => self.replacing = Some(path),
            },
        }
        None
    }
}

impl Entry {
    fn show(&self, ui: &mut Ui, chosen: bool) -> egui::Response {
        let palette = theme::palette(ui);
        let icon = match self.is_folder {
            true => font::icon(Icon::Folder).color(palette.accent),
            false => font::icon(Icon::FileText).color(palette.text_weak),
        };
        let button =
            egui::Button::selectable(chosen, (icon, self.name.as_str(), egui::Atom::grow()));
        let button = button.truncate().min_size(vec2(ui.available_width(), size::CONTROL));
        ui.add(button).accessible_name(&self.name)
    }
}

/// Lists a folder: subfolders first, then the files that match the request. Hidden entries are left
/// out.
fn list(folder: &Path, request: &PathRequest) -> Result<Vec<Entry>, FileError> {
    let is_wanted = |path: &Path| match (&request.kind, &request.filter) {
        (PathKind::Folder, _) => false,
        (_, None) => true,
        (_, Some((_, extensions))) => path
            .extension()
            .is_some_and(|found| extensions.iter().any(|e| found.eq_ignore_ascii_case(e))),
    };
    let found = std::fs::read_dir(folder).map_err(|error| FileError::reading(folder, &error))?;
    let entries = found.flatten().map(|entry| Entry {
        name: entry.file_name().to_string_lossy().into_owned(),
        is_folder: entry.path().is_dir(),
        path: entry.path(),
    });
    let shown =
        |entry: &Entry| !entry.name.starts_with('.') && (entry.is_folder || is_wanted(&entry.path));
    let mut entries: Vec<_> = entries.filter(shown).collect();
    entries.sort_by_cached_key(|entry| (!entry.is_folder, entry.name.to_lowercase()));
    Ok(entries)
}
