//! The machine at one moment, and what a debugger shows of it.

use super::endless_loop::{endless_message, find_endless_loop};
use super::search::has_computed;
use super::{Debuggee, Moment};
use crate::check::{InstructionKind, Node, NodeId, NodeKind, VariableId};
use crate::i18n::Message;
use crate::language::{Keyword, Value};
use crate::source::Span;
use crate::vm::{
    Address, CancelToken, CodegenMode, Decision, Fault, FaultKind, Machine, Observer, Pc,
    TraceLevel, TurnPosition, stream,
};

/// The machine, paused at one moment.
#[derive(Debug)]
pub struct Stop {
    pub moment: Moment,
    pub machine: Machine,
    /// The input stream: the sensed values and the globals, as the turn found them.
    pub input: Vec<i32>,
    /// The sub-expression that has just been evaluated.
    pub computed: Option<(NodeId, Value)>,
    /// How the turn ends, when this is its last operation.
    pub ending: Option<Result<Decision, Box<Fault>>>,
    /// The loop that did not end and how many passes it made, when the steps ran out.
    pub endless: Option<(Span, u64)>,
}

/// An observer that pauses after a number of operations.
struct Countdown<'a> {
    left: u64,
    previous: Option<Pc>,
    cancel: &'a CancelToken,
}

impl Observer for Countdown<'_> {
    const TRACE_LEVEL: TraceLevel = TraceLevel::Operations(CodegenMode::Fine);

    #[inline]
    fn on_operation(&mut self, now: TurnPosition) -> bool {
        let Some(left) = self.left.checked_sub(1) else { return false };
        self.left = left;
        self.previous = Some(now.pc);
        true
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_set()
    }
}

impl Debuggee {
    /// Runs the machine to a moment. A moment past the end of its turn is that turn's last. None
    /// when nothing runs then, when the program is too long, or when cancelled.
    pub fn stop(&self, moment: Moment, cancel: &CancelToken) -> Option<Stop> {
        self.code().can_be_stepped().then_some(())?;
        let start = self.machine(moment.turn, cancel)?;
        let mut machine = start.clone();
        let mut countdown = Countdown { left: moment.tick, previous: None, cancel };
        let mut ending = machine.run(&mut countdown).ended();
        let tick = moment.tick - countdown.left - u64::from(ending.is_some());
        if ending.is_none() {
            // One more operation, on a copy, tells whether this one is the last.
            ending =
                machine.clone().run(&mut Countdown { left: 1, previous: None, cancel }).ended();
        }
        let code = machine.code();
        let is_inside = code.site(machine.pc()).boundary.is_none() && ending.is_none();
        let computed = countdown.previous.filter(|_| is_inside).and_then(|previous| {
            let node = Some(code.site(previous)).filter(|site| has_computed(code, site))?.node?;
            Some((node, code.program.node(node).ty?.value(machine.computed_by(previous)?)))
        });
        let ran_out =
            matches!(&ending, Some(Err(fault)) if matches!(fault.kind, FaultKind::Steps(_)));
        let input = start.cells().to_vec();
        let endless = ran_out.then(|| find_endless_loop(&mut { start }, cancel)).flatten();
        (!cancel.is_set()).then_some(Stop {
            moment: Moment { tick, ..moment },
            machine,
            input,
            computed,
            ending,
            endless,
        })
    }
}

impl Stop {
    pub fn fault(&self) -> Option<&Fault> {
        self.ending.as_ref()?.as_ref().err().map(|fault| &**fault)
    }

    /// Whether a clause has been entered, so that every guard is decided.
    pub fn has_fired(&self) -> bool {
        self.machine.has_entered_clause()
    }

    /// The first global or local cell that holds another value than at an earlier stop.
    pub fn first_change(&self, before: &Self) -> Option<Address> {
        let mut pairs =
            self.machine.cells().iter().zip(before.machine.cells()).skip(Address::global(0).0);
        pairs.position(|(now, before)| now != before).map(Address::global)
    }

    /// The span to highlight: the fault, the value just computed, or the instruction to come.
    pub fn span(&self) -> Span {
        let computed = self.computed.map(|(node, _)| self.machine.program().node(node).span);
        let faulty = self.endless.map(|(span, _)| span).or(self.fault().map(|fault| fault.span));
        faulty.or(computed).unwrap_or(self.machine.code().site(self.machine.pc()).head)
    }

    /// The fault in words, naming the loop if one did not end.
    pub fn fault_message(&self) -> Option<Message> {
        let source = &self.machine.program().source;
        let endless = self.endless.map(|endless| endless_message(source, endless));
        endless.or_else(|| self.fault().map(Fault::message))
    }

    /// The variable or sensed value written at this offset of the text, with its value now.
    pub fn value_at(&self, offset: usize) -> Option<(Span, Value)> {
        let program = self.machine.program();
        let is_in_sight = |id: VariableId| self.machine.address_of(id).is_some();
        let is_plain = |(_, node): (NodeId, Node)| match node.kind {
            NodeKind::Call { .. } => false,
            NodeKind::Read { variable, .. } => is_in_sight(variable),
            _ => true,
        };
        // Operands come before their operators, so the first to hold the offset is the smallest.
        let mut read = (0..)
            .map(NodeId)
            .zip(program.nodes.iter())
            .filter(|(_, node)| node.span.contains(offset) && node.constant.is_none());
        let span = match read.next() {
            Some((id, node)) => program.evaluation_order(id).all(is_plain).then_some(node.span)?,
            None => self.name_at(offset).filter(|(id, _)| is_in_sight(*id))?.1,
        };
        Some((span, super::watch(program.source.slice(span), &self.machine).ok()?))
    }

    /// The variable whose name is at this offset, in its declaration or after `set`.
    fn name_at(&self, offset: usize) -> Option<(VariableId, Span)> {
        let program = self.machine.program();
        let declared =
            (0..).map(VariableId).zip(&program.variables).map(|(id, variable)| (id, variable.span));
        let set = program.instructions().filter(|found| found.head.contains(offset)).filter_map(
            |found| {
                let InstructionKind::Set { variable, .. } = found.kind else { return None };
                let name = &program.variable(variable).name;
                let after_set = found.head.start + Keyword::Set.text().len();
                let start = after_set + program.source.text()[after_set..].find(name.as_str())?;
                Some((variable, Span::new(start, start + name.len())))
            },
        );
        declared.chain(set).find(|(_, span)| span.contains(offset))
    }

    /// The output stream, once the turn has come to its end.
    pub fn output(&self) -> Option<impl Iterator<Item = i32> + '_> {
        Some(stream::output(&self.machine, *self.ending.as_ref()?.as_ref().ok()?))
    }
}
