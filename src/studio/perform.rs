//! The one place where commands change the window's state.

use egui::{Context, ViewportCommand};

use super::app::{Studio, open_first_examples};
use super::command::{Command, Match};
use super::documents::{Document, DocumentId};
use super::files::PathRequest;
use super::learn::Request;
use super::play::Order;
use super::problems::ProblemRequest;
use super::scene::Place;
use super::shell::{Dialog, Layout, Pane, Region, Verb};
use super::theme::Tone;
use super::{companion, reference};
use crate::assist::Analysis;
use crate::campaign::Desk;
use crate::debug::TurnIndex;
use crate::game::Side;
use crate::help;
use crate::language::ProgramKind;
use crate::source::{Origin, Source, Span, bundled};
use crate::syntax::is_valid_name;
use crate::words::{msg, tr};

const TEMPLATE: &str = include_str!("../../assets/templates/strategy.b314");
const TEMPLATE_WORLD: &str = "island.wld";

impl Studio {
    pub(super) fn perform(&mut self, context: &Context, command: Command) {
        let origin = |member: Option<&std::sync::Arc<crate::check::Compiled>>| {
            member.map(|member| member.source.origin().clone())
        };
        let (strategy, world) =
            (origin(self.live.cast.strategy.as_ref()), origin(self.live.cast.world()));
        let choices = &mut self.live.choices;
        match command {
            Command::Verb(verb) => self.perform_verb(context, verb),
            Command::Order(Order::RunTo { line }) if self.companion.dialect().is_some() => {
                self.companion.serve(companion::Request::RunTo { line }, &self.documents);
            }
            Command::Order(order) => self.playhead.obey(order, &self.documents),
            Command::Reveal(place) => {
                if let Some((document, span)) = self.open_place(&place) {
                    document.reveal(span);
                }
                self.tiling.bring_forward(Pane::Editor, &mut self.settings);
            }
            Command::OpenSource(source) => drop(self.open(&source)),
            Command::OpenFile(path) => self.files.open(&path, &mut self.documents),
            Command::ForgetRecentFiles => self.settings.recent.clear(),
            Command::Close(id) => self.files.close(id, &mut self.documents),
            Command::ChooseWorld(chosen) => choose(&mut choices.worlds, strategy, chosen),
            Command::ChooseOpponent(chosen) => choose(&mut choices.opponents, strategy, chosen),
            Command::ChooseStrategy(chosen) => {
                choices.strategies.extend(world.map(|world| (world, chosen)))
            }
            Command::SetSeed(seed) => choices.seeds.extend(
                self.live.cast.members().map(|member| (member.source.origin().clone(), seed)),
            ),
            Command::SetSwapped(is_swapped) => {
                choices.swaps.extend(strategy.map(|strategy| (strategy, is_swapped)))
            }
            Command::Replay(game) => self.replay(game),
            Command::SetSpeed(speed) => self.settings.speed = speed,
            Command::SetStepLimit(steps) => choices.steps = steps,
            Command::Explain(page) | Command::Problem(ProblemRequest::Explain(page)) => {
                self.explain(page)
            }
            Command::Problem(request) => request.perform(&mut self.documents, &mut self.files),
            Command::Companion(request) => self.companion.serve(request, &self.documents),
            Command::Try(reference::Request { sources, plays }) => {
                sources.iter().for_each(|source| _ = self.open(source));
                self.plays_when_ready = plays;
                self.tiling.bring_forward(Pane::Arena, &mut self.settings);
            }
            Command::Learn(request) => self.serve_lesson(context, request),
        }
    }

    fn replay(&mut self, Match { strategy, world, seed, opponent, is_swapped }: Match) {
        let opened = self.documents.find(&strategy).or_else(|| match &strategy {
            Origin::File(path) => self.files.open_now(path, &mut self.documents),
            Origin::Bundled(path) => Some(self.documents.open_example(&bundled::file(path)?)),
            Origin::Memory(_) => None,
        });
        let Some(document) = opened.and_then(|id| self.documents.get(id)) else {
            return self
                .files
                .tell(Tone::Warning, msg!("shell-closed", name = strategy.file_name()));
        };
        let (id, strategy) = (document.id(), document.origin());
        self.documents.activate(id);
        let choices = &mut self.live.choices;
        // Or the strategy would be taken for the rival of the one that played last.
        choices.opponents.retain(|_, rival| *rival != strategy);
        choose(&mut choices.worlds, Some(strategy.clone()), world);
        choose(&mut choices.opponents, Some(strategy.clone()), opponent);
        choices.swaps.insert(strategy.clone(), is_swapped);
        choices.seeds.insert(strategy, seed);
        self.settings.layout = Layout::Debug;
        self.playhead.obey(Order::Follow(Side::Player), &self.documents);
        self.playhead.obey(Order::Turn(TurnIndex(0)), &self.documents);
    }

    fn open(&mut self, source: &Source) -> Option<&mut Document> {
        let id = self.files.open_source(source, &mut self.documents)?;
        self.documents.get_mut(id)
    }

    /// Opens a place's text if need be, and finds where the place is in it now.
    pub(super) fn open_place(&mut self, place: &Place) -> Option<(&mut Document, Span)> {
        let id = self.files.open_source(&place.source, &mut self.documents)?;
        let document = self.documents.get_mut(id)?;
        let span = self.live.follow(place, document)?;
        Some((document, span))
    }

    fn perform_verb(&mut self, context: &Context, verb: Verb) {
        let (active, settings) = (self.documents.active_id(), &mut self.settings);
        match verb {
            Verb::New(ProgramKind::Strategy) => self.start_strategy(),
            Verb::New(ProgramKind::World) => {
                self.show_pane(Pane::Designer);
                self.panes.designer.choose_template();
            }
            Verb::NewCompanion(dialect) => {
                let name = tr!(self.language(), "shell-new-name", extension = dialect.extension());
                self.documents.open_untitled(&name, dialect.facts().template);
                self.panes.editor.focus();
            }
            Verb::Export(format) => {
                self.tiling.bring_forward(Pane::Export, settings);
                self.panes.export.ask_to_save(context, format);
            }
            Verb::Open => self.files.ask_open(),
            Verb::Save => {
                active.into_iter().for_each(|id| self.files.save(id, &mut self.documents))
            }
            Verb::SaveAs => active.into_iter().for_each(|id| self.files.save_as(id)),
            Verb::CloseTab => {
                active.into_iter().for_each(|id| self.files.close(id, &mut self.documents))
            }
            Verb::NextTab => self.documents.activate_neighbour(1),
            Verb::PreviousTab => self.documents.activate_neighbour(-1),
            Verb::Quit => context.send_viewport_cmd(ViewportCommand::Close),
            Verb::Edit(action) => self
                .documents
                .active_mut()
                .into_iter()
                .for_each(|document| self.panes.editor.perform(context, action, document)),
            Verb::Layout(layout) => self.switch_to(layout),
            Verb::Show(pane) => {
                self.show_pane(pane);
                self.focus.go_to(Region::Pane(pane));
            }
            Verb::NextPane => self.focus.go_round(context, 1),
            Verb::PreviousPane => self.focus.go_round(context, -1),
            Verb::Menus => self.focus.open_menus(),
            Verb::Rearrange => self.tiling.is_rearranging ^= true,
            Verb::ResetLayout => self.tiling.reset(settings),
            Verb::DismissNotices => self.files.dismiss_notices(),
            Verb::Appearance(appearance) => settings.appearance = appearance,
            Verb::HighContrast => settings.high_contrast ^= true,
            Verb::Language(language) => settings.language = language,
            Verb::ZoomIn => settings.zoom_in(context.zoom_factor()),
            Verb::ZoomOut => settings.zoom_out(context.zoom_factor()),
            Verb::ResetZoom => settings.zoom = 1.0,
            Verb::ShowPath => settings.shows_path ^= true,
            Verb::DimUnseen => settings.dims_unseen ^= true,
            Verb::ShowAddresses => settings.shows_addresses ^= true,
            Verb::Palette => self.dialog = Some(Dialog::palette()),
            Verb::Reference => self.look_up(),
            Verb::About => self.dialog = Some(Dialog::About),
            Verb::Stop => self.stop(context),
            _ if verb.moves_in_time() && self.companion.dialect().is_some() => {
                if verb == Verb::Play && !self.companion.is_asking() {
                    self.tiling.bring_forward(Pane::Picture, settings);
                }
                self.companion.obey(verb, &self.documents);
            }
            Verb::Play if self.live.is_stopped() => {
                self.live.resume();
                self.plays_when_ready = true;
            }
            Verb::Play
            | Verb::FirstTurn
            | Verb::LastTurn
            | Verb::PreviousTurn
            | Verb::NextTurn
            | Verb::Step(..)
            | Verb::Continue(_)
            | Verb::RunToCursor => {
                if verb == Verb::Play {
                    self.tiling.bring_forward(Pane::Arena, settings);
                }
                let order = self.order_for(verb);
                order.into_iter().for_each(|order| self.playhead.obey(order, &self.documents));
            }
        }
    }

    fn stop(&mut self, context: &Context) {
        super::worker::stop_all(context);
        self.plays_when_ready = false;
        self.live.stop();
        self.companion.stop();
        self.playhead.obey(Order::Halt, &self.documents);
    }

    fn order_for(&self, verb: Verb) -> Option<Order> {
        Some(match verb {
            Verb::Play if self.playhead.is_playing() => Order::Pause,
            Verb::Play => Order::Play,
            Verb::FirstTurn => Order::Turn(TurnIndex(0)),
            Verb::LastTurn => Order::Turn(self.live.game.as_ref()?.recording.end()),
            Verb::PreviousTurn => Order::Turn(self.playhead.turn().previous().unwrap_or_default()),
            Verb::NextTurn => Order::NextTurn,
            Verb::Step(stride, heading) => Order::Step(stride.motion(), heading),
            Verb::Continue(heading) => Order::Continue(heading),
            Verb::RunToCursor => Order::RunTo {
                line: self
                    .documents
                    .active()
                    .map(|document| document.location(document.cursor()).line)?,
            },
            _ => return None,
        })
    }

    fn explain(&mut self, page: &'static help::Page) {
        self.panes.reference.open_problem(page);
        self.show_pane(Pane::Reference);
    }

    /// Opens the reference, at the problem or else the word under the cursor, if it has a page.
    fn look_up(&mut self) {
        /// A longer text would take more than a frame to analyse.
        const LONGEST: usize = 256 << 10;
        if let Some(page) = self.panes.editor.problem_at_cursor() {
            return self.explain(page);
        }
        let is_quick =
            |tab: &&Document| tab.companion().is_none() && tab.rope().len_bytes() <= LONGEST;
        let term = |tab: &Document| Analysis::new(&tab.snapshot().source()).term(tab.cursor());
        self.panes.reference.open_term(self.documents.active().filter(is_quick).and_then(term));
        self.show_pane(Pane::Reference);
    }

    fn show_pane(&mut self, pane: Pane) {
        if !Layout::Companion.arrangement(self.tiling.room).panes().contains(&pane) {
            self.leave_companion();
        }
        self.tiling.bring_forward(pane, &mut self.settings);
    }

    /// Goes to the last PILS tab, for what only PILS has.
    fn leave_companion(&mut self) {
        if std::mem::take(&mut self.tiling.shows_companion) {
            let pils = self.documents.by_recency().find(|tab| tab.companion().is_none());
            match pils.map(Document::id) {
                Some(id) => self.documents.activate(id),
                None => open_first_examples(&mut self.documents),
            }
        }
    }

    /// Design goes to the world's tab, and Export to the strategy's, since that is what they are about.
    fn switch_to(&mut self, layout: Layout) {
        self.leave_companion();
        let left_design = std::mem::replace(&mut self.settings.layout, layout) == Layout::Design;
        let cast = &self.live.cast;
        let strategy = cast.strategy.as_ref().filter(|strategy| {
            left_design && self.documents.find(strategy.source.origin()).is_some()
        });
        if let Some(member) =
            if layout == Layout::Design { cast.world() } else { strategy }.cloned()
        {
            self.open(&member.source);
        }
    }

    /// It imports the world that is on screen.
    fn start_strategy(&mut self) {
        let is_importable = |name: &String| {
            name.rsplit_once('.').is_some_and(|(stem, extension)| {
                is_valid_name(stem) && extension.eq_ignore_ascii_case("wld")
            })
        };
        let world = self
            .live
            .cast
            .world()
            .map(|world| world.source.origin().file_name())
            .filter(is_importable);
        let text = TEMPLATE.replace(TEMPLATE_WORLD, world.as_deref().unwrap_or(TEMPLATE_WORLD));
        let comment = tr!(self.language(), "shell-template-comment");
        self.documents.open_untitled(
            &tr!(self.language(), "shell-new-strategy-name"),
            &format!("// {comment}\n{text}"),
        );
        self.tiling.bring_forward(Pane::Editor, &mut self.settings);
        self.panes.editor.focus();
    }

    pub(super) fn play_from_start(&mut self, context: &Context) {
        self.playhead.obey(Order::Turn(TurnIndex(0)), &self.documents);
        self.perform_verb(context, Verb::Play);
    }

    fn serve_lesson(&mut self, context: &Context, request: Request) {
        match request {
            Request::Open { desk, seed } => self.sit_at(desk, seed),
            Request::Watch { desk, seed } => {
                self.sit_at(desk, seed);
                self.plays_when_ready = true;
            }
            Request::Save(path) => {
                let edited = self
                    .documents
                    .find_path(&path)
                    .filter(|id| self.documents.get(*id).is_some_and(Document::is_dirty));
                edited.into_iter().for_each(|id| self.files.save(id, &mut self.documents));
            }
            Request::Replace { path, text } => {
                if let Some(document) = self
                    .files
                    .open_now(&path, &mut self.documents)
                    .and_then(|id| self.documents.get_mut(id))
                {
                    document.set_text(&text);
                }
            }
            Request::ChooseFolder => self
                .lesson_picker
                .ask(context, PathRequest::folder(tr!(self.language(), "shell-choose-lessons"))),
        }
    }

    fn sit_at(&mut self, desk: Desk, seed: i32) {
        let opened = self.files.open_now(&desk.strategy, &mut self.documents);
        let Some(origin) = opened.and_then(|id| self.documents.get(id)).map(Document::origin)
        else {
            return;
        };
        // One lesson's tab takes the place of the last one's, once that is safely saved.
        self.save_lessons();
        for id in self.lesson_tabs(|tab| !tab.is_dirty() && tab.origin() != origin) {
            self.documents.remove(id);
        }
        self.live.choices.seeds.insert(origin.clone(), seed);
        choose(&mut self.live.choices.opponents, Some(origin), desk.opponent.map(Origin::File));
    }

    /// A learner's code is kept between runs without a question.
    pub(super) fn save_lessons(&mut self) {
        for id in self.lesson_tabs(Document::is_dirty) {
            self.files.save(id, &mut self.documents);
        }
    }

    fn lesson_tabs(&self, is_wanted: impl Fn(&Document) -> bool) -> Vec<DocumentId> {
        let folder = self.data_folder.join("lessons");
        let is_lesson = |tab: &Document| tab.path().is_some_and(|path| path.starts_with(&folder));
        self.documents
            .iter()
            .filter(|tab| is_lesson(tab) && is_wanted(tab))
            .map(Document::id)
            .collect()
    }
}

fn choose(
    choices: &mut std::collections::HashMap<Origin, Origin>,
    owner: Option<Origin>,
    chosen: Option<Origin>,
) {
    match (owner, chosen) {
        (Some(owner), Some(chosen)) => drop(choices.insert(owner, chosen)),
        (Some(owner), None) => drop(choices.remove(&owner)),
        (None, _) => {}
    }
}
