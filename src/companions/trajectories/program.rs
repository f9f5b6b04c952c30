//! A checked program: its operations in the order of the text, with every name resolved.

use super::condition::Condition;
use super::walker::{Side, Walker};
use crate::source::{Source, Span};

/// An index among the operations, conditions or closures. A long program has millions of them.
pub type Index = u32;

/// Γ, as its newest closure. Scoping is lexical, so each place in the text has only one.
pub type Environment = Option<Index>;

/// A checked Trajectories program.
pub struct Trajectory {
    pub source: Source,
    pub start: Walker,
    /// The operations, from `From` to `Arrive`.
    pub operations: Vec<Operation>,
    pub conditions: Vec<Condition>,
    pub closures: Vec<Closure>,
}

/// A closure `⟨I, Γ⟩`, and the name that a `with` gives it.
pub struct Closure {
    pub name: Span,
    pub body: Span,
    /// The first operation of `I`.
    pub entry: Index,
    pub environment: Environment,
}

#[derive(Clone, Copy)]
pub struct Operation {
    pub kind: OperationKind,
    pub environment: Environment,
    /// The operation's span, with 32-bit offsets to take half the room.
    bounds: [u32; 2],
}

/// What an operation does. `after` is the index just past the operation that closes this one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OperationKind {
    From,
    Step,
    /// `step n`
    Steps(u64),
    Turn(Side),
    Repeat {
        count: u64,
        after: Index,
    },
    /// The `done` of the `Repeat` at this index.
    EndRepeat(Index),
    When {
        condition: Index,
        after: Index,
    },
    EndWhen,
    /// A `with`. It is followed by the closure's body, which `Return` closes.
    With {
        closure: Index,
        after: Index,
    },
    Return,
    EndWith,
    Call(Index),
    Arrive,
}

impl Operation {
    pub fn new(kind: OperationKind, span: Span, environment: Environment) -> Self {
        Self { kind, environment, bounds: [span.start as u32, span.end as u32] }
    }

    pub fn span(&self) -> Span {
        Span::new(self.bounds[0] as usize, self.bounds[1] as usize)
    }
}

impl Trajectory {
    pub fn operation(&self, index: Index) -> &Operation {
        &self.operations[index as usize]
    }

    pub fn closure(&self, index: Index) -> &Closure {
        &self.closures[index as usize]
    }

    pub fn name(&self, closure: Index) -> &str {
        self.source.slice(self.closure(closure).name)
    }

    /// The closures of an environment, the newest first.
    pub fn bindings(&self, environment: Environment) -> impl Iterator<Item = Index> {
        std::iter::successors(environment, |closure| self.closure(*closure).environment)
    }
}
