//! Loops that never end, and loops whose counter is not set back.

use super::usage::{Globals, Usage};
use crate::check::{Instruction, InstructionKind, NodeId, NodeKind, Program, VariableId, walk};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::{Operator, Scalar};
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
struct Loop<'a> {
    span: Span,
    before: &'a [Instruction],
    set_by_calls: Globals,
}

impl Lint<'_> {
    fn block(&mut self, block: &[Instruction], outer: Option<Loop>) {
        for (index, instruction) in block.iter().enumerate() {
            match &instruction.kind {
                InstructionKind::While { condition, body } => {
                    let (span, before) = (instruction.span, &block[..index]);
                    let this =
                        Loop { span, before, set_by_calls: self.usage.set_by_calls_in(span) };
                    if self.diagnostics.takes_warnings() {
                        let warning = self
                            .endless(instruction, *condition, this.set_by_calls)
                            .or_else(|| {
                                self.running_away(instruction, *condition, this.set_by_calls)
                            })
                            .or_else(|| self.not_reset(instruction, *condition, outer?))
                            .or_else(|| self.left_over(instruction, *condition, before));
                        warning.into_iter().for_each(|warning| self.diagnostics.push(warning));
                    }
                    self.block(body, Some(this));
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

    /// Whether a span sets a variable, itself or through its calls.
    fn changes(&self, span: Span, set_by_calls: Globals, variable: VariableId) -> bool {
        self.usage.sets_in(variable, span) > 0
            || set_by_calls.meets(Globals::of(self.program, variable))
    }

    /// A loop may also be left by a `next`, if its passes differ so that a later one can meet it.
    fn may_reach_next(&self, repetition: &Instruction) -> bool {
        let [body, _] = repetition.blocks();
        self.usage.endings.any_in(repetition.span)
            && (self.usage.calls.any_in(repetition.span)
                || self.usage.all_sets.any_in(repetition.span)
                || super::after_next::ends_turn(body))
    }

    fn endless(
        &self,
        repetition: &Instruction,
        condition: NodeId,
        set_by_calls: Globals,
    ) -> Option<Diagnostic> {
        let node = self.program.node(condition);
        let may_end =
            self.variables(condition).any(|id| self.changes(repetition.span, set_by_calls, id))
                || node.constant == Some(0)
                || self.may_reach_next(repetition)
                || self.calls_may_differ(repetition);
        if may_end {
            return None;
        }
        let endless = Diagnostic::new(Code::EndlessLoop, repetition.head);
        let is_sensed = |(_, node): (_, crate::check::Node)| {
            matches!(node.kind, NodeKind::Input(_) | NodeKind::Nearby(_))
        };
        Some(match self.variables(condition).next() {
            _ if self.usage.endings.any_in(repetition.span) => endless.worded("endless-repeat"),
            None if node.constant.is_some() => endless.worded("endless-always"),
            Some(variable) => endless.with("name", self.program.variable(variable).name.as_str()),
            None if self.program.evaluation(condition).any(is_sensed) => {
                endless.worded("endless-wait")
            }
            None => endless.with("name", self.program.source.excerpt(node.span)),
        })
    }

    /// `while n < 9 do set n to n - 1 done`
    fn running_away(
        &self,
        repetition: &Instruction,
        condition: NodeId,
        set_by_calls: Globals,
    ) -> Option<Diagnostic> {
        /// Larger steps may wrap round within the limit on passes.
        const LARGEST_STEP: i32 = 100;
        let (program, span) = (self.program, repetition.span);
        let NodeKind::Binary(comparison @ (Operator::Less | Operator::Greater), [left, bound]) =
            program.node(condition).kind
        else {
            return None;
        };
        let NodeKind::Read { variable: counter, indexes: [] } = program.node(left).kind else {
            return None;
        };
        let away = if comparison == Operator::Less { Operator::Subtract } else { Operator::Add };
        let moves_away = |instruction: &Instruction| match instruction.kind {
            InstructionKind::Set { variable, value, .. } if variable == counter => {
                matches!(program.node(value).kind, NodeKind::Binary(operator, [old, step])
                    if operator == away
                        && program.node(old).kind == program.node(left).kind
                        && matches!(program.node(step).constant, Some(0..=LARGEST_STEP)))
            }
            _ => true,
        };
        let is_endless = self.usage.sets_in(counter, span) > 0
            && walk(repetition.blocks()[0]).all(moves_away)
            && !self.usage.endings.any_in(span)
            && !self.calls_may_differ(repetition)
            && !set_by_calls.meets(Globals::of(program, counter))
            && !self.variables(bound).any(|id| self.changes(span, set_by_calls, id));
        is_endless.then(|| {
            let endless =
                Diagnostic::new(Code::EndlessLoop, repetition.head).worded("endless-away");
            endless.with("name", program.variable(counter).name.as_str())
        })
    }

    /// The outer loop changes nothing that this condition reads, other than through this loop.
    fn not_reset(&self, inner: &Instruction, condition: NodeId, outer: Loop) -> Option<Diagnostic> {
        let usage = self.usage;
        let is_left_alone = |variable| {
            usage.sets_in(variable, outer.span) == usage.sets_in(variable, inner.span)
                && !outer.set_by_calls.meets(Globals::of(self.program, variable))
        };
        if !self.variables(condition).all(is_left_alone) || usage.calls.any_in(inner.head) {
            return None;
        }
        let id =
            self.variables(condition).find(|variable| usage.sets_in(*variable, inner.span) > 0)?;
        Some(self.resetting(inner, id, outer.before))
    }

    /// An earlier loop has ended on the same condition, and nothing has changed it since.
    fn left_over(
        &self,
        repetition: &Instruction,
        condition: NodeId,
        before: &[Instruction],
    ) -> Option<Diagnostic> {
        let source = &self.program.source;
        let is_twin =
            |earlier: &Instruction| source.slice(earlier.head) == source.slice(repetition.head);
        let distance = before.iter().rev().take(FURTHEST_BACK).position(is_twin)?;
        let (before, twin) =
            (&before[..before.len() - distance - 1], &before[before.len() - distance - 1]);
        let since = Span::new(twin.span.end, repetition.head.end);
        let set_by_calls = self.usage.set_by_calls_in(since);
        if self.usage.calls.any_in(twin.head)
            || self.variables(condition).any(|id| self.changes(since, set_by_calls, id))
        {
            return None;
        }
        let id =
            self.variables(condition).find(|id| self.usage.sets_in(*id, repetition.span) > 0)?;
        let warning = self.resetting(repetition, id, before).worded("counter-left-over");
        Some(warning.with("line", source.line_of(twin.span.start)))
    }

    /// That a counter is not set back before a loop, with the fix that does it.
    fn resetting(
        &self,
        repetition: &Instruction,
        id: VariableId,
        before: &[Instruction],
    ) -> Diagnostic {
        let (name, start) = (self.program.variable(id).name.as_str(), repetition.span.start);
        let warning = Diagnostic::new(Code::CounterNotReset, repetition.head).with("name", name);
        let Some(value) = self.first_value(id, before) else { return warning };
        let indentation = self.program.source.indentation_at(start);
        warning.inserting(start, &format!("set {name} to {value}\n{indentation}"))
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
