//! The `stream` target: read a stream, run one turn, write a stream, and again.

use super::{Base, linger_and_stop, reset};
use crate::check::Program;
use crate::language::{Input, NEARBY_TYPE, Scalar, Square};
use crate::nxt::Options;
use crate::nxt::assembly::{Assembly, ClumpId, Shape, Var};
use crate::nxt::code::{Code, number};
use crate::nxt::firmware::Relation;
use crate::nxt::lower::TooLong;
use crate::nxt::op::{Op, Operand};
use crate::nxt::protocol::Report;
use crate::words::msg;

pub fn generate(
    assembly: &mut Assembly,
    program: &Program,
    options: &Options,
) -> Result<(), TooLong> {
    let mut base = Base::new(assembly, program, options)?;
    let mut code = std::mem::take(&mut base.main);
    let (environment, mail) = (&base.environment, &base.mail);
    let global = |&id| (base.program.var(id), program.variable(id).ty.scalar);
    let globals: Vec<(Var, Scalar)> = program.globals.variables.iter().map(global).collect();
    let inputs = Input::ALL.map(|input| (environment.input(input), input.scalar()));
    let inputs = inputs.into_iter().chain([(environment.nearby, NEARBY_TYPE.scalar)]);
    let (readers, cell) = (Readers::new(assembly, &base), assembly.integer("rt_cell"));

    for &(var, _) in &globals {
        reset(assembly, &mut code, var);
    }
    mail.report(&mut code, Report::Ready, &[number(program.stream_length()).into()]);
    let [again, drain] = assembly.labels();
    code.place(again);
    code.call(mail.open);
    for (var, scalar) in inputs.chain(globals.iter().copied()) {
        each_cell(assembly, &mut code, var, cell, |code, index| {
            code.call(readers.of(scalar));
            match index {
                Some(index) => code.replace(var, index, mail.value),
                None => code.set(var, mail.value),
            }
        });
    }
    code.place(drain);
    code.call(mail.read);
    code.jump_if(mail.is_open, Relation::Different, 0, drain);

    code.call(mail.read_step_limit);
    code.call(base.program.turn);

    for var in [environment.action].into_iter().chain(globals.iter().map(|&(var, _)| var)) {
        each_cell(assembly, &mut code, var, cell, |code, index| {
            match index {
                Some(index) => code.index(mail.value, var, index),
                None => code.set(mail.value, var),
            }
            code.call(mail.write);
        });
    }
    code.call(mail.close);
    code.jump(again);
    assembly.define(ClumpId::MAIN, code);
    Ok(())
}

/// Runs `visit`'s code once for a scalar, and for an array in a loop that counts in `cell`.
fn each_cell(
    assembly: &mut Assembly,
    code: &mut Code,
    var: Var,
    cell: Var,
    visit: impl Fn(&mut Code, Option<Var>),
) {
    match assembly[var].shape {
        Shape::Array { length: 0, .. } => (),
        Shape::Array { length, .. } => {
            let next = assembly.label();
            code.set(cell, 0);
            code.place(next);
            visit(code, Some(cell));
            code.add(cell, 1);
            code.jump_if(cell, Relation::Less, number(length), next);
        }
        _ => visit(code, None),
    }
}

/// For each type, the subroutine that reads a value and refuses one that the type does not have.
struct Readers([ClumpId; 3]);

impl Readers {
    fn new(assembly: &mut Assembly, base: &Base) -> Self {
        let (mail, display) = (&base.mail, &base.display);
        let (value, largest) = (assembly.integer("rt_refused"), assembly.integer("rt_largest"));
        let mut code = Code::default();
        code.set(value, mail.value);
        display.start(&mut code);
        display.say(assembly, &mut code, &msg!("nxt-screen-refused"));
        display.say_number(assembly, &mut code, &msg!("nxt-screen-position"), mail.position);
        mail.report(&mut code, Report::Refusal, &[mail.position, value, largest].map(Operand::Var));
        linger_and_stop(&mut code);
        let refuse = assembly.subroutine("rt_refuse", code);

        let mut checked = |scalar: Scalar, last: i32| {
            let (mut code, refused) = (Code::default(), assembly.label());
            code.call(mail.read);
            code.jump_if(mail.value, Relation::Less, 0, refused);
            code.jump_if(mail.value, Relation::Greater, last, refused);
            code.push(Op::Return);
            code.place(refused);
            code.set(largest, last);
            code.push(Op::Abort(refuse));
            assembly.subroutine(&format!("rt_read_{}", scalar.name()), code)
        };
        Self([
            mail.read,
            checked(Scalar::Boolean, 1),
            checked(Scalar::Square, number(Square::ALL.len() - 1)),
        ])
    }

    fn of(&self, scalar: Scalar) -> ClumpId {
        self.0[scalar as usize]
    }
}
