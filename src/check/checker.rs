//! The checker's state, and the order of its work.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::nodes::{Nodes, PackedKind, StoredNode};
use super::operators::AlternativeChain;
use super::program::*;
use super::unknown_names::UnknownNames;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::language::Scalar;
use crate::source::{Source, Span};
use crate::syntax::ast::{self, Ast, ReturnType};

/// The type of a checked expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExpressionType {
    Value(Scalar),
    Void,
    /// The type of an expression whose error is already reported. It fits anywhere.
    Unknown,
}

impl From<ReturnType> for ExpressionType {
    fn from(returns: ReturnType) -> Self {
        match returns {
            ReturnType::Value(scalar) => Self::Value(scalar),
            ReturnType::Void => Self::Void,
            ReturnType::Unknown => Self::Unknown,
        }
    }
}

/// What calls need to know of a function.
#[derive(Clone)]
pub struct Signature {
    pub id: FunctionId,
    /// The parameters' types. None when the list had a syntax error.
    pub parameters: Option<Rc<[ExpressionType]>>,
    pub returns: ExpressionType,
}

/// The variables of a scope, by name. None stands for a name whose declaration had an error.
pub type NameTable<'a> = FxHashMap<&'a str, Option<VariableId>>;

/// The state of name resolution and type checking for one text.
pub struct Checker<'a> {
    pub source: &'a Source,
    pub ast: &'a Ast,
    pub diagnostics: Diagnostics,
    pub variables: Vec<Variable>,
    pub globals: NameTable<'a>,
    pub locals: NameTable<'a>,
    pub signatures: FxHashMap<&'a str, Signature>,
    /// The locals of the clause whose guard is being checked. The guard cannot see them.
    pub hidden_locals: &'a [ast::Declaration],
    pub unknowns: UnknownNames<'a>,
    pub alternatives: Option<AlternativeChain>,
    /// The checked nodes, one for each node of the syntax tree.
    pub nodes: Vec<StoredNode>,
}

impl<'a> Checker<'a> {
    pub fn new(source: &'a Source, ast: &'a Ast, diagnostics: Diagnostics) -> Self {
        let unchecked = |node: &ast::Node| StoredNode {
            packed: PackedKind::Unknown,
            span: node.span().into(),
            first: node.first,
        };
        Self {
            source,
            ast,
            diagnostics,
            variables: Vec::new(),
            globals: NameTable::default(),
            locals: NameTable::default(),
            signatures: FxHashMap::default(),
            hidden_locals: &[],
            unknowns: UnknownNames::default(),
            alternatives: None,
            nodes: ast.nodes.iter().map(unchecked).collect(),
        }
    }

    /// Checks the whole tree. The program is meaningful only when no error was reported.
    pub fn check_program(mut self) -> (Program, Diagnostics) {
        let ast = self.ast;
        self.declare_functions();
        let globals = self.declare_globals();
        let setup = self.check_block(&ast.setup);
        self.check_block(&ast.stray_instructions);
        let functions = (0..)
            .zip(&ast.functions)
            .map(|(id, function)| self.check_function(FunctionId(id), function))
            .collect();
        let clauses = (0..)
            .zip(&ast.clauses)
            .map(|(id, clause)| self.check_clause(ClauseId(id), clause))
            .collect();
        let imports = ast
            .imports
            .iter()
            .map(|span| Import { name: self.text(*span).to_owned(), span: *span })
            .collect();
        self.report_unknowns();
        let Self { source, variables, nodes, diagnostics, .. } = self;
        let nodes = Nodes { stored: nodes, lists: ast.lists.clone() };
        let program = Program {
            source: source.clone(),
            kind: ast.kind,
            variables,
            globals,
            functions,
            setup,
            clauses,
            imports,
            nodes,
        };
        (program, diagnostics)
    }

    pub fn leave_scope(&mut self) {
        // Clearing costs a table's capacity, which one large scope must not inflict on all after it.
        if self.locals.capacity() > 64 {
            self.locals = NameTable::default();
        }
        self.locals.clear();
        self.unknowns.leave_scope();
    }

    pub fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    /// The text of an expression, short enough for a sentence.
    pub fn quote(&self, node: NodeId) -> String {
        self.source.excerpt(self.ast.outer_span(node))
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports an error in an expression and returns None, so that the expression fits anywhere.
    pub fn fail<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.report(diagnostic);
        None
    }
}
