//! The jobs of all of a window's tasks, for Stop and for telling the user of failures.

use std::any::Any;
use std::collections::HashMap;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use egui::{Context, Id};

use crate::vm::CancelToken;

/// What a job does, which decides how it is cancelled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum JobKind {
    /// It computes, and only its task cancels it.
    Internal,
    /// It runs the user's program, which may never end, so Stop cancels it too.
    Stoppable,
    /// It reads or writes, and is never cancelled.
    Io,
    /// It waits for events or for the user. It is never cancelled, and is not unfinished work.
    Service,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct JobId(u64);

#[derive(Default)]
struct Registry {
    next_id: JobId,
    unfinished: HashMap<JobId, (JobKind, CancelToken)>,
    failures: Vec<String>,
}

#[derive(Default)]
struct Shared {
    registry: Mutex<Registry>,
    job_ended: Condvar,
}

/// The unfinished jobs of one window. Clones share them.
#[derive(Clone, Default)]
pub struct Jobs(Arc<Shared>);

/// Keeps a job among the unfinished ones until it is dropped.
pub(super) struct Registration {
    jobs: Jobs,
    id: JobId,
}

impl Jobs {
    pub fn of(context: &Context) -> Self {
        context.data_mut(|data| data.get_temp_mut_or_default::<Self>(Id::NULL).clone())
    }

    /// Whether there is a job that [`Self::stop`] would cancel.
    pub fn can_stop(&self) -> bool {
        let registry = self.lock();
        let mut jobs = registry.unfinished.values();
        jobs.any(|(kind, cancel)| *kind == JobKind::Stoppable && !cancel.is_set())
    }

    /// Whether any job other than a service has yet to end.
    #[cfg(test)]
    pub fn has_unfinished(&self) -> bool {
        self.lock().unfinished.values().any(|(kind, _)| *kind != JobKind::Service)
    }

    /// How many jobs have been started so far.
    #[cfg(test)]
    pub fn started_count(&self) -> u64 {
        self.lock().next_id.0
    }

    /// Cancels the jobs that run the user's programs.
    pub fn stop(&self) {
        for (kind, cancel) in self.lock().unfinished.values() {
            if *kind == JobKind::Stoppable {
                cancel.cancel();
            }
        }
    }

    /// Blocks until the cancelled jobs have ended, and so have freed what they held. It gives up
    /// after `timeout`, or if the caller's own job is cancelled.
    pub fn wait_for_cancelled(&self, own: &CancelToken, timeout: Duration) {
        let must_wait = |registry: &mut Registry| {
            !own.is_set() && registry.unfinished.values().any(|(_, cancel)| cancel.is_set())
        };
        drop(self.0.job_ended.wait_timeout_while(self.lock(), timeout, must_wait));
    }

    /// The causes of the failures since the last call.
    pub fn take_failures(&self) -> Vec<String> {
        std::mem::take(&mut self.lock().failures)
    }

    pub(super) fn report_failure(&self, cause: String) {
        self.lock().failures.push(cause);
    }

    pub(super) fn register(&self, kind: JobKind, cancel: &CancelToken) -> Registration {
        let mut registry = self.lock();
        let id = registry.next_id;
        registry.next_id.0 += 1;
        registry.unfinished.insert(id, (kind, cancel.clone()));
        Registration { jobs: self.clone(), id }
    }

    fn lock(&self) -> MutexGuard<'_, Registry> {
        self.0.registry.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Registration {
    pub fn report_panic(&self, payload: &(dyn Any + Send)) {
        self.jobs.report_failure(panic_message(payload).to_owned());
    }
}

impl Drop for Registration {
    fn drop(&mut self) {
        self.jobs.lock().unfinished.remove(&self.id);
        self.jobs.0.job_ended.notify_all();
    }
}

/// The text that a panic was raised with. Empty if it had none.
pub fn panic_message(payload: &(dyn Any + Send)) -> &str {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    owned.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default()
}
