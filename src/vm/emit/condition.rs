//! Compiles conditions to jumps. `and` and `or` evaluate both sides, so a side is skipped only when
//! that cannot be observed: whatever may fault is evaluated first, in its order.

use super::Emitter;
use crate::check::{NodeId, NodeKind};
use crate::language::{NEARBY_TYPE, Operator, Shape};
use crate::vm::Pc;
use crate::vm::layout::CONDITION_NODES;
use crate::vm::op::{JumpKind, Op, Reg};

/// Jumps whose target is not known yet.
pub type Jumps = Vec<Pc>;

/// A condition as a tree of tests to jump on.
enum Test {
    /// A test whose operands are evaluated only when it is reached.
    Deferred(NodeId),
    Evaluated(Comparison),
    Not(Box<Test>),
    /// `or` when `decisive` is true, `and` when it is false.
    Logical {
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
    /// Emits jumps that are taken when a condition has this value, and may begin a loop pass.
    /// Otherwise the code falls through.
    pub(super) fn jump_when(&mut self, condition: NodeId, value: bool, kind: JumpKind) -> Jumps {
        let mut condition = condition;
        let mut value = value;
        while let (true, NodeKind::Not(operand)) =
            (self.is_fused(), self.program.node(condition).kind)
        {
            condition = operand;
            value = !value;
        }
        let test = if self.can_short_circuit(condition) {
            self.prepare_test(condition)
        } else {
            Test::Deferred(condition)
        };
        let jumps = self.jump(&test, value, kind);
        self.operands.clear();
        jumps
    }

    /// Whether a condition may be short-circuited: the code is fused, and the condition is small
    /// enough to recurse on and calls nothing.
    pub(super) fn can_short_circuit(&self, condition: NodeId) -> bool {
        let mut nodes = self.program.evaluation_order(condition);
        self.is_fused()
            && (condition.index() - self.program.node(condition).first.index()) < CONDITION_NODES
            && !nodes.any(|(_, node)| matches!(node.kind, NodeKind::Call { .. }))
    }

    fn prepare_test(&mut self, id: NodeId) -> Test {
        match self.program.node(id).kind {
            NodeKind::Not(operand) => Test::Not(Box::new(self.prepare_test(operand))),
            NodeKind::Binary(operator, sides) if operator.is_logical() => Test::Logical {
                decisive: operator == Operator::Or,
                sides: Box::new(sides.map(|side| self.prepare_test(side))),
            },
            _ if self.is_pure(id) => Test::Deferred(id),
            _ => Test::Evaluated(self.compare(id)),
        }
    }

    /// Evaluates a comparison's operands. They stay on the operand stack, so that their temporaries
    /// are not reused.
    fn compare(&mut self, id: NodeId) -> Comparison {
        let rank = self.operands.len();
        match self.program.node(id).kind {
            NodeKind::Binary(operator, sides) if operator.is_comparison() && self.is_fused() => {
                for side in sides {
                    self.expression(side);
                }
                let left = self.register(rank);
                let right = self.register(rank + 1);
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

    fn jump(&mut self, test: &Test, value: bool, kind: JumpKind) -> Jumps {
        match test {
            Test::Deferred(id) => {
                let rank = self.operands.len();
                let comparison = self.compare(*id);
                self.operands.truncate(rank);
                self.jump(&Test::Evaluated(comparison), value, kind)
            }
            Test::Evaluated(comparison) => vec![self.push(self.branch(*comparison, value, kind))],
            Test::Not(test) => self.jump(test, !value, kind),
            Test::Logical { decisive, sides } if *decisive == value => {
                sides.iter().flat_map(|side| self.jump(side, value, kind)).collect()
            }
            Test::Logical { decisive, sides } => {
                let decided = self.jump(&sides[0], *decisive, JumpKind::FAR);
                let jumps = self.jump(&sides[1], value, kind);
                self.patch_jumps_here(decided);
                jumps
            }
        }
    }

    fn branch(&self, comparison: Comparison, value: bool, kind: JumpKind) -> Op {
        let target = Pc::default();
        match (comparison, value) {
            (Comparison::IsTrue(left), _) => {
                self.branch(Comparison::Equal(left, self.code.layout.zero()), !value, kind)
            }
            (Comparison::Equal(left, right), true) => Op::IfEqual { left, right, target, kind },
            (Comparison::Equal(left, right), false) => Op::IfUnequal { left, right, target, kind },
            (Comparison::Less(left, right), true) => Op::IfLess { left, right, target, kind },
            (Comparison::Less(left, right), false) => Op::IfNotLess { left, right, target, kind },
        }
    }

    /// Whether an expression neither faults nor changes anything.
    pub(super) fn is_pure(&self, root: NodeId) -> bool {
        let constant = |id: &NodeId| self.program.node(*id).constant;
        let is_inside = |shape: Shape, indexes: &[NodeId]| {
            indexes.iter().zip(shape.sizes()).all(|(index, size)| {
                constant(index).is_some_and(|index| index.cast_unsigned() < size)
            })
        };
        self.program.evaluation_order(root).all(|(_, node)| match &node.kind {
            NodeKind::Call { .. } => false,
            NodeKind::Binary(operator, [_, right]) if operator.divides() => {
                constant(right).is_some_and(|divisor| divisor != 0)
            }
            NodeKind::Nearby(indexes) => is_inside(NEARBY_TYPE.shape, indexes),
            NodeKind::Read { variable: id, indexes } => {
                let variable = self.program.variable(*id);
                let may_be_unset =
                    variable.is_result && self.variable_registers[id.0 as usize].is_none();
                !may_be_unset && is_inside(variable.ty.shape, indexes)
            }
            _ => true,
        })
    }
}
