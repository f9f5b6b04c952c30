//! Keeps the active document compiled for the brick, on a worker.

use std::sync::Arc;

use egui::Context;

use crate::check::{Compiled, Program};
use crate::diagnostic::Problem;
use crate::game::{Level, World};
use crate::language::ProgramKind;
use crate::language::limits::StepLimit;
use crate::nxt::{self, Export, Fit, Options, Refusal, Robot, Subject, Target};
use crate::source::Origin;
use crate::studio::worker::Worker;
use crate::vm::Cancel;
use crate::words::{Language, msg, tr};

/// All that a build depends on.
#[derive(Clone)]
pub struct Order {
    pub compiled: Arc<Compiled>,
    pub target: Target,
    pub seed: i32,
    pub steps: StepLimit,
    pub robot: Robot,
    pub language: Language,
}

impl PartialEq for Order {
    fn eq(&self, other: &Self) -> bool {
        let plain =
            |order: &Self| (order.target, order.seed, order.steps, order.robot, order.language);
        Arc::ptr_eq(&self.compiled, &other.compiled) && plain(self) == plain(other)
    }
}

pub struct Built {
    pub subject: Subject,
    pub options: Options,
    pub export: Export,
}

#[derive(Default)]
pub struct Builder {
    order: Option<Order>,
    worker: Worker<Result<Built, Refusal>>,
    last_good: Option<Arc<Built>>,
    /// Why the latest build gave nothing.
    refusal: Option<Refusal>,
}

impl Builder {
    pub fn is_about(&self, origin: &Origin) -> bool {
        self.origin() == Some(origin)
    }

    pub fn origin(&self) -> Option<&Origin> {
        self.order.as_ref().map(|order| order.compiled.source.origin())
    }

    pub fn keep_up(&mut self, ctx: &Context, order: Order) {
        if self.order.as_ref() != Some(&order) {
            self.order = Some(order.clone());
            self.worker.run(ctx, move |cancel| {
                order
                    .build(cancel)
                    .transpose()
                    .or_else(|| Some(Err(Refusal { reason: msg!("shell-stopped"), fit: None })))
            });
        }
        match self.worker.poll() {
            Some(Ok(built)) => (self.last_good, self.refusal) = (Some(Arc::new(built)), None),
            Some(Err(refusal)) => self.refusal = Some(refusal),
            None => (),
        }
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn last_good(&self) -> Option<&Arc<Built>> {
        self.last_good.as_ref()
    }

    /// The build of the text as it is now: the only one that may leave the window.
    pub fn current(&self) -> Option<&Arc<Built>> {
        self.last_good().filter(|_| !self.is_busy() && self.refusal.is_none())
    }

    /// That of a program that was refused for its size, too.
    pub fn fit(&self) -> Option<&Fit> {
        match &self.refusal {
            Some(refusal) => refusal.fit.as_deref(),
            None => self.last_good().map(|built| &built.export.fit),
        }
    }

    pub fn failure(&self, language: Language) -> Option<String> {
        self.refusal.as_ref().map(|refusal| refusal.text(language))
    }

    /// Why there is nothing to export. A build under way is no reason, or buttons would flicker.
    pub fn obstacle(&self, language: Language) -> Option<String> {
        match &self.refusal {
            Some(refusal) => Some(refusal.reason.text(language)),
            None => self.last_good.is_none().then(|| tr!(language, "export-compiling")),
        }
    }
}

/// `Ok(None)` when cancelled.
type Cancellable<T> = Result<Option<T>, Refusal>;

impl Order {
    fn build(&self, cancel: &mut Cancel) -> Cancellable<Built> {
        let options = Options {
            robot: self.robot,
            steps: self.steps,
            language: self.language,
            ..Options::default()
        };
        let Some(subject) = self.subject(&options, cancel)? else { return Ok(None) };
        Ok(Some(Built { export: nxt::export(&subject, &options)?, subject, options }))
    }

    fn subject(&self, options: &Options, cancel: &mut Cancel) -> Cancellable<Subject> {
        let program = self.compiled.checked().map_err(first_error)?;
        let mut build = |world: &Arc<Program>| {
            let built = World::build_observed(world, self.seed, options.steps, cancel).transpose();
            built.map_err(|fault| first_error(vec![fault.problem()]))
        };
        match (self.target, program.kind) {
            (Target::Stream, _) => Ok(Some(Subject::Turns(program))),
            (Target::Robot, ProgramKind::World) => Ok(build(&program)?.map(Subject::Picture)),
            (Target::Robot, _) if program.imports.is_empty() => {
                Err(Refusal { reason: msg!("export-no-world"), fit: None })
            }
            (Target::Robot, _) => {
                let mut levels = Vec::new();
                for world in self.compiled.world_programs().map_err(first_error)? {
                    let Some(world) = build(&world)? else { return Ok(None) };
                    levels.push(Level::new(world).map_err(first_error)?);
                }
                Ok(Some(Subject::Game(program, levels)))
            }
        }
    }
}

fn first_error(problems: Vec<Problem>) -> Refusal {
    let error = problems.into_iter().find(|problem| problem.diagnostic.is_error());
    let reason = error.map_or(msg!("export-errors"), |Problem { source, diagnostic }| {
        let (file, line) = (source.origin().file_name(), source.line_of(diagnostic.span.start));
        msg!("export-error", file = file, line = line, message = diagnostic.message)
    });
    Refusal { reason, fit: None }
}
