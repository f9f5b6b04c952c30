//! What workers find out about the board, and how it is drawn.

use std::sync::Arc;

use egui::Context;

use super::derived::Derived;
use super::easel::{Built, Stamp};
use super::hand::Kit;
use super::marks::{self, Region, Tint, Trail};
use crate::design::{Draft, Drawing, Mirror, Survey, shapes, squares_set_by, statement_at};
use crate::game::Position;
use crate::language::Square;
use crate::studio::arena::{Canvas, square_color};
use crate::studio::theme::game;
use crate::vm::Cancel;
use crate::words::Message;

/// Boards up to this side are surveyed in a blink.
const QUICK_SIDE: u32 = 100;

pub struct Report {
    pub survey: Arc<Survey>,
    /// What is missing or doubled.
    pub flaws: Vec<Message>,
    pub graals: usize,
    side: u32,
    route: Option<Trail>,
}

pub struct Wanted {
    /// The text's cursor, whose statement is lit.
    pub cursor: Option<usize>,
    /// The square to flood from, and the version of the drawing.
    pub flood: Option<(Position, u64)>,
}

#[derive(Default)]
pub struct Findings {
    report: Derived<Stamp, Report>,
    heat: Derived<Stamp, Tint>,
    lit: Derived<(Stamp, usize), Option<Region>>,
    flood: Derived<(Position, u64, Mirror, Square), Region>,
}

impl Findings {
    pub fn report(&self) -> Option<&Report> {
        self.report.latest()
    }

    /// Whether there is no verdict yet, or the last one would stay wrong long enough to be read.
    pub fn is_surveying(&self) -> bool {
        self.report.is_busy() && self.report().is_none_or(|report| report.side > QUICK_SIDE)
    }

    pub fn poll(&mut self) {
        self.report.poll();
        self.heat.poll();
        self.lit.poll();
        self.flood.poll();
    }

    #[cfg(any(test, feature = "bench"))]
    pub fn is_busy(&self) -> bool {
        let overlays = [self.heat.is_busy(), self.lit.is_busy(), self.flood.is_busy()];
        self.report.is_busy() || overlays.contains(&true)
    }

    pub fn follow(
        &mut self,
        ctx: &Context,
        built: &Built,
        shown: &Drawing,
        kit: &Kit,
        wanted: Wanted,
    ) {
        let stamp = built.stamp;
        self.report.follow(ctx, stamp, || {
            let draft = built.draft.clone();
            move |ctx: &Context, cancel: &Cancel| survey(ctx, &draft, cancel)
        });
        match self.report.fresh() {
            _ if !kit.shows_distances => self.heat.clear(),
            Some(report) => self.heat.follow(ctx, stamp, || {
                let (survey, side) = (report.survey.clone(), report.side);
                move |ctx: &Context, _: &Cancel| Some(marks::heat(ctx, &survey, side))
            }),
            None => {}
        }
        match wanted.cursor {
            Some(cursor) => self.lit.follow(ctx, (stamp, cursor), || {
                let draft = built.draft.clone();
                move |ctx: &Context, cancel: &Cancel| Some(light(ctx, &draft, cursor, cancel))
            }),
            None => self.lit.clear(),
        }
        match wanted.flood {
            Some((at, version)) => {
                self.flood.follow(ctx, (at, version, kit.mirror, kit.square), || {
                    let (shown, mirror, square) = (shown.clone(), kit.mirror, kit.square);
                    move |ctx: &Context, _: &Cancel| Some(flooded(ctx, &shown, at, mirror, square))
                })
            }
            None => self.flood.clear(),
        }
    }

    /// On the ground, under any path. What was found for another size is left out.
    pub fn paint_tints(&self, canvas: &Canvas, side: u32) {
        self.heat.latest().into_iter().for_each(|heat| heat.paint(canvas, side));
        let regions = [self.lit.latest().and_then(Option::as_ref), self.flood.latest()];
        regions.into_iter().flatten().for_each(|region| region.paint(canvas, side));
    }

    pub fn paint_report(&self, canvas: &Canvas, side: u32, kit: &Kit) {
        let Some(report) = self.report().filter(|report| report.side == side) else { return };
        if let Some(route) = report.route.as_ref().filter(|_| kit.shows_route) {
            route.paint(canvas, side, kit.shows_distances);
        }
        if kit.shows_distances {
            marks::distances(canvas, &report.survey);
        }
        marks::stranded(canvas, &report.survey.stranded);
    }
}

fn survey(ctx: &Context, draft: &Draft, cancel: &Cancel) -> Option<Report> {
    let (world, side) = (&draft.world, draft.drawing.side());
    let survey = Survey::of(world, cancel)?;
    let route = survey.route().map(|route| Trail::new(ctx, side, &route.squares));
    let flaws = world.flaws().into_iter().map(|flaw| flaw.diagnostic.message).collect();
    let graals = world.board.find(Square::Graal).count();
    Some(Report { survey: Arc::new(survey), flaws, graals, side, route })
}

fn light(ctx: &Context, draft: &Draft, cursor: usize, cancel: &Cancel) -> Option<Region> {
    let is_set = squares_set_by(draft, statement_at(&draft.world.program, cursor)?, cancel)?;
    Some(Region::new(ctx, draft.drawing.side(), is_set, game::SIGNAL))
}

fn flooded(
    ctx: &Context,
    drawing: &Drawing,
    start: Position,
    mirror: Mirror,
    square: Square,
) -> Region {
    let mut is_inside = vec![false; drawing.tiles().len()];
    let squares =
        shapes::flood(drawing, start).into_iter().flat_map(|at| mirror.images(at, drawing.side()));
    squares.filter_map(|at| drawing.board().index(at)).for_each(|index| is_inside[index] = true);
    Region::new(ctx, drawing.side(), is_inside, square_color(square))
}
