//! A level in play: what agents sense, and what their actions do.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::zombies::Zombie;
use super::{Actor, Agent, Bag, Bearing, Board, Event, Level, Outcome, Position, Side, rules};
use crate::language::{
    Action, Direction, INPUT_COUNT, Input, Inputs, NEARBY_CENTRE, NEARBY_OFFSET, NEARBY_TYPE,
    Square, UsableItem,
};
use crate::vm::UsedInputs;

/// The state of a level in play: its board, agents, zombies and turn count.
///
/// What every turn does is inlined, so that each side gets its own code, free of tests on the side.
#[derive(Clone, Debug)]
pub struct LevelState {
    pub(super) level: Arc<Level>,
    pub(super) board: Board,
    player: Agent,
    ennemi: Option<Agent>,
    /// The zombies that have moved or been hit, by position. The others are as the level made them.
    pub(super) zombies: Arc<BTreeMap<Position, Zombie>>,
    /// Cuts made in vines that still stand.
    cuts: Arc<BTreeMap<Position, i32>>,
    turns: u32,
    turn_limit: u32,
    pub(super) outcome: Option<Outcome>,
}

impl PartialEq for LevelState {
    fn eq(&self, other: &Self) -> bool {
        (&self.board, &self.player, &self.ennemi, self.turns)
            == (&other.board, &other.player, &other.ennemi, other.turns)
            && (&self.zombies, &self.cuts, self.outcome)
                == (&other.zombies, &other.cuts, other.outcome)
    }
}

impl LevelState {
    /// Starts a level, with the player carrying `bag`. A turn limit given here replaces the
    /// level's.
    pub fn new(level: Arc<Level>, bag: Bag, turn_limit: Option<u32>) -> Self {
        Self {
            board: level.world.board.clone(),
            player: Agent::new(level.player, level.start_life, bag),
            ennemi: level.ennemi.map(|at| Agent::new(at, level.start_life, Bag::default())),
            zombies: Arc::default(),
            cuts: Arc::default(),
            turns: 0,
            turn_limit: turn_limit.unwrap_or(level.turn_limit),
            outcome: None,
            level,
        }
    }

    pub fn level(&self) -> &Arc<Level> {
        &self.level
    }

    pub fn board(&self) -> &Board {
        &self.board
    }

    pub fn player(&self) -> &Agent {
        &self.player
    }

    /// A side's agent, alive or not. None when the level has no ennemi.
    #[inline]
    pub fn agent(&self, side: Side) -> Option<&Agent> {
        match side {
            Side::Player => Some(&self.player),
            Side::Ennemi => self.ennemi.as_ref(),
        }
    }

    #[inline]
    pub fn living(&self, side: Side) -> Option<&Agent> {
        self.agent(side).filter(|agent| agent.is_alive())
    }

    /// A side's agent, to change. The side must be on the board.
    #[inline]
    fn agent_mut(&mut self, side: Side) -> &mut Agent {
        match (side, &mut self.ennemi) {
            (Side::Ennemi, Some(ennemi)) => ennemi,
            _ => &mut self.player,
        }
    }

    /// The number of turns played to their end.
    pub fn turns(&self) -> u32 {
        self.turns
    }

    pub fn turn_limit(&self) -> u32 {
        self.turn_limit
    }

    pub fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }

    pub fn cuts_left(&self, at: Position) -> i32 {
        self.level.density(at) - self.cuts.get(&at).unwrap_or(&0)
    }

    /// An estimate of the memory that a copy takes once it shares nothing.
    pub fn bytes(&self) -> usize {
        self.board.squares().len() + 64 * (self.zombies.len() + self.cuts.len()) + size_of::<Self>()
    }

    /// The inputs that a side's strategy reads now.
    pub fn inputs(&self, side: Side) -> Inputs {
        let mut inputs = [0; INPUT_COUNT];
        self.write_inputs(side, None, &mut inputs);
        inputs
    }

    /// Writes a side's inputs in place: all of them, or at least those in `used_inputs`.
    #[inline(always)]
    pub fn write_inputs(&self, side: Side, used_inputs: Option<&UsedInputs>, inputs: &mut Inputs) {
        let Some(agent) = self.agent(side) else { return };
        let (scalars, nearby) = inputs.split_at_mut(NEARBY_OFFSET);
        let at = agent.position;
        match used_inputs {
            Some(used_inputs) => {
                for (input, offset) in &used_inputs.scalars {
                    scalars[*offset] = self.input(agent, *input);
                }
            }
            None => scalars.copy_from_slice(&Input::ALL.map(|input| self.input(agent, input))),
        }
        let corner = at.shifted(-NEARBY_CENTRE, -NEARBY_CENTRE);
        match used_inputs.and_then(|used_inputs| used_inputs.nearby.as_ref()) {
            Some(cells) => self.board.write_nearby_cells(corner, cells, nearby),
            None => self.board.write_nearby(corner, nearby),
        }
        // Each sees itself as `player`.
        for who in [Side::Player, Side::Ennemi].into_iter().filter(|_| side == Side::Ennemi) {
            let Some(seen) = self.living(who) else { continue };
            let place = seen.position.shifted(NEARBY_CENTRE - at.x, NEARBY_CENTRE - at.y);
            if let Some(cell) = NEARBY_TYPE.shape.offset(&[place.x, place.y]) {
                nearby[cell] = who.other().square().code();
            }
        }
    }

    #[inline(always)]
    fn input(&self, agent: &Agent, input: Input) -> i32 {
        match input {
            Input::Latitude => agent.position.y,
            Input::Longitude => agent.position.x,
            Input::GridSize => self.board.side() as i32,
            Input::MapCount => agent.bag.count(Square::Map),
            Input::RadioCount => agent.bag.count(Square::Radio),
            Input::AmmoCount => agent.bag.count(Square::Ammo),
            Input::FruitsCount => agent.bag.count(Square::Fruits),
            Input::SodaCount => agent.bag.count(Square::Soda),
            Input::Life => agent.life,
            Input::EnnemiIs(direction) => agent.ennemi.is(direction).into(),
            Input::GraalIs(direction) => agent.graal.is(direction).into(),
        }
    }

    /// Plays a whole turn in which the ennemi does nothing, as when a person plays.
    pub fn play(&mut self, action: Action, events: &mut Vec<Event>) {
        if self.outcome.is_none() {
            self.act(Side::Player, action, events);
            self.act(Side::Ennemi, Action::Nothing, events);
            self.end_turn(events);
        }
    }

    /// Applies one side's action. It does nothing once the game is decided.
    #[inline(always)]
    pub fn act(&mut self, who: Side, action: Action, events: &mut Vec<Event>) {
        if self.outcome.is_some() || self.living(who).is_none() {
            return;
        }
        match action {
            Action::Nothing => {}
            Action::Move(direction) => self.walk(who, direction, events),
            Action::Shoot(direction) => self.shoot(who, direction, events),
            Action::Use(item) => self.use_item(who, item, events),
        }
        let is_decided = self.outcome.is_some();
        let agent = self.agent_mut(who);
        if !is_decided && agent.ground == Square::Fire && !agent.bag.has(Square::Boots) {
            let at = agent.position;
            let fell = self.damage_agent(who, rules::FIRE_DAMAGE);
            events.push(Event::Burned { who, at, fell });
        }
    }

    /// Ends the turn: the zombies act, and the turn is counted.
    #[inline(always)]
    pub fn end_turn(&mut self, events: &mut Vec<Event>) {
        self.turns += 1;
        self.move_zombies(events);
        for agent in [Some(&mut self.player), self.ennemi.as_mut()].into_iter().flatten() {
            if agent.radio_until.take_if(|last| *last <= self.turns).is_some() {
                agent.ennemi = Bearing::default();
            }
        }
        if self.turns >= self.turn_limit {
            self.outcome.get_or_insert(Outcome::Timeout);
        }
    }

    #[inline(always)]
    fn walk(&mut self, who: Side, direction: Direction, events: &mut Vec<Event>) {
        let agent = self.agent_mut(who);
        let from = agent.position;
        let bag = agent.bag;
        let at = from.step(direction);
        match self.board.get(at) {
            by @ Square::Rock => events.push(Event::Blocked { who, from, at, by }),
            by @ Square::Water if !bag.has(Square::Diving) => {
                events.push(Event::Blocked { who, from, at, by })
            }
            Square::Vines => self.cut(who, from, at, events),
            Square::Zombie | Square::Player | Square::Ennemi => {
                self.strike(who, at, rules::HIT_DAMAGE, events)
            }
            // The usual step gets code of its own.
            Square::Dirt => self.step_onto(who, at, Square::Dirt, events),
            square => self.step_onto(who, at, square, events),
        }
    }

    fn cut(&mut self, who: Side, from: Position, at: Position, events: &mut Vec<Event>) {
        let cuts_left = self.cuts_left(at) - 1;
        let cuts = Arc::make_mut(&mut self.cuts);
        *cuts.entry(at).or_default() += 1;
        if cuts_left == 0 {
            cuts.remove(&at);
            self.board.set(at, Square::Dirt);
        }
        events.push(Event::Cut { who, from, at, cuts_left });
    }

    #[inline(always)]
    fn step_onto(&mut self, who: Side, at: Position, square: Square, events: &mut Vec<Event>) {
        let agent = self.agent_mut(who);
        let from = std::mem::replace(&mut agent.position, at);
        let left = std::mem::replace(
            &mut agent.ground,
            if square.is_item() { Square::Dirt } else { square },
        );
        events.push(Event::Moved { who: Actor::Agent(who), from, to: at });
        if square.is_item() {
            agent.bag.add(square, if square == Square::Ammo { rules::SHOTS_PER_AMMO } else { 1 });
            agent.radios_found += u32::from(square == Square::Radio);
            events.push(Event::PickedUp { who, at, item: square });
        } else if square == Square::Graal {
            self.outcome = Some(if who == Side::Player { Outcome::Graal } else { Outcome::Beaten });
            events.push(Event::ReachedGraal { who, at });
        }
        self.board.set_all([(from, left), (at, who.square())]);
    }

    /// Takes an item out of a bag, and gives where its agent stands.
    fn spend(&mut self, who: Side, item: Square, events: &mut Vec<Event>) -> Option<Position> {
        let agent = self.agent_mut(who);
        let had = agent.bag.spend(item);
        if !had {
            events.push(Event::Lacked { who, at: agent.position, item });
        }
        had.then_some(agent.position)
    }

    #[inline(never)]
    fn shoot(&mut self, who: Side, direction: Direction, events: &mut Vec<Event>) {
        let Some(from) = self.spend(who, Square::Ammo, events) else { return };
        let is_target = |square| matches!(square, Square::Zombie | Square::Player | Square::Ennemi);
        let mut to = from;
        for _ in 0..rules::SHOT_RANGE {
            to = to.step(direction);
            if is_target(self.board.get(to))
                || matches!(self.board.get(to), Square::Rock | Square::Vines)
            {
                break;
            }
        }
        events.push(Event::Shot { who, from, to });
        if is_target(self.board.get(to)) {
            self.strike(who, to, rules::SHOT_DAMAGE, events);
        }
    }

    #[inline(never)]
    fn use_item(&mut self, who: Side, item: UsableItem, events: &mut Vec<Event>) {
        let Some(at) = self.spend(who, item.square(), events) else { return };
        let level = self.level.clone();
        let turn = self.turns + 1;
        let other = self.living(who.other()).map(|other| other.position);
        let agent = self.agent_mut(who);
        let mut healed = 0;
        match item {
            UsableItem::Fruits => healed = rules::FRUITS_LIFE,
            UsableItem::Soda => healed = rules::SODA_LIFE,
            UsableItem::Map => {
                agent.graal = Bearing::toward(at, level.graals.nearest(&level.world.board, at));
            }
            UsableItem::Radio => {
                let factor = 2_u32.saturating_pow(agent.radios_found.saturating_sub(1));
                agent.ennemi = Bearing::toward(at, other);
                agent.radio_until = level
                    .radio_turns
                    .map(|turns| turn.saturating_add(turns.saturating_mul(factor)));
            }
        }
        healed = healed.min(rules::FULL_LIFE - agent.life);
        agent.life += healed;
        events.push(Event::Used { who, at, item, healed });
    }

    #[inline(never)]
    fn strike(&mut self, who: Side, at: Position, damage: i32, events: &mut Vec<Event>) {
        let agent = self.agent_mut(who);
        let from = agent.position;
        let extra = agent.bag.count(Square::Bonus).saturating_mul(rules::BONUS_ATTACK);
        let damage = damage.saturating_add(extra);
        if self.board.get(at) == Square::Zombie {
            let fell = self.damage_zombie(at, damage);
            events.push(Event::Hit {
                who: Actor::Agent(who),
                from,
                at,
                victim: Actor::Zombie,
                damage,
                fell,
            });
        } else {
            self.hit_agent(Actor::Agent(who), from, who.other(), damage, events);
        }
    }

    pub(super) fn hit_agent(
        &mut self,
        who: Actor,
        from: Position,
        victim: Side,
        damage: i32,
        events: &mut Vec<Event>,
    ) {
        let agent = self.agent_mut(victim);
        let at = agent.position;
        let defence = agent.bag.count(Square::Bonus).saturating_mul(rules::BONUS_DEFENCE);
        let damage = (damage - defence).max(1);
        let fell = self.damage_agent(victim, damage);
        events.push(Event::Hit { who, from, at, victim: Actor::Agent(victim), damage, fell });
    }

    /// Takes life from an agent, and returns whether it died.
    fn damage_agent(&mut self, side: Side, damage: i32) -> bool {
        let agent = self.agent_mut(side);
        agent.life = (agent.life - damage).max(0);
        let fell = !agent.is_alive();
        let at = agent.position;
        let ground = agent.ground;
        if fell {
            self.board.set(at, ground);
            self.outcome = (side == Side::Player).then_some(Outcome::Dead);
        }
        fell
    }
}
