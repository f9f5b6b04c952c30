//! Instruction selection: the firmware's instruction for each of ours, shared by the NBC and `.rxe`
//! writers.

use super::assembly::{ClumpId, Var};
use super::firmware::{NONE, Opcode, Relation};
use super::op::{Arithmetic, Comparison, Label, Op, Operand};

/// An operand of a [`MachineInstruction`].
#[derive(Clone, Copy, Debug)]
pub enum MachineOperand {
    /// A variable, or a number that is kept in a hidden variable.
    Data(Operand),
    /// A number that stands in the code itself.
    Immediate(u16),
    Target(Label),
    Clump(ClumpId),
    /// The variable in which a subroutine's caller is stored; `None` in the subroutine itself.
    ReturnSlot(Option<ClumpId>),
    Absent,
}

/// A firmware instruction whose operands are still symbolic.
pub struct MachineInstruction {
    pub opcode: Opcode,
    pub relation: Option<Relation>,
    pub operands: Vec<MachineOperand>,
}

impl MachineInstruction {
    /// Selects the instruction for `op`. A label has none.
    pub fn select(op: &Op) -> Option<Self> {
        use MachineOperand::{Absent, Clump, Data, Immediate, ReturnSlot, Target};
        let var = |var: Var| Data(var.into());
        let (opcode, arguments) = match *op {
            Op::Label(_) => return None,
            // The firmware reads `set`'s operand as unsigned, so other values go through `mov`.
            Op::Move { to, from: Operand::Number(number @ 0..=0xFFFF) } => {
                (Opcode::Set, vec![var(to), Immediate(number as u16)])
            }
            Op::Move { to, from } => (Opcode::Move, vec![var(to), Data(from)]),
            Op::Compute { to, left, operator, right } => {
                (arithmetic_opcode(operator), vec![var(to), Data(left), Data(right)])
            }
            Op::Compare { to, test } => {
                return Some(Self::select_comparison(var(to), test, Opcode::Test, Opcode::Compare));
            }
            Op::Branch { test, target } => {
                let with_zero = Opcode::BranchTest;
                let with_any = Opcode::BranchCompare;
                return Some(Self::select_comparison(Target(target), test, with_zero, with_any));
            }
            Op::Index { to, array, index } => {
                (Opcode::Index, vec![var(to), var(array), Data(index)])
            }
            Op::Replace { array, index, value } => {
                (Opcode::Replace, vec![var(array), var(array), Data(index), Data(value)])
            }
            // `nbc` would give a literal 0 the array's type, there and wherever else it stands, and
            // an unsigned 0 makes `0 < x` true of a negative x.
            Op::Clear { array, length } => {
                (Opcode::Fill, vec![var(array), var(Var::ZERO), Data(length)])
            }
            Op::Subset { to, array, start, length } => {
                (Opcode::Subset, vec![var(to), var(array), Data(start), Data(length)])
            }
            Op::Length { to, array } => (Opcode::Length, vec![var(to), var(array)]),
            Op::Digits { to, number } => (Opcode::Digits, vec![var(to), Data(number)]),
            Op::Join { to, ref parts } => {
                (Opcode::Join, [to].iter().chain(parts).copied().map(var).collect())
            }
            Op::Jump(target) => (Opcode::Jump, vec![Target(target)]),
            Op::Call(clump) | Op::Abort(clump) => {
                (Opcode::Call, vec![Clump(clump), ReturnSlot(Some(clump))])
            }
            Op::Return => (Opcode::Return, vec![ReturnSlot(None)]),
            Op::Stop => (Opcode::Stop, vec![Absent]),
            Op::Exit => (Opcode::Exit, vec![Immediate(NONE), Immediate(NONE)]),
            Op::System { service, record } => {
                (Opcode::System, vec![Immediate(service as u16), var(record)])
            }
            Op::SetOutput { port, ref properties } => {
                let pairs = properties.iter();
                let pairs = pairs.flat_map(|&(name, value)| [Immediate(name as u16), Data(value)]);
                (Opcode::SetOutput, [Data(port)].into_iter().chain(pairs).collect())
            }
            Op::GetOutput { to, port, property } => {
                (Opcode::GetOutput, vec![var(to), Data(port), Immediate(property as u16)])
            }
            Op::Wait { milliseconds } => (Opcode::Wait, vec![Absent, Data(milliseconds)]),
        };
        Some(Self { opcode, relation: None, operands: arguments })
    }

    /// The size in words without the short forms, which no assembler exceeds.
    pub fn max_words(&self) -> usize {
        1 + usize::from(self.opcode.has_variable_size()) + self.operands.len()
    }

    fn select_comparison(
        first: MachineOperand,
        test: Comparison,
        with_zero: Opcode,
        with_any: Opcode,
    ) -> Self {
        let (opcode, arguments) = match test.right {
            Operand::Number(0) => (with_zero, vec![first, MachineOperand::Data(test.left)]),
            right => (
                with_any,
                vec![first, MachineOperand::Data(test.left), MachineOperand::Data(right)],
            ),
        };
        Self { opcode, relation: Some(test.relation), operands: arguments }
    }
}

/// The most words that `op` takes.
pub fn max_words(op: &Op) -> usize {
    MachineInstruction::select(op).map_or(0, |selected| selected.max_words())
}

fn arithmetic_opcode(operator: Arithmetic) -> Opcode {
    match operator {
        Arithmetic::Add => Opcode::Add,
        Arithmetic::Subtract => Opcode::Subtract,
        Arithmetic::Multiply => Opcode::Multiply,
        Arithmetic::Divide => Opcode::Divide,
        Arithmetic::Remainder => Opcode::Remainder,
        Arithmetic::And => Opcode::And,
        Arithmetic::Or => Opcode::Or,
    }
}
