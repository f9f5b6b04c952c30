//! The PILS compiler, its game, and the way to the LEGO NXT brick.
//!
//! 1. A text is parsed and checked into a [`Program`], or into [`Problem`]s.
//! 2. A world [builds](Program::build) a [`Board`].
//! 3. A strategy [plays](Program::play) on it, or runs [one turn](Program::turn) on a stream of numbers.
//! 4. Either is [exported](Program::export_robot) as NBC text and as a file for the brick.
//!
//! ```
//! use pils::{Outcome, Program, Settings, Square};
//!
//! let world = Program::from_text("strip.wld", "
//!     declare and retain arena as square[3, 3];
//!     by default do
//!         set arena[0, 0] to player
//!         set arena[2, 0] to graal
//!     done")?;
//! let mut settings = Settings::default();
//! assert_eq!(world.build(&settings)?.square(2, 0), Square::Graal);
//!
//! let strategy = Program::from_text("east.b314", "
//!     declare and retain steps as integer;
//!     when your turn
//!         by default do set steps to steps + 1 next move east done")?;
//! assert_eq!(strategy.turn(&[], &settings)?, [2, 1]);
//!
//! settings.world = Some(world);
//! let game = strategy.play(&settings)?;
//! assert_eq!((game.outcome, game.turns), (Outcome::Graal, 2));
//! assert!(strategy.export_robot(&settings)?.nbc.contains("thread main"));
//! # Ok::<(), pils::Error>(())
//! ```
//!
//! Problems are data, and read in English or French:
//!
//! ```
//! let error = pils::Program::from_text("a.wld", "declare and retain by default do\nSkip done").unwrap_err();
//! let problem = &error.problems()[0];
//! assert_eq!((problem.code(), problem.line()), ("keyword-case", 2));
//! assert!(problem.message(pils::Language::French).contains("minuscules"));
//! ```
//!
//! | To | start from |
//! | --- | --- |
//! | check, fix or format a text, or import through a [`Loader`] | [`Source`] |
//! | see each turn, and why a clause fired or did not | [`Program::record`] |
//! | step, and read ε and σ | [`Replay::debugger`], [`Program::debug_world`] |
//! | grade against a lesson | [`Course`] |
//! | play many seeds | [`Program::trial`] |
//! | stop a run from another thread | [`Settings::cancel`] |

// The `bench` feature exports the insides, which are no part of the API.
#![cfg_attr(not(feature = "bench"), warn(missing_docs))]
// Much of the library has the window as its only caller.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod api;
mod art;
mod assist;
mod campaign;
mod check;
mod cli;
mod companions;
mod debug;
mod design;
mod diagnostic;
mod game;
mod help;
mod i18n;
mod language;
mod lsp;
mod nxt;
mod source;
#[cfg(feature = "gui")]
mod studio;
mod syntax;
#[cfg(test)]
mod testing;
mod trial;
mod vm;

pub use api::{
    Agent, Attempt, Binding, Board, CancelToken, Cell, Clause, ClauseExplanation, Context, Course,
    Debugger, Edit, Error, ErrorKind, Export, Finding, Fix, GoalResult, Grade, Grader, Lesson,
    Loader, Location, Message, Played, Problem, Program, Replay, Sensed, Settings, Source, State,
    Statistics, Step, Stop, Subexpression, Trial, TrialGame, TrialResults, Turn, Value, World,
};
pub use debug::ClauseVerdict;
pub use diagnostic::Severity;
pub use game::{Outcome, Side};
pub use i18n::Language;
pub use language::{Action, Direction, Square, UsableItem};

/// The examples of `docs/library.md`, run as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryManual;

#[doc(hidden)]
pub use cli::main as run_command_line;
#[cfg(feature = "gui")]
#[doc(hidden)]
pub use studio::main as run_studio;

/// The crate's insides, for its own benchmarks. Nothing here is stable.
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod internals {
    macro_rules! open {
        ($($module:ident)*) => {$(pub mod $module { pub use crate::$module::*; })*};
    }
    open!(art assist check debug design game language nxt source studio trial vm i18n);
}
