//! What our programs and a computer say to each other through the brick's mailboxes.
//!
//! Every message is decimal numbers split by spaces. The firmware numbers mailboxes from 0, so its
//! 0 is the user's mailbox 1, and its 10 is that mailbox's response.

use crate::game::Outcome;

/// The input stream, in parts. An empty message ends it.
pub const INPUT: usize = 0;
/// Optional: a limit on loop passes and calls, in place of the one that was compiled in.
pub const STEP_LIMIT: usize = 1;
/// The output stream, likewise. The brick writes each part once the last has been taken.
pub const OUTPUT: usize = 10;
/// An empty message for each part of the input that was read.
pub const ACKNOWLEDGEMENTS: usize = 11;
/// Messages that start with a [`Report`].
pub const REPORTS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    /// Then how many numbers the input stream has.
    Ready,
    /// Then the [`FaultKind`], the line, and for an index its value and the size.
    Fault,
    /// Then the position in the stream from 1, the value, and the largest that is allowed.
    Refusal,
    /// Then the robot's life, x and y.
    World,
    /// Then the action, the clause, and the robot's life, x and y.
    Turn,
    /// Then the outcome, as the rules number it.
    End,
}

impl Report {
    pub const ALL: [Self; 6] =
        [Self::Ready, Self::Fault, Self::Refusal, Self::World, Self::Turn, Self::End];
}

/// The outcomes that the rules number from 1.
pub const OUTCOMES: [Outcome; 3] = [Outcome::Graal, Outcome::Dead, Outcome::Timeout];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FaultKind {
    Division,
    Index,
    Unset,
    Steps,
    Depth,
    Cells,
    /// The only one that the simulator does not have.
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
