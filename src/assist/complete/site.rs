//! Works out what may come next from the tokens before the cursor.

use crate::assist::Analysis;
use crate::assist::nesting::{Block, Bracket, Construct, NestingState, Section, expects_operand};
use crate::assist::symbols::SymbolKind;
use crate::language::{Keyword as K, Operator, Scalar};
use crate::source::Span;
use crate::syntax::TokenKind;

/// A position in the grammar, which decides the completions to offer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionSite {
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
    Value(ExpectedType),
    /// After `next`.
    Action,
    Direction,
    Item,
    /// The word that opens a block, whose `done` may be missing too.
    Opener(K),
    /// Fixed phrases, inserted as they are.
    Phrases(&'static [&'static str]),
}

/// The type of value that a site expects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExpectedType {
    Anything,
    /// The operand of `compute`.
    Call,
    /// A boolean. A value of any type may start it, since it may be a comparison.
    Condition,
    Only(Scalar),
}

impl From<Option<Scalar>> for ExpectedType {
    fn from(scalar: Option<Scalar>) -> Self {
        match scalar {
            Some(Scalar::Boolean) => Self::Condition,
            Some(scalar) => Self::Only(scalar),
            None => Self::Anything,
        }
    }
}

impl Analysis {
    /// The possible sites at an offset with `count` tokens before it, the likeliest first.
    pub(super) fn completion_sites(
        &self,
        nesting: &NestingState,
        count: usize,
        offset: usize,
    ) -> Vec<CompletionSite> {
        let (Some(construct), Some(last)) = (nesting.construct, count.checked_sub(1)) else {
            return vec![site_between_constructs(nesting)];
        };
        let gap = self.source.slice(Span::new(self.tokens[last].span.end, offset));
        let is_new_line = gap.contains('\n');
        let previous = self.kind_of(last);
        let word = if let TokenKind::Keyword(word) = previous { Some(word) } else { None };
        let site = match (construct, word) {
            (Construct::Header, Some(K::Declare)) => CompletionSite::Phrases(&["and retain"]),
            (Construct::Header, Some(K::And)) => CompletionSite::Phrases(&["retain"]),
            (Construct::Rules, Some(K::Your)) => CompletionSite::Phrases(&["turn"]),
            (Construct::Guard, Some(K::When)) if nesting.section == Section::Declarations => {
                CompletionSite::Phrases(&["your turn"])
            }
            (Construct::Locals, Some(K::Declare)) => CompletionSite::Phrases(&["local"]),
            (Construct::DefaultHead, Some(K::By)) => CompletionSite::Phrases(&["default"]),
            (Construct::Import, Some(K::Import)) => CompletionSite::World,
            (Construct::Variable | Construct::FunctionHead, Some(K::As)) => CompletionSite::Type,
            (Construct::FunctionHead, _) if previous == TokenKind::Colon => {
                CompletionSite::ResultType
            }
            (Construct::Variable | Construct::FunctionHead, _) if previous == TokenKind::Name => {
                CompletionSite::Phrases(&["as"])
            }
            (Construct::FunctionHead | Construct::DefaultHead, Some(_))
                if nesting.brackets.is_empty() =>
            {
                return vec![
                    CompletionSite::Opener(K::Do),
                    CompletionSite::Phrases(&["declare local"]),
                ];
            }
            (Construct::Target, Some(K::Set)) => CompletionSite::Target,
            (Construct::Next, Some(K::Next)) => CompletionSite::Action,
            (Construct::Next, Some(K::Move | K::Shoot)) => CompletionSite::Direction,
            (Construct::Next, Some(K::Use)) => CompletionSite::Item,
            (Construct::Next, Some(K::Do)) => CompletionSite::Phrases(&["nothing"]),
            (Construct::Next | Construct::Skip, _) => CompletionSite::Instruction,
            (Construct::Header | Construct::Import | Construct::Variable | Construct::Rules, _)
            | (Construct::FunctionHead | Construct::DefaultHead | Construct::Locals, _) => {
                return Vec::from_iter(is_new_line.then(|| site_between_constructs(nesting)));
            }
            (_, Some(K::Grid)) => CompletionSite::Phrases(&["size"]),
            (_, Some(K::Is)) => CompletionSite::Direction,
            _ if expects_operand(previous) => {
                CompletionSite::Value(self.expected_type(nesting, last))
            }
            _ => return sites_after_value(nesting, word, is_new_line),
        };
        vec![site]
    }

    /// The type of the value that must follow the token at index `last`.
    fn expected_type(&self, nesting: &NestingState, last: usize) -> ExpectedType {
        let scalar = |index: usize| self.type_of(index).map(|ty| ty.scalar);
        // Plain parentheses want what is wanted of them.
        let mut asker = last;
        while asker > nesting.construct_start
            && self.kind_of(asker) == TokenKind::OpenParenthesis
            && self.kind_of(asker - 1) != TokenKind::Name
        {
            asker -= 1;
        }
        match self.kind_of(asker) {
            TokenKind::Operator(Operator::Equal)
            | TokenKind::NegatedComparison(Operator::Equal) => {
                let left = self.operand_before(nesting, asker);
                let left = left.and_then(|left| match self.kind_of(left) {
                    TokenKind::Number => Some(Scalar::Integer),
                    _ => scalar(left),
                });
                left.filter(|_| asker == last).map_or(left.into(), ExpectedType::Only)
            }
            TokenKind::Operator(_) | TokenKind::NegatedComparison(_) => {
                ExpectedType::Only(Scalar::Integer)
            }
            TokenKind::Keyword(K::To) => scalar(nesting.construct_start + 1).into(),
            TokenKind::Keyword(K::Compute) => ExpectedType::Call,
            TokenKind::Keyword(K::Return) => {
                let scope = self.symbols.last_scope(self.tokens[asker].span.start);
                let result = scope.and_then(|scope| self.symbols[scope.function?].ty);
                result.map(|ty| ty.scalar).into()
            }
            TokenKind::Keyword(_) => ExpectedType::Condition,
            _ => {
                let bracket = nesting.brackets.iter().rfind(|bracket| bracket.opener <= asker);
                bracket.and_then(|bracket| self.argument_type(*bracket)).into()
            }
        }
    }

    /// The token that gives its type to the operand before an operator.
    fn operand_before(&self, nesting: &NestingState, operator: usize) -> Option<usize> {
        let last = operator.checked_sub(1)?;
        match self.kind_of(last) {
            TokenKind::CloseParenthesis | TokenKind::CloseBracket => {
                nesting.last_closed?.opener.checked_sub(1)
            }
            _ => Some(last),
        }
    }

    fn argument_type(&self, Bracket { opener, commas }: Bracket) -> Option<Scalar> {
        if self.kind_of(opener) == TokenKind::OpenBracket {
            return Some(Scalar::Integer);
        }
        let called = &self.symbols[self.symbol_at(opener.checked_sub(1)?)?];
        let SymbolKind::Function(index) = called.kind else { return None };
        Some(self.ast.functions[index].parameters.get(commas)?.ty?.scalar)
    }
}

fn site_between_constructs(nesting: &NestingState) -> CompletionSite {
    match nesting.section {
        _ if nesting.head.is_some() => CompletionSite::Local,
        _ if !nesting.blocks.is_empty() => CompletionSite::Instruction,
        Section::Start => CompletionSite::Header,
        Section::Declarations => CompletionSite::Global,
        Section::Setup => CompletionSite::Instruction,
        Section::Rules => CompletionSite::Clause,
        Section::End => CompletionSite::Phrases(&[]),
    }
}

/// The sites after a complete value: the expression may go on, or its construct may end.
fn sites_after_value(
    nesting: &NestingState,
    word: Option<K>,
    is_new_line: bool,
) -> Vec<CompletionSite> {
    let mut sites = match word.filter(|_| !is_new_line) {
        Some(K::Map | K::Radio | K::Ammo | K::Fruits | K::Soda) => {
            vec![CompletionSite::Phrases(&["count"])]
        }
        Some(K::Ennemi | K::Graal) => {
            vec![CompletionSite::Phrases(&["is north", "is east", "is south", "is west"])]
        }
        _ => Vec::new(),
    };
    let logic = CompletionSite::Phrases(&["and", "or"]);
    let is_in_clause = nesting.head == Some(Block::Clause);
    match nesting.construct {
        _ if !nesting.brackets.is_empty() => sites.push(logic),
        Some(Construct::Target) => sites.push(CompletionSite::Phrases(&["to"])),
        Some(Construct::If) => sites.extend([CompletionSite::Opener(K::Then), logic]),
        Some(Construct::While | Construct::Guard) => {
            sites.extend([CompletionSite::Opener(K::Do), logic])
        }
        Some(Construct::Return) => sites.extend([CompletionSite::Phrases(&["done"]), logic]),
        _ if is_new_line => sites.extend([CompletionSite::Instruction, logic]),
        _ => sites.extend([logic, CompletionSite::Instruction]),
    }
    sites.extend(
        (is_in_clause && nesting.brackets.is_empty())
            .then_some(CompletionSite::Phrases(&["declare local"])),
    );
    sites
}
