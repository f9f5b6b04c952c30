//! What may come next, after some tokens.

use crate::assist::Analysis;
use crate::assist::names::SymbolKind;
use crate::assist::walk::{Block, Bracket, Phrase, Section, Walk, expects_operand};
use crate::language::{Keyword as K, Operator, Scalar};
use crate::source::Span;
use crate::syntax::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Header,
    Global,
    Local,
    Clause,
    Instruction,
    /// After `import`.
    World,
    /// After `as`.
    Type,
    /// After a function's `:`.
    ResultType,
    /// After `set`.
    Target,
    Value(Wanted),
    /// After `next`.
    Action,
    Direction,
    Item,
    /// The word that opens a block, where a `done` may be lacking too.
    Opener(K),
    /// Phrases that are written as they are.
    Words(&'static [&'static str]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    Anything,
    /// The operand of `compute`.
    Call,
    /// A comparison is one, so a value of any type may start it.
    Condition,
    Only(Scalar),
}

impl From<Option<Scalar>> for Wanted {
    fn from(scalar: Option<Scalar>) -> Self {
        match scalar {
            Some(Scalar::Boolean) => Self::Condition,
            Some(scalar) => Self::Only(scalar),
            None => Self::Anything,
        }
    }
}

impl Analysis {
    /// The places at an offset with so many tokens before it, the likeliest first.
    pub(super) fn places(&self, walk: &Walk, count: usize, offset: usize) -> Vec<Place> {
        let (Some(phrase), Some(last)) = (walk.phrase, count.checked_sub(1)) else {
            return vec![between(walk)];
        };
        let gap = self.source.slice(Span::new(self.tokens[last].span.end, offset));
        let is_new_line = gap.contains('\n');
        let previous = self.kind_of(last);
        let word = if let Kind::Keyword(word) = previous { Some(word) } else { None };
        let place = match (phrase, word) {
            (Phrase::Header, Some(K::Declare)) => Place::Words(&["and retain"]),
            (Phrase::Header, Some(K::And)) => Place::Words(&["retain"]),
            (Phrase::Rules, Some(K::Your)) => Place::Words(&["turn"]),
            (Phrase::Guard, Some(K::When)) if walk.section == Section::Declarations => {
                Place::Words(&["your turn"])
            }
            (Phrase::Locals, Some(K::Declare)) => Place::Words(&["local"]),
            (Phrase::DefaultHead, Some(K::By)) => Place::Words(&["default"]),
            (Phrase::Import, Some(K::Import)) => Place::World,
            (Phrase::Variable | Phrase::FunctionHead, Some(K::As)) => Place::Type,
            (Phrase::FunctionHead, _) if previous == Kind::Colon => Place::ResultType,
            (Phrase::Variable | Phrase::FunctionHead, _) if previous == Kind::Name => {
                Place::Words(&["as"])
            }
            (Phrase::FunctionHead | Phrase::DefaultHead, Some(_)) if walk.brackets.is_empty() => {
                return vec![Place::Opener(K::Do), Place::Words(&["declare local"])];
            }
            (Phrase::Target, Some(K::Set)) => Place::Target,
            (Phrase::Next, Some(K::Next)) => Place::Action,
            (Phrase::Next, Some(K::Move | K::Shoot)) => Place::Direction,
            (Phrase::Next, Some(K::Use)) => Place::Item,
            (Phrase::Next, Some(K::Do)) => Place::Words(&["nothing"]),
            (Phrase::Next | Phrase::Skip, _) => Place::Instruction,
            (Phrase::Header | Phrase::Import | Phrase::Variable | Phrase::Rules, _)
            | (Phrase::FunctionHead | Phrase::DefaultHead | Phrase::Locals, _) => {
                return Vec::from_iter(is_new_line.then(|| between(walk)));
            }
            (_, Some(K::Grid)) => Place::Words(&["size"]),
            (_, Some(K::Is)) => Place::Direction,
            _ if expects_operand(previous) => Place::Value(self.wanted(walk, last)),
            _ => return after_value(walk, word, is_new_line),
        };
        vec![place]
    }

    /// What the token that calls for a value wants.
    fn wanted(&self, walk: &Walk, last: usize) -> Wanted {
        let scalar = |index: usize| self.type_of(index).map(|ty| ty.scalar);
        // Plain parentheses want what is wanted of them.
        let mut asker = last;
        while asker > walk.start
            && self.kind_of(asker) == Kind::OpenParenthesis
            && self.kind_of(asker - 1) != Kind::Name
        {
            asker -= 1;
        }
        match self.kind_of(asker) {
            Kind::Operator(Operator::Equal) | Kind::Negation(Operator::Equal) => {
                let left = self.operand_before(walk, asker);
                let left = left.and_then(|left| match self.kind_of(left) {
                    Kind::Number => Some(Scalar::Integer),
                    _ => scalar(left),
                });
                left.filter(|_| asker == last).map_or(left.into(), Wanted::Only)
            }
            Kind::Operator(_) | Kind::Negation(_) => Wanted::Only(Scalar::Integer),
            Kind::Keyword(K::To) => scalar(walk.start + 1).into(),
            Kind::Keyword(K::Compute) => Wanted::Call,
            Kind::Keyword(K::Return) => {
                let region = self.names.last_region(self.tokens[asker].span.start);
                let result = region.and_then(|region| self.names[region.function?].ty);
                result.map(|ty| ty.scalar).into()
            }
            Kind::Keyword(_) => Wanted::Condition,
            _ => {
                let bracket = walk.brackets.iter().rfind(|bracket| bracket.opener <= asker);
                bracket.and_then(|bracket| self.argument(*bracket)).into()
            }
        }
    }

    /// The token that gives its type to the operand before an operator.
    fn operand_before(&self, walk: &Walk, operator: usize) -> Option<usize> {
        let last = operator.checked_sub(1)?;
        match self.kind_of(last) {
            Kind::CloseParenthesis | Kind::CloseBracket => walk.last_closed?.opener.checked_sub(1),
            _ => Some(last),
        }
    }

    fn argument(&self, Bracket { opener, commas }: Bracket) -> Option<Scalar> {
        if self.kind_of(opener) == Kind::OpenBracket {
            return Some(Scalar::Integer);
        }
        let called = &self.names[self.symbol_at(opener.checked_sub(1)?)?];
        let SymbolKind::Function(index) = called.kind else { return None };
        Some(self.ast.functions[index].parameters.get(commas)?.ty?.scalar)
    }
}

fn between(walk: &Walk) -> Place {
    match walk.section {
        _ if walk.head.is_some() => Place::Local,
        _ if !walk.blocks.is_empty() => Place::Instruction,
        Section::Start => Place::Header,
        Section::Declarations => Place::Global,
        Section::Setup => Place::Instruction,
        Section::Rules => Place::Clause,
        Section::End => Place::Words(&[]),
    }
}

/// The value may go on, or its phrase may end.
fn after_value(walk: &Walk, word: Option<K>, is_new_line: bool) -> Vec<Place> {
    let mut places = match word.filter(|_| !is_new_line) {
        Some(K::Map | K::Radio | K::Ammo | K::Fruits | K::Soda) => vec![Place::Words(&["count"])],
        Some(K::Ennemi | K::Graal) => {
            vec![Place::Words(&["is north", "is east", "is south", "is west"])]
        }
        _ => Vec::new(),
    };
    let logic = Place::Words(&["and", "or"]);
    let is_in_clause = walk.head == Some(Block::Clause);
    match walk.phrase {
        _ if !walk.brackets.is_empty() => places.push(logic),
        Some(Phrase::Target) => places.push(Place::Words(&["to"])),
        Some(Phrase::If) => places.extend([Place::Opener(K::Then), logic]),
        Some(Phrase::While | Phrase::Guard) => places.extend([Place::Opener(K::Do), logic]),
        Some(Phrase::Return) => places.extend([Place::Words(&["done"]), logic]),
        _ if is_new_line => places.extend([Place::Instruction, logic]),
        _ => places.extend([logic, Place::Instruction]),
    }
    places.extend(
        (is_in_clause && walk.brackets.is_empty()).then_some(Place::Words(&["declare local"])),
    );
    places
}
