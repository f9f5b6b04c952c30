//! Records a run on the virtual brick for playback, and compares it with the simulator's, turn by
//! turn.

use super::brick::Screen;
use super::run::StageRecord;
use super::{BrickRun, ExportSubject, Host, Options, Pose, RunEnding};
use crate::game::{Agent, Board, Event, Game, GameSetup, Side};
use crate::i18n::{Message, msg};
use crate::vm::{Bytecode, CancelToken, Halt, Machine, stream};

/// The most turns that are recorded, since each keeps a board and a screen.
const MAX_TURNS: usize = 2_000;

/// A recorded run on the virtual brick, and whether the simulator agrees with it.
pub struct BrickTrace {
    /// A game's frames: each world as it starts, then after each of its turns.
    pub frames: Vec<TraceFrame>,
    /// For each world, where the wheels took the robot, in the board's coordinates.
    pub tracks: Vec<Vec<Pose>>,
    /// The screen as the program left it.
    pub screen: Screen,
    pub ending: Message,
    /// Whether the simulator did the same. A picture has nothing to compare.
    pub agrees: Option<bool>,
}

/// The state of the game and of the brick's screen at one point of a [`BrickTrace`].
pub struct TraceFrame {
    pub board: Board,
    pub player: Agent,
    pub ennemi: Option<Agent>,
    pub events: Vec<Event>,
    pub screen: Screen,
    /// The frequency of the tone that the turn played.
    pub tone: Option<u16>,
    /// The index of the world's track. `pose` is the robot's index in that track.
    pub track: usize,
    pub pose: usize,
}

/// A host that gives a fixed input, and keeps the screen of each turn.
struct RecordingHost<'a> {
    input: &'a [i32],
    screens: Vec<Screen>,
    cancel: &'a CancelToken,
}

impl Host for RecordingHost<'_> {
    fn input(&mut self, _most: usize) -> Option<Vec<i32>> {
        Some(self.input.to_vec())
    }

    fn on_turn(&mut self, screen: &Screen) {
        self.screens.push(screen.clone());
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_set() || self.screens.len() > MAX_TURNS
    }
}

impl BrickTrace {
    /// Runs `rxe`, which was exported from `subject` with `options`. `input` is the stream, as it
    /// was typed.
    pub fn record(
        subject: &ExportSubject,
        options: &Options,
        rxe: &[u8],
        input: &str,
        cancel: &mut CancelToken,
    ) -> Result<Self, Message> {
        let input =
            match (subject, stream::read(input.as_bytes(), subject.program().stream_length())) {
                (ExportSubject::Stream(_), Err(stream::StreamError::Refused(refusal))) => {
                    return Err(refusal);
                }
                (_, values) => values.unwrap_or_default(),
            };
        let mut host = RecordingHost { input: &input, screens: Vec::new(), cancel };
        let run = BrickRun::execute(rxe, Some(options.steps), &mut host)
            .map_err(|error| error.message())?;
        let screens = host.screens;
        let (frames, tracks) = Default::default();
        let mut trace = Self {
            frames,
            tracks,
            screen: run.screen.clone(),
            ending: ending_message(&run),
            agrees: None,
        };
        trace.agrees = match subject {
            ExportSubject::Stream(program) => {
                let machine = Machine::new(Bytecode::new(program.clone()), options.steps);
                Some(turn_matches_simulator(&run, machine, &input, cancel))
            }
            ExportSubject::Game(strategy, levels) => levels.split_first().map(|(first, later)| {
                let setup = GameSetup {
                    later_levels: later.to_vec(),
                    turn_limit: options.turn_limit,
                    steps: options.steps,
                    ..GameSetup::new(strategy.clone(), first.clone())
                };
                let poses = options.robot.poses(&run.stops);
                trace.tracks = run.stages.iter().map(|stage| track(stage, &poses)).collect();
                trace.replay_on_simulator(&run, Game::new(setup), screens, cancel)
            }),
            ExportSubject::Picture(_) => None,
        };
        Ok(trace)
    }

    /// Makes frames for as long as the simulator acts as the brick did; tells whether it always does.
    fn replay_on_simulator(
        &mut self,
        run: &BrickRun,
        mut game: Game,
        screens: Vec<Screen>,
        cancel: &mut CancelToken,
    ) -> bool {
        let mut screens = screens.into_iter();
        for (track, stage) in run.stages.iter().enumerate() {
            game.advance_level();
            self.frames.push(TraceFrame::of(&game, track));
            for turn in &stage.turns {
                let played = game.play_turn(cancel).unwrap_or_default();
                if played.player.map(|decision| decision.action()) != Some(turn.action) {
                    return false;
                }
                self.frames.push(TraceFrame {
                    events: played.events,
                    screen: screens.next().unwrap_or_default(),
                    tone: turn.tone,
                    pose: turn.stop_count - stage.stop_count,
                    ..TraceFrame::of(&game, track)
                });
            }
        }
        if let RunEnding::Fault(_) = run.ending {
            game.play_turn(cancel);
        }
        run.ending == RunEnding::Cancelled || game.outcome() == run.outcome()
    }
}

impl TraceFrame {
    fn of(game: &Game, track: usize) -> Self {
        let level_state = game.level_state();
        Self {
            board: level_state.board().clone(),
            player: level_state.player().clone(),
            ennemi: level_state.living(Side::Ennemi).cloned(),
            events: Vec::new(),
            screen: Screen::default(),
            tone: None,
            track,
            pose: 0,
        }
    }
}

fn turn_matches_simulator(
    run: &BrickRun,
    mut machine: Machine,
    input: &[i32],
    cancel: &mut CancelToken,
) -> bool {
    match (stream::load(&mut machine, input).map(|()| machine.run(cancel)), &run.ending) {
        (Ok(Halt::Decided(decision)), RunEnding::Output(values)) => {
            stream::output(&machine, decision).eq(values.iter().copied())
        }
        (Ok(Halt::Faulted(_)), RunEnding::Fault(_)) | (Err(_), RunEnding::Refused(_)) => true,
        _ => false,
    }
}

/// A stage's poses in its board's coordinates. In each world, the robot goes on from where it
/// stands on the floor.
fn track(stage: &StageRecord, poses: &[Pose]) -> Vec<Pose> {
    let poses = &poses
        [stage.stop_count..=stage.turns.last().map_or(stage.stop_count, |turn| turn.stop_count)];
    let east = f64::from(stage.start.position.x) - poses[0].x;
    let north = f64::from(stage.start.position.y) - poses[0].y;
    poses.iter().map(|pose| Pose { x: pose.x + east, y: pose.y + north, ..*pose }).collect()
}

fn ending_message(run: &BrickRun) -> Message {
    match &run.ending {
        RunEnding::Output(values) => {
            msg!(
                "nxt-output",
                values = values.iter().map(i32::to_string).collect::<Vec<_>>().join(" ")
            )
        }
        RunEnding::Refused(refusal) => refusal.clone(),
        RunEnding::Fault(fault) => fault.message(),
        RunEnding::Game(outcome) => {
            outcome.message(run.stages.last().map_or(0, |stage| stage.turns.len() as u32))
        }
        RunEnding::Stopped => msg!("nxt-stopped"),
        RunEnding::Cancelled => msg!("nxt-abandoned", turns = MAX_TURNS),
    }
}
