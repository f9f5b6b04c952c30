//! What goes on the brick, and how it is chosen from a program and a target.

use std::sync::Arc;

use super::Target;
use crate::check::{Compiled, Program};
use crate::game::{Level, SetupError, SetupOptions, World};
use crate::language::ProgramKind;
use crate::vm::Observer;

/// What is to go on the brick.
#[derive(Clone, Debug)]
pub enum ExportSubject {
    /// For the `stream` target: any program.
    Stream(Arc<Program>),
    /// For the `robot` target: a strategy, with at least one level.
    Game(Arc<Program>, Vec<Arc<Level>>),
    /// For the `robot` target: a world alone.
    Picture(World),
}

impl ExportSubject {
    /// Chooses what to export of a program, and builds the worlds that this needs. `world` replaces
    /// a strategy's imports.
    pub fn choose(
        compiled: &Compiled,
        world: Option<&Compiled>,
        target: Target,
        options: &SetupOptions,
        observer: &mut impl Observer,
    ) -> Result<Self, SetupError> {
        let program = compiled.checked().map_err(SetupError::Invalid)?;
        if target == Target::Stream {
            return Ok(Self::Stream(program));
        }
        if program.kind == ProgramKind::World {
            return Ok(Self::Picture(options.build_world(&program, observer)?));
        }
        let worlds = compiled.worlds_to_play(world).map_err(SetupError::Invalid)?;
        if worlds.is_empty() {
            return Err(SetupError::NoWorld);
        }
        Ok(Self::Game(program, options.build_levels(&worlds, observer)?))
    }

    pub fn program(&self) -> &Arc<Program> {
        match self {
            Self::Stream(program) | Self::Game(program, _) => program,
            Self::Picture(world) => &world.program,
        }
    }
}
