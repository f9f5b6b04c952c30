//! Copying a build to the clipboard, saving it to a file, and sending it to the brick.

use std::path::{Path, PathBuf};

use egui::{Context, Ui};

use super::build::{BuildOutput, Builder};
use crate::i18n::{Language, Message, msg, tr};
use crate::language::ProgramKind;
use crate::nxt::send;
use crate::source::{Origin, save_bytes};
use crate::studio::app::files::{FilePicker, PathRequest};
use crate::studio::model::commands::ExportFormat;
use crate::studio::model::worker::Worker;
use crate::studio::ui::theme::{Icon, Tone};
use crate::studio::ui::widgets;
use crate::studio::ui::widgets::Button;

/// An action that waits for the build to be up to date.
enum PendingAction {
    Copy,
    AskForPath(ExportFormat),
    Save(PathBuf),
    Send,
}

/// The copy, save and send buttons, with their pending action and its outcome.
pub struct ExportActions {
    pub tool: PathBuf,
    pending: Option<PendingAction>,
    picker: FilePicker,
    sender: Worker<Result<Message, Message>>,
    notice: Option<Result<Message, Message>>,
}

impl Default for ExportActions {
    fn default() -> Self {
        let (action, picker, sender, notice) = Default::default();
        Self { tool: send::TOOL.into(), pending: action, picker, sender, notice }
    }
}

impl ExportActions {
    pub fn update(&mut self, ctx: &Context, language: Language) {
        if let Some(path) = self.picker.show(ctx, language).and_then(|mut paths| paths.pop()) {
            self.pending = Some(PendingAction::Save(path));
            ctx.request_repaint();
        }
        self.notice = self.sender.poll().or(self.notice.take());
    }

    pub fn is_sending(&self) -> bool {
        self.sender.is_busy()
    }

    pub fn ask_to_save(&mut self, format: ExportFormat) {
        self.pending = Some(PendingAction::AskForPath(format));
    }

    /// Runs the pending copy, save or send once the build ends. If the build failed, the pane says
    /// why.
    pub fn run_pending(&mut self, ctx: &Context, builder: &Builder, language: Language) {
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
            PendingAction::AskForPath(format) => {
                self.picker.ask(ctx, path_request(origin, format, language))
            }
            PendingAction::Save(path) => self.notice = Some(save(built, &path)),
            PendingAction::Send => {
                let tool = self.tool.clone();
                let name = origin.file_name();
                let built = built.clone();
                self.sender.start(ctx, move |_| Some(send::send(&tool, &name, &built.export.rxe)));
            }
        }
    }

    pub fn show_copy_and_save(&mut self, ui: &mut Ui, builder: &Builder, language: Language) {
        let buttons = [
            (PendingAction::Copy, Icon::Copy, msg!("export-copy"), msg!("export-copy-hint")),
            (
                PendingAction::AskForPath(ExportFormat::Nbc),
                Icon::FileCode,
                msg!("export-save-nbc"),
                msg!("export-save-nbc-hint"),
            ),
            (
                PendingAction::AskForPath(ExportFormat::Rxe),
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

fn path_request(origin: &Origin, format: ExportFormat, language: Language) -> PathRequest {
    let extension = format.extension();
    let name = Path::new(&origin.file_name()).with_extension(extension);
    let folder = if let Origin::File(path) = origin { path.parent() } else { None };
    let request = PathRequest::save(tr!(language, "export-save-title"), name.to_string_lossy());
    request.filter(extension.to_uppercase(), &[extension]).starting_in(folder)
}

fn save(built: &BuildOutput, path: &Path) -> Result<Message, Message> {
    let name = path.display().to_string();
    let has_extension = |kind: ProgramKind| {
        path.extension().is_some_and(|found| found.eq_ignore_ascii_case(kind.extension()))
    };
    let is_source = *built.subject.program().source.origin() == Origin::File(path.to_owned());
    if is_source || has_extension(ProgramKind::World) || has_extension(ProgramKind::Strategy) {
        return Err(msg!("export-over-program", name = name));
    }
    save_bytes(path, &built.export.contents_for(path)).map_err(|error| error.message())?;
    Ok(msg!("export-saved", name = name))
}
