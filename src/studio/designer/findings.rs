//! What workers find out about the board, and how it is drawn.

use std::collections::HashSet;
use std::sync::Arc;

use egui::{Color32, Context};

use super::derived::Derived;
use super::easel::{Built, Stamp};
use super::hand::Kit;
use super::marks::{self, Region, Tint, Trail};
use super::session::Desk;
use crate::check::compile;
use crate::design::{Draft, Drawing, Mirror, Survey, shapes, squares_set_by, statement_at};
use crate::game::{Game, Level, Outcome, Position, Setup};
use crate::language::{ProgramKind, Square};
use crate::source::Source;
use crate::studio::arena::{Canvas, square_color};
use crate::studio::documents::{DocumentId, Revision};
use crate::studio::theme::{self, game};
use crate::vm::Cancel;
use crate::words::{Message, msg};

/// A strategy whose path is shown.
#[derive(Clone, Debug, PartialEq)]
pub enum Strategy {
    Open(DocumentId),
    Bundled(Source),
}

pub struct Report {
    pub survey: Arc<Survey>,
    /// What is missing or doubled.
    pub flaws: Vec<Message>,
    pub graals: usize,
    side: u32,
    route: Option<Trail>,
}

pub struct Attempt {
    pub has_won: bool,
    pub summary: Message,
    side: u32,
    path: Option<Trail>,
}

pub struct Wanted {
    /// The text's cursor, whose statement is lit.
    pub cursor: Option<usize>,
    /// The square to flood from, and the version of the drawing.
    pub flood: Option<(Position, u64)>,
}

#[derive(Default)]
pub struct Findings {
    pub strategy: Option<Strategy>,
    report: Derived<Stamp, Report>,
    heat: Derived<Stamp, Tint>,
    attempt: Derived<(Stamp, Strategy, Option<Revision>), Attempt>,
    lit: Derived<(Stamp, usize), Option<Region>>,
    flood: Derived<(Position, u64, Mirror, Square), Region>,
}

impl Findings {
    pub fn report(&self) -> Option<&Report> {
        self.report.latest()
    }

    pub fn attempt(&self) -> Option<&Attempt> {
        self.attempt.latest()
    }

    pub fn is_surveying(&self) -> bool {
        self.report.is_busy()
    }

    pub fn poll(&mut self) {
        self.report.poll();
        self.heat.poll();
        self.attempt.poll();
        self.lit.poll();
        self.flood.poll();
    }

    pub fn is_busy(&self) -> bool {
        let overlays = [self.heat.is_busy(), self.lit.is_busy(), self.flood.is_busy()];
        self.report.is_busy() || self.attempt.is_busy() || overlays.contains(&true)
    }

    pub fn follow(
        &mut self,
        ctx: &Context,
        built: &Built,
        shown: &Drawing,
        desk: &Desk,
        wanted: Wanted,
    ) {
        let (stamp, kit) = (built.stamp, &*desk.kit);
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
        self.follow_strategy(ctx, built, desk);
    }

    fn follow_strategy(&mut self, ctx: &Context, built: &Built, desk: &Desk) {
        self.strategy.take_if(
            |strategy| matches!(strategy, Strategy::Open(id) if desk.documents.get(*id).is_none()),
        );
        let Some(strategy) = self.strategy.clone() else { return self.attempt.clear() };
        let snapshot = match strategy {
            Strategy::Open(id) => desk.documents.get(id).map(|document| document.snapshot()),
            Strategy::Bundled(_) => None,
        };
        let key =
            (built.stamp, strategy.clone(), snapshot.as_ref().map(|snapshot| snapshot.revision));
        self.attempt.follow(ctx, key, || {
            let draft = built.draft.clone();
            move |ctx: &Context, cancel: &Cancel| {
                let source = match strategy {
                    Strategy::Bundled(source) => source,
                    Strategy::Open(_) => snapshot?.source(),
                };
                attempt(ctx, &draft, &source, cancel)
            }
        });
    }

    /// Between the ground and the characters. What was found for another size is left out.
    pub fn paint_under(&self, canvas: &Canvas, side: u32, kit: &Kit) {
        self.heat.latest().into_iter().for_each(|heat| heat.paint(canvas, side));
        let report = self.report().filter(|report| report.side == side && kit.shows_route);
        let attempt = self.attempt().filter(|attempt| attempt.side == side);
        let trails = [report.map(|report| &report.route), attempt.map(|attempt| &attempt.path)];
        trails.into_iter().flatten().flatten().for_each(|trail| trail.paint(canvas, side));
    }

    pub fn paint_over(&self, canvas: &Canvas, side: u32, kit: &Kit) {
        let regions = [self.lit.latest().and_then(Option::as_ref), self.flood.latest()];
        regions.into_iter().flatten().for_each(|region| region.paint(canvas, side));
        if let Some(report) = self.report().filter(|report| report.side == side) {
            if kit.shows_distances {
                marks::distances(canvas, &report.survey);
            }
            marks::stranded(canvas, &report.survey.stranded);
        }
    }
}

fn survey(ctx: &Context, draft: &Draft, cancel: &Cancel) -> Option<Report> {
    let (world, side) = (&draft.world, draft.drawing.side());
    let survey = Survey::of(world, cancel)?;
    let route = survey.route().map(|route| {
        Trail::dotted(ctx, side, route.squares.windows(2).map(|step| (step[0], step[1], game::INK)))
    });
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

/// Plays a strategy in this world, whatever it imports.
fn attempt(ctx: &Context, draft: &Draft, strategy: &Source, cancel: &Cancel) -> Option<Attempt> {
    let side = draft.drawing.side();
    let failed = |summary| Some(Attempt { has_won: false, summary, side, path: None });
    let Ok(program) = compile(strategy).checked_as(ProgramKind::Strategy) else {
        return failed(msg!("designer-strategy-broken"));
    };
    let Ok(level) = Level::new(draft.world.clone()) else {
        return failed(msg!("design-unplayable"));
    };
    let (mut at, mut game) = (level.player, Game::new(Setup::new(program.clone(), level)));
    let (mut steps, mut seen) = (Vec::<(Position, Position, Color32)>::new(), HashSet::new());
    while let Some(turn) = game.play_turn(&mut cancel.clone()) {
        let from = std::mem::replace(&mut at, game.island().player().position);
        if let Some(decision) = turn.player.filter(|_| from != at && seen.insert((from, at))) {
            steps.push((
                from,
                at,
                theme::clause_color(program.clause_number(decision.clause) as usize),
            ));
        }
    }
    let outcome = game.outcome()?;
    let (summary, path) = (outcome.message(game.island().turns()), Trail::solid(ctx, side, steps));
    Some(Attempt { has_won: outcome == Outcome::Graal, summary, side, path: Some(path) })
}
