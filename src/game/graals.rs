//! Which graal a map points to.

use std::sync::OnceLock;

use super::{Board, Position};
use crate::language::Square;

/// The most graals that each use of a map searches one by one. With more, a table is built.
const MAX_LINEAR_SEARCH: usize = 64;

/// The graals of a level, with a search for the nearest.
#[derive(Clone, Debug)]
pub struct Graals {
    /// Their positions, ordered by x, then y.
    pub positions: Vec<Position>,
    /// The nearest graal to each square, on a board with many. Built when a map is first used.
    nearest: OnceLock<Vec<Position>>,
}

impl Graals {
    pub fn on(board: &Board) -> Self {
        Self { positions: board.find(Square::Graal).collect(), nearest: OnceLock::new() }
    }

    /// The graal nearest to a position. The lowest x, then y, wins a tie.
    pub fn nearest(&self, board: &Board, at: Position) -> Option<Position> {
        if self.positions.len() <= MAX_LINEAR_SEARCH {
            return self.positions.iter().copied().min_by_key(|graal| graal.distance(at));
        }
        Some(self.nearest.get_or_init(|| self.nearest_table(board))[board.index(at)?])
    }

    /// Computes the nearest graal to every square. Each takes the best of its neighbours' answers,
    /// in one sweep each way.
    fn nearest_table(&self, board: &Board) -> Vec<Position> {
        let mut nearest = vec![self.positions[0]; board.squares().len()];
        for graal in &self.positions {
            if let Some(index) = board.index(*graal) {
                nearest[index] = *graal;
            }
        }
        let squares = 0..nearest.len();
        let forward = squares.clone().map(|index| (index, -1));
        for (index, behind) in forward.chain(squares.rev().map(|index| (index, 1))) {
            let at = board.position(index);
            let neighbours = [at.shifted(behind, 0), at.shifted(0, behind)];
            for other in neighbours.into_iter().filter_map(|other| board.index(other)) {
                let rank = |graal: &Position| (graal.distance(at), *graal);
                nearest[index] = std::cmp::min_by_key(nearest[index], nearest[other], rank);
            }
        }
        nearest
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::SeededRng;

    #[test]
    fn the_table_agrees_with_looking_at_every_graal() {
        for seed in 0..20 {
            let mut rng = SeededRng::new(seed);
            let mut board = Board::filled(40, Square::Dirt);
            let reach = rng.pick(&[12, 25, 40]);
            while board.find(Square::Graal).count() <= MAX_LINEAR_SEARCH {
                let [x, y] = [(); 2].map(|()| ((40 - reach) / 2 + rng.below(reach)) as i32);
                board.set(Position::new(x, y), Square::Graal);
            }
            let graals = Graals::on(&board);
            for (at, _) in board.iter() {
                let seen = graals.positions.iter().copied().min_by_key(|graal| graal.distance(at));
                assert_eq!(graals.nearest(&board, at), seen, "{seed} {at}");
            }
        }
    }
}
