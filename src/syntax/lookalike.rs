//! Finds the names that were meant as keywords: `When`, `si`, `end`, `whiel`.
//!
//! Only names that the file neither declares nor sets are touched. Those are errors in any case,
//! so a valid program is never affected.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::lexer::Lexed;
use super::spelling::{is_valid_name, nearest, without_accents};
use super::token::{Kind, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{ARENA, Keyword as K, Square};
use crate::source::{Source, Span, TextEdit};
use crate::words::msg;

/// Past this many different unknown words the text is not PILS, and guessing is a waste of time.
const MOST_GUESSES: usize = 500;

const FRENCH: &[(&str, K)] = &[
    ("si", K::If),
    ("alors", K::Then),
    ("sinon", K::Else),
    ("tantque", K::While),
    ("faire", K::Do),
    ("fait fin fini finsi", K::Done),
    ("quand lorsque", K::When),
    ("et", K::And),
    ("ou", K::Or),
    ("non pas", K::Not),
    ("vrai", K::True),
    ("faux", K::False),
    ("nord haut", K::North),
    ("sud bas", K::South),
    ("est droite", K::East),
    ("ouest gauche", K::West),
    ("vie", K::Life),
    ("terre", K::Dirt),
    ("rocher roche mur", K::Rock),
    ("ronces", K::Vines),
    ("carte", K::Map),
    ("munitions", K::Ammo),
    ("joueur", K::Player),
    ("entier", K::Integer),
    ("booleen", K::Boolean),
    ("fonction", K::Function),
    ("retour retourner", K::Return),
    ("suivant", K::Next),
    ("avancer bouger aller", K::Move),
    ("tirer", K::Shoot),
    ("utiliser", K::Use),
    ("rien", K::Nothing),
    ("par", K::By),
    ("defaut", K::Default),
    ("ton votre", K::Your),
    ("tour", K::Turn),
    ("mettre", K::Set),
];

const SYNONYMS: &[(&str, K)] = &[
    ("enemy ennemy", K::Ennemi),
    ("grail", K::Graal),
    ("end endif endwhile fi od", K::Done),
    ("int", K::Integer),
    ("bool", K::Boolean),
    ("go walk", K::Move),
    ("up", K::North),
    ("down", K::South),
    ("right", K::East),
    ("left", K::West),
    ("let", K::Set),
    ("call", K::Compute),
    ("pass", K::Skip),
    ("wall", K::Rock),
    ("health", K::Life),
];

pub fn mark(source: &Source, lexed: &mut Lexed) {
    let own = own_names(source, &lexed.tokens);
    let mut guesses = HashMap::new();
    let mut invalid = BTreeMap::<_, Vec<_>>::new();
    for token in lexed.tokens.iter_mut().filter(|token| token.kind == Kind::Name) {
        let word = source.slice(token.span);
        let is_known = own.contains(word) || word == ARENA || Square::from_name(word).is_some();
        if !is_known && guesses.len() < MOST_GUESSES {
            guesses.entry(word).or_insert_with(|| guess(word, &own));
        }
        match guesses.get(word).copied().flatten() {
            Some((keyword, code)) => {
                *token = Token { kind: keyword.into(), lookalike: Some(code), ..*token }
            }
            None if !is_valid_name(word) => invalid.entry(word).or_default().push(token.span),
            None => {}
        }
    }
    for uses in invalid.values() {
        lexed.diagnostics.push(invalid_name(source, uses, &own));
    }
}

fn own_names<'a>(source: &'a Source, tokens: &[Token]) -> HashSet<&'a str> {
    let named = tokens.windows(2).filter_map(|pair| match (pair[0].kind, pair[1].kind) {
        (Kind::Name, Kind::Keyword(K::As)) => Some(pair[0].span),
        (Kind::Keyword(K::Set), Kind::Name) => Some(pair[1].span),
        _ => None,
    });
    named.map(|span| source.slice(span)).collect()
}

fn guess(word: &str, own: &HashSet<&str>) -> Option<(K, Code)> {
    let lower = without_accents(word).to_ascii_lowercase();
    let listed = |table: &[(&str, K)]| {
        table
            .iter()
            .find(|(words, _)| words.split(' ').any(|listed| listed == lower))
            .map(|(_, keyword)| *keyword)
    };
    if let Some(keyword) = K::from_text(&word.to_ascii_lowercase()) {
        return Some((keyword, Code::KeywordCase));
    }
    if let Some(keyword) = listed(FRENCH) {
        return Some((keyword, Code::KeywordLanguage));
    }
    let misspelt = || match nearest(word, own.iter().copied()) {
        Some(_) => None,
        None => K::from_text(nearest(word, K::ALL.iter().map(|keyword| keyword.text()))?),
    };
    listed(SYNONYMS).or_else(misspelt).map(|keyword| (keyword, Code::KeywordSpelling))
}

/// One error for all the uses of a name, with a fix that renames them all.
fn invalid_name(source: &Source, uses: &[Span], own: &HashSet<&str>) -> Diagnostic {
    let word = source.slice(uses[0]);
    let starts_with_digit = word.starts_with(|c: char| c.is_ascii_digit());
    let code = if starts_with_digit { Code::NameStartsWithDigit } else { Code::NameCharacters };
    let diagnostic = Diagnostic::new(code, uses[0]).with("name", source.excerpt(uses[0]));
    let renamed = without_accents(word);
    let clashes =
        K::from_text(&renamed).is_some() || (own.contains(word) && own.contains(renamed.as_str()));
    if !is_valid_name(&renamed) || clashes {
        return diagnostic;
    }
    let edits: Vec<_> = uses.iter().map(|span| TextEdit::replace(*span, &renamed)).collect();
    diagnostic.with_fix(msg!("fix-write", text = renamed), edits)
}
