//! Slow work, off the UI thread. A newer job cancels the one before it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};

use crate::language::limits::STACK_BYTES;
use crate::vm::Cancel;

type Job = Box<dyn FnOnce() + Send>;

/// One thread, started by the first job, that gives results of one type.
pub struct Worker<T> {
    jobs: Option<Sender<Job>>,
    running: Option<(Cancel, Receiver<T>)>,
}

impl<T> Default for Worker<T> {
    fn default() -> Self {
        Self { jobs: None, running: None }
    }
}

impl<T: Send + 'static> Worker<T> {
    /// The job gives None when it sees that it is cancelled. Its end wakes the window.
    pub fn start(
        &mut self,
        context: &egui::Context,
        job: impl FnOnce(&mut Cancel) -> Option<T> + Send + 'static,
    ) {
        self.cancel();
        let (mut cancel, (sender, receiver), context) =
            (Cancel::default(), channel(), context.clone());
        self.running = Some((cancel.clone(), receiver));
        let job = Box::new(move || {
            if cancel.is_set() {
                return;
            }
            // A bug in one job must not take the window, or later jobs, with it.
            if let Ok(Some(result)) = catch_unwind(AssertUnwindSafe(|| job(&mut cancel))) {
                let _ = sender.send(result);
            }
            drop(sender);
            context.request_repaint();
        });
        // If no thread could be started, the job is dropped and `poll` finds that it has ended.
        let _ = self.jobs.get_or_insert_with(spawn).send(job);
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

fn spawn() -> Sender<Job> {
    let (sender, jobs) = channel::<Job>();
    let thread = std::thread::Builder::new().name("worker".to_owned()).stack_size(STACK_BYTES);
    let _ = thread.spawn(move || jobs.into_iter().for_each(|job| job()));
    sender
}
