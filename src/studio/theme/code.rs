//! The colours of syntax.
