//! The numeric constants of the game's rules.

pub const FULL_LIFE: i32 = 100;
pub const DEFAULT_TURNS: u32 = 1_000;
pub const DEFAULT_DENSITY: i32 = 3;
pub const SHOTS_PER_AMMO: i32 = 3;
pub const SHOT_RANGE: usize = 4;
pub const SHOT_DAMAGE: i32 = 30;
/// The damage of a blow from an agent, or of a zombie's bite.
pub const HIT_DAMAGE: i32 = 10;
pub const FIRE_DAMAGE: i32 = 1;
pub const FRUITS_LIFE: i32 = 40;
pub const SODA_LIFE: i32 = 15;
/// What each bonus adds to the damage that its agent deals.
pub const BONUS_ATTACK: i32 = 10;
/// What each bonus takes off the damage that its agent receives, down to 1.
pub const BONUS_DEFENCE: i32 = 2;
pub const ZOMBIE_LIFE: i32 = 20;
/// How far a zombie notices its prey.
pub const ZOMBIE_SIGHT: i32 = 3;
