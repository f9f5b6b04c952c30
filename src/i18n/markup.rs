//! The inline styles of a sentence: `code` and `**bold**`.

/// The style of a run of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Bold,
    Code,
}

/// Splits a paragraph into its styles. A mark that is never closed stays in the text.
pub fn styled_runs(mut text: &str) -> Vec<(Style, &str)> {
    let mut runs = Vec::new();
    let mut searched = 0;
    while let Some(start) = text[searched..].find(['`', '*']).map(|found| searched + found) {
        let (mark, style) =
            if text[start..].starts_with('`') { ("`", Style::Code) } else { ("**", Style::Bold) };
        match text[start..].strip_prefix(mark).and_then(|rest| rest.split_once(mark)) {
            Some((inside, rest)) => {
                runs.extend([(Style::Plain, &text[..start]), (style, inside)]);
                text = rest;
                searched = 0;
            }
            None => searched = start + 1,
        }
    }
    runs.push((Style::Plain, text));
    runs.retain(|(_, run)| !run.is_empty());
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_style_text_only_when_they_are_closed() {
        assert_eq!(
            styled_runs("2 * 3 **é** `a ** b` `c"),
            [
                (Style::Plain, "2 * 3 "),
                (Style::Bold, "é"),
                (Style::Plain, " "),
                (Style::Code, "a ** b"),
                (Style::Plain, " `c")
            ]
        );
    }
}
