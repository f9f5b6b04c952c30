//! Decides the spacing before each token: a new line, a space, or nothing.

use std::ops::Range;

use super::{MAX_WIDTH, width};
use crate::assist::nesting::{
    Block, Construct, NestingState, Section, TokenEffect, expects_operand,
};
use crate::language::{Keyword as K, Operator, ProgramKind};
use crate::source::{Source, Span};
use crate::syntax::{Token, TokenKind};

/// The steps of indentation that a file may keep. The last is the default.
const INDENT_STEPS: [&str; 4] = ["   ", "\t", "  ", "    "];
/// The extra indentation of a continuation line. It is deeper than a block's, so that the two
/// cannot be confused.
const CONTINUATION_INDENT: IndentLevel = 2;

/// A number of indentation steps. Like [`BreakPenalty`] it is small, since a text may have millions
/// of tokens.
pub type IndentLevel = u16;
/// How bad a place is for breaking a long line.
pub type BreakPenalty = u16;

/// The white space that the grammar wants before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// A new line, where a construct starts.
    Line,
    /// A new line, with a blank one before it unless the author already broke the line there.
    Paragraph,
    /// A new line with no blank one before it: for `done`, `else`, or the `do` after locals.
    Closer,
    /// An optional break. The author's is kept. With a penalty the formatter may break here too,
    /// the lowest first.
    Soft { space: bool, penalty: Option<BreakPenalty> },
    /// A space or nothing, with no break.
    Fixed { space: bool },
}

/// The spacing and indentation planned for one token.
#[derive(Clone, Copy, Debug)]
pub struct TokenLayout {
    pub spacing: Spacing,
    /// Its indentation, if it starts a line.
    pub level: IndentLevel,
    /// The indentation of a comment above it that belongs to the preceding code.
    pub inner_level: IndentLevel,
}

impl Spacing {
    pub fn starts_line(self) -> bool {
        matches!(self, Self::Line | Self::Paragraph | Self::Closer)
    }

    pub fn has_space(self) -> bool {
        !matches!(self, Self::Soft { space: false, .. } | Self::Fixed { space: false })
    }
}

/// Plans the layout of each token of a valid program, and detects the file's indentation step.
pub fn plan(
    source: &Source,
    tokens: &[Token],
    kind: ProgramKind,
) -> (Vec<TokenLayout>, &'static str) {
    let mut planner = Planner {
        tokens,
        kind,
        nesting: NestingState::default(),
        base_level: 0,
        one_line_groups: Vec::new(),
        group_start: None,
    };
    let mut layouts: Vec<_> = (0..tokens.len()).map(|index| planner.token_layout(index)).collect();
    let step = detect_indent_step(source, tokens, &layouts);
    for group in planner.one_line_groups {
        keep_on_one_line(source, &tokens[group.clone()], &mut layouts[group], width(step));
    }
    (layouts, step)
}

/// The indentation step that most lines of the first level use.
fn detect_indent_step(source: &Source, tokens: &[Token], layouts: &[TokenLayout]) -> &'static str {
    let mut votes = [0_usize; INDENT_STEPS.len()];
    for (pair, layout) in tokens.windows(2).zip(&layouts[1..]) {
        let gap = source.slice(Span::new(pair[0].span.end, pair[1].span.start));
        let indentation = gap.rsplit_once('\n').map(|(_, indentation)| indentation);
        if let Some(step) = INDENT_STEPS.iter().position(|step| Some(*step) == indentation) {
            votes[step] += usize::from(layout.level == 1 && layout.spacing.starts_line());
        }
    }
    INDENT_STEPS.into_iter().zip(votes).max_by_key(|(_, votes)| *votes).map_or("", |(step, _)| step)
}

/// Keeps a group of tokens on one line, if the author wrote it so and it fits.
fn keep_on_one_line(source: &Source, tokens: &[Token], layouts: &mut [TokenLayout], step: usize) {
    let text = source.slice(tokens[0].span.to(tokens[tokens.len() - 1].span));
    let letters: usize = tokens.iter().map(|token| token.span.range().len()).sum();
    let spaces = layouts[1..].iter().filter(|layout| layout.spacing.has_space()).count();
    let fits = usize::from(layouts[0].level) * step + letters + spaces <= MAX_WIDTH;
    if fits && !text.contains('\n') && !text.contains("/*") {
        for layout in &mut layouts[1..] {
            layout.spacing = Spacing::Fixed { space: layout.spacing.has_space() };
        }
    }
}

/// The state of [`plan`] as it goes through the tokens.
struct Planner<'a> {
    tokens: &'a [Token],
    kind: ProgramKind,
    nesting: NestingState,
    /// The level of the top-level item that is being read.
    base_level: IndentLevel,
    /// The ranges of tokens that may stay on one line.
    one_line_groups: Vec<Range<usize>>,
    /// The first token of the latest such range, while it still qualifies.
    group_start: Option<usize>,
}

impl Planner<'_> {
    fn kind_at(&self, index: usize, back: usize) -> TokenKind {
        index.checked_sub(back).map_or(TokenKind::End, |index| self.tokens[index].kind)
    }

    fn token_layout(&mut self, index: usize) -> TokenLayout {
        let construct = self.nesting.construct;
        let brackets = self.nesting.brackets.len();
        let is_at_top = self.nesting.blocks.is_empty() && self.nesting.head.is_none();
        let is_in_locals = self.nesting.head.is_some() && construct.is_none();
        let step = self.nesting.advance(self.tokens, index);
        self.track_one_line_group(index, step, is_in_locals);
        let level = self.base_level + self.nesting.blocks.len() as IndentLevel;
        let (spacing, level, inner) = match step {
            _ if self.tokens[index].kind == TokenKind::End => (Spacing::Closer, 0, 0),
            TokenEffect::Starts(construct) if is_at_top => self.top_level_item(index, construct),
            TokenEffect::Starts(Construct::Variable) => (Spacing::Line, level + 1, level + 1),
            TokenEffect::Starts(Construct::Locals) => (Spacing::Closer, level, level),
            TokenEffect::Starts(_) => (Spacing::Line, level, level),
            TokenEffect::Opens if is_in_locals => (Spacing::Closer, level - 1, level),
            TokenEffect::Opens if construct == Some(Construct::FunctionHead) => {
                (Spacing::Soft { space: true, penalty: None }, level - 1, level - 1)
            }
            TokenEffect::Opens => (Spacing::Fixed { space: true }, level - 1, level - 1),
            TokenEffect::Else => (Spacing::Closer, level - 1, level),
            TokenEffect::Closes(_) => (Spacing::Closer, level, level + 1),
            TokenEffect::Continues => (
                self.inline_spacing(index, brackets),
                level + CONTINUATION_INDENT,
                level + CONTINUATION_INDENT,
            ),
        };
        TokenLayout { spacing, level, inner_level: inner }
    }

    /// The layout of the first token of a declaration, a clause or another top-level item.
    fn top_level_item(
        &mut self,
        index: usize,
        construct: Construct,
    ) -> (Spacing, IndentLevel, IndentLevel) {
        let is_outer = matches!(construct, Construct::Header | Construct::Rules)
            || (construct == Construct::DefaultHead && self.kind == ProgramKind::World);
        self.base_level = IndentLevel::from(!is_outer);
        let follows_function = self.nesting.section == Section::Declarations
            && self.kind_at(index, 1) == K::Done.into();
        let is_apart = is_outer || construct == Construct::FunctionHead || follows_function;
        let spacing = if is_apart { Spacing::Paragraph } else { Spacing::Line };
        (spacing, self.base_level, IndentLevel::from(index > 0))
    }

    /// Records the groups that may stay on one line: locals, and an `if` or a strategy's clause
    /// with one instruction in each block. A world's `next` never qualifies, since the designer
    /// adds an instruction before each.
    fn track_one_line_group(&mut self, index: usize, step: TokenEffect, is_in_locals: bool) {
        let is_strategy = self.kind == ProgramKind::Strategy;
        let is_first =
            matches!(self.kind_at(index, 1), TokenKind::Keyword(K::Do | K::Then | K::Else));
        match step {
            TokenEffect::Starts(Construct::Guard | Construct::DefaultHead) if is_strategy => {
                self.group_start = Some(index)
            }
            TokenEffect::Starts(Construct::If | Construct::Locals) => {
                self.group_start = Some(index)
            }
            TokenEffect::Starts(Construct::Variable) if is_in_locals => {}
            TokenEffect::Starts(Construct::Target | Construct::Compute | Construct::Skip)
                if is_first => {}
            TokenEffect::Starts(Construct::Next) if is_first && is_strategy => {}
            TokenEffect::Starts(_) => self.group_start = None,
            TokenEffect::Opens if is_in_locals => {
                self.one_line_groups.extend(self.group_start.take().map(|start| start..index))
            }
            TokenEffect::Closes(Some(
                Block::Then | Block::Else | Block::Clause | Block::Default,
            )) => {
                self.one_line_groups.extend(self.group_start.take().map(|start| start..index + 1));
            }
            _ => {}
        }
    }

    /// The spacing before a token in the middle of a construct, inside `brackets` open brackets.
    fn inline_spacing(&self, index: usize, brackets: usize) -> Spacing {
        const PENALTY_PER_BRACKET: BreakPenalty = 6;
        let ranked = |space, penalty: BreakPenalty| Spacing::Soft {
            space,
            penalty: Some(brackets as BreakPenalty * PENALTY_PER_BRACKET + penalty),
        };
        let is_sign = |back| {
            self.kind_at(index, back) == TokenKind::Operator(Operator::Subtract)
                && expects_operand(self.kind_at(index, back + 1))
        };
        let previous = self.kind_at(index, 1);
        let current = self.kind_at(index, 0);
        match (previous, current) {
            (_, TokenKind::CloseParenthesis | TokenKind::CloseBracket | TokenKind::OpenBracket)
            | (_, TokenKind::Comma | TokenKind::Semicolon | TokenKind::Colon)
            | (TokenKind::Name | TokenKind::Keyword(K::Function), TokenKind::OpenParenthesis) => {
                Spacing::Fixed { space: false }
            }
            _ if is_sign(1) => Spacing::Fixed { space: false },
            (TokenKind::OpenParenthesis | TokenKind::OpenBracket, _) => {
                Spacing::Soft { space: false, penalty: None }
            }
            (TokenKind::Comma, _) => ranked(true, 0),
            (TokenKind::Keyword(K::Declare), _) | (_, TokenKind::Keyword(K::Retain)) => {
                Spacing::Fixed { space: true }
            }
            (_, TokenKind::Keyword(K::Or)) => ranked(true, 0),
            (_, TokenKind::Keyword(K::And)) => ranked(true, 1),
            (_, TokenKind::Keyword(K::To)) => ranked(true, 3),
            (_, TokenKind::Operator(operator)) if !is_sign(0) => {
                ranked(true, 1 + BreakPenalty::from(operator.precedence()))
            }
            (TokenKind::Operator(_) | TokenKind::Keyword(K::And | K::Or | K::To), _) => {
                Spacing::Soft { space: true, penalty: None }
            }
            _ => Spacing::Fixed { space: true },
        }
    }
}
