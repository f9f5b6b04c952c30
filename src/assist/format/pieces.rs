//! Tokens and comments in one sequence, each with the white space that comes before it.

use super::spacing::{BreakPenalty, IndentLevel, Spacing, TokenLayout};
use super::{MAX_WIDTH, width};
use crate::language::Keyword as K;
use crate::source::{Source, Span};
use crate::syntax::{Token, TokenKind};

/// The white space before a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    Spaces(u16),
    Break { level: IndentLevel, blank: bool },
}

/// A token or a comment, with the white space before it.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub span: Span,
    pub gap: Gap,
    pub is_comment: bool,
    /// The penalty and the new indentation of a break before it, if a long line may be broken
    /// there.
    pub wrap: Option<(BreakPenalty, IndentLevel)>,
}

/// Merges tokens and comments into one sequence, in the order of the text.
pub fn interleave(
    source: &Source,
    tokens: &[Token],
    layouts: &[TokenLayout],
    mut comments: &[Span],
) -> Vec<Piece> {
    let mut pieces = Vec::with_capacity(tokens.len() + comments.len());
    let mut previous = None;
    for (token, layout) in tokens.iter().zip(layouts) {
        let count = comments.iter().take_while(|comment| comment.start < token.span.start).count();
        let (own, later) = comments.split_at(count);
        CommentedToken { source, previous, comments: own, token: *token, layout: *layout }
            .push_pieces(&mut pieces);
        previous = Some(*token);
        comments = later;
    }
    pieces
}

/// A token, and the comments between it and the one before.
struct CommentedToken<'a> {
    source: &'a Source,
    previous: Option<Token>,
    comments: &'a [Span],
    token: Token,
    layout: TokenLayout,
}

impl CommentedToken<'_> {
    /// The original white space before a comment. The token counts as the one after the last
    /// comment.
    fn whitespace_before(&self, index: usize) -> &str {
        let start = match index.checked_sub(1) {
            Some(before) => self.comments[before].end,
            None => self.previous.map_or(0, |previous| previous.span.end),
        };
        let end = self.comments.get(index).unwrap_or(&self.token.span).start;
        self.source.slice(Span::new(start, end))
    }

    fn starts_line(&self, index: usize) -> bool {
        self.whitespace_before(index).contains('\n') || (index == 0 && self.previous.is_none())
    }

    /// The index of what starts the token's line: a comment, as in `/* why */ skip`, or the token
    /// itself.
    fn line_leader(&self) -> usize {
        let count = self.comments.len();
        let is_short = |comment: &Span| !self.source.slice(*comment).contains('\n');
        let first = (0..=count).rfind(|index| self.starts_line(*index));
        let may_lead = |first: &usize| {
            self.token.kind != TokenKind::End && self.comments[*first..].iter().all(is_short)
        };
        first.filter(may_lead).unwrap_or(count)
    }

    fn breaks_before_token(&self) -> bool {
        let spacing = self.layout.spacing;
        let count = self.comments.len();
        match spacing {
            Spacing::Fixed { .. } => count > 0 && self.starts_line(count),
            Spacing::Soft { .. } => self.starts_line(count),
            _ => self.line_leader() == count,
        }
    }

    fn push_pieces(&self, pieces: &mut Vec<Piece>) {
        let count = self.comments.len();
        let leader = self.line_leader();
        let spacing = self.layout.spacing;
        let first_break = (0..=count).find(|index| self.starts_line(*index));
        let margin = width(self.whitespace_before(leader).rsplit('\n').next().unwrap_or_default());
        let new_line = |index: usize| Gap::Break {
            level: if index < leader {
                self.comment_level(index, margin)
            } else {
                self.layout.level
            },
            blank: match first_break {
                None => spacing == Spacing::Paragraph,
                Some(first) => self.keeps_blank(index, index == first, index >= leader),
            },
        };
        for (index, comment) in self.comments.iter().enumerate() {
            let gap = match self.starts_line(index) {
                true => new_line(index),
                false => Gap::Spaces(self.spaces_before_comment(index)),
            };
            pieces.push(Piece { span: *comment, gap, is_comment: true, wrap: None });
        }
        let is_closing = matches!(spacing, Spacing::Fixed { space: false });
        let gap = match self.breaks_before_token() {
            true => new_line(count),
            false => Gap::Spaces((spacing.has_space() || (count > 0 && !is_closing)).into()),
        };
        let wrap = match (spacing, gap) {
            (Spacing::Soft { penalty, .. }, Gap::Spaces(_)) if count == 0 => {
                penalty.zip(Some(self.layout.level))
            }
            _ => None,
        };
        pieces.push(Piece { span: self.token.span, gap, is_comment: false, wrap });
    }

    /// Whether the author's blank line is kept. Blank lines separate constructs and comments, but
    /// none starts or ends a block.
    fn keeps_blank(&self, index: usize, is_first: bool, is_last: bool) -> bool {
        let opens = |token: Token| {
            matches!(token.kind, TokenKind::Keyword(K::Do | K::Then | K::Else | K::Local))
        };
        self.whitespace_before(index).matches('\n').count() > 1
            && self.layout.spacing.starts_line()
            && !(is_first && self.previous.is_some_and(opens))
            && !(is_last && self.layout.spacing == Spacing::Closer)
    }

    /// The indentation of a comment on its own line. One above `else` or `by default` may be about
    /// that word or about the code before it: its author shows which by indenting it.
    fn comment_level(&self, index: usize, margin: usize) -> IndentLevel {
        let indentation =
            width(self.whitespace_before(index).rsplit('\n').next().unwrap_or_default());
        let is_inner = self.token.kind == K::Done.into() || indentation > margin;
        if is_inner { self.layout.inner_level } else { self.layout.level }
    }

    /// The number of spaces before a comment. Those at the ends of lines keep theirs, since they
    /// are often lined up.
    fn spaces_before_comment(&self, index: usize) -> u16 {
        let is_opener = |token: Token| {
            matches!(token.kind, TokenKind::OpenParenthesis | TokenKind::OpenBracket)
        };
        let is_block = self.source.slice(self.comments[index]).starts_with("/*");
        let written = self.whitespace_before(index);
        if index == 0 && is_block && self.previous.is_some_and(is_opener) {
            0
        } else if self.starts_line(index + 1) && written.bytes().all(|byte| byte == b' ') {
            written.len().clamp(1, MAX_WIDTH) as u16
        } else {
            1
        }
    }
}
