//! Follows the range of each variable through a clump, to fold constants and settle branches.
//!
//! So in `while i < 9 do … nearby[i, 4] … set i to i + 1 done`, no bound is checked.

use std::collections::{HashMap, HashSet};

use super::range::Range;
use crate::nxt::assembly::{Assembly, Var, VarShape};
use crate::nxt::op::Arithmetic::{Add, Subtract};
use crate::nxt::op::Operand::Number;
use crate::nxt::op::{Comparison, Instruction, Label, Op, Operand};

/// The most ranges kept at one point. Past it the oldest is forgotten, which keeps the work linear.
const MAX_FACTS: usize = 24;
/// The most passes of the analysis. Code that has not converged by then is left as it is.
const MAX_SWEEPS: usize = 16;

/// Folds the constants and branches that ranges decide. `is_private` tells the variables that no
/// other clump writes.
pub fn fold(code: &mut Vec<Instruction>, assembly: &Assembly, is_private: &dyn Fn(Var) -> bool) {
    let mut analysis = RangeAnalysis { assembly, is_private, at_labels: HashMap::new() };
    if (0..MAX_SWEEPS).any(|_| !analysis.sweep(code, |_, _| ())) {
        let mut folded = Vec::with_capacity(code.len());
        analysis.sweep(code, |instruction, facts| {
            let op = facts.fold(&instruction.op);
            folded.extend(op.map(|op| Instruction { op, line: instruction.line }));
        });
        *code = folded;
    }
}

/// A forward data-flow analysis of the ranges of one clump's variables.
struct RangeAnalysis<'a> {
    assembly: &'a Assembly,
    is_private: &'a dyn Fn(Var) -> bool,
    /// The facts at each label. A label that is absent is not reached.
    at_labels: HashMap<Label, Facts<'a>>,
}

impl<'a> RangeAnalysis<'a> {
    /// Visits what can be reached, and tells whether a backward jump brought anything new.
    fn sweep(&mut self, code: &[Instruction], mut visit: impl FnMut(&Instruction, &Facts)) -> bool {
        let mut current = Some(Facts { assembly: self.assembly, known: Vec::new() });
        let mut passed = HashSet::new();
        let mut changed = false;
        for instruction in code {
            let op = &instruction.op;
            if let Op::Label(label) = *op {
                passed.insert(label);
                self.merge_at_label(label, current, Range::union);
                current = self.at_labels.get(&label).cloned();
            }
            let Some(facts) = current else { continue };
            visit(instruction, &facts);
            let (jumping, staying) = match *op {
                Op::Jump(_) => (Some(facts), None),
                Op::Branch { test, .. } => (facts.assuming(test), facts.assuming(test.negated())),
                _ => (None, op.falls_through().then(|| facts.after(op, self.is_private))),
            };
            match op.target() {
                Some(target) if passed.contains(&target) => {
                    changed |= self.merge_at_label(target, jumping, Range::widened);
                }
                Some(target) => _ = self.merge_at_label(target, jumping, Range::union),
                None => (),
            }
            current = staying;
        }
        changed
    }

    fn merge_at_label(
        &mut self,
        label: Label,
        facts: Option<Facts<'a>>,
        join: fn(Range, Range) -> Range,
    ) -> bool {
        let Some(facts) = facts else { return false };
        let Some(before) = self.at_labels.get_mut(&label) else {
            self.at_labels.insert(label, facts);
            return true;
        };
        let mut changed = false;
        for (var, range) in &mut before.known {
            let joined = join(*range, facts.range((*var).into()));
            changed |= joined != *range;
            *range = joined;
        }
        changed
    }
}

/// The known ranges of variables at one point of the code.
#[derive(Clone)]
struct Facts<'a> {
    assembly: &'a Assembly,
    known: Vec<(Var, Range)>,
}

impl Facts<'_> {
    fn range(&self, operand: Operand) -> Range {
        match operand {
            Operand::Number(number) => Range::exactly(number),
            Operand::Var(var) => match self.known.iter().find(|(known, _)| *known == var) {
                Some(&(_, range)) => range,
                None => self.type_range(var),
            },
        }
    }

    fn type_range(&self, var: Var) -> Range {
        match self.assembly[var].shape {
            VarShape::Scalar(scalar) => Range::of_type(scalar),
            _ => Range::ANY,
        }
    }

    fn set_range(&mut self, var: Var, range: Range) {
        self.known.retain(|(known, _)| *known != var);
        if self.assembly.is_plain_scalar(var) && range != self.type_range(var) {
            if self.known.len() == MAX_FACTS {
                self.known.remove(0);
            }
            self.known.push((var, range));
        }
    }

    /// What is known where `test` holds; nothing, if it cannot.
    fn assuming(&self, test: Comparison) -> Option<Self> {
        let left = self.range(test.left);
        let right = self.range(test.right);
        let sides = [
            (test.left, left.narrowed(test.relation, right)?),
            (test.right, right.narrowed(test.relation.mirrored(), left)?),
        ];
        let mut facts = self.clone();
        for (operand, range) in sides {
            if let Operand::Var(var) = operand {
                facts.set_range(var, range);
            }
        }
        Some(facts)
    }

    fn known_outcome(&self, test: Comparison) -> Option<bool> {
        let can_hold =
            |relation| self.range(test.left).narrowed(relation, self.range(test.right)).is_some();
        let holds = can_hold(test.relation);
        (holds != can_hold(test.relation.negated())).then_some(holds)
    }

    fn result_range(&self, op: &Op) -> Range {
        match *op {
            Op::Move { from, .. } => self.range(from),
            Op::Compute { left, operator, right, .. } => {
                self.range(left).compute(operator, self.range(right))
            }
            Op::Compare { test, .. } => self
                .known_outcome(test)
                .map_or(Range::BOOLEAN, |holds| Range::exactly(holds.into())),
            _ => Range::ANY,
        }
    }

    fn after(mut self, op: &Op, is_private: &dyn Fn(Var) -> bool) -> Self {
        if let Some(var) = op.writes() {
            self.set_range(var, self.result_range(op).stored_in(self.type_range(var)));
        } else if let Op::Call(_) = op {
            self.known.retain(|&(var, _)| is_private(var));
        }
        self
    }

    /// A simpler instruction that does the same here; none, if it does nothing.
    fn fold(&self, op: &Op) -> Option<Op> {
        if let (Some(to), Some(number)) = (op.writes(), self.result_range(op).constant()) {
            return Some(Op::Move { to, from: number.into() });
        }
        let known = |operand| self.range(operand).constant().map_or(operand, Operand::Number);
        let folded =
            |test: Comparison| Comparison::new(known(test.left), test.relation, known(test.right));
        Some(match *op {
            Op::Move { to, from } if from == to.into() => return None,
            Op::Compute { to, left, operator, right } => {
                match (known(left), operator, known(right)) {
                    (from, Add | Subtract, Number(0)) | (Number(0), Add, from) => {
                        Op::Move { to, from }
                    }
                    (left, _, right) => Op::Compute { to, left, operator, right },
                }
            }
            Op::Compare { to, test } => Op::Compare { to, test: folded(test) },
            Op::Index { to, array, index } => Op::Index { to, array, index: known(index) },
            Op::Replace { array, index, value } => {
                Op::Replace { array, index: known(index), value: known(value) }
            }
            Op::Branch { test, target } => match self.known_outcome(test) {
                Some(true) => Op::Jump(target),
                Some(false) => return None,
                None => Op::Branch { test: folded(test), target },
            },
            _ => op.clone(),
        })
    }
}
