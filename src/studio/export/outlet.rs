//! How a build leaves the window: the clipboard, a file, or the brick.

use std::path::{Path, PathBuf};

use egui::{Context, Ui};

use super::build::{Builder, Built};
use crate::language::ProgramKind;
use crate::nxt::send;
use crate::source::{Origin, save_bytes};
use crate::studio::files::{FilePicker, PathRequest};
use crate::studio::theme::{Icon, Tone};
use crate::studio::widgets::{self, Button};
use crate::studio::worker::Worker;
use crate::words::{Language, Message, msg, tr};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Nbc,
    Rxe,
}

impl Format {
    fn extension(self) -> &'static str {
        ["nbc", "rxe"][self as usize]
    }
}

/// What waits for the build to be up to date.
enum Wish {
    Copy,
    Ask(Format),
    Save(PathBuf),
    Send,
}

pub struct Outlet {
    pub tool: PathBuf,
    wish: Option<Wish>,
    picker: FilePicker,
    sender: Worker<Result<Message, Message>>,
    notice: Option<Result<Message, Message>>,
}

impl Default for Outlet {
    fn default() -> Self {
        let (wish, picker, sender, notice) = Default::default();
        Self { tool: send::TOOL.into(), wish, picker, sender, notice }
    }
}

impl Outlet {
    pub fn update(&mut self, ctx: &Context, language: Language) {
        if let Some(path) = self.picker.show(ctx, language).and_then(|mut paths| paths.pop()) {
            self.wish = Some(Wish::Save(path));
            ctx.request_repaint();
        }
        self.notice = self.sender.poll().or(self.notice.take());
    }

    pub fn is_sending(&self) -> bool {
        self.sender.is_busy()
    }

    pub fn ask_to_save(&mut self, format: Format) {
        self.wish = Some(Wish::Ask(format));
    }

    /// Grants the wish once the build has ended. If the build failed, the pane says why.
    pub fn go_on(&mut self, ctx: &Context, builder: &Builder, language: Language) {
        let Some((wish, built)) = self.wish.take_if(|_| !builder.is_busy()).zip(builder.current())
        else {
            return;
        };
        let origin = built.subject.program().source.origin();
        self.notice = None;
        match wish {
            Wish::Copy => {
                ctx.copy_text(built.export.listing.text());
                self.notice = Some(Ok(msg!("export-copied")));
            }
            Wish::Ask(format) => self.picker.ask(ctx, request(origin, format, language)),
            Wish::Save(path) => self.notice = Some(save(built, &path)),
            Wish::Send => {
                let (tool, name, built) = (self.tool.clone(), origin.file_name(), built.clone());
                self.sender.start(ctx, move |_| Some(send::send(&tool, &name, &built.export.rxe)));
            }
        }
    }

    pub fn show_copy_and_save(&mut self, ui: &mut Ui, builder: &Builder, language: Language) {
        let buttons = [
            (Wish::Copy, Icon::Copy, msg!("export-copy"), msg!("export-copy-hint")),
            (
                Wish::Ask(Format::Nbc),
                Icon::FileCode,
                msg!("export-save-nbc"),
                msg!("export-save-nbc-hint"),
            ),
            (
                Wish::Ask(Format::Rxe),
                Icon::Download,
                msg!("export-save-rxe"),
                msg!("export-save-rxe-hint"),
            ),
        ];
        for (wish, icon, label, hint) in buttons {
            let button =
                Button::new(label.text(language)).with_icon(icon).hint(hint.text(language));
            self.offer(ui, button.disabled(builder.obstacle(language)), wish);
        }
    }

    pub fn show_send(&mut self, ui: &mut Ui, builder: &Builder, language: Language) {
        let sending = self.is_sending().then(|| tr!(language, "export-sending"));
        let button = Button::new(tr!(language, "export-send"))
            .with_icon(Icon::Usb)
            .hint(tr!(language, "export-send-hint"));
        self.offer(ui, button.disabled(sending.or_else(|| builder.obstacle(language))), Wish::Send);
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

    fn offer(&mut self, ui: &mut Ui, button: Button, wish: Wish) {
        if button.show(ui).clicked() {
            self.wish = Some(wish);
            ui.ctx().request_repaint();
        }
    }
}

fn request(origin: &Origin, format: Format, language: Language) -> PathRequest {
    let extension = format.extension();
    let name = Path::new(&origin.file_name()).with_extension(extension);
    let folder = if let Origin::File(path) = origin { path.parent() } else { None };
    let request = PathRequest::save(tr!(language, "export-save-title"), name.to_string_lossy());
    request.filter(extension.to_uppercase(), &[extension]).starting_in(folder)
}

fn save(built: &Built, path: &Path) -> Result<Message, Message> {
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
