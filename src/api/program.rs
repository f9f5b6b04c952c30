use std::path::Path;
use std::sync::Arc;

use super::{Board, Error, ErrorKind, Played, Problem, Settings};
use crate::check::{self, Compiled, compile};
use crate::game::{Game, GameSetup, Level, World};
use crate::i18n::msg;
use crate::language::ProgramKind;
use crate::language::limits::{self, StepLimit};
use crate::nxt::{self, ExportSubject};
use crate::source::{FileError, FileLoader, Source, bundled};
use crate::vm::{Bytecode, Machine, stream};

/// A world or a strategy that has no errors, with the worlds that it imports.
#[derive(Clone, Debug)]
pub struct Program {
    compiled: Arc<Compiled>,
    checked: Arc<check::Program>,
}

/// A program for the LEGO NXT brick, in both its forms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// Text for the `nbc` assembler.
    pub nbc: String,
    /// The file that the brick runs.
    pub rxe: Vec<u8>,
}

impl Program {
    /// Compiles a file, in any of the encodings that PILS reads. Imports are looked for beside it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::new(&Source::read(path.as_ref()).map_err(Error::from_file_error)?)
    }

    /// Compiles a text, which problems call `name`. It can import the bundled worlds.
    pub fn from_text(name: &str, text: &str) -> Result<Self, Error> {
        if text.len() > limits::SOURCE_BYTES {
            return Err(Error::from_file_error(FileError::TooLarge { path: name.into() }));
        }
        Self::new(&Source::in_memory(name, text))
    }

    /// A bundled world or strategy, such as `island.wld` or `explorer.b314`.
    pub fn bundled(name: &str) -> Option<Self> {
        Self::new(&bundled::file(name)?).ok()
    }

    fn new(source: &Source) -> Result<Self, Error> {
        let compiled = compile(source).with_imports(&FileLoader::default());
        Ok(Self {
            checked: compiled.checked().map_err(Error::from_problems)?,
            compiled: Arc::new(compiled),
        })
    }

    /// Whether it has `when your turn`. Otherwise it is a world.
    pub fn is_strategy(&self) -> bool {
        self.checked.kind == ProgramKind::Strategy
    }

    /// The program's own warnings, then those of the worlds that it imports.
    pub fn warnings(&self) -> Vec<Problem> {
        self.compiled.problems().into_iter().map(Problem).collect()
    }

    /// Runs one turn of the specification's semantics: the 98 sensed values and the globals go in,
    /// with 0 for those that are missing; the action's code and the globals come out.
    pub fn turn(&self, input: &[i32], settings: &Settings) -> Result<Vec<i32>, Error> {
        let mut machine =
            Machine::new(Bytecode::new(self.checked.clone()), StepLimit(settings.steps));
        stream::load(&mut machine, input)
            .map_err(|refusal| Error::from_message(ErrorKind::Input, refusal))?;
        let decision = machine.decide().map_err(|fault| Error::from_fault(&fault))?;
        Ok(stream::output(&machine, decision).collect())
    }

    /// Runs a world, and gives its board, whether or not it can be played.
    pub fn build(&self, settings: &Settings) -> Result<Board, Error> {
        Ok(Board(build(&self.of_kind(ProgramKind::World)?, settings)?.board))
    }

    /// Plays a strategy to the end of its game. A lost game is no error.
    pub fn play(&self, settings: &Settings) -> Result<Played, Error> {
        Ok(Played::new(&Game::new(self.setup(settings)?).play_to_end()))
    }

    /// Exports the program for a brick that runs one turn for each stream of numbers that it is
    /// sent.
    pub fn export_stream(&self, settings: &Settings) -> Result<Export, Error> {
        export(&ExportSubject::Stream(self.checked.clone()), settings)
    }

    /// Exports the program for a robot that plays a strategy's whole game on the floor, or draws a
    /// world on its screen.
    pub fn export_robot(&self, settings: &Settings) -> Result<Export, Error> {
        if !self.is_strategy() {
            return export(&ExportSubject::Picture(build(&self.checked, settings)?), settings);
        }
        let setup = self.setup(settings)?;
        let levels = [setup.first_level].into_iter().chain(setup.later_levels).collect();
        export(&ExportSubject::Game(self.checked.clone(), levels), settings)
    }

    fn of_kind(&self, kind: ProgramKind) -> Result<Arc<check::Program>, Error> {
        self.compiled.checked_as(kind).map_err(Error::from_problems)
    }

    fn setup(&self, settings: &Settings) -> Result<GameSetup, Error> {
        let strategy = self.of_kind(ProgramKind::Strategy)?;
        let worlds = match &settings.world {
            Some(world) => vec![world.of_kind(ProgramKind::World)?],
            None => self.compiled.world_programs().map_err(Error::from_problems)?,
        };
        let levels = worlds
            .iter()
            .map(|world| Level::new(build(world, settings)?).map_err(Error::from_problems));
        let no_world = || {
            Error::from_message(
                ErrorKind::Program,
                msg!("game-no-world", name = strategy.source.origin().to_string()),
            )
        };
        let setup = GameSetup::chain(strategy.clone(), levels.collect::<Result<_, _>>()?)
            .ok_or_else(no_world)?;
        let opponent = settings
            .opponent
            .as_ref()
            .map(|opponent| opponent.of_kind(ProgramKind::Strategy))
            .transpose()?;
        Ok(GameSetup {
            turn_limit: turn_limit(settings),
            steps: StepLimit(settings.steps),
            ..setup.against(opponent)
        })
    }
}

fn turn_limit(settings: &Settings) -> Option<u32> {
    settings.turns.map(|turns| turns.clamp(1, limits::TURNS))
}

fn build(world: &Arc<check::Program>, settings: &Settings) -> Result<World, Error> {
    World::build(world, settings.seed, StepLimit(settings.steps))
        .map_err(|fault| Error::from_fault(&fault))
}

fn export(subject: &ExportSubject, settings: &Settings) -> Result<Export, Error> {
    let options = nxt::Options {
        steps: StepLimit(settings.steps),
        turn_limit: turn_limit(settings),
        ..Default::default()
    };
    let export = nxt::export(subject, &options)
        .map_err(|refusal| Error::from_message(ErrorKind::TooLarge, refusal.reason))?;
    Ok(Export { nbc: export.listing.text(), rxe: export.rxe })
}
