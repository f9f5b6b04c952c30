//! A range of seeds, both ends included.

use std::fmt;
use std::str::FromStr;

use crate::i18n::{Message, msg};

/// A range of seeds that is never empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Seeds {
    first: i32,
    last: i32,
}

impl Seeds {
    /// Makes a range. One that runs backward holds its first seed alone.
    pub const fn new(first: i32, last: i32) -> Self {
        Self { first, last: if last < first { first } else { last } }
    }

    pub fn first(self) -> i32 {
        self.first
    }

    pub fn last(self) -> i32 {
        self.last
    }

    pub fn count(self) -> u64 {
        u64::from(self.last.abs_diff(self.first)) + 1
    }

    pub fn nth(self, index: usize) -> i32 {
        self.first.wrapping_add(index as i32)
    }
}

/// Parses `1..1000`, `1..=1000`, or one number.
impl FromStr for Seeds {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        let (first, last) =
            text.split_once("..=").or(text.split_once("..")).unwrap_or((text, text));
        let number =
            |part: &str| part.trim().parse().map_err(|_| msg!("trial-bad-seeds", text = text));
        let seeds = Self { first: number(first)?, last: number(last)? };
        if seeds.first > seeds.last {
            let turned = Self::new(seeds.last, seeds.first);
            return Err(msg!("trial-backward-seeds", text = text, turned = turned.to_string()));
        }
        Ok(seeds)
    }
}

impl fmt::Display for Seeds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.first, self.last)
    }
}
