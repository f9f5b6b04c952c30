//! The outline of a program, for an editor that has no tree of its own.

use super::Analysis;
use crate::source::Span;
use crate::syntax::ast::Declaration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutlineKind {
    Import,
    Variable,
    Function,
    Clause,
}

/// An import, a variable, a function or a clause in the outline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutlineEntry {
    pub kind: OutlineKind,
    /// A name, or a clause's head.
    pub label: String,
    /// Its type, if it has one.
    pub detail: String,
    pub head: Span,
    pub span: Span,
    pub children: Vec<OutlineEntry>,
}

impl Analysis {
    /// The top-level entries, in the order of the text.
    pub fn outline(&self) -> Vec<OutlineEntry> {
        let ast = &self.ast;
        let variable =
            |own: &Declaration| self.outline_entry(OutlineKind::Variable, own.name, own.span);
        let imports =
            ast.imports.iter().map(|name| self.outline_entry(OutlineKind::Import, *name, *name));
        let functions = ast.functions.iter().map(|function| OutlineEntry {
            children: function.parameters.iter().chain(&function.locals).map(variable).collect(),
            ..self.outline_entry(OutlineKind::Function, function.name, function.done)
        });
        let clauses = ast.clauses.iter().map(|clause| OutlineEntry {
            children: clause.locals.iter().map(variable).collect(),
            ..self.outline_entry(OutlineKind::Clause, clause.head, clause.done)
        });
        let all = imports.chain(ast.globals.iter().map(variable)).chain(functions).chain(clauses);
        let mut entries: Vec<_> = all.filter(|entry| !entry.label.is_empty()).collect();
        entries.sort_by_key(|entry| entry.span);
        entries
    }

    fn outline_entry(&self, kind: OutlineKind, head: Span, end: Span) -> OutlineEntry {
        let id = self.symbols.declared_at(head.start);
        let detail = id.map(|id| self.type_text(id)).unwrap_or_default();
        let label = self.source.excerpt(head);
        let span = head.to(end);
        OutlineEntry { kind, label, detail, head, span, children: Vec::new() }
    }
}
