//! The checker's state, and the order of its work.

use std::collections::{HashMap, HashSet};

use super::program::*;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::language::Scalar;
use crate::source::{Source, Span};
use crate::syntax::ast::{self, Ast, Returns};

/// What an expression gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Given {
    Value(Scalar),
    Void,
    /// It has a mistake that is already reported, so it fits anywhere.
    Unknown,
}

impl From<Returns> for Given {
    fn from(returns: Returns) -> Self {
        match returns {
            Returns::Value(scalar) => Self::Value(scalar),
            Returns::Void => Self::Void,
            Returns::Unknown => Self::Unknown,
        }
    }
}

/// What calls need to know of a function.
pub struct Signature {
    pub id: FunctionId,
    /// None when the list had a syntax error.
    pub parameters: Option<Vec<Given>>,
    pub gives: Given,
}

/// A name with no variable behind it had a mistake in its declaration.
pub type Names<'a> = HashMap<&'a str, Option<VariableId>>;

pub struct Checker<'a> {
    pub source: &'a Source,
    pub ast: &'a Ast,
    pub diagnostics: Diagnostics,
    pub variables: Vec<Variable>,
    pub globals: Names<'a>,
    pub locals: Names<'a>,
    pub signatures: HashMap<&'a str, Signature>,
    /// The locals of the clause whose guard is being checked, which it does not see.
    pub hidden_locals: &'a [ast::Declaration],
    /// Each unknown name is reported once.
    pub unknown_names: HashSet<&'a str>,
    /// Both have an entry for each node of the tree.
    pub nodes: Vec<Node>,
    pub given: Vec<Given>,
}

impl<'a> Checker<'a> {
    pub fn new(source: &'a Source, ast: &'a Ast, diagnostics: Diagnostics) -> Self {
        let unchecked = |node: &ast::Node| Node {
            kind: NodeKind::Literal(0),
            ty: None,
            span: node.span,
            first: node.first,
            constant: None,
        };
        Self {
            source,
            ast,
            diagnostics,
            variables: Vec::new(),
            globals: Names::new(),
            locals: Names::new(),
            signatures: HashMap::new(),
            hidden_locals: &[],
            unknown_names: HashSet::new(),
            nodes: ast.nodes.iter().map(unchecked).collect(),
            given: vec![Given::Unknown; ast.nodes.len()],
        }
    }

    /// The program means something only when no error was reported.
    pub fn program(mut self) -> (Program, Diagnostics) {
        let ast = self.ast;
        self.declare_functions();
        let globals = self.declare_globals();
        let setup = self.block(&ast.setup);
        self.block(&ast.strays);
        let functions = (0..)
            .zip(&ast.functions)
            .map(|(id, function)| self.function(FunctionId(id), function))
            .collect();
        let clauses =
            (0..).zip(&ast.clauses).map(|(id, clause)| self.clause(ClauseId(id), clause)).collect();
        let imports = ast
            .imports
            .iter()
            .map(|span| Import { name: self.text(*span).to_owned(), span: *span })
            .collect();
        let Self { source, variables, nodes, diagnostics, .. } = self;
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

    pub fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    /// The text of an expression, short enough for a sentence.
    pub fn quote(&self, node: NodeId) -> String {
        self.source.excerpt(self.ast.node(node).outer)
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports an error in an expression, which then fits anywhere.
    pub fn fail(&mut self, diagnostic: Diagnostic) -> Given {
        self.report(diagnostic);
        Given::Unknown
    }
}
