//! Runs requests to the `assist` library on a worker, which caches one revision's analysis.

use std::mem::discriminant;
use std::sync::{Arc, Mutex, PoisonError};

use egui::Context;

use crate::assist::{
    self, Analysis, AssistError, ClauseMove, Completions, Definition, Hover, MoveDirection,
    Signature,
};
use crate::companions::Dialect;
use crate::i18n::{Message, msg};
use crate::language::ProgramKind;
use crate::source::{Origin, Span, TextEdit};
use crate::studio::model::documents::{Document, Revision, RopeExt, Snapshot};
use crate::studio::model::task::Task;
use crate::studio::panes::editor::brackets;
use crate::studio::panes::editor::highlight::label;
use crate::studio::panes::editor::location_list::{LocationItem, LocationKind};
use crate::syntax;

/// The size of the largest text that gets assists. An analysis can take 100 times its text's
/// memory, and the checker is at work on the text too.
const LARGEST_TEXT: usize = 2 << 20;
const MAX_USES: usize = 10_000;
/// How much of a long line is shown before a use of a name.
const CONTEXT_BYTES: usize = 40;

/// A request to the `assist` library, about the text at an offset.
#[derive(Clone, PartialEq, Eq)]
pub enum AssistRequest {
    Completions,
    Signature,
    Hover,
    Definition,
    References,
    MatchingBracket(Option<Dialect>),
    Renameable,
    Rename(String),
    MoveClause(MoveDirection),
    Format,
}

impl AssistRequest {
    /// Whether it is a command, which later keys wait for. The others run in the background, and
    /// nothing waits for them.
    fn is_command(&self) -> bool {
        !matches!(self, Self::Completions | Self::Signature | Self::Hover)
    }
}

/// The result of an [`AssistRequest`].
pub enum AssistResponse {
    Completions(usize, Completions),
    Signature(Option<Signature>),
    Hover(Option<HoverInfo>),
    Location(Span),
    Import(String),
    Uses(Vec<LocationItem>),
    /// The name, and its uses.
    Renameable(Span, Vec<Span>),
    Renamed(Result<Vec<TextEdit>, Message>),
    Moved(ClauseMove),
    Formatted(Vec<TextEdit>),
    Notice(Message),
}

/// A word's hover text, and whether it has a definition to go to.
#[derive(Clone)]
pub struct HoverInfo {
    pub hover: Hover,
    pub has_definition: bool,
}

/// Computes assists in the background, one batch of requests at a time.
#[derive(Default)]
pub struct AssistWorker {
    task: Task<Revision, Vec<AssistResponse>>,
    /// The requests that wait for the worker: the newest of each kind, with its offset.
    queued: Option<(Snapshot, Vec<(AssistRequest, usize)>)>,
    has_command: bool,
    analysis: Arc<Mutex<Option<(Revision, Analysis)>>>,
}

impl AssistWorker {
    pub fn request(&mut self, document: &Document, request: AssistRequest, offset: usize) {
        self.queued.take_if(|(snapshot, _)| snapshot.revision != document.revision());
        let (_, requests) = self.queued.get_or_insert_with(|| (document.snapshot(), Vec::new()));
        requests.retain(|(other, _)| discriminant(other) != discriminant(&request));
        self.has_command |= request.is_command();
        requests.push((request, offset));
    }

    pub fn is_busy(&self) -> bool {
        self.task.is_running() || self.queued.is_some()
    }

    /// Treats the pending requests, if any, as a command that later keys wait for.
    pub fn mark_as_command(&mut self) {
        self.has_command = self.is_busy();
    }

    pub fn has_pending_command(&self) -> bool {
        self.has_command
    }

    /// Takes the responses that have arrived. They are dropped if the text has changed since their
    /// requests.
    pub fn poll(&mut self, document: &Document) -> Vec<AssistResponse> {
        let responses = self.task.take().filter(|_| self.task.is_for(&document.revision()));
        self.has_command &= self.is_busy();
        responses.unwrap_or_default()
    }

    /// Starts the queued requests, if the worker is free.
    pub fn start(&mut self, ctx: &Context) {
        let is_free = !self.task.is_running();
        let Some((snapshot, requests)) = self.queued.take_if(|_| is_free) else { return };
        let kept = self.analysis.clone();
        self.task.start_after_frame(ctx, snapshot.revision, move |_| {
            let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
            kept.take_if(|(revision, _)| *revision != snapshot.revision);
            let answer = |(request, offset): (AssistRequest, usize)| {
                if snapshot.rope.len_bytes() > LARGEST_TEXT {
                    return too_large(&request);
                }
                let analyse = || (snapshot.revision, Analysis::new(&snapshot.source()));
                respond(&kept.get_or_insert_with(analyse).1, &snapshot, request, offset)
            };
            Some(requests.into_iter().map(answer).collect())
        });
    }
}

fn too_large(request: &AssistRequest) -> AssistResponse {
    match request {
        AssistRequest::Completions => AssistResponse::Completions(0, Completions::default()),
        AssistRequest::Signature => AssistResponse::Signature(None),
        AssistRequest::Hover => AssistResponse::Hover(None),
        _ => AssistResponse::Notice(msg!("editor-too-large-to-assist", limit = LARGEST_TEXT >> 20)),
    }
}

fn respond(
    analysis: &Analysis,
    text: &Snapshot,
    request: AssistRequest,
    offset: usize,
) -> AssistResponse {
    let refuse = |refusal: AssistError| AssistResponse::Notice(refusal.message());
    match request {
        AssistRequest::Completions => AssistResponse::Completions(
            offset,
            analysis.completions(offset, &importable_worlds(text, offset)),
        ),
        AssistRequest::Signature => AssistResponse::Signature(analysis.signature(offset)),
        AssistRequest::Hover => {
            let has_definition = analysis.definition(offset).is_some();
            AssistResponse::Hover(
                analysis.hover(offset).map(|hover| HoverInfo { hover, has_definition }),
            )
        }
        AssistRequest::Definition => match analysis.definition(offset) {
            Some(Definition::Here(span)) if span.covers(Span::at(offset)) => {
                uses(analysis, text, offset)
            }
            Some(Definition::Here(span)) => AssistResponse::Location(span),
            Some(Definition::Import(name)) => AssistResponse::Import(name),
            None => AssistResponse::Notice(msg!("editor-no-definition")),
        },
        AssistRequest::References => uses(analysis, text, offset),
        AssistRequest::MatchingBracket(dialect) => matching_bracket(text, dialect, offset),
        AssistRequest::Renameable => analysis.prepare_rename(offset).map_or_else(refuse, |span| {
            let uses = analysis.references(offset);
            AssistResponse::Renameable(span, uses.into_iter().map(|found| found.span).collect())
        }),
        AssistRequest::Rename(name) => AssistResponse::Renamed(
            analysis.rename(offset, &name).map_err(|refusal| refusal.message()),
        ),
        AssistRequest::MoveClause(way) => {
            analysis.move_clause(offset, way).map_or_else(refuse, AssistResponse::Moved)
        }
        AssistRequest::Format => {
            assist::format(analysis.source()).map_or_else(refuse, AssistResponse::Formatted)
        }
    }
}

/// The names of the world files in the document's folder, if `import` comes shortly before the
/// offset.
fn importable_worlds(text: &Snapshot, offset: usize) -> Vec<String> {
    let before = text.rope.string(Span::new(offset.saturating_sub(2 * CONTEXT_BYTES), offset));
    let folder = match &text.origin {
        Origin::File(path) if before.contains("import") => path.parent(),
        _ => None,
    };
    let entries = folder.and_then(|folder| folder.read_dir().ok()).into_iter().flatten().flatten();
    let is_world = |name: &String| {
        let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
        extension.eq_ignore_ascii_case(ProgramKind::World.extension())
    };
    let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
    let mut names: Vec<_> = names.filter(is_world).collect();
    names.sort();
    names
}

fn uses(analysis: &Analysis, text: &Snapshot, offset: usize) -> AssistResponse {
    let place = |found: assist::Reference| {
        let line = text.rope.line_span_at(found.span.start);
        let shown =
            Span::new(line.start.max(found.span.start.saturating_sub(CONTEXT_BYTES)), line.end);
        LocationItem {
            span: found.span,
            label: label(&text.rope, shown),
            kind: LocationKind::Use(found.kind),
        }
    };
    match analysis.references(offset) {
        found if found.is_empty() => AssistResponse::Notice(msg!("editor-no-name")),
        found => AssistResponse::Uses(found.into_iter().take(MAX_USES).map(place).collect()),
    }
}

fn matching_bracket(text: &Snapshot, dialect: Option<Dialect>, offset: usize) -> AssistResponse {
    let whole = String::from(&text.rope);
    let tokens: Vec<_> = match dialect {
        Some(dialect) => {
            dialect.highlight(&whole).into_iter().map(|(span, _)| (span, ())).collect()
        }
        None => syntax::lex(&whole).tokens.into_iter().map(|token| (token.span, ())).collect(),
    };
    let found =
        brackets::matching_pair(dialect, &text.rope, &tokens, offset).map(|[_, partner]| partner);
    match found.or_else(|| brackets::enclosing_closer(dialect, &text.rope, &tokens, offset)) {
        Some(span) => AssistResponse::Location(Span::at(span.start)),
        None => AssistResponse::Notice(msg!("editor-no-partner")),
    }
}
