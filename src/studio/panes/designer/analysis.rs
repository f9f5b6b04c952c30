//! Background analysis of the board, and the painting of its results.

use std::sync::Arc;

use egui::Context;

use super::background_value::BackgroundValue;
use super::board_sync::{BoardKey, BuiltBoard};
use super::gesture::ToolSettings;
use super::overlays::{self, Region, RouteOverlay, Tint};
use crate::design::{
    Drawing, Mirror, Reachability, TracedWorld, shapes, squares_set_by, statement_at,
};
use crate::game::Position;
use crate::i18n::Message;
use crate::language::Square;
use crate::studio::ui::theme::game;
use crate::studio::views::board::{Canvas, square_color};
use crate::vm::CancelToken;

/// The largest board side whose analysis is too quick to need a progress banner.
const QUICK_SIDE: u32 = 100;

/// Whether a world can be won, by which route, and what is wrong with it.
pub struct AnalysisReport {
    pub reachability: Arc<Reachability>,
    /// Messages about what is missing from the world or duplicated in it.
    pub flaws: Vec<Message>,
    pub graals: usize,
    side: u32,
    route: Option<RouteOverlay>,
}

/// The regions of the board to highlight.
pub struct HighlightRequest {
    /// The offset of the text cursor. The squares that its statement sets are highlighted.
    pub cursor: Option<usize>,
    /// The square to flood from, and the version of the drawing.
    pub flood: Option<(Position, u64)>,
}

/// The report, the heatmap and the highlighted regions, each computed by its own task.
#[derive(Default)]
pub struct BoardAnalysis {
    report: BackgroundValue<BoardKey, AnalysisReport>,
    heatmap: BackgroundValue<BoardKey, Tint>,
    highlighted: BackgroundValue<(BoardKey, usize), Option<Region>>,
    flood: BackgroundValue<(Position, u64, Mirror, Square), Region>,
}

impl BoardAnalysis {
    pub fn report(&self) -> Option<&AnalysisReport> {
        self.report.latest()
    }

    /// Whether there is no verdict yet, or the last one would stay wrong long enough to be read.
    pub fn is_analyzing(&self) -> bool {
        self.report.is_busy() && self.report().is_none_or(|report| report.side > QUICK_SIDE)
    }

    pub fn poll(&mut self) {
        self.report.poll();
        self.heatmap.poll();
        self.highlighted.poll();
        self.flood.poll();
    }

    #[cfg(any(test, feature = "bench"))]
    pub fn is_busy(&self) -> bool {
        let overlays = [self.heatmap.is_busy(), self.highlighted.is_busy(), self.flood.is_busy()];
        self.report.is_busy() || overlays.contains(&true)
    }

    /// Starts the jobs whose inputs have changed, and clears the results that are no longer wanted.
    pub fn update(
        &mut self,
        ctx: &Context,
        built: &BuiltBoard,
        shown: &Drawing,
        settings: &ToolSettings,
        request: HighlightRequest,
    ) {
        let key = built.key;
        self.report.update(ctx, key, || {
            let traced = built.traced.clone();
            move |ctx: &Context, cancel: &CancelToken| analyze(ctx, &traced, cancel)
        });
        match self.report.fresh() {
            _ if !settings.shows_distances => self.heatmap.clear(),
            Some(report) => self.heatmap.update(ctx, key, || {
                let reachability = report.reachability.clone();
                let side = report.side;
                move |ctx: &Context, _: &CancelToken| {
                    Some(overlays::heatmap(ctx, &reachability, side))
                }
            }),
            None => {}
        }
        match request.cursor {
            Some(cursor) => self.highlighted.update(ctx, (key, cursor), || {
                let traced = built.traced.clone();
                move |ctx: &Context, cancel: &CancelToken| {
                    Some(statement_region(ctx, &traced, cursor, cancel))
                }
            }),
            None => self.highlighted.clear(),
        }
        match request.flood {
            Some((at, version)) => {
                self.flood.update(ctx, (at, version, settings.mirror, settings.square), || {
                    let shown = shown.clone();
                    let mirror = settings.mirror;
                    let square = settings.square;
                    move |ctx: &Context, _: &CancelToken| {
                        Some(flood_region(ctx, &shown, at, mirror, square))
                    }
                })
            }
            None => self.flood.clear(),
        }
    }

    /// Paints the heatmap and the highlighted regions on the ground, under any path. Results for
    /// another board size are skipped.
    pub fn paint_tints(&self, canvas: &Canvas, side: u32) {
        if let Some(heatmap) = self.heatmap.latest() {
            heatmap.paint(canvas, side);
        }
        let regions = [self.highlighted.latest().and_then(Option::as_ref), self.flood.latest()];
        for region in regions.into_iter().flatten() {
            region.paint(canvas, side);
        }
    }

    pub fn paint_report(&self, canvas: &Canvas, side: u32, settings: &ToolSettings) {
        let Some(report) = self.report().filter(|report| report.side == side) else { return };
        if let Some(route) = report.route.as_ref().filter(|_| settings.shows_route) {
            route.paint(canvas, side, settings.shows_distances);
        }
        if settings.shows_distances {
            overlays::paint_distances(canvas, &report.reachability);
        }
        overlays::paint_stranded(canvas, &report.reachability.unreachable_items);
    }
}

fn analyze(ctx: &Context, traced: &TracedWorld, cancel: &CancelToken) -> Option<AnalysisReport> {
    let world = &traced.world;
    let side = traced.drawing.side();
    let reachability = Reachability::of(world, cancel)?;
    let route = reachability.route().map(|route| RouteOverlay::new(ctx, side, &route.squares));
    let flaws =
        world.playability_problems().into_iter().map(|flaw| flaw.diagnostic.message).collect();
    let graals = world.board.find(Square::Graal).count();
    Some(AnalysisReport { reachability: Arc::new(reachability), flaws, graals, side, route })
}

fn statement_region(
    ctx: &Context,
    traced: &TracedWorld,
    cursor: usize,
    cancel: &CancelToken,
) -> Option<Region> {
    let is_set = squares_set_by(traced, statement_at(&traced.world.program, cursor)?, cancel)?;
    Some(Region::new(ctx, traced.drawing.side(), is_set, game::SIGNAL))
}

fn flood_region(
    ctx: &Context,
    drawing: &Drawing,
    start: Position,
    mirror: Mirror,
    square: Square,
) -> Region {
    let mut is_inside = vec![false; drawing.tiles().len()];
    let squares = shapes::flood_fill(drawing, start)
        .into_iter()
        .flat_map(|at| mirror.reflections(at, drawing.side()));
    for index in squares.filter_map(|at| drawing.board().index(at)) {
        is_inside[index] = true;
    }
    Region::new(ctx, drawing.side(), is_inside, square_color(square))
}
