//! A program's operations, and the place in the text that each comes from.

use std::sync::{Arc, OnceLock};

use super::emit::emit;
use super::layout::{Array, Layout};
use super::op::Reg;
use super::threading::Slot;
use crate::check::{ClauseId, NodeId, NodeKind, Program, Scope, VariableId};
use crate::language::NEARBY_TYPE;
use crate::source::Span;

/// The place of an operation in a listing.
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

/// How much one operation does. Both give the same turn, faults and count of steps included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grain {
    /// As much as it can: scalars live in registers, and tests are one with their jumps.
    Fused,
    /// One node of an expression, with every variable at its address in σ.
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
    /// Whose locals it sees. A guard sees the globals alone.
    pub scope: Scope,
    /// Its first operation.
    pub start: Pc,
    /// What a `set` writes.
    pub(super) target: Option<VariableId>,
}

/// Where an operation comes from.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub head: Span,
    pub scope: Scope,
    /// Set on the first operation of a statement.
    pub boundary: Option<Boundary>,
    /// The expression that it belongs to.
    pub node: Option<NodeId>,
    /// It computes that expression's value.
    pub gives_value: bool,
}

/// A [`Site`] in eight bytes: a flat chain has millions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Origin {
    statement: u32,
    /// From 1.
    node: u32,
}

impl Origin {
    pub fn new(statement: usize, node: Option<NodeId>) -> Self {
        Self { statement: statement as u32, node: node.map_or(0, |node| node.0 + 1) }
    }
}

/// What a call needs to know of its function.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Callee {
    pub start: Pc,
    /// Those of its frame. Past the limit on memory, any number will do.
    pub cells: u32,
    pub parameters: u32,
}

#[derive(Debug)]
pub struct Listing {
    pub(super) grain: Grain,
    pub(super) slots: Vec<Slot>,
    pub(super) origins: Vec<Origin>,
    pub(super) statements: Vec<Statement>,
    pub(super) callees: Vec<Callee>,
    pub(super) clause_starts: Vec<Pc>,
    /// What the pool holds at first.
    pub(super) pool: Vec<i32>,
    /// Globals that lie too far to be registers, and the registers that stand for them during a run.
    pub(super) far_globals: Vec<(usize, Reg)>,
}

impl Listing {
    pub fn operation_count(&self) -> usize {
        self.slots.len()
    }

    pub fn statements(&self) -> &[Statement] {
        &self.statements
    }

    pub fn statement(&self, pc: Pc) -> &Statement {
        &self.statements[self.origins[pc.index()].statement as usize]
    }

    pub(super) fn node(&self, pc: Pc) -> Option<NodeId> {
        self.origins[pc.index()].node.checked_sub(1).map(NodeId)
    }

    pub(super) fn destination(&self, pc: Pc) -> Option<Reg> {
        { self.slots[pc.index()].op }.destination().copied()
    }

    /// The clause of an operation outside any function. A world's setup counts as its default.
    pub(super) fn clause_at(&self, pc: Pc) -> ClauseId {
        ClauseId(self.clause_starts.partition_point(|start| *start <= pc).saturating_sub(1) as u32)
    }
}

#[derive(Debug)]
pub struct Bytecode {
    pub program: Arc<Program>,
    /// The cells of `nearby` that it reads, as [i, j]. None when that depends on the run.
    pub nearby_read: Option<Vec<[i32; 2]>>,
    pub(super) layout: Layout,
    pub(super) arrays: Vec<Array>,
    fused: Option<Listing>,
    /// Made when a debugger first needs it.
    fine: OnceLock<Listing>,
}

impl Bytecode {
    pub fn new(program: Arc<Program>) -> Arc<Self> {
        let layout = Layout::of(&program);
        let arrays = layout.arrays(&program);
        let nearby_read = nearby_read(&program);
        let mut code =
            Self { program, nearby_read, layout, arrays, fused: None, fine: OnceLock::new() };
        code.fused = layout.can_fuse.then(|| emit(&code, Grain::Fused));
        Arc::new(code)
    }

    /// A program that cannot be fused has the fine listing alone.
    #[inline]
    pub fn listing(&self, grain: Grain) -> &Listing {
        match (grain, &self.fused) {
            (Grain::Fused, Some(fused)) => fused,
            _ => self.fine.get_or_init(|| emit(self, Grain::Fine)),
        }
    }

    /// That of an operation of the fine grain, which is what a stepping observer sees.
    #[inline]
    pub fn site(&self, pc: Pc) -> Site {
        let listing = self.listing(Grain::Fine);
        let (statement, node) = (listing.statement(pc), listing.node(pc));
        Site {
            head: statement.head,
            scope: statement.scope,
            boundary: (statement.start == pc).then_some(statement.boundary),
            node,
            gives_value: node.is_some() && listing.destination(pc).is_some(),
        }
    }
}

fn nearby_read(program: &Program) -> Option<Vec<[i32; 2]>> {
    let mut cells = Vec::new();
    for node in program.nodes.iter() {
        let NodeKind::Nearby([i, j]) = node.kind else { continue };
        let cell = [program.node(i).constant?, program.node(j).constant?];
        cells.extend(
            NEARBY_TYPE.shape.offset(&cell).filter(|_| !cells.contains(&cell)).map(|_| cell),
        );
    }
    Some(cells)
}
