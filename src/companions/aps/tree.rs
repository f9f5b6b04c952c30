//! A program as flat tables. The parser fills them, and the checker says what each name stands for.

use super::primitive::Primitive;
use super::types::{Type, TypeTable};
use crate::companions::ids::{Arena, Id, IdRange};
use crate::source::{Source, Span};

pub struct Tree {
    pub source: Source,
    pub types: TypeTable,
    pub expressions: Arena<Expression>,
    /// The operands of each application stand side by side, the function first.
    pub operands: Arena<Id<Expression>>,
    pub commands: Arena<Command>,
    /// A block is added once it is closed, so the program is the last.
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
    /// What the checker turns into one of the next two.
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
    /// Up to its first block, if it has one.
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum CommandKind {
    Const(Id<Binding>, Id<Expression>),
    Var(Id<Binding>),
    /// `FUN` or `PROC`.
    Routine(Id<Binding>, Id<Routine>),
    Echo(Id<Expression>),
    /// The first is a name.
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
    /// Of its `[` and its `]`.
    pub brackets: [Span; 2],
}

/// A function or a procedure.
#[derive(Clone, Copy)]
pub struct Routine {
    /// None for an abstraction.
    pub name: Option<Span>,
    pub parameters: IdRange<Binding>,
    /// With `REC`, its name as its own body sees it.
    pub self_binding: Option<Id<Binding>>,
    pub body: Body,
    /// Of its parameters and body.
    pub span: Span,
}

impl Routine {
    /// The newest name that its body starts with.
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
    /// In the frame of the innermost of them. Slot 0 holds the closure that was called.
    pub slot: u32,
    /// The next older binding of ρ.
    pub previous: Option<Id<Binding>>,
    /// How many are older.
    pub older_count: u32,
}
