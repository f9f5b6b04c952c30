//! The specification's view of a turn: numbers in, numbers out (§12).

use std::io::{self, BufRead};

use super::{Decision, Machine};
use crate::check::Program;
use crate::i18n::{Message, msg};
use crate::language::{INPUT_COUNT, Input, NEARBY_OFFSET, NEARBY_TYPE, Scalar, Type};

/// The most bytes of one word. It is longer than any number, so that endless input with no
/// separator is refused.
const LONGEST_WORD: usize = 64;

/// A run of cells of the stream that has one name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    pub name: String,
    pub ty: Type,
    /// The offset of its first cell in the stream, from 0.
    pub offset: usize,
}

/// The fields of a program's stream: the inputs, then the globals.
pub fn fields(program: &Program) -> impl Iterator<Item = Field> + '_ {
    let inputs = Input::ALL.map(|input| Field {
        name: input.name(),
        ty: input.scalar().into(),
        offset: input.offset(),
    });
    let nearby = Field { name: "nearby".to_owned(), ty: NEARBY_TYPE, offset: NEARBY_OFFSET };
    let globals = program.global_variables().map(|global| Field {
        name: global.name.clone(),
        ty: global.ty,
        offset: INPUT_COUNT + global.offset,
    });
    inputs.into_iter().chain([nearby]).chain(globals)
}

/// Why an input stream could not be read as numbers.
#[derive(Debug)]
pub enum StreamError {
    Refused(Message),
    Unreadable(io::Error),
}

/// Reads at most this many integers, split by white space or commas. The rest is left unread.
pub fn read(input: impl BufRead, most: usize) -> Result<Vec<i32>, StreamError> {
    let mut values = Vec::new();
    let mut word = Vec::new();
    let mut bytes = input.bytes().chain([Ok(b' ')]);
    while values.len() < most {
        let Some(byte) = bytes.next().transpose().map_err(StreamError::Unreadable)? else { break };
        let is_separator = byte == b',' || char::from(byte).is_ascii_whitespace();
        if !is_separator {
            word.push(byte);
        }
        if (is_separator && !word.is_empty()) || word.len() > LONGEST_WORD {
            let unmarked =
                word.strip_prefix(b"\xff\xfe").or(word.strip_prefix(b"\xfe\xff")).unwrap_or(&word);
            // Zero bytes are the other half of ASCII in UTF-16, which is what PowerShell writes.
            let text = String::from_utf8_lossy(unmarked)
                .replace('\0', if is_separator { "" } else { "?" });
            for part in text
                .split(|c: char| c.is_whitespace() || c == '\u{feff}')
                .filter(|part| !part.is_empty())
            {
                let refusal = |position| {
                    StreamError::Refused(msg!(
                        "stream-not-a-number",
                        position = position,
                        text = part
                    ))
                };
                let value = part.parse().ok().filter(|_| is_separator);
                values.push(value.ok_or_else(|| refusal(values.len() + 1))?);
            }
            word.clear();
        }
    }
    values.truncate(most);
    Ok(values)
}

/// Starts a turn on these values. Missing ones are 0, and spare ones are ignored.
pub fn load(machine: &mut Machine, values: &[i32]) -> Result<(), Message> {
    for Field { name, ty, offset } in fields(machine.program()) {
        let mut cells = values.iter().skip(offset).take(ty.shape.cells()).enumerate();
        if let Some((cell, value)) = cells.find(|(_, value)| !ty.scalar.accepts(**value)) {
            let id = if ty.scalar == Scalar::Boolean {
                "stream-not-a-boolean"
            } else {
                "stream-not-a-square"
            };
            return Err(msg!(
                id,
                position = offset + cell + 1,
                value = *value,
                name = ty.shape.cell_name(&name, cell)
            ));
        }
    }
    machine.rewind();
    let padded = values.iter().copied().chain(std::iter::repeat(0));
    machine.stream_mut().iter_mut().zip(padded).for_each(|(cell, value)| *cell = value);
    Ok(())
}

/// A turn's output stream: the action's code, then the globals.
pub fn output(machine: &Machine, decision: Decision) -> impl Iterator<Item = i32> + '_ {
    [decision.action().code()].into_iter().chain(machine.globals().iter().copied())
}
