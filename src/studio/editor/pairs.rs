//! The partner of the bracket, the `do`, the `then` or the `done` at the cursor.

use ropey::Rope;

use crate::source::Span;
use crate::studio::documents::Lines;
use crate::studio::theme::code::Token;

struct Pair {
    openers: &'static [&'static str],
    closer: &'static str,
}

const PAIRS: [Pair; 3] = [
    Pair { openers: &["do", "then"], closer: "done" },
    Pair { openers: &["("], closer: ")" },
    Pair { openers: &["["], closer: "]" },
];

pub fn around(text: &Rope, tokens: &[(Span, Token)], cursor: usize) -> Option<[Span; 2]> {
    let first = tokens.partition_point(|(span, _)| span.end < cursor);
    let mut touching = (first..tokens.len()).take_while(|index| tokens[*index].0.start <= cursor);
    touching.find_map(|index| {
        let partner = PAIRS.iter().find_map(|pair| pair.partner(text, tokens, index))?;
        Some([tokens[index].0, tokens[partner].0])
    })
}

impl Pair {
    fn partner(&self, text: &Rope, tokens: &[(Span, Token)], index: usize) -> Option<usize> {
        let reads = |index: usize, word: &str| {
            let (span, _) = tokens[index];
            span.range().len() == word.len() && text.part(span) == word
        };
        let nesting = |index: usize| {
            let opens = self.openers.iter().any(|opener| reads(index, opener));
            let is_action = opens && index > 0 && reads(index - 1, "next");
            i32::from(opens && !is_action) - i32::from(reads(index, self.closer))
        };
        let mut depth = 0;
        let balances = |index: &usize| {
            depth += nesting(*index);
            depth == 0
        };
        match nesting(index) {
            1 => (index..tokens.len()).find(balances),
            -1 => (0..=index).rev().find(balances),
            _ => None,
        }
    }
}
