//! A value that is recomputed in the background whenever its key changes.

use egui::Context;

use crate::studio::model::task::Task;
use crate::vm::CancelToken;

/// The result of a background job, with the key that it was requested for.
pub struct BackgroundValue<Key, T> {
    task: Task<Key, T>,
    /// The last finished result, which may be for an older key.
    value: Option<T>,
}

impl<Key, T> Default for BackgroundValue<Key, T> {
    fn default() -> Self {
        Self { task: Task::default(), value: None }
    }
}

impl<Key: PartialEq, T: Send + 'static> BackgroundValue<Key, T> {
    /// Polls the task, and starts a job if the key is new. `job` is only called then.
    pub fn update<Job>(&mut self, ctx: &Context, key: Key, job: impl FnOnce() -> Job)
    where
        Job: FnOnce(&Context, &CancelToken) -> Option<T> + Send + 'static,
    {
        self.poll();
        if !self.task.is_for(&key) {
            let job = job();
            let context = ctx.clone();
            self.task.start_stoppable(ctx, key, move |cancel| job(&context, cancel));
        }
    }

    /// Stores the result of a job that has ended. A stopped or failed job leaves no value, since
    /// the previous one is for another key.
    pub fn poll(&mut self) {
        if self.task.poll() {
            self.value = self.task.take();
        }
    }

    pub fn clear(&mut self) {
        self.task.reset();
        self.value = None;
    }

    pub fn latest(&self) -> Option<&T> {
        self.value.as_ref()
    }

    /// Returns the value for the newest key, or None while it is being computed.
    pub fn fresh(&self) -> Option<&T> {
        self.latest().filter(|_| !self.is_busy())
    }

    pub fn is_busy(&self) -> bool {
        self.task.is_running()
    }
}
