//! Finds the names that were meant as keywords: `When`, `si`, `end`, `whiel`.
//!
//! Only names that the file neither declares nor sets are touched. Those are errors in any case,
//! so a valid program is never affected.

use rustc_hash::{FxHashMap, FxHashSet};

use super::foreign_words::{self, FRENCH, SYNONYMS};
use super::lexer::{Lexed, lex};
use super::spelling::{MAX_COMPARED_LENGTH, closest_match, is_valid_name, without_accents};
use super::token::{LookalikeKind, Token, TokenKind};
use super::word_position::WordPosition;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::{ARENA, Keyword as K, Operator, Square};
use crate::source::{Source, Span};

/// The limit on different unknown words. Past it the text is not PILS, and guessing is a waste of
/// time.
const MAX_GUESSES: usize = 500;
const DASH: TokenKind = TokenKind::Operator(Operator::Subtract);

/// A keyword or an operator that an unknown word may stand for.
#[derive(Clone, Copy)]
struct Candidate {
    first: TokenKind,
    /// The second token, for a word such as `elif` that stands for two.
    second: Option<TokenKind>,
    lookalike: LookalikeKind,
    /// The edit distance. It is 0 for a word from a table.
    distance: usize,
}

/// The names that a text declares or sets.
pub type DeclaredNames<'a> = FxHashSet<&'a str>;

/// Turns each lookalike into the token that it stands for, and reports invalid names. Returns the
/// names that the text declares or sets.
pub fn mark<'a>(source: &'a Source, lexed: &mut Lexed) -> DeclaredNames<'a> {
    let (mut own, has_dash) = declared_names(source, &lexed.tokens);
    if has_dash {
        join_dashed_names(source, &mut lexed.tokens);
        (own, _) = declared_names(source, &lexed.tokens);
    }
    let is_known =
        |word: &str| own.contains(word) || word == ARENA || Square::from_name(word).is_some();
    let is_unknown =
        |token: &Token| token.kind == TokenKind::Name && !is_known(source.slice(token.span));
    let has_unknown = lexed.tokens.iter().any(is_unknown);
    if has_unknown {
        let mut marker =
            LookalikeMarker { source, declared: &own, candidates: FxHashMap::default() };
        marker.mark(&mut lexed.tokens, is_unknown);
    }
    if has_unknown || !own.iter().all(|name| is_valid_name(name)) {
        report_invalid_names(source, lexed, &own);
    }
    own
}

/// The names that are declared or set, in PILS's way or in another language's, and whether a
/// declared one has a dash in it.
fn declared_names<'a>(source: &'a Source, tokens: &[Token]) -> (DeclaredNames<'a>, bool) {
    let is_type = |kind| matches!(kind, TokenKind::Keyword(K::Integer | K::Boolean | K::Square));
    let is_among = |index: usize, words| {
        foreign_words::contains_word(words, &source.slice(tokens[index].span).to_ascii_lowercase())
    };
    let mut own = DeclaredNames::default();
    let mut has_dash = false;
    for (index, token) in tokens.iter().enumerate() {
        let kind_at = |index: usize| tokens.get(index).map_or(TokenKind::End, |token| token.kind);
        if token.kind != TokenKind::Name {
            has_dash |= token.kind == DASH && kind_at(index + 2) == K::As.into();
            continue;
        }
        let is_own = match (kind_at(index.wrapping_sub(1)), kind_at(index + 1)) {
            (_, TokenKind::Keyword(K::As)) | (TokenKind::Keyword(K::Set), _) => true,
            // In `f As function`, the name is `f`.
            (before, TokenKind::Keyword(K::Function)) => {
                before != TokenKind::Name || token.starts_line
            }
            (_, TokenKind::Name) if kind_at(index + 2) == K::Function.into() => token.starts_line,
            (_, TokenKind::Name) if is_among(index + 1, "as comme") => true,
            (TokenKind::Name, _) if is_among(index - 1, "set mettre int bool") => true,
            (_, TokenKind::Colon) => is_type(kind_at(index + 2)),
            (before, TokenKind::EQUALS | TokenKind::Assign) => {
                token.starts_line && !before.expects_operand()
            }
            (before, TokenKind::Semicolon | TokenKind::Comma | TokenKind::CloseParenthesis) => {
                is_type(before)
            }
            _ => false,
        };
        if is_own {
            own.insert(source.slice(token.span));
        }
    }
    (own, has_dash)
}

/// Makes one token of each `step-count` that the text declares, wherever it stands.
fn join_dashed_names(source: &Source, tokens: &mut Vec<Token>) {
    const MAX_PARTS: usize = 6;
    let is_word = |token: &Token| matches!(token.kind, TokenKind::Name | TokenKind::Keyword(_));
    // The span of the words that dashes join, at the start of some tokens, and how many tokens that is.
    let joined = |rest: &[Token]| {
        let goes_on = |three: &&[Token]| {
            let is_tight = three[0].span.end + 1 == three[2].span.start;
            is_word(&three[0]) && three[1].kind == DASH && is_word(&three[2]) && is_tight
        };
        let length = 1 + 2 * rest.windows(3).step_by(2).take(MAX_PARTS).take_while(goes_on).count();
        (rest[0].span.to(rest[length - 1].span), length)
    };
    let declared = (0..tokens.len()).filter_map(|start| {
        let (span, length) = joined(&tokens[start..]);
        (length > 1 && tokens.get(start + length)?.kind == K::As.into()).then(|| source.slice(span))
    });
    let declared: DeclaredNames = declared.collect();
    let mut read = 0;
    let mut written = 0;
    while let Some(&(mut token)) = tokens.get(read) {
        let (span, length) = joined(&tokens[read..]);
        if declared.contains(source.slice(span)) {
            token.kind = TokenKind::Name;
            token.span = span;
            read = read + length - 1;
        }
        tokens[written] = token;
        read += 1;
        written += 1;
    }
    tokens.truncate(written);
}

/// Guesses what unknown words stand for, and caches the candidates of each.
struct LookalikeMarker<'a> {
    source: &'a Source,
    declared: &'a DeclaredNames<'a>,
    candidates: FxHashMap<&'a str, Vec<Candidate>>,
}

impl LookalikeMarker<'_> {
    /// Replaces the lookalikes. It works in place, since the tokens may take half of the memory.
    fn mark(&mut self, tokens: &mut Vec<Token>, is_unknown: impl Fn(&Token) -> bool) {
        let mut read = 0;
        let mut written = 0;
        let mut seconds = Vec::new();
        while let Some(&(mut token)) = tokens.get(read) {
            let guess = is_unknown(&token).then(|| self.guess(&tokens[..written], &tokens[read..]));
            if let Some((candidate, length)) = guess.flatten() {
                read += length - 1;
                token.span.end = tokens[read].span.end;
                token.kind = candidate.first;
                token.lookalike = Some(candidate.lookalike);
                let span = Span::at(token.span.end);
                let second = |kind| Token { kind, span, lookalike: None, starts_line: false };
                seconds.extend(candidate.second.map(second));
            }
            tokens[written] = token;
            read += 1;
            written += 1;
        }
        tokens.truncate(written);
        merge(tokens, &seconds);
    }

    /// The best candidate for the first token of `rest`, and how many tokens it replaces.
    fn guess(&mut self, before: &[Token], rest: &[Token]) -> Option<(Candidate, usize)> {
        let word = self.source.slice(rest[0].span);
        let phrase =
            foreign_words::PHRASE_STARTS.iter().find(|(first, _)| first.eq_ignore_ascii_case(word));
        if let Some(words) = phrase.and_then(|(_, length)| rest.get(..*length)) {
            let joined: String = words.iter().map(|word| self.source.slice(word.span)).collect();
            if let Some(candidate) = table_candidates(&joined.to_ascii_lowercase()).next() {
                return Some((candidate, words.len()));
            }
        }
        if self.candidates.len() < MAX_GUESSES && word.len() <= MAX_COMPARED_LENGTH {
            self.candidates.entry(word).or_insert_with(|| find_candidates(word, self.declared));
        }
        let place = WordPosition::between(before, rest);
        let ranked = self.candidates.get(word)?.iter().filter_map(|candidate| {
            let rank = place.rank(candidate.first, candidate.second);
            let is_telling = word.len() > 2 || candidate.lookalike == LookalikeKind::Case;
            let is_certain = candidate.distance == 0 && is_telling && place.takes_any_keyword();
            let is_near = candidate.distance < 2 || word.len() > 7 || place.has_few_choices();
            let is_apt =
                candidate.distance == 0 || (is_near && !place.is_left_to_checker(candidate.first));
            let rank = rank.filter(|_| is_apt).map(|rank| (candidate.distance, rank));
            // A known word that makes no sense here yields only to a slip that leaves no doubt.
            let misplaced = (usize::from(place.has_few_choices()), usize::MAX);
            Some((rank.or(is_certain.then_some(misplaced))?, *candidate))
        });
        let (_, candidate) = ranked.min_by_key(|(rank, _)| *rank)?;
        let is_end = candidate.first == K::Done.into();
        Some((candidate, 1 + if is_end { self.end_label_length(&rest[1..]) } else { 0 }))
    }

    /// How many tokens after an `end` only say what it ends: `end if`, `fin tant que`.
    fn end_label_length(&self, rest: &[Token]) -> usize {
        let says = |token: &&Token| {
            let word = self.source.slice(token.span).to_ascii_lowercase();
            !token.starts_line && foreign_words::contains_word(foreign_words::END_LABELS, &word)
        };
        let length = rest.iter().take(2).take_while(says).count();
        let is_over = |after: &Token| {
            after.starts_line
                || matches!(after.kind, TokenKind::End | TokenKind::Semicolon)
                || matches!(
                    after.kind,
                    TokenKind::Keyword(K::Done | K::Next | K::Set | K::Skip | K::By)
                )
        };
        if rest.get(length).is_some_and(is_over) { length } else { 0 }
    }
}

/// Merges added tokens into the list by position, each before the tokens that start at or after it.
fn merge(tokens: &mut Vec<Token>, added: &[Token]) {
    let mut unmoved = tokens.len();
    tokens.reserve_exact(added.len());
    tokens.extend_from_slice(added);
    for (earlier, token) in added.iter().enumerate().rev() {
        let place = tokens[..unmoved].partition_point(|old| old.span.start < token.span.start);
        tokens.copy_within(place..unmoved, place + earlier + 1);
        tokens[place + earlier] = *token;
        unmoved = place;
    }
}

impl Candidate {
    fn of(meant: &str, lookalike: LookalikeKind) -> Self {
        let tokens = lex(meant).tokens;
        let second = tokens.get(1).map(|token| token.kind).filter(|kind| *kind != TokenKind::End);
        Self { first: tokens[0].kind, second, lookalike, distance: 0 }
    }
}

fn table_candidates(plain: &str) -> impl Iterator<Item = Candidate> {
    let tables =
        [(FRENCH, LookalikeKind::Language), (SYNONYMS, LookalikeKind::Spelling)].into_iter();
    tables.flat_map(move |(table, lookalike)| {
        foreign_words::meanings(table, plain).map(move |meant| Candidate::of(meant, lookalike))
    })
}

/// The candidate for an action written as one word: `move_north`, `useSoda`.
fn joined_action(plain: &str) -> Option<Candidate> {
    [K::Move, K::Shoot, K::Use].into_iter().find_map(|verb| {
        let object = K::from_text(plain.strip_prefix(verb.text())?)?;
        let fits = match verb {
            K::Use => matches!(object, K::Map | K::Radio | K::Fruits | K::Soda),
            _ => matches!(object, K::North | K::East | K::South | K::West),
        };
        fits.then(|| Candidate {
            first: verb.into(),
            second: Some(object.into()),
            lookalike: LookalikeKind::Spelling,
            distance: 0,
        })
    })
}

fn find_candidates(word: &str, own: &DeclaredNames) -> Vec<Candidate> {
    let plain = without_accents(word).to_ascii_lowercase();
    if K::from_text(&word.to_ascii_lowercase()).is_some() {
        return vec![Candidate::of(&plain, LookalikeKind::Case)];
    }
    let mut candidates: Vec<_> = table_candidates(&plain).chain(joined_action(&plain)).collect();
    let is_foreign = foreign_words::meanings(foreign_words::INSTRUCTIONS, &plain).next().is_some();
    if plain.len() > 1 && !is_foreign && closest_match(word, own.iter().copied()).is_none() {
        let most = if plain.len() > 4 { 2 } else { 1 };
        candidates.extend(K::ALL.iter().filter_map(|keyword| {
            let distance = strsim::osa_distance(&plain, keyword.text());
            let first = (*keyword).into();
            (distance <= most).then_some(Candidate {
                first,
                second: None,
                lookalike: LookalikeKind::Spelling,
                distance,
            })
        }));
    }
    candidates
}

/// Reports each invalid name once, with a fix that renames all its uses.
fn report_invalid_names(source: &Source, lexed: &mut Lexed, own: &DeclaredNames) {
    let mut invalid = FxHashMap::<_, Vec<_>>::default();
    for token in lexed.tokens.iter().filter(|token| token.kind == TokenKind::Name) {
        let word = source.slice(token.span);
        if !is_valid_name(word) && (invalid.len() < MAX_GUESSES || invalid.contains_key(word)) {
            invalid.entry(word).or_default().push(token.span);
        }
    }
    let mut invalid: Vec<_> = invalid.into_iter().collect();
    invalid.sort_by_key(|(_, uses)| uses[0]);
    for (word, uses) in invalid {
        let digits = word.bytes().take_while(u8::is_ascii_digit).count();
        let code = if digits > 0 { Code::NameStartsWithDigit } else { Code::NameCharacters };
        let diagnostic = Diagnostic::new(code, uses[0]).with("name", source.excerpt(uses[0]));
        let (number, letters) = word.split_at(digits);
        let mut renamed = without_accents(letters);
        if digits > 0 && !own.contains(word) && own.contains(letters) {
            lexed.diagnostics.push(diagnostic.with_rename(&uses, &format!("{number} * {letters}")));
            continue;
        }
        renamed += number;
        if renamed == "arene" {
            renamed = ARENA.to_owned();
        }
        if own.contains(word) && (K::from_text(&renamed).is_some() || own.contains(&*renamed)) {
            renamed.push('2');
        }
        let is_usable = is_valid_name(&renamed) && (digits == 0 || own.contains(word));
        lexed.diagnostics.push(if is_usable {
            diagnostic.with_rename(&uses, &renamed)
        } else {
            diagnostic
        });
    }
}
