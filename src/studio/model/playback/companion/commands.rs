//! A session's handling of the Run menu's commands and the panes' requests.

use super::playhead::{Position, Run};
use super::{Request, RunMode, Session, breakpoints};
use crate::companions::recording::{Breakpoints, RunEnd, SearchGoal};
use crate::debug::TimeDirection;
use crate::i18n::{Message, msg};
use crate::studio::model::commands::{StepKind, UiCommand};
use crate::studio::model::documents::Documents;

impl Session {
    /// Why a command of the Run menu would do nothing now.
    pub fn disabled_reason(&self, command: UiCommand) -> Option<Message> {
        if self.has_errors() {
            return Some(msg!("companion-has-errors"));
        }
        let Some(shown) = self.shown() else { return Some(msg!("companion-under-way")) };
        let goes_on =
            shown.run.recording.ending == RunEnd::Truncated || !self.is_current(&shown.run);
        match command {
            UiCommand::PreviousTurn
            | UiCommand::Step(_, TimeDirection::Backward)
            | UiCommand::Continue(TimeDirection::Backward)
                if shown.view.moment == 0 =>
            {
                Some(msg!("companion-at-start"))
            }
            UiCommand::NextTurn
            | UiCommand::Step(_, TimeDirection::Forward)
            | UiCommand::Continue(TimeDirection::Forward)
                if self.is_asking() && self.run_mode == RunMode::Stepping =>
            {
                Some(msg!("companion-asks"))
            }
            UiCommand::LastTurn if shown.view.next.is_none() && !goes_on => {
                Some(msg!("companion-at-end"))
            }
            _ => None,
        }
    }

    pub fn handle_command(&mut self, command: UiCommand, documents: &Documents) {
        self.was_started_by_user = true;
        let breakpoints = breakpoints(self.playback.run(), documents);
        match command {
            _ if self.disabled_reason(command).is_some() => {}
            UiCommand::Play if self.is_playing() => self.playback.stop(),
            UiCommand::Play => self.play(),
            UiCommand::FirstTurn => self.seek(Position::At(0)),
            UiCommand::LastTurn => self.seek(Position::End),
            UiCommand::PreviousTurn => {
                self.step(SearchGoal::Steps(1), TimeDirection::Backward, breakpoints)
            }
            UiCommand::NextTurn => {
                self.step(SearchGoal::Steps(1), TimeDirection::Forward, breakpoints)
            }
            UiCommand::Step(kind, time_direction) => {
                let goal = match kind {
                    StepKind::Clause | StepKind::Over => SearchGoal::Over,
                    StepKind::Into | StepKind::Expression => SearchGoal::Steps(1),
                    StepKind::Out => SearchGoal::Out,
                };
                self.step(goal, time_direction, breakpoints);
            }
            UiCommand::Continue(time_direction) => self.run(time_direction, breakpoints),
            UiCommand::RunToCursor => {
                if let Some(document) = documents.active() {
                    self.handle_request(
                        Request::RunTo { line: document.location(document.cursor()).line },
                        documents,
                    );
                }
            }
            _ => {}
        }
    }

    pub fn handle_request(&mut self, request: Request, documents: &Documents) {
        let Some(run) = self.playback.run().cloned() else { return };
        // Dragging the timeline past a question must leave it the keyboard.
        self.was_started_by_user = !matches!(request, Request::Seek(_));
        match request {
            Request::Seek(moment) if moment >= run.recording.end => self.seek(Position::End),
            Request::Seek(moment) => self.seek(Position::At(moment)),
            Request::RunTo { line } => {
                let set =
                    documents.active().into_iter().flat_map(|document| document.breakpoints());
                let lines = set.map(|set| set.line).chain([line]);
                self.run(
                    TimeDirection::Forward,
                    Breakpoints::new(&run.recording.inputs.source, lines),
                );
            }
            Request::Answer(line) if self.is_asking() => {
                self.answers.push(line);
                self.resume_at = Some(run.recording.end);
                self.record_again();
            }
            Request::Answer(_) => {}
            Request::ClearAnswers => {
                self.clear_answers();
                self.seek(Position::End);
            }
        }
    }

    /// Stops playing and recording. What has been recorded so far can still be stepped through.
    pub fn stop(&mut self) {
        self.playback.stop();
        self.recorder.cancel();
        self.pending_step_limit = None;
        self.resume_at = None;
    }

    /// Goes on from the moment at which an answer was given.
    pub fn resume(&mut self, moment: u64, documents: &Documents) {
        if self.run_mode == RunMode::Continuous {
            return self.playback.run_from(moment, breakpoints(self.playback.run(), documents));
        }
        self.playback.go_to(Position::At(moment));
        if self.run_mode == RunMode::Playing {
            self.playback.play();
        }
    }

    fn is_at_end(&self) -> bool {
        let end = self.playback.run().map_or(0, |run| run.recording.end);
        self.playback.position.moment() >= end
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
        if !self.playback.run().is_some_and(is_whole) && !self.is_recording() {
            self.pending_step_limit = Some(u64::MAX);
        }
    }

    fn seek(&mut self, position: Position) {
        self.resume_at = None;
        self.run_mode =
            if position == Position::End { RunMode::Continuous } else { RunMode::Stepping };
        self.playback.go_to(position);
        if position == Position::End {
            self.finish_recording();
        }
    }

    /// Starts playing. From the end it starts over, and the program asks for its input again.
    fn play(&mut self) {
        self.run_mode = RunMode::Playing;
        self.resume_at = None;
        if self.is_at_end() {
            self.playback.go_to(Position::At(0));
            self.clear_answers();
        }
        self.finish_recording();
        self.playback.play();
    }

    /// Takes a step. From the end, a step forward goes to the program's start.
    fn step(&mut self, goal: SearchGoal, time_direction: TimeDirection, breakpoints: Breakpoints) {
        self.run_mode = RunMode::Stepping;
        self.resume_at = None;
        match time_direction == TimeDirection::Forward && self.is_at_end() {
            true => self.playback.go_to(Position::At(0)),
            false => self.playback.search(goal, time_direction, breakpoints),
        }
    }

    fn run(&mut self, time_direction: TimeDirection, breakpoints: Breakpoints) {
        self.run_mode = RunMode::Continuous;
        self.resume_at = None;
        if time_direction == TimeDirection::Backward {
            return self.playback.search(SearchGoal::Breakpoint, time_direction, breakpoints);
        }
        let start = if self.is_at_end() { 0 } else { self.playback.position.moment() + 1 };
        self.playback.run_from(start, breakpoints);
        self.finish_recording();
    }
}
