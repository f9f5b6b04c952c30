//! A trial's results as text, JSON and CSV.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;

use crate::cli::table::{self, escape_cell, printable};
use crate::i18n::{Language, tr};
use crate::trial::{
    GameResult, LevelFactory, OUTCOMES, Trial, TrialResults, TrialSummary, outcome_label,
};

/// The length of the histogram's longest bar, in characters.
const LONGEST_BAR: usize = 40;

pub struct Report<'a> {
    pub trial: &'a Trial,
    pub results: TrialResults,
    pub summary: TrialSummary,
}

#[derive(Serialize)]
pub struct Json<'a> {
    strategy: String,
    worlds: Vec<String>,
    seeds: [i32; 2],
    games: usize,
    wins: usize,
    share: f64,
    outcomes: BTreeMap<&'static str, usize>,
    histogram: Vec<JsonBin>,
    clauses: Vec<JsonClause>,
    worst: Vec<i32>,
    skipped: &'a [i32],
    results: Vec<JsonGame>,
}

#[derive(Serialize)]
struct JsonBin {
    turns: [u32; 2],
    won: usize,
    lost: usize,
}

#[derive(Serialize)]
struct JsonClause {
    clause: u32,
    line: usize,
    count: u64,
}

#[derive(Serialize)]
struct JsonGame {
    seed: i32,
    outcome: &'static str,
    turns: u32,
    life: i32,
    position: [i32; 2],
}

impl Report<'_> {
    fn strategy(&self) -> String {
        self.trial.strategy.program.source.origin().file_name()
    }

    fn worlds(&self) -> Vec<String> {
        self.trial.worlds().map(LevelFactory::name).collect()
    }

    fn clauses(&self) -> impl Iterator<Item = JsonClause> {
        let program = &self.trial.strategy.program;
        program.clause_ids().zip(&self.results.firings).map(|(id, count)| JsonClause {
            clause: program.clause_number(id),
            line: program.source.line_of(program.clause(id).head.start),
            count: *count,
        })
    }

    pub fn json(&self) -> Json<'_> {
        let Self { trial, results, summary } = self;
        let game = |&GameResult { seed, outcome, turns, life, position }: &GameResult| JsonGame {
            seed,
            outcome: outcome.name(),
            turns,
            life,
            position: [position.x, position.y],
        };
        let bins = summary.histogram.iter();
        Json {
            strategy: self.strategy(),
            worlds: self.worlds(),
            seeds: [trial.seeds.first(), trial.seeds.last()],
            games: summary.games,
            wins: summary.wins(),
            share: summary.win_rate(),
            outcomes: OUTCOMES
                .map(|outcome| outcome.name())
                .into_iter()
                .zip(summary.outcomes)
                .collect(),
            histogram: bins
                .map(|bin| JsonBin { turns: [bin.first, bin.last], won: bin.won, lost: bin.lost })
                .collect(),
            clauses: self.clauses().collect(),
            worst: summary.worst.iter().map(|game| game.seed).collect(),
            skipped: &results.skipped,
            results: results.games.iter().map(game).collect(),
        }
    }

    pub fn write_csv(&self, output: &mut dyn Write) -> io::Result<()> {
        let strategy = escape_cell(&self.strategy());
        let world = escape_cell(&self.worlds().join(" "));
        let rows = self.results.games.iter().map(|game| {
            let [seed, life, x, y] =
                [game.seed, game.life, game.position.x, game.position.y].map(|n| n.to_string());
            let outcome = game.outcome.name().to_owned();
            let turns = game.turns.to_string();
            [strategy.clone(), world.clone(), seed, outcome, turns, life, x, y]
        });
        table::write_csv(
            output,
            ["strategy", "world", "seed", "outcome", "turns", "life", "x", "y"],
            rows,
        )
    }

    pub fn write_text(&self, output: &mut dyn Write, language: Language) -> io::Result<()> {
        let summary = &self.summary;
        let headline = tr!(
            language,
            "trial-headline",
            strategy = self.strategy(),
            world = self.worlds().join(", "),
            seeds = self.trial.seeds.to_string(),
            wins = summary.wins(),
            games = summary.games,
            share = summary.percentage()
        );
        writeln!(output, "{}", printable(&headline))?;
        let mut part = |title, rows: Vec<Vec<String>>, text_columns: &[usize]| {
            writeln!(output, "\n{}", tr!(language, title))?;
            table::write_table(output, &rows, text_columns)
        };
        let outcomes = OUTCOMES.into_iter().zip(summary.outcomes).filter(|(_, count)| *count > 0);
        let outcomes = outcomes
            .map(|(outcome, count)| vec![count.to_string(), outcome_label(outcome).text(language)]);
        part("trial-outcomes", outcomes.collect(), &[1])?;
        let tallest = summary.histogram.iter().map(|bin| bin.won + bin.lost).max().unwrap_or(1);
        let bins = summary.histogram.iter().map(|bin| {
            let bar =
                |mark: &str, count: usize| mark.repeat((count * LONGEST_BAR).div_ceil(tallest));
            let bars = bar("█", bin.won) + &bar("░", bin.lost);
            vec![bin.turns(), (bin.won + bin.lost).to_string(), bars]
        });
        part("trial-turns-legend", bins.collect(), &[2])?;
        let program = &self.trial.strategy.program;
        let clauses = program.clauses.iter().zip(&self.results.firings);
        let clauses = clauses
            .map(|(clause, count)| vec![count.to_string(), program.source.excerpt(clause.head)]);
        part("trial-clauses", clauses.collect(), &[1])?;
        let worst = summary.worst.iter().map(|game| {
            vec![format!("--seed {}", game.seed), game.outcome.message(game.turns).text(language)]
        });
        part("trial-worst", worst.collect(), &[0, 1])
    }
}
