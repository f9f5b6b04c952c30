//! The four companion languages.
