//! Measures a program against the brick, and gives what memory is left to the stack.

use super::assembly::{Assembly, ClumpId, Role, Shape, Var};
use super::code::Code;
use super::firmware::{
    ALIGNMENT, CLUMP_BYTES, DOPE_VECTOR_BYTES, DOPE_VECTOR_GROWTH, FLASH_BYTES, MAILBOX_DEPTH,
    MAX_CODE_WORDS, MAX_TABLE_BYTES, MESSAGE_BYTES, POOL_BYTES, Scalar, spare_dope_vectors,
};
use super::form::words;
use super::rxe::Dataspace;
use crate::words::{Message, msg};

/// A full mailbox, the few short messages of the others, and a text that moves to grow.
const MESSAGE_ROOM: usize = (MAILBOX_DEPTH + 3) * MESSAGE_BYTES.next_multiple_of(ALIGNMENT);
/// `nbc` pads variables otherwise than we do, and its header adds a few.
const ASSEMBLER_ROOM: usize = 48;
/// With less, recursion is of no use.
const LEAST_STACK_BYTES: usize = 256;
const LARGEST_SHOWN: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gauge {
    pub used: usize,
    pub limit: usize,
}

impl Gauge {
    pub fn is_over(self) -> bool {
        self.used > self.limit
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fit {
    /// In bytes, at its fullest, with the least stack.
    pub memory: Gauge,
    /// In bytes. Until the file is written, it is the most that any assembler needs.
    pub file: Gauge,
    /// In words of two bytes.
    pub code: Gauge,
    tables: Gauge,
    /// All the memory that is left, in a program that needs a stack.
    pub stack_bytes: Option<usize>,
    /// The variables that take most, with their bytes.
    pub largest: Vec<(Message, usize)>,
}

impl Fit {
    /// Also makes the main thread start by allocating the stack, if there is one.
    pub fn settle(assembly: &mut Assembly) -> Self {
        let variables = assembly.written_variables();
        let stack = variables.iter().copied().find(|&var| assembly[var].role == Role::Stack);
        let mut memory = memory(assembly, &variables);
        let mut stack_bytes = None;
        if let Some(stack) = stack {
            let cell = Scalar::SignedLong.bytes();
            let length = POOL_BYTES.saturating_sub(memory) / cell;
            let mut start = Code::default();
            start.clear(stack, length);
            assembly.clumps[ClumpId::MAIN.0].code.splice(..0, start.instructions);
            stack_bytes = Some(length * cell);
            memory = memory.saturating_add(LEAST_STACK_BYTES);
        }
        let code: usize = assembly.ops().map(words).sum();
        let tables = Dataspace::of(assembly).table_bytes(assembly.written_clumps().count());
        Self {
            memory: Gauge { used: memory, limit: POOL_BYTES },
            file: Gauge { used: tables + 2 * code, limit: FLASH_BYTES },
            code: Gauge { used: code, limit: MAX_CODE_WORDS },
            tables: Gauge { used: tables + ASSEMBLER_ROOM, limit: MAX_TABLE_BYTES },
            stack_bytes,
            largest: largest(assembly, &variables),
        }
    }

    /// Why the program cannot go on the brick, if it cannot.
    pub fn excess(&self) -> Option<Message> {
        let limits = [
            (self.memory, msg!("nxt-too-much-memory")),
            (self.code, msg!("nxt-too-much-code")),
            (self.file, msg!("nxt-too-large-file")),
            (self.tables, msg!("nxt-too-many-variables")),
        ];
        let (gauge, message) = limits.into_iter().find(|(gauge, _)| gauge.is_over())?;
        Some(message.with("used", gauge.used).with("limit", gauge.limit))
    }
}

fn memory(assembly: &Assembly, variables: &[Var]) -> usize {
    let space = Dataspace::of(assembly);
    let shapes =
        variables.iter().flat_map(|&var| assembly.with_fields(var)).map(|var| &assembly[var].shape);
    let padded =
        |shape: &Shape| shape.bytes().saturating_add(ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    let arrays = shapes.filter(|shape| shape.element().is_some()).map(padded);
    // Messages may make the table of dope vectors grow, and it then stands in the pool twice.
    let vectors = space.array_count() + 1;
    let vectors = 2 * (vectors + spare_dope_vectors(vectors)) + DOPE_VECTOR_GROWTH;
    let tables = assembly.written_clumps().count() * CLUMP_BYTES + vectors * DOPE_VECTOR_BYTES;
    arrays.fold(space.static_bytes + tables + MESSAGE_ROOM + ASSEMBLER_ROOM, usize::saturating_add)
}

fn largest(assembly: &Assembly, variables: &[Var]) -> Vec<(Message, usize)> {
    let mut sizes = Vec::new();
    let mut board = 0;
    for variable in variables.iter().map(|&var| &assembly[var]) {
        match &variable.role {
            Role::Declared(declaration) => {
                sizes.push((
                    msg!("nxt-variable", declaration = declaration.as_str()),
                    variable.shape.bytes(),
                ));
            }
            Role::Board => board += variable.shape.bytes(),
            Role::Stack | Role::Internal => (),
        }
    }
    sizes.extend((board > 0).then(|| (msg!("nxt-board"), board)));
    sizes.sort_by_key(|&(_, bytes)| std::cmp::Reverse(bytes));
    sizes.truncate(LARGEST_SHOWN);
    sizes
}
