//! A language's rules as its course would write them on the board.

/// An inference rule, an equation, or an instruction's effect on a stack.
#[derive(Debug, PartialEq, Eq)]
pub struct Schema {
    /// `LOOP1`, `APP`
    pub name: &'static str,
    /// What stands above the line. Without any, there is no line.
    pub premises: &'static [&'static str],
    pub conclusion: &'static str,
}

/// `schemas! { NUM "NUM": [] => "n ⇝ n"; }` declares each constant, and `ALL`.
macro_rules! schemas {
    ($($constant:ident $name:literal: [$($premise:literal),*] => $conclusion:literal;)*) => {
        use $crate::companions::Schema;

        $(pub const $constant: &Schema =
            &Schema { name: $name, premises: &[$($premise),*], conclusion: $conclusion };)*

        pub const ALL: &[&Schema] = &[$($constant),*];
    };
}
pub(super) use schemas;
