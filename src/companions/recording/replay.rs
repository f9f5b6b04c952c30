//! A machine, with how far it has come and the end of what it has printed.

use super::RunInputs;
use crate::companions::{Machine, Output, StepResult};

/// How much of the output is shown.
const TAIL_BYTES: usize = 1 << 15;

/// A machine at some moment of a run, with the end of its output.
pub struct Replay {
    pub machine: Box<dyn Machine>,
    pub moment: u64,
    pub output: Output,
    /// The bytes that have left the front of the output.
    dropped: u64,
    lines_read: usize,
}

impl Replay {
    pub fn new(inputs: &RunInputs) -> Self {
        let machine = inputs.program.clone().start(inputs.options);
        Self { machine, moment: 0, output: Output::default(), dropped: 0, lines_read: 0 }
    }

    /// Takes one step, supplying the next input line if one is needed. It returns `NeedsInput` only
    /// once those lines have run out.
    pub fn step(&mut self, inputs: &RunInputs) -> StepResult {
        let mut step = self.machine.step(&mut self.output);
        self.moment += 1;
        if let (StepResult::NeedsInput, Some(answer)) =
            (&step, inputs.input_lines.get(self.lines_read))
        {
            self.machine.provide_input(Some(answer));
            self.output.text.extend([answer, "\n"]);
            self.lines_read += 1;
            step = StepResult::Running;
        }
        if self.output.text.len() > 2 * TAIL_BYTES {
            self.dropped = self.printed_bytes() - self.tail().len() as u64;
            self.output.text = self.tail().to_owned();
        }
        step
    }

    /// How many bytes have been printed since the start.
    pub fn printed_bytes(&self) -> u64 {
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
