//! Types and values (§6.1).

use std::fmt;

use super::Square;

/// The type of one memory cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Integer,
    Boolean,
    Square,
}

impl Scalar {
    pub fn name(self) -> &'static str {
        ["integer", "boolean", "square"][self as usize]
    }

    /// Whether a number of the stream stands for a value of this type.
    pub fn accepts(self, raw: i32) -> bool {
        match self {
            Self::Integer => true,
            Self::Boolean => matches!(raw, 0 | 1),
            Self::Square => Square::from_code(raw).is_some(),
        }
    }

    pub fn value(self, raw: i32) -> Value {
        Value { scalar: self, raw }
    }
}

/// How many indexes a variable takes, and the size of each dimension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Single,
    Row(u32),
    /// Two dimensions, stored by first index, then second.
    Grid(u32, u32),
}

impl Shape {
    pub fn sizes(self) -> impl ExactSizeIterator<Item = u32> {
        let (sizes, count) = match self {
            Self::Single => ([0, 0], 0),
            Self::Row(length) => ([length, 0], 1),
            Self::Grid(first, second) => ([first, second], 2),
        };
        sizes.into_iter().take(count)
    }

    pub fn dimensions(self) -> usize {
        self.sizes().len()
    }

    pub fn cells(self) -> usize {
        self.sizes().fold(1, |cells, size| cells.saturating_mul(size as usize))
    }

    /// The offset of the cell with these indexes. None when one is out of range.
    pub fn offset(self, indexes: &[i32]) -> Option<usize> {
        indexes.iter().zip(self.sizes()).try_fold(0, |offset, (index, size)| {
            (index.cast_unsigned() < size).then(|| offset * size as usize + *index as usize)
        })
    }

    /// How the cell at this offset is written: `name`, `name[3]` or `name[1, 2]`.
    pub fn cell_name(self, name: &str, offset: usize) -> String {
        match self {
            Self::Single => name.to_owned(),
            Self::Row(_) => format!("{name}[{offset}]"),
            Self::Grid(_, second) => {
                let second = (second as usize).max(1);
                format!("{name}[{}, {}]", offset / second, offset % second)
            }
        }
    }
}

/// A variable's type: a scalar, or an array of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    pub scalar: Scalar,
    pub shape: Shape,
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Self {
        Self { scalar, shape: Shape::Single }
    }
}

/// Writes it as PILS does: `square[9, 9]`.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.scalar.name();
        match self.shape {
            Shape::Single => write!(f, "{name}"),
            Shape::Row(length) => write!(f, "{name}[{length}]"),
            Shape::Grid(first, second) => write!(f, "{name}[{first}, {second}]"),
        }
    }
}

/// A memory cell's number, with the type that gives it a meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value {
    pub scalar: Scalar,
    pub raw: i32,
}

impl Value {
    pub fn square(self) -> Option<Square> {
        Square::from_code(self.raw).filter(|_| self.scalar == Scalar::Square)
    }
}

/// Writes it as PILS does: `12`, `true`, `rock`.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.scalar, self.square()) {
            (Scalar::Boolean, _) => write!(f, "{}", self.raw != 0),
            (_, Some(square)) => write!(f, "{}", square.name()),
            _ => write!(f, "{}", self.raw),
        }
    }
}
