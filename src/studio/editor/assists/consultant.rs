//! Puts questions to the `assist` library on a worker, which keeps one revision's analysis.

use std::mem::discriminant;
use std::sync::{Arc, Mutex, PoisonError};

use egui::Context;

use crate::assist::{
    self, Analysis, Completions, Definition, Hover, Moved, Refusal, Signature, Way,
};
use crate::companions::Dialect;
use crate::language::ProgramKind;
use crate::source::{Origin, Span, TextEdit};
use crate::studio::documents::{Document, Lines, Revision, Snapshot};
use crate::studio::editor::highlight::label;
use crate::studio::editor::places::{Place, Sort};
use crate::studio::editor::{pace, pairs};
use crate::studio::worker::Worker;
use crate::syntax;
use crate::words::{Message, msg};

/// An analysis can take 100 times its text's memory, and the checker is at work on the text too.
const LARGEST_TEXT: usize = 2 << 20;
const MOST_USES: usize = 10_000;
/// How much of a long line is shown before a use of a name.
const LEAD: usize = 40;

/// Each is about the place at an offset.
#[derive(Clone, PartialEq, Eq)]
pub enum Question {
    Completions,
    Signature,
    Meaning,
    Definition,
    References,
    Partner(Option<Dialect>),
    Renameable,
    Rename(String),
    MoveClause(Way),
    Format,
}

impl Question {
    /// The others are asked along the way, and nothing waits for them.
    fn is_command(&self) -> bool {
        !matches!(self, Self::Completions | Self::Signature | Self::Meaning)
    }
}

pub enum Answer {
    Completions(usize, Completions),
    Signature(Option<Signature>),
    Meaning(Option<Meaning>),
    Place(Span),
    Import(String),
    Uses(Vec<Place>),
    /// The name, and its uses.
    Renameable(Span, Vec<Span>),
    Renamed(Result<Vec<TextEdit>, Message>),
    Moved(Moved),
    Formatted(Vec<TextEdit>),
    Notice(Message),
}

#[derive(Clone)]
pub struct Meaning {
    pub hover: Hover,
    pub has_definition: bool,
}

#[derive(Default)]
pub struct Consultant {
    worker: Worker<(Revision, Vec<Answer>)>,
    /// What was asked while the worker was busy: the newest question of each kind.
    waiting: Option<(Snapshot, Vec<(Question, usize)>)>,
    has_command: bool,
    analysis: Arc<Mutex<Option<(Revision, Analysis)>>>,
}

impl Consultant {
    pub fn ask(&mut self, document: &Document, question: Question, offset: usize) {
        self.waiting.take_if(|(snapshot, _)| snapshot.revision != document.revision());
        let (_, questions) = self.waiting.get_or_insert_with(|| (document.snapshot(), Vec::new()));
        questions.retain(|(other, _)| discriminant(other) != discriminant(&question));
        self.has_command |= question.is_command();
        questions.push((question, offset));
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy() || self.waiting.is_some()
    }

    /// Treats what is under way, if anything, as a command.
    pub fn insist(&mut self) {
        self.has_command = self.is_busy();
    }

    pub fn owes_answer(&self) -> bool {
        self.has_command
    }

    /// The answers that have come, unless the text has changed since they were asked for.
    pub fn poll(&mut self, document: &Document) -> Vec<Answer> {
        let answers = self.worker.poll().filter(|(revision, _)| *revision == document.revision());
        self.has_command &= self.is_busy();
        answers.map(|(_, answers)| answers).unwrap_or_default()
    }

    /// Starts on what has been asked, once the worker is free.
    pub fn start(&mut self, ctx: &Context) {
        let is_free = !self.worker.is_busy();
        let Some((snapshot, questions)) = self.waiting.take_if(|_| is_free) else { return };
        let kept = self.analysis.clone();
        self.worker.start(ctx, move |_| {
            pace::let_frame_finish();
            let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
            kept.take_if(|(revision, _)| *revision != snapshot.revision);
            let answer = |(question, offset): (Question, usize)| {
                if snapshot.rope.len_bytes() > LARGEST_TEXT {
                    return too_large(&question);
                }
                let analyse = || (snapshot.revision, Analysis::new(&snapshot.source()));
                answer(&kept.get_or_insert_with(analyse).1, &snapshot, question, offset)
            };
            Some((snapshot.revision, questions.into_iter().map(answer).collect()))
        });
    }
}

fn too_large(question: &Question) -> Answer {
    match question {
        Question::Completions => Answer::Completions(0, Completions::default()),
        Question::Signature => Answer::Signature(None),
        Question::Meaning => Answer::Meaning(None),
        _ => Answer::Notice(msg!("editor-too-large-to-assist", limit = LARGEST_TEXT >> 20)),
    }
}

fn answer(analysis: &Analysis, text: &Snapshot, question: Question, offset: usize) -> Answer {
    let refuse = |refusal: Refusal| Answer::Notice(refusal.message());
    match question {
        Question::Completions => {
            Answer::Completions(offset, analysis.completions(offset, &worlds(text, offset)))
        }
        Question::Signature => Answer::Signature(analysis.signature(offset)),
        Question::Meaning => {
            let has_definition = analysis.definition(offset).is_some();
            Answer::Meaning(analysis.hover(offset).map(|hover| Meaning { hover, has_definition }))
        }
        Question::Definition => match analysis.definition(offset) {
            Some(Definition::Here(span)) if span.covers(Span::at(offset)) => {
                uses(analysis, text, offset)
            }
            Some(Definition::Here(span)) => Answer::Place(span),
            Some(Definition::Import(name)) => Answer::Import(name),
            None => Answer::Notice(msg!("editor-no-definition")),
        },
        Question::References => uses(analysis, text, offset),
        Question::Partner(dialect) => partner(text, dialect, offset),
        Question::Renameable => analysis.renameable(offset).map_or_else(refuse, |span| {
            let uses = analysis.references(offset);
            Answer::Renameable(span, uses.into_iter().map(|found| found.span).collect())
        }),
        Question::Rename(name) => {
            Answer::Renamed(analysis.rename(offset, &name).map_err(|refusal| refusal.message()))
        }
        Question::MoveClause(way) => {
            analysis.move_clause(offset, way).map_or_else(refuse, Answer::Moved)
        }
        Question::Format => {
            assist::format(analysis.source()).map_or_else(refuse, Answer::Formatted)
        }
    }
}

/// On a line with `import`, the worlds that lie beside the file.
fn worlds(text: &Snapshot, offset: usize) -> Vec<String> {
    let before = text.rope.string(Span::new(offset.saturating_sub(2 * LEAD), offset));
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

fn uses(analysis: &Analysis, text: &Snapshot, offset: usize) -> Answer {
    let place = |found: assist::Reference| {
        let line = text.rope.line_around(found.span.start);
        let shown = Span::new(line.start.max(found.span.start.saturating_sub(LEAD)), line.end);
        Place { span: found.span, label: label(&text.rope, shown), sort: Sort::Use(found.role) }
    };
    match analysis.references(offset) {
        found if found.is_empty() => Answer::Notice(msg!("editor-no-name")),
        found => Answer::Uses(found.into_iter().take(MOST_USES).map(place).collect()),
    }
}

fn partner(text: &Snapshot, dialect: Option<Dialect>, offset: usize) -> Answer {
    let whole = String::from(&text.rope);
    let tokens: Vec<_> = match dialect {
        Some(dialect) => {
            dialect.highlight(&whole).into_iter().map(|(span, _)| (span, ())).collect()
        }
        None => syntax::lex(&whole).tokens.into_iter().map(|token| (token.span, ())).collect(),
    };
    let found = pairs::around(dialect, &text.rope, &tokens, offset).map(|[_, partner]| partner);
    match found.or_else(|| pairs::enclosing(dialect, &text.rope, &tokens, offset)) {
        Some(span) => Answer::Place(Span::at(span.start)),
        None => Answer::Notice(msg!("editor-no-partner")),
    }
}
