//! Warns of loops that never end, and of loops whose counter is not reset.

use super::usage::{GlobalSet, Usage};
use crate::check::{Instruction, InstructionKind, NodeId, NodeKind, Program, VariableId, walk};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::{Operator, Scalar};
use crate::source::Span;

/// How many instructions before a loop are searched for its counter's first value.
const MAX_LOOKBACK: usize = 20;

pub fn run(program: &Program, usage: &Usage, diagnostics: &mut Diagnostics) {
    let mut lint = Lint { program, usage, diagnostics };
    for block in program.blocks() {
        lint.check_block(block, None);
    }
}

struct Lint<'a> {
    program: &'a Program,
    usage: &'a Usage,
    diagnostics: &'a mut Diagnostics,
}

/// The loop that encloses the block being checked.
#[derive(Clone, Copy)]
struct OuterLoop<'a> {
    span: Span,
    before: &'a [Instruction],
    set_by_calls: GlobalSet,
}

impl Lint<'_> {
    fn check_block(&mut self, block: &[Instruction], outer: Option<OuterLoop>) {
        for (index, instruction) in block.iter().enumerate() {
            match &instruction.kind {
                InstructionKind::While { condition, body } => {
                    let span = instruction.span;
                    let before = &block[..index];
                    let this =
                        OuterLoop { span, before, set_by_calls: self.usage.set_by_calls_in(span) };
                    if self.diagnostics.has_room_for_warnings() {
                        let warning = self
                            .check_endless(instruction, *condition, this.set_by_calls)
                            .or_else(|| {
                                self.check_diverging_counter(
                                    instruction,
                                    *condition,
                                    this.set_by_calls,
                                )
                            })
                            .or_else(|| {
                                self.check_counter_not_reset(instruction, *condition, outer?)
                            })
                            .or_else(|| {
                                self.check_leftover_counter(instruction, *condition, before)
                            });
                        if let Some(warning) = warning {
                            self.diagnostics.push(warning);
                        }
                    }
                    self.check_block(body, Some(this));
                }
                InstructionKind::If { then, otherwise, .. } => {
                    self.check_block(then, outer);
                    self.check_block(otherwise, outer);
                }
                _ => {}
            }
        }
    }

    fn variables(&self, condition: NodeId) -> impl Iterator<Item = VariableId> {
        self.program.evaluation_order(condition).filter_map(|(_, node)| match node.kind {
            NodeKind::Read { variable, .. } => Some(variable),
            _ => None,
        })
    }

    /// Whether the calls in a loop's condition may return something else on a later pass. What they
    /// read is not tracked, so any change to a global counts.
    fn calls_may_differ(&self, while_loop: &Instruction) -> bool {
        self.usage.calls.any_in(while_loop.head)
            && (self.usage.mutating_calls.any_in(while_loop.span)
                || self.usage.global_sets.any_in(while_loop.span))
    }

    /// Whether a span sets a variable, itself or through its calls.
    fn changes(&self, span: Span, set_by_calls: GlobalSet, variable: VariableId) -> bool {
        self.usage.sets_in(variable, span) > 0
            || set_by_calls.intersects(GlobalSet::of(self.program, variable))
    }

    /// Whether a loop may be left by a `next`: it holds one, and either always reaches it or has
    /// passes that differ.
    fn may_reach_next(&self, while_loop: &Instruction) -> bool {
        let [body, _] = while_loop.blocks();
        self.usage.turn_endings.any_in(while_loop.span)
            && (self.usage.calls.any_in(while_loop.span)
                || self.usage.all_sets.any_in(while_loop.span)
                || super::after_next::ends_turn(body))
    }

    fn check_endless(
        &self,
        while_loop: &Instruction,
        condition: NodeId,
        set_by_calls: GlobalSet,
    ) -> Option<Diagnostic> {
        let node = self.program.node(condition);
        let may_end =
            self.variables(condition).any(|id| self.changes(while_loop.span, set_by_calls, id))
                || node.constant == Some(0)
                || self.may_reach_next(while_loop)
                || self.calls_may_differ(while_loop);
        if may_end {
            return None;
        }
        let endless = Diagnostic::new(Code::EndlessLoop, while_loop.head);
        let is_sensed = |(_, node): (_, crate::check::Node)| {
            matches!(node.kind, NodeKind::Input(_) | NodeKind::Nearby(_))
        };
        Some(match self.variables(condition).next() {
            _ if self.usage.turn_endings.any_in(while_loop.span) => {
                endless.with_message_id("endless-repeat")
            }
            None if node.constant.is_some() => endless.with_message_id("endless-always"),
            Some(variable) => endless.with("name", self.program.variable(variable).name.as_str()),
            None if self.program.evaluation_order(condition).any(is_sensed) => {
                endless.with_message_id("endless-wait")
            }
            None => endless.with("name", self.program.source.excerpt(node.span)),
        })
    }

    /// Warns of a counter that moves away from its bound, as in `while n < 9 do set n to n - 1
    /// done`.
    fn check_diverging_counter(
        &self,
        while_loop: &Instruction,
        condition: NodeId,
        set_by_calls: GlobalSet,
    ) -> Option<Diagnostic> {
        /// The largest step that is warned of. Larger ones may wrap round within the limit on
        /// passes.
        const MAX_STEP: i32 = 100;
        let program = self.program;
        let span = while_loop.span;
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
                        && matches!(program.node(step).constant, Some(0..=MAX_STEP)))
            }
            _ => true,
        };
        let is_endless = self.usage.sets_in(counter, span) > 0
            && walk(while_loop.blocks()[0]).all(moves_away)
            && !self.usage.turn_endings.any_in(span)
            && !self.calls_may_differ(while_loop)
            && !set_by_calls.intersects(GlobalSet::of(program, counter))
            && !self.variables(bound).any(|id| self.changes(span, set_by_calls, id));
        is_endless.then(|| {
            let endless =
                Diagnostic::new(Code::EndlessLoop, while_loop.head).with_message_id("endless-away");
            endless.with("name", program.variable(counter).name.as_str())
        })
    }

    /// Warns of an inner loop whose condition reads nothing that the outer loop changes, other than
    /// through the inner loop.
    fn check_counter_not_reset(
        &self,
        inner: &Instruction,
        condition: NodeId,
        outer: OuterLoop,
    ) -> Option<Diagnostic> {
        let usage = self.usage;
        let is_left_alone = |variable| {
            usage.sets_in(variable, outer.span) == usage.sets_in(variable, inner.span)
                && !outer.set_by_calls.intersects(GlobalSet::of(self.program, variable))
        };
        if !self.variables(condition).all(is_left_alone) || usage.calls.any_in(inner.head) {
            return None;
        }
        let id =
            self.variables(condition).find(|variable| usage.sets_in(*variable, inner.span) > 0)?;
        Some(self.counter_reset_warning(inner, id, outer.before))
    }

    /// Warns of a loop whose condition an earlier loop has ended on, with nothing changing it
    /// since.
    fn check_leftover_counter(
        &self,
        while_loop: &Instruction,
        condition: NodeId,
        before: &[Instruction],
    ) -> Option<Diagnostic> {
        let source = &self.program.source;
        let is_twin =
            |earlier: &Instruction| source.slice(earlier.head) == source.slice(while_loop.head);
        let distance = before.iter().rev().take(MAX_LOOKBACK).position(is_twin)?;
        let (twin, before) = before[..before.len() - distance].split_last()?;
        let since = Span::new(twin.span.end, while_loop.head.end);
        let set_by_calls = self.usage.set_by_calls_in(since);
        if self.usage.calls.any_in(twin.head)
            || self.variables(condition).any(|id| self.changes(since, set_by_calls, id))
        {
            return None;
        }
        let id =
            self.variables(condition).find(|id| self.usage.sets_in(*id, while_loop.span) > 0)?;
        let warning =
            self.counter_reset_warning(while_loop, id, before).with_message_id("counter-left-over");
        Some(warning.with("line", source.line_of(twin.span.start)))
    }

    /// The warning that a counter is not reset before a loop, with a fix that resets it.
    fn counter_reset_warning(
        &self,
        while_loop: &Instruction,
        id: VariableId,
        before: &[Instruction],
    ) -> Diagnostic {
        let name = self.program.variable(id).name.as_str();
        let start = while_loop.span.start;
        let warning = Diagnostic::new(Code::CounterNotReset, while_loop.head).with("name", name);
        let Some(value) = self.first_value(id, before) else { return warning };
        let indentation = self.program.source.indentation_at(start);
        warning.with_insertion(start, &format!("set {name} to {value}\n{indentation}"))
    }

    /// What a counter holds when the outer loop starts, as far as the lines before that tell.
    fn first_value(&self, counter: VariableId, before: &[Instruction]) -> Option<String> {
        let ty = self.program.variable(counter).ty;
        let mut values =
            before.iter().rev().take(MAX_LOOKBACK).filter_map(|earlier| match earlier.kind {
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
