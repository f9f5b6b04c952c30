//! Exporting a program for the LEGO NXT brick.

use super::{Error, Program, Settings};
use crate::nxt::{self, ExportSubject, Target};

/// A program for the LEGO NXT brick, in both its forms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// Text for the `nbc` assembler.
    pub nbc: String,
    /// The file that the brick runs.
    pub rxe: Vec<u8>,
    /// The bytes of the brick's memory that it needs.
    pub memory: usize,
    /// The bytes of memory that the brick gives a program.
    pub memory_limit: usize,
}

impl Program {
    /// Exports the program for a brick that runs one turn for each stream of numbers that it is
    /// sent.
    pub fn export_stream(&self, settings: &Settings) -> Result<Export, Error> {
        self.export(Target::Stream, settings)
    }

    /// Exports the program for a robot that plays a strategy's whole game on the floor, or draws a
    /// world on its screen.
    pub fn export_robot(&self, settings: &Settings) -> Result<Export, Error> {
        self.export(Target::Robot, settings)
    }

    fn export(&self, target: Target, settings: &Settings) -> Result<Export, Error> {
        let setup = settings.setup_options();
        let world = settings.world.as_ref().map(|world| &*world.compiled);
        let subject =
            ExportSubject::choose(&self.compiled, world, target, &setup, &mut settings.observer())
                .map_err(|error| Error::from_setup(error, self))?;
        if let ExportSubject::Game(..) = subject {
            // The opponent is not exported, but one that a game would refuse is refused here too.
            settings.checked_opponent()?;
        }
        let options = nxt::Options {
            robot: settings.robot,
            steps: setup.steps,
            turn_limit: setup.turn_limit,
            language: settings.export_language,
            optimize: settings.optimize_export,
        };
        let export =
            nxt::export(&subject, &options).map_err(|error| Error::from_export(error, self))?;
        Ok(Export {
            nbc: export.listing.text(),
            rxe: export.rxe,
            memory: export.usage.memory.used,
            memory_limit: export.usage.memory.limit,
        })
    }
}
