//! The machine's instructions, and the place in the text that each comes from.

use std::sync::Arc;

use crate::check::{ClauseId, FunctionId, NodeId, Program, Scope, VariableId};
use crate::language::{Action, Operator, Shape};
use crate::source::Span;

/// The place of an operation in the bytecode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pc(pub u32);

impl Pc {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A place in [`Bytecode::arrays`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ArrayId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Op {
    Skip,
    Push(i32),
    Pop,
    /// From the start of memory.
    LoadGlobal(u32),
    /// From the start of the frame.
    LoadLocal(u32),
    LoadResult,
    /// Pops the indexes and checks them.
    LoadElement(ArrayId),
    /// As `LoadElement`, but pushes the address, for `StoreAt`.
    Locate(ArrayId),
    StoreGlobal(u32),
    StoreLocal(u32),
    StoreResult,
    StoreAt,
    /// `StoreAt` for an array in a frame, whose writes are noted so that it is cheap to clear.
    StoreInFrame,
    Not,
    Binary(Operator),
    Jump(Pc),
    JumpUnless(Pc),
    /// `JumpUnless` that counts a loop pass.
    LoopWhile(Pc),
    /// The arguments are on the stack.
    Call(FunctionId),
    Return,
    /// Pushes the result of the call that has just returned.
    TakeResult(FunctionId),
    EnterClause(ClauseId),
    Next(Action),
    /// The clause ended without a `next`.
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Array {
    /// None is `nearby`.
    pub variable: Option<VariableId>,
    pub is_local: bool,
    pub offset: usize,
    pub shape: Shape,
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

/// Where an operation comes from.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    /// The head of its instruction or clause.
    pub head: Span,
    /// Set on the first operation of that instruction or clause.
    pub boundary: Option<Boundary>,
    /// The expression that it belongs to.
    pub node: Option<NodeId>,
    /// After it, that expression's value is on top of the stack.
    pub gives_value: bool,
    /// Whose locals it sees. A guard sees the globals alone.
    pub scope: Scope,
}

#[derive(Debug)]
pub struct Bytecode {
    pub program: Arc<Program>,
    pub(super) ops: Vec<Op>,
    pub(super) sites: Vec<Site>,
    pub(super) arrays: Vec<Array>,
    pub(super) function_starts: Vec<Pc>,
    pub(super) clause_starts: Vec<Pc>,
}

impl Bytecode {
    pub fn new(program: Arc<Program>) -> Arc<Self> {
        Arc::new(super::emit::emit(program))
    }

    pub fn site(&self, pc: Pc) -> &Site {
        &self.sites[pc.index()]
    }

    pub fn sites(&self) -> &[Site] {
        &self.sites
    }

    /// The text that an operation stands for: its expression, else its instruction.
    pub fn span(&self, pc: Pc) -> Span {
        let site = self.site(pc);
        site.node.map_or(site.head, |node| self.program.node(node).span)
    }

    /// The clause of an operation outside any function. A world's setup counts as its default.
    pub fn clause_at(&self, pc: Pc) -> ClauseId {
        ClauseId(self.clause_starts.partition_point(|start| *start <= pc).saturating_sub(1) as u32)
    }

    pub(super) fn clause_start(&self, clause: ClauseId) -> Pc {
        self.clause_starts[clause.0 as usize]
    }
}
