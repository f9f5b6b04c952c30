//! The report on one turn of one side.

use super::effects::{Effect, effects};
use super::endless_loop::{endless_message, find_endless_loop};
use super::{Explanation, Recording, TurnIndex, clause_name};
use crate::check::{NodeId, NodeKind};
use crate::game::{Event, LevelState, Position, Side};
use crate::i18n::{Message, msg};
use crate::language::{Action, NEARBY_CENTRE, NEARBY_TYPE};
use crate::vm::{CancelToken, FaultKind, Machine};

/// One side's turn: the island before and after, the events, and why it acted as it did.
#[derive(Debug)]
pub struct TurnReport {
    pub turn: TurnIndex,
    pub side: Side,
    /// The island as that side senses it when it decides.
    pub before: LevelState,
    pub after: LevelState,
    pub events: Vec<Event>,
    /// The machine at the turn's start, and the turn's explanation. None at the end of the game,
    /// and when the ennemi does not decide.
    pub explained: Option<(Machine, Explanation)>,
    pub effects: Vec<Effect>,
}

impl Recording {
    /// Replays one turn, and reports on it for one side. None when cancelled.
    pub fn report(&self, turn: TurnIndex, side: Side, cancel: &CancelToken) -> Option<TurnReport> {
        let mut game = self.seek(turn, cancel)?;
        let mut observer = cancel.clone();
        let mut before = game.level_state().clone();
        let mut start = game.machine(side);
        let mut events = Vec::new();
        if turn < self.end() {
            let mut played = game.play_player(&mut observer)?;
            if side == Side::Ennemi {
                before = game.level_state().clone();
                start = game.machine(side);
            }
            game.play_rest(&mut played, &mut observer)?;
            events = played.events;
        }
        let explained = match start {
            Some(start) => {
                Some(Explanation::new(&start, cancel).map(|explanation| (start, explanation))?)
            }
            None => None,
        };
        let mut effects = effects(&events, side, before.board());
        let is_blocked =
            events.iter().any(|event| matches!(event, Event::Blocked { who, .. } if *who == side));
        let hint =
            explained.as_ref().and_then(|(_, explanation)| explanation.mistake_hint(is_blocked));
        effects.extend(hint.map(|message| Effect { message, is_setback: true }));
        Some(TurnReport {
            turn,
            side,
            before,
            after: game.level_state().clone(),
            events,
            explained,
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

    /// Names the loop that did not end, when the steps ran out. It replays the turn.
    pub fn endless_loop(&self, cancel: &CancelToken) -> Option<Message> {
        let (start, explanation) = self.explained.as_ref()?;
        let FaultKind::Steps(_) = explanation.ending.as_ref().err()?.kind else { return None };
        let found = find_endless_loop(&mut start.clone(), cancel)?;
        Some(endless_message(&explanation.program.source, found))
    }

    pub fn explanation(&self) -> Option<&Explanation> {
        self.explained.as_ref().map(|(_, explanation)| explanation)
    }
}

impl Explanation {
    /// The turn in one sentence, such as "Clause 2 fired: `move east`."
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

    /// A hint about the mistake in the fired clause that wasted the turn.
    fn mistake_hint(&self, is_blocked: bool) -> Option<Message> {
        match self.ending.as_ref().ok()?.next {
            None => {
                let line = self.program.source.line_of(self.end_span.start);
                Some(msg!(
                    "debug-no-next",
                    clause = clause_name(&self.program, self.clause),
                    line = line
                ))
            }
            Some(Action::Move(direction)) if is_blocked => self.swapped_axes_hint(direction),
            Some(_) => None,
        }
    }
}
