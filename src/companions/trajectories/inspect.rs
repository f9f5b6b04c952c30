//! Describes the interpreter for display: the next rule, the state, Γ and the frames.

use std::collections::HashSet;

use super::machine::{Frame, Interpreter};
use super::program::{Index, OperationKind};
use super::schemas;
use super::walker::{Side, Walker};
use crate::companions::codes::shortened;
use crate::companions::{Row, Rule, Table};
use crate::i18n::msg;

/// How many names of a closure's environment are shown.
const MAX_NAMES: usize = 6;

impl Interpreter {
    fn name(&self, closure: Index) -> String {
        shortened(self.program.name(closure))
    }

    pub(super) fn next_rule(&self) -> Rule {
        let walker = self.walker;
        let state = self.walker.to_string();
        let moves = |schema, after: Option<Walker>| match after {
            Some(after) => {
                (schema, msg!("traj-rule-move", before = &*state, after = after.to_string()))
            }
            None => (schema, msg!("traj-fault-edge")),
        };
        let repeats = |count: u64| match count {
            0 => (schemas::REPEAT_ENDS, msg!("traj-rule-repeat-0")),
            _ => (schemas::REPEAT, msg!("traj-rule-repeat", count = count)),
        };
        let (schema, description) = match self.operation().kind {
            OperationKind::From => (schemas::FROM, msg!("traj-rule-from", state = &*state)),
            OperationKind::Step => moves(schemas::STEP, walker.advanced(1)),
            OperationKind::Steps(count) => moves(schemas::STEPS, walker.advanced(count)),
            OperationKind::Turn(Side::Left) => {
                moves(schemas::TURN_LEFT, Some(walker.turned(Side::Left)))
            }
            OperationKind::Turn(Side::Right) => {
                moves(schemas::TURN_RIGHT, Some(walker.turned(Side::Right)))
            }
            OperationKind::Repeat { count, .. } => repeats(count),
            OperationKind::EndRepeat(_) => {
                repeats(self.frames.last().map_or(0, |repeat| repeat.passes_left))
            }
            OperationKind::When { condition, .. } => match self.holds(condition) {
                true => (schemas::WHEN_TRUE, msg!("traj-rule-when-true", state = &*state)),
                false => (schemas::WHEN_FALSE, msg!("traj-rule-when-false", state = &*state)),
            },
            OperationKind::With { closure, .. } => {
                (schemas::WITH, msg!("traj-rule-with", name = self.name(closure)))
            }
            OperationKind::Call(closure) => {
                (schemas::CALL, msg!("traj-rule-call", name = self.name(closure)))
            }
            OperationKind::Arrive
            | OperationKind::EndWhen
            | OperationKind::EndWith
            | OperationKind::Return => (schemas::ARRIVE, msg!("traj-rule-arrive", state = &*state)),
        };
        Rule { schema, description }
    }

    pub(super) fn state_table(&self) -> Table {
        let Walker { x, y, direction } = self.walker;
        let row = Row::new([x.to_string(), y.to_string(), direction.name().to_owned()]);
        let columns = ["traj-x", "traj-y", "traj-d"].map(|id| msg!(id));
        Table::new(msg!("traj-state"), columns, 1, [row]).with_values_from(0)
    }

    pub(super) fn environment_table(&self) -> Table {
        let program = &self.program;
        let operation = self.operation();
        let mut seen = HashSet::new();
        let row = |index: Index| {
            let closure = program.closure(index);
            let mut held = program.bindings(closure.environment).map(|held| self.name(held));
            let mut names: Vec<_> = held.by_ref().take(MAX_NAMES).collect();
            names.extend(held.next().map(|_| "…".to_owned()));
            let held = if names.is_empty() { "∅".to_owned() } else { names.join(", ") };
            Row {
                span: Some(closure.body),
                is_current: operation.kind == OperationKind::Call(index),
                is_dimmed: !seen.insert(program.name(index)),
                ..Row::new([self.name(index), program.source.excerpt(closure.body), held])
            }
        };
        let columns =
            ["traj-column-name", "traj-column-body", "traj-column-held"].map(|id| msg!(id));
        let bindings = || program.bindings(operation.environment);
        Table::new(msg!("traj-environment"), columns, bindings().count(), bindings().map(row))
            .with_values_from(1)
    }

    pub(super) fn frames_table(&self) -> Table {
        let row = |pending: &Frame| {
            let operation = self.program.operation(pending.operation);
            let pass = match operation.kind {
                OperationKind::Repeat { count, .. } => {
                    format!("{} / {count}", count - pending.passes_left)
                }
                _ => String::new(),
            };
            let text = self.program.source.excerpt(operation.span());
            Row { span: Some(operation.span()), ..Row::new([text, pass]) }
        };
        let columns = [msg!("traj-column-instruction"), msg!("traj-column-pass")];
        let rows = self.frames.iter().rev().map(row);
        Table::new(msg!("traj-pending"), columns, self.frames.len(), rows)
    }
}
