//! The arena pane: the board at the chosen turn, with the path and the outcome.

use egui::{Align, CursorIcon, Frame, Layout, Ui, UiBuilder};

use super::footer;
use crate::debug::TurnReport;
use crate::game::Side;
use crate::i18n::tr;
use crate::studio::model::derived::Replay;
use crate::studio::model::layout::SizeClass;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::{DebugTarget, PlaybackCommand};
use crate::studio::ui::theme::{Icon, Tone, game, size, space};
use crate::studio::ui::{theme, widgets};
use crate::studio::views::board::{BoardOptions, BoardView, Canvas, SightMask, TurnAnimation};
use crate::studio::views::outcome::outcome_style;
use crate::studio::views::{path, pickers};

/// The state of the Arena pane.
#[derive(Default)]
pub struct ArenaPane {
    view: BoardView,
}

impl ArenaPane {
    pub fn show(&mut self, ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
        let derived = cx.derived;
        let language = cx.language;
        ui.spacing_mut().item_spacing.y = 0.0;
        Frame::new().inner_margin(space::S).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = space::S;
            header(ui, cx, output);
            if let Some(notice) = &derived.inputs().notice {
                widgets::banner(ui, Tone::Accent, notice.text(language));
            }
        });
        let area = ui.available_rect_before_wrap();
        let (board, foot) =
            area.split_top_bottom_at_y((area.bottom() - footer::height(ui)).max(area.top()));
        self.show_board(&mut ui.new_child(UiBuilder::new().max_rect(board)), cx, output);
        footer::show(&mut ui.new_child(UiBuilder::new().max_rect(foot)), cx);
    }

    fn show_board(&mut self, ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
        let derived = cx.derived;
        let language = cx.language;
        let building = cx
            .playback
            .playhead
            .view()
            .filter(|view| view.is_stepping)
            .and_then(|view| view.board.as_ref());
        let report = cx.playback.playhead.game_view().and_then(|view| view.report.as_ref());
        let options = BoardOptions { language, ..BoardOptions::default() };
        let canvas = match (building, report.zip(derived.game()), derived.world()) {
            (Some(board), ..) => self.view.show(ui, board, &options, |_| {}),
            (None, Some((report, replay)), _) => self.show_game(ui, report, replay, cx, output),
            (None, None, Some(world)) => self.view.show(ui, &world.board, &options, |_| {}),
            (None, None, None) if derived.is_busy() => return,
            (None, None, None) => {
                return widgets::empty_state(
                    ui,
                    Icon::Map,
                    tr!(language, "play-no-board"),
                    tr!(language, "play-no-board-advice"),
                );
            }
        };
        if let Some(at) = cx.hover.square {
            canvas.highlight(at, game::SIGNAL);
        }
        output.hover.square = output.hover.square.or(canvas.hovered);
    }

    fn show_game(
        &mut self,
        ui: &mut Ui,
        report: &TurnReport,
        replay: &Replay,
        cx: &PaneContext,
        output: &mut PaneOutput,
    ) -> Canvas {
        let progress = cx.playback.playhead.progress();
        let level_state = if progress > 0.0 { &report.after } else { &report.before };
        let options = BoardOptions {
            language: cx.language,
            player: level_state.living(Side::Player),
            ennemi: level_state.living(Side::Ennemi),
            turn: (progress > 0.0).then_some(TurnAnimation { events: &report.events, progress }),
            mask: cx.settings.dims_unseen.then_some(SightMask::Dim),
            ..BoardOptions::default()
        };
        if let Some(agent) = level_state.living(report.side).filter(|_| cx.playback.is_playing()) {
            self.view.reveal(agent.position);
        }
        let shows_path = cx.settings.shows_path;
        let canvas = self.view.show(ui, level_state.board(), &options, |canvas| {
            if shows_path {
                path::paint(canvas, cx);
            }
        });
        if let Some(ghost) = replay.ghost.as_ref().filter(|_| shows_path) {
            path::paint_divergence(&canvas, &replay.recording, ghost, report.turn);
        }
        let strokes =
            replay.overview(report.side).segments(replay.recording.world_turns(report.turn));
        let hovered = canvas.hovered.filter(|_| !canvas.panning);
        let passing = |at| {
            let leaving = strokes.iter().find(|stroke| stroke.from == at);
            leaving.or_else(|| strokes.iter().find(|stroke| stroke.to == at))
        };
        if let Some((at, stroke)) = hovered.zip(hovered.and_then(passing)) {
            // So that the path's colour is not the only way to tell its clause.
            output.hover.clause = shows_path.then_some(stroke.clause).or(output.hover.clause);
            ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
            let visit = canvas
                .response
                .clicked()
                .then(|| replay.recording.next_visit(report.side, at, report.turn));
            output
                .commands
                .extend(visit.flatten().map(|turn| PlaybackCommand::GoToTurn(turn).into()));
        }
        canvas
    }
}

fn header(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let mut has_room = false;
    ui.horizontal_wrapped(|ui| {
        ui.set_min_height(size::CONTROL);
        match cx.playback.playhead.debug_target() {
            DebugTarget::World => pickers::strategy(ui, cx, output),
            DebugTarget::Agent(_) => pickers::world(ui, cx, output),
        }
        let has_ennemi = cx
            .derived
            .game()
            .is_some_and(|game| game.recording.setup().first_level.ennemi.is_some());
        if has_ennemi || cx.derived.inputs().opponent.is_some() {
            pickers::opponent(ui, cx, output);
            pickers::swap_button(ui, cx, output);
        }
        pickers::seed(ui, cx, output);
        has_room = ui.available_size_before_wrap().x > outcome_width(ui, cx);
        if has_room {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| outcome(ui, cx, output));
        }
    });
    // In a compact window the board needs the height, and the status bar gives the outcome.
    if !has_room && SizeClass::of(ui.ctx()) == SizeClass::Wide {
        ui.horizontal(|ui| outcome(ui, cx, output));
    }
}

fn outcome_width(ui: &Ui, cx: &PaneContext) -> f32 {
    let text = cx
        .derived
        .game()
        .map(|game| game.recording.headline().text(cx.language))
        .unwrap_or_default();
    ui.painter().layout_no_wrap(text, theme::font::bold(), game::INK).size().x
        + size::ICON
        + space::L
}

fn outcome(ui: &mut Ui, cx: &PaneContext, output: &mut PaneOutput) {
    let Some(game) = cx.derived.game() else { return };
    let (tone, icon) = outcome_style(game.recording.outcome());
    let chip = widgets::chip(ui, tone, Some(icon), game.recording.headline().text(cx.language));
    let name = tr!(cx.language, "play-go-to-end");
    if widgets::link(ui, &chip, &name).on_hover_text(name).clicked() {
        output.push(match game.recording.fault(Side::Player) {
            Some((turn, _)) => PlaybackCommand::GoToMoment(crate::debug::Moment::end_of(*turn)),
            None => PlaybackCommand::GoToTurn(game.recording.end()),
        });
    }
}
