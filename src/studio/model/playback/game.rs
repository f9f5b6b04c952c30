//! The current position in a game: playing, seeking and stepping.

use std::sync::Arc;

use egui::Context;

use super::clock::PlayClock;
use super::seeker::Seeker;
use super::view::{Seek, View, ViewRequest};
use super::{PlaybackCommand, Timeline};
use crate::debug::{Breakpoint, Debuggee, Moment, Motion, TimeDirection, TurnIndex};
use crate::game::Side;
use crate::i18n::{Message, msg};
use crate::language::ProgramKind;
use crate::source::Origin;
use crate::studio::model::derived::DerivedState;
use crate::studio::model::documents::Documents;
use crate::studio::model::source_span::SourceSpan;
use crate::studio::model::task::Task;

/// Whose program is being debugged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DebugTarget {
    Agent(Side),
    World,
}

/// The state of a game that is playing.
struct PlayState {
    /// Whether playing stops at the end of this turn.
    is_ending: bool,
    /// The moment from which to search for a breakpoint.
    from: Moment,
    /// The turn at which playing stops, if that is before the end.
    until: Option<TurnIndex>,
}

/// One program's current view and pending seeks.
#[derive(Default)]
struct Track {
    debuggee: Option<Debuggee>,
    view: Option<Arc<View>>,
    seeker: Seeker<Seek, View>,
}

impl Track {
    /// Starts a seek, cancelling the pending ones.
    fn seek(&mut self, seek: Seek) {
        self.seeker.replace_all(seek);
    }

    /// Takes in a finished seek, and starts the next. Returns whether a new view arrived.
    fn update(&mut self, context: &Context, watches: &[String]) -> bool {
        let Some(debuggee) = &self.debuggee else {
            *self = Self::default();
            return false;
        };
        let view = self.seeker.take_view().map(Arc::new);
        let has_moved = view.is_some();
        self.view = view.or(self.view.take());
        self.seeker.start_next(context, |seek| {
            let request = ViewRequest {
                debuggee: debuggee.clone(),
                seek,
                from: self.view.clone(),
                watches: watches.to_vec(),
            };
            move |cancel| request.compute(cancel)
        });
        has_moved
    }

    fn is_busy(&self) -> bool {
        self.debuggee.is_some() && self.seeker.is_busy()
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
    clock: PlayClock,
    playing: Option<PlayState>,
    /// Finds the moment at which playing will meet one of these breakpoints.
    pause_finder: Task<Vec<Breakpoint>, Option<Moment>>,
    /// The moment at which a breakpoint last stopped playing.
    breakpoint_met: Option<Moment>,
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

    /// The line of the breakpoint that has stopped playing, until the user moves on.
    pub fn breakpoint_line(&self) -> Option<usize> {
        let view = self.game_view().filter(|view| view.is_stepping && self.playing.is_none())?;
        let stop = view.stop.as_ref().filter(|_| Some(view.moment) == self.breakpoint_met)?;
        stop.fault().is_none().then(|| view.debuggee.program().source.line_of(stop.span().start))
    }

    /// Whether playing has stopped at a fault of the program.
    pub fn has_met_fault(&self) -> bool {
        let view = self.game_view().filter(|view| Some(view.moment) == self.breakpoint_met);
        view.and_then(|view| view.stop.as_ref()).is_some_and(|stop| stop.fault().is_some())
    }

    /// Whether the game's view, or the place of the next breakpoint, is being worked out.
    pub fn is_computing(&self) -> bool {
        self.game.is_busy() || self.pause_finder.is_running()
    }

    pub fn watches(&self) -> &[String] {
        &self.watches
    }

    /// How far the turn of the game's view has been played on screen, from 0 to 1.
    pub fn progress(&self) -> f32 {
        let is_behind = self.game_view().is_some_and(|view| {
            view.moment.turn < self.turn && view.moment.turn.next() == self.turn
        });
        if is_behind { 1.0 } else { self.clock.progress() }
    }

    pub fn is_busy(&self) -> bool {
        self.game.is_busy() || self.world.is_busy() || self.playing.is_some()
    }

    /// Advances by a frame. Returns the code that a step has just reached.
    pub fn update(
        &mut self,
        context: &Context,
        derived: &DerivedState,
        documents: &Documents,
        speed: f32,
    ) -> Option<SourceSpan> {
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
        let view = self.view().filter(|view| view.is_stepping && has_moved)?;
        Some(SourceSpan::new(&view.debuggee.program().source, view.stop.as_ref()?.span()))
    }

    /// Switches to the latest game. An edit keeps the turn, and another strategy or world starts
    /// from the first.
    fn sync_game(&mut self, derived: &DerivedState) {
        let active = derived.checked().first().map(|active| active.compiled.source.origin());
        if self.active.as_ref() != active {
            self.active = active.cloned();
            let is_active = |program: &Option<Arc<crate::check::Compiled>>| {
                program.as_ref().is_some_and(|program| Some(program.source.origin()) == active)
            };
            self.side = if is_active(&derived.inputs().opponent)
                && !is_active(&derived.inputs().strategy)
            {
                Side::Ennemi
            } else {
                Side::Player
            };
        }
        let players = derived
            .inputs()
            .strategy
            .iter()
            .chain(derived.inputs().world())
            .map(|program| program.source.origin());
        // While a long text is checked again there are no inputs, and the turn is kept.
        let is_resolving = derived.is_busy() && derived.inputs().programs().next().is_none();
        if !is_resolving && !players.clone().eq(&self.origins) {
            self.origins = players.cloned().collect();
            self.turn = TurnIndex(0);
            self.clock.reset();
            self.game.view = None;
            self.playing = None;
            self.kept_turn = None;
        }
        let Some(game) = derived.game() else {
            self.playing.take_if(|_| !derived.is_busy());
            self.game.debuggee = None;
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
                self.pause_finder.reset();
                run.from = Moment::start_of(self.turn);
            }
        }
    }

    fn sync_world(&mut self, derived: &DerivedState) {
        let active = derived.checked().first().filter(|active| active.kind() == ProgramKind::World);
        self.edits_world = active.is_some();
        let Some(active) = active else { return self.world = Track::default() };
        let shown = self.world.debuggee.as_ref().map(Debuggee::code);
        match derived.world_start() {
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

    /// Plays on by the turns that are due, as far as the next breakpoint or the end.
    fn advance(&mut self, context: &Context, documents: &Documents, speed: f32) {
        let (Some(run), Some(debuggee)) = (&self.playing, &self.game.debuggee) else {
            return self.pause_finder.reset();
        };
        let breakpoints = breakpoints(debuggee, documents);
        // With no breakpoint it would find a fault, at which a run that has its own end does not stop.
        if run.until.is_some() && breakpoints.is_empty() {
            self.pause_finder.reset();
        } else if !run.is_ending && !self.pause_finder.is_for(&breakpoints) {
            let debuggee = debuggee.clone();
            let from = run.from.max(Moment::start_of(self.turn));
            self.pause_finder.start(context, breakpoints.clone(), move |cancel| {
                Some(debuggee.next_breakpoint(from, breakpoints, cancel))
            });
        }
        self.pause_finder.poll();
        if self.pause_finder.is_running() {
            return;
        }
        self.clock.tick(context, speed);
        let until = run.until.unwrap_or(debuggee.end()).min(debuggee.end());
        let pause = self.pause_finder.result().copied().flatten();
        let pause = pause.filter(|pause| run.until.is_none() || pause.turn < until);
        let last = pause.map_or(until, |pause| pause.turn);
        if self.turn >= last {
            self.breakpoint_met = pause;
            self.stop_playing();
            return self.game.seek(pause.map_or(Seek::Turn(last), Seek::Moment));
        }
        if self.game.is_busy() {
            return;
        }
        let Some(mut turns) = self.clock.take_due() else { return };
        if run.is_ending {
            turns = 1;
            self.stop_playing();
        }
        self.turn = TurnIndex(self.turn.0 + turns).min(last);
        self.game.seek(Seek::Turn(self.turn));
    }

    fn stop_playing(&mut self) {
        self.playing = None;
        self.clock.reset();
    }

    /// Lets the turn that is being played end, then stops.
    fn pause(&mut self) {
        if let Some(run) = &mut self.playing {
            run.is_ending = true;
        }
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

    fn start(&mut self, from_first: bool, until: Option<TurnIndex>) {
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
        self.pause_finder.reset();
        self.breakpoint_met = None;
        self.playing = Some(PlayState { is_ending: false, from, until });
    }

    fn seek(&mut self, turn: TurnIndex) {
        self.turn = self.game.debuggee.as_ref().map_or(turn, |debuggee| turn.min(debuggee.end()));
        self.stop_playing();
        self.game.seeker.replace_queued(Seek::Turn(self.turn));
        if self.world.view.as_ref().is_some_and(|view| view.is_stepping) {
            self.world.seek(Seek::Turn(TurnIndex(1)));
        }
    }

    fn step(&mut self, seek: Seek) {
        self.stop_playing();
        self.active_track().seeker.push(seek);
    }
}

impl Timeline for Playhead {
    fn is_playing(&self) -> bool {
        self.playing.as_ref().is_some_and(|run| !run.is_ending)
    }

    fn is_seeking(&self) -> bool {
        self.pause_finder.is_running() || (self.is_busy() && self.playing.is_none())
    }

    fn disabled_reason(
        &self,
        command: &PlaybackCommand,
        derived: &DerivedState,
    ) -> Option<Message> {
        use PlaybackCommand::*;
        let no_game = || match derived.no_game_reason() {
            Some(reason) => reason.message.clone(),
            None => msg!("shell-game-under-way"),
        };
        let is_stepping = self.view().is_some_and(|view| view.is_stepping);
        match (command, derived.game()) {
            (Step(..) | Continue(_) | RunTo { .. }, _) => self.view().is_none().then(no_game),
            (Play, _) if derived.is_stopped() || is_stepping => None,
            (Play | First | Previous | Next | Last, None) => Some(no_game()),
            (Previous, _) if self.turn == TurnIndex(0) => Some(msg!("shell-at-first-turn")),
            (Next | Last, Some(game)) if self.turn >= game.recording.end() => {
                Some(msg!("shell-at-end"))
            }
            _ => None,
        }
    }

    fn handle(&mut self, command: PlaybackCommand, documents: &Documents) {
        use PlaybackCommand::*;
        let end = self.game.debuggee.as_ref().map(Debuggee::end);
        let is_at_end = Some(self.turn) == end;
        self.kept_turn = None;
        match command {
            Play if self.debugs_world(documents) => {
                self.handle(Continue(TimeDirection::Forward), documents)
            }
            Play => self.start(is_at_end, None),
            PlayFromStartUntil(turn) => self.start(true, Some(turn)),
            PlayOnUntil(turn) => self.start(false, Some(turn)),
            Pause => self.pause(),
            First => self.seek(TurnIndex(0)),
            Previous => self.seek(self.turn.previous().unwrap_or_default()),
            Next if self.playing.is_some() || is_at_end => self.seek(self.turn.next()),
            Next => {
                self.start(false, None);
                self.pause();
            }
            Last => self.seek(end.unwrap_or(self.turn)),
            GoToTurn(turn) => self.seek(turn),
            GoToMoment(moment) => {
                self.seek(moment.turn);
                self.game.seek(Seek::Moment(moment));
            }
            Step(kind, direction) => self.step(Seek::Step(kind.motion(), direction)),
            Continue(direction) => {
                let debuggee = self.active_track().debuggee.as_ref();
                let set = debuggee.map(|debuggee| breakpoints(debuggee, documents));
                self.step(Seek::Step(Motion::Until(set.unwrap_or_default()), direction));
            }
            RunTo { line } => {
                let target = vec![Breakpoint { line, condition: None }];
                self.step(Seek::Step(Motion::Until(target), TimeDirection::Forward));
            }
            GoToLastWrite(address) => self.step(Seek::LastWrite(address)),
            FollowSide(side) => self.side = side,
            SetWatches(watches) => {
                self.watches = watches;
                self.active_track().seeker.push(Seek::Refresh);
            }
            GoToStep(_) | Answer(_) | ClearAnswers => {}
        }
    }

    fn halt(&mut self) {
        self.stop_playing();
        self.pause_finder.reset();
        self.game.seeker.cancel();
        self.world.seeker.cancel();
        self.kept_turn = None;
        self.turn = self.game.view.as_ref().map_or(self.turn, |view| view.moment.turn);
    }
}

fn breakpoints(debuggee: &Debuggee, documents: &Documents) -> Vec<Breakpoint> {
    let document =
        documents.find(debuggee.program().source.origin()).and_then(|id| documents.get(id));
    let set = document.into_iter().flat_map(|document| document.breakpoints());
    set.map(|breakpoint| Breakpoint { line: breakpoint.line, condition: breakpoint.condition })
        .collect()
}
