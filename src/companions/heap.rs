//! A garbage-collected heap of closures or texts, for the machines that have them.
//!
//! An object never changes, so it can only point to older ones. That leaves no cycles, and lets a
//! collection be two plain loops. Values stay `Copy`, and a copy of a machine shares nothing with
//! it.

use crate::language::limits::MEMORY_CELLS;

/// A reference to an object of a [`Heap`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handle(u32);

/// A callback for each root, that is each handle held outside the heap. It may update the handle.
pub type Visitor<'a> = &'a mut dyn FnMut(&mut Handle);

/// A compacting heap whose objects are immutable slices of cells.
#[derive(Clone, Debug)]
pub struct Heap<T> {
    cells: Vec<T>,
    /// Where each object starts, then where the next one will.
    bounds: Vec<u32>,
}

impl<T> Default for Heap<T> {
    fn default() -> Self {
        Self { cells: Vec::new(), bounds: vec![0] }
    }
}

impl<T: Copy> Heap<T> {
    pub fn add(&mut self, cells: &[T]) -> Handle {
        reserve_power_of_two(&mut self.cells, cells.len());
        self.cells.extend_from_slice(cells);
        self.bounds.push(self.cells.len() as u32);
        Handle(self.bounds.len() as u32 - 2)
    }

    pub fn get(&self, handle: Handle) -> &[T] {
        &self.cells[self.range(handle.0 as usize)]
    }

    pub fn cells_mut(&mut self) -> &mut [T] {
        &mut self.cells
    }

    /// The heap's size in cells. Each object takes one more than it holds.
    pub fn size(&self) -> usize {
        self.cells.len() + self.bounds.len() - 1
    }

    fn range(&self, object: usize) -> std::ops::Range<usize> {
        self.bounds[object] as usize..self.bounds[object + 1] as usize
    }

    /// Drops the objects that the roots do not lead to, and moves the others down.
    pub fn collect(
        &mut self,
        mut roots: impl FnMut(Visitor),
        handle_in: impl Fn(&mut T) -> Option<&mut Handle>,
    ) {
        let mut places = vec![None; self.bounds.len() - 1];
        let mut keep = |handle: &mut Handle| places[handle.0 as usize] = Some(*handle);
        roots(&mut keep);
        for object in (0..places.len()).rev() {
            if places[object].is_some() {
                let range = self.range(object);
                for handle in self.cells[range].iter_mut().filter_map(&handle_in) {
                    places[handle.0 as usize] = Some(*handle);
                }
            }
        }
        let mut kept = 0;
        let mut end = 0;
        for (object, place) in places.iter_mut().enumerate() {
            let Some(place) = place else { continue };
            let range = self.range(object);
            *place = Handle(kept as u32);
            self.bounds[kept] = end as u32;
            self.cells.copy_within(range.clone(), end);
            kept += 1;
            end += range.len();
        }
        self.cells.truncate(end);
        self.cells.shrink_to((2 * end).next_power_of_two().max(2 * GcThreshold::LEAST));
        self.bounds.truncate(kept);
        self.bounds.push(end as u32);
        let mut follow =
            |handle: &mut Handle| *handle = places[handle.0 as usize].unwrap_or(*handle);
        self.cells.iter_mut().filter_map(handle_in).for_each(&mut follow);
        roots(&mut follow);
    }
}

/// Reserves room for `more` cells, growing to a power of two. Plain doubling could take twice what
/// the limit on cells allows.
pub fn reserve_power_of_two<T>(cells: &mut Vec<T>, more: usize) {
    if cells.capacity() - cells.len() < more {
        cells.reserve_exact((cells.len() + more).next_power_of_two() - cells.len());
    }
}

/// The count of cells past which a machine collects garbage: twice what the last collection left,
/// which keeps the cost linear.
#[derive(Clone, Copy, Debug)]
pub struct GcThreshold {
    next: usize,
}

impl Default for GcThreshold {
    fn default() -> Self {
        Self { next: Self::LEAST }
    }
}

impl GcThreshold {
    const LEAST: usize = 1 << 14;
    /// The highest threshold. It is a little past the memory limit, so that a machine close to the
    /// limit does not collect at every step.
    const MOST: usize = MEMORY_CELLS + MEMORY_CELLS / 25;

    pub fn is_exceeded(self, cells: usize) -> bool {
        cells > self.next
    }

    /// Sets the next threshold from the count of cells alive after a collection. Returns whether
    /// that count is within the memory limit.
    pub fn update_and_check_limit(&mut self, alive: usize) -> bool {
        self.next = (2 * alive).clamp(Self::LEAST, Self::MOST);
        alive <= MEMORY_CELLS
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_collection_keeps_what_the_roots_lead_to() {
        let mut heap = Heap::<Result<Handle, u8>>::default();
        heap.add(&[Err(0), Err(0)]);
        let inner = heap.add(&[Err(1)]);
        heap.add(&[Ok(inner)]);
        let mut root = heap.add(&[Err(2), Ok(inner)]);
        heap.add(&[]);
        heap.collect(|visit| visit(&mut root), |cell| cell.as_mut().ok());
        let [Err(2), Ok(inner)] = heap.get(root) else { panic!("{heap:?}") };
        assert_eq!((heap.get(*inner), heap.size()), (&[Err(1)][..], 5));
    }
}
