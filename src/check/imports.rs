//! A checked file, with the worlds that it imports.

use std::collections::HashMap;
use std::sync::Arc;

use super::compile;
use super::program::{Import, Program};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Problem};
use crate::language::ProgramKind;
use crate::source::{Loader, Source};

/// The result of checking one file: its program, diagnostics and imports.
#[derive(Clone, Debug)]
pub struct Compiled {
    pub source: Source,
    pub kind: ProgramKind,
    /// The checked program. None when this file's own text has errors.
    pub program: Option<Arc<Program>>,
    /// The diagnostics of this file's own text, sorted by [`Diagnostic::rank`].
    pub diagnostics: Vec<Diagnostic>,
    /// The file's imports, which are known even when the text has errors.
    pub imports: Vec<Import>,
    /// The world of each import. Empty until [`Self::with_imports`].
    pub worlds: Vec<ImportedWorld>,
}

/// An import, and the world that it names.
#[derive(Clone, Debug)]
pub struct ImportedWorld {
    pub import: Import,
    /// The checked world. None when it was not found, could not be read, or is not a world.
    pub compiled: Option<Arc<Compiled>>,
}

impl Compiled {
    /// Finds and checks the imported worlds. A missing one is only a warning here.
    pub fn with_imports(mut self, loader: &dyn Loader) -> Self {
        let mut loaded = HashMap::new();
        let mut problems = Diagnostics::default();
        for import in self.imports.iter().filter(|_| self.kind == ProgramKind::Strategy) {
            let compiled = loaded.entry(import.name.clone()).or_insert_with(|| {
                load(import, &self.source, loader).map_err(|problem| problems.push(*problem)).ok()
            });
            self.worlds.push(ImportedWorld { import: import.clone(), compiled: compiled.clone() });
        }
        self.diagnostics.extend(problems.sorted());
        self.diagnostics.sort_by_key(Diagnostic::sort_key);
        self
    }

    /// This file's problems, then those of each world that it imports.
    pub fn problems(&self) -> Vec<Problem> {
        let mut files = vec![self];
        for world in self.worlds.iter().filter_map(|world| world.compiled.as_deref()) {
            if files.iter().all(|file| file.source.origin() != world.source.origin()) {
                files.push(world);
            }
        }
        let problems = files.into_iter().flat_map(|file| {
            file.diagnostics.iter().map(|diagnostic| Problem {
                source: file.source.clone(),
                diagnostic: diagnostic.clone(),
            })
        });
        problems.collect()
    }

    /// The program, when neither it nor a world that it imports has errors.
    pub fn checked(&self) -> Result<Arc<Program>, Vec<Problem>> {
        let problems = self.problems();
        match &self.program {
            Some(program) if !problems.iter().any(|problem| problem.diagnostic.is_error()) => {
                Ok(program.clone())
            }
            _ => Err(problems),
        }
    }

    /// The program, as from [`Self::checked`], or an error if it is not of this kind.
    pub fn checked_as(&self, kind: ProgramKind) -> Result<Arc<Program>, Vec<Problem>> {
        let program = self.checked()?;
        if program.kind == kind {
            return Ok(program);
        }
        let code = if kind == ProgramKind::World { Code::NotAWorld } else { Code::NotAStrategy };
        let head = program.clauses.first().map(|clause| clause.head).unwrap_or_default();
        let diagnostic = Diagnostic::new(code, head).with("name", self.source.origin().file_name());
        Err(vec![Problem { source: self.source.clone(), diagnostic }])
    }

    /// The worlds that a strategy plays in: the replacement if there is one, else its imports.
    pub fn worlds_to_play(
        &self,
        replacement: Option<&Self>,
    ) -> Result<Vec<Arc<Program>>, Vec<Problem>> {
        match replacement {
            Some(world) => Ok(vec![world.checked_as(ProgramKind::World)?]),
            None => self.world_programs(),
        }
    }

    /// The programs of the imported worlds, for a game. Here a missing one is an error.
    pub fn world_programs(&self) -> Result<Vec<Arc<Program>>, Vec<Problem>> {
        let program = |world: &ImportedWorld| match &world.compiled {
            Some(compiled) => compiled.checked(),
            None => {
                let missing = import_diagnostic(Code::WorldNeeded, &world.import);
                Err(vec![Problem { source: self.source.clone(), diagnostic: missing }])
            }
        };
        self.worlds.iter().map(program).collect()
    }
}

fn import_diagnostic(code: Code, import: &Import) -> Diagnostic {
    Diagnostic::new(code, import.span).with("name", import.name.as_str())
}

fn load(
    import: &Import,
    importer: &Source,
    loader: &dyn Loader,
) -> Result<Arc<Compiled>, Box<Diagnostic>> {
    let source = match loader.import(importer.origin(), &import.name) {
        Ok(Some(source)) => source,
        Ok(None) => return Err(import_diagnostic(Code::MissingWorld, import).into()),
        Err(error) => {
            return Err(import_diagnostic(Code::UnreadableWorld, import)
                .with("error", error.message())
                .into());
        }
    };
    let compiled = compile(&source);
    match compiled.kind {
        ProgramKind::World => Ok(Arc::new(compiled)),
        ProgramKind::Strategy => Err(import_diagnostic(Code::NotAWorld, import).into()),
    }
}
