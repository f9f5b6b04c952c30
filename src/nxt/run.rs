//! A whole run of a program on the virtual brick: one turn of a stream, or a game to its end.

use super::brick::{BrickError, Rotations, Screen};
use super::session::{Fault, News, Session, State};
use crate::game::Outcome;
use crate::language::Action;
use crate::language::limits::StepLimit;
use crate::words::{Message, msg};

/// What a program did, up to its end or its first output stream.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub ending: Ending,
    /// Each world that was entered, in order.
    pub stages: Vec<Stage>,
    /// Where the motors came to rest, each time.
    pub stops: Vec<Rotations>,
    pub screen: Screen,
    pub instructions: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ending {
    Output(Vec<i32>),
    /// A value of the input stream is not one of its type's.
    Refused(Message),
    Fault(Fault),
    Game(Outcome),
    /// It stopped, and asked for nothing.
    Stopped,
    /// Its caller gave up on it.
    Abandoned,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Stage {
    pub start: State,
    /// How many of the run's stops came before it.
    pub stops: usize,
    pub turns: Vec<Turn>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Turn {
    pub action: Action,
    pub clause: u32,
    pub state: State,
    /// The frequency of the tone that it played.
    pub tone: Option<u16>,
    /// How many of the run's stops had come by its end.
    pub stops: usize,
}

/// The computer beside the brick.
pub trait Host {
    /// At most `most` numbers for the input stream. None gives up.
    fn input(&mut self, most: usize) -> Option<Vec<i32>>;

    /// Called after each turn of a game.
    fn watch(&mut self, _screen: &Screen) {}

    fn is_cancelled(&self) -> bool {
        false
    }
}

/// An input stream that is known beforehand.
impl Host for &[i32] {
    fn input(&mut self, _most: usize) -> Option<Vec<i32>> {
        Some(self.to_vec())
    }
}

impl Run {
    /// `steps` replaces the limit that was compiled in.
    pub fn of(
        file: &[u8],
        steps: Option<StepLimit>,
        host: &mut dyn Host,
    ) -> Result<Self, BrickError> {
        let mut session = Session::start(file, steps)?;
        let (mut stages, mut stops) = (Vec::<Stage>::new(), Vec::new());
        let (mut tone, mut is_fed) = (None, false);
        let ending = loop {
            match session.advance()? {
                _ if host.is_cancelled() => break Ending::Abandoned,
                News::Hungry(_) | News::Stopped if is_fed => return Err(BrickError::NoAnswer),
                News::Hungry(most) => {
                    let Some(values) = host.input(most) else { break Ending::Abandoned };
                    session.feed(&values);
                    is_fed = true;
                }
                News::World(start) => {
                    stages.push(Stage { start, stops: stops.len(), turns: Vec::new() })
                }
                News::Turn { action, clause, state } => {
                    let turn =
                        Turn { action, clause, state, tone: tone.take(), stops: stops.len() };
                    stages.last_mut().ok_or(BrickError::StrangeMessage)?.turns.push(turn);
                    host.watch(session.brick.screen());
                }
                News::Tone { hertz } => tone = Some(hertz),
                News::Moved(rotations) => stops.push(rotations),
                News::Busy => (),
                News::Output(values) => break Ending::Output(values),
                News::Refused { position, value, largest } => {
                    break Ending::Refused(msg!(
                        "nxt-refused",
                        position = position,
                        value = value,
                        largest = largest
                    ));
                }
                News::Fault(fault) => break Ending::Fault(fault),
                News::End(outcome) => break Ending::Game(outcome),
                News::Stopped => break Ending::Stopped,
            }
        };
        let (screen, instructions) = (session.brick.screen().clone(), session.brick.executed);
        Ok(Self { ending, stages, stops, screen, instructions })
    }

    /// How the game ended, if it played one.
    pub fn outcome(&self) -> Option<Outcome> {
        match self.ending {
            Ending::Game(outcome) => Some(outcome),
            Ending::Fault(_) if !self.stages.is_empty() => Some(Outcome::Fault),
            _ => None,
        }
    }
}

impl Stage {
    pub fn last_state(&self) -> State {
        self.turns.last().map_or(self.start, |turn| turn.state)
    }
}
