//! The tree of a program as it was written. Names are spans of the text.
//!
//! Expressions lie in one list, operands before their operator, so nothing recurses over them.

use crate::language::{Action, Input, Operator, ProgramKind, Scalar, Type, Value};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
pub struct Ast {
    pub kind: ProgramKind,
    /// `declare and retain`.
    pub header: Span,
    pub globals: Vec<Declaration>,
    pub functions: Vec<Function>,
    /// The file names, extension included.
    pub imports: Vec<Span>,
    /// A world's instructions before `by default`.
    pub setup: Vec<Instruction>,
    /// The default is the last.
    pub clauses: Vec<Clause>,
    /// Instructions outside any clause. They are an error, but are checked all the same.
    pub strays: Vec<Instruction>,
    pub nodes: Vec<Node>,
    pub comments: Vec<Span>,
    /// The parser gave up before the end, so declarations may be missing.
    pub is_partial: bool,
}

impl Ast {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

/// `steps as integer`
#[derive(Debug)]
pub struct Declaration {
    pub name: Span,
    /// None after a syntax error.
    pub ty: Option<Type>,
    /// Through its `;`.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Returns {
    Void,
    Value(Scalar),
    /// After a syntax error.
    Unknown,
}

#[derive(Debug)]
pub struct Function {
    pub name: Span,
    pub parameters: Vec<Declaration>,
    /// The list of parameters had a syntax error, so calls cannot be checked against it.
    pub has_broken_parameters: bool,
    pub returns: Returns,
    pub locals: Vec<Declaration>,
    pub body: Vec<Instruction>,
    pub closing: Option<Return>,
    pub done: Span,
}

/// `return x`, or `return void`
#[derive(Debug)]
pub struct Return {
    pub value: Option<NodeId>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Clause {
    pub guard: Option<NodeId>,
    pub locals: Vec<Declaration>,
    pub body: Vec<Instruction>,
    /// `when guard`, or `by default`.
    pub head: Span,
    pub done: Span,
}

#[derive(Debug)]
pub struct Instruction {
    pub kind: InstructionKind,
    pub span: Span,
    /// All of it but its blocks.
    pub head: Span,
}

#[derive(Debug)]
pub enum InstructionKind {
    Skip,
    If {
        condition: NodeId,
        then: Vec<Instruction>,
        otherwise: Vec<Instruction>,
    },
    While {
        condition: NodeId,
        body: Vec<Instruction>,
    },
    Set {
        name: Span,
        indexes: Vec<NodeId>,
        value: NodeId,
    },
    Compute(NodeId),
    Next(Action),
    /// It had a syntax error, which is already reported.
    Broken,
}

#[derive(Debug)]
pub struct Node {
    pub kind: NodeKind,
    pub span: Span,
    /// With the parentheses around it, if any.
    pub outer: Span,
    /// The first node of its expression to be evaluated.
    pub first: NodeId,
}

impl Node {
    /// Without the parentheses around it.
    pub fn span(&self) -> Span {
        self.span
    }

    pub fn is_parenthesised(&self) -> bool {
        self.outer != self.span
    }
}

#[derive(Debug)]
pub enum NodeKind {
    Literal(Value),
    Input(Input),
    Nearby(Box<[NodeId]>),
    Name {
        name: Span,
        indexes: Box<[NodeId]>,
    },
    Call {
        name: Span,
        arguments: Box<[NodeId]>,
    },
    Not(NodeId),
    Binary(Operator, [NodeId; 2]),
    /// It had a syntax error, which is already reported.
    Broken,
}
