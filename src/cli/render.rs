//! A problem as a terminal shows it: the message, the line, and the place underlined.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::diagnostic::{Problem, Severity};
use crate::words::{Language, Message, tr};

/// A longer line is not quoted.
const LONGEST_LINE: usize = 1_000;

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
    if line.range().len() <= LONGEST_LINE {
        let underlined =
            diagnostic.span.start - line.start..diagnostic.span.end.min(line.end) - line.start;
        let snippet = Snippet::source(source.slice(line)).line_start(place.line).path(path);
        group = group.element(snippet.annotation(AnnotationKind::Primary.span(underlined)));
    } else {
        group = group.element(Origin::path(path).line(place.line).char_column(place.column));
    }
    let notes = notes.iter().map(|note| Level::NOTE.no_name().message(note.text(language)));
    let fix = diagnostic.fix.iter().map(|fix| {
        Level::HELP.with_name(tr!(language, "cli-fix")).message(fix.title.text(language))
    });
    Renderer::styled().render(&[group.elements(notes.chain(fix))]) + "\n"
}
