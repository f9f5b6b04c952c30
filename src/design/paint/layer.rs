//! Finding the painted function in a text that a person may have edited since.

use std::collections::HashSet;

use super::helper::Helper;
use super::page::Page;
use super::stroke::Stroke;
use crate::check::{FunctionId, Instruction, InstructionKind, NodeKind, walk};
use crate::language::Square;
use crate::source::Span;

/// In a comment above a function, it lets the designer rewrite that function's strokes.
pub const MARK: &str = "@painted";

/// A statement that painting may remove.
#[derive(Clone, Copy, Debug)]
pub struct Written {
    /// None is `skip`.
    pub stroke: Option<Stroke>,
    pub span: Span,
    /// A person has put a comment beside it, so it stays as long as it is right.
    pub is_annotated: bool,
}

pub struct Layer<'a> {
    pub function: FunctionId,
    /// What comes before the strokes. It is never touched.
    pub fixed: &'a [Instruction],
    pub strokes: Vec<Written>,
    /// Where the function's statements end.
    pub end: usize,
    /// Calls of the function after which a person has written more code.
    pub early_calls: Vec<Span>,
}

impl<'a> Layer<'a> {
    /// None when there is none, or when a person has put it to a use of their own. It is then
    /// hand-written code like the rest, and painting starts another.
    pub fn find(page: &Page<'a>) -> Option<Self> {
        let is_marked = |id: &FunctionId| {
            let mut comments = page.comments_before(page.function_span(*id).start);
            comments.any(|comment| page.source().slice(comment).contains(MARK))
        };
        let id = page.functions().rfind(is_marked)?;
        let function = page.program.function(id);
        let written = function.body.iter().rev().map_while(|statement| written(page, statement));
        let mut strokes: Vec<_> = written.collect();
        strokes.reverse();
        let closing = page.ast.functions[id.0 as usize].closing.as_ref();
        let layer = Self {
            function: id,
            fixed: &function.body[..function.body.len() - strokes.len()],
            strokes,
            end: closing.map_or(function.done, |closing| closing.span).start,
            early_calls: early_calls(page, id)?,
        };
        // A local could hide the name of a square or a setting.
        let is_plain = function.context.variables.iter().all(|id| {
            let name = &page.program.variable(*id).name;
            Square::from_name(name).is_none()
                && super::Plane::ALL.iter().all(|plane| plane.name() != name)
        });
        let can_move =
            layer.early_calls.is_empty() || layer.swept(page).count() == layer.fixed.len();
        let is_simple = function.result.is_none() && function.parameters.is_empty();
        (is_plain && is_simple && can_move && !may_end_early(page, id)).then_some(layer)
    }

    /// The squares that it removes from the whole board before its strokes.
    pub fn swept(&self, page: &Page) -> impl Iterator<Item = Square> {
        self.fixed.iter().rev().map_while(|statement| {
            let (function, arguments) = page.call(statement)?;
            (page.helper(function)? == Helper::Sweep).then_some(())?;
            Square::from_code(page.program.node(*arguments.first()?).constant?)
        })
    }
}

fn written(page: &Page, statement: &Instruction) -> Option<Written> {
    let stroke = match statement.kind {
        InstructionKind::Skip => None,
        _ => Some(Stroke::read(page, statement)?),
    };
    let (span, is_annotated) = (statement.span, page.is_annotated(statement.span));
    page.comments_in(span).is_empty().then_some(Written { stroke, span, is_annotated })
}

/// A point at which the program ends.
pub struct Exit<'a> {
    /// None at the end of `by default`.
    pub next: Option<&'a Instruction>,
    pub before: Option<&'a Instruction>,
}

pub fn exits<'a>(page: &Page<'a>) -> Vec<Exit<'a>> {
    let program = page.program;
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

/// None unless the function is called, and only at exits or straight from `by default`.
fn early_calls(page: &Page, id: FunctionId) -> Option<Vec<Span>> {
    let calls_it =
        |statement: &&Instruction| page.call(statement).is_some_and(|(called, _)| called == id);
    let at_exits = exits(page).into_iter().filter_map(|exit| exit.before).filter(calls_it);
    let at_exits: HashSet<_> = at_exits.map(|statement| statement.span).collect();
    let in_default = page.program.clauses.last()?.body.iter().filter(calls_it);
    let early: Vec<_> = in_default
        .map(|statement| statement.span)
        .filter(|span| !at_exits.contains(span) && page.comments_in(*span).is_empty())
        .collect();
    let calls = page.calls().filter(|(called, _)| *called == id).count();
    (calls > 0 && calls == at_exits.len() + early.len()).then_some(early)
}

/// Whether a `next` can be met inside it, which would cut the paint short.
fn may_end_early(page: &Page, id: FunctionId) -> bool {
    let program = page.program;
    let (mut pending, mut seen) = (vec![id], HashSet::from([id]));
    while let Some(id) = pending.pop() {
        for statement in walk(&program.function(id).body) {
            if is_next(statement) {
                return true;
            }
            for (_, node) in statement.expressions().flat_map(|root| program.evaluation(root)) {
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
