use super::*;

/// Only a job that hangs comes near it.
const TIMEOUT: Duration = Duration::from_secs(60);

#[test]
fn a_result_is_never_taken_for_that_of_another_key() {
    let context = Context::default();
    let mut task = Task::<&str, u32>::default();
    task.start(&context, "first", |_| Some(1));
    assert!(task.wait(TIMEOUT));
    assert_eq!(task.result(), Some(&1));

    let (release, gate) = channel::<()>();
    task.start(&context, "second", move |_| gate.recv().ok().map(|()| 2));
    assert_eq!((task.take(), task.key()), (None, Some(&"second")));
    task.start(&context, "third", |_| Some(3));
    let _ = release.send(());
    assert!(task.wait(TIMEOUT));
    assert_eq!((task.take(), task.take()), (Some(3), None));
    assert!(task.is_for(&"third"));
}

#[test]
fn a_panic_is_a_failure_that_is_reported_and_spares_later_jobs() {
    let context = Context::default();
    let mut task = Task::<u8, u32>::default();
    task.start(&context, 1, |_| panic!("no luck"));
    assert!(task.wait(TIMEOUT));
    assert_eq!(*task.state(), TaskState::Failed);
    assert_eq!(Jobs::of(&context).take_failures(), ["no luck"]);

    task.start(&context, 2, |_| Some(7));
    assert!(task.wait(TIMEOUT));
    assert_eq!(task.result(), Some(&7));
    assert!(Jobs::of(&context).take_failures().is_empty());
}

#[test]
fn stop_cancels_only_the_jobs_that_run_programs() {
    let context = Context::default();
    let gated = || {
        let (release, gate) = channel::<()>();
        let job = move |cancel: &mut CancelToken| {
            let _ = gate.recv();
            (!cancel.is_set()).then_some(())
        };
        (release, job)
    };
    let mut program = Task::<(), ()>::default();
    let mut internal = Task::<(), ()>::default();
    let (release_internal, job) = gated();
    internal.start(&context, (), job);
    assert!(!Jobs::of(&context).can_stop());
    let (release_program, job) = gated();
    program.start_stoppable(&context, (), job);
    assert!(Jobs::of(&context).can_stop());

    Jobs::of(&context).stop();
    drop((release_internal, release_program));
    assert!(program.wait(TIMEOUT) && internal.wait(TIMEOUT));
    assert_eq!(*program.state(), TaskState::Stopped);
    assert_eq!(*internal.state(), TaskState::Ready(()));
}

#[test]
fn progress_comes_in_order_and_only_from_the_newest_job() {
    let context = Context::default();
    let mut task = Task::<u8, (), u8>::default();
    for key in [1, 2] {
        task.start_reporting(&context, key, move |_, reporter| {
            reporter.send(10 * key)?;
            reporter.send(10 * key + 1)
        });
        assert!(task.wait(TIMEOUT));
    }
    assert_eq!(Vec::from_iter(std::iter::from_fn(|| task.next_progress())), [20, 21]);
}

#[test]
fn a_deferred_job_begins_when_the_frame_ends() {
    let context = Context::default();
    let mut task = Task::<(), u32>::default();
    let mut output = context.run_ui(Default::default(), |ui| {
        task.start_after_frame(ui.ctx(), (), |_| Some(7));
        assert!(!task.wait(Duration::from_millis(20)));
    });
    output.textures_delta.clear();
    assert!(task.wait(TIMEOUT));
    assert_eq!(task.result(), Some(&7));
}

#[test]
fn a_write_outlives_its_task_and_holds_up_no_other() {
    let context = Context::default();
    let (release, gate) = channel::<()>();
    let (sender, written) = channel();
    drop(Task::<(), _>::spawn_io(&context, (), move || sender.send(gate.recv().is_ok())));
    let mut other = Task::<(), u32>::spawn_io(&context, (), || 7);
    assert!(other.wait(TIMEOUT));
    assert!(Jobs::of(&context).has_unfinished());
    release.send(()).unwrap();
    assert_eq!(written.recv_timeout(TIMEOUT), Ok(true));
}
