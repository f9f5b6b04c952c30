//! Parses the declarations of variables, and their types.

use super::ast::Declaration;
use super::indentation_step;
use super::parser::{InsertionPoint, Parser};
use super::recovery::Expectation;
use super::token::{Token, TokenKind};
use crate::diagnostic::{Code, Diagnostic, MAX_FIX_EDITS};
use crate::i18n::msg;
use crate::language::{Keyword as K, Scalar, Shape, Type};
use crate::source::{Span, TextEdit};

pub fn scalar_of(kind: TokenKind) -> Option<Scalar> {
    match kind {
        TokenKind::Keyword(K::Integer) => Some(Scalar::Integer),
        TokenKind::Keyword(K::Boolean) => Some(Scalar::Boolean),
        TokenKind::Keyword(K::Square) => Some(Scalar::Square),
        _ => None,
    }
}

impl Parser<'_> {
    pub fn at_declaration(&self) -> bool {
        match (self.kind(), self.peek(1)) {
            (TokenKind::Name, TokenKind::Keyword(K::As)) => true,
            // In `retain as integer`, the name is missing.
            (TokenKind::Keyword(word), TokenKind::Keyword(K::As)) => {
                !matches!(word, K::Retain | K::Local) && !self.peek_token(1).starts_line
            }
            (
                TokenKind::Name
                | TokenKind::Keyword(K::Function | K::Void | K::Integer | K::Boolean | K::Square),
                _,
            ) => self.at_function(),
            _ => false,
        }
    }

    /// Whether a declaration with its type first starts here: `integer x`, as in C.
    pub fn at_type_first(&self) -> bool {
        let is_size = |token: &&Token| {
            matches!(
                token.kind,
                TokenKind::OpenBracket
                    | TokenKind::CloseBracket
                    | TokenKind::Number
                    | TokenKind::Comma
            )
        };
        scalar_of(self.kind()).is_some() && {
            let name = self.lookahead().skip(1).find(|token| !is_size(token));
            name.is_some_and(|name| name.kind == TokenKind::Name && !name.starts_line)
        }
    }

    /// Whether a malformed declaration may start here: `x integer`, `x, y as integer`, `integer x`
    /// or `as integer`.
    pub fn at_broken_declaration(&self) -> bool {
        self.at(TokenKind::Name)
            || self.at(K::As)
            || self.at_type_first()
            || self.at_word_before_declaration()
    }

    /// Whether an extra word precedes a declaration, as in `var steps as integer`.
    fn at_word_before_declaration(&self) -> bool {
        let is_word = self.at(TokenKind::Name) || matches!(self.keyword(), Some(K::Set | K::Local));
        is_word
            && self.peek(1) == TokenKind::Name
            && !self.peek_token(1).starts_line
            && (self.peek(2) == K::As.into()
                || (self.at(K::Set)
                    && matches!(self.peek(2), TokenKind::Colon | TokenKind::Semicolon)))
    }

    /// Parses `steps as integer;`. Names listed with commas are a mistake, but are all declared.
    pub fn variables(&mut self) -> Vec<Declaration> {
        if self.at_word_before_declaration() {
            self.skip_extra_token();
        }
        let listed = self.listed_names();
        let mut last = self.variable();
        let ty = last.as_ref().and_then(|last| last.ty);
        self.report_listed(&listed, ty, ";");
        if !self.skip_if(TokenKind::Semicolon)
            && !self.recover_missing_semicolon(last.as_ref())
            && let Some(last) = &mut last
        {
            last.ty = None;
        }
        let listed = listed.into_iter().map(|(name, _)| Declaration { name, ty, span: name });
        listed
            .chain(last.map(|last| Declaration { span: self.span_since(last.span), ..last }))
            .collect()
    }

    /// Parses the names before the last in `x, y as integer`, each with its comma.
    pub fn listed_names(&mut self) -> Vec<(Span, Span)> {
        let mut listed = Vec::new();
        while self.at(TokenKind::Name)
            && self.peek(1) == TokenKind::Comma
            && listed.len() < MAX_FIX_EDITS
        {
            listed.push((self.skip(), self.skip()));
        }
        listed
    }

    pub fn report_listed(&mut self, listed: &[(Span, Span)], ty: Option<Type>, separator: &str) {
        let Some((_, comma)) = listed.first() else { return };
        let wrong = Diagnostic::new(Code::Expected, *comma).with_message_id("expected-one-name");
        let commas: Vec<_> = listed.iter().map(|(_, comma)| *comma).collect();
        self.report(match ty {
            Some(ty) => wrong.with_rename(&commas, &format!(" as {ty}{separator}")),
            None => wrong,
        });
    }

    /// Ends a declaration that has no `;` here, and tells whether its type can be trusted.
    #[cold]
    fn recover_missing_semicolon(&mut self, declaration: Option<&Declaration>) -> bool {
        let span = self.token().span;
        let whole = self.span_since(declaration.map_or(self.previous_span(), |last| last.span));
        let missing = Diagnostic::new(Code::MissingSemicolon, whole);
        if self.starts_line() || self.at_boundary() || self.at_declaration() || self.at(K::Do) {
            self.report(missing.with_insertion(whole.end, ";"));
        } else if matches!(self.kind(), TokenKind::Comma | TokenKind::Colon)
            && self.peek(1) != TokenKind::Semicolon
        {
            self.report(missing.with_replacement(span, ";"));
            self.skip();
        } else if matches!(self.kind(), TokenKind::EQUALS | TokenKind::Assign) {
            self.initial_value(Span::at(whole.end), ";");
        } else if self.peek(1) == TokenKind::Semicolon && !self.at(TokenKind::Number) {
            self.skip_extra_token();
            self.skip();
        } else if self.at(TokenKind::Invalid)
            && self.peek_token(1).starts_line
            && !self.is_recovering()
        {
            self.reporter.diagnostics.remove_within(span);
            self.report(missing.with_replacement(span, ";"));
            self.skip();
        } else {
            if self.at(TokenKind::Number) {
                self.fail(self.missing_word("["));
            }
            self.fail_with("expected-end-of-declaration");
            self.skip_to(&[TokenKind::Semicolon, K::Do.into()]);
            self.skip_if(TokenKind::Semicolon);
            return false;
        }
        true
    }

    /// Reports an initial value, as in `= 0;`. There is a fix when the variable starts with that
    /// value anyway.
    pub fn initial_value(&mut self, start: Span, ending: &str) {
        let sign = self.skip();
        let value = self.token().span;
        while !self.at(TokenKind::Semicolon)
            && !self.at_boundary()
            && !self.starts_line()
            && !self.at(K::Do)
        {
            self.skip();
        }
        let is_default =
            matches!(self.source.slice(self.span_since(value)), "0" | "false" | "dirt");
        let initial = Diagnostic::new(Code::InitialValue, self.span_since(sign));
        self.skip_if(TokenKind::Semicolon);
        let edit = TextEdit::replace(self.span_since(start), ending);
        self.report(if is_default {
            initial.with_fix(msg!("fix-no-value"), [edit])
        } else {
            initial
        });
    }

    /// Recovers from `steps = 0` among the declarations, as in Python.
    pub fn assigned_variable(&mut self) -> Declaration {
        let name = self.skip();
        let scalar = match self.peek(1) {
            TokenKind::Keyword(K::True | K::False) => Some(Scalar::Boolean),
            TokenKind::Number => Some(Scalar::Integer),
            _ => None,
        };
        let ending = format!(" as {};", scalar.unwrap_or(Scalar::Square).name());
        self.initial_value(Span::at(name.end), &ending);
        Declaration { name, ty: scalar.map(Type::from), span: self.span_since(name) }
    }

    /// Parses `steps as integer`.
    pub fn variable(&mut self) -> Option<Declaration> {
        if !self.at_declaration() {
            return self.broken_variable();
        }
        let name = self.name();
        self.bump();
        Some(Declaration { name, ty: self.ty(), span: self.span_since(name) })
    }

    #[cold]
    fn broken_variable(&mut self) -> Option<Declaration> {
        let start = self.token().span;
        let (name, ty) = if self.at_type_first() {
            let scalar = scalar_of(self.kind())?;
            self.skip();
            let early = self.type_with_sizes(scalar);
            let name = self.skip();
            let late = self.type_with_sizes(scalar);
            (name, early.filter(|ty| ty.shape != Shape::Single).or(late))
        } else if !self.at(TokenKind::Name) {
            self.nameless_declaration();
            return None;
        } else if self.peek(1) == TokenKind::OpenBracket {
            let name = self.skip();
            let shaped = self.type_with_sizes(Scalar::Integer);
            self.expect(K::As);
            (name, self.ty().zip(shaped).map(|(ty, shaped)| Type { shape: shaped.shape, ..ty }))
        } else {
            let name = self.skip();
            if matches!(
                self.kind(),
                TokenKind::Colon | TokenKind::Keyword(K::Is) | TokenKind::EQUALS
            ) && scalar_of(self.peek(1)).is_some()
            {
                let sign = self.skip();
                self.report_spelling(sign, "as");
            } else if scalar_of(self.kind()).is_some() {
                self.report(self.missing_word("as"));
            } else if self.peek(1) == K::As.into() && !self.starts_line() {
                self.expect(K::As);
            } else {
                let untyped = Diagnostic::new(Code::Expected, name).with_message_id("expected-as");
                self.fail(
                    untyped
                        .with("name", self.source.excerpt(name))
                        .with_insertion(name.end, " as integer"),
                );
            }
            return Some(Declaration { name, ty: self.ty(), span: self.span_since(name) });
        };
        if let Some(ty) = ty {
            self.reporter.diagnostics.remove_within(self.span_since(start));
            self.end_recovery();
            self.report_spelling(
                self.span_since(start),
                &format!("{} as {ty}", self.source.slice(name)),
            );
        }
        Some(Declaration { name, ty, span: self.span_since(start) })
    }

    /// Reports a declaration whose name is missing, or is not a word.
    pub fn nameless_declaration(&mut self) {
        self.ast.nameless_declarations += 1;
        if self.at(K::As) {
            self.fail_with("expected-name-first");
            self.skip();
            self.ty();
        } else {
            self.fail_expected(Expectation::Declaration);
        }
    }

    /// Parses a type: `integer`, `boolean[4]` or `square[9, 9]`.
    fn ty(&mut self) -> Option<Type> {
        let Some(scalar) = scalar_of(self.kind()) else {
            self.fail_expected(Expectation::Type);
            return None;
        };
        self.bump();
        self.type_with_sizes(scalar)
    }

    fn type_with_sizes(&mut self, scalar: Scalar) -> Option<Type> {
        let start = self.token().span;
        let sizes = self.brackets(Self::size);
        let shape = match sizes[..] {
            [] => return Some(scalar.into()),
            [length] => Shape::Row(length?),
            [first, second] => Shape::Grid(first?, second?),
            _ => {
                self.fail(Diagnostic::new(Code::TooManyDimensions, self.span_since(start)));
                return None;
            }
        };
        Some(Type { scalar, shape }).filter(|_| !self.is_recovering())
    }

    fn size(&mut self) -> Option<u32> {
        if !self.at(TokenKind::Number) {
            self.fail_expected(Expectation::Size);
            return None;
        }
        self.number(None).map(i32::cast_unsigned)
    }

    /// Skips what is left of a broken head, when `declare local` follows it.
    #[cold]
    fn skip_to_locals(&mut self) {
        let start = self.position;
        self.skip_to(&[K::Do.into()]);
        let end = std::mem::replace(&mut self.position, start);
        if end > start && self.peek(end - start) == K::Declare.into() {
            if end == start + 1 {
                self.skip_extra_token();
            } else {
                self.fail_with("expected-end-of-head");
            }
            self.position = end;
        }
    }

    /// Parses `declare local n as integer;`, if it is there.
    pub fn locals(&mut self) -> Vec<Declaration> {
        if !self.at(K::Do) && !self.at(K::Local) {
            self.skip_to_locals();
        }
        let has_heading = self.locals_heading();
        let locals = if has_heading { self.variable_list() } else { Vec::new() };
        self.declaration_point =
            InsertionPoint { end: self.previous_span().end, needs_heading: !has_heading };
        locals
    }

    fn locals_heading(&mut self) -> bool {
        if self.eat(K::Declare) {
            self.expect(K::Local);
            if self.at(TokenKind::Colon) {
                self.skip_extra_token();
            }
            if !self.at_declaration() && !self.at_broken_declaration() {
                self.fail_expected(Expectation::Declaration);
            }
        } else if self.at(K::Local) {
            let word = self.skip();
            self.report_spelling(word, "declare local");
        } else if self.at_declaration() && !self.at_function() {
            self.report(Diagnostic {
                span: self.token().span,
                ..self.missing_word("declare local")
            });
        } else {
            return false;
        }
        true
    }

    fn variable_list(&mut self) -> Vec<Declaration> {
        let mut locals = Vec::new();
        loop {
            if self.at(K::Declare) && self.peek(1) == K::Local.into() {
                let again = self.skip().to(self.skip());
                self.report_extra(again);
            } else if self.at(TokenKind::Semicolon) {
                self.skip_extra_token();
            } else if (self.at_declaration()
                || (self.at_broken_declaration() && !self.at_instruction()))
                && !self.at_function()
            {
                self.end_recovery();
                locals.extend(self.variables());
            } else {
                return locals;
            }
        }
    }

    /// Recovers from variables declared among instructions. They count as locals, and the fix makes
    /// them so.
    pub fn late_declarations(&mut self) {
        let start = self.token().span;
        let errors = self.reporter.diagnostics.error_count();
        if self.skip_if(K::Declare) {
            self.skip_if(K::Local);
        }
        let mut locals = Vec::new();
        while (self.at_declaration() || self.at_type_first()) && !self.at_function() {
            let own_start = self.token().span;
            locals.extend(self.variables());
            if self.source.slice(self.span_since(own_start)).contains('=') {
                break;
            }
        }
        let whole = self.span_since(start);
        self.reporter.diagnostics.remove_within(whole);
        let is_sound = !self.is_recovering() && self.reporter.diagnostics.error_count() <= errors;
        self.end_recovery();
        let late = Diagnostic::new(Code::MisplacedDeclaration, whole);
        let late =
            if is_sound { self.with_move_fix(self.declaration_point, late, &locals) } else { late };
        self.report(late);
        self.late_locals.extend(locals);
    }

    /// Adds a fix that moves the underlined declarations to an insertion point.
    pub fn with_move_fix(
        &self,
        point: InsertionPoint,
        late: Diagnostic,
        variables: &[Declaration],
    ) -> Diagnostic {
        let InsertionPoint { end, needs_heading } = point;
        let written = |variable: &Declaration| {
            Some(format!("{} as {};", self.source.slice(variable.name), variable.ty?))
        };
        let lines: Option<Vec<_>> = variables.iter().map(written).collect();
        let rest = self.rest_of_declaration(late.span, variables);
        let (Some(lines), Some(rest)) = (lines.filter(|lines| !lines.is_empty() && end > 0), rest)
        else {
            return late;
        };
        let text = match needs_heading {
            true => format!(" declare local {}", lines.join(" ")),
            false if self.source.text()[..end].ends_with("retain") => {
                format!("\n{}{}", indentation_step(self.source), lines.join(" "))
            }
            false => format!("\n{}{}", self.source.indentation_at(end), lines.join(" ")),
        };
        let offset = if needs_heading { end } else { self.end_of_line(end) };
        let edits = [TextEdit::insert(offset, text), rest];
        late.with_fix(msg!("fix-move-up"), edits)
    }

    /// The edit to the old place of moved declarations: a deletion, or a `set` of the initial
    /// value.
    fn rest_of_declaration(&self, span: Span, variables: &[Declaration]) -> Option<TextEdit> {
        let Some((_, value)) = self.source.slice(span).split_once('=') else {
            return Some(self.deletion(span));
        };
        let [variable] = variables else { return None };
        let name = self.source.slice(variable.name);
        let value = value.trim_end_matches(';').trim();
        Some(TextEdit::replace(span, format!("set {name} to {value}")))
    }
}
