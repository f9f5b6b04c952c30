use super::*;
use crate::companions::{ALL, Output, of_origin};
use crate::debug::TimeDirection::{Backward, Forward};

const HOPS: &str = "from (X = 0, Y = 0, D = East)
with hop =
  step,
  turn left
do
  repeat 3000 times
    hop,
    step 2
  done
done";

fn script(source: &Source) -> RunInputs {
    let program = of_origin(source.origin()).unwrap().check(source).program.unwrap();
    let answers = (1..=100).map(|number| number.to_string()).collect();
    RunInputs { source: source.clone(), program, options: Options::default(), input_lines: answers }
}

fn record(name: &str, text: &str) -> Recording {
    Recording::new(script(&Source::in_memory(name, text)), u64::MAX, &CancelToken::default())
        .unwrap()
}

fn at(recording: &Recording, moment: u64) -> MomentView {
    recording.view(moment, &CancelToken::default()).unwrap()
}

#[test]
fn any_moment_in_any_order_is_what_a_plain_run_shows() {
    let examples = ALL.iter().flat_map(|language| language.examples());
    for source in examples.chain([Source::in_memory("a.traj", HOPS)]) {
        let recording = record(&source.origin().file_name(), source.text());
        assert_eq!(recording.ending, RunEnd::Done);
        let mut machine = recording.inputs.program.clone().start(Options::default());
        let mut answers = recording.inputs.input_lines.iter();
        let mut expected = Vec::new();
        for moment in 0..recording.end {
            if moment % (recording.end / 20 + 1) == 0 {
                expected.push((moment, (machine.location(), machine.rule()), machine.tables()));
            }
            if machine.step(&mut Output::default()) == StepResult::NeedsInput {
                machine.provide_input(answers.next().map(String::as_str));
            }
        }
        for (moment, next, tables) in expected.iter().rev().chain(&expected).cloned() {
            let view = at(&recording, moment);
            assert_eq!((view.next, view.tables), (Some(next), tables), "{}", source.origin());
        }
        assert_eq!(at(&recording, u64::MAX).tables, machine.tables());
    }
}

#[test]
fn steps_go_over_into_and_out_both_ways() {
    let recording = record("a.traj", HOPS);
    let go = |from, goal, time_direction| {
        recording
            .search(from, goal, time_direction, &Breakpoints::default(), &CancelToken::default())
            .unwrap()
    };
    let text = |moment| recording.inputs.source.slice(at(&recording, moment).next.unwrap().0.span);
    // A pass has five steps. This one starts just before a snapshot.
    let hop = 1_023;
    assert_eq!([hop, hop + 1, hop + 2, hop + 3].map(text), ["hop", "step", "turn left", "step 2"]);
    assert_eq!(
        [go(hop, SearchGoal::Steps(1), Forward), go(hop, SearchGoal::Over, Forward)],
        [hop + 1, hop + 3]
    );
    assert_eq!(
        [go(hop + 3, SearchGoal::Steps(1), Backward), go(hop + 3, SearchGoal::Over, Backward)],
        [hop + 2, hop]
    );
    assert_eq!(
        [go(hop + 1, SearchGoal::Out, Forward), go(hop + 2, SearchGoal::Out, Backward)],
        [hop + 3, hop]
    );
    assert_eq!(
        [go(hop, SearchGoal::Out, Forward), go(hop, SearchGoal::Out, Backward)],
        [recording.end, 0]
    );
    assert_eq!(
        [go(0, SearchGoal::Steps(1), Backward), go(u64::MAX, SearchGoal::Over, Forward)],
        [0, recording.end]
    );
}

#[test]
fn breakpoints_stop_every_search() {
    let recording = record("a.traj", HOPS);
    let go = |from, goal, time_direction, line| {
        let breakpoints = Breakpoints::new(&recording.inputs.source, [10, line, 5]);
        recording.search(from, goal, time_direction, &breakpoints, &CancelToken::default()).unwrap()
    };
    assert_eq!([0, 5].map(|from| go(from, SearchGoal::Breakpoint, Forward, 4)), [5, 10]);
    assert_eq!([10, 5].map(|from| go(from, SearchGoal::Breakpoint, Backward, 4)), [5, 0]);
    assert_eq!(go(recording.end, SearchGoal::Breakpoint, Backward, 2), 1);
    assert_eq!(go(1, SearchGoal::Breakpoint, Forward, 2), recording.end);
    assert_eq!(
        [go(3, SearchGoal::Over, Forward, 4), go(0, SearchGoal::Steps(9), Forward, 4)],
        [5, 5]
    );
}

#[test]
fn a_long_run_takes_bounded_room() {
    let recording = record("a.traj", "from (X = 0, Y = 0, D = West) repeat 150000 times step done");
    assert!((MAX_SNAPSHOTS / 2..=MAX_SNAPSHOTS).contains(&recording.snapshots.len()));
    assert!((256..=512).contains(&recording.overview.columns.len()));
    assert!(recording.trail.is_truncated);
    assert_eq!(recording.trail.bounds, [[-150_000.0, 0.0], [0.0, 0.0]]);
    let round = record("a.traj", HOPS).trail;
    assert_eq!((round.segments.len(), round.is_truncated), (8, false));
}

#[test]
fn only_the_end_of_a_long_output_is_kept() {
    let recording = record("a.logo", &format!("[{}PENUP]", "MOVE 1;".repeat(20_000)));
    let early = at(&recording, 2);
    let last = at(&recording, recording.end);
    assert_eq!((&*early.output, early.is_output_truncated), ("90 0 0\n90 0 1\n", false));
    assert!(
        last.is_output_truncated
            && last.output.len() < 40_000
            && last.output.ends_with("90 0 20000\n")
    );
}

#[test]
fn a_recording_can_be_cut_or_cancelled() {
    let inputs = script(&Source::in_memory("a.traj", HOPS));
    let cancel = CancelToken::default();
    let recording = Recording::new(inputs.clone(), 50, &cancel).unwrap();
    assert_eq!((recording.end, &recording.ending), (50, &RunEnd::Truncated));
    cancel.cancel();
    assert!(Recording::new(inputs, u64::MAX, &cancel).is_none());
    assert_eq!(recording.view(20, &cancel), None);
}
