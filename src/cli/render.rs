//! A problem as a terminal shows it: the message, the place underlined, and what its fix changes.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet};

use crate::diagnostic::{Problem, Severity};
use crate::i18n::{Language, Message, tr};
use crate::source::{Source, Span, TextEdit};

/// The length of the longest text that is quoted, in bytes.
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
    let path = source.origin().to_string();
    let place = source.location(diagnostic.span.start);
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
    let group = group.elements(notes);
    let help = Level::HELP.with_name(tr!(language, "cli-fix"));
    let title = diagnostic.fix.as_ref().map(|fix| fix.title.text(language));
    let groups = match (title, fix_snippet(source, diagnostic.edits())) {
        (Some(title), Some(changes)) => {
            vec![group, help.secondary_title(title).element(changes.path(&path))]
        }
        (title, _) => vec![group.elements(title.map(|title| help.message(title)))],
    };
    Renderer::styled().render(&groups) + "\n"
}

/// The lines that a fix changes, when they are few.
fn fix_snippet<'a>(source: &'a Source, edits: &'a [TextEdit]) -> Option<Snippet<'a, Patch<'a>>> {
    const MAX_LINES: usize = 8;
    let changed = edits.iter().map(|edit| edit.span).reduce(Span::to)?;
    let first = source.line_of(changed.start);
    let last = source.line_of(changed.end);
    let lines = source.line_span(first).to(source.line_span(last));
    let added: usize = edits.iter().map(|edit| edit.text.len()).sum();
    let patch = |edit: &'a TextEdit| {
        Patch::new(edit.span.start - lines.start..edit.span.end - lines.start, &edit.text)
    };
    (last - first < MAX_LINES && lines.range().len() + added <= LONGEST_QUOTED).then(|| {
        Snippet::source(source.slice(lines)).line_start(first).patches(edits.iter().map(patch))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::compile;
    use crate::language::ProgramKind;
    use crate::source::bundled;
    use crate::testing::SeededRng;

    fn shown(text: &str) -> Vec<String> {
        let problems = compile(&Source::in_memory("a", text)).problems();
        let plain = |styled: String| anstream::adapter::strip_str(&styled).to_string();
        problems.iter().map(|found| plain(problem(found, &[], Language::English))).collect()
    }

    #[test]
    fn a_huge_line_is_named_but_not_quoted() {
        let text = format!("declare and retain by default do {}skip; done", "skip ".repeat(2_000));
        let [only] = &shown(&text)[..] else { panic!() };
        assert!(
            only.len() < 300 && only.contains("a:1:10038") && only.contains("fix: Remove it"),
            "{only}"
        );
    }

    #[test]
    fn the_problems_of_a_mangled_text_can_all_be_shown() {
        const EXTRAS: [&str; 10] =
            ["漢", "\t", "e\u{301}", "\u{1b}[1m", "\u{202e}", "{", "\n", ";", " != ", "😀"];
        let source = bundled::named("explorer", ProgramKind::Strategy).unwrap();
        let mut count = 0;
        for seed in 0..150 {
            let mut rng = SeededRng::new(seed);
            let mut words = Vec::from_iter(source.text().split_inclusive(' '));
            for _ in 0..4 {
                let at = rng.below(words.len());
                words[at] = rng.pick(&EXTRAS);
            }
            count += shown(&words.concat()).len();
        }
        assert!(count > 150, "{count}");
    }
}
