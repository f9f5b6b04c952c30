//! Tables with small typed indexes. A tree kept in them is compact, and is dropped without recursion.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::ops::{Index, IndexMut, Range};

/// An append-only table of items, indexed by [`Id`].
pub struct Arena<T>(Vec<T>);

/// A typed index into an [`Arena`]. 32 bits are plenty for what a text within the limit can hold.
pub struct Id<T>(u32, PhantomData<fn() -> T>);

/// A range of consecutive items of an [`Arena`].
pub struct IdRange<T> {
    start: Id<T>,
    end: Id<T>,
}

impl<T> Arena<T> {
    pub fn add(&mut self, item: T) -> Id<T> {
        self.0.push(item);
        Id::new(self.0.len() - 1)
    }

    pub fn add_all(&mut self, items: impl IntoIterator<Item = T>) -> IdRange<T> {
        let start = Id::new(self.0.len());
        self.0.extend(items);
        IdRange { start, end: Id::new(self.0.len()) }
    }

    pub fn shrink_to_fit(&mut self) {
        self.0.shrink_to_fit();
    }

    pub fn all(&self) -> IdRange<T> {
        IdRange { start: Id::new(0), end: Id::new(self.0.len()) }
    }
}

impl<T> Id<T> {
    fn new(index: usize) -> Self {
        Self(index as u32, PhantomData)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl<T> IdRange<T> {
    pub fn len(self) -> usize {
        self.range().len()
    }

    pub fn ids(self) -> impl DoubleEndedIterator<Item = Id<T>> + ExactSizeIterator {
        self.range().map(Id::new)
    }

    pub fn split_first(self) -> Option<(Id<T>, Self)> {
        let rest = Self { start: Id::new(self.start.index() + 1), ..self };
        (self.start != self.end).then_some((self.start, rest))
    }

    fn range(self) -> Range<usize> {
        self.start.index()..self.end.index()
    }
}

impl<T> Index<Id<T>> for Arena<T> {
    type Output = T;

    fn index(&self, id: Id<T>) -> &T {
        &self.0[id.index()]
    }
}

impl<T> IndexMut<Id<T>> for Arena<T> {
    fn index_mut(&mut self, id: Id<T>) -> &mut T {
        &mut self.0[id.index()]
    }
}

impl<T> Index<IdRange<T>> for Arena<T> {
    type Output = [T];

    fn index(&self, range: IdRange<T>) -> &[T] {
        &self.0[range.range()]
    }
}

// Deriving these would ask the same of `T`.

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Copy for Id<T> {}

impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for IdRange<T> {}

impl<T> Clone for IdRange<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Eq for Id<T> {}

impl<T> PartialEq for Id<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Hash for Id<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T> fmt::Debug for Id<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
