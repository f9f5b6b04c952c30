//! Compiles instructions.

use super::Emitter;
use super::operand::Storage;
use crate::check::{Instruction, InstructionKind, NodeId, NodeKind, VariableId};
use crate::vm::op::{ArrayId, JumpKind, Op};
use crate::vm::{Boundary, Loop, Pc};

impl Emitter<'_> {
    pub(super) fn block(&mut self, block: &[Instruction]) {
        for instruction in block {
            let start = self.here();
            self.instruction(instruction);
            // Every instruction has an operation of its own, by which it is known to have run.
            if self.here() == start {
                self.push(Op::Skip);
            }
        }
    }

    fn instruction(&mut self, instruction: &Instruction) {
        let head = instruction.head;
        match &instruction.kind {
            InstructionKind::Skip => self.begin_statement(Boundary::Skip, head, None),
            InstructionKind::If { condition, then, otherwise } => {
                self.begin_statement(Boundary::If, head, None);
                let skips = self.jump_when(*condition, false, JumpKind::FAR);
                self.block(then);
                let exit = (!otherwise.is_empty()).then(|| self.jump_forward());
                self.patch_jumps_here(skips);
                self.block(otherwise);
                self.patch_jumps_here(exit.into_iter().collect());
            }
            InstructionKind::While { condition, body } => {
                self.begin_statement(Boundary::While, head, None);
                let entry = self.here();
                let body = if self.is_fused() {
                    self.loop_tested_below(*condition, body)
                } else {
                    self.loop_tested_above(*condition, body)
                };
                self.listing.loops.push(Loop { head, entry, body, last: Pc(self.here().0 - 1) });
            }
            InstructionKind::Set { variable, indexes, value } => {
                self.begin_statement(Boundary::Set, head, Some(*variable));
                if indexes.is_empty() {
                    self.assign(*variable, *value);
                } else {
                    self.set_element(ArrayId(variable.0), indexes, *value);
                }
            }
            InstructionKind::Return { result, value } => {
                self.begin_statement(Boundary::Return, head, None);
                self.assign(*result, *value);
            }
            InstructionKind::Compute(operand) => {
                self.begin_statement(Boundary::Compute, head, None);
                self.discard(*operand);
            }
            InstructionKind::Next(action) => {
                self.begin_statement(Boundary::Next, head, None);
                self.push(Op::Next(*action));
            }
        }
    }

    fn jump_forward(&mut self) -> Pc {
        self.push(Op::Jump { target: Pc::default(), kind: JumpKind::FAR })
    }

    fn assign(&mut self, variable: VariableId, value: NodeId) {
        let storage = self.storage_of(variable);
        let is_logical = matches!(self.program.node(value).kind, NodeKind::Binary(operator, _) if operator.is_logical());
        match storage {
            // With jumps, the parts that decide nothing are not evaluated.
            Storage::Register(to) if is_logical && self.can_short_circuit(value) => {
                let fails = self.jump_when(value, false, JumpKind::FAR);
                self.push(Op::Literal { to, value: 1 });
                let exit = self.jump_forward();
                self.patch_jumps_here(fails);
                self.push(Op::Literal { to, value: 0 });
                self.patch_jumps_here(vec![exit]);
            }
            _ => {
                self.expression(value);
                self.store(storage);
            }
        }
    }

    fn discard(&mut self, operand: NodeId) {
        self.expression(operand);
        self.operands.clear();
        let last = self.here().0.checked_sub(1).map(Pc);
        let is_own = last.is_some_and(|last| self.listing.node(last) == Some(operand));
        // A result that is not used may be unset.
        let taken =
            self.listing.slots.pop_if(|slot| is_own && matches!(slot.op, Op::TakeResult { .. }));
        if taken.is_none() && !self.is_fused() {
            // A moment at which its value is shown.
            self.push(Op::Skip);
        }
    }

    /// Emits a loop with its test before the body, and returns the start of the body.
    fn loop_tested_above(&mut self, condition: NodeId, body: &[Instruction]) -> Pc {
        let start = self.here();
        let exits = self.jump_when(condition, false, JumpKind::FAR);
        let target = self.here().next();
        self.push(Op::Jump { target, kind: JumpKind::PASS });
        self.block(body);
        self.push(Op::Jump { target: start, kind: JumpKind::FAR });
        self.patch_jumps_here(exits);
        target
    }

    /// Emits a loop with its test after the body, so that a pass costs one jump, not two. Returns
    /// the start of the body.
    fn loop_tested_below(&mut self, condition: NodeId, body: &[Instruction]) -> Pc {
        let own = self.statement;
        let entry = self.jump_forward();
        self.block(body);
        let target = entry.next();
        let test = self.here();
        self.patch_jumps_here(vec![entry]);
        self.statement = own;
        let repeats = self.jump_when(condition, true, JumpKind::PASS);
        self.patch_jumps(repeats, target);
        self.fuse_counter_test(test, target);
        target
    }

    /// Fuses an addition to a counter with the one-operation loop test that follows it, into a
    /// `Repeat`.
    fn fuse_counter_test(&mut self, test: Pc, target: Pc) {
        let [last, tested] = &mut self.listing.slots[test.index() - 1..] else { return };
        let (left, right, expected) = match tested.op {
            Op::IfLess { left, right, .. } => (left, right, true),
            Op::IfNotLess { left, right, .. } => (left, right, false),
            _ => return,
        };
        if let Op::Add { to: counter, left: own, right: step } = last.op
            && own == counter
        {
            last.op = Op::Repeat { counter, step, left, right, expected, target };
        }
    }
}
