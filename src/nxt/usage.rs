//! Measures a program against the brick, and gives what memory is left to the stack.

use super::assembly::{Assembly, ClumpId, Var, VarRole, VarShape};
use super::code_builder::CodeBuilder;
use super::firmware::{
    ALIGNMENT, CLUMP_BYTES, DOPE_VECTOR_BYTES, DOPE_VECTOR_GROWTH, FLASH_BYTES, MAILBOX_DEPTH,
    MAX_CODE_WORDS, MAX_TABLE_BYTES, MESSAGE_BYTES, POOL_BYTES, Scalar, spare_dope_vectors,
};
use super::rxe::DataspaceLayout;
use super::select::max_words;
use crate::i18n::{Message, msg};

/// Memory reserved for messages: a full mailbox, the few short messages of the others, and a text
/// that moves to grow.
const MESSAGE_RESERVE_BYTES: usize =
    (MAILBOX_DEPTH + 3) * MESSAGE_BYTES.next_multiple_of(ALIGNMENT);
/// A safety margin, since `nbc` pads variables otherwise than we do, and its header adds a few.
const ASSEMBLER_MARGIN_BYTES: usize = 48;
/// The smallest stack that makes recursion useful.
const MIN_STACK_BYTES: usize = 256;
const LARGEST_SHOWN: usize = 5;

/// How much of one resource is used, and its limit.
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

/// How much of the brick's memory, flash and code space a program uses.
#[derive(Clone, Debug, PartialEq)]
pub struct ResourceUsage {
    /// Peak memory in bytes, with the smallest stack.
    pub memory: Gauge,
    /// The file's size in bytes. Until the file is written, it is the most that any assembler
    /// needs.
    pub file: Gauge,
    /// The code's size, in words of two bytes.
    pub code: Gauge,
    tables: Gauge,
    /// The stack's size, in a program that needs one: all the memory that is left.
    pub stack_bytes: Option<usize>,
    /// The largest variables, with their sizes in bytes.
    pub largest: Vec<(Message, usize)>,
}

impl ResourceUsage {
    /// Measures a program. If it has a stack, makes the main thread start by allocating it.
    pub fn measure_and_allocate_stack(assembly: &mut Assembly) -> Self {
        let variables = assembly.emitted_variables();
        let stack = variables.iter().copied().find(|&var| assembly[var].role == VarRole::Stack);
        let mut memory = peak_memory(assembly, &variables);
        let mut stack_bytes = None;
        if let Some(stack) = stack {
            let cell = Scalar::SignedLong.bytes();
            let length = POOL_BYTES.saturating_sub(memory) / cell;
            let mut start = CodeBuilder::default();
            start.clear(stack, length);
            assembly.clumps[ClumpId::MAIN.0].code.splice(..0, start.instructions);
            stack_bytes = Some(length * cell);
            memory = memory.saturating_add(MIN_STACK_BYTES);
        }
        let code: usize = assembly.ops().map(max_words).sum();
        let tables = DataspaceLayout::of(assembly).table_bytes(assembly.emitted_clumps().count());
        Self {
            memory: Gauge { used: memory, limit: POOL_BYTES },
            file: Gauge { used: tables + 2 * code, limit: FLASH_BYTES },
            code: Gauge { used: code, limit: MAX_CODE_WORDS },
            tables: Gauge { used: tables + ASSEMBLER_MARGIN_BYTES, limit: MAX_TABLE_BYTES },
            stack_bytes,
            largest: largest_variables(assembly, &variables),
        }
    }

    /// Why the program cannot go on the brick, if it cannot.
    pub fn exceeded_limit(&self) -> Option<Message> {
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

fn peak_memory(assembly: &Assembly, variables: &[Var]) -> usize {
    let space = DataspaceLayout::of(assembly);
    let shapes =
        variables.iter().flat_map(|&var| assembly.with_fields(var)).map(|var| &assembly[var].shape);
    let padded =
        |shape: &VarShape| shape.bytes().saturating_add(ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    let arrays = shapes.filter(|shape| shape.element().is_some()).map(padded);
    // Messages may make the table of dope vectors grow, and it then stands in the pool twice.
    let vectors = space.array_count() + 1;
    let vectors = 2 * (vectors + spare_dope_vectors(vectors)) + DOPE_VECTOR_GROWTH;
    let tables = assembly.emitted_clumps().count() * CLUMP_BYTES + vectors * DOPE_VECTOR_BYTES;
    arrays.fold(
        space.static_bytes + tables + MESSAGE_RESERVE_BYTES + ASSEMBLER_MARGIN_BYTES,
        usize::saturating_add,
    )
}

fn largest_variables(assembly: &Assembly, variables: &[Var]) -> Vec<(Message, usize)> {
    let mut sizes = Vec::new();
    let mut board = 0;
    for variable in variables.iter().map(|&var| &assembly[var]) {
        match &variable.role {
            VarRole::Declared(declaration) => {
                sizes.push((
                    msg!("nxt-variable", declaration = declaration.as_str()),
                    variable.shape.bytes(),
                ));
            }
            VarRole::Board => board += variable.shape.bytes(),
            VarRole::Stack | VarRole::Internal => (),
        }
    }
    sizes.extend((board > 0).then(|| (msg!("nxt-board"), board)));
    sizes.sort_by_key(|&(_, bytes)| std::cmp::Reverse(bytes));
    sizes.truncate(LARGEST_SHOWN);
    sizes
}
