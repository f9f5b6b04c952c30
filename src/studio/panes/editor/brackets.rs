//! Bracket matching, in which `do`, `then` and `done` count as brackets.

use ropey::Rope;

use crate::companions::Companion;
use crate::source::Span;
use crate::studio::model::documents::RopeExt;

/// The tokens that open one kind of block, and the token that closes it.
pub struct BracketPair {
    pub openers: &'static [&'static str],
    pub closer: &'static str,
}

const PARENTHESES: BracketPair = BracketPair { openers: &["("], closer: ")" };
const BRACKETS: BracketPair = BracketPair { openers: &["["], closer: "]" };
const PILS_PAIRS: &[BracketPair] =
    &[BracketPair { openers: &["do", "then"], closer: "done" }, PARENTHESES, BRACKETS];
pub const COMPANION_PAIRS: &[BracketPair] = &[
    BracketPair { openers: &["do", "times"], closer: "done" },
    BracketPair { openers: &["{"], closer: "}" },
    PARENTHESES,
    BRACKETS,
];

/// The bracket that touches the cursor, and its match. A bracket after the cursor is preferred.
pub fn matching_pair<T>(
    companion: Option<&dyn Companion>,
    text: &Rope,
    tokens: &[(Span, T)],
    cursor: usize,
) -> Option<[Span; 2]> {
    let first = tokens.partition_point(|(span, _)| span.end < cursor);
    let past = tokens.partition_point(|(span, _)| span.start <= cursor);
    (first..past).rev().find_map(|index| {
        let partner =
            pairs_of(companion).iter().find_map(|pair| pair.find_match(text, tokens, index))?;
        Some([tokens[index].0, tokens[partner].0])
    })
}

/// The nearest `done` or closing bracket of a block that is open at the cursor.
pub fn enclosing_closer<T>(
    companion: Option<&dyn Companion>,
    text: &Rope,
    tokens: &[(Span, T)],
    cursor: usize,
) -> Option<Span> {
    let first = tokens.partition_point(|(span, _)| span.start < cursor);
    let mut depth = 0;
    let closer = (first..tokens.len()).find(|index| {
        depth +=
            pairs_of(companion).iter().map(|pair| pair.nesting(text, tokens, *index)).sum::<i32>();
        depth < 0
    });
    Some(tokens[closer?].0)
}

fn pairs_of(companion: Option<&dyn Companion>) -> &'static [BracketPair] {
    if companion.is_some() { COMPANION_PAIRS } else { PILS_PAIRS }
}

impl BracketPair {
    /// A token's effect on the depth: 1 if it opens such a pair, -1 if it closes one, and otherwise
    /// 0.
    fn nesting<T>(&self, text: &Rope, tokens: &[(Span, T)], index: usize) -> i32 {
        let reads = |index: usize, word: &str| {
            let span = tokens[index].0;
            span.range().len() == word.len()
                && text.get_byte(span.start) == word.bytes().next()
                && text.slice_span(span) == word
        };
        let opens = self.openers.iter().any(|opener| reads(index, opener));
        let is_action = opens && index > 0 && reads(index - 1, "next") && reads(index, "do");
        i32::from(opens && !is_action) - i32::from(reads(index, self.closer))
    }

    fn find_match<T>(&self, text: &Rope, tokens: &[(Span, T)], index: usize) -> Option<usize> {
        let mut depth = 0;
        let balances = |index: &usize| {
            depth += self.nesting(text, tokens, *index);
            depth == 0
        };
        match self.nesting(text, tokens, index) {
            1 => (index..tokens.len()).find(balances),
            -1 => (0..=index).rev().find(balances),
            _ => None,
        }
    }
}
