//! The edits that make a world end with given strokes.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::Refusal;
use super::helper::Helper;
use super::layer::{Layer, MARK, exits};
use super::page::Page;
use super::stroke::{Plane, Stroke};
use crate::check::FunctionId;
use crate::language::Square;
use crate::source::{Span, TextEdit};
use crate::words::{Language, tr};

const USUAL_NAME: &str = "painted";

pub struct Plan<'a> {
    pub page: &'a Page<'a>,
    pub layer: Option<&'a Layer<'a>>,
    pub side: u32,
    /// The program is to end before its hand-written code.
    pub sets_aside: bool,
    /// Squares to remove from the whole board before the strokes.
    pub swept: Vec<Square>,
    pub language: Language,
}

/// What each helper that is needed is called.
type Names = BTreeMap<Helper, String>;

impl Plan<'_> {
    /// The strokes come sorted. Edits at one offset rely on their order: declarations come first.
    pub fn edits(&self, strokes: &[Stroke]) -> Result<Vec<TextEdit>, Refusal> {
        let mut edits = self.globals(strokes)?;
        let is_swept = |square: &Square| {
            self.layer.is_some_and(|layer| layer.swept(self.page).any(|swept| swept == *square))
        };
        let swept: Vec<_> = self.swept.iter().filter(|square| !is_swept(square)).collect();
        if self.layer.is_none() && strokes.is_empty() && swept.is_empty() && !self.sets_aside {
            return Ok(edits);
        }
        let needed = strokes.iter().filter_map(|stroke| stroke.helper());
        let (names, mut functions) =
            self.helpers(needed.chain(swept.iter().map(|_| Helper::Sweep)).collect());
        let sweep =
            |square: &&Square| format!("compute {}({})", names[&Helper::Sweep], square.name());
        let sweeps: Vec<_> = swept.iter().map(sweep).collect();
        let name = match self.layer {
            Some(layer) => self.page.program.function(layer.function).name.clone(),
            None => {
                let name = self.page.fresh_name(USUAL_NAME);
                functions.push(self.new_function(&name, &sweeps, strokes, &names));
                name
            }
        };
        edits.extend(self.declare(&functions));
        if let Some(layer) = self.layer {
            edits.extend(self.rewrite(layer, &sweeps, strokes, &names));
            edits.extend(layer.early_calls.iter().map(|call| self.page.remove(*call)));
            edits.extend(self.unused_helpers(layer, &names));
        }
        edits.extend(self.calls(&format!("compute {name}()")));
        Ok(edits)
    }

    /// Declares the globals that the strokes set, and gives the grids their side.
    fn globals(&self, strokes: &[Stroke]) -> Result<Vec<TextEdit>, Refusal> {
        let (page, program) = (self.page, self.page.program);
        let squares = strokes.iter().filter(|stroke| stroke.plane == Plane::Arena);
        let squares: BTreeSet<_> =
            squares.filter_map(|stroke| Square::from_code(stroke.value)).collect();
        if let Some(hidden) = squares.iter().find(|square| program.global(square.name()).is_some())
        {
            return Err(Refusal::NameTaken(hidden.name()));
        }
        let is_resized = program.arena().is_some_and(|(_, side)| side != self.side);
        let last = page.ast.globals.last().map_or(page.ast.header, |last| last.span);
        let mut edits = Vec::new();
        for plane in Plane::ALL {
            let name = plane.name();
            let written =
                page.ast.globals.iter().find(|global| page.source().slice(global.name) == name);
            let is_needed = match plane {
                Plane::Arena => is_resized,
                _ => strokes.iter().any(|stroke| stroke.plane == plane),
            };
            match written {
                Some(written) if plane.is_declared(program) => {
                    let is_size = |word: &Span| {
                        page.source().slice(*word).starts_with(|c: char| c.is_ascii_digit())
                    };
                    let sizes = page.words(written.span).filter(is_size).filter(|_| is_resized);
                    edits.extend(sizes.map(|size| TextEdit::replace(size, self.side.to_string())));
                }
                _ if !is_needed => {}
                None if program.functions.iter().all(|function| function.name != name) => {
                    let line = format!("{}{name} as {};", page.indent(), plane.ty(self.side));
                    edits.push(page.append_line(last.end, &line));
                }
                _ => return Err(Refusal::NameTaken(name)),
            }
        }
        Ok(edits)
    }

    /// Their names, and the text of those that the program lacks.
    fn helpers(&self, needed: BTreeSet<Helper>) -> (Names, Vec<String>) {
        let (mut names, mut missing) = (Names::new(), Vec::new());
        for helper in needed {
            let found = self.page.functions().find(|id| self.page.helper(*id) == Some(helper));
            let name =
                found.map(|id| self.page.program.function(id).name.clone()).unwrap_or_else(|| {
                    let name = self.page.fresh_name(helper.usual_name());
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
        names: &Names,
    ) -> String {
        let strokes = strokes.iter().map(|stroke| stroke.text(|helper| names[&helper].clone()));
        let mut statements: Vec<_> = sweeps.iter().cloned().chain(strokes).collect();
        if statements.is_empty() {
            statements.push("skip".to_owned());
        }
        let (comment, body) =
            (tr!(self.language, "design-painted-comment"), statements.join("\n\t"));
        format!("// {MARK} {comment}\n{name} as function (): void do\n\t{body}\ndone")
    }

    /// One level in, with the file's own indentation in place of tabs.
    fn indented(&self, text: &str) -> String {
        let indent = self.page.indent();
        let lines = text.lines().map(|line| match line {
            "" => String::new(),
            _ => format!("{indent}{}", line.replace('\t', indent)),
        });
        lines.collect::<Vec<_>>().join("\n")
    }

    /// Adds functions after all other declarations.
    fn declare(&self, functions: &[String]) -> Option<TextEdit> {
        let program = self.page.program;
        let default = program.clauses.last().filter(|_| !functions.is_empty())?;
        let first = program.setup.first().map_or(default.head, |statement| statement.span);
        let at = self.page.with_comments(first.start);
        let gap = if self.page.follows_blank_line(at) { "" } else { "\n" };
        Some(
            self.page
                .insert_lines(at, &format!("{gap}{}\n", self.indented(&functions.join("\n\n")))),
        )
    }

    /// Statements that are still right stay as they are written.
    fn rewrite(
        &self,
        layer: &Layer,
        sweeps: &[String],
        strokes: &[Stroke],
        names: &Names,
    ) -> Vec<TextEdit> {
        let page = self.page;
        let body = &page.program.function(layer.function).body;
        let indent =
            body.first().map_or("", |first| page.source().indentation_at(first.span.start));
        let insert = |at: usize, statement: &str| page.insert_statement(at, indent, statement);
        let start =
            layer.strokes.first().map_or(layer.end, |first| page.with_comments(first.span.start));
        let mut edits: Vec<_> = sweeps.iter().map(|sweep| insert(start, sweep)).collect();
        let mut needs_skip = strokes.is_empty() && sweeps.is_empty() && layer.fixed.is_empty();
        let mut missing: HashSet<_> = strokes.iter().copied().collect();
        let mut kept = Vec::new();
        for written in &layer.strokes {
            match written.stroke {
                Some(stroke) if missing.remove(&stroke) => kept.push((stroke, written.span)),
                None if std::mem::take(&mut needs_skip) => {}
                _ => edits.push(page.remove(written.span)),
            }
        }
        let mut kept = kept.into_iter().peekable();
        for stroke in strokes.iter().filter(|stroke| missing.contains(stroke)) {
            while kept.next_if(|(earlier, _)| earlier < stroke).is_some() {}
            let at = kept.peek().map_or(layer.end, |(_, span)| page.with_comments(span.start));
            edits.push(insert(at, &stroke.text(|helper| names[&helper].clone())));
        }
        edits.extend(needs_skip.then(|| insert(layer.end, "skip")));
        edits
    }

    /// Removes the helpers that only strokes called, and that none calls any more.
    fn unused_helpers(&self, layer: &Layer, names: &Names) -> Vec<TextEdit> {
        let page = self.page;
        let rewritten =
            Span::new(layer.strokes.first().map_or(layer.end, |first| first.span.start), layer.end);
        let is_unused = |id: &FunctionId| {
            let span = page.function_span(*id);
            let calls = || page.calls().filter(|(called, _)| called == id);
            page.helper(*id).is_some_and(|helper| !names.contains_key(&helper))
                && calls().next().is_some()
                && calls().all(|(_, call)| rewritten.covers(call))
                && page.comments_in(Span::new(page.with_comments(span.start), span.end)).is_empty()
        };
        page.functions()
            .filter(is_unused)
            .map(|id| page.remove_paragraph(page.function_span(id)))
            .collect()
    }

    /// Calls the painted function at each exit that does not yet.
    fn calls(&self, call: &str) -> Vec<TextEdit> {
        let (page, program) = (self.page, self.page.program);
        let Some(default) = program.clauses.last() else { return Vec::new() };
        let indent_of = |span: Span| page.source().indentation_at(span.start);
        let mut edits = Vec::new();
        if let Some(first) =
            program.setup.first().or(default.body.first()).filter(|_| self.sets_aside)
        {
            let (comment, indent) =
                (tr!(self.language, "design-set-aside-comment"), indent_of(first.span));
            let lines =
                format!("{indent}// {comment}\n{indent}if true then {call} next do nothing done");
            edits.push(page.insert_lines(page.with_comments(first.span.start), &lines));
        }
        for exit in exits(page) {
            let called = exit.before.and_then(|before| page.call(before)).map(|(called, _)| called);
            if called.is_none() || called != self.layer.map(|layer| layer.function) {
                let at = exit
                    .next
                    .map_or(default.done.start, |next| page.with_comments(next.span.start));
                let neighbour =
                    exit.next.or(exit.before).map_or(default.done, |beside| beside.span);
                edits.push(page.insert_statement(at, indent_of(neighbour), call));
            }
        }
        edits
    }
}
