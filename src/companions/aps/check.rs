//! The typing rules. Γ is a table from each name to its newest binding.

use std::collections::HashMap;

use super::codes::*;
use super::primitive::Primitive;
use super::tree::*;
use super::types::Type;
use crate::companions::Annotations;
use crate::companions::codes::shortened;
use crate::companions::ids::Id;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::i18n::{Message, msg};
use crate::source::Span;
use crate::syntax::closest_match;

/// The type checker, which also resolves names. An expression that was reported has no type, and
/// then fits anywhere.
struct Checker<'a> {
    text: &'a str,
    tree: &'a mut Tree,
    diagnostics: &'a mut Diagnostics,
    context: HashMap<&'a str, Id<Binding>>,
    /// Each binding in force, with the one that it shadows.
    declared: Vec<(Id<Binding>, Option<Id<Binding>>)>,
    level: u32,
    next_slot: u32,
    /// The names of the enclosing routines that have no `REC`.
    non_recursive_routines: Vec<Span>,
    /// Where each variable is first read.
    reads: HashMap<Id<Binding>, Span>,
    annotations: Annotations,
}

pub fn check(tree: &mut Tree, diagnostics: &mut Diagnostics) -> Annotations {
    let source = tree.source.clone();
    let program = tree.blocks.all().ids().next_back();
    let mut checker = Checker {
        text: source.text(),
        tree,
        diagnostics,
        context: HashMap::new(),
        declared: Vec::new(),
        level: 0,
        next_slot: 1,
        non_recursive_routines: Vec::new(),
        reads: HashMap::new(),
        annotations: Annotations::default(),
    };
    if let Some(program) = program {
        checker.block(program);
    }
    if checker.diagnostics.error_count() == 0 {
        checker.warn_of_unset_variables();
    }
    checker.annotations
}

impl<'a> Checker<'a> {
    fn block(&mut self, block: Id<Block>) {
        let declared = self.declared.len();
        let next_slot = self.next_slot;
        for command in self.tree.blocks[block].commands.ids() {
            if !self.diagnostics.is_full() {
                self.command(self.tree.commands[command]);
            }
        }
        self.pop_bindings(declared);
        self.next_slot = next_slot;
    }

    fn command(&mut self, command: Command) {
        match command.kind {
            CommandKind::Const(binding, value) => {
                let Binding { name, ty, .. } = self.tree.bindings[binding];
                self.expect(value, ty, ExpectedBy::Name(name));
            }
            CommandKind::Var(binding) => {
                let ty = self.tree.bindings[binding].ty;
                if ty != Type::INT && ty != Type::BOOL {
                    self.report(self.typed_diagnostic(VARIABLE_TYPE, command.span, ty));
                }
            }
            CommandKind::Routine(binding, routine) => {
                let arrow = self.tree.types.as_arrow(self.tree.bindings[binding].ty);
                self.routine(routine, arrow.map(|arrow| arrow.result));
            }
            CommandKind::Echo(value) => self.expect(value, Type::INT, ExpectedBy::Keyword("ECHO")),
            CommandKind::Set(variable, value) => self.set(variable, value),
            CommandKind::If(condition, then, otherwise) => {
                self.expect(condition, Type::BOOL, ExpectedBy::Keyword("IF"));
                self.block(then);
                self.block(otherwise);
            }
            CommandKind::While(condition, body) => {
                self.expect(condition, Type::BOOL, ExpectedBy::Keyword("WHILE"));
                self.block(body);
            }
            CommandKind::Call(operands) => {
                self.application(operands, command.span, true);
            }
        }
        if let Some(binding) = command.kind.declared() {
            self.declare_next(binding);
        }
    }

    fn set(&mut self, variable: Id<Expression>, value: Id<Expression>) {
        let span = self.tree.expressions[variable].span;
        let ty = self.name(variable);
        if let ExpressionKind::Bound(binding) = self.tree.expressions[variable].kind
            && let Binding { kind: BindingKind::Variable { has_set }, ty, .. } =
                &mut self.tree.bindings[binding]
        {
            *has_set = true;
            let ty = *ty;
            return self.expect(value, ty, ExpectedBy::Name(span));
        }
        if ty.is_some() {
            self.report(
                Diagnostic::new(NOT_A_VARIABLE, span).with("name", self.tree.excerpt(span)),
            );
        }
        self.expression(value);
    }

    /// Checks a routine. Returns the type of its body, if that is an expression and no result was
    /// declared.
    fn routine(&mut self, routine: Id<Routine>, result: Option<Type>) -> Option<Type> {
        let Routine { name, parameters, self_binding, body, .. } = self.tree.routines[routine];
        let declared = self.declared.len();
        let next_slot = self.next_slot;
        let plain = self.non_recursive_routines.len();
        self.level += 1;
        self.next_slot = 1;
        for parameter in parameters.ids() {
            self.declare_next(parameter);
        }
        // As in the rules, a recursive routine's name comes after its parameters, and hides them.
        match self_binding {
            Some(self_binding) => self.declare(self_binding, 0),
            None => self.non_recursive_routines.extend(name),
        }
        let mut found = None;
        match (body, name.zip(result)) {
            (Body::Block(block), _) => self.block(block),
            (Body::Expression(body), Some((name, ty))) => {
                self.expect(body, ty, ExpectedBy::Result(name))
            }
            (Body::Expression(body), None) => found = self.expression(body),
        }
        self.pop_bindings(declared);
        self.non_recursive_routines.truncate(plain);
        self.level -= 1;
        self.next_slot = next_slot;
        found
    }

    fn expression(&mut self, expression: Id<Expression>) -> Option<Type> {
        let Expression { kind, span } = self.tree.expressions[expression];
        match kind {
            _ if self.diagnostics.is_full() => None,
            ExpressionKind::Number(_) => Some(Type::INT),
            ExpressionKind::Bool(_) => Some(Type::BOOL),
            ExpressionKind::Name | ExpressionKind::Bound(_) | ExpressionKind::Primitive(_) => {
                self.read(expression)
            }
            ExpressionKind::If([condition, then, otherwise]) => {
                self.expect(condition, Type::BOOL, ExpectedBy::Keyword("if"));
                let first = self.expression(then);
                let second = self.expression(otherwise);
                let (first, second) = first.zip(second)?;
                if first != second {
                    let problem = self.typed_diagnostic(
                        BRANCHES,
                        self.tree.expressions[otherwise].span,
                        second,
                    );
                    self.report(problem.with("expected", self.tree.types.text(first)));
                }
                (first == second).then_some(first)
            }
            ExpressionKind::Abstraction(routine) => {
                let result = self.routine(routine, None)?;
                let parameters = &self.tree.bindings[self.tree.routines[routine].parameters];
                let parameters = parameters.iter().map(|parameter| parameter.ty).collect();
                Some(self.tree.types.arrow(parameters, result))
            }
            ExpressionKind::Application(operands) => self.application(operands, span, false),
        }
    }

    /// Checks `(f 1 2)` or `CALL p 1 2`.
    fn application(&mut self, operands: Operands, span: Span, is_call: bool) -> Option<Type> {
        let (callee, arguments) = operands.split_first()?;
        let callee = self.tree.operands[callee];
        let ty = self.expression(callee);
        let name = self.tree.expressions[callee].span;
        let arrow = ty.and_then(|ty| self.tree.types.as_arrow(ty)).cloned();
        let is_procedure = arrow.as_ref().map(|arrow| arrow.result == Type::VOID);
        let problem = ty.and_then(|ty| match (is_call, is_procedure) {
            (true, None | Some(false)) => Some(self.typed_diagnostic(NOT_A_PROCEDURE, name, ty)),
            (false, None) => Some(self.typed_diagnostic(NOT_A_FUNCTION, name, ty)),
            _ => {
                let expected = arrow.as_ref()?.parameters.len();
                (expected != arguments.len()).then(|| {
                    let problem =
                        Diagnostic { span, ..self.typed_diagnostic(ARGUMENT_COUNT, name, ty) };
                    problem.with("expected", expected).with("count", arguments.len())
                })
            }
        });
        let arrow = arrow.filter(|_| problem.is_none());
        if let Some(problem) = problem {
            self.report(problem);
        }
        for (index, argument) in arguments.ids().enumerate() {
            let argument = self.tree.operands[argument];
            match &arrow {
                Some(arrow) => {
                    self.expect(
                        argument,
                        arrow.parameters[index],
                        ExpectedBy::Argument(name, index + 1),
                    );
                }
                None => _ = self.expression(argument),
            }
        }
        arrow.map(|arrow| arrow.result)
    }

    fn expect(&mut self, expression: Id<Expression>, expected: Type, expected_by: ExpectedBy) {
        let Some(found) = self.expression(expression).filter(|found| *found != expected) else {
            return;
        };
        let Expression { kind, span } = self.tree.expressions[expression];
        if let (ExpressionKind::Application(operands), Type::VOID) = (kind, found) {
            let callee = self.tree.expressions[self.tree.operand(operands, 0)].span;
            let problem = Diagnostic::new(APPLIES_PROCEDURE, callee);
            return self.report(problem.with("value", self.tree.excerpt(callee)));
        }
        let problem = self.typed_diagnostic(TYPE_MISMATCH, span, found);
        let problem = problem.with("user", expected_by.message(self.tree));
        self.report(problem.with("expected", self.tree.types.text(expected)));
    }

    fn read(&mut self, expression: Id<Expression>) -> Option<Type> {
        let ty = self.name(expression);
        if let Expression { kind: ExpressionKind::Bound(binding), span } =
            self.tree.expressions[expression]
            && self.tree.bindings[binding].kind == (BindingKind::Variable { has_set: false })
        {
            self.reads.entry(binding).or_insert(span);
        }
        ty
    }

    fn name(&mut self, expression: Id<Expression>) -> Option<Type> {
        let span = self.tree.expressions[expression].span;
        let ty = self.resolve(expression, span)?;
        self.annotations.record_type(span, || self.tree.types.text(ty));
        Some(ty)
    }

    fn resolve(&mut self, expression: Id<Expression>, span: Span) -> Option<Type> {
        let name = self.slice(span);
        if let Some(&binding) = self.context.get(name) {
            self.tree.expressions[expression].kind = ExpressionKind::Bound(binding);
            return Some(self.tree.bindings[binding].ty);
        }
        let Some(primitive) = Primitive::named(name) else {
            self.report(self.unknown_name(span));
            return None;
        };
        self.tree.expressions[expression].kind = ExpressionKind::Primitive(primitive);
        let (parameters, result) = primitive.signature();
        Some(self.tree.types.arrow(parameters.to_vec(), result))
    }

    fn unknown_name(&self, span: Span) -> Diagnostic {
        let name = self.slice(span);
        if let Some(routine) =
            self.non_recursive_routines.iter().rfind(|own| self.slice(**own) == name)
        {
            let problem = Diagnostic::new(NEEDS_REC, span).with("name", shortened(name));
            return problem.with_insertion(routine.start, "REC ");
        }
        let problem = Diagnostic::new(UNKNOWN_NAME, span).with("name", shortened(name));
        let built_in =
            Primitive::ALL.map(Primitive::name).into_iter().chain(["true", "false", "if"]);
        match closest_match(
            name,
            self.context.keys().copied().chain(built_in.map(|name| name as &str)),
        ) {
            Some(meant) => {
                let message = msg!("aps-misspelt-name", name = name, meant = meant);
                Diagnostic { message, ..problem }.with_replacement(span, meant)
            }
            None => problem,
        }
    }

    fn declare_next(&mut self, binding: Id<Binding>) {
        self.declare(binding, self.next_slot);
        self.next_slot += 1;
    }

    fn declare(&mut self, binding: Id<Binding>, slot: u32) {
        let previous = self.declared.last().map(|(previous, _)| *previous);
        let rank = self.declared.len() as u32;
        self.tree.bindings[binding].location =
            BindingLocation { level: self.level, slot, previous, older_count: rank };
        let Binding { name, ty, .. } = self.tree.bindings[binding];
        self.annotations.record_type(name, || self.tree.types.text(ty));
        let shadowed = self.context.insert(self.slice(name), binding);
        self.declared.push((binding, shadowed));
    }

    fn pop_bindings(&mut self, kept: usize) {
        for (binding, shadowed) in self.declared.drain(kept..).rev() {
            let name = &self.text[self.tree.bindings[binding].name.range()];
            match shadowed {
                Some(shadowed) => self.context.insert(name, shadowed),
                None => self.context.remove(name),
            };
        }
    }

    /// Warns of the variables that are read and have no `SET`. Those that have one are left to the
    /// machine, which sees whether it came first.
    fn warn_of_unset_variables(&mut self) {
        for binding in self.tree.bindings.all().ids() {
            if self.tree.bindings[binding].kind == (BindingKind::Variable { has_set: false })
                && let Some(span) = self.reads.get(&binding)
            {
                self.report(unset_warning(self.tree, binding, *span));
            }
        }
    }

    fn slice(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// A problem that quotes a piece of the text and its type.
    fn typed_diagnostic(&self, code: Code, span: Span, ty: Type) -> Diagnostic {
        let problem = Diagnostic::new(code, span).with("value", self.tree.excerpt(span));
        problem.with("found", self.tree.types.text(ty))
    }

    fn report(&mut self, problem: Diagnostic) {
        self.diagnostics.push(problem);
    }
}

/// The warning for reading a variable that has no value yet.
pub fn unset_warning(tree: &Tree, variable: Id<Binding>, read: Span) -> Diagnostic {
    let value = if tree.bindings[variable].ty == Type::BOOL { "false" } else { "0" };
    Diagnostic::new(UNSET, read).with("name", tree.name(variable)).with("value", value)
}

/// The construct that expects a value of some type, as a type mismatch names it.
#[derive(Clone, Copy)]
enum ExpectedBy {
    Keyword(&'static str),
    Name(Span),
    Result(Span),
    Argument(Span, usize),
}

impl ExpectedBy {
    fn message(self, tree: &Tree) -> Message {
        match self {
            Self::Keyword(keyword) => msg!("companion-code", text = keyword),
            Self::Name(name) => msg!("companion-code", text = tree.excerpt(name)),
            Self::Result(name) => msg!("aps-result-of", name = tree.excerpt(name)),
            Self::Argument(name, rank) => {
                msg!("aps-argument-of", name = tree.excerpt(name), rank = rank)
            }
        }
    }
}
