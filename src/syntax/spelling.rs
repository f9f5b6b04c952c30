//! What a name may look like, and which name a misspelt one was meant to be.

/// The length of the longest word that is compared, since the cost is its square.
pub const MAX_COMPARED_LENGTH: usize = 40;
/// The limit on candidates. Past it none is suggested, since each unknown name would be compared
/// with them all.
const MAX_CANDIDATES: usize = 5_000;

/// Whether a name is an ASCII letter, then ASCII letters and digits.
pub fn is_valid_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|c| c.is_ascii_alphanumeric())
}

/// The closest candidate that differs from the word only by letter case or a typo.
pub fn closest_match<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let candidates = candidates.into_iter();
    let slips = match word.len() {
        _ if candidates.size_hint().0 > MAX_CANDIDATES => return None,
        0..=2 => 0,
        3..=7 => 1,
        8..=MAX_COMPARED_LENGTH => 2,
        _ => return None,
    };
    let word = word.to_ascii_lowercase();
    // A slip adds one character and drops one at most, which rules most candidates out at once.
    let characters =
        |word: &str| word.bytes().fold(0_u128, |set, c| set | 1 << (c.to_ascii_lowercase() % 128));
    let own = characters(&word);
    let candidates = candidates.filter(|candidate| {
        candidate.len().abs_diff(word.len()) <= slips
            && (own ^ characters(candidate)).count_ones() as usize <= 2 * slips
    });
    let distances = candidates
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_ascii_lowercase()), candidate));
    // Three letters are a slip away from too many others: they must have lost one, or swapped two.
    let is_near = |distance, candidate: &str| {
        let keeps_letters =
            || word.bytes().all(|c| candidate.to_ascii_lowercase().contains(c as char));
        distance <= slips && (word.len() > 3 || (candidate.len() >= word.len() && keeps_letters()))
    };
    distances
        .filter(|(distance, candidate)| is_near(*distance, candidate))
        .min()
        .map(|(_, candidate)| candidate)
}

/// The word without accents, and with `my_count` as `myCount`.
pub fn without_accents(word: &str) -> String {
    const ACCENTED: [(&str, &str); 16] = [
        ("àâäáãå", "a"),
        ("éèêë", "e"),
        ("îïíì", "i"),
        ("ôöóòõ", "o"),
        ("ùûüú", "u"),
        ("ÿý", "y"),
        ("ç", "c"),
        ("ñ", "n"),
        ("œ", "oe"),
        ("æ", "ae"),
        ("ß", "ss"),
        // A PDF joins these letters into one character.
        ("\u{fb00}", "ff"),
        ("\u{fb01}", "fi"),
        ("\u{fb02}", "fl"),
        ("\u{fb03}", "ffi"),
        ("\u{fb04}", "ffl"),
    ];
    let mut plain = String::new();
    let mut starts_word = false;
    for c in word.chars() {
        let lower = c.to_lowercase().next().unwrap_or(c);
        let letters = match ACCENTED.iter().find(|(accented, _)| accented.contains(lower)) {
            Some((_, letters)) => (*letters).to_owned(),
            None if c.is_ascii_alphanumeric() => c.to_string(),
            None => String::new(),
        };
        let is_capital = c.is_uppercase() || (starts_word && !plain.is_empty());
        plain += &if is_capital { letters.to_ascii_uppercase() } else { letters };
        starts_word = matches!(c, '_' | '-' | '\'' | '’');
    }
    plain
}
