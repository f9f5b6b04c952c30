//! Which loop did not end. The steps may run out in an innocent loop or call inside it.

use std::collections::{BTreeMap, HashMap};

use crate::check::InstructionKind;
use crate::source::Span;
use crate::vm::{Boundary, Cancel, Machine, Observer, Pc};

/// A loop, since it was last entered.
#[derive(Clone, Copy)]
struct Run {
    first_step: u64,
    passes: u64,
}

struct Loops<'a> {
    /// By depth of calls and by the start of the loop's text.
    runs: BTreeMap<(usize, usize), Run>,
    previous: Pc,
    cancel: &'a Cancel,
}

impl Observer for Loops<'_> {
    fn before(&mut self, machine: &Machine) -> bool {
        let (site, before) =
            (machine.code().site(machine.pc()), machine.code().site(self.previous));
        if site.boundary == Some(Boundary::While) {
            // Calls and returns go backward too, but only a loop's own jump has neither mark.
            let has_jumped_back =
                self.previous > machine.pc() && before.node.is_none() && before.boundary.is_none();
            let fresh = Run { first_step: machine.steps(), passes: 0 };
            let run = self.runs.entry((machine.call_depth(), site.head.start)).or_insert(fresh);
            *run = if has_jumped_back { Run { passes: run.passes + 1, ..*run } } else { fresh };
        }
        self.previous = machine.pc();
        true
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_set()
    }
}

/// Runs a turn that passes its limit, and gives the head and the passes of the innermost loop that
/// was still running and took most of the steps.
pub fn endless_loop(mut machine: Machine, cancel: &Cancel) -> Option<(Span, u64)> {
    let mut loops = Loops { runs: BTreeMap::new(), previous: Pc(0), cancel };
    machine.run(&mut loops).ended()?.err()?;
    let calls = &machine.frames()[machine.frames().len() - machine.call_depth()..];
    let places: Vec<_> = calls
        .iter()
        .map(|frame| frame.caller)
        .chain([machine.pc()])
        .map(|pc| machine.span(pc))
        .collect();
    let repetitions = machine
        .program()
        .instructions()
        .filter(|found| matches!(found.kind, InstructionKind::While { .. }));
    let repetitions: HashMap<_, _> = repetitions.map(|found| (found.head.start, found)).collect();
    let guilty = loops.runs.iter().filter_map(|(key @ (depth, start), run)| {
        let repetition = repetitions.get(start)?;
        let is_running = repetition.span.covers(*places.get(*depth)?);
        (is_running && run.first_step < machine.steps() / 2).then_some((
            *key,
            repetition.head,
            run.passes,
        ))
    });
    guilty.max().map(|(_, head, passes)| (head, passes))
}
