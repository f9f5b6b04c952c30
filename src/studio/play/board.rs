//! The arena pane: the board at the chosen turn, with the path and the outcome.

use egui::{Align, CursorIcon, Frame, Layout, Ui, UiBuilder};

use super::{Order, Subject, outcome_look, path, pickers};
use crate::debug::TurnReport;
use crate::game::Side;
use crate::studio::arena::{BoardOptions, BoardView, Canvas, Turn, Veil};
use crate::studio::live::Replay;
use crate::studio::scene::{Scene, Wishes};
use crate::studio::shell::Room;
use crate::studio::theme::{self, Icon, Tone, game, size, space};
use crate::studio::widgets;
use crate::words::{Message, msg, tr};

#[derive(Default)]
pub struct ArenaPane {
    view: BoardView,
}

impl ArenaPane {
    pub fn show(&mut self, ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
        let (live, language) = (scene.live, scene.language);
        ui.spacing_mut().item_spacing.y = 0.0;
        Frame::new().inner_margin(space::S).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = space::S;
            header(ui, scene, wishes);
            if let Some(notice) = &live.cast.notice {
                widgets::banner(ui, Tone::Accent, notice.text(language));
            }
        });
        let area = ui.available_rect_before_wrap();
        self.show_board(ui, scene, wishes);
        // Over the board, which would otherwise change size at every half-typed word.
        if let Some((tone, message)) = staleness(scene) {
            // At the foot, clear of the zoom buttons. Its height is the one that it had last.
            let (id, area) = (ui.scope_id().with("staleness"), area.shrink(space::S));
            let height = ui.data(|data| data.get_temp(id)).unwrap_or(0.0);
            let foot = area.with_min_y(area.bottom() - height);
            let mut over = ui.new_child(UiBuilder::new().max_rect(foot));
            let taken = widgets::banner(&mut over, tone, message.text(language)).rect.height();
            if (taken - height).abs() > 1.0 {
                ui.data_mut(|data| data.insert_temp(id, taken));
                ui.ctx().request_discard("the banner's height changed");
            }
        }
    }

    fn show_board(&mut self, ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
        let (live, language) = (scene.live, scene.language);
        let building = scene
            .playhead
            .view()
            .filter(|view| view.is_stepping)
            .and_then(|view| view.board.as_ref());
        let report = scene.playhead.game_view().and_then(|view| view.report.as_ref());
        let options = BoardOptions { language, ..BoardOptions::default() };
        let canvas = match (building, report.zip(live.game.as_ref()), &live.world) {
            (Some(board), ..) => self.view.show(ui, board, &options, |_| {}),
            (None, Some((report, replay)), _) => self.show_game(ui, report, replay, scene, wishes),
            (None, None, Some(world)) => self.view.show(ui, &world.board, &options, |_| {}),
            (None, None, None) if live.is_busy() => return,
            (None, None, None) => {
                return widgets::empty_state(
                    ui,
                    Icon::Map,
                    tr!(language, "play-no-board"),
                    tr!(language, "play-no-board-advice"),
                );
            }
        };
        if let Some(at) = scene.pointed.square {
            canvas.highlight(at, game::SIGNAL);
        }
        wishes.pointing.square = wishes.pointing.square.or(canvas.hovered);
    }

    fn show_game(
        &mut self,
        ui: &mut Ui,
        report: &TurnReport,
        replay: &Replay,
        scene: &Scene,
        wishes: &mut Wishes,
    ) -> Canvas {
        let progress = scene.playhead.progress();
        let island = if progress > 0.0 { &report.after } else { &report.before };
        let options = BoardOptions {
            language: scene.language,
            player: island.living(Side::Player),
            ennemi: island.living(Side::Ennemi),
            turn: (progress > 0.0).then_some(Turn { events: &report.events, progress }),
            veil: scene.settings.dims_unseen.then_some(Veil::Dim),
            painting: false,
        };
        if let Some(agent) = island.living(report.side).filter(|_| scene.playhead.is_playing()) {
            self.view.reveal(agent.position);
        }
        let shows_path = scene.settings.shows_path;
        let canvas = self.view.show(ui, island.board(), &options, |canvas| {
            if shows_path {
                path::paint(canvas, scene);
            }
        });
        if let Some(ghost) = replay.ghost.as_ref().filter(|_| shows_path) {
            path::paint_parting(&canvas, &replay.recording, ghost, report.turn);
        }
        let strokes = replay.overview(report.side).strokes(replay.recording.stage_of(report.turn));
        let hovered = canvas.hovered.filter(|_| !canvas.panning);
        let passing = |at| {
            let leaving = strokes.iter().find(|stroke| stroke.from == at);
            leaving.or_else(|| strokes.iter().find(|stroke| stroke.to == at))
        };
        if let Some((at, stroke)) = hovered.zip(hovered.and_then(passing)) {
            // So that the path's colour is not the only way to tell its clause.
            wishes.pointing.clause = shows_path.then_some(stroke.clause).or(wishes.pointing.clause);
            ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
            let visit = canvas
                .response
                .clicked()
                .then(|| replay.recording.next_visit(report.side, at, report.turn));
            wishes.commands.extend(visit.flatten().map(|turn| Order::Turn(turn).into()));
        }
        canvas
    }
}

fn header(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    let mut has_room = false;
    ui.horizontal_wrapped(|ui| {
        ui.set_min_height(size::CONTROL);
        match scene.playhead.subject() {
            Subject::World => pickers::strategy(ui, scene, wishes),
            Subject::Agent(_) => pickers::world(ui, scene, wishes),
        }
        let has_ennemi = scene
            .live
            .game
            .as_ref()
            .is_some_and(|game| game.recording.setup().first_level.ennemi.is_some());
        if has_ennemi || scene.live.cast.opponent.is_some() {
            pickers::opponent(ui, scene, wishes);
            pickers::sides(ui, scene, wishes);
        }
        pickers::seed(ui, scene, wishes);
        has_room = ui.available_size_before_wrap().x > outcome_width(ui, scene);
        if has_room {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| outcome(ui, scene, wishes));
        }
    });
    // In a compact window the board needs the height, and the status bar gives the outcome.
    if !has_room && Room::of(ui.ctx()) == Room::Wide {
        ui.horizontal(|ui| outcome(ui, scene, wishes));
    }
}

fn outcome_width(ui: &Ui, scene: &Scene) -> f32 {
    let text = scene
        .live
        .game
        .as_ref()
        .map(|game| game.recording.headline().text(scene.language))
        .unwrap_or_default();
    ui.painter().layout_no_wrap(text, theme::font::bold(), game::INK).size().x
        + size::ICON
        + space::L
}

fn outcome(ui: &mut Ui, scene: &Scene, wishes: &mut Wishes) {
    let Some(game) = &scene.live.game else { return };
    let (tone, icon) = outcome_look(game.recording.outcome());
    let chip = widgets::chip(ui, tone, Some(icon), game.recording.headline().text(scene.language));
    let name = tr!(scene.language, "play-go-to-end");
    if widgets::link(ui, &chip, &name).on_hover_text(name).clicked() {
        wishes.push(match game.recording.fault(Side::Player) {
            Some((turn, _)) => Order::Stop(crate::debug::Moment::end_of(*turn)),
            None => Order::Turn(game.recording.end()),
        });
    }
}

/// Says when what is shown is not what the texts say now.
fn staleness(scene: &Scene) -> Option<(Tone, Message)> {
    let live = scene.live;
    let obstacle = live.obstacle.as_ref()?;
    let is_current = live
        .world
        .as_ref()
        .zip(live.cast.world())
        .is_none_or(|(shown, now)| shown.program.source == now.source);
    let reason = obstacle.message.clone();
    Some(match () {
        () if live.checked.is_empty() => return None,
        () if !is_current => (Tone::Warning, msg!("play-last-good-board", reason = reason)),
        () if live.game.is_some() => (Tone::Warning, msg!("play-last-good-game", reason = reason)),
        // That there is no strategy is plain from the button above, and is no mishap.
        () if live.cast.strategy.is_none()
            && obstacle.problems.is_empty()
            && live.world.is_some() =>
        {
            return None;
        }
        () => (Tone::Warning, reason),
    })
}
