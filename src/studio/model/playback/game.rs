//! The current position in a game: playing, seeking and stepping.

use std::collections::VecDeque;
use std::sync::Arc;

use egui::Context;

use super::view::{Seek, View, ViewRequest};
use crate::debug::{Breakpoint, Debuggee, Moment, Motion, TimeDirection, TurnIndex};
use crate::game::Side;
use crate::language::ProgramKind;
use crate::source::Origin;
use crate::studio::model::derived::DerivedState;
use crate::studio::model::documents::Documents;
use crate::studio::model::worker::Worker;
use crate::vm::Address;

/// The most seconds that one frame counts for, so that a slow frame does not make the robot jump.
const LONGEST_FRAME: f32 = 0.1;

/// Whose program is being debugged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DebugTarget {
    Agent(Side),
    World,
}

/// A command to the [`Playhead`].
#[derive(Clone, Debug, PartialEq)]
pub enum PlaybackCommand {
    Play,
    Pause,
    /// Stops playing and cancels any seek at once.
    Halt,
    NextTurn,
    GoToTurn(TurnIndex),
    /// Goes to a moment of the game, inside a turn.
    GoToMoment(Moment),
    /// Steps through the active text's program.
    Step(Motion, TimeDirection),
    /// Goes straight to the next or previous breakpoint.
    Continue(TimeDirection),
    RunTo {
        line: usize,
    },
    GoToLastWrite(Address),
    FollowSide(Side),
    SetWatches(Vec<String>),
}

/// The state of a game that is playing.
struct PlayState {
    /// Whether playing stops at the end of this turn.
    is_ending: bool,
    /// The breakpoints that `pause` was looked for with.
    breakpoints: Option<Vec<Breakpoint>>,
    pause: Option<Moment>,
    /// The moment from which to search for a breakpoint.
    from: Moment,
}

/// One program's current view and pending seeks.
#[derive(Default)]
struct Track {
    debuggee: Option<Debuggee>,
    view: Option<Arc<View>>,
    /// The seeks that were requested faster than they are computed.
    queue: VecDeque<Seek>,
    worker: Worker<View>,
}

impl Track {
    /// Starts a seek, cancelling the pending ones.
    fn seek(&mut self, seek: Seek) {
        self.worker.cancel();
        self.queue = VecDeque::from([seek]);
    }

    /// Polls the worker and starts the next seek. Returns whether a new view arrived.
    fn update(&mut self, context: &Context, watches: &[String]) -> bool {
        let view = self.worker.poll().map(Arc::new);
        let has_moved = view.is_some();
        self.view = view.or(self.view.take()).filter(|_| self.debuggee.is_some());
        if !self.worker.is_busy()
            && let Some((seek, debuggee)) = self.queue.pop_front().zip(self.debuggee.clone())
        {
            let request =
                ViewRequest { debuggee, seek, from: self.view.clone(), watches: watches.to_vec() };
            self.worker.start(context, |cancel| request.compute(cancel));
        }
        has_moved
    }

    fn is_busy(&self) -> bool {
        self.worker.is_busy() || (!self.queue.is_empty() && self.debuggee.is_some())
    }
}

/// The current position in the game, and in the run of the world being edited.
#[derive(Default)]
pub struct Playhead {
    game: Track,
    world: Track,
    side: Side,
    /// Whether the active text is a world, so that steps go through it.
    edits_world: bool,
    active: Option<Origin>,
    /// The strategy and first world that `turn` belongs to.
    origins: Vec<Origin>,
    /// The chosen turn. The view catches up with it.
    turn: TurnIndex,
    /// The turn that was chosen before the last edits, one of which may have made the game shorter.
    kept_turn: Option<TurnIndex>,
    /// How much of that turn's animation has been shown.
    progress: f32,
    playing: Option<PlayState>,
    pause_finder: Worker<Option<Moment>>,
    watches: Vec<String>,
}

impl Playhead {
    pub fn turn(&self) -> TurnIndex {
        self.turn
    }

    pub fn side(&self) -> Side {
        self.side
    }

    pub fn debug_target(&self) -> DebugTarget {
        if self.edits_world { DebugTarget::World } else { DebugTarget::Agent(self.side) }
    }

    pub fn game_view(&self) -> Option<&Arc<View>> {
        self.game.view.as_ref()
    }

    /// The view of the program that steps go through.
    pub fn view(&self) -> Option<&Arc<View>> {
        if self.edits_world { self.world.view.as_ref() } else { self.game_view() }
    }

    pub fn watches(&self) -> &[String] {
        &self.watches
    }

    pub fn is_playing(&self) -> bool {
        self.playing.as_ref().is_some_and(|run| !run.is_ending)
    }

    /// How far the turn of the game's view has been played on screen, from 0 to 1.
    pub fn progress(&self) -> f32 {
        let is_behind = self.game_view().is_some_and(|view| {
            view.moment.turn < self.turn && view.moment.turn.next() == self.turn
        });
        if is_behind { 1.0 } else { self.progress.min(1.0) }
    }

    /// Whether a seek is in progress, other than for the next turn of a game that is playing.
    pub fn is_seeking(&self) -> bool {
        self.pause_finder.is_busy() || (self.is_busy() && self.playing.is_none())
    }

    pub fn is_busy(&self) -> bool {
        self.game.is_busy() || self.world.is_busy() || self.playing.is_some()
    }

    /// Advances by a frame. Returns the view that the editor should scroll to, if one has just
    /// arrived.
    pub fn update(
        &mut self,
        context: &Context,
        derived: &DerivedState,
        documents: &Documents,
        speed: f32,
    ) -> Option<Arc<View>> {
        self.sync_game(derived);
        self.sync_world(derived);
        self.advance(context, documents, speed);
        let game_moved = self.game.update(context, &self.watches);
        let world_moved = self.world.update(context, &self.watches);
        if let Some(view) = self
            .game
            .view
            .as_ref()
            .filter(|_| game_moved && !self.game.is_busy() && self.playing.is_none())
        {
            self.turn = view.moment.turn;
        }
        let has_moved = if self.edits_world { world_moved } else { game_moved };
        self.view().filter(|view| view.is_stepping && has_moved).cloned()
    }

    /// Switches to the latest game. An edit keeps the turn, and another strategy or world starts
    /// from the first.
    fn sync_game(&mut self, derived: &DerivedState) {
        let active = derived.checked.first().map(|active| active.compiled.source.origin());
        if self.active.as_ref() != active {
            self.active = active.cloned();
            let is_active = |program: &Option<Arc<crate::check::Compiled>>| {
                program.as_ref().is_some_and(|program| Some(program.source.origin()) == active)
            };
            self.side =
                if is_active(&derived.inputs.opponent) && !is_active(&derived.inputs.strategy) {
                    Side::Ennemi
                } else {
                    Side::Player
                };
        }
        let players = derived
            .inputs
            .strategy
            .iter()
            .chain(derived.inputs.world())
            .map(|program| program.source.origin());
        // While a long text is checked again there is no cast, and the turn is kept.
        let is_resolving = derived.is_busy() && derived.inputs.programs().next().is_none();
        if !is_resolving && !players.clone().eq(&self.origins) {
            self.origins = players.cloned().collect();
            self.turn = TurnIndex(0);
            self.progress = 0.0;
            self.game.view = None;
            self.playing = None;
            self.kept_turn = None;
        }
        let Some(game) = &derived.game else {
            self.playing.take_if(|_| !derived.is_busy());
            self.game.debuggee = None;
            self.game.worker.cancel();
            return;
        };
        if game.recording.program(self.side).is_none() {
            self.side = Side::Player;
        }
        if !matches!(&self.game.debuggee, Some(Debuggee::Agent(shown, side)) if Arc::ptr_eq(shown, &game.recording) && *side == self.side)
        {
            self.game.debuggee = Debuggee::agent(&game.recording, self.side);
            let wanted = self.kept_turn.take().unwrap_or(self.turn);
            self.turn = wanted.min(game.recording.end());
            self.kept_turn = Some(wanted).filter(|wanted| *wanted > self.turn);
            self.game.seek(Seek::Turn(self.turn));
            if let Some(run) = &mut self.playing {
                run.breakpoints = None;
                run.from = Moment::start_of(self.turn);
            }
        }
    }

    fn sync_world(&mut self, derived: &DerivedState) {
        let active = derived.checked.first().filter(|active| active.kind() == ProgramKind::World);
        self.edits_world = active.is_some();
        let Some(active) = active else { return self.world = Track::default() };
        let shown = self.world.debuggee.as_ref().map(Debuggee::code);
        match &derived.world_start {
            Some(start) if shown.is_none_or(|shown| !Arc::ptr_eq(shown, start.code())) => {
                self.world.debuggee = Some(start.clone());
                self.world.seek(Seek::Turn(TurnIndex(1)));
            }
            None if shown.is_some_and(|shown| {
                shown.program.source.origin() != active.compiled.source.origin()
            }) =>
            {
                self.world = Track::default()
            }
            _ => {}
        }
    }

    fn advance(&mut self, context: &Context, documents: &Documents, speed: f32) {
        if self.playing.is_none() {
            self.pause_finder.cancel();
        }
        let (Some(run), Some(debuggee)) = (&mut self.playing, &self.game.debuggee) else { return };
        let breakpoints = breakpoints(debuggee, documents);
        if !run.is_ending && run.breakpoints.as_ref() != Some(&breakpoints) {
            let debuggee = debuggee.clone();
            let from = run.from.max(Moment::start_of(self.turn));
            run.breakpoints = Some(breakpoints.clone());
            self.pause_finder.start(context, move |cancel| {
                Some(debuggee.next_breakpoint(from, breakpoints, cancel))
            });
        }
        run.pause = self.pause_finder.poll().unwrap_or(run.pause);
        if self.pause_finder.is_busy() {
            return;
        }
        context.request_repaint();
        let last = run.pause.map_or(debuggee.end(), |pause| pause.turn);
        if self.turn >= last {
            let seek = run.pause.map_or(Seek::Turn(last), Seek::Moment);
            self.playing = None;
            self.progress = 0.0;
            return self.game.seek(seek);
        }
        self.progress += speed * context.input(|input| input.stable_dt).min(LONGEST_FRAME);
        if self.progress >= 1.0 && !self.game.is_busy() {
            let turns = if run.is_ending { 1 } else { self.progress as usize };
            self.turn = TurnIndex(self.turn.0 + turns).min(last);
            self.progress = if run.is_ending { 0.0 } else { self.progress.fract() };
            self.playing.take_if(|run| run.is_ending);
            self.game.seek(Seek::Turn(self.turn));
        }
    }

    pub fn handle(&mut self, command: PlaybackCommand, documents: &Documents) {
        let end = self.game.debuggee.as_ref().map(Debuggee::end);
        self.kept_turn = None;
        match command {
            PlaybackCommand::Play if self.debugs_world(documents) => {
                self.handle(PlaybackCommand::Continue(TimeDirection::Forward), documents)
            }
            PlaybackCommand::Play => self.start(Some(self.turn) == end),
            PlaybackCommand::Pause => {
                if let Some(run) = &mut self.playing {
                    run.is_ending = true;
                }
            }
            PlaybackCommand::Halt => self.halt(),
            PlaybackCommand::NextTurn if self.playing.is_some() || Some(self.turn) == end => {
                self.seek(self.turn.next())
            }
            PlaybackCommand::NextTurn => {
                self.start(false);
                if let Some(run) = &mut self.playing {
                    run.is_ending = true;
                }
            }
            PlaybackCommand::GoToTurn(turn) => self.seek(turn),
            PlaybackCommand::GoToMoment(moment) => {
                self.seek(moment.turn);
                self.game.seek(Seek::Moment(moment));
            }
            PlaybackCommand::Step(motion, time_direction) => {
                self.step(Seek::Step(motion, time_direction))
            }
            PlaybackCommand::Continue(time_direction) => {
                let breakpoints = self
                    .active_track()
                    .debuggee
                    .as_ref()
                    .map(|debuggee| breakpoints(debuggee, documents));
                self.step(Seek::Step(
                    Motion::Until(breakpoints.unwrap_or_default()),
                    time_direction,
                ));
            }
            PlaybackCommand::RunTo { line } => self.step(Seek::Step(
                Motion::Until(vec![Breakpoint { line, condition: None }]),
                TimeDirection::Forward,
            )),
            PlaybackCommand::GoToLastWrite(address) => self.step(Seek::LastWrite(address)),
            PlaybackCommand::FollowSide(side) => self.side = side,
            PlaybackCommand::SetWatches(watches) => {
                self.watches = watches;
                self.active_track().queue.push_back(Seek::Refresh);
            }
        }
    }

    fn halt(&mut self) {
        self.playing = None;
        self.progress = 0.0;
        self.pause_finder.cancel();
        for track in [&mut self.game, &mut self.world] {
            track.worker.cancel();
            track.queue.clear();
        }
        self.turn = self.game.view.as_ref().map_or(self.turn, |view| view.moment.turn);
    }

    fn active_track(&mut self) -> &mut Track {
        if self.edits_world { &mut self.world } else { &mut self.game }
    }

    /// Whether Play continues the world instead of playing the game: in a world with breakpoints,
    /// or halfway through one.
    fn debugs_world(&self, documents: &Documents) -> bool {
        let Some(view) = self.world.view.as_ref().filter(|_| self.edits_world) else {
            return false;
        };
        view.is_stepping || !breakpoints(&view.debuggee, documents).is_empty()
    }

    fn start(&mut self, from_first: bool) {
        let stop = self
            .game
            .view
            .as_ref()
            .filter(|view| view.is_stepping)
            .and_then(|view| view.stop.clone());
        // Nothing comes after the player's fault.
        let has_faulted =
            self.side == Side::Player && stop.as_ref().is_some_and(|stop| stop.fault().is_some());
        self.seek(if from_first || has_faulted { TurnIndex(0) } else { self.turn });
        let from = stop.filter(|_| !from_first && !has_faulted).map_or(
            Moment::start_of(self.turn),
            |stop| Moment { tick: stop.moment.tick + 1, ..stop.moment },
        );
        self.pause_finder.cancel();
        self.playing = Some(PlayState { is_ending: false, breakpoints: None, pause: None, from });
    }

    fn seek(&mut self, turn: TurnIndex) {
        self.turn = self.game.debuggee.as_ref().map_or(turn, |debuggee| turn.min(debuggee.end()));
        self.playing = None;
        self.progress = 0.0;
        // The newest wish waits for the answer under way: cancelling it at each frame of a drag would show nothing.
        self.game.queue = VecDeque::from([Seek::Turn(self.turn)]);
        if self.world.view.as_ref().is_some_and(|view| view.is_stepping) {
            self.world.seek(Seek::Turn(TurnIndex(1)));
        }
    }

    fn step(&mut self, seek: Seek) {
        self.playing = None;
        self.progress = 0.0;
        self.active_track().queue.push_back(seek);
    }
}

fn breakpoints(debuggee: &Debuggee, documents: &Documents) -> Vec<Breakpoint> {
    let document =
        documents.find(debuggee.program().source.origin()).and_then(|id| documents.get(id));
    let set = document.into_iter().flat_map(|document| document.breakpoints());
    set.map(|breakpoint| Breakpoint { line: breakpoint.line, condition: breakpoint.condition })
        .collect()
}
