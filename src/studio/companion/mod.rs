//! The window's side of the companion languages.
