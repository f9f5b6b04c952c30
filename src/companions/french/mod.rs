//! The French-keyword language: flow typing, closures and a stack machine.
