//! The strip under the arena's board: a warning, why playing stopped, or what the paths mean.
//!
//! It always takes its room, so that it covers no square and the board keeps its size at every
//! half-typed word.

use egui::{Align, Layout, ScrollArea, Ui, UiBuilder, vec2};

use crate::i18n::{Message, msg};
use crate::studio::model::layout::SizeClass;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::ui::theme::{self, Icon, Tone, font, space};
use crate::studio::ui::widgets;

pub fn height(ui: &Ui) -> f32 {
    let lines = if SizeClass::of(ui.ctx()) == SizeClass::Wide { 2.0 } else { 1.0 };
    lines * font::LINE_HEIGHT + space::XS
}

pub fn show(ui: &mut Ui, cx: &PaneContext) {
    let palette = theme::palette(ui);
    let rect = ui.max_rect();
    let Some((tone, icon, message)) = notice(cx) else {
        ui.painter().rect_filled(rect, 0, palette.backdrop);
        return;
    };
    let fill = if tone == Tone::Neutral { palette.backdrop } else { palette.tint(tone) };
    ui.painter().rect_filled(rect, 0, fill);
    let row = UiBuilder::new().max_rect(rect.shrink2(vec2(space::S, space::XS / 2.0)));
    let mut ui = ui.new_child(row.layout(Layout::left_to_right(Align::Center)));
    widgets::icon(&mut ui, icon, palette.foreground(tone));
    ScrollArea::vertical().min_scrolled_height(0.0).show(&mut ui, |ui| {
        widgets::prose(ui, &message.text(cx.language), palette.text);
    });
}

fn notice(cx: &PaneContext) -> Option<(Tone, Icon, Message)> {
    if let Some((tone, message)) = stale_notice(cx) {
        return Some((tone, Icon::TriangleAlert, message));
    }
    if let Some(line) = cx.playback.playhead.breakpoint_line() {
        return Some((Tone::Accent, Icon::CirclePause, msg!("play-at-breakpoint", line = line)));
    }
    let ghost = cx.derived.game()?.ghost.as_ref().filter(|_| cx.settings.shows_path)?;
    Some((Tone::Neutral, Icon::Split, msg!("play-ghost-legend", turn = ghost.divergence.number())))
}

/// The warning to show when the board or the game on screen does not match the current texts.
fn stale_notice(cx: &PaneContext) -> Option<(Tone, Message)> {
    let derived = cx.derived;
    let no_game_reason = derived.no_game_reason()?;
    let is_current = derived
        .world()
        .zip(derived.inputs().world())
        .is_none_or(|(shown, now)| shown.program.source == now.source);
    let reason = no_game_reason.message.clone();
    Some(match () {
        () if derived.checked().is_empty() => return None,
        () if !is_current => (Tone::Warning, msg!("play-last-good-board", reason = reason)),
        () if derived.game().is_some() => {
            (Tone::Warning, msg!("play-last-good-game", reason = reason))
        }
        // That there is no strategy is plain from the button above, and is no mishap.
        () if derived.inputs().strategy.is_none()
            && no_game_reason.problems.is_empty()
            && derived.world().is_some() =>
        {
            return None;
        }
        () => (Tone::Warning, reason),
    })
}
