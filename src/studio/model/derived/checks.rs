//! What checking the open texts gives.

use std::sync::Arc;

use super::inputs::GameInputs;
use crate::check::Compiled;
use crate::debug::Debuggee;
use crate::diagnostic::Problem;
use crate::language::ProgramKind;
use crate::source::FileLoader;
use crate::studio::model::documents::{DocumentId, Revision};

/// One revision of an open text, checked.
#[derive(Clone, Debug)]
pub struct Checked {
    pub id: DocumentId,
    pub revision: Revision,
    /// The compiled text, with its imports resolved.
    pub compiled: Arc<Compiled>,
    pub(super) without_imports: Arc<Compiled>,
}

impl Checked {
    /// Whether the text is a strategy or a world. A half-typed strategy can parse as a world, so
    /// the file name decides while the text is broken.
    pub fn kind(&self) -> ProgramKind {
        let name = self.compiled.source.origin().file_name().to_ascii_lowercase();
        let is_named_strategy = name.ends_with(ProgramKind::Strategy.extension());
        if self.compiled.program.is_none() && is_named_strategy {
            ProgramKind::Strategy
        } else {
            self.compiled.kind
        }
    }
}

/// All the open PILS texts, checked, and the game's inputs that follow from them.
#[derive(Clone, Default)]
pub(super) struct Checks {
    /// The one used last comes first.
    pub texts: Vec<Checked>,
    pub files: FileLoader,
    pub inputs: GameInputs,
    pub exported: Option<Arc<Compiled>>,
    pub world_start: Option<Debuggee>,
}

impl Checks {
    /// The problems of the active text, then of the game's other programs.
    pub fn problems(&self) -> Vec<Problem> {
        let active = self.texts.first().map(|active| &active.compiled);
        let mut problems: Vec<Problem> = Vec::new();
        for compiled in active.into_iter().chain(self.inputs.programs()) {
            let mut found = compiled.problems();
            found.retain(|problem| {
                problems.iter().all(|listed| listed.source.origin() != problem.source.origin())
            });
            problems.append(&mut found);
        }
        problems
    }
}
