//! Why a game was lost, in a child's words.

use super::{Recording, TurnIndex};
use crate::diagnostic::Diagnostic;
use crate::game::{Actor, Event, Outcome, Position, Side};
use crate::i18n::{Message, msg};
use crate::language::Square;
use crate::vm::{CancelToken, FaultKind};

/// The turns for which a stuck robot is watched. By then it is plain that it will stay so.
const STUCK_TURNS: usize = 3;
/// The times that a robot is watched going round its circle.
const LAPS: usize = 2;

/// The cause of a lost game.
#[derive(Clone, Debug, PartialEq)]
pub struct Loss {
    /// A sentence such as "Your robot is stuck against a rock."
    pub cause: Message,
    /// The turn that went wrong.
    pub turn: TurnIndex,
    /// The square to look at.
    pub at: Position,
    /// The turn after which the game shows nothing new.
    pub watch_until: TurnIndex,
    /// The fault of the program, if that is the cause.
    pub fault: Option<Diagnostic>,
}

impl Recording {
    /// Why the player lost. None if it won, or when cancelled.
    pub fn loss(&self, cancel: &CancelToken) -> Option<Loss> {
        let turn = self.end().previous()?;
        let at = self.records(Side::Player).last()?.to;
        let at_end = |cause| Some(Loss { cause, turn, at, watch_until: self.end(), fault: None });
        match self.outcome() {
            Outcome::Graal => None,
            Outcome::Fault => {
                let (_, fault) = self.fault(Side::Player)?;
                let line = self.program(Side::Player)?.source.line_of(fault.span.start);
                let id = if matches!(fault.kind, FaultKind::Steps(_)) {
                    "loss-endless"
                } else {
                    "loss-fault"
                };
                let fault = Some(fault.problem().diagnostic);
                Some(Loss { cause: msg!(id, line = line), turn, at, watch_until: turn, fault })
            }
            Outcome::Dead => {
                let events = self.report(turn, Side::Player, cancel)?.events;
                let killer = events.iter().find_map(|event| match *event {
                    Event::Hit { who, victim: Actor::PLAYER, fell: true, .. } => Some(who),
                    _ => None,
                });
                at_end(match killer {
                    Some(Actor::Zombie) => msg!("loss-zombie"),
                    Some(Actor::Agent(_)) => msg!("loss-rival-fight"),
                    None => msg!("loss-fire"),
                })
            }
            Outcome::Beaten | Outcome::Timeout => match self.movement_cycle(Side::Player) {
                Some(cycle) if cycle.period > 1 => Some(Loss {
                    cause: msg!(if cycle.period == 2 {
                        "loss-back-and-forth"
                    } else {
                        "loss-circle"
                    }),
                    turn: cycle.since,
                    at: cycle.at,
                    watch_until: self.end().min(TurnIndex(cycle.since.0 + LAPS * cycle.period)),
                    fault: None,
                }),
                _ => match self.motionless_since() {
                    Some(since) => self.stuck(since, cancel),
                    None if self.outcome() == Outcome::Beaten => at_end(msg!("loss-rival-first")),
                    None => at_end(msg!("loss-too-long", turns = self.turns())),
                },
            },
        }
    }

    /// The first of the turns that the player ends the game with, if it neither moves nor achieves
    /// anything in them. One such turn may be a chance.
    fn motionless_since(&self) -> Option<TurnIndex> {
        let records = &self.records(Side::Player)[self.world_turns(self.end())];
        let latest_first = records.iter().rev();
        let count =
            latest_first.take_while(|turn| turn.from == turn.to && !turn.made_progress).count();
        (count > 1).then(|| TurnIndex(self.end().0 - count))
    }

    /// The loss of a player that does not move from this turn on.
    fn stuck(&self, turn: TurnIndex, cancel: &CancelToken) -> Option<Loss> {
        let report = self.report(turn, Side::Player, cancel)?;
        let board = report.before.board();
        let here = report.before.player().position;
        let attempt = report.events.iter().find_map(|event| match *event {
            Event::Blocked { who: Side::Player, at, by: Square::Water, .. }
                if board.squares().contains(&Square::Diving) =>
            {
                Some((msg!("loss-needs-diving-kit"), at))
            }
            Event::Blocked { who: Side::Player, at, by, .. } if board.contains(at) => {
                Some((msg!("loss-blocked", square = by.name()), at))
            }
            Event::Blocked { who: Side::Player, .. } => Some((msg!("loss-edge"), here)),
            Event::Lacked { who: Side::Player, item, .. } => {
                Some((msg!("loss-lacks", item = item.name()), here))
            }
            _ => None,
        });
        let (cause, at) = attempt.unwrap_or_else(|| (msg!("loss-idle"), here));
        Some(Loss {
            cause,
            turn,
            at,
            watch_until: self.end().min(TurnIndex(turn.0 + STUCK_TURNS)),
            fault: None,
        })
    }
}
