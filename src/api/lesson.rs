//! Lessons, and grading strategies against them.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::{Error, ErrorKind, Message, Settings, Source};
use crate::campaign::{self, Judge};
use crate::game::Outcome;
use crate::i18n::{Language, msg};
use crate::language::limits::StepLimit;
use crate::vm::CancelToken;

/// Lessons in order: the bundled ones, or those of a teacher's folder.
#[derive(Clone, Debug)]
pub struct Course(campaign::Course);

impl Course {
    /// The lessons that come with PILS Studio.
    pub fn bundled() -> Self {
        Self(campaign::Course::bundled())
    }

    /// Reads a lesson's folder, or a folder of those. One broken lesson does not hide the others:
    /// see [`Self::errors`].
    pub fn open(folder: impl AsRef<Path>) -> Self {
        Self(campaign::Course::open(folder.as_ref()))
    }

    /// The lessons that could be read.
    pub fn lessons(&self) -> Vec<Lesson> {
        self.0.lessons.iter().cloned().map(Lesson).collect()
    }

    /// Finds a lesson by its folder's name, by that name without the number, or by the number.
    pub fn lesson(&self, name: &str) -> Option<Lesson> {
        self.0.named(name).cloned().map(Lesson)
    }

    /// Why lessons are missing, or why there is none.
    pub fn errors(&self) -> Vec<Error> {
        let errors = self.0.errors.iter();
        errors.map(|error| Error::from_message(ErrorKind::File, error.0.clone())).collect()
    }
}

/// A lesson: a world, the seeds to play it on, and a goal for each star.
#[derive(Clone, Debug)]
pub struct Lesson(Arc<campaign::Lesson>);

impl Lesson {
    /// Its folder's name, such as `01-first-steps`.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The title of its brief.
    pub fn title(&self, language: Language) -> &str {
        &self.0.brief(language).title
    }

    /// Its goals, one for each star. The first is always to win.
    pub fn goals(&self) -> Vec<Message> {
        self.0.goals.iter().map(|goal| Message(goal.message())).collect()
    }

    /// The seeds that a strategy is judged on. Never empty.
    pub fn seeds(&self) -> &[i32] {
        &self.0.seeds
    }

    /// Its world.
    pub fn world(&self) -> Source {
        Source(self.0.world.clone())
    }

    /// The ennemi's strategy, if it has one.
    pub fn opponent(&self) -> Option<Source> {
        self.0.opponent.clone().map(Source)
    }

    /// The strategy that a learner starts from.
    pub fn starter(&self, language: Language) -> Source {
        Source(self.0.starter(language).clone())
    }

    /// Builds the lesson's boards, for grading. Of the settings, only `steps` and `cancel` count.
    pub fn grader(&self, settings: &Settings) -> Result<Grader<'_>, Error> {
        let mut cancel = settings.observer();
        match Judge::new(&self.0, StepLimit(settings.steps), &mut cancel) {
            Ok(judge) => Ok(Grader { lesson: self, judge, cancel }),
            Err(_) if cancel.is_set() => Err(Error::cancelled()),
            Err(error) => Err(Error::from_message(ErrorKind::Program, error.0)),
        }
    }
}

/// A lesson that is ready to grade any number of strategies. Threads can share it.
///
/// ```
/// use pils::{Course, Language, Settings};
///
/// let lesson = Course::bundled().lesson("first-steps").unwrap();
/// let grader = lesson.grader(&Settings::default())?;
/// assert_eq!(grader.grade(&lesson.starter(Language::English))?.stars(), 0);
/// # Ok::<(), pils::Error>(())
/// ```
pub struct Grader<'a> {
    lesson: &'a Lesson,
    judge: Judge<'a>,
    cancel: CancelToken,
}

impl fmt::Debug for Grader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grader").field("lesson", &self.lesson.name()).finish_non_exhaustive()
    }
}

impl Grader<'_> {
    /// Plays a strategy on the lesson's own world, whatever it imports. A text with errors gets a
    /// grade too, so the only error is a cancellation.
    pub fn grade(&self, strategy: &Source) -> Result<Grade, Error> {
        let verdict = self.judge.judge(&strategy.0, &mut self.cancel.clone());
        let verdict = verdict.ok_or_else(Error::cancelled)?;
        let goals = self.lesson.goals().into_iter().zip(verdict.goals);
        let goals = goals.map(|(goal, result)| {
            let is_met = result == campaign::GoalResult::Met;
            let campaign::GoalResult::Missed { reason, seed } = result else {
                return GoalResult { goal, is_met, reason: None, seed: None };
            };
            GoalResult { goal, is_met, reason: Some(Message(reason)), seed }
        });
        let attempts = verdict.attempts.iter().map(|attempt| Attempt {
            seed: attempt.seed,
            outcome: attempt.outcome,
            turns: attempt.turns,
            ending: Message(attempt.ending()),
        });
        Ok(Grade {
            refusal: verdict.refusal.map(Message),
            goals: goals.collect(),
            attempts: attempts.collect(),
        })
    }
}

/// The result of grading one strategy.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grade {
    /// Why the text could not be played at all. The rest is then empty.
    pub refusal: Option<Message>,
    /// The result of each of the lesson's goals.
    pub goals: Vec<GoalResult>,
    /// The game on each of the lesson's seeds.
    pub attempts: Vec<Attempt>,
}

/// Whether one goal of a lesson was met.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GoalResult {
    /// The goal.
    pub goal: Message,
    /// Whether it earned its star.
    pub is_met: bool,
    /// Why it was missed. None when it was met, or was not judged because a game was lost.
    pub reason: Option<Message>,
    /// The first seed on which it was missed, unless the text itself falls short.
    pub seed: Option<i32>,
}

/// One game of a lesson.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Attempt {
    /// The world's seed.
    pub seed: i32,
    /// How it ended.
    pub outcome: Outcome,
    /// The number of whole turns.
    pub turns: u32,
    /// How it ended, in a sentence.
    pub ending: Message,
}

impl Grade {
    /// The grade of a file that could not be played.
    pub(crate) fn refused(reason: Message) -> Self {
        Self { refusal: Some(reason), goals: Vec::new(), attempts: Vec::new() }
    }

    /// The number of goals met.
    pub fn stars(&self) -> usize {
        self.goals.iter().filter(|goal| goal.is_met).count()
    }

    /// Why stars are missing, in a few sentences. Empty when none is.
    pub fn note(&self, language: Language) -> String {
        let mut sentences = Vec::from_iter(self.refusal.as_ref().map(|why| why.text(language)));
        for result in &self.goals {
            let Some(reason) = &result.reason else { continue };
            let miss = match result.seed {
                Some(seed) => msg!("grade-missed-on-seed", seed = seed.to_string()),
                None => msg!("grade-missed"),
            };
            let miss = miss.with("goal", result.goal.0.clone()).with("reason", reason.0.clone());
            sentences.push(miss.text(language));
        }
        sentences.join(" ")
    }
}
