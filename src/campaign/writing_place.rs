//! Where the cursor waits in a lesson's code. `docs/lessons.md` gives the convention for starters.

use crate::source::Span;

/// The words that start the comment above the place to write, in lower case.
const TASK_OPENINGS: [&str; 3] = ["your task", "à toi", "a toi"];
const PLACEHOLDER: &str = "do nothing";
/// The marks with which the task's comment quotes the code to select.
const QUOTE_MARKS: [char; 6] = ['"', '“', '”', '«', '»', '`'];

/// What to select when a lesson's code opens. An empty span is a place for the cursor.
///
/// It is on the line under the comment that starts with "Your task". Code without that comment gets
/// its first `do nothing`, else an empty line under a comment, else its first clause.
pub fn writing_place(code: &str) -> Span {
    let lines = lines(code);
    if let Some((comment, line)) = task(&lines) {
        let quotes =
            comment.iter().flat_map(|line| line.text.split(QUOTE_MARKS).skip(1).step_by(2));
        let quoted = quotes.filter_map(|quote| line.find_words(quote.trim())).next();
        let selected = quoted.or_else(|| line.find_words(PLACEHOLDER));
        return selected.unwrap_or_else(|| line.after_indentation());
    }
    if let Some(placeholder) = lines.iter().find_map(|line| line.find_words(PLACEHOLDER)) {
        return placeholder;
    }
    let heading = lines.iter().position(|line| line.find_words("your turn").is_some());
    let clauses = &lines[heading.map_or(0, |index| index + 1)..];
    let gap = clauses.windows(2).find(|pair| pair[0].comment().is_some() && pair[1].is_blank());
    let first_clause = clauses.iter().find(|line| !line.is_blank() && line.comment().is_none());
    match gap.map(|pair| &pair[1]).or(first_clause) {
        Some(line) => line.after_indentation(),
        None => Span::at(code.len()),
    }
}

/// Indents an empty line under the task's comment like that comment, since editors strip such
/// spaces from a starter's file.
pub(super) fn indent_writing_line(starter: &str) -> String {
    let mut indented = starter.to_owned();
    if let Some(([first, ..], line)) = task(&lines(starter))
        && line.text.is_empty()
    {
        indented.insert_str(line.start, first.indentation());
    }
    indented
}

/// A line of code, without its line break.
struct Line<'a> {
    start: usize,
    text: &'a str,
}

impl Line<'_> {
    fn is_blank(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// The words of its comment, if it holds nothing else.
    fn comment(&self) -> Option<&str> {
        self.text.trim_start().strip_prefix("//").map(str::trim_start)
    }

    fn indentation(&self) -> &str {
        &self.text[..self.text.len() - self.text.trim_start().len()]
    }

    fn after_indentation(&self) -> Span {
        Span::at(self.start + self.indentation().len())
    }

    /// Finds whole words in the line's code.
    fn find_words(&self, words: &str) -> Option<Span> {
        let code = self.text.split("//").next()?;
        let is_whole = |start: &usize| {
            !code[..*start].ends_with(char::is_alphanumeric)
                && !code[start + words.len()..].starts_with(char::is_alphanumeric)
        };
        let start = self.start + code.match_indices(words).map(|(at, _)| at).find(is_whole)?;
        Some(Span::new(start, start + words.len())).filter(|_| !words.is_empty())
    }
}

fn lines(code: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let mut start = 0;
    for text in code.split('\n') {
        lines.push(Line { start, text: text.trim_end_matches('\r') });
        start += text.len() + 1;
    }
    lines
}

/// The lines of the task's comment, and the line under them.
fn task<'a>(lines: &'a [Line<'a>]) -> Option<(&'a [Line<'a>], &'a Line<'a>)> {
    let opens_task = |line: &Line| {
        let comment = line.comment().unwrap_or_default().to_lowercase();
        TASK_OPENINGS.iter().any(|opening| comment.starts_with(opening))
    };
    let rest = &lines[lines.iter().position(opens_task)?..];
    let length = rest.iter().position(|line| line.comment().is_none())?;
    Some((&rest[..length], &rest[length]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::campaign::Course;
    use crate::i18n::Language;

    /// The line of the writing place, with `«` and `»` round it.
    fn marked_line(code: &str) -> String {
        let Span { start, end } = writing_place(code);
        let before = code[..start].rsplit('\n').next().unwrap();
        let after = code[end..].split('\n').next().unwrap();
        format!("{before}«{}»{after}", &code[start..end])
    }

    #[test]
    fn each_starter_waits_where_the_learner_is_to_write() {
        let expected = [
            "        next «do nothing»",
            "    when longitude < «4» do",
            "    «»when life < 3 do",
            "    «»",
            "    «»",
            "        «»",
            "    «»",
            "        set safe to «not (place = rock)»",
            "        «»",
            "    «»",
            "        «»",
            "    «»when free(heading) do",
            "        set crumbs[longitude, latitude] to «1»",
            "    «»",
        ];
        let lessons = Course::bundled().lessons;
        for language in Language::ALL {
            let starters = lessons.iter().map(|lesson| lesson.starter(language).text());
            assert_eq!(Vec::from_iter(starters.map(marked_line)), expected);
        }
    }

    #[test]
    fn changed_or_unmarked_code_has_a_sensible_place() {
        for (code, expected) in [
            ("// Your task: `4`, ``\n  when x < 14 do", "  «»when x < 14 do"),
            ("// Your task: `4`\nwhen x < 4 do", "when x < «4» do"),
            ("// do nothing\nnext do nothing", "next «do nothing»"),
            ("// é\n\nwhen your turn\n  // Here.\n  \n  by default", "  «»"),
            ("when your turn\n\n  // Go.\n  by default do", "  «»by default do"),
            ("when your turn", "when your turn«»"),
            ("// À toi", "// À toi«»"),
            ("", "«»"),
        ] {
            assert_eq!(marked_line(code), expected, "{code}");
        }
    }
}
