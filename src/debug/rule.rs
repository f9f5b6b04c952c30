//! The section of the specification whose rule a step applies.

use super::Stop;
use crate::check::NodeKind;
use crate::language::Scalar;
use crate::vm::Boundary;
use crate::words::{Message, msg};

impl Stop {
    /// The section, such as `9.2`, and what its rule does here.
    pub fn rule(&self) -> (&'static str, Message) {
        let (code, program) = (self.machine.code(), self.machine.program());
        let site = code.site(self.machine.pc());
        let faulty = site.node.filter(|_| self.fault().is_some());
        if let Some(id) = self.computed.map(|(node, _)| node).or(faulty) {
            let node = program.node(id);
            let section = match (&node.kind, node.ty) {
                (NodeKind::Read { .. }, _) => "8",
                (NodeKind::Call { .. }, _) => "10.2",
                (_, Some(Scalar::Boolean)) => "7.2.2",
                (_, Some(Scalar::Square)) => "7.3.2",
                _ => "7.1.2",
            };
            let text = program.source.excerpt(node.span);
            return match self.computed {
                Some((_, value)) => {
                    (section, msg!("debug-rule-value", text = text, value = value.to_string()))
                }
                None => (section, msg!("debug-rule-no-value", text = text)),
            };
        }
        let before = code.sites()[..=self.machine.pc().index()].iter().rev();
        let (section, id) = match before
            .filter(|earlier| earlier.head == site.head)
            .find_map(|earlier| earlier.boundary)
        {
            Some(Boundary::Clause(clause)) if program.clause(clause).guard.is_some() => {
                ("12.4", "debug-rule-guard")
            }
            Some(Boundary::Clause(_)) => ("12.4", "debug-rule-default"),
            Some(Boundary::Skip) | None => ("9.2", "debug-rule-skip"),
            Some(Boundary::If) => ("9.2", "debug-rule-if"),
            Some(Boundary::While) => ("9.2", "debug-rule-while"),
            Some(Boundary::Set) => ("9.2", "debug-rule-set"),
            Some(Boundary::Compute) => ("9.2", "debug-rule-compute"),
            Some(Boundary::Next) => ("9.2", "debug-rule-next"),
            Some(Boundary::Return) => ("10.2", "debug-rule-return"),
            Some(Boundary::Leave) => ("10.2", "debug-rule-leave"),
            Some(Boundary::End) => ("12.5", "debug-rule-end"),
        };
        (section, msg!(id))
    }
}
