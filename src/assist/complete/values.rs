//! The variables, calls, inputs and constants that are in sight, ranked by the type that is wanted.

use super::offer::Offers;
use super::place::Wanted;
use super::{Completion, CompletionKind as Kind, Snippet};
use crate::assist::Term;
use crate::assist::names::{Region, SymbolId, SymbolKind};
use crate::assist::walk::Phrase;
use crate::language::{ARENA, Input, Keyword as K, ProgramKind, Scalar, Square, Type};
use crate::syntax;
use crate::words::{Message, msg};

impl<'a> Offers<'a> {
    /// The function or clause whose own names can be seen here.
    fn region(&self) -> Option<&'a Region> {
        let sees_own = self.walk.is_inside() && self.walk.phrase != Some(Phrase::Guard);
        self.analysis.names.last_region(self.span.start).filter(|_| sees_own)
    }

    fn variables(&self) -> Vec<Value> {
        let names = &self.analysis.names;
        let own = self.region().map(|region| &region.own);
        let is_hidden = |name: &str| own.is_some_and(|own| own.contains_key(name));
        let globals = names.globals.iter().filter(|(name, _)| !is_hidden(name));
        let ids = self.in_order(own.into_iter().flatten()).chain(self.in_order(globals));
        let mut values: Vec<_> = ids.map(|id| self.variable(id)).collect();
        if self.may_be(ProgramKind::World) && !names.globals.contains_key(ARENA) {
            values.push(self.constant(Term::Arena, Kind::Variable));
        }
        values
    }

    fn in_order<'t>(
        &self,
        entries: impl Iterator<Item = (&'t String, &'t SymbolId)>,
    ) -> std::vec::IntoIter<SymbolId> {
        let mut ids: Vec<_> = entries.map(|(_, id)| *id).collect();
        ids.sort_by_key(|id| self.analysis.names[*id].name);
        ids.into_iter()
    }

    fn variable(&self, id: SymbolId) -> Value {
        let symbol = &self.analysis.names[id];
        let help = match symbol.kind {
            SymbolKind::Function(_) => msg!("assist-result"),
            _ => self.analysis.nature(id),
        };
        self.indexed(self.analysis.source.slice(symbol.name), symbol.ty, Kind::Variable, help)
    }

    fn constant(&self, term: Term, kind: Kind) -> Value {
        self.indexed(&term.text(), term.ty(), kind, term.meaning())
    }

    /// An array comes with its brackets.
    fn indexed(&self, name: &str, ty: Option<Type>, kind: Kind, help: Message) -> Value {
        let stops = vec!["{}"; ty.map_or(0, |ty| ty.shape.dimensions())].join(", ");
        let is_bare = stops.is_empty() || self.following == Some(syntax::Kind::OpenBracket);
        let template = if is_bare { name.to_owned() } else { format!("{name}[{stops}]{{}}") };
        let detail = ty.map(|ty| ty.to_string()).unwrap_or_default();
        let snippet = Snippet::new(&template, self.indentation);
        let item = Completion { label: name.to_owned(), kind, detail, help: Some(help), snippet };
        Value { item, scalar: ty.map(|ty| ty.scalar) }
    }

    fn call(&self, id: SymbolId) -> Option<Value> {
        let (analysis, symbol) = (self.analysis, &self.analysis.names[id]);
        let SymbolKind::Function(index) = symbol.kind else { return None };
        let name = analysis.source.slice(symbol.name);
        let parameters = analysis.ast.functions[index].parameters.iter();
        let stops: Vec<_> =
            parameters.map(|own| format!("{{{}}}", analysis.source.slice(own.name))).collect();
        let template = match self.following {
            Some(syntax::Kind::OpenParenthesis) => name.to_owned(),
            _ if stops.is_empty() => format!("{name}()"),
            _ => format!("{name}({}){{}}", stops.join(", ")),
        };
        let item = Completion {
            label: name.to_owned(),
            kind: Kind::Function,
            detail: analysis.function_signature("", index).label,
            help: Some(analysis.nature(id)),
            snippet: Snippet::new(&template, self.indentation),
        };
        Some(Value { item, scalar: symbol.ty.map(|ty| ty.scalar) })
    }

    pub fn target(&mut self) {
        self.items.extend(self.variables().into_iter().map(|value| value.item));
    }

    fn constants(&self) -> Vec<Value> {
        // While a world is built, all inputs but one are 0.
        let senses = self.may_be(ProgramKind::Strategy);
        let inputs = Input::ALL.into_iter().filter(|input| senses || *input == Input::GridSize);
        let inputs =
            senses.then_some(Term::Keyword(K::Nearby)).into_iter().chain(inputs.map(Term::Input));
        let is_free = |square: &Square| {
            let is_own = self.region().is_some_and(|region| region.own.contains_key(square.name()));
            !is_own && !self.analysis.names.globals.contains_key(square.name())
        };
        let squares = Square::ALL.into_iter().filter(is_free).map(Term::Square);
        let literals = [K::True, K::False].map(Term::Keyword).into_iter().chain(squares);
        let inputs = inputs.map(|term| self.constant(term, Kind::Input));
        inputs.chain(literals.map(|term| self.constant(term, Kind::Value))).collect()
    }

    pub fn value(&mut self, wanted: Wanted) {
        let analysis = self.analysis;
        let is_return = self.walk.phrase == Some(Phrase::Return) && self.walk.brackets.is_empty();
        if is_return && wanted == Wanted::Anything {
            self.keyword(K::Void);
        }
        let calls = self.in_order(analysis.names.functions.iter()).filter_map(|id| self.call(id));
        let values = self.variables().into_iter().chain(calls).chain(self.constants());
        let is_assigned = self.walk.phrase == Some(Phrase::Value);
        let ranked =
            values.filter_map(|value| Some((value.rank(wanted, is_assigned)?, value.item)));
        let mut ranked: Vec<_> = ranked.collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        self.items.extend(ranked.into_iter().map(|(_, item)| item));
        if matches!(wanted, Wanted::Condition | Wanted::Anything | Wanted::Only(Scalar::Boolean)) {
            self.keyword(K::Not);
        }
    }
}

/// Something that has a value, or a call.
struct Value {
    item: Completion,
    /// None for a `void` function, and after a syntax error.
    scalar: Option<Scalar>,
}

impl Value {
    /// The lowest comes first. None does not fit at all.
    fn rank(&self, wanted: Wanted, is_assigned: bool) -> Option<u8> {
        let (kind, is_boolean) = (self.item.kind, self.scalar == Some(Scalar::Boolean));
        match wanted {
            Wanted::Call => (kind == Kind::Function).then_some(self.scalar.is_some().into()),
            _ if self.scalar.is_none() => (kind != Kind::Function).then_some(u8::MAX),
            Wanted::Anything => Some(0),
            // What a square is compared with, or set to, is most often a constant.
            Wanted::Only(scalar) => {
                (self.scalar == Some(scalar)).then_some((kind != Kind::Value).into())
            }
            Wanted::Condition => Some(match kind {
                Kind::Value if is_boolean && is_assigned => 0,
                Kind::Value => 4,
                Kind::Input => 3,
                _ => 2 - u8::from(is_boolean),
            }),
        }
    }
}
