//! The window's state, and one frame of it: update, draw, then apply the commands.

mod closing;
mod examples;
pub(super) mod export;
pub mod files;
pub mod launch;
mod lesson_run;
mod lessons;
mod perform;
pub(super) mod problems;
mod term_lookup;
mod ui_commands;
mod versions;
mod welcome;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::PathBuf;

use egui::{CentralPanel, Context, ThemePreference, Ui, ViewportCommand};

use self::examples::ExampleLanguages;
use self::export::ExportSaver;
use self::files::{FilePicker, Files, NoticePlace};
use self::lessons::LearnScreen;
use self::term_lookup::TermLookup;
use self::versions::VersionKeeper;
use crate::i18n::{Language, msg};
use crate::language::ProgramKind;
use crate::source::{Origin, bundled};
use crate::studio::model::derived::{DerivedState, FALLBACK_WORLD};
use crate::studio::model::documents::{Document, Documents};
use crate::studio::model::layout::{Layout, Pane, SizeClass};
use crate::studio::model::lessons::Lessons;
use crate::studio::model::pane_context::HoverState;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::Playback;
use crate::studio::model::settings::{Appearance, Settings, Store, ZOOMS};
use crate::studio::model::task::Jobs;
use crate::studio::shell;
use crate::studio::shell::{Dialog, Focus, Keys, Panes, Tiling, Welcome};
use crate::studio::ui::theme;

const FIRST_STRATEGY: &str = "explorer";
/// The example that is about a duel, and its opponent.
const DUEL: [&str; 2] = ["duelist.b314", "rival.b314"];

/// The application: all the state of the window.
pub struct Studio {
    pub(super) documents: Documents,
    pub(super) files: Files,
    pub(super) derived: DerivedState,
    pub(super) playback: Playback,
    pub(super) lessons: Lessons,
    learn_screen: LearnScreen,
    pub(super) settings: Settings,
    pub(super) panes: Panes,
    pub(super) tiling: Tiling,
    pub(super) focus: Focus,
    keys: Keys,
    pub(super) dialog: Option<Dialog>,
    /// The welcome screen, while it stands in for the bars and the panes.
    welcome: Option<Welcome>,
    example_languages: ExampleLanguages,
    pub(super) lesson_picker: FilePicker,
    export_saver: ExportSaver,
    term_lookup: TermLookup,
    versions: VersionKeeper,
    /// Whether to start playing as soon as the requested game is ready.
    pub(super) plays_when_ready: bool,
    pub(super) data_folder: PathBuf,
    pub(super) hover: HoverState,
    system_language: Language,
    title: String,
    store: Store,
}

impl Studio {
    pub fn new(
        context: &Context,
        data_folder: PathBuf,
        mut settings: Settings,
        named: &[PathBuf],
    ) -> Self {
        let shows_welcome = welcome::is_due(&data_folder, &settings, named);
        let mut documents = Documents::default();
        let mut files = Files::new(context, Some(&data_folder));
        if let Some(why) = settings.load_warning.take() {
            files.notify(theme::Tone::Warning, why);
        }
        files.restore(&mut documents);
        files.open_named(named, &mut documents);
        if !named.is_empty() && settings.layout == Layout::Learn {
            settings.layout = Layout::Code;
        }
        if documents.is_empty() {
            open_first_examples(&mut documents);
        }
        let system_language = Language::of_system();
        let language = settings.language.unwrap_or(system_language);
        let example_languages = ExampleLanguages::of_restored(&mut documents, language);
        let store = Store::new(&data_folder, &settings);
        settings.awaits_welcome = shows_welcome;
        // Zooming is among our own commands, so that it is remembered.
        context.options_mut(|options| options.zoom_with_keyboard = false);
        let mut derived = DerivedState::default();
        let [duelist, rival] = DUEL.map(|name| Origin::Bundled(name.to_owned()));
        derived.choices.opponents.insert(duelist, rival);
        let mut panes = Panes::default();
        panes.export.settings.clone_from(&settings.export);
        panes.editor.wraps = settings.wraps_lines;
        panes.editor.focus();
        Self {
            documents,
            files,
            derived,
            playback: Playback::default(),
            lessons: Lessons::new(&data_folder),
            learn_screen: LearnScreen::default(),
            panes,
            tiling: Tiling::default(),
            focus: Focus::default(),
            keys: Keys::default(),
            dialog: None,
            welcome: shows_welcome.then(Welcome::default),
            example_languages,
            lesson_picker: FilePicker::default(),
            export_saver: ExportSaver::default(),
            term_lookup: TermLookup::default(),
            versions: VersionKeeper::new(context, &data_folder),
            plays_when_ready: false,
            store,
            data_folder,
            hover: HoverState::default(),
            system_language,
            title: String::new(),
            settings,
        }
    }

    #[cfg(feature = "bench")]
    pub fn parts(&mut self) -> (&mut Documents, &DerivedState) {
        (&mut self.documents, &self.derived)
    }

    pub(super) fn language(&self) -> Language {
        self.settings.language.unwrap_or(self.system_language)
    }

    pub fn show(&mut self, ui: &mut Ui) {
        self.with_recovery(|studio| studio.frame(ui));
    }

    /// Runs `work`, then passes the texts to the recovery file, even if `work` panics.
    pub(super) fn with_recovery(&mut self, work: impl FnOnce(&mut Self)) {
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| work(self))) {
            self.files.autosave_now(&self.documents);
            resume_unwind(panic);
        }
        self.files.autosave(&self.documents);
    }

    fn frame(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        let is_in_dialog = self.is_in_dialog();
        self.keys.begin(&context, self.files.is_dialog_pending(), is_in_dialog);
        self.update(&context);
        let mut output = PaneOutput::default();
        self.draw(ui, &mut output);
        if !output.commands.is_empty() || output.hover != self.hover {
            context.request_repaint();
        }
        self.hover = output.hover;
        for command in output.commands {
            self.perform(&context, command);
        }
        let language = self.language();
        self.example_languages.update(&mut self.documents, language);
        self.keep_keyboard_in_lesson(&context);
        // Started now, the replay of this frame's edit is ready for the next.
        self.derived.update(&context, &self.documents);
        self.follow_active_text(&context);
        self.persist_settings(&context);
    }

    /// Whether a dialog has the keyboard, so that shortcuts must not act behind it.
    fn is_in_dialog(&self) -> bool {
        self.dialog.is_some()
            || self.files.is_dialog_open()
            || self.lesson_picker.is_open()
            || self.export_saver.is_dialog_open()
    }

    fn update(&mut self, context: &Context) {
        let language = self.language();
        self.update_welcome(context);
        self.files.notice_place =
            if self.lesson_code().is_some() { NoticePlace::UnderCode } else { NoticePlace::Corner };
        let changes = self.files.update(&mut self.documents, language);
        if changes.worlds_changed {
            self.derived.refresh();
        }
        // A lesson's code is reached through its lesson.
        for path in changes.used {
            if !path.starts_with(&self.data_folder) {
                self.settings.add_recent(path);
                self.leave_lesson_map();
            }
        }
        self.update_versions(context);
        self.panes.designer.update(context, &mut self.documents);
        self.panes.export.update();
        if let Some(outcome) = self.export_saver.update(context, language) {
            self.panes.export.set_save_outcome(outcome);
        }
        self.panes.reference.open_term(self.term_lookup.take());
        self.derived.update(context, &self.documents);
        self.update_playback(context);
        if self.plays_when_ready && !self.derived.is_busy() {
            self.plays_when_ready = false;
            self.play_from_start(context);
        }
        self.update_lessons(context);
        for cause in Jobs::of(context).take_failures() {
            self.files.notify(theme::Tone::Danger, msg!("shell-task-failed", cause = cause));
        }
        self.apply_appearance(context);
    }

    fn update_playback(&mut self, context: &Context) {
        let was_asking = self.playback.companion.is_asking();
        let usual = self.settings.speed;
        let lesson = self.lessons.open.as_ref().filter(|_| self.lesson_code().is_some());
        let speed = lesson.map_or(usual, |open| open.speed(usual));
        if let Some(reached) = self.playback.update(context, &self.derived, &self.documents, speed)
            && let Some((document, span)) = self.open_place(&reached)
        {
            document.scroll_to(span);
        }
        self.follow_active_text(context);
        if self.playback.companion.is_asking() && !was_asking {
            self.tiling.bring_forward(Pane::Output, &mut self.settings);
        }
    }

    /// Makes playback and the layout those of the active text's language.
    fn follow_active_text(&mut self, context: &Context) {
        self.playback.follow_active_text(context, &self.derived, &self.documents);
        let shows_companion = self.playback.is_companion();
        if std::mem::replace(&mut self.tiling.shows_companion, shows_companion) != shows_companion {
            context.request_repaint();
        }
    }

    fn apply_appearance(&mut self, context: &Context) {
        context.set_theme(match self.settings.appearance {
            Appearance::System => ThemePreference::System,
            Appearance::Light => ThemePreference::Light,
            Appearance::Dark => ThemePreference::Dark,
        });
        if theme::Palette::of(context).high_contrast != self.settings.high_contrast {
            theme::set_contrast(context, self.settings.high_contrast);
            context.request_repaint();
        }
        let window = context.content_rect().size() * context.zoom_factor();
        // In whole hundredths, or rounding would change it at every frame.
        let largest = ((window / SizeClass::MIN_SIZE).min_elem() * 100.0).round() / 100.0;
        context.set_zoom_factor(self.settings.zoom.min(largest).max(*ZOOMS.start()));
        self.tiling.size_class = SizeClass::of(context);
        let name = |document: &Document| {
            format!("{}{} – ", if document.is_dirty() { "• " } else { "" }, document.name())
        };
        let subject = match (self.settings.layout, &self.lessons.open) {
            _ if self.welcome.is_some() => String::new(),
            (Layout::Learn, Some(open)) => {
                format!("{} – ", open.lesson.brief(self.language()).title)
            }
            (Layout::Learn, None) => String::new(),
            _ => self.documents.active().map(name).unwrap_or_default(),
        };
        let title = subject + "PILS Studio";
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    fn draw(&mut self, ui: &mut Ui, output: &mut PaneOutput) {
        let language = self.language();
        if let Some(welcome) = &mut self.welcome {
            return welcome.show(ui, language, !self.settings.awaits_welcome, output);
        }
        let is_in_dialog = self.is_in_dialog();
        let is_working =
            self.derived.is_busy() || self.playback.is_seeking() || Jobs::of(ui.ctx()).can_stop();
        let keyboard = self.panes.track_keyboard(ui.ctx());
        let Self { documents, derived, playback, lessons, settings, hover, focus, .. } = self;
        let mut cx_mut = shell::PaneContextMut {
            language,
            documents,
            derived,
            playback,
            lessons,
            settings,
            hover,
            is_working,
            designer: self.panes.designer.status(),
        };
        let cx = cx_mut.read_only();
        let is_editing = self.panes.editor.has_focus(ui.ctx());
        focus.begin(ui.ctx());
        if !is_in_dialog {
            self.keys.read(ui.ctx(), keyboard, &cx, output);
        }
        shell::top_bar(ui, self.tiling.is_rearranging, focus, &cx, output);
        shell::status_bar(ui, &cx, output);
        if self.dialog.take_if(|dialog| !dialog.show(ui.ctx(), &cx, output)).is_some() {
            focus.restore();
        }
        if focus.take_editor_request(cx.active.is_some()) {
            self.panes.editor.focus();
        }
        let rearranged = CentralPanel::no_frame()
            .show(ui, |ui| self.tiling.show(ui, &mut self.panes, focus, &mut cx_mut, output));
        focus.end(ui.ctx(), is_editing);
        if let Some(arrangement) = rearranged.inner {
            self.tiling.store_arrangement(arrangement, &mut self.settings);
        }
    }

    fn persist_settings(&mut self, context: &Context) {
        self.settings.export.clone_from(&self.panes.export.settings);
        self.settings.wraps_lines = self.panes.editor.wraps;
        // A drag changes them at every frame.
        if !context.input(|input| input.pointer.any_down()) {
            self.store.save_in_background(context, &self.settings);
        }
    }

    pub(super) fn save_settings_now(&mut self) {
        self.store.save_now(&self.settings);
    }
}

/// Opens the examples of a first start: a working strategy and its world.
pub(super) fn open_first_examples(documents: &mut Documents) {
    let examples = [(FIRST_STRATEGY, ProgramKind::Strategy), (FALLBACK_WORLD, ProgramKind::World)];
    let sources = examples.into_iter().filter_map(|(name, kind)| bundled::named(name, kind));
    let opened: Vec<_> = sources.map(|source| documents.open_example(&source)).collect();
    if let Some(strategy) = opened.first() {
        documents.activate(*strategy);
    }
}
