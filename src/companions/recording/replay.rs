//! A machine, with how far it has come and the end of what it has printed.

use super::Script;
use crate::companions::{Machine, Output, Step};

/// How much of the output is shown.
const TAIL_BYTES: usize = 1 << 15;

pub struct Replay {
    pub machine: Box<dyn Machine>,
    pub moment: u64,
    pub output: Output,
    /// The bytes that have left the front of the output.
    dropped: u64,
    answered: usize,
}

impl Replay {
    pub fn new(script: &Script) -> Self {
        let machine = script.program.clone().start(script.options);
        Self { machine, moment: 0, output: Output::default(), dropped: 0, answered: 0 }
    }

    /// It only asks once the script has run out of answers.
    pub fn step(&mut self, script: &Script) -> Step {
        let mut step = self.machine.step(&mut self.output);
        self.moment += 1;
        if let (Step::Asks, Some(answer)) = (&step, script.answers.get(self.answered)) {
            self.machine.answer(Some(answer));
            self.output.text.extend([answer, "\n"]);
            self.answered += 1;
            step = Step::Continues;
        }
        if self.output.text.len() > 2 * TAIL_BYTES {
            self.dropped = self.printed() - self.tail().len() as u64;
            self.output.text = self.tail().to_owned();
        }
        step
    }

    /// In bytes.
    pub fn printed(&self) -> u64 {
        self.dropped + self.output.text.len() as u64
    }

    pub fn tail(&self) -> &str {
        let text = &self.output.text;
        &text[text.ceil_char_boundary(text.len().saturating_sub(TAIL_BYTES))..]
    }

    pub fn snapshot(&self) -> Option<Self> {
        Some(Self { machine: self.machine.snapshot()?, output: self.output.clone(), ..*self })
    }
}
