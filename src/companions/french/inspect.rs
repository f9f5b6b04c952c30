//! Formats values and both stacks for display, and describes the next instruction.

use super::bytecode::{Op, Routine};
use super::lexer;
use super::machine::{Frame, Input, StackMachine};
use super::primitive::Primitive;
use super::value::{Value, float_text};
use crate::companions::codes::shortened;
use crate::companions::{Row, Table};
use crate::i18n::{Message, msg};

/// How many values are shown. More would not fit on a line.
const MAX_VALUES: usize = 20;
const MAX_BYTES: usize = 300;

impl StackMachine {
    /// Formats a value as `ecrire` prints it, except that a text is quoted and shortened.
    pub fn value_text(&self, value: Value) -> String {
        match value {
            Value::Unit => "unit".to_owned(),
            Value::Boolean(truth) => if truth { "vrai" } else { "faux" }.to_owned(),
            Value::Integer(number) => number.to_string(),
            Value::Float(number) => float_text(number),
            Value::Literal(_) | Value::Text(_) => {
                let text = self.text(value).unwrap_or_default();
                let start = String::from_utf8_lossy(&text[..text.len().min(MAX_BYTES)]);
                lexer::quoted(&shortened(&start))
            }
            Value::Primitive(primitive) => format!("<fn {}>", primitive.name()),
            Value::Closure(routine, _) => format!("<fn {}>", self.routine_name(routine)),
        }
    }

    /// Formats a value for a table or a message. A closure comes with what it captured.
    fn detailed_text(&self, value: Value) -> String {
        match (value, self.captures(value)) {
            (Value::Closure(routine, _), captures @ [_, ..]) => {
                let code = self.routine(routine);
                let values = captures.iter().copied().map(Some);
                let captures = self.bindings_text(code, code.parameters as usize, values);
                format!("<fn {} | {captures}>", self.routine_name(routine))
            }
            (Value::Float(_), _) => shortened(&self.value_text(value)),
            _ => self.value_text(value),
        }
    }

    fn routine(&self, index: u32) -> &Routine {
        &self.code.routines[index as usize]
    }

    fn routine_name(&self, index: u32) -> String {
        shortened(&self.routine(index).name)
    }

    fn slot_name(&self, routine: &Routine, slot: usize) -> String {
        shortened(self.code.name(routine.slots[slot]))
    }

    /// Formats variables from this slot on, as in `x = 1, y = 2`.
    fn bindings_text(
        &self,
        routine: &Routine,
        first: usize,
        values: impl Iterator<Item = Option<Value>>,
    ) -> String {
        let pairs = (first..).zip(values).take(MAX_VALUES).map(|(slot, value)| {
            let value = value.map_or_else(|| "⊥".to_owned(), |value| self.value_text(value));
            format!("{} = {value}", self.slot_name(routine, slot))
        });
        shortened(&pairs.collect::<Vec<_>>().join(", "))
    }

    /// Formats a frame's call, as in `fact(n = 3)`.
    pub fn call_text(&self, frame: &Frame) -> String {
        let routine = self.routine(frame.routine);
        let name = routine.variable.map_or(&*routine.name, |name| self.code.name(name));
        let values = self.variables[frame.variables..][..routine.parameters as usize].iter();
        format!("{}({})", shortened(name), self.bindings_text(routine, 0, values.copied()))
    }

    /// Formats the application of the primitive on top of the stack, as in `7 / 0` or
    /// `entier(2.5)`.
    pub fn application_text(&self, primitive: Primitive) -> String {
        let arguments = self.arguments(primitive.arity()).iter();
        let arguments: Vec<_> = arguments.map(|value| self.detailed_text(*value)).collect();
        let signs = ["+", "-", "*", "/", "%", "==", "<>", "<", "<=", ">", ">="];
        match signs.into_iter().find(|sign| Primitive::from_operator(sign) == Some(primitive)) {
            Some(sign) => arguments.join(&format!(" {sign} ")),
            None => format!("{}({})", primitive.name(), arguments.join(", ")),
        }
    }

    pub fn describe_next_step(&self) -> Message {
        let top = || self.detailed_text(self.top(1)[0]);
        let name = |slot: u32| self.slot_name(self.routine(self.frame.routine), slot as usize);
        match self.instruction().op {
            Op::Push(constant) => {
                msg!("fr-do-push", value = self.detailed_text(self.constant(constant)))
            }
            Op::Pop => msg!("fr-do-pop", value = top()),
            Op::Load(slot) => {
                msg!(
                    "fr-do-load",
                    name = name(slot),
                    value = self.detailed_text(self.variable(slot))
                )
            }
            Op::Store(slot) => msg!("fr-do-store", name = name(slot), value = top()),
            Op::Primitive(primitive) => msg!("fr-do-primitive", name = primitive.name()),
            Op::MakeClosure(routine) => {
                let count = self.routine(routine).captures;
                msg!("fr-do-close", name = self.routine_name(routine), count = count)
            }
            Op::Jump(offset) => msg!("fr-do-jump", offset = offset),
            Op::JumpIf(truth, offset) if self.top(1) == [Value::Boolean(truth)] => {
                msg!("fr-do-branch", value = top(), offset = offset)
            }
            Op::JumpIf(..) => msg!("fr-do-no-branch", value = top()),
            Op::Apply => self.describe_application(),
            Op::Return if self.outer_frames.is_empty() => msg!("fr-do-end"),
            Op::Return => msg!("fr-do-return", value = top()),
        }
    }

    fn describe_application(&self) -> Message {
        match (self.top(1)[0], &self.input) {
            (Value::Primitive(Primitive::Read), Input::NotAsked) => msg!("fr-do-ask"),
            (Value::Primitive(Primitive::Read), _) => msg!("fr-do-read"),
            (Value::Primitive(primitive), _) => {
                msg!("fr-do-apply", values = self.application_text(primitive))
            }
            (Value::Closure(index, _), _) => {
                let routine = self.routine(index);
                let arguments = self.arguments(routine.parameters as usize).iter().copied();
                let arguments = self.bindings_text(routine, 0, arguments.map(Some));
                msg!("fr-do-call", call = format!("{}({arguments})", self.routine_name(index)))
            }
            (other, _) => unreachable!("the checker lets no {other:?} be called"),
        }
    }

    pub fn state_tables(&self) -> Vec<Table> {
        vec![self.operands_table(), self.variables_table()]
    }

    /// How many operands the next instruction takes.
    fn consumed_operands(&self) -> usize {
        match (self.instruction().op, self.operands.last()) {
            (Op::Pop | Op::Store(_) | Op::JumpIf(..) | Op::Return, _) => 1,
            (Op::MakeClosure(routine), _) => self.routine(routine).captures as usize,
            (Op::Apply, Some(Value::Primitive(primitive))) => primitive.arity() + 1,
            (Op::Apply, Some(Value::Closure(index, _))) => {
                self.routine(*index).parameters as usize + 1
            }
            _ => 0,
        }
    }

    fn operands_table(&self) -> Table {
        let count = self.operands.len();
        let rows = self.operands.iter().enumerate().rev().map(|(index, value)| Row {
            is_current: index + self.consumed_operands() >= count,
            is_dimmed: index < self.frame.operands,
            ..Row::new([index.to_string(), self.detailed_text(*value)])
        });
        let columns = [msg!("fr-column-index"), msg!("fr-column-value")];
        Table::new(msg!("fr-operands-title"), columns, count, rows)
    }

    fn variables_table(&self) -> Table {
        let subject = match self.instruction().op {
            Op::Load(slot) | Op::Store(slot) => Some(self.frame.variables + slot as usize),
            _ => None,
        };
        // A call without variables has no row, so only so many are looked at.
        let frames = [&self.frame].into_iter().chain(self.outer_frames.iter().rev());
        let rows = frames.take(Table::MAX_ROWS).flat_map(|frame| {
            let routine = self.routine(frame.routine);
            (0..routine.slots.len()).map(move |slot| {
                let value = self.variables[frame.variables + slot];
                let value = value.map_or_else(|| "⊥".to_owned(), |value| self.detailed_text(value));
                let owner = format!("[{}]", self.routine_name(frame.routine));
                let owner = if slot == 0 { owner } else { String::new() };
                Row {
                    span: (frame.routine > 0).then(|| self.code.instructions[frame.caller].span()),
                    is_current: subject == Some(frame.variables + slot),
                    is_dimmed: frame.variables < self.frame.variables,
                    ..Row::new([owner, slot.to_string(), self.slot_name(routine, slot), value])
                }
            })
        });
        let columns = ["fr-column-routine", "fr-column-index", "fr-column-name", "fr-column-value"];
        Table::new(
            msg!("fr-variables-title"),
            columns.map(Message::new),
            self.variables.len(),
            rows,
        )
    }
}
