//! The instructions on arrays and texts.

use super::dataspace::{Cell, Dataspace};
use super::decode::{ArrayOp, DataOperand};
use super::error::BrickError;
use crate::nxt::firmware::POOL_BYTES;

impl Dataspace {
    pub fn execute(&mut self, op: &ArrayOp) -> Result<(), BrickError> {
        match *op {
            ArrayOp::Replace { to, from, index, value } => {
                if to != from {
                    self.store(to, &self.values(DataOperand::Array(from)))?;
                }
                match value {
                    DataOperand::Cell(cell) => {
                        self.overwrite(to, self.get_unsigned(index), &[self.get(cell)])
                    }
                    DataOperand::Array(_) => {
                        self.overwrite(to, self.get_unsigned(index), &self.values(value))
                    }
                }
            }
            ArrayOp::Length { to, array } => self.set(to, self.array(array).len() as i32),
            ArrayOp::Build { to, ref parts } => {
                let values = parts.iter().flat_map(|&part| self.values(part));
                self.store(to, &values.take(POOL_BYTES).collect::<Vec<_>>())?;
            }
            ArrayOp::Subset { to, array, start, length } => {
                let rest = self.array(array).get(self.get_unsigned(start)..).unwrap_or_default();
                let length =
                    length.map_or(rest.len(), |_| self.get_unsigned(length).min(rest.len()));
                let values = rest[..length].to_vec();
                self.store(to, &values)?;
            }
            ArrayOp::Fill { to, value, length } => {
                self.store(to, &vec![self.get(value); self.get_unsigned(length).min(POOL_BYTES)])?;
            }
            ArrayOp::Digits { to, number } => {
                let text = match number.scalar.is_signed() {
                    true => format!("{}\0", self.get(number)),
                    false => format!("{}\0", self.get(number) as u32),
                };
                self.store_bytes(to, text.as_bytes())?;
            }
            ArrayOp::Join { to, ref parts } => {
                let texts = parts.iter().filter_map(|&part| self.array(part).split_last());
                let letters = texts.flat_map(|(_, letters)| letters).copied().take(POOL_BYTES);
                self.store(to, &letters.chain([0]).collect::<Vec<_>>())?;
            }
        }
        Ok(())
    }

    /// Reads an index or a length. The firmware reads it as unsigned, and an absent one as zero.
    #[inline(always)]
    pub fn get_unsigned(&self, cell: Option<Cell>) -> usize {
        match cell {
            Some(cell) => self.get(cell) as u32 as usize,
            None => 0,
        }
    }

    pub fn values(&self, data: DataOperand) -> Vec<i32> {
        match data {
            DataOperand::Cell(cell) => vec![self.get(cell)],
            DataOperand::Array(array) => self.array(array).to_vec(),
        }
    }
}
