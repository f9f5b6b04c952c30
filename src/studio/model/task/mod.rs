//! Background work. Whatever the window does off the UI thread is the job of a [`Task`].

mod registry;
#[cfg(test)]
mod tests;
mod thread;

use std::convert::Infallible;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Duration;

use egui::Context;

use self::registry::JobKind;
pub use self::registry::{Jobs, panic_message};
use self::thread::JobThread;
use crate::i18n::{Message, msg};
use crate::language::limits::STACK_BYTES;
use crate::vm::CancelToken;

/// The stack of a job that parses and runs no program.
const SMALL_STACK_BYTES: usize = 2 << 20;

/// How far the job for a task's key has come.
#[derive(Debug, PartialEq)]
pub enum TaskState<T> {
    /// No job was started, or its result was taken.
    Idle,
    Running,
    Ready(T),
    /// The job was cancelled, and gave no result.
    Stopped,
    /// The job panicked, or no thread could be started for it. The user is told through [`Jobs`].
    Failed,
}

/// A result of type `T`, computed in the background for a key of type `K`. The job may report
/// progress of type `P` on the way.
///
/// Starting a job cancels the one before, and forgets its result: a result is never taken for that
/// of another key. One task's jobs run in turn, so that two never fill memory together.
pub struct Task<K, T, P = Infallible> {
    key: Option<K>,
    state: TaskState<T>,
    /// The running job's cancel token, if it can be cancelled, and where its last state arrives.
    job: Option<(Option<CancelToken>, Receiver<TaskState<T>>)>,
    progress: Option<Receiver<P>>,
    thread: JobThread,
}

/// Sends a job's progress to its task.
pub struct Reporter<P> {
    sender: Sender<P>,
    context: Context,
}

impl<P> Reporter<P> {
    /// Sends progress, and wakes the window. Returns None if the task has gone on to another job.
    pub fn send(&self, progress: P) -> Option<()> {
        self.sender.send(progress).ok()?;
        self.context.request_repaint();
        Some(())
    }
}

impl<K, T, P> Default for Task<K, T, P> {
    fn default() -> Self {
        Self {
            key: None,
            state: TaskState::Idle,
            job: None,
            progress: None,
            thread: JobThread::default(),
        }
    }
}

impl<K, T: Send + 'static, P: Send + 'static> Task<K, T, P> {
    /// Starts a job, which returns None when it sees that it is cancelled. Its end wakes the window.
    pub fn start(
        &mut self,
        context: &Context,
        key: K,
        job: impl FnOnce(&mut CancelToken) -> Option<T> + Send + 'static,
    ) {
        self.queue_job(context, key, JobKind::Internal, |cancel, _| job(cancel));
        self.thread.start(context);
    }

    /// Starts a job that runs the user's program, and that Stop therefore cancels. What it returns
    /// then is still delivered.
    pub fn start_stoppable(
        &mut self,
        context: &Context,
        key: K,
        job: impl FnOnce(&mut CancelToken) -> Option<T> + Send + 'static,
    ) {
        self.queue_job(context, key, JobKind::Stoppable, |cancel, _| job(cancel));
        self.thread.start(context);
    }

    /// Starts a job that reports its progress, for [`Self::next_progress`] to give.
    pub fn start_reporting(
        &mut self,
        context: &Context,
        key: K,
        job: impl FnOnce(&mut CancelToken, &Reporter<P>) -> Option<T> + Send + 'static,
    ) {
        self.queue_job(context, key, JobKind::Internal, job);
        self.thread.keep_alive();
        self.thread.start(context);
    }

    /// Like [`Self::start`], but the job begins when the current frame ends. It is for what each
    /// key sets off: on two cores, those jobs would slow the frame that shows the key.
    pub fn start_after_frame(
        &mut self,
        context: &Context,
        key: K,
        job: impl FnOnce(&mut CancelToken) -> Option<T> + Send + 'static,
    ) {
        self.queue_job(context, key, JobKind::Internal, |cancel, _| job(cancel));
        self.thread.keep_alive();
        self.thread.start_after_frame(context);
    }

    /// Creates a task for one job that reads or writes. The job has a thread to itself, so a folder
    /// that does not answer holds up no other. It runs to its end even if the task is dropped, or
    /// if no thread is to be had.
    pub fn spawn_io(context: &Context, key: K, job: impl FnOnce() -> T + Send + 'static) -> Self {
        let mut task = Self::default();
        task.queue_job(context, key, JobKind::Io, |_, _| Some(job()));
        task.thread.start_or_run_here();
        task
    }

    /// Creates a task for one job that waits for events or for the user. Nothing cancels the job:
    /// it must end by itself, as when its channel closes.
    pub fn spawn_service(
        context: &Context,
        key: K,
        job: impl FnOnce(&Reporter<P>) -> Option<T> + Send + 'static,
    ) -> Self {
        let mut task = Self::default();
        task.queue_job(context, key, JobKind::Service, |_, reporter| job(reporter));
        task.thread.start(context);
        task
    }

    fn queue_job(
        &mut self,
        context: &Context,
        key: K,
        kind: JobKind,
        job: impl FnOnce(&mut CancelToken, &Reporter<P>) -> Option<T> + Send + 'static,
    ) {
        self.stop();
        let mut cancel = CancelToken::default();
        let (end_sender, end) = channel();
        let (sender, progress) = channel();
        let reporter = Reporter { sender, context: context.clone() };
        let registration = Jobs::of(context).register(kind, &cancel);
        let computes = matches!(kind, JobKind::Internal | JobKind::Stoppable);
        self.key = Some(key);
        self.state = TaskState::Running;
        self.job = Some((computes.then(|| cancel.clone()), end));
        self.progress = Some(progress);
        let run = Box::new(move || {
            let state = match catch_unwind(AssertUnwindSafe(|| job(&mut cancel, &reporter))) {
                Ok(Some(result)) => TaskState::Ready(result),
                Ok(None) => TaskState::Stopped,
                Err(panic) => {
                    registration.report_panic(&*panic);
                    TaskState::Failed
                }
            };
            let _ = end_sender.send(state);
            drop(registration);
            reporter.context.request_repaint();
        });
        self.thread.set_next(run, if computes { STACK_BYTES } else { SMALL_STACK_BYTES });
    }
}

impl<K, T, P> Task<K, T, P> {
    /// The key of the newest job.
    pub fn key(&self) -> Option<&K> {
        self.key.as_ref()
    }

    /// The state of the newest job, as of the last [`Self::poll`].
    pub fn state(&self) -> &TaskState<T> {
        &self.state
    }

    pub fn is_running(&self) -> bool {
        matches!(self.state, TaskState::Running)
    }

    /// Whether the newest job is for this key, however far it has come.
    pub fn is_for(&self, key: &K) -> bool
    where
        K: PartialEq,
    {
        self.key.as_ref() == Some(key)
    }

    /// The result for the newest key, if it is ready.
    pub fn result(&self) -> Option<&T> {
        match &self.state {
            TaskState::Ready(result) => Some(result),
            _ => None,
        }
    }

    /// Why the newest job gave no result, in words for the user, if it was stopped or failed.
    pub fn failure(&self) -> Option<Message> {
        match self.state {
            TaskState::Stopped => Some(msg!("shell-stopped")),
            TaskState::Failed => Some(msg!("shell-unfinished")),
            _ => None,
        }
    }

    /// Cancels the running job, and gives a key the result that is known without one.
    pub fn set_result(&mut self, key: K, result: T) {
        self.skip(key);
        self.state = TaskState::Ready(result);
    }

    /// Cancels the running job, and takes a key as though its job had been stopped.
    pub fn skip(&mut self, key: K) {
        self.reset();
        self.key = Some(key);
        self.state = TaskState::Stopped;
    }

    /// Updates the state. Returns true, once, when the job has ended.
    pub fn poll(&mut self) -> bool {
        self.wait(Duration::ZERO)
    }

    /// Like [`Self::poll`], but gives the job some time to end.
    pub fn wait(&mut self, timeout: Duration) -> bool {
        let Some((_, end)) = &self.job else { return false };
        self.state = match end.recv_timeout(timeout) {
            Ok(state) => state,
            Err(RecvTimeoutError::Timeout) => return false,
            Err(RecvTimeoutError::Disconnected) => TaskState::Failed,
        };
        self.job = None;
        true
    }

    /// Polls, and takes the result if it is ready. The key stays.
    pub fn take(&mut self) -> Option<T> {
        self.poll();
        match std::mem::replace(&mut self.state, TaskState::Idle) {
            TaskState::Ready(result) => Some(result),
            state => {
                self.state = state;
                None
            }
        }
    }

    /// The oldest progress of the newest job that has not been given yet.
    pub fn next_progress(&mut self) -> Option<P> {
        self.progress.as_ref()?.try_recv().ok()
    }

    /// Cancels the running job. The key stays, so that the job is not started again by itself.
    pub fn stop(&mut self) {
        if let Some((cancel, _)) = self.job.take() {
            if let Some(cancel) = cancel {
                cancel.cancel();
            }
            self.state = TaskState::Stopped;
            self.progress = None;
        }
    }

    /// Cancels the running job, and forgets the key and the result.
    pub fn reset(&mut self) {
        self.stop();
        self.key = None;
        self.state = TaskState::Idle;
        self.progress = None;
    }
}

impl<K, T, P> Drop for Task<K, T, P> {
    fn drop(&mut self) {
        self.stop();
    }
}
