//! Covering what differs between two boards with few rectangles and diagonals, none of which overlap.

use super::layer::PaintStatement;
use super::stroke::{Plane, Stroke, StrokeShape};
use crate::design::{Area, Drawing};
use crate::game::{Position, World};
use crate::language::Direction;

const MIN_DIAGONAL: i32 = 4;

/// Whether a cell must be painted, and with what value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Unpainted,
    /// Painted, though it is the same without. It can join two strokes into one.
    Optional(i32),
    Needed(i32),
}

impl Cell {
    fn value(self) -> Option<i32> {
        match self {
            Self::Unpainted => None,
            Self::Optional(value) | Self::Needed(value) => Some(value),
        }
    }
}

/// One plane, as the code builds it and as it should be.
pub struct PlaneDiff<'a> {
    pub plane: Plane,
    pub base: &'a World,
    pub wanted: &'a Drawing,
    /// Whether paint that changes nothing on this board is kept too.
    pub keeps_all: bool,
}

impl PlaneDiff<'_> {
    /// The strokes that turn the built plane into the wanted one.
    pub fn strokes(&self, old: &[PaintStatement], touched: Vec<Position>) -> Vec<Stroke> {
        let mut grid = self.differences();
        let old = old.iter().filter_map(|written| Some((written.stroke?, written.is_annotated)));
        let old = old.filter(|(stroke, _)| stroke.plane == self.plane);
        for (stroke, _) in old.clone() {
            for at in stroke.squares() {
                self.mark_painted(&mut grid, at, Some(stroke.value));
            }
        }
        for at in touched {
            self.mark_painted(&mut grid, at, None);
        }
        let mut strokes = Vec::new();
        for (stroke, _) in old.filter(|(_, is_annotated)| *is_annotated) {
            if stroke.squares().all(|at| grid.get(at).value() == Some(stroke.value)) {
                grid.clear(stroke);
                strokes.push(stroke);
            }
        }
        for at in grid.area().squares() {
            if let Cell::Needed(value) = grid.get(at) {
                let area = grid.trimmed(grid.largest_from(at, value));
                let block =
                    Stroke { plane: self.plane, value, area, shape: StrokeShape::Rectangle };
                let stroke = grid.diagonal_from(block).unwrap_or(block);
                grid.clear(stroke);
                strokes.push(stroke);
            }
        }
        strokes
    }

    fn differences(&self) -> Grid {
        let cell = |(index, built): (usize, i32)| match self.plane.value(self.wanted, index) {
            Some(value) if value != built => Cell::Needed(value),
            _ => Cell::Unpainted,
        };
        let cells = self.plane.cells(self.base).into_iter().enumerate().map(cell).collect();
        Grid { side: self.plane.side(self.wanted.side()), cells }
    }

    /// Marks a square as painted. Old paint counts only where its value still shows.
    fn mark_painted(&self, grid: &mut Grid, at: Position, old: Option<i32>) {
        if let Some(index) = grid.index(at).filter(|index| grid.cells[*index] == Cell::Unpainted)
            && let Some(value) = self.plane.value(self.wanted, index)
            && old.is_none_or(|old| old == value)
        {
            grid.cells[index] =
                if self.keeps_all { Cell::Needed(value) } else { Cell::Optional(value) };
        }
    }
}

struct Grid {
    side: u32,
    /// The cells, by x, then y.
    cells: Vec<Cell>,
}

impl Grid {
    fn area(&self) -> Area {
        Area::of_board(self.side)
    }

    fn index(&self, at: Position) -> Option<usize> {
        let (x, y) = (at.x.cast_unsigned(), at.y.cast_unsigned());
        (x < self.side && y < self.side).then(|| (x * self.side + y) as usize)
    }

    fn get(&self, at: Position) -> Cell {
        self.index(at).map_or(Cell::Unpainted, |index| self.cells[index])
    }

    fn clear(&mut self, stroke: Stroke) {
        for at in stroke.squares() {
            if let Some(index) = self.index(at) {
                self.cells[index] = Cell::Unpainted;
            }
        }
    }

    /// The largest rectangle of this value that has this south-west corner.
    fn largest_from(&self, corner: Position, value: i32) -> Area {
        let mut best = Area::of_square(corner);
        let mut height = i32::MAX;
        for x in 0.. {
            let fits = |y: &i32| self.get(corner.shifted(x, *y)).value() == Some(value);
            height = (0..height).take_while(fits).count() as i32;
            if height == 0 {
                break;
            }
            if (x + 1) * height > best.width() * best.height() {
                best = Area::between(corner, corner.shifted(x, height - 1));
            }
        }
        best
    }

    /// A thin diagonal that starts at this lone square, if it is long enough to be worth a loop.
    fn diagonal_from(&self, lone: Stroke) -> Option<Stroke> {
        if lone.plane != Plane::Arena || lone.helper().is_some() {
            return None;
        }
        let start = lone.area.south_west;
        let wanted = Cell::Needed(lone.value);
        let is_thin = |at: Position| {
            self.get(at) == wanted
                && Direction::ALL.iter().all(|way| self.get(at.step(*way)) != wanted)
        };
        [(StrokeShape::Rising, 1), (StrokeShape::Falling, -1)].into_iter().find_map(
            |(shape, slope)| {
                let squares = (1..).map(|step| start.shifted(step, slope * step));
                let area = Area::between(start, squares.take_while(|at| is_thin(*at)).last()?);
                (area.width() >= MIN_DIAGONAL).then_some(Stroke { area, shape, ..lone })
            },
        )
    }

    /// An area without the optional rows and columns at its far ends.
    fn trimmed(&self, area: Area) -> Area {
        let needed = area.squares().filter(|at| matches!(self.get(*at), Cell::Needed(_)));
        let far =
            needed.fold(area.south_west, |far, at| Position::new(far.x.max(at.x), far.y.max(at.y)));
        Area::between(area.south_west, far)
    }
}
