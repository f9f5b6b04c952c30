//! Parses blocks, and works out which `done` is missing or extra when they do not match.

use super::ast::Instruction;
use super::indentation_step;
use super::lexer::Lexed;
use super::parser::Parser;
use super::token::{Token, TokenKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::msg;
use crate::language::Keyword as K;
use crate::source::{Source, Span, TextEdit};

const TAB_WIDTH: usize = 4;
/// The length above which a block's instructions are moved out of the stack, not copied.
const LONG_BLOCK: usize = 10_000;
pub const OPENINGS: [TokenKind; 3] =
    [TokenKind::Keyword(K::Do), TokenKind::Keyword(K::Then), TokenKind::Colon];

/// How the blocks that a file opens compare with its `done`s.
#[derive(Clone, Copy, Default)]
pub struct BlockBalance {
    /// The number of missing `done`s. Negative when there are extra ones.
    missing: isize,
    follows_indentation: bool,
}

impl BlockBalance {
    pub fn of(tokens: &[Token]) -> Self {
        let changes = tokens.windows(2).enumerate().map(|(index, pair)| {
            let TokenKind::Keyword(word) = pair[0].kind else { return 0 };
            match (word, pair[1].kind) {
                (K::When, TokenKind::Keyword(K::Your | K::Turn | K::By | K::Default))
                | (K::By, TokenKind::Keyword(K::Default))
                | (_, TokenKind::Keyword(K::As)) => 0,
                (K::If | K::While | K::When | K::By | K::Default | K::Function, _)
                | (K::As, TokenKind::OpenParenthesis) => 1,
                (K::Done, _) => -1,
                (K::Integer | K::Boolean | K::Square | K::Void, TokenKind::Name) => isize::from(
                    pair[0].starts_line && tokens[index + 2].kind == TokenKind::OpenParenthesis,
                ),
                _ => 0,
            }
        });
        Self { missing: changes.sum(), follows_indentation: true }
    }

    pub fn ignoring_indentation(self) -> Self {
        Self { follows_indentation: false, ..self }
    }

    /// Assigns an extra `done` to a block whose opening word was not recognised. Returns whether
    /// there was one.
    pub fn claim_extra_done(&mut self) -> bool {
        let has_spare = self.missing < 0;
        self.missing += isize::from(has_spare);
        has_spare
    }

    pub fn has_extra_done(self) -> bool {
        self.missing < 0
    }

    pub fn is_balanced(self) -> bool {
        self.missing == 0
    }
}

/// Reports the `if` of `done if`, which opens no block, and takes it out.
pub fn drop_done_labels(source: &Source, lexed: &mut Lexed) {
    use K::{By, Compute, Done, Else, If, Next, Set, Skip, When, While};
    let is_label = |words: &&[Token]| {
        words[0].kind == Done.into()
            && matches!(words[1].kind, TokenKind::Keyword(If | While | When))
            && !words[1].starts_line
            && (words[2].starts_line || words[2].kind == TokenKind::End)
            && matches!(
                words[2].kind,
                TokenKind::End
                    | TokenKind::Keyword(
                        By | Compute | Done | Else | If | Next | Set | Skip | When | While
                    )
            )
    };
    let mut labels = Vec::new();
    for words in lexed.tokens.windows(3).filter(is_label) {
        let span = words[0].span.to(words[1].span);
        let wrong =
            Diagnostic::new(Code::KeywordSpelling, span).with("found", source.excerpt(span));
        lexed.diagnostics.push(wrong.with("meant", "done").with_replacement(span, "done"));
        labels.push(words[1].span);
    }
    lexed.tokens.retain(|token| labels.binary_search(&token.span).is_err());
}

/// The word that starts a construct with a block.
#[derive(Clone, Copy)]
pub struct Opener {
    pub span: Span,
    word: &'static str,
    /// The word besides `done` that ends its instructions.
    also_ends: Option<K>,
}

impl Opener {
    pub fn clause(span: Span, word: &'static str) -> Self {
        Self { span, word, also_ends: None }
    }

    pub fn if_block(span: Span) -> Self {
        Self { span, word: "if", also_ends: Some(K::Else) }
    }

    pub fn while_block(span: Span) -> Self {
        Self { span, word: "while", also_ends: None }
    }

    pub fn function(span: Span) -> Self {
        Self { span, word: "function", also_ends: Some(K::Return) }
    }
}

/// A block that is being parsed.
pub struct Block {
    pub opener: Opener,
    /// Its `do` or `then`.
    start: Span,
    /// Whether its first instruction stands further right than its opener, so that indentation can
    /// be trusted.
    is_indented: bool,
    /// Whether it starts with `:` and may end with no word, as in Python.
    has_colon: bool,
}

impl Parser<'_> {
    fn indentation(&self, span: Span) -> usize {
        let blanks = self.source.indentation_at(span.start);
        blanks.chars().map(|blank| if blank == '\t' { TAB_WIDTH } else { 1 }).sum()
    }

    /// Compares the indentation of the current token's line with that of the block's opener.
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

    /// Parses the `do` or `then` that opens a block.
    pub fn open_block(&mut self, opener: Opener, word: K) -> Block {
        let has_colon =
            self.at(TokenKind::Colon) && self.balance.missing > 0 && self.peek(1) != word.into();
        if self.at(word) {
            self.bump_for(opener.span);
        } else if has_colon {
            let colon = self.skip();
            self.report_colons(colon, TextEdit::replace(colon, self.spaced(colon, word.text())));
        } else {
            self.recover_missing_opening(opener, word);
        }
        self.drop_second_opening();
        let mut block =
            Block { opener, start: self.previous_span(), is_indented: false, has_colon };
        block.is_indented = !self.balance.is_balanced()
            && (!self.starts_line() || self.relative_indentation(&block).is_gt());
        block
    }

    #[cold]
    fn recover_missing_opening(&mut self, opener: Opener, word: K) {
        let span = self.token().span;
        let is_opening = OPENINGS.contains(&self.kind()) || self.at(TokenKind::Semicolon);
        if self.peek(1) == word.into() && !self.at_boundary() && !self.peek_token(1).starts_line {
            self.skip_extra_token();
            self.bump();
        } else if self.at(K::Do) && self.peek(1) == K::Nothing.into() {
            self.expect(word);
        } else if is_opening && self.peek(1) == word.into() {
            self.skip_extra_token();
            self.bump();
        } else if is_opening {
            let wrong = self.spelling_error(Code::MissingWord, span, word.text());
            self.report(wrong.with_message_id("wrong-opening").with("opener", opener.word));
            self.skip();
        } else if self.at_boundary() || self.at_instruction() || self.starts_line() {
            self.expect(word);
        } else {
            self.fail_with("expected-end-of-head");
            self.skip_to(&OPENINGS);
            if OPENINGS.contains(&self.kind()) {
                self.skip();
            }
        }
    }

    /// Reports a block written as in Python. All those of a file are one error, with one fix.
    #[cold]
    fn report_colons(&mut self, span: Span, edit: TextEdit) {
        let diagnostic = Diagnostic::new(Code::MissingWord, span).with_message_id("colon-block");
        self.end_recovery();
        self.report_grouped(
            Span::default(),
            diagnostic.with_fix(msg!("fix-write", text = "do … done"), [edit]),
        );
    }

    /// Reports and skips the `:` of `else:`, or the `do` of `then do`.
    fn drop_second_opening(&mut self) {
        if OPENINGS.contains(&self.kind()) && !self.at_action() {
            self.skip_extra_token();
        }
    }

    /// Parses one or more instructions.
    pub fn instructions(&mut self, block: &Block) -> Vec<Instruction> {
        if self.at_block_end(block) {
            self.empty_block();
        }
        self.further_instructions(block)
    }

    /// Parses any number of instructions.
    pub fn further_instructions(&mut self, block: &Block) -> Vec<Instruction> {
        let first = self.instruction_stack.len();
        while !self.at_block_end(block) {
            if self.at(K::Done) {
                self.balance.missing += 1;
                self.report(self.removal_error(Code::StrayDone, self.token().span));
                self.skip();
            } else {
                let instruction = self.instruction();
                self.instruction_stack.push(instruction);
            }
        }
        if first == 0 && self.instruction_stack.len() > LONG_BLOCK {
            self.instruction_stack.shrink_to_fit();
            return std::mem::take(&mut self.instruction_stack);
        }
        self.instruction_stack.drain(first..).collect()
    }

    #[cold]
    fn empty_block(&mut self) {
        let after = self.previous_span();
        let code = if self.at(K::Return) { Code::OnlyReturn } else { Code::EmptyBlock };
        let line = self.line_to_insert(after, 1, "skip");
        self.report(
            Diagnostic::new(code, after).with_insertion(self.end_of_line(after.end), &line),
        );
    }

    /// The text that inserts a word after the previous token: on a line of its own, `levels` deeper
    /// than the line of `other`, unless the text goes on along this line.
    pub fn line_to_insert(&self, other: Span, levels: usize, word: &str) -> String {
        if !self.starts_line() && !self.at(TokenKind::End) {
            return format!(" {word}");
        }
        let indentation = self.source.indentation_at(other.start);
        format!("\n{indentation}{}{word}", indentation_step(self.source).repeat(levels))
    }

    /// Takes the `else` here if it belongs to this block, which can then have no other.
    pub fn eat_else(&mut self, block: &mut Block, chain: Span) -> bool {
        block.opener.also_ends = None;
        self.end_recovery();
        if self.is_dedented_from(block) {
            return false;
        }
        if self.at_elif() && block.has_colon {
            let word = self.skip();
            self.report_colons(word, TextEdit::replace(word, "else if"));
        } else if self.at_elif() {
            self.report_grouped(
                chain,
                self.else_if(self.token().span).with_replacement(self.token().span, "else if"),
            );
            self.skip();
        } else {
            self.bump_for(chain);
        }
        if block.has_colon && self.at(TokenKind::Colon) {
            let colon = self.skip();
            self.report_colons(colon, TextEdit::delete(colon));
        }
        self.drop_second_opening();
        true
    }

    fn at_elif(&self) -> bool {
        self.peek(1) == K::If.into() && self.peek_token(1).span.range().is_empty()
    }

    fn else_if(&self, words: Span) -> Diagnostic {
        Diagnostic::new(Code::ElseIf, words).with("found", self.source.excerpt(words))
    }

    /// Closes an `if` that ends in `else if` and lacks its `done`, which other languages do not
    /// need. The whole chain, which starts at `chain`, is one error. Returns whether that is the
    /// case here.
    pub fn close_else_if_chain(&mut self, block: &Block, chain: Span, else_if: Span) -> bool {
        let is_laid_out =
            self.source.line_of(block.start.start) < self.source.line_of(else_if.start);
        let has_own = (self.at(K::Done) || self.relative_indentation(block).is_gt())
            && is_laid_out
            && block.is_indented
            && (!self.starts_line() || self.relative_indentation(block).is_ge());
        if self.balance.missing <= 0 || has_own {
            return false;
        }
        self.balance.missing -= 1;
        let end = self.end_of_line(self.previous_span().end);
        let line = self.line_to_insert(chain, 0, "done");
        match block.has_colon {
            true => self.report_colons(else_if, TextEdit::insert(end, line)),
            false => self.report_grouped(chain, self.else_if(else_if).with_insertion(end, &line)),
        }
        true
    }

    fn at_block_end(&self, block: &Block) -> bool {
        if self.at(TokenKind::End) || self.is_dedented_from(block) {
            return true;
        }
        match self.keyword() {
            _ if self.at_declaration() => self.at_function(),
            Some(K::Done) => !self.is_extra_done(block),
            Some(K::When) => self.balance.missing > 0 || self.peek(1) == K::Your.into(),
            Some(K::By) => true,
            keyword => keyword.is_some() && keyword == block.opener.also_ends,
        }
    }

    fn trusts_indentation(&self, block: &Block) -> bool {
        self.balance.follows_indentation && block.is_indented && self.starts_line()
    }

    /// Whether a `done` is missing somewhere, and this line's indentation puts it outside the
    /// block.
    fn is_dedented_from(&self, block: &Block) -> bool {
        // No instruction can follow a clause, so one that seems to is only indented oddly.
        let is_kept =
            || matches!(block.opener.word, "when" | "by default") && self.at_instruction();
        self.balance.missing > 0 && self.trusts_indentation(block) && !is_kept() && {
            let indentation = self.relative_indentation(block);
            let may_align = self.at(K::Done)
                || self.at(K::Else)
                || (self.at(K::Return) && block.opener.also_ends == Some(K::Return));
            indentation.is_lt() || (indentation.is_eq() && !may_align)
        }
    }

    fn is_extra_done(&self, block: &Block) -> bool {
        let precedes_else =
            self.peek(1) == K::Else.into() && block.opener.also_ends == Some(K::Else);
        let is_too_deep =
            || self.trusts_indentation(block) && self.relative_indentation(block).is_gt();
        self.balance.missing < 0
            && ((self.balance.follows_indentation && precedes_else) || is_too_deep())
    }

    /// Parses the `done` that closes a block.
    pub fn close_block(&mut self, block: &Block) -> Span {
        if self.at(K::Done) && !self.is_dedented_from(block) {
            self.end_recovery();
            return self.bump_for(block.opener.span);
        }
        self.recover_missing_done(block)
    }

    #[cold]
    fn recover_missing_done(&mut self, block: &Block) -> Span {
        let Opener { span, word, .. } = block.opener;
        let line = self.line_to_insert(span, 0, "done");
        let missing = Diagnostic::new(Code::MissingDone, span).with("opener", word);
        let missing = missing.with("line", self.source.line_of(self.previous_span().end));
        self.balance.missing -= 1;
        let end = self.end_of_line(self.previous_span().end);
        match block.has_colon {
            true => self.report_colons(span, TextEdit::insert(end, line)),
            false => self.report(missing.with_insertion(end, &line)),
        }
        self.previous_span()
    }
}
