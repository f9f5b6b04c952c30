//! The checked expressions of a program. They are stored packed, and read by value.

use super::program::{FunctionId, VariableId};
use crate::language::{Input, Operator, Scalar};
use crate::source::Span;
use crate::syntax::{ListId, Lists, NodeId, ShortSpan};

/// One step of an expression. A node also stands for the expression of which it is the root.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    pub kind: NodeKind<'a>,
    /// Its type. None for a void call.
    pub ty: Option<Scalar>,
    /// Its text, without the parentheses around it.
    pub span: Span,
    /// The first node of its expression to be evaluated.
    pub first: NodeId,
    /// Its value, when it is made of literals alone and cannot fault.
    pub constant: Option<i32>,
}

/// What a node computes, with its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind<'a> {
    /// A literal's value. Booleans are 0 and 1, squares their code.
    Literal(i32),
    Input(Input),
    Nearby([NodeId; 2]),
    /// A read of a variable. A scalar has no indexes.
    Read {
        variable: VariableId,
        indexes: &'a [NodeId],
    },
    Call {
        function: FunctionId,
        arguments: &'a [NodeId],
    },
    Not(NodeId),
    Binary(Operator, [NodeId; 2]),
}

impl NodeKind<'_> {
    /// The node's operands, in the order in which they are evaluated.
    pub fn operands(&self) -> &[NodeId] {
        match self {
            Self::Literal(_) | Self::Input(_) => &[],
            Self::Nearby(pair) | Self::Binary(_, pair) => pair,
            Self::Read { indexes: list, .. } | Self::Call { arguments: list, .. } => list,
            Self::Not(operand) => std::slice::from_ref(operand),
        }
    }
}

/// A node's kind and type, packed in 12 bytes. The last operand is not stored: it is always the
/// node before.
#[derive(Clone, Copy, Debug)]
pub(super) enum PackedKind {
    /// A node that has an error, or was never checked.
    Unknown,
    Literal(Scalar, i32),
    Input(Input),
    Nearby {
        x: NodeId,
    },
    Read(Scalar, VariableId, ListId),
    Call(Option<Scalar>, FunctionId, ListId),
    Not {
        constant: Option<bool>,
    },
    Binary {
        operator: Operator,
        left: NodeId,
    },
    Constant {
        operator: Operator,
        left: NodeId,
        value: i32,
    },
}

impl PackedKind {
    pub fn ty(self) -> Option<Scalar> {
        match self {
            Self::Unknown => None,
            Self::Literal(scalar, _) | Self::Read(scalar, ..) => Some(scalar),
            Self::Input(input) => Some(input.scalar()),
            Self::Nearby { .. } => Some(Scalar::Square),
            Self::Call(returns, ..) => returns,
            Self::Not { .. } => Some(Scalar::Boolean),
            Self::Binary { operator, .. } | Self::Constant { operator, .. } => {
                Some(operator.result_type())
            }
        }
    }

    pub fn constant(self) -> Option<i32> {
        match self {
            Self::Literal(_, value) | Self::Constant { value, .. } => Some(value),
            Self::Not { constant } => constant.map(i32::from),
            _ => None,
        }
    }
}

/// A node as [`Nodes`] stores it.
#[derive(Clone, Copy, Debug)]
pub(super) struct StoredNode {
    pub packed: PackedKind,
    pub span: ShortSpan,
    pub first: NodeId,
}

/// The nodes of all expressions in one flat list, operands before their operator.
#[derive(Debug)]
pub struct Nodes {
    pub(super) stored: Vec<StoredNode>,
    pub(super) lists: Lists,
}

impl Nodes {
    #[inline]
    pub fn get(&self, id: NodeId) -> Node<'_> {
        let StoredNode { packed, span, first } = self.stored[id.index()];
        let last = NodeId(id.0.wrapping_sub(1));
        let kind = match packed {
            PackedKind::Unknown => NodeKind::Literal(0),
            PackedKind::Literal(_, value) => NodeKind::Literal(value),
            PackedKind::Input(input) => NodeKind::Input(input),
            PackedKind::Nearby { x } => NodeKind::Nearby([x, last]),
            PackedKind::Read(_, variable, list) => {
                NodeKind::Read { variable, indexes: self.lists.get(list) }
            }
            PackedKind::Call(_, function, list) => {
                NodeKind::Call { function, arguments: self.lists.get(list) }
            }
            PackedKind::Not { .. } => NodeKind::Not(last),
            PackedKind::Binary { operator, left } | PackedKind::Constant { operator, left, .. } => {
                NodeKind::Binary(operator, [left, last])
            }
        };
        Node { kind, ty: packed.ty(), span: span.into(), first, constant: packed.constant() }
    }

    pub fn count(&self) -> usize {
        self.stored.len()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        (0..self.stored.len() as u32).map(|id| self.get(NodeId(id)))
    }
}
