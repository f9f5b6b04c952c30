//! Parses the start of a program: `declare and retain`, and the imports.

use super::parser::Parser;
use super::spelling::is_valid_name;
use super::token::{Token, TokenKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::i18n::msg;
use crate::language::Keyword as K;
use crate::source::{Span, TextEdit};

const HEADER: &str = "declare and retain";

impl Parser<'_> {
    /// Parses `declare and retain`.
    pub fn header(&mut self) {
        if !self.at(K::Declare) {
            self.skip_title();
        }
        let start = self.token().span;
        if self.at(K::And) || self.at(K::Retain) {
            self.skip_if(K::And);
            self.skip_if(K::Retain);
            self.report_spelling(self.span_since(start), HEADER);
        } else if self.at(K::Declare) {
            self.header_words();
        } else {
            return self.missing_header();
        }
        self.ast.header = self.span_since(start);
        self.globals_end = self.previous_span().end;
    }

    /// Reports and skips lines of prose above the header, such as the author's name.
    fn skip_title(&mut self) {
        let is_code = |token: &Token| {
            matches!(token.kind, TokenKind::Keyword(K::Declare | K::Import) | TokenKind::Semicolon)
        };
        let Some(length) = self.lookahead().position(is_code) else { return };
        let after = self.peek_token(length);
        if length == 0
            || after.kind != K::Declare.into()
            || !after.starts_line
            || self.peek(length + 1) != K::And.into()
        {
            return;
        }
        let start = self.token().span;
        let words = self.lookahead().take(length);
        if words.clone().any(|word| word.kind == K::As.into()) {
            return;
        }
        let starts = words.filter(|word| word.starts_line);
        let edits: Vec<_> = starts.map(|word| TextEdit::insert(word.span.start, "// ")).collect();
        self.position += length;
        self.reporter.diagnostics.remove_within(self.span_since(start));
        let title = Diagnostic::new(Code::MissingHeader, start).with_message_id("above-header");
        self.report(title.with_fix(msg!("fix-add", text = "//"), edits));
    }

    fn header_words(&mut self) {
        let start = self.bump();
        if !matches!(self.keyword(), Some(K::And | K::Retain)) && self.peek(1) != K::And.into() {
            let is_other_word =
                self.at(K::Local) || (self.at(TokenKind::Name) && !self.at_declaration());
            if is_other_word && !self.starts_line() {
                self.skip();
            }
            return self.report_spelling(self.span_since(start), HEADER);
        }
        if !self.eat(K::And) {
            self.report(self.missing_word("and"));
        }
        if (self.at(TokenKind::Name) || self.at(K::Return))
            && !self.starts_line()
            && !self.at_declaration()
        {
            self.skip();
            self.report_spelling(self.span_since(start), HEADER);
        } else {
            self.expect(K::Retain);
        }
    }

    /// Reports a missing header. When it only comes too late, as after an `import`, the fix moves
    /// it.
    fn missing_header(&mut self) {
        let first = if self.at(TokenKind::End) { Span::default() } else { self.token().span };
        let line = self.source.line_span(self.source.line_of(first.start));
        let offset = line.start.max(self.comment_end_before(first));
        let mut missing = Diagnostic::new(Code::MissingHeader, first)
            .with_insertion(offset, &format!("{HEADER}\n"));
        let is_header = |words: &&[Token]| {
            words
                .iter()
                .map(|word| word.kind)
                .eq([K::Declare, K::And, K::Retain].map(TokenKind::from))
        };
        let late =
            self.tokens.windows(3).find(is_header).map(|words| words[0].span.to(words[2].span));
        if let (Some(late), Some(fix)) = (late, &mut missing.fix) {
            fix.edits.push(self.deletion(late));
            fix.title = msg!("fix-move-up");
        }
        self.fail(if self.at(TokenKind::End) {
            missing.with_message_id("empty-program")
        } else {
            missing
        });
        self.skip_to(&[]);
    }

    /// Recovers from a `declare` after the header.
    pub fn repeated_declare(&mut self) {
        let start = self.skip();
        let is_header = self.skip_if(K::And) && self.skip_if(K::Retain);
        self.skip_if(K::Local);
        if is_header && self.ast.header == Span::default() {
            self.ast.header = self.span_since(start);
        } else {
            self.end_recovery();
            let again = self
                .removal_error(Code::Expected, self.span_since(start))
                .with_message_id("expected-no-declare");
            self.report(again.with("found", self.source.excerpt(self.span_since(start))));
        }
    }

    fn comment_end_before(&self, span: Span) -> usize {
        self.ast
            .comments
            .iter()
            .map(|comment| comment.end)
            .take_while(|end| *end <= span.start)
            .last()
            .unwrap_or(0)
    }

    /// Parses `import island.wld`.
    pub fn import(&mut self) {
        let keyword = self.token().span;
        if !self.eat(K::Import) {
            self.report_spelling(keyword, &format!("import {}", self.source.slice(keyword)));
        }
        let name = self.token().span;
        let stem = self.source.slice(name).rsplit_once('.').map_or("", |(stem, _)| stem);
        if self.at(TokenKind::FileName) && is_valid_name(stem) {
            self.ast.imports.push(name);
            self.skip();
            return;
        }
        let start = self.position;
        while !self.starts_line() && !self.at_boundary() {
            self.skip();
        }
        let written = if self.position > start { self.span_since(name) } else { keyword };
        let mut wrong = Diagnostic::new(Code::ImportName, written);
        if let Some(meant) = world_name(self.source.slice(written)).filter(|_| written != keyword) {
            wrong = wrong.with_replacement(written, &meant);
        }
        self.reporter.diagnostics.remove_within(written);
        self.report(wrong);
        self.fail_quietly();
    }
}

/// The name in `island`, `"island"` or `<island.wld>`, as `import` takes it.
fn world_name(written: &str) -> Option<String> {
    let name = written.trim_matches(|c: char| !c.is_alphanumeric());
    let stem = name.strip_suffix(".wld").unwrap_or(name);
    is_valid_name(stem).then(|| format!("{stem}.wld"))
}
