//! Decodes and checks all the code before any of it runs.

use std::collections::HashMap;

use super::dataspace::{ArrayId, Cell, Dataspace, Entry};
use super::error::{BrickError, Feature, FileSection};
use super::rxe_file::RxeFile;
use crate::nxt::firmware::{
    NONE, Opcode, Output, Relation, SHORT_CALL, SHORT_FORM, SHORT_MOVE, Scalar, Service,
    VARIABLE_SIZE,
};
use crate::nxt::op::Arithmetic;

/// An operand that may be a scalar or an array.
#[derive(Clone, Copy, Debug)]
pub enum DataOperand {
    Cell(Cell),
    Array(ArrayId),
}

/// A checked instruction, ready to run. Jump targets are indexes into `DecodedProgram::ops`.
#[derive(Clone, Debug)]
pub enum DecodedOp {
    Move {
        to: Cell,
        from: Cell,
    },
    Set {
        to: Cell,
        value: i32,
    },
    Compute {
        to: Cell,
        left: Cell,
        operator: Arithmetic,
        right: Cell,
    },
    Xor {
        to: Cell,
        left: Cell,
        right: Cell,
    },
    Negate {
        to: Cell,
        from: Cell,
    },
    /// Compares two cells, or `left` with zero when there is no `right`.
    Compare {
        to: Cell,
        left: Cell,
        relation: Relation,
        right: Option<Cell>,
    },
    Index {
        to: Cell,
        array: ArrayId,
        index: Option<Cell>,
    },
    Jump(usize),
    Branch {
        left: Cell,
        relation: Relation,
        right: Cell,
        target: usize,
    },
    BranchTest {
        value: Cell,
        relation: Relation,
        target: usize,
    },
    Call {
        clump: usize,
        slot: Cell,
    },
    Return {
        slot: Cell,
    },
    Stop {
        condition: Option<Cell>,
    },
    Array(ArrayOp),
    Device(DeviceOp),
    /// A sentinel after each clump. Reaching it is an error.
    End,
}

/// An instruction on arrays or strings.
#[derive(Clone, Debug)]
pub enum ArrayOp {
    Replace { to: ArrayId, from: ArrayId, index: Option<Cell>, value: DataOperand },
    Length { to: Cell, array: ArrayId },
    Build { to: ArrayId, parts: Vec<DataOperand> },
    Subset { to: ArrayId, array: ArrayId, start: Option<Cell>, length: Option<Cell> },
    Fill { to: ArrayId, value: Cell, length: Option<Cell> },
    Digits { to: ArrayId, number: Cell },
    Join { to: ArrayId, parts: Vec<ArrayId> },
}

/// An instruction on a mailbox, the speaker, the screen, a motor or the clock.
#[derive(Clone, Debug)]
pub enum DeviceOp {
    PlayTone { status: Cell, hertz: Cell },
    DrawText { status: Cell, at: [Cell; 2], text: ArrayId, options: Cell },
    DrawPoint { status: Cell, at: [Cell; 2], options: Cell },
    WriteMessage { status: Cell, mailbox: Cell, text: ArrayId },
    ReadMessage { status: Cell, mailbox: Cell, remove: Cell, text: ArrayId },
    KeepAwake { limit: Cell },
    SetOutput { ports: DataOperand, properties: Vec<(Output, Cell)> },
    GetOutput { to: Cell, port: Cell, property: Output },
    Wait { now: Option<Cell>, milliseconds: Option<Cell> },
    Tick { to: Cell },
}

/// The decoded code of all clumps, in one list.
#[derive(Default)]
pub struct DecodedProgram {
    pub ops: Vec<DecodedOp>,
    /// Each op's offset in the file's code, in words.
    pub word_offsets: Vec<usize>,
    pub clump_starts: Vec<usize>,
}

pub fn decode(
    file: &RxeFile,
    entries: &[Entry],
    space: &Dataspace,
) -> Result<DecodedProgram, BrickError> {
    let mut program = DecodedProgram::default();
    for (clump, &start) in file.clumps.iter().enumerate() {
        let end = file.clumps.get(clump + 1).copied().unwrap_or(file.code.len());
        let raws = split_instructions(&file.code[..end], start)?;
        let first = program.ops.len();
        let positions = raws.iter().enumerate().map(|(index, raw)| (raw.word, first + index));
        let positions = positions.collect();
        program.clump_starts.push(first);
        for raw in &raws {
            let decoder = Decoder {
                raw,
                entries,
                space,
                positions: &positions,
                clump_count: file.clumps.len(),
            };
            program.ops.push(decoder.decode_op()?);
            program.word_offsets.push(raw.word);
        }
        program.ops.push(DecodedOp::End);
        program.word_offsets.push(end);
    }
    Ok(program)
}

/// An instruction whose operands are still numbers.
struct RawInstruction {
    word: usize,
    opcode: Opcode,
    relation: u16,
    operands: Vec<u16>,
}

fn split_instructions(code: &[u16], mut word: usize) -> Result<Vec<RawInstruction>, BrickError> {
    let mut raws = Vec::new();
    while let Some(&first) = code.get(word) {
        let damaged = BrickError::Damaged(FileSection::Code { word });
        let (bytes, skipped) = match first >> 12 {
            VARIABLE_SIZE => (*code.get(word + 1).ok_or(damaged)?, 2),
            bytes => (bytes, 1),
        };
        let end = word + usize::from(bytes / 2);
        let mut operands =
            code.get(word + skipped..end).filter(|_| bytes % 2 == 0).ok_or(damaged)?.to_vec();
        let number = first & 0xFF;
        let relation = first >> 8 & 7;
        let opcode = if first & SHORT_FORM == 0 {
            let unknown = BrickError::Unsupported(Feature::Instruction { opcode: number, word });
            Opcode::from_code(number).ok_or(unknown)?
        } else {
            let opcode = match relation {
                SHORT_MOVE => Opcode::Move,
                SHORT_CALL => Opcode::Call,
                _ => return Err(BrickError::Unsupported(Feature::Threads)),
            };
            let second = *operands.first().ok_or(damaged)?;
            operands.insert(0, second.wrapping_add_signed((number as u8 as i8).into()));
            opcode
        };
        if opcode.has_variable_size() != (skipped == 2) {
            return Err(damaged);
        }
        raws.push(RawInstruction { word, opcode, relation, operands });
        word = end;
    }
    Ok(raws)
}

/// Resolves and checks the operands of one [`RawInstruction`].
struct Decoder<'a> {
    raw: &'a RawInstruction,
    entries: &'a [Entry],
    space: &'a Dataspace,
    /// The index of each op of this clump, by its offset in words.
    positions: &'a HashMap<usize, usize>,
    clump_count: usize,
}

type Decoded<T> = Result<T, BrickError>;

impl Decoder<'_> {
    fn decode_op(&self) -> Decoded<DecodedOp> {
        let cell = |number| self.cell(number);
        let compute = |operator, [to, left, right]: [u16; 3]| {
            Ok(DecodedOp::Compute {
                to: cell(to)?,
                left: cell(left)?,
                operator,
                right: cell(right)?,
            })
        };
        Ok(match (self.raw.opcode, &self.raw.operands[..]) {
            (Opcode::Add, &[to, left, right]) => compute(Arithmetic::Add, [to, left, right])?,
            (Opcode::Subtract, &[to, left, right]) => {
                compute(Arithmetic::Subtract, [to, left, right])?
            }
            (Opcode::Multiply, &[to, left, right]) => {
                compute(Arithmetic::Multiply, [to, left, right])?
            }
            (Opcode::Divide, &[to, left, right]) => compute(Arithmetic::Divide, [to, left, right])?,
            (Opcode::Remainder, &[to, left, right]) => {
                compute(Arithmetic::Remainder, [to, left, right])?
            }
            (Opcode::And, &[to, left, right]) => compute(Arithmetic::And, [to, left, right])?,
            (Opcode::Or, &[to, left, right]) => compute(Arithmetic::Or, [to, left, right])?,
            (Opcode::Xor, &[to, left, right]) => {
                DecodedOp::Xor { to: cell(to)?, left: cell(left)?, right: cell(right)? }
            }
            (Opcode::Negate, &[to, from]) => DecodedOp::Negate { to: cell(to)?, from: cell(from)? },
            (Opcode::Not, &[to, from]) => DecodedOp::Compare {
                to: cell(to)?,
                left: cell(from)?,
                relation: Relation::Equal,
                right: None,
            },
            (Opcode::Test, &[to, from]) => DecodedOp::Compare {
                to: cell(to)?,
                left: cell(from)?,
                relation: self.relation()?,
                right: None,
            },
            (Opcode::Compare, &[to, left, right]) => {
                let relation = self.relation()?;
                let right = Some(cell(right)?);
                DecodedOp::Compare { to: cell(to)?, left: cell(left)?, relation, right }
            }
            (Opcode::Move, &[to, from]) => match (self.data(to)?, self.data(from)?) {
                (DataOperand::Cell(to), DataOperand::Cell(from)) => DecodedOp::Move { to, from },
                (DataOperand::Array(to), DataOperand::Array(array)) => {
                    DecodedOp::Array(ArrayOp::Subset { to, array, start: None, length: None })
                }
                _ => return Err(self.unsupported()),
            },
            (Opcode::Set, &[to, value]) => DecodedOp::Set { to: cell(to)?, value: value.into() },
            (Opcode::Index, &[to, array, index]) => DecodedOp::Index {
                to: cell(to)?,
                array: self.array(array)?,
                index: self.optional_cell(index)?,
            },
            _ => return self.decode_control(),
        })
    }

    fn decode_control(&self) -> Decoded<DecodedOp> {
        let cell = |number| self.cell(number);
        Ok(match (self.raw.opcode, &self.raw.operands[..]) {
            (Opcode::Jump, &[distance]) => DecodedOp::Jump(self.target(distance)?),
            (Opcode::BranchCompare, &[distance, left, right]) => {
                let relation = self.relation()?;
                let target = self.target(distance)?;
                DecodedOp::Branch { left: cell(left)?, relation, right: cell(right)?, target }
            }
            (Opcode::BranchTest, &[distance, value]) => {
                let relation = self.relation()?;
                let target = self.target(distance)?;
                DecodedOp::BranchTest { value: cell(value)?, relation, target }
            }
            (Opcode::Call, &[clump, slot]) if usize::from(clump) < self.clump_count => {
                DecodedOp::Call { clump: clump.into(), slot: cell(slot)? }
            }
            (Opcode::Return, &[slot]) => DecodedOp::Return { slot: cell(slot)? },
            (Opcode::Stop, &[condition]) => {
                DecodedOp::Stop { condition: self.optional_cell(condition)? }
            }
            // With one thread, the end of it is the end of the program.
            (Opcode::Exit, &[NONE, NONE]) => DecodedOp::Stop { condition: None },
            (
                Opcode::System
                | Opcode::SetOutput
                | Opcode::GetOutput
                | Opcode::Wait
                | Opcode::Tick,
                _,
            ) => DecodedOp::Device(self.decode_device_op()?),
            _ => DecodedOp::Array(self.decode_array_op()?),
        })
    }

    fn decode_array_op(&self) -> Decoded<ArrayOp> {
        let array = |number| self.array(number);
        Ok(match (self.raw.opcode, &self.raw.operands[..]) {
            (Opcode::Replace, &[to, from, index, value]) => {
                let index = self.optional_cell(index)?;
                let value = self.data(value)?;
                ArrayOp::Replace { to: array(to)?, from: array(from)?, index, value }
            }
            (Opcode::Length, &[to, from]) => {
                ArrayOp::Length { to: self.cell(to)?, array: array(from)? }
            }
            (Opcode::Subset, &[to, from, start, length]) => {
                let start = self.optional_cell(start)?;
                let length = self.optional_cell(length)?;
                ArrayOp::Subset { to: array(to)?, array: array(from)?, start, length }
            }
            (Opcode::Fill, &[to, value, length]) => ArrayOp::Fill {
                to: array(to)?,
                value: self.cell(value)?,
                length: self.optional_cell(length)?,
            },
            (Opcode::Digits, &[to, number]) => {
                ArrayOp::Digits { to: self.text(to)?, number: self.cell(number)? }
            }
            // The firmware resizes the result before it reads the parts, and garbles its memory.
            (Opcode::Build | Opcode::Join, [to, parts @ ..]) if parts.contains(to) => {
                return Err(self.unsupported());
            }
            (Opcode::Build, [to, parts @ ..]) => {
                let parts = parts.iter().map(|&part| self.data(part)).collect::<Decoded<_>>()?;
                ArrayOp::Build { to: array(*to)?, parts }
            }
            (Opcode::Join, [to, parts @ ..]) => {
                let parts = parts.iter().map(|&part| self.text(part)).collect::<Decoded<_>>()?;
                ArrayOp::Join { to: self.text(*to)?, parts }
            }
            _ => return Err(self.damaged()),
        })
    }

    fn decode_device_op(&self) -> Decoded<DeviceOp> {
        let output =
            |number| Output::from_code(number).ok_or(BrickError::Unsupported(Feature::Motor));
        Ok(match (self.raw.opcode, &self.raw.operands[..]) {
            (Opcode::System, &[number, record]) => self.decode_system_call(number, record)?,
            (Opcode::SetOutput, [ports, pairs @ ..]) if pairs.len() % 2 == 0 => {
                let pairs = pairs.as_chunks().0.iter();
                let pairs = pairs.map(|&[name, value]| Ok((output(name)?, self.cell(value)?)));
                DeviceOp::SetOutput {
                    ports: self.data(*ports)?,
                    properties: pairs.collect::<Decoded<_>>()?,
                }
            }
            (Opcode::GetOutput, &[to, port, name]) => DeviceOp::GetOutput {
                to: self.cell(to)?,
                port: self.cell(port)?,
                property: output(name)?,
            },
            (Opcode::Wait, &[now, milliseconds]) => DeviceOp::Wait {
                now: self.optional_cell(now)?,
                milliseconds: self.optional_cell(milliseconds)?,
            },
            (Opcode::Tick, &[to]) => DeviceOp::Tick { to: self.cell(to)? },
            _ => return Err(self.damaged()),
        })
    }

    fn decode_system_call(&self, number: u16, record: u16) -> Decoded<DeviceOp> {
        let service =
            Service::from_code(number).ok_or(BrickError::Unsupported(Feature::Service(number)))?;
        let cell = |number| self.cell(number);
        Ok(match (service, &self.fields(record)?[..]) {
            (Service::PlayTone, &[status, hertz, _, _, _]) => {
                DeviceOp::PlayTone { status: cell(status)?, hertz: cell(hertz)? }
            }
            (Service::DrawText, &[status, at, text, options]) => {
                let at = self.point(at)?;
                let text = self.text(text)?;
                DeviceOp::DrawText { status: cell(status)?, at, text, options: cell(options)? }
            }
            (Service::DrawPoint, &[status, at, options]) => DeviceOp::DrawPoint {
                status: cell(status)?,
                at: self.point(at)?,
                options: cell(options)?,
            },
            (Service::WriteMessage, &[status, mailbox, text]) => DeviceOp::WriteMessage {
                status: cell(status)?,
                mailbox: cell(mailbox)?,
                text: self.text(text)?,
            },
            (Service::ReadMessage, &[status, mailbox, remove, text]) => {
                let remove = cell(remove)?;
                let text = self.text(text)?;
                DeviceOp::ReadMessage {
                    status: cell(status)?,
                    mailbox: cell(mailbox)?,
                    remove,
                    text,
                }
            }
            (Service::KeepAwake, &[limit]) => DeviceOp::KeepAwake { limit: cell(limit)? },
            _ => return Err(self.damaged()),
        })
    }

    fn data(&self, number: u16) -> Decoded<DataOperand> {
        match self.entries.get(usize::from(number)) {
            Some(Entry::Cell(cell)) => Ok(DataOperand::Cell(*cell)),
            Some(Entry::Array(array)) => Ok(DataOperand::Array(*array)),
            Some(Entry::Cluster(_)) => Err(self.unsupported()),
            Some(Entry::Element) | None => Err(self.damaged()),
        }
    }

    fn cell(&self, number: u16) -> Decoded<Cell> {
        match self.data(number)? {
            DataOperand::Cell(cell) => Ok(cell),
            DataOperand::Array(_) => Err(self.unsupported()),
        }
    }

    fn optional_cell(&self, number: u16) -> Decoded<Option<Cell>> {
        (number != NONE).then(|| self.cell(number)).transpose()
    }

    fn array(&self, number: u16) -> Decoded<ArrayId> {
        match self.data(number)? {
            DataOperand::Array(array) => Ok(array),
            DataOperand::Cell(_) => Err(self.damaged()),
        }
    }

    fn text(&self, number: u16) -> Decoded<ArrayId> {
        let array = self.array(number)?;
        (self.space.element(array) == Scalar::Byte).then_some(array).ok_or(self.damaged())
    }

    fn fields(&self, number: u16) -> Decoded<Vec<u16>> {
        match self.entries.get(usize::from(number)) {
            Some(Entry::Cluster(fields)) => Ok(fields.iter().map(|&field| field as u16).collect()),
            _ => Err(self.damaged()),
        }
    }

    fn point(&self, number: u16) -> Decoded<[Cell; 2]> {
        match self.fields(number)?[..] {
            [x, y] => Ok([self.cell(x)?, self.cell(y)?]),
            _ => Err(self.damaged()),
        }
    }

    fn relation(&self) -> Decoded<Relation> {
        Relation::from_code(self.raw.relation).ok_or(self.damaged())
    }

    fn target(&self, distance: u16) -> Decoded<usize> {
        let word = self.raw.word.checked_add_signed((distance as i16).into());
        word.and_then(|word| self.positions.get(&word)).copied().ok_or(self.damaged())
    }

    fn damaged(&self) -> BrickError {
        BrickError::Damaged(FileSection::Code { word: self.raw.word })
    }

    fn unsupported(&self) -> BrickError {
        let opcode = self.raw.opcode as u16;
        let word = self.raw.word;
        BrickError::Unsupported(Feature::Instruction { opcode, word })
    }
}
