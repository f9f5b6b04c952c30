//! The fault handlers. Each stops the motors, shows the fault and its line, reports it, and ends
//! the program.

use super::{Display, Mailboxes, Wheels, wait_and_stop};
use crate::i18n::msg;
use crate::nxt::assembly::{Assembly, ClumpId, Var};
use crate::nxt::code_builder::CodeBuilder;
use crate::nxt::op::{Op, Operand};
use crate::nxt::protocol::{FaultKind, Report};

/// A handler for each kind of fault, and the variables through which they get its details.
pub struct FaultHandlers {
    line: Var,
    index: Var,
    size: Var,
    handlers: [ClumpId; FaultKind::ALL.len()],
}

impl FaultHandlers {
    pub fn declare(assembly: &mut Assembly) -> Self {
        let [line, index, size] =
            ["rt_line", "rt_index", "rt_size"].map(|name| assembly.declare_integer(name));
        let handlers =
            FaultKind::ALL.map(|kind| assembly.declare_clump(&format!("rt_fault_{}", kind.name())));
        Self { line, index, size, handlers }
    }

    /// Emits code that raises a fault at the current source line of `code`.
    pub fn raise(&self, code: &mut CodeBuilder, kind: FaultKind, index: Option<(Operand, i32)>) {
        code.set(self.line, code.line.unwrap_or(0).cast_signed());
        if let Some((index, size)) = index {
            code.set(self.index, index);
            code.set(self.size, size);
        }
        code.push(Op::Abort(self.handlers[kind as usize]));
    }

    pub(super) fn define(
        &self,
        assembly: &mut Assembly,
        display: &Display,
        mailboxes: &Mailboxes,
        wheels: &Wheels,
    ) {
        let kind = assembly.declare_integer("rt_fault");
        let mut code = CodeBuilder::default();
        wheels.brake(&mut code);
        display.start(&mut code);
        display.print(assembly, &mut code, &msg!("nxt-screen-fault"));
        display.print_number(assembly, &mut code, &msg!("nxt-screen-line"), self.line);
        let begin = assembly.add_subroutine("rt_begin_fault", code);

        let mut code = CodeBuilder::default();
        mailboxes.report(
            &mut code,
            Report::Fault,
            &[kind, self.line, self.index, self.size].map(Operand::Var),
        );
        wait_and_stop(&mut code);
        let end = assembly.add_subroutine("rt_end_fault", code);

        for (fault, handler) in FaultKind::ALL.into_iter().zip(self.handlers) {
            let mut code = CodeBuilder::default();
            code.call(begin);
            display.print(assembly, &mut code, &msg!("nxt-screen-cause", kind = fault.name()));
            if fault == FaultKind::Index {
                display.print_number(assembly, &mut code, &msg!("nxt-screen-index"), self.index);
                display.print_number(assembly, &mut code, &msg!("nxt-screen-size"), self.size);
            }
            code.set(kind, fault as i32);
            code.push(Op::Abort(end));
            assembly.define(handler, code);
        }
    }
}
