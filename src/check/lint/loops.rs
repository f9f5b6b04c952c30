//! Loops that never end, and inner loops whose counter is not set back.

use super::usage::Usage;
use crate::check::{Instruction, InstructionKind, NodeId, NodeKind, Program, VariableId};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::Scalar;
use crate::source::Span;

/// How many instructions before a loop are searched for its counter's first value.
const FURTHEST_BACK: usize = 20;

pub fn run(program: &Program, usage: &Usage, diagnostics: &mut Diagnostics) {
    let mut lint = Lint { program, usage, diagnostics };
    for block in program.blocks() {
        lint.block(block, None);
    }
}

struct Lint<'a> {
    program: &'a Program,
    usage: &'a Usage,
    diagnostics: &'a mut Diagnostics,
}

#[derive(Clone, Copy)]
struct OuterLoop<'a> {
    span: Span,
    before: &'a [Instruction],
}

impl Lint<'_> {
    fn block(&mut self, block: &[Instruction], outer: Option<OuterLoop>) {
        for (index, instruction) in block.iter().enumerate() {
            match &instruction.kind {
                InstructionKind::While { condition, body } => {
                    let warning = self
                        .endless(instruction, *condition)
                        .or_else(|| self.not_reset(instruction, *condition, outer?));
                    warning.into_iter().for_each(|warning| self.diagnostics.push(warning));
                    self.block(
                        body,
                        Some(OuterLoop { span: instruction.span, before: &block[..index] }),
                    );
                }
                InstructionKind::If { then, otherwise, .. } => {
                    self.block(then, outer);
                    self.block(otherwise, outer);
                }
                _ => {}
            }
        }
    }

    fn variables(&self, condition: NodeId) -> impl Iterator<Item = VariableId> {
        self.program.evaluation(condition).filter_map(|(_, node)| match node.kind {
            NodeKind::Read { variable, .. } => Some(variable),
            _ => None,
        })
    }

    /// What a function in a condition reads is not followed, so any change to a global may count.
    fn calls_may_differ(&self, repetition: &Instruction) -> bool {
        self.usage.calls.any_in(repetition.head)
            && (self.usage.changing_calls.any_in(repetition.span)
                || self.usage.global_sets.any_in(repetition.span))
    }

    fn endless(&self, repetition: &Instruction, condition: NodeId) -> Option<Diagnostic> {
        let (span, node, usage) = (repetition.span, self.program.node(condition), self.usage);
        let may_change =
            |variable| usage.sets_in(variable, span) > 0 || usage.calls_may_set(variable, span);
        let may_end = self.variables(condition).any(may_change)
            || node.constant == Some(0)
            || usage.endings.any_in(span)
            || self.calls_may_differ(repetition);
        if may_end {
            return None;
        }
        let endless = Diagnostic::new(Code::EndlessLoop, repetition.head);
        let is_sensed = |(_, node): (_, crate::check::Node)| {
            matches!(node.kind, NodeKind::Input(_) | NodeKind::Nearby(_))
        };
        Some(match self.variables(condition).next() {
            Some(variable) => endless.with("name", self.program.variable(variable).name.as_str()),
            None if self.program.evaluation(condition).any(is_sensed) => {
                endless.worded("endless-wait")
            }
            None => endless.with("name", self.program.source.excerpt(node.span)),
        })
    }

    /// The outer loop changes nothing that this condition reads, other than through this loop.
    fn not_reset(
        &self,
        inner: &Instruction,
        condition: NodeId,
        outer: OuterLoop,
    ) -> Option<Diagnostic> {
        let usage = self.usage;
        let is_left_alone = |variable| {
            usage.sets_in(variable, outer.span) == usage.sets_in(variable, inner.span)
                && !usage.calls_may_set(variable, outer.span)
        };
        if !self.variables(condition).all(is_left_alone) || usage.calls.any_in(inner.head) {
            return None;
        }
        let id =
            self.variables(condition).find(|variable| usage.sets_in(*variable, inner.span) > 0)?;
        let counter = self.program.variable(id);
        let warning =
            Diagnostic::new(Code::CounterNotReset, inner.head).with("name", counter.name.as_str());
        let Some(value) = self.first_value(id, outer.before) else { return Some(warning) };
        let indentation = self.program.source.indentation_at(inner.span.start);
        Some(warning.inserting(
            inner.span.start,
            &format!("set {} to {value}\n{indentation}", counter.name),
        ))
    }

    /// What a counter holds when the outer loop starts, as far as the lines before that tell.
    fn first_value(&self, counter: VariableId, before: &[Instruction]) -> Option<String> {
        let ty = self.program.variable(counter).ty;
        let mut values =
            before.iter().rev().take(FURTHEST_BACK).filter_map(|earlier| match earlier.kind {
                InstructionKind::Set { variable, value, .. } if variable == counter => Some(value),
                _ => None,
            });
        let written =
            values.next().map(|value| self.program.source.slice(self.program.node(value).span));
        let initial = ty.scalar.value(0).to_string();
        (ty == Scalar::Integer.into() || ty == Scalar::Boolean.into())
            .then(|| written.map_or(initial, str::to_owned))
    }
}
