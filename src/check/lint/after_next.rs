//! Warns of code that never runs because `next` has ended the turn: instructions, and the second
//! pass of a loop.

use crate::check::{Instruction, InstructionKind, Program};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};

pub fn run(program: &Program, diagnostics: &mut Diagnostics) {
    for block in program.blocks() {
        check_block(block, diagnostics);
    }
}

/// Whether every path through the block reaches a `next`.
pub fn ends_turn(block: &[Instruction]) -> bool {
    block.iter().rev().any(|instruction| match &instruction.kind {
        InstructionKind::If { then, otherwise, .. } => ends_turn(otherwise) && ends_turn(then),
        kind => matches!(kind, InstructionKind::Next(_)),
    })
}

/// Reports the dead code in a block, and returns the same as [`ends_turn`].
fn check_block(block: &[Instruction], diagnostics: &mut Diagnostics) -> bool {
    for (index, instruction) in block.iter().enumerate() {
        let ends = match &instruction.kind {
            InstructionKind::Next(_) => true,
            InstructionKind::If { then, otherwise, .. } => {
                check_block(then, diagnostics) & check_block(otherwise, diagnostics)
            }
            InstructionKind::While { body, .. } => {
                // When instructions follow the `next`, they get the warning.
                let is_last = |last: &Instruction| {
                    matches!(last.kind, InstructionKind::Next(_) | InstructionKind::If { .. })
                };
                if check_block(body, diagnostics) && body.last().is_some_and(is_last) {
                    diagnostics.push(Diagnostic::new(Code::LoopRunsOnce, instruction.head));
                }
                false
            }
            _ => false,
        };
        if ends {
            // A closing `return` is there for the grammar's sake.
            let rest = block[index + 1..]
                .iter()
                .filter(|dead| !matches!(dead.kind, InstructionKind::Return { .. }));
            if let Some(span) = rest.map(|dead| dead.span).reduce(|all, span| all.to(span)) {
                diagnostics.push(Diagnostic::new(Code::AfterNext, span));
            }
            return true;
        }
    }
    false
}
