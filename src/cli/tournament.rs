//! `pils tournament`: plays strategies against each other, and prints the standings or the matches.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::console::{Console, ExitStatus, Failure};
use super::load;
use super::table::{self, escape_cell};
use super::trial::batch::{self, BatchArguments};
use crate::api::Error;
use crate::check::compile;
use crate::i18n::{Language, msg, tr};
use crate::language::ProgramKind;
use crate::trial::{Entrant, LevelFactory, Match, Seeds, Tournament, TournamentResults};
use crate::vm::Bytecode;

const SEEDS: Seeds = Seeds::new(1, 10);

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(required = true, value_name = "STRATEGY")]
    strategies: Vec<PathBuf>,
    #[arg(long, required = true, value_name = "W", num_args = 1..)]
    world: Vec<PathBuf>,
    #[arg(long, conflicts_with = "json")]
    matches: bool,
    #[command(flatten)]
    batch: BatchArguments,
}

#[derive(Serialize)]
struct Json<'a> {
    worlds: Vec<&'a str>,
    seeds: [i32; 2],
    table: Vec<Standing<'a>>,
    skipped: Vec<Board<'a>>,
    matches: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Standing<'a> {
    rank: usize,
    strategy: &'a str,
    points: usize,
    games: usize,
    wins: usize,
    draws: usize,
    losses: usize,
    broken: bool,
}

#[derive(Serialize)]
struct Board<'a> {
    world: &'a str,
    seed: i32,
}

#[derive(Serialize)]
struct Row<'a> {
    world: &'a str,
    seed: i32,
    player: &'a str,
    ennemi: &'a str,
    winner: Option<&'a str>,
    reason: &'static str,
    turns: u32,
}

struct Report {
    tournament: Tournament,
    /// The worlds' paths as they were typed, so that a match can be given to `pils run`.
    worlds: Vec<String>,
    results: TournamentResults,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let Arguments { strategies, world: worlds, matches, batch } = &arguments;
    if strategies.len() < 2 {
        return Err(Failure::Message(ExitStatus::Usage, msg!("tournament-too-few")));
    }
    let factories = worlds.iter().map(|path| -> Result<_, Failure> {
        let world = load::program(path, ProgramKind::World)?;
        Ok(LevelFactory::new(world.of_kind(ProgramKind::World)?))
    });
    let tournament = Tournament {
        seeds: batch.seeds(SEEDS)?,
        worlds: factories.collect::<Result<_, _>>()?,
        entrants: strategies.iter().map(|path| entrant(path, console)).collect::<Result<_, _>>()?,
        limits: batch.limits(console),
    };
    let results = batch.play(tournament.match_count(), |control| tournament.run(control))?;
    if let Some((skip_reason, (_, seed))) =
        results.skip_reason.as_ref().zip(results.skipped.first())
    {
        let skipped = (results.skipped.len(), *seed);
        let reason = Error::from_skip_reason(skip_reason);
        batch::report_skipped(console, reason, skipped, !results.matches.is_empty())?;
    }
    let worlds = worlds.iter().map(|path| path.display().to_string()).collect();
    let report = Report { tournament, worlds, results };
    if batch.json {
        return console.json(&report.json());
    }
    console.write(|output| match (batch.csv, matches) {
        (true, false) => report.write_table_csv(output),
        (true, true) => report.write_matches_csv(output),
        (false, false) => report.write_table(output, console.language),
        (false, true) => report.write_matches(output, console.language),
    })
}

/// Loads an entrant. A file that exists takes part, whatever it holds. A missing one is a usage
/// error.
fn entrant(path: &Path, console: &Console) -> Result<Entrant, Failure> {
    let name = path.display().to_string();
    let source = load::source(path, ProgramKind::Strategy);
    let checked = match source {
        Ok(source) => {
            compile(&source.0).checked_as(ProgramKind::Strategy).map_err(|mut problems| {
                problems.retain(|problem| problem.diagnostic.is_error());
                problems.truncate(1);
                Failure::Problems(problems)
            })
        }
        Err(failure) if path.is_file() => Err(failure),
        Err(failure) => return Err(failure),
    };
    let code = checked.map(Bytecode::new).map_err(|failure| {
        console.report_failure(failure);
        console.eprint(&table::printable(&tr!(
            console.language,
            "tournament-forfeits",
            name = name.as_str()
        )));
    });
    Ok(Entrant { code: code.ok(), name })
}

impl Report {
    fn name(&self, entrant: usize) -> &str {
        &self.tournament.entrants[entrant].name
    }

    fn table(&self) -> impl Iterator<Item = Standing<'_>> {
        self.results.standings().into_iter().map(|(rank, entrant, record)| Standing {
            rank,
            strategy: self.name(entrant),
            points: record.points(),
            games: record.games(),
            wins: record.wins,
            draws: record.draws,
            losses: record.losses,
            broken: self.tournament.entrants[entrant].code.is_none(),
        })
    }

    fn row(&self, found: &Match) -> Row<'_> {
        Row {
            world: &self.worlds[found.world],
            seed: found.seed,
            player: self.name(found.sides[0]),
            ennemi: self.name(found.sides[1]),
            winner: found.winning_entrant().map(|entrant| self.name(entrant)),
            reason: found.reason.name(),
            turns: found.turns,
        }
    }

    fn json(&self) -> Json<'_> {
        let seeds = self.tournament.seeds;
        let skipped = self.results.skipped.iter();
        Json {
            worlds: self.worlds.iter().map(String::as_str).collect(),
            seeds: [seeds.first(), seeds.last()],
            table: self.table().collect(),
            skipped: skipped
                .map(|(world, seed)| Board { world: &self.worlds[*world], seed: *seed })
                .collect(),
            matches: self.results.matches.iter().map(|found| self.row(found)).collect(),
        }
    }

    fn cells(&self, name: fn(&str) -> String) -> impl Iterator<Item = [String; 7]> {
        self.table().map(move |row| {
            let numbers = [row.rank, row.points, row.games, row.wins, row.draws, row.losses];
            let [rank, points, games, wins, draws, losses] =
                numbers.map(|number| number.to_string());
            [rank, name(row.strategy), points, games, wins, draws, losses]
        })
    }

    fn write_table_csv(&self, output: &mut dyn Write) -> io::Result<()> {
        let header = ["rank", "strategy", "points", "games", "wins", "draws", "losses"];
        table::write_csv(output, header, self.cells(escape_cell))
    }

    fn write_table(&self, output: &mut dyn Write, language: Language) -> io::Result<()> {
        let titles = [
            "tournament-strategy",
            "tournament-points",
            "tournament-games",
            "tournament-wins",
            "tournament-draws",
            "tournament-losses",
        ];
        let header =
            [String::new()].into_iter().chain(titles.map(|title| tr!(language, title))).collect();
        let rows: Vec<_> =
            [header].into_iter().chain(self.cells(str::to_owned).map(Vec::from)).collect();
        table::write_table(output, &rows, &[1])
    }

    fn write_matches_csv(&self, output: &mut dyn Write) -> io::Result<()> {
        let rows = self.results.matches.iter().map(|found| {
            let row = self.row(found);
            let names = [row.world, row.player, row.ennemi, row.winner.unwrap_or_default()];
            let [world, player, ennemi, winner] = names.map(escape_cell);
            [
                world,
                row.seed.to_string(),
                player,
                ennemi,
                winner,
                row.reason.to_owned(),
                row.turns.to_string(),
            ]
        });
        table::write_csv(
            output,
            ["world", "seed", "player", "ennemi", "winner", "reason", "turns"],
            rows,
        )
    }

    fn write_matches(&self, output: &mut dyn Write, language: Language) -> io::Result<()> {
        let titles =
            ["tournament-world", "tournament-seed", "tournament-player", "tournament-ennemi"];
        let rows = self.results.matches.iter().map(|found| {
            let Row { world, seed, player, ennemi, .. } = self.row(found);
            let ending = found.message(&self.tournament.entrants).text(language);
            vec![world.to_owned(), seed.to_string(), player.to_owned(), ennemi.to_owned(), ending]
        });
        let header = Vec::from(titles.map(|title| tr!(language, title)));
        table::write_table(output, &Vec::from_iter([header].into_iter().chain(rows)), &[0, 2, 3, 4])
    }
}
