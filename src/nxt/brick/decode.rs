//! Decodes and checks all the code before any of it runs.

use std::collections::HashMap;

use super::dataspace::{ArrayId, Cell, Dataspace, Entry};
use super::error::{BrickError, Feature, Part};
use super::file::File;
use crate::nxt::firmware::{
    NONE, Opcode, Output, Relation, SHORT_CALL, SHORT_FORM, SHORT_MOVE, Scalar, Service,
    VARIABLE_SIZE,
};
use crate::nxt::op::Arithmetic;

#[derive(Clone, Copy, Debug)]
pub enum Data {
    Cell(Cell),
    Array(ArrayId),
}

/// Jumps and clumps' starts are positions in the list of steps.
#[derive(Clone, Debug)]
pub enum Step {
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
    /// With zero, when there is no right side.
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
    Array(ArrayStep),
    Device(DeviceStep),
    /// Stands after each clump, where running on is an error.
    End,
}

#[derive(Clone, Debug)]
pub enum ArrayStep {
    Replace { to: ArrayId, from: ArrayId, index: Option<Cell>, value: Data },
    Length { to: Cell, array: ArrayId },
    Build { to: ArrayId, parts: Vec<Data> },
    Subset { to: ArrayId, array: ArrayId, start: Option<Cell>, length: Option<Cell> },
    Fill { to: ArrayId, value: Cell, length: Option<Cell> },
    Digits { to: ArrayId, number: Cell },
    Join { to: ArrayId, parts: Vec<ArrayId> },
}

#[derive(Clone, Debug)]
pub enum DeviceStep {
    PlayTone { status: Cell, hertz: Cell },
    DrawText { status: Cell, at: [Cell; 2], text: ArrayId, options: Cell },
    DrawPoint { status: Cell, at: [Cell; 2], options: Cell },
    WriteMessage { status: Cell, mailbox: Cell, text: ArrayId },
    ReadMessage { status: Cell, mailbox: Cell, remove: Cell, text: ArrayId },
    KeepAwake { limit: Cell },
    SetOutput { ports: Data, properties: Vec<(Output, Cell)> },
    GetOutput { to: Cell, port: Cell, property: Output },
    Wait { now: Option<Cell>, milliseconds: Option<Cell> },
    Tick { to: Cell },
}

#[derive(Default)]
pub struct Program {
    pub steps: Vec<Step>,
    /// Where each step stands in the file's code.
    pub words: Vec<usize>,
    pub clumps: Vec<usize>,
}

pub fn decode(file: &File, entries: &[Entry], space: &Dataspace) -> Result<Program, BrickError> {
    let mut program = Program::default();
    for (clump, &start) in file.clumps.iter().enumerate() {
        let end = file.clumps.get(clump + 1).copied().unwrap_or(file.code.len());
        let raws = split(&file.code[..end], start)?;
        let first = program.steps.len();
        let positions = raws.iter().enumerate().map(|(index, raw)| (raw.word, first + index));
        let positions = positions.collect();
        program.clumps.push(first);
        for raw in &raws {
            let decoder =
                Decoder { raw, entries, space, positions: &positions, clumps: file.clumps.len() };
            program.steps.push(decoder.step()?);
            program.words.push(raw.word);
        }
        program.steps.push(Step::End);
        program.words.push(end);
    }
    Ok(program)
}

/// An instruction whose operands are still numbers.
struct Raw {
    word: usize,
    opcode: Opcode,
    relation: u16,
    operands: Vec<u16>,
}

fn split(code: &[u16], mut word: usize) -> Result<Vec<Raw>, BrickError> {
    let mut raws = Vec::new();
    while let Some(&first) = code.get(word) {
        let damaged = BrickError::Damaged(Part::Code { word });
        let (bytes, skipped) = match first >> 12 {
            VARIABLE_SIZE => (*code.get(word + 1).ok_or(damaged)?, 2),
            bytes => (bytes, 1),
        };
        let end = word + usize::from(bytes / 2);
        let mut operands =
            code.get(word + skipped..end).filter(|_| bytes % 2 == 0).ok_or(damaged)?.to_vec();
        let (number, relation) = (first & 0xFF, first >> 8 & 7);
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
        raws.push(Raw { word, opcode, relation, operands });
        word = end;
    }
    Ok(raws)
}

struct Decoder<'a> {
    raw: &'a Raw,
    entries: &'a [Entry],
    space: &'a Dataspace,
    /// The steps of this clump, by their word.
    positions: &'a HashMap<usize, usize>,
    clumps: usize,
}

type Decoded<T> = Result<T, BrickError>;

impl Decoder<'_> {
    fn step(&self) -> Decoded<Step> {
        let cell = |number| self.cell(number);
        let compute = |operator, [to, left, right]: [u16; 3]| {
            Ok(Step::Compute { to: cell(to)?, left: cell(left)?, operator, right: cell(right)? })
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
                Step::Xor { to: cell(to)?, left: cell(left)?, right: cell(right)? }
            }
            (Opcode::Negate, &[to, from]) => Step::Negate { to: cell(to)?, from: cell(from)? },
            (Opcode::Not, &[to, from]) => Step::Compare {
                to: cell(to)?,
                left: cell(from)?,
                relation: Relation::Equal,
                right: None,
            },
            (Opcode::Test, &[to, from]) => Step::Compare {
                to: cell(to)?,
                left: cell(from)?,
                relation: self.relation()?,
                right: None,
            },
            (Opcode::Compare, &[to, left, right]) => {
                let (relation, right) = (self.relation()?, Some(cell(right)?));
                Step::Compare { to: cell(to)?, left: cell(left)?, relation, right }
            }
            (Opcode::Move, &[to, from]) => match (self.data(to)?, self.data(from)?) {
                (Data::Cell(to), Data::Cell(from)) => Step::Move { to, from },
                (Data::Array(to), Data::Array(array)) => {
                    Step::Array(ArrayStep::Subset { to, array, start: None, length: None })
                }
                _ => return Err(self.unsupported()),
            },
            (Opcode::Set, &[to, value]) => Step::Set { to: cell(to)?, value: value.into() },
            (Opcode::Index, &[to, array, index]) => Step::Index {
                to: cell(to)?,
                array: self.array(array)?,
                index: self.optional(index)?,
            },
            _ => return self.control(),
        })
    }

    fn control(&self) -> Decoded<Step> {
        let cell = |number| self.cell(number);
        Ok(match (self.raw.opcode, &self.raw.operands[..]) {
            (Opcode::Jump, &[distance]) => Step::Jump(self.target(distance)?),
            (Opcode::BranchCompare, &[distance, left, right]) => {
                let (relation, target) = (self.relation()?, self.target(distance)?);
                Step::Branch { left: cell(left)?, relation, right: cell(right)?, target }
            }
            (Opcode::BranchTest, &[distance, value]) => {
                let (relation, target) = (self.relation()?, self.target(distance)?);
                Step::BranchTest { value: cell(value)?, relation, target }
            }
            (Opcode::Call, &[clump, slot]) if usize::from(clump) < self.clumps => {
                Step::Call { clump: clump.into(), slot: cell(slot)? }
            }
            (Opcode::Return, &[slot]) => Step::Return { slot: cell(slot)? },
            (Opcode::Stop, &[condition]) => Step::Stop { condition: self.optional(condition)? },
            // With one thread, the end of it is the end of the program.
            (Opcode::Exit, &[NONE, NONE]) => Step::Stop { condition: None },
            (
                Opcode::System
                | Opcode::SetOutput
                | Opcode::GetOutput
                | Opcode::Wait
                | Opcode::Tick,
                _,
            ) => Step::Device(self.device()?),
            _ => Step::Array(self.on_arrays()?),
        })
    }

    fn on_arrays(&self) -> Decoded<ArrayStep> {
        let array = |number| self.array(number);
        Ok(match (self.raw.opcode, &self.raw.operands[..]) {
            (Opcode::Replace, &[to, from, index, value]) => {
                let (index, value) = (self.optional(index)?, self.data(value)?);
                ArrayStep::Replace { to: array(to)?, from: array(from)?, index, value }
            }
            (Opcode::Length, &[to, from]) => {
                ArrayStep::Length { to: self.cell(to)?, array: array(from)? }
            }
            (Opcode::Subset, &[to, from, start, length]) => {
                let (start, length) = (self.optional(start)?, self.optional(length)?);
                ArrayStep::Subset { to: array(to)?, array: array(from)?, start, length }
            }
            (Opcode::Fill, &[to, value, length]) => ArrayStep::Fill {
                to: array(to)?,
                value: self.cell(value)?,
                length: self.optional(length)?,
            },
            (Opcode::Digits, &[to, number]) => {
                ArrayStep::Digits { to: self.text(to)?, number: self.cell(number)? }
            }
            // The firmware resizes the result before it reads the parts, and garbles its memory.
            (Opcode::Build | Opcode::Join, [to, parts @ ..]) if parts.contains(to) => {
                return Err(self.unsupported());
            }
            (Opcode::Build, [to, parts @ ..]) => {
                let parts = parts.iter().map(|&part| self.data(part)).collect::<Decoded<_>>()?;
                ArrayStep::Build { to: array(*to)?, parts }
            }
            (Opcode::Join, [to, parts @ ..]) => {
                let parts = parts.iter().map(|&part| self.text(part)).collect::<Decoded<_>>()?;
                ArrayStep::Join { to: self.text(*to)?, parts }
            }
            _ => return Err(self.damaged()),
        })
    }

    fn device(&self) -> Decoded<DeviceStep> {
        let output =
            |number| Output::from_code(number).ok_or(BrickError::Unsupported(Feature::Motor));
        Ok(match (self.raw.opcode, &self.raw.operands[..]) {
            (Opcode::System, &[number, record]) => self.service(number, record)?,
            (Opcode::SetOutput, [ports, pairs @ ..]) if pairs.len() % 2 == 0 => {
                let pairs = pairs.as_chunks().0.iter();
                let pairs = pairs.map(|&[name, value]| Ok((output(name)?, self.cell(value)?)));
                DeviceStep::SetOutput {
                    ports: self.data(*ports)?,
                    properties: pairs.collect::<Decoded<_>>()?,
                }
            }
            (Opcode::GetOutput, &[to, port, name]) => DeviceStep::GetOutput {
                to: self.cell(to)?,
                port: self.cell(port)?,
                property: output(name)?,
            },
            (Opcode::Wait, &[now, milliseconds]) => DeviceStep::Wait {
                now: self.optional(now)?,
                milliseconds: self.optional(milliseconds)?,
            },
            (Opcode::Tick, &[to]) => DeviceStep::Tick { to: self.cell(to)? },
            _ => return Err(self.damaged()),
        })
    }

    fn service(&self, number: u16, record: u16) -> Decoded<DeviceStep> {
        let service =
            Service::from_code(number).ok_or(BrickError::Unsupported(Feature::Service(number)))?;
        let cell = |number| self.cell(number);
        Ok(match (service, &self.fields(record)?[..]) {
            (Service::PlayTone, &[status, hertz, _, _, _]) => {
                DeviceStep::PlayTone { status: cell(status)?, hertz: cell(hertz)? }
            }
            (Service::DrawText, &[status, at, text, options]) => {
                let (at, text) = (self.point(at)?, self.text(text)?);
                DeviceStep::DrawText { status: cell(status)?, at, text, options: cell(options)? }
            }
            (Service::DrawPoint, &[status, at, options]) => DeviceStep::DrawPoint {
                status: cell(status)?,
                at: self.point(at)?,
                options: cell(options)?,
            },
            (Service::WriteMessage, &[status, mailbox, text]) => DeviceStep::WriteMessage {
                status: cell(status)?,
                mailbox: cell(mailbox)?,
                text: self.text(text)?,
            },
            (Service::ReadMessage, &[status, mailbox, remove, text]) => {
                let (remove, text) = (cell(remove)?, self.text(text)?);
                DeviceStep::ReadMessage {
                    status: cell(status)?,
                    mailbox: cell(mailbox)?,
                    remove,
                    text,
                }
            }
            (Service::KeepAwake, &[limit]) => DeviceStep::KeepAwake { limit: cell(limit)? },
            _ => return Err(self.damaged()),
        })
    }

    fn data(&self, number: u16) -> Decoded<Data> {
        match self.entries.get(usize::from(number)) {
            Some(Entry::Cell(cell)) => Ok(Data::Cell(*cell)),
            Some(Entry::Array(array)) => Ok(Data::Array(*array)),
            Some(Entry::Cluster(_)) => Err(self.unsupported()),
            Some(Entry::Element) | None => Err(self.damaged()),
        }
    }

    fn cell(&self, number: u16) -> Decoded<Cell> {
        match self.data(number)? {
            Data::Cell(cell) => Ok(cell),
            Data::Array(_) => Err(self.unsupported()),
        }
    }

    fn optional(&self, number: u16) -> Decoded<Option<Cell>> {
        (number != NONE).then(|| self.cell(number)).transpose()
    }

    fn array(&self, number: u16) -> Decoded<ArrayId> {
        match self.data(number)? {
            Data::Array(array) => Ok(array),
            Data::Cell(_) => Err(self.damaged()),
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
        BrickError::Damaged(Part::Code { word: self.raw.word })
    }

    fn unsupported(&self) -> BrickError {
        let (opcode, word) = (self.raw.opcode as u16, self.raw.word);
        BrickError::Unsupported(Feature::Instruction { opcode, word })
    }
}
