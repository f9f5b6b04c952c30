//! Expressions, node by node in the order of evaluation, with a stack of values.

use super::body::BodyBuilder;
use super::call::EvaluatedFor;
use super::value::{Condition, Value};
use crate::check::{Node, NodeId, NodeKind, VariableId};
use crate::language::{NEARBY_TYPE, Operator, Shape};
use crate::nxt::assembly::Var;
use crate::nxt::code_builder::to_i32;
use crate::nxt::firmware::Relation;
use crate::nxt::op::{Arithmetic, Comparison, Label};
use crate::nxt::protocol::FaultKind;
use crate::source::Span;

/// The most comparisons that a condition defers, since each may hold two temporaries.
const MAX_TERMS: usize = 6;

impl BodyBuilder<'_> {
    pub fn evaluate(&mut self, root: NodeId) -> Value {
        self.evaluate_as(root, EvaluatedFor::Result)
    }

    pub fn evaluate_for_effects(&mut self, root: NodeId) {
        let value = self.evaluate_as(root, EvaluatedFor::Effects);
        self.discard(value);
    }

    pub fn jump_unless(&mut self, condition: NodeId, target: Label) {
        let value = self.evaluate(condition);
        let test = self.condition(value);
        self.jump_if(test.negated(), target);
    }

    fn evaluate_as(&mut self, root: NodeId, evaluated_for: EvaluatedFor) -> Value {
        for (id, node) in self.program.evaluation_order(root) {
            let value = self
                .lower_node(node, if id == root { evaluated_for } else { EvaluatedFor::Result });
            self.values.push(value);
        }
        self.pop()
    }

    fn lower_node(&mut self, node: Node, evaluated_for: EvaluatedFor) -> Value {
        if let Some(constant) = node.constant.filter(|_| self.cx.input.optimize) {
            self.values.truncate(self.values.len() - node.kind.operands().len());
            return Value::Number(constant);
        }
        let environment = self.cx.input.environment;
        match node.kind {
            NodeKind::Literal(number) => Value::Number(number),
            NodeKind::Input(input) => environment.input(input).into(),
            NodeKind::Nearby(_) => self.element(environment.nearby, NEARBY_TYPE.shape, node.span),
            NodeKind::Read { variable, .. } => self.read(variable, node.span),
            NodeKind::Call { function, .. } => self.call(function, evaluated_for, node.span),
            NodeKind::Not(_) => {
                let value = self.pop();
                Value::Condition(self.condition(value).negated())
            }
            NodeKind::Binary(operator, _) => {
                let right = self.pop();
                let left = self.pop();
                self.binary(left, operator, right, node.span)
            }
        }
    }

    fn read(&mut self, variable: VariableId, span: Span) -> Value {
        if let Some(&flag) = self.cx.result_flags.get(&variable) {
            self.fault_if(Comparison::new(flag, Relation::Equal, 0), FaultKind::Unset, span);
        }
        match self.program.variable(variable).ty.shape {
            Shape::Single => self.var(variable).into(),
            shape => self.element(self.var(variable), shape, span),
        }
    }

    fn element(&mut self, array: Var, shape: Shape, span: Span) -> Value {
        let offset = self.offset(shape, span);
        let index = self.operand(offset);
        self.release([index]);
        let to = self.temporary();
        self.code.index(to, array, index);
        to.into()
    }

    /// Takes the indexes off the stack and checks each; the firmware sees only their offset.
    pub fn offset(&mut self, shape: Shape, span: Span) -> Value {
        let indexes = self.values.split_off(self.values.len() - shape.dimensions());
        let mut offset = None;
        for (index, size) in indexes.into_iter().zip(shape.sizes()) {
            let index = self.operand(index);
            let size = to_i32(size as usize);
            self.check_index(index, size, span);
            offset = Some(match offset {
                None => index.into(),
                Some(row) => {
                    let start = self.arithmetic(row, Arithmetic::Multiply, Value::Number(size));
                    self.arithmetic(start, Arithmetic::Add, index.into())
                }
            });
        }
        offset.unwrap_or(Value::Number(0))
    }

    fn binary(&mut self, left: Value, operator: Operator, right: Value, span: Span) -> Value {
        match operator {
            Operator::And => self.logic(left, false, right),
            Operator::Or => self.logic(left, true, right),
            Operator::Equal => self.comparison(left, Relation::Equal, right),
            Operator::Less => self.comparison(left, Relation::Less, right),
            Operator::Greater => self.comparison(left, Relation::Greater, right),
            Operator::Add => self.arithmetic(left, Arithmetic::Add, right),
            Operator::Subtract => self.arithmetic(left, Arithmetic::Subtract, right),
            Operator::Multiply => self.arithmetic(left, Arithmetic::Multiply, right),
            Operator::Divide => self.division(left, Arithmetic::Divide, right, span),
            Operator::Remainder => self.division(left, Arithmetic::Remainder, right, span),
        }
    }

    /// Lowers `and` or `or`. Both sides have had their effects by now, so skipping a comparison
    /// changes nothing.
    fn logic(&mut self, left: Value, is_disjunction: bool, right: Value) -> Value {
        let mut terms = Vec::new();
        for side in [left, right] {
            let mut test = self.condition(side);
            if test.terms.len() >= MAX_TERMS
                || (test.terms.len() > 1 && test.is_disjunction != is_disjunction)
            {
                test = self.single_term_condition(Value::Condition(test));
            }
            terms.extend(test.terms);
        }
        Value::Condition(Condition { terms, is_disjunction })
    }

    fn comparison(&mut self, left: Value, relation: Relation, right: Value) -> Value {
        let left = self.operand(left);
        Value::Condition(Condition::of(Comparison::new(left, relation, self.operand(right))))
    }

    fn division(&mut self, left: Value, operator: Arithmetic, right: Value, span: Span) -> Value {
        let divisor = self.operand(right);
        self.fault_if(Comparison::new(divisor, Relation::Equal, 0), FaultKind::Division, span);
        self.arithmetic(left, operator, divisor.into())
    }

    fn arithmetic(&mut self, left: Value, operator: Arithmetic, right: Value) -> Value {
        use Arithmetic::{Add, Divide, Multiply, Subtract};
        use Value::{Number, Sum};
        match (left, operator, right) {
            (left, _, right) if !self.cx.input.optimize => {
                self.emit_arithmetic(left, operator, right)
            }
            (Number(left), _, Number(right)) => Number(operator.apply(left, right)),
            (Sum(var, left), Add | Subtract, Number(right))
            | (Number(left), Add, Sum(var, right)) => Sum(var, operator.apply(left, right)),
            (Sum(one, left), Add | Subtract, Sum(other, right)) => {
                Sum(self.compute(one.into(), operator, other.into()), operator.apply(left, right))
            }
            (value, Multiply | Divide, Number(1)) | (Number(1), Multiply, value) => value,
            (value, Multiply, Number(0)) | (Number(0), Multiply, value) => {
                self.discard(value);
                Number(0)
            }
            (left, _, right) => self.emit_arithmetic(left, operator, right),
        }
    }

    fn emit_arithmetic(&mut self, left: Value, operator: Arithmetic, right: Value) -> Value {
        let left = self.operand(left);
        let right = self.operand(right);
        self.compute(left, operator, right).into()
    }
}
