//! Where things lie in the machine's memory: working registers, a pool, then σ.

use super::op::Reg;
use crate::check::{NodeKind, Program, Scope, VariableId};
use crate::language::{INPUT_COUNT, NEARBY_OFFSET, NEARBY_TYPE, Shape, limits};

/// The most registers of its caller that a frame saves in itself.
pub const SAVED_REGISTERS: usize = 8;
/// In fused code, the most scalars of a frame that live in registers.
pub const LOCAL_REGISTERS: usize = 64;
/// In fused code, the most operands that wait at once.
const FUSED_OPERANDS: usize = 60;
/// The most nodes of a short-circuited condition, and the registers reserved for its parts that are
/// evaluated ahead of its jumps.
pub const CONDITION_NODES: usize = 64;
/// The most variables, instructions and nodes of a function that is inlined.
pub const INLINED_SIZE: usize = 96;
const MAX_POOLED: usize = 4096;

// Fused code never has so many registers kept that they count against the limit on memory. So the two
// grains agree on that fault.
const _: () =
    assert!((LOCAL_REGISTERS + FUSED_OPERANDS) * limits::CALL_DEPTH < limits::MEMORY_CELLS);

/// Where the constant pool and σ start in a program's memory.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// The start of the constants, and of the copies of globals that lie too far to be registers.
    /// The first is the constant 0.
    pub pool: usize,
    /// Where σ starts.
    pub sigma_start: usize,
    /// Whether the program can have a fused listing. False when its calls are too wide or its
    /// expressions too deep.
    pub can_fuse: bool,
}

/// The place and shape of a variable, or of `nearby`, in memory.
#[derive(Clone, Copy, Debug)]
pub struct Array {
    /// The variable. None for `nearby`.
    pub variable: Option<VariableId>,
    pub is_local: bool,
    /// Its first cell, counted from the frame for a local, else from the start of memory.
    pub start: usize,
    pub shape: Shape,
    /// The number of rows, which is 1 for a one-dimensional array.
    pub rows: u32,
    pub columns: u32,
}

impl Layout {
    pub fn of(program: &Program) -> Self {
        let (waiting, in_registers) = max_operands(program);
        let mut parameters = program.functions.iter().map(|function| function.parameters.len());
        let can_fuse = waiting <= FUSED_OPERANDS && parameters.all(|count| count <= FUSED_OPERANDS);
        let working = if can_fuse { LOCAL_REGISTERS + waiting } else { in_registers };
        let pool = working + INLINED_SIZE + CONDITION_NODES + SAVED_REGISTERS;
        let pooled = 1 + (program.nodes.count() + program.variables.len()).min(MAX_POOLED);
        Self { pool, sigma_start: pool + pooled, can_fuse }
    }

    pub fn zero(self) -> Reg {
        Reg(self.pool as u16)
    }

    /// The table of arrays: an entry for each variable, indexed by its id, then one for `nearby`.
    pub fn arrays(self, program: &Program) -> Vec<Array> {
        let variables = (0..).zip(&program.variables).map(|(id, variable)| {
            let is_local = variable.scope != Scope::Global;
            let first = if is_local { 0 } else { self.sigma_start + INPUT_COUNT };
            let start = variable.offset.saturating_add(first);
            Array::new(Some(VariableId(id)), is_local, start, variable.ty.shape)
        });
        let start = self.sigma_start + NEARBY_OFFSET;
        let nearby = Array::new(None, false, start, NEARBY_TYPE.shape);
        variables.chain([nearby]).collect()
    }
}

impl Array {
    fn new(variable: Option<VariableId>, is_local: bool, start: usize, shape: Shape) -> Self {
        let (rows, columns) = match shape {
            Shape::Grid(rows, columns) => (rows, columns),
            Shape::Row(length) => (1, length),
            Shape::Single => (1, 1),
        };
        Self { variable, is_local, start, shape, rows, columns }
    }
}

/// The greatest depth of the operand stack: with arguments waiting on it, and with arguments
/// pushed. The limit on nesting keeps the second to a few thousand.
fn max_operands(program: &Program) -> (usize, usize) {
    // For each node, what its expression needs.
    let mut pending = Vec::<(usize, usize)>::new();
    let mut most = (1, 1);
    let guards = program.clauses.iter().filter_map(|clause| clause.guard);
    for root in guards.chain(program.instructions().flat_map(|found| found.expressions())) {
        for (_, node) in program.evaluation_order(root) {
            let is_call = matches!(node.kind, NodeKind::Call { .. });
            let first = pending.len() - node.kind.operands().len();
            let needed =
                pending.drain(first..).enumerate().fold((1, 1), |needed, (before, own)| {
                    (
                        needed.0.max(before + own.0),
                        needed.1.max(own.1 + if is_call { 0 } else { before }),
                    )
                });
            pending.push(needed);
        }
        most = pending.drain(..).fold(most, |most, own| (most.0.max(own.0), most.1.max(own.1)));
    }
    // The indexes of a `set` wait for its value.
    (most.0 + 2, most.1 + 2)
}
