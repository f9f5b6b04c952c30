//! Turns a change to the board into edits of the world's text.
//!
//! Paint lives in one function, marked `@painted`, that is called just before the program ends. Its
//! closing run of plain statements, the strokes, is all that is ever rewritten. The program is run
//! without them to see what the rest builds, the difference is written as new strokes, and the
//! result is run again: an edit that does not give the wanted board is never handed out.

mod cover;
mod helper;
mod layer;
mod plan;
mod stroke;
mod world_text;

use super::{Drawing, Patch, Rule, TracedWorld, WorldBuildError};
use crate::game::{Position, WorldSetting};
use crate::i18n::{Language, Message, msg};
use crate::language::{Square, limits};
use crate::source::{Source, TextEdit, apply_edits};
use crate::vm::{CancelToken, Fault};
use layer::PaintLayer;
use plan::EditPlan;
use stroke::{Plane, Stroke};
use world_text::WorldText;

/// A change that the designer asks for: tiles, a rule, or the board's size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BoardChange {
    Tiles(Patch),
    /// Sets a rule. 0 is its default.
    Rule(Rule, i32),
    Side(u32, ResizeMode),
}

/// What becomes of hand-written code that builds something else at the new size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ResizeMode {
    /// Paint makes up the difference, so the board looks as it did.
    KeepBoard,
    /// The board follows the code: a border moves, a maze grows.
    FollowCode,
    /// The code no longer runs, and the whole board becomes paint. For code that would fault.
    DisableCode,
}

impl BoardChange {
    /// Applies the change to a drawing, to show it at once. Only [`ResizeMode::FollowCode`] may
    /// turn out otherwise.
    pub fn preview(&self, drawing: &mut Drawing) {
        match self {
            Self::Tiles(patch) => drawing.apply(patch),
            Self::Rule(rule, value) => drawing.set_rule(*rule, *value),
            Self::Side(side, _) => *drawing = drawing.resized((*side).clamp(1, limits::ARENA_SIDE)),
        }
    }
}

/// The result of painting: the edits, and the world that they give.
#[derive(Debug)]
pub struct Painted {
    /// The edits to the text. Empty when there is nothing to change.
    pub edits: Vec<TextEdit>,
    /// The world that the edited text builds.
    pub traced: TracedWorld,
}

/// Why a change cannot be written. The text is then left as it is.
#[derive(Clone, Debug, PartialEq)]
pub enum PaintError {
    /// The program has taken a name, such as `fire`, for which PILS has no other spelling.
    NameTaken(&'static str),
    Fault(Box<Fault>),
    TooLong,
    /// The new text has errors or builds another board, as when it passes a limit.
    Unwritable,
    Cancelled,
}

impl From<WorldBuildError> for PaintError {
    fn from(error: WorldBuildError) -> Self {
        match error {
            WorldBuildError::Errors(_) => Self::Unwritable,
            WorldBuildError::Fault(fault) => Self::Fault(fault),
            WorldBuildError::Cancelled => Self::Cancelled,
        }
    }
}

impl PaintError {
    pub fn message(&self) -> Message {
        match self {
            Self::NameTaken(name) => msg!("design-name-taken", name = *name),
            Self::Fault(fault) => {
                let text = fault.program.source.excerpt(fault.span);
                msg!("design-would-fault", text = text, fault = fault.message())
            }
            Self::TooLong => msg!("design-too-long", limit = limits::SOURCE_BYTES >> 20),
            Self::Unwritable | Self::Cancelled => msg!("design-unwritable"),
        }
    }
}

/// Writes a change as edits to the world's text. The language is that of the comments that it adds.
pub fn paint(
    traced: &TracedWorld,
    change: &BoardChange,
    language: Language,
    cancel: &CancelToken,
) -> Result<Painted, PaintError> {
    let mut wanted = traced.drawing.clone();
    change.preview(&mut wanted);
    let world_text = WorldText::new(&traced.world.program);
    let disables_code = matches!(change, BoardChange::Side(_, ResizeMode::DisableCode));
    let layer = PaintLayer::find(&world_text).filter(|_| !disables_code);
    let has_seed = WorldSetting::Seed.variable(world_text.program).is_some();
    let plan = EditPlan {
        world_text: &world_text,
        layer: layer.as_ref(),
        side: wanted.side(),
        disables_code,
        removed_squares: if has_seed { agents_placed(change, &wanted) } else { Vec::new() },
        language,
    };
    let build = |edits: &[TextEdit]| {
        let text = apply_edits(traced.source().text(), edits);
        if text.len() > limits::SOURCE_BYTES {
            return Err(PaintError::TooLong);
        }
        let source = Source::new(traced.source().origin().clone(), text);
        Ok(TracedWorld::build(&source, traced.world.seed, traced.steps, cancel)?)
    };
    let base = build(&plan.edits(&[])?)?;
    let old = layer.as_ref().map_or(&[][..], |layer| &layer.strokes);
    if matches!(change, BoardChange::Side(_, ResizeMode::FollowCode)) {
        wanted = repainted(&base.drawing, &wanted, old.iter().filter_map(|written| written.stroke));
    }
    let mut strokes = Vec::new();
    for plane in Plane::ALL {
        // With a seed, paint that changes nothing on this board may matter on the next.
        let keeps_all = has_seed && !disables_code && plane.is_declared(world_text.program);
        let diff = cover::PlaneDiff { plane, base: &base.world, wanted: &wanted, keeps_all };
        strokes.extend(diff.strokes(old, touched_squares(change, plane)));
    }
    strokes.sort();
    let edits = plan.edits(&strokes)?;
    let painted = build(&edits)?;
    (painted.drawing == wanted)
        .then_some(Painted { edits, traced: painted })
        .ok_or(PaintError::Unwritable)
}

/// The agents that a change places. Each seed may put them somewhere else, so painting dirt where
/// they stand now would not do.
fn agents_placed(change: &BoardChange, wanted: &Drawing) -> Vec<Square> {
    let BoardChange::Tiles(patch) = change else { return Vec::new() };
    let is_placed = |agent: &Square| {
        patch.iter().any(|(at, tile)| tile.square == *agent && wanted.board().get(*at) == *agent)
    };
    [Square::Player, Square::Ennemi].into_iter().filter(is_placed).collect()
}

fn touched_squares(change: &BoardChange, plane: Plane) -> Vec<Position> {
    match (change, plane) {
        (BoardChange::Rule(changed, _), Plane::Rule(rule)) if *changed == rule => {
            vec![Default::default()]
        }
        (BoardChange::Tiles(patch), Plane::Arena | Plane::Density | Plane::Calm) => {
            patch.iter().map(|(at, _)| *at).collect()
        }
        _ => Vec::new(),
    }
}

/// The drawing that the code builds, with the painted squares as they were.
fn repainted(base: &Drawing, old: &Drawing, strokes: impl Iterator<Item = Stroke>) -> Drawing {
    let mut drawing = base.clone();
    for stroke in strokes {
        if let Plane::Rule(rule) = stroke.plane {
            drawing.set_rule(rule, old.rule(rule));
        } else {
            let squares = stroke.squares();
            drawing.apply(&squares.filter_map(|at| Some((at, old.tile(at)?))).collect::<Patch>());
        }
    }
    drawing
}

/// The edits that free a taken name, by renaming the program's own use of it.
pub fn rename(traced: &TracedWorld, name: &str) -> Vec<TextEdit> {
    let world_text = WorldText::new(&traced.world.program);
    let fresh = world_text.fresh_name(name);
    let uses = world_text
        .words(world_text.full_span())
        .filter(|word| world_text.source().slice(*word) == name);
    uses.map(|word| TextEdit::replace(word, &fresh)).collect()
}
