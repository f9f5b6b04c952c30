//! The reference's topics, read from `assets/reference`, and the search through them.
//!
//! Each `.txt` file is a chapter. In it, `=== name` starts a topic, whose parts are `--- terms a, b`
//! (the words that it explains), `--- en` and `--- fr` (written like a lesson's brief), and
//! `--- example` (a whole program).

use std::sync::LazyLock;

use include_dir::{Dir, include_dir};

use crate::assist::Term;
use crate::campaign::brief::{Block, Brief};
use crate::companions::{self, Dialect};
use crate::help;
use crate::i18n::markup::{self, Style};
use crate::i18n::{Language, Message, msg};
use crate::language::ProgramKind;
use crate::source::Source;
use crate::syntax::without_accents;

static FOLDER: Dir = include_dir!("$CARGO_MANIFEST_DIR/assets/reference");
static TOPICS: LazyLock<Vec<Topic>> = LazyLock::new(|| {
    let chapters =
        files("txt").filter_map(|(name, text)| Some((name.split(['-', '.']).nth(1)?, text)));
    let topics = chapters.flat_map(|(chapter, text)| {
        text.split("=== ").skip(1).map(move |text| Topic::parse(chapter, text))
    });
    topics.collect()
});

/// The name and text of each of the reference's files with this extension, sorted by name.
fn files(extension: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let files = FOLDER
        .files()
        .filter(|file| file.path().extension().is_some_and(|found| found == extension));
    let mut files: Vec<_> =
        files.filter_map(|file| file.path().to_str().zip(file.contents_utf8())).collect();
    files.sort();
    files.into_iter()
}

/// A topic of the reference: its text in both languages, its words and its example.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Topic {
    pub name: &'static str,
    chapter: &'static str,
    pub terms: Vec<Term>,
    english: Brief,
    french: Brief,
    pub example: &'static str,
}

impl Topic {
    fn parse(chapter: &'static str, text: &'static str) -> Self {
        let mut parts = text.split("\n--- ");
        let mut topic = Self { name: parts.next().unwrap_or_default(), chapter, ..Self::default() };
        for (part, text) in parts.filter_map(|part| part.split_once([' ', '\n'])) {
            let term = |written: &str| Term::all().find(|term| term.text() == written.trim());
            match part {
                "terms" => topic.terms = text.split(',').filter_map(term).collect(),
                "en" => topic.english = Brief::parse(text),
                "fr" => topic.french = Brief::parse(text),
                _ => topic.example = text.trim_end(),
            }
        }
        topic
    }

    pub fn text(&self, language: Language) -> &Brief {
        match language {
            Language::English => &self.english,
            Language::French => &self.french,
        }
    }

    /// The example, after the worlds of the reference's own that it imports.
    pub fn sources(&self) -> Vec<Source> {
        let imported =
            files("wld").filter(|(name, _)| self.example.contains(&format!("import {name}")));
        let worlds = imported.map(|(name, text)| Source::in_memory(name, text));
        worlds.chain([example(self.name, &format!("{}\n", self.example))]).collect()
    }
}

pub fn kind_of(example: &str) -> ProgramKind {
    if example.contains("when your turn") { ProgramKind::Strategy } else { ProgramKind::World }
}

/// The companion language that a help page is about, or None for PILS.
pub fn dialect_of(page: &help::Page) -> Option<Dialect> {
    companions::ALL.iter().copied().find(|dialect| dialect.extension() == page.folder)
}

/// Makes a source for an example, under a name that a user's own tab is unlikely to have.
pub fn example(name: &str, text: &str) -> Source {
    Source::in_memory(&format!("example-{name}.{}", kind_of(text).extension()), text)
}

/// A page of the reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Topic(&'static Topic),
    /// The explanation of a problem's code.
    Problem(&'static help::Page),
}

impl Page {
    pub fn all() -> impl Iterator<Item = Self> {
        TOPICS.iter().map(Self::Topic).chain(help::pages().iter().map(Self::Problem))
    }

    pub fn of_term(term: Term) -> Option<Self> {
        TOPICS.iter().find(|topic| topic.terms.contains(&term)).map(Self::Topic)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Topic(topic) => topic.name,
            Self::Problem(page) => page.code,
        }
    }

    pub fn title(self, language: Language) -> &'static str {
        match self {
            Self::Topic(topic) => &topic.text(language).title,
            Self::Problem(page) => page.title(language),
        }
    }

    pub fn chapter(self) -> Message {
        match self {
            Self::Topic(topic) => msg!("reference-chapter", chapter = topic.chapter),
            Self::Problem(page) => match dialect_of(page) {
                Some(other) => msg!("reference-messages-of", language = other.name()),
                None => msg!("reference-messages"),
            },
        }
    }

    /// The next topic, if this page is a topic and not the last.
    pub fn next(self) -> Option<Self> {
        TOPICS.iter().map(Self::Topic).skip_while(|page| *page != self).nth(1)
    }

    /// Ranks the page for a query, the lowest best. Returns None if it lacks one of the words.
    fn rank(self, query: &str, language: Language) -> Option<u8> {
        let mut names = vec![self.name().to_owned()];
        let mut body = String::new();
        match self {
            Self::Topic(topic) => {
                names.extend(topic.terms.iter().map(|term| term.text()));
                for Block::Paragraph(text) | Block::Bullet(text) | Block::Code(text) in
                    &topic.text(language).body
                {
                    body.extend([text, " "]);
                    // A word is bold where it is defined.
                    let defined = markup::styled_runs(text)
                        .into_iter()
                        .filter(|(style, _)| *style == Style::Bold);
                    names.extend(defined.map(|(_, word)| normalize(word)));
                }
                body.extend(topic.terms.iter().map(|term| term.description().text(language) + " "));
            }
            Self::Problem(page) => body = page.paragraphs(language).join(" "),
        }
        let title = normalize(&format!("{} {}", self.title(language), names.join(" ")));
        let has_all = |text: &str| query.split(' ').all(|word| text.contains(word));
        let is_problem = matches!(self, Self::Problem(_));
        if names.iter().any(|name| name.eq_ignore_ascii_case(query)) {
            Some(u8::from(query != self.name()))
        } else if has_all(&title) {
            Some(2 + 2 * u8::from(is_problem))
        } else {
            has_all(&(title + " " + &normalize(&body))).then_some(3 + 2 * u8::from(is_problem))
        }
    }
}

/// Returns the pages that match a query, the best first. Accents and letter case do not count.
pub fn search(query: &str, language: Language) -> Vec<Page> {
    let query = normalize(query).split_whitespace().collect::<Vec<_>>().join(" ");
    let mut found: Vec<_> =
        Page::all().filter_map(|page| Some((page.rank(&query, language)?, page))).collect();
    found.sort_by_key(|(rank, _)| *rank);
    found.into_iter().map(|(_, page)| page).collect()
}

fn normalize(text: &str) -> String {
    let mut plain = String::new();
    for character in text.to_lowercase().chars() {
        match character {
            '’' => plain.push('\''),
            _ if character.is_ascii() || !character.is_alphabetic() => plain.push(character),
            _ => match without_accents(character.encode_utf8(&mut [0; 4])) {
                bare if bare.is_empty() => plain.push(character),
                bare => plain += &bare,
            },
        }
    }
    plain
}
