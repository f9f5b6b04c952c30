//! Keeps the active document compiled for the brick, on a worker.

use std::sync::Arc;

use egui::Context;

use crate::check::{Compiled, Program};
use crate::diagnostic::Problem;
use crate::game::{Level, World};
use crate::i18n::{Language, msg, tr};
use crate::language::ProgramKind;
use crate::language::limits::StepLimit;
use crate::nxt::{self, Export, ExportError, ExportSubject, Options, ResourceUsage, Robot, Target};
use crate::source::Origin;
use crate::studio::model::worker::Worker;
use crate::vm::CancelToken;

/// All that a build depends on.
#[derive(Clone)]
pub struct BuildKey {
    pub compiled: Arc<Compiled>,
    pub target: Target,
    pub seed: i32,
    pub steps: StepLimit,
    pub robot: Robot,
    pub language: Language,
}

impl PartialEq for BuildKey {
    fn eq(&self, other: &Self) -> bool {
        let plain = |key: &Self| (key.target, key.seed, key.steps, key.robot, key.language);
        Arc::ptr_eq(&self.compiled, &other.compiled) && plain(self) == plain(other)
    }
}

/// A successful build, with what it was made from.
pub struct BuildOutput {
    pub subject: ExportSubject,
    pub options: Options,
    pub export: Export,
}

/// Rebuilds on a worker when the [`BuildKey`] changes, and keeps the last good build.
#[derive(Default)]
pub struct Builder {
    key: Option<BuildKey>,
    worker: Worker<Result<BuildOutput, ExportError>>,
    last_good: Option<Arc<BuildOutput>>,
    /// Why the latest build gave nothing.
    error: Option<ExportError>,
}

impl Builder {
    pub fn is_for(&self, origin: &Origin) -> bool {
        self.origin() == Some(origin)
    }

    pub fn origin(&self) -> Option<&Origin> {
        self.key.as_ref().map(|key| key.compiled.source.origin())
    }

    /// Starts a build if the key has changed, and takes the result of one that has ended.
    pub fn update(&mut self, ctx: &Context, key: BuildKey) {
        if self.key.as_ref() != Some(&key) {
            self.key = Some(key.clone());
            self.worker.run(ctx, move |cancel| {
                key.build(cancel).transpose().or_else(|| {
                    Some(Err(ExportError { reason: msg!("shell-stopped"), usage: None }))
                })
            });
        }
        match self.worker.poll() {
            Some(Ok(built)) => {
                self.last_good = Some(Arc::new(built));
                self.error = None;
            }
            Some(Err(error)) => self.error = Some(error),
            None => (),
        }
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn last_good(&self) -> Option<&Arc<BuildOutput>> {
        self.last_good.as_ref()
    }

    /// The build of the text as it is now: the only one that may be copied, saved or sent.
    pub fn current(&self) -> Option<&Arc<BuildOutput>> {
        self.last_good().filter(|_| !self.is_busy() && self.error.is_none())
    }

    /// The latest build's resource usage, even if it was refused for its size.
    pub fn usage(&self) -> Option<&ResourceUsage> {
        match &self.error {
            Some(error) => error.usage.as_deref(),
            None => self.last_good().map(|built| &built.export.usage),
        }
    }

    pub fn failure(&self, language: Language) -> Option<String> {
        self.error.as_ref().map(|error| error.text(language))
    }

    /// Why there is nothing to export. A build under way is no reason, or buttons would flicker.
    pub fn disabled_reason(&self, language: Language) -> Option<String> {
        match &self.error {
            Some(error) => Some(error.reason.text(language)),
            None => self.last_good.is_none().then(|| tr!(language, "export-compiling")),
        }
    }
}

/// The result of work that can be cancelled, in which case it is `Ok(None)`.
type Cancellable<T> = Result<Option<T>, ExportError>;

impl BuildKey {
    fn build(&self, cancel: &mut CancelToken) -> Cancellable<BuildOutput> {
        let options = Options {
            robot: self.robot,
            steps: self.steps,
            language: self.language,
            ..Options::default()
        };
        let Some(subject) = self.subject(&options, cancel)? else { return Ok(None) };
        Ok(Some(BuildOutput { export: nxt::export(&subject, &options)?, subject, options }))
    }

    fn subject(&self, options: &Options, cancel: &mut CancelToken) -> Cancellable<ExportSubject> {
        let program = self.compiled.checked().map_err(first_error)?;
        let mut build = |world: &Arc<Program>| {
            let built = World::build_observed(world, self.seed, options.steps, cancel).transpose();
            built.map_err(|fault| first_error(vec![fault.problem()]))
        };
        match (self.target, program.kind) {
            (Target::Stream, _) => Ok(Some(ExportSubject::Stream(program))),
            (Target::Robot, ProgramKind::World) => Ok(build(&program)?.map(ExportSubject::Picture)),
            (Target::Robot, _) if program.imports.is_empty() => {
                Err(ExportError { reason: msg!("export-no-world"), usage: None })
            }
            (Target::Robot, _) => {
                let mut levels = Vec::new();
                for world in self.compiled.world_programs().map_err(first_error)? {
                    let Some(world) = build(&world)? else { return Ok(None) };
                    levels.push(Level::new(world).map_err(first_error)?);
                }
                Ok(Some(ExportSubject::Game(program, levels)))
            }
        }
    }
}

fn first_error(problems: Vec<Problem>) -> ExportError {
    let error = problems.into_iter().find(|problem| problem.diagnostic.is_error());
    let reason = error.map_or(msg!("export-errors"), |Problem { source, diagnostic }| {
        let file = source.origin().file_name();
        let line = source.line_of(diagnostic.span.start);
        msg!("export-error", file = file, line = line, message = diagnostic.message)
    });
    ExportError { reason, usage: None }
}
