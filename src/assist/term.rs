//! The words and phrases to which PILS itself gives a meaning.

use std::sync::LazyLock;

use super::Analysis;
use super::symbols::{SymbolId, SymbolKind};
use crate::game::{WorldSetting, rules};
use crate::i18n::{Message, msg};
use crate::language::{
    ARENA, Action, Input, Keyword as K, NEARBY_TYPE, Operator, ProgramKind, Scalar, Shape, Square,
    Type,
};
use crate::source::Span;

/// A word or a phrase that is built into PILS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// A keyword. A phrase such as `by default` is identified by its last word.
    Keyword(K),
    Operator(Operator),
    Input(Input),
    Action(Action),
    Square(Square),
    Arena,
    Setting(WorldSetting),
}

const OPERATORS: [Operator; 10] = {
    use Operator::*;
    [And, Or, Equal, Less, Greater, Add, Subtract, Multiply, Divide, Remainder]
};

const SETTINGS: [WorldSetting; 6] = {
    use WorldSetting::*;
    [Seed, StartLife, TurnLimit, RadioTurns, Density, Calm]
};

/// Each term with its words, the longest first.
static SPELLINGS: LazyLock<Vec<(Term, Vec<String>)>> = LazyLock::new(|| {
    let spelt = |term: Term| (term, term.text().split(' ').map(str::to_owned).collect::<Vec<_>>());
    let is_free = |term: &Term| !matches!(term, Term::Setting(_));
    let mut spellings: Vec<_> = Term::all().filter(is_free).map(spelt).collect();
    spellings.sort_by_key(|(_, words)| std::cmp::Reverse(words.len()));
    spellings
});

impl Term {
    pub fn all() -> impl Iterator<Item = Self> {
        let others = (Input::ALL.into_iter().map(Self::Input))
            .chain(Action::all().map(Self::Action))
            .chain(Square::ALL.map(Self::Square))
            .chain(OPERATORS.map(Self::Operator))
            .chain([Self::Arena])
            .chain(SETTINGS.map(Self::Setting));
        let keywords = K::ALL.iter().filter(|word| Self::of_word(**word) == Self::Keyword(**word));
        others.chain(keywords.copied().map(Self::Keyword))
    }

    /// The term of a keyword that stands without the rest of its phrase.
    pub fn of_word(word: K) -> Self {
        match word {
            K::Declare => Self::Keyword(K::Retain),
            K::Your => Self::Keyword(K::Turn),
            K::By => Self::Keyword(K::Default),
            K::And => Self::Operator(Operator::And),
            K::Or => Self::Operator(Operator::Or),
            K::Grid | K::Size => Self::Input(Input::GridSize),
            K::Latitude => Self::Input(Input::Latitude),
            K::Longitude => Self::Input(Input::Longitude),
            K::Life => Self::Input(Input::Life),
            K::Nothing => Self::Action(Action::Nothing),
            _ => Square::from_name(word.text()).map_or(Self::Keyword(word), Self::Square),
        }
    }

    /// The term as PILS writes it.
    pub fn text(self) -> String {
        let text = match self {
            Self::Input(input) => return input.name(),
            Self::Action(action) => return action.to_string(),
            Self::Keyword(K::Retain) => "declare and retain",
            Self::Keyword(K::Local) => "declare local",
            Self::Keyword(K::Turn) => "when your turn",
            Self::Keyword(K::Default) => "by default",
            Self::Keyword(word) => word.text(),
            Self::Operator(operator) => operator.text(),
            Self::Square(square) => square.name(),
            Self::Arena => ARENA,
            Self::Setting(setting) => setting.name(),
        };
        text.to_owned()
    }

    /// The term's type, if it is a value.
    pub fn ty(self) -> Option<Type> {
        match self {
            Self::Input(input) => Some(input.scalar().into()),
            Self::Square(_) => Some(Scalar::Square.into()),
            Self::Keyword(K::True | K::False) => Some(Scalar::Boolean.into()),
            Self::Keyword(K::Nearby) => Some(NEARBY_TYPE),
            // That of a world which declares none.
            Self::Arena => Some(Type { scalar: Scalar::Square, shape: Shape::Grid(9, 9) }),
            _ => None,
        }
    }

    pub fn description(self) -> Message {
        let text = self.text();
        let first = text.split(' ').next();
        let last = text.rsplit(' ').next();
        let first = first.unwrap_or_default();
        let last = last.unwrap_or_default();
        let toward = msg!("assist-toward", direction = last);
        match self {
            Self::Keyword(word) => msg!("assist-keyword", word = word.text()),
            Self::Operator(operator) => msg!("assist-operator", operator = format!("{operator:?}")),
            Self::Input(_) => msg!("assist-input", input = first, toward = toward),
            Self::Action(Action::Use(item)) => Self::Square(item.square()).description(),
            Self::Action(_) => msg!("assist-action", action = first, toward = toward)
                .with("range", rules::SHOT_RANGE)
                .with("damage", rules::SHOT_DAMAGE),
            Self::Square(_) => msg!("assist-square", square = first, bite = rules::HIT_DAMAGE)
                .with("shots", rules::SHOTS_PER_AMMO)
                .with("fruits", rules::FRUITS_LIFE)
                .with("soda", rules::SODA_LIFE),
            Self::Arena | Self::Setting(_) => msg!("assist-setting", name = first),
        }
    }
}

impl Analysis {
    /// The term that a token is part of, and the span of all its words.
    pub(super) fn term_at(&self, index: usize) -> Option<(Term, Span)> {
        let span = self.tokens.get(index)?.span;
        let text = self.text_of(index);
        let spelt = SPELLINGS.iter().find_map(|(term, words)| {
            let start = index.checked_sub(words.iter().position(|word| word == text)?)?;
            let is_whole = words.iter().zip(start..).all(|(word, at)| word == self.text_of(at));
            is_whole.then(|| {
                (*term, self.tokens[start].span.to(self.tokens[start + words.len() - 1].span))
            })
        });
        let alone =
            K::from_text(text).map(Term::of_word).or(Square::from_name(text).map(Term::Square));
        let is_known = |(term, _): &(Term, Span)| {
            *term != Term::Arena || self.program_kind() != Some(ProgramKind::Strategy)
        };
        spelt.or(alone.map(|term| (term, span))).filter(is_known)
    }

    /// The term of a global whose name has a special meaning to the game: `arena`, or a setting.
    pub(super) fn reserved_term(&self, id: SymbolId) -> Option<Term> {
        self.reserved_term_named(id, self.source.slice(self.symbols[id].name))
    }

    /// The term that a global would be if it had this name.
    pub(super) fn reserved_term_named(&self, id: SymbolId, name: &str) -> Option<Term> {
        let symbol = &self.symbols[id];
        let ty = symbol.ty.filter(|_| symbol.kind == SymbolKind::Global)?;
        if name == ARENA {
            return Some(Term::Arena).filter(|_| ty.shape.dimensions() == 2);
        }
        let arena =
            self.symbols.globals.get(ARENA).map_or(Term::Arena.ty(), |id| self.symbols[*id].ty);
        let side = arena?.shape.sizes().next()?;
        let fits = |setting: &WorldSetting| setting.name() == name && setting.ty(side) == ty;
        let setting = SETTINGS.into_iter().find(fits);
        setting.filter(|_| self.program_kind() != Some(ProgramKind::Strategy)).map(Term::Setting)
    }
}
