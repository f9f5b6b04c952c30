//! Compact storage for expressions. A text may hold one node for each of its 16 million bytes.

use crate::source::Span;

/// The index of an expression node in its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A [`Span`] in half the room. Texts are far shorter than 4 GiB.
#[derive(Clone, Copy, Debug)]
pub struct ShortSpan([u32; 2]);

impl From<Span> for ShortSpan {
    fn from(span: Span) -> Self {
        Self([span.start as u32, span.end as u32])
    }
}

impl From<ShortSpan> for Span {
    fn from(ShortSpan([start, end]): ShortSpan) -> Self {
        Self::new(start as usize, end as usize)
    }
}

/// The handle of a list of indexes or arguments, in [`Lists`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ListId(u32);

impl ListId {
    pub const EMPTY: Self = Self(0);
}

/// Many short lists, end to end.
#[derive(Clone, Debug)]
pub struct Lists {
    items: Vec<NodeId>,
    /// The boundaries in `items`: list `n` lies between bounds `n` and `n + 1`.
    bounds: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0, 0] }
    }
}

impl Lists {
    pub fn add(&mut self, list: &[NodeId]) -> ListId {
        if list.is_empty() {
            return ListId::EMPTY;
        }
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len() as u32);
        ListId(self.bounds.len() as u32 - 2)
    }

    pub fn get(&self, ListId(id): ListId) -> &[NodeId] {
        &self.items[self.bounds[id as usize] as usize..self.bounds[id as usize + 1] as usize]
    }
}
