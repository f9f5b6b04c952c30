//! The NXT back end: from a checked program to NBC text and an `.rxe` file, and a brick to run it.
//!
//! [`lower`] and [`runtime`] write one [`assembly`]; [`optimize`] shrinks it; [`link`] and
//! [`usage`] hold it to the firmware's limits; [`nbc`] and [`rxe`] write it out. [`brick`] runs the
//! file, and [`run`] talks to it as a computer would.

mod assembly;
mod brick;
mod brick_trace;
mod code_builder;
mod firmware;
mod link;
mod liveness;
mod lower;
mod nbc;
mod op;
mod optimize;
mod protocol;
mod robot;
mod run;
mod runtime;
mod rxe;
mod select;
pub mod send;
mod session;
mod subject;
#[cfg(test)]
mod tests;
mod usage;

use std::path::Path;
use std::sync::Arc;

pub use brick::Screen;
pub use brick_trace::{BrickTrace, TraceFrame};
pub use firmware::{GLYPH_HEIGHT, GLYPH_WIDTH, SCREEN_HEIGHT, SCREEN_WIDTH};
pub use nbc::Listing;
pub use robot::{Port, Pose, Robot};
pub use run::{BrickRun, Host, RunEnding};
pub use subject::ExportSubject;
pub use usage::{Gauge, ResourceUsage};

use crate::check::Compiled;
use crate::game::Level;
use crate::i18n::{Language, Message, msg, tr};
use crate::language::limits::StepLimit;
use assembly::Assembly;
use lower::TooLong;

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize, clap::ValueEnum,
)]
/// The kind of brick program to generate.
#[serde(rename_all = "lowercase")]
pub enum Target {
    /// Plays the game by itself, on the floor.
    Robot,
    /// Runs a turn for each stream of numbers that it is sent.
    Stream,
}

impl Target {
    pub fn name(self) -> &'static str {
        ["robot", "stream"][self as usize]
    }

    /// The default target: `robot` for a strategy whose worlds were all found, else `stream`.
    pub fn default_for(compiled: &Compiled) -> Self {
        let found = compiled.worlds.iter().all(|world| world.compiled.is_some());
        if found && !compiled.worlds.is_empty() { Self::Robot } else { Self::Stream }
    }
}

/// The options of an export.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Options {
    pub robot: Robot,
    pub steps: StepLimit,
    /// A turn limit that replaces each world's own.
    pub turn_limit: Option<u32>,
    /// The language of the text on the brick's screen.
    pub language: Language,
    pub optimize: bool,
}

impl Default for Options {
    fn default() -> Self {
        let (robot, steps, language) = Default::default();
        Self { robot, steps, turn_limit: None, language, optimize: true }
    }
}

/// A program that fits the brick.
#[derive(Clone, Debug)]
pub struct Export {
    pub listing: Listing,
    pub rxe: Vec<u8>,
    pub usage: ResourceUsage,
}

impl Export {
    /// What a file of this name should hold: the brick's program if it ends in `.rxe`, else NBC.
    pub fn contents_for(&self, path: &Path) -> Vec<u8> {
        match is_rxe_path(path) {
            true => self.rxe.clone(),
            false => self.listing.text().into_bytes(),
        }
    }
}

/// Whether a file's name asks for the brick's program, and not for NBC text.
pub fn is_rxe_path(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rxe"))
}

/// Why a valid program was not exported.
#[derive(Clone, Debug)]
pub struct ExportError {
    pub reason: Message,
    /// The program's resource usage, if it could be measured.
    pub usage: Option<Box<ResourceUsage>>,
}

impl ExportError {
    /// The reason, then the largest variables, a line each.
    pub fn text(&self, language: Language) -> String {
        let largest = self.usage.iter().flat_map(|usage| &usage.largest);
        let lines = largest.map(|(name, bytes)| {
            format!("\n  {}", tr!(language, "nxt-size-of", name = name.clone(), bytes = *bytes))
        });
        let lines: String = lines.collect();
        match lines.is_empty() {
            true => self.reason.text(language),
            false => {
                format!("{}\n{}{lines}", self.reason.text(language), tr!(language, "nxt-largest"))
            }
        }
    }
}

/// Compiles a subject to NBC text and an `.rxe` file, if it fits the brick.
pub fn export(subject: &ExportSubject, options: &Options) -> Result<Export, ExportError> {
    if let Some(reason) = options.robot.settings_error() {
        return Err(ExportError { reason, usage: None });
    }
    let too_long = |TooLong| ExportError {
        reason: msg!("nxt-far-too-much-code", limit = firmware::MAX_CODE_WORDS),
        usage: None,
    };
    let mut assembly = generate(subject, options).map_err(too_long)?;
    if options.optimize {
        optimize::optimize(&mut assembly);
    }
    link::link(&mut assembly);
    let mut usage = ResourceUsage::measure_and_allocate_stack(&mut assembly);
    if let Some(reason) = usage.exceeded_limit() {
        return Err(ExportError { reason, usage: Some(Box::new(usage)) });
    }
    let rxe = rxe::write(&assembly);
    usage.file.used = rxe.len();
    let source = &subject.program().source;
    let listing = Listing::of(&assembly, &header_lines(subject, options.language), |line| {
        source.slice(source.line_span(line as usize))
    });
    Ok(Export { listing, rxe, usage })
}

fn generate(subject: &ExportSubject, options: &Options) -> Result<Assembly, TooLong> {
    let mut assembly = Assembly::new();
    match subject {
        ExportSubject::Stream(program) => {
            runtime::stream::generate(&mut assembly, program, options)?
        }
        ExportSubject::Game(strategy, levels) => {
            let levels: Vec<&Level> = levels.iter().map(Arc::as_ref).collect();
            runtime::robot::generate(&mut assembly, strategy, &levels, options)?;
        }
        ExportSubject::Picture(world) => runtime::picture::generate(&mut assembly, &world.board),
    }
    assembly.is_complete().then_some(assembly).ok_or(TooLong)
}

fn header_lines(subject: &ExportSubject, language: Language) -> [String; 3] {
    let purpose = match subject {
        ExportSubject::Stream(_) => msg!("nxt-heading-stream"),
        ExportSubject::Game(..) => msg!("nxt-heading-game"),
        ExportSubject::Picture(_) => msg!("nxt-heading-picture"),
    };
    [
        subject.program().source.origin().file_name(),
        purpose.text(language),
        tr!(language, "nxt-heading"),
    ]
}
