//! Helpers that make programs and games in tests.

pub mod generator;

use std::sync::Arc;

pub use generator::SeededRng;

use crate::check::{Program, compile};
use crate::game::{GameSetup, Level, World};
use crate::i18n::Language;
use crate::language::limits::StepLimit;
use crate::source::Source;

/// Compiles a text. Panics with the errors, if there are any.
pub fn program(text: &str) -> Arc<Program> {
    let compiled = compile(&Source::in_memory("test", text));
    let messages: Vec<_> =
        compiled.diagnostics.iter().map(|found| found.message.text(Language::English)).collect();
    compiled.program.unwrap_or_else(|| panic!("{messages:#?} in\n{text}"))
}

pub fn strategy(declarations: &str, clauses: &str) -> Arc<Program> {
    program(&format!("declare and retain {declarations}\nwhen your turn\n{clauses}"))
}

/// The text of a world drawn in rows, north first: `.` dirt, `#` rock, `v` vines, `Z` zombie,
/// `E` ennemi, `P` player, `m` map, `r` radio, `a` ammo, `f` fruits, `s` soda, `G` graal, `^` fire,
/// `~` water, `b` boots, `d` diving, `+` bonus. What the rows leave of a square board is rock.
pub fn world_text(rows: &[&str], declarations: &str, instructions: &str) -> String {
    let side = rows.iter().map(|row| row.len()).chain([rows.len()]).max().unwrap();
    let mut text = format!(
        "declare and retain arena as square[{side}, {side}]; {declarations}\nby default do\n"
    );
    for (x, y) in (0..side).flat_map(|x| (0..side).map(move |y| (x, y))) {
        let drawn = rows.iter().rev().nth(y).and_then(|row| row.chars().nth(x)).unwrap_or('#');
        let square = crate::language::Square::ALL[".#vZEPmrafsG^~bd+".find(drawn).unwrap()];
        text += &format!("set arena[{x}, {y}] to {}\n", square.name());
    }
    text + instructions + "\ndone\n"
}

pub fn level_of(text: &str) -> Arc<Level> {
    Level::new(World::build(&program(text), 0, StepLimit::default()).unwrap()).unwrap()
}

pub fn level(rows: &[&str]) -> Arc<Level> {
    level_of(&world_text(rows, "", ""))
}

pub fn setup(rows: &[&str], declarations: &str, clauses: &str) -> GameSetup {
    GameSetup::new(strategy(declarations, clauses), level(rows))
}
