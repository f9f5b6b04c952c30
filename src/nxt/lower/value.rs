//! Values that are not yet in a variable, and the temporaries that they end up in.

use super::body::BodyBuilder;
use crate::nxt::assembly::Var;
use crate::nxt::firmware::Relation;
use crate::nxt::op::{Arithmetic, Comparison, Label, Op, Operand};

/// An operand whose last steps are put off, so that they can merge with what uses it.
#[derive(Clone, Debug)]
pub enum Value {
    Number(i32),
    /// A variable plus a constant. Sums wrap, so the constants of a chain add up in any order.
    Sum(Var, i32),
    Condition(Condition),
}

/// Comparisons whose operands are already evaluated, joined by `and` or by `or`.
#[derive(Clone, Debug)]
pub struct Condition {
    pub terms: Vec<Comparison>,
    pub is_disjunction: bool,
}

impl Value {
    pub fn variables(&self) -> Vec<Var> {
        match self {
            Self::Number(_) => Vec::new(),
            Self::Sum(var, _) => vec![*var],
            Self::Condition(test) => test
                .terms
                .iter()
                .flat_map(|term| [term.left, term.right])
                .filter_map(Operand::var)
                .collect(),
        }
    }
}

impl From<Operand> for Value {
    fn from(operand: Operand) -> Self {
        match operand {
            Operand::Number(number) => Self::Number(number),
            Operand::Var(var) => var.into(),
        }
    }
}

impl From<Var> for Value {
    fn from(var: Var) -> Self {
        Self::Sum(var, 0)
    }
}

impl Condition {
    pub fn of(term: Comparison) -> Self {
        Self { terms: vec![term], is_disjunction: false }
    }

    pub fn negated(self) -> Self {
        Self {
            terms: self.terms.into_iter().map(Comparison::negated).collect(),
            is_disjunction: !self.is_disjunction,
        }
    }
}

impl BodyBuilder<'_> {
    pub fn pop(&mut self) -> Value {
        self.values.pop().expect("operands come before their operator")
    }

    pub fn temporary(&mut self) -> Var {
        self.free_temporaries.pop().unwrap_or_else(|| {
            let name = format!("{}_t{}", self.name(), self.temporaries.len() + 1);
            self.temporaries.push(self.assembly.declare_integer(&name));
            self.temporaries[self.temporaries.len() - 1]
        })
    }

    pub fn is_temporary(&self, var: Var) -> bool {
        self.temporaries.binary_search(&var).is_ok()
    }

    /// Frees the temporaries among `operands`, which have been read for the last time.
    pub fn release(&mut self, operands: impl IntoIterator<Item = Operand>) {
        for var in operands.into_iter().filter_map(Operand::var) {
            if self.cx.input.optimize && self.is_temporary(var) {
                self.free_temporaries.push(var);
            }
        }
    }

    pub fn discard(&mut self, value: Value) {
        self.release(value.variables().into_iter().map(Operand::Var));
    }

    pub fn compute(&mut self, left: Operand, operator: Arithmetic, right: Operand) -> Var {
        self.release([right, left]);
        let to = self.temporary();
        self.code.compute(to, left, operator, right);
        to
    }

    /// Emits the deferred steps of a value, and returns where its result is.
    pub fn operand(&mut self, value: Value) -> Operand {
        match value {
            Value::Number(number) => number.into(),
            Value::Sum(var, 0) => var.into(),
            Value::Sum(var, constant) => {
                self.compute(var.into(), Arithmetic::Add, constant.into()).into()
            }
            Value::Condition(Condition { terms, is_disjunction }) => {
                let operator = if is_disjunction { Arithmetic::Or } else { Arithmetic::And };
                let mut combined = None;
                for test in terms {
                    self.release([test.right, test.left]);
                    let to = self.temporary();
                    self.code.push(Op::Compare { to, test });
                    combined = Some(combined.map_or(to, |combined: Var| {
                        self.compute(combined.into(), operator, to.into())
                    }));
                }
                combined.map_or(i32::from(!is_disjunction).into(), Operand::Var)
            }
        }
    }

    pub fn condition(&mut self, value: Value) -> Condition {
        match value {
            Value::Condition(test) => test,
            value => self.single_term_condition(value),
        }
    }

    /// Evaluates a value into a condition of one term.
    pub fn single_term_condition(&mut self, value: Value) -> Condition {
        Condition::of(Comparison::new(self.operand(value), Relation::Different, 0))
    }

    pub fn assign(&mut self, variable: Var, value: Value) {
        let from = self.operand(value);
        let is_fresh =
            self.cx.input.optimize && from.var().is_some_and(|var| self.is_temporary(var));
        match self.code.instructions.last_mut().map(|last| &mut last.op) {
            Some(Op::Compute { to, .. } | Op::Compare { to, .. } | Op::Index { to, .. })
                if is_fresh && from == (*to).into() =>
            {
                *to = variable;
            }
            _ => self.code.set(variable, from),
        }
        self.release([from]);
    }

    pub fn jump_if(&mut self, test: Condition, target: Label) {
        let past = self.assembly.new_label();
        for (position, &term) in test.terms.iter().enumerate() {
            self.code.push(match test.is_disjunction || position + 1 == test.terms.len() {
                true => Op::Branch { test: term, target },
                false => Op::Branch { test: term.negated(), target: past },
            });
        }
        if !test.is_disjunction && test.terms.len() > 1 {
            self.code.place_label(past);
        }
        self.discard(Value::Condition(test));
    }
}
