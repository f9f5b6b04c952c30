//! Loops that never end, and inner loops whose counter is not set back.

use std::collections::HashMap;

use crate::check::{Instruction, InstructionKind, NodeId, NodeKind, Program, VariableId};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::source::Span;

/// Where things happen in the text. Each list is sorted, so a loop's share is found by bisection.
#[derive(Default)]
struct Places {
    sets: HashMap<VariableId, Vec<usize>>,
    calls: Vec<usize>,
    nexts: Vec<usize>,
}

fn count_in(offsets: &[usize], span: Span) -> usize {
    offsets.partition_point(|at| *at < span.end) - offsets.partition_point(|at| *at < span.start)
}

impl Places {
    fn of(program: &Program) -> Self {
        let mut places = Self::default();
        for instruction in program.instructions() {
            match instruction.kind {
                InstructionKind::Set { variable, .. } => {
                    places.sets.entry(variable).or_default().push(instruction.span.start)
                }
                InstructionKind::Next(_) => places.nexts.push(instruction.span.start),
                _ => {}
            }
        }
        let calls = program.nodes.iter().filter(|node| matches!(node.kind, NodeKind::Call { .. }));
        places.calls = calls.map(|node| node.span.start).collect();
        places.calls.sort_unstable();
        places
    }

    fn sets_in(&self, variable: VariableId, span: Span) -> usize {
        self.sets.get(&variable).map_or(0, |offsets| count_in(offsets, span))
    }
}

pub fn run(program: &Program, diagnostics: &mut Diagnostics) {
    let mut lint = Lint { program, places: Places::of(program), diagnostics };
    for block in program.blocks() {
        lint.block(block, None);
    }
}

struct Lint<'a> {
    program: &'a Program,
    places: Places,
    diagnostics: &'a mut Diagnostics,
}

impl Lint<'_> {
    fn block(&mut self, block: &[Instruction], outer_loop: Option<Span>) {
        for instruction in block {
            let mut around = outer_loop;
            if let InstructionKind::While { condition, .. } = instruction.kind {
                let warning = self
                    .endless(instruction, condition)
                    .or_else(|| self.not_reset(instruction, condition, outer_loop?));
                warning.into_iter().for_each(|warning| self.diagnostics.push(warning));
                around = Some(instruction.span);
            }
            for inner in instruction.blocks() {
                self.block(inner, around);
            }
        }
    }

    fn variables(&self, condition: NodeId) -> impl Iterator<Item = VariableId> {
        self.program.evaluation(condition).filter_map(|(_, node)| match node.kind {
            NodeKind::Read { variable, .. } => Some(variable),
            _ => None,
        })
    }

    fn endless(&self, repetition: &Instruction, condition: NodeId) -> Option<Diagnostic> {
        let (span, node) = (repetition.span, self.program.node(condition));
        let may_end = count_in(&self.places.calls, span) + count_in(&self.places.nexts, span) > 0
            || node.constant == Some(0)
            || self.variables(condition).any(|variable| self.places.sets_in(variable, span) > 0);
        if may_end {
            return None;
        }
        let unchanged = match self.variables(condition).next() {
            Some(variable) => self.program.variable(variable).name.clone(),
            None => self.program.source.excerpt(node.span),
        };
        Some(Diagnostic::new(Code::EndlessLoop, repetition.head).with("name", unchanged))
    }

    /// The outer loop changes nothing that this condition reads, other than through this loop.
    fn not_reset(&self, inner: &Instruction, condition: NodeId, outer: Span) -> Option<Diagnostic> {
        let places = &self.places;
        let is_left_alone =
            |variable| places.sets_in(variable, outer) == places.sets_in(variable, inner.span);
        if count_in(&places.calls, outer) > 0 || !self.variables(condition).all(is_left_alone) {
            return None;
        }
        let counter =
            self.variables(condition).find(|variable| places.sets_in(*variable, inner.span) > 0)?;
        let counter = self.program.variable(counter);
        let warning =
            Diagnostic::new(Code::CounterNotReset, inner.head).with("name", counter.name.as_str());
        let reset = format!(
            "set {} to 0\n{}",
            counter.name,
            self.program.source.indentation_at(inner.span.start)
        );
        let is_number = counter.ty == crate::language::Scalar::Integer.into();
        Some(if is_number { warning.inserting(inner.span.start, &reset) } else { warning })
    }
}
