//! Decides when a version of a text is kept, and restores one.

use std::collections::HashMap;
use std::path::Path;

use egui::Context;
use ropey::Rope;

use super::Studio;
use crate::i18n::msg;
use crate::language::ProgramKind;
use crate::source::{Origin, Source};
use crate::studio::model::documents::{Document, DocumentId, Revision};
use crate::studio::model::versions::{GameResult, MAX_TEXT_BYTES, VersionEvent, Versions};
use crate::studio::shell::{Dialog, VersionsDialog};
use crate::studio::ui::theme::Tone;

/// How long a text is edited, in seconds, before a version of it is kept.
const EDITING_SECONDS: f64 = 120.0;

/// The earlier versions, and what is needed to keep new ones of the open files.
pub struct VersionKeeper {
    store: Versions,
    tabs: HashMap<DocumentId, TrackedTab>,
    /// Whether the user has been told that versions cannot be written.
    has_reported_error: bool,
}

/// What is remembered of a tab that has a file.
struct TrackedTab {
    /// The revision that was last kept, or opened.
    kept: Revision,
    /// The time of the first edit since then.
    edited_at: Option<f64>,
    /// The file's text and its game, for when that text is replaced.
    saved_game: Option<(Source, GameResult)>,
    /// Whether it was saved before its game was known.
    awaits_game: bool,
}

impl VersionKeeper {
    pub fn new(context: &Context, data_folder: &Path) -> Self {
        let store = Versions::new(context, data_folder);
        Self { store, tabs: HashMap::new(), has_reported_error: false }
    }
}

impl Studio {
    /// Keeps a tab's text, as it is now, among the earlier versions of its file.
    pub(super) fn keep_version(&mut self, context: &Context, id: DocumentId, event: VersionEvent) {
        self.keep_file_versions(context);
        let Some(document) = self.documents.get(id) else { return };
        let Some(path) = document.path().map(Path::to_owned) else { return };
        if let Some(tab) = self.versions.tabs.get_mut(&id) {
            tab.kept = document.revision();
            tab.edited_at = None;
        }
        self.keep_text(&path, document.rope().clone(), event);
    }

    /// Keeps a text among the earlier versions of a file, whatever its tab holds by now.
    fn keep_text(&mut self, path: &Path, text: Rope, event: VersionEvent) {
        let origin = Origin::File(path.to_owned());
        let current = self.current_game(&origin);
        let saved = self.versions.tabs.values().filter_map(|tab| tab.saved_game.as_ref());
        let mut games = current.iter().chain(saved);
        let game = games.find(|(source, _)| *source.origin() == origin && text == source.text());
        let game = game.map(|(_, result)| result.clone());
        if event == VersionEvent::Saved
            && let Some(id) = self.documents.find_path(path)
            && let Some(tab) = self.versions.tabs.get_mut(&id)
        {
            tab.awaits_game = game.is_none();
        }
        self.versions.store.keep(path, text, event, game);
    }

    /// Opens the list of the active tab's earlier versions.
    pub(super) fn show_versions(&mut self, context: &Context) {
        self.keep_file_versions(context);
        let Some(document) = self.documents.active() else { return };
        let Some(path) = document.path() else { return };
        let dialog = VersionsDialog::new(document.id(), self.versions.store.list(path));
        self.dialog = Some(Dialog::Versions(Box::new(dialog)));
    }

    /// Puts an earlier text in a tab, as one undo step, after keeping the one that it replaces.
    pub(super) fn restore_version(&mut self, context: &Context, id: DocumentId, text: &str) {
        self.keep_version(context, id, VersionEvent::BeforeRestore);
        let Some(document) = self.documents.get_mut(id) else { return };
        if document.set_text(text) {
            document.focus();
            self.files.notify(Tone::Success, msg!("versions-restored"));
        }
    }

    /// Keeps the versions that are due. Called at each frame, before that frame's edits.
    pub(super) fn update_versions(&mut self, context: &Context) {
        self.keep_file_versions(context);
        self.versions.tabs.retain(|id, _| self.documents.get(*id).is_some());
        let now = context.input(|input| input.time);
        for id in Vec::from_iter(self.versions.tabs.keys().copied()) {
            self.follow_saved_game(id);
            if self.has_been_edited_long(id, now) {
                self.keep_version(context, id, VersionEvent::Editing);
            }
        }
        if let Some(error) = self.versions.store.take_error()
            && !std::mem::replace(&mut self.versions.has_reported_error, true)
        {
            self.files.notify(Tone::Warning, msg!("versions-not-kept", cause = error.message()));
            context.request_repaint();
        }
    }

    /// Keeps what opening, saving and reloading files have left to keep.
    fn keep_file_versions(&mut self, context: &Context) {
        self.track_new_tabs();
        for version in self.files.take_versions() {
            self.keep_text(&version.path, version.text, version.event);
            context.request_repaint();
        }
    }

    /// Starts following the tabs that have just got a file. A lesson's code is kept at once if the
    /// lesson has stars, since they may be older than any version.
    fn track_new_tabs(&mut self) {
        for document in self.documents.iter() {
            let Some(path) = document.path() else { continue };
            if self.versions.tabs.contains_key(&document.id()) {
                continue;
            }
            let kept = document.revision();
            let tab = TrackedTab { kept, edited_at: None, saved_game: None, awaits_game: false };
            self.versions.tabs.insert(document.id(), tab);
            let stars = self.lesson_key(path).map(|key| self.lessons.progress.stars_by_key(&key));
            let is_strategy =
                path.extension().is_some_and(|end| end == ProgramKind::Strategy.extension());
            if let Some(stars) = stars.filter(|stars| *stars > 0 && is_strategy) {
                // Edits that were recovered may be what earned the stars.
                let texts = vec![document.saved_text().clone(), document.rope().clone()];
                self.versions.store.keep_for_earlier_stars(path, texts, stars);
            }
        }
    }

    /// The key of the lesson that a file belongs to.
    fn lesson_key(&self, path: &Path) -> Option<String> {
        let folder = path.parent()?.strip_prefix(self.data_folder.join("lessons")).ok()?;
        Some(Vec::from_iter(folder.iter().map(|part| part.to_string_lossy())).join("/"))
    }

    fn has_been_edited_long(&mut self, id: DocumentId, now: f64) -> bool {
        let revision = self.documents.get(id).map(Document::revision);
        let Some(tab) = self.versions.tabs.get_mut(&id) else { return false };
        revision != Some(tab.kept) && now - *tab.edited_at.get_or_insert(now) >= EDITING_SECONDS
    }

    /// Remembers the game of a tab's saved text, and adds it to a version that was kept without.
    fn follow_saved_game(&mut self, id: DocumentId) {
        let Some(document) = self.documents.get(id).filter(|tab| !tab.is_dirty()) else { return };
        let Some(path) = document.path() else { return };
        let Some((source, result)) = self.current_game(&document.origin()) else { return };
        let Some(tab) = self.versions.tabs.get_mut(&id) else { return };
        if self.derived.revision_of(&source) != Some((id, document.revision())) {
            return;
        }
        if std::mem::take(&mut tab.awaits_game) {
            let text = document.rope().clone();
            self.versions.store.keep(path, text, VersionEvent::Saved, Some(result.clone()));
        }
        tab.saved_game = Some((source, result));
    }

    /// The text of this origin with which the game on screen was played, and how that game ended.
    /// A lesson's code has none: its result is its stars, and only once it has been run.
    fn current_game(&self, origin: &Origin) -> Option<(Source, GameResult)> {
        if matches!(origin, Origin::File(path) if self.lesson_key(path).is_some()) {
            return None;
        }
        let game = self.derived.game()?;
        let mut played = game.inputs.strategy.iter().chain(&game.inputs.worlds);
        let source = &played.find(|program| program.source.origin() == origin)?.source;
        let result = GameResult::new(game.recording.outcome(), game.recording.turns() as u32);
        (source.text().len() <= MAX_TEXT_BYTES).then(|| (source.clone(), result))
    }
}
