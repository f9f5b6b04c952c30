//! Tests that the grammar and the hand-written parser accept the same programs, and group them
//! alike.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use tree_sitter::Node;

use super::tests::grammar_cases;
use crate::diagnostic::{Code, Diagnostic};
use crate::language::Keyword;
use crate::source::{self, Source, Span};
use crate::studio::views::syntax::grammar;
use crate::syntax::ast::{Instruction, InstructionKind, NodeKind};
use crate::syntax::{self, Ast};

/// What mutations insert, beside the keywords.
const PIECES: [&str; 32] = [
    "(", ")", "[", "]", ",", ";", ":", "+", "-", "*", "/", "%", "=", "<", ">", "<=", "x", "f(1)",
    "7", "a.wld", ".", "_", "é", "/*", "*/", "//", "\n", "\u{a0}", "\u{200b}", "When", "arena",
    "#",
];

/// The spans of the instructions and of the operations, or `None` for a text with a syntax error.
type NodeSpans = Option<BTreeSet<Span>>;

fn grammar_spans(text: &str) -> NodeSpans {
    fn collect(node: Node, spans: &mut BTreeSet<Span>) {
        let kinds = ["binary", "not", "skip", "if", "while", "set", "compute", "next"];
        if kinds.contains(&node.kind()) {
            spans.insert(Span::new(node.start_byte(), node.end_byte()));
        }
        for child in node.named_children(&mut node.walk()) {
            collect(child, spans);
        }
    }
    let tree = grammar::parse(&text.into(), None).unwrap();
    let mut spans = BTreeSet::new();
    (!tree.root_node().has_error()).then(|| collect(tree.root_node(), &mut spans))?;
    Some(spans)
}

fn spans_of(ast: &Ast) -> BTreeSet<Span> {
    let is_operation = |kind: &NodeKind| matches!(kind, NodeKind::Binary(..) | NodeKind::Not(_));
    let operations = ast.nodes.iter().filter(|node| is_operation(&node.kind));
    let mut spans: BTreeSet<_> = operations.map(|node| node.span()).collect();
    let mut waiting: Vec<&Instruction> = ast.setup.iter().collect();
    waiting.extend(ast.functions.iter().flat_map(|function| &function.body));
    waiting.extend(ast.clauses.iter().flat_map(|clause| &clause.body));
    while let Some(instruction) = waiting.pop() {
        spans.insert(instruction.span);
        match &instruction.kind {
            InstructionKind::If { then, otherwise, .. } => {
                waiting.extend(then.iter().chain(otherwise))
            }
            InstructionKind::While { body, .. } => waiting.extend(body),
            _ => {}
        }
    }
    spans
}

/// Whether both accept the text. A limit is not the grammar's business, so it gives `None`.
fn verdict(text: &str) -> Result<Option<bool>, String> {
    let (ast, diagnostics) = syntax::parse(&Source::in_memory("test", text));
    let errors: Vec<_> = diagnostics.sorted().into_iter().filter(Diagnostic::is_error).collect();
    if errors.iter().any(|error| matches!(error.code, Code::NumberTooLarge | Code::TooDeep)) {
        return Ok(None);
    }
    match (errors.is_empty().then(|| spans_of(&ast)), grammar_spans(text)) {
        (parser, grammar) if parser == grammar => Ok(Some(parser.is_some())),
        (None, _) => match with_lookalike_declared(text, &errors) {
            Some(declared) => verdict(&declared),
            None => Err(format!("only the grammar accepts ({}):\n{text}", errors[0].code.name())),
        },
        (_, None) => Err(format!("only the parser accepts:\n{text}")),
        _ => Err(format!("they group it differently:\n{text}")),
    }
}

/// The text with a name declared that looks like a keyword. The parser takes an undeclared `dirtt`
/// for a misspelt keyword. A grammar knows nothing of declarations, so the two are compared again
/// with the name declared.
fn with_lookalike_declared(text: &str, errors: &[Diagnostic]) -> Option<String> {
    let codes = [Code::KeywordSpelling, Code::KeywordCase, Code::KeywordLanguage];
    let lookalike = errors.iter().find(|error| codes.contains(&error.code))?;
    let declaration = format!(" {} as integer; ", &text[lookalike.span.range()]);
    let tree = grammar::parse(&text.into(), None)?;
    let header =
        tree.root_node().children(&mut tree.walk()).find(|node| node.kind() == "retain")?;
    let (before, after) = text.split_at(header.end_byte());
    (!text.contains(&declaration)).then(|| [before, &declaration, after].concat())
}

#[derive(Clone, Debug)]
enum Mutation {
    Delete,
    SwapWithNext,
    Insert(&'static str),
    Replace(&'static str),
    /// Puts a piece against a token, with no space between them.
    Glue(&'static str),
}

fn any_mutation() -> impl Strategy<Value = Mutation> {
    let keywords = Keyword::ALL.iter().map(|keyword| keyword.text());
    let piece = prop::sample::select(keywords.chain(PIECES).collect::<Vec<_>>());
    prop_oneof![
        Just(Mutation::Delete),
        Just(Mutation::SwapWithNext),
        piece.clone().prop_map(Mutation::Insert),
        piece.clone().prop_map(Mutation::Replace),
        piece.prop_map(Mutation::Glue),
    ]
}

/// Applies a mutation to one token. Tokens here are words, single signs and single spaces.
fn mutate(text: &str, place: Index, mutation: &Mutation) -> String {
    let characters: Vec<char> = text.chars().collect();
    let runs = characters.chunk_by(|one, next| one.is_alphanumeric() && next.is_alphanumeric());
    let mut tokens: Vec<String> = runs.map(String::from_iter).collect();
    let at = place.index(tokens.len());
    let is_blank = |index: &usize| tokens[*index].trim().is_empty();
    match mutation {
        Mutation::Delete => tokens[at].clear(),
        Mutation::SwapWithNext => {
            let next = (at + 1..tokens.len()).find(|index| !is_blank(index));
            tokens.swap(at, next.unwrap_or(at));
        }
        Mutation::Insert(piece) => tokens.insert(at, format!(" {piece} ")),
        Mutation::Replace(piece) => tokens[at] = format!(" {piece} "),
        Mutation::Glue(piece) => tokens[at].push_str(piece),
    }
    tokens.concat()
}

fn assert_agreement(programs: &[String], mutants: u32) {
    let seen = std::cell::RefCell::new(BTreeSet::new());
    for program in programs {
        seen.borrow_mut().extend(verdict(program).unwrap_or_else(|why| panic!("{why}")));
    }
    let programs: Vec<_> = programs.iter().filter(|program| !program.is_empty()).collect();
    let rng_seed = RngSeed::Fixed(314);
    let config =
        Config { cases: mutants, rng_seed, failure_persistence: None, ..Config::default() };
    let inputs = (any::<Index>(), any::<Index>(), any_mutation());
    let outcome = TestRunner::new(config).run(&inputs, |(program, place, mutation)| {
        let mutant = mutate(programs[program.index(programs.len())], place, &mutation);
        seen.borrow_mut().extend(verdict(&mutant).map_err(TestCaseError::fail)?);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    assert_eq!(seen.into_inner(), [false, true].into(), "both verdicts must have been tried");
}

fn programs_under(folder: &Path) -> Vec<String> {
    let mut paths: Vec<PathBuf> =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let read = |path: PathBuf| match path.extension().map(|found| found.to_ascii_lowercase()) {
        _ if path.is_dir() => programs_under(&path),
        Some(found) if found == "b314" || found == "wld" => {
            vec![source::read_text(&path).unwrap().0]
        }
        _ => Vec::new(),
    };
    paths.into_iter().flat_map(read).collect()
}

#[test]
fn on_the_grammars_samples_and_their_mutants() {
    let programs: Vec<_> = grammar_cases().into_iter().map(|case| case.program).collect();
    assert_agreement(&programs, 5_000);
}

#[test]
fn on_the_bundled_programs_and_their_mutants() {
    assert_agreement(&programs_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("worlds")), 300);
}

#[test]
#[ignore = "needs a folder of programs, named by PILS_CORPUS"]
fn on_a_corpus_and_its_mutants() {
    let folder = std::env::var_os("PILS_CORPUS").expect("PILS_CORPUS names a folder");
    assert_agreement(&programs_under(folder.as_ref()), 20_000);
}
