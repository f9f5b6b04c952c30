//! The evaluation rules, one at each step. What the rules leave pending is a stack of tasks.
//!
//! ρ is a chain of frames. Nothing that a block declares can outlive it, so the frames of the program
//! and of procedures lie on a stack, as σ does. A function can return a closure over its parameters,
//! so its frame lies on the heap.

use std::collections::HashSet;
use std::fmt::Write;
use std::sync::Arc;

use super::check;
use super::primitive::Primitive;
use super::tree::*;
use super::value::{Cell, Environment, Frame, Value};
use crate::companions::arena::{Id, Run};
use crate::companions::heap::{Heap, Pace, make_room};
use crate::companions::{Fault, Machine, Output, Place, Rule, SNAPSHOT_BYTES, Step, Table};
use crate::language::limits::{CALL_DEPTH, StepLimit};
use crate::source::Span;
use crate::words::msg;

const MOST_WARNINGS: usize = 200;

#[derive(Clone, Copy)]
pub struct Call {
    pub caller: Environment,
    pub frame: Frame,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Task {
    Program(Id<Block>),
    Block(Id<Block>),
    /// What is left of a block.
    Commands(Id<Block>, Run<Command>),
    /// A command whose expressions have their values.
    Command(Id<Command>),
    Evaluate(Id<Expression>),
    /// An `if` whose condition has its value.
    Choose(Id<Expression>),
    /// An application, with the count of its operands that have their values.
    Apply(Id<Expression>, u32),
    // The next four apply no rule, and so take no step.
    Operands(Operands),
    /// `and` or `or`, whose first operand has its value.
    Shortcut(Id<Expression>),
    Retest(Id<Command>),
    Return,
}

#[derive(Clone)]
pub struct Evaluator {
    pub tree: Arc<Tree>,
    pub tasks: Vec<Task>,
    /// The values that pending rules have gathered.
    pub values: Vec<Value>,
    pub environment: Environment,
    pub memory: Vec<Cell>,
    pub calls: Vec<Call>,
    stack: Vec<Value>,
    heap: Heap<Value>,
    pace: Pace,
    limit: StepLimit,
    passes: u64,
    starts_statement: bool,
    warned: HashSet<Id<Expression>>,
}

type Outcome = Result<(), Box<Fault>>;

impl Machine for Evaluator {
    fn place(&self) -> Place {
        let task = self.task();
        let starts_command = matches!(task, Task::Commands(_, rest) if rest.len() > 0);
        Place {
            span: self.span_of(task),
            depth: self.calls.len(),
            is_statement: starts_command || self.starts_statement,
        }
    }

    fn rule(&self) -> Rule {
        self.next_rule()
    }

    fn step(&mut self, output: &mut Output) -> Step {
        let task = self.task();
        if let Task::Commands(_, rest) = task
            && rest.len() == 0
            && self.tasks.len() == 1
        {
            // The program's own ρ and σ are its result, so they stay.
            return Step::Ends;
        }
        if let Err(fault) = self.admit(task) {
            let calls = self.calls.iter().rev().map(|call| (self.call_text(call), call.span));
            return fault.within(&self.tree.source, calls).into();
        }
        self.tasks.pop();
        self.starts_statement = false;
        self.perform(task, output);
        self.settle();
        Step::Continues
    }

    fn tables(&self) -> Vec<Table> {
        self.picture()
    }

    fn snapshot(&self) -> Option<Box<dyn Machine>> {
        let cells = self.cells() + self.memory.len() + 2 * self.calls.len() + self.warned.len();
        (cells * size_of::<Value>() <= SNAPSHOT_BYTES).then(|| Box::new(self.clone()) as _)
    }
}

impl Evaluator {
    pub fn new(tree: Arc<Tree>, limit: StepLimit) -> Self {
        Self {
            tasks: tree.blocks.all().ids().next_back().map(Task::Program).into_iter().collect(),
            tree,
            values: Vec::new(),
            environment: Environment { newest: None, frame: Frame::Stack(0) },
            memory: Vec::new(),
            calls: Vec::new(),
            // The program was not called, so its slot 0 has no closure.
            stack: vec![Value::Int(0)],
            heap: Heap::default(),
            pace: Pace::default(),
            limit,
            passes: 0,
            starts_statement: false,
            warned: HashSet::new(),
        }
    }

    /// The next one. The program's own is never taken off.
    pub fn task(&self) -> Task {
        self.tasks[self.tasks.len() - 1]
    }

    /// The newest values.
    pub fn top(&self, count: usize) -> &[Value] {
        &self.values[self.values.len() - count..]
    }

    pub fn holds(&self) -> bool {
        self.top(1) == [Value::Bool(true)]
    }

    pub fn slots(&self, frame: Frame) -> &[Value] {
        match frame {
            Frame::Stack(base) => &self.stack[base as usize..],
            Frame::Heap(handle) => self.heap.get(handle),
        }
    }

    /// ρ(x)
    pub fn bound(&self, binding: Id<Binding>) -> Value {
        let Environment { newest, mut frame } = self.environment;
        let home = self.tree.bindings[binding].home;
        for _ in home.level..newest.map_or(0, |newest| self.tree.bindings[newest].home.level) {
            if let Value::Closure(_, outer) = self.slots(frame)[0] {
                frame = outer;
            }
        }
        self.slots(frame)[home.slot as usize]
    }

    /// The address of the variable that a `SET` names.
    pub fn address(&self, variable: Id<Expression>) -> usize {
        if let Form::Bound(binding) = self.tree.expressions[variable].form
            && let Value::Address(address) = self.bound(binding)
        {
            return address as usize;
        }
        unreachable!("the typing rules let only a variable be set")
    }

    /// σ(a), where *any* reads as 0.
    pub fn content(&self, address: u32) -> Value {
        let Cell { variable, value } = self.memory[address as usize];
        value.unwrap_or(Value::of_type(self.tree.bindings[variable].ty, 0))
    }

    /// π, on the newest values.
    pub fn compute(&self, primitive: Primitive, count: usize) -> Option<Value> {
        let operands = self.top(count);
        let result = primitive.apply(operands[0].number(), operands[count - 1].number())?;
        Some(Value::of_type(primitive.signature().1, result))
    }

    /// Finds the fault that a task would meet, before it changes anything.
    fn admit(&mut self, task: Task) -> Outcome {
        let is_call = match task {
            Task::Apply(application, count) => match self.top(count as usize)[0] {
                Value::Primitive(primitive) => {
                    return self.admit_primitive(primitive, application, count as usize - 1);
                }
                // The typing rules let `(p 1)` be a `void`, but no rule evaluates it.
                procedure if self.is_procedure(procedure) => {
                    let message = msg!("aps-applies-procedure", value = self.callee(procedure));
                    return Err(Fault::new(message, self.span_of(task)).into());
                }
                _ => true,
            },
            Task::Command(command) => match self.tree.commands[command].kind {
                CommandKind::Call(_) => true,
                CommandKind::While(..) if self.holds() => false,
                _ => return Ok(()),
            },
            _ => return Ok(()),
        };
        self.passes += 1;
        let fault = if self.passes > self.limit.0 {
            Fault::too_many_steps(self.limit, self.span_of(task))
        } else if is_call && self.calls.len() == CALL_DEPTH {
            Fault::too_deep(self.span_of(task))
        } else if self.pace.is_due(self.cells()) && !self.collect() {
            Fault::out_of_memory(self.span_of(task))
        } else {
            return Ok(());
        };
        Err(fault.into())
    }

    fn is_procedure(&self, value: Value) -> bool {
        let Value::Closure(routine, _) = value else { return false };
        matches!(self.tree.routines[routine].body, Body::Block(_))
    }

    fn admit_primitive(&self, primitive: Primitive, at: Id<Expression>, count: usize) -> Outcome {
        if self.compute(primitive, count).is_some() {
            return Ok(());
        }
        let span = self.tree.expressions[at].span;
        let message = match self.top(1) {
            [Value::Int(0)] => msg!("aps-fault-division"),
            _ => msg!("aps-fault-overflow"),
        };
        let message = message.with("text", self.tree.excerpt(span));
        Err(Fault::new(message.with("values", self.applied(self.top(count + 1))), span).into())
    }

    fn cells(&self) -> usize {
        let stacks = self.tasks.len() + self.values.len() + self.stack.len();
        stacks + self.memory.len() + self.heap.size()
    }

    fn collect(&mut self) -> bool {
        let Self { values, stack, calls, environment, heap, .. } = self;
        heap.collect(
            |visit| {
                let frames =
                    calls.iter_mut().flat_map(|call| [&mut call.frame, &mut call.caller.frame]);
                let frames = frames.chain([&mut environment.frame]).filter_map(Frame::handle);
                let values = values.iter_mut().chain(stack.iter_mut()).filter_map(Value::handle);
                frames.chain(values).for_each(visit);
            },
            Value::handle,
        );
        self.pace.allows(self.cells())
    }

    /// Does the tasks that apply no rule, until the next one does.
    fn settle(&mut self) {
        loop {
            let task = self.task();
            let applies_rule = match task {
                Task::Evaluate(expression) => !matches!(
                    self.tree.expressions[expression].form,
                    Form::If(_) | Form::Application(_)
                ),
                Task::Operands(_) | Task::Shortcut(_) | Task::Retest(_) | Task::Return => false,
                _ => true,
            };
            if applies_rule {
                return;
            }
            self.tasks.pop();
            self.unfold(task);
        }
    }

    fn unfold(&mut self, task: Task) {
        match task {
            Task::Evaluate(expression) => match self.tree.expressions[expression].form {
                Form::If([condition, ..]) => {
                    self.tasks.extend([Task::Choose(expression), Task::Evaluate(condition)]);
                }
                Form::Application(operands) => self.start_application(expression, operands),
                _ => {}
            },
            Task::Operands(operands) => {
                let Some((first, rest)) = operands.split_first() else { return };
                self.tasks.extend((rest.len() > 0).then_some(Task::Operands(rest)));
                self.tasks.push(Task::Evaluate(self.tree.operands[first]));
            }
            Task::Shortcut(expression) => {
                let Form::Application(operands) = self.tree.expressions[expression].form else {
                    return;
                };
                if self.holds() == (self.top(2)[0] == Value::Primitive(Primitive::Or)) {
                    self.tasks.push(Task::Apply(expression, 2));
                } else {
                    let second = Task::Evaluate(self.tree.operand(operands, 2));
                    self.tasks.extend([Task::Apply(expression, 3), second]);
                }
            }
            Task::Retest(command) => {
                self.starts_statement = true;
                self.start_command(command);
            }
            _ => self.leave_call(),
        }
    }

    fn start_application(&mut self, application: Id<Expression>, operands: Operands) {
        let apply = Task::Apply(application, operands.len() as u32);
        let Some((callee, arguments)) = operands.split_first() else { return };
        let Form::Primitive(primitive) = self.tree.expressions[self.tree.operands[callee]].form
        else {
            return self.tasks.extend([apply, Task::Operands(operands)]);
        };
        self.values.push(Value::Primitive(primitive));
        self.tasks.extend(match primitive {
            Primitive::And | Primitive::Or => {
                [Task::Shortcut(application), Task::Evaluate(self.tree.operand(arguments, 0))]
            }
            _ => [apply, Task::Operands(arguments)],
        });
    }

    fn start_command(&mut self, command: Id<Command>) {
        self.tasks.push(Task::Command(command));
        match self.tree.commands[command].kind {
            CommandKind::Const(_, value)
            | CommandKind::Echo(value)
            | CommandKind::Set(_, value)
            | CommandKind::If(value, ..)
            | CommandKind::While(value, _) => self.tasks.push(Task::Evaluate(value)),
            CommandKind::Call(operands) => {
                // The rule looks the name up itself.
                let Some((callee, arguments)) = operands.split_first() else { return };
                self.values.push(self.value_of(self.tree.operands[callee]));
                self.tasks.push(Task::Operands(arguments));
            }
            CommandKind::Var(_) | CommandKind::Routine(..) => {}
        }
    }

    fn perform(&mut self, task: Task, output: &mut Output) {
        match task {
            Task::Program(block) => self.tasks.push(Task::Block(block)),
            Task::Block(block) => {
                self.tasks.push(Task::Commands(block, self.tree.blocks[block].commands));
            }
            Task::Commands(block, commands) => match commands.split_first() {
                Some((command, rest)) => {
                    self.tasks.push(Task::Commands(block, rest));
                    self.start_command(command);
                }
                None => self.leave_block(block),
            },
            Task::Command(command) => self.finish_command(command, output),
            Task::Evaluate(expression) => {
                self.warn_if_unset(expression, output);
                self.values.push(self.value_of(expression));
            }
            Task::Choose(expression) => {
                if let Form::If([_, then, otherwise]) = self.tree.expressions[expression].form {
                    self.tasks.push(Task::Evaluate(if self.holds() { then } else { otherwise }));
                }
                self.values.pop();
            }
            Task::Apply(application, count) => {
                self.apply(count as usize, self.tree.expressions[application].span);
            }
            _ => self.unfold(task),
        }
    }

    /// Of an expression that needs no other's.
    pub fn value_of(&self, expression: Id<Expression>) -> Value {
        match self.tree.expressions[expression].form {
            Form::Number(number) => Value::Int(number),
            Form::Bool(truth) => Value::Bool(truth),
            Form::Primitive(primitive) => Value::Primitive(primitive),
            Form::Abstraction(routine) => Value::Closure(routine, self.environment.frame),
            Form::Bound(binding) => match self.bound(binding) {
                Value::Address(address) => self.content(address),
                value => value,
            },
            Form::Name | Form::If(_) | Form::Application(_) => unreachable!("it is unfolded first"),
        }
    }

    /// The checker has spoken of the variables that have no `SET` at all.
    fn warn_if_unset(&mut self, expression: Id<Expression>, output: &mut Output) {
        if let Expression { form: Form::Bound(binding), span } = self.tree.expressions[expression]
            && self.tree.bindings[binding].role == (Role::Variable { has_set: true })
            && self.memory[self.address(expression)].value.is_none()
            && self.warned.len() < MOST_WARNINGS
            && self.warned.insert(expression)
        {
            output.warnings.push(check::unset(&self.tree, binding, span));
        }
    }

    fn finish_command(&mut self, command: Id<Command>, output: &mut Output) {
        let Command { kind, span } = self.tree.commands[command];
        match kind {
            CommandKind::Var(variable) => {
                self.bind(variable, Value::Address(self.memory.len() as u32));
                return self.memory.push(Cell { variable, value: None });
            }
            CommandKind::Routine(binding, routine) => {
                return self.bind(binding, Value::Closure(routine, self.environment.frame));
            }
            CommandKind::Call(operands) => return self.apply(operands.len(), span),
            CommandKind::Const(binding, _) => self.bind(binding, self.top(1)[0]),
            CommandKind::Echo(_) => _ = writeln!(output.text, "{}", self.top(1)[0].number()),
            CommandKind::Set(variable, _) => {
                let address = self.address(variable);
                self.memory[address].value = self.values.last().copied();
            }
            CommandKind::If(_, then, otherwise) => {
                self.tasks.push(Task::Block(if self.holds() { then } else { otherwise }));
            }
            CommandKind::While(_, body) if self.holds() => {
                self.tasks.extend([Task::Retest(command), Task::Block(body)]);
            }
            CommandKind::While(..) => {}
        }
        self.values.pop();
    }

    fn bind(&mut self, binding: Id<Binding>, value: Value) {
        self.stack.push(value);
        self.environment.newest = Some(binding);
    }

    /// σ/ρ: what the block declared is the newest of ρ and of σ.
    fn leave_block(&mut self, block: Id<Block>) {
        let open = self.tree.blocks[block].brackets[0];
        while let Some(newest) = self.environment.newest.map(|newest| self.tree.bindings[newest])
            && newest.name.start > open.start
        {
            if let Some(Value::Address(_)) = self.stack.pop() {
                self.memory.pop();
            }
            self.environment.newest = newest.home.previous;
        }
    }

    /// The newest values are a function or a procedure, and its arguments.
    fn apply(&mut self, count: usize, span: Span) {
        let start = self.values.len() - count;
        let result = match self.values[start] {
            Value::Primitive(primitive) => self.compute(primitive, count - 1),
            Value::Closure(routine, _) => {
                self.enter_call(self.tree.routines[routine], start, span);
                None
            }
            other => unreachable!("the typing rules let no {other:?} be applied"),
        };
        self.values.truncate(start);
        self.values.extend(result);
    }

    fn enter_call(&mut self, routine: Routine, start: usize, span: Span) {
        let slots = &self.values[start..];
        let (frame, body) = match routine.body {
            Body::Expression(body) => (Frame::Heap(self.heap.add(slots)), Task::Evaluate(body)),
            Body::Block(body) => {
                let frame = Frame::Stack(self.stack.len() as u32);
                make_room(&mut self.stack, slots.len());
                self.stack.extend_from_slice(slots);
                (frame, Task::Block(body))
            }
        };
        self.starts_statement = matches!(routine.body, Body::Expression(_));
        self.calls.push(Call { caller: self.environment, frame, span });
        self.environment = Environment { newest: routine.innermost(), frame };
        self.tasks.extend([Task::Return, body]);
    }

    fn leave_call(&mut self) {
        let Some(call) = self.calls.pop() else { return };
        if let Frame::Stack(base) = call.frame {
            self.stack.truncate(base as usize);
        }
        self.environment = call.caller;
    }
}
