//! Closing the window without losing an edit.

use egui::{Context, ViewportCommand};

use super::Studio;
use crate::studio::model::documents::Document;

impl Studio {
    /// Saves the work if the window was asked to close. If an edit cannot be kept, it cancels the
    /// closing and brings the window forward to ask. It draws nothing, so it also runs while the
    /// window is minimised.
    pub(in crate::studio) fn handle_close_request(&mut self, context: &Context) {
        if !context.input(|input| input.viewport().close_requested()) {
            return;
        }
        self.save_lessons();
        self.export_saver.wait_for_writes(context);
        if !self.files.may_quit(&mut self.documents) {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            context.send_viewport_cmd(ViewportCommand::Minimized(false));
            context.send_viewport_cmd(ViewportCommand::Focus);
        }
    }

    /// Saves all that can be saved without asking. The system can end the program with no request
    /// to close, as the Mac's Dock does.
    pub(super) fn save_before_exit(&mut self) {
        self.save_lessons();
        self.files.may_quit(&mut self.documents);
        self.save_settings_now();
    }

    /// Writes the recovery file now. Returns whether every edit is safe.
    pub(super) fn keep_unsaved_edits(&mut self) -> bool {
        self.files.autosave_now(&self.documents) || !self.documents.iter().any(Document::is_dirty)
    }
}
