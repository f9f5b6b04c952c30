//! What a designer sees of a world, apart from the text that builds it.

use std::sync::Arc;

use crate::game::{Board, Position, World, WorldSetting, rules};
use crate::language::Square;

/// A square with its options: what a brush lays down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tile {
    pub square: Square,
    /// The cuts needed to clear vines. The default for any other square.
    pub cuts: i32,
    /// Whether a zombie is calm. False for any other square.
    pub is_calm: bool,
}

impl Tile {
    /// Makes a tile, keeping only the options that count for this square.
    pub fn new(square: Square, cuts: i32, is_calm: bool) -> Self {
        let has_cuts = square == Square::Vines && cuts != 0;
        let cuts = if has_cuts { cuts } else { rules::DEFAULT_DENSITY };
        Self { square, cuts, is_calm: is_calm && square == Square::Zombie }
    }

    /// Whether a board has at most one of these: the player or the ennemi.
    pub fn is_unique(self) -> bool {
        matches!(self.square, Square::Player | Square::Ennemi)
    }
}

impl From<Square> for Tile {
    fn from(square: Square) -> Self {
        Self::new(square, 0, false)
    }
}

/// Tiles to lay down, in order. Those off the board are ignored.
pub type Patch = Vec<(Position, Tile)>;

/// A setting that is one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rule {
    StartLife,
    TurnLimit,
    RadioTurns,
}

impl Rule {
    pub const ALL: [Self; 3] = [Self::StartLife, Self::TurnLimit, Self::RadioTurns];

    pub fn setting(self) -> WorldSetting {
        [WorldSetting::StartLife, WorldSetting::TurnLimit, WorldSetting::RadioTurns][self as usize]
    }

    /// The value that 0 stands for. A radio's answer has no default length, so there it stays 0.
    pub fn default_value(self) -> i32 {
        [rules::FULL_LIFE, rules::DEFAULT_TURNS.cast_signed(), 0][self as usize]
    }
}

/// A world's tiles and rules, without its text. Clones share their squares until one changes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Drawing {
    board: Board,
    tiles: Arc<Vec<Tile>>,
    rules: [i32; Rule::ALL.len()],
}

impl Drawing {
    pub fn of(world: &World) -> Self {
        let density = world.cells(WorldSetting::Density);
        let calm = world.cells(WorldSetting::Calm);
        let cell = |cells: &[i32], index: usize| cells.get(index).copied().unwrap_or(0);
        let squares = world.board.squares().iter().enumerate();
        let tiles = squares.map(|(index, square)| {
            Tile::new(*square, cell(density, index), cell(calm, index) != 0)
        });
        Self {
            board: world.board.clone(),
            tiles: Arc::new(tiles.collect()),
            rules: Rule::ALL
                .map(|rule| world.value(rule.setting()).unwrap_or(rule.default_value())),
        }
    }

    pub fn board(&self) -> &Board {
        &self.board
    }

    pub fn side(&self) -> u32 {
        self.board.side()
    }

    /// All the tiles, by x, then y.
    pub fn tiles(&self) -> &[Tile] {
        &self.tiles
    }

    pub fn tile(&self, at: Position) -> Option<Tile> {
        self.board.index(at).map(|index| self.tiles[index])
    }

    pub fn rule(&self, rule: Rule) -> i32 {
        self.rules[rule as usize]
    }

    pub fn set_rule(&mut self, rule: Rule, value: i32) {
        self.rules[rule as usize] = if value == 0 { rule.default_value() } else { value };
    }

    /// Applies a patch. Placing the player or the ennemi moves the one there is.
    pub fn apply(&mut self, patch: &[(Position, Tile)]) {
        for (at, tile) in patch {
            self.set(*at, *tile);
        }
        for agent in [Square::Player, Square::Ennemi] {
            let stands = |(at, tile): &&(Position, Tile)| {
                tile.square == agent && self.board.get(*at) == agent
            };
            if let Some((placed, _)) = patch.iter().rfind(stands) {
                let others: Vec<_> = self.board.find(agent).filter(|at| at != placed).collect();
                for at in others {
                    self.set(at, Square::Dirt.into());
                }
            }
        }
    }

    pub(super) fn set(&mut self, at: Position, tile: Tile) {
        if let Some(index) = self.board.index(at).filter(|index| self.tiles[*index] != tile) {
            Arc::make_mut(&mut self.tiles)[index] = tile;
            self.board.set(at, tile.square);
        }
    }

    /// A copy with another side. Squares keep their coordinates, and new ones are dirt.
    pub fn resized(&self, side: u32) -> Self {
        let board = Board::filled(side, Square::Dirt);
        let tiles = Arc::new(vec![Square::Dirt.into(); board.squares().len()]);
        let mut resized = Self { board, tiles, rules: self.rules };
        for (index, tile) in self.tiles.iter().enumerate() {
            resized.set(self.board.position(index), *tile);
        }
        resized
    }
}
