//! A program that has no errors.

use std::path::Path;
use std::sync::Arc;

use super::{Error, ErrorKind, Problem, Settings, Source};
use crate::check::{self, Compiled};
use crate::language::ProgramKind;
use crate::language::limits::StepLimit;
use crate::vm::{Bytecode, Machine, stream};

/// A world or a strategy that has no errors, with the worlds that it imports.
#[derive(Clone, Debug)]
pub struct Program {
    pub(super) compiled: Arc<Compiled>,
    pub(super) checked: Arc<check::Program>,
}

/// A `when` clause, or the default clause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clause {
    /// Its number, from 1, with 0 for the default.
    pub number: u32,
    /// The line on which it starts, from 1.
    pub line: usize,
    /// Its `when` and guard, or `by default`, shortened to one line.
    pub text: String,
}

impl Clause {
    pub(super) fn new(program: &check::Program, id: check::ClauseId) -> Self {
        let head = program.clause(id).head;
        Self {
            number: program.clause_number(id),
            line: program.source.line_of(head.start),
            text: program.source.excerpt(head),
        }
    }
}

impl Program {
    /// Compiles a file, in any of the encodings that PILS reads. Imports are looked for beside it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Source::open(path)?.compile()
    }

    /// Compiles a text, which problems call `name`. It can import the bundled worlds.
    pub fn from_text(name: &str, text: &str) -> Result<Self, Error> {
        Source::from_text(name, text)?.compile()
    }

    /// A bundled world or strategy, such as `island.wld` or `explorer.b314`.
    pub fn bundled(name: &str) -> Option<Self> {
        Source::bundled(name)?.compile().ok()
    }

    pub(crate) fn new(compiled: Compiled) -> Result<Self, Error> {
        Ok(Self {
            checked: compiled.checked().map_err(Error::from_problems)?,
            compiled: Arc::new(compiled),
        })
    }

    /// The text that it was compiled from.
    pub fn source(&self) -> Source {
        Source(self.compiled.source.clone())
    }

    /// Whether it has `when your turn`. Otherwise it is a world.
    pub fn is_strategy(&self) -> bool {
        self.checked.kind == ProgramKind::Strategy
    }

    /// The program's own warnings, then those of the worlds that it imports.
    pub fn warnings(&self) -> Vec<Problem> {
        Problem::list(self.compiled.problems())
    }

    /// Its clauses, in the order of the text. The default is the last.
    pub fn clauses(&self) -> Vec<Clause> {
        self.checked.clause_ids().map(|id| Clause::new(&self.checked, id)).collect()
    }

    /// The number of values that [`Self::turn`] reads: the 98 sensed ones, then the globals' cells.
    pub fn stream_length(&self) -> usize {
        self.checked.stream_length()
    }

    /// Runs one turn of the specification's semantics: the 98 sensed values and the globals go in,
    /// with 0 for those that are missing; the action's code and the globals come out.
    pub fn turn(&self, input: &[i32], settings: &Settings) -> Result<Vec<i32>, Error> {
        let mut machine =
            Machine::new(Bytecode::new(self.checked.clone()), StepLimit(settings.steps));
        stream::load(&mut machine, input)
            .map_err(|refusal| Error::from_message(ErrorKind::Input, refusal))?;
        let ending = machine.run(&mut settings.observer()).ended().ok_or_else(Error::cancelled)?;
        let decision = ending.map_err(|fault| Error::from_fault(&fault))?;
        Ok(stream::output(&machine, decision).collect())
    }

    /// The checked program, or an error if it is not of this kind.
    pub(crate) fn of_kind(&self, kind: ProgramKind) -> Result<Arc<check::Program>, Error> {
        self.compiled.checked_as(kind).map_err(Error::from_problems)
    }
}
