//! A problem as a terminal shows it: the message, the place underlined, and what its fix changes.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet};

use crate::diagnostic::{Problem, Severity};
use crate::source::{Source, Span, TextEdit};
use crate::words::{Language, Message, tr};

/// Longer text is not quoted.
const LONGEST_QUOTED: usize = 1_000;

pub fn problem(
    Problem { source, diagnostic }: &Problem,
    notes: &[Message],
    language: Language,
) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR.with_name(tr!(language, "cli-error")),
        Severity::Warning => Level::WARNING.with_name(tr!(language, "cli-warning")),
    };
    let title = level.primary_title(diagnostic.message.text(language)).id(diagnostic.code.name());
    let (path, place) = (source.origin().to_string(), source.location(diagnostic.span.start));
    let line = source.line_span(place.line);
    let mut group = Group::with_title(title);
    if line.range().len() <= LONGEST_QUOTED {
        let underlined =
            diagnostic.span.start - line.start..diagnostic.span.end.min(line.end) - line.start;
        let snippet = Snippet::source(source.slice(line)).line_start(place.line).path(&path);
        group = group.element(snippet.annotation(AnnotationKind::Primary.span(underlined)));
    } else {
        group = group.element(Origin::path(&path).line(place.line).char_column(place.column));
    }
    let notes = notes.iter().map(|note| Level::NOTE.no_name().message(note.text(language)));
    let (group, help) = (group.elements(notes), Level::HELP.with_name(tr!(language, "cli-fix")));
    let title = diagnostic.fix.as_ref().map(|fix| fix.title.text(language));
    let groups = match (title, changes(source, diagnostic.edits())) {
        (Some(title), Some(changes)) => {
            vec![group, help.secondary_title(title).element(changes.path(&path))]
        }
        (title, _) => vec![group.elements(title.map(|title| help.message(title)))],
    };
    Renderer::styled().render(&groups) + "\n"
}

/// The lines that a fix changes, when they are few.
fn changes<'a>(source: &'a Source, edits: &'a [TextEdit]) -> Option<Snippet<'a, Patch<'a>>> {
    const MOST_LINES: usize = 8;
    let changed = edits.iter().map(|edit| edit.span).reduce(Span::to)?;
    let (first, last) = (source.line_of(changed.start), source.line_of(changed.end));
    let lines = source.line_span(first).to(source.line_span(last));
    let added: usize = edits.iter().map(|edit| edit.text.len()).sum();
    let patch = |edit: &'a TextEdit| {
        Patch::new(edit.span.start - lines.start..edit.span.end - lines.start, &edit.text)
    };
    (last - first < MOST_LINES && lines.range().len() + added <= LONGEST_QUOTED).then(|| {
        Snippet::source(source.slice(lines)).line_start(first).patches(edits.iter().map(patch))
    })
}
