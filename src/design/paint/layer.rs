//! Finding the painted function in a text that a person may have edited since.

use std::collections::HashSet;

use super::helper::Helper;
use super::stroke::Stroke;
use super::world_text::WorldText;
use crate::check::{FunctionId, Instruction, InstructionKind, NodeKind, walk};
use crate::language::Square;
use crate::source::Span;

/// The marker that, in a comment above a function, lets the designer rewrite that function's
/// strokes.
pub const MARKER: &str = "@painted";

/// A statement that painting may remove.
#[derive(Clone, Copy, Debug)]
pub struct PaintStatement {
    /// What it paints. None is `skip`.
    pub stroke: Option<Stroke>,
    pub span: Span,
    /// Whether a person has put a comment beside it. It then stays as long as it is right.
    pub is_annotated: bool,
}

/// The painted function, split into its fixed start and its strokes.
pub struct PaintLayer<'a> {
    pub function: FunctionId,
    /// The statements before the strokes. They are never touched.
    pub fixed: &'a [Instruction],
    pub strokes: Vec<PaintStatement>,
    /// Where the function's statements end.
    pub end: usize,
    /// Calls of the function after which a person has written more code.
    pub early_calls: Vec<Span>,
}

impl<'a> PaintLayer<'a> {
    /// Finds the painted function. None when there is none, or when a person has put it to a use of
    /// their own. It is then hand-written code like the rest, and painting starts another.
    pub fn find(world_text: &WorldText<'a>) -> Option<Self> {
        let is_marked = |id: &FunctionId| {
            let mut comments = world_text.comments_before(world_text.function_span(*id).start);
            comments.any(|comment| world_text.source().slice(comment).contains(MARKER))
        };
        let id = world_text.functions().rfind(is_marked)?;
        let function = world_text.program.function(id);
        let written = function
            .body
            .iter()
            .rev()
            .map_while(|statement| paint_statement(world_text, statement));
        let mut strokes: Vec<_> = written.collect();
        strokes.reverse();
        let closing = world_text.ast.functions[id.0 as usize].final_return.as_ref();
        let layer = Self {
            function: id,
            fixed: &function.body[..function.body.len() - strokes.len()],
            strokes,
            end: closing.map_or(function.done, |closing| closing.span).start,
            early_calls: early_calls(world_text, id)?,
        };
        // A local could hide the name of a square or a setting.
        let is_plain = function.context.variables.iter().all(|id| {
            let name = &world_text.program.variable(*id).name;
            Square::from_name(name).is_none()
                && super::Plane::ALL.iter().all(|plane| plane.name() != name)
        });
        let can_move = layer.early_calls.is_empty()
            || layer.removed_squares(world_text).count() == layer.fixed.len();
        let is_simple = function.result.is_none() && function.parameters.is_empty();
        (is_plain && is_simple && can_move && !may_end_early(world_text, id)).then_some(layer)
    }

    /// The squares that it removes from the whole board before its strokes.
    pub fn removed_squares(&self, world_text: &WorldText) -> impl Iterator<Item = Square> {
        self.fixed.iter().rev().map_while(|statement| {
            let (function, arguments) = world_text.call(statement)?;
            (world_text.helper(function)? == Helper::RemoveAll).then_some(())?;
            Square::from_code(world_text.program.node(*arguments.first()?).constant?)
        })
    }
}

fn paint_statement(world_text: &WorldText, statement: &Instruction) -> Option<PaintStatement> {
    let stroke = match statement.kind {
        InstructionKind::Skip => None,
        _ => Some(Stroke::read(world_text, statement)?),
    };
    let span = statement.span;
    let is_annotated = world_text.is_annotated(statement.span);
    world_text.comments_in(span).is_empty().then_some(PaintStatement { stroke, span, is_annotated })
}

/// A point at which the program ends.
pub struct Exit<'a> {
    /// The `next` that ends it. None at the end of `by default`.
    pub next: Option<&'a Instruction>,
    pub before: Option<&'a Instruction>,
}

pub fn exits<'a>(world_text: &WorldText<'a>) -> Vec<Exit<'a>> {
    let program = world_text.program;
    let blocks = program.blocks().chain(program.instructions().flat_map(Instruction::blocks));
    let mut exits = Vec::new();
    for block in blocks {
        let nexts = block.iter().enumerate().filter(|(_, statement)| is_next(statement));
        exits.extend(nexts.map(|(at, next)| Exit { next: Some(next), before: block[..at].last() }));
    }
    let default = program.clauses.last().filter(|default| !always_ends(&default.body));
    exits.extend(default.map(|default| Exit { next: None, before: default.body.last() }));
    exits
}

fn is_next(statement: &Instruction) -> bool {
    matches!(statement.kind, InstructionKind::Next(_))
}

fn always_ends(block: &[Instruction]) -> bool {
    block
        .iter()
        .any(|statement| is_next(statement) || statement.blocks().into_iter().all(always_ends))
}

/// The function's calls that are not at an exit. None unless it is called, and only at exits or
/// straight from `by default`.
fn early_calls(world_text: &WorldText, id: FunctionId) -> Option<Vec<Span>> {
    let calls_it = |statement: &&Instruction| {
        world_text.call(statement).is_some_and(|(called, _)| called == id)
    };
    let at_exits = exits(world_text).into_iter().filter_map(|exit| exit.before).filter(calls_it);
    let at_exits: HashSet<_> = at_exits.map(|statement| statement.span).collect();
    let in_default = world_text.program.clauses.last()?.body.iter().filter(calls_it);
    let early: Vec<_> = in_default
        .map(|statement| statement.span)
        .filter(|span| !at_exits.contains(span) && world_text.comments_in(*span).is_empty())
        .collect();
    let calls = world_text.calls().filter(|(called, _)| *called == id).count();
    (calls > 0 && calls == at_exits.len() + early.len()).then_some(early)
}

/// Whether a `next` can be met inside a function, which would cut the paint short.
fn may_end_early(world_text: &WorldText, id: FunctionId) -> bool {
    let program = world_text.program;
    let mut pending = vec![id];
    let mut seen = HashSet::from([id]);
    while let Some(id) = pending.pop() {
        for statement in walk(&program.function(id).body) {
            if is_next(statement) {
                return true;
            }
            for (_, node) in statement.expressions().flat_map(|root| program.evaluation_order(root))
            {
                if let NodeKind::Call { function, .. } = node.kind
                    && seen.insert(function)
                {
                    pending.push(function);
                }
            }
        }
    }
    false
}
