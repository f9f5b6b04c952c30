//! The helper functions that strokes call.

use super::stroke::Plane;

/// A PILS function that painting adds to a world when it needs it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Helper {
    /// Sets a rectangle, given two corners.
    Fill(Plane),
    /// Sets a diagonal of the arena, given its western end and its eastern end.
    Diagonal,
    /// Turns every square of one kind to dirt.
    RemoveAll,
}

impl Helper {
    pub fn all() -> impl Iterator<Item = Self> {
        Plane::GRIDS.into_iter().map(Self::Fill).chain([Self::Diagonal, Self::RemoveAll])
    }

    pub fn default_name(self) -> &'static str {
        match self {
            Self::Fill(Plane::Density) => "fillDensity",
            Self::Fill(Plane::Calm) => "fillCalm",
            Self::Fill(_) => "fill",
            Self::Diagonal => "diagonal",
            Self::RemoveAll => "removeAll",
        }
    }

    /// Its declaration, with tabs for indentation.
    pub fn text(self, name: &str) -> String {
        match self {
            Self::Fill(plane) => format!(
                "{name} as function (x as integer, y1 as integer,
\t\tx2 as integer, y2 as integer, value as {}): void
declare local
\ty as integer;
do
\twhile x < x2 + 1 do
\t\tset y to y1
\t\twhile y < y2 + 1 do
\t\t\tset {}[x, y] to value
\t\t\tset y to y + 1
\t\tdone
\t\tset x to x + 1
\tdone
done",
                plane.ty(1).scalar.name(),
                plane.name(),
            ),
            Self::Diagonal => format!(
                "{name} as function (x as integer, y as integer,
\t\tx2 as integer, y2 as integer, value as square): void
do
\twhile x < x2 + 1 do
\t\tset arena[x, y] to value
\t\tif y < y2 then
\t\t\tset y to y + 1
\t\telse
\t\t\tset y to y - 1
\t\tdone
\t\tset x to x + 1
\tdone
done"
            ),
            Self::RemoveAll => format!(
                "{name} as function (kind as square): void
declare local
\ti as integer;
do
\twhile i < grid size * grid size do
\t\tif arena[i / grid size, i % grid size] = kind then
\t\t\tset arena[i / grid size, i % grid size] to dirt
\t\tdone
\t\tset i to i + 1
\tdone
done"
            ),
        }
    }
}
