//! Copying a build to the clipboard, asking for it to be saved, and sending it to the brick.

use std::path::PathBuf;

use egui::{Context, Ui};

use super::build::Builder;
use crate::i18n::{Language, Message, msg, tr};
use crate::nxt::send;
use crate::studio::model::commands::{ExportFormat, ExportRequest};
use crate::studio::model::task::Task;
use crate::studio::ui::theme::{Icon, Tone};
use crate::studio::ui::widgets;
use crate::studio::ui::widgets::Button;

/// An action that waits for the build to be up to date.
enum PendingAction {
    Copy,
    Save(ExportFormat),
    Send,
}

/// The copy, save and send buttons, with their pending action and its outcome.
pub struct ExportActions {
    pub tool: PathBuf,
    pending: Option<PendingAction>,
    /// The save that the window has yet to be asked for.
    pub save_request: Option<ExportRequest>,
    sender: Task<(), Result<Message, Message>>,
    pub notice: Option<Result<Message, Message>>,
}

impl Default for ExportActions {
    fn default() -> Self {
        Self {
            tool: send::TOOL.into(),
            pending: None,
            save_request: None,
            sender: Task::default(),
            notice: None,
        }
    }
}

impl ExportActions {
    pub fn update(&mut self) {
        if self.sender.poll() {
            self.notice = self.sender.take().or_else(|| self.sender.failure().map(Err));
        }
    }

    pub fn is_sending(&self) -> bool {
        self.sender.is_running()
    }

    pub fn ask_to_save(&mut self, format: ExportFormat) {
        self.pending = Some(PendingAction::Save(format));
    }

    /// Runs the pending copy, save or send once the build ends. If the build failed, the pane says
    /// why.
    pub fn run_pending(&mut self, ctx: &Context, builder: &Builder) {
        let Some((action, built)) =
            self.pending.take_if(|_| !builder.is_busy()).zip(builder.current())
        else {
            return;
        };
        let origin = built.subject.program().source.origin();
        self.notice = None;
        match action {
            PendingAction::Copy => {
                ctx.copy_text(built.export.listing.text());
                self.notice = Some(Ok(msg!("export-copied")));
            }
            PendingAction::Save(format) => {
                let export = built.export.clone();
                self.save_request = Some(ExportRequest { origin: origin.clone(), format, export });
            }
            PendingAction::Send => {
                let tool = self.tool.clone();
                let name = origin.file_name();
                let export = built.export.clone();
                self.sender =
                    Task::spawn_io(ctx, (), move || send::send(&tool, &name, &export.rxe));
            }
        }
    }

    pub fn show_copy_and_save(&mut self, ui: &mut Ui, builder: &Builder, language: Language) {
        let buttons = [
            (PendingAction::Copy, Icon::Copy, msg!("export-copy"), msg!("export-copy-hint")),
            (
                PendingAction::Save(ExportFormat::Nbc),
                Icon::FileCode,
                msg!("export-save-nbc"),
                msg!("export-save-nbc-hint"),
            ),
            (
                PendingAction::Save(ExportFormat::Rxe),
                Icon::Download,
                msg!("export-save-rxe"),
                msg!("export-save-rxe-hint"),
            ),
        ];
        for (action, icon, label, hint) in buttons {
            let button =
                Button::new(label.text(language)).with_icon(icon).hint(hint.text(language));
            self.show_action_button(ui, button.disabled(builder.disabled_reason(language)), action);
        }
    }

    pub fn show_send(&mut self, ui: &mut Ui, builder: &Builder, language: Language) {
        let sending = self.is_sending().then(|| tr!(language, "export-sending"));
        let button = Button::new(tr!(language, "export-send"))
            .with_icon(Icon::Usb)
            .hint(tr!(language, "export-send-hint"));
        self.show_action_button(
            ui,
            button.disabled(sending.or_else(|| builder.disabled_reason(language))),
            PendingAction::Send,
        );
    }

    pub fn show_notice(&mut self, ui: &mut Ui, language: Language) {
        if self.is_sending() {
            widgets::banner(ui, Tone::Accent, tr!(language, "export-sending"));
        }
        let (tone, message) = match &self.notice {
            Some(Ok(message)) => (Tone::Success, message),
            Some(Err(message)) => (Tone::Danger, message),
            None => return,
        };
        let close = |ui: &mut Ui| {
            Button::icon(Icon::X, tr!(language, "export-dismiss")).quiet().show(ui).clicked()
        };
        if widgets::banner_with(ui, tone, message.text(language), close).inner {
            self.notice = None;
        }
    }

    fn show_action_button(&mut self, ui: &mut Ui, button: Button, action: PendingAction) {
        if button.show(ui).clicked() {
            self.pending = Some(action);
            ui.ctx().request_repaint();
        }
    }
}
