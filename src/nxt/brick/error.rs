//! Why the virtual brick refuses a file, or gives up on it.

use crate::i18n::{Message, msg};
use crate::nxt::firmware::POOL_BYTES;

/// An error in loading or running a file on the virtual brick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BrickError {
    NotAProgram,
    Damaged(FileSection),
    /// The file uses a feature outside the subset that we run. The real firmware may accept it.
    Unsupported(Feature),
    OutOfMemory,
    /// The firmware aborted the program, at this word of its code.
    Aborted {
        word: usize,
    },
    /// The program ran far longer than its limit on steps allows, and reported nothing.
    Endless,
    /// The program wrote a message that is no part of our protocol.
    UnexpectedMessage,
    /// The program ended in the middle of an exchange.
    NoAnswer,
}

/// The section of an `.rxe` file in which damage was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileSection {
    Header,
    Variables,
    Arrays,
    Clumps,
    Code { word: usize },
}

/// A feature of the firmware that the virtual brick does not support.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// Floats, mutexes, and arrays of anything but integers.
    Type,
    Threads,
    Recursion,
    Instruction {
        opcode: u16,
        word: usize,
    },
    Service(u16),
    Motor,
}

impl BrickError {
    pub fn message(self) -> Message {
        match self {
            Self::NotAProgram => msg!("nxt-not-a-program"),
            Self::Damaged(part) => msg!("nxt-damaged", part = part.name()),
            Self::Unsupported(feature) => {
                msg!("nxt-unsupported", feature = feature.name())
            }
            Self::OutOfMemory => msg!("nxt-out-of-memory", limit = POOL_BYTES),
            Self::Aborted { word } => msg!("nxt-aborted", word = word),
            Self::Endless => msg!("nxt-endless"),
            Self::UnexpectedMessage => msg!("nxt-strange-message"),
            Self::NoAnswer => msg!("nxt-no-answer"),
        }
    }
}

impl FileSection {
    fn name(self) -> Message {
        match self {
            Self::Header => msg!("nxt-part-header"),
            Self::Variables => msg!("nxt-part-variables"),
            Self::Arrays => msg!("nxt-part-arrays"),
            Self::Clumps => msg!("nxt-part-clumps"),
            Self::Code { word } => msg!("nxt-part-code", word = word),
        }
    }
}

impl Feature {
    fn name(self) -> Message {
        match self {
            Self::Type => msg!("nxt-feature-type"),
            Self::Threads => msg!("nxt-feature-threads"),
            Self::Recursion => msg!("nxt-feature-recursion"),
            Self::Instruction { opcode, word } => {
                let opcode = format!("{opcode:#04x}");
                msg!("nxt-feature-instruction", opcode = opcode, word = word)
            }
            Self::Service(number) => {
                msg!("nxt-feature-service", number = number)
            }
            Self::Motor => msg!("nxt-feature-motor"),
        }
    }
}
