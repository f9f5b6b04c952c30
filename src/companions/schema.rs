//! A language's semantic rules, in the notation of its course.

/// An inference rule, an equation, or an instruction's effect on a stack.
#[derive(Debug, PartialEq, Eq)]
pub struct Schema {
    /// The rule's name, such as `LOOP1` or `APP`.
    pub name: &'static str,
    /// The premises, drawn above the inference line. Without any, there is no line.
    pub premises: &'static [&'static str],
    pub conclusion: &'static str,
}

/// Declares a constant for each rule, and `ALL`: `schemas! { NUM "NUM": [] => "n ⇝ n"; }`.
macro_rules! schemas {
    ($($constant:ident $name:literal: [$($premise:literal),*] => $conclusion:literal;)*) => {
        use $crate::companions::Schema;

        $(pub const $constant: &Schema =
            &Schema { name: $name, premises: &[$($premise),*], conclusion: $conclusion };)*

        pub const ALL: &[&Schema] = &[$($constant),*];
    };
}
pub(super) use schemas;
