//! A program as flat tables. A chain of operators, of calls or of `sinon si` is one node.

use super::primitive::Primitive;
use super::types::Type;
use crate::companions::ids::{Arena, Id, IdRange};
use crate::source::{Source, Span};

/// The syntax tree of a program.
pub struct Tree {
    pub source: Source,
    pub body: Block,
    pub nodes: Nodes,
}

/// The tree's nodes, in one table for each kind.
#[derive(Default)]
pub struct Nodes {
    pub statements: Arena<Statement>,
    pub branches: Arena<Branch>,
    pub expressions: Arena<Expression>,
    pub links: Arena<ChainLink>,
    pub minuses: Arena<CompactSpan>,
    pub calls: Arena<Call>,
    pub arguments: Arena<Id<Expression>>,
    pub functions: Arena<Function>,
    pub parameters: Arena<Parameter>,
    pub constants: Arena<Constant>,
    pub names: Arena<Name>,
}

impl Nodes {
    /// Estimates the memory needed, in units of about 40 bytes, which is what a node and its
    /// instructions take.
    pub fn estimated_size(&self) -> usize {
        let operations = self.expressions.all().len() + self.links.all().len();
        operations + 16 * self.functions.all().len()
    }

    pub fn shrink_to_fit(&mut self) {
        self.statements.shrink_to_fit();
        self.expressions.shrink_to_fit();
        self.links.shrink_to_fit();
        self.calls.shrink_to_fit();
        self.functions.shrink_to_fit();
    }
}

impl Tree {
    pub fn name(&self, name: Id<Name>) -> &str {
        self.source.slice(self.nodes.names[name].first.span())
    }

    pub fn span(&self, expression: Id<Expression>) -> Span {
        self.nodes.expressions[expression].extent.span()
    }
}

/// A span with 32-bit offsets, which takes half the room.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CompactSpan {
    start: u32,
    end: u32,
}

impl CompactSpan {
    pub fn span(self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }
}

impl From<Span> for CompactSpan {
    fn from(span: Span) -> Self {
        Self { start: span.start as u32, end: span.end as u32 }
    }
}

/// An interned name: there is one for each spelling.
pub struct Name {
    pub first: CompactSpan,
    /// Where it last stands before a `=`.
    pub last_set: Option<CompactSpan>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Unit,
    Boolean(bool),
    Integer(i64),
    Float(f64),
    Text(Box<str>),
}

pub type Block = IdRange<Statement>;

#[derive(Clone, Copy)]
pub struct Statement {
    pub kind: StatementKind,
    pub extent: CompactSpan,
}

#[derive(Clone, Copy)]
pub enum StatementKind {
    /// `x = 1`, with the place of its sign.
    Assign(Id<Name>, Id<Expression>, CompactSpan),
    /// `x += 1`, whose expression is the chain `x + 1`.
    Update(Id<Name>, Id<Expression>, CompactSpan),
    Evaluate(Id<Expression>),
    Return(Option<Id<Expression>>),
    /// Each `si` and `sinon si`, and what follows the last `sinon`.
    If(IdRange<Branch>, Option<Block>),
    While(Id<Branch>),
    Repeat(Id<Branch>),
}

/// A condition and its block, in a `si` or a loop.
#[derive(Clone, Copy)]
pub struct Branch {
    /// Its `si` or `tq`.
    pub keyword: CompactSpan,
    pub condition: Id<Expression>,
    pub body: Block,
}

#[derive(Clone, Copy)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub extent: CompactSpan,
}

#[derive(Clone, Copy)]
pub enum ExpressionKind {
    Constant(Id<Constant>),
    /// What `++` adds: a 1 of the variable's own type.
    One,
    Name(Id<Name>),
    Function(Id<Function>),
    /// An operand after one or more `+` and `-`. Only the minuses are kept, since only they do
    /// anything.
    Signed(Id<Expression>, IdRange<CompactSpan>),
    /// Operators of one level, from left to right.
    Chain(Id<Expression>, IdRange<ChainLink>),
    /// `f(1)(2)`
    Calls(Id<Expression>, IdRange<Call>),
}

/// An operator of a chain, and its right operand.
#[derive(Clone, Copy)]
pub struct ChainLink {
    pub operator: Operator,
    /// Where the operator starts.
    pub start: u32,
    pub width: u8,
    pub operand: Id<Expression>,
}

impl ChainLink {
    pub fn operator_span(self) -> Span {
        Span::new(self.start as usize, self.start as usize + usize::from(self.width))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    /// `ou` or `et`, with the value that decides it: true for `ou`.
    ShortCircuit(bool),
    Strict(Primitive),
}

#[derive(Clone, Copy)]
pub struct Call {
    pub parentheses: CompactSpan,
    pub arguments: IdRange<Id<Expression>>,
}

#[derive(Clone, Copy)]
pub struct Function {
    /// The variable that it is directly assigned to, by which it can call itself.
    pub name: Option<Id<Name>>,
    /// The span from `fn` to just before the body.
    pub header: CompactSpan,
    pub parameters: IdRange<Parameter>,
    /// The declared result type. None if it is not written, which means `Unit`.
    pub result: Option<Type>,
    pub ty: Type,
    pub body: Block,
}

#[derive(Clone, Copy)]
pub struct Parameter {
    pub name: Id<Name>,
    pub ty: Type,
}
