//! Turns a checked program into instructions: a subroutine for the turn, and one per function.
//!
//! Every variable is static. Functions that call each other in a circle share one subroutine, call
//! each other by jumps, and keep on a stack only what they still need after the call.

mod body;
mod call;
mod calls;
mod expression;
mod group;
mod value;

use std::collections::{HashMap, HashSet};

use body::Body;
use calls::Calls;

use super::assembly::{Assembly, ClumpId, Role, Shape, Var};
use super::code::{Code, MOST_INSTRUCTIONS, number};
use super::firmware::Scalar;
use super::op::{Label, Op};
use super::runtime::{Environment, Faults};
use crate::check::{FunctionId, Program, Scope, Variable, VariableId};
use crate::language::{self, INPUT_COUNT, limits};

/// The action, until a `next` chooses one.
const UNDECIDED: i32 = -1;

pub struct Job<'a> {
    pub program: &'a Program,
    pub environment: &'a Environment,
    pub author: Author<'a>,
    pub optimize: bool,
}

#[derive(Clone, Copy)]
pub enum Author<'a> {
    /// The code is checked and counted, and keeps its lines.
    User(&'a Faults),
    /// Our own rules, whose functions are called from outside. Some globals exist already.
    Runtime(&'a HashMap<&'a str, Var>),
}

pub struct Lowered {
    pub turn: ClumpId,
    variables: Vec<Var>,
    functions: HashMap<FunctionId, Callee>,
}

impl Lowered {
    pub fn var(&self, variable: VariableId) -> Var {
        self.variables[variable.0 as usize]
    }

    pub fn clump(&self, function: FunctionId) -> ClumpId {
        self.functions[&function].clump
    }
}

/// There are so many instructions that none were kept.
#[derive(Debug)]
pub struct TooLong;

/// How a function is called.
struct Callee {
    clump: ClumpId,
    entry: Label,
    /// Which function of a shared subroutine is meant: a variable, and the value to give it.
    selector: Option<(Var, i32)>,
    arguments: Vec<Var>,
    result: Option<Var>,
    /// Only for a function that may return without setting its result.
    result_is_set: Option<Var>,
}

/// The counters and the stack, which cost nothing in a program that does not use them.
struct Registers {
    steps: Var,
    depth: Var,
    /// Only in a program that could pass the simulator's limit on memory cells.
    cells: Option<Var>,
    stack: Var,
    /// The stack grows down, toward 0.
    top: Var,
}

/// What all the code of one program shares.
struct Unit<'a> {
    job: Job<'a>,
    calls: Calls,
    registers: Registers,
    lowered: Lowered,
    /// For each result variable, the flag that tells whether it is set.
    result_flags: HashMap<VariableId, Var>,
    /// Where callers find results. Any call may change them.
    results: HashSet<Var>,
    globals: HashSet<Var>,
}

pub fn lower(assembly: &mut Assembly, job: Job) -> Result<Lowered, TooLong> {
    let unit = Unit::new(assembly, job);
    let mut size = 0;
    let mut define = |assembly: &mut Assembly, clump, code: Code| {
        size += code.instructions.len();
        assembly.define(clump, code);
        if size > MOST_INSTRUCTIONS { Err(TooLong) } else { Ok(()) }
    };
    for group in &unit.calls.groups {
        let code = group::lower(assembly, &unit, group);
        define(assembly, unit.lowered.clump(group.functions[0]), code)?;
    }
    let has_stack = assembly.ops().any(|op| op.writes() == Some(unit.registers.stack));
    let mut body = Body::new(assembly, &unit, None);
    if has_stack {
        body.code.push(Op::Length { to: unit.registers.top, array: unit.registers.stack });
    }
    body.turn();
    let code = body.finish().code;
    define(assembly, unit.lowered.turn, code)?;
    Ok(unit.lowered)
}

impl<'a> Unit<'a> {
    fn new(assembly: &mut Assembly, job: Job<'a>) -> Self {
        let program = job.program;
        let calls = Calls::of(program, !job.optimize || matches!(job.author, Author::Runtime(_)));
        let stack = Shape::Array { element: Scalar::SignedLong, length: 0 };
        let registers = Registers {
            steps: assembly.integer("rt_steps"),
            depth: assembly.integer("rt_depth"),
            cells: (most_cells(program, &calls) > limits::MEMORY_CELLS)
                .then(|| assembly.integer("rt_cells")),
            stack: assembly.declare("rt_stack", stack, Role::Stack),
            top: assembly.integer("rt_top"),
        };
        let variables =
            program.variables.iter().map(|variable| job.declare(assembly, variable)).collect();
        let lowered = Lowered { turn: ClumpId::MAIN, variables, functions: HashMap::new() };
        let globals = program.globals.variables.iter().map(|&id| lowered.var(id)).collect();
        let (result_flags, results) = Default::default();
        let mut unit = Self { job, calls, registers, lowered, result_flags, results, globals };
        for group in 0..unit.calls.groups.len() {
            unit.declare_group(assembly, group);
        }
        // Declared last, so that the text has the functions first, as the source does.
        unit.lowered.turn = assembly.clump(&format!("{}_turn", unit.job.prefix("f")));
        unit
    }

    fn declare_group(&mut self, assembly: &mut Assembly, group: usize) {
        let (program, group) = (self.job.program, &self.calls.groups[group]);
        let name =
            format!("{}_{}", self.job.prefix("f"), program.function(group.functions[0]).name);
        let clump = assembly.clump(&name);
        let selector =
            (group.functions.len() > 1).then(|| assembly.integer(&format!("{name}_entry")));
        for (position, &id) in group.functions.iter().enumerate() {
            let function = program.function(id);
            let flag = function.result.map(|result| {
                let name = format!("{}_set", assembly[self.lowered.var(result)].name);
                let flag = assembly.scalar(&name, Scalar::Byte);
                self.result_flags.insert(result, flag);
                flag
            });
            // A recursive function's own variables are in use while values go in and out.
            let mut door = |var: Var| match group.is_recursive {
                true => {
                    let (name, shape) =
                        (format!("{}_passed", assembly[var].name), assembly[var].shape.clone());
                    assembly.declare(&name, shape, Role::Internal)
                }
                false => var,
            };
            let callee = Callee {
                clump,
                selector: selector.map(|selector| (selector, number(position))),
                arguments: function
                    .parameters
                    .iter()
                    .map(|&id| door(self.lowered.var(id)))
                    .collect(),
                result: function.result.map(|id| door(self.lowered.var(id))),
                result_is_set: flag
                    .filter(|_| !calls::always_sets_result(program, &function.body))
                    .map(door),
                entry: assembly.label(),
            };
            self.results.extend(callee.result);
            self.lowered.functions.insert(id, callee);
        }
    }
}

impl Job<'_> {
    fn prefix(&self, of_users: &'static str) -> &'static str {
        match self.author {
            Author::User(_) => of_users,
            Author::Runtime(_) => "rules",
        }
    }

    /// What the names of a scope's variables start with.
    fn scope_name(&self, scope: Scope) -> String {
        match scope {
            Scope::Global => self.prefix("g").to_owned(),
            Scope::Function(id) => {
                format!("{}_{}", self.prefix("v"), self.program.function(id).name)
            }
            Scope::Clause(id) => format!("c{}", self.program.clause_number(id)),
        }
    }

    fn declare(&self, assembly: &mut Assembly, variable: &Variable) -> Var {
        let role = match self.author {
            Author::User(_) => Role::Declared(format!("{} as {}", variable.name, variable.ty)),
            Author::Runtime(bound) => match bound.get(variable.name.as_str()) {
                Some(&var) if variable.scope == Scope::Global => return var,
                _ => Role::Internal,
            },
        };
        let name = format!("{}_{}", self.scope_name(variable.scope), variable.name);
        assembly.declare(&name, shape_of(variable.ty), role)
    }
}

pub fn shape_of(ty: language::Type) -> Shape {
    let element = match ty.scalar {
        language::Scalar::Integer => Scalar::SignedLong,
        language::Scalar::Boolean | language::Scalar::Square => Scalar::Byte,
    };
    match ty.shape {
        language::Shape::Single => Shape::Scalar(element),
        shape => Shape::Array { element, length: shape.cells() },
    }
}

/// The most memory cells that the simulator could hold at once for this program.
fn most_cells(program: &Program, calls: &Calls) -> usize {
    let group_cells = |group: &calls::Group| {
        let frames = group.functions.iter().map(|&id| program.function(id).context.cells);
        frames.max().unwrap_or(0).saturating_mul(if group.is_recursive {
            limits::CALL_DEPTH
        } else {
            1
        })
    };
    let clause = program.clauses.iter().map(|clause| clause.context.cells).max();
    let fixed = [INPUT_COUNT, program.globals.cells].into_iter().chain(clause);
    calls.groups.iter().map(group_cells).chain(fixed).fold(0, usize::saturating_add)
}
