//! Breaks long lines, at the operators that bind least tightly.

use super::pieces::{Gap, Piece};
use super::spacing::{BreakPenalty, IndentLevel};
use super::{MAX_WIDTH, width};
use crate::source::Source;

/// The columns that a line may fill after its indentation, however deep that is.
const MIN_LINE_WIDTH: usize = MAX_WIDTH / 2;

/// A place where the current line could be broken.
struct BreakCandidate {
    index: usize,
    column: usize,
    penalty: BreakPenalty,
    level: IndentLevel,
}

pub fn break_long_lines(source: &Source, pieces: &mut [Piece], step: usize) {
    let mut index = 0;
    let mut margin = 0;
    let mut column = 0;
    let mut candidates: Vec<BreakCandidate> = Vec::new();
    while let Some(piece) = pieces.get(index).copied() {
        match piece.gap {
            Gap::Spaces(count) => {
                let gains =
                    |(_, level): &(BreakPenalty, IndentLevel)| usize::from(*level) * step < column;
                let wrap = piece.wrap.filter(gains);
                candidates.extend(wrap.map(|(penalty, level)| BreakCandidate {
                    index,
                    column,
                    penalty,
                    level,
                }));
                column += usize::from(count);
            }
            Gap::Break { level, .. } => {
                margin = usize::from(level) * step;
                column = margin;
                candidates.clear();
            }
        }
        let text = source.slice(piece.span);
        column += width(text);
        if let Some((_, last_line)) = text.rsplit_once('\n') {
            column = width(last_line);
            candidates.clear();
        }
        let limit = MAX_WIDTH.max(margin + MIN_LINE_WIDTH);
        let is_too_long = column > limit && !piece.is_comment;
        match is_too_long.then(|| best_break(&candidates, margin + (limit - margin) / 4)).flatten()
        {
            Some(chosen) => {
                index = chosen.index;
                pieces[index].gap = Gap::Break { level: chosen.level, blank: false };
            }
            None => index += 1,
        }
    }
}

/// The last candidate with the lowest penalty, avoiding those that leave the line shorter than
/// `shortest`.
fn best_break(candidates: &[BreakCandidate], shortest: usize) -> Option<&BreakCandidate> {
    candidates.iter().rev().min_by_key(|candidate| (candidate.column < shortest, candidate.penalty))
}
