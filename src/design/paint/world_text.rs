//! A world's text: what stands where, and how to add or remove a statement without touching the rest.

use std::collections::HashSet;

use super::helper::Helper;
use crate::check::{FunctionId, Instruction, InstructionKind, NodeId, NodeKind, Program};
use crate::source::{Source, Span, TextEdit};
use crate::syntax::{self, Ast};

const DEFAULT_INDENT: &str = "    ";

/// A world's program with its syntax tree, for finding things in its text and making edits.
pub struct WorldText<'a> {
    pub program: &'a Program,
    pub ast: Ast,
    /// The helper that each function is, if any, whatever its name, layout and comments.
    helpers: Vec<Option<Helper>>,
}

impl<'a> WorldText<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut world_text =
            Self { program, ast: syntax::parse(&program.source).0, helpers: Vec::new() };
        world_text.helpers = world_text.functions().map(|id| world_text.recognise(id)).collect();
        world_text
    }

    pub fn source(&self) -> &'a Source {
        &self.program.source
    }

    pub fn full_span(&self) -> Span {
        Span::new(0, self.source().text().len())
    }

    pub fn functions(&self) -> impl DoubleEndedIterator<Item = FunctionId> + use<> {
        (0..self.program.functions.len() as u32).map(FunctionId)
    }

    pub fn function_span(&self, id: FunctionId) -> Span {
        let function = self.program.function(id);
        function.span.to(function.done)
    }

    fn recognise(&self, id: FunctionId) -> Option<Helper> {
        let written = || self.code_chars(self.function_span(id)).map(|(_, character)| character);
        let is_it = |helper: &Helper| {
            let text = helper.text(&self.program.function(id).name);
            let counts = !matches!(helper, Helper::Fill(plane) if !plane.is_declared(self.program));
            let is_visible = |character: &char| !character.is_whitespace();
            counts && written().filter(is_visible).eq(text.chars().filter(is_visible))
        };
        Helper::all().find(is_it)
    }

    pub fn helper(&self, function: FunctionId) -> Option<Helper> {
        self.helpers[function.0 as usize]
    }

    /// The function and arguments of an instruction, if it is `compute f(…)`.
    pub fn call(&self, instruction: &Instruction) -> Option<(FunctionId, &'a [NodeId])> {
        let InstructionKind::Compute(node) = instruction.kind else { return None };
        match &self.program.node(node).kind {
            NodeKind::Call { function, arguments } => Some((*function, arguments)),
            _ => None,
        }
    }

    /// Every call in the program, and its place.
    pub fn calls(&self) -> impl Iterator<Item = (FunctionId, Span)> {
        self.program.nodes.iter().filter_map(|node| match node.kind {
            NodeKind::Call { function, .. } => Some((function, node.span)),
            _ => None,
        })
    }

    pub fn comments_in(&self, span: Span) -> &[Span] {
        let before = |offset| self.ast.comments.partition_point(|comment| comment.start < offset);
        &self.ast.comments[before(span.start)..before(span.end)]
    }

    /// The comments that lead up to an offset with only space between, the nearest first.
    pub fn comments_before(&self, offset: usize) -> impl Iterator<Item = Span> {
        let mut next = offset;
        self.comments_in(Span::new(0, offset)).iter().rev().copied().take_while(move |comment| {
            self.is_blank(Span::new(comment.end, std::mem::replace(&mut next, comment.start)))
        })
    }

    /// The characters outside comments.
    fn code_chars(&self, span: Span) -> impl Iterator<Item = (usize, char)> {
        let characters = self.source().slice(span).char_indices();
        let mut comments = self.comments_in(span).iter().peekable();
        characters.map(move |(at, character)| (span.start + at, character)).filter(
            move |(at, _)| {
                while comments.next_if(|comment| comment.end <= *at).is_some() {}
                !comments.peek().is_some_and(|comment| comment.contains(*at))
            },
        )
    }

    /// The names, keywords and numbers outside comments.
    pub fn words(&self, span: Span) -> impl Iterator<Item = Span> {
        let letters =
            self.code_chars(span).filter(|(_, character)| character.is_ascii_alphanumeric());
        let mut letters = letters.map(|(at, _)| at).peekable();
        std::iter::from_fn(move || {
            let mut word = Span::at(*letters.peek()?);
            while letters.next_if_eq(&word.end).is_some() {
                word.end += 1;
            }
            Some(word)
        })
    }

    /// An unused name: this one, or this one with a number if the program uses it for anything.
    pub fn fresh_name(&self, name: &str) -> String {
        let variables = self.program.variables.iter().map(|variable| &variable.name);
        let taken: HashSet<_> =
            variables.chain(self.program.functions.iter().map(|function| &function.name)).collect();
        let numbered = (2..=taken.len() + 2).map(|number| format!("{name}{number}"));
        let mut names = [name.to_owned()].into_iter().chain(numbered);
        names.find(|name| !taken.contains(name)).unwrap_or_default()
    }

    fn is_blank(&self, span: Span) -> bool {
        self.source().slice(span).trim_start().is_empty()
    }

    fn line(&self, offset: usize) -> Span {
        self.source().line_span(self.source().line_of(offset))
    }

    fn starts_line(&self, offset: usize) -> bool {
        self.is_blank(Span::new(self.line(offset).start, offset))
    }

    /// Whether a comment follows on the same line.
    pub fn is_annotated(&self, span: Span) -> bool {
        !self.comments_in(Span::new(span.end, self.line(span.end).end)).is_empty()
    }

    /// One level of indentation, as this file writes it.
    pub fn indent(&self) -> &'a str {
        let source = self.source();
        let mut indents =
            self.words(self.full_span()).map(|word| source.indentation_at(word.start));
        indents.find(|indent| !indent.is_empty()).unwrap_or(DEFAULT_INDENT)
    }

    /// Where a statement starts, with the comments that have lines of their own above it.
    pub fn start_with_comments(&self, offset: usize) -> usize {
        let own_lines =
            self.comments_before(offset).take_while(|found| self.starts_line(found.start));
        own_lines.last().map_or(offset, |comment| comment.start)
    }

    pub fn follows_blank_line(&self, offset: usize) -> bool {
        self.starts_line(offset)
            && self.is_blank(self.line(self.line(offset).start.saturating_sub(1)))
    }

    /// Inserts whole lines before a word. They come with their indentation.
    pub fn insert_lines(&self, offset: usize, lines: &str) -> TextEdit {
        match self.line(offset).start.checked_sub(1).filter(|_| self.starts_line(offset)) {
            Some(line_end) => TextEdit::insert(line_end, format!("\n{lines}")),
            None => {
                let indent = self.source().indentation_at(offset);
                TextEdit::insert(offset, format!("\n{lines}\n{indent}"))
            }
        }
    }

    /// Puts a statement before a word: on a line of its own, if that word has one.
    pub fn insert_statement(&self, offset: usize, indent: &str, statement: &str) -> TextEdit {
        match self.starts_line(offset) {
            true => self.insert_lines(offset, &format!("{indent}{statement}")),
            false => TextEdit::insert(offset, format!("{statement} ")),
        }
    }

    /// Puts a line after a word, and after the comment that ends its line.
    pub fn append_line(&self, offset: usize, line: &str) -> TextEdit {
        let rest = Span::new(offset, self.line(offset).end);
        let is_last =
            self.is_blank(rest) || self.source().slice(rest).trim_start().starts_with("//");
        TextEdit::insert(if is_last { rest.end } else { offset }, format!("\n{line}"))
    }

    /// Removes a span, and its lines too if nothing else stands on them.
    pub fn remove(&self, span: Span) -> TextEdit {
        let lines = self.line(span.start).to(self.line(span.end));
        match self.starts_line(span.start) && self.is_blank(Span::new(span.end, lines.end)) {
            true => TextEdit::delete(Span::new(lines.start.saturating_sub(1), lines.end)),
            false => TextEdit::delete(span),
        }
    }

    /// Removes a span as [`Self::remove`] does, and the empty line after it too.
    pub fn remove_paragraph(&self, span: Span) -> TextEdit {
        let mut edit = self.remove(span);
        let is_spaced =
            edit.span != span && self.source().text()[edit.span.end..].starts_with("\n\n");
        edit.span.end += usize::from(is_spaced);
        edit
    }
}
