//! Undeclared names. Each is reported once, at the end, when all its uses have shown what it was
//! meant to be.

use rustc_hash::FxHashMap;

use super::checker::{Checker, NameTable};
use super::program::NodeId;
use crate::diagnostic::{Code, Diagnostic, MAX_FIX_EDITS};
use crate::i18n::msg;
use crate::language::{ARENA, Keyword, NEARBY_SIDE, Scalar, Shape, Square, Type};
use crate::source::{Span, TextEdit};
use crate::syntax::{closest_match, indentation_step, is_valid_name, value_named};

/// The most unknown names that are tracked: one more than the errors that are listed.
const MAX_NAMES: usize = 201;

/// The undeclared names found so far.
#[derive(Default)]
pub struct UnknownNames<'a> {
    list: Vec<UnknownName<'a>>,
    /// Indexes into `list`, by name and by whether it is called.
    in_program: FxHashMap<(&'a str, bool), usize>,
    /// Indexes into `list` for the scope being checked, where a name may be a typo for a local.
    in_scope: FxHashMap<(&'a str, bool), usize>,
}

impl UnknownNames<'_> {
    pub fn leave_scope(&mut self) {
        self.in_scope.clear();
    }
}

/// An undeclared name, and what its uses imply about it.
struct UnknownName<'a> {
    uses: Vec<Span>,
    /// Its inferred shape, large enough for the constant indexes seen. None for a function.
    shape: Option<Shape>,
    scalar: Option<Scalar>,
    /// A similar name that it may be a typo for, with its type when that is known.
    suggestion: Option<(&'a str, Option<Type>)>,
    is_set: bool,
    /// Whether it is used in a guard whose clause declares it as a local.
    is_hidden: bool,
}

impl<'a> Checker<'a> {
    /// Records a use of an undeclared name. `indexes` is None for a call.
    pub fn record_unknown(&mut self, span: Span, indexes: Option<&[NodeId]>) {
        let key = (self.text(span), indexes.is_none());
        // The parser has reported a malformed name, and may have missed a declaration.
        if !is_valid_name(key.0) || Keyword::from_text(key.0).is_some() || self.ast.is_partial {
            return;
        }
        let Some(index) =
            self.unknowns.in_scope.get(&key).copied().or_else(|| self.record_first_use(key))
        else {
            return;
        };
        let size = |index: &NodeId| {
            let needed = self.constant_of(*index).map_or(0, |value| value.clamp(0, 999) as u32 + 1);
            needed.max(NEARBY_SIDE as u32)
        };
        let shape = match (self.unknowns.list[index].shape, indexes) {
            (None, Some([one])) => Some(Shape::Row(size(one))),
            (None, Some([x, y])) => Some(Shape::Grid(size(x), size(y))),
            (None, Some(_)) => Some(Shape::Single),
            (Some(Shape::Row(length)), Some([one])) => Some(Shape::Row(length.max(size(one)))),
            (Some(Shape::Grid(width, height)), Some([x, y])) => {
                Some(Shape::Grid(width.max(size(x)), height.max(size(y))))
            }
            (shape, _) => shape,
        };
        let unknown = &mut self.unknowns.list[index];
        unknown.shape = shape;
        unknown.uses.extend((unknown.uses.len() <= MAX_FIX_EDITS).then_some(span));
        for index in indexes.into_iter().flatten() {
            self.hint_type(*index, Scalar::Integer);
        }
    }

    /// Records a name's first use in this scope, and returns its index in the list. None when the
    /// list is full.
    fn record_first_use(&mut self, key @ (name, is_call): (&'a str, bool)) -> Option<usize> {
        let known = self.unknowns.in_program.get(&key).copied();
        if self.unknowns.list.len() >= MAX_NAMES {
            return known;
        }
        let is_hidden =
            !is_call && self.hidden_locals.iter().any(|local| self.text(local.name) == name);
        let near_local = self.similar_variable(name, &self.locals).filter(|_| !is_call);
        let is_local = is_hidden || near_local.is_some();
        let index = known.filter(|_| !is_local).unwrap_or_else(|| {
            let near = match is_call {
                true => {
                    closest_match(name, self.signatures.keys().copied()).map(|meant| (meant, None))
                }
                false => near_local
                    .or_else(|| self.similar_variable(name, &self.globals))
                    .or_else(|| similar_literal(name)),
            };
            self.unknowns.list.push(UnknownName {
                uses: Vec::new(),
                shape: None,
                scalar: None,
                suggestion: near,
                is_set: false,
                is_hidden,
            });
            self.unknowns.list.len() - 1
        });
        self.unknowns.in_program.extend((!is_local).then_some((key, index)));
        self.unknowns.in_scope.insert(key, index);
        Some(index)
    }

    fn similar_variable(
        &self,
        name: &str,
        names: &NameTable<'a>,
    ) -> Option<(&'a str, Option<Type>)> {
        let meant = closest_match(name, names.keys().copied())?;
        // `posY` beside `posX` is one more variable, and so is `row2` beside `row`.
        let stem = |name: &str| {
            name.trim_end_matches(|c: char| c.is_ascii_digit() || "XY".contains(c)).to_owned()
        };
        let ty = names[meant].map(|id| self.variables[id.0 as usize].ty);
        (stem(name) != stem(meant)).then_some((meant, ty))
    }

    /// Records the type that an expression should have, if it is an unknown name.
    pub fn hint_type(&mut self, node: NodeId, scalar: Scalar) {
        if let Some(name) = self.ast.node(node).name() {
            self.hint_name_type(name, scalar);
        }
    }

    pub fn hint_name_type(&mut self, name: Span, scalar: Scalar) {
        if let Some(index) = self.unknowns.in_scope.get(&(self.text(name), false)) {
            self.unknowns.list[*index].scalar.get_or_insert(scalar);
        }
    }

    /// Records that an unknown name is set. It is then a variable, whatever literal it looks like.
    pub fn record_assignment(&mut self, name: Span) {
        if let Some(index) = self.unknowns.in_scope.get(&(self.text(name), false)) {
            self.unknowns.list[*index].is_set = true;
        }
    }

    pub fn report_unknowns(&mut self) {
        let mut unknowns = std::mem::take(&mut self.unknowns.list);
        for unknown in &mut unknowns {
            unknown.uses.sort_unstable();
        }
        unknowns.sort_by_key(|unknown| unknown.uses[0]);
        // A declaration that lost its name was meant for one of these.
        let mut forgiven = Vec::new();
        for unknown in &unknowns {
            let name = self.text(unknown.uses[0]);
            if forgiven.len() < self.ast.nameless_declarations && !forgiven.contains(&name) {
                forgiven.push(name);
            }
            if !forgiven.contains(&name) {
                self.report(self.unknown_diagnostic(unknown));
            }
        }
    }

    fn unknown_diagnostic(&self, unknown: &UnknownName) -> Diagnostic {
        let span = unknown.uses[0];
        let about = |code| Diagnostic::new(code, span).with("name", self.source.excerpt(span));
        let fits = |ty: Type| {
            unknown.scalar.is_none_or(|scalar| scalar == ty.scalar)
                && unknown.shape.is_none_or(|shape| shape.dimensions() == ty.shape.dimensions())
        };
        let is_variable = |name| self.globals.contains_key(name) || !is_literal(name);
        let near = unknown
            .suggestion
            .filter(|(meant, ty)| ty.is_none_or(fits) && (!unknown.is_set || is_variable(meant)));
        match (near, unknown.shape) {
            _ if unknown.is_hidden => about(Code::LocalInGuard),
            (Some((meant, _)), _) => {
                about(Code::MisspeltName).with("meant", meant).with_rename(&unknown.uses, meant)
            }
            (None, None) => about(Code::UnknownFunction),
            (None, _) if self.text(span) == ARENA => {
                about(Code::UnknownName).with_message_id("arena-in-strategy")
            }
            (None, Some(shape)) => {
                let mut undeclared = about(Code::UnknownName);
                if let Some(line) = self.line_of_local(self.text(span)) {
                    undeclared = undeclared.with_message_id("unknown-name-here").with("line", line);
                }
                let ty = Type { scalar: unknown.scalar.unwrap_or(Scalar::Integer), shape };
                self.with_declaration_fix(undeclared, &format!("{} as {ty};", self.text(span)))
            }
        }
    }

    fn line_of_local(&self, name: &str) -> Option<usize> {
        let local = self.variables.iter().find(|variable| variable.name == name)?;
        Some(self.source.line_of(local.span.start))
    }

    /// Adds a fix that declares a global after the others, which thus keep their places in the
    /// stream.
    fn with_declaration_fix(&self, diagnostic: Diagnostic, declaration: &str) -> Diagnostic {
        let header = self.ast.header;
        if header == Span::default() {
            return diagnostic;
        }
        let (after, indentation) = match self.ast.globals.last().map(|last| last.span) {
            Some(last) if self.source.line_of(last.start) > self.source.line_of(header.start) => {
                (last, self.source.indentation_at(last.start))
            }
            last => (last.unwrap_or(header), indentation_step(self.source)),
        };
        let line = self.source.line_span(self.source.line_of(after.end));
        let rest = self.text(Span::new(after.end, line.end)).trim_start();
        let edit = match rest.is_empty() || rest.starts_with("//") {
            true => TextEdit::insert(line.end, format!("\n{indentation}{declaration}")),
            false => TextEdit::insert(after.end, format!(" {declaration}")),
        };
        diagnostic.with_fix(msg!("fix-add", text = declaration), [edit])
    }
}

fn similar_literal(name: &str) -> Option<(&'static str, Option<Type>)> {
    let literals = Square::ALL.map(Square::name).into_iter().chain(["true", "false"]);
    let meant = value_named(name).or_else(|| closest_match(name, literals))?;
    let scalar = if Square::from_name(meant).is_some() { Scalar::Square } else { Scalar::Boolean };
    Some((meant, Some(scalar.into())))
}

fn is_literal(name: &str) -> bool {
    Square::from_name(name).is_some() || matches!(name, "true" | "false")
}
