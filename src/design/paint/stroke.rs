//! One statement of paint: what it means, and how it is read and written.

use super::helper::Helper;
use super::world_text::WorldText;
use crate::check::{Instruction, InstructionKind, NodeId, NodeKind, Program, Scope};
use crate::design::shapes::line;
use crate::design::{Area, Drawing, Rule};
use crate::game::{Position, World, WorldSetting, rules};
use crate::language::{ARENA, Scalar, Shape, Square, Type, limits};

/// A global that paint can set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Plane {
    Rule(Rule),
    Arena,
    Density,
    Calm,
}

impl Plane {
    pub const GRIDS: [Self; 3] = [Self::Arena, Self::Density, Self::Calm];
    pub const ALL: [Self; 6] = [
        Self::Rule(Rule::StartLife),
        Self::Rule(Rule::TurnLimit),
        Self::Rule(Rule::RadioTurns),
        Self::Arena,
        Self::Density,
        Self::Calm,
    ];

    fn setting(self) -> Option<WorldSetting> {
        match self {
            Self::Rule(rule) => Some(rule.setting()),
            Self::Arena => None,
            Self::Density => Some(WorldSetting::Density),
            Self::Calm => Some(WorldSetting::Calm),
        }
    }

    pub fn name(self) -> &'static str {
        self.setting().map_or(ARENA, WorldSetting::name)
    }

    pub fn ty(self, side: u32) -> Type {
        let arena = Type { scalar: Scalar::Square, shape: Shape::Grid(side, side) };
        self.setting().map_or(arena, |setting| setting.ty(side))
    }

    /// Whether the program declares it, with the type that makes it count. The arena always is
    /// declared, if only by implication.
    pub fn is_declared(self, program: &Program) -> bool {
        self.setting().is_none_or(|setting| setting.variable(program).is_some())
    }

    /// The plane's side on a board of this side. A rule is a plane of one cell.
    pub fn side(self, board: u32) -> u32 {
        if matches!(self, Self::Rule(_)) { 1 } else { board }
    }

    /// A cell's value. None where it has no effect, such as the density of a rock.
    pub fn value(self, drawing: &Drawing, index: usize) -> Option<i32> {
        let tile = drawing.tiles()[index];
        match self {
            Self::Rule(rule) => Some(drawing.rule(rule)),
            Self::Arena => Some(tile.square.code()),
            Self::Density => (tile.square == Square::Vines).then_some(tile.cuts),
            Self::Calm => (tile.square == Square::Zombie).then_some(tile.is_calm.into()),
        }
    }

    /// Each cell's value as the program left it, with defaults resolved, whether or not it has an
    /// effect there.
    pub fn cells(self, world: &World) -> Vec<i32> {
        let Some(setting) = self.setting() else {
            return world.board.squares().iter().map(|square| square.code()).collect();
        };
        let cells = world.cells(setting);
        let count = self.ty(world.board.side()).shape.cells();
        (0..count)
            .map(|index| self.resolve_default(cells.get(index).copied().unwrap_or(0)))
            .collect()
    }

    /// Replaces 0 with the default that it stands for.
    fn resolve_default(self, value: i32) -> i32 {
        match (self, value) {
            (Self::Rule(rule), 0) => rule.default_value(),
            (Self::Density, 0) => rules::DEFAULT_DENSITY,
            _ => value,
        }
    }
}

/// Which squares of its area a stroke sets. A diagonal's area is as wide as it is high.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum StrokeShape {
    Rectangle,
    Rising,
    Falling,
}

/// A statement that sets squares of a plane to one value. Strokes are written in their sort order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Stroke {
    pub plane: Plane,
    pub value: i32,
    pub area: Area,
    pub shape: StrokeShape,
}

impl Stroke {
    /// Reads an instruction as a stroke. Only a `set` or a helper's call, made of literals alone,
    /// is one.
    pub fn read(world_text: &WorldText, instruction: &Instruction) -> Option<Self> {
        let program = world_text.program;
        let literals = |nodes: &[NodeId]| -> Option<Vec<i32>> {
            let literal = |id: &NodeId| match program.node(*id).kind {
                NodeKind::Literal(value) => Some(value),
                _ => None,
            };
            nodes.iter().map(literal).collect()
        };
        let (plane, is_diagonal, corners, value) = match &instruction.kind {
            InstructionKind::Set { variable, indexes, value } => {
                let variable = program.variable(*variable);
                let is_it =
                    |plane: &Plane| plane.name() == variable.name && plane.is_declared(program);
                let plane = Plane::ALL
                    .into_iter()
                    .find(is_it)
                    .filter(|_| variable.scope == Scope::Global)?;
                let corners =
                    if indexes.is_empty() { vec![0; 4] } else { literals(indexes)?.repeat(2) };
                (plane, false, corners, literals(&[*value])?[0])
            }
            _ => {
                let (function, arguments) = world_text.call(instruction)?;
                let (plane, is_diagonal) = match world_text.helper(function)? {
                    Helper::Fill(plane) => (plane, false),
                    Helper::Diagonal => (Plane::Arena, true),
                    Helper::RemoveAll => return None,
                };
                let mut arguments = literals(arguments)?;
                let value = arguments.pop()?;
                (plane, is_diagonal, arguments, value)
            }
        };
        let [x, y, x2, y2] = corners[..] else { return None };
        let ends = [Position::new(x, y), Position::new(x2, y2)];
        let area = Area::between(ends[0], ends[1]);
        let board = Area::of_board(limits::ARENA_SIDE);
        let shape = match is_diagonal {
            _ if x > x2 || !ends.into_iter().all(|end| board.contains(end)) => return None,
            false if y <= y2 => StrokeShape::Rectangle,
            true if area.width() == area.height() && y < y2 => StrokeShape::Rising,
            true if area.width() == area.height() && y > y2 => StrokeShape::Falling,
            _ => return None,
        };
        Some(Self { plane, value: plane.resolve_default(value), area, shape })
    }

    /// The two corners by which it is written.
    fn ends(self) -> [Position; 2] {
        let Area { south_west: low, north_east: high } = self.area;
        match self.shape {
            StrokeShape::Falling => [Position::new(low.x, high.y), Position::new(high.x, low.y)],
            _ => [low, high],
        }
    }

    pub fn squares(self) -> impl Iterator<Item = Position> {
        let [from, to] = self.ends();
        let is_whole = self.shape == StrokeShape::Rectangle;
        let whole = is_whole.then(|| self.area.squares()).into_iter().flatten();
        whole.chain((!is_whole).then(|| line(from, to)).into_iter().flatten())
    }

    /// The helper that it calls, when it is more than one square.
    pub fn helper(self) -> Option<Helper> {
        let helper = if self.shape == StrokeShape::Rectangle {
            Helper::Fill(self.plane)
        } else {
            Helper::Diagonal
        };
        (self.area.south_west != self.area.north_east).then_some(helper)
    }

    pub fn text(self, name_of: impl Fn(Helper) -> String) -> String {
        let name = self.plane.name();
        let value = self.plane.ty(1).scalar.value(self.value);
        let [Position { x, y }, far] = self.ends();
        match (self.plane, self.helper()) {
            (Plane::Rule(_), _) => format!("set {name} to {value}"),
            (_, None) => format!("set {name}[{x}, {y}] to {value}"),
            (_, Some(helper)) => {
                format!("compute {}({x}, {y}, {}, {}, {value})", name_of(helper), far.x, far.y)
            }
        }
    }
}
