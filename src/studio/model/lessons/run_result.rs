//! What a run of the learner's code gives, on all of a lesson's islands.

use crate::campaign::{GoalResult, Judge, Lesson, LessonVerdict};
use crate::check::compile;
use crate::debug::{Loss, Recording};
use crate::game::Outcome;
use crate::i18n::Message;
use crate::language::limits::StepLimit;
use crate::source::Source;
use crate::vm::CancelToken;

pub struct RunResult {
    pub verdict: LessonVerdict,
    /// For each island that was played to a loss, its cause.
    losses: Vec<Option<Loss>>,
}

impl RunResult {
    /// Judges the code. Returns None when cancelled.
    pub(super) fn new(lesson: &Lesson, code: &Source, cancel: &mut CancelToken) -> Option<Self> {
        let judge = match Judge::new(lesson, StepLimit::default(), cancel) {
            Ok(judge) => judge,
            Err(_) if cancel.is_set() => return None,
            Err(error) => {
                return Some(Self { verdict: LessonVerdict::refused(error.0), losses: Vec::new() });
            }
        };
        // Such a game takes as long as the limit allows, and the other islands would teach nothing more.
        let verdict =
            judge.judge_until(code, |game| game.is_endless || game.is_too_slow, cancel)?;
        let mut losses = Vec::new();
        if let Some(program) = compile(code).program {
            for (attempt, level) in verdict.attempts.iter().zip(judge.levels()) {
                losses.push(match attempt.outcome == Outcome::Graal || attempt.is_too_slow {
                    true => None,
                    false => Recording::new(judge.setup(&program, level), cancel)?.loss(cancel),
                });
            }
        }
        Some(Self { verdict, losses })
    }

    pub fn loss(&self, island: usize) -> Option<&Loss> {
        self.losses.get(island)?.as_ref()
    }

    /// Whether the robot reached the graal on an island. None if it was not played there.
    pub fn is_won(&self, island: usize) -> Option<bool> {
        Some(self.verdict.attempts.get(island)?.outcome == Outcome::Graal)
    }

    /// Why the robot lost on an island, if it did.
    pub fn loss_cause(&self, island: usize) -> Option<Message> {
        let attempt = self
            .verdict
            .attempts
            .get(island)
            .filter(|attempt| attempt.outcome != Outcome::Graal)?;
        Some(self.loss(island).map_or_else(|| attempt.ending(), |loss| loss.cause.clone()))
    }

    /// The island that a seed gave.
    pub fn island_of(&self, seed: i32) -> Option<usize> {
        self.verdict.attempts.iter().position(|attempt| attempt.seed == seed)
    }

    /// The first island that is lost, or else the first that costs a star.
    pub fn first_failing_island(&self) -> Option<usize> {
        self.verdict.goals.iter().find_map(|goal| match goal {
            GoalResult::Missed { seed, .. } => self.island_of((*seed)?),
            _ => None,
        })
    }
}
