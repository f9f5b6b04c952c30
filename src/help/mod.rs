//! The longer explanation of each problem code.
