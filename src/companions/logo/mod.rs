//! Logo: a turtle.
