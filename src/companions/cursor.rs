//! A parser's position among the tokens, and the diagnostics so far.

use super::codes::{self, NO_COMMENTS};
use super::lexer::{Lexicon, Token, TokenKind};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::i18n::Message;
use crate::source::Span;

/// How many errors may be suppressed before parsing stops. Past this the text is no program, and
/// looking for spelling suggestions would only take time.
const MAX_SUPPRESSED: usize = 10_000;

/// A token stream with error reporting. It reports comments and stray characters itself, so the
/// parser never sees them.
pub struct Cursor<'a> {
    lexicon: &'static Lexicon,
    text: &'a str,
    pub token: Token<'a>,
    pub previous: Token<'a>,
    pub diagnostics: Diagnostics,
    /// Set after an error and cleared when a token is consumed, so that one mistake makes one
    /// message.
    suppresses_errors: bool,
    /// How many errors have been suppressed.
    suppressed_count: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(lexicon: &'static Lexicon, text: &'a str) -> Self {
        let token = Token { kind: TokenKind::End, text: "", span: Span::at(0) };
        let diagnostics = Diagnostics::default();
        let mut cursor = Self {
            lexicon,
            text,
            token,
            previous: token,
            diagnostics,
            suppresses_errors: false,
            suppressed_count: 0,
        };
        cursor.bump();
        cursor
    }

    pub fn bump(&mut self) -> Token<'a> {
        self.previous = self.token;
        self.suppresses_errors = false;
        loop {
            let offset =
                if self.diagnostics.is_full() { self.text.len() } else { self.token.span.end };
            self.token = self.lexicon.token(self.text, offset);
            let Token { kind, text, span } = self.token;
            self.diagnostics.push(match kind {
                TokenKind::Comment => Diagnostic::new(NO_COMMENTS, span).with_removal(),
                TokenKind::Stray => codes::stray_character(text, span),
                _ => return self.previous,
            });
            self.suppresses_errors |= kind == TokenKind::Stray;
        }
    }

    /// Skips an unexpected token, and suppresses errors about the next one.
    pub fn skip(&mut self) {
        self.bump();
        self.suppresses_errors = true;
    }

    /// Gives up on the rest of the text.
    pub fn skip_to_end(&mut self) {
        self.token = self.lexicon.token(self.text, self.text.len());
        self.suppresses_errors = true;
    }

    /// The token after this one.
    pub fn peek(&self) -> Token<'a> {
        self.lexicon.token(self.text, self.token.span.end)
    }

    pub fn at(&self, text: &str) -> bool {
        self.token.text == text
    }

    pub fn at_end(&self) -> bool {
        self.token.kind == TokenKind::End
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.bump();
        }
        found
    }

    /// Adds an error, unless one was already reported at this token.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if !std::mem::replace(&mut self.suppresses_errors, true) {
            return self.diagnostics.push(diagnostic);
        }
        self.suppressed_count += 1;
        if self.suppressed_count > MAX_SUPPRESSED {
            self.skip_to_end();
        }
    }

    pub fn expected(&self, what: Message) -> Diagnostic {
        let span = if self.at_end() { self.previous.span } else { self.token.span };
        codes::expected(what, self.token.text, span)
    }

    /// Consumes a number. Any other token is reported and not consumed.
    pub fn number(&mut self, what: Message) -> Option<i64> {
        if self.token.kind != TokenKind::Number {
            self.report(self.expected(what));
            return None;
        }
        let token = self.bump();
        let number = token.text.parse().ok();
        if number.is_none() {
            self.diagnostics.push(codes::number_too_large(token.span));
        }
        number
    }
}
