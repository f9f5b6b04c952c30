//! The value of an expression in a paused machine. Calls run on a copy, so nothing changes.

use crate::check::{NodeKind, Scope, VariableId, WatchExpression};
use crate::i18n::{Message, msg};
use crate::language::limits::StepLimit;
use crate::language::{NEARBY_OFFSET, NEARBY_TYPE, Type, Value};
use crate::vm::{Address, Machine, missing_cell_message};

/// The step limit of a watch. It is evaluated at every step, so it gets far fewer loop passes than
/// a turn.
const STEPS: StepLimit = StepLimit(100_000);

/// Checks an expression in the scope where the machine stands, and evaluates it.
pub fn watch(text: &str, machine: &Machine) -> Result<Value, Message> {
    let scope = machine.frames().last().map_or(Scope::Global, |frame| frame.scope);
    evaluate(
        &WatchExpression::new(machine.program(), scope, text).map_err(|error| error.message)?,
        machine,
    )
}

pub(super) fn evaluate(probe: &WatchExpression, machine: &Machine) -> Result<Value, Message> {
    let mut stack = Vec::<i32>::new();
    let mut copy = None::<Machine>;
    for node in probe.nodes.iter() {
        let operands = stack.split_off(stack.len() - node.kind.operands().len());
        let current = copy.as_ref().unwrap_or(machine);
        stack.push(match node.kind {
            NodeKind::Literal(value) => value,
            NodeKind::Input(input) => current.cells()[input.offset()],
            NodeKind::Nearby(_) => {
                element(current, "nearby", NEARBY_TYPE, Address(NEARBY_OFFSET), &operands)?
            }
            NodeKind::Read { variable, .. } => read(current, variable, &operands)?,
            NodeKind::Not(_) => operands[0] ^ 1,
            NodeKind::Binary(operator, _) => operator
                .apply(operands[0], operands[1])
                .ok_or_else(|| msg!("debug-watch-division"))?,
            NodeKind::Call { function, .. } => {
                let result =
                    copy.get_or_insert_with(|| machine.clone()).invoke(function, &operands, STEPS);
                result
                    .map_err(|fault| fault.message())?
                    .ok_or_else(|| msg!("debug-watch-no-result"))?
            }
        });
    }
    Ok(probe.ty.value(stack.pop().unwrap_or_default()))
}

fn read(machine: &Machine, id: VariableId, indexes: &[i32]) -> Result<i32, Message> {
    let variable = machine.program().variable(id);
    let unset = || msg!("fault-unset", name = variable.name.as_str());
    element(
        machine,
        &variable.name,
        variable.ty,
        machine.address_of(id).ok_or_else(unset)?,
        indexes,
    )
}

fn element(
    machine: &Machine,
    name: &str,
    ty: Type,
    start: Address,
    indexes: &[i32],
) -> Result<i32, Message> {
    ty.shape.offset(indexes).map(|offset| machine.cells()[start.0 + offset]).ok_or_else(|| {
        let indexes: Vec<_> = indexes.iter().map(i32::to_string).collect();
        missing_cell_message(name, ty.shape, indexes.join(", "))
    })
}
