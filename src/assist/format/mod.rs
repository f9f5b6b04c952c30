//! Laying a program out. Only the white space between tokens and comments ever changes.
//!
//! The grammar decides the [`joints`] between tokens; the comments then take their place among
//! them, as [`pieces`]; last, lines that are too long [`wrap`]. The author keeps the step of
//! indentation, the blank lines, the breaks inside expressions and short blocks on one line.

mod joints;
mod pieces;
mod wrap;

use super::Refusal;
use crate::language::{ProgramKind, limits};
use crate::source::{Source, Span, TextEdit};
use crate::syntax;
use pieces::{Gap, Piece};

/// The columns that a line of code may fill. A comment may go past them.
const WIDTH: usize = 80;
const TAB_WIDTH: usize = 4;

/// In columns.
fn width(text: &str) -> usize {
    text.chars().map(|character| if character == '\t' { TAB_WIDTH } else { 1 }).sum()
}

/// No edits means that the text is already tidy. Errors of names and types do not stop it.
pub fn format(source: &Source) -> Result<Vec<TextEdit>, Refusal> {
    let (mut pieces, step) = laid_out(source)?;
    wrap::long_lines(source, &mut pieces, width(step));

    let (mut edits, mut end, mut length) = (Vec::new(), 0, 0);
    for (index, piece) in pieces.iter().enumerate() {
        let wanted = match piece.gap {
            _ if index == 0 => String::new(),
            Gap::Spaces(count) => " ".repeat(count.into()),
            Gap::Break { level, blank } => {
                "\n".repeat(1 + usize::from(blank)) + &step.repeat(level.into())
            }
        };
        length += wanted.len() + piece.span.range().len();
        if length > limits::SOURCE_BYTES {
            return Err(Refusal::TooLong);
        }
        let gap = Span::new(std::mem::replace(&mut end, piece.span.end), piece.span.start);
        edits.extend(least_edit(source, gap, &wanted));
    }
    Ok(edits)
}

/// With the step of indentation.
fn laid_out(source: &Source) -> Result<(Vec<Piece>, &'static str), Refusal> {
    let kind = kind_if_well_formed(source)?;
    let lexed = syntax::lex(source.text());
    let (tokens, comments) = (lexed.tokens, lexed.comments);
    let (slots, step) = joints::plan(source, &tokens, kind);
    let letters: usize = tokens.iter().map(|token| token.span.range().len()).sum();
    let spaces = slots[1..].iter().filter(|slot| slot.joint.has_space()).count();
    if letters + spaces > limits::SOURCE_BYTES {
        return Err(Refusal::TooLong);
    }
    Ok((pieces::lay(source, &tokens, &slots, &comments), step))
}

fn kind_if_well_formed(source: &Source) -> Result<ProgramKind, Refusal> {
    let (ast, diagnostics) = syntax::parse(source);
    let Some(error) = diagnostics.sorted().into_iter().find(|found| found.is_error()) else {
        return Ok(ast.kind);
    };
    let line = source.line_of(error.span.start);
    Err(Refusal::Syntax(Box::new(error), line))
}

/// Leaves the line ends that stay, so that whatever an editor has pinned to a line stays on it.
fn least_edit(source: &Source, gap: Span, wanted: &str) -> Option<TextEdit> {
    let written = source.slice(gap);
    let common =
        written.bytes().zip(wanted.bytes()).take_while(|(one, other)| one == other).count();
    let span = Span::new(gap.start + common, gap.end);
    (written != wanted).then(|| TextEdit::replace(span, &wanted[common..]))
}
