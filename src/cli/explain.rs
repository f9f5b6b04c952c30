//! `pils explain`: the debugger's answers, as text.

use std::sync::Arc;

use serde::Serialize;

use super::console::{Console, ExitStatus, Failure};
use super::load::GameArguments;
use crate::check::{ClauseId, Program};
use crate::debug::{ClauseVerdict, Explanation, GameStats, Recording, TurnIndex, value_text};
use crate::game::Side;
use crate::i18n::{Language, Message, msg, tr};
use crate::vm::CancelToken;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    game: GameArguments,
    #[arg(long, value_name = "N")]
    turn: Option<usize>,
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct ClauseReport<T> {
    /// The clause's number, from 1, with 0 for the default.
    number: u32,
    line: usize,
    text: String,
    #[serde(flatten)]
    answer: T,
}

impl<T> ClauseReport<T> {
    fn all(program: &Program, answer: impl Fn(ClauseId) -> T) -> Vec<Self> {
        let clause = |id| {
            let head = program.clause(id).head;
            let line = program.source.line_of(head.start);
            let text = program.source.excerpt(head);
            Self { number: program.clause_number(id), line, text, answer: answer(id) }
        };
        program.clause_ids().map(clause).collect()
    }
}

#[derive(Serialize)]
struct GameExplanation {
    outcome: &'static str,
    turns: usize,
    summary: String,
    clauses: Vec<ClauseReport<Firings>>,
    findings: Vec<Finding>,
    lines_never_run: Vec<usize>,
    turns_without_next: Vec<usize>,
}

#[derive(Serialize)]
struct Firings {
    fired: usize,
}

#[derive(Serialize)]
struct Finding {
    kind: &'static str,
    turn: Option<usize>,
    clause: Option<u32>,
    message: String,
}

#[derive(Serialize)]
struct TurnExplanation {
    turn: usize,
    position: [i32; 2],
    life: i32,
    clause: u32,
    /// The action's code. None after a fault.
    action: Option<i32>,
    summary: String,
    effects: Vec<String>,
    clauses: Vec<ClauseReport<ClauseExplanation>>,
}

#[derive(Serialize)]
struct ClauseExplanation {
    verdict: &'static str,
    would_hold: Option<bool>,
    why: String,
    hints: Vec<String>,
    parts: Vec<Part>,
}

#[derive(Serialize)]
struct Part {
    depth: usize,
    text: String,
    value: Option<String>,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let language = console.language;
    let never = CancelToken::default();
    let unanswered = || Failure::Silent(ExitStatus::Usage);
    let recording =
        Arc::new(Recording::new(arguments.game.setup(console)?, &never).ok_or_else(unanswered)?);
    let Some(number) = arguments.turn else {
        let game = explain_game(&recording, language).ok_or_else(unanswered)?;
        return if arguments.json {
            console.json(&game)
        } else {
            console.print(&game.text(language))
        };
    };
    let no_such_turn = || {
        Failure::Message(
            ExitStatus::Usage,
            msg!("cli-no-such-turn", turn = number, last = recording.end().0),
        )
    };
    let turn = number
        .checked_sub(1)
        .and_then(|index| explain_turn(&recording, TurnIndex(index), language))
        .ok_or_else(no_such_turn)?;
    if arguments.json { console.json(&turn) } else { console.print(&turn.text(language)) }
}

fn explain_game(recording: &Arc<Recording>, language: Language) -> Option<GameExplanation> {
    let program = recording.program(Side::Player)?;
    let stats = GameStats::new(recording, Side::Player, &CancelToken::default())?;
    let findings = stats.findings.iter().map(|finding| Finding {
        kind: finding.kind.name(),
        turn: finding.moment.map(|moment| moment.turn.number()),
        clause: finding.clause.map(|clause| program.clause_number(clause)),
        message: finding.message.text(language),
    });
    Some(GameExplanation {
        outcome: recording.outcome().name(),
        turns: recording.turns(),
        summary: recording.headline().text(language),
        clauses: ClauseReport::all(program, |id| Firings { fired: stats.firings[id.0 as usize] }),
        findings: findings.collect(),
        lines_never_run: stats.lines_never_run(program),
        turns_without_next: stats.turns_without_next.iter().map(|turn| turn.number()).collect(),
    })
}

fn explain_turn(
    recording: &Arc<Recording>,
    turn: TurnIndex,
    language: Language,
) -> Option<TurnExplanation> {
    let never = CancelToken::default();
    let report = recording.report(turn, Side::Player, &never)?;
    let explanation = report.explanation()?;
    let player = report.before.player();
    let mut effects: Vec<Message> =
        report.effects.iter().map(|effect| effect.message.clone()).collect();
    if let Err(fault) = &explanation.ending {
        effects.extend(report.endless_loop(&never).into_iter().chain(fault.backtrace()));
    }
    Some(TurnExplanation {
        turn: turn.number(),
        position: [player.position.x, player.position.y],
        life: player.life,
        clause: explanation.program.clause_number(explanation.clause),
        action: explanation.ending.as_ref().ok().map(|decision| decision.action().code()),
        summary: explanation.headline().text(language),
        effects: effects.iter().map(|effect| effect.text(language)).collect(),
        clauses: ClauseReport::all(&explanation.program, |id| {
            explain_clause(explanation, id, language)
        }),
    })
}

fn explain_clause(
    explanation: &Explanation,
    clause: ClauseId,
    language: Language,
) -> ClauseExplanation {
    let parts = explanation.subexpressions(clause).into_iter().map(|part| Part {
        depth: part.depth,
        text: explanation.program.source.excerpt(part.span),
        value: part.value.map(|value| value.to_string()),
    });
    let verdict = explanation.verdict(clause);
    ClauseExplanation {
        verdict: verdict.name(),
        would_hold: if let ClauseVerdict::NotReached { would_hold } = verdict {
            would_hold
        } else {
            None
        },
        why: explanation.why(clause).text(language),
        hints: explanation.hints(clause).iter().map(|hint| hint.text(language)).collect(),
        parts: parts.collect(),
    }
}

impl GameExplanation {
    fn text(&self, language: Language) -> String {
        let mut lines = vec![format!("{}.\n", self.summary)];
        lines.extend(self.clauses.iter().map(|clause| {
            format!("{:>7} ×  {}  {}", clause.answer.fired, clause.number, clause.text)
        }));
        lines.extend(self.findings.iter().map(|finding| format!("\n{}", finding.message)));
        if !self.lines_never_run.is_empty() {
            lines.push(format!(
                "\n{}",
                crate::debug::never_ran_message(&self.lines_never_run).text(language)
            ));
        }
        lines.join("\n")
    }
}

impl TurnExplanation {
    fn text(&self, language: Language) -> String {
        let [x, y] = self.position;
        let mut lines = vec![
            tr!(language, "cli-turn", turn = self.turn, x = x, y = y, life = self.life),
            self.summary.clone(),
        ];
        lines.extend(self.effects.iter().cloned());
        for ClauseReport { number, text, answer, .. } in &self.clauses {
            lines.push(format!("\n{number}  {text}\n   {}", answer.why));
            lines.extend(answer.hints.iter().map(|hint| format!("   {hint}")));
            let value = |part: &Part| value_text(part.value.as_ref());
            lines.extend(answer.parts.iter().map(|part| {
                format!("     {}{}  →  {}", "  ".repeat(part.depth), part.text, value(part))
            }));
        }
        lines.join("\n")
    }
}
