//! A program's operations, and the place in the text that each comes from.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::emit::emit;
use super::layout::{Array, Layout};
use super::op::{Op, Reg};
use super::threading::Slot;
use crate::check::{ClauseId, FunctionId, NodeId, NodeKind, Program, Scope, VariableId};
use crate::language::{Input, NEARBY_TYPE};
use crate::source::Span;

/// The most expression nodes of a program that can be stepped. Past it, the fine listing would take
/// hundreds of megabytes.
pub const MAX_NODES_STEPPED: usize = 4_000_000;

/// A program counter: the index of an operation in a listing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pc(pub u32);

impl Pc {
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// The mode of code generation, which sets how much one operation does. Both modes give the same
/// turn, faults and count of steps included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodegenMode {
    /// For speed: scalars live in registers, and tests are fused with their jumps.
    Fused,
    /// For stepping: one operation for each node of an expression, with every variable at its
    /// address in σ.
    Fine,
}

/// A point between instructions, where a debugger stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    /// Before a clause's guard, or before `by default`.
    Clause(ClauseId),
    Skip,
    If,
    /// Before each test of the condition.
    While,
    Set,
    Compute,
    Next,
    Return,
    /// At a function's `done`.
    Leave,
    /// At the `done` of a clause that met no `next`.
    End,
}

/// An instruction, a clause's head or a `done`.
#[derive(Clone, Copy, Debug)]
pub struct Statement {
    pub boundary: Boundary,
    pub head: Span,
    /// The scope whose locals it sees. A guard sees the globals alone.
    pub scope: Scope,
    /// Its first operation.
    pub start: Pc,
    /// The variable that a `set` writes.
    pub(super) target: Option<VariableId>,
}

/// The place in the source that an operation comes from.
#[derive(Clone, Copy, Debug)]
pub struct SourceSite {
    pub head: Span,
    pub scope: Scope,
    /// The kind of statement that starts here, on the first operation of a statement.
    pub boundary: Option<Boundary>,
    /// The expression that it belongs to.
    pub node: Option<NodeId>,
    /// Whether the operation computes that expression's value.
    pub gives_value: bool,
}

/// A [`SourceSite`] packed in eight bytes, since a long expression has millions.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PackedSite {
    statement: u32,
    /// The node's id plus 1, or 0 for none.
    node: u32,
}

impl PackedSite {
    pub fn new(statement: usize, node: Option<NodeId>) -> Self {
        Self { statement: statement as u32, node: node.map_or(0, |node| node.0 + 1) }
    }
}

/// What a call needs to know of its function.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Callee {
    pub start: Pc,
    /// The number of cells in its frame, capped at the limit on memory.
    pub cells: u32,
    pub parameters: u32,
}

/// The operations of a `while`.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    pub head: Span,
    pub entry: Pc,
    /// Where each pass begins.
    pub body: Pc,
    /// Its last operation.
    pub last: Pc,
}

/// A call that was replaced by its function's operations. A fault among them still names it.
#[derive(Debug)]
pub(super) struct InlinedCall {
    pub function: FunctionId,
    /// The operation that counts the call as a step.
    pub caller: Pc,
    pub body: Range<Pc>,
    pub parameters: Vec<Reg>,
}

/// The inputs that a program reads. A game need not fill in the others.
#[derive(Debug, Default)]
pub struct UsedInputs {
    /// The scalar inputs read, with their offsets in the stream.
    pub scalars: Vec<(Input, usize)>,
    /// The cells of `nearby` read, as [i, j]. None when that depends on the run.
    pub nearby: Option<Vec<[u8; 2]>>,
}

/// A program's operations in one [`CodegenMode`], with the tables that map them back to the source.
#[derive(Debug)]
pub struct Listing {
    pub(super) mode: CodegenMode,
    pub(super) slots: Vec<Slot>,
    pub(super) statements: Vec<Statement>,
    pub(super) callees: Vec<Callee>,
    pub(super) loops: Vec<Loop>,
    /// The inlined calls, in the order of their operations.
    pub(super) inlined: Vec<InlinedCall>,
    pub(super) clause_starts: Vec<Pc>,
    /// The initial contents of the constant pool.
    pub(super) pool: Vec<i32>,
    /// Globals that lie too far to be registers, and the registers that stand for them during a run.
    pub(super) far_globals: Vec<(usize, Reg)>,
    pub(super) steps_between_polls: u64,
}

impl Listing {
    pub fn operation_count(&self) -> usize {
        self.slots.len()
    }

    /// The statements, in the order of their operations. In fused code, a function's are repeated
    /// wherever it is inlined.
    pub fn statements(&self) -> &[Statement] {
        &self.statements
    }

    pub fn loops(&self) -> &[Loop] {
        &self.loops
    }

    pub fn statement(&self, pc: Pc) -> &Statement {
        &self.statements[self.slots[pc.index()].site.statement as usize]
    }

    pub(super) fn node(&self, pc: Pc) -> Option<NodeId> {
        self.slots[pc.index()].site.node.checked_sub(1).map(NodeId)
    }

    pub(super) fn destination(&self, pc: Pc) -> Option<Reg> {
        { self.slots[pc.index()].op }.destination().copied()
    }

    pub(super) fn inlined_at(&self, pc: Pc) -> Option<&InlinedCall> {
        let call = self.inlined.get(self.inlined.partition_point(|call| call.body.end <= pc))?;
        call.body.contains(&pc).then_some(call)
    }

    /// The size of the frame, for an operation that opens one in registers.
    pub(super) fn cells_opened_by(&self, op: Op) -> Option<usize> {
        match op {
            Op::Call { cells, .. } | Op::Inlined { cells } | Op::BeginClause { cells, .. } => {
                Some(cells.into())
            }
            Op::WideCall { function, .. } => Some(self.callees[function.0 as usize].cells as usize),
            _ => None,
        }
    }

    /// The clause of an operation outside any function. A world's setup counts as its default.
    pub(super) fn clause_at(&self, pc: Pc) -> ClauseId {
        ClauseId(self.clause_starts.partition_point(|start| *start <= pc).saturating_sub(1) as u32)
    }
}

/// A program compiled for the machine: its memory layout and its listings.
#[derive(Debug)]
pub struct Bytecode {
    pub program: Arc<Program>,
    pub used_inputs: UsedInputs,
    pub(super) layout: Layout,
    pub(super) arrays: Vec<Array>,
    fused: Option<Listing>,
    /// The fine listing, made when a debugger first needs it.
    fine: OnceLock<Listing>,
    max_nodes_stepped: usize,
}

impl Bytecode {
    pub fn new(program: Arc<Program>) -> Arc<Self> {
        Self::with_max_nodes_stepped(program, MAX_NODES_STEPPED)
    }

    /// Compiles a program that can be stepped only if it has at most this many expression nodes.
    pub(crate) fn with_max_nodes_stepped(
        program: Arc<Program>,
        max_nodes_stepped: usize,
    ) -> Arc<Self> {
        let layout = Layout::of(&program);
        let arrays = layout.arrays(&program);
        let used_inputs = UsedInputs::of(&program);
        let mut code = Self {
            program,
            used_inputs,
            layout,
            arrays,
            fused: None,
            fine: OnceLock::new(),
            max_nodes_stepped,
        };
        code.fused = layout.can_fuse.then(|| emit(&code, CodegenMode::Fused));
        Arc::new(code)
    }

    /// Whether it is short enough for a debugger to follow.
    pub fn can_be_stepped(&self) -> bool {
        self.program.nodes.count() <= self.max_nodes_stepped
    }

    /// The listing of a mode. A program that cannot be fused gives its fine listing for both.
    #[inline]
    pub fn listing(&self, mode: CodegenMode) -> &Listing {
        match (mode, &self.fused) {
            (CodegenMode::Fused, Some(fused)) => fused,
            _ => self.fine.get_or_init(|| emit(self, CodegenMode::Fine)),
        }
    }

    /// The source site of an operation of the fine listing, which is what a stepping observer sees.
    #[inline]
    pub fn site(&self, pc: Pc) -> SourceSite {
        let listing = self.listing(CodegenMode::Fine);
        let statement = listing.statement(pc);
        let node = listing.node(pc);
        SourceSite {
            head: statement.head,
            scope: statement.scope,
            boundary: (statement.start == pc).then_some(statement.boundary),
            node,
            gives_value: node.is_some() && listing.destination(pc).is_some(),
        }
    }
}

impl UsedInputs {
    fn of(program: &Program) -> Self {
        let mut scalars = Vec::new();
        let mut nearby = Some(Vec::new());
        for node in program.nodes.iter() {
            match (node.kind, &mut nearby) {
                (NodeKind::Input(input), _) if scalars.iter().all(|(own, _)| *own != input) => {
                    scalars.push((input, input.offset()));
                }
                (NodeKind::Nearby(indexes), Some(cells)) => {
                    match indexes.map(|index| program.node(index).constant) {
                        [Some(i), Some(j)] => {
                            let cell =
                                NEARBY_TYPE.shape.offset(&[i, j]).map(|_| [i as u8, j as u8]);
                            cells.extend(cell.filter(|cell| !cells.contains(cell)));
                        }
                        _ => nearby = None,
                    }
                }
                _ => {}
            }
        }
        Self { scalars, nearby }
    }
}
