//! The edits that make a world end with given strokes.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::PaintError;
use super::helper::Helper;
use super::layer::{MARKER, PaintLayer, exits};
use super::stroke::{Plane, Stroke};
use super::world_text::WorldText;
use crate::check::FunctionId;
use crate::i18n::{Language, tr};
use crate::language::Square;
use crate::source::{Span, TextEdit};

const DEFAULT_NAME: &str = "painted";

/// What is needed to turn strokes into edits of one world's text.
pub struct EditPlan<'a> {
    pub world_text: &'a WorldText<'a>,
    pub layer: Option<&'a PaintLayer<'a>>,
    pub side: u32,
    /// Whether the program is to end before its hand-written code.
    pub disables_code: bool,
    /// Squares to remove from the whole board before the strokes.
    pub removed_squares: Vec<Square>,
    pub language: Language,
}

/// The name of each helper that is needed.
type HelperNames = BTreeMap<Helper, String>;

impl EditPlan<'_> {
    /// The edits that write these sorted strokes. Edits at one offset rely on their order:
    /// declarations come first.
    pub fn edits(&self, strokes: &[Stroke]) -> Result<Vec<TextEdit>, PaintError> {
        let mut edits = self.declare_globals(strokes)?;
        let is_swept = |square: &Square| {
            self.layer.is_some_and(|layer| {
                layer.removed_squares(self.world_text).any(|swept| swept == *square)
            })
        };
        let swept: Vec<_> =
            self.removed_squares.iter().filter(|square| !is_swept(square)).collect();
        if self.layer.is_none() && strokes.is_empty() && swept.is_empty() && !self.disables_code {
            return Ok(edits);
        }
        let needed = strokes.iter().filter_map(|stroke| stroke.helper());
        let (names, mut functions) =
            self.resolve_helpers(needed.chain(swept.iter().map(|_| Helper::RemoveAll)).collect());
        let sweep =
            |square: &&Square| format!("compute {}({})", names[&Helper::RemoveAll], square.name());
        let sweeps: Vec<_> = swept.iter().map(sweep).collect();
        let name = match self.layer {
            Some(layer) => self.world_text.program.function(layer.function).name.clone(),
            None => {
                let name = self.world_text.fresh_name(DEFAULT_NAME);
                functions.push(self.new_function(&name, &sweeps, strokes, &names));
                name
            }
        };
        edits.extend(self.declare_functions(&functions));
        if let Some(layer) = self.layer {
            edits.extend(self.rewrite(layer, &sweeps, strokes, &names));
            edits.extend(layer.early_calls.iter().map(|call| self.world_text.remove(*call)));
            edits.extend(self.remove_unused_helpers(layer, &names));
        }
        edits.extend(self.insert_calls(&format!("compute {name}()")));
        Ok(edits)
    }

    /// Declares the globals that the strokes set, and gives the grids their side.
    fn declare_globals(&self, strokes: &[Stroke]) -> Result<Vec<TextEdit>, PaintError> {
        let world_text = self.world_text;
        let program = self.world_text.program;
        let squares = strokes.iter().filter(|stroke| stroke.plane == Plane::Arena);
        let squares: BTreeSet<_> =
            squares.filter_map(|stroke| Square::from_code(stroke.value)).collect();
        if let Some(hidden) = squares.iter().find(|square| program.global(square.name()).is_some())
        {
            return Err(PaintError::NameTaken(hidden.name()));
        }
        let is_resized = program.arena().is_some_and(|(_, side)| side != self.side);
        let last = world_text.ast.globals.last().map_or(world_text.ast.header, |last| last.span);
        let mut edits = Vec::new();
        for plane in Plane::ALL {
            let name = plane.name();
            let written = world_text
                .ast
                .globals
                .iter()
                .find(|global| world_text.source().slice(global.name) == name);
            let is_needed = match plane {
                Plane::Arena => is_resized,
                _ => strokes.iter().any(|stroke| stroke.plane == plane),
            };
            match written {
                Some(written) if plane.is_declared(program) => {
                    let is_size = |word: &Span| {
                        world_text.source().slice(*word).starts_with(|c: char| c.is_ascii_digit())
                    };
                    let sizes =
                        world_text.words(written.span).filter(is_size).filter(|_| is_resized);
                    edits.extend(sizes.map(|size| TextEdit::replace(size, self.side.to_string())));
                }
                _ if !is_needed => {}
                None if program.functions.iter().all(|function| function.name != name) => {
                    let line = format!("{}{name} as {};", world_text.indent(), plane.ty(self.side));
                    edits.push(world_text.append_line(last.end, &line));
                }
                _ => return Err(PaintError::NameTaken(name)),
            }
        }
        Ok(edits)
    }

    /// The names of the needed helpers, and the text of those that the program lacks.
    fn resolve_helpers(&self, needed: BTreeSet<Helper>) -> (HelperNames, Vec<String>) {
        let mut names = HelperNames::new();
        let mut missing = Vec::new();
        for helper in needed {
            let found =
                self.world_text.functions().find(|id| self.world_text.helper(*id) == Some(helper));
            let name = found
                .map(|id| self.world_text.program.function(id).name.clone())
                .unwrap_or_else(|| {
                    let name = self.world_text.fresh_name(helper.default_name());
                    missing.push(helper.text(&name));
                    name
                });
            names.insert(helper, name);
        }
        (names, missing)
    }

    fn new_function(
        &self,
        name: &str,
        sweeps: &[String],
        strokes: &[Stroke],
        names: &HelperNames,
    ) -> String {
        let strokes = strokes.iter().map(|stroke| stroke.text(|helper| names[&helper].clone()));
        let mut statements: Vec<_> = sweeps.iter().cloned().chain(strokes).collect();
        if statements.is_empty() {
            statements.push("skip".to_owned());
        }
        let comment = tr!(self.language, "design-painted-comment");
        let body = statements.join("\n\t");
        format!("// {MARKER} {comment}\n{name} as function (): void do\n\t{body}\ndone")
    }

    /// Indents a text by one level, with the file's own indentation in place of tabs.
    fn indented(&self, text: &str) -> String {
        let indent = self.world_text.indent();
        let lines = text.lines().map(|line| match line {
            "" => String::new(),
            _ => format!("{indent}{}", line.replace('\t', indent)),
        });
        lines.collect::<Vec<_>>().join("\n")
    }

    /// Adds functions after all other declarations.
    fn declare_functions(&self, functions: &[String]) -> Option<TextEdit> {
        let program = self.world_text.program;
        let default = program.clauses.last().filter(|_| !functions.is_empty())?;
        let first = program.setup.first().map_or(default.head, |statement| statement.span);
        let at = self.world_text.start_with_comments(first.start);
        let gap = if self.world_text.follows_blank_line(at) { "" } else { "\n" };
        Some(
            self.world_text
                .insert_lines(at, &format!("{gap}{}\n", self.indented(&functions.join("\n\n")))),
        )
    }

    /// Rewrites the painted function's strokes. Statements that are still right stay as they are
    /// written.
    fn rewrite(
        &self,
        layer: &PaintLayer,
        sweeps: &[String],
        strokes: &[Stroke],
        names: &HelperNames,
    ) -> Vec<TextEdit> {
        let world_text = self.world_text;
        let body = &world_text.program.function(layer.function).body;
        let indent =
            body.first().map_or("", |first| world_text.source().indentation_at(first.span.start));
        let insert =
            |at: usize, statement: &str| world_text.insert_statement(at, indent, statement);
        let start = layer
            .strokes
            .first()
            .map_or(layer.end, |first| world_text.start_with_comments(first.span.start));
        let mut edits: Vec<_> = sweeps.iter().map(|sweep| insert(start, sweep)).collect();
        let mut needs_skip = strokes.is_empty() && sweeps.is_empty() && layer.fixed.is_empty();
        let mut missing: HashSet<_> = strokes.iter().copied().collect();
        let mut kept = Vec::new();
        for written in &layer.strokes {
            match written.stroke {
                Some(stroke) if missing.remove(&stroke) => kept.push((stroke, written.span)),
                None if std::mem::take(&mut needs_skip) => {}
                _ => edits.push(world_text.remove(written.span)),
            }
        }
        let mut kept = kept.into_iter().peekable();
        for stroke in strokes.iter().filter(|stroke| missing.contains(stroke)) {
            while kept.next_if(|(earlier, _)| earlier < stroke).is_some() {}
            let at = kept
                .peek()
                .map_or(layer.end, |(_, span)| world_text.start_with_comments(span.start));
            edits.push(insert(at, &stroke.text(|helper| names[&helper].clone())));
        }
        edits.extend(needs_skip.then(|| insert(layer.end, "skip")));
        edits
    }

    /// Removes the helpers that only strokes called, and that none calls any more.
    fn remove_unused_helpers(&self, layer: &PaintLayer, names: &HelperNames) -> Vec<TextEdit> {
        let world_text = self.world_text;
        let rewritten =
            Span::new(layer.strokes.first().map_or(layer.end, |first| first.span.start), layer.end);
        let is_unused = |id: &FunctionId| {
            let span = world_text.function_span(*id);
            let calls = || world_text.calls().filter(|(called, _)| called == id);
            world_text.helper(*id).is_some_and(|helper| !names.contains_key(&helper))
                && calls().next().is_some()
                && calls().all(|(_, call)| rewritten.covers(call))
                && world_text
                    .comments_in(Span::new(world_text.start_with_comments(span.start), span.end))
                    .is_empty()
        };
        world_text
            .functions()
            .filter(is_unused)
            .map(|id| world_text.remove_paragraph(world_text.function_span(id)))
            .collect()
    }

    /// Calls the painted function at each exit that does not yet.
    fn insert_calls(&self, call: &str) -> Vec<TextEdit> {
        let world_text = self.world_text;
        let program = self.world_text.program;
        let Some(default) = program.clauses.last() else { return Vec::new() };
        let indent_of = |span: Span| world_text.source().indentation_at(span.start);
        let mut edits = Vec::new();
        if let Some(first) =
            program.setup.first().or(default.body.first()).filter(|_| self.disables_code)
        {
            let comment = tr!(self.language, "design-set-aside-comment");
            let indent = indent_of(first.span);
            let lines =
                format!("{indent}// {comment}\n{indent}if true then {call} next do nothing done");
            edits.push(
                world_text.insert_lines(world_text.start_with_comments(first.span.start), &lines),
            );
        }
        for exit in exits(world_text) {
            let called =
                exit.before.and_then(|before| world_text.call(before)).map(|(called, _)| called);
            if called.is_none() || called != self.layer.map(|layer| layer.function) {
                let at = exit.next.map_or(default.done.start, |next| {
                    world_text.start_with_comments(next.span.start)
                });
                let neighbour =
                    exit.next.or(exit.before).map_or(default.done, |beside| beside.span);
                edits.push(world_text.insert_statement(at, indent_of(neighbour), call));
            }
        }
        edits
    }
}
