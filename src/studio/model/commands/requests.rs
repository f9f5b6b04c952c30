//! What single panes ask of the window.

use std::path::PathBuf;

use crate::campaign::LessonFiles;
use crate::diagnostic::Problem;
use crate::help;
use crate::source::Source;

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

/// What the pane asks of the shell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LearnRequest {
    /// Show the learner's file, on the island of this seed.
    Open { lesson_files: LessonFiles, seed: i32 },
    /// Show the learner's file on the island of this seed, and play it from the start.
    Watch { lesson_files: LessonFiles, seed: i32 },
    /// Save this file, if it is open.
    Save(PathBuf),
    /// Replace this file's text, as one edit that can be undone.
    Replace { path: PathBuf, text: String },
    /// Ask for a folder, and give it to the Learn pane.
    ChooseFolder,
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
