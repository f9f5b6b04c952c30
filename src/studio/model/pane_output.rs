//! What the panes give back.

use super::commands::Command;
use super::pane_context::HoverState;

/// What the panes produce during a frame: commands, and what is hovered.
#[derive(Default)]
pub struct PaneOutput {
    pub commands: Vec<Command>,
    pub hover: HoverState,
}

impl PaneOutput {
    pub fn push(&mut self, command: impl Into<Command>) {
        self.commands.push(command.into());
    }
}
