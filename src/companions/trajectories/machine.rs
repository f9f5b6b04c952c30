//! Runs a program. Each step applies one rule of the specification.

use std::sync::Arc;

use super::program::{Index, Operation, OperationKind, Trajectory};
use super::walker::Walker;
use crate::companions::codes::shortened;
use crate::companions::{
    Fault, Machine, Options, Output, Pose, Program, Rule, SNAPSHOT_BYTES, StepLocation, StepResult,
    Table,
};
use crate::i18n::{Message, msg};
use crate::language::limits::{CALL_DEPTH, StepLimit};

/// The Trajectories machine.
#[derive(Clone)]
pub struct Interpreter {
    pub(super) program: Arc<Trajectory>,
    pub(super) walker: Walker,
    pub(super) next: Index,
    /// The repeats and calls under way, the innermost last.
    pub(super) frames: Vec<Frame>,
    calls: usize,
    limit: StepLimit,
    /// The loop passes and calls counted so far, with the passes still to come of each `repeat`
    /// under way.
    steps_counted: u64,
}

/// A `repeat` or a call that is under way.
#[derive(Clone, Copy)]
pub struct Frame {
    pub operation: Index,
    /// How many passes remain after the current one.
    pub passes_left: u64,
}

impl Program for Trajectory {
    fn start(self: Arc<Self>, options: Options) -> Box<dyn Machine> {
        let walker = self.start;
        let limit = options.steps;
        Box::new(Interpreter {
            program: self,
            walker,
            next: 0,
            frames: Vec::new(),
            calls: 0,
            limit,
            steps_counted: 0,
        })
    }
}

impl Interpreter {
    pub(super) fn operation(&self) -> &Operation {
        self.program.operation(self.next)
    }

    /// Counts steps against the limit. Nothing leaves a `repeat` early, so all its passes are
    /// counted as it starts, and a huge count is refused at once.
    fn count_steps(&mut self, steps: u64) -> Result<(), Message> {
        let spent = self.steps_counted.checked_add(steps).filter(|spent| *spent <= self.limit.0);
        self.steps_counted = spent.ok_or_else(|| msg!("traj-fault-steps", limit = self.limit.0))?;
        Ok(())
    }

    fn advance(&mut self, squares: u64) -> Result<(), Message> {
        self.walker = self.walker.advanced(squares).ok_or_else(|| msg!("traj-fault-edge"))?;
        Ok(())
    }

    /// Executes an operation. Returns the index of the next one.
    fn apply(&mut self, kind: OperationKind) -> Result<Index, Message> {
        match kind {
            OperationKind::Step => self.advance(1)?,
            OperationKind::Steps(count) => {
                self.count_steps(count).and_then(|()| self.advance(count))?
            }
            OperationKind::Turn(side) => self.walker = self.walker.turned(side),
            OperationKind::Repeat { count: 0, after } | OperationKind::With { after, .. } => {
                return Ok(after);
            }
            OperationKind::Repeat { count, .. } => {
                self.count_steps(count)?;
                self.frames.push(Frame { operation: self.next, passes_left: count - 1 });
            }
            OperationKind::EndRepeat(repeat) => match self.frames.last_mut() {
                Some(Frame { passes_left: left @ 1.., .. }) => {
                    *left -= 1;
                    return Ok(repeat + 1);
                }
                _ => drop(self.frames.pop()),
            },
            OperationKind::When { condition, after } if !self.holds(condition) => return Ok(after),
            OperationKind::Call(_) if self.calls == CALL_DEPTH => {
                return Err(msg!("fault-depth", limit = CALL_DEPTH));
            }
            OperationKind::Call(closure) => {
                self.count_steps(1)?;
                self.calls += 1;
                self.frames.push(Frame { operation: self.next, passes_left: 0 });
                return Ok(self.program.closure(closure).entry);
            }
            _ => {}
        }
        Ok(self.next + 1)
    }

    pub(super) fn holds(&self, condition: Index) -> bool {
        self.program.conditions[condition as usize].holds(self.walker)
    }

    /// Passes over the ends of blocks, to which no rule applies.
    fn skip_block_ends(&mut self) {
        loop {
            match self.operation().kind {
                OperationKind::EndWhen | OperationKind::EndWith => {}
                OperationKind::Return => {
                    self.calls -= 1;
                    self.next = self.frames.pop().map_or(self.next, |call| call.operation);
                }
                _ => return,
            }
            self.next += 1;
        }
    }

    fn fault(&self, message: Message) -> Fault {
        let program = &self.program;
        let source = &self.program.source;
        let operations =
            self.frames.iter().rev().map(|pending| program.operation(pending.operation));
        let calls: Vec<_> =
            operations.filter(|found| matches!(found.kind, OperationKind::Call(_))).collect();
        let calls = calls.iter().map(|call| (shortened(source.slice(call.span())), call.span()));
        Fault::new(message, self.operation().span()).with_call_stack(source, calls)
    }
}

impl Machine for Interpreter {
    fn location(&self) -> StepLocation {
        let operation = self.operation();
        let is_statement = !matches!(operation.kind, OperationKind::Arrive);
        StepLocation { span: operation.span(), depth: self.calls, is_statement }
    }

    fn rule(&self) -> Rule {
        self.next_rule()
    }

    fn step(&mut self, output: &mut Output) -> StepResult {
        let kind = self.operation().kind;
        match kind {
            OperationKind::From => output.text += &self.program.to_string(),
            OperationKind::Arrive => {
                output.text += &format!("=> {}\n", self.walker);
                return StepResult::Finished;
            }
            _ => {}
        }
        match self.apply(kind) {
            Ok(next) => self.next = next,
            Err(message) => return self.fault(message).into(),
        }
        self.skip_block_ends();
        StepResult::Running
    }

    fn tables(&self) -> Vec<Table> {
        vec![self.state_table(), self.environment_table(), self.frames_table()]
    }

    fn pose(&self) -> Option<Pose> {
        Some(self.walker.pose())
    }

    fn snapshot(&self) -> Option<Box<dyn Machine>> {
        (size_of_val(&self.frames[..]) <= SNAPSHOT_BYTES).then(|| Box::new(self.clone()) as _)
    }
}
