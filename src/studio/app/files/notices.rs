//! Messages about files, in a corner of the window.

use std::time::Duration;

use egui::{Align2, Area, Context, Frame, Id, LayerId, Order, StrokeKind, vec2};

use crate::i18n::{Language, Message, msg, tr};
use crate::source::FileError;
use crate::studio::model::commands::UiCommand;
use crate::studio::ui::theme::{Icon, Palette, Tone, font, size, space};
use crate::studio::ui::widgets;
use crate::studio::ui::widgets::Button;

const MAX_SHOWN: usize = 4;
/// How long a notice stays, in seconds. Warnings and errors stay until they are dismissed.
const INFO_SECONDS: f64 = 8.0;

struct Notice {
    tone: Tone,
    message: Message,
    since: Option<f64>,
}

/// The notices in the corner of the window, the oldest first.
#[derive(Default)]
pub struct Notices(Vec<Notice>);

/// Where notices stand, so as to cover nothing that is needed.
#[derive(Clone, Copy, Default)]
pub enum NoticePlace {
    #[default]
    Corner,
    /// At the foot of a lesson's code, since its controls are in the corner.
    UnderCode,
}

impl Notices {
    pub fn add(&mut self, tone: Tone, message: Message) {
        self.remove(&message);
        self.0.push(Notice { tone, message, since: None });
    }

    pub fn remove(&mut self, message: &Message) {
        self.0.retain(|notice| notice.message != *message);
    }

    pub fn add_recovery_error(&mut self, error: &FileError) {
        self.add(Tone::Warning, msg!("files-no-recovery", cause = error.message()));
    }

    /// Shows the notices. `delay` is a message about a slow read or save.
    pub fn show(
        &mut self,
        ctx: &Context,
        delay: Option<Message>,
        place: NoticePlace,
        language: Language,
    ) {
        self.expire(ctx);
        if self.0.is_empty() && delay.is_none() {
            return;
        }
        let (anchor, offset) = match place {
            NoticePlace::Corner => (Align2::RIGHT_BOTTOM, vec2(-space::M, -space::XL - space::S)),
            NoticePlace::UnderCode => {
                (Align2::CENTER_BOTTOM, vec2(-0.08 * ctx.content_rect().width(), -space::M))
            }
        };
        let area = Area::new(Id::unique("files-notices")).order(Order::Foreground);
        let area = area.role(egui::Role::Alert).accessible_name(tr!(language, "files-notices"));
        area.anchor(anchor, offset).show(ctx, |ui| {
            ui.set_width(size::PARAGRAPH);
            let mut dismissed = None;
            let frame = Frame::popup(ui.style()).inner_margin(0).corner_radius(size::RADIUS);
            if let Some(delay) = delay {
                frame.show(ui, |ui| widgets::banner(ui, Tone::Accent, delay.text(language)));
            }
            for (index, notice) in self.0.iter().enumerate().rev().take(MAX_SHOWN) {
                frame.show(ui, |ui| {
                    widgets::banner_with(ui, notice.tone, notice.message.text(language), |ui| {
                        if Button::icon(Icon::X, tr!(language, "files-dismiss"))
                            .quiet()
                            .shortcut(UiCommand::DismissNotices.shortcut_text(ctx, language))
                            .show(ui)
                            .clicked()
                        {
                            dismissed = Some(index);
                        }
                    });
                });
            }
            if let Some(index) = dismissed {
                self.0.remove(index);
            }
        });
    }

    fn expire(&mut self, ctx: &Context) {
        let now = ctx.input(|input| input.time);
        self.0.retain_mut(|notice| {
            if matches!(notice.tone, Tone::Warning | Tone::Danger) {
                return true;
            }
            let left = *notice.since.get_or_insert(now) + INFO_SECONDS - now;
            ctx.request_repaint_after(Duration::from_secs_f64(left.max(0.0)));
            left > 0.0
        });
    }
}

/// While files are dragged over the window, says that they can be dropped.
pub fn show_drop_target(ctx: &Context, language: Language) {
    if ctx.input(|input| input.raw.hovered_files.is_empty()) {
        return;
    }
    let palette = Palette::of(ctx);
    let rect = ctx.content_rect().shrink(space::M);
    let painter = ctx.layer_painter(LayerId::new(Order::Tooltip, Id::unique("files-drop")));
    let fill = palette.accent_soft.gamma_multiply(0.9);
    painter.rect(rect, size::CARD_RADIUS, fill, (2.0, palette.accent), StrokeKind::Inside);
    let text = tr!(language, "files-drop");
    painter.text(rect.center(), Align2::CENTER_CENTER, text, font::title(), palette.accent);
}
