//! Error reporting and recovery: each mistake is reported once, and parsing goes on.

use rustc_hash::FxHashMap;

use super::parser::Parser;
use super::token::{LookalikeKind, TokenKind};
use crate::diagnostic::{Code, Diagnostic, DiagnosticId, Diagnostics};
use crate::i18n::msg;
use crate::language::Keyword as K;
use crate::source::{Span, TextEdit};

/// The parser's diagnostics, and its state of error recovery.
pub struct Reporter {
    pub diagnostics: Diagnostics,
    /// Whether errors are suppressed: from a failure until a new construct starts.
    is_recovering: bool,
    /// The first error for each code and construct, keyed by the construct's first line. Later ones
    /// add to its fix.
    groups: FxHashMap<(Code, usize), DiagnosticId>,
}

impl Reporter {
    pub fn new(diagnostics: Diagnostics) -> Self {
        Self { diagnostics, is_recovering: false, groups: FxHashMap::default() }
    }
}

/// What the parser expected where it found something else, or nothing.
#[derive(Clone, Copy)]
pub enum Expectation {
    Action,
    Clause,
    Declaration,
    Direction,
    Instruction,
    Item,
    Name,
    Result,
    Size,
    Type,
    Value,
}

impl Expectation {
    /// The key that selects its name and its advice in the message.
    fn key(self) -> &'static str {
        match self {
            Self::Action => "action",
            Self::Clause => "clause",
            Self::Declaration => "declaration",
            Self::Direction => "direction",
            Self::Instruction => "instruction",
            Self::Item => "item",
            Self::Name => "name",
            Self::Result => "result",
            Self::Size => "size",
            Self::Type => "type",
            Self::Value => "value",
        }
    }
}

impl Parser<'_> {
    fn should_report(&self) -> bool {
        let is_cut_short = self.ast.is_partial && self.at(TokenKind::End);
        !self.reporter.is_recovering && !is_cut_short
    }

    /// Reports a mistake whose meaning is clear, so that parsing goes on as if it were mended.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.push_report(diagnostic);
    }

    fn push_report(&mut self, diagnostic: Diagnostic) -> Option<DiagnosticId> {
        let id = self.should_report().then(|| self.reporter.diagnostics.add(diagnostic)).flatten();
        if self.reporter.diagnostics.is_full() {
            self.give_up();
        }
        id
    }

    /// Reports a mistake, but a second of the same code in one construct only adds to the first's
    /// fix.
    pub fn report_grouped(&mut self, construct: Span, diagnostic: Diagnostic) {
        let key = (diagnostic.code, self.source.line_of(construct.start));
        let first = self.reporter.groups.get(&key);
        let edits = diagnostic.edits();
        if !first.is_some_and(|first| self.reporter.diagnostics.extend_fix(*first, edits)) {
            let id = self.push_report(diagnostic);
            self.reporter.groups.extend(id.map(|id| (key, id)));
        }
    }

    /// Reports a mistake after which the rest of the construct cannot be trusted.
    pub fn fail(&mut self, diagnostic: Diagnostic) {
        self.reporter.is_recovering |= self.at(TokenKind::Invalid);
        self.report(diagnostic);
        self.reporter.is_recovering = true;
    }

    /// Starts recovery without a report, for a mistake that is already reported.
    pub fn fail_quietly(&mut self) {
        self.reporter.is_recovering = true;
    }

    pub fn is_recovering(&self) -> bool {
        self.reporter.is_recovering
    }

    /// Ends recovery at the start of a new construct, so that errors are reported again.
    pub fn end_recovery(&mut self) {
        self.reporter.is_recovering = false;
    }

    #[cold]
    pub fn report_lookalike(&mut self, lookalike: LookalikeKind, construct: Span) {
        let span = self.token().span;
        let after = self.peek_token(1);
        let mut meant = self.kind().text().to_owned();
        if after.span.range().is_empty() && after.kind != TokenKind::End {
            meant = format!("{meant} {}", after.kind.text());
        }
        let diagnostic = self.spelling_error(lookalike.code(), span, &meant);
        match lookalike {
            LookalikeKind::Spelling => self.report(diagnostic),
            LookalikeKind::Case | LookalikeKind::Language | LookalikeKind::Symbol => {
                self.report_grouped(construct, diagnostic)
            }
        }
    }

    /// An error that says how PILS writes a span, with that as its fix.
    pub fn spelling_error(&self, code: Code, span: Span, meant: &str) -> Diagnostic {
        let wrong = Diagnostic::new(code, span).with("found", self.source.excerpt(span));
        wrong.with("meant", meant).with_replacement(span, &self.spaced(span, meant))
    }

    /// Reports that PILS writes this span another way, and offers that.
    pub fn report_spelling(&mut self, span: Span, meant: &str) {
        self.report(self.spelling_error(Code::KeywordSpelling, span, meant));
    }

    /// A word to put in place of a span, with the spaces that keep it apart from its neighbours.
    pub fn spaced(&self, span: Span, word: &str) -> String {
        let before = &self.source.text()[..span.start];
        let after = &self.source.text()[span.end..];
        let space = |is_needed| if is_needed && !word.starts_with([';', ',']) { " " } else { "" };
        let was_word = self.source.slice(span).starts_with(char::is_alphabetic);
        let is_glued =
            !was_word && before.ends_with(|c: char| !c.is_whitespace() && !"([".contains(c));
        format!("{}{word}{}", space(is_glued), space(after.starts_with(char::is_alphanumeric)))
    }

    /// The edit that deletes a span, with the white space that would be left over.
    pub fn deletion(&self, span: Span) -> TextEdit {
        let text = self.source.text();
        let before = text[..span.start].trim_end_matches([' ', '\t']);
        let after = text[span.end..].trim_start_matches([' ', '\t']);
        let end = text.len() - after.len();
        TextEdit::delete(
            match (before.ends_with('\n'), after.is_empty() || after.starts_with('\n')) {
                (true, true) => Span::new(before.len() - 1, end),
                (false, true) => Span::new(before.len(), end),
                (_, false) if before.len() < span.start || before.ends_with('\n') => {
                    Span::new(span.start, end)
                }
                (_, false) => span,
            },
        )
    }

    /// An error about the span, with a fix that takes it out.
    pub fn removal_error(&self, code: Code, span: Span) -> Diagnostic {
        Diagnostic::new(code, span).with_fix(msg!("fix-remove"), [self.deletion(span)])
    }

    /// Reports a span as superfluous, with a fix that removes it.
    pub fn report_extra(&mut self, span: Span) {
        let extra = self.removal_error(Code::Expected, span).with_message_id("expected-nothing");
        self.report(extra.with("found", self.source.excerpt(span)));
    }

    /// Reports the token as superfluous, unless the lexer already did, and skips it.
    pub fn skip_extra_token(&mut self) {
        if !self.at(TokenKind::Invalid) {
            self.report_extra(self.token().span);
        }
        self.skip();
    }

    /// Fails because something is missing, or because another thing stands in its place.
    #[cold]
    pub fn fail_expected(&mut self, expected: Expectation) {
        let is_word =
            matches!(self.kind(), TokenKind::Name | TokenKind::Number | TokenKind::FileName)
                || self
                    .keyword()
                    .is_some_and(|word| !matches!(word, K::Do | K::Then | K::To | K::And | K::Or));
        if is_word && !self.starts_line() && !self.at_boundary() {
            return self.fail_wrong_token(expected);
        }
        let after = self.previous_span();
        let code = if matches!(expected, Expectation::Value) {
            Code::MissingValue
        } else {
            Code::Expected
        };
        let missing = Diagnostic::new(code, after).with("after", self.source.excerpt(after));
        self.fail(with_expectation(missing.with_message_id("expected-missing"), expected));
    }

    /// Fails because the token here is not what belongs here.
    pub fn fail_wrong_token(&mut self, expected: Expectation) {
        let span = self.token().span;
        let wrong = Diagnostic::new(Code::Expected, span).with("found", self.source.excerpt(span));
        self.fail(with_expectation(wrong, expected));
    }

    /// Fails at the current token, with this message id.
    pub fn fail_with(&mut self, wording: &'static str) {
        let span = self.token().span;
        let after = self.source.excerpt(self.previous_span());
        let wrong = Diagnostic::new(Code::Expected, span).with("found", self.source.excerpt(span));
        self.fail(wrong.with("after", after).with_message_id(wording));
    }

    /// The error for a word that is missing after the token just read.
    pub fn missing_word(&self, word: &str) -> Diagnostic {
        self.missing_after(self.previous_span(), word)
    }

    pub fn missing_after(&self, after: Span, word: &str) -> Diagnostic {
        let gap = if word.starts_with(char::is_alphabetic) { " " } else { "" };
        let why = match word {
            "(" | "()" => "parameters",
            "[" => "index",
            ")" | "]" => "closer",
            "," => "comma",
            ":" => "result",
            word => word.rsplit(' ').next().unwrap_or(word),
        };
        let missing = Diagnostic::new(Code::MissingWord, after).with("word", word).with("why", why);
        let offset = if word == "[" { self.token().span.start } else { after.end };
        missing
            .with("after", self.source.excerpt(after))
            .with_insertion(offset, &format!("{gap}{word}"))
    }

    /// Consumes a token of this kind, or reports that it is missing and goes on without it.
    pub fn expect(&mut self, kind: impl Into<TokenKind>) -> bool {
        let kind = kind.into();
        self.eat(kind) || self.recover_missing(kind)
    }

    #[cold]
    fn recover_missing(&mut self, kind: TokenKind) -> bool {
        let is_doubled = self.kind() == self.previous_kind();
        if self.peek(1) == kind && (is_doubled || !(self.starts_line() || self.at_boundary())) {
            self.skip_extra_token();
            return self.eat(kind);
        }
        self.fail(self.missing_word(kind.text()));
        false
    }

    /// Consumes a name. If it is a keyword, that use is recorded, to be reported once.
    pub fn name(&mut self) -> Span {
        if let (Some(keyword), None) = (self.keyword(), self.token().lookalike) {
            self.keywords_as_names
                .entry(keyword)
                .or_default()
                .push(self.tokens[self.position].span);
        }
        self.skip()
    }

    pub fn report_keywords_as_names(&mut self) {
        let mut taken: Vec<_> = self.keywords_as_names.drain().collect();
        taken.sort_by_key(|(_, uses)| uses[0]);
        for (keyword, uses) in taken {
            let (first, rest) = keyword.text().split_at(1);
            let renamed = format!("my{}{rest}", first.to_uppercase());
            let diagnostic =
                Diagnostic::new(Code::KeywordAsName, uses[0]).with("name", keyword.text());
            self.reporter.diagnostics.push(diagnostic.with_rename(&uses, &renamed));
        }
    }
}

fn with_expectation(diagnostic: Diagnostic, expected: Expectation) -> Diagnostic {
    let about = |id| msg!(id, wanted = expected.key());
    diagnostic.with("wanted", about("syntax-wanted")).with("advice", about("syntax-advice"))
}
