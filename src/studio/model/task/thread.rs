//! The thread on which a task's jobs run. This is the only place where the window starts one.

use std::io;
use std::sync::Arc;

use egui::mutex::Mutex;
use egui::{Context, FullOutput, Plugin};

use super::Jobs;

type Job = Box<dyn FnOnce() + Send>;

#[derive(Default)]
struct Queue {
    next: Option<Job>,
    /// The size of the stack that the next job needs.
    stack_bytes: usize,
    has_thread: bool,
}

/// Runs one job at a time, on a thread that lives only while there is work.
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

    /// Starts the thread once the current frame has been laid out.
    pub fn start_after_frame(&self, context: &Context) {
        context.plugin_or_default::<DeferredThreads>().lock().0.push(self.clone());
    }

    /// Starts the thread. If the system gives none, the waiting job runs on the caller's.
    pub fn start_or_run_here(&self) {
        if self.spawn().is_err() {
            run_jobs(&self.0);
        }
    }

    fn spawn(&self) -> io::Result<()> {
        let mut queue = self.0.lock();
        if queue.next.is_some() && !queue.has_thread {
            let shared = self.0.clone();
            let thread = std::thread::Builder::new().name("task".to_owned());
            thread.stack_size(queue.stack_bytes).spawn(move || run_jobs(&shared))?;
            queue.has_thread = true;
        }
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

fn run_jobs(queue: &Mutex<Queue>) {
    loop {
        let mut queue = queue.lock();
        let Some(job) = queue.next.take() else {
            queue.has_thread = false;
            return;
        };
        drop(queue);
        job();
    }
}
