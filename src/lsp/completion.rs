//! Converts completions to the protocol's items, with snippets or without.

use std::collections::HashSet;

use lsp_types::{
    CompletionItem, CompletionItemKind as ItemKind, CompletionList, Documentation,
    InsertTextFormat, TextEdit,
};

use super::client::ClientCapabilities;
use super::document::Document;
use crate::assist::{CompletionKind, Completions, Snippet};

pub fn list(
    Completions { span, items }: Completions,
    document: &Document,
    client: ClientCapabilities,
) -> CompletionList {
    let range = document.position_mapper().range(span);
    let margin = document.source.indentation_at(span.start);
    let mut listed = Vec::new();
    let mut seen = HashSet::new();
    for item in items {
        let is_snippet = client.supports_snippets && !item.snippet.tab_stops.is_empty();
        let text = if is_snippet {
            snippet_syntax(&item.snippet, margin)
        } else {
            plain_prefix(&item.snippet)
        };
        let is_cut = !is_snippet && item.kind == CompletionKind::Template;
        if text.is_empty() || (is_cut && seen.contains(&text)) {
            continue;
        }
        seen.insert(text.clone());
        let help = item.help.map(|help| client.markup([help.text(client.language)]));
        listed.push(CompletionItem {
            label: if is_cut { text.clone() } else { item.label },
            kind: Some(if is_cut { ItemKind::KEYWORD } else { kind(item.kind) }),
            detail: Some(item.detail).filter(|detail| !detail.is_empty()),
            documentation: help.map(Documentation::MarkupContent),
            sort_text: Some(format!("{:07}", listed.len())),
            insert_text_format: Some(if is_snippet {
                InsertTextFormat::SNIPPET
            } else {
                InsertTextFormat::PLAIN_TEXT
            }),
            text_edit: Some(TextEdit::new(range, document.with_own_line_ends(&text)).into()),
            ..CompletionItem::default()
        });
    }
    // What fits depends on what is typed, so the client is to ask again at each letter.
    CompletionList { is_incomplete: true, items: listed }
}

/// Writes a snippet in the protocol's syntax. The line's own indentation is left out, since the
/// client adds it.
fn snippet_syntax(snippet: &Snippet, margin: &str) -> String {
    let escaped = |text: &str| text.replace('\\', "\\\\").replace('$', "\\$").replace('}', "\\}");
    let mut text = String::new();
    let mut copied = 0;
    for (number, stop) in (1..).zip(&snippet.tab_stops) {
        text += &escaped(&snippet.text[copied..stop.start]);
        text += &match escaped(&snippet.text[stop.range()]) {
            placeholder if !placeholder.is_empty() => format!("${{{number}:{placeholder}}}"),
            _ if number == snippet.tab_stops.len() => "$0".to_owned(),
            _ => format!("${number}"),
        };
        copied = stop.end;
    }
    (text + &escaped(&snippet.text[copied..])).replace(&format!("\n{margin}"), "\n")
}

/// The first line of a snippet up to its first tab stop, for clients without snippets.
fn plain_prefix(snippet: &Snippet) -> String {
    let end = snippet.tab_stops.first().map_or(snippet.text.len(), |stop| stop.start);
    let line = snippet.text[..end].lines().next().unwrap_or_default();
    line.trim_end_matches([' ', '(', '[']).to_owned()
}

fn kind(kind: CompletionKind) -> ItemKind {
    match kind {
        CompletionKind::Keyword | CompletionKind::Action => ItemKind::KEYWORD,
        CompletionKind::Template => ItemKind::SNIPPET,
        CompletionKind::Variable => ItemKind::VARIABLE,
        CompletionKind::Function => ItemKind::FUNCTION,
        CompletionKind::Input => ItemKind::PROPERTY,
        CompletionKind::Value => ItemKind::CONSTANT,
        CompletionKind::Type => ItemKind::TYPE_PARAMETER,
        CompletionKind::File => ItemKind::FILE,
    }
}
