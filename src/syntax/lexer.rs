//! Cuts text into tokens. Signs from other languages are reported, and read as what they mean.

use super::token::{Kind, Token};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::language::{Keyword, Operator};
use crate::source::Span;

#[derive(Default)]
pub struct Lexed {
    /// The last one is `End`.
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    pub diagnostics: Diagnostics,
    /// The end of the text was not read.
    pub is_partial: bool,
}

/// Longer signs come before those that they start with.
const SIGNS: &[(&str, Kind, Option<Code>)] = &[
    ("(", Kind::OpenParenthesis, None),
    (")", Kind::CloseParenthesis, None),
    ("[", Kind::OpenBracket, None),
    ("]", Kind::CloseBracket, None),
    (",", Kind::Comma, None),
    (";", Kind::Semicolon, None),
    ("+", Kind::Operator(Operator::Add), None),
    ("-", Kind::Operator(Operator::Subtract), None),
    ("*", Kind::Operator(Operator::Multiply), None),
    ("/", Kind::Operator(Operator::Divide), None),
    ("%", Kind::Operator(Operator::Remainder), None),
    (":=", Kind::Assign, None),
    (":", Kind::Colon, None),
    ("<=", Kind::Negation(Operator::Greater), None),
    ("=<", Kind::Negation(Operator::Greater), None),
    ("≤", Kind::Negation(Operator::Greater), None),
    (">=", Kind::Negation(Operator::Less), None),
    ("=>", Kind::Negation(Operator::Less), None),
    ("≥", Kind::Negation(Operator::Less), None),
    ("!=", Kind::Negation(Operator::Equal), None),
    ("<>", Kind::Negation(Operator::Equal), None),
    ("≠", Kind::Negation(Operator::Equal), None),
    ("===", Kind::Operator(Operator::Equal), Some(Code::DoubleEquals)),
    ("==", Kind::Operator(Operator::Equal), Some(Code::DoubleEquals)),
    ("=", Kind::Operator(Operator::Equal), None),
    ("<", Kind::Operator(Operator::Less), None),
    (">", Kind::Operator(Operator::Greater), None),
    ("&&", Kind::Keyword(Keyword::And), Some(Code::LogicalSymbol)),
    ("&", Kind::Keyword(Keyword::And), Some(Code::LogicalSymbol)),
    ("||", Kind::Keyword(Keyword::Or), Some(Code::LogicalSymbol)),
    ("|", Kind::Keyword(Keyword::Or), Some(Code::LogicalSymbol)),
    ("!", Kind::Keyword(Keyword::Not), Some(Code::LogicalSymbol)),
    ("{", Kind::Keyword(Keyword::Do), Some(Code::KeywordSpelling)),
    ("}", Kind::Keyword(Keyword::Done), Some(Code::KeywordSpelling)),
    ("\u{2010}", Kind::Operator(Operator::Subtract), Some(Code::TypographicCharacter)),
    ("\u{2011}", Kind::Operator(Operator::Subtract), Some(Code::TypographicCharacter)),
    ("\u{2013}", Kind::Operator(Operator::Subtract), Some(Code::TypographicCharacter)),
    ("\u{2014}", Kind::Operator(Operator::Subtract), Some(Code::TypographicCharacter)),
    ("\u{2212}", Kind::Operator(Operator::Subtract), Some(Code::TypographicCharacter)),
    ("×", Kind::Operator(Operator::Multiply), Some(Code::TypographicCharacter)),
    ("\u{2217}", Kind::Operator(Operator::Multiply), Some(Code::TypographicCharacter)),
    ("÷", Kind::Operator(Operator::Divide), Some(Code::TypographicCharacter)),
];

fn is_space(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{ad}' | '\u{180e}' | '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
}

/// Wider than a name's alphabet, so that `côté` and `my_count` are each one mistake.
fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\u{300}'..='\u{36f}')
}

fn length_while(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

pub fn lex(text: &str) -> Lexed {
    let mut lexer = Lexer { text, offset: 0, out: Lexed::default() };
    loop {
        lexer.offset += length_while(lexer.rest(), is_space);
        lexer.out.is_partial |= lexer.out.diagnostics.is_full();
        match lexer.rest().chars().next() {
            Some(first) if !lexer.out.is_partial => lexer.token(first),
            _ => break,
        }
    }
    lexer.push(Kind::End, 0);
    lexer.out
}

struct Lexer<'a> {
    text: &'a str,
    offset: usize,
    out: Lexed,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn ahead(&self, length: usize) -> Span {
        Span::new(self.offset, self.offset + length)
    }

    fn push(&mut self, kind: Kind, length: usize) {
        self.out.tokens.push(Token { kind, span: self.ahead(length), lookalike: None });
        self.offset += length;
    }

    fn push_reported(&mut self, kind: Kind, diagnostic: Diagnostic) {
        self.push(kind, diagnostic.span.end - self.offset);
        self.out.diagnostics.push(diagnostic);
    }

    fn comment(&mut self, length: usize) {
        self.out.comments.push(self.ahead(length));
        self.offset += length;
    }

    fn line_length(&self) -> usize {
        length_while(self.rest(), |c| c != '\n')
    }

    fn token(&mut self, first: char) {
        let rest = self.rest();
        match first {
            '0'..='9' => self.number(),
            _ if is_in_word(first) => self.word(),
            '/' if rest.starts_with("//") => self.comment(self.line_length()),
            '/' if rest.starts_with("/*") => self.block_comment(),
            // `2 *// a comment` and `2 */* a comment */ 3` are products.
            '*' if rest.starts_with("*/") && !rest[2..].starts_with(['/', '*']) => {
                self.push_reported(
                    Kind::Invalid,
                    Diagnostic::new(Code::StrayCommentEnd, self.ahead(2)).removing(),
                );
            }
            '#' => {
                let mark = self.ahead(1);
                self.out
                    .diagnostics
                    .push(Diagnostic::new(Code::ForeignComment, mark).replacing(mark, "//"));
                self.comment(self.line_length());
            }
            '"' | '\'' | '“' | '«' => self.quotation(first),
            _ => self.sign(first),
        }
    }

    fn block_comment(&mut self) {
        if let Some(inside) = self.rest()[2..].find("*/") {
            return self.comment(inside + 4);
        }
        let unclosed = Diagnostic::new(Code::UnclosedComment, self.ahead(2));
        self.out.diagnostics.push(unclosed.inserting(self.offset + self.line_length(), " */"));
        self.out.is_partial = true;
        self.comment(self.rest().len());
    }

    fn number(&mut self) {
        let digits = |text| length_while(text, |c| c.is_ascii_digit());
        let (rest, length) = (self.rest(), digits(self.rest()));
        let fraction = rest[length..].strip_prefix('.').map_or(0, digits);
        let letters = &rest[length..length_while(rest, is_in_word)];
        if fraction > 0 {
            let span = self.ahead(length + 1 + fraction);
            self.push_reported(
                Kind::Number,
                Diagnostic::new(Code::NoDecimals, span).replacing(span, &rest[..length]),
            );
        } else if letters.is_empty() || Keyword::from_text(letters).is_some() {
            self.push(Kind::Number, length);
        } else {
            self.push(Kind::Name, length + letters.len());
        }
    }

    fn word(&mut self) {
        let (rest, length) = (self.rest(), length_while(self.rest(), is_in_word));
        let extension =
            rest[length..].strip_prefix('.').map(|after| &after[..length_while(after, is_in_word)]);
        match extension {
            Some(extension) if extension.eq_ignore_ascii_case("wld") => {
                self.push(Kind::FileName, length + 4)
            }
            _ => self.push(
                Keyword::from_text(&rest[..length]).map_or(Kind::Name, Kind::Keyword),
                length,
            ),
        }
    }

    fn quotation(&mut self, quote: char) {
        let closing = match quote {
            '“' => '”',
            '«' => '»',
            straight => straight,
        };
        let inside = &self.rest()[quote.len_utf8()..];
        let quoted = inside.find([closing, '\n']).filter(|end| inside[*end..].starts_with(closing));
        let span = self.ahead(quote.len_utf8() + quoted.map_or(0, |end| end + closing.len_utf8()));
        let diagnostic = Diagnostic::new(Code::NoText, span);
        let unquoted =
            quoted.map(|end| &inside[..end]).filter(|text| !text.is_empty() && !text.contains(' '));
        let diagnostic = match unquoted {
            Some(text) => diagnostic.replacing(span, text),
            None => diagnostic,
        };
        self.push_reported(Kind::Invalid, diagnostic);
    }

    fn sign(&mut self, first: char) {
        let rest = self.rest();
        let Some(&(written, kind, mistake)) =
            SIGNS.iter().find(|(sign, ..)| rest.starts_with(sign))
        else {
            let span = self.ahead(length_while(rest, |c| c == first));
            let shown = if first.is_control() {
                format!("U+{:04X}", u32::from(first))
            } else {
                first.into()
            };
            let unexpected = Diagnostic::new(Code::UnexpectedCharacter, span).with("found", shown);
            return self.push_reported(Kind::Invalid, unexpected.removing());
        };
        let span = self.ahead(written.len());
        match (mistake, kind) {
            (None, _) => self.push(kind, written.len()),
            (Some(code), Kind::Keyword(_)) => {
                self.out.tokens.push(Token { kind, span, lookalike: Some(code) });
                self.offset = span.end;
            }
            (Some(code), _) => {
                let diagnostic =
                    Diagnostic::new(code, span).with("found", written).with("meant", kind.text());
                self.push_reported(kind, diagnostic.replacing(span, kind.text()));
            }
        }
    }
}
