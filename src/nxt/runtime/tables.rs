//! The worlds of a game, as the tables that the rules declare.

use crate::game::{Level, Position, rules};
use crate::language::{Square, limits};
use crate::nxt::assembly::{Assembly, Var, VarRole, VarShape};
use crate::nxt::code_builder::to_i32;
use crate::nxt::firmware::Scalar;

/// Declares the tables, and returns each with its name in the rules.
pub fn declare(
    assembly: &mut Assembly,
    levels: &[&Level],
    turn_limit: Option<u32>,
) -> Vec<(&'static str, Var)> {
    let per_level =
        |value: &dyn Fn(&Level) -> i32| levels.iter().map(|level| value(level)).collect();
    let squares = levels.iter().flat_map(|level| level.world.board.squares());
    let rival = |level: &Level| level.ennemi.unwrap_or(Position::new(-1, -1));
    let zombies = find(levels, Square::Zombie);
    let vines = find(levels, Square::Vines);
    let vine_cells = squares.clone().enumerate().filter(|(_, square)| **square == Square::Vines);
    let tables: [(_, Vec<i32>); _] = [
        ("board", squares.map(|square| square.code()).collect()),
        ("sides", per_level(&|level| level.world.board.side().cast_signed())),
        ("offsets", starts(levels, |level| level.world.board.squares().len())),
        ("lives", per_level(&|level| level.start_life)),
        ("turnLimits", per_level(&|level| to_i32(turn_limit.unwrap_or(level.turn_limit) as usize))),
        (
            "radioSpans",
            per_level(&|level| level.radio_turns.unwrap_or(0).min(limits::TURNS).cast_signed()),
        ),
        ("playerXs", per_level(&|level| level.player.x)),
        ("playerYs", per_level(&|level| level.player.y)),
        ("rivalXs", per_level(&|level| rival(level).x)),
        ("rivalYs", per_level(&|level| rival(level).y)),
        ("firstZombies", starts(levels, |level| level.world.board.find(Square::Zombie).count())),
        ("zombieX", zombies.iter().map(|(_, at)| at.x).collect()),
        ("zombieY", zombies.iter().map(|(_, at)| at.y).collect()),
        ("zombieLife", vec![rules::ZOMBIE_LIFE; zombies.len()]),
        ("zombieCalm", zombies.iter().map(|(level, at)| level.is_calm(*at).into()).collect()),
        ("vineCell", vine_cells.map(|(cell, _)| to_i32(cell)).collect()),
        ("vineCuts", vines.iter().map(|(level, at)| level.density(*at)).collect()),
    ];
    let side = levels.iter().map(|level| level.world.board.side().cast_signed()).max().unwrap_or(0);
    let declare = |(name, mut values): (&'static str, Vec<i32>)| {
        // A zombie may walk to any square, and NBC cannot write an empty table.
        let later = ["zombieX", "zombieY"].contains(&name).then_some(side);
        let element = Scalar::smallest_for(values.iter().copied().chain(later).max().unwrap_or(0));
        values.resize(values.len().max(1), 0);
        (
            name,
            assembly.declare(
                &format!("rules_{name}"),
                VarShape::Table { element, values },
                VarRole::Board,
            ),
        )
    };
    tables.into_iter().map(declare).collect()
}

/// Every position that holds `square`, sorted by world, then x, then y.
fn find<'a>(levels: &[&'a Level], square: Square) -> Vec<(&'a Level, Position)> {
    levels
        .iter()
        .flat_map(|&level| level.world.board.find(square).map(move |at| (level, at)))
        .collect()
}

/// Where each world's share of a table starts, then where the last one ends.
fn starts(levels: &[&Level], share: impl Fn(&Level) -> usize) -> Vec<i32> {
    let mut starts = vec![0_i32];
    for level in levels {
        starts.push(starts[starts.len() - 1].saturating_add(to_i32(share(level))));
    }
    starts
}
