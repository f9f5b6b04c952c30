//! The worlds from which a new one can start.

use crate::i18n::{Language, Message, msg, tr};
use crate::language::ProgramKind;
use crate::source::{bundled, comments};

/// A starting point for a new world.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Template {
    Blank,
    Walled,
    Sea,
    Duel,
    Maze,
    Cave,
    Tropics,
}

impl Template {
    pub const ALL: [Self; 7] =
        [Self::Blank, Self::Walled, Self::Sea, Self::Duel, Self::Maze, Self::Cave, Self::Tropics];

    fn name(self) -> &'static str {
        ["blank", "walled", "sea", "duel", "maze", "cave", "tropics"][self as usize]
    }

    pub fn label(self) -> Message {
        msg!("design-template", template = self.name())
    }

    pub fn text(self, language: Language) -> String {
        let (side, code) = match self {
            Self::Blank => (9, BLANK),
            Self::Walled => (15, WALLED),
            Self::Sea => (27, SEA),
            Self::Duel | Self::Maze | Self::Cave | Self::Tropics => {
                let source = bundled::named(self.name(), ProgramKind::World);
                let source = source.map(|source| comments::translated(&source, language));
                return source.map(|source| source.text().to_owned()).unwrap_or_default();
            }
        };
        let comment = tr!(language, "design-template-comment");
        format!("// {comment}\ndeclare and retain\n  arena as square[{side}, {side}];\n{code}")
    }
}

const BLANK: &str = "
by default do
  set arena[1, 1] to player
  set arena[7, 7] to graal
done
";

const WALLED: &str = "  i as integer;

by default do
  while i < grid size do
    set arena[i, 0] to rock
    set arena[i, grid size - 1] to rock
    set arena[0, i] to rock
    set arena[grid size - 1, i] to rock
    set i to i + 1
  done
  set arena[2, 2] to player
  set arena[i - 3, i - 3] to graal
done
";

const SEA: &str = "  r as integer;
  x as integer;
  y as integer;

by default do
  set r to grid size / 2
  while x < grid size do
    set y to 0
    while y < grid size do
      if (x - r) * (x - r)
          + (y - r) * (y - r)
          > r * r - r then
        set arena[x, y] to water
      done
      set y to y + 1
    done
    set x to x + 1
  done
  set arena[r / 2, r] to player
  set arena[r + r / 2, r] to graal
done
";
