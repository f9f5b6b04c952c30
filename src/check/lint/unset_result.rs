//! Warns of functions whose result may be used without having been set, which is a fault.

use super::usage::Usage;
use crate::check::{
    FunctionId, Instruction, InstructionKind, NodeId, NodeKind, Program, Scope, VariableId,
};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::Input;
use crate::source::Span;

pub fn run(program: &Program, usage: &Usage, diagnostics: &mut Diagnostics) {
    for (id, function) in (0..).map(FunctionId).zip(&program.functions) {
        let Some(result) = function.result else { continue };
        let mut lint =
            Lint { program, usage, result, parameters: &function.parameters, early_read: None };
        let is_settled = lint.always_sets_result(&function.body);
        let is_only_computed = usage.function(id).is_called && usage.function(id).result_uses == 0;
        let (span, wording) = match lint.early_read {
            Some(read) => (read, "unset-result-read"),
            None if is_settled || is_only_computed => continue,
            None if usage.variable(result).is_set => (function.span, "unset-result"),
            None => (function.span, "unset-result-always"),
        };
        let warning = Diagnostic::new(Code::UnsetResult, span).with_message_id(wording);
        diagnostics.push(warning.with("name", program.source.excerpt(function.span)));
    }
}

struct Lint<'a> {
    program: &'a Program,
    usage: &'a Usage,
    result: VariableId,
    parameters: &'a [VariableId],
    /// The first place that reads the result when it may not be set.
    early_read: Option<Span>,
}

impl Lint<'_> {
    /// Whether each path through the block sets the result, or may never return.
    fn always_sets_result(&mut self, block: &[Instruction]) -> bool {
        block.iter().any(|instruction| {
            self.find_early_read(instruction);
            match &instruction.kind {
                InstructionKind::Set { variable, .. } if *variable == self.result => true,
                InstructionKind::Return { .. } => true,
                _ if self.usage.turn_endings.any_in(instruction.head) => true,
                InstructionKind::If { then, otherwise, condition } => {
                    let [then, otherwise] =
                        [self.always_sets_result(then), self.always_sets_result(otherwise)];
                    then && (otherwise || self.program.node(*condition).constant == Some(1))
                }
                InstructionKind::While { condition, body } => {
                    (self.always_sets_result(body) && self.is_counted_loop(*condition))
                        || self.program.node(*condition).constant == Some(1)
                }
                _ => false,
            }
        })
    }

    /// Whether a loop's condition reads only the function's locals, like `i < 9`. Such a loop is
    /// taken to run at least once.
    fn is_counted_loop(&self, condition: NodeId) -> bool {
        self.program.evaluation_order(condition).all(|(_, node)| match node.kind {
            NodeKind::Read { variable, .. } => {
                self.program.variable(variable).scope != Scope::Global
                    && self.parameters.binary_search(&variable).is_err()
            }
            kind => matches!(
                kind,
                NodeKind::Literal(_)
                    | NodeKind::Input(Input::GridSize)
                    | NodeKind::Not(_)
                    | NodeKind::Binary(..)
            ),
        })
    }

    fn find_early_read(&mut self, instruction: &Instruction) {
        if self.early_read.is_none() && self.usage.variable(self.result).is_read {
            let mut nodes =
                instruction.expressions().flat_map(|root| self.program.evaluation_order(root));
            let read = nodes.find(|(_, node)| matches!(node.kind, NodeKind::Read { variable, .. } if variable == self.result));
            self.early_read = read.map(|(_, node)| node.span);
        }
    }
}
