//! nxt
