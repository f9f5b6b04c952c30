//! Ways through a clause that meet no `next`, so that the robot loses its turn.

use super::usage::Usage;
use crate::check::{
    Clause, Instruction, InstructionKind, NodeKind, Program, Scope, VariableId, walk,
};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::{Operator, ProgramKind};
use crate::source::Span;

pub fn run(program: &Program, usage: &Usage, diagnostics: &mut Diagnostics) {
    // A strategy with no `next` at all works out numbers for the stream.
    if program.kind != ProgramKind::Strategy || usage.endings.is_empty() {
        return;
    }
    let mut steers = vec![false; program.variables.len()];
    let mut guards_call = false;
    for (_, node) in program
        .clauses
        .iter()
        .filter_map(|clause| clause.guard)
        .flat_map(|guard| program.evaluation(guard))
    {
        match node.kind {
            NodeKind::Read { variable, .. } => steers[variable.0 as usize] = true,
            kind => guards_call |= matches!(kind, NodeKind::Call { .. }),
        }
    }
    let lint = Lint { program, usage, steers, guards_call };
    for clause in &program.clauses {
        if diagnostics.takes_warnings() && !lint.decides(&clause.body) {
            lint.warning(clause).into_iter().for_each(|warning| diagnostics.push(warning));
        }
    }
}

struct Lint<'a> {
    program: &'a Program,
    usage: &'a Usage,
    /// For each variable, whether a guard reads it.
    steers: Vec<bool>,
    /// A guard calls a function, which may read any global.
    guards_call: bool,
}

impl Lint<'_> {
    /// Whether each way meets a `next`, a call that may hold one, or a last `skip` that says
    /// that doing nothing is meant.
    fn decides(&self, block: &[Instruction]) -> bool {
        block.last().is_some_and(|last| matches!(last.kind, InstructionKind::Skip))
            || block.iter().rev().any(|instruction| match &instruction.kind {
                InstructionKind::Next(_) => true,
                _ if self.usage.endings.any_in(instruction.head) => true,
                InstructionKind::If { then, otherwise, .. } => {
                    self.decides(otherwise) && self.decides(then)
                }
                InstructionKind::While { condition, .. } => {
                    self.program.node(*condition).constant == Some(1)
                }
                _ => false,
            })
    }

    fn warning(&self, clause: &Clause) -> Option<Diagnostic> {
        let warning = match self.last_fork(&clause.body) {
            Some(fork) => Diagnostic::new(Code::NoNext, fork),
            None if self.only_counts(&clause.body) || self.plans(clause) => return None,
            None => Diagnostic::new(Code::NoNext, clause.head).worded("no-next-at-all"),
        };
        let source = &self.program.source;
        let last = clause.body.last()?.span;
        let line = source.line_span(source.line_of(last.end));
        Some(
            match line.end <= clause.done.start
                && !source.slice(Span::new(last.end, line.end)).contains("/*")
            {
                true => warning.inserting(
                    line.end,
                    &format!("\n{}next do nothing", source.indentation_at(last.start)),
                ),
                false => warning.inserting(last.end, " next do nothing"),
            },
        )
    }

    /// The head of the last `if` or `while` that has a `next` on only some of its ways.
    fn last_fork(&self, block: &[Instruction]) -> Option<Span> {
        let fork = block.iter().rfind(|instruction| self.usage.endings.any_in(instruction.span))?;
        let open = fork.blocks().into_iter().rfind(|inner| !self.decides(inner));
        Some(open.and_then(|inner| self.last_fork(inner)).unwrap_or(fork.head))
    }

    /// A clause may spend its turn changing what the guards will find on the next.
    fn plans(&self, clause: &Clause) -> bool {
        let steers = |id: VariableId| {
            let is_shared =
                self.program.variable(id).scope == Scope::Global && self.usage.variable(id).is_read;
            self.steers[id.0 as usize] || (self.guards_call && is_shared)
        };
        self.usage.changing_calls.any_in(Span::new(clause.head.end, clause.done.end))
            || walk(&clause.body).any(|instruction| matches!(instruction.kind, InstructionKind::Set { variable, .. } if steers(variable)))
    }

    /// Counting turns is a way to wait.
    fn only_counts(&self, block: &[Instruction]) -> bool {
        block.iter().all(|instruction| match &instruction.kind {
            InstructionKind::Set { variable: counter, value, .. } => match self.program.node(*value).kind {
                NodeKind::Binary(Operator::Add | Operator::Subtract, operands) => {
                    let kinds = operands.map(|operand| self.program.node(operand).kind);
                    kinds.iter().any(|kind| matches!(kind, NodeKind::Read { variable, .. } if variable == counter))
                }
                _ => false,
            },
            InstructionKind::If { then, otherwise, .. } => self.only_counts(then) && self.only_counts(otherwise),
            kind => matches!(kind, InstructionKind::Skip),
        })
    }
}
