//! What single panes ask of the window.

use std::path::PathBuf;
use std::sync::Arc;

use crate::campaign::Lesson;
use crate::diagnostic::Problem;
use crate::help;
use crate::nxt::Export;
use crate::source::{Origin, Source};

/// What a click in the list of problems asks for.
#[derive(Clone, Debug, PartialEq)]
pub enum ProblemRequest {
    GoTo(Problem),
    Fix(Problem),
    /// Show its longer explanation.
    Explain(&'static help::Page),
}

/// A request to open an example's texts, in order, so that the last one is the active tab.
#[derive(Clone, Debug, PartialEq)]
pub struct ExampleRequest {
    pub sources: Vec<Source>,
    /// Whether to play the example from the start.
    pub plays: bool,
}

/// What the learner asks of the lessons.
#[derive(Clone, Debug)]
pub enum LessonCommand {
    Enter(Arc<Lesson>),
    /// Goes back to the map.
    Leave,
    Hint,
    /// Shows the island of this index, and plays its game if the code has been run.
    ShowIsland(usize),
    /// Toggles the run's fast speed.
    Hurry,
    /// Goes to the end of the run.
    Skip,
    /// Opens the Why pane, at the turn that went wrong if there is one.
    Why,
    /// Closes the warning about progress, or about the last command.
    DismissError,
    /// Puts the starter code back.
    Restart,
    /// Asks for a teacher's folder, and adds it to the map.
    ChooseFolder,
    CloseFolder(PathBuf),
}

/// A request to ask for a path, and to save a build there.
#[derive(Clone, Debug)]
pub struct ExportRequest {
    /// The program that was built.
    pub origin: Origin,
    /// The format to suggest. The path's extension decides.
    pub format: ExportFormat,
    pub export: Arc<Export>,
}

/// The kind of file that a program is exported as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExportFormat {
    Nbc,
    Rxe,
}

impl ExportFormat {
    pub fn extension(self) -> &'static str {
        ["nbc", "rxe"][self as usize]
    }
}
