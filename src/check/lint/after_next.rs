//! What never runs, because `next` has ended the turn: instructions, and the second pass of a loop.

use crate::check::{Instruction, InstructionKind, Program};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};

pub fn run(program: &Program, diagnostics: &mut Diagnostics) {
    for block in program.blocks() {
        follow(block, &mut |warning| diagnostics.push(warning));
    }
}

/// Whether every way through the block meets a `next`.
pub fn ends_turn(block: &[Instruction]) -> bool {
    follow(block, &mut drop)
}

fn follow(block: &[Instruction], warn: &mut impl FnMut(Diagnostic)) -> bool {
    for (index, instruction) in block.iter().enumerate() {
        let ends = match &instruction.kind {
            InstructionKind::Next(_) => true,
            InstructionKind::If { then, otherwise, .. } => {
                follow(then, warn) & follow(otherwise, warn)
            }
            InstructionKind::While { body, .. } => {
                // When instructions follow the `next`, they get the warning.
                let is_last = |last: &Instruction| {
                    matches!(last.kind, InstructionKind::Next(_) | InstructionKind::If { .. })
                };
                if follow(body, warn) && body.last().is_some_and(is_last) {
                    warn(Diagnostic::new(Code::LoopRunsOnce, instruction.head));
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
                warn(Diagnostic::new(Code::AfterNext, span));
            }
            return true;
        }
    }
    false
}
