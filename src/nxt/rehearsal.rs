//! A run on the virtual brick, laid beside the simulator's, turn by turn, to be watched.

use super::brick::Screen;
use super::run::Stage;
use super::{Ending, Host, Options, Pose, Run, Subject};
use crate::game::{Agent, Board, Event, Game, Setup, Side};
use crate::vm::{Bytecode, Cancel, Halt, Machine, stream};
use crate::words::{Message, msg};

/// Each turn keeps a board and a screen.
const MOST_TURNS: usize = 2_000;

pub struct Rehearsal {
    /// For a game: each world as it starts, then after each of its turns.
    pub frames: Vec<Frame>,
    /// For each world, where the wheels took the robot, in the board's coordinates.
    pub tracks: Vec<Vec<Pose>>,
    /// As the program left it.
    pub screen: Screen,
    pub ending: Message,
    /// Whether the simulator did the same. A picture has nothing to compare.
    pub agrees: Option<bool>,
}

pub struct Frame {
    pub board: Board,
    pub player: Agent,
    pub ennemi: Option<Agent>,
    pub events: Vec<Event>,
    pub screen: Screen,
    /// The frequency of the tone that the turn played.
    pub tone: Option<u16>,
    /// Which track, and the robot's place in it.
    pub track: usize,
    pub pose: usize,
}

struct Watcher<'a> {
    input: &'a [i32],
    screens: Vec<Screen>,
    cancel: &'a Cancel,
}

impl Host for Watcher<'_> {
    fn input(&mut self, _most: usize) -> Option<Vec<i32>> {
        Some(self.input.to_vec())
    }

    fn watch(&mut self, screen: &Screen) {
        self.screens.push(screen.clone());
    }

    fn is_cancelled(&self) -> bool {
        self.cancel.is_set() || self.screens.len() > MOST_TURNS
    }
}

impl Rehearsal {
    /// `rxe` was exported from `subject` with `options`. `input` is the stream, as it was typed.
    pub fn of(
        subject: &Subject,
        options: &Options,
        rxe: &[u8],
        input: &str,
        cancel: &mut Cancel,
    ) -> Result<Self, Message> {
        let input =
            match (subject, stream::read(input.as_bytes(), subject.program().stream_length())) {
                (Subject::Turns(_), Err(stream::StreamError::Refused(refusal))) => {
                    return Err(refusal);
                }
                (_, values) => values.unwrap_or_default(),
            };
        let mut watcher = Watcher { input: &input, screens: Vec::new(), cancel };
        let run =
            Run::of(rxe, Some(options.steps), &mut watcher).map_err(|error| error.message())?;
        let screens = watcher.screens;
        let (frames, tracks) = Default::default();
        let mut rehearsal =
            Self { frames, tracks, screen: run.screen.clone(), ending: ending(&run), agrees: None };
        rehearsal.agrees = match subject {
            Subject::Turns(program) => {
                let machine = Machine::new(Bytecode::new(program.clone()), options.steps);
                Some(same_turn(&run, machine, &input, cancel))
            }
            Subject::Game(strategy, levels) => levels.split_first().map(|(first, later)| {
                let setup = Setup {
                    later_levels: later.to_vec(),
                    turn_limit: options.turn_limit,
                    steps: options.steps,
                    ..Setup::new(strategy.clone(), first.clone())
                };
                let poses = options.robot.track(&run.stops);
                rehearsal.tracks = run.stages.iter().map(|stage| track(stage, &poses)).collect();
                rehearsal.follow(&run, Game::new(setup), screens, cancel)
            }),
            Subject::Picture(_) => None,
        };
        Ok(rehearsal)
    }

    /// Makes frames for as long as the simulator acts as the brick did; tells whether it always does.
    fn follow(
        &mut self,
        run: &Run,
        mut game: Game,
        screens: Vec<Screen>,
        cancel: &mut Cancel,
    ) -> bool {
        let mut screens = screens.into_iter();
        for (track, stage) in run.stages.iter().enumerate() {
            game.advance();
            self.frames.push(Frame::of(&game, track));
            for turn in &stage.turns {
                let played = game.play_turn(cancel).unwrap_or_default();
                if played.player.map(|decision| decision.action()) != Some(turn.action) {
                    return false;
                }
                self.frames.push(Frame {
                    events: played.events,
                    screen: screens.next().unwrap_or_default(),
                    tone: turn.tone,
                    pose: turn.stops - stage.stops,
                    ..Frame::of(&game, track)
                });
            }
        }
        if let Ending::Fault(_) = run.ending {
            game.play_turn(cancel);
        }
        run.ending == Ending::Abandoned || game.outcome() == run.outcome()
    }
}

impl Frame {
    fn of(game: &Game, track: usize) -> Self {
        let island = game.island();
        Self {
            board: island.board().clone(),
            player: island.player().clone(),
            ennemi: island.living(Side::Ennemi).cloned(),
            events: Vec::new(),
            screen: Screen::default(),
            tone: None,
            track,
            pose: 0,
        }
    }
}

fn same_turn(run: &Run, mut machine: Machine, input: &[i32], cancel: &mut Cancel) -> bool {
    match (stream::load(&mut machine, input).map(|()| machine.run(cancel)), &run.ending) {
        (Ok(Halt::Decided(decision)), Ending::Output(values)) => {
            stream::output(&machine, decision).eq(values.iter().copied())
        }
        (Ok(Halt::Faulted(_)), Ending::Fault(_)) | (Err(_), Ending::Refused(_)) => true,
        _ => false,
    }
}

/// In each world, the robot goes on from where it stands on the floor.
fn track(stage: &Stage, poses: &[Pose]) -> Vec<Pose> {
    let poses = &poses[stage.stops..=stage.turns.last().map_or(stage.stops, |turn| turn.stops)];
    let (east, north) = (
        f64::from(stage.start.position.x) - poses[0].x,
        f64::from(stage.start.position.y) - poses[0].y,
    );
    poses.iter().map(|pose| Pose { x: pose.x + east, y: pose.y + north, ..*pose }).collect()
}

fn ending(run: &Run) -> Message {
    match &run.ending {
        Ending::Output(values) => {
            msg!(
                "nxt-output",
                values = values.iter().map(i32::to_string).collect::<Vec<_>>().join(" ")
            )
        }
        Ending::Refused(refusal) => refusal.clone(),
        Ending::Fault(fault) => fault.message(),
        Ending::Game(outcome) => {
            outcome.message(run.stages.last().map_or(0, |stage| stage.turns.len() as u32))
        }
        Ending::Stopped => msg!("nxt-stopped"),
        Ending::Abandoned => msg!("nxt-abandoned", turns = MOST_TURNS),
    }
}
