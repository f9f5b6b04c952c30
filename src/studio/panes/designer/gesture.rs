//! Pointer gestures on the board, and the patches that they produce.

use crate::design::shapes::{flood_fill, line};
use crate::design::{Area, Clip, ClipTransform, Drawing, Mirror, Patch, Tile};
use crate::game::{Position, rules};
use crate::language::Square;
use crate::studio::model::designer_status::{DesignerStatus, Tool};

/// The tool, the brush and the view options, shared by all worlds.
pub struct ToolSettings {
    pub tool: Tool,
    pub square: Square,
    pub cuts: i32,
    pub is_calm: bool,
    pub mirror: Mirror,
    pub clipboard: Option<Clip>,
    pub shows_route: bool,
    pub shows_path: bool,
    pub shows_distances: bool,
    pub has_fog: bool,
}

impl Default for ToolSettings {
    fn default() -> Self {
        Self {
            tool: Tool::default(),
            square: Square::Rock,
            cuts: rules::DEFAULT_DENSITY,
            is_calm: false,
            mirror: Mirror::default(),
            clipboard: None,
            shows_route: true,
            shows_path: true,
            shows_distances: false,
            has_fog: false,
        }
    }
}

impl ToolSettings {
    /// The designer's status while it shows no board.
    pub fn status(&self) -> DesignerStatus {
        DesignerStatus {
            tool: self.tool,
            mirror: self.mirror,
            shows_route: self.shows_route,
            shows_path: self.shows_path,
            shows_distances: self.shows_distances,
            has_clipboard: self.clipboard.is_some(),
            ..DesignerStatus::default()
        }
    }

    /// The tile that the current tool paints.
    pub fn brush(&self) -> Tile {
        let square = if self.tool == Tool::Eraser { Square::Dirt } else { self.square };
        Tile::new(square, self.cuts, self.is_calm)
    }

    /// Sets the brush's square, and switches to the pencil if the tool has no brush.
    pub fn choose_square(&mut self, square: Square) {
        self.square = square;
        if !self.tool.uses_brush() {
            self.tool = Tool::Pencil;
        }
    }

    /// Sets the brush to a tile of the board, with its option.
    pub fn pick_tile(&mut self, tile: Tile) {
        self.choose_square(tile.square);
        match tile.square {
            Square::Vines => self.cuts = tile.cuts.max(1),
            Square::Zombie => self.is_calm = tile.is_calm,
            _ => {}
        }
    }
}

enum GestureKind {
    /// The squares that the pencil or the eraser has passed over.
    Freehand(Vec<Position>),
    Shape(Tool),
    Select,
    Move {
        from: Area,
        clip: Clip,
    },
    /// A copy follows the pointer, until a click puts it down.
    Paste(Clip),
}

/// A drag or a paste in progress.
struct Gesture {
    kind: GestureKind,
    start: Position,
    end: Position,
    /// The board as it would be if the gesture ended now.
    preview: Option<Drawing>,
}

/// The gesture in progress and the selection.
#[derive(Default)]
pub struct GestureState {
    gesture: Option<Gesture>,
    selection: Option<Area>,
}

impl GestureState {
    /// What is selected on a board of this side.
    pub fn selection(&self, side: u32) -> Option<Area> {
        self.selection?.intersection(Area::of_board(side))
    }

    pub fn select(&mut self, area: Option<Area>) {
        self.gesture = None;
        self.selection = area;
    }

    /// Drops the gesture, or else the selection.
    pub fn cancel(&mut self) {
        if self.gesture.take().is_none() {
            self.selection = None;
        }
    }

    pub fn is_active(&self) -> bool {
        self.gesture.is_some()
    }

    pub fn is_freehand(&self) -> bool {
        matches!(self.gesture, Some(Gesture { kind: GestureKind::Freehand(_), .. }))
    }

    pub fn is_pasting(&self) -> bool {
        matches!(self.gesture, Some(Gesture { kind: GestureKind::Paste(_), .. }))
    }

    /// The area to outline: the gesture's, or else the selection.
    pub fn marquee(&self, side: u32) -> Option<Area> {
        let Some(Gesture { kind, start, end, .. }) = &self.gesture else {
            return self.selection(side);
        };
        match kind {
            GestureKind::Freehand(_) | GestureKind::Shape(Tool::Line) => None,
            GestureKind::Shape(_) | GestureKind::Select => Some(Area::between(*start, *end)),
            GestureKind::Move { from, .. } => Some(from.shifted(end.x - start.x, end.y - start.y)),
            GestureKind::Paste(clip) => Some(clip.area(clip.corner_around(*end))),
        }
    }

    pub fn preview(&mut self, settings: &ToolSettings, shown: &Drawing) -> Option<&Drawing> {
        if self.gesture.as_ref()?.preview.is_none() {
            let mut preview = shown.clone();
            preview.apply(&self.patch(settings, shown.side()));
            self.gesture.as_mut()?.preview = Some(preview);
        }
        self.gesture.as_ref()?.preview.as_ref()
    }

    fn begin(&mut self, kind: GestureKind, at: Position) {
        self.gesture = Some(Gesture { kind, start: at, end: at, preview: None });
    }

    pub fn start_paste(&mut self, clip: Clip, at: Position) {
        self.begin(GestureKind::Paste(clip), at);
    }

    /// Starts a gesture, or drops a pasted clip. Returns a patch when the press alone makes one.
    pub fn press(
        &mut self,
        at: Position,
        settings: &mut ToolSettings,
        shown: &Drawing,
    ) -> Option<Patch> {
        if self.is_pasting() {
            self.drag(at, shown.side());
            return self.finish(settings, shown.side());
        }
        let tile = shown.tile(at);
        let side = shown.side();
        let at = Area::of_board(side).nearest(at);
        match settings.tool {
            Tool::Inspect => {}
            Tool::Select => {
                match self.selection(side).filter(|area| area.contains(at) && tile.is_some()) {
                    Some(from) => {
                        self.begin(GestureKind::Move { from, clip: Clip::copy(shown, from) }, at)
                    }
                    None if tile.is_some() => self.begin(GestureKind::Select, at),
                    None => self.selection = None,
                }
            }
            _ if tile.is_none() => {}
            Tool::Picker => settings.pick_tile(tile?),
            Tool::Flood if !settings.brush().is_unique() => {
                return Some(settings.mirror.stamp(flood_fill(shown, at), settings.brush(), side));
            }
            Tool::Line | Tool::Outline | Tool::Rectangle if !settings.brush().is_unique() => {
                self.begin(GestureKind::Shape(settings.tool), at);
            }
            _ => self.begin(GestureKind::Freehand(vec![at]), at),
        }
        None
    }

    pub fn drag(&mut self, to: Position, side: u32) {
        let Some(gesture) = &mut self.gesture else { return };
        // A trace may leave the board and come back; all else stops at its edge.
        let is_trace = matches!(gesture.kind, GestureKind::Freehand(_));
        let reach =
            if is_trace { Area::of_board(side + 2).shifted(-1, -1) } else { Area::of_board(side) };
        let to = reach.nearest(to);
        if to != gesture.end {
            if let GestureKind::Freehand(squares) = &mut gesture.kind {
                squares.extend(line(gesture.end, to).skip(1));
            }
            gesture.end = to;
            gesture.preview = None;
        }
    }

    pub fn release(&mut self, settings: &ToolSettings, side: u32) -> Option<Patch> {
        if self.is_pasting() { None } else { self.finish(settings, side) }
    }

    fn finish(&mut self, settings: &ToolSettings, side: u32) -> Option<Patch> {
        let patch = self.patch(settings, side);
        let frame = self.marquee(side);
        if !matches!(self.gesture.take()?.kind, GestureKind::Freehand(_) | GestureKind::Shape(_)) {
            self.selection = frame;
        }
        Some(patch).filter(|patch| !patch.is_empty())
    }

    fn patch(&self, settings: &ToolSettings, side: u32) -> Patch {
        let Some(Gesture { kind, start, end, .. }) = &self.gesture else { return Patch::new() };
        let area = Area::between(*start, *end);
        let mirror = settings.mirror;
        let brush = settings.brush();
        match kind {
            GestureKind::Freehand(squares) => mirror.stamp(squares.iter().copied(), brush, side),
            GestureKind::Shape(Tool::Line) => mirror.stamp(line(*start, *end), brush, side),
            GestureKind::Shape(Tool::Outline) => mirror.stamp(area.outline(), brush, side),
            GestureKind::Shape(_) => mirror.stamp(area.squares(), brush, side),
            GestureKind::Move { from, clip } if start != end => {
                clip.moved(*from, from.south_west.shifted(end.x - start.x, end.y - start.y))
            }
            GestureKind::Select | GestureKind::Move { .. } => Patch::new(),
            GestureKind::Paste(clip) => clip.pasted(clip.corner_around(*end)),
        }
    }

    /// Turns the copy that follows the pointer, or else the selected squares.
    pub fn turn(&mut self, turn: ClipTransform, shown: &Drawing) -> Option<Patch> {
        if let Some(gesture) = &mut self.gesture {
            if let GestureKind::Paste(clip) = &mut gesture.kind {
                *clip = clip.transformed(turn);
                gesture.preview = None;
            }
            return None;
        }
        let area = self.selection(shown.side())?;
        let clip = Clip::copy(shown, area).transformed(turn);
        let corner = clip.corner_over(area, shown.side());
        self.selection = Some(clip.area(corner));
        Some(clip.moved(area, corner))
    }
}
