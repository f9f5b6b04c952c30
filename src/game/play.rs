//! A game: strategies playing a chain of levels.

use std::sync::Arc;

use super::{Bag, Event, Island, Level, Outcome, Side};
use crate::check::Program;
use crate::language::Action;
use crate::language::limits::StepLimit;
use crate::vm::{Attention, Bytecode, Decision, Fault, Halt, Machine, Observer, Unobserved};

/// Everything that decides a game.
#[derive(Clone, Debug)]
pub struct Setup {
    pub strategy: Arc<Bytecode>,
    pub opponent: Option<Arc<Bytecode>>,
    pub first_level: Arc<Level>,
    /// The graal of each level leads to the next.
    pub later_levels: Vec<Arc<Level>>,
    /// Replaces each level's own limit.
    pub turn_limit: Option<u32>,
    pub steps: StepLimit,
}

impl Setup {
    /// One level, no opponent, and the default limits.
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

    /// Levels played one after the other. None when there are none.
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
pub struct Turn {
    /// None when the player's strategy faulted, so that the turn does not count.
    pub player: Option<Decision>,
    /// None when no strategy decided for it.
    pub ennemi: Option<Decision>,
    pub events: Vec<Event>,
    /// Loop passes and calls, of both strategies.
    pub steps: u64,
}

#[derive(Clone, Debug)]
pub struct Game {
    setup: Arc<Setup>,
    /// Levels already won.
    stage: usize,
    island: Island,
    /// By side. A strategy that has faulted has no machine any more, but its fault.
    machines: [Option<Machine>; 2],
    faults: [Option<Box<Fault>>; 2],
}

/// A game played to its end.
#[derive(Debug)]
pub struct Played {
    pub game: Game,
    /// The player's, in the last level played.
    pub decisions: Vec<Decision>,
    pub outcome: Outcome,
}

impl Played {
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
    pub fn new(setup: impl Into<Arc<Setup>>) -> Self {
        let setup = setup.into();
        Self::starting(setup.first_level.clone(), setup, 0, Bag::default())
    }

    fn starting(level: Arc<Level>, setup: Arc<Setup>, stage: usize, bag: Bag) -> Self {
        let machines = [Side::Player, Side::Ennemi]
            .map(|side| Some(Machine::new(setup.code(side)?.clone(), setup.steps)));
        Self {
            island: Island::new(level, bag, setup.turn_limit),
            setup,
            stage,
            machines,
            faults: [None, None],
        }
    }

    pub fn setup(&self) -> &Arc<Setup> {
        &self.setup
    }

    /// Levels already won.
    #[cfg(test)]
    pub fn stage(&self) -> usize {
        self.stage
    }

    pub fn island(&self) -> &Island {
        &self.island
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
            .get(self.stage)
            .filter(|_| self.island.outcome() == Some(Outcome::Graal))
    }

    /// None while there is a turn to play, in this level or the next.
    #[inline]
    pub fn outcome(&self) -> Option<Outcome> {
        self.island.outcome().filter(|_| self.next_level().is_none())
    }

    /// Goes on to the next level if this one is won. Playing a turn does so by itself.
    #[inline]
    pub fn advance(&mut self) -> bool {
        self.island.outcome().is_some() && self.begin_next_level()
    }

    fn begin_next_level(&mut self) -> bool {
        let Some(level) = self.next_level() else { return false };
        *self = Self::starting(
            level.clone(),
            self.setup.clone(),
            self.stage + 1,
            self.island.player().bag,
        );
        true
    }

    /// Roughly the memory that a copy takes.
    pub fn bytes(&self) -> usize {
        let memories = self.machines.iter().flatten().map(Machine::bytes);
        self.island.bytes() + memories.sum::<usize>() + size_of::<Self>()
    }

    /// None when the game is over, or when the observer stopped it; the game is then of no more use.
    pub fn play_turn(&mut self, observer: &mut impl Observer) -> Option<Turn> {
        let mut turn = Turn::default();
        self.play_turn_into(&mut turn, observer)?;
        Some(turn)
    }

    /// The same, into a turn that is used again and again.
    #[inline(always)]
    pub fn play_turn_into(&mut self, turn: &mut Turn, observer: &mut impl Observer) -> Option<()> {
        turn.events.clear();
        (turn.ennemi, turn.steps) = (None, 0);
        self.play_player_into(turn, observer)?;
        self.play_rest(turn, observer)
    }

    /// The first part of a turn: the player's strategy and its action.
    pub fn play_player(&mut self, observer: &mut impl Observer) -> Option<Turn> {
        let mut turn = Turn::default();
        self.play_player_into(&mut turn, observer)?;
        Some(turn)
    }

    #[inline(always)]
    fn play_player_into(&mut self, turn: &mut Turn, observer: &mut impl Observer) -> Option<()> {
        let is_over = self.island.outcome().is_some() && !self.begin_next_level();
        if is_over || observer.is_cancelled() {
            return None;
        }
        turn.player = self.decide(Side::Player, &mut turn.steps, observer)?;
        match turn.player {
            Some(decision) => self.island.act(Side::Player, decision.action(), &mut turn.events),
            None => self.island.outcome = Some(Outcome::Fault),
        }
        Some(())
    }

    /// The rest of a turn: the ennemi, then the zombies.
    #[inline(always)]
    pub fn play_rest(&mut self, turn: &mut Turn, observer: &mut impl Observer) -> Option<()> {
        if turn.player.is_some() {
            if self.can_decide(Side::Ennemi) {
                turn.ennemi = self.decide(Side::Ennemi, &mut turn.steps, observer)?;
                let action = turn.ennemi.map_or(Action::Nothing, Decision::action);
                self.island.act(Side::Ennemi, action, &mut turn.events);
            }
            self.island.end_turn(&mut turn.events);
        }
        Some(())
    }

    #[inline]
    fn can_decide(&self, side: Side) -> bool {
        self.island.outcome().is_none() && self.island.living(side).is_some()
    }

    /// A copy of a side's machine, as it would start to decide now.
    pub fn machine(&self, side: Side) -> Option<Machine> {
        let mut machine = self.machines[side as usize].clone().filter(|_| self.can_decide(side))?;
        self.island.sense(side, None, machine.begin_turn());
        Some(machine)
    }

    /// For a side that can decide. None when stopped; then None when it decided nothing.
    #[inline(always)]
    fn decide<O: Observer>(
        &mut self,
        side: Side,
        steps: &mut u64,
        observer: &mut O,
    ) -> Option<Option<Decision>> {
        let Some(machine) = &mut self.machines[side as usize] else { return Some(None) };
        // A debugger's conditions may read any cell.
        let code = self.setup.code(side).filter(|_| O::ATTENTION != Attention::Steps);
        self.island.sense(side, code.map(|code| &code.reads), machine.begin_turn());
        let halt = machine.run(observer);
        *steps += machine.steps();
        machine.rewind();
        match halt {
            Halt::Decided(decision) => Some(Some(decision)),
            Halt::Faulted(fault) => {
                (self.machines[side as usize], self.faults[side as usize]) = (None, Some(fault));
                Some(None)
            }
            Halt::Paused => None,
        }
    }

    pub fn play_to_end(self) -> Played {
        Unobserved::finish(|observer| self.play(observer))
    }

    /// None when the observer stopped it.
    pub fn play(mut self, observer: &mut impl Observer) -> Option<Played> {
        let mut decisions = Vec::new();
        let outcome = self.play_out(observer, |stage_turn, turn| {
            decisions.truncate(stage_turn as usize);
            decisions.extend(turn.player);
        })?;
        Some(Played { game: self, decisions, outcome })
    }

    /// Plays to the end. After each turn it tells how many came before it in that level, and what
    /// happened. None when the observer stopped it.
    pub fn play_out(
        &mut self,
        observer: &mut impl Observer,
        mut on_turn: impl FnMut(u32, &Turn),
    ) -> Option<Outcome> {
        let mut turn = Turn::default();
        while self.outcome().is_none() {
            self.advance();
            let before = self.island.turns();
            self.play_turn_into(&mut turn, observer)?;
            on_turn(before, &turn);
        }
        self.outcome()
    }
}
