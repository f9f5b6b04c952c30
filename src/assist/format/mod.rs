//! The formatter. Only the white space between tokens and comments ever changes.
//!
//! The grammar decides the [`spacing`] between tokens; the comments are then interleaved with them,
//! as [`pieces`]; last, lines that are too long [`wrap`]. The author's indentation step, blank
//! lines, breaks inside expressions and short one-line blocks are kept.

mod pieces;
mod spacing;
mod wrap;

use super::AssistError;
use crate::language::{ProgramKind, limits};
use crate::source::{Source, Span, TextEdit};
use crate::syntax;
use pieces::{Gap, Piece};

/// The columns that a line of code may fill. A comment may go past them.
const MAX_WIDTH: usize = 80;
const TAB_WIDTH: usize = 4;

/// The width of a text, in columns.
fn width(text: &str) -> usize {
    text.chars().map(|character| if character == '\t' { TAB_WIDTH } else { 1 }).sum()
}

/// The edits that format a text: none if it is already tidy. Syntax errors stop it, errors of names
/// and types do not.
pub fn format(source: &Source) -> Result<Vec<TextEdit>, AssistError> {
    let (mut pieces, step) = lay_out(source)?;
    wrap::break_long_lines(source, &mut pieces, width(step));

    let mut edits = Vec::new();
    let mut end = 0;
    let mut length = 0;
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
            return Err(AssistError::TooLong);
        }
        let gap = Span::new(std::mem::replace(&mut end, piece.span.end), piece.span.start);
        edits.extend(minimal_edit(source, gap, &wanted));
    }
    Ok(edits)
}

/// The pieces of a text before wrapping, and its indentation step.
fn lay_out(source: &Source) -> Result<(Vec<Piece>, &'static str), AssistError> {
    let kind = kind_if_well_formed(source)?;
    let lexed = syntax::lex(source.text());
    let tokens = lexed.tokens;
    let comments = lexed.comments;
    let (layouts, step) = spacing::plan(source, &tokens, kind);
    let letters: usize = tokens.iter().map(|token| token.span.range().len()).sum();
    let spaces = layouts[1..].iter().filter(|layout| layout.spacing.has_space()).count();
    if letters + spaces > limits::SOURCE_BYTES {
        return Err(AssistError::TooLong);
    }
    Ok((pieces::interleave(source, &tokens, &layouts, &comments), step))
}

fn kind_if_well_formed(source: &Source) -> Result<ProgramKind, AssistError> {
    let (ast, diagnostics) = syntax::parse(source);
    let Some(error) = diagnostics.sorted().into_iter().find(|found| found.is_error()) else {
        return Ok(ast.kind);
    };
    let line = source.line_of(error.span.start);
    Err(AssistError::Syntax(Box::new(error), line))
}

/// The edit that turns a gap into the wanted white space. It keeps their common prefix, so that
/// whatever an editor has pinned to a line stays on it.
fn minimal_edit(source: &Source, gap: Span, wanted: &str) -> Option<TextEdit> {
    let written = source.slice(gap);
    let common =
        written.bytes().zip(wanted.bytes()).take_while(|(one, other)| one == other).count();
    let span = Span::new(gap.start + common, gap.end);
    (written != wanted).then(|| TextEdit::replace(span, &wanted[common..]))
}
