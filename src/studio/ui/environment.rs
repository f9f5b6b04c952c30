//! What the window's host decides: how long a frame may wait, and what the system offers.

use std::time::Duration;

use egui::{Context, Id};

/// The choices that differ between a window on a desktop, which is the default, and one that is
/// driven without a screen. They are kept in the window's [`Context`].
#[derive(Clone, Copy, Debug)]
pub struct Environment {
    /// How long a frame waits for a read or a save that the user has just started.
    pub disk_frame_timeout: Duration,
    /// How long the window may block on the disk, as when it starts and quits.
    pub disk_blocking_timeout: Duration,
    /// How long the window may block on writing its recovery file.
    pub recovery_timeout: Duration,
    /// How long a frame waits for a folder's listing.
    pub listing_timeout: Duration,
    /// How long a frame waits for a short text's first colours, so that it never shows plain.
    pub first_colours_timeout: Duration,
    /// How long a frame waits for a short text's later colours.
    pub later_colours_timeout: Duration,
    /// Whether to try the system's file dialog before the built-in one.
    pub uses_system_dialogs: bool,
    /// Whether the art is drawn again for each size of square, or only scaled.
    pub redraws_art: bool,
}

impl Default for Environment {
    fn default() -> Self {
        Self {
            disk_frame_timeout: Duration::from_millis(25),
            disk_blocking_timeout: Duration::from_secs(2),
            recovery_timeout: Duration::from_secs(10),
            listing_timeout: Duration::from_millis(5),
            first_colours_timeout: Duration::from_millis(8),
            later_colours_timeout: Duration::ZERO,
            uses_system_dialogs: true,
            redraws_art: true,
        }
    }
}

impl Environment {
    pub fn of(context: &Context) -> Self {
        context.data(|data| data.get_temp(Id::NULL)).unwrap_or_default()
    }
}

#[cfg(test)]
impl Environment {
    /// The environment of a test. It waits as long as it takes, so that the frames are always the
    /// same, and opens no dialog on its user's desktop.
    pub fn headless() -> Self {
        let timeout = Duration::from_secs(60);
        Self {
            disk_frame_timeout: timeout,
            disk_blocking_timeout: timeout,
            recovery_timeout: timeout,
            listing_timeout: timeout,
            first_colours_timeout: timeout,
            later_colours_timeout: timeout,
            uses_system_dialogs: false,
            redraws_art: false,
        }
    }

    pub fn install(self, context: &Context) {
        context.data_mut(|data| data.insert_temp(Id::NULL, self));
    }
}
