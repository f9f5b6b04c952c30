//! All that there is to say about one turn of one side.

use super::effects::{Effect, effects};
use super::endless::{endless_loop, endless_message};
use super::{Explanation, Recording, TurnIndex, clause_name};
use crate::check::{NodeId, NodeKind};
use crate::game::{Event, Island, Position, Side};
use crate::language::{Action, NEARBY_CENTRE, NEARBY_TYPE};
use crate::vm::{Cancel, FaultKind, Machine};
use crate::words::{Message, msg};

#[derive(Debug)]
pub struct TurnReport {
    pub turn: TurnIndex,
    pub side: Side,
    /// As that side senses it when it decides.
    pub before: Island,
    pub after: Island,
    pub events: Vec<Event>,
    /// None at the end of the game, and when the ennemi has no say.
    pub decided: Option<(Machine, Explanation)>,
    pub effects: Vec<Effect>,
}

impl Recording {
    /// None when cancelled.
    pub fn report(&self, turn: TurnIndex, side: Side, cancel: &Cancel) -> Option<TurnReport> {
        let (mut game, mut observer) = (self.seek(turn, cancel)?, cancel.clone());
        let mut before = game.island().clone();
        let (mut start, mut events) = (game.machine(side), Vec::new());
        if turn < self.end() {
            let mut played = game.play_player(&mut observer)?;
            if side == Side::Ennemi {
                (before, start) = (game.island().clone(), game.machine(side));
            }
            game.play_rest(&mut played, &mut observer)?;
            events = played.events;
        }
        let decided = match start {
            Some(start) => {
                Some(Explanation::new(&start, cancel).map(|explanation| (start, explanation))?)
            }
            None => None,
        };
        let mut effects = effects(&events, side, before.board());
        let is_blocked =
            events.iter().any(|event| matches!(event, Event::Blocked { who, .. } if *who == side));
        let slip = decided.as_ref().and_then(|(_, explanation)| explanation.slip(is_blocked));
        effects.extend(slip.map(|message| Effect { message, is_setback: true }));
        Some(TurnReport {
            turn,
            side,
            before,
            after: game.island().clone(),
            events,
            decided,
            effects,
        })
    }
}

impl TurnReport {
    /// The square of the board that `nearby[i, j]` shows on this turn.
    pub fn square_of(&self, [i, j]: [i32; 2]) -> Option<Position> {
        NEARBY_TYPE.shape.offset(&[i, j])?;
        Some(self.before.agent(self.side)?.position.shifted(i - NEARBY_CENTRE, j - NEARBY_CENTRE))
    }

    /// The square that the `nearby` written at this offset of the text stands for.
    pub fn square_at(&self, offset: usize) -> Option<Position> {
        let explanation = self.explanation()?;
        let program = &explanation.program;
        let mut written = (0..)
            .map(NodeId)
            .zip(program.nodes.iter())
            .filter(|(_, node)| node.span.contains(offset));
        self.square_of(written.find_map(|(id, node)| {
            let NodeKind::Nearby([i, j]) = node.kind else { return None };
            explanation.nearby(id).or(program
                .node(i)
                .constant
                .zip(program.node(j).constant)
                .map(Into::into))
        })?)
    }

    /// When the steps ran out, names the loop that did not end. It replays the turn.
    pub fn endless_loop(&self, cancel: &Cancel) -> Option<Message> {
        let (start, explanation) = self.decided.as_ref()?;
        let FaultKind::Steps(_) = explanation.ending.as_ref().err()?.kind else { return None };
        let found = endless_loop(&mut start.clone(), cancel)?;
        Some(endless_message(&explanation.program.source, found))
    }

    pub fn explanation(&self) -> Option<&Explanation> {
        self.decided.as_ref().map(|(_, explanation)| explanation)
    }
}

impl Explanation {
    /// "Clause 2 fired: `move east`."
    pub fn headline(&self) -> Message {
        let number = self.program.clause_number(self.clause);
        match &self.ending {
            Ok(decision) => {
                msg!("debug-fired", number = number, action = decision.action().to_string())
            }
            Err(fault) => msg!(
                "debug-faulted",
                line = self.program.source.line_of(fault.span.start),
                fault = fault.message()
            ),
        }
    }

    /// The slip in the fired clause that made the turn a waste.
    fn slip(&self, is_blocked: bool) -> Option<Message> {
        match self.ending.as_ref().ok()?.next {
            None => {
                let line = self.program.source.line_of(self.last.start);
                Some(msg!(
                    "debug-no-next",
                    clause = clause_name(&self.program, self.clause),
                    line = line
                ))
            }
            Some(Action::Move(direction)) if is_blocked => self.swapped_axes(direction),
            Some(_) => None,
        }
    }
}
