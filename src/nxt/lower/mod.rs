//! Turns a checked program into instructions: a subroutine for the turn, and one per function.
//!
//! Every variable is static. Functions that call each other in a circle share one subroutine, call
//! each other by jumps, and keep on a stack only what they still need after the call.

mod body;
mod call;
mod call_graph;
mod expression;
mod group;
mod value;

use std::collections::{HashMap, HashSet};

use body::BodyBuilder;
use call_graph::CallGraph;

use super::assembly::{Assembly, ClumpId, Var, VarRole, VarShape};
use super::code_builder::{CodeBuilder, MAX_INSTRUCTIONS, to_i32};
use super::firmware::Scalar;
use super::op::{Label, Op};
use super::runtime::{Environment, FaultHandlers};
use crate::check::{FunctionId, Program, Scope, Variable, VariableId};
use crate::language::{self, INPUT_COUNT, limits};

/// The value of the action variable until a `next` sets it.
const UNDECIDED: i32 = -1;

/// A program to lower, and how.
pub struct LowerInput<'a> {
    pub program: &'a Program,
    pub environment: &'a Environment,
    pub origin: CodeOrigin<'a>,
    pub optimize: bool,
}

/// Whose code is being lowered: the user's, or the runtime's.
#[derive(Clone, Copy)]
pub enum CodeOrigin<'a> {
    /// The user's program. Its code has run-time checks and step counts, and keeps its source
    /// lines.
    User(&'a FaultHandlers),
    /// Our own rules, whose functions are called from outside. Some globals exist already.
    Runtime(&'a HashMap<&'a str, Var>),
}

/// Where a lowered program's turn, variables and functions are in the assembly.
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

/// The error for a program with more instructions than are kept.
#[derive(Debug)]
pub struct TooLong;

/// How a function is called.
struct Callee {
    clump: ClumpId,
    entry: Label,
    /// For a shared subroutine, the variable that selects the function, and this function's value
    /// for it.
    selector: Option<(Var, i32)>,
    arguments: Vec<Var>,
    result: Option<Var>,
    /// The flag that tells whether the result is set. Only a function that may leave it unset has
    /// one.
    result_is_set: Option<Var>,
}

/// The counters and the stack, which cost nothing in a program that does not use them.
struct Registers {
    steps: Var,
    depth: Var,
    /// The count of memory cells in use, only in a program that could pass the simulator's limit on
    /// them.
    cells: Option<Var>,
    stack: Var,
    /// The index of the top of the stack, which grows down toward 0.
    stack_top: Var,
}

/// What all the code of one program shares.
struct LowerContext<'a> {
    input: LowerInput<'a>,
    call_graph: CallGraph,
    registers: Registers,
    lowered: Lowered,
    /// For each result variable, the flag that tells whether it is set.
    result_flags: HashMap<VariableId, Var>,
    /// The variables in which callers find results. Any call may change them.
    results: HashSet<Var>,
    globals: HashSet<Var>,
}

/// Adds a program's variables, functions and turn to the assembly.
pub fn lower(assembly: &mut Assembly, input: LowerInput) -> Result<Lowered, TooLong> {
    let cx = LowerContext::new(assembly, input);
    let mut size = 0;
    let mut define = |assembly: &mut Assembly, clump, code: CodeBuilder| {
        size += code.instructions.len();
        assembly.define(clump, code);
        if size > MAX_INSTRUCTIONS { Err(TooLong) } else { Ok(()) }
    };
    for group in &cx.call_graph.groups {
        let code = group::lower(assembly, &cx, group);
        define(assembly, cx.lowered.clump(group.functions[0]), code)?;
    }
    let has_stack = assembly.ops().any(|op| op.writes() == Some(cx.registers.stack));
    let mut body = BodyBuilder::new(assembly, &cx, None);
    if has_stack {
        body.code.push(Op::Length { to: cx.registers.stack_top, array: cx.registers.stack });
    }
    body.lower_turn();
    let code = body.finish().code;
    define(assembly, cx.lowered.turn, code)?;
    Ok(cx.lowered)
}

impl<'a> LowerContext<'a> {
    fn new(assembly: &mut Assembly, input: LowerInput<'a>) -> Self {
        let program = input.program;
        let call_graph = CallGraph::of(
            program,
            !input.optimize || matches!(input.origin, CodeOrigin::Runtime(_)),
        );
        let stack = VarShape::Array { element: Scalar::SignedLong, length: 0 };
        let registers = Registers {
            steps: assembly.declare_integer("rt_steps"),
            depth: assembly.declare_integer("rt_depth"),
            cells: (max_cells(program, &call_graph) > limits::MEMORY_CELLS)
                .then(|| assembly.declare_integer("rt_cells")),
            stack: assembly.declare("rt_stack", stack, VarRole::Stack),
            stack_top: assembly.declare_integer("rt_top"),
        };
        let variables =
            program.variables.iter().map(|variable| input.declare(assembly, variable)).collect();
        let lowered = Lowered { turn: ClumpId::MAIN, variables, functions: HashMap::new() };
        let globals = program.globals.variables.iter().map(|&id| lowered.var(id)).collect();
        let (result_flags, results) = Default::default();
        let mut cx = Self { input, call_graph, registers, lowered, result_flags, results, globals };
        for group in 0..cx.call_graph.groups.len() {
            cx.declare_group(assembly, group);
        }
        // Declared last, so that the text has the functions first, as the source does.
        cx.lowered.turn = assembly.declare_clump(&format!("{}_turn", cx.input.prefix("f")));
        cx
    }

    fn declare_group(&mut self, assembly: &mut Assembly, group: usize) {
        let program = self.input.program;
        let group = &self.call_graph.groups[group];
        let name =
            format!("{}_{}", self.input.prefix("f"), program.function(group.functions[0]).name);
        let clump = assembly.declare_clump(&name);
        let selector =
            (group.functions.len() > 1).then(|| assembly.declare_integer(&format!("{name}_entry")));
        for (position, &id) in group.functions.iter().enumerate() {
            let function = program.function(id);
            let flag = function.result.map(|result| {
                let name = format!("{}_set", assembly[self.lowered.var(result)].name);
                let flag = assembly.declare_scalar(&name, Scalar::Byte);
                self.result_flags.insert(result, flag);
                flag
            });
            // A recursive function's own variables are in use while values go in and out.
            let mut transfer_var = |var: Var| match group.is_recursive {
                true => {
                    let name = format!("{}_passed", assembly[var].name);
                    let shape = assembly[var].shape.clone();
                    assembly.declare(&name, shape, VarRole::Internal)
                }
                false => var,
            };
            let callee = Callee {
                clump,
                selector: selector.map(|selector| (selector, to_i32(position))),
                arguments: function
                    .parameters
                    .iter()
                    .map(|&id| transfer_var(self.lowered.var(id)))
                    .collect(),
                result: function.result.map(|id| transfer_var(self.lowered.var(id))),
                result_is_set: flag
                    .filter(|_| !call_graph::always_sets_result(program, &function.body))
                    .map(transfer_var),
                entry: assembly.new_label(),
            };
            self.results.extend(callee.result);
            self.lowered.functions.insert(id, callee);
        }
    }
}

impl LowerInput<'_> {
    fn prefix(&self, of_users: &'static str) -> &'static str {
        match self.origin {
            CodeOrigin::User(_) => of_users,
            CodeOrigin::Runtime(_) => "rules",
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
        let role = match self.origin {
            CodeOrigin::User(_) => {
                VarRole::Declared(format!("{} as {}", variable.name, variable.ty))
            }
            CodeOrigin::Runtime(bound) => match bound.get(variable.name.as_str()) {
                Some(&var) if variable.scope == Scope::Global => return var,
                _ => VarRole::Internal,
            },
        };
        let name = format!("{}_{}", self.scope_name(variable.scope), variable.name);
        assembly.declare(&name, shape_of(variable.ty), role)
    }
}

pub fn shape_of(ty: language::Type) -> VarShape {
    let element = match ty.scalar {
        language::Scalar::Integer => Scalar::SignedLong,
        language::Scalar::Boolean | language::Scalar::Square => Scalar::Byte,
    };
    match ty.shape {
        language::Shape::Single => VarShape::Scalar(element),
        shape => VarShape::Array { element, length: shape.cells() },
    }
}

/// The most memory cells that the simulator could hold at once for this program.
fn max_cells(program: &Program, call_graph: &CallGraph) -> usize {
    let group_cells = |group: &call_graph::CallGroup| {
        let frames = group.functions.iter().map(|&id| program.function(id).context.cells);
        frames.max().unwrap_or(0).saturating_mul(if group.is_recursive {
            limits::CALL_DEPTH
        } else {
            1
        })
    };
    let clause = program.clauses.iter().map(|clause| clause.context.cells).max();
    let fixed = [INPUT_COUNT, program.globals.cells].into_iter().chain(clause);
    call_graph.groups.iter().map(group_cells).chain(fixed).fold(0, usize::saturating_add)
}
