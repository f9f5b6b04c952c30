//! The library's public API. Its types wrap the inner ones, which stay free to change.

mod debugger;
mod error;
mod export;
mod lesson;
mod message;
mod play;
mod problem;
mod program;
mod replay;
mod settings;
mod source;
mod state;
mod trial;
mod turn;

pub use debugger::{Binding, Cell, Context, Debugger, Step, Stop};
pub(crate) use error::Detail;
pub use error::{Error, ErrorKind};
pub use export::Export;
pub use lesson::{Attempt, Course, GoalResult, Grade, Grader, Lesson};
pub use message::Message;
pub use play::{Board, Played, World};
pub use problem::{Edit, Fix, Problem};
pub use program::{Clause, Program};
pub use replay::{Finding, Replay, Statistics};
pub use settings::{CancelToken, Settings};
pub use source::{Loader, Location, Source};
pub use state::{Agent, Sensed, State, Value};
pub use trial::{Trial, TrialGame, TrialResults};
pub use turn::{ClauseExplanation, Subexpression, Turn};
