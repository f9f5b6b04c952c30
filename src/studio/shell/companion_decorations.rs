//! The editor decorations of a companion language's text.

use crate::companions::Checked;
use crate::i18n::tr;
use crate::source::Span;
use crate::studio::model::documents::Document;
use crate::studio::model::pane_context::PaneContext;
use crate::studio::model::playback::companion::{RunView, Session};
use crate::studio::panes::editor::{Decorations, Note};
use crate::studio::ui::theme::Tone;

impl Session {
    pub fn decorations(&self, document: &Document, cx: &PaneContext) -> Decorations {
        let Some((Checked { source, annotations, .. }, checked)) = self.checked(document) else {
            return Decorations::default();
        };
        let pointed = cx.hover.text_offset.filter(|_| *checked == document.revision());
        let hover = pointed.and_then(|offset| annotations.hover_at(source.text(), offset));
        let unreached = annotations.unreachable().iter();
        let mut decorations = Decorations {
            diagnostics: self.problems().iter().map(|problem| problem.diagnostic.clone()).collect(),
            diagnostics_revision: Some(*checked),
            dimmed: unreached.filter_map(|span| document.map_span(*span, *checked)).collect(),
            hover: hover.map(|(span, says)| (span, says.text(cx.language))),
            ..Decorations::default()
        };
        let conditional = document.breakpoints().into_iter().filter(|set| set.condition.is_some());
        decorations.notes.extend(conditional.map(|set| Note {
            offset: set.span.start,
            text: tr!(cx.language, "companion-no-conditions"),
            tone: Tone::Warning,
        }));
        let Some(shown @ RunView { run, .. }) = self.shown().filter(|_| !self.has_errors()) else {
            return decorations;
        };
        let follow = |span: Span| document.map_span(span, run.revision);
        let pointed =
            cx.hover.spans.iter().filter(|place| place.source == run.recording.inputs.source);
        decorations.highlighted = pointed.filter_map(|place| follow(place.span)).collect();
        decorations.current = shown.span().and_then(follow);
        decorations
    }
}
