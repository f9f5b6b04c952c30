//! Column widths and cell wrapping for tables, both counted in characters.

use crate::companions::Row;

/// The gap between two columns.
pub const GAP: usize = 2;
/// A column's minimum width where there is room, so that it seldom moves as values change.
const PREFERRED_WIDTH: usize = 8;

/// Computes the width of each column. The last takes what is left, and the widest shrink first when
/// room is short.
pub fn widths(headings: &[String], rows: &[Row], room: usize) -> Vec<usize> {
    let longest = |(column, heading): (usize, &String)| {
        let cells = rows.iter().filter_map(|row| row.cells.get(column));
        cells.chain([heading]).map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let wanted: Vec<_> = headings.iter().enumerate().map(longest).collect();
    let room = room.saturating_sub(GAP * wanted.len().saturating_sub(1));
    let within =
        |least: usize, most: usize| wanted.iter().map(move |width| (*width).clamp(least, most));
    let fits = |least, most| within(least, most).sum::<usize>() <= room;
    let most = (1..=room).rev().find(|most| fits(1, *most)).unwrap_or(1);
    let least = (1..=PREFERRED_WIDTH.min(most)).rev().find(|least| fits(*least, most)).unwrap_or(1);
    let mut widths: Vec<_> = within(least, most).collect();
    let spare = room.saturating_sub(widths.iter().sum());
    if let Some(last) = widths.last_mut() {
        *last += spare;
    }
    widths
}

/// Wraps a cell into lines, breaking after a comma where possible, or else at a space.
pub fn wrapped(cell: &str, width: usize) -> impl Iterator<Item = &str> {
    let mut rest = cell;
    std::iter::from_fn(move || {
        let end = match rest.char_indices().nth(width) {
            Some((end, next)) => {
                let reach = &rest[..end + next.len_utf8()];
                let comma = reach.rfind(", ").map(|at| at + 1).filter(|at| *at >= end / 2);
                comma.or(reach.rfind(' ').filter(|at| *at > 0)).unwrap_or(end)
            }
            None => rest.len(),
        };
        let line = &rest[..end];
        rest = rest[end..].trim_start();
        (!line.is_empty()).then_some(line)
    })
}

/// Wraps a cell into at most `most` lines. The last ends in `…` if text is left over.
pub fn fitted(cell: &str, width: usize, most: usize) -> Vec<String> {
    let mut lines: Vec<_> = wrapped(cell, width).map(str::to_owned).collect();
    if lines.len() > most {
        let rest = lines.split_off(most - 1).join(" ");
        lines.push(rest.chars().take(width - 1).chain(['…']).collect());
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_columns_are_padded_and_long_ones_share_what_is_left() {
        let of = |cells: [&str; 3], room| {
            widths(&["a", "b", "c"].map(String::from), &[Row::new(cells.map(String::from))], room)
        };
        assert_eq!(of(["1", "22", "333"], 44), [8, 8, 24]);
        assert_eq!(of(["1", &"é".repeat(50), &"x".repeat(30)], 45), [1, 20, 20]);
        assert_eq!(of(["1", "22", "333"], 0), [1, 1, 1]);
    }

    #[test]
    fn a_cell_is_cut_at_spaces_and_then_shortened() {
        assert_eq!(fitted("step 2, turn left", 9, 3), ["step 2,", "turn left"]);
        assert_eq!(fitted("step 2, turn left", 9, 1), ["step 2, …"]);
        assert_eq!(fitted("a = 100, b = 2", 12, 2), ["a = 100,", "b = 2"]);
        assert_eq!(fitted("ééééééé", 3, 2), ["ééé", "éé…"]);
        assert!(fitted("", 1, 1).is_empty());
    }
}
