//! The server's main loop, its lifecycle, and the dispatch of messages.

use std::io::{self, BufReader, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{
    MessageType, Range, ShowMessageParams, TextDocumentContentChangeEvent, TextDocumentSyncKind,
};
use serde::Deserialize;
use serde_json::{Value, from_value, json};

use super::client::ClientCapabilities;
use super::diagnostics::{Publisher, publish};
use super::document::Document;
use super::handlers::{DocumentId, RequestContext, RequestParams, RequestResult};
use super::transport::{self, ErrorCode, Incoming, Outbox, ResponseError};
use super::uri::Uri;
use super::workspace::Workspace;
use crate::assist::{self, Analysis, Definition};
use crate::i18n::Language;

/// How the session ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExitKind {
    /// The client sent `shutdown` first.
    Orderly,
    Abrupt,
}

/// Runs the server until `exit` or the end of the input. Messages are in the chosen language, else
/// the client's, else the system's. Needs a stack of [`crate::language::limits::STACK_BYTES`].
pub fn serve(
    input: impl Read,
    mut output: impl Write,
    chosen: Option<Language>,
    system: Language,
) -> io::Result<ExitKind> {
    let mut server =
        Server { chosen_language: chosen, system_language: system, ..Server::default() };
    let mut input = BufReader::new(input);
    while let Some(message) = transport::read(&mut input)? {
        match message {
            Incoming::Notification { method, .. } if method == told::Exit::METHOD => break,
            Incoming::Notification { method, params } => {
                server.handle_notification(&method, params)
            }
            Incoming::Request { id, method, params } => {
                server.refresh();
                let answer = catch_panic(|| server.handle_request(&method, params));
                server.outbox.respond(id, answer);
            }
            Incoming::Malformed { id, error } => server.outbox.respond(id, Err(error)),
            Incoming::Response => {}
        }
        // Keystrokes that arrive together are checked once.
        if input.buffer().trim_ascii().is_empty() {
            server.refresh();
        }
        server.outbox.flush(&mut output)?;
    }
    server.refresh();
    server.outbox.flush(&mut output)?;
    Ok(if server.lifecycle == Lifecycle::ShutDown { ExitKind::Orderly } else { ExitKind::Abrupt })
}

fn catch_panic<T>(work: impl FnOnce() -> Result<T, ResponseError>) -> Result<T, ResponseError> {
    let failure =
        |_| Err(ResponseError::new(ErrorCode::Internal, "pils has a bug: see its standard error"));
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(failure)
}

/// Where the server is between `initialize` and `shutdown`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Lifecycle {
    #[default]
    Uninitialized,
    Running,
    ShutDown,
}

#[derive(Default)]
struct Server {
    lifecycle: Lifecycle,
    chosen_language: Option<Language>,
    system_language: Language,
    client: ClientCapabilities,
    workspace: Workspace,
    publisher: Publisher,
    outbox: Outbox,
}

/// The document in `didOpen`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct OpenedDocument {
    uri: Uri,
    #[serde(default)]
    language_id: String,
    version: Option<i32>,
    text: String,
}

/// The parameters of `didOpen`, `didChange` and `didClose`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct NotificationParams<T> {
    text_document: T,
    #[serde(default)]
    content_changes: Vec<TextDocumentContentChangeEvent>,
}

fn not_open(uri: &Uri) -> ResponseError {
    ResponseError::new(ErrorCode::InvalidParams, format!("{} is not open", json!(uri)))
}

impl Server {
    fn refresh(&mut self) {
        let Self { workspace, publisher, outbox, client, .. } = self;
        let done = catch_panic(|| {
            publisher.refresh(workspace, client.language, outbox);
            Ok(())
        });
        self.log_error(done);
    }

    fn log_error(&mut self, result: Result<(), ResponseError>) {
        if let Err(ResponseError { message, .. }) = result {
            self.outbox.notify(
                told::LogMessage::METHOD,
                ShowMessageParams { typ: MessageType::ERROR, message },
            );
        }
    }

    fn handle_notification(&mut self, method: &str, params: Value) {
        if self.lifecycle == Lifecycle::Running {
            let done = catch_panic(|| self.dispatch_notification(method, params));
            self.log_error(done);
        }
    }

    fn dispatch_notification(&mut self, method: &str, params: Value) -> Result<(), ResponseError> {
        let documents = &mut self.workspace.documents;
        match method {
            told::DidOpenTextDocument::METHOD => {
                let OpenedDocument { uri, language_id, version, text } =
                    from_value::<NotificationParams<_>>(params)?.text_document;
                documents
                    .insert(uri.clone(), Document::new(uri.origin(), &language_id, text, version));
            }
            told::DidChangeTextDocument::METHOD => {
                let NotificationParams {
                    text_document: DocumentId { uri, version },
                    content_changes,
                } = from_value(params)?;
                let document = documents.get_mut(&uri).ok_or_else(|| not_open(&uri))?;
                for change in content_changes {
                    document.apply_change(change);
                }
                document.version = version;
                if !document.source.origin().file_name().to_ascii_lowercase().ends_with(".wld") {
                    return Ok(());
                }
            }
            told::DidCloseTextDocument::METHOD => {
                let DocumentId { uri, .. } =
                    from_value::<NotificationParams<_>>(params)?.text_document;
                documents.remove(&uri).ok_or_else(|| not_open(&uri))?;
                publish(&uri, None, &[], &mut self.outbox);
            }
            told::DidSaveTextDocument::METHOD | told::DidChangeWatchedFiles::METHOD => {}
            _ => return Ok(()),
        }
        self.workspace.invalidate_importers();
        Ok(())
    }

    fn handle_request(&mut self, method: &str, params: Value) -> RequestResult {
        match (self.lifecycle, method) {
            (Lifecycle::Uninitialized, asked::Initialize::METHOD) => {
                self.client =
                    ClientCapabilities::new(&params, self.chosen_language, self.system_language);
                self.lifecycle = Lifecycle::Running;
                let about = json!({ "name": "pils", "version": env!("CARGO_PKG_VERSION") });
                Ok(json!({ "capabilities": capabilities(), "serverInfo": about }))
            }
            (Lifecycle::Uninitialized, _) => {
                Err(ResponseError::new(ErrorCode::NotInitialized, "send `initialize` first"))
            }
            (Lifecycle::ShutDown, _) => Err(ResponseError::new(
                ErrorCode::InvalidRequest,
                "only `exit` may follow `shutdown`",
            )),
            (_, asked::Initialize::METHOD) => {
                Err(ResponseError::new(ErrorCode::InvalidRequest, "already initialized"))
            }
            (_, asked::Shutdown::METHOD) => {
                self.lifecycle = Lifecycle::ShutDown;
                Ok(Value::Null)
            }
            (_, asked::Completion::METHOD) => self.completion(&from_value(params)?),
            (_, asked::GotoDefinition::METHOD) => self.definition(&from_value(params)?),
            (_, asked::Formatting::METHOD) => self.format(&from_value(params)?),
            _ => self.handle_document_request(method, params),
        }
    }

    fn request_context<'a>(
        &'a self,
        params: &'a RequestParams,
    ) -> Result<RequestContext<'a>, ResponseError> {
        let uri = &params.text_document.uri;
        let document = self.workspace.documents.get(uri).ok_or_else(|| not_open(uri))?;
        Ok(RequestContext { document, client: self.client, params })
    }

    fn handle_document_request(&self, method: &str, params: Value) -> RequestResult {
        let answer: fn(&RequestContext) -> RequestResult = match method {
            asked::HoverRequest::METHOD => |request| request.hover(),
            asked::SignatureHelpRequest::METHOD => |request| request.signature_help(),
            asked::References::METHOD => |request| request.references(),
            asked::DocumentHighlightRequest::METHOD => |request| request.highlights(),
            asked::PrepareRenameRequest::METHOD => |request| request.prepare_rename(),
            asked::Rename::METHOD => |request| request.rename(),
            asked::CodeActionRequest::METHOD => |request| request.code_actions(),
            asked::DocumentSymbolRequest::METHOD => |request| request.symbols(),
            _ => {
                return Err(ResponseError::new(
                    ErrorCode::MethodNotFound,
                    format!("no method `{method}`"),
                ));
            }
        };
        answer(&self.request_context(&from_value(params)?)?)
    }

    fn completion(&self, params: &RequestParams) -> RequestResult {
        let request = self.request_context(params)?;
        request.completion(&self.workspace.importable_names(request.document.source.origin()))
    }

    fn definition(&mut self, params: &RequestParams) -> RequestResult {
        let request = self.request_context(params)?;
        let origin = request.document.source.origin().clone();
        Ok(match request.query(Analysis::definition)? {
            Some(Definition::Here(span)) => {
                request.location(request.document.position_mapper().range(span))
            }
            Some(Definition::Import(name)) => {
                let uri = self.workspace.locate_import(&origin, &name);
                json!(uri.map(|uri| json!({ "uri": uri, "range": Range::default() })))
            }
            None => Value::Null,
        })
    }

    /// Handles `formatting`. A failure is shown as a message and not returned as an error, so that
    /// formatting on save still saves.
    fn format(&mut self, params: &RequestParams) -> RequestResult {
        let document = self.request_context(params)?.document;
        if document.dialect.is_some() || document.is_too_large() {
            return Ok(Value::Null);
        }
        match assist::format(&document.source) {
            Ok(edits) => Ok(json!(document.edits(edits))),
            Err(error) => {
                let message = error.message().text(self.client.language);
                self.outbox.notify(
                    told::ShowMessage::METHOD,
                    ShowMessageParams { typ: MessageType::WARNING, message },
                );
                Ok(Value::Null)
            }
        }
    }
}

fn capabilities() -> Value {
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::INCREMENTAL, "save": true },
        "completionProvider": {},
        "signatureHelpProvider": { "triggerCharacters": ["(", "[", ","] },
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "renameProvider": { "prepareProvider": true },
        "codeActionProvider": { "codeActionKinds": ["quickfix", "refactor"] },
        "documentFormattingProvider": true,
        "documentSymbolProvider": true,
    })
}
