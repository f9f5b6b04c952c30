//! The machine of the intermediate language: a stack of operands, and a stack of frames of variables.

use std::sync::Arc;

use super::bytecode::{Bytecode, Instruction, Op};
use super::primitive::Primitive;
use super::tree::Constant;
use super::value::{self, Failure, Value};
use crate::companions::codes::shortened;
use crate::companions::heap::{GcThreshold, Heap, reserve_power_of_two};
use crate::companions::ids::Id;
use crate::companions::{
    Fault, Machine, Output, Rule, SNAPSHOT_BYTES, StepLocation, StepResult, Table,
};
use crate::i18n::{Message, msg};
use crate::language::limits::{CALL_DEPTH, StepLimit};
use crate::source::Span;

/// How many bytes of text joined, compared or written count as one loop pass, which bounds a run's
/// time.
const TEXT_BYTES_PER_STEP: usize = 512;

/// The frame of one call.
#[derive(Clone, Copy)]
pub struct Frame {
    pub routine: u32,
    /// The `APP` that made it.
    pub caller: usize,
    /// Where its part of each stack starts.
    pub variables: usize,
    pub operands: usize,
}

/// The state of the input that `lire_e` reads.
#[derive(Clone)]
pub enum Input {
    NotAsked,
    Line(String),
    Ended,
}

/// The machine that runs [`Bytecode`].
#[derive(Clone)]
pub struct StackMachine {
    pub code: Arc<Bytecode>,
    pub next: usize,
    pub operands: Vec<Value>,
    /// The variables of every frame. Each is None until it is set.
    pub variables: Vec<Option<Value>>,
    pub frame: Frame,
    /// The callers' frames, the program's first.
    pub outer_frames: Vec<Frame>,
    pub input: Input,
    closures: Heap<Value>,
    texts: Heap<u8>,
    gc_threshold: GcThreshold,
    limit: StepLimit,
    steps_counted: u64,
}

type Outcome<T = ()> = Result<T, Box<Fault>>;

impl Machine for StackMachine {
    fn location(&self) -> StepLocation {
        let instruction = self.instruction();
        let statements = &self.code.statements;
        let span = match instruction.starts_statement {
            true => {
                let index = statements.partition_point(|(start, _)| (*start as usize) < self.next);
                statements[index].1.span()
            }
            false => instruction.span(),
        };
        StepLocation {
            span,
            depth: self.outer_frames.len(),
            is_statement: instruction.starts_statement,
        }
    }

    fn rule(&self) -> Rule {
        Rule { schema: self.instruction().op.schema(), description: self.describe_next_step() }
    }

    fn step(&mut self, output: &mut Output) -> StepResult {
        self.execute(output).unwrap_or_else(|fault| {
            let calls = (1..self.outer_frames.len() + 1).rev().map(|depth| {
                let frame = self.outer_frames.get(depth).unwrap_or(&self.frame);
                (self.call_text(frame), self.code.instructions[frame.caller].span())
            });
            fault.with_call_stack(&self.code.source, calls).into()
        })
    }

    fn provide_input(&mut self, line: Option<&str>) {
        self.input = line.map_or(Input::Ended, |line| Input::Line(line.trim().to_owned()));
    }

    fn tables(&self) -> Vec<Table> {
        self.state_tables()
    }

    fn listing_line(&self) -> Option<usize> {
        Some(self.next + self.frame.routine as usize + 1)
    }

    fn snapshot(&self) -> Option<Box<dyn Machine>> {
        let values = self.cell_count() - self.texts.size() + 2 * self.outer_frames.len();
        let bytes = values * size_of::<Value>() + 4 * self.texts.size();
        (bytes <= SNAPSHOT_BYTES).then(|| Box::new(self.clone()) as _)
    }
}

impl StackMachine {
    pub fn new(code: Arc<Bytecode>, limit: StepLimit) -> Self {
        Self {
            variables: vec![None; code.routines[0].slots.len()],
            code,
            next: 0,
            operands: Vec::new(),
            frame: Frame { routine: 0, caller: 0, variables: 0, operands: 0 },
            outer_frames: Vec::new(),
            input: Input::NotAsked,
            closures: Heap::default(),
            texts: Heap::default(),
            gc_threshold: GcThreshold::default(),
            limit,
            steps_counted: 0,
        }
    }

    pub fn instruction(&self) -> Instruction {
        self.code.instructions[self.next]
    }

    /// The newest operands.
    pub fn top(&self, count: usize) -> &[Value] {
        &self.operands[self.operands.len() - count..]
    }

    /// The arguments of the function that is on top.
    pub fn arguments(&self, count: usize) -> &[Value] {
        &self.top(count + 1)[..count]
    }

    pub fn constant(&self, constant: Id<Constant>) -> Value {
        match self.code.constants[constant] {
            Constant::Unit => Value::Unit,
            Constant::Boolean(truth) => Value::Boolean(truth),
            Constant::Integer(number) => Value::Integer(number),
            Constant::Float(number) => Value::Float(number),
            Constant::Text(_) => Value::Literal(constant),
        }
    }

    pub fn variable(&self, slot: u32) -> Value {
        let value = self.variables[self.frame.variables + slot as usize];
        value.expect("the checker lets no variable be read before it is set")
    }

    pub fn text(&self, value: Value) -> Option<&[u8]> {
        match value {
            Value::Text(handle) => Some(self.texts.get(handle)),
            Value::Literal(constant) => match &self.code.constants[constant] {
                Constant::Text(text) => Some(text.as_bytes()),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn captures(&self, closure: Value) -> &[Value] {
        if let Value::Closure(_, captures) = closure { self.closures.get(captures) } else { &[] }
    }

    /// Executes one instruction. A fault leaves both stacks as they were.
    fn execute(&mut self, output: &mut Output) -> Outcome<StepResult> {
        let mut offset = 1;
        match self.instruction().op {
            Op::Push(constant) => self.operands.push(self.constant(constant)),
            Op::Pop => _ = self.operands.pop(),
            Op::Load(slot) => self.operands.push(self.variable(slot)),
            Op::Store(slot) => {
                self.variables[self.frame.variables + slot as usize] = self.operands.pop();
            }
            Op::Primitive(primitive) => self.operands.push(Value::Primitive(primitive)),
            Op::MakeClosure(routine) => self.make_closure(routine)?,
            Op::Jump(by) => offset = self.jump(by)?,
            Op::JumpIf(truth, by) => {
                if self.top(1) == [Value::Boolean(truth)] {
                    offset = self.jump(by)?;
                }
                self.operands.pop();
            }
            Op::Apply => match self.top(1)[0] {
                Value::Primitive(Primitive::Read) if matches!(self.input, Input::NotAsked) => {
                    self.write(self.arguments(1)[0], output)?;
                    return Ok(StepResult::NeedsInput);
                }
                Value::Primitive(primitive) => self.apply(primitive, output)?,
                Value::Closure(routine, _) => {
                    return self.call(routine).map(|()| StepResult::Running);
                }
                other => unreachable!("the checker lets no {other:?} be called"),
            },
            Op::Return => {
                let Some(caller) = self.outer_frames.pop() else { return Ok(StepResult::Finished) };
                let frame = std::mem::replace(&mut self.frame, caller);
                self.operands.drain(frame.operands..self.operands.len() - 1);
                self.variables.truncate(frame.variables);
                self.next = frame.caller;
            }
        }
        self.next = self.next.wrapping_add_signed(offset);
        Ok(StepResult::Running)
    }

    fn jump(&mut self, offset: i32) -> Outcome<isize> {
        self.count_steps((offset <= 0).into())?;
        Ok(offset as isize)
    }

    fn make_closure(&mut self, routine: u32) -> Outcome {
        self.reserve(1)?;
        let start = self.operands.len() - self.code.routines[routine as usize].captures as usize;
        let captures = self.closures.add(&self.operands[start..]);
        self.operands.truncate(start);
        self.operands.push(Value::Closure(routine, captures));
        Ok(())
    }

    fn call(&mut self, index: u32) -> Outcome {
        self.count_steps(1)?;
        if self.outer_frames.len() == CALL_DEPTH {
            return Err(Fault::too_deep(self.span()).into());
        }
        self.reserve(self.code.routines[index as usize].slots.len())?;
        let routine = &self.code.routines[index as usize];
        let Some(closure @ Value::Closure(_, captures)) = self.operands.pop() else {
            return Ok(());
        };
        let frame = Frame {
            routine: index,
            caller: self.next,
            variables: self.variables.len(),
            operands: self.operands.len() - routine.parameters as usize,
        };
        reserve_power_of_two(&mut self.operands, routine.captures as usize);
        self.operands.extend_from_slice(self.closures.get(captures));
        self.operands.extend(routine.is_recursive.then_some(closure));
        reserve_power_of_two(&mut self.variables, routine.slots.len());
        self.variables.resize(frame.variables + routine.slots.len(), None);
        self.outer_frames.push(std::mem::replace(&mut self.frame, frame));
        self.next = routine.start as usize;
        Ok(())
    }

    fn apply(&mut self, primitive: Primitive, output: &mut Output) -> Outcome {
        let arguments = self.arguments(primitive.arity());
        let result = match (primitive, arguments) {
            (Primitive::Write | Primitive::WriteLine, &[value]) => {
                self.write(value, output)?;
                output.text.extend((primitive == Primitive::WriteLine).then_some('\n'));
                Value::Unit
            }
            (Primitive::Read, _) => self.read()?,
            (_, &[left, right]) if let Some(texts) = self.text(left).zip(self.text(right)) => {
                let length = texts.0.len() + texts.1.len();
                let order = texts.0.cmp(texts.1);
                self.count_text_steps(length)?;
                match primitive {
                    Primitive::Add => self.concatenate(length)?,
                    _ => value::compare(primitive, order),
                }
            }
            _ => {
                value::compute(primitive, arguments).map_err(|why| self.failure(why, primitive))?
            }
        };
        self.operands.truncate(self.operands.len() - primitive.arity() - 1);
        self.operands.push(result);
        Ok(())
    }

    fn concatenate(&mut self, length: usize) -> Outcome<Value> {
        // This may move both texts, so they are looked up after it.
        self.reserve(length)?;
        let texts: Vec<_> = self.arguments(2).iter().filter_map(|text| self.text(*text)).collect();
        let joined = texts.concat();
        Ok(Value::Text(self.texts.add(&joined)))
    }

    fn write(&mut self, value: Value, output: &mut Output) -> Outcome {
        self.count_text_steps(self.text(value).map_or(0, <[u8]>::len))?;
        match self.text(value) {
            Some(text) => output.text += str::from_utf8(text).unwrap_or_default(),
            None => output.text += &self.value_text(value),
        }
        Ok(())
    }

    fn read(&mut self) -> Outcome<Value> {
        let Input::Line(line) = std::mem::replace(&mut self.input, Input::NotAsked) else {
            return Err(self.fault(msg!("fr-fault-no-input")));
        };
        let number = line.replace('_', "").parse().map(Value::Integer);
        number.map_err(|_| self.fault(msg!("fr-fault-input", line = shortened(&line))))
    }

    fn failure(&self, failure: Failure, primitive: Primitive) -> Box<Fault> {
        let message = match failure {
            Failure::DivisionByZero => msg!("fr-fault-division"),
            Failure::IntegerOverflow => msg!("fr-fault-overflow"),
            Failure::FloatOverflow => msg!("fr-fault-float"),
            Failure::Assertion => {
                let call = self.code.source.excerpt(self.span());
                return self.fault(msg!("fr-fault-assert", call = call));
            }
        };
        self.fault(message.with("values", self.application_text(primitive)))
    }

    fn fault(&self, message: Message) -> Box<Fault> {
        Fault::new(message, self.span()).into()
    }

    fn span(&self) -> Span {
        self.instruction().span()
    }

    fn count_steps(&mut self, passes: u64) -> Outcome {
        self.steps_counted += passes;
        match self.steps_counted > self.limit.0 {
            true => Err(Fault::too_many_steps(self.limit, self.span()).into()),
            false => Ok(()),
        }
    }

    fn count_text_steps(&mut self, bytes: usize) -> Outcome {
        self.count_steps((bytes / TEXT_BYTES_PER_STEP) as u64).map_err(|_| {
            self.fault(msg!(
                "fr-fault-long-texts",
                limit = self.limit.0,
                bytes = TEXT_BYTES_PER_STEP
            ))
        })
    }

    /// The memory in use, in cells. A text takes a cell for each byte.
    fn cell_count(&self) -> usize {
        self.operands.len() + self.variables.len() + self.closures.size() + self.texts.size()
    }

    fn reserve(&mut self, more: usize) -> Outcome {
        if !self.gc_threshold.is_exceeded(self.cell_count() + more) {
            return Ok(());
        }
        let Self { operands, variables, closures, texts, .. } = self;
        closures.collect(
            |visit| {
                let roots = operands.iter_mut().chain(variables.iter_mut().flatten());
                roots.filter_map(Value::closure_handle).for_each(visit);
            },
            Value::closure_handle,
        );
        texts.collect(
            |visit| {
                let roots = operands.iter_mut().chain(variables.iter_mut().flatten());
                roots.chain(closures.cells_mut()).filter_map(Value::text_handle).for_each(visit);
            },
            |_| None,
        );
        match self.gc_threshold.update_and_check_limit(self.cell_count() + more) {
            true => Ok(()),
            false => Err(Fault::out_of_memory(self.span()).into()),
        }
    }
}
