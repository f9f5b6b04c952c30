//! The instructions of one function, or of the turn.

use std::collections::HashMap;

use super::value::Value;
use super::{CodeOrigin, LowerContext, UNDECIDED};
use crate::check::{
    Context, FunctionId, Instruction, InstructionKind, NodeId, Program, Scope, VariableId,
};
use crate::language::limits;
use crate::nxt::assembly::{Assembly, Var, VarShape};
use crate::nxt::code_builder::{CodeBuilder, to_i32};
use crate::nxt::firmware::Relation;
use crate::nxt::op::{Comparison, Label, Op, Operand};
use crate::nxt::protocol::FaultKind;
use crate::source::Span;

/// Lowers the body of one function, or the turn, to instructions.
pub struct BodyBuilder<'a> {
    pub assembly: &'a mut Assembly,
    pub cx: &'a LowerContext<'a>,
    pub program: &'a Program,
    pub function: Option<FunctionId>,
    pub code: CodeBuilder,
    /// The operands that wait for their operator.
    pub values: Vec<Value>,
    pub temporaries: Vec<Var>,
    pub free_temporaries: Vec<Var>,
    /// The placeholder label and callee of each recursive call, which is expanded once it is known
    /// what it must save.
    pub recursive_calls: HashMap<Label, FunctionId>,
    /// The label of the final return, to jump to once the turn has its action.
    pub exit_label: Label,
    /// The code that raises faults, which is placed after the rest.
    stubs: CodeBuilder,
    stub_labels: HashMap<FaultStub, Label>,
}

/// The key under which checks share the code that raises a fault.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct FaultStub {
    kind: FaultKind,
    line: u32,
    /// For an index fault, the index and the dimension's size.
    index: Option<(Operand, i32)>,
}

/// A body's code, before its recursive calls are expanded.
pub struct LoweredBody {
    pub code: CodeBuilder,
    pub temporaries: Vec<Var>,
    pub recursive_calls: HashMap<Label, FunctionId>,
}

impl<'a> BodyBuilder<'a> {
    pub fn new(
        assembly: &'a mut Assembly,
        cx: &'a LowerContext<'a>,
        function: Option<FunctionId>,
    ) -> Self {
        Self {
            exit_label: assembly.new_label(),
            assembly,
            cx,
            program: cx.input.program,
            function,
            code: CodeBuilder::default(),
            values: Vec::new(),
            temporaries: Vec::new(),
            free_temporaries: Vec::new(),
            recursive_calls: HashMap::new(),
            stubs: CodeBuilder::default(),
            stub_labels: HashMap::new(),
        }
    }

    pub fn finish(mut self) -> LoweredBody {
        self.code.line = None;
        self.code.place_label(self.exit_label);
        self.code.push(Op::Return);
        self.code.instructions.append(&mut self.stubs.instructions);
        LoweredBody {
            code: self.code,
            temporaries: self.temporaries,
            recursive_calls: self.recursive_calls,
        }
    }

    pub fn lower_turn(&mut self) {
        let environment = self.cx.input.environment;
        let registers = &self.cx.registers;
        self.code.set(environment.action, UNDECIDED);
        self.code.set(registers.steps, environment.step_limit);
        self.code.set(registers.depth, 0);
        if let Some(cells) = registers.cells {
            self.code.set(cells, to_i32(self.program.stream_length()));
        }
        self.lower_block(&self.program.setup);
        for id in self.program.clause_ids() {
            let clause = self.program.clause(id);
            let otherwise = self.assembly.new_label();
            self.set_line(clause.head);
            self.code.set(environment.clause, self.program.clause_number(id).cast_signed());
            if let Some(guard) = clause.guard {
                self.jump_unless(guard, otherwise);
            }
            self.count_cells(&clause.context, clause.head);
            self.zero_variables(&clause.context.variables);
            self.lower_block(&clause.body);
            self.set_line(clause.done);
            self.end_turn(0);
            self.code.place_label(otherwise);
        }
    }

    pub fn lower_block(&mut self, block: &[Instruction]) {
        for instruction in block {
            self.set_line(instruction.head);
            self.lower_instruction(instruction);
        }
    }

    fn lower_instruction(&mut self, instruction: &Instruction) {
        match &instruction.kind {
            InstructionKind::Skip => (),
            InstructionKind::If { condition, then, otherwise } => {
                let [skip, end] = self.assembly.new_labels();
                self.jump_unless(*condition, skip);
                self.lower_block(then);
                self.code.jump(end);
                self.code.place_label(skip);
                self.lower_block(otherwise);
                self.code.place_label(end);
            }
            InstructionKind::While { condition, body } => {
                let [start, end] = self.assembly.new_labels();
                self.code.place_label(start);
                self.jump_unless(*condition, end);
                self.count_step(instruction.head);
                self.lower_block(body);
                self.set_line(instruction.head);
                self.code.jump(start);
                self.code.place_label(end);
            }
            InstructionKind::Set { variable, indexes, value } if !indexes.is_empty() => {
                self.set_element(*variable, indexes, *value, instruction.head);
            }
            InstructionKind::Set { variable, value, .. }
            | InstructionKind::Return { result: variable, value } => {
                let value = self.evaluate(*value);
                self.assign(self.var(*variable), value);
                if let Some(&flag) = self.cx.result_flags.get(variable) {
                    self.code.set(flag, 1);
                }
            }
            InstructionKind::Compute(node) => self.evaluate_for_effects(*node),
            InstructionKind::Next(action) => self.end_turn(action.code()),
        }
    }

    fn set_element(&mut self, array: VariableId, indexes: &[NodeId], value: NodeId, span: Span) {
        for &index in indexes {
            let index = self.evaluate(index);
            self.values.push(index);
        }
        let offset = self.offset(self.program.variable(array).ty.shape, span);
        self.values.push(offset);
        let value = self.evaluate(value);
        let offset = self.pop();
        let index = self.operand(offset);
        let value = self.operand(value);
        self.code.replace(self.var(array), index, value);
        self.release([index, value]);
    }

    fn end_turn(&mut self, action: i32) {
        self.code.set(self.cx.input.environment.action, action);
        self.code.push(Op::Return);
    }

    pub fn zero_variables(&mut self, variables: &[VariableId]) {
        for &variable in variables {
            let var = self.var(variable);
            match self.assembly[var].shape {
                VarShape::Array { length, .. } => self.code.clear(var, length),
                _ => self.code.set(var, 0),
            }
        }
    }

    pub fn var(&self, variable: VariableId) -> Var {
        self.cx.lowered.var(variable)
    }

    pub fn name(&self) -> String {
        match self.function {
            Some(function) => self.cx.input.scope_name(Scope::Function(function)),
            None => "turn".to_owned(),
        }
    }

    /// Tags the instructions to come with the line where `span` starts.
    pub fn set_line(&mut self, span: Span) {
        self.code.line =
            matches!(self.cx.input.origin, CodeOrigin::User(_)).then(|| self.line(span));
    }

    fn line(&self, span: Span) -> u32 {
        self.program.source.line_of(span.start) as u32
    }

    pub fn count_step(&mut self, span: Span) {
        let steps = self.cx.registers.steps;
        self.code.add(steps, -1);
        self.fault_if(Comparison::new(steps, Relation::Less, 0), FaultKind::Steps, span);
    }

    /// Counts the cells that the simulator gives a context, since we may keep fewer than it does.
    pub fn count_cells(&mut self, context: &Context, span: Span) {
        if let Some(cells) = self.cx.registers.cells {
            self.code.add(cells, to_i32(context.cells.min(limits::MEMORY_CELLS)));
            let too_many = Comparison::new(cells, Relation::Greater, to_i32(limits::MEMORY_CELLS));
            self.fault_if(too_many, FaultKind::Cells, span);
        }
    }

    pub fn fault_if(&mut self, test: Comparison, kind: FaultKind, span: Span) {
        self.branch_to_stub(test, FaultStub { kind, line: self.line(span), index: None });
    }

    pub fn check_index(&mut self, index: Operand, size: i32, span: Span) {
        let stub =
            FaultStub { kind: FaultKind::Index, line: self.line(span), index: Some((index, size)) };
        self.branch_to_stub(Comparison::new(index, Relation::Less, 0), stub);
        self.branch_to_stub(Comparison::new(index, Relation::AtLeast, size), stub);
    }

    fn branch_to_stub(&mut self, test: Comparison, stub: FaultStub) {
        let CodeOrigin::User(faults) = self.cx.input.origin else { return };
        if self.cx.input.optimize && test.constant() == Some(false) {
            return;
        }
        let target = *self.stub_labels.entry(stub).or_insert_with(|| {
            let label = self.assembly.new_label();
            self.stubs.line = Some(stub.line);
            self.stubs.place_label(label);
            faults.raise(&mut self.stubs, stub.kind, stub.index);
            label
        });
        self.code.push(Op::Branch { test, target });
    }
}
