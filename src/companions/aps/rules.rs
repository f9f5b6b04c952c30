//! Names the rule that the next step applies, and describes it with the current values.

use super::inspect::address_text;
use super::machine::{Evaluator, Task};
use super::schemas::*;
use super::tree::{Body, Command, CommandKind, Expression, ExpressionKind, Routine};
use super::value::Value;
use crate::companions::ids::Id;
use crate::companions::{Rule, Schema};
use crate::i18n::{Message, msg};
use crate::source::Span;

impl Evaluator {
    pub fn span_of(&self, task: Task) -> Span {
        let tree = &self.tree;
        match task {
            Task::Program(block) | Task::Block(block) => tree.blocks[block].brackets[0],
            Task::Commands(block, rest) => match rest.split_first() {
                Some((command, _)) => tree.commands[command].span,
                None => tree.blocks[block].brackets[1],
            },
            Task::Command(command) | Task::RetestLoop(command) => tree.commands[command].span,
            Task::Evaluate(expression)
            | Task::SelectBranch(expression)
            | Task::Apply(expression, _)
            | Task::ShortCircuit(expression) => tree.expressions[expression].span,
            Task::Operands(_) | Task::Return => Span::default(),
        }
    }

    pub fn next_rule(&self) -> Rule {
        let task = self.task();
        let (schema, description) = match task {
            Task::Program(_) => (PROG, msg!("aps-rule-prog")),
            Task::Block(_) => (BLOCK, msg!("aps-rule-block")),
            Task::Commands(_, rest) => match self.tree.commands[rest].first() {
                Some(next) if next.kind.declared().is_some() => (DECS, msg!("aps-rule-decs")),
                Some(_) => (STATS, msg!("aps-rule-stats")),
                None if self.tasks.len() == 1 => (END, msg!("aps-rule-end-of-program")),
                None => (END, msg!("aps-rule-end")),
            },
            Task::Command(command) => self.command_rule(command),
            Task::Evaluate(expression) => self.atom_rule(expression),
            Task::SelectBranch(_) if self.top_is_true() => {
                (FIRST_BRANCH, msg!("aps-rule-first-branch"))
            }
            Task::SelectBranch(_) => (SECOND_BRANCH, msg!("aps-rule-second-branch")),
            Task::Apply(_, count) => self.application_rule(count as usize),
            Task::Operands(_) | Task::ShortCircuit(_) | Task::RetestLoop(_) | Task::Return => {
                unreachable!("a step never stops before these")
            }
        };
        Rule { schema, description }
    }

    fn command_rule(&self, command: Id<Command>) -> (&'static Schema, Message) {
        let value = || self.value_text(self.top(1)[0]);
        match self.tree.commands[command].kind {
            CommandKind::Const(binding, _) => {
                (CONST, msg!("aps-rule-const", name = self.tree.name(binding), value = value()))
            }
            CommandKind::Var(binding) => {
                let address = address_text(self.memory.len());
                (VAR, msg!("aps-rule-var", name = self.tree.name(binding), address = address))
            }
            CommandKind::Routine(binding, routine) => {
                let routine = self.tree.routines[routine];
                let (schema, description) = match (routine.body, routine.self_binding) {
                    (Body::Expression(_), None) => (FUN, msg!("aps-rule-closure")),
                    (Body::Expression(_), Some(_)) => (FUNREC, msg!("aps-rule-recursive")),
                    (Body::Block(_), None) => (PROC, msg!("aps-rule-closure")),
                    (Body::Block(_), Some(_)) => (PROCREC, msg!("aps-rule-recursive")),
                };
                (schema, description.with("name", self.tree.name(binding)))
            }
            CommandKind::Echo(_) => (ECHO, msg!("aps-rule-echo", value = value())),
            CommandKind::Set(variable, _) => {
                let name = self.tree.excerpt(self.tree.expressions[variable].span);
                let address = address_text(self.address(variable));
                (SET, msg!("aps-rule-set", name = name, address = address, value = value()))
            }
            CommandKind::If(..) if self.top_is_true() => {
                (FIRST_BLOCK, msg!("aps-rule-first-block"))
            }
            CommandKind::If(..) => (SECOND_BLOCK, msg!("aps-rule-second-block")),
            CommandKind::While(..) if self.top_is_true() => {
                (LOOP_AGAIN, msg!("aps-rule-loop-again"))
            }
            CommandKind::While(..) => (LOOP_ENDS, msg!("aps-rule-loop-ends")),
            CommandKind::Call(operands) => self.application_rule(operands.len()),
        }
    }

    fn atom_rule(&self, expression: Id<Expression>) -> (&'static Schema, Message) {
        let Expression { kind, span } = self.tree.expressions[expression];
        let (schema, description) = match kind {
            ExpressionKind::Number(_) => (NUM, msg!("aps-rule-num")),
            ExpressionKind::Bool(true) => (TRUE, msg!("aps-rule-bool", number = 1)),
            ExpressionKind::Bool(false) => (FALSE, msg!("aps-rule-bool", number = 0)),
            ExpressionKind::Abstraction(_) => (ABS, msg!("aps-rule-abs")),
            ExpressionKind::Bound(binding)
                if let Value::Address(address) = self.lookup(binding) =>
            {
                (VARIABLE, msg!("aps-rule-variable", address = address_text(address as usize)))
            }
            _ => (CONSTANT, msg!("aps-rule-constant")),
        };
        let value = self.value_text(self.value_of(expression));
        (schema, description.with("name", self.tree.excerpt(span)).with("value", value))
    }

    fn application_rule(&self, count: usize) -> (&'static Schema, Message) {
        let operands = self.top(count);
        let routine = match operands[0] {
            Value::Closure(routine, _) => self.tree.routines[routine],
            Value::Primitive(primitive) => {
                let description =
                    match self.compute(primitive, count - 1).map(|value| self.value_text(value)) {
                        Some(value) if count <= primitive.signature().0.len() => {
                            msg!("aps-rule-shortcut", name = primitive.name(), value = value)
                        }
                        Some(value) => msg!("aps-rule-prim", value = value),
                        None => msg!("aps-rule-prim-fails"),
                    };
                return (PRIM, description.with("values", self.application_text(operands)));
            }
            other => unreachable!("the typing rules let no {other:?} be applied"),
        };
        let name = self.callee_text(operands[0]);
        let arguments = self.arguments_text(operands);
        (application_schema(&routine), msg!("aps-rule-apply", name = name, arguments = arguments))
    }
}

pub fn application_schema(routine: &Routine) -> &'static Schema {
    match (routine.body, routine.self_binding) {
        (Body::Expression(_), None) => APP,
        (Body::Expression(_), Some(_)) => APPR,
        (Body::Block(_), None) => CALL,
        (Body::Block(_), Some(_)) => CALLR,
    }
}
