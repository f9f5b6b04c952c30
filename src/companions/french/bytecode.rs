//! The intermediate language, and its listing.

use super::lexer;
use super::primitive::Primitive;
use super::schemas;
use super::tree::{CompactSpan, Constant, Name};
use super::value::float_text;
use crate::companions::ids::{Arena, Id};
use crate::companions::{Listing, ListingLine, Schema};
use crate::source::{Source, Span};

/// A compiled program, in the intermediate language.
pub struct Bytecode {
    pub source: Source,
    /// The instructions of all the routines, one after the other.
    pub instructions: Vec<Instruction>,
    /// The routines. The program's own is the first.
    pub routines: Vec<Routine>,
    pub constants: Arena<Constant>,
    pub names: Arena<Name>,
    /// The first instruction of each statement and of each test, in order, with the text of it.
    pub statements: Vec<(u32, CompactSpan)>,
    pub char_index: CharIndex,
}

/// An operation, and the token that it was compiled from.
#[derive(Clone, Copy)]
pub struct Instruction {
    pub op: Op,
    /// Where its token starts.
    pub start: u32,
    pub width: u16,
    pub starts_statement: bool,
}

impl Instruction {
    pub fn span(self) -> Span {
        Span::new(self.start as usize, self.start as usize + usize::from(self.width))
    }
}

/// An operation of the stack machine. A jump's offset is relative to the jump. Variables and
/// routines go by their indexes.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    Push(Id<Constant>),
    Pop,
    Load(u32),
    Store(u32),
    Primitive(Primitive),
    MakeClosure(u32),
    Jump(i32),
    JumpIf(bool, i32),
    Apply,
    Return,
}

impl Op {
    pub fn schema(self) -> &'static Schema {
        match self {
            Self::Push(_) => schemas::PUSH,
            Self::Pop => schemas::POP,
            Self::Load(_) => schemas::LOAD,
            Self::Store(_) => schemas::STORE,
            Self::Primitive(_) => schemas::PRIMITIVE,
            Self::MakeClosure(_) => schemas::CLOSE,
            Self::Jump(_) => schemas::JUMP,
            Self::JumpIf(true, _) => schemas::JUMP_IF_TRUE,
            Self::JumpIf(false, _) => schemas::JUMP_IF_FALSE,
            Self::Apply => schemas::APPLY,
            Self::Return => schemas::RETURN,
        }
    }
}

/// A compiled function, or the program's own body.
#[derive(Default)]
pub struct Routine {
    pub name: Box<str>,
    /// The variable that the function was assigned to.
    pub variable: Option<Id<Name>>,
    /// Its first instruction.
    pub start: u32,
    /// Its parameters, its captures, itself if it is recursive, then its own variables.
    pub slots: Box<[Id<Name>]>,
    pub parameters: u32,
    pub captures: u32,
    pub is_recursive: bool,
}

impl Bytecode {
    pub fn name(&self, name: Id<Name>) -> &str {
        self.source.slice(self.names[name].first.span())
    }

    /// The index of the routine that has this line of the listing.
    fn routine_of_line(&self, line: usize) -> usize {
        let mut first = 0;
        let mut last = self.routines.len() - 1;
        while first < last {
            let middle = last - (last - first) / 2;
            match self.routines[middle].start as usize + middle <= line {
                true => first = middle,
                false => last = middle - 1,
            }
        }
        first
    }

    fn operand(&self, routine: &Routine, index: usize) -> String {
        match self.instructions[index].op {
            Op::Push(constant) => match &self.constants[constant] {
                Constant::Unit => " unit".to_owned(),
                Constant::Boolean(truth) => if *truth { " vrai" } else { " faux" }.to_owned(),
                Constant::Integer(number) => format!(" {number}"),
                Constant::Float(number) => format!(" {}", float_text(*number)),
                Constant::Text(text) => format!(" {}", lexer::quoted(text)),
            },
            Op::Store(slot) if routine.is_recursive && index == routine.start as usize => {
                format!(" {slot} &{}", routine.name)
            }
            Op::Load(slot) | Op::Store(slot) => {
                format!(" {slot} &{}", self.name(routine.slots[slot as usize]))
            }
            Op::Primitive(primitive) => format!(" {}", primitive.name()),
            Op::MakeClosure(routine) => {
                let Routine { name, captures, is_recursive, .. } = &self.routines[routine as usize];
                format!(" {name} {}{captures}", if *is_recursive { "~" } else { "" })
            }
            Op::Jump(offset) | Op::JumpIf(_, offset) => format!(" {offset}"),
            Op::Pop | Op::Apply | Op::Return => String::new(),
        }
    }
}

impl Listing for Bytecode {
    fn line_count(&self) -> usize {
        self.instructions.len() + self.routines.len()
    }

    fn line(&self, line: usize) -> ListingLine {
        let headings = self.routine_of_line(line);
        let routine = &self.routines[headings];
        if line == routine.start as usize + headings {
            let text = format!("[{}] {}", routine.name, routine.slots.len());
            return ListingLine { text, span: None };
        }
        let index = line - headings - 1;
        let op = self.instructions[index].op;
        let span = self.instructions[index].span();
        let line = self.source.line_of(span.start);
        let before = |offset| self.char_index.chars_before(&self.source, offset);
        let column = before(span.start) - before(self.source.line_span(line).start) + 1;
        let text = format!("{}{} @{line}:{column}", op.schema().name, self.operand(routine, index));
        ListingLine { text, span: Some(span) }
    }
}

/// Counts of characters at regular offsets. Without them, listing one long line would be quadratic.
pub struct CharIndex(Vec<usize>);

impl CharIndex {
    const STRIDE: usize = 64;

    pub fn new(source: &Source) -> Self {
        let counts = source.text().as_bytes().chunks(Self::STRIDE).scan(0, |count, chunk| {
            *count += Self::count(chunk);
            Some(*count)
        });
        Self([0].into_iter().chain(counts).collect())
    }

    fn chars_before(&self, source: &Source, offset: usize) -> usize {
        let mark = offset / Self::STRIDE;
        self.0[mark] + Self::count(&source.text().as_bytes()[mark * Self::STRIDE..offset])
    }

    fn count(bytes: &[u8]) -> usize {
        bytes.iter().filter(|byte| !matches!(byte, 0x80..0xc0)).count()
    }
}
