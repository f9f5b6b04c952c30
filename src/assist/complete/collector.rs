//! Collects the completions for each site, the most useful first.

use super::site::CompletionSite;
use super::snippet::{Indentation, Snippet};
use super::{Completion, CompletionKind as Kind};
use crate::assist::nesting::{Block, Construct, NestingState, Section, TokenEffect};
use crate::assist::{Analysis, Term};
use crate::i18n::{Message, msg};
use crate::language::{ARENA, Action, Direction, Keyword as K, ProgramKind, UsableItem};
use crate::source::{Span, bundled};
use crate::syntax::{self, is_valid_name};

const DEFAULT_INDENT: &str = "    ";
const SCALARS: [K; 3] = [K::Integer, K::Boolean, K::Square];

/// Gathers the completion items at one cursor position.
pub struct CompletionCollector<'a> {
    pub analysis: &'a Analysis,
    pub nesting: &'a NestingState,
    pub span: Span,
    worlds: &'a [String],
    pub indentation: Indentation<'a>,
    /// The kind of the next token on the cursor's line, if any.
    pub following: Option<syntax::TokenKind>,
    pub items: Vec<Completion>,
}

impl<'a> CompletionCollector<'a> {
    pub fn new(
        analysis: &'a Analysis,
        nesting: &'a NestingState,
        span: Span,
        worlds: &'a [String],
    ) -> Self {
        let source = &analysis.source;
        let lines = (1..=source.line_count()).map(|line| source.line_span(line));
        let mut margins = lines.map(|line| source.indentation_at(line.start));
        let step = margins.find(|margin| ["\t", "  ", "   ", DEFAULT_INDENT].contains(margin));
        let line = source.indentation_at(span.start);
        let next = analysis.tokens.get(analysis.tokens_before(span.end).len());
        let next = next.filter(|next| source.line_of(next.span.start) == source.line_of(span.end));
        let indentation = Indentation { line, step: step.unwrap_or(DEFAULT_INDENT) };
        let following = next.map(|next| next.kind);
        Self { analysis, nesting, span, worlds, indentation, following, items: Vec::new() }
    }

    /// Adds the items that are valid at a site.
    pub fn add_for(&mut self, site: CompletionSite) {
        match site {
            CompletionSite::Header => self.add_header(),
            CompletionSite::Global => self.add_top_level_items(),
            CompletionSite::Local => {
                self.add_block_opener(K::Do);
                self.add_variable_template();
            }
            CompletionSite::Clause => {
                self.add_template(K::When, "when … do … done", "when {} do\n\t{}\ndone");
                self.add_default_clause();
            }
            CompletionSite::Instruction => self.add_instructions(),
            CompletionSite::World => self.add_worlds(),
            CompletionSite::Type => self.add_types(),
            CompletionSite::ResultType => {
                for word in SCALARS.into_iter().chain([K::Void]) {
                    self.add_term(Term::Keyword(word), Kind::Type, "");
                }
            }
            CompletionSite::Target => self.add_assignment_targets(),
            CompletionSite::Value(expected) => self.add_values(expected),
            CompletionSite::Action => self.add_actions(""),
            CompletionSite::Direction => {
                for word in Direction::ALL
                    .into_iter()
                    .filter_map(|direction| K::from_text(direction.name()))
                {
                    self.add_term(Term::Keyword(word), Kind::Value, "");
                }
            }
            CompletionSite::Item => {
                for item in UsableItem::ALL {
                    self.add_term(Term::Square(item.square()), Kind::Value, "");
                }
            }
            CompletionSite::Opener(word) => self.add_block_opener(word),
            CompletionSite::Phrases(phrases) => {
                for phrase in phrases {
                    self.add_phrase(phrase);
                }
            }
        }
    }

    /// Whether the text is, or could still become, this kind of program.
    pub fn may_be(&self, kind: ProgramKind) -> bool {
        self.analysis.program_kind().is_none_or(|known| known == kind)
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

    fn add_term(&mut self, term: Term, kind: Kind, tail: &str) {
        let text = term.text();
        self.push(&text, kind, Some(term.description()), &format!("{text}{tail}"));
    }

    pub fn add_keyword(&mut self, word: K) {
        self.add_term(Term::Keyword(word), Kind::Keyword, "");
    }

    fn add_phrase(&mut self, phrase: &str) {
        let last = phrase.rsplit(' ').next().and_then(K::from_text);
        self.push(
            phrase,
            Kind::Keyword,
            last.map(|word| Term::of_word(word).description()),
            phrase,
        );
    }

    /// Adds a template, or only its keyword when the line goes on after the cursor.
    fn add_template(&mut self, word: K, label: &str, template: &str) {
        match self.following {
            Some(_) if label.starts_with('…') => {}
            Some(_) => self.add_keyword(word),
            None => {
                self.push(label, Kind::Template, Some(Term::Keyword(word).description()), template)
            }
        }
    }

    /// Adds `do` or `then`, and also a template with its `done` if the text lacks one.
    fn add_block_opener(&mut self, word: K) {
        let tokens = &self.analysis.tokens;
        let later = &tokens[self.analysis.tokens_before(self.span.end).len()..];
        let mut open = self.nesting.blocks.len() + 1;
        let mut nesting = NestingState::default();
        for index in 0..later.len() {
            match nesting.advance(later, index) {
                TokenEffect::Opens => open += 1,
                TokenEffect::Closes(_) => open = open.saturating_sub(1),
                TokenEffect::Starts(
                    Construct::Guard | Construct::DefaultHead | Construct::FunctionHead,
                ) => break,
                _ => {}
            }
        }
        self.add_keyword(word);
        if open > 0 && self.following.is_none() {
            let text = word.text();
            self.add_template(word, &format!("{text} … done"), &format!("{text}\n\t{{}}\ndone"));
        }
    }

    fn add_header(&mut self) {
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
        self.add_keyword(K::Retain);
    }

    fn add_variable_template(&mut self) {
        self.add_template(K::As, "… as integer;", "{x} as {integer};");
    }

    fn add_top_level_items(&mut self) {
        let ast = &self.analysis.ast;
        self.add_variable_template();
        let function = "{f} as function({}): {void} do\n\t{}\ndone";
        self.add_template(K::Function, "… as function(…) do … done", function);
        if self.may_be(ProgramKind::Strategy) {
            self.add_keyword(K::Import);
        }
        let lacks_rules = ast.kind == ProgramKind::World && ast.setup.is_empty();
        if lacks_rules || self.following == Some(K::Your.into()) {
            self.add_keyword(K::Turn);
        }
        if self.may_be(ProgramKind::World) {
            if !self.analysis.symbols.globals.contains_key(ARENA) {
                let help = Some(Term::Arena.description());
                self.push("arena as square[…];", Kind::Template, help, "arena as square[{9, 9}];");
            }
            self.add_default_clause();
            self.add_common_instructions();
        }
    }

    fn add_default_clause(&mut self) {
        let is_other_default = |clause: &syntax::ast::Clause| {
            clause.guard.is_none() && clause.head.start != self.span.start
        };
        if !self.analysis.ast.clauses.iter().any(is_other_default) {
            self.add_template(K::Default, "by default do … done", "by default do\n\t{}\ndone");
        }
    }

    fn add_common_instructions(&mut self) {
        self.add_template(K::Set, "set … to …", "set {} to {}");
        self.add_template(K::If, "if … then … done", "if {} then\n\t{}\ndone");
        if self.following.is_none() {
            self.add_template(
                K::If,
                "if … then … else … done",
                "if {} then\n\t{}\nelse\n\t{}\ndone",
            );
        }
        self.add_template(K::While, "while … do … done", "while {} do\n\t{}\ndone");
        self.add_keyword(K::Compute);
    }

    fn add_instructions(&mut self) {
        if self.may_be(ProgramKind::Strategy) {
            self.add_keyword(K::Next);
        }
        self.add_common_instructions();
        match self.nesting.blocks.last() {
            Some(Block::Then) => {
                for word in [K::Done, K::Else] {
                    self.add_keyword(word);
                }
            }
            Some(Block::Function) => {
                for word in [K::Done, K::Return] {
                    self.add_keyword(word);
                }
            }
            Some(_) => self.add_keyword(K::Done),
            None if self.nesting.section == Section::Setup => self.add_default_clause(),
            None => {}
        }
        self.add_keyword(K::Skip);
        if !self.may_be(ProgramKind::Strategy) {
            // In a world it only ends the program.
            self.add_keyword(K::Next);
        } else if self.following.is_none() {
            self.add_actions("next ");
        }
    }

    fn add_actions(&mut self, lead: &str) {
        for action in Action::all().skip(1).chain([Action::Nothing]) {
            let text = format!("{lead}{action}");
            self.push(&text, Kind::Action, Some(Term::Action(action).description()), &text);
        }
    }

    fn add_worlds(&mut self) {
        let bundled = bundled::all(ProgramKind::World);
        let bundled = bundled.iter().map(|world| world.origin().file_name());
        let mut seen = std::collections::HashSet::new();
        for label in self.worlds.iter().cloned().chain(bundled) {
            let is_world = label.rsplit_once('.').is_some_and(|(stem, extension)| {
                is_valid_name(stem)
                    && extension.eq_ignore_ascii_case(ProgramKind::World.extension())
            });
            if is_world && seen.insert(label.to_ascii_lowercase()) {
                let snippet = Snippet::plain(&label);
                let detail = String::new();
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

    fn add_types(&mut self) {
        let is_parameter = self.nesting.construct == Some(Construct::FunctionHead);
        let ends_line = !is_parameter && self.following.is_none();
        for word in SCALARS {
            self.add_term(Term::Keyword(word), Kind::Type, if ends_line { ";" } else { "" });
        }
        if !is_parameter && !self.nesting.is_in_function_or_clause() {
            self.add_template(
                K::Function,
                "function(…) do … done",
                "function({}): {void} do\n\t{}\ndone",
            );
        }
    }
}
