//! Follows the flow through statements. The types of expressions are in `infer`.
//!
//! A loop needs a fixed point. Finding one for each inner loop, at each pass of the outer, would take
//! exponential time. So each loop remembers the states that came back to its head, which only grow, and
//! a whole nest is passed over in silence until none does. One last pass then reports. A function's
//! type is written in its header, so its body is only looked at in that last pass.

use std::collections::{HashMap, HashSet};

use super::codes::*;
use super::flow::{Flow, Meeting, State, States};
use super::primitive::Primitive;
use super::tree::*;
use super::types::{self, Signature, Type, Types};
use crate::companions::Insight;
use crate::companions::arena::{Id, Run};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;

/// The work that remembering a state counts for, which bounds the memory too.
pub const KEPT_STATE: usize = 16;

/// What the compiler needs of the checker.
pub struct Findings {
    /// One for each expression.
    notes: Vec<Note>,
    pub closures: HashMap<Id<Function>, Closure>,
}

impl Findings {
    pub fn note(&self, expression: Id<Expression>) -> Note {
        self.notes[expression.index()]
    }

    pub fn set_note(&mut self, expression: Id<Expression>, note: Note) {
        self.notes[expression.index()] = note;
    }

    /// Whether a condition can have this value.
    pub fn may_be(&self, condition: Id<Expression>, truth: bool) -> bool {
        self.note(condition) != Note::Always(!truth)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Note {
    None,
    /// A condition of type `Vrai` or `Faux`.
    Always(bool),
    /// A name that no variable has.
    Primitive(Primitive),
    /// The 1 of a `++` on a `Flottant`.
    Float,
}

#[derive(Default)]
pub struct Closure {
    /// In the order in which they are first read.
    pub captures: Vec<Id<Name>>,
    pub is_recursive: bool,
}

/// A function that is being checked, or the program.
#[derive(Default)]
pub struct Scope {
    pub function: Option<Function>,
    pub flow: Flow,
    /// What the names looked for outside it were at its `fn`.
    pub inherited: States,
    pub closure: Closure,
    pass: Pass,
    /// What has come back to the head of each loop of the present nest.
    heads: HashMap<Id<Branch>, States>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Pass {
    #[default]
    OutsideLoops,
    Silent {
        has_grown: bool,
    },
    Last,
}

pub struct Checker<'a> {
    pub tree: &'a Tree,
    pub types: &'a mut Types,
    pub findings: Findings,
    pub scope: Scope,
    /// The outermost first.
    pub outer: Vec<Scope>,
    /// The type of each, and its signatures.
    pub primitives: Vec<(Type, types::Function)>,
    /// Names that have had their error.
    pub blamed: HashSet<Id<Name>>,
    diagnostics: &'a mut Diagnostics,
    /// Where the work allowed ran out.
    stopped_at: Option<Span>,
    /// For each statement.
    is_reached: Vec<bool>,
    insight: Insight,
}

pub fn check(tree: &Tree, types: &mut Types, diagnostics: &mut Diagnostics) -> (Findings, Insight) {
    let primitives = Primitive::ALL.iter().map(|primitive| {
        let signatures = primitive.signatures().iter().map(|(parameters, result)| Signature {
            parameters: parameters.to_vec(),
            result: *result,
        });
        (types.function(signatures.clone()), signatures.collect())
    });
    let notes = vec![Note::None; tree.nodes.expressions.all().len()];
    let mut checker = Checker {
        primitives: primitives.collect(),
        tree,
        types,
        findings: Findings { notes, closures: HashMap::new() },
        scope: Scope::default(),
        outer: Vec::new(),
        blamed: HashSet::new(),
        diagnostics,
        stopped_at: None,
        is_reached: vec![false; tree.nodes.statements.all().len()],
        insight: Insight::default(),
    };
    checker.block(tree.body);
    if checker.types.is_spent() {
        let span = checker.stopped_at.unwrap_or_default();
        let line = tree.source.line_span(tree.source.line_of(span.start));
        let span = Span::new(span.start, span.end.min(line.end));
        checker.diagnostics.push(Diagnostic::new(TOO_INTRICATE, span));
    }
    if !checker.has_given_up() {
        let statements = &tree.nodes.statements;
        let unreached = statements.all().ids().filter(|id| !checker.is_reached[id.index()]);
        checker.insight.set_unreached(unreached.map(|id| statements[id].extent.span()));
    }
    (checker.findings, checker.insight)
}

impl Checker<'_> {
    /// Like each rule for a statement, it tells whether its end can be reached.
    fn block(&mut self, block: Block) -> bool {
        block.ids().all(|id| {
            let statement = self.tree.nodes.statements[id];
            self.is_reached[id.index()] = true;
            let goes_on = !self.has_given_up() && self.statement(statement);
            if self.types.is_spent() {
                self.stopped_at.get_or_insert(statement.extent.span());
            }
            goes_on
        })
    }

    pub fn has_given_up(&self) -> bool {
        self.types.is_spent() || self.diagnostics.is_full()
    }

    fn statement(&mut self, statement: Statement) -> bool {
        self.spend_if_silent();
        match statement.kind {
            StatementKind::Assign(name, value, _) | StatementKind::Update(name, value, _) => {
                let ty = self.expression(value);
                let start = statement.extent.span().start;
                self.note_type(Span::new(start, start + self.tree.name(name).len()), ty);
                self.scope.flow.set(name, State::set(ty));
            }
            StatementKind::Evaluate(value) => self.evaluate(value),
            StatementKind::Return(value) => {
                self.result(value, statement.extent.span());
                return false;
            }
            StatementKind::If(branches, otherwise) => return self.alternative(branches, otherwise),
            StatementKind::While(branch) => return self.nest(branch, Self::while_pass),
            StatementKind::Repeat(branch) => return self.nest(branch, Self::repeat_pass),
        }
        true
    }

    fn evaluate(&mut self, value: Id<Expression>) {
        let (ty, span) = (self.expression(value), self.tree.span(value));
        if ty != Type::NEVER && matches!(self.tree.nodes.expressions[value].form, Form::Name(_)) {
            let functions = self.types.as_functions(ty).unwrap_or_default();
            let takes_nothing = functions.first().is_some_and(|ways| ways[0].parameters.is_empty());
            self.report(|checker| {
                let problem = checker.about(NO_EFFECT, span, ty);
                if takes_nothing { problem.inserting(span.end, "()") } else { problem }
            });
        }
    }

    /// `retour x`. The program itself may return anything.
    fn result(&mut self, value: Option<Id<Expression>>, statement: Span) {
        let found = value.map_or(Type::UNIT, |value| self.expression(value));
        let Some(function) = self.scope.function else { return };
        let expected = function.result.unwrap_or(Type::UNIT);
        if self.types.generalises(expected, found) {
            return;
        }
        self.report(|checker| {
            let span = value.map_or(statement, |value| checker.tree.span(value));
            let problem = checker.about(RETURN_TYPE, span, found);
            let problem = problem.with("expected", checker.types.text(expected));
            let found =
                if [Type::TRUE, Type::FALSE].contains(&found) { Type::BOOLEAN } else { found };
            let arrow = format!(" -> {}", checker.types.text(found));
            match function.result.is_none() && !arrow.contains(['…', '&']) {
                true => problem.inserting(function.header.span().end, &arrow),
                false => problem,
            }
        });
    }

    fn alternative(&mut self, branches: Run<Branch>, otherwise: Option<Block>) -> bool {
        let mut meeting = Meeting::default();
        let is_missed = self.tree.nodes.branches[branches].iter().all(|branch| {
            self.condition(branch.condition);
            if self.findings.may_be(branch.condition, true)
                && let Some(changes) = self.aside(branch.body)
            {
                meeting.add(changes, self.types);
            }
            self.findings.may_be(branch.condition, false)
        });
        if is_missed
            && let Some(changes) = otherwise.map_or(Some(States::new()), |body| self.aside(body))
        {
            meeting.add(changes, self.types);
        }
        meeting.close(&mut self.scope.flow, self.types)
    }

    /// Checks a block and undoes it. Gives what it changed, if its end can be reached.
    fn aside(&mut self, block: Block) -> Option<States> {
        let mark = self.scope.flow.mark();
        let changes = self.block(block).then(|| self.scope.flow.changes(mark, self.types));
        self.scope.flow.undo(mark);
        changes
    }

    fn nest(&mut self, branch: Id<Branch>, pass: fn(&mut Self, Id<Branch>) -> bool) -> bool {
        if self.scope.pass != Pass::OutsideLoops {
            return pass(self, branch);
        }
        while self.scope.pass != (Pass::Silent { has_grown: false }) && !self.has_given_up() {
            self.scope.pass = Pass::Silent { has_grown: false };
            let mark = self.scope.flow.mark();
            pass(self, branch);
            self.scope.flow.undo(mark);
        }
        self.scope.pass = Pass::Last;
        let goes_on = pass(self, branch);
        (self.scope.pass, self.scope.heads) = (Pass::OutsideLoops, HashMap::new());
        goes_on
    }

    fn while_pass(&mut self, id: Id<Branch>) -> bool {
        let Branch { condition, body, .. } = self.tree.nodes.branches[id];
        self.enter_head(id);
        self.condition(condition);
        if self.findings.may_be(condition, true)
            && let Some(changes) = self.aside(body)
        {
            // Passing them on at once saves a pass for each level of the nest.
            self.scope.flow.admit(&changes, self.types);
            self.come_back(id, changes);
        }
        self.findings.may_be(condition, false)
    }

    fn repeat_pass(&mut self, id: Id<Branch>) -> bool {
        let Branch { condition, body, .. } = self.tree.nodes.branches[id];
        self.enter_head(id);
        let mark = self.scope.flow.mark();
        if !self.block(body) {
            return false;
        }
        self.condition(condition);
        if self.findings.may_be(condition, true) {
            let changes = self.scope.flow.changes(mark, self.types);
            self.come_back(id, changes);
        }
        self.findings.may_be(condition, false)
    }

    fn enter_head(&mut self, branch: Id<Branch>) {
        if let Some(head) = self.scope.heads.get(&branch) {
            self.scope.flow.admit(head, self.types);
        }
    }

    fn come_back(&mut self, branch: Id<Branch>, changes: States) {
        let Pass::Silent { has_grown } = &mut self.scope.pass else { return };
        for (name, state) in changes {
            let head = self.scope.heads.entry(branch).or_default();
            let before = head.get(&name).copied();
            let after = before.map_or(state, |before| before.join(state, self.types));
            if before != Some(after) {
                self.types.spend(KEPT_STATE);
                head.insert(name, after);
                *has_grown = true;
            }
        }
    }

    pub fn function(&mut self, id: Id<Function>) -> Type {
        let function = self.tree.nodes.functions[id];
        if self.is_silent() {
            return function.ty;
        }
        let mut scope = Scope { function: Some(function), ..Scope::default() };
        for parameter in &self.tree.nodes.parameters[function.parameters] {
            scope.flow.set(parameter.name, State::set(parameter.ty));
        }
        self.outer.push(std::mem::replace(&mut self.scope, scope));
        let result = function.result.unwrap_or(Type::UNIT);
        if self.block(function.body) && !self.types.generalises(result, Type::UNIT) {
            self.report(|checker| checker.about(MISSING_RETURN, function.header.span(), result));
        }
        let scope = std::mem::replace(&mut self.scope, self.outer.pop().unwrap_or_default());
        self.findings.closures.insert(id, scope.closure);
        function.ty
    }

    pub fn note_type(&mut self, name: Span, ty: Type) {
        if !self.is_silent() && ty != Type::NEVER {
            self.insight.note_type(name, || self.types.text(ty));
        }
    }

    fn is_silent(&self) -> bool {
        matches!(self.scope.pass, Pass::Silent { .. })
    }

    /// The one pass that reports is free, as it is linear in any case.
    pub fn spend_if_silent(&mut self) {
        self.types.spend(self.is_silent().into());
    }

    /// Tells whether it did.
    pub fn report(&mut self, problem: impl FnOnce(&Self) -> Diagnostic) -> bool {
        let reports = !self.is_silent() && !self.has_given_up();
        if reports {
            let problem = problem(self);
            self.diagnostics.push(problem);
        }
        reports
    }
}
