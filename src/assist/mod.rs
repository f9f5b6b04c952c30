//! What an editor offers for a text: completion, meanings, renaming, formatting.
