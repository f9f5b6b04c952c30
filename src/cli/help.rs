//! `pils help`: about the program, a command, or the code of a problem.

use clap::CommandFactory;
use clap::builder::styling::{AnsiColor, Style};

use super::console::{Console, ExitStatus, Failure};
use super::usage::{self, HEADING};
use crate::help::{self, ExampleKind, Page};
use crate::i18n::{Language, msg};

const CODES_TOPIC: &str = "codes";
const WIDTH: usize = 80;

#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_name = "CODE")]
    topic: Option<String>,
}

pub fn run(arguments: Arguments, console: &Console) -> Result<(), Failure> {
    let language = console.language;
    let mut program = usage::localized(super::Arguments::command(), language);
    program.build();
    // A code may be pasted as it was shown: `error[missing-done]`.
    let topic = arguments.topic.map(|topic| {
        let bare = topic.rsplit('[').next().unwrap_or_default().trim_end_matches([']', ':']);
        bare.to_lowercase().replace(['_', ' '], "-")
    });
    let text = match topic.as_deref() {
        None => program.render_help().ansi().to_string(),
        Some(CODES_TOPIC) => list_codes(language),
        Some(code) if let Some(page) = help::page(code) => explanation(page, language),
        Some(name) => match program.find_subcommand_mut(name) {
            Some(command) => command.render_help().ansi().to_string(),
            None => return Err(unknown_topic(name, &program)),
        },
    };
    console.print_styled(text.trim_end())
}

fn unknown_topic(topic: &str, program: &clap::Command) -> Failure {
    const LEAST_LIKENESS: f64 = 0.85;
    let commands = program.get_subcommands().map(clap::Command::get_name);
    let topics = help::pages().iter().map(|page| page.code).chain(commands).chain([CODES_TOPIC]);
    let likenesses = topics.map(|known| (strsim::jaro_winkler(topic, known), known));
    let message = match likenesses.max_by(|one, other| one.0.total_cmp(&other.0)) {
        Some((LEAST_LIKENESS.., meant)) => msg!("help-misspelt", meant = meant),
        _ => msg!("help-unknown"),
    };
    Failure::Message(ExitStatus::Usage, message.with("topic", topic))
}

fn list_codes(language: Language) -> String {
    let width = help::pages().iter().map(|page| page.code.len()).max().unwrap_or_default();
    let line = |page: &Page| format!("{:width$}  {}\n", page.code, page.title(language));
    let of_each_language = help::pages().chunk_by(|one, other| one.folder == other.folder);
    of_each_language.map(|pages| pages.iter().map(line).collect::<String>() + "\n").collect()
}

fn explanation(page: &Page, language: Language) -> String {
    const TITLE: Style = Style::new().bold();
    let mut text = format!("{TITLE}{}{TITLE:#} [{}]\n", page.title(language), page.code);
    for paragraph in page.paragraphs(language) {
        text += &format!("\n{}\n", wrapped(paragraph));
    }
    for (side, mark, color) in
        [(ExampleKind::Wrong, '-', AnsiColor::Red), (ExampleKind::Right, '+', AnsiColor::Green)]
    {
        let example = page.example(side);
        let style = color.on_default();
        text += &format!("\n{HEADING}{}{HEADING:#}\n", side.label(language));
        for (index, line) in example.text.lines().enumerate() {
            text += &match example.changed.contains(&index) {
                true => format!("{style}{mark} {line}{style:#}\n"),
                false => format!("  {line}\n"),
            };
        }
    }
    text
}

/// Breaks lines between words, but neither inside code nor before a French `:`.
fn wrapped(paragraph: &str) -> String {
    let mut pieces: Vec<String> = Vec::new();
    for word in paragraph.split(' ') {
        let is_tied = |last: &str| {
            last.matches('`').count() % 2 == 1
                || last == "«"
                || word.starts_with([':', ';', '?', '»'])
        };
        match pieces.last_mut().filter(|last| is_tied(last)) {
            Some(last) => *last += &format!(" {word}"),
            None => pieces.push(word.to_owned()),
        }
    }
    let mut lines: Vec<String> = Vec::new();
    for piece in pieces {
        match lines.last_mut().filter(|line| line.chars().count() + piece.chars().count() < WIDTH) {
            Some(line) => *line += &format!(" {piece}"),
            None => lines.push(piece),
        }
    }
    lines.join("\n")
}
