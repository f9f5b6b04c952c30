//! A game's inputs: the strategy, worlds and opponent that go with the active tab.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Checked, HEAVY_CELLS};
use crate::check::{Compiled, Import, ImportedWorld, compile};
use crate::i18n::{Message, msg};
use crate::language::ProgramKind;
use crate::language::limits::StepLimit;
use crate::source::{FileLoader, Origin, Source, Span, bundled};

/// The world in which a strategy plays when it names none that exists, and none is open.
pub const FALLBACK_WORLD: &str = "island";

/// What the user has picked. Each choice is kept for the text that it was made for.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choices {
    /// The chosen world of each strategy.
    pub worlds: HashMap<Origin, Origin>,
    /// The chosen strategy of each world. None is "no strategy".
    pub strategies: HashMap<Origin, Option<Origin>>,
    /// The chosen opponent of each strategy.
    pub opponents: HashMap<Origin, Origin>,
    /// Whether each strategy starts on the rival's square.
    pub swaps: HashMap<Origin, bool>,
    /// The chosen seed of each strategy and of each world.
    pub seeds: HashMap<Origin, i32>,
    pub steps: StepLimit,
    /// The game of the lesson that is on screen. For its code, it overrides all the other choices.
    pub lesson: Option<LessonGame>,
}

/// The game that a lesson judges, so that the learner watches no other.
#[derive(Clone, Debug, PartialEq)]
pub struct LessonGame {
    pub strategy: Origin,
    pub world: Source,
    pub opponent: Option<Source>,
    pub seed: i32,
}

impl LessonGame {
    fn inputs(&self, strategy: &Arc<Compiled>) -> GameInputs {
        GameInputs {
            strategy: Some(strategy.clone()),
            worlds: vec![Arc::new(compile(&self.world))],
            opponent: self.opponent.as_ref().map(|opponent| Arc::new(compile(opponent))),
            seed: self.seed,
            is_world_chosen: true,
            ..GameInputs::default()
        }
    }
}

impl Choices {
    /// Carries a text's choices over to the new name under which it was saved.
    pub(super) fn rename(&mut self, old: &Origin, new: &Origin, inputs: &GameInputs) {
        for by_strategy in [&mut self.worlds, &mut self.opponents] {
            by_strategy.extend(by_strategy.get(old).map(|chosen| (new.clone(), chosen.clone())));
            for chosen in by_strategy.values_mut().filter(|chosen| *chosen == old) {
                chosen.clone_from(new);
            }
        }
        self.seeds.extend(self.seeds.get(old).map(|seed| (new.clone(), *seed)));
        self.swaps.extend(self.swaps.get(old).map(|swap| (new.clone(), *swap)));
        if let Some(strategy) = inputs
            .strategy
            .as_ref()
            .filter(|_| inputs.world().is_some_and(|world| world.source.origin() == old))
        {
            self.strategies.insert(new.clone(), Some(strategy.source.origin().clone()));
        }
    }
}

/// The programs and options that a game is played with.
#[derive(Clone, Debug, Default)]
pub struct GameInputs {
    pub strategy: Option<Arc<Compiled>>,
    /// The worlds, in the order in which they are played.
    pub worlds: Vec<Arc<Compiled>>,
    pub opponent: Option<Arc<Compiled>>,
    pub is_swapped: bool,
    pub seed: i32,
    pub steps: StepLimit,
    /// Why the worlds are not the ones that the strategy asks for.
    pub notice: Option<Message>,
    is_world_chosen: bool,
}

impl GameInputs {
    pub fn world(&self) -> Option<&Arc<Compiled>> {
        self.worlds.first()
    }

    pub fn programs(&self) -> impl Iterator<Item = &Arc<Compiled>> {
        self.strategy.iter().chain(&self.worlds).chain(&self.opponent)
    }

    pub(super) fn is_heavy(&self) -> bool {
        let programs = self.programs().filter_map(|member| member.program.as_ref());
        programs.map(|program| program.stream_length()).sum::<usize>() > HEAVY_CELLS
    }

    /// Returns a text with the chosen world in place of its imports if it is the strategy, else
    /// unchanged.
    pub fn as_played(&self, compiled: &Arc<Compiled>) -> Arc<Compiled> {
        if self.strategy.as_ref().is_none_or(|strategy| strategy.source != compiled.source)
            || !self.is_world_chosen
        {
            return compiled.clone();
        }
        let imported = |world: &Arc<Compiled>| ImportedWorld {
            import: Import { name: world.source.origin().file_name(), span: Span::default() },
            compiled: Some(world.clone()),
        };
        Arc::new(Compiled {
            worlds: self.worlds.iter().map(imported).collect(),
            ..Compiled::clone(compiled)
        })
    }

    /// Whether both have the same files, seed and starting squares, whatever the texts are now.
    pub fn has_same_files(&self, other: &Self) -> bool {
        let origin = |member: &'_ Arc<Compiled>| member.source.origin().clone();
        (self.seed, self.is_swapped) == (other.seed, other.is_swapped)
            && self.programs().map(origin).eq(other.programs().map(origin))
    }

    /// Whether both would play exactly the same game.
    pub fn is_same(&self, other: &Self) -> bool {
        let source = |member: &'_ Arc<Compiled>| member.source.clone();
        (self.seed, self.steps, self.is_swapped) == (other.seed, other.steps, other.is_swapped)
            && self.programs().map(source).eq(other.programs().map(source))
    }
}

/// Finds the [`GameInputs`] for the active text, from the open texts and the user's choices.
pub(super) struct InputResolver<'a> {
    /// The open texts, the active one first.
    pub checked: &'a [Checked],
    pub files: &'a FileLoader,
    pub choices: &'a Choices,
    /// The strategy that played last.
    pub previous: Option<&'a Origin>,
}

impl InputResolver<'_> {
    pub fn resolve(&self) -> GameInputs {
        let Some(active) = self.checked.first() else { return GameInputs::default() };
        if let Some(lesson) = &self.choices.lesson
            && lesson.strategy == *active.compiled.source.origin()
        {
            return lesson.inputs(&active.compiled);
        }
        let mut inputs = match active.kind() {
            ProgramKind::World => GameInputs {
                strategy: self.strategy_for(active),
                worlds: vec![active.compiled.clone()],
                ..GameInputs::default()
            },
            ProgramKind::Strategy => self.inputs_for_strategy(
                self.challenger_of(active).unwrap_or_else(|| active.compiled.clone()),
            ),
        };
        let opponent = inputs
            .strategy
            .as_ref()
            .and_then(|strategy| self.choices.opponents.get(strategy.source.origin()));
        inputs.opponent = opponent.and_then(|origin| self.load(origin));
        let strategy = inputs.strategy.as_ref().map(|strategy| strategy.source.origin());
        inputs.is_swapped =
            strategy.and_then(|origin| self.choices.swaps.get(origin)) == Some(&true);
        let seed = [&active.compiled]
            .into_iter()
            .chain(inputs.programs())
            .find_map(|member| self.choices.seeds.get(member.source.origin()));
        GameInputs { seed: seed.copied().unwrap_or(0), steps: self.choices.steps, ..inputs }
    }

    fn open_programs(&self, kind: ProgramKind) -> impl Iterator<Item = &Arc<Compiled>> {
        self.checked
            .iter()
            .filter(move |checked| checked.kind() == kind)
            .map(|checked| &checked.compiled)
    }

    fn load(&self, origin: &Origin) -> Option<Arc<Compiled>> {
        if let Some(open) =
            self.checked.iter().find(|checked| checked.compiled.source.origin() == origin)
        {
            return Some(open.compiled.clone());
        }
        let source = match origin {
            Origin::File(path) => Source::read(path).ok(),
            Origin::Bundled(path) => bundled::file(path),
            Origin::Memory(_) => None,
        };
        Some(Arc::new(compile(&source?).with_imports(self.files)))
    }

    /// The strategy that played last, if the active text is its opponent. Going to the opponent's
    /// tab thus keeps the duel, so that the opponent can be debugged in it.
    fn challenger_of(&self, active: &Checked) -> Option<Arc<Compiled>> {
        let previous = self.previous.filter(|previous| {
            self.choices.opponents.get(previous) == Some(active.compiled.source.origin())
        })?;
        self.load(previous)
    }

    fn inputs_for_strategy(&self, strategy: Arc<Compiled>) -> GameInputs {
        let chosen =
            self.choices.worlds.get(strategy.source.origin()).and_then(|origin| self.load(origin));
        let imported: Vec<_> =
            strategy.worlds.iter().map_while(|world| world.compiled.clone()).collect();
        let missing = strategy.worlds.get(imported.len()).map(|world| world.import.name.as_str());
        let is_world_chosen = chosen.is_some();
        let (worlds, notice) = match chosen {
            Some(chosen) => (vec![chosen], None),
            None if !imported.is_empty() => {
                (imported, missing.map(|name| msg!("play-chain-cut", name = name)))
            }
            None => {
                let fallback = || {
                    Some(Arc::new(compile(&bundled::named(FALLBACK_WORLD, ProgramKind::World)?)))
                };
                let world =
                    self.open_programs(ProgramKind::World).next().cloned().or_else(fallback);
                let name = world
                    .as_ref()
                    .map(|world| world.source.origin().file_name())
                    .unwrap_or_default();
                let notice = match missing {
                    Some(missing) => msg!("play-world-replaced", missing = missing, name = name),
                    None => msg!("play-no-import", name = name),
                };
                (Vec::from_iter(world), Some(notice))
            }
        };
        GameInputs {
            strategy: Some(strategy),
            worlds,
            notice,
            is_world_chosen,
            ..GameInputs::default()
        }
    }

    /// The strategy for a world: the one chosen for it, else the latest open one that plays in it,
    /// else its bundled one.
    fn strategy_for(&self, world: &Checked) -> Option<Arc<Compiled>> {
        let origin = world.compiled.source.origin();
        if let Some(chosen) = self.choices.strategies.get(origin) {
            return self.load(chosen.as_ref()?);
        }
        let plays_here = |strategy: &Arc<Compiled>| {
            self.inputs_for_strategy(strategy.clone())
                .worlds
                .iter()
                .any(|played| played.source.origin() == origin)
        };
        let examples = || {
            let all = bundled::all(ProgramKind::Strategy)
                .into_iter()
                .filter(|_| matches!(origin, Origin::Bundled(_)));
            all.filter_map(|source| self.load(source.origin()))
                .find(|strategy| !strategy.imports.is_empty() && plays_here(strategy))
        };
        self.open_programs(ProgramKind::Strategy)
            .find(|strategy| plays_here(strategy))
            .cloned()
            .or_else(examples)
    }
}
