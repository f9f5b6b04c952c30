//! A Logo program's states, and the machine that steps through them.

use std::sync::Arc;

use super::schemas;
use super::turtle::{Command, START, decimal};
use crate::companions::{
    Machine, Options, Output, Pose, Program, Row, Rule, StepLocation, StepResult, Table,
};
use crate::i18n::msg;
use crate::source::{Source, Span};

/// A Logo program, with all its states computed in advance.
pub struct Trace {
    /// The program's first character, which stands for the first state.
    opening: Span,
    commands: Vec<(Command, Span)>,
    /// The turtle's states, one more than there are commands.
    states: Vec<Pose>,
}

impl Trace {
    pub fn new(source: &Source, commands: Vec<(Command, Span)>) -> Self {
        let mut states = Vec::with_capacity(commands.len() + 1);
        states.push(START);
        for (index, (command, _)) in commands.iter().enumerate() {
            states.push(command.apply(states[index]));
        }
        let opening = source.text().find('[').map_or(Span::at(0), |at| Span::new(at, at + 1));
        Self { opening, commands, states }
    }

    /// The command that leads to a state.
    fn command_before(&self, state: usize) -> Option<(Command, Span)> {
        self.commands.get(state.checked_sub(1)?).copied()
    }
}

impl Program for Trace {
    fn start(self: Arc<Self>, options: Options) -> Box<dyn Machine> {
        Box::new(Turtle { trace: self, printed: 0, positions_only: options.positions_only })
    }
}

/// The Logo machine. Each step prints a state.
#[derive(Clone)]
struct Turtle {
    trace: Arc<Trace>,
    printed: usize,
    positions_only: bool,
}

impl Machine for Turtle {
    fn location(&self) -> StepLocation {
        let cause = self.trace.command_before(self.printed);
        let span = cause.map_or(self.trace.opening, |(_, span)| span);
        StepLocation { span, depth: 0, is_statement: cause.is_some() }
    }

    fn rule(&self) -> Rule {
        let Some((command, _)) = self.trace.command_before(self.printed) else {
            return Rule { schema: schemas::PROGRAM, description: msg!("logo-rule-start") };
        };
        let after = self.trace.states[self.printed];
        let (schema, description) = match command {
            Command::Move(length) => {
                let position = format!("({}, {})", decimal(after.x), decimal(after.y));
                let id = if after.is_pen_down { "logo-rule-draw" } else { "logo-rule-move" };
                (schemas::MOVE, msg!(id, length = length.to_string(), position = position))
            }
            Command::Turn(degrees) => {
                let id = if degrees < 0 { "logo-rule-right" } else { "logo-rule-left" };
                let degrees = degrees.unsigned_abs().to_string();
                (schemas::TURN, msg!(id, degrees = degrees, heading = after.heading))
            }
            Command::PenUp => (schemas::PEN_UP, msg!("logo-rule-pen-up")),
            Command::PenDown => (schemas::PEN_DOWN, msg!("logo-rule-pen-down")),
        };
        Rule { schema, description }
    }

    fn step(&mut self, output: &mut Output) -> StepResult {
        let Pose { x, y, heading, .. } = self.trace.states[self.printed];
        if !self.positions_only {
            output.text += &format!("{heading} ");
        }
        output.text += &format!("{} {}\n", decimal(x), decimal(y));
        self.printed += 1;
        if self.printed == self.trace.states.len() {
            StepResult::Finished
        } else {
            StepResult::Running
        }
    }

    fn tables(&self) -> Vec<Table> {
        let row = |index: usize| {
            let pose = self.trace.states[index];
            let cause = self.trace.command_before(index);
            let command = cause.map(|(command, _)| command.to_string()).unwrap_or_default();
            Row {
                span: cause.map(|(_, span)| span),
                is_current: index + 1 == self.printed,
                is_dimmed: !pose.is_pen_down,
                ..Row::new([
                    command,
                    format!("{}°", pose.heading),
                    decimal(pose.x),
                    decimal(pose.y),
                ])
            }
        };
        let columns = ["logo-after", "logo-heading", "logo-x", "logo-y"].map(|id| msg!(id));
        let rows = (0..self.printed).rev().map(row);
        vec![Table::new(msg!("logo-states"), columns, self.printed, rows).with_values_from(1)]
    }

    fn pose(&self) -> Option<Pose> {
        Some(self.trace.states[self.printed.saturating_sub(1)])
    }

    fn snapshot(&self) -> Option<Box<dyn Machine>> {
        Some(Box::new(self.clone()))
    }
}
