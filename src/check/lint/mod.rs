//! Warnings about valid programs that are unlikely to do what their author meant.

mod after_next;
mod loops;
mod shadowed;

use super::Program;
use crate::diagnostic::Diagnostics;

pub fn run(program: &Program, diagnostics: &mut Diagnostics) {
    after_next::run(program, diagnostics);
    loops::run(program, diagnostics);
    shadowed::run(program, diagnostics);
}
