//! APS1: an imperative core, with an environment and a memory.
