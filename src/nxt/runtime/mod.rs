//! What surrounds a program's turn on the brick: for each target, a main thread and its helpers.

mod display;
mod faults;
mod mail;
pub mod picture;
pub mod robot;
pub mod stream;
mod tables;
mod wheels;

pub use faults::Faults;

use display::Display;
use mail::Mail;
use wheels::Wheels;

use super::assembly::{Assembly, Role, Shape, Var};
use super::code::Code;
use super::firmware::{Scalar, Service};
use super::lower::{Author, Job, Lowered, TooLong, lower, shape_of};
use super::op::Op;
use super::{Options, nbc};
use crate::check::Program;
use crate::language::{Input, NEARBY_TYPE};

/// The screen is wiped when a program ends, so its last words stay this long.
const LINGER_MILLISECONDS: i32 = 60_000;

/// The variables through which a turn meets its target.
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
            assembly.declare(&name, shape_of(input.scalar().into()), Role::Internal)
        });
        Self {
            inputs,
            nearby: assembly.declare("in_nearby", shape_of(NEARBY_TYPE), Role::Internal),
            action: assembly.integer("out_action"),
            clause: assembly.integer("out_clause"),
            step_limit: assembly.integer("rt_step_limit"),
        }
    }

    pub fn input(&self, input: Input) -> Var {
        self.inputs[input.offset()]
    }
}

/// What both targets start from: the helpers, and the program's own code.
struct Base {
    environment: Environment,
    display: Display,
    mail: Mail,
    wheels: Wheels,
    program: Lowered,
    /// The start of the main thread.
    main: Code,
}

impl Base {
    fn new(assembly: &mut Assembly, program: &Program, options: &Options) -> Result<Self, TooLong> {
        let environment = Environment::new(assembly);
        let faults = Faults::declare(assembly);
        let job = Job {
            program,
            environment: &environment,
            author: Author::User(&faults),
            optimize: options.optimize,
        };
        let program = lower(assembly, job)?;
        let mut main = Code::default();
        let display = Display::new(assembly, options.language);
        let mail = Mail::new(assembly, &environment);
        let wheels = Wheels::new(assembly, &options.robot);
        faults.define(assembly, &display, &mail, &wheels);
        main.set(environment.step_limit, i32::try_from(options.steps.0).unwrap_or(i32::MAX));
        reset(assembly, &mut main, environment.nearby);
        Ok(Self { environment, display, mail, wheels, program, main })
    }
}

fn reset(assembly: &Assembly, code: &mut Code, var: Var) {
    match assembly[var].shape {
        Shape::Array { length, .. } => code.clear(var, length),
        _ => code.set(var, 0),
    }
}

fn text(assembly: &mut Assembly, name: &str, text: &str) -> Var {
    assembly.declare(&format!("text_{name}"), Shape::Text(nbc::plain(text)), Role::Internal)
}

fn buffer(assembly: &mut Assembly, name: &str) -> Var {
    assembly.declare(name, Shape::Buffer, Role::Internal)
}

fn field(assembly: &mut Assembly, name: &str, scalar: Scalar) -> Var {
    assembly.field(name, Shape::Scalar(scalar))
}

/// The first field of most system calls.
fn status(assembly: &mut Assembly) -> Var {
    field(assembly, "status", Scalar::SignedByte)
}

/// A place on the screen, as a field: the whole, then x and y.
fn point(assembly: &mut Assembly) -> [Var; 3] {
    let [x, y] = ["x", "y"].map(|name| field(assembly, name, Scalar::SignedWord));
    [assembly.field("at", Shape::Record(vec![x, y])), x, y]
}

fn system(assembly: &mut Assembly, service: Service, name: &str, fields: &[Var]) -> Op {
    Op::System { service, record: assembly.record(name, fields) }
}

fn linger_and_stop(code: &mut Code) {
    code.wait(LINGER_MILLISECONDS);
    code.push(Op::Stop);
}
