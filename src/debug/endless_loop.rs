//! Finds the loop that did not end. The steps may run out in an inner loop or call that is not to
//! blame.

use crate::i18n::{Message, msg};
use crate::source::{Source, Span};
use crate::vm::{CancelToken, CodegenMode, Loop, Machine, Observer, Pc, TraceLevel, TurnPosition};

/// One run of a loop, since it was last entered.
struct LoopRun {
    shape: Loop,
    entered: TurnPosition,
    passes: u64,
}

/// Whether an operation is a loop's entry, or the start of its body.
#[derive(Clone, Copy, Default)]
struct LoopRole {
    is_entry: bool,
    is_body: bool,
}

/// The observer that tracks the running loops and counts their passes.
struct LoopTracker<'a> {
    /// All the program's loops, in the order of their entries.
    shapes: Vec<Loop>,
    roles: Vec<LoopRole>,
    /// The loops entered, each inside the one before. Some may have ended since.
    runs: Vec<LoopRun>,
    previous: TurnPosition,
    cancel: &'a CancelToken,
}

impl LoopRun {
    fn contains(&self, pc: Pc) -> bool {
        (self.shape.entry..=self.shape.last).contains(&pc)
    }
}

impl LoopTracker<'_> {
    fn enter(&mut self, now: TurnPosition, from: Pc) {
        let shape = self.shapes[self.shapes.partition_point(|shape| shape.entry < now.pc)];
        // In the fine grain, each pass ends by going back to the entry.
        if from == shape.last {
            return;
        }
        let is_over = |run: &mut LoopRun| match run.entered.frames.cmp(&now.frames) {
            std::cmp::Ordering::Equal => !run.contains(now.pc) || run.shape.entry == now.pc,
            order => order.is_gt(),
        };
        while self.runs.pop_if(is_over).is_some() {}
        self.runs.push(LoopRun { shape, entered: now, passes: 0 });
    }
}

impl Observer for LoopTracker<'_> {
    const TRACE_LEVEL: TraceLevel = TraceLevel::Operations(CodegenMode::Fused);

    #[inline]
    fn on_operation(&mut self, now: TurnPosition) -> bool {
        let role = self.roles[now.pc.index()];
        let before = std::mem::replace(&mut self.previous, now);
        if role.is_body && now.steps > before.steps {
            let is_other =
                |run: &mut LoopRun| (run.entered.frames, run.shape.body) != (now.frames, now.pc);
            while self.runs.pop_if(is_other).is_some() {}
            if let Some(run) = self.runs.last_mut() {
                run.passes += 1;
            }
        }
        if role.is_entry {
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
pub fn find_endless_loop(machine: &mut Machine, cancel: &CancelToken) -> Option<(Span, u64)> {
    let listing = machine.code().listing(CodegenMode::Fused);
    let mut shapes = listing.loops().to_vec();
    shapes.sort_by_key(|shape| shape.entry);
    let mut roles = vec![LoopRole::default(); listing.operation_count()];
    for shape in &shapes {
        roles[shape.entry.index()].is_entry = true;
        roles[shape.body.index()].is_body = true;
    }
    let mut tracker =
        LoopTracker { shapes, roles, runs: Vec::new(), previous: TurnPosition::default(), cancel };
    machine.run(&mut tracker).ended()?.err()?;
    let place = |frames: usize| match machine.frames().get(frames) {
        Some(callee) => Some(callee.caller),
        None => (frames == machine.frames().len()).then(|| machine.pc()),
    };
    let is_running = |run: &&LoopRun| place(run.entered.frames).is_some_and(|pc| run.contains(pc));
    let mut running = tracker.runs.iter().rev().filter(is_running);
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
