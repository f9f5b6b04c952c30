//! Shortens jumps, and drops code that nothing reaches.

use std::collections::HashSet;

use crate::nxt::op::{Instruction, Label, Op, label_positions};

/// The longest chain of jumps that is followed, since a chain may be a loop.
const MAX_HOPS: usize = 8;

pub fn simplify(code: &mut Vec<Instruction>) {
    thread_jumps(code);
    drop_unreachable(code);
    drop_unused_labels(code);
    fall_through(code);
    drop_unused_labels(code);
}

/// Retargets each jump to a jump at the end of the chain.
fn thread_jumps(code: &mut [Instruction]) {
    let positions = label_positions(code);
    for position in 0..code.len() {
        for _ in 0..MAX_HOPS {
            let Some(target) = code[position].op.target() else { break };
            let mut after = code[positions[&target]..].iter().map(|instruction| &instruction.op);
            match (after.find(|op| !matches!(op, Op::Label(_))), &code[position].op) {
                (Some(&Op::Jump(further)), _) => code[position].op.retarget(further),
                (Some(Op::Return), Op::Jump(_)) => code[position].op = Op::Return,
                _ => break,
            }
        }
    }
}

fn drop_unreachable(code: &mut Vec<Instruction>) {
    let positions = label_positions(code);
    let mut reached = vec![false; code.len()];
    let mut pending = vec![0];
    while let Some(position) = pending.pop() {
        if reached.get(position) == Some(&false) {
            reached[position] = true;
            let op = &code[position].op;
            pending.extend(op.target().map(|target| positions[&target]));
            pending.extend(op.falls_through().then_some(position + 1));
        }
    }
    let mut reached = reached.into_iter();
    code.retain(|_| reached.next() == Some(true));
}

/// Drops jumps to the next instruction, and turns a branch over a jump into one branch.
fn fall_through(code: &mut Vec<Instruction>) {
    let mut reversed: Vec<Instruction> = Vec::with_capacity(code.len());
    for mut instruction in code.drain(..).rev() {
        if instruction.op.target().is_some_and(|target| comes_next(target, &reversed)) {
            continue;
        }
        if let Op::Branch { test, target } = instruction.op
            && let Some((&Instruction { op: Op::Jump(other), .. }, rest)) = reversed.split_last()
            && comes_next(target, rest)
        {
            instruction.op = Op::Branch { test: test.negated(), target: other };
            reversed.pop();
        }
        reversed.push(instruction);
    }
    code.extend(reversed.into_iter().rev());
}

fn comes_next(label: Label, reversed: &[Instruction]) -> bool {
    let ops = reversed.iter().rev().map(|instruction| &instruction.op);
    ops.take_while(|op| matches!(op, Op::Label(_))).any(|op| *op == Op::Label(label))
}

fn drop_unused_labels(code: &mut Vec<Instruction>) {
    let used: HashSet<Label> =
        code.iter().filter_map(|instruction| instruction.op.target()).collect();
    code.retain(
        |instruction| !matches!(instruction.op, Op::Label(label) if !used.contains(&label)),
    );
}
