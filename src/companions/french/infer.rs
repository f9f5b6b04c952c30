//! The type of each expression, at its point of the flow.

use super::check::{Checker, KEPT_STATE, Note, Scope};
use super::codes::*;
use super::flow::State;
use super::primitive::Primitive;
use super::tree::*;
use super::types::{Signature, Type, Types};
use crate::companions::arena::{Id, Run};
use crate::companions::codes::shortened;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Span, TextEdit};
use crate::syntax::nearest;
use crate::words::msg;

/// A piece of the text, and its type.
type Typed = (Span, Type);

impl Checker<'_> {
    pub fn expression(&mut self, expression: Id<Expression>) -> Type {
        self.spend_if_silent();
        let nodes = &self.tree.nodes;
        match nodes.expressions[expression].form {
            _ if self.has_given_up() => Type::NEVER,
            Form::Constant(constant) => match nodes.constants[constant] {
                Constant::Unit => Type::UNIT,
                Constant::Boolean(true) => Type::TRUE,
                Constant::Boolean(false) => Type::FALSE,
                Constant::Integer(_) => Type::INTEGER,
                Constant::Float(_) => Type::FLOAT,
                Constant::Text(_) => Type::TEXT,
            },
            Form::One => Type::INTEGER,
            Form::Name(name) => {
                let ty = self.name(name, expression);
                self.note_type(self.tree.span(expression), ty);
                ty
            }
            Form::Function(function) => self.function(function),
            Form::Signed(operand, _) => {
                let (ty, whole) = (self.expression(operand), self.tree.span(expression));
                self.number((self.tree.span(operand), ty), Span::new(whole.start, whole.start + 1))
            }
            Form::Chain(first, links) => match nodes.links[links][0].operator {
                Operator::Lazy(decisive) => self.lazy(first, links, decisive),
                Operator::Strict(_) => self.strict(first, links, self.tree.span(expression)),
            },
            Form::Calls(callee, calls) => {
                let start = self.tree.span(expression).start;
                let first = (self.tree.span(callee), self.expression(callee));
                let called = nodes.calls[calls].iter().fold(first, |callee, call| {
                    (Span::new(start, call.parentheses.span().end), self.call(callee, *call))
                });
                called.1
            }
        }
    }

    /// Checks it, and notes whether it can only have one value.
    pub fn condition(&mut self, condition: Id<Expression>) {
        let ty = self.expression(condition);
        if !self.types.generalises(Type::BOOLEAN, ty) {
            self.report(|checker| checker.about(CONDITION, checker.tree.span(condition), ty));
        }
        let note = match ty {
            Type::TRUE | Type::FALSE => Note::Always(ty == Type::TRUE),
            _ => Note::None,
        };
        self.findings.set_note(condition, note);
    }

    /// What follows an operand that always decides cannot be reached.
    fn lazy(&mut self, first: Id<Expression>, links: Run<Link>, decisive: bool) -> Type {
        let others = self.tree.nodes.links[links].iter().map(|link| link.operand);
        let mut may_be_decided = false;
        let may_go_through = [first].into_iter().chain(others).all(|operand| {
            self.condition(operand);
            may_be_decided |= self.findings.may_be(operand, decisive);
            self.findings.may_be(operand, !decisive)
        });
        match (may_be_decided, may_go_through) {
            (true, true) => Type::BOOLEAN,
            _ if may_be_decided == decisive => Type::TRUE,
            _ => Type::FALSE,
        }
    }

    fn strict(&mut self, first: Id<Expression>, links: Run<Link>, whole: Span) -> Type {
        let mut left = (self.tree.span(first), self.expression(first));
        for link in &self.tree.nodes.links[links] {
            let Operator::Strict(primitive) = link.operator else { continue };
            let right = (self.tree.span(link.operand), self.expression(link.operand));
            let ty = match self.tree.nodes.expressions[link.operand].form {
                Form::One => self.increment(left, *link),
                _ => self.operation(primitive, left, link.sign(), right),
            };
            left = (Span::new(whole.start, right.0.end), ty);
        }
        left.1
    }

    fn increment(&mut self, variable: Typed, link: Link) -> Type {
        let note = if variable.1 == Type::FLOAT { Note::Float } else { Note::None };
        self.findings.set_note(link.operand, note);
        if variable.1 == Type::NUMBER {
            return self.operation(
                Primitive::Add,
                variable,
                link.sign(),
                (link.sign(), Type::INTEGER),
            );
        }
        self.number(variable, link.sign())
    }

    /// The operand of a sign, which keeps its type.
    fn number(&mut self, (span, ty): Typed, sign: Span) -> Type {
        if self.types.generalises(Type::NUMBER, ty) {
            return ty;
        }
        self.report(|checker| {
            let problem = checker.about(OPERANDS, span, ty);
            let mut problem = problem.with("sign", checker.tree.source.slice(sign));
            problem.message.id = "fr-operand";
            problem
        });
        Type::NEVER
    }

    fn operation(&mut self, primitive: Primitive, left: Typed, sign: Span, right: Typed) -> Type {
        let types = [left.1, right.1];
        let result = self.types.result(&self.primitives[primitive as usize].1, &types);
        let are_numbers = types.iter().all(|ty| self.types.generalises(Type::NUMBER, *ty));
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
                checker.converting(problem, left, sign, right)
            } else {
                problem
            }
        });
        result.unwrap_or(Type::NEVER)
    }

    /// Offers to make a `Flottant` of the side that is none, if only one is not.
    fn converting(&self, problem: Diagnostic, left: Typed, sign: Span, right: Typed) -> Diagnostic {
        let span = match (left.1, right.1) {
            (Type::FLOAT, _) => right.0,
            (_, Type::FLOAT) => left.0,
            _ => return problem,
        };
        let (text, sign) = (self.tree.source.slice(span), self.tree.source.slice(sign));
        let is_assigned =
            span == left.0 && sign.ends_with('=') && Primitive::of_sign(sign).is_none();
        if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_') {
            problem.replacing(span, &format!("{text}.0"))
        } else if is_assigned || text.matches('(').count() != text.matches(')').count() {
            problem
        } else {
            let edits =
                [TextEdit::insert(span.start, "flottant("), TextEdit::insert(span.end, ")")];
            problem.with_fix(msg!("fr-fix-convert"), edits)
        }
    }

    /// Whichever function the callee turns out to be must take the arguments.
    fn call(&mut self, (span, ty): Typed, call: Call) -> Type {
        self.spend_if_silent();
        let arguments = &self.tree.nodes.arguments[call.arguments];
        let types: Vec<_> = arguments.iter().map(|argument| self.expression(*argument)).collect();
        if self.has_given_up() {
            return Type::NEVER;
        }
        let Some(functions) = self.types.as_functions(ty) else {
            self.report(|checker| checker.about(NOT_A_FUNCTION, span, ty));
            return Type::NEVER;
        };
        let mut results = Vec::new();
        for function in functions {
            let Some(result) = self.types.result(&function, &types) else {
                self.refuse_call((span, ty), &function, call, &types);
                return Type::NEVER;
            };
            results.push(result);
        }
        self.types.union(&results)
    }

    /// Blames the way to call it that fits the most arguments, and is the widest.
    fn refuse_call(&mut self, callee: Typed, ways: &[Signature], call: Call, types: &[Type]) {
        let expected = ways[0].parameters.len();
        let misfits = ways.iter().filter_map(|way| {
            let mut pairs = way.parameters.iter().zip(types);
            let index =
                pairs.position(|(wanted, found)| !self.types.generalises(*wanted, *found))?;
            Some((index, way.parameters[index]))
        });
        let misfit = misfits.max_by_key(|(index, _)| *index).filter(|_| expected == types.len());
        self.report(|checker| match misfit {
            Some((index, wanted)) => {
                let span = checker.tree.span(checker.tree.nodes.arguments[call.arguments][index]);
                let problem = checker.about(ARGUMENT_TYPE, span, types[index]);
                let problem = problem.with("name", checker.tree.source.excerpt(callee.0));
                problem.with("rank", index + 1).with("expected", checker.types.text(wanted))
            }
            None => {
                let problem = checker.about(ARGUMENT_COUNT, callee.0, callee.1);
                let problem = Diagnostic { span: call.parentheses.span(), ..problem };
                problem.with("expected", expected).with("count", types.len())
            }
        });
    }

    fn name(&mut self, name: Id<Name>, expression: Id<Expression>) -> Type {
        let state = look_up(&mut self.scope, &mut self.outer, name, self.types);
        self.findings.set_note(expression, Note::None);
        if !state.may_be_unset {
            return state.ty;
        }
        if state == State::UNSET
            && let Some(primitive) = Primitive::named(self.tree.name(name))
        {
            self.findings.set_note(expression, Note::Primitive(primitive));
            return self.primitives[primitive as usize].0;
        }
        let span = self.tree.span(expression);
        if !self.blamed.contains(&name) && self.report(|checker| checker.unset(name, span, state)) {
            self.blamed.insert(name);
        }
        state.ty
    }

    fn unset(&self, name: Id<Name>, span: Span, state: State) -> Diagnostic {
        let word = self.tree.name(name);
        let problem = |code| Diagnostic::new(code, span).with("name", shortened(word));
        if state != State::UNSET {
            return problem(MAYBE_UNSET);
        }
        let outermost = self.outer.iter().chain([&self.scope]).find_map(|scope| scope.function);
        let set = self.tree.nodes.names[name].last_set.map(Extent::span);
        if let Some(set) = set.filter(|set| set.start > span.start && outermost.is_some()) {
            return problem(SET_LATER).with("line", self.tree.source.line_of(set.start));
        }
        match self.meant(word).filter(|_| set.is_none()) {
            Some(meant) => {
                let message = msg!("fr-misspelt-name", name = word, meant = meant);
                Diagnostic { message, ..problem(UNKNOWN_NAME) }.replacing(span, meant)
            }
            None => problem(UNKNOWN_NAME),
        }
    }

    fn meant(&self, word: &str) -> Option<&str> {
        const MOST_COMPARED: usize = 5_000;
        let scopes = [&self.scope].into_iter().chain(self.outer.iter().rev());
        let variables = scopes.flat_map(|scope| {
            scope.flow.names().chain(scope.function.and_then(|function| function.name))
        });
        let variables: Vec<_> =
            variables.take(MOST_COMPARED).map(|name| self.tree.name(name)).collect();
        let built_in = Primitive::ALL.iter().map(|primitive| primitive.name());
        match word {
            "true" => Some("vrai"),
            "false" => Some("faux"),
            "not" => Some("non"),
            "print" | "afficher" => Some("ecrire_ln"),
            "input" | "lire" => Some("lire_e"),
            "int" => Some("entier"),
            "float" => Some("flottant"),
            _ => nearest(word, variables.into_iter().chain(built_in.map(|name| name as &str))),
        }
    }

    /// A problem that quotes a piece of the text and its type.
    pub fn about(&self, code: Code, span: Span, ty: Type) -> Diagnostic {
        let problem = Diagnostic::new(code, span).with("value", self.tree.source.excerpt(span));
        problem.with("found", self.types.text(ty))
    }
}

/// Where a function may not have set a name itself, it has a copy from outside, and so captures it.
fn look_up(scope: &mut Scope, outer: &mut [Scope], name: Id<Name>, types: &mut Types) -> State {
    let own = scope.flow.get(name);
    let (true, Some(function), Some((parent, outer))) =
        (own.may_be_unset, scope.function, outer.split_last_mut())
    else {
        return own;
    };
    let inherited = if function.name == Some(name) {
        scope.closure.is_recursive = true;
        State::set(function.ty)
    } else {
        *scope.inherited.entry(name).or_insert_with(|| {
            let state = look_up(parent, outer, name, types);
            types.spend(KEPT_STATE);
            scope.closure.captures.extend((!state.may_be_unset).then_some(name));
            state
        })
    };
    State { ty: types.union(&[own.ty, inherited.ty]), ..inherited }
}
