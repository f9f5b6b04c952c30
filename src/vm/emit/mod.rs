//! Code generation, from a checked program to a listing: the setup, the clauses, then the
//! functions.

mod condition;
mod element;
mod expression;
mod frame;
mod inline;
mod instruction;
mod operand;
mod peephole;

use std::collections::HashMap;

use super::bytecode::{
    Boundary, Bytecode, Callee, CodegenMode, Listing, PackedSite, Pc, Statement,
};
use super::op::{JumpKind, NAMED_ARGUMENTS, Op, Reg};
use super::threading::{Slot, assign_handlers};
use crate::check::{ClauseId, FunctionId, NodeId, Program, Scope, VariableId};
use crate::language::limits;
use crate::source::Span;
use condition::Jumps;
use inline::Inlining;
use operand::Operand;

/// The most operations that run before an observer is asked whether to stop.
const OPERATIONS_BETWEEN_POLLS: u64 = 4_000_000;

/// The state of generating one listing.
struct Emitter<'a> {
    code: &'a Bytecode,
    program: &'a Program,
    listing: Listing,
    /// For each function, whether it lives in registers alone.
    is_register_only: Vec<bool>,
    inlining: Inlining,
    /// The registers of the scalars that have one: this frame's, and far globals.
    variable_registers: Vec<Option<Reg>>,
    constants: HashMap<i32, Reg>,
    /// The first register after this frame's scalars.
    first_temporary: usize,
    /// The operand stack. Each value has the temporary of its rank, should it need one.
    operands: Vec<Operand>,
    last_jump_target: Pc,
    /// The scope of the next operation. `statement` and `node` give the rest of its source site.
    scope: Scope,
    statement: usize,
    node: Option<NodeId>,
}

/// Generates a program's listing in one mode.
pub fn emit(code: &Bytecode, mode: CodegenMode) -> Listing {
    let program = &*code.program;
    // Reserved at once, since a vector that doubles can ask for twice what a long chain needs.
    let operations = if mode == CodegenMode::Fine {
        program.nodes.count() + program.nodes.count() / 8
    } else {
        0
    };
    let listing = Listing {
        mode,
        slots: Vec::with_capacity(operations),
        statements: Vec::new(),
        callees: Vec::new(),
        loops: Vec::new(),
        inlined: Vec::new(),
        clause_starts: Vec::new(),
        pool: vec![0],
        far_globals: Vec::new(),
        steps_between_polls: 1,
    };
    let is_register_only =
        |function| mode == CodegenMode::Fused && frame::is_register_only(program, function);
    let mut emitter = Emitter {
        code,
        program,
        listing,
        is_register_only: program.functions.iter().map(is_register_only).collect(),
        inlining: Inlining::new(program),
        last_jump_target: Pc(0),
        variable_registers: vec![None; program.variables.len()],
        constants: HashMap::from([(0, code.layout.zero())]),
        first_temporary: 0,
        operands: Vec::new(),
        scope: Scope::Global,
        statement: 0,
        node: None,
    };
    emitter.block(&program.setup);
    for id in program.clause_ids() {
        emitter.clause(id);
    }
    for id in 0..program.functions.len() as u32 {
        emitter.function(FunctionId(id));
    }
    if mode == CodegenMode::Fused {
        emitter.return_early();
        emitter.thread_constant_tests();
    }
    let mut listing = emitter.listing;
    for slot in &mut listing.slots {
        if let Op::Call { function, start, .. } = &mut slot.op {
            *start = listing.callees[usize::from(*function)].start;
        }
    }
    assign_handlers(&mut listing.slots);
    listing.slots.shrink_to_fit();
    // Between two loop passes or calls, no operation runs twice in one frame.
    listing.steps_between_polls = (OPERATIONS_BETWEEN_POLLS / listing.slots.len() as u64).max(1);
    listing
}

impl Emitter<'_> {
    fn is_fused(&self) -> bool {
        self.listing.mode == CodegenMode::Fused
    }

    fn here(&self) -> Pc {
        Pc(self.listing.slots.len() as u32)
    }

    fn begin_statement(&mut self, boundary: Boundary, head: Span, target: Option<VariableId>) {
        let scope = self.scope;
        let start = self.here();
        self.statement = self.listing.statements.len();
        self.node = None;
        self.listing.statements.push(Statement { boundary, head, scope, start, target });
    }

    fn push(&mut self, op: Op) -> Pc {
        let pc = self.here();
        self.listing.slots.push(Slot::new(op, PackedSite::new(self.statement, self.node)));
        pc
    }

    /// The last operation emitted, unless a jump lands after it, so that it may not have run.
    fn last_op(&mut self) -> Option<&mut Op> {
        let is_only_way = self.last_jump_target != self.here();
        self.listing.slots.last_mut().map(|slot| &mut slot.op).filter(|_| is_only_way)
    }

    /// Sets the target of jumps that were emitted earlier.
    fn patch_jumps(&mut self, jumps: Jumps, target: Pc) {
        for jump in jumps {
            self.listing.slots[jump.index()].op.set_target(jump, target);
        }
    }

    /// Sets the target of earlier jumps to the next operation to be emitted.
    fn patch_jumps_here(&mut self, jumps: Jumps) {
        if !jumps.is_empty() {
            self.last_jump_target = self.here();
        }
        self.patch_jumps(jumps, self.here());
    }

    fn clause(&mut self, id: ClauseId) {
        let clause = self.program.clause(id);
        self.listing.clause_starts.push(self.here());
        self.scope = Scope::Global;
        self.first_temporary = 0;
        self.begin_statement(Boundary::Clause(id), clause.head, None);
        let skips = clause
            .guard
            .map(|guard| self.jump_when(guard, false, JumpKind::FAR))
            .unwrap_or_default();
        self.push(if self.is_fused() && frame::fits_registers(self.program, &clause.context) {
            Op::BeginClause { cells: clause.context.cells as u8, clause: id }
        } else {
            Op::EnterClause(id)
        });
        self.scope = Scope::Clause(id);
        self.allocate_registers(&[], &clause.context, false, 0);
        self.block(&clause.body);
        self.begin_statement(Boundary::End, clause.done, None);
        self.push(Op::End);
        self.patch_jumps_here(skips);
    }

    fn function(&mut self, id: FunctionId) {
        let function = self.program.function(id);
        let is_register_only = self.is_register_only[id.0 as usize];
        self.listing.callees.push(Callee {
            start: self.here(),
            cells: function.context.cells.min(limits::MEMORY_CELLS) as u32,
            parameters: function.parameters.len() as u32,
        });
        self.scope = Scope::Function(id);
        // A `Call` zeroes the registers of the arguments that it does not have.
        let zeroed = if is_register_only { NAMED_ARGUMENTS } else { 0 };
        self.allocate_registers(&function.parameters, &function.context, is_register_only, zeroed);
        self.block(&function.body);
        self.begin_statement(Boundary::Leave, function.done, None);
        let result = function.result.and_then(|result| self.variable_registers[result.0 as usize]);
        let from = result.unwrap_or(self.code.layout.zero());
        self.push(if is_register_only { Op::Return { from } } else { Op::Leave });
    }
}
