//! Rows that stand for a piece of the text.

use egui::{CursorIcon, Response};

use crate::source::Span;
use crate::studio::model::commands::Command;
use crate::studio::model::pane_output::PaneOutput;
use crate::studio::model::playback::companion::RunView;
use crate::studio::model::source_span::SourceSpan;

/// Links a row to a span of the text: hovering highlights the span, and a click selects it.
pub fn link(shown: &RunView, row: &Response, span: Span, output: &mut PaneOutput) {
    let place = SourceSpan::new(&shown.run.recording.inputs.source, span);
    if row.clicked() {
        output.push(Command::Reveal(place));
    } else if row.hovered() {
        row.ctx.set_cursor_icon(CursorIcon::PointingHand);
        output.hover.spans.push(place);
    }
}
