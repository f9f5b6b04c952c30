//! Ways through a clause that meet no `next`, so that the robot loses its turn.

use std::cell::OnceCell;

use super::usage::{Globals, Usage};
use crate::check::{Clause, Instruction, InstructionKind, NodeKind, Program, VariableId, walk};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::ProgramKind;
use crate::source::Span;

pub fn run(program: &Program, usage: &Usage, diagnostics: &mut Diagnostics) {
    // A strategy with no `next` at all, and no world, works out numbers for the stream.
    let is_for_stream = usage.endings.is_empty() && program.imports.is_empty();
    if program.kind != ProgramKind::Strategy || is_for_stream {
        return;
    }
    let lint = Lint { program, usage, steering: OnceCell::new() };
    for clause in &program.clauses {
        if diagnostics.takes_warnings() && !lint.decides(&clause.body) {
            lint.warning(clause).into_iter().for_each(|warning| diagnostics.push(warning));
        }
    }
}

struct Lint<'a> {
    program: &'a Program,
    usage: &'a Usage,
    /// The globals that the guards may read.
    steering: OnceCell<Globals>,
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
                // A loop that cannot go round has its own warning.
                InstructionKind::While { condition, body } => {
                    self.program.node(*condition).constant == Some(1)
                        || super::after_next::ends_turn(body)
                }
                _ => false,
            })
    }

    fn warning(&self, clause: &Clause) -> Option<Diagnostic> {
        let warning = match self.last_fork(&clause.body) {
            Some(fork) => Diagnostic::new(Code::NoNext, fork),
            None if self.plans(clause) => return None,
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
        let steering = *self.steering.get_or_init(|| self.read_by_guards());
        let steers = |instruction: &Instruction| match instruction.kind {
            InstructionKind::Set { variable, .. } => {
                Globals::of(self.program, variable).meets(steering)
            }
            _ => false,
        };
        self.usage.set_by_calls_in(Span::new(clause.head.end, clause.done.end)).meets(steering)
            || walk(&clause.body).any(steers)
    }

    /// A function in a guard may read any global that is read at all.
    fn read_by_guards(&self) -> Globals {
        let program = self.program;
        let add = |all: Globals, id: VariableId| all.with(Globals::of(program, id));
        if program.clauses.iter().any(|clause| self.usage.calls.any_in(clause.head)) {
            let globals = program.globals.variables.iter().copied();
            return globals
                .filter(|id| self.usage.variable(*id).is_read)
                .fold(Globals::default(), add);
        }
        let guards = program.clauses.iter().filter_map(|clause| clause.guard);
        let read = guards.flat_map(|guard| program.evaluation(guard)).filter_map(|(_, node)| {
            match node.kind {
                NodeKind::Read { variable, .. } => Some(variable),
                _ => None,
            }
        });
        read.fold(Globals::default(), add)
    }
}
