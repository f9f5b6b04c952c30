//! Conditions as jumps. `and` and `or` evaluate both sides, so a side is skipped only when no one
//! can tell: whatever may fault is evaluated first, in its order.

use super::Emitter;
use crate::check::{NodeId, NodeKind};
use crate::language::{NEARBY_TYPE, Operator, Shape};
use crate::vm::Pc;
use crate::vm::layout::CONDITION_NODES;
use crate::vm::op::{Op, Reg};

/// Jumps whose target is not known yet.
pub type Jumps = Vec<Pc>;

enum Test {
    /// Its operands are evaluated when it is reached.
    Later(NodeId),
    Ready(Comparison),
    Not(Box<Test>),
    /// `or` when `decisive` is true, `and` when it is false.
    Either {
        decisive: bool,
        sides: Box<[Test; 2]>,
    },
}

#[derive(Clone, Copy)]
enum Comparison {
    Equal(Reg, Reg),
    Less(Reg, Reg),
    IsTrue(Reg),
}

impl Emitter<'_> {
    /// Jumps when a condition has this value, beginning that many loop passes; else goes on.
    pub(super) fn jump_when(&mut self, condition: NodeId, value: bool, passes: u8) -> Jumps {
        let mut nodes = self.program.evaluation(condition);
        let is_simple = self.is_fused()
            && (condition.index() - self.program.node(condition).first.index()) < CONDITION_NODES
            && !nodes.any(|(_, node)| matches!(node.kind, NodeKind::Call { .. }));
        let test = if is_simple { self.prepare(condition) } else { Test::Later(condition) };
        let jumps = self.jump(&test, value, passes);
        self.operands.clear();
        jumps
    }

    fn prepare(&mut self, id: NodeId) -> Test {
        match self.program.node(id).kind {
            NodeKind::Not(operand) => Test::Not(Box::new(self.prepare(operand))),
            NodeKind::Binary(operator, sides) if operator.is_logical() => Test::Either {
                decisive: operator == Operator::Or,
                sides: Box::new(sides.map(|side| self.prepare(side))),
            },
            _ if self.is_harmless(id) => Test::Later(id),
            _ => Test::Ready(self.compare(id)),
        }
    }

    /// Its operands stay, so that their temporaries are not used again.
    fn compare(&mut self, id: NodeId) -> Comparison {
        let rank = self.operands.len();
        match self.program.node(id).kind {
            NodeKind::Binary(operator, sides) if operator.is_comparison() && self.is_fused() => {
                sides.into_iter().for_each(|side| self.expression(side));
                let (left, right) = (self.register(rank), self.register(rank + 1));
                match operator {
                    Operator::Equal => Comparison::Equal(left, right),
                    Operator::Less => Comparison::Less(left, right),
                    _ => Comparison::Less(right, left),
                }
            }
            _ => {
                self.expression(id);
                Comparison::IsTrue(self.register(rank))
            }
        }
    }

    fn jump(&mut self, test: &Test, value: bool, passes: u8) -> Jumps {
        match test {
            Test::Later(id) => {
                let (rank, comparison) = (self.operands.len(), self.compare(*id));
                self.operands.truncate(rank);
                self.jump(&Test::Ready(comparison), value, passes)
            }
            Test::Ready(comparison) => vec![self.push(self.branch(*comparison, value, passes))],
            Test::Not(test) => self.jump(test, !value, passes),
            Test::Either { decisive, sides } if *decisive == value => {
                sides.iter().flat_map(|side| self.jump(side, value, passes)).collect()
            }
            Test::Either { decisive, sides } => {
                let decided = self.jump(&sides[0], *decisive, 0);
                let jumps = self.jump(&sides[1], value, passes);
                self.land(decided);
                jumps
            }
        }
    }

    fn branch(&self, comparison: Comparison, value: bool, passes: u8) -> Op {
        let target = Pc::default();
        match (comparison, value) {
            (Comparison::IsTrue(left), _) => {
                self.branch(Comparison::Equal(left, self.code.layout.zero()), !value, passes)
            }
            (Comparison::Equal(left, right), true) => Op::IfEqual { left, right, target, passes },
            (Comparison::Equal(left, right), false) => {
                Op::IfUnequal { left, right, target, passes }
            }
            (Comparison::Less(left, right), true) => Op::IfLess { left, right, target, passes },
            (Comparison::Less(left, right), false) => Op::IfNotLess { left, right, target, passes },
        }
    }

    /// Whether an expression neither faults nor changes anything.
    pub(super) fn is_harmless(&self, root: NodeId) -> bool {
        let constant = |id: &NodeId| self.program.node(*id).constant;
        let is_inside = |shape: Shape, indexes: &[NodeId]| {
            indexes.iter().zip(shape.sizes()).all(|(index, size)| {
                constant(index).is_some_and(|index| index.cast_unsigned() < size)
            })
        };
        self.program.evaluation(root).all(|(_, node)| match &node.kind {
            NodeKind::Call { .. } => false,
            NodeKind::Binary(operator, [_, right]) if operator.divides() => {
                constant(right).is_some_and(|divisor| divisor != 0)
            }
            NodeKind::Nearby(indexes) => is_inside(NEARBY_TYPE.shape, indexes),
            NodeKind::Read { variable: id, indexes } => {
                let variable = self.program.variable(*id);
                let may_be_unset = variable.is_result && self.homes[id.0 as usize].is_none();
                !may_be_unset && is_inside(variable.ty.shape, indexes)
            }
            _ => true,
        })
    }
}
