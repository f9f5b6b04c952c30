//! The tree of a program as it was written. Names are spans of the text.
//!
//! Expressions lie in one list, operands before their operator, so nothing recurses over them.

pub use super::storage::NodeId;
use super::storage::{ListId, Lists, ShortSpan};
use crate::language::{Action, Input, Operator, ProgramKind, Scalar, Type, Value};
use crate::source::Span;

/// The syntax tree of one file.
#[derive(Debug)]
pub struct Ast {
    pub kind: ProgramKind,
    /// The span of `declare and retain`.
    pub header: Span,
    pub globals: Vec<Declaration>,
    pub functions: Vec<Function>,
    /// The names of the imported files, extension included.
    pub imports: Vec<Span>,
    /// A world's instructions before `by default`.
    pub setup: Vec<Instruction>,
    /// The clauses in the order of the text. In a valid program the default is the last.
    pub clauses: Vec<Clause>,
    /// Instructions outside any clause. They are an error, but are checked all the same.
    pub stray_instructions: Vec<Instruction>,
    pub nodes: Vec<Node>,
    pub lists: Lists,
    /// The nodes that stand in parentheses, in order, each with the span of its outermost pair.
    pub parenthesised: Vec<(NodeId, ShortSpan)>,
    pub comments: Vec<Span>,
    /// How many declarations were too broken to tell what they name.
    pub nameless_declarations: usize,
    /// Whether the parser gave up before the end, so that declarations may be missing.
    pub is_partial: bool,
}

impl Ast {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    fn parentheses(&self, id: NodeId) -> Option<Span> {
        // The parser asks about the newest nodes, which need no search.
        self.parenthesised.last().filter(|(last, _)| *last >= id)?;
        let found = self.parenthesised.binary_search_by_key(&id, |(node, _)| *node).ok()?;
        Some(self.parenthesised[found].1.into())
    }

    pub fn is_parenthesised(&self, id: NodeId) -> bool {
        self.parentheses(id).is_some()
    }

    /// A node's span with the parentheses around it, if any.
    pub fn outer_span(&self, id: NodeId) -> Span {
        self.parentheses(id).unwrap_or_else(|| self.node(id).span())
    }
}

/// The declaration of a variable or a parameter: `steps as integer`.
#[derive(Debug)]
pub struct Declaration {
    pub name: Span,
    /// The type, or None after a syntax error.
    pub ty: Option<Type>,
    /// The whole declaration, its `;` included.
    pub span: Span,
}

/// A function's return type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReturnType {
    Void,
    Value(Scalar),
    /// The type had a syntax error.
    Unknown,
}

#[derive(Debug)]
pub struct Function {
    pub name: Span,
    pub parameters: Vec<Declaration>,
    /// Whether the list of parameters had a syntax error, so that calls cannot be checked against
    /// it.
    pub has_broken_parameters: bool,
    pub returns: ReturnType,
    pub locals: Vec<Declaration>,
    pub body: Vec<Instruction>,
    pub final_return: Option<Return>,
    pub done: Span,
}

/// A function's final `return x` or `return void`.
#[derive(Debug)]
pub struct Return {
    pub value: Option<NodeId>,
    pub span: Span,
}

/// A `when` clause, or `by default`, which has no guard.
#[derive(Debug)]
pub struct Clause {
    pub guard: Option<NodeId>,
    pub locals: Vec<Declaration>,
    pub body: Vec<Instruction>,
    /// The span of `when guard`, or of `by default`.
    pub head: Span,
    pub done: Span,
}

#[derive(Debug)]
pub struct Instruction {
    pub kind: InstructionKind,
    pub span: Span,
    /// The span of the instruction without its blocks.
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
    /// An instruction with a syntax error, which is already reported.
    Broken,
}

/// A node of an expression.
#[derive(Debug)]
pub struct Node {
    pub kind: NodeKind,
    pub(super) span: ShortSpan,
    /// The first node of its expression to be evaluated.
    pub first: NodeId,
}

impl Node {
    /// The node's span, without the parentheses around it.
    pub fn span(&self) -> Span {
        self.span.into()
    }

    pub fn is_operation(&self) -> bool {
        matches!(self.kind, NodeKind::Binary(..) | NodeKind::Not(_))
    }

    /// The name that starts a variable or a call.
    pub fn name(&self) -> Option<Span> {
        let (NodeKind::Name { length, .. } | NodeKind::Call { length, .. }) = self.kind else {
            return None;
        };
        Some(Span::new(self.span().start, self.span().start + length as usize))
    }
}

#[derive(Clone, Copy, Debug)]
pub enum NodeKind {
    Literal(Value),
    Input(Input),
    Nearby(ListId),
    /// A variable, with its indexes. `length` is that of the name.
    Name {
        length: u32,
        indexes: ListId,
    },
    Call {
        length: u32,
        arguments: ListId,
    },
    Not(NodeId),
    Binary(Operator, [NodeId; 2]),
    /// An expression with a syntax error, which is already reported.
    Broken,
}
