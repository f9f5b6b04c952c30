//! Formats values, the environment ρ and the memory σ for display.

use std::collections::HashSet;

use super::machine::{Call, Evaluator, Task};
use super::tree::{Binding, Body, CommandKind, ExpressionKind};
use super::value::Value;
use crate::companions::codes::shortened;
use crate::companions::ids::Id;
use crate::companions::{Row, Table};
use crate::i18n::msg;

/// How many arguments are shown. More would not fit on a line.
const MAX_ARGUMENTS: usize = 20;

pub fn address_text(address: usize) -> String {
    format!("a{}", address + 1)
}

impl Evaluator {
    /// Formats a value. Closures carry the tags that the rules give them.
    pub fn value_text(&self, value: Value) -> String {
        match value {
            Value::Int(number) => number.to_string(),
            Value::Bool(truth) => truth.to_string(),
            Value::Address(address) => format!("inA({})", address_text(address as usize)),
            Value::Primitive(primitive) => primitive.name().to_owned(),
            Value::Closure(routine, _) => {
                let routine = self.tree.routines[routine];
                let kind = if matches!(routine.body, Body::Block(_)) { "P" } else { "F" };
                let recursive = if routine.self_binding.is_some() { "R" } else { "" };
                format!("in{kind}{recursive}({})", self.tree.excerpt(routine.span))
            }
        }
    }

    /// Formats a value, giving a closure the name that it was declared with, if any.
    pub fn callee_text(&self, value: Value) -> String {
        let Value::Closure(routine, _) = value else { return self.value_text(value) };
        let routine = self.tree.routines[routine];
        self.tree.excerpt(routine.name.unwrap_or(routine.span))
    }

    /// Formats an application, as in `(div 7 0)`.
    pub fn application_text(&self, operands: &[Value]) -> String {
        format!("({})", self.join_values(operands, " "))
    }

    pub fn join_values(&self, values: &[Value], separator: &str) -> String {
        let values = values.iter().take(MAX_ARGUMENTS).map(|value| self.callee_text(*value));
        shortened(&values.collect::<Vec<_>>().join(separator))
    }

    /// Formats a call's arguments, as in `x = 1, y = 2`. The first slot holds the closure.
    pub fn arguments_text(&self, slots: &[Value]) -> String {
        let Value::Closure(routine, _) = slots[0] else { return String::new() };
        let pairs = self.tree.routines[routine].parameters.ids().zip(&slots[1..]);
        let pairs = pairs.take(MAX_ARGUMENTS).map(|(parameter, value)| {
            format!("{} = {}", self.tree.name(parameter), self.callee_text(*value))
        });
        shortened(&pairs.collect::<Vec<_>>().join(", "))
    }

    pub fn call_text(&self, call: &Call) -> String {
        let slots = self.slots(call.frame);
        format!("{} [{}]", self.callee_text(slots[0]), self.arguments_text(slots))
    }

    pub fn state_tables(&self) -> Vec<Table> {
        vec![self.environment_table(), self.memory_table(), self.derivation_table()]
    }

    /// The name that the next step reads or sets.
    fn accessed_binding(&self) -> Option<Id<Binding>> {
        let name = match self.task() {
            Task::Evaluate(name) => name,
            Task::Command(command) => match self.tree.commands[command].kind {
                CommandKind::Set(name, _) => name,
                _ => return None,
            },
            _ => return None,
        };
        let ExpressionKind::Bound(binding) = self.tree.expressions[name].kind else { return None };
        Some(binding)
    }

    fn environment_table(&self) -> Table {
        let tree = &self.tree;
        let newest = self.environment.newest;
        let mut seen = HashSet::new();
        let bindings = std::iter::successors(newest, |id| tree.bindings[*id].location.previous);
        let rows = bindings.map(|id| {
            let Binding { name, ty, .. } = tree.bindings[id];
            Row {
                span: Some(name),
                is_current: self.accessed_binding() == Some(id),
                is_dimmed: !seen.insert(tree.source.slice(name)),
                ..Row::new([tree.name(id), tree.types.text(ty), self.value_text(self.lookup(id))])
            }
        });
        let count =
            newest.map_or(0, |newest| tree.bindings[newest].location.older_count as usize + 1);
        let columns = [msg!("aps-column-name"), msg!("aps-column-type"), msg!("aps-column-value")];
        Table::new(msg!("aps-environment"), columns, count, rows)
    }

    fn memory_table(&self) -> Table {
        let subject = self.accessed_binding().map(|binding| self.lookup(binding));
        let rows = self.memory.iter().enumerate().rev().map(|(address, cell)| {
            let value = cell.value.map_or_else(|| "any".to_owned(), |value| self.value_text(value));
            Row {
                span: Some(self.tree.bindings[cell.variable].name),
                is_current: subject == Some(Value::Address(address as u32)),
                ..Row::new([address_text(address), self.tree.name(cell.variable), value])
            }
        });
        let columns =
            [msg!("aps-column-address"), msg!("aps-column-variable"), msg!("aps-column-value")];
        Table::new(msg!("aps-memory"), columns, self.memory.len(), rows)
    }
}
