//! Cuts an `.rxe` file into its sections, trusting none of its numbers.

use super::error::{BrickError, Feature, FileSection};
use crate::nxt::firmware::{HEADER_BYTES, MAX_CLUMPS, MAX_TABLE_BYTES, SIGNATURE};

const OLDEST_MINOR_VERSION: u8 = 4;
const NEWEST_MAJOR_VERSION: u8 = 1;

/// The sections of an `.rxe` file, with its header checked.
pub struct RxeFile<'a> {
    /// The table of variables, four bytes for each: type, flags and offset.
    pub entries: &'a [[u8; 4]],
    pub static_values: &'a [u8],
    /// The arrays and their dope vectors, which are loaded just after the scalars.
    pub dynamic_values: &'a [u8],
    pub static_bytes: usize,
    pub dataspace_bytes: usize,
    pub first_vector: u16,
    pub last_vector: u16,
    pub vectors_offset: usize,
    /// Where each clump starts in the code.
    pub clumps: Vec<usize>,
    pub main: usize,
    pub code: Vec<u16>,
}

impl<'a> RxeFile<'a> {
    pub fn read(bytes: &'a [u8]) -> Result<Self, BrickError> {
        if !bytes.starts_with(SIGNATURE) {
            return Err(BrickError::NotAProgram);
        }
        let damaged = BrickError::Damaged(FileSection::Header);
        let mut rest = bytes;
        let mut take = |count: usize| rest.split_off(..count).ok_or(damaged);
        let header = take(HEADER_BYTES)?;
        let major = header[SIGNATURE.len()];
        let minor = header[SIGNATURE.len() + 1];
        if major > NEWEST_MAJOR_VERSION || minor < OLDEST_MINOR_VERSION {
            return Err(damaged);
        }
        let numbers = read_words(&header[SIGNATURE.len() + 2..]);
        let [
            entries,
            dataspace_bytes,
            static_bytes,
            values,
            fixed,
            dynamic,
            _,
            _,
            vectors_offset,
            clumps,
            code,
        ] = std::array::from_fn(|index| usize::from(numbers[index]));
        let consistent = fixed + dynamic == values && static_bytes + dynamic <= dataspace_bytes;
        if !consistent || !(1..=MAX_CLUMPS).contains(&clumps) {
            return Err(damaged);
        }

        let entries = take(entries * 4)?.as_chunks().0;
        let static_values = take(fixed)?;
        let dynamic_values = take(dynamic)?;
        take(values % 2)?;
        let records: &[[u8; 4]] = take(clumps * 4)?.as_chunks().0;
        let dependents: usize = records.iter().map(|record| usize::from(record[1])).sum();
        take(dependents.next_multiple_of(2))?;
        let code = read_words(take(code * 2)?);
        if !rest.is_empty() || bytes.len() - code.len() * 2 > MAX_TABLE_BYTES {
            return Err(damaged);
        }

        let start = |record: &[u8; 4]| usize::from(u16::from_le_bytes([record[2], record[3]]));
        let clumps: Vec<usize> = records.iter().map(start).collect();
        let ready: Vec<usize> =
            (0..records.len()).filter(|&clump| records[clump][0] == 0).collect();
        let ordered = clumps.iter().chain([&code.len()]).is_sorted_by(|one, next| one < next);
        if clumps[0] != 0 || !ordered || ready.is_empty() {
            return Err(BrickError::Damaged(FileSection::Clumps));
        }
        if ready.len() > 1 || dependents > 0 {
            return Err(BrickError::Unsupported(Feature::Threads));
        }
        Ok(Self {
            entries,
            static_values,
            dynamic_values,
            static_bytes,
            dataspace_bytes,
            first_vector: numbers[6],
            last_vector: numbers[7],
            vectors_offset,
            clumps,
            main: ready[0],
            code,
        })
    }
}

/// Reads bytes as little-endian 16-bit words.
pub fn read_words(bytes: &[u8]) -> Vec<u16> {
    bytes.as_chunks().0.iter().copied().map(u16::from_le_bytes).collect()
}
