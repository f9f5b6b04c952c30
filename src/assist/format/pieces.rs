//! Tokens and comments in one row, each with the white space that comes before it.

use super::joints::{Joint, Level, Rank, Slot};
use super::{WIDTH, width};
use crate::language::Keyword as K;
use crate::source::{Source, Span};
use crate::syntax::{Kind, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    Spaces(u16),
    Break { level: Level, blank: bool },
}

#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub span: Span,
    pub gap: Gap,
    pub is_comment: bool,
    /// If a long line may be broken before it: how good a place that is, and the level it then takes.
    pub wrap: Option<(Rank, Level)>,
}

pub fn lay(source: &Source, tokens: &[Token], slots: &[Slot], mut comments: &[Span]) -> Vec<Piece> {
    let mut pieces = Vec::with_capacity(tokens.len() + comments.len());
    let mut previous = None;
    for (token, slot) in tokens.iter().zip(slots) {
        let count = comments.iter().take_while(|comment| comment.start < token.span.start).count();
        let (own, later) = comments.split_at(count);
        Stretch { source, previous, comments: own, token: *token, slot: *slot }.lay(&mut pieces);
        (previous, comments) = (Some(*token), later);
    }
    pieces
}

/// A token, and the comments between it and the one before.
struct Stretch<'a> {
    source: &'a Source,
    previous: Option<Token>,
    comments: &'a [Span],
    token: Token,
    slot: Slot,
}

impl Stretch<'_> {
    /// The white space before a comment. The token counts as the one after the last.
    fn written(&self, index: usize) -> &str {
        let start = match index.checked_sub(1) {
            Some(before) => self.comments[before].end,
            None => self.previous.map_or(0, |previous| previous.span.end),
        };
        let end = self.comments.get(index).unwrap_or(&self.token.span).start;
        self.source.slice(Span::new(start, end))
    }

    fn starts_line(&self, index: usize) -> bool {
        self.written(index).contains('\n') || (index == 0 && self.previous.is_none())
    }

    /// What starts the line of the token: a comment, as in `/* why */ skip`, or the token itself.
    fn leader(&self) -> usize {
        let count = self.comments.len();
        let is_short = |comment: &Span| !self.source.slice(*comment).contains('\n');
        let first = (0..=count).rfind(|index| self.starts_line(*index));
        let may_lead = |first: &usize| {
            self.token.kind != Kind::End && self.comments[*first..].iter().all(is_short)
        };
        first.filter(may_lead).unwrap_or(count)
    }

    fn breaks_before_token(&self) -> bool {
        let (joint, count) = (self.slot.joint, self.comments.len());
        match joint {
            Joint::Fixed { .. } => count > 0 && self.starts_line(count),
            Joint::Soft { .. } => self.starts_line(count),
            _ => self.leader() == count,
        }
    }

    fn lay(&self, pieces: &mut Vec<Piece>) {
        let (count, leader, joint) = (self.comments.len(), self.leader(), self.slot.joint);
        let first_break = (0..=count).find(|index| self.starts_line(*index));
        let margin = width(self.written(leader).rsplit('\n').next().unwrap_or_default());
        let new_line = |index: usize| Gap::Break {
            level: if index < leader { self.comment_level(index, margin) } else { self.slot.level },
            blank: match first_break {
                None => joint == Joint::Paragraph,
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
        let is_closing = matches!(joint, Joint::Fixed { space: false });
        let gap = match self.breaks_before_token() {
            true => new_line(count),
            false => Gap::Spaces((joint.has_space() || (count > 0 && !is_closing)).into()),
        };
        let wrap = match (joint, gap) {
            (Joint::Soft { rank, .. }, Gap::Spaces(_)) if count == 0 => {
                rank.zip(Some(self.slot.level))
            }
            _ => None,
        };
        pieces.push(Piece { span: self.token.span, gap, is_comment: false, wrap });
    }

    /// Blank lines part phrases and comments. None starts or ends a block.
    fn keeps_blank(&self, index: usize, is_first: bool, is_last: bool) -> bool {
        let opens = |token: Token| {
            matches!(token.kind, Kind::Keyword(K::Do | K::Then | K::Else | K::Local))
        };
        self.written(index).matches('\n').count() > 1
            && self.slot.joint.starts_line()
            && !(is_first && self.previous.is_some_and(opens))
            && !(is_last && self.slot.joint == Joint::Closer)
    }

    /// A comment above `else` or `by default` may be about it, or about what comes before. Its
    /// author shows which by indenting it.
    fn comment_level(&self, index: usize, margin: usize) -> Level {
        let indentation = width(self.written(index).rsplit('\n').next().unwrap_or_default());
        let is_inner = self.token.kind == K::Done.into() || indentation > margin;
        if is_inner { self.slot.inner } else { self.slot.level }
    }

    /// Comments at the ends of lines keep their distance, since they are often lined up.
    fn spaces_before_comment(&self, index: usize) -> u16 {
        let is_opener =
            |token: Token| matches!(token.kind, Kind::OpenParenthesis | Kind::OpenBracket);
        let is_block = self.source.slice(self.comments[index]).starts_with("/*");
        let written = self.written(index);
        if index == 0 && is_block && self.previous.is_some_and(is_opener) {
            0
        } else if self.starts_line(index + 1) && written.bytes().all(|byte| byte == b' ') {
            written.len().clamp(1, WIDTH) as u16
        } else {
            1
        }
    }
}
