//! What the client says that it can do.

use lsp_types::{MarkupContent, MarkupKind};
use serde_json::Value;

use crate::words::Language;

#[derive(Clone, Copy, Debug, Default)]
pub struct Client {
    pub language: Language,
    pub takes_snippets: bool,
    pub takes_markdown: bool,
    pub takes_label_offsets: bool,
    pub takes_symbol_trees: bool,
}

impl Client {
    /// Reads only what it needs of `initialize`, so that no other field can stand in the way.
    pub fn new(params: &Value, chosen: Option<Language>, system: Language) -> Self {
        let document = &params["capabilities"]["textDocument"];
        let can = |path| document.pointer(path) == Some(&Value::Bool(true));
        let formats = document["hover"]["contentFormat"].as_array();
        let locale = params["locale"].as_str().and_then(Language::of_locale);
        Self {
            language: chosen.or(locale).unwrap_or(system),
            takes_snippets: can("/completion/completionItem/snippetSupport"),
            takes_markdown: formats.is_some_and(|formats| formats.contains(&"markdown".into())),
            takes_label_offsets: can(
                "/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            takes_symbol_trees: can("/documentSymbol/hierarchicalDocumentSymbolSupport"),
        }
    }

    pub fn markup(&self, paragraphs: impl IntoIterator<Item = String>) -> MarkupContent {
        let kind = if self.takes_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
        MarkupContent { kind, value: paragraphs.into_iter().collect::<Vec<_>>().join("\n\n") }
    }

    pub fn code(&self, code: &str) -> String {
        if self.takes_markdown { format!("```pils\n{code}\n```") } else { code.to_owned() }
    }

    /// A user's own words, which must not turn into links or pictures.
    pub fn literal(&self, text: &str) -> String {
        let is_mark = |character: char| self.takes_markdown && "\\`*_[]<>#&~|".contains(character);
        text.chars().flat_map(|c| is_mark(c).then_some('\\').into_iter().chain([c])).collect()
    }
}
