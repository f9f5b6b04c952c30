//! Colours for a line of the NBC that we write.

use egui::Ui;
use egui::text::{LayoutJob, TextFormat};

use crate::studio::ui::theme;
use crate::studio::ui::theme::code::HighlightKind;
use crate::studio::ui::theme::{code, font};

const STRUCTURE: [&str; 7] = ["dseg", "segment", "struct", "ends", "thread", "endt", "subroutine"];
const TYPES: [&str; 6] = ["byte", "sbyte", "word", "sword", "dword", "sdword"];

pub fn highlight(ui: &Ui, line: &str) -> LayoutJob {
    let mut job = LayoutJob::default();
    for (text, token) in tokens(line) {
        job.append(
            text,
            0.0,
            TextFormat::simple(font::mono(), code::color(theme::palette(ui), token)),
        );
    }
    job
}

fn tokens(mut rest: &str) -> Vec<(&str, HighlightKind)> {
    let is_word = |letter: char| letter.is_ascii_alphanumeric() || "_-".contains(letter);
    let mut tokens = Vec::new();
    while let Some(first) = rest.chars().next() {
        let until = |ends: &dyn Fn(char) -> bool| {
            rest.char_indices().skip(1).find(|&(_, letter)| ends(letter))
        };
        let (end, token) = match first {
            '/' => (None, Some(HighlightKind::Comment)),
            '\'' => (None, Some(HighlightKind::Constant)),
            _ if is_word(first) => (until(&|letter| !is_word(letter)), None),
            _ => (
                until(&|letter| is_word(letter) || "/'".contains(letter)),
                Some(HighlightKind::Punctuation),
            ),
        };
        let (text, after) = rest.split_at(end.map_or(rest.len(), |(end, _)| end));
        tokens.push((text, token.unwrap_or_else(|| word(text))));
        rest = after;
    }
    tokens
}

/// Classifies a word. All our own names have a prefix and an underscore.
fn word(word: &str) -> HighlightKind {
    match word.split_once('_') {
        Some(("in", _)) => HighlightKind::Sensor,
        Some(("out", _)) => HighlightKind::Action,
        Some(("f" | "l", _)) => HighlightKind::Function,
        Some(("s", _)) => HighlightKind::Type,
        Some(_) => HighlightKind::Plain,
        None if word.parse::<i32>().is_ok() => HighlightKind::Number,
        None if TYPES.contains(&word) => HighlightKind::Type,
        None if STRUCTURE.contains(&word) => HighlightKind::Action,
        None => HighlightKind::Keyword,
    }
}

#[cfg(test)]
mod tests {
    use super::HighlightKind::*;
    use super::*;

    #[test]
    fn a_line_is_cut_into_its_tokens() {
        let words = |line| {
            tokens(line).into_iter().filter(|(_, token)| *token != Punctuation).collect::<Vec<_>>()
        };
        let branch = [("brcmp", Keyword), ("l_4", Function), ("in_life", Sensor), ("-20", Number)];
        assert_eq!(words("  brcmp >=, l_4, in_life, -20"), branch);
        assert_eq!(
            words("  text_a byte[] 'a b'"),
            [("text_a", Plain), ("byte", Type), ("'a b'", Constant)]
        );
        assert_eq!(words("  // 3: set x to 1"), [("// 3: set x to 1", Comment)]);
    }
}
