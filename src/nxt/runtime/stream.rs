//! The `stream` target: read a stream, run one turn, write a stream, and again.

use super::{Runtime, reset, wait_and_stop};
use crate::check::Program;
use crate::i18n::msg;
use crate::language::{Input, NEARBY_TYPE, Scalar, Square};
use crate::nxt::Options;
use crate::nxt::assembly::{Assembly, ClumpId, Var, VarShape};
use crate::nxt::code_builder::{CodeBuilder, to_i32};
use crate::nxt::firmware::Relation;
use crate::nxt::lower::TooLong;
use crate::nxt::op::{Op, Operand};
use crate::nxt::protocol::Report;

pub fn generate(
    assembly: &mut Assembly,
    program: &Program,
    options: &Options,
) -> Result<(), TooLong> {
    let mut runtime = Runtime::new(assembly, program, options)?;
    let mut code = std::mem::take(&mut runtime.main);
    let environment = &runtime.environment;
    let mailboxes = &runtime.mailboxes;
    let global = |&id| (runtime.program.var(id), program.variable(id).ty.scalar);
    let globals: Vec<(Var, Scalar)> = program.globals.variables.iter().map(global).collect();
    let inputs = Input::ALL.map(|input| (environment.input(input), input.scalar()));
    let inputs = inputs.into_iter().chain([(environment.nearby, NEARBY_TYPE.scalar)]);
    let readers = Readers::new(assembly, &runtime);
    let cell = assembly.declare_integer("rt_cell");

    for &(var, _) in &globals {
        reset(assembly, &mut code, var);
    }
    mailboxes.report(&mut code, Report::Ready, &[to_i32(program.stream_length()).into()]);
    let [again, drain] = assembly.new_labels();
    code.place_label(again);
    code.call(mailboxes.open);
    for (var, scalar) in inputs.chain(globals.iter().copied()) {
        each_cell(assembly, &mut code, var, cell, |code, index| {
            code.call(readers.of(scalar));
            match index {
                Some(index) => code.replace(var, index, mailboxes.value),
                None => code.set(var, mailboxes.value),
            }
        });
    }
    code.place_label(drain);
    code.call(mailboxes.read);
    code.jump_if(mailboxes.is_open, Relation::Different, 0, drain);

    code.call(mailboxes.read_step_limit);
    code.call(runtime.program.turn);

    for var in [environment.action].into_iter().chain(globals.iter().map(|&(var, _)| var)) {
        each_cell(assembly, &mut code, var, cell, |code, index| {
            match index {
                Some(index) => code.index(mailboxes.value, var, index),
                None => code.set(mailboxes.value, var),
            }
            code.call(mailboxes.write);
        });
    }
    code.call(mailboxes.close);
    code.jump(again);
    assembly.define(ClumpId::MAIN, code);
    Ok(())
}

/// Runs `visit`'s code once for a scalar, and for an array in a loop that counts in `cell`.
fn each_cell(
    assembly: &mut Assembly,
    code: &mut CodeBuilder,
    var: Var,
    cell: Var,
    visit: impl Fn(&mut CodeBuilder, Option<Var>),
) {
    match assembly[var].shape {
        VarShape::Array { length: 0, .. } => (),
        VarShape::Array { length, .. } => {
            let next = assembly.new_label();
            code.set(cell, 0);
            code.place_label(next);
            visit(code, Some(cell));
            code.add(cell, 1);
            code.jump_if(cell, Relation::Less, to_i32(length), next);
        }
        _ => visit(code, None),
    }
}

/// For each type, the subroutine that reads a value and refuses one that the type does not have.
struct Readers([ClumpId; 3]);

impl Readers {
    fn new(assembly: &mut Assembly, runtime: &Runtime) -> Self {
        let mailboxes = &runtime.mailboxes;
        let display = &runtime.display;
        let value = assembly.declare_integer("rt_refused");
        let largest = assembly.declare_integer("rt_largest");
        let mut code = CodeBuilder::default();
        code.set(value, mailboxes.value);
        display.start(&mut code);
        display.print(assembly, &mut code, &msg!("nxt-screen-refused"));
        display.print_number(assembly, &mut code, &msg!("nxt-screen-position"), mailboxes.position);
        mailboxes.report(
            &mut code,
            Report::Refusal,
            &[mailboxes.position, value, largest].map(Operand::Var),
        );
        wait_and_stop(&mut code);
        let refuse = assembly.add_subroutine("rt_refuse", code);

        let mut checked = |scalar: Scalar, last: i32| {
            let mut code = CodeBuilder::default();
            let refused = assembly.new_label();
            code.call(mailboxes.read);
            code.jump_if(mailboxes.value, Relation::Less, 0, refused);
            code.jump_if(mailboxes.value, Relation::Greater, last, refused);
            code.push(Op::Return);
            code.place_label(refused);
            code.set(largest, last);
            code.push(Op::Abort(refuse));
            assembly.add_subroutine(&format!("rt_read_{}", scalar.name()), code)
        };
        Self([
            mailboxes.read,
            checked(Scalar::Boolean, 1),
            checked(Scalar::Square, to_i32(Square::ALL.len() - 1)),
        ])
    }

    fn of(&self, scalar: Scalar) -> ClumpId {
        self.0[scalar as usize]
    }
}
