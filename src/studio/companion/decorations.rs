//! What a session draws on its text.

use super::Session;
use super::playback::Shown;
use crate::companions::Checked;
use crate::source::Span;
use crate::studio::documents::Document;
use crate::studio::editor::{Decorations, Note};
use crate::studio::scene::Scene;
use crate::studio::theme::Tone;
use crate::words::tr;

impl Session {
    pub fn decorations(&self, document: &Document, scene: &Scene) -> Decorations {
        let Some((Checked { source, insight, .. }, checked)) = self.checked(document) else {
            return Decorations::default();
        };
        let pointed = scene.pointed.hovered.filter(|_| *checked == document.revision());
        let told = pointed.and_then(|offset| insight.at(source.text(), offset));
        let unreached = insight.unreached().iter();
        let mut decorations = Decorations {
            diagnostics: self.problems().iter().map(|problem| problem.diagnostic.clone()).collect(),
            checked: Some(*checked),
            dimmed: unreached.filter_map(|span| document.follow(*span, *checked)).collect(),
            hover: told.map(|(span, says)| (span, says.text(scene.language))),
            ..Decorations::default()
        };
        let conditional = document.breakpoints().into_iter().filter(|set| set.condition.is_some());
        decorations.notes.extend(conditional.map(|set| Note {
            offset: set.span.start,
            text: tr!(scene.language, "companion-no-conditions"),
            tone: Tone::Warning,
        }));
        let Some(shown @ Shown { run, .. }) = self.shown().filter(|_| !self.has_errors()) else {
            return decorations;
        };
        let follow = |span: Span| document.follow(span, run.revision);
        let pointed =
            scene.pointed.places.iter().filter(|place| place.source == run.recording.script.source);
        decorations.lit = pointed.filter_map(|place| follow(place.span)).collect();
        decorations.current = shown.span().and_then(follow);
        decorations
    }
}
