//! Flow typing of statements. The types of expressions are in `infer`.
//!
//! A loop needs a fixed point. Finding one for each inner loop, at each pass of the outer, would
//! take exponential time. So each loop remembers the states that came back to its head, which only
//! grow, and a whole nest is checked again, without reporting, until none does. One last pass then
//! reports. A function's type is written in its header, so its body is only checked in that last
//! pass.

use std::collections::{HashMap, HashSet};

use super::codes::*;
use super::flow::{BranchJoin, Flow, VariableState, VariableStates};
use super::primitive::Primitive;
use super::tree::*;
use super::types::{self, Signature, Type, TypeTable};
use crate::companions::Annotations;
use crate::companions::ids::{Id, IdRange};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;

/// The fuel that storing one variable's state costs, which bounds the memory too.
pub const STORED_STATE_COST: usize = 16;

/// The checker's results that the compiler needs.
pub struct Analysis {
    /// What is known of each expression, by its index.
    expression_infos: Vec<ExpressionInfo>,
    pub closures: HashMap<Id<Function>, Closure>,
}

impl Analysis {
    pub fn info(&self, expression: Id<Expression>) -> ExpressionInfo {
        self.expression_infos[expression.index()]
    }

    pub fn set_info(&mut self, expression: Id<Expression>, info: ExpressionInfo) {
        self.expression_infos[expression.index()] = info;
    }

    /// Whether a condition can have this value.
    pub fn may_be(&self, condition: Id<Expression>, truth: bool) -> bool {
        self.info(condition) != ExpressionInfo::Always(!truth)
    }
}

/// What the checker found out about one expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ExpressionInfo {
    None,
    /// A condition of type `Vrai` or `Faux`.
    Always(bool),
    /// A name that no variable has.
    Primitive(Primitive),
    /// The 1 of a `++` on a `Flottant`.
    Float,
}

/// What a function captures, and whether it calls itself.
#[derive(Default)]
pub struct Closure {
    /// The captured variables, in the order in which they are first read.
    pub captures: Vec<Id<Name>>,
    pub is_recursive: bool,
}

/// A function that is being checked, or the program.
#[derive(Default)]
pub struct Scope {
    pub function: Option<Function>,
    pub flow: Flow,
    /// The states that names looked up outside the function had at its `fn`.
    pub inherited: VariableStates,
    pub closure: Closure,
    pass: LoopPass,
    /// The states that have come back to the head of each loop of the current nest.
    loop_heads: HashMap<Id<Branch>, VariableStates>,
}

/// Which pass over a nest of loops is under way.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum LoopPass {
    #[default]
    OutsideLoops,
    FixedPoint {
        has_grown: bool,
    },
    Reporting,
}

/// The flow-sensitive type checker.
pub struct Checker<'a> {
    pub tree: &'a Tree,
    pub types: &'a mut TypeTable,
    pub analysis: Analysis,
    pub scope: Scope,
    /// The enclosing scopes, the outermost first.
    pub outer: Vec<Scope>,
    /// Each primitive's type and signatures.
    pub primitives: Vec<(Type, types::Function)>,
    /// The names for which an error has been reported.
    pub reported_names: HashSet<Id<Name>>,
    diagnostics: &'a mut Diagnostics,
    /// The statement at which the fuel ran out.
    stopped_at: Option<Span>,
    /// Whether each statement has been reached, by its index.
    is_reached: Vec<bool>,
    annotations: Annotations,
}

pub fn check(
    tree: &Tree,
    types: &mut TypeTable,
    diagnostics: &mut Diagnostics,
) -> (Analysis, Annotations) {
    let primitives = Primitive::ALL.iter().map(|primitive| {
        let signatures = primitive.signatures().iter().map(|(parameters, result)| Signature {
            parameters: parameters.to_vec(),
            result: *result,
        });
        (types.function(signatures.clone()), signatures.collect())
    });
    let expression_infos = vec![ExpressionInfo::None; tree.nodes.expressions.all().len()];
    let mut checker = Checker {
        primitives: primitives.collect(),
        tree,
        types,
        analysis: Analysis { expression_infos, closures: HashMap::new() },
        scope: Scope::default(),
        outer: Vec::new(),
        reported_names: HashSet::new(),
        diagnostics,
        stopped_at: None,
        is_reached: vec![false; tree.nodes.statements.all().len()],
        annotations: Annotations::default(),
    };
    checker.block(tree.body);
    if checker.types.is_out_of_fuel() {
        let span = checker.stopped_at.unwrap_or_default();
        let line = tree.source.line_span(tree.source.line_of(span.start));
        let span = Span::new(span.start, span.end.min(line.end));
        checker.diagnostics.push(Diagnostic::new(TOO_INTRICATE, span));
    }
    if !checker.has_given_up() {
        let statements = &tree.nodes.statements;
        let unreached = statements.all().ids().filter(|id| !checker.is_reached[id.index()]);
        checker.annotations.set_unreachable(unreached.map(|id| statements[id].extent.span()));
    }
    (checker.analysis, checker.annotations)
}

impl Checker<'_> {
    /// Checks a block. Like each method for a statement, it returns whether its end can be reached.
    fn block(&mut self, block: Block) -> bool {
        block.ids().all(|id| {
            let statement = self.tree.nodes.statements[id];
            self.is_reached[id.index()] = true;
            let falls_through = !self.has_given_up() && self.statement(statement);
            if self.types.is_out_of_fuel() {
                self.stopped_at.get_or_insert(statement.extent.span());
            }
            falls_through
        })
    }

    pub fn has_given_up(&self) -> bool {
        self.types.is_out_of_fuel() || self.diagnostics.is_full()
    }

    fn statement(&mut self, statement: Statement) -> bool {
        self.spend_fixed_point_fuel();
        match statement.kind {
            StatementKind::Assign(name, value, _) | StatementKind::Update(name, value, _) => {
                let ty = self.expression(value);
                let start = statement.extent.span().start;
                self.record_type(Span::new(start, start + self.tree.name(name).len()), ty);
                self.scope.flow.set(name, VariableState::set(ty));
            }
            StatementKind::Evaluate(value) => self.evaluate(value),
            StatementKind::Return(value) => {
                self.return_statement(value, statement.extent.span());
                return false;
            }
            StatementKind::If(branches, otherwise) => {
                return self.if_statement(branches, otherwise);
            }
            StatementKind::While(branch) => return self.loop_nest(branch, Self::while_pass),
            StatementKind::Repeat(branch) => return self.loop_nest(branch, Self::repeat_pass),
        }
        true
    }

    fn evaluate(&mut self, value: Id<Expression>) {
        let ty = self.expression(value);
        let span = self.tree.span(value);
        if ty != Type::NEVER
            && matches!(self.tree.nodes.expressions[value].kind, ExpressionKind::Name(_))
        {
            let functions = self.types.as_functions(ty).unwrap_or_default();
            let takes_nothing =
                functions.first().is_some_and(|signatures| signatures[0].parameters.is_empty());
            self.report(|checker| {
                let problem = checker.typed_diagnostic(NO_EFFECT, span, ty);
                if takes_nothing { problem.with_insertion(span.end, "()") } else { problem }
            });
        }
    }

    /// Checks `retour x`. The program itself may return anything.
    fn return_statement(&mut self, value: Option<Id<Expression>>, statement: Span) {
        let found = value.map_or(Type::UNIT, |value| self.expression(value));
        let Some(function) = self.scope.function else { return };
        let expected = function.result.unwrap_or(Type::UNIT);
        if self.types.is_supertype(expected, found) {
            return;
        }
        self.report(|checker| {
            let span = value.map_or(statement, |value| checker.tree.span(value));
            let problem = checker.typed_diagnostic(RETURN_TYPE, span, found);
            let problem = problem.with("expected", checker.types.text(expected));
            let found =
                if [Type::TRUE, Type::FALSE].contains(&found) { Type::BOOLEAN } else { found };
            let arrow = format!(" -> {}", checker.types.text(found));
            match function.result.is_none() && !arrow.contains(['…', '&']) {
                true => problem.with_insertion(function.header.span().end, &arrow),
                false => problem,
            }
        });
    }

    fn if_statement(&mut self, branches: IdRange<Branch>, otherwise: Option<Block>) -> bool {
        let mut join = BranchJoin::default();
        let is_missed = self.tree.nodes.branches[branches].iter().all(|branch| {
            self.condition(branch.condition);
            if self.analysis.may_be(branch.condition, true)
                && let Some(changes) = self.check_branch(branch.body)
            {
                join.add(changes, self.types);
            }
            self.analysis.may_be(branch.condition, false)
        });
        if is_missed
            && let Some(changes) =
                otherwise.map_or(Some(VariableStates::new()), |body| self.check_branch(body))
        {
            join.add(changes, self.types);
        }
        join.finish(&mut self.scope.flow, self.types)
    }

    /// Checks a block and rolls its changes back. Returns them, if its end can be reached.
    fn check_branch(&mut self, block: Block) -> Option<VariableStates> {
        let checkpoint = self.scope.flow.checkpoint();
        let changes = self.block(block).then(|| self.scope.flow.changes(checkpoint, self.types));
        self.scope.flow.rollback(checkpoint);
        changes
    }

    fn loop_nest(&mut self, branch: Id<Branch>, pass: fn(&mut Self, Id<Branch>) -> bool) -> bool {
        if self.scope.pass != LoopPass::OutsideLoops {
            return pass(self, branch);
        }
        while self.scope.pass != (LoopPass::FixedPoint { has_grown: false }) && !self.has_given_up()
        {
            self.scope.pass = LoopPass::FixedPoint { has_grown: false };
            let checkpoint = self.scope.flow.checkpoint();
            pass(self, branch);
            self.scope.flow.rollback(checkpoint);
        }
        self.scope.pass = LoopPass::Reporting;
        let falls_through = pass(self, branch);
        self.scope.pass = LoopPass::OutsideLoops;
        self.scope.loop_heads = HashMap::new();
        falls_through
    }

    fn while_pass(&mut self, id: Id<Branch>) -> bool {
        let Branch { condition, body, .. } = self.tree.nodes.branches[id];
        self.join_loop_head(id);
        self.condition(condition);
        if self.analysis.may_be(condition, true)
            && let Some(changes) = self.check_branch(body)
        {
            // Passing them on at once saves a pass for each level of the nest.
            self.scope.flow.join_path(&changes, self.types);
            self.record_back_edge(id, changes);
        }
        self.analysis.may_be(condition, false)
    }

    fn repeat_pass(&mut self, id: Id<Branch>) -> bool {
        let Branch { condition, body, .. } = self.tree.nodes.branches[id];
        self.join_loop_head(id);
        let checkpoint = self.scope.flow.checkpoint();
        if !self.block(body) {
            return false;
        }
        self.condition(condition);
        if self.analysis.may_be(condition, true) {
            let changes = self.scope.flow.changes(checkpoint, self.types);
            self.record_back_edge(id, changes);
        }
        self.analysis.may_be(condition, false)
    }

    fn join_loop_head(&mut self, branch: Id<Branch>) {
        if let Some(head) = self.scope.loop_heads.get(&branch) {
            self.scope.flow.join_path(head, self.types);
        }
    }

    fn record_back_edge(&mut self, branch: Id<Branch>, changes: VariableStates) {
        let LoopPass::FixedPoint { has_grown } = &mut self.scope.pass else { return };
        for (name, state) in changes {
            let head = self.scope.loop_heads.entry(branch).or_default();
            let before = head.get(&name).copied();
            let after = before.map_or(state, |before| before.join(state, self.types));
            if before != Some(after) {
                self.types.spend_fuel(STORED_STATE_COST);
                head.insert(name, after);
                *has_grown = true;
            }
        }
    }

    pub fn function(&mut self, id: Id<Function>) -> Type {
        let function = self.tree.nodes.functions[id];
        if self.is_finding_fixed_point() {
            return function.ty;
        }
        let mut scope = Scope { function: Some(function), ..Scope::default() };
        for parameter in &self.tree.nodes.parameters[function.parameters] {
            scope.flow.set(parameter.name, VariableState::set(parameter.ty));
        }
        self.outer.push(std::mem::replace(&mut self.scope, scope));
        let result = function.result.unwrap_or(Type::UNIT);
        if self.block(function.body) && !self.types.is_supertype(result, Type::UNIT) {
            self.report(|checker| {
                checker.typed_diagnostic(MISSING_RETURN, function.header.span(), result)
            });
        }
        let scope = std::mem::replace(&mut self.scope, self.outer.pop().unwrap_or_default());
        self.analysis.closures.insert(id, scope.closure);
        function.ty
    }

    pub fn record_type(&mut self, name: Span, ty: Type) {
        if !self.is_finding_fixed_point() && ty != Type::NEVER {
            self.annotations.record_type(name, || self.types.text(ty));
        }
    }

    fn is_finding_fixed_point(&self) -> bool {
        matches!(self.scope.pass, LoopPass::FixedPoint { .. })
    }

    /// Spends a unit of fuel during a fixed-point pass. The reporting pass is free, as it is linear
    /// in any case.
    pub fn spend_fixed_point_fuel(&mut self) {
        self.types.spend_fuel(self.is_finding_fixed_point().into());
    }

    /// Reports a problem, except during a fixed-point pass or after giving up. Returns whether it
    /// did.
    pub fn report(&mut self, problem: impl FnOnce(&Self) -> Diagnostic) -> bool {
        let reports = !self.is_finding_fixed_point() && !self.has_given_up();
        if reports {
            let problem = problem(self);
            self.diagnostics.push(problem);
        }
        reports
    }
}
