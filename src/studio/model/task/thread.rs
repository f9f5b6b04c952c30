//! The thread on which a task's jobs run. This is the only place where the window starts one.

use std::io;
use std::sync::Arc;

use egui::mutex::Mutex;

use crate::language::limits::STACK_BYTES;

type Job = Box<dyn FnOnce() + Send>;

#[derive(Default)]
struct Queue {
    next: Option<Job>,
    has_thread: bool,
}

/// Runs one job at a time, on a thread that lives only while there is work.
#[derive(Default)]
pub struct JobThread(Arc<Mutex<Queue>>);

impl JobThread {
    /// Has a job run after the one under way, in place of any other that waits.
    pub fn run_next(&self, job: Job) -> io::Result<()> {
        let mut queue = self.0.lock();
        if !queue.has_thread {
            let shared = self.0.clone();
            let thread = std::thread::Builder::new().name("task".to_owned());
            thread.stack_size(STACK_BYTES).spawn(move || run_jobs(&shared))?;
            queue.has_thread = true;
        }
        queue.next = Some(job);
        Ok(())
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
