//! The symbol table: what a program declares, and which declaration a name means. The rules are the
//! checker's, but they also hold for a text that does not check.

use std::collections::HashMap;
use std::ops::Index;

use crate::language::Type;
use crate::source::{Source, Span};
use crate::syntax::ast::{Ast, Declaration, ReturnType};

/// The index of a symbol in its [`SymbolTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SymbolId(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Global,
    Parameter,
    Local,
    /// A function, with its index in the tree's functions.
    Function(usize),
}

/// A declared variable, parameter or function.
#[derive(Debug)]
pub struct Symbol {
    pub kind: SymbolKind,
    pub name: Span,
    /// Its whole declaration.
    pub span: Span,
    /// The type, or a function's return type. None for `void`, and after a syntax error.
    pub ty: Option<Type>,
}

type NameMap = HashMap<String, SymbolId>;

/// The scope of a function or a clause.
#[derive(Debug)]
pub struct Scope {
    pub span: Span,
    /// The offset from which its names are visible. A guard lies before it, and does not see its
    /// clause's locals.
    visible_from: usize,
    pub function: Option<SymbolId>,
    /// Its parameters and locals, and a function's result.
    pub symbols: NameMap,
}

/// All the symbols of a text, with their scopes.
#[derive(Debug, Default)]
pub struct SymbolTable {
    symbols: Vec<Symbol>,
    by_start: HashMap<usize, SymbolId>,
    pub globals: NameMap,
    pub functions: NameMap,
    /// The scopes, in the order of the text.
    scopes: Vec<Scope>,
}

impl Index<SymbolId> for SymbolTable {
    type Output = Symbol;

    fn index(&self, id: SymbolId) -> &Symbol {
        &self.symbols[id.0]
    }
}

impl SymbolTable {
    pub fn new(source: &Source, ast: &Ast) -> Self {
        let mut names = Self::default();
        let mut globals = NameMap::new();
        let mut functions = NameMap::new();
        names.declare_all(source, &ast.globals, SymbolKind::Global, &mut globals);
        for (index, function) in ast.functions.iter().enumerate() {
            let name = function.name;
            let span = function.name.to(function.done);
            let ty = match function.returns {
                ReturnType::Value(scalar) => Some(scalar.into()),
                _ => None,
            };
            let symbol = Symbol { kind: SymbolKind::Function(index), name, span, ty };
            let id = names.declare(source, symbol, &mut functions);
            let mut own = NameMap::new();
            names.declare_all(source, &function.parameters, SymbolKind::Parameter, &mut own);
            names.declare_all(source, &function.locals, SymbolKind::Local, &mut own);
            if function.returns != ReturnType::Void {
                own.entry(source.slice(name).to_owned()).or_insert(id);
            }
            names.scopes.push(Scope {
                span,
                visible_from: span.start,
                function: Some(id),
                symbols: own,
            });
        }
        for clause in &ast.clauses {
            let span = clause.head.to(clause.done);
            let mut own = NameMap::new();
            names.declare_all(source, &clause.locals, SymbolKind::Local, &mut own);
            names.scopes.push(Scope {
                span,
                visible_from: clause.head.end,
                function: None,
                symbols: own,
            });
        }
        names.scopes.sort_by_key(|scope| scope.span);
        Self { globals, functions, ..names }
    }

    /// Adds a symbol. Of two with one name, uses resolve to the first.
    fn declare(&mut self, source: &Source, symbol: Symbol, table: &mut NameMap) -> SymbolId {
        let id = SymbolId(self.symbols.len());
        table.entry(source.slice(symbol.name).to_owned()).or_insert(id);
        self.by_start.insert(symbol.name.start, id);
        self.symbols.push(symbol);
        id
    }

    fn declare_all(
        &mut self,
        source: &Source,
        all: &[Declaration],
        kind: SymbolKind,
        table: &mut NameMap,
    ) {
        for declaration in all {
            let name = declaration.name;
            let span = declaration.span;
            let ty = declaration.ty;
            self.declare(source, Symbol { kind, name, span, ty }, table);
        }
    }

    pub fn declared_at(&self, start: usize) -> Option<SymbolId> {
        self.by_start.get(&start).copied()
    }

    /// The last scope to start at or before an offset. It may have ended since.
    pub fn last_scope(&self, offset: usize) -> Option<&Scope> {
        self.scopes[..self.scopes.partition_point(|scope| scope.span.start <= offset)].last()
    }

    pub fn scope_at(&self, offset: usize) -> Option<&Scope> {
        self.last_scope(offset).filter(|scope| scope.span.contains(offset))
    }

    /// The symbol that a name means at an offset. A call prefers a function, and any other use a
    /// variable. Using one as the other is a mistake, but still resolves.
    pub fn resolve(&self, name: &str, offset: usize, is_call: bool) -> Option<SymbolId> {
        let scope = self.scope_at(offset).filter(|scope| offset >= scope.visible_from);
        let variable = scope.and_then(|scope| scope.symbols.get(name)).or(self.globals.get(name));
        let function = self.functions.get(name);
        // A function called `fire` leaves the square its name.
        let is_square = crate::language::Square::from_name(name).is_some();
        match is_call {
            true => function.or(variable).copied(),
            false => variable.or(function.filter(|_| !is_square)).copied(),
        }
    }
}
