//! The naming rules of §6.4, and where each variable lies in its context.

use std::collections::hash_map::Entry;

use super::checker::{Checker, ExpressionType, Signature};
use super::program::*;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{ARENA, INPUT_COUNT, ProgramKind, Scalar, Shape, Type, limits};
use crate::source::Span;
use crate::syntax::ast::{self, Declaration, ReturnType};

const IMPLIED_ARENA: Type = Type { scalar: Scalar::Square, shape: Shape::Grid(9, 9) };

/// A parameter's type, unless it had a mistake.
fn scalar_of(parameter: &Declaration) -> Option<Scalar> {
    parameter.ty.filter(|ty| ty.shape == Shape::Single).map(|ty| ty.scalar)
}

impl<'a> Checker<'a> {
    pub fn declare_functions(&mut self) {
        for (id, function) in (0..).zip(&self.ast.functions) {
            let name = self.text(function.name);
            if name.is_empty() {
                continue;
            }
            let types = function.parameters.iter().map(|parameter| {
                scalar_of(parameter).map_or(ExpressionType::Unknown, ExpressionType::Value)
            });
            let parameters = (!function.has_broken_parameters).then(|| types.collect());
            match self.signatures.entry(name) {
                Entry::Vacant(entry) => drop(entry.insert(Signature {
                    id: FunctionId(id),
                    parameters,
                    returns: function.returns.into(),
                })),
                Entry::Occupied(mut entry) => {
                    // Calls may be meant for either, so neither is held against them.
                    let id = entry.get().id;
                    entry.insert(Signature {
                        id,
                        parameters: None,
                        returns: ExpressionType::Unknown,
                    });
                    self.report_duplicate(function.name, self.function_name(id));
                }
            }
            if name == ARENA {
                self.report(Diagnostic::new(Code::ArenaType, function.name));
            }
        }
    }

    fn function_name(&self, id: FunctionId) -> Span {
        self.ast.functions[id.0 as usize].name
    }

    fn report_duplicate(&mut self, one: Span, other: Span) {
        let duplicate = Diagnostic::new(Code::DuplicateName, one.max(other))
            .with("name", self.source.excerpt(one));
        self.report(duplicate.with("line", self.source.line_of(one.min(other).start)));
    }

    pub fn declare_globals(&mut self) -> Context {
        let mut context = Context::default();
        for declaration in &self.ast.globals {
            if let Some(signature) = self.signatures.get(self.text(declaration.name)) {
                self.report_duplicate(declaration.name, self.function_name(signature.id));
            }
            self.declare(declaration, Scope::Global, &mut context);
        }
        if self.ast.kind == ProgramKind::World && !self.globals.contains_key(ARENA) {
            let id =
                self.allocate(ARENA, IMPLIED_ARENA, self.ast.header, Scope::Global, &mut context);
            self.globals.insert(ARENA, Some(id));
        }
        self.check_size(&context, Code::TooMuchMemory);
        context
    }

    /// Reports a context that is too large to allocate, at its largest variable.
    fn check_size(&mut self, context: &Context, code: Code) {
        let variables = context.variables.iter().map(|id| &self.variables[id.0 as usize]);
        let largest = variables.max_by_key(|variable| variable.ty.shape.cells());
        if let Some(largest) =
            largest.filter(|_| context.cells > limits::MEMORY_CELLS - INPUT_COUNT)
        {
            let too_large =
                Diagnostic::new(code, largest.span).with("name", self.source.excerpt(largest.span));
            self.report(too_large.with("limit", limits::MEMORY_CELLS));
        }
    }

    fn allocate(
        &mut self,
        name: &str,
        ty: Type,
        span: Span,
        scope: Scope,
        context: &mut Context,
    ) -> VariableId {
        let id = VariableId(self.variables.len() as u32);
        self.variables.push(Variable {
            name: name.to_owned(),
            ty,
            scope,
            offset: context.cells,
            is_result: false,
            span,
        });
        context.variables.push(id);
        context.cells = context.cells.saturating_add(ty.shape.cells());
        id
    }

    fn declare(
        &mut self,
        declaration: &Declaration,
        scope: Scope,
        context: &mut Context,
    ) -> Option<VariableId> {
        let name = self.text(declaration.name);
        let ty = declaration.ty.filter(|ty| self.check_declared_type(declaration, *ty, scope));
        let id = ty.map(|ty| self.allocate(name, ty, declaration.name, scope, context));
        let names = if scope == Scope::Global { &mut self.globals } else { &mut self.locals };
        if let Some(earlier) = names.insert(name, id) {
            names.insert(name, None);
            if let Some(earlier) = earlier {
                self.report_duplicate(declaration.name, self.variables[earlier.0 as usize].span);
            }
        }
        id
    }

    fn check_declared_type(&mut self, declaration: &Declaration, ty: Type, scope: Scope) -> bool {
        let span = declaration.span;
        if self.text(declaration.name) != ARENA {
            if ty.shape.cells() == 0 {
                self.report(Diagnostic::new(Code::EmptyArray, span));
            }
            return true;
        }
        match (scope, ty.scalar, ty.shape) {
            (Scope::Global, Scalar::Square, Shape::Grid(side, other)) if side == other => {
                if (1..=limits::ARENA_SIDE).contains(&side) {
                    return true;
                }
                self.report(
                    Diagnostic::new(Code::ArenaSize, span)
                        .with("side", side)
                        .with("limit", limits::ARENA_SIDE),
                );
            }
            _ => self.report(Diagnostic::new(Code::ArenaType, span)),
        }
        false
    }

    fn declare_locals(&mut self, locals: &[Declaration], scope: Scope, context: &mut Context) {
        for local in locals {
            self.declare(local, scope, context);
        }
        self.check_size(context, Code::HugeLocals);
    }

    pub fn check_function(&mut self, id: FunctionId, function: &'a ast::Function) -> Function {
        let name = self.text(function.name);
        let scope = Scope::Function(id);
        let mut context = Context::default();
        self.leave_scope();
        let mut result = None;
        if let ReturnType::Value(scalar) = function.returns {
            let id = self.allocate(name, scalar.into(), function.name, scope, &mut context);
            self.variables[id.0 as usize].is_result = true;
            result = Some(id);
        }
        let namesake = function
            .parameters
            .iter()
            .chain(&function.locals)
            .find(|own| self.text(own.name) == name);
        match namesake {
            Some(namesake) => self.report_duplicate(namesake.name, function.name),
            None if function.returns != ReturnType::Void => drop(self.locals.insert(name, result)),
            None => {}
        }
        let mut parameters = Vec::new();
        for parameter in &function.parameters {
            let ty = scalar_of(parameter).map(Type::from);
            if ty != parameter.ty {
                self.report(Diagnostic::new(Code::ArrayParameter, parameter.span));
            }
            parameters.extend(self.declare(&Declaration { ty, ..*parameter }, scope, &mut context));
        }
        self.declare_locals(&function.locals, scope, &mut context);
        if namesake.is_some() {
            self.locals.insert(name, None);
        }
        let mut body = self.check_block(&function.body);
        body.extend(
            function
                .final_return
                .as_ref()
                .and_then(|closing| self.check_closing_return(function, closing, result)),
        );
        Function {
            name: name.to_owned(),
            span: function.name,
            result,
            parameters,
            context,
            body,
            done: function.done,
        }
    }

    pub fn check_clause(&mut self, id: ClauseId, clause: &'a ast::Clause) -> Clause {
        self.leave_scope();
        if let Some(guard) = clause.guard {
            self.hidden_locals = &clause.locals;
            self.check_condition(guard);
            self.hidden_locals = &[];
            self.leave_scope();
        }
        let mut context = Context::default();
        self.declare_locals(&clause.locals, Scope::Clause(id), &mut context);
        Clause {
            guard: clause.guard,
            context,
            body: self.check_block(&clause.body),
            head: clause.head,
            done: clause.done,
        }
    }
}
