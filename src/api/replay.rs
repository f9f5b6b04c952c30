//! A recorded game, of which any turn can be looked at.

use std::sync::Arc;

use super::{Debugger, Error, Message, Program, Settings, State, Turn};
use crate::debug::{Debuggee, GameStats, Recording, TurnIndex};
use crate::game::{Outcome, Side};
use crate::vm::CancelToken;

/// A game played to its end. Its turns are numbered from 1, through all its worlds.
///
/// ```
/// use pils::{ClauseVerdict, Program, Settings, Side};
///
/// let replay = Program::bundled("explorer.b314").unwrap().record(&Settings::default())?;
/// let turn = replay.turn(Side::Player, 1)?.unwrap();
/// let fired = turn.clauses.iter().find(|found| found.verdict == ClauseVerdict::Fired).unwrap();
/// assert_eq!(fired.clause.number, turn.clause);
/// println!("{} {}", turn.summary, fired.why);
/// # Ok::<(), pils::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Replay {
    recording: Arc<Recording>,
    cancel: CancelToken,
}

/// What one side's strategy did over a whole game.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statistics {
    /// How often each clause fired, in the order of [`Program::clauses`].
    pub firings: Vec<usize>,
    /// Remarks on what went wrong.
    pub findings: Vec<Finding>,
    /// The lines whose instructions never ran.
    pub lines_never_run: Vec<usize>,
    /// The turns that ended with no `next`.
    pub turns_without_next: Vec<usize>,
}

/// A remark on a game, such as that the robot went round in circles.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// Its kind, as `pils explain --json` names it. Unlike the message, it never changes.
    pub kind: &'static str,
    /// The turn that shows it.
    pub turn: Option<usize>,
    /// The number of the clause that it is about.
    pub clause: Option<u32>,
    /// The remark.
    pub message: Message,
}

impl Program {
    /// Plays a strategy to the end of its game, and records it.
    pub fn record(&self, settings: &Settings) -> Result<Replay, Error> {
        let cancel = settings.observer();
        let recording =
            Recording::new(self.setup(settings)?, &cancel).ok_or_else(Error::cancelled)?;
        Ok(Replay { recording: Arc::new(recording), cancel })
    }
}

impl Replay {
    /// How the game ended.
    pub fn outcome(&self) -> Outcome {
        self.recording.outcome()
    }

    /// The outcome in words.
    pub fn summary(&self) -> Message {
        Message(self.recording.headline())
    }

    /// The number of whole turns. One in which the player faulted does not count.
    pub fn turns(&self) -> usize {
        self.recording.turns()
    }

    /// The number of the last turn, even if the player faulted in it.
    pub fn last_turn(&self) -> usize {
        self.recording.end().0
    }

    /// The island after this many turns: 0 is the start, and any number past the last is the end.
    /// After a turn that wins a world, it is the next world's start.
    pub fn state_after(&self, turns: usize) -> Result<State, Error> {
        let game =
            self.recording.seek(TurnIndex(turns), &self.cancel).ok_or_else(Error::cancelled)?;
        Ok(State(game.level_state().clone()))
    }

    /// Replays and explains one side's turn. None when there is no such turn, or when no strategy
    /// decided for that side in it.
    pub fn turn(&self, side: Side, number: usize) -> Result<Option<Turn>, Error> {
        let Some(index) = number.checked_sub(1) else { return Ok(None) };
        let report = self.recording.report(TurnIndex(index), side, &self.cancel);
        let turn = Turn::new(report.ok_or_else(Error::cancelled)?, &self.cancel);
        if self.cancel.is_set() { Err(Error::cancelled()) } else { Ok(turn) }
    }

    /// Sums up one side's game. None for an ennemi with no strategy.
    pub fn statistics(&self, side: Side) -> Result<Option<Statistics>, Error> {
        let Some(program) = self.recording.program(side) else { return Ok(None) };
        let stats =
            GameStats::new(&self.recording, side, &self.cancel).ok_or_else(Error::cancelled)?;
        let findings = stats.findings.iter().map(|finding| Finding {
            kind: finding.kind.name(),
            turn: finding.moment.map(|moment| moment.turn.number()),
            clause: finding.clause.map(|clause| program.clause_number(clause)),
            message: Message(finding.message.clone()),
        });
        Ok(Some(Statistics {
            firings: stats.firings.clone(),
            findings: findings.collect(),
            lines_never_run: stats.lines_never_run(program),
            turns_without_next: stats.turns_without_next.iter().map(|turn| turn.number()).collect(),
        }))
    }

    /// Starts a debugger at one side's first turn. None for an ennemi with no strategy.
    pub fn debugger(&self, side: Side) -> Result<Option<Debugger>, Error> {
        let debuggee = Debuggee::agent(&self.recording, side);
        debuggee.map(|debuggee| Debugger::new(debuggee, self.cancel.clone())).transpose()
    }
}
