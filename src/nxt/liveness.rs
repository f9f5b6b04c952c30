//! Which variables hold a value that is still needed, at each point of some code.

use std::collections::HashMap;

use super::assembly::Var;
use super::op::{Instruction, Label, Op};

/// What follows a `Return`.
#[derive(Clone, Copy, PartialEq)]
pub enum AfterReturn {
    Nothing,
    /// The code may be called again, and finds its variables as it left them.
    AnotherCall,
}

type Bits = Vec<u64>;

/// The result of a backward liveness analysis of one clump.
pub struct Liveness<'a> {
    code: &'a [Instruction],
    /// The bit of each tracked variable. Any other variable is always live.
    bits: HashMap<Var, usize>,
    at_labels: HashMap<Label, Bits>,
    after_return: Bits,
}

impl<'a> Liveness<'a> {
    pub fn of(code: &'a [Instruction], tracked: &[Var], mode: AfterReturn) -> Self {
        let bits = tracked.iter().enumerate().map(|(bit, &var)| (var, bit)).collect();
        let after_return = vec![0; tracked.len().div_ceil(64)];
        let mut liveness = Self { code, bits, at_labels: HashMap::new(), after_return };
        while liveness.sweep(mode, |_| ()) {}
        liveness
    }

    pub fn is_live(&self, var: Var, label: Label) -> bool {
        self.at_labels.get(&label).is_some_and(|live| self.contains(live, var))
    }

    /// For each instruction, whether it only writes a value that nothing needs.
    pub fn dead_stores(mut self) -> Vec<bool> {
        let mut is_dead = vec![false; self.code.len()];
        self.sweep(AfterReturn::Nothing, |position| is_dead[position] = true);
        is_dead
    }

    /// Makes one backward pass, and returns whether any live set changed.
    fn sweep(&mut self, mode: AfterReturn, mut on_dead_store: impl FnMut(usize)) -> bool {
        let mut live = vec![0; self.after_return.len()];
        let mut changed = false;
        for (position, Instruction { op, .. }) in self.code.iter().enumerate().rev() {
            if op.writes().is_some_and(|var| !self.contains(&live, var)) {
                on_dead_store(position);
                continue;
            }
            if !op.falls_through() {
                live.fill(0);
            }
            let next = match op {
                Op::Return => Some(&self.after_return),
                _ => op.target().and_then(|target| self.at_labels.get(&target)),
            };
            for (word, more) in live.iter_mut().zip(next.into_iter().flatten()) {
                *word |= more;
            }
            if let Some(bit) = op.overwrites().and_then(|var| self.bits.get(&var)) {
                live[bit / 64] &= !(1 << (bit % 64));
            }
            for bit in op.reads().iter().filter_map(|var| self.bits.get(var)) {
                live[bit / 64] |= 1 << (bit % 64);
            }
            if let Op::Label(label) = op {
                changed |= self.at_labels.insert(*label, live.clone()).as_ref() != Some(&live);
            }
        }
        if mode == AfterReturn::AnotherCall && live != self.after_return {
            self.after_return = live;
            changed = true;
        }
        changed
    }

    fn contains(&self, live: &Bits, var: Var) -> bool {
        self.bits.get(&var).is_none_or(|bit| live[bit / 64] >> (bit % 64) & 1 == 1)
    }
}
