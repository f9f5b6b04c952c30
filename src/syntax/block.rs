//! Blocks: where they open and close, and which `done` is missing or spare when they do not match.

use super::ast::Instruction;
use super::cursor::Parser;
use super::token::{Kind, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Keyword as K;
use crate::source::Span;
use crate::words::msg;

const TAB_WIDTH: usize = 4;

/// How the blocks that a file opens compare with its `done`s.
#[derive(Clone, Copy, Default)]
pub struct Balance {
    /// Negative when there are spare ones.
    missing: isize,
    follows_indentation: bool,
}

impl Balance {
    pub fn of(tokens: &[Token]) -> Self {
        let changes = tokens.windows(2).map(|pair| match (pair[0].kind, pair[1].kind) {
            (Kind::Keyword(K::When), Kind::Keyword(K::Your | K::Turn))
            | (_, Kind::Keyword(K::As)) => 0,
            (Kind::Keyword(K::If | K::While | K::When | K::Default | K::Function), _) => 1,
            (Kind::Keyword(K::Done), _) => -1,
            _ => 0,
        });
        Self { missing: changes.sum(), follows_indentation: true }
    }

    pub fn ignoring_indentation(self) -> Self {
        Self { follows_indentation: false, ..self }
    }

    /// Takes a spare `done` for a block whose opening word was not recognised.
    pub fn claim_spare(&mut self) -> bool {
        let has_spare = self.missing < 0;
        self.missing += isize::from(has_spare);
        has_spare
    }

    pub fn is_even(self) -> bool {
        self.missing == 0
    }
}

/// The word that starts a construct with a block.
#[derive(Clone, Copy)]
pub struct Opener {
    span: Span,
    word: &'static str,
    /// The word besides `done` that ends its instructions.
    also_ends: Option<K>,
}

impl Opener {
    pub fn clause(span: Span, word: &'static str) -> Self {
        Self { span, word, also_ends: None }
    }

    pub fn conditional(span: Span) -> Self {
        Self { span, word: "if", also_ends: Some(K::Else) }
    }

    pub fn repetition(span: Span) -> Self {
        Self { span, word: "while", also_ends: None }
    }

    pub fn function(span: Span) -> Self {
        Self { span, word: "function", also_ends: Some(K::Return) }
    }
}

pub struct Block {
    opener: Opener,
    /// Its `do` or `then`.
    start: Span,
    /// Its first instruction stands further right than its opener, so indentation means something.
    is_indented: bool,
}

impl Parser<'_> {
    fn indentation(&self, span: Span) -> usize {
        let blanks = self.source.indentation_at(span.start);
        blanks.chars().map(|blank| if blank == '\t' { TAB_WIDTH } else { 1 }).sum()
    }

    /// How far right of the block's opener the line of the current token stands.
    fn relative_indentation(&self, block: &Block) -> std::cmp::Ordering {
        let own = self.indentation(block.opener.span).min(self.indentation(block.start));
        self.indentation(self.token().span).cmp(&own)
    }

    /// The end of the line, when only a comment follows on it, else the offset itself.
    pub fn end_of_line(&self, offset: usize) -> usize {
        let end = self.source.line_span(self.source.line_of(offset)).end;
        if self.source.slice(Span::new(offset, end)).trim_start().starts_with("//") {
            end
        } else {
            offset
        }
    }

    /// `do`, or `then`
    pub fn open(&mut self, opener: Opener, word: K) -> Block {
        let openings = [K::Do.into(), K::Then.into(), Kind::Colon];
        if openings.contains(&self.kind()) && !self.at(word) {
            let span = self.token().span;
            let wrong = Diagnostic::new(Code::MissingWord, span).with("word", word.text());
            let wrong = wrong.with("after", self.source.excerpt(self.since(opener.span)));
            self.report(wrong.replacing(span, &self.spaced(span, word.text())));
            self.skip();
            self.eat(word);
        } else if self.at(word) || self.at_boundary() || self.at_instruction() {
            self.expect(word);
        } else {
            self.unexpected(msg!("syntax-code", text = word.text()));
            self.skip_to(&openings);
            if openings.contains(&self.kind()) {
                self.skip();
            }
        }
        let mut block = Block { opener, start: self.previous(), is_indented: false };
        block.is_indented = !self.balance.is_even()
            && (!self.starts_line() || self.relative_indentation(&block).is_gt());
        block
    }

    /// One or more instructions.
    pub fn instructions(&mut self, block: &Block) -> Vec<Instruction> {
        let (start, mut instructions) = (self.position, Vec::new());
        while !self.ends(block) {
            if self.at(K::Done) {
                self.balance.missing += 1;
                self.report(Diagnostic::new(Code::StrayDone, self.token().span).removing());
                self.skip();
            } else {
                instructions.push(self.instruction());
            }
        }
        if self.position == start {
            let after = self.previous();
            let code = if self.at(K::Return) { Code::OnlyReturn } else { Code::EmptyBlock };
            let line = format!("\n{}    skip", self.source.indentation_at(after.start));
            self.report(Diagnostic::new(code, after).inserting(self.end_of_line(after.end), &line));
        }
        instructions
    }

    /// Takes the `else` here if it belongs to this block, which can then have no other.
    pub fn eat_else(&mut self, block: &mut Block) -> bool {
        block.opener.also_ends = None;
        self.recover();
        !self.has_left(block) && self.eat(K::Else)
    }

    fn ends(&self, block: &Block) -> bool {
        match self.keyword() {
            _ if self.at(Kind::End) || self.at_function() || self.has_left(block) => true,
            _ if self.at_declaration() => false,
            Some(K::Done) => !self.is_spare_done(block),
            Some(K::When) => self.balance.missing > 0 || self.peek(1) == K::Your.into(),
            Some(K::By) => true,
            keyword => keyword.is_some() && keyword == block.opener.also_ends,
        }
    }

    fn trusts_indentation(&self, block: &Block) -> bool {
        self.balance.follows_indentation && block.is_indented && self.starts_line()
    }

    /// A `done` is missing somewhere, and this line stands outside the block.
    fn has_left(&self, block: &Block) -> bool {
        self.balance.missing > 0 && self.trusts_indentation(block) && {
            let indentation = self.relative_indentation(block);
            let may_align = self.at(K::Done)
                || self.at(K::Else)
                || (self.at(K::Return) && block.opener.also_ends == Some(K::Return));
            indentation.is_lt() || (indentation.is_eq() && !may_align)
        }
    }

    fn is_spare_done(&self, block: &Block) -> bool {
        let precedes_else =
            self.peek(1) == K::Else.into() && block.opener.also_ends == Some(K::Else);
        let is_too_deep =
            || self.trusts_indentation(block) && self.relative_indentation(block).is_gt();
        self.balance.missing < 0
            && ((self.balance.follows_indentation && precedes_else) || is_too_deep())
    }

    /// `done`
    pub fn close(&mut self, block: &Block) -> Span {
        if self.at(K::Done) && !self.has_left(block) {
            self.recover();
            return self.bump();
        }
        let Opener { span, word, .. } = block.opener;
        let line = format!("\n{}done", self.source.indentation_at(span.start));
        let missing = Diagnostic::new(Code::MissingDone, span).with("opener", word);
        self.balance.missing -= 1;
        self.report(missing.inserting(self.end_of_line(self.previous().end), &line));
        self.previous()
    }
}
