//! A value that a worker keeps in step with what it is made from.

use egui::Context;

use crate::studio::worker::Worker;
use crate::vm::CancelToken;

pub struct BackgroundValue<Key, T> {
    requested: Option<Key>,
    worker: Worker<T>,
    /// The last that was finished, which may be for an older key.
    value: Option<T>,
}

impl<Key, T> Default for BackgroundValue<Key, T> {
    fn default() -> Self {
        Self { requested: None, worker: Worker::default(), value: None }
    }
}

impl<Key: PartialEq, T: Send + 'static> BackgroundValue<Key, T> {
    /// Starts a job when the key is new. The job is only made then.
    pub fn update<Job>(&mut self, ctx: &Context, key: Key, job: impl FnOnce() -> Job)
    where
        Job: FnOnce(&Context, &CancelToken) -> Option<T> + Send + 'static,
    {
        self.poll();
        if self.requested.as_ref() != Some(&key) {
            self.requested = Some(key);
            let (job, context) = (job(), ctx.clone());
            self.worker.run(ctx, move |cancel| job(&context, cancel));
        }
    }

    /// A job that was stopped leaves no value, since the last one is not of its key.
    pub fn poll(&mut self) {
        let (was_busy, value) = (self.is_busy(), self.worker.poll());
        if was_busy && !self.is_busy() {
            self.value = value;
        }
    }

    pub fn clear(&mut self) {
        self.worker.cancel();
        (self.requested, self.value) = (None, None);
    }

    pub fn latest(&self) -> Option<&T> {
        self.value.as_ref()
    }

    /// None until the value is that of the newest key.
    pub fn fresh(&self) -> Option<&T> {
        self.latest().filter(|_| !self.is_busy())
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }
}
