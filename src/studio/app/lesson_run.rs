//! A lesson's Run: judge the code, play the island that matters, and only then give the stars.

use egui::Context;

use super::Studio;
use crate::game::Side;
use crate::source::Span;
use crate::studio::model::documents::DocumentId;
use crate::studio::model::layout::Pane;
use crate::studio::model::lessons::{LastTry, OpenLesson, RunPhase};
use crate::studio::model::playback::PlaybackCommand;
use crate::studio::model::versions::VersionEvent;

impl Studio {
    /// Starts a run, or goes on with one that is paused.
    pub(super) fn run_lesson(&mut self, context: &Context, code: DocumentId) {
        self.save_lessons();
        self.tiling.bring_forward(Pane::Arena, &mut self.settings);
        self.panes.editor.finish_typing();
        self.panes.editor.focus();
        let (Some(open), Some(code)) = (&mut self.lessons.open, self.documents.get(code)) else {
            return;
        };
        open.forget_outdated_run(code);
        match open.phase {
            RunPhase::Untried => open.judge(context, code),
            RunPhase::Judging | RunPhase::Loading => {}
            RunPhase::Watching { until } => {
                self.playback.handle(PlaybackCommand::PlayOnUntil(until), &self.documents)
            }
            RunPhase::Ended => {
                let failing = open.result().and_then(|result| result.first_failing_island());
                open.island = failing.unwrap_or(open.island);
                open.phase = RunPhase::Loading;
            }
        }
        if self.derived.is_stopped() {
            self.derived.resume();
        }
    }

    /// Takes the run to its next phase, when what it waits for has come.
    pub(super) fn update_run(&mut self, context: &Context, code: DocumentId) {
        let (Some(open), Some(document)) = (&mut self.lessons.open, self.documents.get(code))
        else {
            return;
        };
        if open.forget_outdated_run(document) {
            self.playback.handle(PlaybackCommand::First, &self.documents);
        }
        let playhead = &self.playback.playhead;
        match open.phase {
            RunPhase::Loading => self.play_when_recorded(context, code),
            RunPhase::Watching { .. } if self.playback.is_playing() => {}
            RunPhase::Watching { until }
                if playhead.turn() >= until || playhead.has_met_fault() =>
            {
                self.end_run(context, code)
            }
            _ => {}
        }
    }

    fn play_when_recorded(&mut self, context: &Context, code: DocumentId) {
        let Some(open) = &mut self.lessons.open else { return };
        let attempt = open.result().and_then(|result| result.verdict.attempts.get(open.island));
        if attempt.is_none_or(|attempt| attempt.is_too_slow) {
            self.reveal_first_error(code);
            return self.end_run(context, code);
        }
        let revision = self.documents.get(code).map(|document| (code, document.revision()));
        let game = self.derived.game().filter(|game| {
            let strategy = &game.recording.setup().strategy.program.source;
            open.is_game_on_screen(&game.recording)
                && self.derived.revision_of(strategy) == revision
        });
        let Some(game) = game else {
            if self.derived.is_busy() {
                return;
            }
            context.request_repaint();
            if self.derived.choices.lesson != Some(open.game()) {
                return;
            }
            // The recording was stopped. There is nothing to watch, and so no result to give.
            return open.phase =
                if open.revealed_at.is_some() { RunPhase::Ended } else { RunPhase::Untried };
        };
        let until = open.last_turn(&game.recording);
        open.phase = RunPhase::Watching { until };
        context.request_repaint();
        self.playback.handle(PlaybackCommand::FollowSide(Side::Player), &self.documents);
        self.playback.handle(PlaybackCommand::PlayFromStartUntil(until), &self.documents);
    }

    fn reveal_first_error(&mut self, code: DocumentId) {
        let Some(document) = self.documents.get_mut(code) else { return };
        let mut problems = self.derived.problems().iter();
        let error = problems.find(|problem| {
            problem.diagnostic.is_error() && *document.rope() == problem.source.text()
        });
        if let Some(error) = error {
            document.reveal(Span::at(error.diagnostic.span.end));
            self.tiling.bring_forward(Pane::Editor, &mut self.settings);
        }
    }

    /// Shows the run's result. The first time, it also records the stars and keeps the code.
    fn end_run(&mut self, context: &Context, code: DocumentId) {
        let Some(open) = &mut self.lessons.open else { return };
        open.phase = RunPhase::Ended;
        context.request_repaint();
        let Some(result) = open.result().filter(|result| result.verdict.refusal.is_none()) else {
            return;
        };
        let stars = result.verdict.stars();
        let game = self.derived.game().filter(|game| open.is_game_on_screen(&game.recording));
        open.last_try = game.map(|game| LastTry {
            island: open.island,
            path: game.overview(Side::Player).clone(),
            loss_cause: result.loss_cause(open.island),
        });
        if open.revealed_at.is_some() {
            return;
        }
        open.revealed_at = Some(context.input(|input| input.time));
        let lesson = open.lesson.clone();
        self.keep_version(
            context,
            code,
            VersionEvent::LessonRun { stars, out_of: lesson.goals.len() },
        );
        if stars > self.lessons.progress.stars(&lesson) {
            self.lessons.progress.record_stars(&lesson, stars);
        }
        if stars > 0 {
            self.tiling.bring_forward(Pane::Learn, &mut self.settings);
        }
    }

    /// Shows another island. Once the code has been run, its game there is played.
    pub(super) fn show_island(&mut self, island: usize) {
        let Some(open) = &mut self.lessons.open else { return };
        let is_running = open.revealed_at.is_none()
            && !matches!(open.phase, RunPhase::Untried | RunPhase::Ended);
        if is_running || island >= open.lesson.seeds.len() {
            return;
        }
        open.island = island;
        if open.revealed_at.is_some() {
            open.phase = RunPhase::Loading;
        }
        self.playback.handle(PlaybackCommand::First, &self.documents);
    }

    pub(super) fn skip_run(&mut self) {
        if let Some(RunPhase::Watching { until }) =
            self.lessons.open.as_ref().map(|open| open.phase)
        {
            self.playback.handle(PlaybackCommand::GoToTurn(until), &self.documents);
        }
    }

    /// Opens Why?, at the turn that went wrong if the run has ended in a loss.
    pub(super) fn explain_run(&mut self) {
        if let Some(loss) = self.lessons.open.as_ref().and_then(OpenLesson::shown_loss) {
            self.playback.handle(PlaybackCommand::GoToTurn(loss.turn), &self.documents);
        }
        self.show_pane(Pane::Why);
    }
}
