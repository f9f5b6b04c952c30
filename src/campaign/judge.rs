//! Plays a strategy on each of a lesson's seeds, and says which goals it met.

use std::sync::Arc;

use super::goal::Goal;
use super::lesson::{Lesson, LessonError};
use crate::check::{Program, compile};
use crate::diagnostic::Problem;
use crate::game::{
    Actor, Bag, Board, Event, Game, GameSetup, Level, Outcome, SetupError, SetupOptions, Side,
};
use crate::i18n::{Message, msg};
use crate::language::ProgramKind;
use crate::language::limits::StepLimit;
use crate::source::Source;
use crate::vm::{FaultKind, Observer, Unobserved};

/// A whole game's budget of steps, as a multiple of one turn's, so that no file holds up a class.
const TURNS_OF_STEPS: u64 = 10;

/// A lesson with its islands built, ready for any number of strategies.
pub struct Judge<'a> {
    lesson: &'a Lesson,
    levels: Vec<Arc<Level>>,
    opponent: Option<Arc<Program>>,
    steps: StepLimit,
}

/// The result of judging a strategy against a lesson.
#[derive(Clone, Debug, Default)]
pub struct LessonVerdict {
    /// Why the text could not be played at all. The rest is then empty.
    pub refusal: Option<Message>,
    /// The result of each of the lesson's goals.
    pub goals: Vec<GoalResult>,
    /// The game on each of the lesson's seeds.
    pub attempts: Vec<Attempt>,
}

/// Whether a goal was met.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum GoalResult {
    Met,
    /// Not met, with the first seed that shows it, unless the text itself falls short.
    Missed {
        reason: Message,
        seed: Option<i32>,
    },
    /// Not judged yet: it only counts once the graal is reached on every island.
    Waiting,
}

/// The result of one game of a lesson.
#[derive(Clone, Debug)]
pub struct Attempt {
    pub seed: i32,
    pub outcome: Outcome,
    pub turns: u32,
    /// Whether the game was given up before its end, for taking too many steps.
    pub is_too_slow: bool,
    /// Whether one turn ran out of steps.
    pub is_endless: bool,
    pub(super) life: u32,
    pub(super) zombies: u32,
    pub(super) collected: Bag,
    pub(super) first_waste: Option<u32>,
    fault: Option<Message>,
}

impl LessonVerdict {
    pub fn refused(reason: Message) -> Self {
        Self { refusal: Some(reason), ..Self::default() }
    }

    pub fn stars(&self) -> usize {
        self.goals.iter().filter(|result| **result == GoalResult::Met).count()
    }
}

impl Attempt {
    /// How it ended, in a sentence.
    pub fn ending(&self) -> Message {
        let ending = || msg!("campaign-ending", outcome = self.outcome.name(), turn = self.turns);
        self.fault.clone().unwrap_or_else(ending)
    }

    fn record_turn(&mut self, turn: u32, events: &[Event]) {
        let mut was_useful = false;
        for event in events {
            match *event {
                Event::Hit { who: Actor::PLAYER, victim, fell, .. } => {
                    self.zombies += u32::from(fell && victim == Actor::Zombie);
                    was_useful = true;
                }
                Event::PickedUp { who: Side::Player, item, .. } => self.collected.add(item, 1),
                Event::Moved { who: Actor::PLAYER, .. }
                | Event::Cut { who: Side::Player, .. }
                | Event::Used { who: Side::Player, .. } => was_useful = true,
                _ => {}
            }
        }
        if !was_useful {
            self.first_waste.get_or_insert(turn);
        }
    }
}

impl<'a> Judge<'a> {
    /// Builds the lesson's islands under an observer. It fails if the observer stops it.
    pub fn new(
        lesson: &'a Lesson,
        steps: StepLimit,
        observer: &mut impl Observer,
    ) -> Result<Self, LessonError> {
        let world = lesson_program(&lesson.world, ProgramKind::World)?;
        let level = |&seed| {
            let options = SetupOptions { seed, steps, ..SetupOptions::default() };
            options.level(options.build_world(&world, observer)?)
        };
        let levels =
            lesson.seeds.iter().map(level).collect::<Result<_, _>>().map_err(setup_error)?;
        let opponent =
            lesson.opponent.as_ref().map(|source| lesson_program(source, ProgramKind::Strategy));
        Ok(Self { lesson, levels, opponent: opponent.transpose()?, steps })
    }

    /// Judges a strategy on the lesson's own world, ignoring its imports. None when the observer
    /// stopped it.
    pub fn judge(&self, strategy: &Source, observer: &mut impl Observer) -> Option<LessonVerdict> {
        self.judge_until(strategy, |_| false, observer)
    }

    /// Like [`Self::judge`], but leaves out the islands after a game that meets `is_last`, which must
    /// be a lost one.
    pub fn judge_until(
        &self,
        strategy: &Source,
        is_last: impl Fn(&Attempt) -> bool,
        observer: &mut impl Observer,
    ) -> Option<LessonVerdict> {
        let program = match compile(strategy).checked_as(ProgramKind::Strategy) {
            Ok(program) => program,
            Err(problems) => return Some(LessonVerdict::refused(first_problem(&problems))),
        };
        let mut attempts = Vec::new();
        for level in &self.levels {
            attempts.push(self.play(&program, level, observer)?);
            if attempts.last().is_some_and(&is_last) {
                break;
            }
        }
        let has_won = attempts.iter().all(|attempt| attempt.outcome == Outcome::Graal);
        let result = |&goal: &Goal| {
            if !has_won && goal != Goal::Win {
                return GoalResult::Waiting;
            }
            let in_text = goal.missed_by_text(&program).map(|reason| (reason, None));
            let in_game = || {
                attempts
                    .iter()
                    .find_map(|attempt| Some((goal.missed_in_game(attempt)?, Some(attempt.seed))))
            };
            in_text
                .or_else(in_game)
                .map_or(GoalResult::Met, |(reason, seed)| GoalResult::Missed { reason, seed })
        };
        Some(LessonVerdict {
            refusal: None,
            goals: self.lesson.goals.iter().map(result).collect(),
            attempts,
        })
    }

    /// The lesson's islands, one for each seed.
    pub fn levels(&self) -> &[Arc<Level>] {
        &self.levels
    }

    /// The game that is judged on one island.
    pub fn setup(&self, program: &Arc<Program>, level: &Arc<Level>) -> GameSetup {
        let setup = GameSetup::new(Arc::clone(program), Arc::clone(level));
        GameSetup { steps: self.steps, ..setup.against(self.opponent.clone()) }
    }

    fn play(
        &self,
        program: &Arc<Program>,
        level: &Arc<Level>,
        observer: &mut impl Observer,
    ) -> Option<Attempt> {
        let mut game = Game::new(self.setup(program, level));
        let mut attempt = Attempt {
            seed: level.world.seed,
            outcome: Outcome::Fault,
            turns: 0,
            is_too_slow: false,
            is_endless: false,
            life: 0,
            zombies: 0,
            collected: Bag::default(),
            first_waste: None,
            fault: None,
        };
        let mut steps = 0;
        let budget = self.steps.0.saturating_mul(TURNS_OF_STEPS);
        while game.outcome().is_none() && steps <= budget {
            let turn = game.play_turn(observer)?;
            steps += turn.steps;
            attempt.record_turn(game.level_state().turns(), &turn.events);
        }
        let fault = match game.outcome() {
            None => Some(msg!("campaign-too-slow", limit = budget)),
            Some(_) => game.fault(Side::Player).map(|fault| {
                msg!(
                    "campaign-fault",
                    line = program.source.line_of(fault.span.range().start),
                    cause = fault.message()
                )
            }),
        };
        Some(Attempt {
            outcome: game.outcome().unwrap_or(Outcome::Fault),
            turns: game.level_state().turns(),
            life: game.level_state().player().life.unsigned_abs(),
            is_too_slow: game.outcome().is_none(),
            is_endless: game
                .fault(Side::Player)
                .is_some_and(|fault| matches!(fault.kind, FaultKind::Steps(_))),
            fault,
            ..attempt
        })
    }
}

impl Lesson {
    /// The island that the learner sees first.
    pub fn first_board(&self) -> Result<Board, LessonError> {
        let world = lesson_program(&self.world, ProgramKind::World)?;
        let options = SetupOptions { seed: self.seeds[0], ..SetupOptions::default() };
        Ok(options.build_world(&world, &mut Unobserved).map_err(setup_error)?.board)
    }
}

fn lesson_program(source: &Source, kind: ProgramKind) -> Result<Arc<Program>, LessonError> {
    compile(source).checked_as(kind).map_err(|problems| lesson_error(&problems))
}

fn setup_error(error: SetupError) -> LessonError {
    lesson_error(&error.into_problems())
}

fn lesson_error(problems: &[Problem]) -> LessonError {
    let file =
        problems.first().map(|problem| problem.source.origin().to_string()).unwrap_or_default();
    LessonError(msg!("campaign-broken", file = file, cause = first_problem(problems)))
}

fn first_problem(problems: &[Problem]) -> Message {
    let Some(Problem { source, diagnostic }) =
        problems.iter().find(|problem| problem.diagnostic.is_error())
    else {
        return msg!("campaign-has-errors");
    };
    msg!(
        "campaign-problem-at",
        line = source.line_of(diagnostic.span.range().start),
        cause = diagnostic.message.clone()
    )
}
