//! One explanation, and the format in which it is written.

use crate::i18n::{Language, tr};

/// ```text
/// === double-equals
/// --- en
/// A title
/// A paragraph on each further line, with `code` in backticks.
/// --- fr
/// The same in French.
/// --- example
///   a line of both programs
/// - a line of the wrong one
/// + a line of the right one
/// ```
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Page {
    pub code: &'static str,
    /// `pils`, or the extension of a companion language.
    pub folder: &'static str,
    english: Vec<&'static str>,
    french: Vec<&'static str>,
    example: Vec<&'static str>,
}

/// Which of a page's two examples: the wrong program or the corrected one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExampleKind {
    Wrong,
    Right,
}

impl ExampleKind {
    pub const BOTH: [Self; 2] = [Self::Wrong, Self::Right];

    pub fn label(self, language: Language) -> String {
        match self {
            Self::Wrong => tr!(language, "help-wrong"),
            Self::Right => tr!(language, "help-right"),
        }
    }
}

/// A page's example, which is a whole program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Example {
    pub text: String,
    /// The lines, counted from 0, that the other example does not have.
    pub changed: Vec<usize>,
}

impl Page {
    /// Parses all the pages of one file.
    pub(super) fn parse_all(folder: &'static str, text: &'static str) -> Vec<Self> {
        let mut pages = Vec::new();
        let mut section = "";
        for line in text.lines() {
            if let Some(code) = line.strip_prefix("=== ") {
                pages.push(Self { code, folder, ..Self::default() });
            } else if let Some(name) = line.strip_prefix("--- ") {
                section = name;
            } else if let Some(page) = pages.last_mut().filter(|_| !line.is_empty()) {
                match section {
                    "en" => page.english.push(line),
                    "fr" => page.french.push(line),
                    _ => page.example.push(line),
                }
            }
        }
        pages
    }

    pub fn is_about_pils(&self) -> bool {
        self.folder == "pils"
    }

    fn lines(&self, language: Language) -> &[&'static str] {
        match language {
            Language::English => &self.english,
            Language::French => &self.french,
        }
    }

    pub fn title(&self, language: Language) -> &'static str {
        self.lines(language).first().copied().unwrap_or(self.code)
    }

    pub fn paragraphs(&self, language: Language) -> &[&'static str] {
        self.lines(language).get(1..).unwrap_or_default()
    }

    pub fn example(&self, kind: ExampleKind) -> Example {
        let (own, other) = if kind == ExampleKind::Wrong { ('-', '+') } else { ('+', '-') };
        let mut example = Example::default();
        for (index, line) in self.example.iter().filter(|line| !line.starts_with(other)).enumerate()
        {
            example.changed.extend(line.starts_with(own).then_some(index));
            example.text += line.get(2..).unwrap_or_default();
            example.text.push('\n');
        }
        example
    }

    /// The whole page as Markdown, for other editors.
    pub fn markdown(&self, language: Language) -> String {
        let examples = ExampleKind::BOTH.map(|kind| {
            format!("{}\n```{}\n{}```", kind.label(language), self.folder, self.example(kind).text)
        });
        let title = self.title(language);
        let text = self.paragraphs(language).join("\n\n");
        format!("**{title}**\n\n{text}\n\n{}\n", examples.join("\n\n"))
    }
}
