//! Keys that come before the command that precedes them has had its effect.
//!
//! After F2, a name must go to the bar and not to the text, however soon it is typed. So such keys
//! are held back, and put in the input again later.

use std::time::{Duration, Instant};

use egui::{Context, Event, Key};

use super::Editor;
use crate::studio::model::commands::key_input::is_typing;
use crate::studio::model::documents::DocumentId;

/// The longest that keys wait for a command.
const MAX_WAIT: Duration = Duration::from_secs(2);

/// Key events that are held back until a command has finished.
pub struct TypeAhead {
    document: DocumentId,
    since: Instant,
    events: Vec<Event>,
}

impl Editor {
    /// Whether the next key should wait for a command to finish.
    pub(super) fn is_awaiting_command(&self) -> bool {
        let is_patient =
            self.type_ahead.as_ref().is_none_or(|ahead| ahead.since.elapsed() < MAX_WAIT);
        is_patient && (self.postponed.is_some() || self.assists.has_pending_command())
    }

    /// Puts the held keys before this frame's own.
    pub(super) fn release_keys(&mut self, ctx: &Context, document: DocumentId) {
        if let Some(ahead) = self.type_ahead.as_mut().filter(|ahead| ahead.document == document) {
            ctx.input_mut(|input| drop(input.events.splice(..0, ahead.events.drain(..))));
        }
    }

    /// Holds back the keys left in the input that would reach the wrong widget in this frame.
    pub(super) fn hold_keys(&mut self, ctx: &Context, document: DocumentId) {
        let is_in_bar =
            self.prompt_bar.is_taking_focus() || self.prompt_bar.has_focus(ctx, self.id);
        let is_returning = self.type_ahead.is_some() && self.wants_focus && !self.has_focus(ctx);
        let holds_all =
            (self.is_awaiting_command() && (is_in_bar || self.has_focus(ctx))) || is_returning;
        let ends_bar = |event: &Event| {
            matches!(event, Event::Key { key: Key::Enter | Key::Escape, pressed: true, .. })
        };
        let events: Vec<_> = ctx.input_mut(|input| {
            let end = input.events.iter().position(ends_bar).filter(|_| is_in_bar);
            let first = if holds_all { 0 } else { end.map_or(input.events.len(), |end| end + 1) };
            input.events.extract_if(first.., |event| is_typing(event)).collect()
        });
        let since = self.type_ahead.take().map_or_else(Instant::now, |ahead| ahead.since);
        if !events.is_empty() {
            self.type_ahead = Some(TypeAhead { document, since, events });
            ctx.request_repaint();
        }
    }
}
