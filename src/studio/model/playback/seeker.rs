//! The queue of seeks that every timeline has.

use std::collections::VecDeque;

use egui::Context;

use crate::studio::model::task::Task;
use crate::vm::CancelToken;

/// The most queued seeks, so that a held key does not keep stepping long after its release.
const MAX_QUEUED: usize = 32;

/// Computes a view of type `V` for each seek of type `S`, one after the other, in the background.
pub struct Seeker<S, V> {
    /// The seeks that were requested faster than they are computed.
    queue: VecDeque<S>,
    task: Task<(), V>,
}

impl<S, V> Default for Seeker<S, V> {
    fn default() -> Self {
        Self { queue: VecDeque::new(), task: Task::default() }
    }
}

impl<S, V: Send + 'static> Seeker<S, V> {
    /// Adds a seek after the pending ones.
    pub fn push(&mut self, seek: S) {
        if self.queue.len() < MAX_QUEUED {
            self.queue.push_back(seek);
        }
    }

    /// Replaces the queued seeks, but lets the one under way end: cancelling it at each frame of a
    /// drag would show nothing.
    pub fn replace_queued(&mut self, seek: S) {
        self.queue = VecDeque::from([seek]);
    }

    /// Replaces the seek under way, and keeps the queued ones.
    pub fn replace_current(&mut self, seek: S) {
        self.task.reset();
        self.queue.push_front(seek);
    }

    /// Replaces all pending seeks.
    pub fn replace_all(&mut self, seek: S) {
        self.cancel();
        self.push(seek);
    }

    pub fn cancel(&mut self) {
        self.task.reset();
        self.queue.clear();
    }

    pub fn is_busy(&self) -> bool {
        self.task.is_running() || !self.queue.is_empty()
    }

    /// The view that has just been computed.
    pub fn take_view(&mut self) -> Option<V> {
        self.task.take()
    }

    /// Starts the next seek, unless one is under way. `job` makes the work that computes its view.
    pub fn start_next<J>(&mut self, context: &Context, job: impl FnOnce(S) -> J)
    where
        J: FnOnce(&mut CancelToken) -> Option<V> + Send + 'static,
    {
        if !self.task.is_running()
            && let Some(seek) = self.queue.pop_front()
        {
            self.task.start(context, (), job(seek));
        }
    }
}
