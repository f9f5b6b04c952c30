//! The type of each expression, at its point of the flow.

use super::check::{Checker, ExpressionInfo, STORED_STATE_COST, Scope};
use super::codes::*;
use super::flow::VariableState;
use super::primitive::Primitive;
use super::tree::*;
use super::types::{Signature, Type, TypeTable};
use crate::companions::codes::shortened;
use crate::companions::ids::{Id, IdRange};
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::msg;
use crate::source::{Span, TextEdit};
use crate::syntax::closest_match;

/// A piece of the text, and its type.
type TypedSpan = (Span, Type);

impl Checker<'_> {
    pub fn expression(&mut self, expression: Id<Expression>) -> Type {
        self.spend_fixed_point_fuel();
        let nodes = &self.tree.nodes;
        match nodes.expressions[expression].kind {
            _ if self.has_given_up() => Type::NEVER,
            ExpressionKind::Constant(constant) => match nodes.constants[constant] {
                Constant::Unit => Type::UNIT,
                Constant::Boolean(true) => Type::TRUE,
                Constant::Boolean(false) => Type::FALSE,
                Constant::Integer(_) => Type::INTEGER,
                Constant::Float(_) => Type::FLOAT,
                Constant::Text(_) => Type::TEXT,
            },
            ExpressionKind::One => Type::INTEGER,
            ExpressionKind::Name(name) => {
                let ty = self.name(name, expression);
                self.record_type(self.tree.span(expression), ty);
                ty
            }
            ExpressionKind::Function(function) => self.function(function),
            ExpressionKind::Signed(operand, _) => {
                let ty = self.expression(operand);
                let whole = self.tree.span(expression);
                self.numeric_operand(
                    (self.tree.span(operand), ty),
                    Span::new(whole.start, whole.start + 1),
                )
            }
            ExpressionKind::Chain(first, links) => match nodes.links[links][0].operator {
                Operator::ShortCircuit(decisive) => {
                    self.short_circuit_chain(first, links, decisive)
                }
                Operator::Strict(_) => self.strict_chain(first, links, self.tree.span(expression)),
            },
            ExpressionKind::Calls(callee, calls) => {
                let start = self.tree.span(expression).start;
                let first = (self.tree.span(callee), self.expression(callee));
                let called = nodes.calls[calls].iter().fold(first, |callee, call| {
                    (Span::new(start, call.parentheses.span().end), self.call(callee, *call))
                });
                called.1
            }
        }
    }

    /// Checks a condition, and records whether it can only have one value.
    pub fn condition(&mut self, condition: Id<Expression>) {
        let ty = self.expression(condition);
        if !self.types.is_supertype(Type::BOOLEAN, ty) {
            self.report(|checker| {
                checker.typed_diagnostic(CONDITION, checker.tree.span(condition), ty)
            });
        }
        let info = match ty {
            Type::TRUE | Type::FALSE => ExpressionInfo::Always(ty == Type::TRUE),
            _ => ExpressionInfo::None,
        };
        self.analysis.set_info(condition, info);
    }

    /// The type of a chain of `et` or of `ou`. What follows an operand that always decides cannot
    /// be reached.
    fn short_circuit_chain(
        &mut self,
        first: Id<Expression>,
        links: IdRange<ChainLink>,
        decisive: bool,
    ) -> Type {
        let others = self.tree.nodes.links[links].iter().map(|link| link.operand);
        let mut may_be_decided = false;
        let may_go_through = [first].into_iter().chain(others).all(|operand| {
            self.condition(operand);
            may_be_decided |= self.analysis.may_be(operand, decisive);
            self.analysis.may_be(operand, !decisive)
        });
        match (may_be_decided, may_go_through) {
            (true, true) => Type::BOOLEAN,
            _ if may_be_decided == decisive => Type::TRUE,
            _ => Type::FALSE,
        }
    }

    fn strict_chain(
        &mut self,
        first: Id<Expression>,
        links: IdRange<ChainLink>,
        whole: Span,
    ) -> Type {
        let mut left = (self.tree.span(first), self.expression(first));
        for link in &self.tree.nodes.links[links] {
            let Operator::Strict(primitive) = link.operator else { continue };
            let right = (self.tree.span(link.operand), self.expression(link.operand));
            let ty = match self.tree.nodes.expressions[link.operand].kind {
                ExpressionKind::One => self.increment(left, *link),
                _ => self.operation(primitive, left, link.operator_span(), right),
            };
            left = (Span::new(whole.start, right.0.end), ty);
        }
        left.1
    }

    fn increment(&mut self, variable: TypedSpan, link: ChainLink) -> Type {
        let info =
            if variable.1 == Type::FLOAT { ExpressionInfo::Float } else { ExpressionInfo::None };
        self.analysis.set_info(link.operand, info);
        if variable.1 == Type::NUMBER {
            return self.operation(
                Primitive::Add,
                variable,
                link.operator_span(),
                (link.operator_span(), Type::INTEGER),
            );
        }
        self.numeric_operand(variable, link.operator_span())
    }

    /// Checks that the operand of a sign or an increment is a number. The result keeps its type.
    fn numeric_operand(&mut self, (span, ty): TypedSpan, sign: Span) -> Type {
        if self.types.is_supertype(Type::NUMBER, ty) {
            return ty;
        }
        self.report(|checker| {
            let problem = checker.typed_diagnostic(OPERANDS, span, ty);
            let mut problem = problem.with("sign", checker.tree.source.slice(sign));
            problem.message.id = "fr-operand";
            problem
        });
        Type::NEVER
    }

    fn operation(
        &mut self,
        primitive: Primitive,
        left: TypedSpan,
        sign: Span,
        right: TypedSpan,
    ) -> Type {
        let types = [left.1, right.1];
        let result = self.types.result(&self.primitives[primitive as usize].1, &types);
        let are_numbers = types.iter().all(|ty| self.types.is_supertype(Type::NUMBER, *ty));
        let is_equality = matches!(primitive, Primitive::Equal | Primitive::Different);
        let code = match result {
            Some(ty) if !is_equality || left.1.is_comparable_with(right.1) => return ty,
            None if types.contains(&Type::NEVER) => OPERANDS,
            _ if are_numbers => MIXED_NUMBERS,
            Some(_) => NEVER_EQUAL,
            None => OPERANDS,
        };
        // Beside an operand that was reported, the other is only wrong if it is so on its own.
        let known = types.into_iter().find(|ty| *ty != Type::NEVER).unwrap_or(Type::NEVER);
        let (left, right) = match types.contains(&Type::NEVER) {
            true => ((left.0, known), (right.0, known)),
            false => (left, right),
        };
        self.report(|checker| {
            let problem = Diagnostic::new(code, sign).with("sign", checker.tree.source.slice(sign));
            let problem = problem.with("left", checker.types.text(left.1));
            let problem = problem.with("right", checker.types.text(right.1));
            if code == MIXED_NUMBERS {
                checker.with_conversion_fix(problem, left, sign, right)
            } else {
                problem
            }
        });
        result.unwrap_or(Type::NEVER)
    }

    /// Adds a fix that converts one operand to `Flottant`, if the other already is one.
    fn with_conversion_fix(
        &self,
        problem: Diagnostic,
        left: TypedSpan,
        sign: Span,
        right: TypedSpan,
    ) -> Diagnostic {
        let span = match (left.1, right.1) {
            (Type::FLOAT, _) => right.0,
            (_, Type::FLOAT) => left.0,
            _ => return problem,
        };
        let text = self.tree.source.slice(span);
        let sign = self.tree.source.slice(sign);
        let is_assigned =
            span == left.0 && sign.ends_with('=') && Primitive::from_operator(sign).is_none();
        if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_') {
            problem.with_replacement(span, &format!("{text}.0"))
        } else if is_assigned || text.matches('(').count() != text.matches(')').count() {
            problem
        } else {
            let edits =
                [TextEdit::insert(span.start, "flottant("), TextEdit::insert(span.end, ")")];
            problem.with_fix(msg!("fr-fix-convert"), edits)
        }
    }

    /// The type of a call. Every function that the callee may be must accept the arguments.
    fn call(&mut self, (span, ty): TypedSpan, call: Call) -> Type {
        self.spend_fixed_point_fuel();
        let arguments = &self.tree.nodes.arguments[call.arguments];
        let types: Vec<_> = arguments.iter().map(|argument| self.expression(*argument)).collect();
        if self.has_given_up() {
            return Type::NEVER;
        }
        let Some(functions) = self.types.as_functions(ty) else {
            self.report(|checker| checker.typed_diagnostic(NOT_A_FUNCTION, span, ty));
            return Type::NEVER;
        };
        let mut results = Vec::new();
        for function in functions {
            let Some(result) = self.types.result(&function, &types) else {
                self.report_bad_call((span, ty), &function, call, &types);
                return Type::NEVER;
            };
            results.push(result);
        }
        self.types.union(&results)
    }

    /// Reports a call that fits no signature, against the widest of those that fit the most
    /// arguments.
    fn report_bad_call(
        &mut self,
        callee: TypedSpan,
        signatures: &[Signature],
        call: Call,
        types: &[Type],
    ) {
        let expected = signatures[0].parameters.len();
        let mismatches = signatures.iter().filter_map(|signature| {
            let mut pairs = signature.parameters.iter().zip(types);
            let index =
                pairs.position(|(wanted, found)| !self.types.is_supertype(*wanted, *found))?;
            Some((index, signature.parameters[index]))
        });
        let mismatch =
            mismatches.max_by_key(|(index, _)| *index).filter(|_| expected == types.len());
        self.report(|checker| match mismatch {
            Some((index, wanted)) => {
                let span = checker.tree.span(checker.tree.nodes.arguments[call.arguments][index]);
                let problem = checker.typed_diagnostic(ARGUMENT_TYPE, span, types[index]);
                let problem = problem.with("name", checker.tree.source.excerpt(callee.0));
                problem.with("rank", index + 1).with("expected", checker.types.text(wanted))
            }
            None => {
                let problem = checker.typed_diagnostic(ARGUMENT_COUNT, callee.0, callee.1);
                let problem = Diagnostic { span: call.parentheses.span(), ..problem };
                problem.with("expected", expected).with("count", types.len())
            }
        });
    }

    fn name(&mut self, name: Id<Name>, expression: Id<Expression>) -> Type {
        let state = look_up(&mut self.scope, &mut self.outer, name, self.types);
        self.analysis.set_info(expression, ExpressionInfo::None);
        if !state.may_be_unset {
            return state.ty;
        }
        if state == VariableState::UNSET
            && let Some(primitive) = Primitive::named(self.tree.name(name))
        {
            self.analysis.set_info(expression, ExpressionInfo::Primitive(primitive));
            return self.primitives[primitive as usize].0;
        }
        let span = self.tree.span(expression);
        if !self.reported_names.contains(&name)
            && self.report(|checker| checker.unset_error(name, span, state))
        {
            self.reported_names.insert(name);
        }
        state.ty
    }

    fn unset_error(&self, name: Id<Name>, span: Span, state: VariableState) -> Diagnostic {
        let word = self.tree.name(name);
        let problem = |code| Diagnostic::new(code, span).with("name", shortened(word));
        if state != VariableState::UNSET {
            return problem(MAYBE_UNSET);
        }
        let outermost = self.outer.iter().chain([&self.scope]).find_map(|scope| scope.function);
        let set = self.tree.nodes.names[name].last_set.map(CompactSpan::span);
        if let Some(set) = set.filter(|set| set.start > span.start && outermost.is_some()) {
            return problem(SET_LATER).with("line", self.tree.source.line_of(set.start));
        }
        match self.suggest_name(word).filter(|_| set.is_none()) {
            Some(meant) => {
                let message = msg!("fr-misspelt-name", name = word, meant = meant);
                Diagnostic { message, ..problem(UNKNOWN_NAME) }.with_replacement(span, meant)
            }
            None => problem(UNKNOWN_NAME),
        }
    }

    fn suggest_name(&self, word: &str) -> Option<&str> {
        const MAX_COMPARED: usize = 5_000;
        let scopes = [&self.scope].into_iter().chain(self.outer.iter().rev());
        let variables = scopes.flat_map(|scope| {
            scope.flow.names().chain(scope.function.and_then(|function| function.name))
        });
        let variables: Vec<_> =
            variables.take(MAX_COMPARED).map(|name| self.tree.name(name)).collect();
        let built_in = Primitive::ALL.iter().map(|primitive| primitive.name());
        match word {
            "true" => Some("vrai"),
            "false" => Some("faux"),
            "not" => Some("non"),
            "print" | "afficher" => Some("ecrire_ln"),
            "input" | "lire" => Some("lire_e"),
            "int" => Some("entier"),
            "float" => Some("flottant"),
            _ => {
                closest_match(word, variables.into_iter().chain(built_in.map(|name| name as &str)))
            }
        }
    }

    /// A problem that quotes a piece of the text and its type.
    pub fn typed_diagnostic(&self, code: Code, span: Span, ty: Type) -> Diagnostic {
        let problem = Diagnostic::new(code, span).with("value", self.tree.source.excerpt(span));
        problem.with("found", self.types.text(ty))
    }
}

/// The state of a name in a scope. If a function may not have set the name itself, it has a copy
/// from outside, and so captures it.
fn look_up(
    scope: &mut Scope,
    outer: &mut [Scope],
    name: Id<Name>,
    types: &mut TypeTable,
) -> VariableState {
    let own = scope.flow.get(name);
    let (true, Some(function), Some((parent, outer))) =
        (own.may_be_unset, scope.function, outer.split_last_mut())
    else {
        return own;
    };
    let inherited = if function.name == Some(name) {
        scope.closure.is_recursive = true;
        VariableState::set(function.ty)
    } else {
        *scope.inherited.entry(name).or_insert_with(|| {
            let state = look_up(parent, outer, name, types);
            types.spend_fuel(STORED_STATE_COST);
            scope.closure.captures.extend((!state.may_be_unset).then_some(name));
            state
        })
    };
    VariableState { ty: types.union(&[own.ty, inherited.ty]), ..inherited }
}
