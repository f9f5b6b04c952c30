//! Sentences for users, in any language.

use std::fmt;

use crate::i18n::{self, Language};

/// A sentence for users. It displays in English, and text between backticks is code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(pub(crate) i18n::Message);

impl Message {
    /// The sentence in a language. Its wording may change between releases.
    pub fn text(&self, language: Language) -> String {
        self.0.text(language)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Language::English))
    }
}
