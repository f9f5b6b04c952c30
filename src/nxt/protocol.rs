//! What our programs and a computer say to each other through the brick's mailboxes.
//!
//! Every message is decimal numbers split by spaces. The firmware numbers mailboxes from 0, so its
//! 0 is the user's mailbox 1, and its 10 is that mailbox's response.

use crate::game::Outcome;

/// The mailbox of the input stream, which comes in parts. An empty message ends it.
pub const INPUT: usize = 0;
/// The mailbox of an optional limit on loop passes and calls, which replaces the one that was
/// compiled in.
pub const STEP_LIMIT: usize = 1;
/// The mailbox of the output stream, in parts ended by an empty message. The brick writes each once
/// the last has been taken.
pub const OUTPUT: usize = 10;
/// The mailbox that gets an empty message for each part of the input that was read.
pub const ACKNOWLEDGEMENTS: usize = 11;
/// The mailbox of messages that start with a [`Report`].
pub const REPORTS: usize = 12;

/// The kind of a report, which is its first number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    /// The program has started. Followed by how many numbers the input stream has.
    Ready,
    /// A fault. Followed by the [`FaultKind`], the line, and for an index its value and the size.
    Fault,
    /// An input value was refused. Followed by its position in the stream from 1, the value, and
    /// the largest allowed.
    Refusal,
    /// A world was entered. Followed by the robot's life, x and y.
    World,
    /// A turn was played. Followed by the action, the clause, and the robot's life, x and y.
    Turn,
    /// The game has ended. Followed by the outcome, as the rules number it.
    End,
}

impl Report {
    pub const ALL: [Self; 6] =
        [Self::Ready, Self::Fault, Self::Refusal, Self::World, Self::Turn, Self::End];
}

/// The outcomes that the rules number from 1.
pub const OUTCOMES: [Outcome; 3] = [Outcome::Graal, Outcome::Dead, Outcome::Timeout];

/// A run-time fault, as the brick numbers it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FaultKind {
    Division,
    Index,
    Unset,
    Steps,
    Depth,
    Cells,
    /// The recursion stack is full. It is the only fault that the simulator does not have.
    Stack,
}

impl FaultKind {
    pub const ALL: [Self; 7] = [
        Self::Division,
        Self::Index,
        Self::Unset,
        Self::Steps,
        Self::Depth,
        Self::Cells,
        Self::Stack,
    ];

    pub fn name(self) -> &'static str {
        ["division", "index", "unset", "steps", "depth", "cells", "stack"][self as usize]
    }
}
