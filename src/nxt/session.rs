//! The computer's side of the mailboxes: feeds a virtual brick, and gathers what it says.

use std::collections::VecDeque;

use super::brick::{Brick, BrickError, Rotations, YieldReason};
use super::firmware::{MESSAGE_BYTES, POOL_BYTES};
use super::protocol::{self, FaultKind, OUTCOMES, Report};
use crate::game::{Outcome, Position};
use crate::i18n::{Message, msg};
use crate::language::Action;
use crate::language::limits::{self, StepLimit};

/// The most backward jumps and calls in one step of ours: a call and a return, each by way of a
/// trampoline or two.
const JUMPS_PER_STEP: u64 = 6;
/// The extra jumps allowed for reading and writing a stream, and for the rules of a turn.
const SPARE_JUMPS: u64 = 2_000_000;
/// The most values in a stream, since each takes at least a byte of the brick's memory.
pub const MAX_STREAM_LENGTH: usize = POOL_BYTES;

/// What a running program did or reported, decoded from our protocol.
#[derive(Clone, Debug, PartialEq)]
pub enum BrickEvent {
    /// The program waits for an input stream, of which it uses at most this many numbers.
    NeedsInput(usize),
    Output(Vec<i32>),
    Refused {
        position: i32,
        value: i32,
        largest: i32,
    },
    Fault(Fault),
    World(RobotState),
    Turn {
        action: Action,
        clause: u32,
        state: RobotState,
    },
    End(Outcome),
    Tone {
        hertz: u16,
    },
    /// The motors have come to rest.
    Moved(Rotations),
    /// Nothing has happened yet. The caller may cancel.
    Busy,
    Stopped,
}

/// The robot's life and position, as the brick reports them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RobotState {
    pub life: i32,
    pub position: Position,
}

/// A fault, as the brick reports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    pub kind: FaultKind,
    pub line: u32,
    pub index: i32,
    pub size: i32,
}

impl Fault {
    pub fn message(self) -> Message {
        let cause =
            msg!("nxt-cause", kind = self.kind.name(), index = self.index, size = self.size);
        msg!("nxt-fault", line = self.line, cause = cause)
    }
}

/// A virtual brick, with the state of the computer's exchange with it.
pub struct Session {
    pub brick: Brick,
    input: VecDeque<String>,
    output: Vec<i32>,
    stream_length: usize,
    /// The backward jumps and calls that one turn can take, if the program is ours.
    jump_budget: u64,
    /// The brick's count of backward jumps and calls at the last sign of progress.
    jumps_at_last_progress: u64,
    turns: u32,
}

impl Session {
    /// Loads an `.rxe` file. `steps` replaces the limit that was compiled in.
    pub fn start(file: &[u8], steps: Option<StepLimit>) -> Result<Self, BrickError> {
        let mut brick = Brick::load(file)?;
        if let Some(StepLimit(steps)) = steps {
            brick.post_message(protocol::STEP_LIMIT, &steps.min(i32::MAX as u64).to_string())?;
        }
        let jump_budget =
            steps.unwrap_or_default().0.saturating_mul(JUMPS_PER_STEP).saturating_add(SPARE_JUMPS);
        let (input, output) = Default::default();
        Ok(Self {
            brick,
            input,
            output,
            stream_length: MAX_STREAM_LENGTH,
            jump_budget,
            jumps_at_last_progress: 0,
            turns: 0,
        })
    }

    /// Queues an input stream. Each part is sent when the brick has read the last.
    pub fn queue_input(&mut self, values: &[i32]) {
        let mut part = String::new();
        for value in values.iter().map(i32::to_string) {
            if part.len() + 1 + value.len() >= MESSAGE_BYTES {
                self.input.push_back(std::mem::take(&mut part));
            }
            part.extend((!part.is_empty()).then_some(' '));
            part += &value;
        }
        self.input.extend((!part.is_empty()).then_some(part));
        self.input.push_back(String::new());
        self.jumps_at_last_progress = self.brick.back_jumps_and_calls;
    }

    /// Runs the brick until its next event.
    pub fn advance(&mut self) -> Result<BrickEvent, BrickError> {
        if self.brick.back_jumps_and_calls - self.jumps_at_last_progress > self.jump_budget {
            return Err(BrickError::Endless);
        }
        Ok(match self.brick.run()? {
            YieldReason::MailboxEmpty(protocol::INPUT) => match self.input.pop_front() {
                Some(part) => {
                    self.brick.post_message(protocol::INPUT, &part).map(|()| BrickEvent::Busy)?
                }
                None => BrickEvent::NeedsInput(self.stream_length),
            },
            YieldReason::MessageWritten(protocol::OUTPUT) => self.take_output()?,
            YieldReason::MessageWritten(protocol::REPORTS) => self.take_report()?,
            YieldReason::Tone { hertz } => BrickEvent::Tone { hertz },
            YieldReason::Moved => BrickEvent::Moved(self.brick.motors().rotations()),
            YieldReason::Stopped => BrickEvent::Stopped,
            YieldReason::MailboxEmpty(_) | YieldReason::MessageWritten(_) | YieldReason::Busy => {
                BrickEvent::Busy
            }
        })
    }

    fn take_output(&mut self) -> Result<BrickEvent, BrickError> {
        let numbers = self.take_numbers(protocol::OUTPUT)?;
        self.output.extend(&numbers);
        match numbers.is_empty() {
            true => Ok(BrickEvent::Output(std::mem::take(&mut self.output))),
            false if self.output.len() > MAX_STREAM_LENGTH => Err(BrickError::Endless),
            false => Ok(BrickEvent::Busy),
        }
    }

    fn take_report(&mut self) -> Result<BrickEvent, BrickError> {
        let numbers = self.take_numbers(protocol::REPORTS)?;
        let (&report, values) = numbers.split_first().ok_or(BrickError::UnexpectedMessage)?;
        let state = |life, x, y| RobotState { life, position: Position::new(x, y) };
        Ok(match (nth(Report::ALL, report)?, values) {
            (Report::Ready, &[length]) => {
                self.stream_length = MAX_STREAM_LENGTH.min(length.cast_unsigned() as usize);
                BrickEvent::Busy
            }
            (Report::Fault, &[kind, line, index, size]) => BrickEvent::Fault(Fault {
                kind: nth(FaultKind::ALL, kind)?,
                line: line.cast_unsigned(),
                index,
                size,
            }),
            (Report::Refusal, &[position, value, largest]) => {
                BrickEvent::Refused { position, value, largest }
            }
            (Report::World, &[life, x, y]) => {
                self.turns = 0;
                BrickEvent::World(state(life, x, y))
            }
            (Report::Turn, &[_, _, _, _, _]) if self.turns == limits::TURNS => {
                return Err(BrickError::Endless);
            }
            (Report::Turn, &[action, clause, life, x, y]) => {
                self.jumps_at_last_progress = self.brick.back_jumps_and_calls;
                self.turns += 1;
                BrickEvent::Turn {
                    action: nth(Action::all(), action)?,
                    clause: clause.cast_unsigned(),
                    state: state(life, x, y),
                }
            }
            (Report::End, &[outcome]) => BrickEvent::End(nth(OUTCOMES, outcome.wrapping_sub(1))?),
            _ => return Err(BrickError::UnexpectedMessage),
        })
    }

    fn take_numbers(&mut self, mailbox: usize) -> Result<Vec<i32>, BrickError> {
        let text = self.brick.take_message(mailbox).unwrap_or_default();
        text.split_whitespace()
            .map(|word| word.parse().map_err(|_| BrickError::UnexpectedMessage))
            .collect()
    }
}

fn nth<T>(choices: impl IntoIterator<Item = T>, number: i32) -> Result<T, BrickError> {
    choices.into_iter().nth(number.cast_unsigned() as usize).ok_or(BrickError::UnexpectedMessage)
}
