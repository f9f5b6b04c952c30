//! Instructions that never run, because `next` has ended the turn.

use crate::check::{Instruction, InstructionKind, Program};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};

pub fn run(program: &Program, diagnostics: &mut Diagnostics) {
    for block in program.blocks() {
        ends_turn(block, diagnostics);
    }
}

/// Whether every way through the block meets a `next`.
fn ends_turn(block: &[Instruction], diagnostics: &mut Diagnostics) -> bool {
    for (index, instruction) in block.iter().enumerate() {
        let [first, second] = instruction.blocks().map(|inner| ends_turn(inner, diagnostics));
        if matches!(instruction.kind, InstructionKind::Next(_)) || (first && second) {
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
