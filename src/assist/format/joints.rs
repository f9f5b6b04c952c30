//! What the grammar wants before each token: a new line, a space, or nothing.

use std::ops::Range;

use super::{WIDTH, width};
use crate::assist::walk::{Block, Phrase, Section, Step, Walk, expects_operand};
use crate::language::{Keyword as K, Operator, ProgramKind};
use crate::source::{Source, Span};
use crate::syntax::{Kind, Token};

/// The steps of indentation that a file may keep. The last is the usual one.
const STEPS: [&str; 4] = ["   ", "\t", "  ", "    "];
/// The rest of a phrase hangs deeper than a block would, so that the two cannot be confused.
const HANG: Level = 2;

/// Steps of indentation. It is small, as is a [`Rank`], since a text may have millions of tokens.
pub type Level = u16;
/// How bad a place is for breaking a long line.
pub type Rank = u16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joint {
    /// A phrase starts.
    Line,
    /// As `Line`, after a blank one if the author has left it to us.
    Paragraph,
    /// `done`, `else`, or the `do` after locals: no blank line comes before it.
    Closer,
    /// The author may break the line here. With a rank so may we, and the lowest is the best place.
    Soft {
        space: bool,
        rank: Option<Rank>,
    },
    Fixed {
        space: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub joint: Joint,
    /// Its indentation, if it starts a line.
    pub level: Level,
    /// That of a comment above it which belongs to what comes before.
    pub inner: Level,
}

impl Joint {
    pub fn starts_line(self) -> bool {
        matches!(self, Self::Line | Self::Paragraph | Self::Closer)
    }

    pub fn has_space(self) -> bool {
        !matches!(self, Self::Soft { space: false, .. } | Self::Fixed { space: false })
    }
}

/// A slot for each token of a valid program, and the step by which it is indented.
pub fn plan(source: &Source, tokens: &[Token], kind: ProgramKind) -> (Vec<Slot>, &'static str) {
    let mut planner =
        Planner { tokens, kind, walk: Walk::default(), base: 0, short: Vec::new(), opened: None };
    let mut slots: Vec<_> = (0..tokens.len()).map(|index| planner.slot(index)).collect();
    let step = usual_step(source, tokens, &slots);
    for group in planner.short {
        keep_on_one_line(source, &tokens[group.clone()], &mut slots[group], width(step));
    }
    (slots, step)
}

/// The step that most lines of the first level have.
fn usual_step(source: &Source, tokens: &[Token], slots: &[Slot]) -> &'static str {
    let mut votes = [0_usize; STEPS.len()];
    for (pair, slot) in tokens.windows(2).zip(&slots[1..]) {
        let gap = source.slice(Span::new(pair[0].span.end, pair[1].span.start));
        let indentation = gap.rsplit_once('\n').map(|(_, indentation)| indentation);
        if let Some(step) = STEPS.iter().position(|step| Some(*step) == indentation) {
            votes[step] += usize::from(slot.level == 1 && slot.joint.starts_line());
        }
    }
    STEPS.into_iter().zip(votes).max_by_key(|(_, votes)| *votes).map_or("", |(step, _)| step)
}

/// If the author wrote it so, and it fits.
fn keep_on_one_line(source: &Source, tokens: &[Token], slots: &mut [Slot], step: usize) {
    let text = source.slice(tokens[0].span.to(tokens[tokens.len() - 1].span));
    let letters: usize = tokens.iter().map(|token| token.span.range().len()).sum();
    let spaces = slots[1..].iter().filter(|slot| slot.joint.has_space()).count();
    let fits = usize::from(slots[0].level) * step + letters + spaces <= WIDTH;
    if fits && !text.contains('\n') && !text.contains("/*") {
        for slot in &mut slots[1..] {
            slot.joint = Joint::Fixed { space: slot.joint.has_space() };
        }
    }
}

struct Planner<'a> {
    tokens: &'a [Token],
    kind: ProgramKind,
    walk: Walk,
    /// The level of the top-level item that is being read.
    base: Level,
    /// Stretches that may stay on one line.
    short: Vec<Range<usize>>,
    /// Where the latest one began, while it still qualifies.
    opened: Option<usize>,
}

impl Planner<'_> {
    fn kind_at(&self, index: usize, back: usize) -> Kind {
        index.checked_sub(back).map_or(Kind::End, |index| self.tokens[index].kind)
    }

    fn slot(&mut self, index: usize) -> Slot {
        let (phrase, brackets) = (self.walk.phrase, self.walk.brackets.len());
        let is_at_top = self.walk.blocks.is_empty() && self.walk.head.is_none();
        let is_in_locals = self.walk.head.is_some() && phrase.is_none();
        let step = self.walk.step(self.tokens, index);
        self.note_short(index, step, is_in_locals);
        let level = self.base + self.walk.blocks.len() as Level;
        let (joint, level, inner) = match step {
            _ if self.tokens[index].kind == Kind::End => (Joint::Closer, 0, 0),
            Step::Starts(phrase) if is_at_top => self.item(index, phrase),
            Step::Starts(Phrase::Variable) => (Joint::Line, level + 1, level + 1),
            Step::Starts(Phrase::Locals) => (Joint::Closer, level, level),
            Step::Starts(_) => (Joint::Line, level, level),
            Step::Opens if is_in_locals => (Joint::Closer, level - 1, level),
            Step::Opens if phrase == Some(Phrase::FunctionHead) => {
                (Joint::Soft { space: true, rank: None }, level - 1, level - 1)
            }
            Step::Opens => (Joint::Fixed { space: true }, level - 1, level - 1),
            Step::Else => (Joint::Closer, level - 1, level),
            Step::Closes(_) => (Joint::Closer, level, level + 1),
            Step::Continues => (self.within(index, brackets), level + HANG, level + HANG),
        };
        Slot { joint, level, inner }
    }

    /// The start of a declaration, a clause or another part of the top level.
    fn item(&mut self, index: usize, phrase: Phrase) -> (Joint, Level, Level) {
        let is_outer = matches!(phrase, Phrase::Header | Phrase::Rules)
            || (phrase == Phrase::DefaultHead && self.kind == ProgramKind::World);
        self.base = Level::from(!is_outer);
        let follows_function =
            self.walk.section == Section::Declarations && self.kind_at(index, 1) == K::Done.into();
        let is_apart = is_outer || phrase == Phrase::FunctionHead || follows_function;
        let joint = if is_apart { Joint::Paragraph } else { Joint::Line };
        (joint, self.base, Level::from(index > 0))
    }

    /// Locals may stay on one line. So may an `if` or a strategy's clause, with one instruction in
    /// each block. In a world, the designer adds an instruction before each `next`.
    fn note_short(&mut self, index: usize, step: Step, is_in_locals: bool) {
        let is_strategy = self.kind == ProgramKind::Strategy;
        let is_first = matches!(self.kind_at(index, 1), Kind::Keyword(K::Do | K::Then | K::Else));
        match step {
            Step::Starts(Phrase::Guard | Phrase::DefaultHead) if is_strategy => {
                self.opened = Some(index)
            }
            Step::Starts(Phrase::If | Phrase::Locals) => self.opened = Some(index),
            Step::Starts(Phrase::Variable) if is_in_locals => {}
            Step::Starts(Phrase::Target | Phrase::Compute | Phrase::Skip) if is_first => {}
            Step::Starts(Phrase::Next) if is_first && is_strategy => {}
            Step::Starts(_) => self.opened = None,
            Step::Opens if is_in_locals => {
                self.short.extend(self.opened.take().map(|start| start..index))
            }
            Step::Closes(Some(Block::Then | Block::Else | Block::Clause | Block::Default)) => {
                self.short.extend(self.opened.take().map(|start| start..index + 1));
            }
            _ => {}
        }
    }

    /// Inside a phrase, and inside so many brackets.
    fn within(&self, index: usize, brackets: usize) -> Joint {
        const RANKS: Rank = 6;
        let ranked =
            |space, rank: Rank| Joint::Soft { space, rank: Some(brackets as Rank * RANKS + rank) };
        let is_sign = |back| {
            self.kind_at(index, back) == Kind::Operator(Operator::Subtract)
                && expects_operand(self.kind_at(index, back + 1))
        };
        let (previous, current) = (self.kind_at(index, 1), self.kind_at(index, 0));
        match (previous, current) {
            (_, Kind::CloseParenthesis | Kind::CloseBracket | Kind::OpenBracket)
            | (_, Kind::Comma | Kind::Semicolon | Kind::Colon)
            | (Kind::Name | Kind::Keyword(K::Function), Kind::OpenParenthesis) => {
                Joint::Fixed { space: false }
            }
            _ if is_sign(1) => Joint::Fixed { space: false },
            (Kind::OpenParenthesis | Kind::OpenBracket, _) => {
                Joint::Soft { space: false, rank: None }
            }
            (Kind::Comma, _) => ranked(true, 0),
            (Kind::Keyword(K::Declare), _) | (_, Kind::Keyword(K::Retain)) => {
                Joint::Fixed { space: true }
            }
            (_, Kind::Keyword(K::Or)) => ranked(true, 0),
            (_, Kind::Keyword(K::And)) => ranked(true, 1),
            (_, Kind::Keyword(K::To)) => ranked(true, 3),
            (_, Kind::Operator(operator)) if !is_sign(0) => {
                ranked(true, 1 + Rank::from(operator.precedence()))
            }
            (Kind::Operator(_) | Kind::Keyword(K::And | K::Or | K::To), _) => {
                Joint::Soft { space: true, rank: None }
            }
            _ => Joint::Fixed { space: true },
        }
    }
}
