//! The machine at one moment, and what a debugger shows of it.

use super::endless::endless_loop;
use super::search::has_computed;
use super::{Debuggee, Moment};
use crate::check::NodeId;
use crate::language::Value;
use crate::source::Span;
use crate::vm::{Cancel, Decision, Fault, FaultKind, Machine, Observer, Pc, stream};
use crate::words::{Message, msg};

#[derive(Debug)]
pub struct Stop {
    pub moment: Moment,
    pub machine: Machine,
    /// The input stream: the sensed values and the globals, as the turn found them.
    pub input: Vec<i32>,
    /// The sub-expression that has just been evaluated.
    pub computed: Option<(NodeId, Value)>,
    /// When this is the turn's last operation.
    pub ending: Option<Result<Decision, Box<Fault>>>,
    /// When the steps ran out: the loop that did not end, and how many passes it made.
    pub endless: Option<(Span, u64)>,
}

/// Pauses after a number of operations.
struct Countdown<'a> {
    left: u64,
    previous: Option<Pc>,
    cancel: &'a Cancel,
}

impl Observer for Countdown<'_> {
    fn before(&mut self, machine: &Machine) -> bool {
        let Some(left) = self.left.checked_sub(1) else { return false };
        (self.left, self.previous) = (left, Some(machine.pc()));
        true
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_set()
    }
}

impl Debuggee {
    /// A moment past the end of its turn is that turn's last. None when nothing runs then, or when cancelled.
    pub fn stop(&self, moment: Moment, cancel: &Cancel) -> Option<Stop> {
        let start = self.machine(moment.turn, cancel)?;
        let mut machine = start.clone();
        let mut countdown = Countdown { left: moment.tick, previous: None, cancel };
        let mut ending = machine.run(&mut countdown).ended();
        let tick = moment.tick - countdown.left - u64::from(ending.is_some());
        if ending.is_none() {
            // One more operation, on a copy, tells whether this one is the last.
            ending = machine.clone().run(&mut Countdown { left: 1, previous: None, cancel }).ended();
        }
        let code = machine.code();
        let is_inside = code.site(machine.pc()).boundary.is_none() && ending.is_none();
        let site = countdown.previous.map(|pc| code.site(pc)).filter(|site| is_inside && has_computed(code, site));
        let computed = site.and_then(|site| Some((site.node?, code.program.node(site.node?).ty?.value(machine.top()?))));
        let ran_out = matches!(&ending, Some(Err(fault)) if matches!(fault.kind, FaultKind::Steps(_)));
        let input = start.cells().to_vec();
        let endless = ran_out.then(|| endless_loop(start, cancel)).flatten();
        (!cancel.is_set()).then_some(Stop { moment: Moment { tick, ..moment }, machine, input, computed, ending, endless })
    }
}

impl Stop {
    pub fn fault(&self) -> Option<&Fault> {
        self.ending.as_ref()?.as_ref().err().map(|fault| &**fault)
    }

    /// What to show in the text: the fault, the value just computed, or the instruction to come.
    pub fn span(&self) -> Span {
        let computed = self.computed.map(|(node, _)| self.machine.program().node(node).span);
        let faulty = self.endless.map(|(span, _)| span).or(self.fault().map(|fault| fault.span));
        faulty.or(computed).unwrap_or(self.machine.code().site(self.machine.pc()).head)
    }

    /// The fault in words, naming the loop if one did not end.
    pub fn fault_message(&self) -> Option<Message> {
        let source = &self.machine.program().source;
        match self.endless {
            Some((span, passes)) => {
                Some(msg!("debug-endless", head = source.excerpt(span), line = source.line_of(span.start), passes = passes))
            }
            None => self.fault().map(Fault::message),
        }
    }

    /// The output stream, once the turn has come to its end.
    pub fn output(&self) -> Option<impl Iterator<Item = i32> + '_> {
        Some(stream::output(&self.machine, *self.ending.as_ref()?.as_ref().ok()?))
    }
}
