//! A lesson's goals, each of which earns a star.

use serde::Deserialize;

use super::judge::Attempt;
use crate::check::{InstructionKind, NodeKind, Program};
use crate::game::{Bag, Outcome};
use crate::i18n::{Message, msg};
use crate::language::Square;

/// A condition that earns a star.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Goal {
    /// Reach the graal. Every lesson has it, and no other goal counts without it.
    #[serde(skip)]
    Win,
    /// At most this many turns.
    Turns(u32),
    /// At least this much life at the end.
    Life(u32),
    /// At least this many zombies defeated.
    Zombies(u32),
    Collect(Item),
    /// No turn is spent on a bump, a miss, a missing item or doing nothing.
    NoWaste,
    /// At most this many `when` clauses.
    Clauses(usize),
    /// At most this many instructions, nested ones included.
    Instructions(usize),
    Uses(Construct),
}

/// A square that can be collected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Item(Square);

impl TryFrom<String> for Item {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        let item = Square::from_name(&name).filter(|square| square.is_item());
        item.map(Self)
            .ok_or_else(|| format!("`{name}` ≠ {}", Bag::ITEMS.map(Square::name).join(", ")))
    }
}

/// A feature of the language that a goal can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Construct {
    Function,
    Loop,
    Array,
}

impl Construct {
    /// Whether a program uses it. Declaring is not enough: a function must be called, and an array
    /// read.
    fn is_used_by(self, program: &Program) -> bool {
        let mut nodes = program.nodes.iter().map(|node| node.kind);
        match self {
            Self::Function => nodes.any(|kind| matches!(kind, NodeKind::Call { .. })),
            Self::Array => nodes
                .any(|kind| matches!(kind, NodeKind::Read { indexes, .. } if !indexes.is_empty())),
            Self::Loop => program
                .instructions()
                .any(|each| matches!(each.kind, InstructionKind::While { .. })),
        }
    }
}

impl Goal {
    pub fn message(self) -> Message {
        match self {
            Self::Win => msg!("campaign-goal-win"),
            Self::Turns(count) => msg!("campaign-goal-turns", count = count),
            Self::Life(count) => msg!("campaign-goal-life", count = count),
            Self::Zombies(count) => msg!("campaign-goal-zombies", count = count),
            Self::Collect(Item(item)) => msg!("campaign-goal-collect", item = item.name()),
            Self::NoWaste => msg!("campaign-goal-no-waste"),
            Self::Clauses(count) => msg!("campaign-goal-clauses", count = count),
            Self::Instructions(count) => msg!("campaign-goal-instructions", count = count),
            Self::Uses(Construct::Function) => msg!("campaign-goal-function"),
            Self::Uses(Construct::Loop) => msg!("campaign-goal-loop"),
            Self::Uses(Construct::Array) => msg!("campaign-goal-array"),
        }
    }

    /// How the program's text falls short of it, if it does.
    pub(super) fn missed_by_text(self, program: &Program) -> Option<Message> {
        let over = |count: usize, most: usize| {
            (count > most).then(|| msg!("campaign-missed-count", count = count))
        };
        match self {
            Self::Clauses(most) => {
                over(program.clauses.iter().filter(|clause| clause.guard.is_some()).count(), most)
            }
            Self::Instructions(most) => over(program.instructions().count(), most),
            Self::Uses(construct) => {
                (!construct.is_used_by(program)).then(|| msg!("campaign-missed-construct"))
            }
            _ => None,
        }
    }

    /// How one game falls short of it, if it does.
    pub(super) fn missed_in_game(self, attempt: &Attempt) -> Option<Message> {
        let Attempt { turns, life, zombies, .. } = *attempt;
        match self {
            Self::Win => (attempt.outcome != Outcome::Graal).then(|| attempt.ending()),
            Self::Turns(most) => {
                (turns > most).then(|| msg!("campaign-missed-turns", count = turns))
            }
            Self::Life(least) => (life < least).then(|| msg!("campaign-missed-life", count = life)),
            Self::Zombies(least) => {
                (zombies < least).then(|| msg!("campaign-missed-zombies", count = zombies))
            }
            Self::Collect(Item(item)) => {
                (!attempt.collected.has(item)).then(|| msg!("campaign-missed-item"))
            }
            Self::NoWaste => {
                attempt.first_waste.map(|turn| msg!("campaign-missed-waste", turn = turn))
            }
            Self::Clauses(_) | Self::Instructions(_) | Self::Uses(_) => None,
        }
    }
}
