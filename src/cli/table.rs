//! Text tables and CSV, in which a user's text stays text.

use std::io::{self, Write};

/// Writes a CSV header, then rows whose names have been through [`escape_cell`].
pub fn write_csv<const N: usize>(
    output: &mut dyn Write,
    header: [&str; N],
    rows: impl Iterator<Item = [String; N]>,
) -> io::Result<()> {
    writeln!(output, "{}", header.join(","))?;
    // Spreadsheets may also split at semicolons or spaces, so all text is quoted.
    let mut csv =
        csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(output);
    for row in rows {
        csv.write_record(row).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })?;
    }
    csv.flush()
}

/// Escapes a CSV cell with an apostrophe where needed. Otherwise spreadsheets run a cell that
/// starts like a formula, and turn `007` into 7.
pub fn escape_cell(text: &str) -> String {
    let is_formula =
        text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    let is_number = text.trim().parse::<f64>().is_ok_and(f64::is_finite);
    if is_formula || is_number { format!("'{text}") } else { text.to_owned() }
}

/// Replaces control characters with spaces, so that a file's name cannot move the cursor or fake a
/// row.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Writes a table, padding each column to its widest cell: on the right for those of text, else on
/// the left.
pub fn write_table(
    output: &mut dyn Write,
    rows: &[Vec<String>],
    text_columns: &[usize],
) -> io::Result<()> {
    let width =
        |column: usize| rows.iter().filter_map(|row| Some(row.get(column)?.chars().count())).max();
    let widths: Vec<_> = (0..).map_while(width).collect();
    for row in rows {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            if text_columns.contains(&column) {
                format!("{cell:width$}")
            } else {
                format!("{cell:>width$}")
            }
        });
        writeln!(output, "  {}", printable(&cells.collect::<Vec<_>>().join("  ")).trim_end())?;
    }
    Ok(())
}
