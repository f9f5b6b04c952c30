//! What is offered at each place, the most useful first.

use super::place::Place;
use super::snippet::{Indentation, Snippet};
use super::{Completion, CompletionKind as Kind};
use crate::assist::walk::{Block, Phrase, Section, Step, Walk};
use crate::assist::{Analysis, Term};
use crate::language::{ARENA, Action, Direction, Keyword as K, ProgramKind, Usable};
use crate::source::{Span, bundled};
use crate::syntax::{self, is_valid_name};
use crate::words::{Message, msg};

const USUAL_STEP: &str = "    ";
const SCALARS: [K; 3] = [K::Integer, K::Boolean, K::Square];

pub struct Offers<'a> {
    pub analysis: &'a Analysis,
    pub walk: &'a Walk,
    pub span: Span,
    worlds: &'a [String],
    pub indentation: Indentation<'a>,
    /// What follows on the line, comments aside.
    pub following: Option<syntax::Kind>,
    pub items: Vec<Completion>,
}

impl<'a> Offers<'a> {
    pub fn new(analysis: &'a Analysis, walk: &'a Walk, span: Span, worlds: &'a [String]) -> Self {
        let source = &analysis.source;
        let lines = (1..=source.line_count()).map(|line| source.line_span(line));
        let mut margins = lines.map(|line| source.indentation_at(line.start));
        let step = margins.find(|margin| ["\t", "  ", "   ", USUAL_STEP].contains(margin));
        let line = source.indentation_at(span.start);
        let next = analysis.tokens.get(analysis.tokens_before(span.end).len());
        let next = next.filter(|next| source.line_of(next.span.start) == source.line_of(span.end));
        let indentation = Indentation { line, step: step.unwrap_or(USUAL_STEP) };
        let following = next.map(|next| next.kind);
        Self { analysis, walk, span, worlds, indentation, following, items: Vec::new() }
    }

    pub fn at(&mut self, place: Place) {
        match place {
            Place::Header => self.header(),
            Place::Global => self.global(),
            Place::Local => {
                self.opener(K::Do);
                self.variable_template();
            }
            Place::Clause => {
                self.template(K::When, "when … do … done", "when {} do\n\t{}\ndone");
                self.default_clause();
            }
            Place::Instruction => self.instruction(),
            Place::World => self.world(),
            Place::Type => self.ty(),
            Place::ResultType => {
                for word in SCALARS.into_iter().chain([K::Void]) {
                    self.term(Term::Keyword(word), Kind::Type, "");
                }
            }
            Place::Target => self.target(),
            Place::Value(wanted) => self.value(wanted),
            Place::Action => self.actions(""),
            Place::Direction => {
                for word in Direction::ALL.into_iter().filter_map(|way| K::from_text(way.name())) {
                    self.term(Term::Keyword(word), Kind::Value, "");
                }
            }
            Place::Item => {
                for item in Usable::ALL {
                    self.term(Term::Square(item.square()), Kind::Value, "");
                }
            }
            Place::Opener(word) => self.opener(word),
            Place::Words(phrases) => phrases.iter().for_each(|phrase| self.words(phrase)),
        }
    }

    pub fn may_be(&self, kind: ProgramKind) -> bool {
        self.analysis.kind().is_none_or(|known| known == kind)
    }

    fn push(&mut self, label: &str, kind: Kind, help: Option<Message>, template: &str) {
        let snippet = Snippet::new(template, self.indentation);
        self.items.push(Completion {
            label: label.to_owned(),
            kind,
            detail: String::new(),
            help,
            snippet,
        });
    }

    fn term(&mut self, term: Term, kind: Kind, tail: &str) {
        let text = term.text();
        self.push(&text, kind, Some(term.meaning()), &format!("{text}{tail}"));
    }

    pub fn keyword(&mut self, word: K) {
        self.term(Term::Keyword(word), Kind::Keyword, "");
    }

    fn words(&mut self, phrase: &str) {
        let last = phrase.rsplit(' ').next().and_then(K::from_text);
        self.push(phrase, Kind::Keyword, last.map(|word| Term::of_word(word).meaning()), phrase);
    }

    /// Where the line goes on, its word alone is all that can be wanted.
    fn template(&mut self, word: K, label: &str, template: &str) {
        match self.following {
            Some(_) if label.starts_with('…') => {}
            Some(_) => self.keyword(word),
            None => self.push(label, Kind::Template, Some(Term::Keyword(word).meaning()), template),
        }
    }

    /// With its `done`, if the text has none to spare.
    fn opener(&mut self, word: K) {
        let tokens = &self.analysis.tokens;
        let later = &tokens[self.analysis.tokens_before(self.span.end).len()..];
        let (mut open, mut walk) = (self.walk.blocks.len() + 1, Walk::default());
        for index in 0..later.len() {
            match walk.step(later, index) {
                Step::Opens => open += 1,
                Step::Closes(_) => open = open.saturating_sub(1),
                Step::Starts(Phrase::Guard | Phrase::DefaultHead | Phrase::FunctionHead) => break,
                _ => {}
            }
        }
        self.keyword(word);
        if open > 0 && self.following.is_none() {
            let text = word.text();
            self.template(word, &format!("{text} … done"), &format!("{text}\n\t{{}}\ndone"));
        }
    }

    fn header(&mut self) {
        if self.analysis.tokens.len() <= 1 {
            let strategy = "declare and retain\n\timport {island.wld}\nwhen your turn\n\t\
                by default do\n\t\t{next move east}\n\tdone";
            let world = "declare and retain\n\tarena as square[9, 9];\nby default do\n\t\
                set arena[{1, 1}] to player\n\tset arena[{7, 7}] to graal\ndone";
            let label = "declare and retain … when your turn …";
            self.push(label, Kind::Template, Some(msg!("assist-new-strategy")), strategy);
            let label = "declare and retain arena …";
            self.push(label, Kind::Template, Some(msg!("assist-new-world")), world);
        }
        self.keyword(K::Retain);
    }

    fn variable_template(&mut self) {
        self.template(K::As, "… as integer;", "{x} as {integer};");
    }

    fn global(&mut self) {
        let ast = &self.analysis.ast;
        self.variable_template();
        let function = "{f} as function({}): {void} do\n\t{}\ndone";
        self.template(K::Function, "… as function(…) do … done", function);
        if self.may_be(ProgramKind::Strategy) {
            self.keyword(K::Import);
        }
        let lacks_rules = ast.kind == ProgramKind::World && ast.setup.is_empty();
        if lacks_rules || self.following == Some(K::Your.into()) {
            self.keyword(K::Turn);
        }
        if self.may_be(ProgramKind::World) {
            if !self.analysis.names.globals.contains_key(ARENA) {
                let help = Some(Term::Arena.meaning());
                self.push("arena as square[…];", Kind::Template, help, "arena as square[{9, 9}];");
            }
            self.default_clause();
            self.commands();
        }
    }

    fn default_clause(&mut self) {
        let is_other_default = |clause: &syntax::ast::Clause| {
            clause.guard.is_none() && clause.head.start != self.span.start
        };
        if !self.analysis.ast.clauses.iter().any(is_other_default) {
            self.template(K::Default, "by default do … done", "by default do\n\t{}\ndone");
        }
    }

    fn commands(&mut self) {
        self.template(K::Set, "set … to …", "set {} to {}");
        self.template(K::If, "if … then … done", "if {} then\n\t{}\ndone");
        if self.following.is_none() {
            self.template(K::If, "if … then … else … done", "if {} then\n\t{}\nelse\n\t{}\ndone");
        }
        self.template(K::While, "while … do … done", "while {} do\n\t{}\ndone");
        self.keyword(K::Compute);
    }

    fn instruction(&mut self) {
        if self.may_be(ProgramKind::Strategy) {
            self.keyword(K::Next);
        }
        self.commands();
        match self.walk.blocks.last() {
            Some(Block::Then) => [K::Done, K::Else].into_iter().for_each(|word| self.keyword(word)),
            Some(Block::Function) => {
                [K::Done, K::Return].into_iter().for_each(|word| self.keyword(word))
            }
            Some(_) => self.keyword(K::Done),
            None if self.walk.section == Section::Setup => self.default_clause(),
            None => {}
        }
        self.keyword(K::Skip);
        if !self.may_be(ProgramKind::Strategy) {
            // In a world it only ends the program.
            self.keyword(K::Next);
        } else if self.following.is_none() {
            self.actions("next ");
        }
    }

    fn actions(&mut self, lead: &str) {
        for action in Action::all().skip(1).chain([Action::Nothing]) {
            let text = format!("{lead}{action}");
            self.push(&text, Kind::Action, Some(Term::Action(action).meaning()), &text);
        }
    }

    fn world(&mut self) {
        let bundled = bundled::all(ProgramKind::World);
        let bundled = bundled.iter().map(|world| world.origin().file_name());
        let mut seen = std::collections::HashSet::new();
        for label in self.worlds.iter().cloned().chain(bundled) {
            let is_world = label.rsplit_once('.').is_some_and(|(stem, extension)| {
                is_valid_name(stem)
                    && extension.eq_ignore_ascii_case(ProgramKind::World.extension())
            });
            if is_world && seen.insert(label.to_ascii_lowercase()) {
                let (snippet, detail) = (Snippet::plain(&label), String::new());
                self.items.push(Completion {
                    label,
                    kind: Kind::File,
                    detail,
                    help: None,
                    snippet,
                });
            }
        }
    }

    fn ty(&mut self) {
        let is_parameter = self.walk.phrase == Some(Phrase::FunctionHead);
        let ends_line = !is_parameter && self.following.is_none();
        for word in SCALARS {
            self.term(Term::Keyword(word), Kind::Type, if ends_line { ";" } else { "" });
        }
        if !is_parameter && !self.walk.is_inside() {
            self.template(
                K::Function,
                "function(…) do … done",
                "function({}): {void} do\n\t{}\ndone",
            );
        }
    }
}
