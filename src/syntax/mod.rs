//! From text to tree. This parser decides what PILS is.
//!
//! Parsing never fails: a mistake is reported once, repaired as its author most likely meant, and
//! the rest of the file is still read.

mod action;
mod assignment;
pub mod ast;
mod block;
mod braces;
mod brackets;
mod clause;
mod declaration;
mod expression;
mod foreign_words;
mod function;
mod header;
mod instruction;
mod lexer;
mod lookalike;
mod operand;
mod parser;
mod program;
mod recovery;
mod shorthand;
mod spelling;
mod storage;
mod token;
mod word_position;

pub use ast::Ast;
pub use foreign_words::value_named;
pub use lexer::lex;
pub use spelling::{closest_match, is_valid_name, without_accents};
pub use storage::{ListId, Lists, NodeId, ShortSpan};
pub use token::{Token, TokenKind};

use crate::diagnostic::Diagnostics;
use crate::source::Source;
use block::BlockBalance;
use parser::Parser;

/// Parses a whole program. There is always a tree, whatever the errors.
pub fn parse(source: &Source) -> (Ast, Diagnostics) {
    let mut lexed = lexer::lex(source.text());
    lexed.tokens.shrink_to_fit();
    let declared_names = lookalike::mark(source, &mut lexed);
    if lexed.has_braces {
        braces::rewrite(source, &mut lexed);
    }
    let mut balance = BlockBalance::of(&lexed.tokens);
    if !balance.is_balanced() {
        block::drop_done_labels(source, &mut lexed);
        balance = BlockBalance::of(&lexed.tokens);
    }
    let parse_with = |balance| Parser::new(source, &lexed, &declared_names, balance).program();
    // Indentation tells which `done` is missing or spare, unless the file is indented oddly.
    let guided = parse_with(balance);
    let errors = guided.1.error_count();
    if balance.is_balanced() || errors <= 1 {
        return guided;
    }
    // Two trees of a large text would not fit in memory together.
    drop(guided);
    let plain = Some(parse_with(balance.ignoring_indentation()))
        .filter(|plain| plain.1.error_count() < errors);
    plain.unwrap_or_else(|| parse_with(balance))
}

/// Parses an expression alone, such as a watch or a breakpoint's condition.
pub fn parse_expression(source: &Source) -> (Ast, NodeId, Diagnostics) {
    let lexed = lexer::lex(source.text());
    Parser::new(source, &lexed, &Default::default(), BlockBalance::default())
        .standalone_expression()
}

/// One level of indentation as this text has it: that of its first indented line.
pub fn indentation_step(source: &Source) -> &str {
    const LINES_LOOKED_AT: usize = 50;
    let lines = (1..=source.line_count().min(LINES_LOOKED_AT)).map(|line| source.line_span(line));
    let mut steps = lines.map(|line| source.indentation_at(line.start));
    steps.find(|step| matches!(*step, "\t" | "  " | "   " | "    ")).unwrap_or("    ")
}
