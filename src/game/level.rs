//! A world that can be played: one player, at most one ennemi, and settings in range.

use std::sync::Arc;

use super::graals::Graals;
use super::{Position, World, WorldSetting, rules};
use crate::diagnostic::{Problem, Severity};
use crate::language::Square;

/// A playable world, with its starting positions and settings.
#[derive(Debug)]
pub struct Level {
    pub world: World,
    pub player: Position,
    pub ennemi: Option<Position>,
    pub graals: Graals,
    pub has_zombies: bool,
    pub start_life: i32,
    pub turn_limit: u32,
    /// How many turns a radio's answer lasts. None means until the next use.
    pub radio_turns: Option<u32>,
}

impl Level {
    /// Makes a level of a world, or returns its playability problems as errors.
    pub fn new(world: World) -> Result<Arc<Self>, Vec<Problem>> {
        let mut problems = world.playability_problems();
        for problem in &mut problems {
            problem.diagnostic.severity = Severity::Error;
        }
        let Some(player) = world.board.find(Square::Player).next().filter(|_| problems.is_empty())
        else {
            return Err(problems);
        };
        let ennemi = world.board.find(Square::Ennemi).next();
        Ok(Arc::new(Self {
            player,
            ennemi,
            graals: Graals::on(&world.board),
            has_zombies: world.board.squares().contains(&Square::Zombie),
            start_life: world.value(WorldSetting::StartLife).unwrap_or(rules::FULL_LIFE),
            turn_limit: world
                .value(WorldSetting::TurnLimit)
                .map_or(rules::DEFAULT_TURNS, i32::cast_unsigned),
            radio_turns: world.value(WorldSetting::RadioTurns).map(i32::cast_unsigned),
            world,
        }))
    }

    /// The same level with the two agents on each other's squares. None when there is no ennemi.
    pub fn swapped(&self) -> Option<Arc<Self>> {
        let player = self.ennemi?;
        let ennemi = self.player;
        let mut world = self.world.clone();
        world.board.set_all([(player, Square::Player), (ennemi, Square::Ennemi)]);
        Some(Arc::new(Self {
            world,
            player,
            ennemi: Some(ennemi),
            graals: self.graals.clone(),
            ..*self
        }))
    }

    fn cell(&self, setting: WorldSetting, at: Position) -> Option<i32> {
        self.world
            .cells(setting)
            .get(self.world.board.index(at)?)
            .copied()
            .filter(|value| *value != 0)
    }

    /// How many cuts clear the vines on a square.
    pub fn density(&self, at: Position) -> i32 {
        self.cell(WorldSetting::Density, at).unwrap_or(rules::DEFAULT_DENSITY)
    }

    /// Whether the zombie that starts on a square waits to be hit.
    pub fn is_calm(&self, at: Position) -> bool {
        self.cell(WorldSetting::Calm, at).is_some()
    }
}
