//! A program's text: reading, checking, compiling and formatting it.

use std::io;
use std::ops::Range;
use std::path::Path;

use super::{Error, ErrorKind, Problem, Program};
use crate::assist::{self, AssistError};
use crate::check::{Compiled, compile};
use crate::diagnostic;
use crate::language::limits;
use crate::source::{self, FileError, FileLoader, Origin, Span, apply_edits, bundled};

/// The text of a world or a strategy, which may have errors. Clones share the text.
#[derive(Clone, Debug)]
pub struct Source(pub(crate) source::Source);

/// A place in a [`Source`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Location {
    /// The offset in [`Source::text`], in bytes.
    pub offset: usize,
    /// The line's number, from 1.
    pub line: usize,
    /// The column's number, from 1, in characters.
    pub column: usize,
}

/// Finds the worlds that a strategy imports, for [`Source::compile_with`].
pub trait Loader {
    /// The world that `import name` means in `importer`, or None if there is none. The name has its
    /// extension. A missing or unreadable world becomes a problem at the import.
    fn load(&self, importer: &Source, name: &str) -> io::Result<Option<Source>>;
}

/// A caller's [`Loader`], as the compiler calls it.
struct LoaderAdapter<'a> {
    loader: &'a dyn Loader,
    importer: &'a Source,
}

impl source::Loader for LoaderAdapter<'_> {
    fn import(&self, _: &Origin, name: &str) -> Result<Option<source::Source>, FileError> {
        match self.loader.load(self.importer, name) {
            Ok(found) => Ok(found.map(|world| world.0)),
            Err(error) => Err(FileError::reading(Path::new(name), &error)),
        }
    }
}

impl Source {
    /// Reads a file, in any of the encodings that PILS reads.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        source::Source::read(path.as_ref()).map(Self).map_err(Error::from_file_error)
    }

    /// Takes a text, which problems call `name`. A text over the size limit is refused.
    pub fn from_text(name: &str, text: &str) -> Result<Self, Error> {
        if text.len() > limits::SOURCE_BYTES {
            return Err(Error::from_file_error(FileError::TooLarge { path: name.into() }));
        }
        Ok(Self(source::Source::in_memory(name, text)))
    }

    /// A bundled world or strategy, such as `island.wld` or `explorer.b314`.
    pub fn bundled(name: &str) -> Option<Self> {
        bundled::file(name).map(Self)
    }

    /// The file's path, or the name given to a text.
    pub fn name(&self) -> String {
        self.0.origin().to_string()
    }

    /// The text, with every line end as `\n`. All offsets refer to it.
    pub fn text(&self) -> &str {
        self.0.text()
    }

    /// Its errors and warnings, then those of the worlds that it imports.
    pub fn check(&self) -> Vec<Problem> {
        Problem::list(self.compiled().problems())
    }

    /// Compiles it. Imports are looked for beside its file, then among the bundled worlds.
    pub fn compile(&self) -> Result<Program, Error> {
        Program::new(self.compiled())
    }

    /// Compiles it, and asks the loader alone for its imports. No file is read.
    pub fn compile_with(&self, loader: &dyn Loader) -> Result<Program, Error> {
        Program::new(compile(&self.0).with_imports(&LoaderAdapter { loader, importer: self }))
    }

    /// Compiles it and ignores its imports, for a game whose world the settings give.
    pub fn compile_without_imports(&self) -> Result<Program, Error> {
        Program::new(compile(&self.0))
    }

    /// The text, formatted. Only white space changes. A syntax error stops it, but errors of names
    /// and types do not.
    ///
    /// ```
    /// let source = pils::Source::from_text("a.wld", "declare and retain\nby   default do skip done\n")?;
    /// assert!(source.format()?.contains("by default do\n"));
    /// # Ok::<(), pils::Error>(())
    /// ```
    pub fn format(&self) -> Result<String, Error> {
        match assist::format(&self.0) {
            Ok(edits) => Ok(apply_edits(self.text(), &edits)),
            Err(AssistError::Syntax(error, _)) => {
                let problem = diagnostic::Problem { source: self.0.clone(), diagnostic: *error };
                Err(Error::from_problems(vec![problem]))
            }
            Err(error) => Err(Error::from_message(ErrorKind::File, error.message())),
        }
    }

    /// The result of checking it with its imports, even if there are errors.
    pub(crate) fn compiled(&self) -> Compiled {
        compile(&self.0).with_imports(&FileLoader::default())
    }
}

/// The locations of a span's two ends.
pub(super) fn range(source: &source::Source, span: Span) -> Range<Location> {
    let locate = |offset| {
        let source::Location { line, column } = source.location(offset);
        Location { offset, line, column }
    };
    locate(span.start)..locate(span.end)
}
