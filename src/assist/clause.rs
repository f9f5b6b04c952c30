//! Moving a clause past its neighbour, since their order is their priority.

use super::{Analysis, AssistError};
use crate::language::Keyword;
use crate::source::{Span, TextEdit};
use crate::syntax::TokenKind;
use crate::syntax::ast::Clause;

/// Which way a clause moves in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MoveDirection {
    Up,
    Down,
}

/// The result of moving a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClauseMove {
    /// The edits. They leave the clause's own text alone, and move its neighbour to the other side.
    pub edits: Vec<TextEdit>,
    /// The cursor's offset in the new text, at the same place in the clause.
    pub cursor: usize,
}

impl Analysis {
    /// Moves the clause on whose lines an offset lies, with the comments above and beside it.
    pub fn move_clause(
        &self,
        offset: usize,
        direction: MoveDirection,
    ) -> Result<ClauseMove, AssistError> {
        let offset = self.source.text().floor_char_boundary(offset);
        let index = self.clause_at(offset).ok_or(AssistError::NotInClause)?;
        let own = self.movable_span(self.ast.clauses.get(index))?;
        let place = offset.clamp(own.start, own.end) - own.start;
        if direction == MoveDirection::Up {
            let above = index.checked_sub(1).ok_or(AssistError::FirstClause)?;
            let other = self.movable_span(self.ast.clauses.get(above))?;
            let Separators { between, after } = self.separators_after_swap(other, own);
            let edits = vec![
                TextEdit::delete(Span::new(other.start, own.start)),
                TextEdit::insert(own.end, between + self.source.slice(other) + &after),
            ];
            return Ok(ClauseMove { edits, cursor: other.start + place });
        }
        let other = self.movable_span(self.ast.clauses.get(index + 1))?;
        let Separators { between, after } = self.separators_after_swap(own, other);
        let before = format!("{}{between}", self.source.slice(other));
        let cursor = own.start + before.len() + place;
        let edits = vec![
            TextEdit::insert(own.start, before),
            TextEdit::replace(Span::new(own.end, other.end), after),
        ];
        Ok(ClauseMove { edits, cursor })
    }

    fn clause_at(&self, offset: usize) -> Option<usize> {
        let clauses = &self.ast.clauses;
        let line = self.source.line_span(self.source.line_of(offset));
        let offset = offset.max(line.start + self.source.indentation_at(offset).len());
        let next = clauses.partition_point(|clause| clause.head.start <= offset);
        let is_in_comments =
            clauses.get(next).is_some_and(|next| self.span_with_comments(next).start <= offset);
        let last = next
            .checked_sub(1)
            .filter(|last| line.start <= self.span_with_comments(&clauses[*last]).end);
        if is_in_comments { Some(next) } else { last }
    }

    fn span_with_comments(&self, clause: &Clause) -> Span {
        let first = self.comments_above(clause.head.start).first().unwrap_or(&clause.head);
        first.to(*self.comments_beside(clause.done.end).last().unwrap_or(&clause.done))
    }

    fn movable_span(&self, clause: Option<&Clause>) -> Result<Span, AssistError> {
        let clause =
            clause.filter(|clause| clause.guard.is_some()).ok_or(AssistError::DefaultIsLast)?;
        let extent = self.span_with_comments(clause);
        let start = self.tokens_before(extent.start).len();
        let tokens = self.tokens_before(extent.end).get(start..).unwrap_or_default();
        let count =
            |word: Keyword| tokens.iter().filter(|at| at.kind == TokenKind::from(word)).count();
        let opened = 1 + count(Keyword::If) + count(Keyword::While);
        let is_cut_short = self.ast.is_partial && extent.end == self.source.text().len();
        match opened == count(Keyword::Done) && !is_cut_short {
            true => Ok(extent),
            false => Err(AssistError::UnclosedClause(self.source.line_of(clause.head.start))),
        }
    }

    /// The white space to add after each of two clauses, once they are swapped.
    fn separators_after_swap(&self, first: Span, second: Span) -> Separators {
        let gap = self.source.slice(Span::new(first.end, second.start));
        let rest = self.source.slice(Span::new(second.end, self.source.text().len()));
        Separators {
            between: self.separator(second, gap) + gap,
            after: self.separator(first, rest),
        }
    }

    /// The line break to add after a clause, if its last comment would swallow what now follows, or
    /// its `done` would touch a word.
    fn separator(&self, clause: Span, following: &str) -> String {
        let ends_line = following.trim_start_matches([' ', '\t']).starts_with('\n');
        let is_apart = following.starts_with(' ') && !self.is_in_comment(clause.end);
        match ends_line || is_apart {
            true => String::new(),
            false => format!("\n{}", self.source.indentation_at(clause.start)),
        }
    }
}

/// The white space between two swapped clauses, and after them.
struct Separators {
    between: String,
    after: String,
}
