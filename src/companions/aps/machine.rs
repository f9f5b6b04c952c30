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
use crate::companions::heap::{GcThreshold, Heap, reserve_power_of_two};
use crate::companions::ids::{Id, IdRange};
use crate::companions::{
    Fault, Machine, Output, Rule, SNAPSHOT_BYTES, StepLocation, StepResult, Table,
};
use crate::i18n::msg;
use crate::language::limits::{CALL_DEPTH, StepLimit};
use crate::source::Span;

const MAX_WARNINGS: usize = 200;

/// A call that is under way.
#[derive(Clone, Copy)]
pub struct Call {
    pub caller: Environment,
    pub frame: Frame,
    pub span: Span,
}

/// A piece of pending work on the evaluator's stack.
#[derive(Clone, Copy)]
pub enum Task {
    Program(Id<Block>),
    Block(Id<Block>),
    /// What is left of a block.
    Commands(Id<Block>, IdRange<Command>),
    /// A command whose expressions have their values.
    Command(Id<Command>),
    Evaluate(Id<Expression>),
    /// An `if` whose condition has its value.
    SelectBranch(Id<Expression>),
    /// An application, with the count of its operands that have their values.
    Apply(Id<Expression>, u32),
    // The next four apply no rule, and so take no step.
    Operands(Operands),
    /// `and` or `or`, whose first operand has its value.
    ShortCircuit(Id<Expression>),
    RetestLoop(Id<Command>),
    Return,
}

/// The APS machine.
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
    gc_threshold: GcThreshold,
    limit: StepLimit,
    steps_counted: u64,
    starts_statement: bool,
    warned: HashSet<Id<Expression>>,
}

type Outcome = Result<(), Box<Fault>>;

impl Machine for Evaluator {
    fn location(&self) -> StepLocation {
        let task = self.task();
        let starts_command = matches!(task, Task::Commands(_, rest) if rest.len() > 0);
        StepLocation {
            span: self.span_of(task),
            depth: self.calls.len(),
            is_statement: starts_command || self.starts_statement,
        }
    }

    fn rule(&self) -> Rule {
        self.next_rule()
    }

    fn step(&mut self, output: &mut Output) -> StepResult {
        let task = self.task();
        if let Task::Commands(_, rest) = task
            && rest.len() == 0
            && self.tasks.len() == 1
        {
            // The program's own ρ and σ are its result, so they stay.
            return StepResult::Finished;
        }
        if let Err(fault) = self.check_faults(task) {
            let calls = self.calls.iter().rev().map(|call| (self.call_text(call), call.span));
            return fault.with_call_stack(&self.tree.source, calls).into();
        }
        self.tasks.pop();
        self.starts_statement = false;
        self.perform(task, output);
        self.advance_to_next_rule();
        StepResult::Running
    }

    fn tables(&self) -> Vec<Table> {
        self.state_tables()
    }

    fn snapshot(&self) -> Option<Box<dyn Machine>> {
        let cells =
            self.cell_count() + self.memory.len() + 2 * self.calls.len() + self.warned.len();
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
            gc_threshold: GcThreshold::default(),
            limit,
            steps_counted: 0,
            starts_statement: false,
            warned: HashSet::new(),
        }
    }

    /// The next task. The program's own is never popped.
    pub fn task(&self) -> Task {
        self.tasks[self.tasks.len() - 1]
    }

    /// The `count` newest values.
    pub fn top(&self, count: usize) -> &[Value] {
        &self.values[self.values.len() - count..]
    }

    pub fn top_is_true(&self) -> bool {
        self.top(1) == [Value::Bool(true)]
    }

    pub fn slots(&self, frame: Frame) -> &[Value] {
        match frame {
            Frame::Stack(base) => &self.stack[base as usize..],
            Frame::Heap(handle) => self.heap.get(handle),
        }
    }

    /// The value of a binding in the environment: ρ(x).
    pub fn lookup(&self, binding: Id<Binding>) -> Value {
        let Environment { newest, mut frame } = self.environment;
        let location = self.tree.bindings[binding].location;
        for _ in
            location.level..newest.map_or(0, |newest| self.tree.bindings[newest].location.level)
        {
            if let Value::Closure(_, outer) = self.slots(frame)[0] {
                frame = outer;
            }
        }
        self.slots(frame)[location.slot as usize]
    }

    /// The address of the variable that a `SET` names.
    pub fn address(&self, variable: Id<Expression>) -> usize {
        if let ExpressionKind::Bound(binding) = self.tree.expressions[variable].kind
            && let Value::Address(address) = self.lookup(binding)
        {
            return address as usize;
        }
        unreachable!("the typing rules let only a variable be set")
    }

    /// The value at an address of the memory: σ(a), where *any* reads as 0.
    pub fn load(&self, address: u32) -> Value {
        let Cell { variable, value } = self.memory[address as usize];
        value.unwrap_or(Value::of_type(self.tree.bindings[variable].ty, 0))
    }

    /// Applies a primitive (π) to the `count` newest values. None for an overflow or a division by
    /// zero.
    pub fn compute(&self, primitive: Primitive, count: usize) -> Option<Value> {
        let operands = self.top(count);
        let result = primitive.apply(operands[0].number(), operands[count - 1].number())?;
        Some(Value::of_type(primitive.signature().1, result))
    }

    /// Finds the fault that a task would meet, before it changes anything.
    fn check_faults(&mut self, task: Task) -> Outcome {
        let is_call = match task {
            Task::Apply(application, count) => match self.top(count as usize)[0] {
                Value::Primitive(primitive) => {
                    return self.check_primitive_faults(primitive, application, count as usize - 1);
                }
                // The typing rules let `(p 1)` be a `void`, but no rule evaluates it.
                procedure if self.is_procedure(procedure) => {
                    let message =
                        msg!("aps-applies-procedure", value = self.callee_text(procedure));
                    return Err(Fault::new(message, self.span_of(task)).into());
                }
                _ => true,
            },
            Task::Command(command) => match self.tree.commands[command].kind {
                CommandKind::Call(_) => true,
                CommandKind::While(..) if self.top_is_true() => false,
                _ => return Ok(()),
            },
            _ => return Ok(()),
        };
        self.steps_counted += 1;
        let fault = if self.steps_counted > self.limit.0 {
            Fault::too_many_steps(self.limit, self.span_of(task))
        } else if is_call && self.calls.len() == CALL_DEPTH {
            Fault::too_deep(self.span_of(task))
        } else if self.gc_threshold.is_exceeded(self.cell_count()) && !self.collect_garbage() {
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

    fn check_primitive_faults(
        &self,
        primitive: Primitive,
        at: Id<Expression>,
        count: usize,
    ) -> Outcome {
        if self.compute(primitive, count).is_some() {
            return Ok(());
        }
        let span = self.tree.expressions[at].span;
        let message = match self.top(1) {
            [Value::Int(0)] => msg!("aps-fault-division"),
            _ => msg!("aps-fault-overflow"),
        };
        let message = message.with("text", self.tree.excerpt(span));
        Err(Fault::new(message.with("values", self.application_text(self.top(count + 1))), span)
            .into())
    }

    fn cell_count(&self) -> usize {
        let stacks = self.tasks.len() + self.values.len() + self.stack.len();
        stacks + self.memory.len() + self.heap.size()
    }

    fn collect_garbage(&mut self) -> bool {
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
        self.gc_threshold.update_and_check_limit(self.cell_count())
    }

    /// Does the tasks that apply no rule, until the next one does.
    fn advance_to_next_rule(&mut self) {
        loop {
            let task = self.task();
            let applies_rule = match task {
                Task::Evaluate(expression) => !matches!(
                    self.tree.expressions[expression].kind,
                    ExpressionKind::If(_) | ExpressionKind::Application(_)
                ),
                Task::Operands(_) | Task::ShortCircuit(_) | Task::RetestLoop(_) | Task::Return => {
                    false
                }
                _ => true,
            };
            if applies_rule {
                return;
            }
            self.tasks.pop();
            self.expand_task(task);
        }
    }

    fn expand_task(&mut self, task: Task) {
        match task {
            Task::Evaluate(expression) => match self.tree.expressions[expression].kind {
                ExpressionKind::If([condition, ..]) => {
                    self.tasks.extend([Task::SelectBranch(expression), Task::Evaluate(condition)]);
                }
                ExpressionKind::Application(operands) => {
                    self.start_application(expression, operands)
                }
                _ => {}
            },
            Task::Operands(operands) => {
                let Some((first, rest)) = operands.split_first() else { return };
                self.tasks.extend((rest.len() > 0).then_some(Task::Operands(rest)));
                self.tasks.push(Task::Evaluate(self.tree.operands[first]));
            }
            Task::ShortCircuit(expression) => {
                let ExpressionKind::Application(operands) = self.tree.expressions[expression].kind
                else {
                    return;
                };
                if self.top_is_true() == (self.top(2)[0] == Value::Primitive(Primitive::Or)) {
                    self.tasks.push(Task::Apply(expression, 2));
                } else {
                    let second = Task::Evaluate(self.tree.operand(operands, 2));
                    self.tasks.extend([Task::Apply(expression, 3), second]);
                }
            }
            Task::RetestLoop(command) => {
                self.starts_statement = true;
                self.start_command(command);
            }
            _ => self.leave_call(),
        }
    }

    fn start_application(&mut self, application: Id<Expression>, operands: Operands) {
        let apply = Task::Apply(application, operands.len() as u32);
        let Some((callee, arguments)) = operands.split_first() else { return };
        let ExpressionKind::Primitive(primitive) =
            self.tree.expressions[self.tree.operands[callee]].kind
        else {
            return self.tasks.extend([apply, Task::Operands(operands)]);
        };
        self.values.push(Value::Primitive(primitive));
        self.tasks.extend(match primitive {
            Primitive::And | Primitive::Or => {
                [Task::ShortCircuit(application), Task::Evaluate(self.tree.operand(arguments, 0))]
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
            Task::SelectBranch(expression) => {
                if let ExpressionKind::If([_, then, otherwise]) =
                    self.tree.expressions[expression].kind
                {
                    self.tasks.push(Task::Evaluate(if self.top_is_true() {
                        then
                    } else {
                        otherwise
                    }));
                }
                self.values.pop();
            }
            Task::Apply(application, count) => {
                self.apply(count as usize, self.tree.expressions[application].span);
            }
            _ => self.expand_task(task),
        }
    }

    /// The value of an expression that has no operands to evaluate.
    pub fn value_of(&self, expression: Id<Expression>) -> Value {
        match self.tree.expressions[expression].kind {
            ExpressionKind::Number(number) => Value::Int(number),
            ExpressionKind::Bool(truth) => Value::Bool(truth),
            ExpressionKind::Primitive(primitive) => Value::Primitive(primitive),
            ExpressionKind::Abstraction(routine) => Value::Closure(routine, self.environment.frame),
            ExpressionKind::Bound(binding) => match self.lookup(binding) {
                Value::Address(address) => self.load(address),
                value => value,
            },
            ExpressionKind::Name | ExpressionKind::If(_) | ExpressionKind::Application(_) => {
                unreachable!("it is unfolded first")
            }
        }
    }

    /// Warns of a variable that is read before its `SET`. The checker has already warned of those
    /// that have no `SET` at all.
    fn warn_if_unset(&mut self, expression: Id<Expression>, output: &mut Output) {
        if let Expression { kind: ExpressionKind::Bound(binding), span } =
            self.tree.expressions[expression]
            && self.tree.bindings[binding].kind == (BindingKind::Variable { has_set: true })
            && self.memory[self.address(expression)].value.is_none()
            && self.warned.len() < MAX_WARNINGS
            && self.warned.insert(expression)
        {
            output.warnings.push(check::unset_warning(&self.tree, binding, span));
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
                self.tasks.push(Task::Block(if self.top_is_true() { then } else { otherwise }));
            }
            CommandKind::While(_, body) if self.top_is_true() => {
                self.tasks.extend([Task::RetestLoop(command), Task::Block(body)]);
            }
            CommandKind::While(..) => {}
        }
        self.values.pop();
    }

    fn bind(&mut self, binding: Id<Binding>, value: Value) {
        self.stack.push(value);
        self.environment.newest = Some(binding);
    }

    /// Drops what the block declared (σ/ρ), which is the newest part of ρ and of σ.
    fn leave_block(&mut self, block: Id<Block>) {
        let open = self.tree.blocks[block].brackets[0];
        while let Some(newest) = self.environment.newest.map(|newest| self.tree.bindings[newest])
            && newest.name.start > open.start
        {
            if let Some(Value::Address(_)) = self.stack.pop() {
                self.memory.pop();
            }
            self.environment.newest = newest.location.previous;
        }
    }

    /// Applies a function or a procedure. The `count` newest values are the callee and its
    /// arguments.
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
                reserve_power_of_two(&mut self.stack, slots.len());
                self.stack.extend_from_slice(slots);
                (frame, Task::Block(body))
            }
        };
        self.starts_statement = matches!(routine.body, Body::Expression(_));
        self.calls.push(Call { caller: self.environment, frame, span });
        self.environment = Environment { newest: routine.newest_binding(), frame };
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
