//! A fault stops the motors, goes on the screen with its line, is reported, and ends the program.

use super::{Display, Mail, Wheels, linger_and_stop};
use crate::nxt::assembly::{Assembly, ClumpId, Var};
use crate::nxt::code::Code;
use crate::nxt::op::{Op, Operand};
use crate::nxt::protocol::{FaultKind, Report};
use crate::words::msg;

pub struct Faults {
    line: Var,
    index: Var,
    size: Var,
    handlers: [ClumpId; FaultKind::ALL.len()],
}

impl Faults {
    pub fn declare(assembly: &mut Assembly) -> Self {
        let [line, index, size] =
            ["rt_line", "rt_index", "rt_size"].map(|name| assembly.integer(name));
        let handlers =
            FaultKind::ALL.map(|kind| assembly.clump(&format!("rt_fault_{}", kind.name())));
        Self { line, index, size, handlers }
    }

    /// The fault of the line that `code` is at.
    pub fn raise(&self, code: &mut Code, kind: FaultKind, index: Option<(Operand, i32)>) {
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
        mail: &Mail,
        wheels: &Wheels,
    ) {
        let kind = assembly.integer("rt_fault");
        let mut code = Code::default();
        wheels.brake(&mut code);
        display.start(&mut code);
        display.say(assembly, &mut code, &msg!("nxt-screen-fault"));
        display.say_number(assembly, &mut code, &msg!("nxt-screen-line"), self.line);
        let begin = assembly.subroutine("rt_begin_fault", code);

        let mut code = Code::default();
        mail.report(
            &mut code,
            Report::Fault,
            &[kind, self.line, self.index, self.size].map(Operand::Var),
        );
        linger_and_stop(&mut code);
        let end = assembly.subroutine("rt_end_fault", code);

        for (fault, handler) in FaultKind::ALL.into_iter().zip(self.handlers) {
            let mut code = Code::default();
            code.call(begin);
            display.say(assembly, &mut code, &msg!("nxt-screen-cause", kind = fault.name()));
            if fault == FaultKind::Index {
                display.say_number(assembly, &mut code, &msg!("nxt-screen-index"), self.index);
                display.say_number(assembly, &mut code, &msg!("nxt-screen-size"), self.size);
            }
            code.set(kind, fault as i32);
            code.push(Op::Abort(end));
            assembly.define(handler, code);
        }
    }
}
