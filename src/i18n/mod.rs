//! Localisation: every sentence that users read, in English and French.
//!
//! Code makes a [`Message`] (an id and its arguments); the wording stands in `assets/words`, one
//! Fluent file per area and language. Text between backticks is code.

mod catalogue;
pub mod markup;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

/// A language in which messages can be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Language {
    /// English.
    #[default]
    #[serde(rename = "en")]
    English,
    /// French.
    #[serde(rename = "fr")]
    French,
}

impl Language {
    pub(crate) const ALL: [Self; 2] = [Self::English, Self::French];

    /// The two-letter code, such as `fr`.
    pub(crate) fn code(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::French => "fr",
        }
    }

    /// The language of a locale such as `fr-BE` or `fr_FR.UTF-8`.
    pub(crate) fn of_locale(locale: &str) -> Option<Self> {
        let code = locale.split(['-', '_', '.']).next()?;
        Self::ALL.into_iter().find(|language| language.code().eq_ignore_ascii_case(code))
    }

    /// The first of the system's preferred languages that we speak, else English.
    pub(crate) fn of_system() -> Self {
        let locales = match cfg!(any(windows, target_os = "macos")) {
            true => sys_locale::get_locales().collect(),
            false => posix_locales(|name| std::env::var(name).ok()),
        };
        locales.iter().find_map(|locale| Self::of_locale(locale)).unwrap_or_default()
    }
}

/// The preferred locales that the environment's variables give, by gettext's rules: the first of
/// `LC_ALL`, `LC_MESSAGES` and `LANG` hides the others, and `LANGUAGE` comes before it unless it
/// is `C`.
fn posix_locales(variable: impl Fn(&str) -> Option<String>) -> Vec<String> {
    let value = |name| variable(name).filter(|value| !value.is_empty());
    let locale = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(value);
    if matches!(locale.as_deref(), Some("C" | "POSIX")) {
        return Vec::new();
    }
    let preferred = value("LANGUAGE").unwrap_or_default();
    preferred.split(':').map(str::to_owned).chain(locale).collect()
}

/// All the catalogue's text in a language, without the ids and the arguments' names.
#[cfg(all(test, feature = "gui"))]
pub fn catalogue_text(language: Language) -> String {
    let lines =
        catalogue::files(language).flat_map(str::lines).filter(|line| !line.starts_with('#'));
    let said = lines.map(|line| line.split_once(" =").map_or(line, |(_, said)| said));
    let words = said.flat_map(str::split_whitespace);
    words.filter(|word| !word.contains(['$', '['])).collect::<Vec<_>>().join(" ")
}

/// The wording of an id that is put together at run time, if there is one. It takes no arguments.
pub fn lookup(id: &str, language: Language) -> Option<String> {
    catalogue::format(id, &[], language)
}

/// A message id with its arguments, not yet translated.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Message {
    pub id: &'static str,
    pub arguments: Vec<(&'static str, Argument)>,
}

impl Message {
    pub fn new(id: &'static str) -> Self {
        Self { id, arguments: Vec::new() }
    }

    pub fn with(mut self, name: &'static str, value: impl Into<Argument>) -> Self {
        self.arguments.push((name, value.into()));
        self
    }

    /// Translates the message. An unknown id reads as itself; the tests make sure that there is
    /// none.
    pub fn text(&self, language: Language) -> String {
        catalogue::format(self.id, &self.arguments, language).unwrap_or_else(|| {
            debug_assert!(false, "no wording for {}", self.id);
            self.id.to_owned()
        })
    }
}

/// The value of a placeholder in a message. Numbers choose plurals.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    Number(i64),
    Text(String),
    Message(Box<Message>),
}

macro_rules! number_arguments {
    ($($number:ty),*) => {$(
        impl From<$number> for Argument {
            fn from(number: $number) -> Self {
                Self::Number(number.try_into().unwrap_or(i64::MAX))
            }
        }
    )*};
}
number_arguments!(u8, u16, i32, u32, i64, u64, usize);

impl From<&str> for Argument {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Argument {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<Message> for Argument {
    fn from(message: Message) -> Self {
        Self::Message(Box::new(message))
    }
}

/// Makes a [`Message`]: `msg!("fix-write", text = "done")`.
macro_rules! msg {
    ($id:expr $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::i18n::Message::new($id)$(.with(stringify!($name), $value))*
    };
}

/// Makes a message and translates it at once: `tr!(language, "fix-write", text = "done")`.
macro_rules! tr {
    ($language:expr, $($message:tt)+) => {
        $crate::i18n::msg!($($message)+).text($language)
    };
}

pub(crate) use {msg, tr};

/// Truncates a text to `longest` characters, then adds `…` if some are left out.
pub fn truncate(text: &str, longest: usize) -> Cow<'_, str> {
    match text.char_indices().nth(longest) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}
