//! A game: strategies playing a chain of levels.

use std::sync::Arc;

use super::{Bag, Event, Level, LevelState, Outcome, Side};
use crate::check::Program;
use crate::language::Action;
use crate::language::limits::StepLimit;
use crate::vm::{Bytecode, Decision, Fault, Halt, Machine, Observer, TraceLevel};

/// Everything that determines a game: its strategies, levels and limits.
#[derive(Clone, Debug)]
pub struct GameSetup {
    pub strategy: Arc<Bytecode>,
    pub opponent: Option<Arc<Bytecode>>,
    pub first_level: Arc<Level>,
    /// The levels after the first. The graal of each level leads to the next.
    pub later_levels: Vec<Arc<Level>>,
    /// A turn limit that replaces each level's own.
    pub turn_limit: Option<u32>,
    pub steps: StepLimit,
}

impl GameSetup {
    /// A setup with one level, no opponent, and the default limits.
    pub fn new(strategy: Arc<Program>, level: Arc<Level>) -> Self {
        Self {
            strategy: Bytecode::new(strategy),
            opponent: None,
            first_level: level,
            later_levels: Vec::new(),
            turn_limit: None,
            steps: StepLimit::default(),
        }
    }

    /// A setup whose levels are played one after the other. None when there are none.
    pub fn chain(strategy: Arc<Program>, levels: Vec<Arc<Level>>) -> Option<Self> {
        let mut levels = levels.into_iter();
        let first = Self::new(strategy, levels.next()?);
        Some(Self { later_levels: levels.collect(), ..first })
    }

    pub fn against(self, opponent: Option<Arc<Program>>) -> Self {
        Self { opponent: opponent.map(Bytecode::new), ..self }
    }

    #[inline]
    pub fn code(&self, side: Side) -> Option<&Arc<Bytecode>> {
        if side == Side::Player { Some(&self.strategy) } else { self.opponent.as_ref() }
    }
}

/// What happened in one turn.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PlayedTurn {
    /// The player's decision. None when its strategy faulted, so that the turn does not count.
    pub player: Option<Decision>,
    /// The ennemi's decision. None when no strategy decided for it.
    pub ennemi: Option<Decision>,
    pub events: Vec<Event>,
    /// The number of loop passes and calls, of both strategies.
    pub steps: u64,
}

/// A game in progress: the current level and each side's machine.
#[derive(Clone, Debug)]
pub struct Game {
    setup: Arc<GameSetup>,
    /// The index of the current level, which is the number of levels already won.
    level_index: usize,
    level_state: LevelState,
    /// Each side's machine. A strategy that has faulted has none, and an entry in `faults` instead.
    machines: [Option<Machine>; 2],
    faults: [Option<Box<Fault>>; 2],
}

/// A game played to its end.
#[derive(Debug)]
pub struct FinishedGame {
    pub game: Game,
    /// The player's decisions in the last level played.
    pub decisions: Vec<Decision>,
    pub outcome: Outcome,
}

impl FinishedGame {
    /// The code of the player's action, for each turn.
    pub fn actions(&self) -> Vec<i32> {
        self.decisions.iter().map(|decision| decision.action().code()).collect()
    }

    /// The number of the clause that fired, for each turn.
    pub fn clauses(&self) -> Vec<u32> {
        let strategy = &self.game.setup.strategy.program;
        self.decisions.iter().map(|decision| strategy.clause_number(decision.clause)).collect()
    }
}

impl Game {
    pub fn new(setup: impl Into<Arc<GameSetup>>) -> Self {
        let setup = setup.into();
        Self::at_level(setup.first_level.clone(), setup, 0, Bag::default())
    }

    fn at_level(level: Arc<Level>, setup: Arc<GameSetup>, level_index: usize, bag: Bag) -> Self {
        let machines = [Side::Player, Side::Ennemi]
            .map(|side| Some(Machine::new(setup.code(side)?.clone(), setup.steps)));
        Self {
            level_state: LevelState::new(level, bag, setup.turn_limit),
            setup,
            level_index,
            machines,
            faults: [None, None],
        }
    }

    pub fn setup(&self) -> &Arc<GameSetup> {
        &self.setup
    }

    /// The index of the current level, which is the number of levels already won.
    #[cfg(test)]
    pub fn level_index(&self) -> usize {
        self.level_index
    }

    pub fn level_state(&self) -> &LevelState {
        &self.level_state
    }

    pub fn fault(&self, side: Side) -> Option<&Fault> {
        self.faults[side as usize].as_deref()
    }

    /// A side's globals between turns.
    #[cfg(test)]
    pub fn globals(&self, side: Side) -> &[i32] {
        self.machines[side as usize].as_ref().map_or(&[], Machine::globals)
    }

    fn next_level(&self) -> Option<&Arc<Level>> {
        self.setup
            .later_levels
            .get(self.level_index)
            .filter(|_| self.level_state.outcome() == Some(Outcome::Graal))
    }

    /// How the game ended. None while there is a turn to play, in this level or the next.
    #[inline]
    pub fn outcome(&self) -> Option<Outcome> {
        self.level_state.outcome().filter(|_| self.next_level().is_none())
    }

    /// Goes on to the next level if this one is won. Playing a turn does so by itself.
    #[inline]
    pub fn advance_level(&mut self) -> bool {
        self.level_state.outcome().is_some() && self.begin_next_level()
    }

    fn begin_next_level(&mut self) -> bool {
        let Some(level) = self.next_level() else { return false };
        *self = Self::at_level(
            level.clone(),
            self.setup.clone(),
            self.level_index + 1,
            self.level_state.player().bag,
        );
        true
    }

    /// Roughly the memory that a copy takes.
    pub fn bytes(&self) -> usize {
        let memories = self.machines.iter().flatten().map(Machine::bytes);
        self.level_state.bytes() + memories.sum::<usize>() + size_of::<Self>()
    }

    /// Plays one turn. None when the game is over, or when the observer stopped it; the game is
    /// then of no more use.
    pub fn play_turn(&mut self, observer: &mut impl Observer) -> Option<PlayedTurn> {
        let mut turn = PlayedTurn::default();
        self.play_turn_into(&mut turn, observer)?;
        Some(turn)
    }

    /// Plays one turn as [`Self::play_turn`] does, into a record that the caller reuses.
    #[inline(always)]
    pub fn play_turn_into(
        &mut self,
        turn: &mut PlayedTurn,
        observer: &mut impl Observer,
    ) -> Option<()> {
        turn.events.clear();
        turn.ennemi = None;
        turn.steps = 0;
        self.play_player_into(turn, observer)?;
        self.play_rest(turn, observer)
    }

    /// Plays the first part of a turn: the player's strategy and its action.
    pub fn play_player(&mut self, observer: &mut impl Observer) -> Option<PlayedTurn> {
        let mut turn = PlayedTurn::default();
        self.play_player_into(&mut turn, observer)?;
        Some(turn)
    }

    #[inline(always)]
    fn play_player_into(
        &mut self,
        turn: &mut PlayedTurn,
        observer: &mut impl Observer,
    ) -> Option<()> {
        let is_over = self.level_state.outcome().is_some() && !self.begin_next_level();
        if is_over || observer.is_cancelled() {
            return None;
        }
        turn.player = self.decide(Side::Player, &mut turn.steps, observer)?;
        match turn.player {
            Some(decision) => {
                self.level_state.act(Side::Player, decision.action(), &mut turn.events)
            }
            None => self.level_state.outcome = Some(Outcome::Fault),
        }
        Some(())
    }

    /// Plays the rest of a turn: the ennemi, then the zombies.
    #[inline(always)]
    pub fn play_rest(&mut self, turn: &mut PlayedTurn, observer: &mut impl Observer) -> Option<()> {
        if turn.player.is_some() {
            if self.can_decide(Side::Ennemi) {
                turn.ennemi = self.decide(Side::Ennemi, &mut turn.steps, observer)?;
                let action = turn.ennemi.map_or(Action::Nothing, Decision::action);
                self.level_state.act(Side::Ennemi, action, &mut turn.events);
            }
            self.level_state.end_turn(&mut turn.events);
        }
        Some(())
    }

    #[inline]
    fn can_decide(&self, side: Side) -> bool {
        self.level_state.outcome().is_none() && self.level_state.living(side).is_some()
    }

    /// A copy of a side's machine, as it would start to decide now.
    pub fn machine(&self, side: Side) -> Option<Machine> {
        let mut machine = self.machines[side as usize].clone().filter(|_| self.can_decide(side))?;
        self.level_state.write_inputs(side, None, machine.begin_turn());
        Some(machine)
    }

    /// Runs the strategy of a side that can decide. None when the observer stopped it; `Some(None)`
    /// when the side has no strategy or faulted.
    #[inline(always)]
    fn decide<O: Observer>(
        &mut self,
        side: Side,
        steps: &mut u64,
        observer: &mut O,
    ) -> Option<Option<Decision>> {
        let Some(machine) = &mut self.machines[side as usize] else { return Some(None) };
        // A debugger's conditions may read any cell.
        let code = self.setup.code(side).filter(|_| O::TRACE_LEVEL != TraceLevel::Steps);
        self.level_state.write_inputs(
            side,
            code.map(|code| &code.used_inputs),
            machine.begin_turn(),
        );
        let halt = machine.run(observer);
        *steps += machine.steps();
        machine.rewind();
        match halt {
            Halt::Decided(decision) => Some(Some(decision)),
            Halt::Faulted(fault) => {
                self.machines[side as usize] = None;
                self.faults[side as usize] = Some(fault);
                Some(None)
            }
            Halt::Paused => None,
        }
    }

    #[cfg(any(test, feature = "bench"))]
    pub fn play_to_end(self) -> FinishedGame {
        crate::vm::Unobserved::finish(|observer| self.play(observer))
    }

    /// Plays to the end, recording the player's decisions. None when the observer stopped it.
    pub fn play(mut self, observer: &mut impl Observer) -> Option<FinishedGame> {
        let mut decisions = Vec::new();
        let outcome = self.play_out(observer, |stage_turn, turn| {
            decisions.truncate(stage_turn as usize);
            decisions.extend(turn.player);
        })?;
        Some(FinishedGame { game: self, decisions, outcome })
    }

    /// Plays to the end. After each turn it calls `on_turn` with the number of earlier turns in
    /// that level, and the turn's record. None when the observer stopped it.
    pub fn play_out(
        &mut self,
        observer: &mut impl Observer,
        mut on_turn: impl FnMut(u32, &PlayedTurn),
    ) -> Option<Outcome> {
        let mut turn = PlayedTurn::default();
        while self.outcome().is_none() {
            self.advance_level();
            let before = self.level_state.turns();
            self.play_turn_into(&mut turn, observer)?;
            on_turn(before, &turn);
        }
        self.outcome()
    }
}
