//! A world built with its writes traced, so that squares and statements can point at each other.

use std::sync::Arc;

use super::Drawing;
use crate::check::{Program, Scope, compile};
use crate::diagnostic::Problem;
use crate::game::{Position, World};
use crate::language::ProgramKind;
use crate::language::limits::StepLimit;
use crate::source::{Source, Span};
use crate::vm::{Address, Bytecode, CancelToken, Fault, Machine, Observer, Pc, TraceLevel};

/// How many calls deep a write's call is looked for.
const MAX_CALL_DEPTH: usize = 8;

/// The statement that set a square last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WriteSite {
    pub set: Span,
    /// The outermost call with arguments that led to it, which says more than a helper's `set`.
    pub call: Option<Span>,
}

/// Why a text gives no board.
#[derive(Clone, Debug, PartialEq)]
pub enum WorldBuildError {
    Errors(Vec<Problem>),
    Fault(Box<Fault>),
    Cancelled,
}

/// A built world, with the statement that last set each square.
#[derive(Debug)]
pub struct TracedWorld {
    pub world: World,
    pub drawing: Drawing,
    pub steps: StepLimit,
    code: Arc<Bytecode>,
    writes: Vec<Option<Write>>,
}

#[derive(Clone, Copy, Debug)]
struct Write {
    set: Pc,
    /// The outermost call with arguments. The same as `set` when there is none.
    call: Pc,
}

impl TracedWorld {
    pub fn build(
        source: &Source,
        seed: i32,
        steps: StepLimit,
        cancel: &CancelToken,
    ) -> Result<Self, WorldBuildError> {
        let program =
            compile(source).checked_as(ProgramKind::World).map_err(WorldBuildError::Errors)?;
        let (first, cells) = arena_cells(&program);
        let mut tracer = WriteTracer { first, writes: vec![None; cells], cancel };
        let code = Bytecode::new(program);
        // At full speed first, since watching a loop that never ends takes many times as long.
        let built = World::run(&code, seed, steps, &mut cancel.clone());
        let world = built.ok_or(WorldBuildError::Cancelled)?.map_err(WorldBuildError::Fault)?;
        if code.can_be_stepped() {
            World::machine(&code, seed, steps)
                .run(&mut tracer)
                .ended()
                .ok_or(WorldBuildError::Cancelled)?
                .map_err(WorldBuildError::Fault)?;
        }
        let drawing = Drawing::of(&world);
        Ok(Self { world, drawing, steps, code, writes: tracer.writes })
    }

    pub fn source(&self) -> &Source {
        &self.world.program.source
    }

    /// The statement that last set a square. None for a square that nothing has set.
    pub fn write_site(&self, at: Position) -> Option<WriteSite> {
        let Write { set, call } = self.writes[self.world.board.index(at)?]?;
        let head = |pc| self.code.site(pc).head;
        Some(WriteSite { set: head(set), call: (call != set).then(|| head(call)) })
    }
}

/// The arena's first address, and its number of cells.
fn arena_cells(program: &Program) -> (usize, usize) {
    let arena = program.arena().map(|(arena, _)| arena);
    arena.map_or((0, 0), |arena| (Address::global(arena.offset).0, arena.ty.shape.cells()))
}

/// The observer that records the last write to each of the arena's cells.
struct WriteTracer<'a> {
    first: usize,
    writes: Vec<Option<Write>>,
    cancel: &'a CancelToken,
}

impl Observer for WriteTracer<'_> {
    const TRACE_LEVEL: TraceLevel = TraceLevel::ArrayWrites;

    fn on_write(&mut self, machine: &Machine, address: Address) {
        let Some(write) = self.writes.get_mut(address.0.wrapping_sub(self.first)) else { return };
        let has_arguments = |scope| match scope {
            Scope::Function(id) => !machine.program().function(id).parameters.is_empty(),
            _ => false,
        };
        let mut frames = machine.frames().iter().take(MAX_CALL_DEPTH);
        let call = frames.find(|frame| has_arguments(frame.scope)).map(|frame| frame.caller);
        *write = Some(Write { set: machine.pc(), call: call.unwrap_or(machine.pc()) });
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_set()
    }
}

/// The innermost statement, or else the function, that a cursor is on or shares a line with.
pub fn statement_at(program: &Program, offset: usize) -> Option<Span> {
    let line = program.source.line_span(program.source.line_of(offset));
    let statements = || program.instructions().map(|instruction| instruction.span);
    let functions = program.functions.iter().map(|function| function.span.to(function.done));
    let around = statements().chain(functions).filter(|span| span.covers(Span::at(offset)));
    let innermost = around.min_by_key(|span| span.range().len());
    let starts_here = |span: &Span| line.contains(span.start);
    innermost.filter(starts_here).or_else(|| statements().find(starts_here)).or(innermost)
}

/// The squares that a stretch of code sets, itself or through its calls, even if later code sets
/// them again. By x, then y. None when cancelled.
pub fn squares_set_by(traced: &TracedWorld, span: Span, cancel: &CancelToken) -> Option<Vec<bool>> {
    let World { program, seed, .. } = &traced.world;
    let (first, cells) = arena_cells(program);
    if !traced.code.can_be_stepped() {
        return Some(vec![false; cells]);
    }
    let mut tracer = SpanTracer { span, entered: None, first, is_set: vec![false; cells], cancel };
    World::machine(&traced.code, *seed, traced.steps).run(&mut tracer).ended()?.ok()?;
    Some(tracer.is_set)
}

/// The observer that records which squares are set while a span of code runs.
struct SpanTracer<'a> {
    span: Span,
    /// The machine's number of frames when it entered the span. None while it is outside.
    entered: Option<usize>,
    first: usize,
    is_set: Vec<bool>,
    cancel: &'a CancelToken,
}

impl Observer for SpanTracer<'_> {
    fn before_step(&mut self, machine: &Machine) -> bool {
        let depth = machine.frames().len();
        if self.entered.is_none_or(|entered| depth <= entered) {
            self.entered =
                self.span.covers(machine.code().site(machine.pc()).head).then_some(depth);
        }
        true
    }

    fn on_write(&mut self, _: &Machine, address: Address) {
        if let Some(is_set) = self.is_set.get_mut(address.0.wrapping_sub(self.first)) {
            *is_set |= self.entered.is_some();
        }
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_set()
    }
}
