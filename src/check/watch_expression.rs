//! An expression checked against a finished program: a watch, or a breakpoint's condition.

use super::checker::{Checker, ExpressionType, Signature};
use super::nodes::Nodes;
use super::program::*;
use crate::diagnostic::Diagnostic;
use crate::language::Scalar;
use crate::source::Source;
use crate::syntax;

/// A checked watch or breakpoint condition. Its nodes are its own, in the order of evaluation; its
/// variables and functions are the program's.
#[derive(Debug)]
pub struct WatchExpression {
    pub nodes: Nodes,
    pub ty: Scalar,
}

impl WatchExpression {
    /// Parses and checks an expression that sees the globals and the names of one scope.
    pub fn new(program: &Program, scope: Scope, text: &str) -> Result<Self, Box<Diagnostic>> {
        let source = Source::in_memory("", text);
        let (ast, root, diagnostics) = syntax::parse_expression(&source);
        let mut checker = Checker::new(&source, &ast, diagnostics);
        let names = |scope| {
            program
                .context(scope)
                .variables
                .iter()
                .map(|id| (program.variable(*id).name.as_str(), Some(*id)))
        };
        checker.variables.clone_from(&program.variables);
        checker.globals = names(Scope::Global).collect();
        checker.locals = names(scope).collect();
        let given = |id: &VariableId| ExpressionType::Value(program.variable(*id).ty.scalar);
        for (id, function) in (0..).zip(&program.functions) {
            let parameters = Some(function.parameters.iter().map(given).collect());
            let returns = function.result.as_ref().map_or(ExpressionType::Void, given);
            checker
                .signatures
                .insert(&function.name, Signature { id: FunctionId(id), parameters, returns });
        }
        checker.check_expression(root);
        let ty = checker.value_type(root).unwrap_or(Scalar::Integer);
        checker.report_unknowns();
        match checker.diagnostics.sorted().into_iter().find(Diagnostic::is_error) {
            Some(error) => Err(Box::new(error)),
            None => {
                Ok(Self { nodes: Nodes { stored: checker.nodes, lists: ast.lists.clone() }, ty })
            }
        }
    }
}
