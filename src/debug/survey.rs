//! The whole game at a glance: what fired, what never did and why, and what went wrong.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::endless::{endless_loop, endless_message};
use super::explanation::GuardWatcher;
use super::{Debuggee, Moment, Recording, TurnIndex, clause_name};
use crate::check::{ClauseId, Program};
use crate::game::{Game, Side};
use crate::source::Span;
use crate::vm::{Boundary, Cancel, FaultKind, Grain, Halt, Listing, Machine};
use crate::words::{Message, msg};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Fault,
    Stuck,
    Circle,
    NoNext,
    Shadowed,
    NeverTrue,
}

impl Topic {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        ["fault", "stuck", "circle", "no-next", "shadowed", "never-true"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub topic: Topic,
    pub message: Message,
    /// Where to look.
    pub moment: Option<Moment>,
    pub clause: Option<ClauseId>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Survey {
    /// How often each clause fired.
    pub firings: Vec<usize>,
    /// The most pressing first.
    pub findings: Vec<Finding>,
    /// The heads of the instructions and clauses that never ran.
    pub never_ran: Vec<Span>,
    /// Their lines, in words.
    pub never_ran_summary: Option<Message>,
    pub turns_without_next: Vec<TurnIndex>,
}

/// The turns on which a guard would have been true, had it been reached.
#[derive(Default)]
struct Shadowing {
    first: Option<TurnIndex>,
    turns: usize,
    winners: BTreeSet<ClauseId>,
}

impl Survey {
    /// None when that side has no strategy, or when cancelled.
    pub fn new(recording: &Arc<Recording>, side: Side, cancel: &Cancel) -> Option<Self> {
        let (code, steps) = (recording.setup().code(side)?, recording.steps(side));
        let mut survey = Self { firings: vec![0; code.program.clauses.len()], ..Self::default() };
        for (turn, step) in steps.iter().enumerate() {
            let Some(clause) = step.clause else { continue };
            survey.firings[clause.0 as usize] += 1;
            survey
                .turns_without_next
                .extend((step.next.is_none() && !step.faulted).then_some(TurnIndex(turn)));
        }
        survey.never_ran = never_ran(code.listing(Grain::Fused), recording.ran(side));
        let lines = survey.lines_never_run(&code.program);
        survey.never_ran_summary = (!lines.is_empty()).then(|| never_ran_message(&lines));
        survey
            .findings
            .extend(fault(recording, side, cancel).into_iter().chain(rut(recording, side)));
        survey.findings.extend(survey.no_next(recording, side));
        let silent = code.program.clause_ids().filter(|id| {
            survey.firings[id.0 as usize] == 0 && code.program.clause(*id).guard.is_some()
        });
        let silent: Vec<_> = silent.filter(|_| code.can_be_stepped()).collect();
        let shadowings = shadowings(recording, side, &silent, cancel)?;
        let mut never: Vec<_> = silent
            .into_iter()
            .zip(shadowings)
            .map(|(id, found)| never_fired(&code.program, id, found))
            .collect();
        never.sort_by_key(|finding| finding.topic == Topic::NeverTrue);
        survey.findings.extend(never);
        Some(survey)
    }

    /// From 1, in order.
    pub fn lines_never_run(&self, program: &Program) -> Vec<usize> {
        let mut lines: Vec<_> =
            self.never_ran.iter().map(|span| program.source.line_of(span.start)).collect();
        lines.dedup();
        lines
    }

    fn no_next(&self, recording: &Recording, side: Side) -> Option<Finding> {
        let first = *self.turns_without_next.first()?;
        let clause = recording.steps(side)[first.0].clause?;
        let name = clause_name(recording.program(side)?, clause);
        let message = msg!(
            "debug-finding-no-next",
            count = self.turns_without_next.len(),
            turn = first.number(),
            clause = name
        );
        Some(Finding {
            topic: Topic::NoNext,
            message,
            moment: Some(Moment::start_of(first)),
            clause: Some(clause),
        })
    }
}

/// In the order of the text. An inlined instruction ran if one of its copies did.
fn never_ran(listing: &Listing, ran: &[bool]) -> Vec<Span> {
    let is_written = |boundary| !matches!(boundary, Boundary::End | Boundary::Leave);
    let written = listing.statements().iter().filter(|statement| is_written(statement.boundary));
    let mut copies = Vec::from_iter(written.map(|own| (own.head, !ran[own.start.index()])));
    copies.sort_unstable();
    copies.dedup_by_key(|(head, _)| *head);
    copies.into_iter().filter_map(|(head, is_unrun)| is_unrun.then_some(head)).collect()
}

pub fn never_ran_message(lines: &[usize]) -> Message {
    const MOST_LISTED: usize = 30;
    let listed = lines
        .iter()
        .take(MOST_LISTED)
        .map(usize::to_string)
        .chain((lines.len() > MOST_LISTED).then(|| "…".to_owned()));
    msg!("debug-never-ran", count = lines.len(), lines = listed.collect::<Vec<_>>().join(", "))
}

fn fault(recording: &Arc<Recording>, side: Side, cancel: &Cancel) -> Option<Finding> {
    let (turn, fault) = recording.fault(side)?;
    let mut machine = Debuggee::agent(recording, side)?.machine(*turn, cancel)?;
    let endless = if matches!(fault.kind, FaultKind::Steps(_)) {
        endless_loop(&mut machine, cancel)
    } else {
        machine.run(&mut cancel.clone()).ended().and(None)
    };
    let source = &fault.program.source;
    let message = msg!(
        "debug-finding-fault",
        turn = turn.number(),
        line = source.line_of(endless.map_or(fault.span, |(head, _)| head).start),
        fault = endless.map_or_else(|| fault.message(), |found| endless_message(source, found))
    );
    let (moment, clause) = (Some(Moment::end_of(*turn)), Some(machine.clause()));
    (!cancel.is_set()).then_some(Finding { topic: Topic::Fault, message, moment, clause })
}

fn rut(recording: &Recording, side: Side) -> Option<Finding> {
    let rut = recording.rut(side)?;
    let (topic, id) = if rut.period == 1 {
        (Topic::Stuck, "debug-finding-stuck")
    } else {
        (Topic::Circle, "debug-finding-circle")
    };
    let message =
        msg!(id, turn = rut.since.number(), place = rut.at.to_string(), period = rut.period);
    Some(Finding {
        topic,
        message,
        moment: Some(Moment::start_of(rut.since)),
        clause: recording.steps(side)[rut.since.0].clause,
    })
}

fn never_fired(program: &Program, clause: ClauseId, found: Shadowing) -> Finding {
    let number = program.clause_number(clause);
    let winners = found.winners.iter().take(3).map(|winner| clause_name(program, *winner));
    let (topic, message) = match winners
        .reduce(|first, second| msg!("debug-or", first = first, second = second))
    {
        Some(winner) => (
            Topic::Shadowed,
            msg!("debug-finding-shadowed", number = number, count = found.turns, winner = winner),
        ),
        None => (Topic::NeverTrue, msg!("debug-finding-never-true", number = number)),
    };
    Finding { topic, message, moment: found.first.map(Moment::start_of), clause: Some(clause) }
}

/// Replays the game beside a twin of the machine, on which the guards that were not reached are
/// tried and then undone.
fn shadowings(
    recording: &Recording,
    side: Side,
    silent: &[ClauseId],
    cancel: &Cancel,
) -> Option<Vec<Shadowing>> {
    let mut found: Vec<_> = silent.iter().map(|_| Shadowing::default()).collect();
    let Some(last) = silent.last() else { return Some(found) };
    let (mut game, mut observer) = (Game::new(recording.setup().clone()), cancel.clone());
    let (mut twin, mut watcher, mut endless) =
        (None::<Machine>, GuardWatcher::new(cancel), BTreeSet::new());
    for (turn, step) in recording.steps(side).iter().enumerate() {
        if game.advance() {
            twin = None;
        }
        let mut senses = game.island().senses(side);
        twin = twin.or_else(|| game.machine(side));
        // Nothing follows the player's fault, which may have taken the whole limit of steps.
        if side == Side::Ennemi || !step.faulted {
            let mut played = game.play_player(&mut observer)?;
            if side == Side::Ennemi {
                senses = game.island().senses(side);
            }
            game.play_rest(&mut played, &mut observer)?;
        }
        let (Some(winner), Some(twin)) = (step.clause, &mut twin) else { continue };
        *twin.begin_turn() = senses;
        for id in (0..=last.0).map(ClauseId).filter(|_| winner < *last) {
            let result =
                if endless.contains(&id) { Ok(false) } else { watcher.try_guard(twin, id) };
            if matches!(&result, Err(Halt::Faulted(fault)) if matches!(fault.kind, FaultKind::Steps(_)))
            {
                // Trying it on every turn would cost the whole limit each time.
                endless.insert(id);
            }
            if let (Ok(true), Ok(index)) = (result, silent.binary_search(&id)) {
                found[index].first.get_or_insert(TurnIndex(turn));
                found[index].turns += 1;
                found[index].winners.insert(winner);
            }
        }
        watcher.undo(twin);
        if !step.faulted {
            twin.run(&mut observer).ended()?.ok();
        }
    }
    Some(found)
}
