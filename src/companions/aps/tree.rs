//! A program as flat tables. The parser fills them, and the checker says what each name stands for.

use super::primitive::Primitive;
use super::types::{Type, TypeTable};
use crate::companions::ids::{Arena, Id, IdRange};
use crate::source::{Source, Span};

/// The syntax tree of an APS program.
pub struct Tree {
    pub source: Source,
    pub types: TypeTable,
    pub expressions: Arena<Expression>,
    /// The operands of every application. Those of one are consecutive, the function first.
    pub operands: Arena<Id<Expression>>,
    pub commands: Arena<Command>,
    /// Every block. One is added once it is closed, so the program's is the last.
    pub blocks: Arena<Block>,
    pub routines: Arena<Routine>,
    pub bindings: Arena<Binding>,
}

impl Tree {
    pub fn new(source: Source) -> Self {
        Self {
            source,
            types: TypeTable::default(),
            expressions: Arena::default(),
            operands: Arena::default(),
            commands: Arena::default(),
            blocks: Arena::default(),
            routines: Arena::default(),
            bindings: Arena::default(),
        }
    }

    pub fn name(&self, binding: Id<Binding>) -> String {
        self.excerpt(self.bindings[binding].name)
    }

    pub fn excerpt(&self, span: Span) -> String {
        self.source.excerpt(span)
    }

    pub fn operand(&self, operands: Operands, index: usize) -> Id<Expression> {
        self.operands[operands][index]
    }
}

/// The callee and arguments of an application or a `CALL`.
pub type Operands = IdRange<Id<Expression>>;

#[derive(Clone, Copy)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum ExpressionKind {
    Number(i64),
    Bool(bool),
    /// An unresolved name, which the checker turns into `Bound` or `Primitive`.
    Name,
    Bound(Id<Binding>),
    Primitive(Primitive),
    If([Id<Expression>; 3]),
    Abstraction(Id<Routine>),
    Application(Operands),
}

#[derive(Clone, Copy)]
pub struct Command {
    pub kind: CommandKind,
    /// The command's text, up to its first block if it has one.
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum CommandKind {
    Const(Id<Binding>, Id<Expression>),
    Var(Id<Binding>),
    /// `FUN` or `PROC`.
    Routine(Id<Binding>, Id<Routine>),
    Echo(Id<Expression>),
    /// `SET`, with the variable's name and its new value.
    Set(Id<Expression>, Id<Expression>),
    If(Id<Expression>, Id<Block>, Id<Block>),
    While(Id<Expression>, Id<Block>),
    Call(Operands),
}

impl CommandKind {
    pub fn declared(self) -> Option<Id<Binding>> {
        match self {
            Self::Const(binding, _) | Self::Var(binding) | Self::Routine(binding, _) => {
                Some(binding)
            }
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Block {
    pub commands: IdRange<Command>,
    /// The spans of its `[` and its `]`.
    pub brackets: [Span; 2],
}

/// A function or a procedure.
#[derive(Clone, Copy)]
pub struct Routine {
    /// Its name, or None for an abstraction.
    pub name: Option<Span>,
    pub parameters: IdRange<Binding>,
    /// With `REC`, its name as its own body sees it.
    pub self_binding: Option<Id<Binding>>,
    pub body: Body,
    /// The span of its parameters and body.
    pub span: Span,
}

impl Routine {
    /// The newest binding in scope at the start of its body.
    pub fn newest_binding(&self) -> Option<Id<Binding>> {
        self.self_binding.or(self.parameters.ids().next_back())
    }
}

#[derive(Clone, Copy)]
pub enum Body {
    Expression(Id<Expression>),
    Block(Id<Block>),
}

/// A name's declaration.
#[derive(Clone, Copy)]
pub struct Binding {
    pub name: Span,
    pub ty: Type,
    pub kind: BindingKind,
    pub location: BindingLocation,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BindingKind {
    Constant,
    Parameter,
    Routine,
    Variable { has_set: bool },
}

/// Where a binding stands in ρ.
#[derive(Clone, Copy, Default)]
pub struct BindingLocation {
    /// How many routines are around it.
    pub level: u32,
    /// Its slot in the frame of the innermost routine. Slot 0 holds the closure that was called.
    pub slot: u32,
    /// The next older binding of ρ.
    pub previous: Option<Id<Binding>>,
    /// How many bindings of ρ are older.
    pub older_count: u32,
}
