//! Compiles the tree to the intermediate language. Unreachable code is left out.

use std::collections::{HashMap, HashSet, VecDeque};

use super::bytecode::{Bytecode, CharIndex, Instruction, Op, Routine};
use super::check::{Analysis, ExpressionInfo};
use super::primitive::Primitive;
use super::tree::*;
use crate::companions::ids::{Id, IdRange};
use crate::source::Span;

/// The constants that the compiler needs although no literal spells them.
#[derive(Clone, Copy)]
struct ImplicitConstants {
    unit: Id<Constant>,
    booleans: [Id<Constant>; 2],
    one: Id<Constant>,
    float_one: Id<Constant>,
}

struct Compiler<'a> {
    tree: &'a Tree,
    analysis: &'a Analysis,
    implicit: ImplicitConstants,
    instructions: Vec<Instruction>,
    statements: Vec<(u32, CompactSpan)>,
    routines: Vec<Routine>,
    /// The functions that have a routine, but no instructions yet.
    pending_functions: VecDeque<Id<Function>>,
    /// How many routines are named after each variable.
    name_counts: HashMap<Option<Id<Name>>, usize>,
    /// The names of all the routines so far.
    used_names: HashSet<Box<str>>,
    /// The variables of the routine being compiled, by slot.
    slots: Vec<Id<Name>>,
    slot_of: HashMap<Id<Name>, u32>,
}

pub fn compile(mut tree: Tree, analysis: &Analysis) -> Bytecode {
    let mut add = |constant| tree.nodes.constants.add(constant);
    let implicit = ImplicitConstants {
        unit: add(Constant::Unit),
        booleans: [add(Constant::Boolean(false)), add(Constant::Boolean(true))],
        one: add(Constant::Integer(1)),
        float_one: add(Constant::Float(1.0)),
    };
    let mut compiler = Compiler {
        tree: &tree,
        analysis,
        implicit,
        instructions: Vec::new(),
        statements: Vec::new(),
        routines: vec![Routine::default()],
        pending_functions: VecDeque::new(),
        name_counts: HashMap::new(),
        used_names: HashSet::new(),
        slots: Vec::new(),
        slot_of: HashMap::new(),
    };
    compiler.body(0, tree.body, Span::at(0));
    while let Some(function) = compiler.pending_functions.pop_front() {
        compiler.routine(compiler.routines.len() - compiler.pending_functions.len() - 1, function);
    }
    let Compiler { instructions, routines, statements, .. } = compiler;
    let Tree { source, nodes: Nodes { constants, names, .. }, .. } = tree;
    Bytecode {
        char_index: CharIndex::new(&source),
        source,
        instructions,
        routines,
        constants,
        names,
        statements,
    }
}

impl Compiler<'_> {
    /// Compiles a function. A call leaves the arguments, the captures and the function itself on
    /// the stack, in that order.
    fn routine(&mut self, index: usize, id: Id<Function>) {
        let function = self.tree.nodes.functions[id];
        let closure = &self.analysis.closures[&id];
        let parameters = self.tree.nodes.parameters[function.parameters].iter();
        let names =
            parameters.map(|parameter| parameter.name).chain(closure.captures.iter().copied());
        for name in names.chain(function.name.filter(|_| closure.is_recursive)) {
            self.slot(name);
        }
        self.routines[index].start = self.instructions.len() as u32;
        let keyword = start_of(function.header.span(), "fn");
        for slot in (0..self.slots.len() as u32).rev() {
            self.emit(Op::Store(slot), keyword);
        }
        self.body(index, function.body, keyword);
    }

    fn body(&mut self, index: usize, block: Block, keyword: Span) {
        if self.block(block) {
            // `RET` drops what is left on the stack, so a last call needs no `DPL`.
            if let Some(Statement { kind: StatementKind::Evaluate(_), .. }) =
                self.tree.nodes.statements[block].last()
            {
                self.instructions.pop();
            }
            self.emit(Op::Push(self.implicit.unit), keyword);
            self.emit(Op::Return, keyword);
        }
        self.routines[index].slots = std::mem::take(&mut self.slots).into();
        self.slot_of = HashMap::new();
    }

    /// Compiles a block. Like each method for a statement, it returns whether its end can be
    /// reached.
    fn block(&mut self, block: Block) -> bool {
        self.tree.nodes.statements[block].iter().all(|statement| self.statement(*statement))
    }

    fn statement(&mut self, Statement { kind, extent }: Statement) -> bool {
        let span = extent.span();
        let branches = &self.tree.nodes.branches;
        match kind {
            StatementKind::Assign(name, value, sign) | StatementKind::Update(name, value, sign) => {
                self.first_expression(span, value);
                let slot = self.slot(name);
                self.emit(Op::Store(slot), sign.span());
            }
            StatementKind::Evaluate(value) => {
                self.first_expression(span, value);
                self.emit(Op::Pop, span);
            }
            StatementKind::Return(value) => {
                let keyword = start_of(span, "retour");
                let start = self.instructions.len();
                match value {
                    Some(value) => self.expression(value),
                    None => _ = self.emit(Op::Push(self.implicit.unit), keyword),
                }
                self.mark_statement(start, span);
                self.emit(Op::Return, keyword);
                return false;
            }
            StatementKind::If(branches, otherwise) => {
                return self.if_statement(branches, otherwise);
            }
            StatementKind::While(branch) => return self.while_loop(branches[branch]),
            StatementKind::Repeat(branch) => return self.repeat_loop(branches[branch]),
        }
        true
    }

    fn if_statement(&mut self, branches: IdRange<Branch>, otherwise: Option<Block>) -> bool {
        let mut exits = Vec::new();
        let mut falls_through = false;
        let is_missed = self.tree.nodes.branches[branches].iter().all(|branch| {
            let skip = self.test(*branch, false);
            falls_through |=
                self.analysis.may_be(branch.condition, true) && self.block(branch.body);
            if let Some(skip) = skip {
                exits.push(self.emit(Op::Jump(0), branch.keyword.span()));
                self.patch_jump(skip, self.instructions.len());
            }
            self.analysis.may_be(branch.condition, false)
        });
        falls_through |= is_missed && otherwise.is_none_or(|body| self.block(body));
        for exit in exits {
            // After branches that all return, no jump is taken, and there may be no line to aim at.
            self.patch_jump(exit, if falls_through { self.instructions.len() } else { exit + 1 });
        }
        falls_through
    }

    fn while_loop(&mut self, branch: Branch) -> bool {
        let head = self.instructions.len();
        let exit = self.test(branch, false);
        if self.analysis.may_be(branch.condition, true) && self.block(branch.body) {
            let back = self.emit(Op::Jump(0), branch.keyword.span());
            self.patch_jump(back, head);
        }
        if let Some(exit) = exit {
            self.patch_jump(exit, self.instructions.len());
        }
        self.analysis.may_be(branch.condition, false)
    }

    fn repeat_loop(&mut self, branch: Branch) -> bool {
        let head = self.instructions.len();
        if !self.block(branch.body) {
            return false;
        }
        let falls_through = self.analysis.may_be(branch.condition, false);
        let back = self.test(branch, true);
        let back = back
            .or_else(|| (!falls_through).then(|| self.emit(Op::Jump(0), branch.keyword.span())));
        if let Some(back) = back {
            self.patch_jump(back, head);
        }
        falls_through
    }

    /// Compiles a condition. Returns the jump that is taken on this value, unless the condition's
    /// value is known.
    fn test(&mut self, Branch { keyword, condition, .. }: Branch, truth: bool) -> Option<usize> {
        self.first_expression(keyword.span().to(self.tree.span(condition)), condition);
        let is_known = matches!(self.analysis.info(condition), ExpressionInfo::Always(_));
        let op = if is_known { Op::Pop } else { Op::JumpIf(truth, 0) };
        Some(self.emit(op, keyword.span())).filter(|_| !is_known)
    }

    /// Compiles the expression that a statement starts with, and marks the statement's first
    /// instruction.
    fn first_expression(&mut self, statement: Span, expression: Id<Expression>) {
        let start = self.instructions.len();
        self.expression(expression);
        self.mark_statement(start, statement);
    }

    fn mark_statement(&mut self, start: usize, statement: Span) {
        self.instructions[start].starts_statement = true;
        self.statements.push((start as u32, self.first_line(statement, usize::MAX).into()));
    }

    fn expression(&mut self, expression: Id<Expression>) {
        let nodes = &self.tree.nodes;
        let span = self.tree.span(expression);
        let op = match (nodes.expressions[expression].kind, self.analysis.info(expression)) {
            (ExpressionKind::Constant(constant), _) => Op::Push(constant),
            (ExpressionKind::One, ExpressionInfo::Float) => Op::Push(self.implicit.float_one),
            (ExpressionKind::One, _) => Op::Push(self.implicit.one),
            (ExpressionKind::Name(_), ExpressionInfo::Primitive(primitive)) => {
                Op::Primitive(primitive)
            }
            (ExpressionKind::Name(name), _) => Op::Load(self.slot(name)),
            (ExpressionKind::Function(function), _) => {
                return self.closure(function, start_of(span, "fn"));
            }
            (ExpressionKind::Signed(operand, minuses), _) => {
                self.expression(operand);
                let minuses = nodes.minuses[minuses].iter().rev();
                return minuses.for_each(|minus| self.apply(Primitive::Negate, minus.span()));
            }
            (ExpressionKind::Chain(first, links), _) => {
                return self.chain(first, &nodes.links[links]);
            }
            (ExpressionKind::Calls(callee, calls), _) => {
                return self.calls(callee, &nodes.calls[calls]);
            }
        };
        self.emit(op, span);
    }

    fn chain(&mut self, first: Id<Expression>, links: &[ChainLink]) {
        let mut last = first;
        let mut short_circuits = Vec::new();
        self.expression(first);
        for link in links {
            if let Operator::ShortCircuit(decisive) = link.operator {
                if !self.analysis.may_be(last, !decisive) {
                    break;
                }
                short_circuits.push(self.emit(Op::JumpIf(decisive, 0), link.operator_span()));
            }
            last = link.operand;
            self.expression(last);
            if let Operator::Strict(primitive) = link.operator {
                self.apply(primitive, link.operator_span());
            }
        }
        if let (Operator::ShortCircuit(decisive), false) =
            (links[0].operator, short_circuits.is_empty())
        {
            self.emit(Op::Jump(2), links[0].operator_span());
            let value = Op::Push(self.implicit.booleans[usize::from(decisive)]);
            let decided = self.emit(value, links[0].operator_span());
            for shortcut in short_circuits {
                self.patch_jump(shortcut, decided);
            }
        }
    }

    /// Compiles `f(1)(2)`. Arguments come before their function, so those of the last call come
    /// first of all.
    fn calls(&mut self, callee: Id<Expression>, calls: &[Call]) {
        for call in calls.iter().rev() {
            let arguments = &self.tree.nodes.arguments[call.arguments];
            for argument in arguments {
                self.expression(*argument);
            }
        }
        match self.analysis.info(callee) {
            ExpressionInfo::Primitive(primitive) => {
                self.emit(Op::Primitive(primitive), calls[0].parentheses.span());
            }
            _ => self.expression(callee),
        }
        for call in calls {
            self.emit(Op::Apply, call.parentheses.span());
        }
    }

    fn apply(&mut self, primitive: Primitive, sign: Span) {
        self.emit(Op::Primitive(primitive), sign);
        self.emit(Op::Apply, sign);
    }

    fn closure(&mut self, id: Id<Function>, keyword: Span) {
        let function = self.tree.nodes.functions[id];
        let closure = &self.analysis.closures[&id];
        for name in &closure.captures {
            let slot = self.slot(*name);
            self.emit(Op::Load(slot), keyword);
        }
        self.emit(Op::MakeClosure(self.routines.len() as u32), keyword);
        self.pending_functions.push_back(id);
        let routine = Routine {
            name: self.routine_name(function.name),
            variable: function.name,
            parameters: function.parameters.len() as u32,
            captures: closure.captures.len() as u32,
            is_recursive: closure.is_recursive,
            ..Routine::default()
        };
        self.routines.push(routine);
    }

    /// A unique name for a routine, such as `fact0`. No two are the same, although `f1` and `f`
    /// could both give `f10`.
    fn routine_name(&mut self, variable: Option<Id<Name>>) -> Box<str> {
        let stem = variable.map_or("fn", |name| self.tree.name(name));
        let count = self.name_counts.entry(variable).or_default();
        loop {
            let name: Box<str> = format!("{stem}{count}").into();
            *count += 1;
            if self.used_names.insert(name.clone()) {
                return name;
            }
        }
    }

    fn slot(&mut self, name: Id<Name>) -> u32 {
        *self.slot_of.entry(name).or_insert_with(|| {
            self.slots.push(name);
            self.slots.len() as u32 - 1
        })
    }

    fn emit(&mut self, op: Op, span: Span) -> usize {
        // The densest text gives 25 million instructions, for which doubling would take too much.
        if self.instructions.len() == self.instructions.capacity() {
            self.instructions.reserve_exact(self.instructions.len() / 8 + 64);
        }
        let width = self.first_line(span, u16::MAX.into()).range().len() as u16;
        let at = span.start as u32;
        self.instructions.push(Instruction { op, start: at, width, starts_statement: false });
        self.instructions.len() - 1
    }

    fn first_line(&self, span: Span, most: usize) -> Span {
        let text = self.tree.source.slice(span);
        let text = &text[..text.floor_char_boundary(most)];
        Span::new(span.start, span.start + text.find('\n').unwrap_or(text.len()))
    }

    fn patch_jump(&mut self, jump: usize, target: usize) {
        if let Op::Jump(offset) | Op::JumpIf(_, offset) = &mut self.instructions[jump].op {
            *offset = target as i32 - jump as i32;
        }
    }
}

fn start_of(span: Span, keyword: &str) -> Span {
    Span::new(span.start, span.start + keyword.len())
}
