//! Snippets: text to insert, with tab stops for the user to fill in.

use crate::source::Span;

/// Text to insert, with its tab stops.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Snippet {
    /// The text. Its later lines are indented to match the line on which it starts.
    pub text: String,
    /// Spans of the text, in the order of Tab. One that is not empty is a placeholder, to be typed
    /// over.
    pub tab_stops: Vec<Span>,
}

/// How the lines of a template are indented.
#[derive(Clone, Copy)]
pub struct Indentation<'a> {
    pub line: &'a str,
    pub step: &'a str,
}

impl Snippet {
    pub(super) fn plain(text: &str) -> Self {
        Self { text: text.to_owned(), tab_stops: Vec::new() }
    }

    /// Expands a template, in which braces mark a tab stop and a tab is one step of indentation.
    pub(super) fn new(template: &str, indentation: Indentation) -> Self {
        let mut snippet = Self::default();
        let mut start = 0;
        for character in template.chars() {
            match character {
                '{' => start = snippet.text.len(),
                '}' => snippet.tab_stops.push(Span::new(start, snippet.text.len())),
                '\t' => snippet.text += indentation.step,
                '\n' => snippet.text.extend(["\n", indentation.line]),
                _ => snippet.text.push(character),
            }
        }
        snippet
    }
}
