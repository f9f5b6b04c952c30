//! Variables, types and functions.

use super::ast::{Declaration, Function, Return, Returns};
use super::block::Opener;
use super::cursor::Parser;
use super::token::Kind;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{Keyword as K, Scalar, Shape, Type};
use crate::source::Span;
use crate::words::msg;

impl Parser<'_> {
    fn at_word(&self) -> bool {
        matches!(self.kind(), Kind::Name | Kind::Keyword(_))
    }

    pub fn at_declaration(&self) -> bool {
        (self.at_word() && self.peek(1) == K::As.into()) || self.at_function()
    }

    pub fn at_function(&self) -> bool {
        self.function_head().is_some()
    }

    /// How many tokens stand here for `name as function`, which people write in many other ways.
    fn function_head(&self) -> Option<usize> {
        const FUNCTION: Kind = Kind::Keyword(K::Function);
        match [0, 1, 2].map(|count| self.peek(count)) {
            [Kind::Name | Kind::Keyword(_), Kind::Keyword(K::As), FUNCTION] => Some(3),
            [Kind::Name, Kind::Colon | Kind::Keyword(K::Is) | Kind::Operator(_), FUNCTION] => {
                Some(3)
            }
            [Kind::Name, FUNCTION, Kind::OpenParenthesis]
            | [FUNCTION, Kind::Name, Kind::OpenParenthesis]
            | [Kind::Name, Kind::Keyword(K::As), Kind::OpenParenthesis] => Some(2),
            _ => None,
        }
    }

    /// `twice as function`
    fn function_name(&mut self) -> Span {
        if (self.peek(1), self.peek(2)) == (K::As.into(), K::Function.into()) {
            let name = self.declared_name();
            self.bump();
            self.bump();
            return name;
        }
        let name_index = usize::from(self.at(K::Function));
        let words: Vec<_> = (0..self.function_head().unwrap_or(2)).map(|_| self.skip()).collect();
        let (head, name) = (self.since(words[0]), words[name_index]);
        self.respell(head, &format!("{} as function", self.source.slice(name)));
        name
    }

    /// `x integer`, `x, y as integer` or `integer x`.
    pub fn at_broken_declaration(&self) -> bool {
        self.at(Kind::Name) || (self.scalar_here().is_some() && self.peek(1) == Kind::Name)
    }

    fn scalar_here(&self) -> Option<Scalar> {
        match self.keyword()? {
            K::Integer => Some(Scalar::Integer),
            K::Boolean => Some(Scalar::Boolean),
            K::Square => Some(Scalar::Square),
            _ => None,
        }
    }

    fn declared_name(&mut self) -> Span {
        if let (Some(keyword), None) = (self.keyword(), self.token().lookalike) {
            self.keywords_as_names.insert(keyword);
            self.report(
                Diagnostic::new(Code::KeywordAsName, self.token().span)
                    .with("name", keyword.text()),
            );
        }
        self.skip()
    }

    /// `steps as integer;`. Names listed with commas are a mistake, but are all declared.
    pub fn variables(&mut self) -> Vec<Declaration> {
        let mut listed = Vec::new();
        if !self.at_declaration() && self.peek(2) == K::As.into() && self.peek(1) == Kind::Name {
            // `var steps as integer;`
            self.unexpected_at(self.token().span, msg!("syntax-a-declaration"));
            self.skip();
        }
        while self.at(Kind::Name) && self.peek(1) == Kind::Comma {
            listed.push(self.skip());
            self.unexpected(msg!("syntax-one-name"));
            self.skip();
        }
        let mut last = self.variable();
        if !self.at(Kind::Semicolon)
            && (self.starts_line() || self.at_boundary() || self.at_declaration() || self.at(K::Do))
        {
            let span = self.since(last.as_ref().map_or(self.previous(), |last| last.span));
            self.report(Diagnostic::new(Code::MissingSemicolon, span).inserting(span.end, ";"));
        } else if !self.eat(Kind::Semicolon) {
            self.unexpected(msg!("syntax-code", text = ";"));
            last.iter_mut().for_each(|last| last.ty = None);
            self.skip_to(&[Kind::Semicolon, K::Do.into()]);
            self.eat(Kind::Semicolon);
        }
        let listed = listed.into_iter().map(|name| Declaration { name, ty: None, span: name });
        listed.chain(last.map(|last| Declaration { span: self.since(last.span), ..last })).collect()
    }

    /// `steps as integer`
    fn variable(&mut self) -> Option<Declaration> {
        if !self.at_declaration() && self.scalar_here().is_some() && self.peek(1) == Kind::Name {
            let ty = self.bump();
            let name = self.skip();
            self.respell(
                ty.to(name),
                &format!("{} as {}", self.source.slice(name), self.source.slice(ty)),
            );
            return Some(Declaration { name, ty: None, span: ty.to(name) });
        }
        if !self.at_declaration() && !self.at(Kind::Name) {
            self.unexpected(msg!("syntax-a-name"));
            return None;
        }
        let name = self.declared_name();
        if self.at(Kind::Colon) {
            let colon = self.skip();
            self.respell(colon, "as");
        } else {
            self.expect(K::As);
        }
        Some(Declaration { name, ty: self.ty(), span: self.since(name) })
    }

    /// `integer`, `boolean[4]` or `square[9, 9]`
    fn ty(&mut self) -> Option<Type> {
        let Some(scalar) = self.scalar_here() else {
            self.unexpected(msg!("syntax-a-type"));
            return None;
        };
        self.bump();
        if !self.at(Kind::OpenBracket) {
            return Some(scalar.into());
        }
        let (start, sizes) = (self.token().span, self.brackets(Self::size));
        let shape = match sizes[..] {
            [length] => Shape::Row(length?),
            [first, second] => Shape::Grid(first?, second?),
            _ => {
                self.fail(Diagnostic::new(Code::TooManyDimensions, self.since(start)));
                return None;
            }
        };
        Some(Type { scalar, shape }).filter(|_| !self.is_lost())
    }

    fn size(&mut self) -> Option<u32> {
        if !self.at(Kind::Number) {
            self.unexpected(msg!("syntax-a-size"));
            return None;
        }
        self.number(None).map(i32::cast_unsigned)
    }

    /// Passes what is left of a broken head, when `declare local` follows it.
    fn skip_to_locals(&mut self) {
        let start = self.position;
        self.skip_to(&[K::Do.into()]);
        let end = std::mem::replace(&mut self.position, start);
        if end > start && self.peek(end - start) == K::Declare.into() {
            self.unexpected(msg!("syntax-code", text = "declare local"));
            self.position = end;
        }
    }

    /// `declare local n as integer;`, if it is there
    pub fn locals(&mut self) -> Vec<Declaration> {
        let mut locals = Vec::new();
        self.skip_to_locals();
        if self.eat(K::Declare) {
            self.expect(K::Local);
            if !self.at_declaration() && !self.at_broken_declaration() {
                self.unexpected(msg!("syntax-a-declaration"));
            }
        } else if self.at_declaration() && !self.at_function() {
            let after = self.previous();
            let missing =
                Diagnostic::new(Code::MissingWord, self.token().span).with("word", "declare local");
            self.report(
                missing
                    .with("after", self.source.excerpt(after))
                    .inserting(after.end, " declare local"),
            );
        } else {
            return locals;
        }
        while (self.at_declaration() || self.at_broken_declaration()) && !self.at_function() {
            self.recover();
            locals.extend(self.variables());
        }
        locals
    }

    /// `twice as function(n as integer): integer do … done`
    pub fn function(&mut self) {
        let name = self.function_name();
        let parameters = self.parameters();
        let has_broken_parameters = self.is_lost();
        let returns = self.returns();
        let mut locals = self.locals();
        let block = self.open(Opener::function(name), K::Do);
        let (mut body, mut closing) = (self.instructions(&block), None);
        while self.at(K::Return) {
            let last = self.closing_return();
            if self.at_instruction() || self.at(K::Return) {
                self.report(Diagnostic::new(Code::MisplacedReturn, last.span));
            }
            if self.at_instruction() {
                body.extend(self.instructions(&block));
            }
            closing = Some(last);
        }
        let done = self.close(&block);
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
        if !self.expect(Kind::OpenParenthesis) && !self.at_declaration() {
            self.eat(Kind::CloseParenthesis);
            return parameters;
        }
        while !parameters.is_empty() || !self.at(Kind::CloseParenthesis) {
            parameters.extend(self.variable());
            if self.eat(Kind::Comma) {
                continue;
            }
            if !self.at(Kind::CloseParenthesis) && !self.at(Kind::Colon) {
                self.unexpected(msg!("syntax-comma-or", closer = ")"));
            }
            while !self.at_declaration()
                && !self.at_boundary()
                && ![Kind::CloseParenthesis, Kind::Colon, K::Do.into()].contains(&self.kind())
            {
                self.skip();
            }
            if !self.at_declaration() || self.at_function() {
                break;
            }
        }
        self.expect(Kind::CloseParenthesis);
        parameters
    }

    /// `: integer`, or `: void`
    fn returns(&mut self) -> Returns {
        if self.at(K::Do) || self.at(K::Declare) {
            self.unexpected(msg!("syntax-a-result"));
            return Returns::Unknown;
        }
        self.expect(Kind::Colon);
        let returns = if self.at(K::Void) {
            Some(Returns::Void)
        } else {
            self.scalar_here().map(Returns::Value)
        };
        if let Some(returns) = returns.filter(|_| self.peek(1) != Kind::OpenBracket) {
            self.bump();
            return returns;
        }
        self.unexpected(msg!("syntax-a-result"));
        self.skip_to(&[K::Do.into()]);
        Returns::Unknown
    }

    /// `return x;`, or `return void`
    pub fn closing_return(&mut self) -> Return {
        self.recover();
        let start = self.bump();
        let value = (!self.eat(K::Void)).then(|| self.whole_expression());
        let span = self.since(start);
        self.eat(Kind::Semicolon);
        Return { value, span }
    }
}
