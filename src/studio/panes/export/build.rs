//! Keeps the active document compiled for the brick, in the background.

use std::sync::Arc;

use egui::Context;

use crate::check::Compiled;
use crate::diagnostic::Problem;
use crate::game::{SetupError, SetupOptions};
use crate::i18n::{Language, msg, tr};
use crate::language::limits::StepLimit;
use crate::nxt::{self, Export, ExportError, ExportSubject, Options, ResourceUsage, Robot, Target};
use crate::source::Origin;
use crate::studio::model::task::Task;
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
    pub export: Arc<Export>,
}

type BuildResult = Result<Arc<BuildOutput>, ExportError>;

/// Rebuilds in the background when the [`BuildKey`] changes, and keeps the last good build.
#[derive(Default)]
pub struct Builder {
    task: Task<BuildKey, BuildResult>,
    last_good: Option<Arc<BuildOutput>>,
    /// Why the latest build gave nothing.
    error: Option<ExportError>,
}

impl Builder {
    pub fn is_for(&self, origin: &Origin) -> bool {
        self.origin() == Some(origin)
    }

    pub fn origin(&self) -> Option<&Origin> {
        self.task.key().map(|key| key.compiled.source.origin())
    }

    /// Starts a build if the key has changed, and takes the result of one that has ended.
    pub fn update(&mut self, ctx: &Context, key: BuildKey) {
        if !self.task.is_for(&key) {
            self.start(ctx, key, BuildKey::build);
        }
        if !self.task.poll() {
            return;
        }
        self.error = match self.task.result() {
            Some(Ok(built)) => {
                self.last_good = Some(built.clone());
                None
            }
            Some(Err(error)) => Some(error.clone()),
            None => self.task.failure().map(|reason| ExportError { reason, usage: None }),
        };
    }

    /// Starts a build, which returns None if it is cancelled.
    pub(super) fn start(
        &mut self,
        ctx: &Context,
        key: BuildKey,
        build: fn(&BuildKey, &mut CancelToken) -> Option<BuildResult>,
    ) {
        self.task.start_stoppable(ctx, key.clone(), move |cancel| build(&key, cancel));
    }

    pub fn is_busy(&self) -> bool {
        self.task.is_running()
    }

    pub fn last_good(&self) -> Option<&Arc<BuildOutput>> {
        self.last_good.as_ref()
    }

    /// The build of the text as it is now: the only one that may be copied, saved or sent.
    pub fn current(&self) -> Option<&Arc<BuildOutput>> {
        self.task.result()?.as_ref().ok()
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

impl BuildKey {
    fn build(&self, cancel: &mut CancelToken) -> Option<BuildResult> {
        let setup = SetupOptions { seed: self.seed, steps: self.steps, ..SetupOptions::default() };
        let subject = match ExportSubject::choose(&self.compiled, None, self.target, &setup, cancel)
        {
            Ok(subject) => subject,
            Err(SetupError::Cancelled) => return None,
            Err(SetupError::NoWorld) => {
                return Some(Err(ExportError { reason: msg!("export-no-world"), usage: None }));
            }
            Err(error) => return Some(Err(first_error(error.into_problems()))),
        };
        let options = Options {
            robot: self.robot,
            steps: self.steps,
            language: self.language,
            ..Options::default()
        };
        let export = nxt::export(&subject, &options).map(Arc::new);
        Some(export.map(|export| Arc::new(BuildOutput { subject, options, export })))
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
