//! Going to a problem, and applying its fix.

use super::files::Files;
use crate::diagnostic::Problem;
use crate::source::Span;
use crate::studio::model::commands::ProblemRequest;
use crate::studio::model::documents::Documents;

/// Goes to the problem or applies its fix, opening its file if need be. A fix is applied only
/// to the exact text that it was made for.
pub fn go_to_problem(request: &ProblemRequest, documents: &mut Documents, files: &mut Files) {
    let (ProblemRequest::GoTo(problem) | ProblemRequest::Fix(problem)) = request else { return };
    let Problem { source, diagnostic } = problem;
    let opened = files.open_source(source, documents);
    let Some(document) = opened.and_then(|id| documents.get_mut(id)) else { return };
    match (request, &diagnostic.fix) {
        (ProblemRequest::Fix(_), Some(fix)) if *document.rope() == source.text() => {
            let first = fix.edits.iter().map(|edit| edit.span).min();
            document.reveal(Span::at(first.unwrap_or(diagnostic.span).end));
            document.apply(&fix.edits);
        }
        _ => document.reveal(diagnostic.span),
    }
}
