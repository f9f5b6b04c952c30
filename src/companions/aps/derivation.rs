//! The rules that wait for their premises: the branch of the derivation tree that is being built.

use super::machine::{Evaluator, Task};
use super::rules::application_schema;
use super::schemas;
use super::tree::CommandKind;
use super::value::Value;
use crate::companions::{Row, Table};
use crate::i18n::msg;

impl Evaluator {
    /// The table of pending rules, the innermost first. Blocks and sequences would only be noise,
    /// so they have no row.
    pub fn derivation_table(&self) -> Table {
        let mut values = &self.values[..];
        let mut calls = self.calls.iter().rev();
        let rows = self.tasks.iter().enumerate().rev().filter(|(_, task)| has_row(**task));
        let rows = rows.filter_map(|(index, &task)| {
            let above = self.tasks.get(index + 1).copied();
            let (older, own) = values.split_at(values.len() - self.owned_value_count(task, above));
            values = older;
            let (rule, span, known) = match task {
                Task::Return => {
                    let call = calls.next()?;
                    let slots = self.slots(call.frame);
                    (self.application_name(slots.first()), call.span, self.arguments_text(slots))
                }
                _ if above.is_none() => (
                    self.next_rule().schema.name,
                    self.span_of(task),
                    self.operands_text(task, own),
                ),
                _ => (
                    self.pending_rule_name(task, own),
                    self.span_of(task),
                    self.operands_text(task, own),
                ),
            };
            let cells = [rule.to_owned(), self.tree.excerpt(span), known];
            Some(Row { span: Some(span), is_current: above.is_none(), ..Row::new(cells) })
        });
        let count = self.tasks.iter().filter(|task| has_row(**task)).count();
        let columns = ["aps-column-rule", "aps-column-code", "aps-column-known"].map(|id| msg!(id));
        Table::new(msg!("aps-derivation"), columns, count, rows)
    }

    /// How many of the values are a task's own, given the task that is to be done just before it.
    fn owned_value_count(&self, task: Task, above: Option<Task>) -> usize {
        let wanted = match task {
            Task::Apply(_, count) => count as usize,
            // The primitive and its first operand.
            Task::ShortCircuit(_) => 2,
            Task::SelectBranch(_) => 1,
            Task::Command(command) => match self.tree.commands[command].kind {
                CommandKind::Call(operands) => operands.len(),
                CommandKind::Var(_) | CommandKind::Routine(..) => return 0,
                _ => 1,
            },
            _ => return 0,
        };
        match above {
            None => wanted,
            Some(Task::Operands(later)) => wanted - 1 - later.len(),
            Some(_) => wanted - 1,
        }
    }

    /// The values that a task has gathered, as text. An application's function is plain from its
    /// code, so only the arguments are listed.
    fn operands_text(&self, task: Task, values: &[Value]) -> String {
        let is_application = match task {
            Task::Command(command) => {
                matches!(self.tree.commands[command].kind, CommandKind::Call(_))
            }
            _ => matches!(task, Task::Apply(..) | Task::ShortCircuit(_)),
        };
        self.join_values(values.get(usize::from(is_application)..).unwrap_or_default(), ", ")
    }

    /// The name of the rule that a pending task will apply. A `?` stands for what a value still to
    /// come will decide.
    fn pending_rule_name(&self, task: Task, gathered: &[Value]) -> &'static str {
        match task {
            Task::RetestLoop(_) => schemas::LOOP_AGAIN.name,
            Task::SelectBranch(_) => "IF?",
            Task::Command(command) => match self.tree.commands[command].kind {
                CommandKind::Const(..) => schemas::CONST.name,
                CommandKind::Echo(_) => schemas::ECHO.name,
                CommandKind::Set(..) => schemas::SET.name,
                CommandKind::If(..) => "IF?",
                CommandKind::While(..) => "LOOP?",
                _ => self.application_name(gathered.first()),
            },
            _ => self.application_name(gathered.first()),
        }
    }

    fn application_name(&self, callee: Option<&Value>) -> &'static str {
        match callee {
            Some(Value::Closure(routine, _)) => {
                application_schema(&self.tree.routines[*routine]).name
            }
            Some(_) => schemas::PRIM.name,
            None => "APP?",
        }
    }
}

fn has_row(task: Task) -> bool {
    !matches!(task, Task::Program(_) | Task::Block(_) | Task::Commands(..) | Task::Operands(_))
}
