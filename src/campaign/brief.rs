//! A lesson's text, read from the little of Markdown that a brief needs.
//!
//! `#` gives the title and each `##` starts a hint. Paragraphs, `-` lists, fenced code, `code` and
//! `**bold**` are understood, and anything else is shown as it is.

/// A lesson's text: its title, its body and its hints.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Brief {
    pub title: String,
    pub body: Vec<Block>,
    pub hints: Vec<Vec<Block>>,
}

/// A paragraph, a list item or a block of code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    Paragraph(String),
    Bullet(String),
    Code(String),
}

impl Brief {
    pub fn parse(text: &str) -> Self {
        let mut brief = Self::default();
        let mut lines = text.lines();
        let mut continues = false;
        while let Some(line) = lines.next().map(str::trim) {
            let follows_text = std::mem::take(&mut continues);
            let blocks = brief.hints.last_mut().unwrap_or(&mut brief.body);
            if line.starts_with("```") {
                let code: Vec<_> =
                    lines.by_ref().take_while(|line| !line.trim().starts_with("```")).collect();
                blocks.push(Block::Code(code.join("\n")));
            } else if line == "##" || line.starts_with("## ") {
                brief.hints.push(Vec::new());
            } else if let Some(title) = line.strip_prefix("# ").filter(|_| brief.title.is_empty()) {
                title.trim().clone_into(&mut brief.title);
            } else if !line.is_empty() {
                add_text(blocks, line, follows_text);
                continues = true;
            }
        }
        brief.hints.retain(|hint| !hint.is_empty());
        brief
    }
}

fn add_text(blocks: &mut Vec<Block>, line: &str, follows_text: bool) {
    match (line.strip_prefix("- ").or(line.strip_prefix("* ")), blocks.last_mut()) {
        (Some(item), _) => blocks.push(Block::Bullet(item.to_owned())),
        (None, Some(Block::Paragraph(text) | Block::Bullet(text))) if follows_text => {
            text.push(' ');
            text.push_str(line);
        }
        (None, _) => blocks.push(Block::Paragraph(line.to_owned())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_brief_has_a_title_a_body_and_hints() {
        let brief = Brief::parse(
            "# Go\n\nOne\nline.\n\n- a\n- b\n```pils\n## x\n  y\n```\n## Hint\nLook.\n## Empty\n",
        );
        assert_eq!(brief.title, "Go");
        let bullet = |text: &str| Block::Bullet(text.into());
        assert_eq!(
            brief.body,
            [
                Block::Paragraph("One line.".into()),
                bullet("a"),
                bullet("b"),
                Block::Code("## x\n  y".into())
            ]
        );
        assert_eq!(brief.hints, [[Block::Paragraph("Look.".into())]]);
    }
}
