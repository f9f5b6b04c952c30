//! Warns of names that are declared but not used.
//!
//! A global that is only set counts as used: the stream outputs it, and the debugger shows it.
//! No fix removes a global, since a beginner declares one well before writing the clause that uses it.

use super::usage::Usage;
use crate::check::{FunctionId, Program, Scope, Variable, VariableId};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::i18n::msg;
use crate::language::{ARENA, ProgramKind};
use crate::source::{Span, TextEdit};

/// The globals of a world that the game reads or sets.
const READ_BY_THE_GAME: [&str; 7] =
    [ARENA, "seed", "startLife", "turnLimit", "radioTurns", "density", "calm"];

pub fn run(program: &Program, usage: &Usage, diagnostics: &mut Diagnostics) {
    let about = |span, wording| {
        Diagnostic::new(Code::UnusedName, span)
            .with_message_id(wording)
            .with("name", program.source.excerpt(span))
    };
    for (id, function) in (0..).map(FunctionId).zip(&program.functions) {
        if !usage.function(id).is_called && diagnostics.has_room_for_warnings() {
            diagnostics.push(about(function.span, "unused-function"));
        }
    }
    for (id, variable) in (0..).map(VariableId).zip(&program.variables) {
        let used = usage.variable(id);
        if used.is_read
            || used.is_set_from_call
            || variable.is_result
            || !diagnostics.has_room_for_warnings()
        {
            continue;
        }
        let is_setting = program.kind == ProgramKind::World
            && READ_BY_THE_GAME.contains(&variable.name.as_str());
        diagnostics.push(match variable.scope {
            Scope::Global if used.is_set || is_setting => continue,
            Scope::Function(function)
                if program.function(function).parameters.binary_search(&id).is_ok() =>
            {
                about(variable.span, "unused-parameter")
            }
            _ if used.is_set => about(variable.span, "unused-value"),
            Scope::Global => about(variable.span, "unused-name"),
            _ => with_removal_fix(program, variable, about(variable.span, "unused-name")),
        });
    }
}

/// Offers to remove a local's declaration, with its `declare local` if it is the only one there.
fn with_removal_fix(program: &Program, variable: &Variable, warning: Diagnostic) -> Diagnostic {
    let text = program.source.text();
    let (before, after) = text.split_at(variable.span.start);
    let Some(length) = after.find([';', '/']).filter(|end| after[*end..].starts_with(';')) else {
        return warning;
    };
    let mut kept = before.trim_end_matches([' ', '\t']);
    let end = variable.span.start + length + 1;
    let others = match variable.scope {
        Scope::Global | Scope::Clause(_) => program.context(variable.scope).variables.len() - 1,
        Scope::Function(id) => {
            let function = program.function(id);
            function.context.variables.len()
                - function.parameters.len()
                - function.result.iter().len()
                - 1
        }
    };
    if others == 0 {
        let heading = kept
            .trim_end()
            .strip_suffix("local")
            .and_then(|rest| rest.trim_end().strip_suffix("declare"));
        let Some(rest) = heading else { return warning };
        kept = rest.trim_end_matches([' ', '\t']);
    }
    if text[end..].starts_with('\n') {
        kept = kept.strip_suffix('\n').unwrap_or(kept);
    }
    warning.with_fix(msg!("fix-remove"), [TextEdit::delete(Span::new(kept.len(), end))])
}
