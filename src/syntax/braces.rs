//! Recovers from blocks in braces. They all get one error, whose fix rewrites them all.

use super::lexer::Lexed;
use super::token::{Token, TokenKind};
use crate::diagnostic::{Code, Diagnostic, MAX_FIX_EDITS};
use crate::i18n::msg;
use crate::language::Keyword as K;
use crate::source::{Source, Span, TextEdit};

/// What a pair of braces stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum BracePair {
    /// A block, with the number of `else if` before it, each of which needs a `done` of its own.
    Block(usize),
    Index,
    /// Braces around all the clauses, or all the declarations, which are dropped.
    Ignored,
}

/// The state of [`rewrite`] as it goes through the tokens.
#[derive(Default)]
struct BraceRewriter {
    open: Vec<BracePair>,
    /// The word that would open the block of the latest head.
    opening: Option<K>,
    else_ifs: usize,
    edits: Vec<TextEdit>,
}

/// Replaces each brace with the tokens that it stands for, and reports one error.
pub fn rewrite(source: &Source, lexed: &mut Lexed) {
    let is_brace = |token: &Token| matches!(source.slice(token.span), "{" | "}");
    let Some(first) = lexed.tokens.iter().copied().find(is_brace) else { return };
    let mut rewriter = BraceRewriter::default();
    let mut previous = TokenKind::End;
    let mut tokens = Vec::with_capacity(lexed.tokens.len());
    for (index, token) in lexed.tokens.iter().enumerate() {
        if is_brace(token) {
            let kinds = match token.kind == K::Do.into() {
                true => rewriter.opening_brace(previous),
                false => rewriter.closing_brace(lexed.tokens[index + 1].kind),
            };
            let last_end = index.checked_sub(1).map_or(0, |last| lexed.tokens[last].span.end);
            rewriter.record_edit(source, token.span, last_end, &kinds);
            tokens.extend(kinds.into_iter().map(|kind| Token { kind, lookalike: None, ..*token }));
        } else {
            rewriter.observe(previous, token.kind);
            tokens.push(*token);
        }
        previous = token.kind;
    }
    lexed.tokens = tokens;
    let is_index = rewriter.edits.first().is_some_and(|edit| edit.text == "[");
    let (code, shown) =
        if is_index { (Code::WrongBrackets, "[…]") } else { (Code::Braces, "do … done") };
    let mut braces = Diagnostic::new(code, first.span);
    if rewriter.edits.len() <= MAX_FIX_EDITS {
        braces = braces.with_fix(msg!("fix-write", text = shown), rewriter.edits);
    }
    lexed.diagnostics.push(braces);
}

impl BraceRewriter {
    fn observe(&mut self, previous: TokenKind, kind: TokenKind) {
        match kind {
            TokenKind::Keyword(K::If) => {
                self.opening = Some(K::Then);
                self.else_ifs = if previous == K::Else.into() { self.else_ifs + 1 } else { 0 };
            }
            TokenKind::Keyword(K::While | K::When | K::Default | K::Function) => {
                self.opening = Some(K::Do);
                self.else_ifs = 0;
            }
            TokenKind::Name
                if matches!(
                    previous,
                    TokenKind::Keyword(K::Integer | K::Boolean | K::Square | K::Void)
                ) =>
            {
                self.opening = Some(K::Do);
                self.else_ifs = 0;
            }
            TokenKind::Keyword(K::Do | K::Then) => self.opening = None,
            _ => {}
        }
    }

    fn opening_brace(&mut self, previous: TokenKind) -> Vec<TokenKind> {
        let (pair, kind) = match (previous, self.opening) {
            (TokenKind::Keyword(K::Turn | K::Retain), _) => (BracePair::Ignored, None),
            (TokenKind::Keyword(K::Do | K::Then | K::Else), _) => {
                (BracePair::Block(self.else_ifs), None)
            }
            (TokenKind::Keyword(K::Nearby), _) | (TokenKind::Name, None) => {
                (BracePair::Index, Some(TokenKind::OpenBracket))
            }
            (_, Some(word)) => (BracePair::Block(self.else_ifs), Some(word.into())),
            (_, None) => (BracePair::Ignored, None),
        };
        if pair != BracePair::Index {
            self.opening = None;
        }
        self.open.push(pair);
        kind.into_iter().collect()
    }

    fn closing_brace(&mut self, next: TokenKind) -> Vec<TokenKind> {
        match self.open.pop().unwrap_or(BracePair::Block(0)) {
            BracePair::Block(else_ifs) if next == K::Else.into() => {
                self.else_ifs = else_ifs;
                Vec::new()
            }
            BracePair::Block(else_ifs) => {
                self.else_ifs = 0;
                vec![K::Done.into(); 1 + else_ifs]
            }
            BracePair::Index => vec![TokenKind::CloseBracket],
            BracePair::Ignored => Vec::new(),
        }
    }

    fn record_edit(
        &mut self,
        source: &Source,
        mut span: Span,
        last_end: usize,
        kinds: &[TokenKind],
    ) {
        if self.edits.len() > MAX_FIX_EDITS {
            return;
        }
        let before = &source.text()[..span.start];
        let after = &source.text()[span.end..];
        let mut text = kinds.iter().map(|kind| kind.text()).collect::<Vec<_>>().join(" ");
        // A brace that stood on a line of its own leaves no empty line, and no `then` alone.
        let gap = &before[last_end..];
        let is_alone = gap.contains('\n') && gap.trim().is_empty() && after.starts_with('\n');
        let is_free = self.edits.last().is_none_or(|last| last.span.end <= last_end);
        if is_alone && is_free && !text.starts_with("done") {
            span.start = last_end;
            text.insert_str(0, if text.is_empty() { "" } else { " " });
        } else if text.is_empty() && after.starts_with(' ') {
            span.end += 1;
        } else if text.is_empty() && before.ends_with(' ') && !before.ends_with("} ") {
            span.start -= 1;
        } else if text.starts_with(char::is_alphabetic) && !before.ends_with(char::is_whitespace) {
            text.insert(0, ' ');
        }
        self.edits.push(TextEdit::replace(span, text));
    }
}
