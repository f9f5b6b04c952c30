//! The comments of the bundled programs, in the reader's language.
//!
//! The programs are written once, with English comments. `assets/comments.fr.txt` has the French of
//! each. A translation takes as many lines as its original, so that line numbers never differ.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::{Origin, Source, Span, TextEdit, apply_edits};
use crate::i18n::Language;

const MARK: &str = "//";

static FRENCH: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let lines = include_str!("../../assets/comments.fr.txt").lines();
    let lines: Vec<_> = lines.filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    lines.chunks_exact(2).map(|entry| (entry[0], entry[1])).collect()
});

/// A bundled program with its comments in this language. Any other text stays as it is.
pub fn translated(source: &Source, language: Language) -> Source {
    if language == Language::English || !matches!(source.origin(), Origin::Bundled(_)) {
        return source.clone();
    }
    let mut edits = Vec::new();
    for comment in comments(source.text()) {
        if let Some(french) = FRENCH.get(joined(source, &comment).as_str()) {
            let lines = spread(french, comment.len());
            edits.extend(
                comment.into_iter().zip(lines).map(|(span, line)| TextEdit::replace(span, line)),
            );
        }
    }
    Source::new(source.origin().clone(), apply_edits(source.text(), &edits))
}

/// Each run of comment lines, as the spans of their words.
fn comments(text: &str) -> Vec<Vec<Span>> {
    let mut comments = Vec::new();
    let mut current = Vec::new();
    let mut start = 0;
    for line in text.split('\n') {
        let end = start + line.len();
        if let Some(words) = line.trim_start().strip_prefix(MARK) {
            current.push(Span::new(end - words.trim_start().len(), end));
        } else if !current.is_empty() {
            comments.push(std::mem::take(&mut current));
        }
        start = end + 1;
    }
    comments
}

fn joined(source: &Source, comment: &[Span]) -> String {
    Vec::from_iter(comment.iter().map(|span| source.slice(*span))).join(" ")
}

/// Breaks a sentence into `count` lines of about the same length.
fn spread(sentence: &str, count: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    let mut rest = sentence;
    for lines_left in (2..=count).rev() {
        let length = rest.len() / lines_left;
        let spaces = rest.match_indices(' ').map(|(at, _)| at);
        let cut = spaces.min_by_key(|at| at.abs_diff(length)).unwrap_or(rest.len());
        lines.push(&rest[..cut]);
        rest = rest[cut..].trim_start();
    }
    lines.push(rest);
    lines
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use include_dir::Dir;

    use super::*;
    use crate::source::bundled;

    /// The programs that a user can open. A starter has a file for each language.
    fn programs(folder: &Dir) -> Vec<Source> {
        let paths = folder.files().map(|file| file.path().to_string_lossy().replace('\\', "/"));
        let shown = paths
            .filter(|path| path.ends_with(".wld") || path.ends_with(".b314"))
            .filter(|path| !path.contains("/starter.") && !path.contains("/solution."));
        shown
            .filter_map(|path| bundled::file(&path))
            .chain(folder.dirs().flat_map(programs))
            .collect()
    }

    #[test]
    fn every_comment_has_a_translation_and_every_translation_a_comment() {
        let mut found = HashSet::new();
        for source in programs(&bundled::FOLDER) {
            for comment in comments(source.text()) {
                found.insert(joined(&source, &comment));
            }
        }
        let known: HashSet<_> = FRENCH.keys().map(|&english| english.to_owned()).collect();
        let unmatched: Vec<_> = found.symmetric_difference(&known).collect();
        assert!(unmatched.is_empty(), "mend assets/comments.fr.txt for {unmatched:#?}");
    }

    #[test]
    fn a_translation_changes_each_comment_and_no_line_of_code() {
        for source in programs(&bundled::FOLDER) {
            let french = translated(&source, Language::French);
            assert_eq!(source.text().lines().count(), french.text().lines().count());
            for (english, french) in source.text().lines().zip(french.text().lines()) {
                if english.contains(MARK) || english.contains("/*") {
                    assert!(french != english && !french.ends_with(' '), "{english}");
                    assert_eq!(french.find(MARK), english.find(MARK));
                } else {
                    assert_eq!(french, english);
                }
            }
        }
    }

    #[test]
    fn the_examples_that_both_languages_share_have_no_words_in_their_comments() {
        const CODE: [&str; 5] = ["next", "move", "east", "use", "soda"];
        let assets = include_dir::include_dir!("$CARGO_MANIFEST_DIR/assets");
        let mut folders = Vec::from_iter(
            ["examples", "templates", "reference", "help"]
                .map(|name| assets.get_dir(name).unwrap()),
        );
        while let Some(folder) = folders.pop() {
            folders.extend(folder.dirs());
            for file in folder.files() {
                // A page's prose names the marks of comments in code marks.
                let lines =
                    file.contents_utf8().unwrap().lines().filter(|line| !line.contains('`'));
                for line in lines {
                    let Some(start) = line.find(MARK).or(line.find("/*")) else { continue };
                    let mut words = line[start..].split(|letter: char| !letter.is_alphabetic());
                    let is_code = words.all(|word| word.len() < 2 || CODE.contains(&word));
                    assert!(is_code, "{}: {line}", file.path().display());
                }
            }
        }
    }
}
