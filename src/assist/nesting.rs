//! Tracks the open blocks, brackets and construct at each token, from the tokens before it.
//!
//! The tree holds what the parser could make of a whole text. While typing, what matters is what
//! has been opened up to the cursor, whatever follows it.

use crate::language::Keyword as K;
use crate::syntax::{Token, TokenKind};

/// A top-level part of a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Section {
    #[default]
    Start,
    Declarations,
    /// A world's instructions before `by default`.
    Setup,
    Rules,
    End,
}

/// The kind of an open block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Block {
    Function,
    Clause,
    Default,
    Then,
    Else,
    Loop,
}

/// A declaration, an instruction without its blocks, or the head of a function or a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Construct {
    /// `declare and retain`
    Header,
    Import,
    Variable,
    FunctionHead,
    /// `when your turn`
    Rules,
    Guard,
    DefaultHead,
    /// `declare local`
    Locals,
    If,
    While,
    /// `set x`
    Target,
    /// `to x + 1`
    Value,
    Compute,
    Return,
    Next,
    Skip,
}

/// How a token changes the [`NestingState`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenEffect {
    Starts(Construct),
    Continues,
    /// Opens a block: `do` or `then`.
    Opens,
    Else,
    Closes(Option<Block>),
}

/// An open parenthesis or square bracket, with the commas seen in it so far.
#[derive(Clone, Copy, Debug)]
pub struct Bracket {
    /// The index of its token.
    pub opener: usize,
    pub commas: usize,
}

/// What is open after some tokens: the section, blocks, construct and brackets.
#[derive(Debug, Default)]
pub struct NestingState {
    pub section: Section,
    pub blocks: Vec<Block>,
    /// The function or clause whose head has begun, and whose `do` has not come.
    pub head: Option<Block>,
    /// The current construct. None between two of them.
    pub construct: Option<Construct>,
    /// The index of the construct's first token.
    pub construct_start: usize,
    pub brackets: Vec<Bracket>,
    pub last_closed: Option<Bracket>,
}

impl NestingState {
    /// The state after all these tokens.
    pub fn after(tokens: &[Token]) -> Self {
        let mut nesting = Self::default();
        for index in 0..tokens.len() {
            nesting.advance(tokens, index);
        }
        nesting
    }

    /// Whether the position is inside a function or a clause, its head included.
    pub fn is_in_function_or_clause(&self) -> bool {
        self.head.is_some()
            || matches!(self.blocks.first(), Some(Block::Function | Block::Clause | Block::Default))
    }

    /// Whether a variable may be declared here.
    pub fn is_among_declarations(&self) -> bool {
        self.blocks.is_empty() && (self.head.is_some() || self.section == Section::Declarations)
    }

    /// Updates the state with the token at `index`.
    pub fn advance(&mut self, tokens: &[Token], index: usize) -> TokenEffect {
        if let Some(construct) = self.construct_starting(&tokens[index..]) {
            self.begin(construct, index);
            return TokenEffect::Starts(construct);
        }
        let follows_next = index > 0 && tokens[index - 1].kind == K::Next.into();
        let step = match tokens[index].kind {
            TokenKind::Keyword(K::Do | K::Then) if !follows_next => {
                let inner =
                    if self.construct == Some(Construct::If) { Block::Then } else { Block::Loop };
                self.blocks.push(self.head.take().unwrap_or(inner));
                TokenEffect::Opens
            }
            TokenKind::Keyword(K::Else) => {
                if let Some(block @ Block::Then) = self.blocks.last_mut() {
                    *block = Block::Else;
                }
                TokenEffect::Else
            }
            TokenKind::Keyword(K::Done) => {
                let closed = self.blocks.pop();
                if closed == Some(Block::Default) {
                    self.section = Section::End;
                }
                self.head = None;
                TokenEffect::Closes(closed)
            }
            kind => {
                self.continue_construct(kind, index);
                return TokenEffect::Continues;
            }
        };
        self.construct = None;
        self.brackets.clear();
        step
    }

    fn construct_starting(&self, tokens: &[Token]) -> Option<Construct> {
        let is = |ahead: usize, word: K| tokens.get(ahead).is_some_and(|at| at.kind == word.into());
        let is_parameter =
            self.construct == Some(Construct::FunctionHead) && !self.brackets.is_empty();
        Some(match tokens[0].kind {
            TokenKind::Name if is(1, K::As) && is(2, K::Function) => Construct::FunctionHead,
            TokenKind::Name if is(1, K::As) && !is_parameter => Construct::Variable,
            TokenKind::Name if self.construct.is_none() && self.is_among_declarations() => {
                Construct::Variable
            }
            TokenKind::Keyword(K::Declare) if self.head.is_some() || is(1, K::Local) => {
                Construct::Locals
            }
            TokenKind::Keyword(K::Declare) => Construct::Header,
            TokenKind::Keyword(K::Import) => Construct::Import,
            TokenKind::Keyword(K::When) if is(1, K::Your) => Construct::Rules,
            TokenKind::Keyword(K::When) => Construct::Guard,
            TokenKind::Keyword(K::By) => Construct::DefaultHead,
            TokenKind::Keyword(K::If) => Construct::If,
            TokenKind::Keyword(K::While) => Construct::While,
            TokenKind::Keyword(K::Set) => Construct::Target,
            TokenKind::Keyword(K::Compute) => Construct::Compute,
            TokenKind::Keyword(K::Return) => Construct::Return,
            TokenKind::Keyword(K::Next) => Construct::Next,
            TokenKind::Keyword(K::Skip) => Construct::Skip,
            _ => return None,
        })
    }

    fn begin(&mut self, construct: Construct, index: usize) {
        self.construct = Some(construct);
        self.construct_start = index;
        self.brackets.clear();
        // Clauses and functions never nest, so each makes up for any `done` that was missing.
        let (section, head) = match construct {
            Construct::Variable | Construct::Locals => return,
            Construct::Header | Construct::Import => (Section::Declarations, None),
            Construct::FunctionHead => (Section::Declarations, Some(Block::Function)),
            Construct::Rules => (Section::Rules, None),
            Construct::Guard => (self.section, Some(Block::Clause)),
            Construct::DefaultHead => (self.section, Some(Block::Default)),
            _ => {
                self.blocks.extend(self.head.take());
                if self.section == Section::Declarations && self.blocks.is_empty() {
                    self.section = Section::Setup;
                }
                return;
            }
        };
        self.section = section;
        self.head = head;
        self.blocks.clear();
    }

    fn continue_construct(&mut self, kind: TokenKind, index: usize) {
        match (kind, self.construct) {
            (TokenKind::OpenParenthesis | TokenKind::OpenBracket, _) => {
                self.brackets.push(Bracket { opener: index, commas: 0 });
            }
            (TokenKind::CloseParenthesis | TokenKind::CloseBracket, _) => {
                self.last_closed = self.brackets.pop();
            }
            (TokenKind::Comma, _) => self.brackets.last_mut().map_or((), |open| open.commas += 1),
            (TokenKind::Keyword(K::To), Some(Construct::Target)) => {
                self.construct = Some(Construct::Value);
                self.brackets.clear();
            }
            (TokenKind::Semicolon | TokenKind::Keyword(K::Retain | K::Turn | K::Local), _)
            | (TokenKind::FileName, Some(Construct::Import)) => {
                self.construct = None;
                self.brackets.clear();
            }
            _ => {}
        }
    }
}

/// Whether a value must follow this token.
pub fn expects_operand(kind: TokenKind) -> bool {
    match kind {
        TokenKind::Keyword(word) => {
            use K::{And, Compute, If, Not, Or, Return, To, When, While};
            matches!(word, And | Compute | If | Not | Or | Return | To | When | While)
        }
        TokenKind::Operator(_) | TokenKind::NegatedComparison(_) | TokenKind::Assign => true,
        _ => matches!(kind, TokenKind::OpenParenthesis | TokenKind::OpenBracket | TokenKind::Comma),
    }
}
