//! Peephole optimisations on a complete fused listing.

use super::Emitter;
use crate::vm::Pc;
use crate::vm::op::{JumpKind, Op};

impl Emitter<'_> {
    /// Replaces with a `Return` each jump to one, and each move into a local result just before
    /// one.
    pub(super) fn return_early(&mut self) {
        let slots = &mut self.listing.slots;
        for pc in (0..slots.len()).rev() {
            let then = |pc: usize| slots.get(pc).map(|slot| slot.op);
            slots[pc].op = match (slots[pc].op, then(pc + 1)) {
                (Op::Jump { target, kind }, _) if kind != JumpKind::PASS => {
                    match then(target.index()) {
                        Some(last @ Op::Return { .. }) => last,
                        _ => continue,
                    }
                }
                (Op::Move { to, from }, Some(Op::Return { from: result }))
                    if to == result && to.index() < self.code.layout.pool =>
                {
                    Op::Return { from }
                }
                _ => continue,
            };
        }
    }

    /// Makes a literal that is tested at once, as an inlined result often is, jump straight to
    /// where the test leads.
    pub(super) fn thread_constant_tests(&mut self) {
        let listing = &mut self.listing;
        let zero = self.code.layout.zero();
        for pc in (0..listing.slots.len() as u32).map(Pc) {
            let Op::Literal { to, value } = listing.slots[pc.index()].op else { continue };
            let mut target = pc.next();
            // The first operation of a statement must run, to tell that the statement did.
            while listing.statement(target).start != target {
                target = match listing.slots[target.index()].op {
                    Op::Jump { kind, target } if kind != JumpKind::PASS => target,
                    op @ (Op::IfEqual { kind, left, right, target: taken }
                    | Op::IfUnequal { kind, left, right, target: taken })
                        if (left, right) == (to, zero) && kind != JumpKind::PASS =>
                    {
                        let holds = (value == 0) == matches!(op, Op::IfEqual { .. });
                        if holds { taken } else { target.next() }
                    }
                    _ => break,
                };
            }
            if target != pc.next() {
                let mut op = Op::LiteralThenJump { kind: JumpKind::FAR, to, value, target };
                op.set_target(pc, target);
                listing.slots[pc.index()].op = op;
            }
        }
    }
}
