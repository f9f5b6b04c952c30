//! Runs a program. Each step applies one rule of the specification.

use std::sync::Arc;

use super::program::{Index, Kind, Operation, Trajectory};
use super::walker::Walker;
use crate::companions::codes::shortened;
use crate::companions::{
    Fault, Machine, Options, Output, Place, Pose, Program, Rule, SNAPSHOT_BYTES, Step, Table,
};
use crate::language::limits::{CALL_DEPTH, StepLimit};
use crate::words::{Message, msg};

#[derive(Clone)]
pub struct Walk {
    pub(super) program: Arc<Trajectory>,
    pub(super) walker: Walker,
    pub(super) next: Index,
    /// The innermost last.
    pub(super) pending: Vec<Pending>,
    calls: usize,
    limit: StepLimit,
    /// Loop passes and calls, made or promised.
    spent: u64,
}

/// A `repeat` or a call that is under way.
#[derive(Clone, Copy)]
pub struct Pending {
    pub operation: Index,
    /// After the current one.
    pub passes_left: u64,
}

impl Program for Trajectory {
    fn start(self: Arc<Self>, options: Options) -> Box<dyn Machine> {
        let (walker, limit) = (self.start, options.steps);
        Box::new(Walk {
            program: self,
            walker,
            next: 0,
            pending: Vec::new(),
            calls: 0,
            limit,
            spent: 0,
        })
    }
}

impl Walk {
    pub(super) fn operation(&self) -> &Operation {
        self.program.operation(self.next)
    }

    /// Nothing leaves a `repeat` early, so all its passes are counted as it starts, and a huge count
    /// is refused at once.
    fn spend(&mut self, steps: u64) -> Result<(), Message> {
        let spent = self.spent.checked_add(steps).filter(|spent| *spent <= self.limit.0);
        self.spent = spent.ok_or_else(|| msg!("traj-fault-steps", limit = self.limit.0))?;
        Ok(())
    }

    fn advance(&mut self, squares: u64) -> Result<(), Message> {
        self.walker = self.walker.advanced(squares).ok_or_else(|| msg!("traj-fault-edge"))?;
        Ok(())
    }

    /// Gives the operation that comes next.
    fn apply(&mut self, kind: Kind) -> Result<Index, Message> {
        match kind {
            Kind::Step => self.advance(1)?,
            Kind::Steps(count) => self.spend(count).and_then(|()| self.advance(count))?,
            Kind::Turn(side) => self.walker = self.walker.turned(side),
            Kind::Repeat { count: 0, after } | Kind::With { after, .. } => return Ok(after),
            Kind::Repeat { count, .. } => {
                self.spend(count)?;
                self.pending.push(Pending { operation: self.next, passes_left: count - 1 });
            }
            Kind::Again(repeat) => match self.pending.last_mut() {
                Some(Pending { passes_left: left @ 1.., .. }) => {
                    *left -= 1;
                    return Ok(repeat + 1);
                }
                _ => drop(self.pending.pop()),
            },
            Kind::When { condition, after } if !self.holds(condition) => return Ok(after),
            Kind::Call(_) if self.calls == CALL_DEPTH => {
                return Err(msg!("fault-depth", limit = CALL_DEPTH));
            }
            Kind::Call(closure) => {
                self.spend(1)?;
                self.calls += 1;
                self.pending.push(Pending { operation: self.next, passes_left: 0 });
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
    fn settle(&mut self) {
        loop {
            match self.operation().kind {
                Kind::EndWhen | Kind::EndWith => {}
                Kind::Return => {
                    self.calls -= 1;
                    self.next = self.pending.pop().map_or(self.next, |call| call.operation);
                }
                _ => return,
            }
            self.next += 1;
        }
    }

    fn fault(&self, message: Message) -> Fault {
        let (program, source) = (&self.program, &self.program.source);
        let operations =
            self.pending.iter().rev().map(|pending| program.operation(pending.operation));
        let calls: Vec<_> =
            operations.filter(|found| matches!(found.kind, Kind::Call(_))).collect();
        let calls = calls.iter().map(|call| (shortened(source.slice(call.span())), call.span()));
        Fault::new(message, self.operation().span()).within(source, calls)
    }
}

impl Machine for Walk {
    fn place(&self) -> Place {
        let operation = self.operation();
        let is_statement = !matches!(operation.kind, Kind::Arrive);
        Place { span: operation.span(), depth: self.calls, is_statement }
    }

    fn rule(&self) -> Rule {
        self.next_rule()
    }

    fn step(&mut self, output: &mut Output) -> Step {
        let kind = self.operation().kind;
        match kind {
            Kind::From => output.text += &self.program.to_string(),
            Kind::Arrive => {
                output.text += &format!("=> {}\n", self.walker);
                return Step::Ends;
            }
            _ => {}
        }
        match self.apply(kind) {
            Ok(next) => self.next = next,
            Err(message) => return self.fault(message).into(),
        }
        self.settle();
        Step::Continues
    }

    fn tables(&self) -> Vec<Table> {
        vec![self.state_table(), self.environment_table(), self.pending_table()]
    }

    fn pose(&self) -> Option<Pose> {
        Some(self.walker.pose())
    }

    fn snapshot(&self) -> Option<Box<dyn Machine>> {
        (size_of_val(&self.pending[..]) <= SNAPSHOT_BYTES).then(|| Box::new(self.clone()) as _)
    }
}
