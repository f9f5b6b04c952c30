//! The board as a widget.

use egui::{
    Align, Align2, Color32, CursorIcon, Event, Key, Layout, Painter, PointerButton, Pos2, Rect,
    Response, Role, Sense, Stroke, StrokeKind, Ui, UiBuilder, Vec2, WidgetInfo, vec2,
};

use super::animation::{self, TurnAnimation};
use super::camera::{Camera, Mapping};
use super::cursor::KeyboardCursor;
use super::detail::DetailView;
use super::overview::Overview;
use super::{SIGHT, rulers};
use crate::game::{Actor, Agent, Board, Position};
use crate::i18n::{Language, tr};
use crate::studio::ui::theme;
use crate::studio::ui::theme::{Icon, Palette, game, size, space};
use crate::studio::ui::widgets::Button;

const ZOOM_STEP: f32 = 1.5;
/// Points of scrolling that multiply the zoom by e.
const SCROLL_PER_ZOOM: f32 = 200.0;

/// What covers the squares that the robot does not see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SightMask {
    Dim,
    Fog,
}

/// What a `BoardView` shows besides the board, and how it treats the pointer.
#[derive(Clone, Copy, Default)]
pub struct BoardOptions<'a> {
    pub language: Language,
    /// The robot, for the ground under it and for the centre of the sight mask.
    pub player: Option<&'a Agent>,
    pub ennemi: Option<&'a Agent>,
    pub turn: Option<TurnAnimation<'a>>,
    pub mask: Option<SightMask>,
    /// Whether the primary button is left to the caller. The others still pan, and so does Space.
    pub painting: bool,
    /// Whether it is a lesson's board: it has no zoom buttons, and says how `nearby` names a square.
    pub is_lesson: bool,
}

/// What a caller needs to paint on the board and to react to it.
pub struct Canvas {
    /// The board's response, which senses clicks and drags.
    pub response: Response,
    /// A painter clipped to the view.
    pub painter: Painter,
    pub mapping: Mapping,
    /// The board's square under the pointer, also during a drag, or the one chosen with the arrows.
    pub hovered: Option<Position>,
    /// Whether `hovered` was chosen with the arrow keys.
    pub is_keyboard_hover: bool,
    /// Whether the pointer is moving the camera, and so must not paint.
    pub panning: bool,
}

impl Canvas {
    /// Frames a square so that it stands out on any ground, however small it is.
    pub fn highlight(&self, at: Position, color: Color32) {
        let rect = self.mapping.rect(at);
        paint_highlight(
            &self.painter,
            rect.expand((space::XS - rect.width() / 2.0).max(0.0)),
            color,
        );
    }
}

pub(super) fn paint_highlight(painter: &Painter, rect: Rect, color: Color32) {
    let radius = (rect.width() / 8.0).min(space::S);
    painter.rect_stroke(rect, radius, Stroke::new(4.5, game::LIGHT), StrokeKind::Middle);
    painter.rect_stroke(rect, radius, Stroke::new(2.5, color), StrokeKind::Middle);
}

/// A board under a camera. Keep one for each pane, from frame to frame.
#[derive(Default)]
pub struct BoardView {
    camera: Camera,
    cursor: KeyboardCursor,
    overview: Option<Overview>,
}

impl BoardView {
    /// Pans to a square, if the zoom has left it out of sight.
    pub fn reveal(&mut self, at: Position) {
        self.camera.pan_into_view(self.camera.mapping().center(at));
    }

    /// Shows the board in the room that is left in `ui`. `under` paints between the ground and what
    /// stands on it; what is painted on the result goes above them.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        board: &Board,
        options: &BoardOptions<'_>,
        under: impl FnOnce(&Canvas),
    ) -> Canvas {
        let palette = theme::palette(ui);
        let (viewport, response) =
            ui.allocate_exact_size(ui.available_size().max(Vec2::ZERO), Sense::click_and_drag());
        response.widget_info(|| {
            WidgetInfo::labeled(Role::Canvas, true, tr!(options.language, "arena-board"))
        });
        let (frame, buttons) = split_viewport(viewport, board.side(), !options.is_lesson);
        self.camera.set_frame(frame, board.side(), ui.pixels_per_point());
        let panning = self.handle_pointer(ui, &response, options.painting);
        let keyed = self.read_keys(ui, &response, board, options);

        let turn = options.turn.filter(|turn| turn.progress < 1.0);
        let progress = turn.map_or(1.0, |turn| turn.progress.max(0.0));
        let events = turn.map_or(&[][..], |turn| turn.events);
        let actors = animation::actor_animations(events);
        let walker =
            actors.iter().find(|actor| actor.who == Actor::PLAYER && actor.from != actor.to);
        if let Some(walker) =
            walker.filter(|_| !panning && ui.input(|input| !input.pointer.any_down()))
        {
            self.camera.pan_into_view(walker.center(&self.camera.mapping(), progress));
        }

        let mapping = self.camera.mapping().with_viewport(viewport);
        let is_on_buttons =
            |pointer: &Pos2| buttons.is_some_and(|buttons| buttons.contains(*pointer));
        let pointer = response.hover_pos().or(response.interact_pointer_pos());
        let pointer = pointer.filter(|pointer| !is_on_buttons(pointer));
        let hovered = keyed.or(pointer.and_then(|pointer| mapping.square_at(pointer)));
        let mut canvas = Canvas {
            response,
            painter: ui.painter_at(viewport),
            mapping,
            hovered,
            is_keyboard_hover: keyed.is_some(),
            panning,
        };
        paint_backdrop(&canvas, palette);
        if mapping.is_detailed() {
            DetailView { canvas: &canvas, board, options, events, actors: &actors, progress }
                .paint(under);
        } else {
            Overview::paint(&mut self.overview, &canvas.painter, &mapping, board);
            under(&canvas);
            if let Some(overview) = &self.overview {
                overview.paint_pins(&canvas.painter, &mapping, board);
            }
        }
        if let (Some(mask), Some(player)) = (options.mask, options.player) {
            let center = walker.map_or(mapping.center(player.position), |walker| {
                walker.center(&mapping, progress)
            });
            paint_sight_mask(
                &canvas,
                mask,
                Rect::from_center_size(
                    center,
                    Vec2::splat((2 * SIGHT + 1) as f32 * mapping.scale()),
                ),
            );
        }
        if let Some(at) = keyed {
            canvas.highlight(at, game::INK);
        }
        paint_coordinates(&mut canvas, palette, board, options);
        if let Some(buttons) = buttons.filter(|buttons| viewport.contains_rect(*buttons)) {
            self.zoom_buttons(ui, buttons, options.language);
        }
        canvas
    }

    /// Handles the keys: the arrows choose a square, and `+` and `-` zoom on it. Returns that
    /// square.
    fn read_keys(
        &mut self,
        ui: &Ui,
        response: &Response,
        board: &Board,
        options: &BoardOptions<'_>,
    ) -> Option<Position> {
        let middle = board.side().cast_signed() / 2;
        let start = options.player.map_or(Position::new(middle, middle), |player| player.position);
        let has_moved = self.cursor.handle_keys(ui, response, board.side(), start);
        let typed = |sign: &str| {
            ui.input(|input| {
                input.events.iter().any(|event| matches!(event, Event::Text(text) if text == sign))
            })
        };
        let zoom = [("+", ZOOM_STEP), ("-", ZOOM_STEP.recip())]
            .into_iter()
            .find(|(sign, _)| response.has_focus() && typed(sign));
        if let Some((_, factor)) = zoom {
            self.camera.zoom(factor, None);
        }
        let at = self.cursor.square()?;
        if has_moved || zoom.is_some() {
            self.reveal(at);
        }
        Some(at)
    }

    /// Zooms and pans as the pointer asks. Says whether it is panning.
    fn handle_pointer(&mut self, ui: &Ui, response: &Response, painting: bool) -> bool {
        let holds_space =
            ui.input(|input| input.key_down(Key::Space)) && !ui.ctx().text_edit_focused();
        let panning = response.dragged()
            && (!painting || holds_space || !response.dragged_by(PointerButton::Primary));
        if panning {
            self.camera.pan(response.drag_delta());
            ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        }
        if let Some(pointer) = response.hover_pos() {
            let (pinch, scroll) = ui.input_mut(|input| {
                (input.zoom_delta(), std::mem::take(&mut input.smooth_scroll_delta))
            });
            if pinch != 1.0 || scroll.y != 0.0 {
                self.camera.zoom(pinch * (scroll.y / SCROLL_PER_ZOOM).exp(), Some(pointer));
            }
            if scroll.x != 0.0 && !self.camera.is_fitted() {
                self.camera.pan(vec2(scroll.x, 0.0));
            }
        }
        panning || painting && holds_space
    }

    fn zoom_buttons(&mut self, ui: &mut Ui, rect: Rect, language: Language) {
        let palette = theme::palette(ui);
        let layout = if rect.width() > rect.height() {
            Layout::left_to_right(Align::Min)
        } else {
            Layout::top_down(Align::Min)
        };
        let mut ui = ui.new_child(UiBuilder::new().max_rect(rect).layout(layout));
        ui.painter().rect(
            rect,
            size::RADIUS,
            palette.panel,
            Stroke::new(1.0, palette.border),
            StrokeKind::Outside,
        );
        ui.spacing_mut().item_spacing = Vec2::ZERO;
        let fitted = self.camera.is_fitted().then(|| tr!(language, "arena-fitted"));
        if Button::icon(Icon::Plus, tr!(language, "arena-zoom-in")).show(&mut ui).clicked() {
            self.camera.zoom(ZOOM_STEP, None);
        }
        if Button::icon(Icon::Minus, tr!(language, "arena-zoom-out"))
            .disabled(fitted.clone())
            .show(&mut ui)
            .clicked()
        {
            self.camera.zoom(ZOOM_STEP.recip(), None);
        }
        if Button::icon(Icon::Maximize, tr!(language, "arena-fit"))
            .disabled(fitted)
            .show(&mut ui)
            .clicked()
        {
            self.camera.fit();
        }
    }
}

/// Returns the rectangles of the board and of the zoom buttons, which go where the board has room
/// to spare.
fn split_viewport(viewport: Rect, side: u32, has_buttons: bool) -> (Rect, Option<Rect>) {
    const ROOM: f32 = size::CONTROL + space::XS;
    let frame = Rect::from_min_max(
        viewport.min + vec2(rulers::width(side), space::S),
        viewport.max - vec2(space::S, rulers::HEIGHT),
    );
    let corner = viewport.right_top() + vec2(-space::XS, space::XS);
    let buttons = |count: Vec2| Some(Align2::RIGHT_TOP.anchor_size(corner, count * size::CONTROL));
    if !has_buttons {
        (frame, None)
    } else if frame.width() >= frame.height() {
        (frame.with_max_x(frame.right() - ROOM), buttons(vec2(1.0, 3.0)))
    } else {
        (frame.with_min_y(frame.top() + ROOM), buttons(vec2(3.0, 1.0)))
    }
}

/// Paints the backdrop, and the stone rim that shows that everything off the board is rock.
fn paint_backdrop(canvas: &Canvas, palette: &Palette) {
    let painter = &canvas.painter;
    painter.rect_filled(painter.clip_rect(), 0, palette.backdrop);
    let rim = canvas
        .mapping
        .board_rect()
        .expand(space::XS)
        .intersect(painter.clip_rect().expand(space::XL));
    painter.rect_filled(rim, size::RADIUS, game::RIM);
}

fn paint_sight_mask(canvas: &Canvas, mask: SightMask, sight: Rect) {
    let board = canvas.mapping.board_rect();
    let painter = canvas.painter.with_clip_rect(board);
    let color = if mask == SightMask::Fog { game::FOG } else { game::DIM };
    let mut mesh = egui::Mesh::default();
    let band = board.with_min_y(sight.top()).with_max_y(sight.bottom());
    let around = [
        board.with_max_y(sight.top()),
        board.with_min_y(sight.bottom()),
        band.with_max_x(sight.left()),
        band.with_min_x(sight.right()),
    ];
    for rect in around.into_iter().filter(Rect::is_positive) {
        mesh.add_colored_rect(rect, color);
    }
    painter.add(mesh);
    painter.rect_stroke(sight, 0, Stroke::new(1.5, game::LIGHT), StrokeKind::Outside);
}

/// Paints the rulers and the hovered square's outline and caption, and clips later painting to keep
/// it off the rulers.
fn paint_coordinates(
    canvas: &mut Canvas,
    palette: &Palette,
    board: &Board,
    options: &BoardOptions<'_>,
) {
    let hovered = canvas.hovered.filter(|_| !canvas.panning);
    if let Some(at) = hovered {
        canvas.painter.rect_stroke(
            canvas.mapping.rect(at),
            2,
            Stroke::new(1.5, game::LIGHT),
            StrokeKind::Inside,
        );
    }
    let whole = canvas.painter.clone();
    let squares = rulers::paint(&whole, palette, &canvas.mapping, hovered);
    canvas.painter.shrink_clip_rect(squares);
    let Some(at) = hovered else { return };
    let out_of_sight = |player: &Agent| {
        (player.position.x - at.x).abs().max((player.position.y - at.y).abs()) > SIGHT
    };
    let mut caption =
        if options.mask == Some(SightMask::Fog) && options.player.is_some_and(out_of_sight) {
            at.to_string()
        } else {
            format!("{at}  {}", board.get(at).label().text(options.language))
        };
    if let Some(player) = options.player.filter(|player| options.is_lesson && !out_of_sight(player))
    {
        let (i, j) = (at.x - player.position.x + SIGHT, at.y - player.position.y + SIGHT);
        caption += &format!("  ·  nearby[{i}, {j}] = {}", board.get(at).name());
    }
    whole.ctx().accesskit_node_builder(canvas.response.id, |node| node.set_value(caption.as_str()));
    rulers::paint_caption(&whole, palette, squares, canvas.mapping.rect(at), caption);
}
