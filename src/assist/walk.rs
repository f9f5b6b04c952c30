//! Where in a program each token stands, told by the tokens before it.
//!
//! The tree holds what the parser could make of a whole text. While typing, what matters is what
//! has been opened up to the cursor, whatever follows it.

use crate::language::Keyword as K;
use crate::syntax::{Kind, Token};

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Block {
    Function,
    Clause,
    Default,
    Then,
    Else,
    Loop,
}

/// A declaration, an instruction without its blocks, or the head of something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phrase {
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

/// What a token does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Starts(Phrase),
    Continues,
    /// `do` or `then`
    Opens,
    Else,
    Closes(Option<Block>),
}

#[derive(Clone, Copy, Debug)]
pub struct Bracket {
    /// The index of its token.
    pub opener: usize,
    pub commas: usize,
}

#[derive(Debug, Default)]
pub struct Walk {
    pub section: Section,
    pub blocks: Vec<Block>,
    /// The function or clause whose head has begun, and whose `do` has not come.
    pub head: Option<Block>,
    /// None between two of them.
    pub phrase: Option<Phrase>,
    /// The index of the phrase's first token.
    pub start: usize,
    pub brackets: Vec<Bracket>,
    pub last_closed: Option<Bracket>,
}

impl Walk {
    pub fn over(tokens: &[Token]) -> Self {
        let mut walk = Self::default();
        for index in 0..tokens.len() {
            walk.step(tokens, index);
        }
        walk
    }

    /// Whether it is inside a function or a clause, its head included.
    pub fn is_inside(&self) -> bool {
        self.head.is_some()
            || matches!(self.blocks.first(), Some(Block::Function | Block::Clause | Block::Default))
    }

    /// Whether a variable may be declared here.
    pub fn is_among_declarations(&self) -> bool {
        self.blocks.is_empty() && (self.head.is_some() || self.section == Section::Declarations)
    }

    pub fn step(&mut self, tokens: &[Token], index: usize) -> Step {
        if let Some(phrase) = self.starting(&tokens[index..]) {
            self.begin(phrase, index);
            return Step::Starts(phrase);
        }
        let follows_next = index > 0 && tokens[index - 1].kind == K::Next.into();
        let step = match tokens[index].kind {
            Kind::Keyword(K::Do | K::Then) if !follows_next => {
                let inner = if self.phrase == Some(Phrase::If) { Block::Then } else { Block::Loop };
                self.blocks.push(self.head.take().unwrap_or(inner));
                Step::Opens
            }
            Kind::Keyword(K::Else) => {
                if let Some(block @ Block::Then) = self.blocks.last_mut() {
                    *block = Block::Else;
                }
                Step::Else
            }
            Kind::Keyword(K::Done) => {
                let closed = self.blocks.pop();
                if closed == Some(Block::Default) {
                    self.section = Section::End;
                }
                self.head = None;
                Step::Closes(closed)
            }
            kind => {
                self.go_on(kind, index);
                return Step::Continues;
            }
        };
        self.phrase = None;
        self.brackets.clear();
        step
    }

    fn starting(&self, tokens: &[Token]) -> Option<Phrase> {
        let is = |ahead: usize, word: K| tokens.get(ahead).is_some_and(|at| at.kind == word.into());
        let is_parameter = self.phrase == Some(Phrase::FunctionHead) && !self.brackets.is_empty();
        Some(match tokens[0].kind {
            Kind::Name if is(1, K::As) && is(2, K::Function) => Phrase::FunctionHead,
            Kind::Name if is(1, K::As) && !is_parameter => Phrase::Variable,
            Kind::Name if self.phrase.is_none() && self.is_among_declarations() => Phrase::Variable,
            Kind::Keyword(K::Declare) if self.head.is_some() || is(1, K::Local) => Phrase::Locals,
            Kind::Keyword(K::Declare) => Phrase::Header,
            Kind::Keyword(K::Import) => Phrase::Import,
            Kind::Keyword(K::When) if is(1, K::Your) => Phrase::Rules,
            Kind::Keyword(K::When) => Phrase::Guard,
            Kind::Keyword(K::By) => Phrase::DefaultHead,
            Kind::Keyword(K::If) => Phrase::If,
            Kind::Keyword(K::While) => Phrase::While,
            Kind::Keyword(K::Set) => Phrase::Target,
            Kind::Keyword(K::Compute) => Phrase::Compute,
            Kind::Keyword(K::Return) => Phrase::Return,
            Kind::Keyword(K::Next) => Phrase::Next,
            Kind::Keyword(K::Skip) => Phrase::Skip,
            _ => return None,
        })
    }

    fn begin(&mut self, phrase: Phrase, index: usize) {
        (self.phrase, self.start) = (Some(phrase), index);
        self.brackets.clear();
        // Clauses and functions never nest, so each makes up for any `done` that was missing.
        let (section, head) = match phrase {
            Phrase::Variable | Phrase::Locals => return,
            Phrase::Header | Phrase::Import => (Section::Declarations, None),
            Phrase::FunctionHead => (Section::Declarations, Some(Block::Function)),
            Phrase::Rules => (Section::Rules, None),
            Phrase::Guard => (self.section, Some(Block::Clause)),
            Phrase::DefaultHead => (self.section, Some(Block::Default)),
            _ => {
                self.blocks.extend(self.head.take());
                if self.section == Section::Declarations && self.blocks.is_empty() {
                    self.section = Section::Setup;
                }
                return;
            }
        };
        (self.section, self.head) = (section, head);
        self.blocks.clear();
    }

    fn go_on(&mut self, kind: Kind, index: usize) {
        match (kind, self.phrase) {
            (Kind::OpenParenthesis | Kind::OpenBracket, _) => {
                self.brackets.push(Bracket { opener: index, commas: 0 });
            }
            (Kind::CloseParenthesis | Kind::CloseBracket, _) => {
                self.last_closed = self.brackets.pop();
            }
            (Kind::Comma, _) => self.brackets.last_mut().map_or((), |open| open.commas += 1),
            (Kind::Keyword(K::To), Some(Phrase::Target)) => {
                self.phrase = Some(Phrase::Value);
                self.brackets.clear();
            }
            (Kind::Semicolon | Kind::Keyword(K::Retain | K::Turn | K::Local), _)
            | (Kind::FileName, Some(Phrase::Import)) => {
                self.phrase = None;
                self.brackets.clear();
            }
            _ => {}
        }
    }
}

/// Whether a value must follow this token.
pub fn expects_operand(kind: Kind) -> bool {
    match kind {
        Kind::Keyword(word) => {
            use K::{And, Compute, If, Not, Or, Return, To, When, While};
            matches!(word, And | Compute | If | Not | Or | Return | To | When | While)
        }
        Kind::Operator(_) | Kind::Negation(_) | Kind::Assign => true,
        _ => matches!(kind, Kind::OpenParenthesis | Kind::OpenBracket | Kind::Comma),
    }
}
