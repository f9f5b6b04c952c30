//! Completions for the variables, calls, inputs and constants in scope, ranked by the expected
//! type.

use super::collector::CompletionCollector;
use super::site::ExpectedType;
use super::{Completion, CompletionKind as Kind, Snippet};
use crate::assist::Term;
use crate::assist::nesting::Construct;
use crate::assist::symbols::{Scope, SymbolId, SymbolKind};
use crate::i18n::{Message, msg};
use crate::language::{ARENA, Input, Keyword as K, ProgramKind, Scalar, Square, Type};
use crate::syntax;

impl<'a> CompletionCollector<'a> {
    /// The scope of the function or clause whose parameters and locals are visible here.
    fn visible_scope(&self) -> Option<&'a Scope> {
        let sees_own = self.nesting.is_in_function_or_clause()
            && self.nesting.construct != Some(Construct::Guard);
        self.analysis.symbols.last_scope(self.span.start).filter(|_| sees_own)
    }

    fn variables(&self) -> Vec<ValueCandidate> {
        let names = &self.analysis.symbols;
        let own = self.visible_scope().map(|scope| &scope.symbols);
        let is_hidden = |name: &str| own.is_some_and(|own| own.contains_key(name));
        let globals = names.globals.iter().filter(|(name, _)| !is_hidden(name));
        let ids = self
            .in_declaration_order(own.into_iter().flatten())
            .chain(self.in_declaration_order(globals));
        let mut values: Vec<_> = ids.map(|id| self.variable(id)).collect();
        if self.may_be(ProgramKind::World) && !names.globals.contains_key(ARENA) {
            values.push(self.constant(Term::Arena, Kind::Variable));
        }
        values
    }

    fn in_declaration_order<'t>(
        &self,
        entries: impl Iterator<Item = (&'t String, &'t SymbolId)>,
    ) -> std::vec::IntoIter<SymbolId> {
        let mut ids: Vec<_> = entries.map(|(_, id)| *id).collect();
        ids.sort_by_key(|id| self.analysis.symbols[*id].name);
        ids.into_iter()
    }

    fn variable(&self, id: SymbolId) -> ValueCandidate {
        let symbol = &self.analysis.symbols[id];
        let help = match symbol.kind {
            SymbolKind::Function(_) => msg!("assist-result"),
            _ => self.analysis.describe_symbol(id),
        };
        self.with_index_brackets(
            self.analysis.source.slice(symbol.name),
            symbol.ty,
            Kind::Variable,
            help,
        )
    }

    fn constant(&self, term: Term, kind: Kind) -> ValueCandidate {
        self.with_index_brackets(&term.text(), term.ty(), kind, term.description())
    }

    /// A candidate for a name, with index brackets if it is an array.
    fn with_index_brackets(
        &self,
        name: &str,
        ty: Option<Type>,
        kind: Kind,
        help: Message,
    ) -> ValueCandidate {
        let stops = vec!["{}"; ty.map_or(0, |ty| ty.shape.dimensions())].join(", ");
        let is_bare = stops.is_empty() || self.following == Some(syntax::TokenKind::OpenBracket);
        let template = if is_bare { name.to_owned() } else { format!("{name}[{stops}]{{}}") };
        let detail = ty.map(|ty| ty.to_string()).unwrap_or_default();
        let snippet = Snippet::new(&template, self.indentation);
        let item = Completion { label: name.to_owned(), kind, detail, help: Some(help), snippet };
        ValueCandidate { item, scalar: ty.map(|ty| ty.scalar) }
    }

    fn call(&self, id: SymbolId) -> Option<ValueCandidate> {
        let analysis = self.analysis;
        let symbol = &self.analysis.symbols[id];
        let SymbolKind::Function(index) = symbol.kind else { return None };
        let name = analysis.source.slice(symbol.name);
        let parameters = analysis.ast.functions[index].parameters.iter();
        let stops: Vec<_> =
            parameters.map(|own| format!("{{{}}}", analysis.source.slice(own.name))).collect();
        let template = match self.following {
            Some(syntax::TokenKind::OpenParenthesis) => name.to_owned(),
            _ if stops.is_empty() => format!("{name}()"),
            _ => format!("{name}({}){{}}", stops.join(", ")),
        };
        let item = Completion {
            label: name.to_owned(),
            kind: Kind::Function,
            detail: analysis.function_signature("", index).label,
            help: Some(analysis.describe_symbol(id)),
            snippet: Snippet::new(&template, self.indentation),
        };
        Some(ValueCandidate { item, scalar: symbol.ty.map(|ty| ty.scalar) })
    }

    pub fn add_assignment_targets(&mut self) {
        self.items.extend(self.variables().into_iter().map(|value| value.item));
    }

    fn constants(&self) -> Vec<ValueCandidate> {
        // While a world is built, all inputs but one are 0.
        let senses = self.may_be(ProgramKind::Strategy);
        let inputs = Input::ALL.into_iter().filter(|input| senses || *input == Input::GridSize);
        let inputs =
            senses.then_some(Term::Keyword(K::Nearby)).into_iter().chain(inputs.map(Term::Input));
        let is_free = |square: &Square| {
            let is_own =
                self.visible_scope().is_some_and(|scope| scope.symbols.contains_key(square.name()));
            !is_own && !self.analysis.symbols.globals.contains_key(square.name())
        };
        let squares = Square::ALL.into_iter().filter(is_free).map(Term::Square);
        let literals = [K::True, K::False].map(Term::Keyword).into_iter().chain(squares);
        let inputs = inputs.map(|term| self.constant(term, Kind::Input));
        inputs.chain(literals.map(|term| self.constant(term, Kind::Value))).collect()
    }

    pub fn add_values(&mut self, expected: ExpectedType) {
        let analysis = self.analysis;
        let is_return =
            self.nesting.construct == Some(Construct::Return) && self.nesting.brackets.is_empty();
        if is_return && expected == ExpectedType::Anything {
            self.add_keyword(K::Void);
        }
        let calls = self
            .in_declaration_order(analysis.symbols.functions.iter())
            .filter_map(|id| self.call(id));
        let values = self.variables().into_iter().chain(calls).chain(self.constants());
        let is_assigned = self.nesting.construct == Some(Construct::Value);
        let ranked =
            values.filter_map(|value| Some((value.rank(expected, is_assigned)?, value.item)));
        let mut ranked: Vec<_> = ranked.collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        self.items.extend(ranked.into_iter().map(|(_, item)| item));
        if matches!(
            expected,
            ExpectedType::Condition | ExpectedType::Anything | ExpectedType::Only(Scalar::Boolean)
        ) {
            self.add_keyword(K::Not);
        }
    }
}

/// A completion for a variable, a constant, an input or a call, with its type.
struct ValueCandidate {
    item: Completion,
    /// The value's type. None for a `void` function, and after a syntax error.
    scalar: Option<Scalar>,
}

impl ValueCandidate {
    /// The sort key for an expected type, the lowest first. None if it does not fit at all.
    fn rank(&self, expected: ExpectedType, is_assigned: bool) -> Option<u8> {
        let kind = self.item.kind;
        let is_boolean = self.scalar == Some(Scalar::Boolean);
        match expected {
            ExpectedType::Call => (kind == Kind::Function).then_some(self.scalar.is_some().into()),
            _ if self.scalar.is_none() => (kind != Kind::Function).then_some(u8::MAX),
            ExpectedType::Anything => Some(0),
            // What a square is compared with, or set to, is most often a constant.
            ExpectedType::Only(scalar) => {
                (self.scalar == Some(scalar)).then_some((kind != Kind::Value).into())
            }
            ExpectedType::Condition => Some(match kind {
                Kind::Value if is_boolean && is_assigned => 0,
                Kind::Value => 4,
                Kind::Input => 3,
                _ => 2 - u8::from(is_boolean),
            }),
        }
    }
}
