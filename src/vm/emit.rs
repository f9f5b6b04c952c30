//! From a checked program to bytecode: the setup, the clauses, then the functions.

use std::sync::Arc;

use super::bytecode::{Array, ArrayId, Boundary, Bytecode, Op, Pc, Site};
use crate::check::{
    FunctionId, Instruction, InstructionKind, NodeId, NodeKind, Program, Scope, VariableId,
};
use crate::language::{INPUT_COUNT, NEARBY_OFFSET, NEARBY_TYPE};
use crate::source::Span;

pub fn emit(program: Arc<Program>) -> Bytecode {
    let site = Site {
        head: Span::default(),
        boundary: None,
        node: None,
        gives_value: false,
        scope: Scope::Global,
    };
    let mut emitter = Emitter { program: &program, ops: Vec::new(), sites: Vec::new(), site };
    emitter.block(&program.setup);
    let clause_starts = program.clause_ids().map(|id| emitter.clause(id)).collect();
    let function_starts =
        (0..program.functions.len() as u32).map(|id| emitter.function(FunctionId(id))).collect();
    let Emitter { ops, sites, .. } = emitter;
    Bytecode { arrays: arrays(&program), program, ops, sites, function_starts, clause_starts }
}

/// An entry for each variable, so that its id finds it, then one for `nearby`.
fn arrays(program: &Program) -> Vec<Array> {
    let variables = (0..).zip(&program.variables).map(|(id, variable)| {
        let is_local = variable.scope != Scope::Global;
        let offset = variable.offset.saturating_add(if is_local { 0 } else { INPUT_COUNT });
        Array { variable: Some(VariableId(id)), is_local, offset, shape: variable.ty.shape }
    });
    variables
        .chain([Array {
            variable: None,
            is_local: false,
            offset: NEARBY_OFFSET,
            shape: NEARBY_TYPE.shape,
        }])
        .collect()
}

struct Emitter<'a> {
    program: &'a Program,
    ops: Vec<Op>,
    sites: Vec<Site>,
    /// That of the next operation.
    site: Site,
}

impl Emitter<'_> {
    fn here(&self) -> Pc {
        Pc(self.ops.len() as u32)
    }

    fn begin(&mut self, boundary: Boundary, head: Span) {
        self.site = Site { head, boundary: Some(boundary), ..self.site };
    }

    fn push(&mut self, op: Op) -> Pc {
        let pc = self.here();
        self.ops.push(op);
        self.sites.push(self.site);
        self.site = Site { boundary: None, node: None, gives_value: false, ..self.site };
        pc
    }

    /// Makes an operation pushed earlier jump to the next one to be pushed.
    fn land(&mut self, from: Pc, jump: fn(Pc) -> Op) {
        self.ops[from.index()] = jump(self.here());
    }

    fn clause(&mut self, id: crate::check::ClauseId) -> Pc {
        let (start, clause) = (self.here(), self.program.clause(id));
        self.site.scope = Scope::Global;
        self.begin(Boundary::Clause(id), clause.head);
        let test = clause.guard.map(|guard| self.test(guard));
        self.push(Op::EnterClause(id));
        self.site.scope = Scope::Clause(id);
        self.block(&clause.body);
        self.begin(Boundary::End, clause.done);
        self.push(Op::End);
        if let Some(test) = test {
            self.land(test, Op::JumpUnless);
        }
        start
    }

    fn function(&mut self, id: FunctionId) -> Pc {
        let (start, function) = (self.here(), self.program.function(id));
        self.site.scope = Scope::Function(id);
        self.block(&function.body);
        self.begin(Boundary::Leave, function.done);
        self.push(Op::Return);
        start
    }

    /// A condition, and room for the jump that it decides.
    fn test(&mut self, condition: NodeId) -> Pc {
        self.expression(condition);
        self.push(Op::Skip)
    }

    fn block(&mut self, block: &[Instruction]) {
        for instruction in block {
            self.instruction(instruction);
        }
    }

    fn instruction(&mut self, instruction: &Instruction) {
        let head = instruction.head;
        match &instruction.kind {
            InstructionKind::Skip => {
                self.begin(Boundary::Skip, head);
                self.push(Op::Skip);
            }
            InstructionKind::If { condition, then, otherwise } => {
                self.begin(Boundary::If, head);
                let test = self.test(*condition);
                self.block(then);
                let exit = (!otherwise.is_empty()).then(|| self.push(Op::Skip));
                self.land(test, Op::JumpUnless);
                self.block(otherwise);
                exit.into_iter().for_each(|exit| self.land(exit, Op::Jump));
            }
            InstructionKind::While { condition, body } => {
                let start = self.here();
                self.begin(Boundary::While, head);
                let test = self.test(*condition);
                self.block(body);
                self.push(Op::Jump(start));
                self.land(test, Op::LoopWhile);
            }
            InstructionKind::Set { variable, indexes, value } => {
                self.begin(Boundary::Set, head);
                self.assignment(*variable, indexes, *value);
            }
            InstructionKind::Return { result, value } => {
                self.begin(Boundary::Return, head);
                self.assignment(*result, &[], *value);
            }
            InstructionKind::Compute(operand) => {
                self.begin(Boundary::Compute, head);
                self.expression(*operand);
                if let Some(Op::TakeResult(_)) = self.ops.last() {
                    self.ops.pop();
                    self.sites.pop();
                } else {
                    self.push(Op::Pop);
                }
            }
            InstructionKind::Next(action) => {
                self.begin(Boundary::Next, head);
                self.push(Op::Next(*action));
            }
        }
    }

    fn assignment(&mut self, id: VariableId, indexes: &[NodeId], value: NodeId) {
        let variable = self.program.variable(id);
        let store = if indexes.is_empty() {
            self.scalar(id, Op::StoreGlobal, Op::StoreLocal, Op::StoreResult)
        } else {
            indexes.iter().for_each(|index| self.expression(*index));
            self.push(Op::Locate(ArrayId(id.0)));
            if variable.scope == Scope::Global { Op::StoreAt } else { Op::StoreInFrame }
        };
        self.expression(value);
        self.push(store);
    }

    /// An offset that does not fit belongs to a frame past the memory limit, which is never entered.
    fn scalar(
        &self,
        id: VariableId,
        global: fn(u32) -> Op,
        local: fn(u32) -> Op,
        result: Op,
    ) -> Op {
        let variable = self.program.variable(id);
        match variable.scope {
            _ if variable.is_result => result,
            Scope::Global => global((INPUT_COUNT + variable.offset) as u32),
            _ => local(variable.offset as u32),
        }
    }

    fn expression(&mut self, root: NodeId) {
        for (id, node) in self.program.evaluation(root) {
            self.site.node = Some(id);
            let op = match &node.kind {
                NodeKind::Literal(value) => Op::Push(*value),
                NodeKind::Input(input) => Op::LoadGlobal(input.offset() as u32),
                NodeKind::Nearby(_) => {
                    Op::LoadElement(ArrayId(self.program.variables.len() as u32))
                }
                NodeKind::Read { variable, indexes } if indexes.is_empty() => {
                    self.scalar(*variable, Op::LoadGlobal, Op::LoadLocal, Op::LoadResult)
                }
                NodeKind::Read { variable, .. } => Op::LoadElement(ArrayId(variable.0)),
                NodeKind::Call { function, .. } => {
                    self.push(Op::Call(*function));
                    Op::TakeResult(*function)
                }
                NodeKind::Not(_) => Op::Not,
                NodeKind::Binary(operator, _) => Op::Binary(*operator),
            };
            (self.site.node, self.site.gives_value) = (Some(id), true);
            self.push(op);
        }
    }
}
