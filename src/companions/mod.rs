//! Four small teaching languages beside PILS, behind one trait.
//!
//! A [`Companion`] checks a text into a [`Program`], which starts a [`Machine`]. The machine takes
//! one step at a time and describes itself as plain data, so the command line and the window have no
//! code for any one language. Nothing of PILS depends on this module.

mod annotations;
mod aps;
mod codes;
mod cursor;
mod french;
mod heap;
mod ids;
mod lexer;
mod logo;
mod machine;
pub mod recording;
mod schema;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod trajectories;
mod view_model;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use include_dir::{Dir, include_dir};

pub use annotations::Annotations;
pub use machine::{
    Fault, Machine, Options, Output, Rule, SNAPSHOT_BYTES, StepLocation, StepResult,
};
pub use schema::Schema;
pub use view_model::{CanvasKind, Listing, ListingLine, Pose, Row, Table};

use crate::diagnostic::{Diagnostic, Diagnostics, Problem};
use crate::i18n::Message;
use crate::source::{Origin, Source, Span, decode};

/// One of the languages.
pub type Dialect = &'static dyn Companion;

/// Every companion language, from the simplest to the richest.
pub static ALL: &[Dialect] =
    &[&logo::Logo, &trajectories::Trajectories, &aps::Aps, &french::French];

static EXAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/examples");

/// A companion language: its description, its highlighter and its checker.
pub trait Companion: Sync {
    fn info(&self) -> &'static LanguageInfo;

    /// Classifies the tokens of any text, valid or not. The spans are in order and do not overlap.
    fn highlight(&self, text: &str) -> Vec<(Span, TokenClass)>;

    /// Parses and checks a text. It needs a stack of `limits::STACK_BYTES`.
    fn check(&self, source: &Source) -> Checked;
}

/// The static description of a companion language.
pub struct LanguageInfo {
    /// The id of the language's name.
    pub name: &'static str,
    /// The id of a few paragraphs that show each construct.
    pub guide: &'static str,
    /// The file extension, in lower case and without the dot.
    pub extension: &'static str,
    /// What starts a comment that runs to the end of the line.
    pub comment: Option<&'static str>,
    /// A new file's text.
    pub template: &'static str,
    /// What its machines move on, if they have a [`Pose`].
    pub canvas_kind: Option<CanvasKind>,
    /// Whether its programs have a [`Listing`].
    pub has_listing: bool,
    /// Every rule that its steps can apply.
    pub schemas: &'static [&'static Schema],
}

/// What a token is, for colouring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TokenClass {
    Keyword,
    Type,
    Primitive,
    Constant,
    Number,
    Text,
    Comment,
    Operator,
    Punctuation,
    Name,
}

/// A program that has no errors.
pub trait Program: Send + Sync {
    fn start(self: Arc<Self>, options: Options) -> Box<dyn Machine>;

    fn listing(&self) -> Option<&dyn Listing> {
        None
    }
}

/// The result of checking a text.
#[derive(Clone)]
pub struct Checked {
    pub source: Source,
    /// The errors and warnings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// The runnable program. None if a diagnostic is an error.
    pub program: Option<Arc<dyn Program>>,
    pub annotations: Arc<Annotations>,
}

impl Checked {
    /// Builds the result. `program` is called only if there is no error.
    pub fn new<P: Program + 'static>(
        source: &Source,
        diagnostics: Diagnostics,
        program: impl FnOnce() -> Option<P>,
    ) -> Self {
        let program = if diagnostics.error_count() == 0 { program() } else { None };
        Self {
            source: source.clone(),
            diagnostics: diagnostics
                .sorted()
                .into_iter()
                .map(codes::reword_problem_limit)
                .collect(),
            program: program.map(|program| Arc::new(program) as _),
            annotations: Arc::default(),
        }
    }

    fn with_annotations(self, annotations: Annotations) -> Self {
        Self { annotations: Arc::new(annotations), ..self }
    }

    pub fn problems(&self) -> Vec<Problem> {
        let problem = |diagnostic| Problem { source: self.source.clone(), diagnostic };
        self.diagnostics.iter().cloned().map(problem).collect()
    }
}

/// The language of a file, by its extension in any letter case. None means PILS.
pub fn of_path(path: impl AsRef<Path>) -> Option<Dialect> {
    let extension = path.as_ref().extension()?;
    ALL.iter().copied().find(|language| extension.eq_ignore_ascii_case(language.extension()))
}

pub fn of_origin(origin: &Origin) -> Option<Dialect> {
    of_path(origin.file_name())
}

impl dyn Companion {
    pub fn name(&self) -> Message {
        Message::new(self.info().name)
    }

    pub fn extension(&self) -> &'static str {
        self.info().extension
    }

    /// Checks a text, unless memory is capped and the densest program of this length would not fit,
    /// which is then the only error. It is for a process that holds more than this text, and must
    /// not abort.
    pub fn check_if_memory_allows(&self, source: &Source) -> Checked {
        const MAX_BYTES_PER_BYTE: usize = 64;
        let mut probe = Vec::<u8>::new();
        let has_room = probe.try_reserve_exact(MAX_BYTES_PER_BYTE * source.text().len()).is_ok();
        // Else the compiler could leave out an allocation that is never used.
        drop(std::hint::black_box(probe));
        if has_room {
            return self.check(source);
        }
        let refusal = Fault::new(Message::new("companion-no-memory"), Span::at(0)).diagnostic;
        let source = source.clone();
        let annotations = Arc::default();
        Checked { source, diagnostics: vec![refusal], program: None, annotations }
    }

    /// The files of `assets/examples` that have its extension, by name.
    pub fn examples(&self) -> Vec<Source> {
        let mut files: Vec<_> = EXAMPLES.files().collect();
        files.retain(|file| file.path().extension().is_some_and(|found| found == self.extension()));
        files.sort_by_key(|file| file.path());
        let source = |file: &include_dir::File| {
            Source::in_memory(&file.path().to_string_lossy(), decode(file.contents()).0)
        };
        files.into_iter().map(source).collect()
    }
}

impl PartialEq for dyn Companion {
    fn eq(&self, other: &Self) -> bool {
        self.extension() == other.extension()
    }
}

impl Eq for dyn Companion {}

impl fmt::Debug for dyn Companion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.info().extension)
    }
}
