//! Statistics of a whole game: what fired, what never did and why, and what went wrong.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::endless_loop::{endless_message, find_endless_loop};
use super::explanation::GuardObserver;
use super::{Debuggee, Moment, Recording, TurnIndex, clause_name};
use crate::check::{ClauseId, Program};
use crate::game::{Game, Side};
use crate::i18n::{Message, msg};
use crate::source::Span;
use crate::vm::{Boundary, CancelToken, CodegenMode, FaultKind, Halt, Listing, Machine};

/// The kind of a [`Finding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FindingKind {
    Fault,
    Stuck,
    Circle,
    NoNext,
    Shadowed,
    NeverTrue,
}

impl FindingKind {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        ["fault", "stuck", "circle", "no-next", "shadowed", "never-true"][self as usize]
    }
}

/// A problem seen in a whole game, such as a fault or a clause that never fired.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub kind: FindingKind,
    pub message: Message,
    /// The moment that shows the problem.
    pub moment: Option<Moment>,
    pub clause: Option<ClauseId>,
}

/// One side's clause counts, coverage and findings over a whole game.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct GameStats {
    /// How often each clause fired.
    pub firings: Vec<usize>,
    /// The problems found, the most pressing first.
    pub findings: Vec<Finding>,
    /// The heads of the instructions and clauses that never ran.
    pub never_ran: Vec<Span>,
    /// A sentence that lists the lines that never ran.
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

impl GameStats {
    /// Computes one side's statistics. None when that side has no strategy, or when cancelled.
    pub fn new(recording: &Arc<Recording>, side: Side, cancel: &CancelToken) -> Option<Self> {
        let code = recording.setup().code(side)?;
        let records = recording.records(side);
        let mut stats = Self { firings: vec![0; code.program.clauses.len()], ..Self::default() };
        for (turn, record) in records.iter().enumerate() {
            let Some(clause) = record.clause else { continue };
            stats.firings[clause.0 as usize] += 1;
            stats
                .turns_without_next
                .extend((record.next.is_none() && !record.faulted).then_some(TurnIndex(turn)));
        }
        stats.never_ran = never_ran(code.listing(CodegenMode::Fused), recording.coverage(side));
        let lines = stats.lines_never_run(&code.program);
        stats.never_ran_summary = (!lines.is_empty()).then(|| never_ran_message(&lines));
        stats.findings.extend(
            fault_finding(recording, side, cancel)
                .into_iter()
                .chain(cycle_finding(recording, side)),
        );
        stats.findings.extend(stats.no_next_finding(recording, side));
        let silent = code.program.clause_ids().filter(|id| {
            stats.firings[id.0 as usize] == 0 && code.program.clause(*id).guard.is_some()
        });
        let silent: Vec<_> = silent.filter(|_| code.can_be_stepped()).collect();
        let shadowings = find_shadowings(recording, side, &silent, cancel)?;
        let mut never: Vec<_> = silent
            .into_iter()
            .zip(shadowings)
            .map(|(id, found)| never_fired_finding(&code.program, id, found))
            .collect();
        never.sort_by_key(|finding| finding.kind == FindingKind::NeverTrue);
        stats.findings.extend(never);
        Some(stats)
    }

    /// The numbers of the lines that never ran, from 1 and in order.
    pub fn lines_never_run(&self, program: &Program) -> Vec<usize> {
        let mut lines: Vec<_> =
            self.never_ran.iter().map(|span| program.source.line_of(span.start)).collect();
        lines.dedup();
        lines
    }

    fn no_next_finding(&self, recording: &Recording, side: Side) -> Option<Finding> {
        let first = *self.turns_without_next.first()?;
        let clause = recording.records(side)[first.0].clause?;
        let name = clause_name(recording.program(side)?, clause);
        let message = msg!(
            "debug-finding-no-next",
            count = self.turns_without_next.len(),
            turn = first.number(),
            clause = name
        );
        Some(Finding {
            kind: FindingKind::NoNext,
            message,
            moment: Some(Moment::start_of(first)),
            clause: Some(clause),
        })
    }
}

/// The heads of the statements that never ran, in the order of the text. An inlined instruction ran
/// if one of its copies did.
fn never_ran(listing: &Listing, coverage: &[bool]) -> Vec<Span> {
    let is_written = |boundary| !matches!(boundary, Boundary::End | Boundary::Leave);
    let written = listing.statements().iter().filter(|statement| is_written(statement.boundary));
    let mut copies = Vec::from_iter(written.map(|own| (own.head, !coverage[own.start.index()])));
    copies.sort_unstable();
    copies.dedup_by_key(|(head, _)| *head);
    copies.into_iter().filter_map(|(head, is_unrun)| is_unrun.then_some(head)).collect()
}

pub fn never_ran_message(lines: &[usize]) -> Message {
    const MAX_LISTED: usize = 30;
    let listed = lines
        .iter()
        .take(MAX_LISTED)
        .map(usize::to_string)
        .chain((lines.len() > MAX_LISTED).then(|| "…".to_owned()));
    msg!("debug-never-ran", count = lines.len(), lines = listed.collect::<Vec<_>>().join(", "))
}

fn fault_finding(recording: &Arc<Recording>, side: Side, cancel: &CancelToken) -> Option<Finding> {
    let (turn, fault) = recording.fault(side)?;
    let mut machine = Debuggee::agent(recording, side)?.machine(*turn, cancel)?;
    let endless = if matches!(fault.kind, FaultKind::Steps(_)) {
        find_endless_loop(&mut machine, cancel)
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
    let moment = Some(Moment::end_of(*turn));
    let clause = Some(machine.clause());
    (!cancel.is_set()).then_some(Finding { kind: FindingKind::Fault, message, moment, clause })
}

fn cycle_finding(recording: &Recording, side: Side) -> Option<Finding> {
    let cycle = recording.movement_cycle(side)?;
    let (kind, id) = if cycle.period == 1 {
        (FindingKind::Stuck, "debug-finding-stuck")
    } else {
        (FindingKind::Circle, "debug-finding-circle")
    };
    let message =
        msg!(id, turn = cycle.since.number(), place = cycle.at.to_string(), period = cycle.period);
    Some(Finding {
        kind,
        message,
        moment: Some(Moment::start_of(cycle.since)),
        clause: recording.records(side)[cycle.since.0].clause,
    })
}

fn never_fired_finding(program: &Program, clause: ClauseId, found: Shadowing) -> Finding {
    let number = program.clause_number(clause);
    let winners = found.winners.iter().take(3).map(|winner| clause_name(program, *winner));
    let (kind, message) = match winners
        .reduce(|first, second| msg!("debug-or", first = first, second = second))
    {
        Some(winner) => (
            FindingKind::Shadowed,
            msg!("debug-finding-shadowed", number = number, count = found.turns, winner = winner),
        ),
        None => (FindingKind::NeverTrue, msg!("debug-finding-never-true", number = number)),
    };
    Finding { kind, message, moment: found.first.map(Moment::start_of), clause: Some(clause) }
}

/// Finds when each clause that never fired was shadowed by an earlier one.
///
/// It replays the game beside a copy of the machine, on which the guards that were not reached are
/// tried and then undone.
fn find_shadowings(
    recording: &Recording,
    side: Side,
    silent: &[ClauseId],
    cancel: &CancelToken,
) -> Option<Vec<Shadowing>> {
    let mut found: Vec<_> = silent.iter().map(|_| Shadowing::default()).collect();
    let Some(last) = silent.last() else { return Some(found) };
    let mut game = Game::new(recording.setup().clone());
    let mut observer = cancel.clone();
    let mut twin = None::<Machine>;
    let mut watcher = GuardObserver::new(cancel);
    let mut endless = BTreeSet::new();
    for (turn, record) in recording.records(side).iter().enumerate() {
        if game.advance_level() {
            twin = None;
        }
        let mut senses = game.level_state().inputs(side);
        twin = twin.or_else(|| game.machine(side));
        // Nothing follows the player's fault, which may have taken the whole limit of steps.
        if side == Side::Ennemi || !record.faulted {
            let mut played = game.play_player(&mut observer)?;
            if side == Side::Ennemi {
                senses = game.level_state().inputs(side);
            }
            game.play_rest(&mut played, &mut observer)?;
        }
        let (Some(winner), Some(twin)) = (record.clause, &mut twin) else { continue };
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
        if !record.faulted {
            twin.run(&mut observer).ended()?.ok();
        }
    }
    Some(found)
}
