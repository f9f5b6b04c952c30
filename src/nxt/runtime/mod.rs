//! What surrounds a program's turn on the brick: for each target, a main thread and its helpers.

mod display;
mod faults;
mod mailboxes;
pub mod picture;
pub mod robot;
pub mod stream;
mod tables;
mod wheels;

pub use faults::FaultHandlers;

use display::Display;
use mailboxes::Mailboxes;
use wheels::Wheels;

use super::assembly::{Assembly, Var, VarRole, VarShape};
use super::code_builder::CodeBuilder;
use super::firmware::{Scalar, Service};
use super::lower::{CodeOrigin, LowerInput, Lowered, TooLong, lower, shape_of};
use super::op::Op;
use super::{Options, nbc};
use crate::check::Program;
use crate::language::{Input, NEARBY_TYPE};

/// How long a program waits before it stops, since the screen is wiped when it ends.
const FINAL_WAIT_MILLISECONDS: i32 = 60_000;

/// The variables through which a turn gets its inputs and gives its action.
pub struct Environment {
    inputs: [Var; Input::ALL.len()],
    pub nearby: Var,
    pub action: Var,
    /// The number of the clause that fired.
    pub clause: Var,
    pub step_limit: Var,
}

impl Environment {
    fn new(assembly: &mut Assembly) -> Self {
        let inputs = Input::ALL.map(|input| {
            let name = format!("in_{}", input.name().replace(' ', "_"));
            assembly.declare(&name, shape_of(input.scalar().into()), VarRole::Internal)
        });
        Self {
            inputs,
            nearby: assembly.declare("in_nearby", shape_of(NEARBY_TYPE), VarRole::Internal),
            action: assembly.declare_integer("out_action"),
            clause: assembly.declare_integer("out_clause"),
            step_limit: assembly.declare_integer("rt_step_limit"),
        }
    }

    pub fn input(&self, input: Input) -> Var {
        self.inputs[input.offset()]
    }
}

/// What both targets start from: the helpers, and the program's own code.
struct Runtime {
    environment: Environment,
    display: Display,
    mailboxes: Mailboxes,
    wheels: Wheels,
    program: Lowered,
    /// The start of the main thread.
    main: CodeBuilder,
}

impl Runtime {
    fn new(assembly: &mut Assembly, program: &Program, options: &Options) -> Result<Self, TooLong> {
        let environment = Environment::new(assembly);
        let faults = FaultHandlers::declare(assembly);
        let lower_input = LowerInput {
            program,
            environment: &environment,
            origin: CodeOrigin::User(&faults),
            optimize: options.optimize,
        };
        let program = lower(assembly, lower_input)?;
        let mut main = CodeBuilder::default();
        let display = Display::new(assembly, options.language);
        let mailboxes = Mailboxes::new(assembly, &environment);
        let wheels = Wheels::new(assembly, &options.robot);
        faults.define(assembly, &display, &mailboxes, &wheels);
        main.set(environment.step_limit, i32::try_from(options.steps.0).unwrap_or(i32::MAX));
        reset(assembly, &mut main, environment.nearby);
        Ok(Self { environment, display, mailboxes, wheels, program, main })
    }
}

fn reset(assembly: &Assembly, code: &mut CodeBuilder, var: Var) {
    match assembly[var].shape {
        VarShape::Array { length, .. } => code.clear(var, length),
        _ => code.set(var, 0),
    }
}

fn text(assembly: &mut Assembly, name: &str, text: &str) -> Var {
    assembly.declare(
        &format!("text_{name}"),
        VarShape::Text(nbc::sanitize_text(text)),
        VarRole::Internal,
    )
}

fn buffer(assembly: &mut Assembly, name: &str) -> Var {
    assembly.declare(name, VarShape::Buffer, VarRole::Internal)
}

fn field(assembly: &mut Assembly, name: &str, scalar: Scalar) -> Var {
    assembly.declare_field(name, VarShape::Scalar(scalar))
}

/// The first field of most system calls.
fn status(assembly: &mut Assembly) -> Var {
    field(assembly, "status", Scalar::SignedByte)
}

/// Declares a field for a point on the screen, and returns it, then its x and y.
fn point(assembly: &mut Assembly) -> [Var; 3] {
    let [x, y] = ["x", "y"].map(|name| field(assembly, name, Scalar::SignedWord));
    [assembly.declare_field("at", VarShape::Record(vec![x, y])), x, y]
}

fn system_call(assembly: &mut Assembly, service: Service, name: &str, fields: &[Var]) -> Op {
    Op::System { service, record: assembly.declare_record(name, fields) }
}

fn wait_and_stop(code: &mut CodeBuilder) {
    code.wait(FINAL_WAIT_MILLISECONDS);
    code.push(Op::Stop);
}
