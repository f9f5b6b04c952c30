//! The handlers of the requests about one document.

use std::collections::BTreeMap;

use lsp_types::{
    CodeActionKind, DocumentHighlight, DocumentHighlightKind, Documentation, Hover, HoverContents,
    ParameterInformation, ParameterLabel, Position, Range, SignatureHelp, SignatureInformation,
    SymbolKind,
};
use serde::Deserialize;
use serde_json::{Value, json};

use super::client::ClientCapabilities;
use super::document::{Document, PositionMapper};
use super::transport::{ErrorCode, ResponseError};
use super::uri::Uri;
use super::{completion, diagnostics};
use crate::assist::{
    Analysis, AssistError, MoveDirection, OutlineEntry, OutlineKind, ReferenceKind,
};
use crate::diagnostic::Diagnostic;
use crate::help;
use crate::i18n::{Message, msg};
use crate::source::{Span, TextEdit};

/// The protocol's `TextDocumentIdentifier`, with its version if there is one.
#[derive(Deserialize)]
pub struct DocumentId {
    pub uri: Uri,
    pub version: Option<i32>,
}

/// The parameters of every request about a document. Each request needs only some.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct RequestParams {
    pub text_document: DocumentId,
    position: Option<Position>,
    range: Option<Range>,
    new_name: Option<String>,
    #[serde(default)]
    context: Value,
}

pub type RequestResult = Result<Value, ResponseError>;

/// What a handler reads: the document, the client's capabilities and the request's parameters.
pub struct RequestContext<'a> {
    pub document: &'a Document,
    pub client: ClientCapabilities,
    pub params: &'a RequestParams,
}

fn required<T>(value: Option<T>, name: &str) -> Result<T, ResponseError> {
    value.ok_or_else(|| {
        ResponseError::new(ErrorCode::InvalidParams, format!("missing field `{name}`"))
    })
}

impl RequestContext<'_> {
    pub fn offset(&self) -> Result<usize, ResponseError> {
        Ok(self.document.offset(required(self.params.position, "position")?))
    }

    /// Runs a query on the analysis, at the request's position. None for other languages than PILS.
    pub fn query<T>(
        &self,
        ask: impl FnOnce(&Analysis, usize) -> Option<T>,
    ) -> Result<Option<T>, ResponseError> {
        let offset = self.offset()?;
        Ok(self.document.analysis().and_then(|analysis| ask(analysis, offset)))
    }

    fn request_failed(&self, error: AssistError) -> ResponseError {
        ResponseError::new(ErrorCode::RequestFailed, error.message().text(self.client.language))
    }

    pub fn location(&self, range: Range) -> Value {
        json!({ "uri": self.params.text_document.uri, "range": range })
    }

    fn workspace_edit(&self, edits: Vec<TextEdit>) -> Value {
        let changes =
            BTreeMap::from([(&self.params.text_document.uri, self.document.edits(edits))]);
        json!({ "changes": changes })
    }

    pub fn completion(&self, worlds: &[String]) -> RequestResult {
        let found = self.query(|analysis, offset| Some(analysis.completions(offset, worlds)))?;
        Ok(json!(found.map(|found| completion::list(found, self.document, self.client))))
    }

    /// Handles `hover`. On a problem, its help page follows the word's description.
    pub fn hover(&self) -> RequestResult {
        let client = self.client;
        let offset = self.offset()?;
        let mut span = None;
        let mut paragraphs = Vec::new();
        if let Some(hover) = self.query(Analysis::hover)? {
            paragraphs
                .extend([client.code_block(&hover.code), hover.meaning.text(client.language)]);
            paragraphs.extend(hover.comment.map(|comment| client.escape_markdown(&comment)));
            span = Some(hover.span);
        }
        let mut problems =
            self.document.diagnostics().iter().filter(|found| found.span.contains(offset));
        if let Some((problem, page)) =
            problems.find_map(|found| Some((found, help::page(found.code.name())?)))
        {
            paragraphs.push(match client.supports_markdown {
                true => page.markdown(client.language),
                false => page.paragraphs(client.language).join("\n\n"),
            });
            span.get_or_insert(problem.span);
        }
        let contents = HoverContents::Markup(client.markup(paragraphs));
        Ok(json!(span.map(|span| Hover {
            contents,
            range: Some(self.document.position_mapper().range(span))
        })))
    }

    pub fn signature_help(&self) -> RequestResult {
        let Some(signature) = self.query(Analysis::signature)? else { return Ok(Value::Null) };
        let mut units = (0, 0);
        let mut measure = |offset: usize| {
            units =
                (offset, units.1 + signature.label[units.0..offset].encode_utf16().count() as u32);
            units.1
        };
        let parameters = signature.parameters.iter().map(|span| {
            let label = match self.client.supports_label_offsets {
                true => ParameterLabel::LabelOffsets([measure(span.start), measure(span.end)]),
                false => ParameterLabel::Simple(signature.label[span.range()].to_owned()),
            };
            ParameterInformation { label, documentation: None }
        });
        let active_parameter = Some(signature.active.unwrap_or(signature.parameters.len()) as u32);
        let signatures = vec![SignatureInformation {
            parameters: Some(parameters.collect()),
            label: signature.label,
            documentation: signature.comment.map(Documentation::String),
            active_parameter: None,
        }];
        Ok(json!(SignatureHelp { signatures, active_signature: Some(0), active_parameter }))
    }

    fn uses(&self) -> Result<Vec<(Range, ReferenceKind)>, ResponseError> {
        let found = self.query(|analysis, offset| Some(analysis.references(offset)))?;
        let mut mapper = self.document.position_mapper();
        Ok(found
            .into_iter()
            .flatten()
            .map(|found| (mapper.range(found.span), found.kind))
            .collect())
    }

    pub fn references(&self) -> RequestResult {
        let has_declaration = self.params.context["includeDeclaration"] != false;
        let uses = self
            .uses()?
            .into_iter()
            .filter(|(_, role)| has_declaration || *role != ReferenceKind::Declaration);
        Ok(uses.map(|(range, _)| self.location(range)).collect())
    }

    pub fn highlights(&self) -> RequestResult {
        let highlight = |(range, role)| {
            let kind = if role == ReferenceKind::Read {
                DocumentHighlightKind::READ
            } else {
                DocumentHighlightKind::WRITE
            };
            json!(DocumentHighlight { range, kind: Some(kind) })
        };
        Ok(self.uses()?.into_iter().map(highlight).collect())
    }

    pub fn prepare_rename(&self) -> RequestResult {
        let found = self.query(|analysis, offset| Some(analysis.prepare_rename(offset)))?;
        let span = found.transpose().map_err(|error| self.request_failed(error))?;
        Ok(json!(span.map(|span| self.document.position_mapper().range(span))))
    }

    pub fn rename(&self) -> RequestResult {
        let name = required(self.params.new_name.as_deref(), "newName")?;
        let found = self.query(|analysis, offset| Some(analysis.rename(offset, name)))?;
        let edits = found.transpose().map_err(|error| self.request_failed(error))?;
        Ok(edits.map_or(Value::Null, |edits| self.workspace_edit(edits)))
    }

    /// Handles `codeAction`: the fixes of the problems on the range's lines, and moving the clause.
    pub fn code_actions(&self) -> RequestResult {
        let source = &self.document.source;
        let language = self.client.language;
        let span = self.document.span(required(self.params.range, "range")?);
        let lines = source
            .line_span(source.line_of(span.start))
            .to(source.line_span(source.line_of(span.end)));
        let touches = |found: &Diagnostic, span: Span| {
            found.span.start <= span.end && span.start <= found.span.end
        };
        let mut near: Vec<_> =
            self.document.diagnostics().iter().filter(|found| touches(found, lines)).collect();
        near.sort_by_key(|found| !touches(found, span));
        let action = |title: &Message, kind: CodeActionKind, edits| json!({ "title": title.text(language), "kind": kind, "edit": self.workspace_edit(edits) });
        let fixes = near.into_iter().filter_map(|problem| {
            let fix = problem.fix.as_ref()?;
            let mut action = action(&fix.title, CodeActionKind::QUICKFIX, fix.edits.clone());
            action["diagnostics"] = json!([diagnostics::convert(
                problem,
                &mut self.document.position_mapper(),
                language
            )]);
            action["isPreferred"] = touches(problem, span).into();
            Some(action)
        });
        let directions = [
            (MoveDirection::Up, msg!("lsp-move-clause-up")),
            (MoveDirection::Down, msg!("lsp-move-clause-down")),
        ];
        let moves = directions.into_iter().filter_map(|(direction, title)| {
            let moved = self.document.analysis()?.move_clause(span.start, direction).ok()?;
            Some(action(&title, CodeActionKind::REFACTOR, moved.edits))
        });
        let only = self.params.context["only"].as_array();
        Ok(fixes
            .chain(moves)
            .filter(|action| only.is_none_or(|only| only.contains(&action["kind"])))
            .collect())
    }

    pub fn symbols(&self) -> RequestResult {
        let outline = self.document.analysis().map(Analysis::outline).unwrap_or_default();
        let mapper = &mut self.document.position_mapper();
        Ok(outline.iter().flat_map(|entry| self.symbol(entry, None, mapper)).collect())
    }

    /// Converts an outline entry to a tree of symbols, or to a flat list for clients that support
    /// no tree.
    fn symbol(
        &self,
        entry: &OutlineEntry,
        parent: Option<&str>,
        mapper: &mut PositionMapper,
    ) -> Vec<Value> {
        let kind = match entry.kind {
            OutlineKind::Import => SymbolKind::FILE,
            OutlineKind::Variable => SymbolKind::VARIABLE,
            OutlineKind::Function => SymbolKind::FUNCTION,
            OutlineKind::Clause => SymbolKind::EVENT,
        };
        let name = &entry.label;
        let head = mapper.range(entry.head);
        let range = mapper.range(entry.span);
        let children =
            entry.children.iter().flat_map(|child| self.symbol(child, Some(name), mapper));
        if self.client.supports_symbol_trees {
            return vec![json!({
                "name": name, "kind": kind, "detail": entry.detail, "range": range, "selectionRange": head,
                "children": children.collect::<Value>(),
            })];
        }
        let container = parent.unwrap_or_default();
        let own = json!({ "name": name, "kind": kind, "location": self.location(range), "containerName": container });
        [own].into_iter().chain(children).collect()
    }
}
