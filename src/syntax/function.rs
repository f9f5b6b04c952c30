//! Parses functions: their heads, which people write in many ways, and their `return`.

use super::ast::{Declaration, Function, Instruction, InstructionKind, Return, ReturnType};
use super::block::Opener;
use super::declaration::scalar_of;
use super::parser::Parser;
use super::recovery::Expectation;
use super::token::TokenKind;
use crate::diagnostic::{Code, Diagnostic, MAX_FIX_EDITS};
use crate::i18n::msg;
use crate::language::{Keyword as K, Operator};
use crate::source::{Span, TextEdit};

fn is_return_type(kind: TokenKind) -> bool {
    kind == K::Void.into() || scalar_of(kind).is_some()
}

impl Parser<'_> {
    pub fn at_function(&self) -> bool {
        self.function_head_length().is_some()
    }

    /// How many tokens stand here for `name as function`.
    fn function_head_length(&self) -> Option<usize> {
        const FUNCTION: TokenKind = TokenKind::Keyword(K::Function);
        const AS: TokenKind = TokenKind::Keyword(K::As);
        match [0, 1, 2].map(|count| self.peek(count)) {
            [
                TokenKind::Name,
                AS | TokenKind::Colon | TokenKind::Keyword(K::Is) | TokenKind::Operator(_),
                FUNCTION,
            ] => Some(3),
            [TokenKind::Keyword(_), AS, FUNCTION] if self.at_declaration() => Some(3),
            [TokenKind::Name, FUNCTION | AS, TokenKind::OpenParenthesis]
            | [
                FUNCTION | TokenKind::Keyword(K::Void),
                TokenKind::Name,
                TokenKind::OpenParenthesis,
            ] => Some(2),
            [result, TokenKind::Name, TokenKind::OpenParenthesis]
                if is_return_type(result) && self.starts_line() =>
            {
                Some(2)
            }
            [TokenKind::Name, TokenKind::OpenParenthesis, _]
                if self.balance.has_extra_done() && self.has_return_type() =>
            {
                Some(1)
            }
            _ => None,
        }
    }

    /// Whether the parentheses ahead are followed by a return type.
    fn has_return_type(&self) -> bool {
        let mut after = self
            .lookahead()
            .map(|token| token.kind)
            .skip_while(|kind| *kind != TokenKind::CloseParenthesis)
            .skip(1);
        after.next() == Some(TokenKind::Colon) && after.next().is_some_and(is_return_type)
    }

    /// Parses `twice as function`, and returns the name.
    fn function_name(&mut self) -> Span {
        if (self.peek(1), self.peek(2)) == (K::As.into(), K::Function.into()) {
            let name = self.name();
            self.bump();
            self.bump();
            return name;
        }
        if self.at(K::As) {
            self.ast.nameless_declarations += 1;
            self.fail_with("expected-name-first");
            return Span::at(self.skip().to(self.skip()).start);
        }
        let name_index = usize::from(!self.at(TokenKind::Name));
        let words: Vec<_> =
            (0..self.function_head_length().unwrap_or(2)).map(|_| self.skip()).collect();
        let head = self.span_since(words[0]);
        let name = words[name_index];
        self.report_spelling(head, &format!("{} as function", self.source.slice(name)));
        name
    }

    /// Parses `twice as function(n as integer): integer do … done`.
    pub fn function(&mut self) {
        let name = self.function_name();
        let parameters = self.parameters();
        let has_broken_parameters = self.is_recovering();
        let returns = self.return_type(name);
        let mut locals = self.locals();
        let block = self.open_block(Opener::function(name), K::Do);
        self.current_function = name;
        let mut body = self.instructions(&block);
        let mut closing = None;
        while self.at(K::Return) {
            let last = self.return_instruction();
            if self.at_instruction() || self.at(K::Return) {
                self.misplaced_return(last.span);
            }
            body.extend(self.further_instructions(&block));
            closing = Some(last);
        }
        let done = self.close_block(&block);
        self.report_early_returns(&body, closing.is_some());
        self.current_function = Span::default();
        locals.append(&mut self.late_locals);
        self.ast.functions.push(Function {
            name,
            parameters,
            has_broken_parameters,
            returns,
            locals,
            body,
            final_return: closing,
            done,
        });
    }

    /// Parses `(x as integer, y as integer)`.
    fn parameters(&mut self) -> Vec<Declaration> {
        let mut parameters = Vec::new();
        if matches!(self.kind(), TokenKind::Colon | TokenKind::Keyword(K::Do)) {
            self.report(self.missing_word("()"));
            return parameters;
        }
        if !self.expect(TokenKind::OpenParenthesis) && !self.at_declaration() {
            self.skip_if(TokenKind::CloseParenthesis);
            return parameters;
        }
        if self.at(K::Void) && self.peek(1) == TokenKind::CloseParenthesis {
            self.skip_extra_token();
        }
        while !matches!(self.kind(), TokenKind::CloseParenthesis | TokenKind::Colon)
            || self.previous_kind() == TokenKind::Comma
        {
            parameters.extend(self.parameter_group());
            if !self.skip_if(TokenKind::Comma) && !self.find_next_parameter() {
                break;
            }
        }
        self.expect(TokenKind::CloseParenthesis);
        parameters
    }

    /// Parses `x as integer`, or the mistaken `x, y as integer`.
    fn parameter_group(&mut self) -> Vec<Declaration> {
        let listed = self.listed_names();
        let last = self.variable();
        let ty = last.as_ref().and_then(|last| last.ty);
        self.report_listed(&listed, ty, ",");
        listed
            .into_iter()
            .map(|(name, _)| Declaration { name, ty, span: name })
            .chain(last)
            .collect()
    }

    /// Recovers after a parameter with no comma. Returns whether another one follows.
    fn find_next_parameter(&mut self) -> bool {
        let ends = [TokenKind::CloseParenthesis, TokenKind::Colon, K::Do.into()];
        if self.at(TokenKind::Semicolon) && self.peek(1) != TokenKind::CloseParenthesis {
            let sign = self.skip();
            self.report_spelling(sign, ",");
            return true;
        }
        if self.at_declaration() && !self.at_function() {
            self.report(self.missing_word(","));
        } else if !ends.contains(&self.kind()) && !self.at_boundary() {
            self.fail_with("expected-closer");
        }
        while !self.at_declaration() && !self.at_boundary() && !ends.contains(&self.kind()) {
            self.skip();
        }
        self.at_declaration() && !self.at_function()
    }

    /// Parses `: integer`, or `: void`.
    fn return_type(&mut self, name: Span) -> ReturnType {
        let after = self.previous_span();
        let is_arrow =
            self.at(TokenKind::Operator(Operator::Subtract)) && is_return_type(self.peek(2));
        if !self.at(TokenKind::Colon)
            && !is_return_type(self.kind())
            && (is_arrow || is_return_type(self.peek(1)))
        {
            let sign = self.skip().to(if is_arrow { self.skip() } else { self.previous_span() });
            let wrong = self.spelling_error(Code::KeywordSpelling, sign, ":");
            self.report(wrong.with_replacement(Span::new(after.end, sign.end), ":"));
        } else if is_return_type(self.kind()) && !self.at(TokenKind::Colon) {
            self.report(self.missing_word(":"));
        } else if !self.skip_if(TokenKind::Colon) || !is_return_type(self.kind()) {
            self.missing_return_type(name);
            return ReturnType::Unknown;
        }
        let returns = scalar_of(self.kind()).map_or(ReturnType::Void, ReturnType::Value);
        self.bump();
        if self.at(TokenKind::OpenBracket) {
            self.fail_with("expected-no-array-result");
            self.skip_to(&[K::Do.into()]);
            return ReturnType::Unknown;
        }
        returns
    }

    #[cold]
    fn missing_return_type(&mut self, name: Span) {
        if !self.at(K::Do) && !self.at_boundary() && !self.starts_line() {
            self.fail_wrong_token(Expectation::Result);
            return self.skip_to(&[K::Do.into()]);
        }
        let after = self.previous_span();
        let has_colon = self.previous_kind() == TokenKind::Colon;
        let added =
            format!("{} {}", if has_colon { "" } else { ":" }, self.guess_return_type(name));
        let missing = Diagnostic::new(Code::Expected, after).with_message_id("expected-result");
        self.fail(
            missing.with("name", self.source.excerpt(name)).with_insertion(after.end, &added),
        );
    }

    /// Guesses a missing return type from the first line that gives a result.
    fn guess_return_type(&self, name: Span) -> &'static str {
        let mut body = self.lookahead().take_while(|token| {
            !matches!(token.kind, TokenKind::Keyword(K::Function | K::Your | K::By))
        });
        let mut previous = TokenKind::End;
        let gives = body.find(|token| {
            let is_set = std::mem::replace(&mut previous, token.kind) == K::Set.into();
            token.kind == K::Return.into()
                || (is_set && self.source.slice(token.span) == self.source.slice(name))
        });
        let mut value = body.take_while(|token| !token.starts_line && token.kind != K::Done.into());
        let telling = value.find_map(|token| match token.kind {
            TokenKind::Keyword(K::Void) => Some("void"),
            TokenKind::Keyword(K::True | K::False | K::Not | K::And | K::Or | K::Is) => {
                Some("boolean")
            }
            TokenKind::Operator(operator) if operator.is_comparison() => Some("boolean"),
            _ => None,
        });
        if gives.is_some() { telling.unwrap_or("integer") } else { "void" }
    }

    /// Parses `return x;`, or `return void`.
    pub fn return_instruction(&mut self) -> Return {
        self.end_recovery();
        let start = self.bump();
        if self.at(K::Done) || self.at(TokenKind::Semicolon) {
            let bare = Diagnostic::new(Code::MissingValue, start).with_message_id("bare-return");
            self.fail(bare.with_insertion(start.end, " void"));
        }
        let value = (!self.eat(K::Void)).then(|| self.whole_expression());
        let span = self.span_since(start);
        if self.is_recovering() {
            self.skip_to(&[]);
        }
        self.skip_if(TokenKind::Semicolon);
        Return { value, span }
    }

    pub fn misplaced_return(&mut self, span: Span) {
        self.reporter.diagnostics.remove_within(span);
        self.end_recovery();
        if self.current_function == Span::default() {
            self.report(
                Diagnostic::new(Code::MisplacedReturn, span)
                    .with_message_id("return-outside-function"),
            );
        } else {
            self.early_returns.push(span);
        }
    }

    /// Reports a function's early `return`s as one error. If nothing runs after any of them, the
    /// fix turns each into a `set`.
    fn report_early_returns(&mut self, body: &[Instruction], has_closing: bool) {
        let returns = std::mem::take(&mut self.early_returns);
        let Some(first) = returns.iter().min() else { return };
        let name = self.source.excerpt(self.current_function);
        let mut misplaced =
            Diagnostic::new(Code::MisplacedReturn, *first).with("name", name.as_str());
        let mut last = Vec::new();
        add_last_instructions(body, &mut last);
        let is_last = |span: &Span| last.binary_search(&span.start).is_ok();
        if !has_closing && returns.len() <= MAX_FIX_EDITS && returns.iter().all(is_last) {
            let set = format!("set {} to", self.source.slice(self.current_function));
            let word = |span: &Span| {
                self.tokens[self.tokens.partition_point(|token| token.span.start < span.start)].span
            };
            let edits: Vec<_> =
                returns.iter().map(|span| TextEdit::replace(word(span), &set)).collect();
            misplaced =
                misplaced.with_fix(msg!("fix-write", text = format!("set {name} to …")), edits);
        }
        self.reporter.diagnostics.push(misplaced);
    }
}

/// Collects the start of each instruction that can be a block's last to run, in the order of the
/// text.
fn add_last_instructions(block: &[Instruction], starts: &mut Vec<usize>) {
    match block.last() {
        Some(Instruction { kind: InstructionKind::If { then, otherwise, .. }, .. }) => {
            add_last_instructions(then, starts);
            add_last_instructions(otherwise, starts);
        }
        last => starts.extend(last.map(|last| last.span.start)),
    }
}
