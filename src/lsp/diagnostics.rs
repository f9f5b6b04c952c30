//! Checks the documents that have changed, and publishes their diagnostics.

use std::collections::BTreeMap;

use lsp_types::notification::{Notification, PublishDiagnostics};
use lsp_types::{DiagnosticSeverity, NumberOrString};
use serde_json::json;

use super::document::{CheckResult, Document, PositionMapper};
use super::transport::Outbox;
use super::uri::Uri;
use super::workspace::Workspace;
use crate::check::{Compiled, compile};
use crate::diagnostic::Diagnostic;
use crate::i18n::{Language, Message, msg};
use crate::source::{FileError, FileLoader, Source, Span};

const SOURCE: &str = "pils";

type LspDiagnostics = Vec<lsp_types::Diagnostic>;

/// Publishes diagnostics. It remembers those of imported worlds that are not open, so that it can
/// clear them.
#[derive(Default)]
pub struct Publisher {
    closed_worlds: BTreeMap<Uri, LspDiagnostics>,
}

impl Publisher {
    pub fn refresh(&mut self, workspace: &mut Workspace, language: Language, outbox: &mut Outbox) {
        let loader = workspace.loader();
        for (uri, document) in
            workspace.documents.iter_mut().filter(|(_, open)| open.checked.is_none())
        {
            // Should checking panic, this text is not tried again.
            document.checked = Some(CheckResult::default());
            document.checked = Some(check(document, &loader));
            publish(uri, document.version, &document_diagnostics(document, language), outbox);
        }
        let checked = workspace.documents.values().filter_map(|open| open.checked.as_ref());
        let worlds = checked.flat_map(|checked| &checked.worlds).map(|(_, world)| world);
        let closed: BTreeMap<_, _> = worlds
            .filter(|world| !world.diagnostics.is_empty())
            .filter(|world| workspace.open_uri(world.source.origin()).is_none())
            .filter_map(|world| {
                let list = convert_all(&world.source, &world.diagnostics, language);
                Some((workspace.uri_of(world.source.origin())?, list))
            })
            .collect();
        for uri in self.closed_worlds.keys() {
            if !closed.contains_key(uri) && workspace.open_uri(&uri.origin()).is_none() {
                publish(uri, None, &[], outbox);
            }
        }
        for (uri, list) in
            closed.iter().filter(|(uri, list)| self.closed_worlds.get(uri) != Some(list))
        {
            publish(uri, None, list, outbox);
        }
        self.closed_worlds = closed;
    }
}

pub fn publish(
    uri: &Uri,
    version: Option<i32>,
    list: &[lsp_types::Diagnostic],
    outbox: &mut Outbox,
) {
    let mut params = json!({ "uri": uri, "diagnostics": list });
    if let Some(version) = version {
        params["version"] = version.into();
    }
    outbox.notify(PublishDiagnostics::METHOD, params);
}

fn check(document: &Document, loader: &FileLoader) -> CheckResult {
    if document.is_too_large() {
        return CheckResult::default();
    }
    if let Some(dialect) = document.dialect {
        return CheckResult {
            diagnostics: dialect.check(&document.source).diagnostics,
            ..CheckResult::default()
        };
    }
    let Compiled { diagnostics, worlds, .. } = compile(&document.source).with_imports(loader);
    let has_imports = !worlds.is_empty();
    let found = worlds.into_iter().filter_map(|world| Some((world.import.span, world.compiled?)));
    CheckResult { diagnostics, worlds: found.collect(), has_imports }
}

/// A document's diagnostics, plus one on each import whose world has errors.
fn document_diagnostics(document: &Document, language: Language) -> LspDiagnostics {
    let mut mapper = document.position_mapper();
    let mut error = |span: Span, message: Message| lsp_types::Diagnostic {
        range: mapper.range(span),
        severity: Some(DiagnosticSeverity::ERROR),
        source: Some(SOURCE.to_owned()),
        message: message.text(language),
        ..Default::default()
    };
    if document.is_too_large() {
        let path = document.source.origin().file_name().into();
        return vec![error(Span::default(), FileError::TooLarge { path }.message())];
    }
    let mut list = convert_all(&document.source, document.diagnostics(), language);
    for (import, world) in document.checked.iter().flat_map(|checked| &checked.worlds) {
        if let Some(first) = world.diagnostics.iter().find(|found| found.is_error()) {
            let line = world.source.line_of(first.span.start);
            list.push(error(
                *import,
                msg!("lsp-world-has-errors", line = line, error = first.message.clone()),
            ));
        }
    }
    list
}

fn convert_all(source: &Source, diagnostics: &[Diagnostic], language: Language) -> LspDiagnostics {
    let mut mapper = PositionMapper::new(source);
    diagnostics.iter().map(|diagnostic| convert(diagnostic, &mut mapper, language)).collect()
}

pub fn convert(
    diagnostic: &Diagnostic,
    mapper: &mut PositionMapper,
    language: Language,
) -> lsp_types::Diagnostic {
    let severity =
        if diagnostic.is_error() { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING };
    lsp_types::Diagnostic {
        range: mapper.range(diagnostic.span),
        severity: Some(severity),
        code: Some(NumberOrString::String(diagnostic.code.name().to_owned())),
        source: Some(SOURCE.to_owned()),
        message: diagnostic.message.text(language),
        ..Default::default()
    }
}
