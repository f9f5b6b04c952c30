//! Functions: their heads, which people write in many ways, and their `return`.

use super::ast::{Declaration, Function, Instruction, InstructionKind, Return, Returns};
use super::block::Opener;
use super::cursor::Parser;
use super::declaration::scalar_of;
use super::report::Wanted;
use super::token::Kind;
use crate::diagnostic::{Code, Diagnostic, MOST_EDITS};
use crate::language::{Keyword as K, Operator};
use crate::source::{Span, TextEdit};
use crate::words::msg;

fn is_result(kind: Kind) -> bool {
    kind == K::Void.into() || scalar_of(kind).is_some()
}

impl Parser<'_> {
    pub fn at_function(&self) -> bool {
        self.function_head().is_some()
    }

    /// How many tokens stand here for `name as function`.
    fn function_head(&self) -> Option<usize> {
        const FUNCTION: Kind = Kind::Keyword(K::Function);
        const AS: Kind = Kind::Keyword(K::As);
        match [0, 1, 2].map(|count| self.peek(count)) {
            [Kind::Name, AS | Kind::Colon | Kind::Keyword(K::Is) | Kind::Operator(_), FUNCTION] => {
                Some(3)
            }
            [Kind::Keyword(_), AS, FUNCTION] if self.at_declaration() => Some(3),
            [Kind::Name, FUNCTION | AS, Kind::OpenParenthesis]
            | [FUNCTION | Kind::Keyword(K::Void), Kind::Name, Kind::OpenParenthesis] => Some(2),
            [result, Kind::Name, Kind::OpenParenthesis]
                if is_result(result) && self.starts_line() =>
            {
                Some(2)
            }
            [Kind::Name, Kind::OpenParenthesis, _]
                if self.balance.has_spare() && self.has_result_type() =>
            {
                Some(1)
            }
            _ => None,
        }
    }

    /// Whether the parentheses ahead are followed by a function's type of result.
    fn has_result_type(&self) -> bool {
        let mut after = self
            .upcoming()
            .map(|token| token.kind)
            .skip_while(|kind| *kind != Kind::CloseParenthesis)
            .skip(1);
        after.next() == Some(Kind::Colon) && after.next().is_some_and(is_result)
    }

    /// `twice as function`
    fn function_name(&mut self) -> Span {
        if (self.peek(1), self.peek(2)) == (K::As.into(), K::Function.into()) {
            let name = self.name();
            self.bump();
            self.bump();
            return name;
        }
        if self.at(K::As) {
            self.ast.nameless += 1;
            self.refuse("expected-name-first");
            return Span::at(self.skip().to(self.skip()).start);
        }
        let name_index = usize::from(!self.at(Kind::Name));
        let words: Vec<_> = (0..self.function_head().unwrap_or(2)).map(|_| self.skip()).collect();
        let (head, name) = (self.since(words[0]), words[name_index]);
        self.respell(head, &format!("{} as function", self.source.slice(name)));
        name
    }

    /// `twice as function(n as integer): integer do … done`
    pub fn function(&mut self) {
        let name = self.function_name();
        let parameters = self.parameters();
        let has_broken_parameters = self.is_lost();
        let returns = self.returns(name);
        let mut locals = self.locals();
        let block = self.open(Opener::function(name), K::Do);
        self.function_start = name;
        let (mut body, mut closing) = (self.instructions(&block), None);
        while self.at(K::Return) {
            let last = self.closing_return();
            if self.at_instruction() || self.at(K::Return) {
                self.misplaced_return(last.span);
            }
            body.extend(self.further_instructions(&block));
            closing = Some(last);
        }
        let done = self.close(&block);
        self.report_returns(&body, closing.is_some());
        self.function_start = Span::default();
        locals.append(&mut self.late_locals);
        self.ast.functions.push(Function {
            name,
            parameters,
            has_broken_parameters,
            returns,
            locals,
            body,
            closing,
            done,
        });
    }

    /// `(x as integer, y as integer)`
    fn parameters(&mut self) -> Vec<Declaration> {
        let mut parameters = Vec::new();
        if matches!(self.kind(), Kind::Colon | Kind::Keyword(K::Do)) {
            self.report(self.missing_word("()"));
            return parameters;
        }
        if !self.expect(Kind::OpenParenthesis) && !self.at_declaration() {
            self.pass(Kind::CloseParenthesis);
            return parameters;
        }
        if self.at(K::Void) && self.peek(1) == Kind::CloseParenthesis {
            self.drop_spare();
        }
        while !matches!(self.kind(), Kind::CloseParenthesis | Kind::Colon)
            || self.behind() == Kind::Comma
        {
            parameters.extend(self.parameter_group());
            if !self.pass(Kind::Comma) && !self.find_next_parameter() {
                break;
            }
        }
        self.expect(Kind::CloseParenthesis);
        parameters
    }

    /// `x as integer`, or the mistaken `x, y as integer`.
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

    /// After a parameter with no comma: whether another one follows all the same.
    fn find_next_parameter(&mut self) -> bool {
        let ends = [Kind::CloseParenthesis, Kind::Colon, K::Do.into()];
        if self.at(Kind::Semicolon) && self.peek(1) != Kind::CloseParenthesis {
            let sign = self.skip();
            self.respell(sign, ",");
            return true;
        }
        if self.at_declaration() && !self.at_function() {
            self.report(self.missing_word(","));
        } else if !ends.contains(&self.kind()) && !self.at_boundary() {
            self.refuse("expected-closer");
        }
        while !self.at_declaration() && !self.at_boundary() && !ends.contains(&self.kind()) {
            self.skip();
        }
        self.at_declaration() && !self.at_function()
    }

    /// `: integer`, or `: void`
    fn returns(&mut self, name: Span) -> Returns {
        let after = self.previous();
        let is_arrow = self.at(Kind::Operator(Operator::Subtract)) && is_result(self.peek(2));
        if !self.at(Kind::Colon) && !is_result(self.kind()) && (is_arrow || is_result(self.peek(1)))
        {
            let sign = self.skip().to(if is_arrow { self.skip() } else { self.previous() });
            let wrong = self.respelling(Code::KeywordSpelling, sign, ":");
            self.report(wrong.replacing(Span::new(after.end, sign.end), ":"));
        } else if is_result(self.kind()) && !self.at(Kind::Colon) {
            self.report(self.missing_word(":"));
        } else if !self.pass(Kind::Colon) || !is_result(self.kind()) {
            self.missing_result(name);
            return Returns::Unknown;
        }
        let returns = scalar_of(self.kind()).map_or(Returns::Void, Returns::Value);
        self.bump();
        if self.at(Kind::OpenBracket) {
            self.refuse("expected-no-array-result");
            self.skip_to(&[K::Do.into()]);
            return Returns::Unknown;
        }
        returns
    }

    #[cold]
    fn missing_result(&mut self, name: Span) {
        if !self.at(K::Do) && !self.at_boundary() && !self.starts_line() {
            self.misplaced(Wanted::Result);
            return self.skip_to(&[K::Do.into()]);
        }
        let (after, has_colon) = (self.previous(), self.behind() == Kind::Colon);
        let added = format!("{} {}", if has_colon { "" } else { ":" }, self.likely_result(name));
        let missing = Diagnostic::new(Code::Expected, after).worded("expected-result");
        self.fail(missing.with("name", self.source.excerpt(name)).inserting(after.end, &added));
    }

    /// Judging by the first line that gives a result.
    fn likely_result(&self, name: Span) -> &'static str {
        let mut body = self.upcoming().take_while(|token| {
            !matches!(token.kind, Kind::Keyword(K::Function | K::Your | K::By))
        });
        let mut previous = Kind::End;
        let gives = body.find(|token| {
            let is_set = std::mem::replace(&mut previous, token.kind) == K::Set.into();
            token.kind == K::Return.into()
                || (is_set && self.source.slice(token.span) == self.source.slice(name))
        });
        let mut value = body.take_while(|token| !token.starts_line && token.kind != K::Done.into());
        let telling = value.find_map(|token| match token.kind {
            Kind::Keyword(K::Void) => Some("void"),
            Kind::Keyword(K::True | K::False | K::Not | K::And | K::Or | K::Is) => Some("boolean"),
            Kind::Operator(operator) if operator.is_comparison() => Some("boolean"),
            _ => None,
        });
        if gives.is_some() { telling.unwrap_or("integer") } else { "void" }
    }

    /// `return x;`, or `return void`
    pub fn closing_return(&mut self) -> Return {
        self.recover();
        let start = self.bump();
        if self.at(K::Done) || self.at(Kind::Semicolon) {
            let bare = Diagnostic::new(Code::MissingValue, start).worded("bare-return");
            self.fail(bare.inserting(start.end, " void"));
        }
        let value = (!self.eat(K::Void)).then(|| self.whole_expression());
        let span = self.since(start);
        if self.is_lost() {
            self.skip_to(&[]);
        }
        self.pass(Kind::Semicolon);
        Return { value, span }
    }

    pub fn misplaced_return(&mut self, span: Span) {
        self.reports.diagnostics.forget(span);
        self.recover();
        if self.function_start == Span::default() {
            self.report(
                Diagnostic::new(Code::MisplacedReturn, span).worded("return-outside-function"),
            );
        } else {
            self.early_returns.push(span);
        }
    }

    /// Those of one function are one mistake. Where nothing runs after any of them, a `set` does the same.
    fn report_returns(&mut self, body: &[Instruction], has_closing: bool) {
        let returns = std::mem::take(&mut self.early_returns);
        let Some(first) = returns.iter().min() else { return };
        let name = self.source.excerpt(self.function_start);
        let mut misplaced =
            Diagnostic::new(Code::MisplacedReturn, *first).with("name", name.as_str());
        let mut last = Vec::new();
        add_last_instructions(body, &mut last);
        let is_last = |span: &Span| last.binary_search(&span.start).is_ok();
        if !has_closing && returns.len() <= MOST_EDITS && returns.iter().all(is_last) {
            let set = format!("set {} to", self.source.slice(self.function_start));
            let word = |span: &Span| {
                self.tokens[self.tokens.partition_point(|token| token.span.start < span.start)].span
            };
            let edits: Vec<_> =
                returns.iter().map(|span| TextEdit::replace(word(span), &set)).collect();
            misplaced =
                misplaced.with_fix(msg!("fix-write", text = format!("set {name} to …")), edits);
        }
        self.reports.diagnostics.push(misplaced);
    }
}

/// Adds where each instruction starts with which a block may end, in the order of the text.
fn add_last_instructions(block: &[Instruction], starts: &mut Vec<usize>) {
    match block.last() {
        Some(Instruction { kind: InstructionKind::If { then, otherwise, .. }, .. }) => {
            add_last_instructions(then, starts);
            add_last_instructions(otherwise, starts);
        }
        last => starts.extend(last.map(|last| last.span.start)),
    }
}
