//! Compiles expressions node by node, without recursion: a flat chain can be millions deep.

use super::{Emitter, Operand};
use crate::check::{FunctionId, Node, NodeId, NodeKind};
use crate::language::Operator;
use crate::vm::Pc;
use crate::vm::layout::SAVED_REGISTERS;
use crate::vm::op::{ArrayId, NAMED_ARGUMENTS, Op, reciprocal};

impl Emitter<'_> {
    /// Emits an expression, leaving its value as the top operand.
    pub(super) fn expression(&mut self, root: NodeId) {
        // In the fine grain each argument is pushed. These are they, the last first, with their calls.
        let mut arguments = Vec::new();
        if !self.is_fused() {
            let calls =
                self.program.evaluation_order(root).filter_map(|(id, node)| match &node.kind {
                    NodeKind::Call { arguments, .. } => {
                        Some(arguments.iter().map(move |at| (*at, id)))
                    }
                    _ => None,
                });
            arguments.extend(calls.flatten());
            arguments.sort_unstable_by_key(|(argument, _)| std::cmp::Reverse(argument.0));
        }
        for (id, node) in self.program.evaluation_order(root) {
            self.node = Some(id);
            self.evaluate(node);
            if let Some((_, call)) = arguments.pop_if(|(argument, _)| *argument == id) {
                self.node = Some(call);
                let from = self.pop();
                self.push(Op::Push { from });
            }
        }
        self.node = None;
    }

    fn evaluate(&mut self, node: Node) {
        if let Some(value) = node.constant.filter(|_| self.is_fused()) {
            self.operands.truncate(self.operands.len() - node.kind.operands().len());
            return self.operands.push(Operand::Constant(value));
        }
        match &node.kind {
            NodeKind::Literal(value) => self.compute(|to| Op::Literal { to, value: *value }),
            NodeKind::Input(input) => {
                self.load(self.cell_storage(false, self.code.layout.sigma_start + input.offset()))
            }
            NodeKind::Nearby(_) => self.load_element(ArrayId(self.program.variables.len() as u32)),
            NodeKind::Read { variable, indexes: [] } => {
                let storage = self.storage_of(*variable);
                self.load(storage);
            }
            NodeKind::Read { variable, .. } => self.load_element(ArrayId(variable.0)),
            NodeKind::Call { function, .. } => self.call(*function),
            NodeKind::Not(_) => {
                let from = self.pop();
                self.compute(|to| Op::Not { to, from });
            }
            NodeKind::Binary(operator, _) => {
                if !(self.is_fused() && self.fuse(*operator)) {
                    self.binary(*operator);
                }
            }
        }
    }

    fn binary(&mut self, operator: Operator) {
        let (left, right) = self.pop_pair();
        self.compute(|to| match operator {
            Operator::And => Op::And { to, left, right },
            Operator::Or => Op::Or { to, left, right },
            Operator::Equal => Op::Equal { to, left, right },
            Operator::Less => Op::Less { to, left, right },
            Operator::Greater => Op::Less { to, left: right, right: left },
            Operator::Add => Op::Add { to, left, right },
            Operator::Subtract => Op::Subtract { to, left, right },
            Operator::Multiply => Op::Multiply { to, left, right },
            Operator::Divide => Op::Divide { to, left, right },
            Operator::Remainder => Op::Remainder { to, left, right },
        });
    }

    /// Emits a binary operator as something cheaper than its plain operation. False when there is
    /// no such form.
    fn fuse(&mut self, operator: Operator) -> bool {
        use Operand::{Constant, Register, Sum};
        match (operator, self.peek(1), self.peek(0)) {
            (Operator::Add | Operator::Subtract, left, Constant(value)) => {
                let value = if operator == Operator::Add { value } else { value.wrapping_neg() };
                self.operands.truncate(self.operands.len() - 2);
                self.operands.push(match left {
                    Constant(own) => Constant(own.wrapping_add(value)),
                    Register(register) => Sum(register, value),
                    Sum(register, own) => Sum(register, own.wrapping_add(value)),
                });
            }
            (Operator::Divide | Operator::Remainder, _, Constant(divisor @ 1..)) => {
                self.operands.pop();
                let left = self.pop();
                let (factor, shift) = reciprocal(divisor);
                self.compute(|to| match operator {
                    Operator::Divide => Op::DivideBy { to, left, factor, shift },
                    _ if divisor.count_ones() == 1 => {
                        Op::RemainderByMask { to, left, mask: divisor - 1 }
                    }
                    _ => Op::RemainderBy { to, left, divisor, factor, shift },
                });
            }
            (Operator::Add, Register(one), Register(other)) => {
                let rank = self.operands.len() - 2;
                let to = self.temporary(rank);
                let second = self.temporary(rank + 1);
                let Some(last) = self.last_op() else { return false };
                let Op::Multiply { to: product, left, right } = *last else { return false };
                let plus = match (one, other) {
                    (plus, own) if own == product && own == second => plus,
                    (own, plus) if own == product && own == to => plus,
                    _ => return false,
                };
                *last = Op::MultiplyAdd { to, left, right, plus };
                self.operands.truncate(rank);
                self.operands.push(Register(to));
            }
            _ => return false,
        }
        true
    }

    fn call(&mut self, function: FunctionId) {
        let count = self.program.function(function).parameters.len();
        let rank = self.operands.len() - if self.is_fused() { count } else { 0 };
        let first = self.temporary(rank);
        let is_register_only = self.is_register_only[function.0 as usize];
        // The function may change a global that has been read, but not yet used.
        for waiting in 0..rank {
            if matches!(self.operands[waiting], Operand::Register(read) | Operand::Sum(read, _)
                if read.index() >= self.code.layout.pool)
            {
                self.materialize(waiting);
            }
        }
        if is_register_only && self.inlining.try_reserve(function) {
            return self.inline(function, rank);
        }
        let mut named = [self.code.layout.zero(); NAMED_ARGUMENTS];
        for argument in rank..self.operands.len() {
            match named.get_mut(argument - rank).filter(|_| is_register_only) {
                Some(register) => *register = self.register(argument),
                None => drop(self.materialize(argument)),
            }
        }
        self.operands.truncate(rank);
        let is_narrow = count <= NAMED_ARGUMENTS && first.index() <= SAVED_REGISTERS;
        if let Ok(id) = u8::try_from(function.0)
            && is_register_only
            && is_narrow
        {
            let cells = self.program.function(function).context.cells as u8;
            let saved = first.0 as u8;
            let start = Pc::default();
            self.compute(|to| Op::Call { cells, saved, named, to, function: id, start });
        } else if is_register_only {
            self.compute(|_| Op::WideCall { function, named, first });
            if first.index() > SAVED_REGISTERS {
                self.push(Op::Restore { first });
            }
        } else {
            self.push(Op::Enter { function, first });
            self.compute(|to| Op::TakeResult { to, function });
        }
    }
}
