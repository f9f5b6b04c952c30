//! A checked program: typed, with every name resolved. It is the only input of both back ends.

use super::nodes::{Node, Nodes};
use crate::language::{ARENA, Action, INPUT_COUNT, ProgramKind, Shape, Type};
use crate::source::{Source, Span};
pub use crate::syntax::NodeId;

/// An index into [`Program::variables`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(pub u32);

/// An index into [`Program::functions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(pub u32);

/// A clause's place in [`Program::clauses`], from 0. The default is the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClauseId(pub u32);

/// A checked strategy or world.
#[derive(Debug)]
pub struct Program {
    pub source: Source,
    pub kind: ProgramKind,
    /// Every variable of every scope.
    pub variables: Vec<Variable>,
    /// The globals, in the stream's order. A world's implied `arena` comes last.
    pub globals: Context,
    pub functions: Vec<Function>,
    /// A world's instructions before `by default`. They run first.
    pub setup: Vec<Instruction>,
    pub clauses: Vec<Clause>,
    pub imports: Vec<Import>,
    /// Every expression, operands before their operator.
    pub nodes: Nodes,
}

/// Variables that are allocated together, in the order of their addresses.
#[derive(Clone, Debug, Default)]
pub struct Context {
    pub variables: Vec<VariableId>,
    pub cells: usize,
}

/// Where a variable is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    Global,
    Function(FunctionId),
    Clause(ClauseId),
}

/// A global, a local, a parameter or a function's result.
#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    pub scope: Scope,
    /// Its offset from the start of its context, in cells.
    pub offset: usize,
    /// Whether it is a function's result, which is ⊥ until it is set. All other variables start at
    /// 0.
    pub is_result: bool,
    /// Its name in the declaration.
    pub span: Span,
}

/// A checked function.
#[derive(Debug)]
pub struct Function {
    pub name: String,
    /// Its name in the declaration.
    pub span: Span,
    pub result: Option<VariableId>,
    pub parameters: Vec<VariableId>,
    /// Its variables: the result, then the parameters, then the locals.
    pub context: Context,
    /// Its instructions. A closing `return e` is the last.
    pub body: Vec<Instruction>,
    pub done: Span,
}

/// A checked `when` clause, or the default clause.
#[derive(Debug)]
pub struct Clause {
    /// Its condition. None for the default clause.
    pub guard: Option<NodeId>,
    pub context: Context,
    pub body: Vec<Instruction>,
    /// The span of `when guard`, or of `by default`.
    pub head: Span,
    pub done: Span,
}

impl Clause {
    pub fn span(&self) -> Span {
        self.head.to(self.done)
    }
}

/// A strategy's import of a world.
#[derive(Clone, Debug)]
pub struct Import {
    /// The file's name, with its extension.
    pub name: String,
    pub span: Span,
}

/// A checked instruction.
#[derive(Debug)]
pub struct Instruction {
    pub kind: InstructionKind,
    /// The whole instruction, through `done`.
    pub span: Span,
    /// The instruction without its blocks: `while x < 3`.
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
    /// An assignment. The indexes are evaluated and checked before the value.
    Set {
        variable: VariableId,
        indexes: Vec<NodeId>,
        value: NodeId,
    },
    /// Evaluates an expression and discards its value. A call here may be void, or leave its result
    /// unset.
    Compute(NodeId),
    Next(Action),
    /// Sets the result. It is only ever a function's last instruction.
    Return {
        result: VariableId,
        value: NodeId,
    },
}

impl Instruction {
    pub fn blocks(&self) -> [&[Instruction]; 2] {
        match &self.kind {
            InstructionKind::If { then, otherwise, .. } => [then, otherwise],
            InstructionKind::While { body, .. } => [body, &[]],
            _ => [&[], &[]],
        }
    }

    /// The expressions of its head, in the order in which they are evaluated.
    pub fn expressions(&self) -> impl Iterator<Item = NodeId> + '_ {
        use InstructionKind::{Compute, If, Next, Return, Set, Skip, While};
        let (indexes, last): (&[NodeId], _) = match &self.kind {
            Skip | Next(_) => (&[], None),
            If { condition: node, .. }
            | While { condition: node, .. }
            | Compute(node)
            | Return { value: node, .. } => (&[], Some(*node)),
            Set { indexes, value, .. } => (indexes, Some(*value)),
        };
        indexes.iter().copied().chain(last)
    }
}

/// Every instruction of a block, nested ones included, in the order of the text.
pub fn walk(block: &[Instruction]) -> impl Iterator<Item = &Instruction> {
    let mut pending = vec![block.iter()];
    std::iter::from_fn(move || {
        loop {
            if let Some(instruction) = pending.last_mut()?.next() {
                pending.extend(instruction.blocks().into_iter().rev().map(<[_]>::iter));
                return Some(instruction);
            }
            pending.pop();
        }
    })
}

impl Program {
    pub fn variable(&self, id: VariableId) -> &Variable {
        &self.variables[id.0 as usize]
    }

    pub fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.0 as usize]
    }

    pub fn clause(&self, id: ClauseId) -> &Clause {
        &self.clauses[id.0 as usize]
    }

    #[inline]
    pub fn node(&self, id: NodeId) -> Node<'_> {
        self.nodes.get(id)
    }

    pub fn clause_ids(&self) -> impl ExactSizeIterator<Item = ClauseId> + use<> {
        (0..self.clauses.len() as u32).map(ClauseId)
    }

    /// A clause's number as users count: from 1, with 0 for the default.
    pub fn clause_number(&self, id: ClauseId) -> u32 {
        if self.clause(id).guard.is_some() { id.0 + 1 } else { 0 }
    }

    /// An expression's nodes in the order of evaluation, the root last. A chain such as
    /// `1 + 1 + …` has no limit on its depth, so walk this with a stack instead of recursing.
    pub fn evaluation_order(
        &self,
        root: NodeId,
    ) -> impl DoubleEndedIterator<Item = (NodeId, Node<'_>)> {
        (self.node(root).first.0..=root.0).map(|id| (NodeId(id), self.node(NodeId(id))))
    }

    pub fn context(&self, scope: Scope) -> &Context {
        match scope {
            Scope::Global => &self.globals,
            Scope::Function(id) => &self.function(id).context,
            Scope::Clause(id) => &self.clause(id).context,
        }
    }

    /// The bodies of the functions, the setup, and the bodies of the clauses.
    pub fn blocks(&self) -> impl Iterator<Item = &[Instruction]> {
        let functions = self.functions.iter().map(|function| &function.body[..]);
        functions.chain([&self.setup[..]]).chain(self.clauses.iter().map(|clause| &clause.body[..]))
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks().flat_map(walk)
    }

    pub fn global_variables(&self) -> impl Iterator<Item = &Variable> {
        self.globals.variables.iter().map(|id| self.variable(*id))
    }

    pub fn global(&self, name: &str) -> Option<&Variable> {
        self.global_variables().find(|variable| variable.name == name)
    }

    /// The board's variable and its side. Every world has one.
    pub fn arena(&self) -> Option<(&Variable, u32)> {
        let arena = self.global(ARENA)?;
        let Shape::Grid(side, _) = arena.ty.shape else { return None };
        Some((arena, side))
    }

    /// How many values one turn reads: the inputs, then the globals.
    pub fn stream_length(&self) -> usize {
        INPUT_COUNT + self.globals.cells
    }
}
