//! The instructions of one function, or of the turn.

use std::collections::HashMap;

use super::value::Value;
use super::{Author, UNDECIDED, Unit};
use crate::check::{
    Context, FunctionId, Instruction, InstructionKind, NodeId, Program, Scope, VariableId,
};
use crate::language::limits;
use crate::nxt::assembly::{Assembly, Shape, Var};
use crate::nxt::code::{Code, number};
use crate::nxt::firmware::Relation;
use crate::nxt::op::{Comparison, Label, Op, Operand};
use crate::nxt::protocol::FaultKind;
use crate::source::Span;

pub struct Body<'a> {
    pub assembly: &'a mut Assembly,
    pub unit: &'a Unit<'a>,
    pub program: &'a Program,
    pub function: Option<FunctionId>,
    pub code: Code,
    /// The operands that wait for their operator.
    pub values: Vec<Value>,
    pub temporaries: Vec<Var>,
    pub free_temporaries: Vec<Var>,
    /// Where a recursive call is to be written, once it is known what it must save.
    pub recursions: HashMap<Label, FunctionId>,
    /// Where the turn is left, once it has its action.
    pub leave: Label,
    /// The code of faults, which stands out of the way, after the rest.
    stubs: Code,
    stub_labels: HashMap<Stub, Label>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Stub {
    kind: FaultKind,
    line: u32,
    /// The value and the size.
    index: Option<(Operand, i32)>,
}

pub struct Finished {
    pub code: Code,
    pub temporaries: Vec<Var>,
    pub recursions: HashMap<Label, FunctionId>,
}

impl<'a> Body<'a> {
    pub fn new(
        assembly: &'a mut Assembly,
        unit: &'a Unit<'a>,
        function: Option<FunctionId>,
    ) -> Self {
        Self {
            leave: assembly.label(),
            assembly,
            unit,
            program: unit.job.program,
            function,
            code: Code::default(),
            values: Vec::new(),
            temporaries: Vec::new(),
            free_temporaries: Vec::new(),
            recursions: HashMap::new(),
            stubs: Code::default(),
            stub_labels: HashMap::new(),
        }
    }

    pub fn finish(mut self) -> Finished {
        self.code.line = None;
        self.code.place(self.leave);
        self.code.push(Op::Return);
        self.code.instructions.append(&mut self.stubs.instructions);
        Finished { code: self.code, temporaries: self.temporaries, recursions: self.recursions }
    }

    pub fn turn(&mut self) {
        let (environment, registers) = (self.unit.job.environment, &self.unit.registers);
        self.code.set(environment.action, UNDECIDED);
        self.code.set(registers.steps, environment.step_limit);
        self.code.set(registers.depth, 0);
        if let Some(cells) = registers.cells {
            self.code.set(cells, number(self.program.stream_length()));
        }
        self.block(&self.program.setup);
        for id in self.program.clause_ids() {
            let (clause, otherwise) = (self.program.clause(id), self.assembly.label());
            self.at(clause.head);
            self.code.set(environment.clause, self.program.clause_number(id).cast_signed());
            if let Some(guard) = clause.guard {
                self.jump_unless(guard, otherwise);
            }
            self.occupy(&clause.context, clause.head);
            self.zero(&clause.context.variables);
            self.block(&clause.body);
            self.at(clause.done);
            self.end_turn(0);
            self.code.place(otherwise);
        }
    }

    pub fn block(&mut self, block: &[Instruction]) {
        for instruction in block {
            self.at(instruction.head);
            self.instruction(instruction);
        }
    }

    fn instruction(&mut self, instruction: &Instruction) {
        match &instruction.kind {
            InstructionKind::Skip => (),
            InstructionKind::If { condition, then, otherwise } => {
                let [skip, end] = self.assembly.labels();
                self.jump_unless(*condition, skip);
                self.block(then);
                self.code.jump(end);
                self.code.place(skip);
                self.block(otherwise);
                self.code.place(end);
            }
            InstructionKind::While { condition, body } => {
                let [start, end] = self.assembly.labels();
                self.code.place(start);
                self.jump_unless(*condition, end);
                self.count_step(instruction.head);
                self.block(body);
                self.at(instruction.head);
                self.code.jump(start);
                self.code.place(end);
            }
            InstructionKind::Set { variable, indexes, value } if !indexes.is_empty() => {
                self.set_element(*variable, indexes, *value, instruction.head);
            }
            InstructionKind::Set { variable, value, .. }
            | InstructionKind::Return { result: variable, value } => {
                let value = self.evaluate(*value);
                self.assign(self.var(*variable), value);
                if let Some(&flag) = self.unit.result_flags.get(variable) {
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
        let (index, value) = (self.operand(offset), self.operand(value));
        self.code.replace(self.var(array), index, value);
        self.release([index, value]);
    }

    fn end_turn(&mut self, action: i32) {
        self.code.set(self.unit.job.environment.action, action);
        self.code.push(Op::Return);
    }

    pub fn zero(&mut self, variables: &[VariableId]) {
        for &variable in variables {
            let var = self.var(variable);
            match self.assembly[var].shape {
                Shape::Array { length, .. } => self.code.clear(var, length),
                _ => self.code.set(var, 0),
            }
        }
    }

    pub fn var(&self, variable: VariableId) -> Var {
        self.unit.lowered.var(variable)
    }

    pub fn name(&self) -> String {
        match self.function {
            Some(function) => self.unit.job.scope_name(Scope::Function(function)),
            None => "turn".to_owned(),
        }
    }

    /// The instructions to come belong to the line where `span` starts.
    pub fn at(&mut self, span: Span) {
        self.code.line = matches!(self.unit.job.author, Author::User(_)).then(|| self.line(span));
    }

    fn line(&self, span: Span) -> u32 {
        self.program.source.line_of(span.start) as u32
    }

    pub fn count_step(&mut self, span: Span) {
        let steps = self.unit.registers.steps;
        self.code.add(steps, -1);
        self.fault_if(Comparison::new(steps, Relation::Less, 0), FaultKind::Steps, span);
    }

    /// Counts the cells that the simulator gives a context, since we may keep fewer than it does.
    pub fn occupy(&mut self, context: &Context, span: Span) {
        if let Some(cells) = self.unit.registers.cells {
            self.code.add(cells, number(context.cells.min(limits::MEMORY_CELLS)));
            let too_many = Comparison::new(cells, Relation::Greater, number(limits::MEMORY_CELLS));
            self.fault_if(too_many, FaultKind::Cells, span);
        }
    }

    pub fn fault_if(&mut self, test: Comparison, kind: FaultKind, span: Span) {
        self.guard(test, Stub { kind, line: self.line(span), index: None });
    }

    pub fn check_index(&mut self, index: Operand, size: i32, span: Span) {
        let stub =
            Stub { kind: FaultKind::Index, line: self.line(span), index: Some((index, size)) };
        self.guard(Comparison::new(index, Relation::Less, 0), stub);
        self.guard(Comparison::new(index, Relation::AtLeast, size), stub);
    }

    fn guard(&mut self, test: Comparison, stub: Stub) {
        let Author::User(faults) = self.unit.job.author else { return };
        if self.unit.job.optimize && test.constant() == Some(false) {
            return;
        }
        let target = *self.stub_labels.entry(stub).or_insert_with(|| {
            let label = self.assembly.label();
            self.stubs.line = Some(stub.line);
            self.stubs.place(label);
            faults.raise(&mut self.stubs, stub.kind, stub.index);
            label
        });
        self.code.push(Op::Branch { test, target });
    }
}
