//! From a change to the board, to edits of the world's text.
//!
//! Paint lives in one function, marked `@painted`, that is called just before the program ends. Its
//! closing run of plain statements, the strokes, is all that is ever rewritten. The program is run
//! without them to see what the rest builds, the difference is written as new strokes, and the
//! result is run again: an edit that does not give the wanted board is never handed out.

mod cover;
mod helper;
mod layer;
mod page;
mod plan;
mod stroke;

use super::{Draft, Drawing, Patch, Rule, Unbuilt};
use crate::game::{Position, Setting};
use crate::language::{Square, limits};
use crate::source::{Source, TextEdit, apply_edits};
use crate::vm::{Cancel, Fault};
use crate::words::{Language, Message, msg};
use layer::Layer;
use page::Page;
use plan::Plan;
use stroke::{Plane, Stroke};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Tiles(Patch),
    /// 0 is the default.
    Rule(Rule, i32),
    Side(u32, Resize),
}

/// What becomes of hand-written code that builds something else at the new size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Resize {
    /// Paint makes up the difference, so the board looks as it did.
    KeepBoard,
    /// It is free to: a border moves, a maze grows.
    FollowCode,
    /// It no longer runs, and the whole board becomes paint. For code that would fault.
    SetCodeAside,
}

impl Change {
    /// Shows the change at once. Only [`Resize::FollowCode`] may turn out otherwise.
    pub fn preview(&self, drawing: &mut Drawing) {
        match self {
            Self::Tiles(patch) => drawing.apply(patch),
            Self::Rule(rule, value) => drawing.set_rule(*rule, *value),
            Self::Side(side, _) => *drawing = drawing.resized((*side).clamp(1, limits::ARENA_SIDE)),
        }
    }
}

#[derive(Debug)]
pub struct Painted {
    /// Empty when there is nothing to change.
    pub edits: Vec<TextEdit>,
    /// The world that the edited text builds.
    pub draft: Draft,
}

/// Why a change cannot be written. The text is then left as it is.
#[derive(Clone, Debug, PartialEq)]
pub enum Refusal {
    /// The program has taken a name, such as `fire`, for which PILS has no other spelling.
    NameTaken(&'static str),
    Fault(Box<Fault>),
    TooLong,
    /// The new text has errors or builds another board, as when it passes a limit.
    Unwritable,
    Cancelled,
}

impl From<Unbuilt> for Refusal {
    fn from(unbuilt: Unbuilt) -> Self {
        match unbuilt {
            Unbuilt::Errors(_) => Self::Unwritable,
            Unbuilt::Fault(fault) => Self::Fault(fault),
            Unbuilt::Cancelled => Self::Cancelled,
        }
    }
}

impl Refusal {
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

/// The language is that of the one comment that painting adds.
pub fn paint(
    draft: &Draft,
    change: &Change,
    language: Language,
    cancel: &Cancel,
) -> Result<Painted, Refusal> {
    let mut wanted = draft.drawing.clone();
    change.preview(&mut wanted);
    let page = Page::new(&draft.world.program);
    let sets_aside = matches!(change, Change::Side(_, Resize::SetCodeAside));
    let layer = Layer::find(&page).filter(|_| !sets_aside);
    let has_seed = Setting::Seed.variable(page.program).is_some();
    let plan = Plan {
        page: &page,
        layer: layer.as_ref(),
        side: wanted.side(),
        sets_aside,
        swept: if has_seed { agents_placed(change, &wanted) } else { Vec::new() },
        language,
    };
    let build = |edits: &[TextEdit]| {
        let text = apply_edits(draft.source().text(), edits);
        if text.len() > limits::SOURCE_BYTES {
            return Err(Refusal::TooLong);
        }
        let source = Source::new(draft.source().origin().clone(), text);
        Ok(Draft::build(&source, draft.world.seed, draft.steps, cancel)?)
    };
    let base = build(&plan.edits(&[])?)?;
    let old = layer.as_ref().map_or(&[][..], |layer| &layer.strokes);
    if matches!(change, Change::Side(_, Resize::FollowCode)) {
        wanted = repainted(&base.drawing, &wanted, old.iter().filter_map(|written| written.stroke));
    }
    let mut strokes = Vec::new();
    for plane in Plane::ALL {
        // With a seed, paint that changes nothing on this board may matter on the next.
        let keeps_all = has_seed && !sets_aside && plane.is_declared(page.program);
        let sheet = cover::Sheet { plane, base: &base.world, wanted: &wanted, keeps_all };
        strokes.extend(sheet.strokes(old, touched(change, plane)));
    }
    strokes.sort();
    let edits = plan.edits(&strokes)?;
    let painted = build(&edits)?;
    (painted.drawing == wanted)
        .then_some(Painted { edits, draft: painted })
        .ok_or(Refusal::Unwritable)
}

/// Each seed may put these somewhere else, so painting dirt where they stand now would not do.
fn agents_placed(change: &Change, wanted: &Drawing) -> Vec<Square> {
    let Change::Tiles(patch) = change else { return Vec::new() };
    let is_placed = |agent: &Square| {
        patch.iter().any(|(at, tile)| tile.square == *agent && wanted.board().get(*at) == *agent)
    };
    [Square::Player, Square::Ennemi].into_iter().filter(is_placed).collect()
}

fn touched(change: &Change, plane: Plane) -> Vec<Position> {
    match (change, plane) {
        (Change::Rule(changed, _), Plane::Rule(rule)) if *changed == rule => {
            vec![Default::default()]
        }
        (Change::Tiles(patch), Plane::Arena | Plane::Density | Plane::Calm) => {
            patch.iter().map(|(at, _)| *at).collect()
        }
        _ => Vec::new(),
    }
}

/// What the code builds, with the squares that were painted as they were.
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

/// Frees a taken name, by giving the program's own another.
pub fn rename(draft: &Draft, name: &str) -> Vec<TextEdit> {
    let page = Page::new(&draft.world.program);
    let fresh = page.fresh_name(name);
    let uses = page.words(page.all()).filter(|word| page.source().slice(*word) == name);
    uses.map(|word| TextEdit::replace(word, &fresh)).collect()
}
