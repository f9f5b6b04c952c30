//! Overlays painted on the board. Each costs no more than the visible squares, or one texture.

use egui::epaint::Vertex;
use egui::{
    Align2, Color32, ColorImage, Context, FontId, Mesh, Pos2, Rect, Shape, Stroke, StrokeKind,
    TextureHandle, TextureOptions, Vec2, pos2, vec2,
};

use crate::design::{Area, Drawing, Mirror, Reachability};
use crate::game::{Position, rules};
use crate::language::{Direction, Square};
use crate::studio::ui::theme::{Icon, font, game, space};
use crate::studio::ui::widgets::paint_icon;
use crate::studio::views::board::{Canvas, paint_square};

/// The narrowest square, in points, on which a number or a badge can be read.
const MIN_LEGIBLE_SCALE: f32 = 15.0;
/// The most straight segments that a route is drawn with when zoomed out. A longer route becomes a
/// texture.
const MAX_SEGMENTS: usize = 2_000;
const TINT_OPACITY: f32 = 0.45;

fn visible(canvas: &Canvas) -> impl Iterator<Item = Position> + use<> {
    let (columns, rows) = canvas.mapping.visible();
    columns.flat_map(move |x| rows.clone().map(move |y| Position::new(x, y)))
}

/// A colour for each square of a board.
pub struct Tint {
    texture: TextureHandle,
    side: u32,
}

impl Tint {
    /// Creates the texture. The colours go by x, then y, so the texture's rows are the board's
    /// columns.
    fn new(ctx: &Context, side: u32, colors: Vec<Color32>) -> Self {
        let image = ColorImage::new([side as usize; 2], colors);
        Self { texture: ctx.load_texture("tint", image, TextureOptions::NEAREST), side }
    }

    /// Paints the tint, unless the board has another side.
    pub fn paint(&self, canvas: &Canvas, side: u32) {
        if side != self.side {
            return;
        }
        let rect = canvas.mapping.board_rect();
        let corners = [rect.left_bottom(), rect.left_top(), rect.right_top(), rect.right_bottom()];
        let uvs = [pos2(0.0, 0.0), pos2(1.0, 0.0), pos2(1.0, 1.0), pos2(0.0, 1.0)];
        let mut mesh = Mesh::with_texture(self.texture.id());
        mesh.vertices.extend(corners.into_iter().zip(uvs).map(|(pos, uv)| Vertex {
            pos,
            uv,
            color: Color32::WHITE,
        }));
        mesh.indices.extend([0, 1, 2, 0, 2, 3]);
        canvas.painter.add(mesh);
    }
}

/// Builds the heatmap of distances: light near the start, deep far from it. Unreachable squares are
/// dimmed.
pub fn heatmap(ctx: &Context, reachability: &Reachability, side: u32) -> Tint {
    let distances = || Area::of_board(side).squares().map(|at| reachability.distance(at));
    let farthest = distances().flatten().max().unwrap_or(0).max(1) as f32;
    let shade = |turns: u32| {
        game::LIGHT.lerp_to_gamma(game::SIGNAL, turns as f32 / farthest).gamma_multiply(0.6)
    };
    Tint::new(ctx, side, distances().map(|turns| turns.map_or(game::DIM, shade)).collect())
}

pub fn paint_distances(canvas: &Canvas, reachability: &Reachability) {
    let scale = canvas.mapping.scale();
    if scale < MIN_LEGIBLE_SCALE {
        return;
    }
    for (at, turns) in visible(canvas).filter_map(|at| Some((at, reachability.distance(at)?))) {
        let digits = turns.max(10).ilog10() + 1;
        let size = (1.1 * scale / digits as f32).min(font::BODY).round();
        canvas.painter.text(
            canvas.mapping.center(at),
            Align2::CENTER_CENTER,
            turns,
            FontId::proportional(size),
            game::INK,
        );
    }
}

/// Some squares, tinted and outlined.
pub struct Region {
    tint: Tint,
    is_inside: Vec<bool>,
}

impl Region {
    pub fn new(ctx: &Context, side: u32, is_inside: Vec<bool>, color: Color32) -> Self {
        let color = color.gamma_multiply(TINT_OPACITY);
        let colors =
            is_inside.iter().map(|inside| if *inside { color } else { Color32::TRANSPARENT });
        Self { tint: Tint::new(ctx, side, colors.collect()), is_inside }
    }

    fn contains(&self, at: Position) -> bool {
        let side = self.tint.side;
        Area::of_board(side).contains(at)
            && self.is_inside[(at.x * side.cast_signed() + at.y) as usize]
    }

    pub fn paint(&self, canvas: &Canvas, side: u32) {
        self.tint.paint(canvas, side);
        if side != self.tint.side || !canvas.mapping.is_detailed() {
            return;
        }
        let mut edges = Mesh::default();
        for at in visible(canvas).filter(|at| self.contains(*at)) {
            for outside in Direction::ALL
                .map(|direction| at.step(direction))
                .into_iter()
                .filter(|next| !self.contains(*next))
            {
                let [own, other] =
                    [at, outside].map(|square| canvas.mapping.rect(square).expand(1.0));
                edges.add_colored_rect(own.intersect(other), game::LIGHT);
            }
        }
        canvas.painter.add(edges);
    }
}

/// A route, drawn as a dotted line over the board.
pub struct RouteOverlay {
    segments: Vec<Area>,
    overview: Option<Tint>,
}

impl RouteOverlay {
    pub fn new(ctx: &Context, side: u32, squares: &[Position]) -> Self {
        let is_corner = |three: &&[Position]| {
            let [before, after] = [three[0], three[2]];
            before == after || (before.x != after.x && before.y != after.y)
        };
        let corners = squares.windows(3).filter(is_corner).map(|three| &three[1]);
        let ends: Vec<_> =
            squares.first().into_iter().chain(corners).chain(squares.last()).collect();
        let segments: Vec<_> = ends.windows(2).map(|two| Area::between(*two[0], *two[1])).collect();
        let overview = (segments.len() > MAX_SEGMENTS).then(|| {
            let mut colors = vec![Color32::TRANSPARENT; (side * side) as usize];
            for at in squares {
                colors[(at.x * side.cast_signed() + at.y) as usize] = game::INK;
            }
            Tint::new(ctx, side, colors)
        });
        Self { segments, overview }
    }

    /// Paints the route. `avoids_middles` leaves the middle of each square free for a number.
    pub fn paint(&self, canvas: &Canvas, side: u32, avoids_middles: bool) {
        let painter = &canvas.painter;
        let mapping = &canvas.mapping;
        if let Some(tint) = self.overview.as_ref().filter(|_| !mapping.is_detailed()) {
            return tint.paint(canvas, side);
        }
        let (columns, rows) = mapping.visible();
        let sight = Area::between(
            Position::new(columns.start - 1, rows.start - 1),
            Position::new(columns.end, rows.end),
        );
        let seen: Vec<_> =
            self.segments.iter().filter_map(|area| area.intersection(sight)).collect();
        let radius = (mapping.scale() / 10.0).clamp(1.0, space::XS);
        for (radius, color) in [(radius + 1.0, game::LIGHT), (radius, game::INK)] {
            for area in &seen {
                let [from, to] = [area.south_west, area.north_east].map(|end| mapping.center(end));
                if mapping.is_detailed() {
                    let gaps = 2 * area.south_west.distance(area.north_east).max(1);
                    for dot in (0..=gaps).filter(|dot| !avoids_middles || dot % 2 == 1) {
                        painter.circle_filled(
                            from.lerp(to, dot as f32 / gaps as f32),
                            radius,
                            color,
                        );
                    }
                } else {
                    painter.rect_filled(Rect::from_two_pos(from, to).expand(radius), 0, color);
                }
            }
        }
    }
}

/// Paints a disc in a square's upper right corner. Returns its centre, and the size of what fits in
/// it.
fn badge(canvas: &Canvas, at: Position, fill: Color32) -> (Pos2, f32) {
    let rect = canvas.mapping.rect(at);
    let radius = (rect.width() * 0.3).min(10.0);
    let center = rect.right_top() + vec2(-radius, radius);
    canvas.painter.circle(center, radius, fill, Stroke::new(1.0, game::LIGHT));
    (center, (1.5 * radius).round())
}

/// Shows unusual vines and calm zombies, which the art alone does not.
pub fn paint_option_badges(canvas: &Canvas, drawing: &Drawing) {
    if canvas.mapping.scale() < MIN_LEGIBLE_SCALE {
        return;
    }
    for (at, tile) in visible(canvas).filter_map(|at| Some((at, drawing.tile(at)?))) {
        if tile.is_calm {
            let (center, size) = badge(canvas, at, game::INK);
            paint_icon(&canvas.painter, center, Icon::Moon, size, game::LIGHT);
        } else if tile.cuts != rules::DEFAULT_DENSITY {
            let (center, size) = badge(canvas, at, game::INK);
            canvas.painter.text(
                center,
                Align2::CENTER_CENTER,
                tile.cuts,
                font::bold_at(size),
                game::LIGHT,
            );
        }
    }
}

/// Highlights the items that cannot be reached. `items` must be sorted by x.
pub fn paint_stranded(canvas: &Canvas, items: &[Position]) {
    if !canvas.mapping.is_detailed() {
        return;
    }
    let (columns, rows) = canvas.mapping.visible();
    let from = |x: i32| items.partition_point(|at| at.x < x);
    for at in items[from(columns.start)..from(columns.end.max(columns.start))]
        .iter()
        .filter(|at| rows.contains(&at.y))
    {
        canvas.highlight(*at, game::HURT);
    }
}

/// Paints a translucent preview of the brush on a square.
pub fn paint_brush_preview(canvas: &Canvas, at: Position, square: Square) {
    let mut painter = canvas.painter.clone();
    painter.set_opacity(0.8);
    if canvas.mapping.is_detailed() {
        paint_square(&painter, canvas.mapping.rect(at), square);
    }
    canvas.highlight(at, game::SIGNAL);
}

/// Paints a dashed frame around an area, visible on any ground.
pub fn paint_marquee(canvas: &Canvas, area: Area) {
    let painter = &canvas.painter;
    let rect = canvas
        .mapping
        .span(area.south_west, area.north_east)
        .intersect(painter.clip_rect().expand(space::S));
    if rect.is_positive() {
        let corners = [
            rect.left_top(),
            rect.right_top(),
            rect.right_bottom(),
            rect.left_bottom(),
            rect.left_top(),
        ];
        painter.rect_stroke(rect, 0, Stroke::new(3.0, game::LIGHT), StrokeKind::Middle);
        painter.extend(Shape::dashed_line(
            &corners,
            Stroke::new(2.0, game::SIGNAL),
            space::S,
            space::XS,
        ));
    }
}

pub fn paint_mirror_lines(canvas: &Canvas, mirror: Mirror) {
    let board = canvas.mapping.board_rect();
    for (is_on, along) in [(mirror.east_west, Vec2::Y), (mirror.north_south, Vec2::X)] {
        let line = Rect::from_center_size(board.center(), board.size() * along)
            .intersect(canvas.painter.clip_rect());
        if is_on && !line.is_negative() {
            canvas.painter.line_segment([line.min, line.max], Stroke::new(2.0, game::LIGHT));
            canvas.painter.extend(Shape::dashed_line(
                &[line.min, line.max],
                Stroke::new(2.0, game::SIGNAL),
                space::S,
                space::S,
            ));
        }
    }
}
