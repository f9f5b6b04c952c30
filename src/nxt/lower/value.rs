//! Values that are not yet in a variable, and the temporaries that they end up in.

use super::body::Body;
use crate::nxt::assembly::Var;
use crate::nxt::firmware::Relation;
use crate::nxt::op::{Arithmetic, Comparison, Label, Op, Operand};

/// An operand whose last steps are put off, so that they can merge with what uses it.
#[derive(Clone, Debug)]
pub enum Value {
    Number(i32),
    /// A variable plus a constant. Sums wrap, so the constants of a chain add up in any order.
    Sum(Var, i32),
    Test(Test),
}

/// Comparisons whose operands are already evaluated, joined by `and` or by `or`.
#[derive(Clone, Debug)]
pub struct Test {
    pub terms: Vec<Comparison>,
    pub any: bool,
}

impl Value {
    pub fn variables(&self) -> Vec<Var> {
        match self {
            Self::Number(_) => Vec::new(),
            Self::Sum(var, _) => vec![*var],
            Self::Test(test) => test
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

impl Test {
    pub fn of(term: Comparison) -> Self {
        Self { terms: vec![term], any: false }
    }

    pub fn negated(self) -> Self {
        Self { terms: self.terms.into_iter().map(Comparison::negated).collect(), any: !self.any }
    }
}

impl Body<'_> {
    pub fn pop(&mut self) -> Value {
        self.values.pop().expect("operands come before their operator")
    }

    pub fn temporary(&mut self) -> Var {
        self.free_temporaries.pop().unwrap_or_else(|| {
            let name = format!("{}_t{}", self.name(), self.temporaries.len() + 1);
            self.temporaries.push(self.assembly.integer(&name));
            self.temporaries[self.temporaries.len() - 1]
        })
    }

    pub fn is_temporary(&self, var: Var) -> bool {
        self.temporaries.binary_search(&var).is_ok()
    }

    /// The temporaries among `operands` have been read for the last time.
    pub fn release(&mut self, operands: impl IntoIterator<Item = Operand>) {
        for var in operands.into_iter().filter_map(Operand::var) {
            if self.unit.job.optimize && self.is_temporary(var) {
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

    pub fn operand(&mut self, value: Value) -> Operand {
        match value {
            Value::Number(number) => number.into(),
            Value::Sum(var, 0) => var.into(),
            Value::Sum(var, constant) => {
                self.compute(var.into(), Arithmetic::Add, constant.into()).into()
            }
            Value::Test(Test { terms, any }) => {
                let operator = if any { Arithmetic::Or } else { Arithmetic::And };
                let mut whole = None;
                for test in terms {
                    self.release([test.right, test.left]);
                    let to = self.temporary();
                    self.code.push(Op::Compare { to, test });
                    whole =
                        Some(whole.map_or(to, |whole: Var| {
                            self.compute(whole.into(), operator, to.into())
                        }));
                }
                whole.map_or(i32::from(!any).into(), Operand::Var)
            }
        }
    }

    pub fn test(&mut self, value: Value) -> Test {
        match value {
            Value::Test(test) => test,
            value => self.flag(value),
        }
    }

    /// A test of one term.
    pub fn flag(&mut self, value: Value) -> Test {
        Test::of(Comparison::new(self.operand(value), Relation::Different, 0))
    }

    pub fn assign(&mut self, variable: Var, value: Value) {
        let from = self.operand(value);
        let is_fresh =
            self.unit.job.optimize && from.var().is_some_and(|var| self.is_temporary(var));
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

    pub fn jump_if(&mut self, test: Test, target: Label) {
        let past = self.assembly.label();
        for (position, &term) in test.terms.iter().enumerate() {
            self.code.push(match test.any || position + 1 == test.terms.len() {
                true => Op::Branch { test: term, target },
                false => Op::Branch { test: term.negated(), target: past },
            });
        }
        if !test.any && test.terms.len() > 1 {
            self.code.place(past);
        }
        self.discard(Value::Test(test));
    }
}
