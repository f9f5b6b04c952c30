//! Carries out the commands of menus, keys and the palette.

use egui::{Context, ViewportCommand};

use super::Studio;
use crate::i18n::tr;
use crate::language::ProgramKind;
use crate::studio::model::commands::{DesignerAction, EditorAction, LessonCommand, UiCommand};
use crate::studio::model::layout::{Layout, Pane};
use crate::studio::model::playback::PlaybackCommand;
use crate::studio::shell::{Dialog, Region};

impl Studio {
    pub(super) fn perform_ui_command(&mut self, context: &Context, command: UiCommand) {
        #[cfg(test)]
        crate::studio::model::commands::command_log::record(context, command);
        let in_lesson = self.lesson_code().is_some();
        let active = self.documents.active_id();
        let settings = &mut self.settings;
        match command {
            UiCommand::New(ProgramKind::Strategy) => self.new_strategy(),
            UiCommand::New(ProgramKind::World) => {
                self.show_pane(Pane::Designer);
                self.panes.designer.choose_template();
            }
            UiCommand::NewCompanion(dialect) => {
                let name = tr!(self.language(), "shell-new-name", extension = dialect.extension());
                self.documents.open_untitled(&name, dialect.info().template);
                self.panes.editor.focus();
            }
            UiCommand::Export(format) => {
                self.tiling.bring_forward(Pane::Export, settings);
                self.panes.export.ask_to_save(context, format);
            }
            UiCommand::Open => self.files.show_open_dialog(),
            UiCommand::Save => {
                if let Some(id) = active {
                    self.files.save(id, &mut self.documents);
                }
            }
            UiCommand::SaveAs => {
                if let Some(id) = active {
                    self.files.save_as(id);
                }
            }
            UiCommand::EarlierVersions => self.show_versions(context),
            UiCommand::CloseTab if in_lesson => {
                self.perform_lesson_command(context, LessonCommand::Leave)
            }
            UiCommand::CloseTab => {
                if let Some(id) = active {
                    self.files.close(id, &mut self.documents);
                }
            }
            UiCommand::NextTab => self.documents.activate_neighbour(1),
            UiCommand::PreviousTab => self.documents.activate_neighbour(-1),
            UiCommand::Quit => context.send_viewport_cmd(ViewportCommand::Close),
            UiCommand::Edit(action) => self.perform_edit(context, action),
            UiCommand::Design(action) => self.perform_design(action),
            UiCommand::Layout(layout) => self.switch_layout(layout),
            UiCommand::Show(pane) => {
                self.show_pane(pane);
                self.focus.go_to(Region::Pane(pane));
            }
            UiCommand::NextPane => self.focus.cycle(context, 1),
            UiCommand::PreviousPane => self.focus.cycle(context, -1),
            UiCommand::Menus => self.focus.open_menus(),
            UiCommand::Rearrange => self.tiling.is_rearranging ^= true,
            UiCommand::ResetLayout => self.tiling.reset(settings),
            UiCommand::DismissNotices => self.files.dismiss_notices(),
            UiCommand::Appearance(appearance) => settings.appearance = appearance,
            UiCommand::HighContrast => settings.high_contrast ^= true,
            UiCommand::Language(language) => settings.language = language,
            UiCommand::ZoomIn => settings.zoom_in(context.zoom_factor()),
            UiCommand::ZoomOut => settings.zoom_out(context.zoom_factor()),
            UiCommand::ResetZoom => settings.zoom = 1.0,
            UiCommand::ShowPath => settings.shows_path ^= true,
            UiCommand::DimUnseen => settings.dims_unseen ^= true,
            UiCommand::ShowAddresses => settings.shows_addresses ^= true,
            UiCommand::AllLessons => {
                self.switch_layout(Layout::Learn);
                self.perform_lesson_command(context, LessonCommand::Leave);
            }
            UiCommand::RestartLesson => {
                self.perform_lesson_command(context, LessonCommand::Restart)
            }
            UiCommand::Palette => self.dialog = Some(Dialog::palette()),
            UiCommand::Reference => self.open_reference_at_cursor(context),
            UiCommand::Welcome => self.show_welcome(),
            UiCommand::About => self.dialog = Some(Dialog::About),
            UiCommand::Stop => self.stop(context),
            UiCommand::Play
            | UiCommand::FirstTurn
            | UiCommand::LastTurn
            | UiCommand::PreviousTurn
            | UiCommand::NextTurn
            | UiCommand::Step(..)
            | UiCommand::Continue(_)
            | UiCommand::RunToCursor => {
                match command.playback_command(&self.playback, self.documents.active()) {
                    Some(PlaybackCommand::Play) => self.play(context),
                    Some(command) => self.playback.handle(command, &self.documents),
                    None => {}
                }
            }
        }
    }

    /// Gives an action to the designer if it is the target of edits, and else to the editor.
    fn perform_edit(&mut self, context: &Context, action: EditorAction) {
        use EditorAction::{Redo, ToggleWrap, Undo};
        if let Some(action) = DesignerAction::from_command(UiCommand::Edit(action))
            && self.panes.designer.status().is_edit_target
        {
            return self.panes.designer.request(action);
        }
        let Some(document) = self.documents.active_mut() else { return };
        self.panes.editor.perform(context, action, document);
        if !matches!(action, Undo | Redo | ToggleWrap) {
            self.tiling.bring_forward(Pane::Editor, &mut self.settings);
        }
    }

    /// Gives an action to the designer, after bringing the world's board on screen.
    fn perform_design(&mut self, action: DesignerAction) {
        if !self.panes.designer.status().shows_board {
            self.switch_layout(Layout::Design);
            self.show_pane(Pane::Designer);
        }
        self.panes.designer.request(action);
    }
}
