//! One lesson, and how it is read from its folder.

use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::MAX_STARS;
use super::brief::Brief;
use super::folder::Folder;
use super::goal::Goal;
use super::writing_place::indent_writing_line;
use crate::i18n::{Language, Message, msg};
use crate::source::{FileError, Source, find_file};

const MANIFEST: &str = "lesson.toml";
pub(super) const WORLD: &str = "world.wld";
pub(super) const OPPONENT: &str = "opponent.b314";
/// The newest format of a lesson or of progress that this release reads.
pub(super) const FORMAT: u32 = 1;
const MAX_SEEDS: usize = 100;

/// A lesson: its world, goals, brief and starter code.
#[derive(Debug)]
pub struct Lesson {
    /// Its folder's name.
    pub name: String,
    /// The key that progress is stored under.
    pub key: String,
    /// The seeds that a strategy is judged on. Never empty.
    pub seeds: Vec<i32>,
    /// The goals, one for each star. The first is always to win.
    pub goals: Vec<Goal>,
    pub world: Source,
    pub opponent: Option<Source>,
    briefs: Translated<Brief>,
    starters: Translated<Source>,
}

/// Why a lesson, or the learner's progress, cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LessonError(pub Message);

impl LessonError {
    pub(super) fn no_lesson(folder: &Folder) -> Self {
        Self(msg!("campaign-no-lesson", folder = folder.to_string(), file = MANIFEST))
    }

    fn missing(folder: &Folder, file: &str) -> Self {
        Self(msg!("campaign-missing-file", folder = folder.to_string(), file = file))
    }
}

impl From<FileError> for LessonError {
    fn from(error: FileError) -> Self {
        Self(error.message())
    }
}

/// The contents of `lesson.toml`.
#[derive(Deserialize)]
struct Manifest {
    seeds: Option<Vec<i32>>,
    #[serde(default)]
    goals: Vec<Goal>,
}

impl Lesson {
    /// Reads a lesson from its folder. None when the folder has no manifest.
    pub(super) fn read(folder: &Folder) -> Result<Option<Self>, LessonError> {
        let Some(source) = folder.read(MANIFEST)? else { return Ok(None) };
        let manifest: Manifest = read_toml(&source)?;
        let path = source.origin().to_string();
        let seeds = manifest.seeds.unwrap_or_else(|| vec![0]);
        if !(1..=MAX_SEEDS).contains(&seeds.len()) {
            return Err(LessonError(msg!("campaign-seed-count", path = path, limit = MAX_SEEDS)));
        }
        if manifest.goals.len() >= MAX_STARS {
            return Err(LessonError(msg!(
                "campaign-goal-count",
                path = path,
                limit = MAX_STARS - 1
            )));
        }
        let name = folder.name();
        let brief = |source: Source| {
            let brief = Brief::parse(source.text());
            if brief.title.is_empty() { Brief { title: name.clone(), ..brief } } else { brief }
        };
        let starter = |source: Source| {
            Source::new(source.origin().clone(), indent_writing_line(source.text()))
        };
        Ok(Some(Self {
            key: folder.key(),
            seeds,
            goals: [Goal::Win].into_iter().chain(manifest.goals).collect(),
            world: folder.read(WORLD)?.ok_or_else(|| LessonError::missing(folder, WORLD))?,
            opponent: folder.read(OPPONENT)?,
            briefs: Translated::read(folder, "brief", "md", brief)?,
            starters: Translated::read(folder, "starter", "b314", starter)?,
            name,
        }))
    }

    /// Whether a folder is meant to be a lesson.
    pub fn is_in(folder: &Path) -> bool {
        find_file(folder, MANIFEST).is_some()
    }

    pub fn brief(&self, language: Language) -> &Brief {
        self.briefs.get(language)
    }

    pub fn starter(&self, language: Language) -> &Source {
        self.starters.get(language)
    }
}

/// Reads a versioned TOML file. The version is looked at first, as a newer file may make no sense to us.
pub(super) fn read_toml<T: DeserializeOwned>(source: &Source) -> Result<T, LessonError> {
    #[derive(Deserialize)]
    struct Versioned {
        format: Option<u32>,
    }

    let path = source.origin().to_string();
    let malformed = |error: toml::de::Error| {
        let line = source.line_of(error.span().map_or(0, |span| span.start));
        LessonError(msg!(
            "campaign-malformed",
            path = path.clone(),
            line = line,
            cause = error.message()
        ))
    };
    let Versioned { format } = toml::from_str(source.text()).map_err(malformed)?;
    if format.is_some_and(|format| format > FORMAT) {
        return Err(LessonError(msg!("campaign-newer-format", path = path)));
    }
    toml::from_str(source.text()).map_err(malformed)
}

/// A file in each language that it was written in: `brief.fr.md`, or `brief.md` for all. Never empty.
#[derive(Debug)]
struct Translated<T>(Vec<(Option<Language>, T)>);

impl<T> Translated<T> {
    fn read(
        folder: &Folder,
        stem: &str,
        extension: &str,
        parse: impl Fn(Source) -> T,
    ) -> Result<Self, LessonError> {
        let plain = format!("{stem}.{extension}");
        let names = Language::ALL
            .map(|language| (Some(language), format!("{stem}.{}.{extension}", language.code())));
        let mut found = Vec::new();
        for (language, name) in [(None, plain.clone())].into_iter().chain(names) {
            found.extend(folder.read(&name)?.map(|source| (language, parse(source))));
        }
        if found.is_empty() { Err(LessonError::missing(folder, &plain)) } else { Ok(Self(found)) }
    }

    fn get(&self, wanted: Language) -> &T {
        &self.0.iter().find(|(language, _)| *language == Some(wanted)).unwrap_or(&self.0[0]).1
    }
}
