//! The client's capabilities.

use lsp_types::{MarkupContent, MarkupKind};
use serde_json::Value;

use crate::i18n::Language;

/// The language that the client reads, and the optional features that it supports.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClientCapabilities {
    pub language: Language,
    pub supports_snippets: bool,
    pub supports_markdown: bool,
    pub supports_label_offsets: bool,
    pub supports_symbol_trees: bool,
}

impl ClientCapabilities {
    /// Reads the parameters of `initialize`. It takes only the fields it needs, so that no other
    /// can make it fail.
    pub fn new(params: &Value, chosen: Option<Language>, system: Language) -> Self {
        let document = &params["capabilities"]["textDocument"];
        let can = |path| document.pointer(path) == Some(&Value::Bool(true));
        let formats = document["hover"]["contentFormat"].as_array();
        let locale = params["locale"].as_str().and_then(Language::of_locale);
        Self {
            language: chosen.or(locale).unwrap_or(system),
            supports_snippets: can("/completion/completionItem/snippetSupport"),
            supports_markdown: formats.is_some_and(|formats| formats.contains(&"markdown".into())),
            supports_label_offsets: can(
                "/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
            supports_symbol_trees: can("/documentSymbol/hierarchicalDocumentSymbolSupport"),
        }
    }

    pub fn markup(&self, paragraphs: impl IntoIterator<Item = String>) -> MarkupContent {
        let kind =
            if self.supports_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
        MarkupContent { kind, value: paragraphs.into_iter().collect::<Vec<_>>().join("\n\n") }
    }

    pub fn code_block(&self, code: &str) -> String {
        if self.supports_markdown { format!("```pils\n{code}\n```") } else { code.to_owned() }
    }

    /// Escapes a user's own text, so that it does not turn into links or pictures.
    pub fn escape_markdown(&self, text: &str) -> String {
        let is_mark =
            |character: char| self.supports_markdown && "\\`*_[]<>#&~|".contains(character);
        text.chars().flat_map(|c| is_mark(c).then_some('\\').into_iter().chain([c])).collect()
    }
}
