//! Loads programs, worlds and games from their names on the command line.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::console::{Console, ExitStatus, Failure};
use crate::check::{Compiled, Program, compile};
use crate::companions::{self, Checked, Dialect};
use crate::game::{GameSetup, Level, World};
use crate::i18n::msg;
use crate::language::{ProgramKind, limits};
use crate::source::{FileLoader, Source, bundled};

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
    Ok(found.map_or_else(|| Source::read(path), Ok)?)
}

/// Compiles a world or a strategy, with its imports.
pub fn any_program(path: &Path) -> Result<Compiled, Failure> {
    let has_extension = path.extension().is_some();
    let source = source(path, ProgramKind::Strategy).or_else(|failure| match has_extension {
        true => Err(failure),
        false => source(path, ProgramKind::World),
    })?;
    Ok(compile(&source).with_imports(&FileLoader::default()))
}

/// Loads a valid program of one kind, without its imports.
pub fn program(path: &Path, kind: ProgramKind) -> Result<Arc<Program>, Failure> {
    Ok(compile(&source(path, kind)?).checked_as(kind)?)
}

pub fn companion(path: &Path, dialect: Dialect) -> Result<Checked, Failure> {
    Ok(dialect.check(&Source::read(path)?))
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

pub fn level(world: &Arc<Program>, seed: i32, console: &Console) -> Result<Arc<Level>, Failure> {
    Ok(Level::new(World::build(world, seed, console.steps)?)?)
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

    pub fn setup(&self, console: &Console) -> Result<GameSetup, Failure> {
        let mut compiled = compile(&source(&self.strategy, ProgramKind::Strategy)?);
        if self.world.is_none() {
            compiled = compiled.with_imports(&FileLoader::default());
        }
        let strategy = compiled.checked_as(ProgramKind::Strategy)?;
        let worlds = match &self.world {
            Some(world) => vec![program(world, ProgramKind::World)?],
            None => compiled.world_programs()?,
        };
        let opponent = self
            .opponent
            .as_deref()
            .map(|path| program(path, ProgramKind::Strategy))
            .transpose()?;
        let levels = worlds.iter().map(|world| level(world, self.seed.unwrap_or(0), console));
        let no_world = || {
            Failure::Message(
                ExitStatus::Usage,
                msg!("cli-no-world", name = compiled.source.origin().to_string()),
            )
        };
        let setup =
            GameSetup::chain(strategy, levels.collect::<Result<_, _>>()?).ok_or_else(no_world)?;
        Ok(GameSetup { turn_limit: self.turns, steps: console.steps, ..setup.against(opponent) })
    }
}
