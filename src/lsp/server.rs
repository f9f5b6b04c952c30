//! The conversation: its start and its end, and which code answers what.

use std::io::{self, BufReader, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{
    MessageType, Range, ShowMessageParams, TextDocumentContentChangeEvent, TextDocumentSyncKind,
};
use serde::Deserialize;
use serde_json::{Value, from_value, json};

use super::answers::{Answer, Identifier, Params, Question};
use super::client::Client;
use super::diagnostics::{Publisher, publish};
use super::document::Document;
use super::uri::Uri;
use super::wire::{self, Error, ErrorCode, Incoming, Outbox};
use super::workspace::Workspace;
use crate::assist::{self, Analysis, Definition};
use crate::words::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// After `shutdown`.
    Orderly,
    Abrupt,
}

/// Speaks the chosen language, else the client's, else the system's. Needs a stack of
/// [`crate::language::limits::STACK_BYTES`].
pub fn serve(
    input: impl Read,
    mut output: impl Write,
    chosen: Option<Language>,
    system: Language,
) -> io::Result<Ending> {
    let mut server = Server { chosen, system, ..Server::default() };
    let mut input = BufReader::new(input);
    while let Some(message) = wire::read(&mut input)? {
        match message {
            Incoming::Notification { method, .. } if method == told::Exit::METHOD => break,
            Incoming::Notification { method, params } => server.hear(&method, params),
            Incoming::Request { id, method, params } => {
                server.refresh();
                let answer = guarded(|| server.answer(&method, params));
                server.outbox.respond(id, answer);
            }
            Incoming::Broken { id, error } => server.outbox.respond(id, Err(error)),
            Incoming::Response => {}
        }
        // Keystrokes that arrive together are checked once.
        if input.buffer().trim_ascii().is_empty() {
            server.refresh();
        }
        server.outbox.send(&mut output)?;
    }
    server.refresh();
    server.outbox.send(&mut output)?;
    Ok(if server.stage == Stage::ShutDown { Ending::Orderly } else { Ending::Abrupt })
}

fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    let failure =
        |_| Err(Error::new(ErrorCode::Internal, "pils has a bug: see its standard error"));
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(failure)
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Waiting,
    Running,
    ShutDown,
}

#[derive(Default)]
struct Server {
    stage: Stage,
    chosen: Option<Language>,
    system: Language,
    client: Client,
    workspace: Workspace,
    publisher: Publisher,
    outbox: Outbox,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Opened {
    uri: Uri,
    #[serde(default)]
    language_id: String,
    version: Option<i32>,
    text: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct About<T> {
    text_document: T,
    #[serde(default)]
    content_changes: Vec<TextDocumentContentChangeEvent>,
}

fn not_open(uri: &Uri) -> Error {
    Error::new(ErrorCode::InvalidParams, format!("{} is not open", json!(uri)))
}

impl Server {
    fn refresh(&mut self) {
        let Self { workspace, publisher, outbox, client, .. } = self;
        let done = guarded(|| {
            publisher.refresh(workspace, client.language, outbox);
            Ok(())
        });
        self.log(done);
    }

    fn log(&mut self, result: Result<(), Error>) {
        if let Err(Error { message, .. }) = result {
            self.outbox.notify(
                told::LogMessage::METHOD,
                ShowMessageParams { typ: MessageType::ERROR, message },
            );
        }
    }

    fn hear(&mut self, method: &str, params: Value) {
        if self.stage == Stage::Running {
            let done = guarded(|| self.follow(method, params));
            self.log(done);
        }
    }

    fn follow(&mut self, method: &str, params: Value) -> Result<(), Error> {
        let documents = &mut self.workspace.documents;
        match method {
            told::DidOpenTextDocument::METHOD => {
                let Opened { uri, language_id, version, text } =
                    from_value::<About<_>>(params)?.text_document;
                documents
                    .insert(uri.clone(), Document::new(uri.origin(), &language_id, text, version));
            }
            told::DidChangeTextDocument::METHOD => {
                let About { text_document: Identifier { uri, version }, content_changes } =
                    from_value(params)?;
                let document = documents.get_mut(&uri).ok_or_else(|| not_open(&uri))?;
                content_changes.into_iter().for_each(|change| document.change(change));
                document.version = version;
                if !document.source.origin().file_name().to_ascii_lowercase().ends_with(".wld") {
                    return Ok(());
                }
            }
            told::DidCloseTextDocument::METHOD => {
                let Identifier { uri, .. } = from_value::<About<_>>(params)?.text_document;
                documents.remove(&uri).ok_or_else(|| not_open(&uri))?;
                publish(&uri, None, &[], &mut self.outbox);
            }
            told::DidSaveTextDocument::METHOD | told::DidChangeWatchedFiles::METHOD => {}
            _ => return Ok(()),
        }
        self.workspace.doubt_imports();
        Ok(())
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer {
        match (self.stage, method) {
            (Stage::Waiting, asked::Initialize::METHOD) => {
                (self.client, self.stage) =
                    (Client::new(&params, self.chosen, self.system), Stage::Running);
                let about = json!({ "name": "pils", "version": env!("CARGO_PKG_VERSION") });
                Ok(json!({ "capabilities": capabilities(), "serverInfo": about }))
            }
            (Stage::Waiting, _) => {
                Err(Error::new(ErrorCode::NotInitialized, "send `initialize` first"))
            }
            (Stage::ShutDown, _) => {
                Err(Error::new(ErrorCode::InvalidRequest, "only `exit` may follow `shutdown`"))
            }
            (_, asked::Initialize::METHOD) => {
                Err(Error::new(ErrorCode::InvalidRequest, "already initialized"))
            }
            (_, asked::Shutdown::METHOD) => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (_, asked::Completion::METHOD) => self.completion(&from_value(params)?),
            (_, asked::GotoDefinition::METHOD) => self.definition(&from_value(params)?),
            (_, asked::Formatting::METHOD) => self.format(&from_value(params)?),
            _ => self.about_document(method, params),
        }
    }

    fn question<'a>(&'a self, params: &'a Params) -> Result<Question<'a>, Error> {
        let uri = &params.text_document.uri;
        let document = self.workspace.documents.get(uri).ok_or_else(|| not_open(uri))?;
        Ok(Question { document, client: self.client, params })
    }

    fn about_document(&self, method: &str, params: Value) -> Answer {
        let answer: fn(&Question) -> Answer = match method {
            asked::HoverRequest::METHOD => |question| question.hover(),
            asked::SignatureHelpRequest::METHOD => |question| question.signature(),
            asked::References::METHOD => |question| question.references(),
            asked::DocumentHighlightRequest::METHOD => |question| question.highlights(),
            asked::PrepareRenameRequest::METHOD => |question| question.prepare_rename(),
            asked::Rename::METHOD => |question| question.rename(),
            asked::CodeActionRequest::METHOD => |question| question.actions(),
            asked::DocumentSymbolRequest::METHOD => |question| question.symbols(),
            _ => {
                return Err(Error::new(ErrorCode::MethodNotFound, format!("no method `{method}`")));
            }
        };
        answer(&self.question(&from_value(params)?)?)
    }

    fn completion(&self, params: &Params) -> Answer {
        let question = self.question(params)?;
        question.completion(&self.workspace.neighbours(question.document.source.origin()))
    }

    fn definition(&mut self, params: &Params) -> Answer {
        let question = self.question(params)?;
        let origin = question.document.source.origin().clone();
        Ok(match question.ask(Analysis::definition)? {
            Some(Definition::Here(span)) => {
                question.location(question.document.ruler().range(span))
            }
            Some(Definition::Import(name)) => {
                let uri = self.workspace.locate(&origin, &name);
                json!(uri.map(|uri| json!({ "uri": uri, "range": Range::default() })))
            }
            None => Value::Null,
        })
    }

    /// A refusal is a message and not an error, so that formatting on save still saves.
    fn format(&mut self, params: &Params) -> Answer {
        let document = self.question(params)?.document;
        if document.dialect.is_some() || document.is_too_large() {
            return Ok(Value::Null);
        }
        match assist::format(&document.source) {
            Ok(edits) => Ok(json!(document.edits(edits))),
            Err(refusal) => {
                let message = refusal.message().text(self.client.language);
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
