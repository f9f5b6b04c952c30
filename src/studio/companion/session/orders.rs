//! What the Run menu and the panes ask of a session.

use super::{Pace, Session, breakpoints};
use crate::companions::recording::{Breakpoints, Ending, Goal};
use crate::debug::Heading;
use crate::studio::companion::Request;
use crate::studio::companion::playback::{Position, Run};
use crate::studio::documents::Documents;
use crate::studio::shell::{Stride, Verb};
use crate::words::{Message, msg};

impl Session {
    /// Why a command of the Run menu would do nothing now.
    pub fn obstacle(&self, verb: Verb) -> Option<Message> {
        if self.has_errors() {
            return Some(msg!("companion-has-errors"));
        }
        let Some(shown) = self.shown() else { return Some(msg!("companion-under-way")) };
        let goes_on = shown.run.recording.ending == Ending::Cut || !self.is_current(&shown.run);
        match verb {
            Verb::PreviousTurn
            | Verb::Step(_, Heading::Backward)
            | Verb::Continue(Heading::Backward)
                if shown.view.moment == 0 =>
            {
                Some(msg!("companion-at-start"))
            }
            Verb::NextTurn | Verb::Step(_, Heading::Forward) | Verb::Continue(Heading::Forward)
                if self.is_asking() && self.pace == Pace::Stepping =>
            {
                Some(msg!("companion-asks"))
            }
            Verb::LastTurn if shown.view.next.is_none() && !goes_on => {
                Some(msg!("companion-at-end"))
            }
            _ => None,
        }
    }

    pub fn obey(&mut self, verb: Verb, documents: &Documents) {
        self.was_set_going = true;
        let breakpoints = breakpoints(self.playback.run(), documents);
        match verb {
            _ if self.obstacle(verb).is_some() => {}
            Verb::Play if self.is_playing() => self.playback.stop(),
            Verb::Play => self.play(),
            Verb::FirstTurn => self.seek(Position::At(0)),
            Verb::LastTurn => self.seek(Position::End),
            Verb::PreviousTurn => self.step(Goal::Steps(1), Heading::Backward, breakpoints),
            Verb::NextTurn => self.step(Goal::Steps(1), Heading::Forward, breakpoints),
            Verb::Step(stride, heading) => {
                let goal = match stride {
                    Stride::Clause | Stride::Over => Goal::Over,
                    Stride::Into | Stride::Expression => Goal::Steps(1),
                    Stride::Out => Goal::Out,
                };
                self.step(goal, heading, breakpoints);
            }
            Verb::Continue(heading) => self.run(heading, breakpoints),
            Verb::RunToCursor => {
                if let Some(document) = documents.active() {
                    self.serve(
                        Request::RunTo { line: document.location(document.cursor()).line },
                        documents,
                    );
                }
            }
            _ => {}
        }
    }

    pub fn serve(&mut self, request: Request, documents: &Documents) {
        let Some(run) = self.playback.run().cloned() else { return };
        // Dragging the timeline past a question must leave it the keyboard.
        self.was_set_going = !matches!(request, Request::Seek(_));
        match request {
            Request::Seek(moment) if moment >= run.recording.end => self.seek(Position::End),
            Request::Seek(moment) => self.seek(Position::At(moment)),
            Request::RunTo { line } => {
                let set =
                    documents.active().into_iter().flat_map(|document| document.breakpoints());
                let lines = set.map(|set| set.line).chain([line]);
                self.run(Heading::Forward, Breakpoints::new(&run.recording.script.source, lines));
            }
            Request::Answer(line) if self.is_asking() => {
                self.answers.push(line);
                self.resumed = Some(run.recording.end);
                self.record_again();
            }
            Request::Answer(_) => {}
            Request::ForgetAnswers => {
                self.forget_answers();
                self.seek(Position::End);
            }
        }
    }

    /// What has been recorded so far can still be stepped through.
    pub fn stop(&mut self) {
        self.playback.stop();
        self.recorder.cancel();
        (self.wanted, self.resumed) = (None, None);
    }

    /// Goes on from the moment at which an answer was given.
    pub(super) fn resume(&mut self, moment: u64, documents: &Documents) {
        if self.pace == Pace::Whole {
            return self.playback.run_from(moment, breakpoints(self.playback.run(), documents));
        }
        self.playback.go(Position::At(moment));
        if self.pace == Pace::Playing {
            self.playback.play();
        }
    }

    fn is_at_end(&self) -> bool {
        let end = self.playback.run().map_or(0, |run| run.recording.end);
        self.playback.position.moment() >= end
    }

    fn forget_answers(&mut self) {
        if !std::mem::take(&mut self.answers).is_empty() {
            self.record_again();
        }
    }

    /// Takes up a recording that was stopped.
    fn finish_recording(&mut self) {
        let is_whole = |run: &Run| run.recording.ending != Ending::Cut && self.is_current(run);
        if !self.playback.run().is_some_and(is_whole) && !self.is_recording() {
            self.wanted = Some(u64::MAX);
        }
    }

    fn seek(&mut self, position: Position) {
        self.resumed = None;
        self.pace = if position == Position::End { Pace::Whole } else { Pace::Stepping };
        self.playback.go(position);
        if position == Position::End {
            self.finish_recording();
        }
    }

    /// From the end, it is a new run, which asks its questions again.
    fn play(&mut self) {
        (self.pace, self.resumed) = (Pace::Playing, None);
        if self.is_at_end() {
            self.playback.go(Position::At(0));
            self.forget_answers();
        }
        self.finish_recording();
        self.playback.play();
    }

    /// From the end, a step forward shows where the program starts.
    fn step(&mut self, goal: Goal, heading: Heading, breakpoints: Breakpoints) {
        (self.pace, self.resumed) = (Pace::Stepping, None);
        match heading == Heading::Forward && self.is_at_end() {
            true => self.playback.go(Position::At(0)),
            false => self.playback.search(goal, heading, breakpoints),
        }
    }

    fn run(&mut self, heading: Heading, breakpoints: Breakpoints) {
        (self.pace, self.resumed) = (Pace::Whole, None);
        if heading == Heading::Backward {
            return self.playback.search(Goal::Breakpoint, heading, breakpoints);
        }
        let start = if self.is_at_end() { 0 } else { self.playback.position.moment() + 1 };
        self.playback.run_from(start, breakpoints);
        self.finish_recording();
    }
}
