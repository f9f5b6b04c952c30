//! From text to tree. This parser decides what PILS is.
//!
//! Parsing never fails: a mistake is reported once, repaired as its author most likely meant, and
//! the rest of the file is still read.

pub mod ast;
mod block;
mod cursor;
mod declaration;
mod expression;
mod instruction;
mod lexer;
mod lookalike;
mod outline;
mod spelling;
mod token;

pub use ast::{Ast, NodeId};
pub use lexer::{Lexed, lex};
pub use spelling::{is_valid_name, nearest, without_accents};
pub use token::{Kind, Token};

use crate::diagnostic::Diagnostics;
use crate::source::Source;
use block::Balance;
use cursor::Parser;

pub fn parse(source: &Source) -> (Ast, Diagnostics) {
    let mut lexed = lexer::lex(source.text());
    lookalike::mark(source, &mut lexed);
    let balance = Balance::of(&lexed.tokens);
    let plain = Parser::new(source, &lexed, balance.ignoring_indentation()).program();
    if balance.is_even() {
        return plain;
    }
    // Indentation tells which `done` is missing or spare, unless the file is indented oddly.
    let guided = Parser::new(source, &lexed, balance).program();
    if guided.1.errors() <= plain.1.errors() { guided } else { plain }
}

/// An expression alone, such as a watch or a breakpoint's condition.
pub fn parse_expression(source: &Source) -> (Ast, NodeId, Diagnostics) {
    let lexed = lexer::lex(source.text());
    Parser::new(source, &lexed, Balance::default()).lone_expression()
}
