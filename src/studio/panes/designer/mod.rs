//! The world designer: a canvas whose every stroke is an edit of the world's text.
//!
//! `board_sync` keeps a document's board up to date and writes strokes into its text. `gesture`
//! turns pointer input into changes, and `analysis` computes what is drawn over the board. The
//! `toolbar`, the `sidebar`, the keys and the menus all produce `DesignerAction`s. The painting
//! itself is `crate::design`.

mod analysis;
mod background_value;
mod board_sync;
mod buttons;
mod canvas;
mod form;
mod gallery;
mod game_overlay;
mod gesture;
mod notices;
mod overlays;
mod playtest;
mod session;
mod sidebar;
#[cfg(test)]
mod tests;
mod toolbar;

use std::collections::HashMap;

use egui::{Context, Ui};

use crate::i18n::{Language, tr};
use crate::language::limits::StepLimit;
use crate::source::Span;
use crate::studio::model::commands::DesignerAction;
use crate::studio::model::designer_status::DesignerStatus;
use crate::studio::model::documents::{Document, DocumentId, Documents, Revision};
use crate::studio::views::board::Canvas;
use gallery::{Choice, TemplateGallery};
pub use game_overlay::LiveGameOverlay;
use gesture::ToolSettings;
use session::{DesignerContext, DesignerSession};

/// What the shell gives the designer for one frame.
#[derive(Clone, Copy, Debug)]
pub struct DesignerInput {
    /// The open world to paint. Without one, the pane offers templates.
    pub world: Option<DocumentId>,
    pub seed: i32,
    pub steps: StepLimit,
    pub language: Language,
}

/// What the designer asks of the shell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DesignerRequest {
    Seed(i32),
}

/// Shows the window's game in the world that is being painted. `()` shows nothing.
pub trait GameOverlay {
    /// Shows the strategy picker, and the outcome of that strategy's game.
    fn show_strategy_picker(&mut self, _ui: &mut Ui) {}

    fn paint_path(&self, _canvas: &Canvas) {}
}

impl GameOverlay for () {}

/// The designer pane: the tool settings, and a session for each open world.
#[derive(Default)]
pub struct Designer {
    settings: ToolSettings,
    sessions: HashMap<DocumentId, DesignerSession>,
    templates: TemplateGallery,
    is_choosing_template: bool,
    /// The actions from menus and the palette that wait for the board.
    requested: Vec<DesignerAction>,
    /// The status as of the last frame, if that showed a board.
    shown_status: Option<DesignerStatus>,
    was_shown: bool,
}

impl Designer {
    /// Polls the workers and writes finished strokes into their texts, also while the pane is
    /// hidden.
    pub fn update(&mut self, ctx: &Context, documents: &mut Documents) {
        if !std::mem::take(&mut self.was_shown) {
            self.shown_status = None;
        }
        self.templates.poll();
        self.sessions.retain(|id, session| {
            let document = documents.get_mut(*id);
            document.map(|document| session.poll(ctx, document)).is_some()
        });
    }

    pub fn status(&self) -> DesignerStatus {
        self.shown_status.unwrap_or_else(|| self.settings.status())
    }

    /// Performs an action when the board is next shown, and gives it the keyboard.
    pub fn request(&mut self, action: DesignerAction) {
        if self.shown_status.is_none() {
            // The menus did not know of a playtest that was left out of sight.
            for session in self.sessions.values_mut() {
                session.playtest = None;
            }
        }
        self.is_choosing_template = false;
        self.requested.push(action);
    }

    /// Leaves undo and the clipboard to the editor, until the board has the keyboard again.
    pub fn yield_edit_target(&mut self) {
        if let Some(status) = &mut self.shown_status {
            status.is_edit_target = false;
        }
    }

    pub fn choose_template(&mut self) {
        self.is_choosing_template = true;
    }

    /// The statements that set the square under the pointer.
    pub fn highlighted_spans(&self, document: &Document) -> Option<(Revision, Vec<Span>)> {
        self.sessions.get(&document.id())?.highlighted_spans()
    }

    /// Whether a result is still to come.
    #[cfg(any(test, feature = "bench"))]
    pub fn is_busy(&self) -> bool {
        self.templates.is_busy() || self.sessions.values().any(DesignerSession::is_busy)
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        documents: &mut Documents,
        overlay: &mut dyn GameOverlay,
        input: &DesignerInput,
    ) -> Option<DesignerRequest> {
        let world = input.world.filter(|id| documents.get(*id).is_some());
        let Some(id) = world.filter(|_| !self.is_choosing_template) else {
            self.requested.clear();
            self.show_templates(ui, documents, input.language, world.is_some());
            return None;
        };
        let mut cx = DesignerContext {
            settings: &mut self.settings,
            documents,
            overlay,
            id,
            seed: input.seed,
            steps: input.steps,
            language: input.language,
            wants_template: false,
            requested: &mut self.requested,
        };
        let session = self.sessions.entry(id).or_default();
        ui.push_id(id, |ui| session.show(ui, &mut cx));
        let mut status = session.status(ui, &cx);
        status.is_edit_target |= self.shown_status.is_some_and(|last| last.is_edit_target);
        self.shown_status = Some(status);
        self.was_shown = session.seeds.is_none();
        self.is_choosing_template = cx.wants_template;
        (cx.seed != input.seed).then_some(DesignerRequest::Seed(cx.seed))
    }

    fn show_templates(
        &mut self,
        ui: &mut Ui,
        documents: &mut Documents,
        language: Language,
        can_close: bool,
    ) {
        let Some(choice) = self.templates.show(ui, language, can_close) else { return };
        if let Choice::Picked(template) = choice {
            documents.open_untitled(&tr!(language, "designer-new-name"), &template.text(language));
        }
        self.is_choosing_template = false;
        ui.ctx().request_repaint();
    }
}
