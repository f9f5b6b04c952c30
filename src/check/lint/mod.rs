//! Warnings about valid programs that are unlikely to do what their author meant.

mod after_next;
mod facts;
mod loops;
mod no_next;
mod shadowed;
mod unset_result;
mod unused;
mod usage;

use super::Program;
use crate::diagnostic::Diagnostics;
use usage::Usage;

pub fn run(program: &Program, diagnostics: &mut Diagnostics) {
    let usage = Usage::of(program);
    after_next::run(program, diagnostics);
    loops::run(program, &usage, diagnostics);
    shadowed::run(program, &usage, diagnostics);
    unset_result::run(program, &usage, diagnostics);
    no_next::run(program, &usage, diagnostics);
    unused::run(program, &usage, diagnostics);
}
