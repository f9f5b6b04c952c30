//! Designing worlds.

#[cfg(test)]
mod tests;
