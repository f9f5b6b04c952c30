//! Which of a frame's variables live in registers.

use super::Emitter;
use crate::check::{
    Context, Function, Instruction, InstructionKind, NodeKind, Program, VariableId,
};
use crate::language::Shape;
use crate::vm::layout::LOCAL_REGISTERS;
use crate::vm::op::{Op, Reg};

/// Whether a context's variables fit in registers: they are few, and all scalars.
pub fn fits_registers(program: &Program, context: &Context) -> bool {
    context.variables.len() <= LOCAL_REGISTERS
        && context.variables.iter().all(|id| program.variable(*id).ty.shape == Shape::Single)
}

/// Whether a function can live in registers alone: its result must never be ⊥ when it is read.
pub fn is_register_only(program: &Program, function: &Function) -> bool {
    fits_registers(program, &function.context)
        && function.result.is_none_or(|id| always_sets(program, &function.body, id) == Some(true))
}

/// Whether every path to the end of a block sets a variable. None when one may read it first.
pub fn always_sets(program: &Program, block: &[Instruction], id: VariableId) -> Option<bool> {
    for instruction in block {
        let mut nodes = instruction.expressions().flat_map(|root| program.evaluation_order(root));
        if nodes
            .any(|(_, node)| matches!(node.kind, NodeKind::Read { variable, .. } if variable == id))
        {
            return None;
        }
        let is_set = match &instruction.kind {
            InstructionKind::Set { variable, .. }
            | InstructionKind::Return { result: variable, .. } => *variable == id,
            InstructionKind::If { then, otherwise, .. } => {
                always_sets(program, then, id)? & always_sets(program, otherwise, id)?
            }
            InstructionKind::While { body, .. } => always_sets(program, body, id).map(|_| false)?,
            InstructionKind::Next(_) => true,
            InstructionKind::Skip | InstructionKind::Compute(_) => false,
        };
        if is_set {
            return Some(true);
        }
    }
    Some(false)
}

impl Emitter<'_> {
    /// Gives registers to a frame's parameters, then to its other scalars, and clears those others
    /// that lie past the first `zeroed`.
    pub(super) fn allocate_registers(
        &mut self,
        parameters: &[VariableId],
        context: &Context,
        with_result: bool,
        zeroed: usize,
    ) {
        self.first_temporary = 0;
        if !self.is_fused() {
            return;
        }
        let others = context.variables.iter().filter(|id| {
            let variable = self.program.variable(**id);
            variable.ty.shape == Shape::Single
                && (with_result || !variable.is_result)
                && !parameters.contains(id)
        });
        for id in parameters.iter().chain(others).take(LOCAL_REGISTERS) {
            self.variable_registers[id.0 as usize] = Some(Reg(self.first_temporary as u16));
            self.first_temporary += 1;
        }
        match (parameters.len().max(zeroed) as u16, self.first_temporary as u16) {
            (first, end) if first >= end => {}
            (first, end) if first + 1 == end => {
                self.push(Op::Literal { to: Reg(first), value: 0 });
            }
            (first, end) => drop(self.push(Op::Clear { first: Reg(first), end: Reg(end) })),
        }
    }
}
