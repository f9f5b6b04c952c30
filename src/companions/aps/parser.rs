//! The parser's rules for blocks and commands. After a mistake, parsing resumes at the next command
//! of the same block.

use super::codes::*;
use super::lexicon::{COMMANDS, LEXICON, is_name};
use super::primitive::Primitive;
use super::tree::{
    Binding, BindingKind, BindingLocation, Block, Body, Command, CommandKind, Routine, Tree,
};
use super::types::Type;
use crate::companions::codes::{self, quoted, shortened};
use crate::companions::cursor::Cursor;
use crate::companions::ids::{Id, IdRange};
use crate::companions::lexer::{Token, TokenKind};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::i18n::{Message, msg};
use crate::language::limits::NESTING;
use crate::source::{Source, Span};
use crate::syntax::closest_match;

/// The recursive-descent parser of APS. A rule returns None once it has reported a mistake that it
/// cannot read past.
pub struct Parser<'a> {
    pub cursor: Cursor<'a>,
    pub tree: Tree,
    nesting: usize,
    /// How many `[` have been taken and not closed.
    brackets: usize,
    /// Whether error recovery has skipped text, so that a bracket too many or too few may be no
    /// mistake of its own.
    has_skipped: bool,
}

pub fn parse(source: &Source) -> (Tree, Diagnostics) {
    let mut parser = Parser {
        cursor: Cursor::new(&LEXICON, source.text()),
        tree: Tree::new(source.clone()),
        nesting: 0,
        brackets: 0,
        has_skipped: false,
    };
    parser.program();
    (parser.tree, parser.cursor.diagnostics)
}

impl<'a> Parser<'a> {
    fn program(&mut self) {
        let first = self.cursor.token.span;
        if !self.cursor.at("[") {
            let mut problem = Diagnostic::new(PROGRAM, first);
            if self.at_command() {
                problem = problem.with_insertion(first.start, "[ ");
            }
            return self.cursor.report(problem);
        }
        self.commands();
        if !self.cursor.at_end() && !self.has_skipped {
            let mut problem = Diagnostic::new(PROGRAM, self.cursor.token.span);
            if self.cursor.peek().kind == TokenKind::End {
                problem = problem.with_removal();
            }
            self.cursor.report(problem);
        }
    }

    fn block(&mut self) -> Option<Id<Block>> {
        if !self.cursor.at("[") {
            return self.expected(msg!("aps-a-block"));
        }
        self.nested(Self::commands)
    }

    /// `[ VAR x int; SET x 1 ]`
    fn commands(&mut self) -> Option<Id<Block>> {
        let open = self.bump().span;
        let brackets = self.brackets;
        let mut commands = Vec::new();
        loop {
            let command = self.command();
            commands.extend(command);
            if command.and_then(|command| self.separator(command)).is_none() {
                self.skip_to_command(brackets);
            }
            if self.cursor.at("]") {
                break;
            }
            if self.cursor.at_end() {
                if !std::mem::replace(&mut self.has_skipped, true) {
                    self.cursor.report(self.unclosed(open, "]"));
                }
                return None;
            }
        }
        let brackets = [open, self.bump().span];
        let commands = self.tree.commands.add_all(commands);
        Some(self.tree.blocks.add(Block { commands, brackets }))
    }

    /// Parses what follows a command: a `;` and another command, or the block's end.
    fn separator(&mut self, command: Command) -> Option<()> {
        let previous = self.cursor.previous.span;
        if self.cursor.at(";") {
            let semicolon = self.bump().span;
            if self.cursor.at("]") && command.kind.declared().is_none() {
                self.cursor.report(Diagnostic::new(STRAY_SEMICOLON, semicolon).with_removal());
            }
        } else if self.at_command() {
            let problem = Diagnostic::new(MISSING_SEMICOLON, previous);
            self.cursor.report(problem.with_insertion(previous.end, ";"));
        } else if !self.cursor.at("]") && !self.cursor.at_end() {
            return self.after_command();
        }
        if self.cursor.at("]") && command.kind.declared().is_some() && !self.has_skipped {
            self.cursor.report(Diagnostic::new(LAST_COMMAND, command.span));
        }
        Some(())
    }

    fn after_command(&mut self) -> Option<()> {
        let problem = self.cursor.expected(msg!("aps-a-separator"));
        match self.cursor.token.text {
            ")" => self.fail(problem.with_removal()),
            sign if Primitive::from_operator(sign).is_some() => self.report_operator(),
            _ => self.fail(problem),
        }
    }

    fn skip_to_command(&mut self, brackets: usize) {
        self.has_skipped = true;
        while !self.cursor.at_end() {
            let is_level = self.brackets <= brackets;
            if is_level && self.cursor.at("]") && self.ends_block() {
                break;
            }
            if self.cursor.at(";") && is_level {
                self.bump();
                break;
            }
            self.bump();
        }
        self.brackets = brackets;
    }

    /// Whether this `]` is followed by what follows a block, unlike that of a list of parameters.
    fn ends_block(&self) -> bool {
        matches!(self.cursor.peek().text, ";" | "[" | "]" | "")
    }

    pub fn at_command(&self) -> bool {
        COMMANDS.contains(&self.cursor.token.text)
    }

    fn command(&mut self) -> Option<Command> {
        let start = self.cursor.token.span;
        let kind = match self.keyword()? {
            "CONST" => {
                let binding = self.declaration(BindingKind::Constant)?;
                CommandKind::Const(self.tree.bindings.add(binding), self.operand()?)
            }
            "VAR" => {
                let binding = self.declaration(BindingKind::Variable { has_set: false })?;
                CommandKind::Var(self.tree.bindings.add(binding))
            }
            "FUN" => self.routine(true)?,
            "PROC" => self.routine(false)?,
            "ECHO" => CommandKind::Echo(self.operand()?),
            "SET" => self.set()?,
            "IF" => self.if_command(start)?,
            "WHILE" => CommandKind::While(self.operand()?, self.block()?),
            _ => self.call(start)?,
        };
        let block = match kind {
            CommandKind::If(_, block, _) | CommandKind::While(_, block) => Some(block),
            CommandKind::Routine(_, routine) => match self.tree.routines[routine].body {
                Body::Block(block) => Some(block),
                Body::Expression(_) => None,
            },
            _ => None,
        };
        let end = block.map_or(self.cursor.previous.span.end, |block| {
            let head = Span::new(start.start, self.tree.blocks[block].brackets[0].start);
            start.start + self.tree.source.slice(head).trim_end().len()
        });
        Some(Command { kind, span: Span::new(start.start, end) })
    }

    /// Parses a command's first word, even misspelt.
    fn keyword(&mut self) -> Option<&'a str> {
        let Token { text, span, .. } = self.cursor.token;
        if self.at_command() {
            return Some(self.bump().text);
        }
        if text == "RETURN" {
            return self.report_later_level(self.cursor.token);
        }
        let Some(meant) = closest_match(text, COMMANDS) else {
            return self.expected(msg!("aps-a-command"));
        };
        self.cursor.report(match text {
            "if" => Diagnostic::new(TWO_IFS, span).with_replacement(span, meant),
            _ => codes::misspelt(text, meant, span),
        });
        self.cursor.skip();
        Some(meant)
    }

    /// `x int`
    fn declaration(&mut self, kind: BindingKind) -> Option<Binding> {
        let name = self.name()?;
        self.skip_foreign_symbol(&[":"], msg!("aps-a-type"));
        let ty = self.ty()?;
        if kind == BindingKind::Constant {
            self.skip_foreign_symbol(&["=", ":="], msg!("aps-an-expression"));
        }
        Some(Binding { name, ty, kind, location: BindingLocation::default() })
    }

    /// `FUN REC f int [n:int] (f n)`, `PROC p [n:int] [ECHO n]`
    fn routine(&mut self, is_function: bool) -> Option<CommandKind> {
        let Token { text, span, .. } = self.cursor.token;
        let is_misspelt = matches!(text, "rec" | "Rec") && is_name(self.cursor.peek());
        if is_misspelt {
            self.cursor.report(codes::misspelt(text, "REC", span));
            self.bump();
        }
        let is_recursive = is_misspelt || self.cursor.eat("REC");
        let name = self.name()?;
        let result = if is_function { self.ty()? } else { Type::VOID };
        let start = self.cursor.token.span;
        let parameters = self.parameters()?;
        let body = match is_function {
            // A block of APS3 ends in a `RETURN`, which says more than its `[` would.
            true if self.at_block() || self.cursor.peek().text == "RETURN" => {
                let problem = self.cursor.expected(msg!("aps-an-expression"));
                self.block()?;
                return self.fail(problem);
            }
            true => Body::Expression(self.operand()?),
            false => Body::Block(self.block()?),
        };
        let types = self.tree.bindings[parameters].iter().map(|parameter| parameter.ty).collect();
        let ty = self.tree.types.arrow(types, result);
        let binding =
            Binding { name, ty, kind: BindingKind::Routine, location: BindingLocation::default() };
        let self_binding = is_recursive.then(|| self.tree.bindings.add(binding));
        let span = start.to(self.cursor.previous.span);
        let routine = Routine { name: Some(name), parameters, self_binding, body, span };
        Some(CommandKind::Routine(self.tree.bindings.add(binding), self.tree.routines.add(routine)))
    }

    /// `[x:int, y:bool]`
    pub fn parameters(&mut self) -> Option<IdRange<Binding>> {
        let open = self.cursor.token.span;
        if !self.cursor.at("[") {
            return self.expected(msg!("aps-parameters"));
        }
        // Not counted as open: a mistake in here most often is the lack of the `]`.
        self.cursor.bump();
        if self.cursor.at("]") {
            let span = open.to(self.cursor.bump().span);
            return self.fail(Diagnostic::new(NO_ARGUMENTS, span));
        }
        let mut parameters = Vec::new();
        while let Some(parameter) = self.parameter() {
            parameters.push(parameter);
            if self.cursor.eat("]") {
                return Some(self.tree.bindings.add_all(parameters));
            }
            if !self.cursor.eat(",") {
                self.expected::<()>(msg!("aps-comma-or-bracket"));
                break;
            }
        }
        while !matches!(self.cursor.token.text, "]" | "[" | ";" | "") {
            self.cursor.skip();
        }
        self.cursor.eat("]");
        None
    }

    fn parameter(&mut self) -> Option<Binding> {
        if self.cursor.at("var") && is_name(self.cursor.peek()) {
            return self.report_later_level(self.cursor.token);
        }
        let name = self.name()?;
        if !self.cursor.eat(":") {
            let problem = self.cursor.expected(quoted(":"));
            let has_type = self.cursor.at("(") || Type::named(self.cursor.token.text).is_some();
            return self.fail(if has_type {
                problem.with_insertion(name.end, ":")
            } else {
                problem
            });
        }
        Some(Binding {
            name,
            ty: self.ty()?,
            kind: BindingKind::Parameter,
            location: BindingLocation::default(),
        })
    }

    /// `SET x 1`
    fn set(&mut self) -> Option<CommandKind> {
        let variable = self.name_expression()?;
        self.skip_foreign_symbol(&["=", ":="], msg!("aps-an-expression"));
        Some(CommandKind::Set(variable, self.operand()?))
    }

    /// `IF b [ECHO 1] [ECHO 0]`
    fn if_command(&mut self, keyword: Span) -> Option<CommandKind> {
        let condition = self.operand()?;
        let then = self.block()?;
        if self.cursor.token.text.eq_ignore_ascii_case("else") {
            self.cursor.report(self.cursor.expected(msg!("aps-a-block")).with_removal());
            self.bump();
        }
        if !self.cursor.at("[") {
            return self.fail(Diagnostic::new(MISSING_ELSE, keyword));
        }
        Some(CommandKind::If(condition, then, self.block()?))
    }

    /// `CALL p 1 2`
    fn call(&mut self, keyword: Span) -> Option<CommandKind> {
        let mut operands = vec![self.name_expression()?];
        while self.at_expression() {
            operands.push(self.expression()?);
        }
        if operands.len() == 1 {
            let span = keyword.to(self.cursor.previous.span);
            return self.fail(Diagnostic::new(NO_ARGUMENTS, span));
        }
        Some(CommandKind::Call(self.tree.operands.add_all(operands)))
    }

    pub fn name(&mut self) -> Option<Span> {
        let token = self.cursor.token;
        if is_name(token) {
            return Some(self.bump().span);
        }
        let is_keyword = token.kind == TokenKind::Word && !token.text.starts_with('_');
        let is_in_place = !matches!(self.cursor.peek().text, ";" | "]");
        if is_keyword && is_in_place && !self.at_command() {
            let problem = Diagnostic::new(KEYWORD_AS_NAME, token.span);
            return self.fail(problem.with("name", shortened(token.text)));
        }
        self.expected(msg!("aps-a-name"))
    }

    /// Reports and skips a symbol that another language would have here.
    fn skip_foreign_symbol(&mut self, signs: &[&str], expected: Message) {
        if signs.contains(&self.cursor.token.text) {
            self.cursor.report(self.cursor.expected(expected).with_removal());
            self.bump();
        }
    }

    pub fn bump(&mut self) -> Token<'a> {
        match self.cursor.token.text {
            "[" => self.brackets += 1,
            "]" => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        self.cursor.bump()
    }

    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.nesting == NESTING {
            self.cursor.diagnostics.push(codes::too_deep(self.cursor.token.span));
            self.cursor.skip_to_end();
            return None;
        }
        self.nesting += 1;
        let result = rule(self);
        self.nesting -= 1;
        result
    }

    /// Reports a construct of a later level of APS, and stops parsing, since the rest is likely to
    /// be of that level too.
    pub fn report_later_level<T>(&mut self, Token { text, span, .. }: Token) -> Option<T> {
        self.cursor.diagnostics.push(Diagnostic::new(LATER_LEVEL, span).with("found", text));
        self.cursor.skip_to_end();
        self.has_skipped = true;
        None
    }

    pub fn unclosed(&self, open: Span, closer: &str) -> Diagnostic {
        let problem = Diagnostic::new(UNCLOSED, open).with("opener", self.tree.source.slice(open));
        problem.with("closer", closer).with_insertion(self.cursor.previous.span.end, closer)
    }

    pub fn expected<T>(&mut self, what: Message) -> Option<T> {
        self.fail(self.cursor.expected(what))
    }

    pub fn fail<T>(&mut self, problem: Diagnostic) -> Option<T> {
        if !(self.has_skipped && self.cursor.at_end()) {
            self.cursor.report(problem);
        }
        None
    }
}
