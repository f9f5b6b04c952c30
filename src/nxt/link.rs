//! Rewrites a finished instruction list to respect the firmware's limits on clumps and on jumps.

use std::collections::HashMap;

use super::assembly::{Assembly, ClumpId};
use super::code_builder::{CodeBuilder, to_i32};
use super::firmware::{MAX_CLUMPS, MAX_CODE_WORDS, MAX_JUMP_WORDS, Scalar};
use super::op::{Instruction, Label, Op, label_positions};
use super::select::max_words;

/// The length from which a jump also uses the trampolines being placed, since they might make it
/// too long.
const LONG_JUMP_WORDS: usize = MAX_JUMP_WORDS * 3 / 4;

/// Merges excess subroutines into the main thread, ends each clump, and splits jumps that are too
/// long.
pub fn link(assembly: &mut Assembly) {
    let excess = assembly.emitted_clumps().count().saturating_sub(MAX_CLUMPS);
    if excess > 0 {
        let merged_clumps =
            callers_first(assembly).into_iter().filter(|&clump| clump != ClumpId::MAIN);
        move_into_main(assembly, &merged_clumps.take(excess).collect::<Vec<_>>());
    }
    for clump in 0..assembly.clumps.len() {
        let mut code = std::mem::take(&mut assembly.clumps[clump].code);
        // `nbc` adds these endings itself, so the two files have the same instructions.
        let ending = if clump == ClumpId::MAIN.0 { Op::Exit } else { Op::Return };
        if code.last().is_some_and(|last| last.op != ending) {
            code.push(Instruction { op: ending, line: None });
        }
        while add_trampolines(&mut code, assembly) {}
        assembly.clumps[clump].code = code;
    }
}

/// Sorts the clumps, callers first. Recursion stays inside one clump, so calls between clumps form
/// no cycle.
fn callers_first(assembly: &Assembly) -> Vec<ClumpId> {
    let mut calls = vec![0; assembly.clumps.len()];
    for callee in assembly.ops().filter_map(Op::callee) {
        calls[callee.0] += 1;
    }
    let clumps = assembly.emitted_clumps().map(|(id, _)| id);
    let mut ready: Vec<ClumpId> = clumps.filter(|id| calls[id.0] == 0).collect();
    let mut order = Vec::new();
    while let Some(clump) = ready.pop() {
        order.push(clump);
        for callee in assembly.clumps[clump.0].code.iter().filter_map(|call| call.op.callee()) {
            calls[callee.0] -= 1;
            if calls[callee.0] == 0 {
                ready.push(callee);
            }
        }
    }
    order
}

/// Makes subroutines part of the main thread, entered and left by jumps. Each may be called only by
/// the main thread and by those before it in the list.
fn move_into_main(assembly: &mut Assembly, merged_clumps: &[ClumpId]) {
    let mut entry_points = HashMap::new();
    for &merged_clump in merged_clumps {
        let name = format!("{}_caller", assembly.clumps[merged_clump.0].name);
        entry_points.insert(
            merged_clump,
            (assembly.new_label(), assembly.declare_scalar(&name, Scalar::SignedWord)),
        );
    }
    let mut returns: HashMap<ClumpId, Vec<Label>> = HashMap::new();
    let mut main = CodeBuilder::default();
    for &clump in [ClumpId::MAIN].iter().chain(merged_clumps) {
        let exit = assembly.new_label();
        if let Some(&(entry, _)) = entry_points.get(&clump) {
            main.place_label(entry);
        }
        for Instruction { op, line } in std::mem::take(&mut assembly.clumps[clump.0].code) {
            main.line = line;
            match op.callee().and_then(|callee| Some((callee, entry_points.get(&callee)?))) {
                Some((callee, &(entry, caller))) => {
                    let return_label = assembly.new_label();
                    let return_labels = returns.entry(callee).or_default();
                    main.set(caller, to_i32(return_labels.len()));
                    main.jump(entry);
                    main.place_label(return_label);
                    return_labels.push(return_label);
                }
                None if op == Op::Return => main.jump(exit),
                None => main.push(op),
            }
        }
        main.place_label(exit);
        match (entry_points.get(&clump), returns.get(&clump)) {
            (Some(&(_, caller)), Some(return_labels)) => main.dispatch(caller, return_labels),
            _ => main.push(Op::Stop),
        }
    }
    assembly.define(ClumpId::MAIN, main);
}

/// Finds a jump that is too long, and places trampolines half way along it. Returns whether it did.
fn add_trampolines(code: &mut Vec<Instruction>, assembly: &mut Assembly) -> bool {
    let mut addresses = vec![0];
    for instruction in code.iter() {
        addresses.push(addresses[addresses.len() - 1] + max_words(&instruction.op));
    }
    // Code that is too long for the brick is refused afterwards, wherever it jumps.
    if !(MAX_JUMP_WORDS..=MAX_CODE_WORDS).contains(&addresses[code.len()]) {
        return false;
    }
    let positions = label_positions(code);
    let span = |position: usize, op: &Op| {
        let from = addresses[position];
        let to = addresses[positions[&op.target()?]];
        Some(from.min(to)..from.max(to))
    };
    let mut spans = code.iter().enumerate().filter_map(|(position, jump)| span(position, &jump.op));
    let Some(far) = spans.find(|span| span.len() > MAX_JUMP_WORDS) else { return false };
    let middle = far.start.midpoint(far.end);

    let mut level_state = CodeBuilder::default();
    let mut trampolines = HashMap::new();
    let past = assembly.new_label();
    level_state.jump(past);
    for (position, Instruction { op, .. }) in code.iter_mut().enumerate() {
        let crosses = span(position, op)
            .is_some_and(|span| span.len() > LONG_JUMP_WORDS && span.contains(&middle));
        if let Some(target) = op.target().filter(|_| crosses) {
            op.retarget(*trampolines.entry(target).or_insert_with(|| {
                let trampoline = assembly.new_label();
                level_state.place_label(trampoline);
                level_state.jump(target);
                trampoline
            }));
        }
    }
    level_state.place_label(past);
    let position = addresses.partition_point(|&address| address < middle);
    code.splice(position..position, level_state.instructions);
    true
}
