//! The thread on which a task's jobs run. This is the only place where the window starts one.

use std::io;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use egui::mutex::Mutex;
use egui::{Context, FullOutput, Plugin};

use super::Jobs;

/// How long a thread that is kept alive waits for the next job. Starting new threads at each key
/// would delay the frames that show the keys.
const KEEP_ALIVE: Duration = Duration::from_secs(2);

type Job = Box<dyn FnOnce() + Send>;

#[derive(Default)]
struct Queue {
    next: Option<Job>,
    /// The size of the stack that the next job needs.
    stack_bytes: usize,
    /// How long a new thread waits for another job before it ends.
    keep_alive: Duration,
    /// Wakes the thread, while there is one.
    wake: Option<Sender<()>>,
}

/// Runs one job at a time, on a thread that ends when there is no more work.
#[derive(Clone, Default)]
pub struct JobThread(Arc<Mutex<Queue>>);

impl JobThread {
    /// Puts a job after the one under way, in place of any other that waits. It may not run until
    /// the thread is started.
    pub fn set_next(&self, job: Job, stack_bytes: usize) {
        let mut queue = self.0.lock();
        queue.next = Some(job);
        queue.stack_bytes = stack_bytes;
    }

    /// Starts the thread. If the system gives none, the waiting job is dropped and the user is told.
    pub fn start(&self, context: &Context) {
        if let Err(error) = self.spawn() {
            self.0.lock().next = None;
            Jobs::of(context).report_failure(error.to_string());
            context.request_repaint();
        }
    }

    /// Makes the thread wait a while for the next job. It is for what each key sets off.
    pub fn keep_alive(&self) {
        self.0.lock().keep_alive = KEEP_ALIVE;
    }

    /// Starts the thread once the current frame has been laid out.
    pub fn start_after_frame(&self, context: &Context) {
        context.plugin_or_default::<DeferredThreads>().lock().0.push(self.clone());
    }

    /// Starts the thread. If the system gives none, the waiting job runs on the caller's.
    pub fn start_or_run_here(&self) {
        if self.spawn().is_err() {
            run_waiting_jobs(&self.0);
        }
    }

    fn spawn(&self) -> io::Result<()> {
        let mut queue = self.0.lock();
        if queue.next.is_none() || queue.wake.as_ref().is_some_and(|wake| wake.send(()).is_ok()) {
            return Ok(());
        }
        let (wake, woken) = channel();
        let shared = self.0.clone();
        let keep_alive = queue.keep_alive;
        let thread = std::thread::Builder::new().name("task".to_owned());
        thread.stack_size(queue.stack_bytes).spawn(move || serve(&shared, &woken, keep_alive))?;
        queue.wake = Some(wake);
        Ok(())
    }
}

/// The threads to start at the end of the frame.
#[derive(Default)]
struct DeferredThreads(Vec<JobThread>);

impl Plugin for DeferredThreads {
    fn debug_name(&self) -> &'static str {
        "deferred threads"
    }

    fn output_hook(&mut self, context: &Context, _: &mut FullOutput) {
        for thread in self.0.drain(..) {
            thread.start(context);
        }
    }
}

/// Runs jobs as they come, until none has come for `keep_alive`.
fn serve(queue: &Mutex<Queue>, woken: &Receiver<()>, keep_alive: Duration) {
    loop {
        run_waiting_jobs(queue);
        if woken.recv_timeout(keep_alive).is_err() {
            let mut queue = queue.lock();
            if queue.next.is_none() {
                queue.wake = None;
                return;
            }
        }
    }
}

fn run_waiting_jobs(queue: &Mutex<Queue>) {
    loop {
        let Some(job) = queue.lock().next.take() else {
            return;
        };
        job();
    }
}
