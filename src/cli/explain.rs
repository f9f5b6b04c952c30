//! `pils explain`: the debugger's answers, as text.

use serde::Serialize;

use super::console::{Console, ExitStatus, Failure};
use super::load::GameArguments;
use crate::api::{self, Clause, Program, Replay, Statistics, Turn};
use crate::debug::{ClauseVerdict, value_text};
use crate::game::Side;
use crate::i18n::{Language, msg, tr};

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
    fn new(Clause { number, line, text }: Clause, answer: T) -> Self {
        Self { number, line, text, answer }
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
    let (strategy, settings) = arguments.game.load(console)?;
    let replay = strategy.record(&settings)?;
    let Some(number) = arguments.turn else {
        let statistics = replay.statistics(Side::Player)?;
        let statistics = statistics.ok_or(Failure::Silent(ExitStatus::Usage))?;
        let game = explain_game(&strategy, &replay, statistics, language);
        return if arguments.json {
            console.json(&game)
        } else {
            console.print(&game.text(language))
        };
    };
    let Some(turn) = replay.turn(Side::Player, number)? else {
        let refusal = msg!("cli-no-such-turn", turn = number, last = replay.last_turn());
        return Err(Failure::Message(ExitStatus::Usage, refusal));
    };
    let turn = explain_turn(turn, language);
    if arguments.json { console.json(&turn) } else { console.print(&turn.text(language)) }
}

fn explain_game(
    strategy: &Program,
    replay: &Replay,
    statistics: Statistics,
    language: Language,
) -> GameExplanation {
    let clauses = strategy.clauses().into_iter().zip(statistics.firings);
    let clauses = clauses.map(|(clause, fired)| ClauseReport::new(clause, Firings { fired }));
    let findings = statistics.findings.iter().map(|finding| Finding {
        kind: finding.kind,
        turn: finding.turn,
        clause: finding.clause,
        message: finding.message.text(language),
    });
    GameExplanation {
        outcome: replay.outcome().name(),
        turns: replay.turns(),
        summary: replay.summary().text(language),
        clauses: clauses.collect(),
        findings: findings.collect(),
        lines_never_run: statistics.lines_never_run,
        turns_without_next: statistics.turns_without_next,
    }
}

fn explain_turn(turn: Turn, language: Language) -> TurnExplanation {
    let player = turn.before.player();
    TurnExplanation {
        turn: turn.number,
        position: player.position().into(),
        life: player.life(),
        clause: turn.clause,
        action: turn.action.map(|action| action.code()),
        summary: turn.summary.text(language),
        effects: turn.effects.iter().map(|effect| effect.text(language)).collect(),
        clauses: turn.clauses.into_iter().map(|clause| explain_clause(clause, language)).collect(),
    }
}

fn explain_clause(
    explanation: api::ClauseExplanation,
    language: Language,
) -> ClauseReport<ClauseExplanation> {
    let parts = explanation.parts.into_iter().map(|part| Part {
        depth: part.depth,
        text: part.text,
        value: part.value.map(|value| value.to_string()),
    });
    let would_hold = match explanation.verdict {
        ClauseVerdict::NotReached { would_hold } => would_hold,
        _ => None,
    };
    let answer = ClauseExplanation {
        verdict: explanation.verdict.name(),
        would_hold,
        why: explanation.why.text(language),
        hints: explanation.hints.iter().map(|hint| hint.text(language)).collect(),
        parts: parts.collect(),
    };
    ClauseReport::new(explanation.clause, answer)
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
