//! A record of the commands that were carried out, for tests to read.

use egui::{Context, Id};

use super::UiCommand;

fn id() -> Id {
    Id::unique("command-log")
}

pub fn record(context: &Context, command: UiCommand) {
    context.data_mut(|data| data.get_temp_mut_or_default::<Vec<UiCommand>>(id()).push(command));
}

/// The commands since the last call.
pub fn take(context: &Context) -> Vec<UiCommand> {
    context.data_mut(|data| std::mem::take(data.get_temp_mut_or_default(id())))
}
