//! Which loop did not end. The steps may run out in an innocent loop or call inside it.

use crate::source::{Source, Span};
use crate::vm::{Attention, Cancel, Grain, Loop, Machine, Observer, Pc, Progress};
use crate::words::{Message, msg};

/// A loop, since it was last entered.
struct Run {
    shape: Loop,
    entered: Progress,
    passes: u64,
}

/// What an operation is to the loops.
#[derive(Clone, Copy, Default)]
struct Mark {
    is_entry: bool,
    is_body: bool,
}

struct Loops<'a> {
    /// In the order of their entries.
    shapes: Vec<Loop>,
    marks: Vec<Mark>,
    /// Each inside the one before, though some have ended since.
    runs: Vec<Run>,
    previous: Progress,
    cancel: &'a Cancel,
}

impl Run {
    fn holds(&self, pc: Pc) -> bool {
        (self.shape.entry..=self.shape.last).contains(&pc)
    }
}

impl Loops<'_> {
    fn enter(&mut self, now: Progress, from: Pc) {
        let shape = self.shapes[self.shapes.partition_point(|shape| shape.entry < now.pc)];
        // In the fine grain, each pass ends by going back to the entry.
        if from == shape.last {
            return;
        }
        let is_over = |run: &mut Run| match run.entered.frames.cmp(&now.frames) {
            std::cmp::Ordering::Equal => !run.holds(now.pc) || run.shape.entry == now.pc,
            order => order.is_gt(),
        };
        while self.runs.pop_if(is_over).is_some() {}
        self.runs.push(Run { shape, entered: now, passes: 0 });
    }
}

impl Observer for Loops<'_> {
    const ATTENTION: Attention = Attention::Operations(Grain::Fused);

    #[inline]
    fn on_operation(&mut self, now: Progress) -> bool {
        let (mark, before) =
            (self.marks[now.pc.index()], std::mem::replace(&mut self.previous, now));
        if mark.is_body && now.steps > before.steps {
            let is_other =
                |run: &mut Run| (run.entered.frames, run.shape.body) != (now.frames, now.pc);
            while self.runs.pop_if(is_other).is_some() {}
            self.runs.last_mut().into_iter().for_each(|run| run.passes += 1);
        }
        if mark.is_entry {
            self.enter(now, before.pc);
        }
        true
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_set()
    }
}

/// Runs a turn that passes its limit, and gives the head and the passes of the innermost loop that
/// was still running and took most of the steps.
pub fn endless_loop(machine: &mut Machine, cancel: &Cancel) -> Option<(Span, u64)> {
    let listing = machine.code().listing(Grain::Fused);
    let mut shapes = listing.loops().to_vec();
    shapes.sort_by_key(|shape| shape.entry);
    let mut marks = vec![Mark::default(); listing.operation_count()];
    for shape in &shapes {
        (marks[shape.entry.index()].is_entry, marks[shape.body.index()].is_body) = (true, true);
    }
    let mut loops =
        Loops { shapes, marks, runs: Vec::new(), previous: Progress::default(), cancel };
    machine.run(&mut loops).ended()?.err()?;
    let place = |frames: usize| match machine.frames().get(frames) {
        Some(callee) => Some(callee.caller),
        None => (frames == machine.frames().len()).then(|| machine.pc()),
    };
    let is_running = |run: &&Run| place(run.entered.frames).is_some_and(|pc| run.holds(pc));
    let mut running = loops.runs.iter().rev().filter(is_running);
    let guilty = running.find(|run| run.entered.steps < machine.steps() / 2)?;
    Some((guilty.shape.head, guilty.passes))
}

pub fn endless_message(source: &Source, (head, passes): (Span, u64)) -> Message {
    msg!(
        "debug-endless",
        head = source.excerpt(head),
        line = source.line_of(head.start),
        passes = passes
    )
}
