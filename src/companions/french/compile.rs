//! From the tree to the intermediate language. What cannot be reached is left out.

use std::collections::{HashMap, HashSet, VecDeque};

use super::check::{Findings, Note};
use super::code::{Code, Instruction, Op, Routine, Ruler};
use super::primitive::Primitive;
use super::tree::*;
use crate::companions::arena::{Id, Run};
use crate::source::Span;

/// The constants that no text spells.
#[derive(Clone, Copy)]
struct Implied {
    unit: Id<Constant>,
    booleans: [Id<Constant>; 2],
    one: Id<Constant>,
    float_one: Id<Constant>,
}

struct Compiler<'a> {
    tree: &'a Tree,
    findings: &'a Findings,
    implied: Implied,
    instructions: Vec<Instruction>,
    statements: Vec<(u32, Extent)>,
    routines: Vec<Routine>,
    /// The functions that have a routine, but no instructions yet.
    waiting: VecDeque<Id<Function>>,
    /// How many routines are named after each variable, and all their names.
    namesakes: HashMap<Option<Id<Name>>, usize>,
    taken: HashSet<Box<str>>,
    /// Of the present routine.
    slots: Vec<Id<Name>>,
    slot_of: HashMap<Id<Name>, u32>,
}

pub fn compile(mut tree: Tree, findings: &Findings) -> Code {
    let mut add = |constant| tree.nodes.constants.add(constant);
    let implied = Implied {
        unit: add(Constant::Unit),
        booleans: [add(Constant::Boolean(false)), add(Constant::Boolean(true))],
        one: add(Constant::Integer(1)),
        float_one: add(Constant::Float(1.0)),
    };
    let mut compiler = Compiler {
        tree: &tree,
        findings,
        implied,
        instructions: Vec::new(),
        statements: Vec::new(),
        routines: vec![Routine::default()],
        waiting: VecDeque::new(),
        namesakes: HashMap::new(),
        taken: HashSet::new(),
        slots: Vec::new(),
        slot_of: HashMap::new(),
    };
    compiler.body(0, tree.body, Span::at(0));
    while let Some(function) = compiler.waiting.pop_front() {
        compiler.routine(compiler.routines.len() - compiler.waiting.len() - 1, function);
    }
    let Compiler { instructions, routines, statements, .. } = compiler;
    let Tree { source, nodes: Nodes { constants, names, .. }, .. } = tree;
    Code {
        ruler: Ruler::new(&source),
        source,
        instructions,
        routines,
        constants,
        names,
        statements,
    }
}

impl Compiler<'_> {
    /// A call leaves the arguments, the captures and the function itself on the stack, in that order.
    fn routine(&mut self, index: usize, id: Id<Function>) {
        let (function, closure) = (self.tree.nodes.functions[id], &self.findings.closures[&id]);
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
            self.emit(Op::Push(self.implied.unit), keyword);
            self.emit(Op::Return, keyword);
        }
        self.routines[index].slots = std::mem::take(&mut self.slots).into();
        self.slot_of = HashMap::new();
    }

    /// Like each rule for a statement, it tells whether its end can be reached.
    fn block(&mut self, block: Block) -> bool {
        self.tree.nodes.statements[block].iter().all(|statement| self.statement(*statement))
    }

    fn statement(&mut self, Statement { kind, extent }: Statement) -> bool {
        let (span, branches) = (extent.span(), &self.tree.nodes.branches);
        match kind {
            StatementKind::Assign(name, value, sign) | StatementKind::Update(name, value, sign) => {
                self.starting(span, value);
                let slot = self.slot(name);
                self.emit(Op::Store(slot), sign.span());
            }
            StatementKind::Evaluate(value) => {
                self.starting(span, value);
                self.emit(Op::Pop, span);
            }
            StatementKind::Return(value) => {
                let (keyword, start) = (start_of(span, "retour"), self.instructions.len());
                match value {
                    Some(value) => self.expression(value),
                    None => _ = self.emit(Op::Push(self.implied.unit), keyword),
                }
                self.mark(start, span);
                self.emit(Op::Return, keyword);
                return false;
            }
            StatementKind::If(branches, otherwise) => return self.alternative(branches, otherwise),
            StatementKind::While(branch) => return self.while_loop(branches[branch]),
            StatementKind::Repeat(branch) => return self.repeat_loop(branches[branch]),
        }
        true
    }

    fn alternative(&mut self, branches: Run<Branch>, otherwise: Option<Block>) -> bool {
        let (mut exits, mut goes_on) = (Vec::new(), false);
        let is_missed = self.tree.nodes.branches[branches].iter().all(|branch| {
            let skip = self.test(*branch, false);
            goes_on |= self.findings.may_be(branch.condition, true) && self.block(branch.body);
            if let Some(skip) = skip {
                exits.push(self.emit(Op::Jump(0), branch.keyword.span()));
                self.land(skip, self.instructions.len());
            }
            self.findings.may_be(branch.condition, false)
        });
        goes_on |= is_missed && otherwise.is_none_or(|body| self.block(body));
        for exit in exits {
            // After branches that all return, no jump is taken, and there may be no line to aim at.
            self.land(exit, if goes_on { self.instructions.len() } else { exit + 1 });
        }
        goes_on
    }

    fn while_loop(&mut self, branch: Branch) -> bool {
        let head = self.instructions.len();
        let exit = self.test(branch, false);
        if self.findings.may_be(branch.condition, true) && self.block(branch.body) {
            let back = self.emit(Op::Jump(0), branch.keyword.span());
            self.land(back, head);
        }
        exit.into_iter().for_each(|exit| self.land(exit, self.instructions.len()));
        self.findings.may_be(branch.condition, false)
    }

    fn repeat_loop(&mut self, branch: Branch) -> bool {
        let head = self.instructions.len();
        if !self.block(branch.body) {
            return false;
        }
        let goes_on = self.findings.may_be(branch.condition, false);
        let back = self.test(branch, true);
        let back =
            back.or_else(|| (!goes_on).then(|| self.emit(Op::Jump(0), branch.keyword.span())));
        back.into_iter().for_each(|back| self.land(back, head));
        goes_on
    }

    /// Gives the jump that is taken on this value, unless the condition's value is known.
    fn test(&mut self, Branch { keyword, condition, .. }: Branch, truth: bool) -> Option<usize> {
        self.starting(keyword.span().to(self.tree.span(condition)), condition);
        let is_known = matches!(self.findings.note(condition), Note::Always(_));
        let op = if is_known { Op::Pop } else { Op::JumpIf(truth, 0) };
        Some(self.emit(op, keyword.span())).filter(|_| !is_known)
    }

    /// The expression that a statement starts with.
    fn starting(&mut self, statement: Span, expression: Id<Expression>) {
        let start = self.instructions.len();
        self.expression(expression);
        self.mark(start, statement);
    }

    fn mark(&mut self, start: usize, statement: Span) {
        self.instructions[start].starts_statement = true;
        self.statements.push((start as u32, self.first_line(statement, usize::MAX).into()));
    }

    fn expression(&mut self, expression: Id<Expression>) {
        let (nodes, span) = (&self.tree.nodes, self.tree.span(expression));
        let op = match (nodes.expressions[expression].form, self.findings.note(expression)) {
            (Form::Constant(constant), _) => Op::Push(constant),
            (Form::One, Note::Float) => Op::Push(self.implied.float_one),
            (Form::One, _) => Op::Push(self.implied.one),
            (Form::Name(_), Note::Primitive(primitive)) => Op::Primitive(primitive),
            (Form::Name(name), _) => Op::Load(self.slot(name)),
            (Form::Function(function), _) => return self.closure(function, start_of(span, "fn")),
            (Form::Signed(operand, minuses), _) => {
                self.expression(operand);
                let minuses = nodes.minuses[minuses].iter().rev();
                return minuses.for_each(|minus| self.apply(Primitive::Negate, minus.span()));
            }
            (Form::Chain(first, links), _) => return self.chain(first, &nodes.links[links]),
            (Form::Calls(callee, calls), _) => return self.calls(callee, &nodes.calls[calls]),
        };
        self.emit(op, span);
    }

    fn chain(&mut self, first: Id<Expression>, links: &[Link]) {
        let (mut last, mut shortcuts) = (first, Vec::new());
        self.expression(first);
        for link in links {
            if let Operator::Lazy(decisive) = link.operator {
                if !self.findings.may_be(last, !decisive) {
                    break;
                }
                shortcuts.push(self.emit(Op::JumpIf(decisive, 0), link.sign()));
            }
            last = link.operand;
            self.expression(last);
            if let Operator::Strict(primitive) = link.operator {
                self.apply(primitive, link.sign());
            }
        }
        if let (Operator::Lazy(decisive), false) = (links[0].operator, shortcuts.is_empty()) {
            self.emit(Op::Jump(2), links[0].sign());
            let value = Op::Push(self.implied.booleans[usize::from(decisive)]);
            let decided = self.emit(value, links[0].sign());
            shortcuts.into_iter().for_each(|shortcut| self.land(shortcut, decided));
        }
    }

    /// Arguments come before their function, so those of the last call come first of all.
    fn calls(&mut self, callee: Id<Expression>, calls: &[Call]) {
        for call in calls.iter().rev() {
            let arguments = &self.tree.nodes.arguments[call.arguments];
            arguments.iter().for_each(|argument| self.expression(*argument));
        }
        match self.findings.note(callee) {
            Note::Primitive(primitive) => {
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
        let (function, closure) = (self.tree.nodes.functions[id], &self.findings.closures[&id]);
        for name in &closure.captures {
            let slot = self.slot(*name);
            self.emit(Op::Load(slot), keyword);
        }
        self.emit(Op::Close(self.routines.len() as u32), keyword);
        self.waiting.push_back(id);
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

    /// `fact0`. No two are the same, although `f1` and `f` could both give `f10`.
    fn routine_name(&mut self, variable: Option<Id<Name>>) -> Box<str> {
        let stem = variable.map_or("fn", |name| self.tree.name(name));
        let count = self.namesakes.entry(variable).or_default();
        loop {
            let name: Box<str> = format!("{stem}{count}").into();
            *count += 1;
            if self.taken.insert(name.clone()) {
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
        self.instructions.push(Instruction { op, at, width, starts_statement: false });
        self.instructions.len() - 1
    }

    fn first_line(&self, span: Span, most: usize) -> Span {
        let text = self.tree.source.slice(span);
        let text = &text[..text.floor_char_boundary(most)];
        Span::new(span.start, span.start + text.find('\n').unwrap_or(text.len()))
    }

    fn land(&mut self, jump: usize, target: usize) {
        if let Op::Jump(offset) | Op::JumpIf(_, offset) = &mut self.instructions[jump].op {
            *offset = target as i32 - jump as i32;
        }
    }
}

fn start_of(span: Span, keyword: &str) -> Span {
    Span::new(span.start, span.start + keyword.len())
}
