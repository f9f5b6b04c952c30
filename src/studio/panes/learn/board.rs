//! A lesson's board, with the robot's state above it, and the Run button and its result under it.

use egui::{Align, Layout, Rect, Ui, UiBuilder, vec2};

use super::{celebration, controls, status, variables};
use crate::debug::{Debuggee, Recording, TurnReport};
use crate::game::{Agent, Bag, Side};
use crate::language::Square;
use crate::studio::model::lessons::OpenLesson;
use crate::studio::model::lessons::RunPhase;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::View;
use crate::studio::ui::theme::game;
use crate::studio::ui::theme::{self, space};
use crate::studio::views::board::{
    BoardOptions, BoardView, Canvas, Hud, SightMask, TurnAnimation, paint_figure,
};
use crate::studio::views::path;

/// The heights of the rows around the board. They never change, so neither does the board's size.
const STATE_HEIGHT: f32 = 38.0;
const CONTROLS_HEIGHT: f32 = 68.0;
const STATUS_HEIGHT: f32 = 56.0;
/// The share of a turn's animation from which the robot's state is that after the turn.
const TAKES_EFFECT: f32 = 0.5;
const FALLEN_OPACITY: f32 = 0.55;

/// The state of a lesson's board pane.
#[derive(Default)]
pub struct LessonBoard {
    view: BoardView,
}

/// The chosen moment of the learner's game on the island on screen.
#[derive(Clone, Copy)]
pub struct ShownGame<'a> {
    pub recording: &'a Recording,
    pub view: &'a View,
    pub report: &'a TurnReport,
}

impl<'a> ShownGame<'a> {
    /// None while the code has never been valid, or the game of another island is still on screen.
    fn find(open: &OpenLesson, cx: &PaneContext<'a>) -> Option<Self> {
        let view = cx.playback.playhead.game_view()?;
        let Debuggee::Agent(recording, _) = &view.debuggee else { return None };
        let report = view.report.as_deref()?;
        open.is_game_on_screen(recording).then_some(Self { recording, view, report })
    }
}

impl LessonBoard {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        open: &OpenLesson,
        cx: &PaneContext,
        output: &mut PaneOutput,
    ) {
        let area = ui.available_rect_before_wrap();
        let (state, rest) = area.split_top_bottom_at_y(area.top() + STATE_HEIGHT);
        let (rest, status) = rest.split_top_bottom_at_y(rest.bottom() - STATUS_HEIGHT);
        let (board, controls) = rest.split_top_bottom_at_y(rest.bottom() - CONTROLS_HEIGHT);
        let game = ShownGame::find(open, cx);
        let mut part = |name: &str, rect: Rect, layout: Layout| {
            let mut part =
                ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect).layout(layout));
            part.shrink_clip_rect(rect.expand2(vec2(space::S, 0.0)));
            part
        };
        let row = Layout::left_to_right(Align::Center);
        let inset = vec2(space::S + space::XS, 0.0);
        show_robot_state(&mut part("state", state.shrink2(inset), row), open, game, cx);
        if board.is_positive() {
            self.show_board(&mut part("board", board, Layout::default()), open, game, cx, output);
        }
        controls::show(
            &mut part("controls", controls.shrink2(inset), Layout::default()),
            open,
            game,
            cx,
            output,
        );
        status::show(&mut part("status", status, row), open, cx, output);
    }

    fn show_board(
        &mut self,
        ui: &mut Ui,
        open: &OpenLesson,
        game: Option<ShownGame>,
        cx: &PaneContext,
        output: &mut PaneOutput,
    ) {
        let options =
            BoardOptions { language: cx.language, is_lesson: true, ..BoardOptions::default() };
        let canvas = match (game, open.built_island(open.island)) {
            (Some(game), _) => self.show_game(ui, open, game, options, cx),
            (None, Some(island)) => {
                let level = &island.level;
                let robot = Agent::new(level.player, level.start_life, Bag::default());
                let options = BoardOptions { player: Some(&robot), ..options };
                self.view
                    .show(ui, &level.world.board, &options, |canvas| paint_last_try(canvas, open))
            }
            (None, None) => {
                ui.painter().rect_filled(ui.max_rect(), 0, theme::palette(ui).backdrop);
                return;
            }
        };
        let result = open.revealed_result().filter(|_| open.phase == RunPhase::Ended);
        if let Some(loss) = open.shown_loss() {
            // A robot with no life has left the board.
            if game.is_some_and(|game| !game.report.before.player().is_alive()) {
                paint_figure(
                    &canvas.painter,
                    canvas.mapping.rect(loss.at),
                    Square::Player,
                    FALLEN_OPACITY,
                );
            }
            canvas.highlight(loss.at, game::LOST);
        }
        if let Some(at) = cx.hover.square.filter(|at| Some(*at) != canvas.hovered) {
            canvas.highlight(at, game::SIGNAL);
        }
        output.hover.square = output.hover.square.or(canvas.hovered);
        if let Some((result, game)) = result.zip(game) {
            let robot = canvas.mapping.center(game.report.before.player().position);
            celebration::paint(ui, &canvas, open, result.verdict.stars(), robot, cx.language);
        }
    }

    fn show_game(
        &mut self,
        ui: &mut Ui,
        open: &OpenLesson,
        game: ShownGame,
        options: BoardOptions,
        cx: &PaneContext,
    ) -> Canvas {
        let report = game.report;
        let progress = cx.playback.playhead.progress();
        let level_state = if progress > 0.0 { &report.after } else { &report.before };
        let options = BoardOptions {
            player: level_state.living(Side::Player),
            ennemi: level_state.living(Side::Ennemi),
            turn: (progress > 0.0).then_some(TurnAnimation { events: &report.events, progress }),
            mask: cx.settings.dims_unseen.then_some(SightMask::Dim),
            ..options
        };
        let replay =
            cx.derived.game().filter(|replay| std::ptr::eq(&*replay.recording, game.recording));
        self.view.show(ui, level_state.board(), &options, |canvas| {
            paint_last_try(canvas, open);
            // Only the way that the robot has come, so that nothing is given away.
            if let Some(replay) = replay.filter(|_| cx.settings.shows_path) {
                let so_far = replay.overview(Side::Player).segments(0..report.turn.0);
                path::paint_segments(canvas, so_far, &game.recording.setup().strategy.program, cx);
            }
        })
    }
}

fn paint_last_try(canvas: &Canvas, open: &OpenLesson) {
    if let Some(last) = open.shown_last_try() {
        path::paint_dashed(canvas, last.path.segments(0..usize::MAX));
    }
}

fn show_robot_state(ui: &mut Ui, open: &OpenLesson, game: Option<ShownGame>, cx: &PaneContext) {
    let Some(Ok(islands)) = open.islands() else { return };
    let level = &islands.all[open.island].level;
    let at_start = Agent::new(level.player, level.start_life, Bag::default());
    let is_before = cx.playback.playhead.progress() < TAKES_EFFECT;
    let robot = game.map_or(&at_start, |game| match is_before {
        true => game.report.before.player(),
        false => game.report.after.player(),
    });
    ui.spacing_mut().item_spacing.x = space::XS;
    let hud =
        Hud { language: cx.language, board: &level.world.board, agent: robot, highlighted: None };
    hud.show_row(ui, &islands.items);
    if let Some(stop) = game.and_then(|game| game.view.stop.as_deref()) {
        variables::show(ui, stop, cx.language);
    }
}
