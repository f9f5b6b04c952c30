//! The section of the specification whose rule a step applies.

use super::Stop;
use crate::check::NodeKind;
use crate::i18n::{Message, msg};
use crate::language::Scalar;
use crate::vm::{Boundary, CodegenMode};

impl Stop {
    /// The specification's section for this step, such as `9.2`, and what its rule does here.
    pub fn spec_rule(&self) -> (&'static str, Message) {
        let code = self.machine.code();
        let program = self.machine.program();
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
        let statement = code.listing(CodegenMode::Fine).statement(self.machine.pc());
        let (section, id) = match statement.boundary {
            Boundary::Clause(clause) if program.clause(clause).guard.is_some() => {
                ("12.4", "debug-rule-guard")
            }
            Boundary::Clause(_) => ("12.4", "debug-rule-default"),
            Boundary::Skip => ("9.2", "debug-rule-skip"),
            Boundary::If => ("9.2", "debug-rule-if"),
            Boundary::While => ("9.2", "debug-rule-while"),
            Boundary::Set => ("9.2", "debug-rule-set"),
            Boundary::Compute => ("9.2", "debug-rule-compute"),
            Boundary::Next => ("9.2", "debug-rule-next"),
            Boundary::Return => ("10.2", "debug-rule-return"),
            Boundary::Leave => ("10.2", "debug-rule-leave"),
            Boundary::End => ("12.5", "debug-rule-end"),
        };
        (section, msg!(id))
    }
}
