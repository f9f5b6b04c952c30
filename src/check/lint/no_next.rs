//! Warns of paths through a clause that reach no `next`, so that the robot loses its turn.

use std::cell::OnceCell;

use super::usage::{GlobalSet, Usage};
use crate::check::{Clause, Instruction, InstructionKind, NodeKind, Program, VariableId, walk};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::ProgramKind;
use crate::source::Span;

pub fn run(program: &Program, usage: &Usage, diagnostics: &mut Diagnostics) {
    // A strategy with no `next` at all, and no world, works out numbers for the stream.
    let is_for_stream = usage.turn_endings.is_empty() && program.imports.is_empty();
    if program.kind != ProgramKind::Strategy || is_for_stream {
        return;
    }
    let lint = Lint { program, usage, guard_globals: OnceCell::new() };
    for clause in &program.clauses {
        if diagnostics.has_room_for_warnings()
            && !lint.always_decides(&clause.body)
            && let Some(warning) = lint.warning(clause)
        {
            diagnostics.push(warning);
        }
    }
}

struct Lint<'a> {
    program: &'a Program,
    usage: &'a Usage,
    /// The globals that the guards may read.
    guard_globals: OnceCell<GlobalSet>,
}

impl Lint<'_> {
    /// Whether each path reaches a `next`, a call that may hold one, or a last `skip` that says
    /// that doing nothing is meant.
    fn always_decides(&self, block: &[Instruction]) -> bool {
        block.last().is_some_and(|last| matches!(last.kind, InstructionKind::Skip))
            || block.iter().rev().any(|instruction| match &instruction.kind {
                InstructionKind::Next(_) => true,
                _ if self.usage.turn_endings.any_in(instruction.head) => true,
                InstructionKind::If { then, otherwise, .. } => {
                    self.always_decides(otherwise) && self.always_decides(then)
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
        let warning = match self.last_undecided_branch(&clause.body) {
            Some(fork) => Diagnostic::new(Code::NoNext, fork),
            None if self.sets_guard_globals(clause) => return None,
            None => Diagnostic::new(Code::NoNext, clause.head).with_message_id("no-next-at-all"),
        };
        let source = &self.program.source;
        let last = clause.body.last()?.span;
        let line = source.line_span(source.line_of(last.end));
        Some(
            match line.end <= clause.done.start
                && !source.slice(Span::new(last.end, line.end)).contains("/*")
            {
                true => warning.with_insertion(
                    line.end,
                    &format!("\n{}next do nothing", source.indentation_at(last.start)),
                ),
                false => warning.with_insertion(last.end, " next do nothing"),
            },
        )
    }

    /// The head of the last `if` or `while` that has a `next` on only some of its paths.
    fn last_undecided_branch(&self, block: &[Instruction]) -> Option<Span> {
        let fork =
            block.iter().rfind(|instruction| self.usage.turn_endings.any_in(instruction.span))?;
        let open = fork.blocks().into_iter().rfind(|inner| !self.always_decides(inner));
        Some(open.and_then(|inner| self.last_undecided_branch(inner)).unwrap_or(fork.head))
    }

    /// Whether a clause sets a global that the guards read. Such a clause may spend its turn on
    /// that alone.
    fn sets_guard_globals(&self, clause: &Clause) -> bool {
        let guard_globals = *self.guard_globals.get_or_init(|| self.read_by_guards());
        let steers = |instruction: &Instruction| match instruction.kind {
            InstructionKind::Set { variable, .. } => {
                GlobalSet::of(self.program, variable).intersects(guard_globals)
            }
            _ => false,
        };
        self.usage
            .set_by_calls_in(Span::new(clause.head.end, clause.done.end))
            .intersects(guard_globals)
            || walk(&clause.body).any(steers)
    }

    /// The globals that the guards may read. A function called in a guard may read any global that
    /// is read at all.
    fn read_by_guards(&self) -> GlobalSet {
        let program = self.program;
        let add = |all: GlobalSet, id: VariableId| all.union(GlobalSet::of(program, id));
        if program.clauses.iter().any(|clause| self.usage.calls.any_in(clause.head)) {
            let globals = program.globals.variables.iter().copied();
            return globals
                .filter(|id| self.usage.variable(*id).is_read)
                .fold(GlobalSet::default(), add);
        }
        let guards = program.clauses.iter().filter_map(|clause| clause.guard);
        let read =
            guards.flat_map(|guard| program.evaluation_order(guard)).filter_map(|(_, node)| {
                match node.kind {
                    NodeKind::Read { variable, .. } => Some(variable),
                    _ => None,
                }
            });
        read.fold(GlobalSet::default(), add)
    }
}
