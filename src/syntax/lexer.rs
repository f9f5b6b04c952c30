//! The lexer. Symbols from other languages are reported, and read as what they mean.

use super::token::{LookalikeKind, Token, TokenKind};
use crate::diagnostic::{Code, Diagnostic, DiagnosticId, Diagnostics};
use crate::i18n::msg;
use crate::language::{Keyword, Operator};
use crate::source::{Span, TextEdit};

/// The lexer's output.
#[derive(Default)]
pub struct Lexed {
    /// The tokens. The last one is `End`.
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    pub diagnostics: Diagnostics,
    /// Whether the lexer stopped before the end of the text.
    pub is_partial: bool,
    /// Whether some `do` and `done` tokens are in fact `{` and `}`.
    pub has_braces: bool,
}

/// The limit on symbols of other languages, each of which costs memory until it is reported. A text
/// with more is not PILS.
const MAX_FOREIGN_SYMBOLS: usize = 100_000;

/// The symbols of other languages. Longer ones come before their prefixes.
const FOREIGN_SYMBOLS: &[(&str, TokenKind)] = &[
    (":= ←", TokenKind::Assign),
    ("<= =< ≤ ⩽", TokenKind::NegatedComparison(Operator::Greater)),
    (">= => ≥ ⩾", TokenKind::NegatedComparison(Operator::Less)),
    ("!== != <> ~= /= ≠", TokenKind::NegatedComparison(Operator::Equal)),
    ("=== ==", TokenKind::EQUALS),
    ("&& & ∧", TokenKind::Keyword(Keyword::And)),
    ("|| | ∨", TokenKind::Keyword(Keyword::Or)),
    ("! ¬", TokenKind::Keyword(Keyword::Not)),
    ("{", TokenKind::Keyword(Keyword::Do)),
    ("}", TokenKind::Keyword(Keyword::Done)),
];

fn ascii_symbol(c: char) -> Option<TokenKind> {
    Some(match c {
        '(' => TokenKind::OpenParenthesis,
        ')' => TokenKind::CloseParenthesis,
        '[' => TokenKind::OpenBracket,
        ']' => TokenKind::CloseBracket,
        ',' => TokenKind::Comma,
        ';' => TokenKind::Semicolon,
        ':' => TokenKind::Colon,
        '+' => TokenKind::Operator(Operator::Add),
        '-' => TokenKind::Operator(Operator::Subtract),
        '*' => TokenKind::Operator(Operator::Multiply),
        '/' => TokenKind::Operator(Operator::Divide),
        '%' => TokenKind::Operator(Operator::Remainder),
        '=' => TokenKind::EQUALS,
        '<' => TokenKind::Operator(Operator::Less),
        '>' => TokenKind::Operator(Operator::Greater),
        _ => return None,
    })
}

/// The token that a typographic character, such as `×`, stands for.
fn typographic_symbol(c: char) -> Option<TokenKind> {
    ascii_symbol(match c {
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{fe63}' => '-',
        '×' | '\u{2217}' | '\u{22c5}' | '·' => '*',
        '÷' | '\u{2044}' | '\u{2215}' => '/',
        '\u{201a}' => ',',
        '\u{37e}' => ';',
        '‹' => '<',
        '›' => '>',
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(c) - 0xfee0)?,
        _ => return None,
    })
}

fn is_space(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{ad}' | '\u{180e}' | '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
}

/// Whether a character is part of a word. More are than a name allows, so that `côté` and
/// `my_count` are each one mistake.
fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\u{300}'..='\u{36f}')
}

fn length_while(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

#[inline]
fn word_length(text: &str) -> usize {
    let plain = text.bytes().position(|c| !c.is_ascii_alphanumeric()).unwrap_or(text.len());
    match text.as_bytes().get(plain) {
        Some(b'_' | b'\'' | 0x80..) => non_ascii_word_length(text),
        _ => plain,
    }
}

/// The length of a word that may hold accents, underscores, or an apostrophe between letters, as in
/// `l'eau`.
#[cold]
fn non_ascii_word_length(text: &str) -> usize {
    let length = length_while(text, is_in_word);
    match text[length..].strip_prefix(['\'', '’']).filter(|_| length > 0) {
        Some(after)
            if after.starts_with(char::is_alphabetic)
                && Keyword::from_text(&text[..length]).is_none() =>
        {
            text.len() - after.len() + length_while(after, is_in_word)
        }
        _ => length,
    }
}

/// The word that starts a text, and its length.
#[inline]
fn word(text: &str) -> (TokenKind, usize) {
    let length = word_length(text);
    match text.as_bytes().get(length) {
        Some(b'.') if is_world_extension(&text[length + 1..]) => {
            (TokenKind::FileName, length + ".wld".len())
        }
        _ => (
            Keyword::from_text(&text[..length]).map_or(TokenKind::Name, TokenKind::Keyword),
            length,
        ),
    }
}

fn is_world_extension(text: &str) -> bool {
    text[..word_length(text)].eq_ignore_ascii_case("wld")
}

pub fn lex(text: &str) -> Lexed {
    let mut lexer = Lexer {
        text,
        offset: 0,
        starts_line: true,
        foreign_comment: None,
        colour_codes: None,
        foreign_symbols: 0,
        out: Lexed::default(),
    };
    lexer.out.tokens.reserve((text.len() / 4).next_power_of_two());
    while let Some(&byte) = text.as_bytes().get(lexer.offset) {
        match byte {
            b' ' | b'\t' => lexer.offset += 1,
            b'\n' => {
                lexer.offset += 1;
                lexer.starts_line = true;
            }
            b'a'..=b'z' | b'A'..=b'Z' => lexer.word(),
            b'0'..=b'9' => lexer.number(),
            _ if lexer.out.diagnostics.is_full() || lexer.foreign_symbols > MAX_FOREIGN_SYMBOLS => {
                lexer.out.diagnostics.push(Diagnostics::too_many(lexer.next_span(0)));
                lexer.out.is_partial = true;
                break;
            }
            _ => lexer.other(),
        }
    }
    lexer.push(TokenKind::End, 0);
    lexer.out
}

struct Lexer<'a> {
    text: &'a str,
    offset: usize,
    starts_line: bool,
    /// The error for the latest comment of another language, and where that comment ends.
    foreign_comment: Option<(DiagnosticId, usize)>,
    /// The error for terminal colour codes.
    colour_codes: Option<DiagnosticId>,
    foreign_symbols: usize,
    out: Lexed,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn next_span(&self, length: usize) -> Span {
        Span::new(self.offset, self.offset + length)
    }

    fn push(&mut self, kind: TokenKind, length: usize) {
        let span = self.next_span(length);
        let starts_line = std::mem::take(&mut self.starts_line);
        self.out.tokens.push(Token { kind, span, lookalike: None, starts_line });
        self.offset += length;
    }

    fn push_reported(&mut self, kind: TokenKind, diagnostic: Diagnostic) {
        self.push(kind, diagnostic.span.end - self.offset);
        self.out.diagnostics.push(diagnostic);
    }

    fn comment(&mut self, length: usize) {
        self.starts_line |= self.rest()[..length].contains('\n');
        self.out.comments.push(self.next_span(length));
        self.offset += length;
    }

    fn line_length(&self) -> usize {
        self.rest().find('\n').unwrap_or(self.rest().len())
    }

    fn word(&mut self) {
        let (kind, length) = word(self.rest());
        self.push(kind, length);
    }

    fn other(&mut self) {
        let rest = self.rest();
        let Some(first) = rest.chars().next() else { return };
        match (first, rest.as_bytes().get(1)) {
            ('/', Some(b'/')) => self.comment(self.line_length()),
            ('/', Some(b'*')) => self.block_comment(),
            // `2 *// a comment` and `2 */* a comment */ 3` are products.
            ('*', Some(b'/')) if !rest[2..].starts_with(['/', '*']) => self.stray_comment_end(),
            ('#', _) => self.foreign_comment(length_while(rest, |c| c == '#')),
            ('\u{1b}', Some(b'[')) => self.colour_code(),
            ('\\', Some(b'\\')) => self.foreign_comment(2),
            ('-', Some(b'-')) if self.at_dashed_comment() => self.foreign_comment(2),
            ('(' | '<' | '"' | '\'', Some(b'*' | b'!' | b'"' | b'\''))
                if self.foreign_block_comment() => {}
            ('<' | '>' | '=' | ':' | '/', Some(b'=' | b'<' | b'>')) => self.rare_symbol(first),
            _ if let Some(kind) = ascii_symbol(first) => self.push(kind, 1),
            _ if is_space(first) => self.offset += first.len_utf8(),
            _ if is_in_word(first) => self.word(),
            ('"' | '\'' | '`' | '“' | '”' | '„' | '‘' | '’' | '«' | '»', _) => {
                self.quotation(first)
            }
            _ => self.rare_symbol(first),
        }
    }

    fn block_comment(&mut self) {
        if let Some(inside) = self.rest()[2..].find("*/") {
            return self.comment(inside + 4);
        }
        let unclosed = Diagnostic::new(Code::UnclosedComment, self.next_span(2));
        self.out.diagnostics.push(unclosed.with_insertion(self.offset + self.line_length(), " */"));
        self.out.is_partial = true;
        self.comment(self.rest().len());
    }

    /// Reports a stray `*/`. When it was meant to close a comment around another, all the text
    /// since that one becomes comment too.
    fn stray_comment_end(&mut self) {
        let stray = Diagnostic::new(Code::StrayCommentEnd, self.next_span(2));
        let holds_another = |span: &Span| self.text[span.range()][1..].contains("/*");
        let Some(outer) = self.out.comments.pop_if(|comment| holds_another(comment)) else {
            return self.push_reported(TokenKind::Invalid, stray.with_removal());
        };
        let before = self.out.tokens.partition_point(|token| token.span.start < outer.start);
        self.out.tokens.truncate(before);
        self.offset += 2;
        self.out.diagnostics.remove_within(Span::new(outer.end, self.offset));
        let inner_end = TextEdit::delete(Span::new(outer.end - 2, outer.end));
        self.out.diagnostics.push(stray.with_fix(msg!("fix-one-comment"), [inner_end]));
        self.out.comments.push(Span::new(outer.start, self.offset));
    }

    /// Whether a `--` comment starts here: `-- so`, but neither `n--` nor `n -- 1`, which subtracts
    /// -1.
    fn at_dashed_comment(&self) -> bool {
        let is_apart = self.starts_line || self.text[..self.offset].ends_with([' ', '\t']);
        let after = self.rest().trim_start_matches('-').trim_start_matches([' ', '\t']);
        is_apart && after.starts_with(char::is_alphabetic) && !self.out.diagnostics.is_full()
    }

    /// Reports a line comment of another language. Consecutive ones are one error.
    fn foreign_comment(&mut self, mark: usize) {
        let span = self.next_span(mark);
        let found = &self.rest()[..mark.min(2)];
        let foreign = Diagnostic::new(Code::ForeignComment, span).with("found", found);
        let foreign = foreign.with_replacement(span, "//");
        let follows = |(_, end): &(_, usize)| self.text[*end..self.offset].trim_start().is_empty();
        let above = self.foreign_comment.filter(follows).map(|(error, _)| error);
        let error = above.filter(|error| self.out.diagnostics.extend_fix(*error, foreign.edits()));
        let error = error.or_else(|| self.out.diagnostics.add(foreign));
        self.comment(self.line_length());
        self.foreign_comment = error.map(|error| (error, self.offset));
    }

    /// Reports a block comment of another language, such as `(* so *)`. Returns whether there is
    /// one.
    fn foreign_block_comment(&mut self) -> bool {
        const MAX_LOOKAHEAD: usize = 2_000;
        const MARKS: [(&str, &str); 4] =
            [("(*", "*)"), ("<!--", "-->"), ("\"\"\"", "\"\"\""), ("'''", "'''")];
        let found = MARKS.into_iter().find_map(|(open, close)| {
            let inside = self.rest().strip_prefix(open)?;
            Some((
                open,
                close,
                open.len() + inside[..inside.floor_char_boundary(MAX_LOOKAHEAD)].find(close)?,
            ))
        });
        self.foreign_symbols += 1;
        let Some((open, close, length)) = found else { return false };
        let start = self.next_span(open.len());
        let end = Span::new(self.offset + length, self.offset + length + close.len());
        let edits = [TextEdit::replace(start, "/*"), TextEdit::replace(end, "*/")];
        let foreign = Diagnostic::new(Code::ForeignComment, start).with("found", open);
        self.out.diagnostics.push(foreign.with_fix(msg!("fix-write", text = "/* … */"), edits));
        self.comment(length + close.len());
        true
    }

    /// Reports and skips a colour code in text copied from a terminal. They are all one error.
    fn colour_code(&mut self) {
        let settings = 2 + length_while(&self.rest()[2..], |c| c.is_ascii_digit() || c == ';');
        let span =
            self.next_span(settings + usize::from(self.rest()[settings..].starts_with(['m', 'K'])));
        let code = Diagnostic::new(Code::UnexpectedCharacter, span)
            .with_message_id("unexpected-colour")
            .with_removal();
        let earlier =
            self.colour_codes.filter(|error| self.out.diagnostics.extend_fix(*error, code.edits()));
        self.colour_codes = earlier.or_else(|| self.out.diagnostics.add(code));
        self.offset = span.end;
    }

    fn number(&mut self) {
        let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
        let rest = self.rest();
        let length = digits(self.rest());
        let fraction = rest[length..].strip_prefix('.').map_or(0, digits);
        let letters = &rest[length..length + word_length(&rest[length..])];
        if fraction > 0 {
            let span = self.next_span(length + 1 + fraction);
            let decimal =
                Diagnostic::new(Code::NoDecimals, span).with_replacement(span, &rest[..length]);
            self.push_reported(TokenKind::Number, decimal);
        } else if letters.is_empty() || Keyword::from_text(letters).is_some() {
            self.push(TokenKind::Number, length);
        } else {
            self.push(TokenKind::Name, length + letters.len());
        }
    }

    fn quotation(&mut self, quote: char) {
        let closers: &[char] = match quote {
            '\'' | '‘' | '’' | '`' => &['\'', '’', '`', '\n'],
            _ => &['"', '”', '“', '»', '\n'],
        };
        let after = &self.rest()[quote.len_utf8()..];
        let closer = after.match_indices(closers).next().filter(|(_, closer)| *closer != "\n");
        let length = closer.map_or(0, |(at, closer)| at + closer.len());
        let span = self.next_span(quote.len_utf8() + length);
        let quoted = Diagnostic::new(Code::NoText, span);
        let Some(inside) = closer.map(|(at, _)| after[..at].trim_matches(is_space)) else {
            if self.starts_line && quote == '\'' {
                return self.foreign_comment(1);
            }
            return self.push_reported(TokenKind::Invalid, quoted.with_removal());
        };
        match word(inside) {
            (kind, length) if length > 0 && length == inside.len() => {
                self.out.diagnostics.push(quoted.with_replacement(span, inside));
                if kind == TokenKind::Name {
                    return self.push(TokenKind::Invalid, span.range().len());
                }
                self.offset += quote.len_utf8() + length_while(after, is_space);
                self.push(kind, length);
                self.offset = span.end;
            }
            _ => self.push_reported(TokenKind::Invalid, quoted),
        }
    }

    fn rare_symbol(&mut self, first: char) {
        let mut signs =
            FOREIGN_SYMBOLS.iter().flat_map(|(signs, kind)| signs.split(' ').zip([*kind; 8]));
        let respelt = |code, span, found: &str, kind: TokenKind| {
            let wrong = Diagnostic::new(code, span).with("found", found);
            wrong.with("meant", kind.text()).with_replacement(span, kind.text())
        };
        match signs.find(|(sign, _)| self.rest().starts_with(sign)) {
            Some((sign, TokenKind::EQUALS)) => {
                let doubled = respelt(
                    Code::DoubleEquals,
                    self.next_span(sign.len()),
                    sign,
                    TokenKind::EQUALS,
                );
                self.push_reported(TokenKind::EQUALS, doubled);
            }
            Some((sign, kind @ TokenKind::Keyword(_))) => {
                self.foreign_symbols += 1;
                self.out.has_braces |= matches!(first, '{' | '}');
                self.push(kind, sign.len());
                if let Some(token) = self.out.tokens.last_mut() {
                    token.lookalike = Some(LookalikeKind::Symbol);
                }
            }
            Some((sign, kind)) => self.push(kind, sign.len()),
            None if let Some(kind) = ascii_symbol(first) => self.push(kind, 1),
            None if let Some(kind) = typographic_symbol(first) => {
                let span = self.next_span(first.len_utf8());
                let pasted =
                    respelt(Code::TypographicCharacter, span, &self.text[span.range()], kind);
                self.push_reported(kind, pasted);
            }
            None => self.unexpected(first),
        }
    }

    fn unexpected(&mut self, character: char) {
        let span = self.next_span(length_while(self.rest(), |c| c == character));
        let shown = match character.is_control() {
            true => format!("U+{:04X}", u32::from(character)),
            false => character.into(),
        };
        let unexpected = Diagnostic::new(Code::UnexpectedCharacter, span).with("found", shown);
        let unexpected = match character {
            '^' => unexpected.with_message_id("unexpected-power"),
            _ => unexpected.with_removal(),
        };
        self.push_reported(TokenKind::Invalid, unexpected);
    }
}
