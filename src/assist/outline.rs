//! A program's parts, for an editor that has no tree of its own.

use super::Analysis;
use crate::source::Span;
use crate::syntax::ast::Declaration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    Import,
    Variable,
    Function,
    Clause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub kind: EntryKind,
    /// A name, or a clause's head.
    pub label: String,
    /// Its type, if it has one.
    pub detail: String,
    pub head: Span,
    pub span: Span,
    pub children: Vec<Entry>,
}

impl Analysis {
    /// In the order of the text.
    pub fn outline(&self) -> Vec<Entry> {
        let ast = &self.ast;
        let variable = |own: &Declaration| self.entry(EntryKind::Variable, own.name, own.span);
        let imports = ast.imports.iter().map(|name| self.entry(EntryKind::Import, *name, *name));
        let functions = ast.functions.iter().map(|function| Entry {
            children: function.parameters.iter().chain(&function.locals).map(variable).collect(),
            ..self.entry(EntryKind::Function, function.name, function.done)
        });
        let clauses = ast.clauses.iter().map(|clause| Entry {
            children: clause.locals.iter().map(variable).collect(),
            ..self.entry(EntryKind::Clause, clause.head, clause.done)
        });
        let all = imports.chain(ast.globals.iter().map(variable)).chain(functions).chain(clauses);
        let mut entries: Vec<_> = all.filter(|entry| !entry.label.is_empty()).collect();
        entries.sort_by_key(|entry| entry.span);
        entries
    }

    fn entry(&self, kind: EntryKind, head: Span, end: Span) -> Entry {
        let id = self.names.declared_at(head.start);
        let detail = id.map(|id| self.written_type(id)).unwrap_or_default();
        let (label, span) = (self.source.excerpt(head), head.to(end));
        Entry { kind, label, detail, head, span, children: Vec::new() }
    }
}
