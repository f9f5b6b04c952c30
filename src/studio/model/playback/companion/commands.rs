//! A session's handling of playback commands.

use super::{Position, Run, RunMode, Session, breakpoints};
use crate::companions::recording::{Breakpoints, RunEnd, SearchGoal};
use crate::debug::TimeDirection;
use crate::i18n::{Message, msg};
use crate::studio::model::derived::DerivedState;
use crate::studio::model::documents::Documents;
use crate::studio::model::playback::{PlaybackCommand, StepKind, Timeline};

impl Timeline for Session {
    fn is_playing(&self) -> bool {
        self.cursor.is_playing()
    }

    fn is_seeking(&self) -> bool {
        self.cursor.is_busy()
    }

    fn disabled_reason(&self, command: &PlaybackCommand, _: &DerivedState) -> Option<Message> {
        self.refusal(command)
    }

    fn handle(&mut self, command: PlaybackCommand, documents: &Documents) {
        use PlaybackCommand::*;
        use TimeDirection::{Backward, Forward};
        let Some(run) = self.cursor.run().cloned() else { return };
        // Dragging the timeline past a question must leave it the keyboard.
        self.was_started_by_user = !matches!(command, GoToStep(_));
        let breakpoints = breakpoints(Some(&run), documents);
        match command {
            GoToStep(moment) if moment >= run.recording.end => self.seek(Position::End),
            GoToStep(moment) => self.seek(Position::At(moment)),
            Answer(line) if self.is_asking() => {
                self.answers.push(line);
                self.resume_at = Some(run.recording.end);
                self.record_again();
            }
            ClearAnswers => {
                self.clear_answers();
                self.seek(Position::End);
            }
            _ if self.refusal(&command).is_some() => {}
            Play => self.play(),
            Pause => self.cursor.stop(),
            First => self.seek(Position::At(0)),
            Last => self.seek(Position::End),
            Previous => self.step(SearchGoal::Steps(1), Backward, breakpoints),
            Next => self.step(SearchGoal::Steps(1), Forward, breakpoints),
            Step(kind, direction) => {
                let goal = match kind {
                    StepKind::Clause | StepKind::Over => SearchGoal::Over,
                    StepKind::Into | StepKind::Expression => SearchGoal::Steps(1),
                    StepKind::Out => SearchGoal::Out,
                };
                self.step(goal, direction, breakpoints);
            }
            Continue(direction) => self.run(direction, breakpoints),
            RunTo { line } => {
                let set = documents.active().into_iter().flat_map(|tab| tab.breakpoints());
                let lines = set.map(|set| set.line).chain([line]);
                self.run(Forward, Breakpoints::new(&run.recording.inputs.source, lines));
            }
            Answer(_)
            | PlayFromStartUntil(_)
            | PlayOnUntil(_)
            | GoToTurn(_)
            | GoToMoment(_)
            | GoToLastWrite(_)
            | FollowSide(_)
            | SetWatches(_) => {}
        }
    }

    /// Also stops recording. What has been recorded so far can still be stepped through.
    fn halt(&mut self) {
        self.cursor.stop();
        self.recorder.reset();
        self.pending_step_limit = None;
        self.resume_at = None;
    }
}

impl Session {
    /// Why a command would do nothing now.
    fn refusal(&self, command: &PlaybackCommand) -> Option<Message> {
        use PlaybackCommand::*;
        use TimeDirection::{Backward, Forward};
        if self.has_errors() {
            return Some(msg!("companion-has-errors"));
        }
        let Some(shown) = self.shown() else { return Some(msg!("companion-under-way")) };
        let goes_on =
            shown.run.recording.ending == RunEnd::Truncated || !self.is_current(&shown.run);
        let waits_for_input = self.is_asking() && self.run_mode == RunMode::Stepping;
        match command {
            Previous | Step(_, Backward) | Continue(Backward) if shown.view.moment == 0 => {
                Some(msg!("companion-at-start"))
            }
            Next | Step(_, Forward) | Continue(Forward) if waits_for_input => {
                Some(msg!("companion-asks"))
            }
            Last if shown.view.next.is_none() && !goes_on => Some(msg!("companion-at-end")),
            _ => None,
        }
    }

    /// Goes on from the moment at which an answer was given.
    pub fn resume(&mut self, moment: u64, documents: &Documents) {
        if self.run_mode == RunMode::Continuous {
            return self.cursor.run_from(moment, breakpoints(self.cursor.run(), documents));
        }
        self.cursor.go_to(Position::At(moment));
        if self.run_mode == RunMode::Playing {
            self.cursor.play();
        }
    }

    fn is_at_end(&self) -> bool {
        let end = self.cursor.run().map_or(0, |run| run.recording.end);
        self.cursor.position.moment() >= end
    }

    fn clear_answers(&mut self) {
        if !std::mem::take(&mut self.answers).is_empty() {
            self.record_again();
        }
    }

    /// Starts a full recording if the current one is cut or out of date.
    fn finish_recording(&mut self) {
        let is_whole =
            |run: &Run| run.recording.ending != RunEnd::Truncated && self.is_current(run);
        if !self.cursor.run().is_some_and(is_whole) && !self.is_recording() {
            self.pending_step_limit = Some(u64::MAX);
        }
    }

    fn seek(&mut self, position: Position) {
        self.resume_at = None;
        self.run_mode =
            if position == Position::End { RunMode::Continuous } else { RunMode::Stepping };
        self.cursor.go_to(position);
        if position == Position::End {
            self.finish_recording();
        }
    }

    /// Starts playing. From the end it starts over, and the program asks for its input again.
    fn play(&mut self) {
        self.run_mode = RunMode::Playing;
        self.resume_at = None;
        if self.is_at_end() {
            self.cursor.go_to(Position::At(0));
            self.clear_answers();
        }
        self.finish_recording();
        self.cursor.play();
    }

    /// Takes a step. From the end, a step forward goes to the program's start.
    fn step(&mut self, goal: SearchGoal, time_direction: TimeDirection, breakpoints: Breakpoints) {
        self.run_mode = RunMode::Stepping;
        self.resume_at = None;
        match time_direction == TimeDirection::Forward && self.is_at_end() {
            true => self.cursor.go_to(Position::At(0)),
            false => self.cursor.search(goal, time_direction, breakpoints),
        }
    }

    fn run(&mut self, time_direction: TimeDirection, breakpoints: Breakpoints) {
        self.run_mode = RunMode::Continuous;
        self.resume_at = None;
        if time_direction == TimeDirection::Backward {
            return self.cursor.search(SearchGoal::Breakpoint, time_direction, breakpoints);
        }
        let start = if self.is_at_end() { 0 } else { self.cursor.position.moment() + 1 };
        self.cursor.run_from(start, breakpoints);
        self.finish_recording();
    }
}
