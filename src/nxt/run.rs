//! A whole run of a program on the virtual brick: one turn of a stream, or a game to its end.

use super::brick::{BrickError, Rotations, Screen};
use super::session::{BrickEvent, Fault, RobotState, Session};
use crate::game::Outcome;
use crate::i18n::{Message, msg};
use crate::language::Action;
use crate::language::limits::StepLimit;

/// What a program did, up to its end or its first output stream.
#[derive(Clone, Debug, PartialEq)]
pub struct BrickRun {
    pub ending: RunEnding,
    /// Each world that was entered, in order.
    pub stages: Vec<StageRecord>,
    /// Where the motors came to rest, each time.
    pub stops: Vec<Rotations>,
    pub screen: Screen,
    pub instructions: u64,
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq)]
pub enum RunEnding {
    Output(Vec<i32>),
    /// A value of the input stream is not one of its type's.
    Refused(Message),
    Fault(Fault),
    Game(Outcome),
    /// The program stopped without reporting anything.
    Stopped,
    /// The host cancelled the run.
    Cancelled,
}

/// What the brick reported in one world.
#[derive(Clone, Debug, PartialEq)]
pub struct StageRecord {
    pub start: RobotState,
    /// How many of the run's stops came before it.
    pub stop_count: usize,
    pub turns: Vec<TurnRecord>,
}

/// What the brick reported for one turn.
#[derive(Clone, Debug, PartialEq)]
pub struct TurnRecord {
    pub action: Action,
    pub clause: u32,
    pub state: RobotState,
    /// The frequency of the tone that it played.
    pub tone: Option<u16>,
    /// How many of the run's stops had come by its end.
    pub stop_count: usize,
}

/// The computer connected to the brick, which gives it input and may cancel its run.
pub trait Host {
    /// Gives at most `most` numbers for the input stream. `None` cancels the run.
    fn input(&mut self, most: usize) -> Option<Vec<i32>>;

    /// Called after each turn of a game.
    fn on_turn(&mut self, _screen: &Screen) {}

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

impl BrickRun {
    /// Runs an `.rxe` file to its end. `steps` replaces the limit that was compiled in.
    pub fn execute(
        file: &[u8],
        steps: Option<StepLimit>,
        host: &mut dyn Host,
    ) -> Result<Self, BrickError> {
        let mut session = Session::start(file, steps)?;
        let mut stages = Vec::<StageRecord>::new();
        let mut stops = Vec::new();
        let mut tone = None;
        let mut is_fed = false;
        let ending = loop {
            match session.advance()? {
                _ if host.is_cancelled() => break RunEnding::Cancelled,
                BrickEvent::NeedsInput(_) | BrickEvent::Stopped if is_fed => {
                    return Err(BrickError::NoAnswer);
                }
                BrickEvent::NeedsInput(most) => {
                    let Some(values) = host.input(most) else { break RunEnding::Cancelled };
                    session.queue_input(&values);
                    is_fed = true;
                }
                BrickEvent::World(start) => {
                    stages.push(StageRecord { start, stop_count: stops.len(), turns: Vec::new() })
                }
                BrickEvent::Turn { action, clause, state } => {
                    let turn = TurnRecord {
                        action,
                        clause,
                        state,
                        tone: tone.take(),
                        stop_count: stops.len(),
                    };
                    stages.last_mut().ok_or(BrickError::UnexpectedMessage)?.turns.push(turn);
                    host.on_turn(session.brick.screen());
                }
                BrickEvent::Tone { hertz } => tone = Some(hertz),
                BrickEvent::Moved(rotations) => stops.push(rotations),
                BrickEvent::Busy => (),
                BrickEvent::Output(values) => break RunEnding::Output(values),
                BrickEvent::Refused { position, value, largest } => {
                    break RunEnding::Refused(msg!(
                        "nxt-refused",
                        position = position,
                        value = value,
                        largest = largest
                    ));
                }
                BrickEvent::Fault(fault) => break RunEnding::Fault(fault),
                BrickEvent::End(outcome) => break RunEnding::Game(outcome),
                BrickEvent::Stopped => break RunEnding::Stopped,
            }
        };
        let screen = session.brick.screen().clone();
        let instructions = session.brick.executed;
        Ok(Self { ending, stages, stops, screen, instructions })
    }

    /// How the game ended, if it played one.
    pub fn outcome(&self) -> Option<Outcome> {
        match self.ending {
            RunEnding::Game(outcome) => Some(outcome),
            RunEnding::Fault(_) if !self.stages.is_empty() => Some(Outcome::Fault),
            _ => None,
        }
    }
}

impl StageRecord {
    pub fn last_state(&self) -> RobotState {
        self.turns.last().map_or(self.start, |turn| turn.state)
    }
}
