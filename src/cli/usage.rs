//! `--help` and usage errors, in the user's language.
//!
//! The wording stands in `usage.ftl`: `usage-COMMAND` for a command, and `usage-COMMAND-ARGUMENT`,
//! or else `usage-any-ARGUMENT`, for an argument.

use std::error::Error as _;
use std::num::{ParseFloatError, ParseIntError};

use clap::builder::styling::Style;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, ArgAction, Command, Error, Parser};

use super::console::{self, ExitStatus};
use crate::i18n::{self, Language, Message, msg, tr};

pub(super) const HEADING: Style = Style::new().bold().underline();

/// Reads the command line, or says what is wrong with it, or gives the help asked for, and exits.
pub fn parse<T: Parser>() -> T {
    // Wording every argument takes time, so it waits until there is something to say.
    T::try_parse().unwrap_or_else(|plain| {
        let language = requested_language().unwrap_or_else(Language::of_system);
        let mut command = localized(T::command(), language);
        let error = command.try_get_matches_from_mut(std::env::args_os()).err().unwrap_or(plain);
        let Some(message) = usage_error(&error) else { error.exit() };
        console::eprint(&tr!(language, "cli-failure", message = message));
        console::eprint(&usage_hint(&mut command, language));
        std::process::exit(ExitStatus::Usage as i32)
    })
}

/// The language that `--lang` asks for, even in a command line that has a mistake.
fn requested_language() -> Option<Language> {
    let mut words = std::env::args_os().filter_map(|word| word.into_string().ok());
    let option = words.find(|word| word == "--lang" || word.starts_with("--lang="))?;
    Language::of_locale(&option.strip_prefix("--lang=").map(str::to_owned).or(words.next())?)
}

/// The usage line of the command that was tried, and where to read more.
fn usage_hint(program: &mut Command, language: Language) -> String {
    let words: Vec<_> = std::env::args_os().skip(1).collect();
    let mut call = program.get_name().to_owned();
    program.build();
    let command = match words.iter().find(|word| program.find_subcommand(word).is_some()) {
        Some(name) => {
            call = format!("{call} {}", name.display());
            program.find_subcommand_mut(name)
        }
        None => Some(program),
    };
    let usage = command.map(|command| command.render_usage().to_string()).unwrap_or_default();
    let usage = usage.split_once(':').map_or("", |(_, form)| form);
    let heading = tr!(language, "usage-heading");
    let more = tr!(language, "misuse-more", call = call);
    format!("\n{HEADING}{heading}{HEADING:#}{usage}\n{more}")
}

/// Adds help in a language to a command, and to the commands under it.
pub(super) fn localized(command: Command, language: Language) -> Command {
    let name = command.get_name().to_owned();
    let flag = |id, short, action| Arg::new(id).long(id).short(short).action(action);
    let version = command.get_version().map(|_| flag("version", 'V', ArgAction::Version));
    let command =
        command.disable_help_flag(true).disable_version_flag(true).next_help_heading(None);
    let command = command.arg(flag("help", 'h', ArgAction::Help)).args(version);
    let heading = tr!(language, "usage-heading");
    let template = format!("{{about}}\n\n{HEADING}{heading}{HEADING:#} {{usage}}\n\n{{all-args}}");
    command
        .about(i18n::lookup(&format!("usage-{name}"), language).unwrap_or_default())
        .long_about(None)
        .help_template(template)
        .subcommand_help_heading(leak(tr!(language, "usage-commands")))
        .subcommand_value_name(leak(tr!(language, "usage-placeholder", name = "COMMAND")))
        .mut_args(|argument| localized_argument(argument, &name, language))
        .mut_subcommands(|inner| localized(inner, language))
}

fn localized_argument(argument: Arg, command: &str, language: Language) -> Arg {
    let name = argument.get_id().as_str().replace('_', "-");
    let ids = [format!("usage-{command}-{name}"), format!("usage-any-{name}")];
    let mut help = ids.iter().find_map(|id| i18n::lookup(id, language)).unwrap_or_default();
    let takes_value = argument.get_action().takes_values();
    if let Some(value) = argument.get_default_values().first().filter(|_| takes_value) {
        help = tr!(language, "usage-default", help = help, value = value.display().to_string());
    }
    let group = argument.get_help_heading();
    let group = group.unwrap_or(if argument.is_positional() { "arguments" } else { "options" });
    let heading = leak(tr!(language, "usage-group", group = group));
    let argument = argument.help(help).long_help(None).help_heading(heading);
    if !takes_value {
        return argument;
    }
    let choices = argument.get_possible_values();
    let choices: Vec<_> = choices.iter().map(|choice| choice.get_name()).collect();
    let placeholder = match argument.get_value_names() {
        _ if !choices.is_empty() => choices.join("|"),
        Some([own, ..]) => tr!(language, "usage-placeholder", name = own.as_str()),
        _ => tr!(language, "usage-placeholder", name = name.to_uppercase()),
    };
    argument.value_name(leak(placeholder)).hide_default_value(true).hide_possible_values(true)
}

/// Leaks a text. Clap wants names that last as long as the program, which ends once it has shown
/// them.
fn leak(text: String) -> &'static str {
    text.leak()
}

/// The message for a usage error. None when help or the version was asked for.
fn usage_error(error: &Error) -> Option<Message> {
    let all = |kind| match error.get(kind) {
        Some(ContextValue::String(one)) => vec![one.clone()],
        Some(ContextValue::Strings(several)) => several.clone(),
        _ => Vec::new(),
    };
    let first = |kind| all(kind).into_iter().next().unwrap_or_default();
    let argument = first(ContextKind::InvalidArg);
    let value = first(ContextKind::InvalidValue);
    let unknown = |id, word: String, suggestion| match all(suggestion).pop() {
        Some(meant) => msg!("misuse-misspelt", said = msg!(id, word = word), meant = meant),
        None => msg!(id, word = word),
    };
    let message = match error.kind() {
        ErrorKind::DisplayHelp
        | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
        | ErrorKind::DisplayVersion => return None,
        ErrorKind::InvalidSubcommand => {
            let word = first(ContextKind::InvalidSubcommand);
            unknown("misuse-unknown-command", word, ContextKind::SuggestedSubcommand)
        }
        ErrorKind::UnknownArgument if argument.starts_with('-') => {
            unknown("misuse-unknown-option", argument.clone(), ContextKind::SuggestedArg)
        }
        ErrorKind::UnknownArgument => msg!("misuse-spare"),
        ErrorKind::MissingRequiredArgument => {
            msg!("misuse-missing", missing = all(ContextKind::InvalidArg).join(" "))
        }
        ErrorKind::InvalidValue if value.is_empty() => msg!("misuse-no-value"),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => bad_value(error),
        ErrorKind::TooManyValues => msg!("misuse-takes-no-value"),
        ErrorKind::ArgumentConflict if first(ContextKind::PriorArg) == argument => {
            msg!("misuse-repeated")
        }
        ErrorKind::ArgumentConflict => {
            msg!("misuse-conflict", other = first(ContextKind::PriorArg))
        }
        ErrorKind::InvalidUtf8 => msg!("misuse-not-text"),
        _ => msg!("misuse-other"),
    };
    Some(message.with("argument", argument).with("value", value))
}

fn bad_value(error: &Error) -> Message {
    use std::num::IntErrorKind::{NegOverflow, PosOverflow};
    let Some(cause) = error.source() else { return msg!("misuse-bad-value") };
    let said = cause.to_string();
    // Clap gives a range only in words: "0 is not in 1..=9".
    let range = said.rsplit(' ').next().and_then(|range| range.split_once("..="));
    match (range, cause.downcast_ref::<ParseIntError>().map(ParseIntError::kind)) {
        (Some((least, most)), _) => msg!("misuse-out-of-range", least = least, most = most),
        (_, Some(PosOverflow | NegOverflow)) => msg!("misuse-too-large"),
        (_, Some(_)) => msg!("misuse-not-whole"),
        _ if cause.is::<ParseFloatError>() => msg!("misuse-not-a-number"),
        _ => msg!("misuse-bad-value"),
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_command_and_argument_has_its_help_in_each_language() {
        for language in Language::ALL {
            let program = localized(crate::cli::Arguments::command(), language);
            program.clone().debug_assert();
            for command in program.get_subcommands().chain([&program]) {
                let helps =
                    command.get_arguments().map(|one| (one.get_id().as_str(), one.get_help()));
                for (name, help) in helps.chain([("", command.get_about())]) {
                    let help = help.map(ToString::to_string).unwrap_or_default();
                    let starts_with_word = help.starts_with(char::is_alphabetic);
                    assert!(starts_with_word, "usage-{}-{name} is missing", command.get_name());
                }
            }
        }
    }
}
