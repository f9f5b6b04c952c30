//! A value that a worker recomputes whenever its key changes.

use egui::Context;

use crate::studio::model::worker::Worker;
use crate::vm::CancelToken;

/// The result of a background job, with the key that it was requested for.
pub struct BackgroundValue<Key, T> {
    requested: Option<Key>,
    worker: Worker<T>,
    /// The last finished result, which may be for an older key.
    value: Option<T>,
}

impl<Key, T> Default for BackgroundValue<Key, T> {
    fn default() -> Self {
        Self { requested: None, worker: Worker::default(), value: None }
    }
}

impl<Key: PartialEq, T: Send + 'static> BackgroundValue<Key, T> {
    /// Polls the worker, and starts a job if the key is new. `job` is only called then.
    pub fn update<Job>(&mut self, ctx: &Context, key: Key, job: impl FnOnce() -> Job)
    where
        Job: FnOnce(&Context, &CancelToken) -> Option<T> + Send + 'static,
    {
        self.poll();
        if self.requested.as_ref() != Some(&key) {
            self.requested = Some(key);
            let job = job();
            let context = ctx.clone();
            self.worker.run(ctx, move |cancel| job(&context, cancel));
        }
    }

    /// Stores the result of a job that has ended. A stopped job leaves no value, since the previous
    /// one is for another key.
    pub fn poll(&mut self) {
        let was_busy = self.is_busy();
        let value = self.worker.poll();
        if was_busy && !self.is_busy() {
            self.value = value;
        }
    }

    pub fn clear(&mut self) {
        self.worker.cancel();
        self.requested = None;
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
        self.worker.is_busy()
    }
}
