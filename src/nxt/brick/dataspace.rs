//! The variables of a loaded program.

use super::error::{BrickError, Feature, FileSection};
use super::pool::{Block, BlockOwner, Pool};
use super::rxe_file::{RxeFile, read_words};
use crate::nxt::firmware::{
    CLUMP_BYTES, DOPE_VECTOR_BYTES, NONE, POOL_BYTES, STARTS_AT_ZERO, Scalar, TYPE_ARRAY,
    TYPE_CLUSTER,
};

const LAST_TYPE: u8 = 10;
const MAX_CLUSTER_DEPTH: usize = 16;
const BAD_VARIABLES: BrickError = BrickError::Damaged(FileSection::Variables);
const BAD_ARRAYS: BrickError = BrickError::Damaged(FileSection::Arrays);

/// A scalar variable.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub index: usize,
    pub scalar: Scalar,
}

/// An array's index in the [`Dataspace`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ArrayId(usize);

/// An entry of the file's table of variables. Operands are indexes into that table.
#[derive(Clone, Debug)]
pub enum Entry {
    Cell(Cell),
    Array(ArrayId),
    /// A record, with the entry numbers of its fields.
    Cluster(Vec<usize>),
    /// The type of an array's elements, which code cannot name.
    Element,
}

struct Array {
    element: Scalar,
    values: Vec<i32>,
}

/// The values of a running program's scalars and arrays, and the pool that accounts for their
/// memory.
pub struct Dataspace {
    pub cells: Vec<i32>,
    arrays: Vec<Array>,
    pub pool: Pool,
}

impl Dataspace {
    pub fn load(file: &RxeFile) -> Result<(Self, Vec<Entry>), BrickError> {
        let base = file.clumps.len() * CLUMP_BYTES;
        if base + file.dataspace_bytes > POOL_BYTES {
            return Err(BrickError::OutOfMemory);
        }
        let mut loader = Loader {
            file,
            values: file.static_values,
            occupied: vec![false; file.static_bytes],
            vectors: dope_vectors(file)?,
            entries: Vec::new(),
            cells: Vec::new(),
            arrays: Vec::new(),
        };
        while loader.entries.len() < file.entries.len() {
            loader.load_entry(0)?;
        }
        if !loader.values.is_empty() {
            return Err(BAD_VARIABLES);
        }
        let blocks = blocks(file, &loader.vectors, base)?;
        let floor = base + file.static_bytes;
        let end = base + file.dataspace_bytes;
        let pool = Pool::new(floor, end, blocks, loader.vectors.len())?;
        Ok((Self { cells: loader.cells, arrays: loader.arrays, pool }, loader.entries))
    }

    #[inline(always)]
    pub fn get(&self, cell: Cell) -> i32 {
        self.cells[cell.index]
    }

    #[inline(always)]
    pub fn set(&mut self, cell: Cell, value: i32) {
        self.cells[cell.index] = cell.scalar.truncate(value);
    }

    pub fn element(&self, array: ArrayId) -> Scalar {
        self.arrays[array.0].element
    }

    #[inline(always)]
    pub fn array(&self, array: ArrayId) -> &[i32] {
        &self.arrays[array.0].values
    }

    /// Overwrites the elements from `start` on. What lies past the end is dropped.
    pub fn overwrite(&mut self, array: ArrayId, start: usize, values: &[i32]) {
        let array = &mut self.arrays[array.0];
        let places = array.values.get_mut(start..).unwrap_or_default();
        for (place, &value) in places.iter_mut().zip(values) {
            *place = array.element.truncate(value);
        }
    }

    pub fn resize(&mut self, id: ArrayId, length: usize) -> Result<(), BrickError> {
        let array = &mut self.arrays[id.0];
        if length != array.values.len() {
            let bytes = length.min(POOL_BYTES) * array.element.bytes();
            self.pool.resize(BlockOwner::Array(id.0), bytes)?;
            array.values.resize(length, 0);
        }
        Ok(())
    }

    pub fn store(&mut self, array: ArrayId, values: &[i32]) -> Result<(), BrickError> {
        self.resize(array, values.len())?;
        self.overwrite(array, 0, values);
        Ok(())
    }

    pub fn bytes(&self, array: ArrayId) -> Vec<u8> {
        self.array(array).iter().map(|&value| value as u8).collect()
    }

    pub fn store_bytes(&mut self, array: ArrayId, bytes: &[u8]) -> Result<(), BrickError> {
        self.store(array, &bytes.iter().copied().map(i32::from).collect::<Vec<_>>())
    }
}

/// The firmware's descriptor of one array: its offset, element size and length.
#[derive(Clone, Copy)]
struct DopeVector {
    offset: Option<usize>,
    size: usize,
    count: usize,
    next: u16,
    owner: Option<BlockOwner>,
}

fn dope_vectors(file: &RxeFile) -> Result<Vec<DopeVector>, BrickError> {
    let table = read_words(dynamic_bytes(file, file.vectors_offset)?);
    let vector = |&[offset, size, count, _, next]: &[u16; 5]| DopeVector {
        offset: (offset != NONE).then_some(offset.into()),
        size: size.into(),
        count: count.into(),
        next,
        owner: None,
    };
    let mut vectors: Vec<_> = table.as_chunks().0.iter().map(vector).collect();
    let own = *vectors.first().ok_or(BAD_ARRAYS)?;
    let describes_table = own.offset == Some(file.vectors_offset) && own.size == DOPE_VECTOR_BYTES;
    if !describes_table || !(1..=vectors.len()).contains(&own.count) {
        return Err(BAD_ARRAYS);
    }
    vectors.truncate(own.count);
    vectors[0].owner = Some(BlockOwner::DopeVectors);
    Ok(vectors)
}

/// The file's values for the dataspace, from `offset` on.
fn dynamic_bytes<'a>(file: &RxeFile<'a>, offset: usize) -> Result<&'a [u8], BrickError> {
    let start = offset.checked_sub(file.static_bytes).ok_or(BAD_ARRAYS)?;
    file.dynamic_values.get(start..).ok_or(BAD_ARRAYS)
}

/// Follows the list of dope vectors, which must reach each once, by rising offset.
fn blocks(file: &RxeFile, vectors: &[DopeVector], base: usize) -> Result<Vec<Block>, BrickError> {
    let mut blocks = Vec::new();
    let mut last = NONE;
    let mut next = file.first_vector;
    let mut end = 0;
    for _ in vectors {
        let vector = vectors.get(usize::from(next)).ok_or(BAD_ARRAYS)?;
        let owner = vector.owner.ok_or(BAD_ARRAYS)?;
        if let Some(offset) = vector.offset {
            if offset < end {
                return Err(BAD_ARRAYS);
            }
            end = offset + vector.size * vector.count;
            blocks.push(Block { owner, start: base + offset, bytes: end - offset });
        }
        last = next;
        next = vector.next;
    }
    (next == NONE && last == file.last_vector).then_some(blocks).ok_or(BAD_ARRAYS)
}

/// Builds a [`Dataspace`] from a file's table of variables, and checks that table.
struct Loader<'a> {
    file: &'a RxeFile<'a>,
    /// The initial values that no variable has taken yet.
    values: &'a [u8],
    /// Which bytes of the static dataspace have a variable.
    occupied: Vec<bool>,
    vectors: Vec<DopeVector>,
    entries: Vec<Entry>,
    cells: Vec<i32>,
    arrays: Vec<Array>,
}

impl Loader<'_> {
    fn load_entry(&mut self, depth: usize) -> Result<usize, BrickError> {
        let number = self.entries.len();
        let [kind, flags, low, high] = *self.file.entries.get(number).ok_or(BAD_VARIABLES)?;
        let place = usize::from(u16::from_le_bytes([low, high]));
        self.entries.push(Entry::Element);
        self.entries[number] = match kind {
            TYPE_CLUSTER if depth < MAX_CLUSTER_DEPTH => Entry::Cluster(
                (0..place).map(|_| self.load_entry(depth + 1)).collect::<Result<_, _>>()?,
            ),
            TYPE_ARRAY => {
                let vector = self.load_initial_value(Scalar::Word, flags, place)?;
                Entry::Array(self.load_array(vector as usize)?)
            }
            _ => {
                let scalar = scalar(kind)?;
                let value = self.load_initial_value(scalar, flags, place)?;
                self.cells.push(value);
                Entry::Cell(Cell { index: self.cells.len() - 1, scalar })
            }
        };
        Ok(number)
    }

    fn load_initial_value(
        &mut self,
        scalar: Scalar,
        flags: u8,
        offset: usize,
    ) -> Result<i32, BrickError> {
        let taken = self.occupied.get_mut(offset..offset + scalar.bytes()).ok_or(BAD_VARIABLES)?;
        if taken.contains(&true) || !offset.is_multiple_of(scalar.bytes()) {
            return Err(BAD_VARIABLES);
        }
        taken.fill(true);
        if flags & STARTS_AT_ZERO != 0 {
            return Ok(0);
        }
        let bytes = self.values.split_off(..scalar.bytes()).ok_or(BAD_VARIABLES)?;
        Ok(decode(scalar, bytes))
    }

    fn load_array(&mut self, vector: usize) -> Result<ArrayId, BrickError> {
        let element = scalar(self.file.entries.get(self.entries.len()).ok_or(BAD_VARIABLES)?[0])?;
        self.entries.push(Entry::Element);
        let vector = self.vectors.get_mut(vector).ok_or(BAD_ARRAYS)?;
        let id = self.arrays.len();
        if vector.owner.replace(BlockOwner::Array(id)).is_some() || vector.size != element.bytes() {
            return Err(BAD_ARRAYS);
        }
        let bytes = vector.offset.map_or(Ok(&[][..]), |offset| dynamic_bytes(self.file, offset))?;
        let bytes = bytes.get(..vector.size * vector.count).ok_or(BAD_ARRAYS)?;
        let values = bytes.chunks(vector.size).map(|bytes| decode(element, bytes)).collect();
        self.arrays.push(Array { element, values });
        Ok(ArrayId(id))
    }
}

fn scalar(kind: u8) -> Result<Scalar, BrickError> {
    Scalar::from_code(kind.into()).ok_or(match kind {
        TYPE_ARRAY..=LAST_TYPE => BrickError::Unsupported(Feature::Type),
        _ => BAD_VARIABLES,
    })
}

fn decode(scalar: Scalar, bytes: &[u8]) -> i32 {
    scalar.truncate(bytes.iter().rev().fold(0, |value, &byte| value << 8 | i32::from(byte)))
}
