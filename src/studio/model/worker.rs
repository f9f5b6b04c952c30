//! Slow work, off the UI thread. A newer job cancels the one before it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::sync::{Arc, Weak};

use egui::mutex::Mutex;
use egui::{Context, Id};

use crate::language::limits::STACK_BYTES;
use crate::vm::CancelToken;

type Job = Box<dyn FnOnce() + Send>;

#[derive(Default)]
struct Queue {
    next: Option<Job>,
    has_thread: bool,
}

/// Runs one job at a time, and gives results of one type. Its thread lives only while there is work.
pub struct Worker<T> {
    queue: Arc<Mutex<Queue>>,
    running: Option<(CancelToken, Receiver<T>)>,
}

impl<T> Default for Worker<T> {
    fn default() -> Self {
        Self { queue: Arc::default(), running: None }
    }
}

impl<T: Send + 'static> Worker<T> {
    /// The job gives None when it sees that it is cancelled. Its end wakes the window.
    pub fn start(
        &mut self,
        context: &Context,
        job: impl FnOnce(&mut CancelToken) -> Option<T> + Send + 'static,
    ) {
        self.cancel();
        let mut cancel = CancelToken::default();
        let (sender, receiver) = channel();
        let context = context.clone();
        self.running = Some((cancel.clone(), receiver));
        let job = Box::new(move || {
            // A bug in one job must not take the window, or later jobs, with it.
            if let Ok(Some(result)) = catch_unwind(AssertUnwindSafe(|| job(&mut cancel))) {
                let _ = sender.send(result);
            }
            drop(sender);
            context.request_repaint();
        });
        let mut queue = self.queue.lock();
        queue.has_thread = queue.has_thread || spawn(self.queue.clone());
        // If no thread could be started, the job is dropped and `poll` finds that it has ended.
        queue.next = queue.has_thread.then_some(job);
    }

    /// Like [`Self::start`], for a job that runs the user's program: it is one that [`stop_all`] cancels.
    /// What it gives then is still delivered.
    pub fn run(
        &mut self,
        context: &Context,
        job: impl FnOnce(&mut CancelToken) -> Option<T> + Send + 'static,
    ) {
        let alive = Arc::new(());
        let witness = Arc::downgrade(&alive);
        self.start(context, move |cancel| {
            let _alive = alive;
            job(cancel)
        });
        let run = self.running.as_ref().map(|(cancel, _)| (cancel.clone(), witness));
        with_runs(context, |runs| runs.extend(run));
    }

    /// The result of the newest job, once.
    pub fn poll(&mut self) -> Option<T> {
        let result = self.running.as_ref()?.1.try_recv();
        if !matches!(result, Err(TryRecvError::Empty)) {
            self.running = None;
        }
        result.ok()
    }
}

impl<T> Worker<T> {
    /// Until `poll` has seen the newest job end.
    pub fn is_busy(&self) -> bool {
        self.running.is_some()
    }

    pub fn cancel(&mut self) {
        if let Some((cancel, _)) = self.running.take() {
            cancel.cancel();
        }
    }
}

impl<T> Drop for Worker<T> {
    fn drop(&mut self) {
        self.cancel();
    }
}

/// Each with a witness that its job has not ended.
type Runs = Vec<(CancelToken, Weak<()>)>;

fn with_runs<R>(context: &Context, action: impl FnOnce(&mut Runs) -> R) -> R {
    context.data_mut(|data| {
        let runs: &mut Runs = data.get_temp_mut_or_default(Id::NULL);
        runs.retain(|(cancel, witness)| witness.strong_count() > 0 && !cancel.is_set());
        action(runs)
    })
}

/// Whether any job of [`Worker::run`] is under way in this window.
pub fn is_any_running(context: &Context) -> bool {
    with_runs(context, |runs| !runs.is_empty())
}

pub fn stop_all(context: &Context) {
    with_runs(context, |runs| {
        for (cancel, _) in runs.iter() {
            cancel.cancel();
        }
    });
}

fn spawn(queue: Arc<Mutex<Queue>>) -> bool {
    let take = move || {
        let mut queue = queue.lock();
        queue.has_thread = queue.next.is_some();
        queue.next.take()
    };
    let thread = std::thread::Builder::new().name("worker".to_owned()).stack_size(STACK_BYTES);
    thread
        .spawn(move || {
            for job in std::iter::from_fn(take) {
                job();
            }
        })
        .is_ok()
}
