//! From names on the command line to programs, worlds and games.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::console::{Console, Failure, Status};
use crate::check::{Compiled, Program, compile};
use crate::game::{Level, Setup, World};
use crate::language::{ProgramKind, limits};
use crate::source::{Files, Source, bundled};
use crate::words::msg;

/// A file, else the bundled program of that name. A strategy's name has no extension, so that a
/// mistyped path is never taken for an example.
pub fn source(path: &Path, kind: ProgramKind) -> Result<Source, Failure> {
    let may_be_bundled = (!path.exists() || path.is_dir())
        && (kind == ProgramKind::World || path.extension().is_none());
    let found =
        path.to_str().filter(|_| may_be_bundled).and_then(|name| bundled::named(name, kind));
    Ok(found.map_or_else(|| Source::read(path), Ok)?)
}

/// A world or a strategy, with its imports.
pub fn any(path: &Path) -> Result<Compiled, Failure> {
    let has_extension = path.extension().is_some();
    let source = source(path, ProgramKind::Strategy).or_else(|failure| match has_extension {
        true => Err(failure),
        false => source(path, ProgramKind::World),
    })?;
    Ok(compile(&source).with_imports(&Files::default()))
}

/// A valid program of one kind, without its imports.
pub fn program(path: &Path, kind: ProgramKind) -> Result<Arc<Program>, Failure> {
    Ok(compile(&source(path, kind)?).checked_as(kind)?)
}

pub fn level(world: &Arc<Program>, seed: i32, console: &Console) -> Result<Arc<Level>, Failure> {
    Ok(Level::new(World::build(world, seed, console.steps)?)?)
}

#[derive(clap::Args)]
pub struct GameArguments {
    /// A strategy's file, or a bundled strategy's name
    strategy: PathBuf,
    /// Play in this world, a file or a bundled name, in place of the imports
    #[arg(long, value_name = "W")]
    world: Option<PathBuf>,
    /// The ennemi's strategy
    #[arg(long, value_name = "S")]
    opponent: Option<PathBuf>,
    /// The value of the world's `seed`
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    seed: i32,
    /// Replaces the world's limit on turns
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(limits::TURNS)))]
    turns: Option<u32>,
}

impl GameArguments {
    pub fn setup(&self, console: &Console) -> Result<Setup, Failure> {
        let mut compiled = compile(&source(&self.strategy, ProgramKind::Strategy)?);
        if self.world.is_none() {
            compiled = compiled.with_imports(&Files::default());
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
        let levels = worlds.iter().map(|world| level(world, self.seed, console));
        let no_world = || {
            Failure::Said(
                Status::Usage,
                msg!("cli-no-world", name = compiled.source.origin().to_string()),
            )
        };
        let setup =
            Setup::chain(strategy, levels.collect::<Result<_, _>>()?).ok_or_else(no_world)?;
        Ok(Setup { turn_limit: self.turns, steps: console.steps, ..setup.against(opponent) })
    }
}
