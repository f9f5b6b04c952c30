//! The instructions on arrays and texts.

use super::dataspace::{Cell, Dataspace};
use super::decode::{ArrayStep, Data};
use super::error::BrickError;
use crate::nxt::firmware::POOL_BYTES;

impl Dataspace {
    pub fn execute(&mut self, step: &ArrayStep) -> Result<(), BrickError> {
        match *step {
            ArrayStep::Replace { to, from, index, value } => {
                if to != from {
                    self.store(to, &self.values(Data::Array(from)))?;
                }
                match value {
                    Data::Cell(cell) => self.overwrite(to, self.count(index), &[self.get(cell)]),
                    Data::Array(_) => self.overwrite(to, self.count(index), &self.values(value)),
                }
            }
            ArrayStep::Length { to, array } => self.set(to, self.array(array).len() as i32),
            ArrayStep::Build { to, ref parts } => {
                let values = parts.iter().flat_map(|&part| self.values(part));
                self.store(to, &values.take(POOL_BYTES).collect::<Vec<_>>())?;
            }
            ArrayStep::Subset { to, array, start, length } => {
                let rest = self.array(array).get(self.count(start)..).unwrap_or_default();
                let length = length.map_or(rest.len(), |_| self.count(length).min(rest.len()));
                let values = rest[..length].to_vec();
                self.store(to, &values)?;
            }
            ArrayStep::Fill { to, value, length } => {
                self.store(to, &vec![self.get(value); self.count(length).min(POOL_BYTES)])?;
            }
            ArrayStep::Digits { to, number } => {
                let text = match number.scalar.is_signed() {
                    true => format!("{}\0", self.get(number)),
                    false => format!("{}\0", self.get(number) as u32),
                };
                self.store_bytes(to, text.as_bytes())?;
            }
            ArrayStep::Join { to, ref parts } => {
                let texts = parts.iter().filter_map(|&part| self.array(part).split_last());
                let letters = texts.flat_map(|(_, letters)| letters).copied().take(POOL_BYTES);
                self.store(to, &letters.chain([0]).collect::<Vec<_>>())?;
            }
        }
        Ok(())
    }

    /// An index or a length. The firmware reads it as unsigned, and an absent one as zero.
    #[inline(always)]
    pub fn count(&self, cell: Option<Cell>) -> usize {
        match cell {
            Some(cell) => self.get(cell) as u32 as usize,
            None => 0,
        }
    }

    pub fn values(&self, data: Data) -> Vec<i32> {
        match data {
            Data::Cell(cell) => vec![self.get(cell)],
            Data::Array(array) => self.array(array).to_vec(),
        }
    }
}
