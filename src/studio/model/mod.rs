//! The window's state: the open texts, the settings, what is derived from the texts, and playback.
//! With it come the commands that change it, and the tasks that compute it in the background.

pub mod commands;
pub mod derived;
pub mod designer_status;
pub mod documents;
pub mod layout;
pub mod lessons;
pub mod pane_context;
pub mod pane_output;
pub mod playback;
pub mod settings;
pub mod source_span;
pub mod task;
pub mod versions;
