//! Which lines ran when, in a fixed amount of room however long the run.

use crate::companions::StepLocation;
use crate::source::Source;

const MAX_COLUMNS: usize = 512;
const MAX_BANDS: usize = u32::BITS as usize;

/// A summary of one stretch of time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Column {
    /// A bit for each band in which a step was taken.
    pub bands: u32,
    pub printed: bool,
}

/// A map of a run for the timeline: columns of time, by bands of lines.
#[derive(Debug)]
pub struct Overview {
    pub columns: Vec<Column>,
    /// The base-2 logarithm of the steps in a column.
    shift: u32,
    /// The offset at which each band of lines starts.
    starts: Vec<usize>,
}

impl Overview {
    pub(super) fn new(source: &Source) -> Self {
        let lines = source.line_of(source.text().trim_end().len());
        let bands = lines.min(MAX_BANDS);
        let starts = (0..bands).map(|band| source.line_span(band * lines / bands + 1).start);
        Self { columns: Vec::new(), shift: 0, starts: starts.collect() }
    }

    pub fn band_count(&self) -> usize {
        self.starts.len()
    }

    pub fn steps_per_column(&self) -> u64 {
        1 << self.shift
    }

    pub(super) fn add(&mut self, moment: u64, location: StepLocation, printed: bool) {
        if (moment >> self.shift) as usize == MAX_COLUMNS {
            let merge = |pair: &[Column]| Column {
                bands: pair[0].bands | pair[1].bands,
                printed: pair[0].printed || pair[1].printed,
            };
            self.columns = self.columns.chunks(2).map(merge).collect();
            self.shift += 1;
        }
        let index = (moment >> self.shift) as usize;
        if index == self.columns.len() {
            self.columns.push(Column::default());
        }
        let column = &mut self.columns[index];
        column.printed |= printed;
        // In a long run, statements are enough to tell.
        if location.is_statement || self.shift < 8 {
            column.bands |=
                1 << (self.starts.partition_point(|start| *start <= location.span.start) - 1);
        }
    }
}
