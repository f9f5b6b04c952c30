//! Loads programs, worlds and games from their names on the command line.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::console::{Console, ExitStatus, Failure};
use crate::api::{Program, Settings, Source};
use crate::companions::{self, Checked, Dialect};
use crate::i18n::msg;
use crate::language::{ProgramKind, limits};
use crate::source::bundled;

/// Reads a file, else the bundled program of that name. A strategy's name has no extension, so that
/// a mistyped path is never taken for an example.
pub fn source(path: &Path, kind: ProgramKind) -> Result<Source, Failure> {
    if let Some(dialect) = companions::of_path(path) {
        let name = path.display().to_string();
        let refusal = msg!("companion-not-pils", name = name, language = dialect.name());
        return Err(Failure::Message(ExitStatus::Usage, refusal));
    }
    let may_be_bundled = (!path.exists() || path.is_dir())
        && (kind == ProgramKind::World || path.extension().is_none());
    let found =
        path.to_str().filter(|_| may_be_bundled).and_then(|name| bundled::named(name, kind));
    match found {
        Some(found) => Ok(Source(found)),
        None => Ok(Source::open(path)?),
    }
}

/// Reads a world or a strategy.
pub fn any_source(path: &Path) -> Result<Source, Failure> {
    match source(path, ProgramKind::Strategy) {
        Err(_) if path.extension().is_none() => source(path, ProgramKind::World),
        found => found,
    }
}

/// Loads a valid program of one kind, without its imports.
pub fn program(path: &Path, kind: ProgramKind) -> Result<Program, Failure> {
    let program = source(path, kind)?.compile_without_imports()?;
    program.of_kind(kind)?;
    Ok(program)
}

/// Loads a strategy, and the settings that hold its world and its opponent. A world replaces the
/// imports, which are then not read.
pub fn game(
    strategy: &Path,
    world: Option<&Path>,
    opponent: Option<&Path>,
    console: &Console,
) -> Result<(Program, Settings), Failure> {
    let strategy = match world {
        Some(_) => program(strategy, ProgramKind::Strategy)?,
        None => source(strategy, ProgramKind::Strategy)?.compile()?,
    };
    // What is wrong with the strategy is reported before the other files are read.
    strategy.of_kind(ProgramKind::Strategy)?;
    let mut settings = console.settings();
    settings.world = world.map(|path| program(path, ProgramKind::World)).transpose()?;
    strategy.worlds(&settings)?;
    settings.opponent = opponent.map(|path| program(path, ProgramKind::Strategy)).transpose()?;
    Ok((strategy, settings))
}

pub fn companion(path: &Path, dialect: Dialect) -> Result<Checked, Failure> {
    Ok(dialect.check(&Source::open(path)?.0))
}

/// Reports a companion program's warnings, and gives the program if it has no errors.
pub fn runnable(
    checked: &Checked,
    console: &Console,
) -> Result<Arc<dyn companions::Program>, Failure> {
    let program = checked.program.clone().ok_or_else(|| checked.problems())?;
    console.report(&checked.problems());
    Ok(program)
}

/// Refuses the first of these options that was given, since the file's language has no use for it.
pub fn refuse_options(
    path: &Path,
    options: impl IntoIterator<Item = (&'static str, bool)>,
) -> Result<(), Failure> {
    let Some((option, _)) = options.into_iter().find(|(_, is_given)| *is_given) else {
        return Ok(());
    };
    let language =
        companions::of_path(path).map_or(msg!("companion-pils"), |dialect| dialect.name());
    let name = path.display().to_string();
    let refusal = msg!("companion-no-option", option = option, name = name, language = language);
    Err(Failure::Message(ExitStatus::Usage, refusal))
}

#[derive(clap::Args)]
pub struct GameArguments {
    strategy: PathBuf,
    #[arg(long, value_name = "W")]
    world: Option<PathBuf>,
    #[arg(long, value_name = "S")]
    opponent: Option<PathBuf>,
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<i32>,
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(limits::TURNS)))]
    turns: Option<u32>,
}

impl GameArguments {
    pub fn file(&self) -> &Path {
        &self.strategy
    }

    /// Each option, and whether it was given.
    pub fn options(&self) -> [(&'static str, bool); 4] {
        [
            ("--world", self.world.is_some()),
            ("--opponent", self.opponent.is_some()),
            ("--seed", self.seed.is_some()),
            ("--turns", self.turns.is_some()),
        ]
    }

    /// Loads the strategy, and the settings of its game.
    pub fn load(&self, console: &Console) -> Result<(Program, Settings), Failure> {
        let (strategy, settings) =
            game(&self.strategy, self.world.as_deref(), self.opponent.as_deref(), console)?;
        Ok((strategy, Settings { seed: self.seed.unwrap_or(0), turns: self.turns, ..settings }))
    }
}
